"""A schedule: a CSV or XLSX table with one check a row."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from .. import checks
from ..core.errors import InputError, Problem, shown
from ..core.inputs import TEXT_LIMIT, Input
from ..core.kind import Kind
from ..core.units import factor, split_quantity
from . import disk, grids
from .cases import CLAIM, LABELS, Case, Project
from .grids import Grid

_HEADING = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))?", re.DOTALL)
_NOTES = ("notes", "remark", "remarks", "comment", "comments")
_DOUBTFUL = re.compile(r"[.,][0-9]{3}(?![0-9])")
_DECIMAL = re.compile(r"\s*[+-]?[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})(?![0-9.,])|\s*[+-]?0([.,])[0-9]")


def _fold(key: str) -> str:
    folded = re.sub(r"[\s,\-]+", "_", key.strip()).casefold()
    return "note" if folded in _NOTES else folded


class Reader:
    """Turns the rows of one table into cases."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        headings = [_HEADING.fullmatch(cell[:200]) for cell in grid.header]
        self.names = [match[1] if match else "" for match in headings]
        self.units = [(match[2] or match[3] or "").strip() if match else "" for match in headings]
        self.labels = {_fold(name): i for i, name in enumerate(self.names) if _fold(name) in LABELS}
        spelled = [_fold(name) if _fold(name) in LABELS else name for name in self.names if name]
        if twice := sorted({name for name in spelled if spelled.count(name) > 1}):
            raise disk.fault(grid.place, f"the column {shown(twice[0])} stands twice.")
        self._plans: dict[str, tuple[list[tuple[str, Input | None]], dict[str, str]]] = {}
        self._number = lru_cache(maxsize=10_000)(self._read_number)

    @cached_property
    def decimal(self) -> str:
        """The decimal mark, if the table's unambiguous numbers agree on one."""
        wordy = {"product", "reinforcement", "product_name", *LABELS}
        columns = [i for i, name in enumerate(self.names) if _fold(name) not in wordy]
        found = (
            _DECIMAL.match(cell)
            for _, row in self.grid.rows()
            for i in columns
            if i < len(row) and isinstance(cell := row[i], str)
        )
        marks = {match[1] or match[2] for match in found if match}
        return marks.pop() if len(marks) == 1 else ""

    def quantity(self, cell: str, column: int) -> str:
        """The cell with a decimal point and with its unit, or that of its column."""
        mark = ""
        if doubtful := _DOUBTFUL.search(cell):
            # Semicolons hint at a locale in which 1.200 means 1200.
            mark = self.decimal or (
                "," if self.grid.delimiter == ";" and doubtful[0][0] == "." and doubtful[0][-1] == "0" else ""
            )
        digits, unit = split_quantity(cell, mark)
        return f"{digits} {unit or self.units[column]}".rstrip()

    def _read_number(self, cell: str, column: int, described: Input) -> float:
        try:
            quantity = self.quantity(cell, column)
        except ValueError as error:
            raise ValueError(f"{error} Range: {described.allowed}.") from None
        return float(described.parse(quantity)) / described.scale

    def plan(self, kind: Kind) -> tuple[list[tuple[str, Input | None]], dict[str, str]]:
        """For each column its key and input in this kind, and for each key its column's letter."""
        if kind.name not in self._plans:
            folded = {_fold(name): name for name in kind.inputs}
            keys = []
            for name in self.names:
                claim = _fold(name).startswith(CLAIM)
                keys.append(
                    CLAIM + name[len(CLAIM) :]
                    if claim
                    else name
                    if name in kind.inputs
                    else folded.get(_fold(name), name)
                )
            columns = {key: grids.letter(i) for i, key in enumerate(keys) if key}
            self._plans[kind.name] = [(key, kind.inputs.get(key)) for key in keys], columns
        return self._plans[kind.name]

    def label(self, cells: Sequence[object], key: str) -> str:
        i = self.labels.get(key)
        cell = None if i is None or i >= len(cells) else cells[i]
        return "" if cell is None else str(cell).strip()[:TEXT_LIMIT]

    def fill(self, case: Case, kind: Kind, cells: Sequence[object]) -> None:
        plan, case.columns = self.plan(kind)
        labels, own = self.labels.values(), set()
        for i, cell in enumerate(cells):
            if cell is None or (isinstance(cell, str) and not (cell := cell.strip())) or i in labels:
                continue
            key, described = plan[i] if i < len(plan) else ("", None)
            try:
                if not key:
                    raise ValueError(f"{shown(cell)} stands in column {grids.letter(i)}, which has no heading.")
                if key in own:
                    raise ValueError("given in two columns.")
                own.add(key)
                if described and described.numeric:
                    case.inputs[key] = self.number(cell, i, described)
                elif key.startswith(CLAIM):
                    is_verdict = _fold(key) == f"{CLAIM}verdict"
                    case.claims[key.removeprefix(CLAIM)] = cell if is_verdict else self.claim(cell, i)
                else:
                    case.inputs[key] = str(cell) if described and described.form == "text" else cell
            except ValueError as error:
                case.problems.append(Problem(key, str(error)))

    def number(self, cell: object, column: int, described: Input) -> object:
        if isinstance(cell, str):
            return self._number(cell, column, described)
        if isinstance(cell, int | float) and not isinstance(cell, bool) and self.units[column]:
            return float(f"{cell * factor(self.units[column], described.unit) / described.scale:.15g}")
        return cell

    def claim(self, cell: object, column: int) -> str:
        return self.quantity(cell, column) if isinstance(cell, str) else f"{cell} {self.units[column]}".rstrip()

    def cases(self, inherits: bool) -> Iterator[Case]:
        """`inherits`: some rows leave `kind` blank, to add a load case to the row with the same id above."""
        bases: dict[str, Case] = {}
        for number, cells in self.grid.rows():
            if not any(cell is not None and str(cell).strip() for cell in cells):
                continue
            id, name = self.label(cells, "id"), self.label(cells, "kind")
            case = Case(
                f"{self.grid.place}, row {number}",
                id or f"row {number}",
                name or None,
                {},
                load_case=self.label(cells, "load_case"),
                note=self.label(cells, "note"),
            )
            base = None if name else bases.get(id)
            try:
                kind = checks.find(base.kind if base else case.kind)
            except InputError:
                case.columns = {"kind": grids.letter(self.labels["kind"])}
                yield case  # running it reports the kind
                continue
            case.kind = kind.name
            if base:
                case.inputs = {k: v for k, v in base.inputs.items() if k not in kind.inputs or not kind.inputs[k].load}
                if base.problems:
                    case.problems.append(Problem("", f"it builds on {base.place}, which has a fault."))
            self.fill(case, kind, cells)
            if inherits and name and id:
                bases[id] = case
            yield case


def read(name: str, content: bytes) -> Project:
    readers = [Reader(grid) for grid in grids.grids(name, content, "kind")]

    def cases() -> Iterator[Case]:
        for reader in readers:
            yield from reader.cases(inherits="load_case" in reader.labels)

    if next(cases(), None) is None:
        raise disk.fault(name, "there are no checks below the header.")
    return Project(name, content, cases, True)
