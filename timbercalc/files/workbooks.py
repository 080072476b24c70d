"""The worksheets of XLSX, XLSM, XLS and ODS files. Only saved values are read: no formula or macro runs."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from ..core.errors import InputError
from . import cells, disk

MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_UNPACKED = 200 * disk.MEGABYTE
MAX_UNPACKED_PART = 20 * disk.MEGABYTE  # of all but the worksheets: these are held in memory
HEADER_WITHIN = 50  # rows
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LAYOUT = re.compile(rb'<(?:\w+:)?(mergeCell|col|row)(\s[^<>]{0,500}?(?:ref="|hidden="(?:1|true))[^<>]{0,500})>')

Row = tuple[int, Sequence[object]]
_T = TypeVar("_T")


@dataclass
class Worksheet:
    """`rows` reads afresh. Rows count from 1 and columns from 0. A merge is (top, left, bottom, right), inclusive."""

    title: str
    hidden: bool
    rows: Callable[[], Iterator[Row]]
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    stale: bool = False  # the workbook is set to calculate on request only


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def limit_rows(name: str, count: int) -> None:
    if count > MAX_ROWS + HEADER_WITHIN:
        raise disk.fault(name, f"too many rows; allowed: up to {MAX_ROWS}.")


def read(name: str, content: bytes) -> list[Worksheet]:
    """By the file's content, whatever its name says."""
    if content.startswith(_OLE):
        return _guarded(name, lambda: _xls(name, content))
    is_ods = _guarded(name, lambda: check_archive(name, content))
    return _guarded(name, lambda: (_ods if is_ods else _xlsx)(name, content))


def _guarded(name: str, work: Callable[[], _T]) -> _T:
    """The libraries warn of all that they leave out, and raise anything on a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return work()
    except InputError:
        raise
    except Exception:
        raise disk.fault(name, "this is not a readable workbook; allowed: .xlsx, .xlsm, .xls and .ods.") from None


def _protected(name: str) -> InputError:
    return disk.fault(name, "this workbook is password-protected or damaged; save a copy without a password.")


def check_archive(name: str, content: bytes) -> bool:
    """Returns whether it is an ODS file."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        unpacked = sum(part.file_size for part in parts)
        streamed = ("xl/worksheets/", "xl/media/", "Pictures/")
        loaded = sum(part.file_size for part in parts if not part.filename.startswith(streamed))
        if unpacked > MAX_UNPACKED or loaded > MAX_UNPACKED_PART:
            raise disk.fault(
                name,
                f"the workbook unpacks to {unpacked // disk.MEGABYTE} MB; allowed: up to "
                f"{MAX_UNPACKED // disk.MEGABYTE} MB, and {MAX_UNPACKED_PART // disk.MEGABYTE} MB "
                "outside the worksheets of an XLSX file.",
            )
        is_ods = "content.xml" in archive.namelist()
        if is_ods and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise _protected(name)
        if is_ods and b"<!DOCTYPE" in archive.read("content.xml"):
            raise ValueError("entities")
        return is_ods


# XLSX and XLSM


def _xlsx(name: str, content: bytes) -> list[Worksheet]:
    import openpyxl

    formulas, results = (
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=saved, keep_links=False)
        for saved in (False, True)
    )
    found, count = [], 0
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        settings = archive.read("xl/workbook.xml")
        # A library that cannot calculate saves 0 for each formula, and asks the spreadsheet program to do it.
        unsure = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))
        sheet: Any
        for sheet in formulas.worksheets:
            rows = partial(_xlsx_rows, name, sheet, results[sheet.title], unsure)
            found.append(Worksheet(sheet.title, sheet.sheet_state != "visible", rows))
            found[-1].stale = b'calcMode="manual"' in settings and b'calcOnSave="0"' in settings
            with archive.open(sheet._worksheet_path) as file:  # openpyxl gives no layout when it streams
                rest = b""
                while chunk := file.read(1 << 20):
                    count += chunk.count(b"row>")
                    limit_rows(name, count)
                    whole, mark, rest = (rest[-2000:] + chunk).rpartition(b">")
                    _note_layout(found[-1], whole + mark)
    return found


def _note_layout(sheet: Worksheet, markup: bytes) -> None:
    from openpyxl.utils import range_boundaries

    for tag, text in _LAYOUT.findall(markup):
        said = dict(re.findall(r'(\w+)="([^"]*)"', text.decode()))
        if tag == b"mergeCell":
            left, top, right, bottom = range_boundaries(said["ref"])
            sheet.merges.append((top or 1, (left or 1) - 1, bottom or MAX_ROWS, (right or MAX_COLUMNS) - 1))
        elif tag == b"row":
            sheet.hidden_rows.add(int(said.get("r", 0)))
        else:
            sheet.hidden_columns.update(range(int(said["min"]) - 1, min(int(said["max"]), MAX_COLUMNS)))


def _xlsx_rows(name: str, formulas: Any, results: Any, unsure: bool) -> Iterator[Row]:
    def rows() -> Iterator[Row]:
        for sheet in (formulas, results):
            sheet.reset_dimensions()  # some programs state them wrongly
        saved, passed = None, 0
        for number, row in enumerate(formulas.iter_rows(), 1):
            if number > 1 << 20:
                limit_rows(name, number)
            if any(cell.data_type == "f" for cell in row):
                saved = saved or results.iter_rows()
                shown, passed = next(islice(saved, number - passed - 1, None)), number
                pairs = zip(row, shown, strict=False)
                yield number, [_result(b, unsure) if a.data_type == "f" else _xlsx_cell(a) for a, b in pairs]
            else:
                yield number, [_xlsx_cell(cell) for cell in row]

    source = rows()
    while batch := _guarded(name, lambda: list(islice(source, 64))):
        yield from batch


def _result(cell: Any, unsure: bool) -> object:
    if cell.value is None and cell.data_type == "str":
        return ""
    return cells.UNCALCULATED if cell.value is None or (unsure and cell.value == 0) else _xlsx_cell(cell)


def _xlsx_cell(cell: Any) -> object:
    value = cell.value
    if cell.data_type == "e":
        return cells.error(value)
    if value is None or isinstance(value, str | bool):
        return value
    return (cells.number if isinstance(value, int | float) else cells.date)(value, cell.number_format)


# XLS


def _xls(name: str, content: bytes) -> list[Worksheet]:
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)
    except Exception:  # an XLSX with a password is such a container too
        raise _protected(name) from None

    def seen(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return cells.error(xlrd.error_text_from_code.get(cell.value))
        if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
        if cell.ctype == xlrd.XL_CELL_DATE:
            return cells.date(xlrd.xldate_as_datetime(cell.value, book.datemode), number_format)
        return cells.number(cell.value, number_format)

    limit_rows(name, sum(sheet.nrows for sheet in book.sheets()))
    return [
        Worksheet(
            sheet.name,
            sheet.visibility != 0,
            [(number, list(map(seen, row))) for number, row in enumerate(sheet.get_rows(), 1)].__iter__,
            [(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells],
            {row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden},
            {column for column, about in sheet.colinfo_map.items() if about.hidden},
        )
        for sheet in book.sheets()
    ]


# ODS


def _ods(name: str, content: bytes) -> list[Worksheet]:
    from odfdo import Document

    document = Document(io.BytesIO(content))
    styles = "//style:style[style:table-properties/@table:display='false']"
    hiding = {style.get_attribute("style:name") for style in document.content.get_elements(styles)}
    found, count = [], 0
    for table in document.body.get_elements("table:table"):
        rows: list[Row] = []
        title, style = (table.get_attribute(f"table:{key}") for key in ("name", "style-name"))
        sheet, number, column = Worksheet(str(title), style in hiding, rows.__iter__), 1, 0
        for element in table.get_elements("descendant::table:table-column"):
            start, column = column, column + _times(element, "columns-repeated")
            sheet.hidden_columns.update(range(start, min(column, MAX_COLUMNS)) if _is_hidden(element) else ())
        for element in table.get_elements("descendant::table:table-row"):
            row, times = _ods_row(element, number, sheet), _times(element, "rows-repeated")
            if row:  # an empty one may stand for a million
                limit_rows(name, count := count + times)
                rows += [(number + i, row) for i in range(times)]
                sheet.hidden_rows.update(range(number, number + times) if _is_hidden(element) else ())
            number += times
        found.append(sheet)
    return found


def _times(element: Any, what: str) -> int:
    return max(1, int(element.get_attribute_string(f"table:number-{what}") or 1))


def _is_hidden(element: Any) -> bool:
    return element.get_attribute_string("table:visibility") in ("collapse", "filter")


def _ods_row(element: Any, number: int, sheet: Worksheet) -> list[object]:
    row: list[object] = []
    for cell in element.get_elements("table:table-cell | table:covered-table-cell"):
        down, across = _times(cell, "rows-spanned"), _times(cell, "columns-spanned")
        if down > 1 or across > 1:
            sheet.merges.append((number, len(row), number + down - 1, len(row) + across - 1))
        row += [_ods_cell(cell)] * min(_times(cell, "columns-repeated"), MAX_COLUMNS + 1 - len(row))
    while row and cells.is_empty(row[-1]):
        row.pop()
    return row


def _ods_cell(cell: Any) -> object:
    paragraphs = cell.get_elements("text:p")
    text = "\n".join(paragraph.inner_text for paragraph in paragraphs).strip()
    form, value, string = (
        cell.get_attribute_string(f"office:{key}") for key in ("value-type", "value", "string-value")
    )
    if cell.get_attribute_string("table:formula") and not paragraphs and not form:
        return cells.UNCALCULATED
    if form in ("date", "time"):
        return cells.as_date(text or str(cell.get_attribute_string(f"office:{form}-value")))
    if form == "boolean":
        return cell.get_attribute("office:boolean-value") in (True, "true")
    if text.startswith(("#", "Err:")) and cell.get_attribute_string("table:formula"):
        return cells.error(text)
    return cells.with_text(float(value), text) if value and form != "string" else text or string
