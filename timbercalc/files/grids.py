"""CSV files and worksheets as tables with a header, however they were saved."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from ..core.errors import InputError
from . import disk, encodings, workbooks
from .cells import text_of
from .workbooks import HEADER_WITHIN, MAX_COLUMNS, Row, Worksheet

DELIMITERS = ";\t,|"


@dataclass
class Grid:
    """`rows` reads all rows afresh. `top` is the number of the header's row; 0 if the worksheet has none."""

    place: str
    rows: Callable[[], Iterator[Row]]
    top: int
    sheet: Worksheet | None = None
    delimiter: str = ""
    widths: Counter[int] = field(default_factory=Counter)  # of a CSV: how many rows have each number of fields
    remark: str = ""


def grids(name: str, content: bytes, key: str) -> list[Grid]:
    """Every table of a file, of which at least one has a header with a column `key`."""
    if workbooks.is_workbook(content):
        found = [
            Grid(f"{name}, sheet {sheet.title}", rows := partial(_merged, sheet), _header_row(rows, key), sheet)
            for sheet in workbooks.read(name, content)
        ]
    else:
        found = _csv(name, content, key)
    if not any(grid.top for grid in found):
        raise disk.fault(name, f"no header with a column {key!r} stands within the first {HEADER_WITHIN} rows.")
    return found


def is_header(cells: Sequence[object], key: str) -> bool:
    texts = {text_of(cell).casefold() for cell in cells} - {""}
    return key in texts and len(texts) > 1


def _header_row(rows: Callable[[], Iterator[Row]], key: str) -> int:
    return next((number for number, cells in islice(rows(), HEADER_WITHIN) if is_header(cells, key)), 0)


def _merged(sheet: Worksheet) -> Iterator[Row]:
    """A merged cell holds for every cell that it covers."""
    waiting = sorted(sheet.merges, reverse=True)
    active: list[tuple[int, int, int, object]] = []
    for number, cells in sheet.rows():
        while waiting and waiting[-1][0] <= number:
            top, left, bottom, right = waiting.pop()
            value = cells[left] if top == number and left < len(cells) else None
            active.append((bottom, left, min(right, MAX_COLUMNS - 1), value))
        if active := [merge for merge in active if merge[0] >= number][:MAX_COLUMNS]:
            cells = [*cells, *[None] * (max(merge[2] for merge in active) + 1 - len(cells))]
            for _, left, right, value in active:
                cells[left : right + 1] = [value] * (right + 1 - left)
        yield number, cells


def _csv_rows(name: str, text: str, delimiter: str) -> Iterator[Row]:
    lines = (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))
    number = widest = 0
    try:
        for number, cells in enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1):
            widest = max(widest, len(cells))
            # A note may have several lines, but none of them looks like a whole row.
            if any("\n" in cell and _swallows_rows(cell, delimiter, widest, len(cells)) for cell in cells):
                raise disk.fault(f"{name}, row {number}", "a quotation mark is not closed.")
            yield number, cells
    except csv.Error as problem:
        raise disk.fault(f"{name}, row {number + 1}", f"{problem}.") from None


def _swallows_rows(cell: str, delimiter: str, widest: int, fields: int) -> bool:
    later = cell.split("\n")[1:]
    if fields < widest and cell.count(delimiter) >= widest - fields > 3:
        return True
    return any(line.count(delimiter) >= max(4, widest // 2) and delimiter + " " not in line for line in later) or any(
        line.count(delimiter) >= max(4, widest - 1) for line in later
    )


def _csv(name: str, content: bytes, key: str) -> list[Grid]:
    text, remark = encodings.decode(name, content)
    workbooks.limit_rows(name, text.rstrip("\n,;\t ").count("\n"))
    error = None
    for delimiter in DELIMITERS:
        rows = partial(_csv_rows, name, text, delimiter)
        try:
            if top := _header_row(rows, key):
                # Reading to the end puts a fault of the whole file before the first result.
                widths = Counter(len(cells) for number, cells in rows() if number > top and any(cells))
                return [Grid(name, rows, top, None, delimiter, widths, remark)]
        except InputError as problem:
            error = problem
    if error:
        raise error
    return []


def letter(index: int) -> str:
    """The spreadsheet name of the column at `index`, from 0."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
