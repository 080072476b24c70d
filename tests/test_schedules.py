"""Schedules in each form that engineers save them in. Each must give the clean file's result."""

import csv
import io
import json
import re
import zipfile

import openpyxl
import pytest
from support import ROOT, command, rows, write

import timbercalc
from timbercalc import cli
from timbercalc.files import workbooks

CLEAN = (ROOT / "examples/schedule.csv").read_text(encoding="utf-8").replace("Post 1", "Stütze 1")
TABLE = list(csv.reader(io.StringIO(CLEAN)))


def joined(table, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator="\n").writerows(table)
    return out.getvalue()


def with_commas(table):
    return [[re.sub(r"(?<=\d)\.(?=\d)", ",", cell) for cell in row] for row in table]


def workbook(*tables):
    book = openpyxl.Workbook()
    for number, table in enumerate(tables):
        sheet = book.create_sheet() if number else book.active
        for row in table:
            sheet.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None for cell in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def checked(path):
    ran = command("check", path, "--json")
    return ran.status, json.loads(ran.out) if ran.out else None, ran.err


FORMS = {
    "semicolons and decimal commas": joined(with_commas(TABLE), ";"),
    "quoted decimal commas": joined(with_commas(TABLE)),
    "tabs": joined(TABLE, "\t"),
    "Windows-1252": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "UTF-16": joined(TABLE, "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "title above the header": "Connections; hall 2, rev. B\n\n" + CLEAN,
    "separator hint": "sep=;\n" + joined(TABLE, ";"),
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "dashes for no units and no values": joined(
        [TABLE[0], ["-"] * 9, *([cell or "-" for cell in r] for r in TABLE[1:])]
    ),
    "an accent as its own character": CLEAN.replace("ü", "u\u0308"),
    "empty columns": joined([["", *row, "", ""] for row in TABLE]),
    "stray spaces": joined([[f" {cell}\u00a0" for cell in row] for row in TABLE]),
    "letter case": joined(
        [[cell.upper() for cell in TABLE[0]], *([*row[:2], *map(str.upper, row[2:])] for row in TABLE[1:])]
    ),
    "other units in the header": CLEAN.replace("F_t_Ed [kN]", "F_t_Ed (N)").replace("1.25", "1250"),
    "units in cells": CLEAN.replace("52.5", "52500 N").replace(",600,", ",0.6 m,").replace("41.2", "41 200 N"),
    "a column of remarks": joined([[*row, "see drawing 4" if i else "Remarks"] for i, row in enumerate(TABLE)]),
    "spaced grade": CLEAN.replace("GL24h", "GL 24h"),
    "workbook": workbook([["Hall 2"], [], *TABLE]),
    "workbook with numbers as text": workbook(with_commas(TABLE)),
    "workbook of several sheets": workbook(TABLE[:3], [["Notes"], ["none"]], [TABLE[0], *TABLE[3:]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(form, tmp_path):
    clean = checked(write(tmp_path / "clean.csv", CLEAN))
    assert clean[0] == 0 and len(clean[1]["checks"]) == 4
    assert checked(write(tmp_path / ("form.xlsx" if "workbook" in form else "form.csv"), FORMS[form])) == clean


@pytest.mark.parametrize(
    ("delimiter", "commas", "cell", "value"),
    [(",", False, "1,200 N", 1200), (";", True, "1,200", 1200), (";", True, "1.200 N", 1200),
     (";", True, "1,205", 1205),
     (",", False, "1.200", 1200), (";", False, "1.205", 1205), (";", True, "0,125", 125),
     (";", "mixed", "1.200", None), ("\t", "mixed", "1,200", None),
     (",", False, "1,200.5 N", 1200.5)],
)  # fmt: skip
def test_the_whole_file_decides_what_a_mark_means(delimiter, commas, cell, value, tmp_path):
    table = [list(row) for row in (with_commas(TABLE) if commas else TABLE)]
    table[4][14] = cell
    if commas == "mixed":
        table[1] = TABLE[1]
    status, found, err = checked(write(tmp_path / "s.csv", joined(table, delimiter)))
    if value is None:
        assert status == 2 and f"row 5, column O: F_t_Ed: '{cell}' is ambiguous" in err
    else:
        assert found["checks"][3]["values"]["F_t_Ed"]["value"] == value


def test_bad_rows_are_all_reported_and_the_good_ones_computed(tmp_path):
    text = (
        CLEAN.replace("GL28c", "GL99").replace("38.4", "many").replace("zafix", "zafics")
        + "X,,zafix,ZF 30"
        + "," * 20
        + "7\n"
    )
    path = write(tmp_path / "s.csv", text)
    status, found, err = checked(path)
    assert status == 2 and len(found["checks"]) == 2
    for place in (
        "row 4, column G: timber",
        "row 4, column N: V_Ed",
        "row 5, column C: kind",
        "row 6: '7' stands in column X",
    ):
        assert place in err
    command("check", path, "-o", tmp_path / "out.csv")
    assert [row["verdict"] for row in rows(tmp_path / "out.csv")] == ["pass", "pass", *["bad input"] * 3]
    assert command("report", path, "-o", tmp_path / "out.html").status == 0
    assert "2 pass, 3 bad input" in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_an_unclosed_quote_swallows_no_rows(tmp_path):
    status, _, err = checked(write(tmp_path / "s.csv", CLEAN.replace("Beam 2", '"Beam 2')))
    assert status == 2 and "row 4: a quotation mark is not closed" in err


def test_a_formula_without_a_saved_result_is_no_empty_cell(tmp_path):
    table = [list(row) for row in TABLE]
    table[4][14] = "=1+1"
    status, _, err = checked(write(tmp_path / "s.xlsx", workbook(table)))
    assert status == 2 and "row 5, column O" in err and "without a saved result" in err


def test_a_formula_with_a_saved_result_counts_as_that_result(tmp_path):
    source, out = zipfile.ZipFile(io.BytesIO(workbook(TABLE))), io.BytesIO()
    with zipfile.ZipFile(out, "w") as target:
        for name in source.namelist():
            content = source.read(name).replace(b"<v>1.25</v>", b"<f>5/4</f><v>1.25</v>")
            target.writestr(name, content.replace(b'<c r="O5"', b'<c r="N5" t="str"><f>""</f><v></v></c><c r="O5"'))
    assert checked(write(tmp_path / "s.xlsx", out.getvalue())) == checked(write(tmp_path / "s.csv", CLEAN))


def test_the_governing_load_case_is_reported(tmp_path):
    frame = timbercalc.check_file(write(tmp_path / "s.csv", CLEAN))
    assert list(frame["governs"]) == ["no", "yes", "yes", "yes"]  # 41.2 / 0.6 is more than 52.5 / 0.9
    assert frame["F_t_90_Ed [kN]"][1] == pytest.approx(1.3 * 41.2 * 0.216)
    assert [entry["load_case"] for entry in checked(tmp_path / "s.csv")[1]["governing"]] == ["dead load"]


def test_a_further_load_case_inherits_no_load(tmp_path):
    _, found, _ = checked(write(tmp_path / "s.csv", CLEAN + "Stütze 1,uplift,,,,,,,,,,,,,2,,,\n"))
    assert "F_v_Ed" not in found["checks"][4]["values"]


@pytest.mark.parametrize("text", ["=HYPERLINK(1)", "+1+1", "-1+1", "@SUM(1)", "a;=1+1"])
def test_text_never_becomes_a_formula(text, tmp_path):
    path = write(tmp_path / "s.csv", CLEAN.replace("Beam 2", text))
    for name in ("out.csv", "out.xlsx"):
        assert command("check", path, "-o", tmp_path / name).status == 0
    assert not re.search(r"(^|;)[=+\-@]", rows(tmp_path / "out.csv")[2]["id"])
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A4"]
    assert (cell.value, cell.data_type) == (text, "s")


def test_results_never_replace_their_input(tmp_path):
    path = write(tmp_path / "s.csv", CLEAN)
    assert command("check", path, "-o", path).status == 2 and path.read_bytes() == CLEAN.encode()


def test_the_template_has_units_and_drop_downs(tmp_path):
    command("new", "screw-connection", "-o", tmp_path / "t.xlsx")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    assert "F_v_Ed [kN]" in [cell.value for cell in book["Checks"][1]]
    (rule,) = [r for r in book["Checks"].data_validations.dataValidation if r.promptTitle == "load_duration"]
    assert [cell.value for (cell,) in book["Lists"][rule.formula1.split("!")[1].replace("$", "")]][::4] == [
        "permanent",
        "instantaneous",
    ]


def test_a_long_schedule_reports_its_table_and_governing_sheets(tmp_path):
    many = [f"P{i % 3},case {i},zafix,ZF 40,,,C24,140,140,,,,,,1,{1 + i / 10},2,short-term\n" for i in range(60)]
    command("report", write(tmp_path / "s.csv", joined(TABLE[:1]) + "".join(many)), "-o", tmp_path / "out.html")
    markup = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert (
        re.findall(r"<h2[^>]*>Sheet \d. (.*?):", markup) == ["P0, case 57", "P1, case 58", "P2, case 59"]
        and "case 0<" in markup
    )


def test_a_long_run_shows_progress(monkeypatch, capsys):
    report = cli._progress()
    report(500)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(cli.time, "monotonic", lambda: 1e12)
    report(600)
    assert "600 checks done" in capsys.readouterr().err


def test_limits_are_refused_before_any_row_is_computed(tmp_path):
    assert (
        "up to 200000"
        in checked(write(tmp_path / "rows.csv", "id,kind\n" + "1,zafix\n" * (workbooks.MAX_ROWS + 100)))[2]
    )
    assert "up to 50 MB" in checked(write(tmp_path / "big.csv", b" " * 50_000_001))[2]
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as bomb:
        bomb.writestr("xl/sharedStrings.xml", b" " * (workbooks.MAX_UNPACKED_PART + 1))
    assert "unpacks to" in checked(tmp_path / "bomb.xlsx")[2]


@pytest.mark.parametrize(
    ("content", "message"),
    [("", "no header"), ("id,kind\n", "no checks"), ("kind,d,d\nzafix,1,2", "stands twice"),
     (b"PK\x03\x04junk", "not a readable"),
     (b"\xd0\xcf\x11\xe0", "password-protected")],
)  # fmt: skip
def test_a_file_that_is_no_schedule(content, message, tmp_path):
    status, _, err = checked(write(tmp_path / "s.csv", content))
    assert status == 2 and message in err
