"""The table [force_table] of a case file: what the columns are, and what the names in them mean."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import TypeVar

from ...core.errors import InputError, Problem, shown
from ...core.inputs import TEXT_LIMIT
from ...core.names import fold, suggest
from ...rules.en1990 import combinations as en1990
from . import quantities
from .records import ACCIDENTAL, COMPONENTS, ENVELOPE, LEFT_OUT, SERVICEABILITY

KEY = "force_table"
LABELS = ("member", "position", "case", "duration", "category", "length")
COLUMNS = (*LABELS, *COMPONENTS)
SETTINGS = ("sheet", "decimal", *(f"{what}_unit" for what in quantities.UNITS))
MEANINGS = (*en1990.ORDER, SERVICEABILITY, ACCIDENTAL, ENVELOPE, LEFT_OUT)  # of a combination
_KEYS = (*COLUMNS, *SETTINGS, "ignore", "combinations", "load_cases")
_T = TypeVar("_T")


@dataclass
class ColumnMapping:
    texts: dict[str, str] = field(default_factory=dict)  # the columns' headings, and the settings
    ignore: list[str] = field(default_factory=list)
    combinations: dict[str, str] = field(default_factory=dict)
    load_cases: dict[str, dict[str, str]] = field(default_factory=dict)

    @property
    def names_enough(self) -> bool:
        """To read a table that is not SAF."""
        return {"member", "case"} <= self.texts.keys() and not self.texts.keys().isdisjoint(COMPONENTS)


def case_types() -> tuple[str, ...]:
    return (*en1990.types(), ACCIDENTAL, LEFT_OUT)


def duration_of(text: str) -> str:
    """Empty if the text names none. SAF leaves out the "-term"."""
    return next((name for name in en1990.ORDER if fold(text) in (fold(name), name.removesuffix("-term"))), "")


def entry(names: Mapping[str, _T], name: str) -> _T | None:
    """That of this very name, or else of the patterns that it fits. Raises ValueError if those disagree."""
    if name in names:
        return names[name]
    found = [value for pattern, value in names.items() if "*" in pattern and _fits(name, pattern)]
    if any(value != found[0] for value in found):
        raise ValueError(f"it fits several patterns of [{KEY}], which disagree")
    return found[0] if found else None


def _fits(name: str, pattern: str) -> bool:
    return fnmatchcase(name, re.sub(r"[?\[]", r"[\g<0>]", pattern))


def read(name: str, table: object) -> ColumnMapping:
    if not isinstance(table, dict):
        raise InputError(Problem(KEY, f"must be a table, [{KEY}].", name))
    found, problems = ColumnMapping(), []
    for key, value in table.items():
        try:
            _take(found, key, value)
        except ValueError as error:
            problems.append(Problem(key[:60], str(error), f"{name}, [{KEY}]"))
    if problems:
        raise InputError(*problems)
    return found


def _take(found: ColumnMapping, key: str, value: object) -> None:
    if key not in _KEYS:
        raise ValueError(f"not a key of [{KEY}].{suggest(key, _KEYS)}")
    if key == "ignore":
        found.ignore = [_text(one) for one in (value if isinstance(value, list) else [value])]
    elif key == "combinations":
        found.combinations = {name: _one_of(meaning, MEANINGS) for name, meaning in _table(value).items()}
    elif key == "load_cases":
        found.load_cases = {name: _load_case(about) for name, about in _table(value).items()}
    else:
        found.texts[key] = _one_of(value, (".", ",")) if key == "decimal" else _text(value)
        if key.endswith("_unit"):
            quantities.factor(found.texts[key], key.removesuffix("_unit"))


def _table(value: object) -> dict[str, object]:
    if not isinstance(value, dict):
        raise ValueError("must be a table of names.")
    return value


def _text(value: object) -> str:
    if not isinstance(value, str) or not 0 < len(value.strip()) <= TEXT_LIMIT:
        raise ValueError(f"{shown(value)} cannot be used; allowed: text in quotes.")
    return value.strip()


def _one_of(value: object, allowed: tuple[str, ...]) -> str:
    if value not in allowed:
        raise ValueError(f"{shown(value)} cannot be used; allowed: {', '.join(map(repr, allowed))}.")
    return str(value)


def _load_case(about: object) -> dict[str, str]:
    table = about if isinstance(about, dict) else {"type": about}
    choices = {"type": case_types(), "load_duration": en1990.ORDER, "group": (), "family": ()}
    return {
        key: _one_of(value, allowed) if (allowed := choices[_one_of(key, tuple(choices))]) else _text(value)
        for key, value in table.items()
    }
