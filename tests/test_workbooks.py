"""The same sheet as XLSX, XLSM, XLS and ODS. No spreadsheet program wrote them: two libraries and plain XML did."""

import datetime
import json
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt
from support import DATA, command

from timbercalc.files import cells

HEAD = "id load_case kind product d L timber b h h_ef n a_1_c a_2 V_Ed service_class load_duration claimed_utilisation"
JOINT = ["notch-reinforcement", "GoFix X+", 8, 400, "GL24h", 160, 600, 420, 2, 45, 70]
# A tuple is a number, its format, and the text that a German spreadsheet shows for it.
ID, LOAD = (1.1, "0.00", "1,10"), (52500, '#,##0 "N"', "52.500 N")
TABLE = [
    HEAD.split(),
    [ID, "snow", *JOINT, LOAD, 1, "short-term", (0.7, "0%", "70%")],
    [ID, "dead 1", *[None] * 11, 41.2, None, "permanent"],
    [ID, "dead 2", *[None] * 11, 55],
]
MERGED = (2, 3, 15)  # rows and column, from 0


def xlsx(path):
    book = openpyxl.Workbook()
    for table, title in ((book.active, "Checks"), (book.create_sheet(), "Old")):
        table.title = title
        for r, row in enumerate(TABLE if title == "Checks" else TABLE[:2], 1):
            for c, cell in enumerate(row, 1):
                value, shape = cell[:2] if isinstance(cell, tuple) else (cell, "General")
                table.cell(r, c, value).number_format = shape
    book["Checks"].merge_cells("P3:P4")
    book["Checks"].column_dimensions["H"].hidden = True
    book["Old"].sheet_state = "hidden"
    book.save(path)


def xls(path):
    book = xlwt.Workbook()
    for title in ("Checks", "Old"):
        table = book.add_sheet(title)
        for r, row in enumerate(TABLE if title == "Checks" else TABLE[:2]):
            for c, cell in enumerate(row):
                value, shape = cell[:2] if isinstance(cell, tuple) else (cell, "General")
                if (r, c) == MERGED[::2]:
                    table.write_merge(*MERGED, c, value)
                elif value is not None:
                    table.write(r, c, value, xlwt.easyxf(num_format_str=shape))
        table.visibility, table.col(7).hidden = int(title == "Old"), title == "Checks"
    book.save(path)


def ods(path):
    def cell(value, span=""):
        if value is None or isinstance(value, str):
            about, text = 'office:value-type="string"' if value else "", value or ""
        else:
            number, _, text = value if isinstance(value, tuple) else (value, "", str(value).replace(".", ","))
            about = f'office:value-type="float" office:value="{number}"'
        return f"<table:table-cell {about} {span}><text:p>{escape(text)}</text:p></table:table-cell>"

    def table(title, rows, style, columns):
        span, rest = 'table:number-rows-spanned="2"', '<table:table-cell table:number-columns-repeated="16000"/>'
        lines = [
            "".join(cell(v, span * ((r, c) == MERGED[::2])) for c, v in enumerate(row)) for r, row in enumerate(rows)
        ]
        body = "".join(f"<table:table-row>{line}{rest}</table:table-row>" for line in lines)
        empty = f'<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
        return f'<table:table table:name="{title}" table:style-name="{style}">{columns}{body}{empty}</table:table>'

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    columns = '<table:table-column table:number-columns-repeated="7"/><table:table-column table:visibility="collapse"/>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="off" '
            'style:family="table"><style:table-properties table:display="false"/></style:style>'
            "</office:automatic-styles><office:body><office:spreadsheet>"
            f"{table('Checks', TABLE, 'on', columns)}{table('Old', TABLE[:2], 'off', '')}"
            "</office:spreadsheet></office:body></office:document-content>",
        )


@pytest.mark.parametrize(("suffix", "save"), [("xlsx", xlsx), ("xlsm", xlsx), ("xls", xls), ("ods", ods)])
def test_a_cell_means_what_its_author_sees(suffix, save, tmp_path):
    save(path := tmp_path / f"s.{suffix}")
    ran = command("review", path, "--json")
    found, clean = (
        json.loads(r.out)["checks"] for r in (ran, command("check", DATA / "files/merged.clean.xlsx", "--json"))
    )
    assert [entry["values"] for entry in found] == [entry["values"] for entry in (*clean, clean[0])]
    assert {entry["id"].replace(",", ".") for entry in found} == {"1.10"}
    assert found[0]["claims"][0]["status"] == "agrees"
    assert "sheet Old: this sheet is hidden" in ran.err and "column H: 'b' is hidden" in ran.err


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_damaged_workbook_gets_a_message(save, tmp_path):
    save(path := tmp_path / "s.xls")
    path.write_bytes(path.read_bytes()[:900])
    ran = command("check", path)
    assert ran.status == 2 and "workbook" in ran.err


# Model-written from the rules of number formats. Excel itself was not at hand.
@pytest.mark.parametrize(
    ("value", "shape", "text", "seen", "unit"),
    [
        (7, '"B"000', "B007", 7, ""),
        (2.5, "0", "3", 2.5, ""),
        (1.1, "0.0#", "1.1", 1.1, ""),
        (92513, '#,##0.0, "kN"', "92.5 kN", 92.513, "kN"),
        (0.09, r"0.00\ \M\N;[Red]-0.00", "0.09 MN", 0.09, "MN"),
        (16, 'General" cm"', "16 cm", 16, "cm"),
        (1234.5, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', "1,234.50", 1234.5, ""),
        (0.735, "0.0%", "73.5%", 0.735, "%"),
    ],
)
def test_number_formats(value, shape, text, seen, unit):
    cell = cells.number(value, shape)
    assert (cell.text, cell.value, cell.unit) == (text, seen, unit)


@pytest.mark.parametrize(("value", "message"), [(datetime.date(2026, 5, 1), "is a date"), ("#REF!", "error #REF!")])
def test_a_date_or_an_error_is_no_number(value, message, tmp_path):
    book = openpyxl.load_workbook(DATA / "files/base.xlsx")
    book.active["N2"] = value
    book.save(tmp_path / "s.xlsx")
    ran = command("check", tmp_path / "s.xlsx")
    assert ran.status == 2 and "row 2, column N" in ran.err and message in ran.err


def test_a_header_in_two_merged_rows(tmp_path):
    book = openpyxl.load_workbook(DATA / "files/base.xlsx")
    table = book.active
    table.insert_rows(1)
    for column in "ABC":
        table[f"{column}1"] = table[f"{column}2"].value
        table.merge_cells(f"{column}1:{column}2")
    table["D1"] = "Screw"
    table.merge_cells("D1:F1")
    book.save(tmp_path / "s.xlsx")
    assert command("check", tmp_path / "s.xlsx") == command("check", DATA / "files/base.xlsx")
