"""Files as engineers save them. Those in data/files are made up; X.clean.* says the same as X.* in plain form."""

import errno
import io
import json
import shutil
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from support import DATA, case_text, command, inputs, rows, sheet, write

import timbercalc
from timbercalc import cli

FILES = DATA / "files"
HEAD = "id,load_case,kind,product,d,L,timber,b,h,h_ef,n,a_1_c,a_2,V_Ed [kN],service_class,load_duration"
ROW = "B1,snow,notch-reinforcement,GoFix X+,8,400,GL24h,160,600,420,2,45,70,52.5,1,short-term"
FURTHER = "B1,dead,,,,,,,,,,,,30,,permanent"


def checks_of(path, *more):
    ran = command("check", path, "--json", *more)
    return json.loads(ran.out)["checks"] if ran.out else []


def by_label(path):
    return {(entry["id"], entry["load_case"]): entry for entry in checks_of(path)}


@pytest.mark.parametrize(
    ("name", "clean"),
    [
        ("merged.xlsx", "merged.clean.xlsx"),
        ("k-mod-inherited.csv", "k-mod-inherited.clean.csv"),
        ("units-below.xlsx", "units.clean.xlsx"),
        ("unit-in-format.xlsx", "units.clean.xlsx"),
        ("sorted.xlsx", "sorted.clean.xlsx"),
        ("float-noise.xlsx", "float-noise.clean.xlsx"),
        *((name, "base.xlsx") for name in ("note-and-comment.xlsx", "total-row.xlsx", "multiline-note.csv")),
        *((name, "base.xlsx") for name in ("extra-column.xlsx", "dropdowns.xlsx")),
    ],
)
def test_a_file_gives_its_clean_result(name, clean):
    def results(path):
        return {label: (entry["verdict"], entry["utilisation"]) for label, entry in by_label(path).items()}

    assert results(FILES / name) == results(FILES / clean) != {}
    assert command("check", FILES / name).status == command("check", FILES / clean).status


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("point-thousands.csv", "row 2, column N: V_Ed: '92.513' is ambiguous"),
        ("placeholder-zero.xlsx", "row 2, column V: F_ax_Ed: a formula without a saved result"),
        ("sheet-skipped.xlsx", "sheet Roof, row 1: this sheet seems to hold checks"),
        ("comma-into-note.csv", "row 2, column P: V_Ed: '75,9' may be one number"),
    ],
)
def test_a_file_that_could_mislead_gets_a_message(name, message):
    ran = command("check", FILES / name)
    assert ran.status == 2 and message in ran.err


def test_three_decimals_in_a_semicolon_file():
    assert checks_of(FILES / "three-decimals.csv")[0]["values"]["V_Ed"]["value"] == 52513


def test_a_claim_counts_with_the_digits_shown():
    claims = [
        [entry["claims"] for entry in json.loads(command("review", FILES / name, "--json").out)["checks"]]
        for name in ("claim-digits.xlsx", "claim-digits.clean.csv")
    ]
    assert claims[0] == claims[1] and claims[0][0][0]["status"] == "unsafe"


def test_ids_are_the_text_shown():
    assert [entry["id"] for entry in checks_of(FILES / "ids.xlsx")] == ["1.1", "1.10", "01", "1-Feb"]


def test_a_hidden_sheet_is_named_and_is_another_connection(tmp_path):
    ran = command("check", FILES / "hidden-sheet.xlsx", "-o", tmp_path / "out.csv")
    found = [(row["sheet"], row["governs"]) for row in rows(tmp_path / "out.csv")]
    assert found == [("sheet Checks", "yes"), ("hidden sheet old revision", "yes")] and "is hidden" in ran.err
    command("report", FILES / "hidden-sheet.xlsx", "-o", tmp_path / "out.html")
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count("hidden sheet old revision") > 1


@pytest.mark.parametrize(
    ("name", "ids"), [("cp1250-garbled.csv", ["Łącznik ściany", "Střecha č. 3"]), ("cp1250-refused.csv", ["Síť 1"])]
)
def test_polish_and_czech_names(name, ids):
    assert [entry["id"] for entry in checks_of(FILES / name)] == ids


@pytest.mark.parametrize(
    ("text", "encoding", "remarked"),
    [
        ("Träger 5 m² außen", "cp1252", False),
        ("Pièce façade", "cp1252", False),
        ("Bjælke på Ø 12", "cp1252", False),
        ("Балка 1", "cp1251", True),
        ("Stütze Träger", "mac_roman", True),
        ("Stütze Träger", "cp850", True),
    ],
)
def test_code_pages(text, encoding, remarked, tmp_path):
    path = write(tmp_path / "s.csv", f"{HEAD}\n{ROW.replace('B1', text)}\n".encode(encoding))
    assert checks_of(path)[0]["id"] == text
    assert "encoding" in command("check", path).err or not remarked


def test_words_that_fit_two_code_pages_get_a_remark(tmp_path):
    ran = command("check", write(tmp_path / "s.csv", f"{HEAD}\n{ROW.replace('B1', 'Tető')}".encode("cp1250")))
    assert ran.status == 0 and "does not state its encoding" in ran.err


def test_a_library_says_nothing(recwarn):
    assert command("check", FILES / "dropdowns.xlsx").err == "" and not recwarn.list


def test_no_command_writes_over_a_file_that_it_reads(tmp_path):
    case, products = (Path(shutil.copyfile(FILES / name, tmp_path / name)) for name in ("own.toml", "mine.csv"))
    (tmp_path / "link.csv").hardlink_to(products)  # a second name, as another letter case is on Windows
    for name in ("mine.csv", "link.csv"):
        ran = command("check", case, "-o", tmp_path / name)
        assert ran.status == 2 and "this is an input" in ran.err
    assert products.read_bytes() == (FILES / "mine.csv").read_bytes()
    timbercalc.write_report(FILES / "base.xlsx", report := tmp_path / "r.html")
    with pytest.raises(timbercalc.InputError, match="this is an input"):
        timbercalc.review_file(report, report)


def test_bad_rows_replace_the_results_of_the_last_run(tmp_path):
    for name in ("base.xlsx", "all-bad.csv"):
        command("check", FILES / name, "-o", tmp_path / "out.csv")
    assert [row["verdict"] for row in rows(tmp_path / "out.csv")] == ["bad input"]


def test_results_come_back_as_the_input_came(tmp_path):
    lines = [f"Level,{HEAD},verdict", f"=L1,{ROW},old", f",{FURTHER},"]
    path = write(tmp_path / "s.csv", "\n".join(lines).replace(",", ";").replace("52.5", "52,5"))
    ran = command("check", path, "-o", tmp_path / "out.csv")
    assert ran.err.count("'Level'") == 1
    frame = pd.read_csv(tmp_path / "out.csv", sep=";", decimal=",")
    assert list(frame["load_case"]) == ["snow", "dead"] and list(frame["Level"]) == ["'=L1"] * 2
    assert frame["F_t_90_Ed [kN]"][0] == pytest.approx(1.3 * 52.5 * 0.216) and frame["verdict (yours)"][0] == "old"


@pytest.mark.parametrize(
    "heading",
    [
        "kmod",
        "k_mdo",
        "Pre-drilled",
        "predriled",
        "specie",
        "Uplift [kN]",
        "Moment",
        "Vz",
        "M_Ed",
        "anex",
        "Edge distance",
    ],
)
def test_a_near_miss_of_an_input_stays_an_error(heading, tmp_path):
    assert command("check", write(tmp_path / "s.csv", f"{HEAD},{heading}\n{ROW},x")).status == 2


@pytest.mark.parametrize("heading", ["Level", "Pos", "No.", "Drawing no", "drawing_no", "Checked by", "Elevation [m]"])
def test_the_users_own_column_is_carried(heading, tmp_path):
    command("check", write(tmp_path / "s.csv", f"{HEAD},{heading}\n{ROW},3"), "-o", tmp_path / "out.csv")
    assert [(row["verdict"], row[heading]) for row in rows(tmp_path / "out.csv")] == [("pass", "3")]


@pytest.mark.parametrize("heading", ["V_Ed in N", "V_Ed / N", "V_Ed N", '"V_Ed\n[N]"', "v ed (N)"])
def test_a_unit_in_the_heading(heading, tmp_path):
    path = write(tmp_path / "s.csv", f"{HEAD.replace('V_Ed [kN]', heading)}\n{ROW.replace('52.5', '52500')}")
    assert checks_of(path) == checks_of(FILES / "base.xlsx")


def test_a_second_table_has_its_own_header(tmp_path):
    swapped = HEAD.replace("b,h,", "h,b,").replace("[kN]", "[N]")
    row = ROW.replace("160,600", "600,160").replace("52.5", "52500").replace("B1", "B2")
    first, second = checks_of(write(tmp_path / "s.csv", f"{HEAD}\n{ROW}\n\nRoof\n{swapped}\n{row}"))
    assert first["values"] == second["values"]


@pytest.mark.parametrize("row", [ROW.replace("notch-reinforcement", ""), "," * 13 + "90", "Total,,,,,,GL24h,160"])
def test_a_row_that_lacks_its_kind_is_no_caption(row, tmp_path):
    assert command("check", write(tmp_path / "s.csv", f"{HEAD}\n{ROW.replace('B1', 'B0')}\n{row}")).status == 2


def test_a_split_number_that_shifts_the_row_is_refused(tmp_path):
    head, row = (text.replace(old, "") for text, old in ((HEAD, ",V_Ed [kN]"), (ROW, ",52.5")))
    ran = command("check", write(tmp_path / "s.csv", f"{head},V_Ed,x\n{row},52.5,\n{row},75,9,"))
    assert ran.status == 2 and "row 3" in ran.err and "row 2" not in ran.err


def test_figures_of_one_load_case_are_not_inherited(tmp_path):
    same = FURTHER.replace("dead", "snow 2").replace("permanent", "short-term")
    path = write(tmp_path / "s.csv", f"{HEAD},k_mod,gamma_M\n{ROW},0.85,1\n{FURTHER}\n{same}")
    found = [(entry["values"]["k_mod"]["value"], entry["values"]["gamma_M"]["value"]) for entry in checks_of(path)]
    assert found == [(0.85, 1), (0.6, 1.3), (0.85, 1.3)]


def test_the_template_keeps_ids_as_text(tmp_path):
    command("new", "zafix", "-o", tmp_path / "t.xlsx")
    table = openpyxl.load_workbook(tmp_path / "t.xlsx")["Checks"]
    assert {table.column_dimensions[c].number_format for c in "AB"} | {table[f"{c}2"].number_format for c in "AB"} == {
        "@"
    }


def test_python_takes_what_pandas_gives():
    frame = pd.DataFrame([inputs("notch-reinforcement", predrilled=True, x=None), {"x": 100.0, "species": "pine"}])
    expected = sheet("notch-reinforcement", predrilled=True, x=None).to_dict()
    for row in (frame.iloc[0], frame.convert_dtypes().iloc[0]):
        assert timbercalc.check("notch-reinforcement", **row).to_dict() == expected
    typed = {"n": np.int64(2), "predrilled": np.bool_(True), "V_Ed": np.float32(52.1), "x": np.nan}
    assert sheet("notch-reinforcement", **typed)["V_Ed"] == 52100
    with pytest.raises(timbercalc.InputError, match="b: missing"):
        sheet("notch-reinforcement", b=np.nan)
    assert len(timbercalc.sweep("notch-reinforcement", "n", np.arange(2, 4), **frame.iloc[0])) == 2
    assert timbercalc.formula("geometry.HALF")(a=np.int64(8)) == 4


# Windows is simulated here.


def test_a_locked_workbook_names_the_cause_and_the_remedy(monkeypatch):
    def locked(*_):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "open", locked)
    ran = command("check", FILES / "base.xlsx")
    assert ran.status == 2 and "Excel" in ran.err and "OneDrive" in ran.err and "use a copy" in ran.err


@pytest.mark.parametrize("name", ["con.csv", "NUL.xlsx", "com1.csv"])
def test_a_name_that_windows_keeps_for_a_device(name, tmp_path, monkeypatch):
    command("check", FILES / "base.xlsx", "-o", tmp_path / "warm.xlsx")  # imports look at the platform too
    monkeypatch.setattr(sys, "platform", "win32")
    ran = command("check", FILES / "base.xlsx", "-o", tmp_path / name)
    assert ran.status == 2 and "device" in ran.err and not (tmp_path / name).exists()


@pytest.mark.parametrize("code", [errno.EPIPE, errno.EINVAL])
def test_a_closed_pipe_ends_quietly(code, monkeypatch, capsys):
    class Closed(io.StringIO):
        def write(self, _):
            raise OSError(code, "closed")

    monkeypatch.setattr(sys, "stdout", Closed())
    assert cli.main(["kinds"]) == 1 and capsys.readouterr().err == ""


def test_a_case_file_that_is_copied_from_a_web_page(tmp_path):
    text = case_text("zafix").replace("format = 1", 'format = "1"').replace(" = ", "\u00a0=\u00a0")
    assert command("check", write(tmp_path / "case.toml", text)).status == 0


BARE = HEAD.replace(" [kN]", "")
ABOVE = "," * 13


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([ROW, HEAD, ROW], "row 1: this check stands above the header"),
        ([FURTHER, HEAD, ROW], "row 1: this check stands above the header"),
        ([f"L1,{FURTHER}", f"Level,{HEAD}", f"L2,{ROW}"], "row 1: this check stands above the header"),
        (["annex,DE", HEAD, ROW], "row 1: 'annex' above the header does not count"),
        ([f"{ABOVE}[kip]", BARE, ROW], "the unit 'kip' does not fit"),
        ([f"{ABOVE}t", BARE, ROW], "the unit 't' does not fit"),
        ([BARE, f"{ABOVE}t", ROW], "the unit 't' does not fit"),
        ([HEAD, ROW, f",Max{',' * 12}150"], "row 3, column C: kind: missing"),
        ([HEAD, ROW, FURTHER.replace("B1", "Bl")], "which 'Bl' is not"),
        ([f"{HEAD},Shear wind", f"{ROW},3"], "begin its heading with #"),
        ([f"{HEAD},L", f"{ROW},3"], "'L' stands twice, as F and Q"),
    ],
)
def test_nothing_is_passed_over_in_silence(lines, message, tmp_path):
    ran = command("check", write(tmp_path / "s.csv", "\n".join(lines)))
    assert ran.status == 2 and message in ran.err


@pytest.mark.parametrize(
    "lines",
    [
        [f",{HEAD}", f"0,{ROW}"],
        [f"{ABOVE}Shear [N]", BARE, ROW.replace("52.5", "52500")],
        [HEAD, ROW, f"B1 Total{ABOVE}52.5"],
        [HEAD, ROW, "# Prepared by,AB,on,2026-01-05"],
        ["Timber:,GL24h", "Schedule (rev B)", HEAD, ROW],
    ],
    ids=["index of pandas", "unit in a label above", "subtotal", "row left out", "title block"],
)
def test_what_surrounds_the_checks_does_no_harm(lines, tmp_path):
    path = write(tmp_path / "s.csv", "\n".join(lines))
    assert command("check", path).status == 0 and checks_of(path) == checks_of(FILES / "base.xlsx")


def test_a_sheet_of_loads_is_not_passed_over(tmp_path):
    book = openpyxl.load_workbook(FILES / "base.xlsx")
    loads = book.create_sheet("Loads")
    for row in (["id", "load_case", "V_Ed [kN]"], ["B1", "wind", 150]):
        loads.append(row)
    book.save(tmp_path / "s.xlsx")
    loads.title = "# Loads"
    book.save(tmp_path / "marked.xlsx")
    assert [command("check", tmp_path / name).status for name in ("s.xlsx", "marked.xlsx")] == [2, 0]
