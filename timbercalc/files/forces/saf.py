"""The results of a workbook in the Structural Analysis Format 2.2 (saf.guide)."""

from collections.abc import Iterator, Mapping
from functools import cache

from ...core.errors import shown
from ...core.names import fold
from .. import disk
from ..cells import text_of
from . import quantities
from .mapping import ColumnMapping
from .records import COMPONENTS, Origin, Table
from .rows import Column, Layout, note
from .saf_loads import Loads, Record
from .sheets import Cells, Rows

RESULTS = "ResultInternalForce1D"
_METRIC = {quantities.FORCE: "kN", quantities.MOMENT: "kNm", quantities.LENGTH: "m"}
_NAMES = ("member", "memberrib", "resultfor", "loadcase", "loadcombination", "combinationkey")
Headings = dict[str, tuple[int, str]]  # by folded name: the column and its unit


def is_saf(sheets: list[tuple[str, Rows]]) -> bool:
    titles = {fold(title) for title, _ in sheets}
    return fold(RESULTS) in titles or {"model", "structuralcurvemember"} <= titles


def _tables(header: Cells) -> list[Headings]:
    """A heading that comes again starts the next table to the right."""
    found: list[Headings] = [{}]
    for at, cell in enumerate(header):
        name, unit = quantities.split_heading(text_of(cell))
        if fold(name) in found[-1]:
            found.append({})
        if name:
            found[-1][fold(name)] = at, unit
    return found


class _Book:
    def __init__(self, name: str, sheets: list[tuple[str, Rows]]) -> None:
        self.name = name
        self._sheets: Mapping[str, Rows] = {fold(title): rows for title, rows in sheets}
        model = {fold(text_of(cells[0])): text_of(cells[1]) for _, cells in self.rows("Model") if len(cells) > 1}
        self.system = fold(model.get("systemofunits", ""))

    def rows(self, title: str) -> Iterator[tuple[int, Cells]]:
        rows = self._sheets.get(fold(title), lambda: iter(()))
        return ((line, cells) for line, cells in enumerate(rows(), 1) if cells.count("") < len(cells))

    def records(self, title: str) -> Iterator[tuple[Record, Headings]]:
        rows = self.rows(title)
        tables = _tables(next(rows, (0, ()))[1])
        for _, cells in rows:
            for headings in tables:
                if (record := {key: text_of(cells[at]) for key, (at, _) in headings.items()}).get("name"):
                    yield record, headings

    def factor(self, heading: str, unit: str, what: str) -> float:
        """A workbook that calls itself imperial may still carry the metric headings of its template."""
        if self.system == "imperial" and not quantities.is_imperial(unit):
            raise disk.fault(
                self.name,
                f"the system of units is imperial, but the heading {heading} names no imperial unit, so nothing is "
                "converted. Export it in metric units.",
            )
        if not unit and self.system != "metric":
            raise disk.fault(self.name, f"neither the sheet Model nor the heading {heading} states a unit.")
        try:
            return quantities.factor(unit or _METRIC[what], what)
        except ValueError as error:
            raise disk.fault(f"{self.name}, heading {heading}", str(error)) from None

    def layout(self, headings: Headings) -> Layout:
        def column(heading: str, what: str) -> Column:
            if fold(heading) not in headings:
                raise disk.fault(f"{self.name}, sheet {RESULTS}", f"the column {heading} is missing.")
            at, unit = headings[fold(heading)]
            return Column(at, self.factor(heading, unit, what))

        position = column("Section at", quantities.LENGTH)
        return Layout(self.name, position, [column(name, quantities.measure(name)) for name in COMPONENTS])

    def lengths(self, title: str) -> dict[str, float | None]:
        found: dict[str, float | None] = {}
        for record, headings in self.records(title):
            try:
                length = quantities.number(record.get("length"))
            except ValueError:  # it is optional
                length = 0
            found[record["name"]] = (
                length * self.factor("Length", headings["length"][1], quantities.LENGTH) if length else None
            )
        return found


def read(name: str, sheets: list[tuple[str, Rows]], mapping: ColumnMapping) -> Table:
    book, table = _Book(name, sheets), Table(is_saf=True)
    cases, groups, combined = (
        [record for record, _ in book.records(f"StructuralLoad{title}")] for title in ("Case", "Group", "Combination")
    )
    loads = Loads(cases, groups, combined, mapping)
    beams, ribs = book.lengths("StructuralCurveMember"), book.lengths("StructuralCurveMemberRib")
    _read_results(book, loads, table, beams)
    if not table.members:
        raise disk.fault(name, f"this SAF workbook has no internal forces. Export it with the sheet {RESULTS}.")
    lengths = {_rib(rib, beams): length for rib, length in ribs.items()} | beams
    for key, member in table.members.items():
        member.length = lengths.get(key)
    named = {origin.name for origin in table.declared}
    others = [*loads.cases.values(), *map(loads.combination, loads.combinations)]
    table.unsolved = {origin.name for origin in others} - named
    table.declared |= dict.fromkeys(origin for origin in others if origin.name not in named)
    return table


def _rib(name: str, beams: Mapping[str, object]) -> str:
    return f"{name} (rib)" if name in beams else name


def _read_results(book: _Book, loads: Loads, table: Table, beams: Mapping[str, object]) -> None:
    @cache
    def origin_of(result_for: str, case: str, combination: str, key: str) -> Origin | None:
        is_case = fold(result_for) == "loadcase" if result_for else not combination
        if not (case if is_case else combination) or (case and combination and not result_for):
            return None
        found = loads.load_case(case) if is_case else loads.combination(combination, key)
        table.declared[found] = None
        return found

    rows = book.rows(RESULTS)
    parts = [
        (book.layout(headings), [headings.get(key, (-1,))[0] for key in (*_NAMES, "index")])
        for headings in _tables(next(rows, (0, ()))[1])
        if headings
    ]
    for line, cells in rows:
        for part, (layout, (*named, index)) in enumerate(parts):
            beam, rib, *source = [text_of(cells[at]) if at >= 0 else "" for at in named]
            name = _rib(rib, beams) if rib and not beam else beam
            if name and (origin := origin_of(*source)):
                is_indexed = index >= 0 and text_of(cells[index]).isdecimal()
                order = int(text_of(cells[index])) if is_indexed else part * 1e7 + line
                layout.add(table.member(name), origin, cells, line, order)
            elif name:
                note(table.member(name).faults, f"{book.name}, row {line}: {shown(name)} has no one load case.")
            elif any(source) or any(column and cells[column.at] != "" for column in layout.forces):
                note(table.faults, f"{book.name}, row {line}: the member is missing.")
