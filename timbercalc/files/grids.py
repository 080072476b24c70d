"""CSV and XLSX files as rows of cells, however they were saved."""

import csv
import io
import re
import warnings
import zipfile
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from ..core.errors import InputError
from . import disk

MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_UNPACKED = 200 * disk.MEGABYTE
MAX_UNPACKED_PART = 20 * disk.MEGABYTE  # of all but the worksheets: these are held in memory
HEADER_WITHIN = 50  # rows
UNCALCULATED = "a formula without a saved result"  # stands in such a cell, and is no number

Row = tuple[int, Sequence[object]]


@dataclass
class Grid:
    """One table. `rows` reads those below the header afresh, each with its number."""

    place: str
    header: list[str]
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""


def grids(name: str, content: bytes, key: str) -> list[Grid]:
    """The tables whose header has a column `key`."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise disk.fault(name, "this is an old or password-protected workbook; save it as a plain .xlsx or .csv.")
    found = _worksheets(name, content, key) if content.startswith(b"PK\x03\x04") else _csv(name, content, key)
    if not found:
        raise disk.fault(name, f"no header with a column {key!r} stands within the first {HEADER_WITHIN} rows.")
    return found


def _find_header(place: str, rows: Callable[[], Iterator[Row]], key: str, delimiter: str = "") -> Grid | None:
    for number, cells in islice(rows(), HEADER_WITHIN):
        header = ["" if cell is None else str(cell).strip() for cell in cells]
        while header and not header[-1]:
            header.pop()
        if key in (cell.casefold() for cell in header) and len(header) > 1:
            if len(header) > MAX_COLUMNS:
                raise disk.fault(place, f"{len(header)} columns are too many; allowed: up to {MAX_COLUMNS}.")
            return Grid(place, header, partial(_below, rows, number), delimiter)
    return None


def _below(rows: Callable[[], Iterator[Row]], top: int) -> Iterator[Row]:
    return (row for row in rows() if row[0] > top)


def _too_long(name: str, count: int) -> None:
    if count > MAX_ROWS + HEADER_WITHIN:
        raise disk.fault(name, f"too many rows; allowed: up to {MAX_ROWS}.")


def _csv(name: str, content: bytes, key: str) -> list[Grid]:
    text = disk.decode(name, content)
    _too_long(name, text.rstrip("\n,;\t ").count("\n"))
    error = None
    for delimiter in ";\t,|":

        def rows(delimiter: str = delimiter) -> Iterator[Row]:
            lines = (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))
            number = 0
            try:
                for number, cells in enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1):
                    if any("\n" in cell and cell.count(delimiter) > 3 for cell in cells):
                        raise csv.Error("a quotation mark is not closed")
                    yield number, cells
            except csv.Error as problem:
                raise disk.fault(
                    f"{name}, row {number + 1 if 'limit' in str(problem) else number}", f"{problem}."
                ) from None

        try:
            if grid := _find_header(name, rows, key, delimiter):
                deque(rows(), maxlen=0)  # a fault of the whole file must come before the first result
                return [grid]
        except InputError as problem:
            error = problem
    if error:
        raise error
    return []


def _check_archive(name: str, content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        sheets = [i for i in archive.infolist() if i.filename.startswith("xl/worksheets/")]
        unpacked = sum(i.file_size for i in archive.infolist())
        loaded = sum(
            i.file_size for i in archive.infolist() if not i.filename.startswith(("xl/worksheets/", "xl/media/"))
        )
        if unpacked > MAX_UNPACKED or loaded > MAX_UNPACKED_PART:
            raise disk.fault(
                name,
                f"the workbook unpacks to {unpacked // disk.MEGABYTE} MB; allowed: up to "
                f"{MAX_UNPACKED // disk.MEGABYTE} MB, and {MAX_UNPACKED_PART // disk.MEGABYTE} MB "
                "outside its worksheets.",
            )
        count = 0
        for sheet in sheets:
            with archive.open(sheet) as file:
                while chunk := file.read(1 << 20):
                    count += chunk.count(b"row>")
                    _too_long(name, count)


def _worksheets(name: str, content: bytes, key: str) -> list[Grid]:
    import openpyxl

    def unreadable(error: Exception) -> Exception:
        return error if isinstance(error, InputError) else disk.fault(name, "this is not a readable .xlsx workbook.")

    def cells(title: str, results: bool) -> Iterator[Sequence[Any]]:
        sheet: Any = books[results][title]
        sheet.reset_dimensions()  # some programs state them wrongly
        if results:  # a formula whose saved result is the empty text must not look unsaved
            return (
                [("" if c.value is None and c.data_type == "str" else c.value) for c in row]
                for row in sheet.iter_rows()
            )
        return (row for row in sheet.iter_rows(values_only=True))

    def rows(title: str) -> Iterator[Row]:
        try:
            saved, read = None, 0
            for number, row in enumerate(cells(title, False), 1):
                if number > 1 << 20:
                    _too_long(name, number)
                if any(_is_formula(cell) for cell in row):
                    saved = saved or cells(title, True)
                    results = next(islice(saved, number - read - 1, None))
                    read = number
                    row = [_result(cell, result) for cell, result in zip(row, results, strict=False)]
                yield number, row
        except Exception as error:  # openpyxl raises anything on a damaged file
            raise unreadable(error) from None

    try:
        _check_archive(name, content)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            books = {
                results: openpyxl.load_workbook(
                    io.BytesIO(content), read_only=True, data_only=results, keep_links=False
                )
                for results in (False, True)
            }
        titles = [sheet.title for sheet in books[False].worksheets]
    except Exception as error:
        raise unreadable(error) from None
    found = [_find_header(f"{name}, sheet {title}", partial(rows, title), key) for title in titles]
    return [grid for grid in found if grid]


def _is_formula(cell: object) -> bool:
    return cell.startswith("=") if isinstance(cell, str) else hasattr(cell, "ref")


def _result(cell: object, result: object) -> object:
    return UNCALCULATED if result is None and _is_formula(cell) else result


def letter(index: int) -> str:
    """The spreadsheet name of the column at `index`, from 0."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
