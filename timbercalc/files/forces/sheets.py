"""The cells of a file of forces. Such a table is long and plain, so it is read without the formats of its cells."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from ...core.errors import InputError
from .. import disk, encodings, workbooks
from ..grids import DELIMITERS

SUFFIXES = (".xlsx", ".xlsm", ".csv", ".tsv", ".txt")
MAX_ROWS = 500_000
_MOST_CELLS = 8_000_000  # of the rectangle that a worksheet spans, which is held whole
_ROW, _WIDE = re.compile(rb'row r="(\d{1,9})"'), re.compile(rb' r="([A-Z]{2,3})\d')
_ZERO_RESULT = re.compile(rb"</f><v>0</v>")

Cells = Sequence[object]
Rows = Callable[[], Iterator[Cells]]  # from the first row and column, afresh on each call


def read(name: str, content: bytes) -> list[tuple[str, Rows]]:
    """Each worksheet with its title. A text file comes without a title, once for each delimiter that it has."""
    if not workbooks.is_workbook(content):
        text = encodings.text_of(name, content)
        if text.count("\n") > MAX_ROWS + workbooks.HEADER_WITHIN:
            raise disk.fault(name, f"too many rows; allowed: up to {MAX_ROWS}.")
        return [("", partial(_text_rows, name, text, mark)) for mark in DELIMITERS if mark in text]
    from python_calamine import CalamineWorkbook

    try:
        _examine(name, content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except InputError:
        raise
    except Exception:  # a damaged file can raise anything
        raise _unreadable(name) from None
    return [(title, partial(_sheet_rows, name, book, title)) for title in book.sheet_names]


def _unreadable(name: str) -> InputError:
    return disk.fault(name, "this is not a readable workbook; allowed: .xlsx or .xlsm, without a password.")


def _text_rows(name: str, text: str, delimiter: str) -> Iterator[Cells]:
    reader = csv.reader((line[0] for line in re.finditer(r"[^\n]*\n|[^\n]+", text)), delimiter=delimiter)
    try:
        for number, cells in enumerate(reader, 1):
            if reader.line_num != number:  # it would swallow the rows up to the next one
                raise disk.fault(f"{name}, row {number}", "a quotation mark is not closed in its line.")
            yield cells
    except csv.Error as error:
        raise disk.fault(f"{name}, row {reader.line_num}", f"{error}.") from None


def _sheet_rows(name: str, book: Any, title: str) -> Iterator[Cells]:
    try:
        sheet = book.get_sheet_by_name(title)
    except Exception:
        raise _unreadable(name) from None
    if sheet.start is not None:
        margin = [""] * sheet.start[1]
        for cells in sheet.iter_rows():
            yield margin + cells if margin else cells


def _examine(name: str, content: bytes) -> None:
    if workbooks.check_archive(name, content):
        raise _unreadable(name)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # A library that cannot calculate saves 0 for each formula, and asks the spreadsheet program to do it.
        unsure = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        for part in (part for part in archive.namelist() if part.startswith("xl/worksheets/")):
            rows, columns, tail = 0, 26, b""
            with archive.open(part) as file:
                while chunk := file.read(1 << 20):
                    markup, tail = tail + chunk, chunk[-30:]
                    rows = max([rows, *map(int, _ROW.findall(markup))])
                    columns = max([columns, *map(_column, set(_WIDE.findall(markup)))])
                    if unsure and _ZERO_RESULT.search(markup):
                        raise disk.fault(name, "its formulas have no saved results. Open the workbook and save it.")
            if rows * columns > _MOST_CELLS:
                raise disk.fault(name, f"a worksheet of {rows} rows is too large. Export fewer members or sections.")


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
