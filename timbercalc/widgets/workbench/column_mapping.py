"""The controls for a job's [force_table]: a drop-down for each column, and for each name in the table."""

from collections.abc import Iterable, Mapping
from functools import partial
from html import escape

from ...files.forces import mapping, plain, quantities, records
from ...files.forces.mapping import ColumnMapping
from ...files.forces.previews import Preview
from ...files.forces.records import COMPONENTS, Origin, Table
from ...files.jobs import Job
from ...rules.en1990.combinations import ORDER, PERMANENT, types
from .. import markup
from ..panel import Panel

_TITLES = {
    "member": "Member",
    "case": "Combination or load case",
    "position": "Position",
    "duration": "Load duration",
    "category": "Limit state",
    "length": "Member's length",
}
_UNITS: Mapping[str, Iterable[str]] = {
    **quantities.UNITS,
    quantities.MOMENT: ("Nmm", "Nm", "kNcm", "kNm", "lbin", "lbft", "kipin", "kipft"),
}
_MOST_NAMES = 60
_HEADER = {"Name": 20, "Read as": 38, "You say": 42}
_CASE = "load case: "
_FACTORED = (
    "<b>Are these forces factored?</b> A single load case, such as snow, is unfactored, and is combined here. "
    "A combination is checked as it stands, with no further factor."
)


def _same(values: Iterable[str]) -> list[tuple[str, str]]:
    return [(value, value) for value in values]


class Columns:
    def __init__(self, job: Job, panel: Panel) -> None:
        self._job, self._panel = job, panel

    @property
    def _mapping(self) -> ColumnMapping:
        assert self._job.project.forces
        return self._job.project.forces.mapping

    def _set(self, key: str, value: object) -> None:
        self._job.describe({key: value or None}, mapping.KEY)

    def _choice(self, key: str, title: str, options: list[tuple[str, str]], nothing: str = "none") -> str:
        value = self._mapping.texts.get(key, "")
        choice = self._panel.choice(key, title, value, [(nothing, ""), *options], partial(self._set, key))
        return markup.labelled(title, choice)

    def columns(self, preview: Preview) -> str:
        headings = _same(preview.headings)
        turned = [(f"{heading}, sign turned", f"-{heading}") for heading in preview.headings]
        settings = [self._choice(f"{w}_unit", f"Unit of {w}", _same(u), "as the table says") for w, u in _UNITS.items()]
        settings.append(self._choice("decimal", "Decimal mark", [("1.5", "."), ("1,5", ",")], "not stated"))
        if len(preview.titles) > 1:
            settings.insert(0, self._choice("sheet", "Worksheet", _same(preview.titles), "the one with these headings"))
        return (
            "<h2>Columns</h2>"
            + markup.tools(*(self._choice(key, title, headings) for key, title in _TITLES.items()))
            + markup.tools(*(self._choice(key, key, headings + turned) for key in COMPONENTS))
            + markup.tools(*settings, self._ignoring(preview))
            + markup.note("Choose the member, the combination or load case, and each force. N is positive in tension.")
        )

    def _ignoring(self, preview: Preview) -> str:
        ignored, panel = self._mapping.ignore, self._panel
        mapped = {plain.heading_of(key, text) for key, text in self._mapping.texts.items()}
        free = [heading for heading in preview.headings if heading not in (*mapped, *ignored)]
        add = panel.choice(
            "ignore",
            "Ignore a column",
            "",
            [("", ""), *_same(free)],
            lambda h: self._set("ignore", [*ignored, *filter(None, [h])]),
        )
        return markup.labelled("Ignore a column", add) + "".join(
            panel.button(f"{h} ✕", partial(self._set, "ignore", [o for o in ignored if o != h]), class_="small")
            for h in ignored
        )

    # The names of combinations and load cases

    def names(self, table: Table) -> str:
        """Those that bar a pass come first."""
        origins = list({origin.name: origin for origin in table.declared}.values())
        if len(origins) > _MOST_NAMES:
            origins.sort(key=lambda o: not o.fault and o.category not in (records.ACCIDENTAL, records.ENVELOPE))
        rows = ([escape(o.name), _reading(o), self._meaning(o, table.is_saf)] for o in origins[:_MOST_NAMES])
        more = (
            f'And {len(origins) - _MOST_NAMES} more. In the job\'s file, a pattern such as "SLS*" names many at once.'
        )
        listed = markup.table(_HEADER, rows) + markup.note(more) * (len(origins) > _MOST_NAMES)
        return f"<h2>Combinations and load cases</h2><p>{_FACTORED}</p>{listed}"

    def _meaning(self, origin: Origin, is_saf: bool) -> str:
        name, panel, stated = origin.name, self._panel, self._mapping
        about = self._about(name)
        is_case = bool(about or origin.type) or origin.category == records.LOAD_CASE
        options = [("nothing", "")]
        if is_case or not is_saf:
            options += [(f"unfactored {_CASE}{type}", _CASE + type) for type in mapping.case_types()]
        if not (is_saf and is_case):
            options += [(f"factored combination: {m}" if m in ORDER else m, m) for m in mapping.MEANINGS]
        value = _CASE + about["type"] if "type" in about else stated.combinations.get(name, "")
        found = [panel.choice(f"is {name}", f"What {name} is", value, options, partial(self._say, name))]
        if is_case and origin.type != PERMANENT and origin.category == records.LOAD_CASE:
            durations, change = [("its own duration", ""), *_same(ORDER)], partial(self._detail, name)
            lasts, group = about.get("load_duration", ""), about.get("group", "")
            found += [
                panel.choice(
                    f"lasts {name}", f"Duration of {name}", lasts, durations, partial(change, "load_duration")
                ),
                panel.choice(
                    f"group {name}",
                    f"Exclusive group of {name}",
                    group,
                    [("its own group" if is_saf else "no group", ""), *((f"one of: {t}", t) for t in types()[1:])],
                    partial(change, "group"),
                ),
            ]
        return " ".join(found)

    def _about(self, name: str) -> dict[str, str]:
        try:
            return mapping.entry(self._mapping.load_cases, name) or {}
        except ValueError:  # the table says so
            return {}

    def _say(self, name: str, meaning: str) -> None:
        stated = self._mapping
        combinations = {key: value for key, value in stated.combinations.items() if key != name}
        cases = {key: value for key, value in stated.load_cases.items() if key != name}
        if meaning.startswith(_CASE):
            cases[name] = {"type": meaning.removeprefix(_CASE)}
        elif meaning:
            combinations[name] = meaning
        self._job.describe({"combinations": combinations or None, "load_cases": cases or None}, mapping.KEY)

    def _detail(self, name: str, key: str, text: str) -> None:
        about = {k: value for k, value in (self._about(name) | {key: text}).items() if value}
        self._set("load_cases", self._mapping.load_cases | {name: about})


def _reading(origin: Origin) -> str:
    if origin.fault:
        return f'<span class="open">{escape(origin.fault)}</span>'
    lasts = "by its keys" if origin.key else origin.duration
    return escape(", ".join(dict.fromkeys(filter(None, (origin.category, origin.type, lasts)))))
