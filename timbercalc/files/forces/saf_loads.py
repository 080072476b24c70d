"""The load cases and combinations of a SAF workbook."""

import re
from collections.abc import Iterable, Mapping

from ...core.errors import shown
from ...core.names import fold
from ...rules.en1990.combinations import ORDER, PERMANENT
from . import origins
from .mapping import KEY, ColumnMapping, duration_of
from .quantities import number
from .records import ACCIDENTAL, ENVELOPE, LOAD_CASE, SERVICEABILITY, ULTIMATE, UNKNOWN, Origin

Record = Mapping[str, str]  # a row, by its folded headings
_TYPES = {
    "domestic": "imposed A",
    "offices": "imposed B",
    "congregation": "imposed C",
    "shopping": "imposed D",
    "storage": "imposed E",
    "vehicle<30kn": "imposed F",
    "vehicle>30kn": "imposed G",
    "roofs": "imposed H",
    "snow": "snow",
    "wind": "wind",
    "temperature": "temperature",
}
_CATEGORIES = {
    **dict.fromkeys(("uls", "enuls"), ULTIMATE),
    **dict.fromkeys(("sls", "ensls"), SERVICEABILITY),
    **dict.fromkeys(("als", "enaccidental", "enseismic"), ACCIDENTAL),
}
_TERM = re.compile(r"(?:^|\s*\+\s*|\s*(?=-))([+-]?\s*\d+(?:[.,]\d+)?)\s*\*\s*")
_TWICE = "it is defined twice"


def category_of(text: str) -> str:
    return next((category for start, category in _CATEGORIES.items() if fold(text).startswith(start)), UNKNOWN)


def _load_case(record: Record, group: Record) -> Origin:
    name, action = record["name"], fold(record.get("actiontype", ""))
    if action == "accidental" or fold(group.get("loadgrouptype", "")) in ("accidental", "seismic", "fire"):
        return Origin(name, ACCIDENTAL)
    family = group.get("name", "")
    exclusive = family * (fold(group.get("relation", "")) == "exclusive")
    if action == PERMANENT:
        return Origin(name, LOAD_CASE, PERMANENT, type=PERMANENT, group=exclusive)
    types = {_TYPES[key] for one in (record, group) if (key := fold(one.get("loadtype", ""))) in _TYPES}
    duration = duration_of(record.get("duration", ""))
    fault = "" if duration else f"the load duration of {name} is missing; give it in [{KEY}.load_cases]"
    type = types.pop() if len(types) == 1 else ""
    return Origin(name, LOAD_CASE, duration, fault, type=type, group=exclusive, family=family)


def _listed(record: Record) -> list[tuple[str, float]]:
    """The load cases of a combination, with their factors."""
    terms = []
    for heading, name in record.items():
        if name and (n := heading.removeprefix("loadcasename")) != heading:
            try:
                terms.append((name, _factor(record.get(f"loadfactor{n}", ""), record.get(f"multiplier{n}") or "1")))
            except ValueError:
                raise ValueError(f"the factor of {name} cannot be read") from None
    return terms


def _factor(*texts: str) -> float:
    product = 1.0
    for text in texts:
        product *= number(text.replace(",", "."))  # a factor has no thousands
    return product


def _keyed(key: str) -> list[tuple[str, float]]:
    before, *parts = _TERM.split(key[:5000])
    if before or not parts or len(key) > 5000:
        raise ValueError(f"its key {shown(key)} cannot be read")
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return [(name.strip(), _factor(factor.replace(" ", ""))) for factor, name in pairs]


class Loads:
    def __init__(self, cases: list[Record], groups: list[Record], combined: list[Record], mapping: ColumnMapping):
        self._mapping, by_name = mapping, {group["name"]: group for group in groups}
        self.cases: dict[str, Origin] = {}
        for record in cases:
            found = origins.load_case(_load_case(record, by_name.get(record.get("loadgroup", ""), {})), mapping)
            twice = self.cases.get(found.name, found) != found
            self.cases[found.name] = Origin(found.name, LOAD_CASE, fault=_TWICE) if twice else found
        self.combinations: dict[str, Record | None] = {}
        for record in combined:
            twice = self.combinations.get(record["name"], record) != record
            self.combinations[record["name"]] = None if twice else record

    def load_case(self, name: str) -> Origin:
        unlisted = Origin(name, LOAD_CASE, fault=f"the load case {shown(name)} is not in StructuralLoadCase")
        return self.cases.get(name) or origins.load_case(unlisted, self._mapping)

    def combination(self, name: str, key: str = "") -> Origin:
        return origins.combination(self._stated(name, key), self._mapping)

    def _stated(self, name: str, key: str) -> Origin:
        if (record := self.combinations.get(name)) is None:
            fault = _TWICE if name in self.combinations else "it is not in StructuralLoadCombination"
            return Origin(name, UNKNOWN, fault=fault, key=key, picked=bool(key))
        is_national = "national" in fold(record.get("category", ""))
        category = category_of(record.get("nationalstandard" if is_national else "category", ""))
        # Either stands for many combinations, of which the results give the extremes.
        found = Origin(name, category, key=key, picked=is_national or fold(record.get("type", "")) == ENVELOPE)
        if category in (SERVICEABILITY, ACCIDENTAL):
            return found
        if found.picked and not key:
            return found._replace(category=ENVELOPE)
        try:
            return self._lasting(found, _keyed(key) if key else _listed(record))
        except ValueError as error:
            return found._replace(fault=str(error))

    def _lasting(self, found: Origin, terms: Iterable[tuple[str, float]]) -> Origin:
        """The shortest load case present sets the duration (EN 1995-1-1, 3.1.3(2))."""
        present = [self.load_case(name) for name, factor in terms if factor]
        if any(case.category == ACCIDENTAL for case in present):
            return found._replace(category=ACCIDENTAL)
        if unknown := next((case for case in present if not case.duration), None):
            raise ValueError(unknown.fault or f"the load duration of {unknown.name} is missing")
        if fault := next(filter(None, (origins.too_short(case.type, case.duration) for case in present)), ""):
            raise ValueError(f"{fault}; give its duration in [{KEY}.load_cases]")
        shortest = max(present, key=lambda case: ORDER.index(case.duration), default=found)
        return found._replace(duration=shortest.duration, type=shortest.type)
