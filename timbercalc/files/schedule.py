"""A schedule: a CSV file or workbook with one check a row."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import dropwhile

from .. import checks
from ..core.errors import InputError, Problem, shown
from ..core.inputs import TEXT_LIMIT
from ..core.kind import Kind
from . import action_rows, disk, links, load_cases, strays
from .action_rows import Line
from .cases import Case, Notices, Project
from .cells import Unusable, is_empty, text_of
from .columns import Header, body, folded, known_inputs
from .grids import Grid, grids, letter
from .rows import Reader, label

_TOTAL = re.compile(
    r"(.* |sub-?)?(totals?|totaa?le?|sum|summe|suma|somme|gesamt\w*|ergebnis|count|anzahl|σ|∑)\b.*|max\w*\.?"
)
_NO_CONNECTION = (
    "missing. Give it, or for a further action the id of a row with a kind in this table, which {id} is not."
)
_NO_KIND = (
    "missing. Give it, or for a further load case the id of one row with a kind on this sheet, which {id} is not. "
    'To leave the row out, begin it with "# ".'
)


class _Table:
    """The checks of one CSV file or worksheet. `shared` holds the ids that stand on other worksheets too."""

    def __init__(self, grid: Grid, reader: Reader, notices: Notices, shared: set[str]) -> None:
        self.grid, self.reader, self.notices, self.shared = grid, reader, notices, shared

    @cached_property
    def takes_actions(self) -> bool:
        return action_rows.are_meant(body(self.grid, "kind"))

    def lines(self) -> Iterator[Line]:
        for line in body(self.grid, "kind"):
            if line[0].twins:
                line[0].takes_actions = self.takes_actions
            yield line

    @cached_property
    def connections(self) -> dict[str, list[Line]]:
        """All rows of each connection that has an action, by id. They may stand in any order."""
        wanted = {_id(line) for line in self.lines() if action_rows.has_action(line)}
        found: dict[str, list[Line]] = {}
        for line in dropwhile(lambda line: not line[0].takes_actions, self.lines()):
            if (id := _id(line)) in wanted and not _is_left_out(line):
                found.setdefault(id, []).append(line)
        return {id: lines for id, lines in found.items() if any(label(h, cells, "kind") for h, _, cells in lines)}

    def combined(self, lines: list[Line]) -> Case:
        """The first row with a kind describes the connection."""
        first = next(line for line in lines if label(line[0], line[2], "kind"))
        base = self.case(*first, None)
        if (kind := _kind(base.kind)) is None:
            return base
        rows = [base if line is first else self.case(*line, None, kind) for line in lines]
        return action_rows.joined(base, rows, kind)

    @cached_property
    def full_rows(self) -> dict[str, list[Line]]:
        """By id. Sorting a table can put a further load case above the row that it builds on."""
        found: dict[str, list[Line]] = {}
        wanted = {label(h, cells, "id") for h, _, cells in body(self.grid, "kind") if not label(h, cells, "kind")}
        wanted.discard("")
        for header, number, cells in self.lines():
            if label(header, cells, "kind") and (id := label(header, cells, "id")) in wanted:
                found.setdefault(id, []).append((header, number, cells))
        return found

    def cases(self) -> Iterator[Case]:
        bases: dict[str, Case] = {}
        joined: dict[str, list[Line]] = {}
        for line in self.lines():
            header, number, cells = line
            if header.takes_actions:  # a table without actions is read only once
                joined = self.connections
            if joined and (lines := joined.get(_id(line))) and not _is_left_out(line):
                if number == lines[0][1]:
                    yield self.combined(lines)
                continue
            id, name, inherits = label(header, cells, "id"), label(header, cells, "kind"), "load_case" in header.labels
            base = None
            if inherits and id and not name and not action_rows.has_action(line):
                below = [] if id in bases else self.full_rows.get(id, [])
                base = bases.get(id) or (self.case(*below[0], None) if len(below) == 1 else None)
            if base is None and name not in checks.ALL and _holds_no_check(header, cells):
                first = next(text_of(cell) for cell in cells if not is_empty(cell))
                self.notices.add("caption", self.place(number), f"{shown(first)} is a caption or a total, not a check.")
                continue
            case = self.case(header, number, cells, base)
            if inherits and name and id:
                bases[id] = case
            yield case

    def place(self, number: int) -> str:
        return f"{self.grid.place}, row {number}"

    def case(
        self, header: Header, number: int, cells: Sequence[object], base: Case | None, of: Kind | None = None
    ) -> Case:
        """`of` is the kind of a row that has none."""
        id, name = label(header, cells, "id") or f"row {number}", label(header, cells, "kind")
        case = Case(self.place(number), id, name or None, {}, load_case=label(header, cells, "load_case"))
        kind = of if of and not name else _kind(base.kind if base else name)
        self.describe(case, kind, header, cells)
        self.note_hidden(case, header, number, cells)
        if kind is None:
            case.columns = {"kind": letter(header.labels["kind"])}
            if not name:
                wording = _NO_CONNECTION if action_rows.has_action((header, number, cells)) else _NO_KIND
                case.problems.append(
                    Problem("kind", wording.format(id=shown(case.id) if label(header, cells, "id") else "an empty id"))
                )
            return case  # running it reports the kind
        case.kind = kind.name
        self.reader.fill(case, kind, header, cells)
        if base:
            load_cases.inherit(case, base, kind, self.notices)
        return case

    def describe(self, case: Case, kind: Kind | None, header: Header, cells: Sequence[object]) -> None:
        """The row's notes and the user's own columns."""
        for key, i in header.labels.items():
            if i < len(cells) and isinstance(cell := cells[i], Unusable) and not cell.text:
                case.problems.append(Problem(key, cell.why))
        for i, heading in header.plan(kind).own.items():
            text = text_of(cells[i])[:TEXT_LIMIT] if i < len(cells) else ""
            case.extra[heading] = "; ".join(filter(None, (case.extra.get(heading), text)))
            if i in header.notes:
                case.note = "; ".join(filter(None, (case.note, text)))[:TEXT_LIMIT]
            else:
                wording = f"the column {shown(heading)} is no input. It is carried into the results as text."
                self.notices.add(f"own {heading}", self.grid.place, wording)

    def note_hidden(self, case: Case, header: Header, number: int, cells: Sequence[object]) -> None:
        if (sheet := self.grid.sheet) is None:
            return
        if sheet.hidden or case.id in self.shared:
            case.sheet = f"{'hidden ' * sheet.hidden}sheet {sheet.title}"
        if sheet.hidden:
            self.notices.add(f"hidden {sheet.title}", self.grid.place, "this sheet is hidden, and its checks count.")
        if number in sheet.hidden_rows:
            self.notices.add("hidden row", case.place, "this row is hidden, and it counts.")
        for i, (name, cell) in enumerate(zip(header.names, cells, strict=False)) if sheet.hidden_columns else ():
            if (
                i in sheet.hidden_columns
                and folded(name) in (header.known if header.takes_actions else known_inputs())
                and not is_empty(cell)
            ):
                place = f"{self.grid.place}, column {letter(i)}"
                self.notices.add(place, place, f"{shown(name)} is hidden, and it counts.")


def _id(line: Line) -> str:
    return label(line[0], line[2], "id") or f"row {line[1]}"


def _is_left_out(line: Line) -> bool:
    header, _, cells = line
    return label(header, cells, "kind").startswith("# ")


def _kind(name: object) -> Kind | None:
    try:
        return checks.find(name)
    except InputError:
        return None


def _holds_no_check(header: Header, cells: Sequence[object]) -> bool:
    """A caption or footnote is one text. A row of totals says so first, and has numbers only after that."""
    filled = [(i, cell) for i, cell in enumerate(cells) if not is_empty(cell)]
    (column, first), texts = filled[0], {text_of(cell) for _, cell in filled}
    if not isinstance(first, str) or _kind(first.strip()) or column == header.labels.get("load_case"):
        return False
    if first.startswith("# "):
        return True
    if label(header, cells, "load_case") not in ("", first.strip()):
        return False
    if len(texts) == 1:
        return column == 0 or column in header.plan(None).own or column == header.labels.get("id")
    others = (cell for _, cell in filled if cell != first)
    is_total = _TOTAL.fullmatch(first.strip().casefold())
    return bool(is_total) and all(not isinstance(cell, str) or cell.strip()[0].isdigit() for cell in others)


def _shared_ids(tables: list[Grid]) -> set[str]:
    if len(tables) < 2:
        return set()
    each = ({label(h, cells, "id") or f"row {number}" for h, number, cells in body(grid, "kind")} for grid in tables)
    return {id for id, count in Counter(id for ids in each for id in ids).items() if count > 1}


def read(name: str, content: bytes) -> Project:
    found, notices = grids(name, content, "kind"), Notices()
    headed = [grid for grid in found if grid.top]
    reader, shared = Reader(headed, "kind"), _shared_ids(headed)
    if headed[0].remark:
        notices.add("encoding", name, headed[0].remark)
    if headed[0].sheet and headed[0].sheet.stale:
        notices.add("stale", name, "the workbook calculates only on request. Press F9 and save it, if you have not.")

    tables = {id(grid): _Table(grid, reader, notices, shared) for grid in headed}

    def cases() -> Iterator[Case]:
        for grid in found:
            if grid.top:
                yield from strays.above_header(grid, notices)
                yield from tables[id(grid)].cases()
            else:
                yield from strays.on_sheet(grid, lambda: any(table.takes_actions for table in tables.values()))

    def dialect() -> tuple[str, str]:
        return (reader.delimiter, reader.convention[0] or ".") if reader.delimiter else (",", ".")

    if next(cases(), None) is None:
        raise disk.fault(name, "there are no checks below the header.")
    return Project(name, content, links.linked(cases), True, notices=notices, dialect=dialect)
