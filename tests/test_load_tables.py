"""Load tables."""

import math

import openpyxl
import pypdf
import pytest
from support import command, shown

import timbercalc
from timbercalc import InputError, load_table
from timbercalc.studies import table_plans
from timbercalc.widgets import LoadTables, workspace

# ETA-13/0523, Tables B.1 and B.3, 350 kg/m³, in N: axial, lateral with a thin plate, lateral with a thick plate.
PRINTED = {
    ("GH nail", 4, 35): (750, 1033, 1691),
    ("GH nail", 4, 60): (1500, 1790, 2364),
    ("GH nail", 4, 100): (2400, 2341, 2814),
    ("GH nail", 6, 100): (3600, 3943, 4980),
    ("GH screw", 5, 50): (2415, 1686, 2134),
    ("GH screw", 5, 70): (3465, 1948, 2397),
}


@pytest.mark.parametrize(("size", "printed"), PRINTED.items())
def test_gh_cells_are_those_of_annex_b_rounded_down(size, printed):
    product, d, length = size
    table = load_table(product, diameters=d, lengths=length, timbers="C24")
    thin_axial, thin, _, thick = table["R_k [kN]"]
    for cell, newtons in zip((thin_axial, thin, thick), printed, strict=True):
        assert newtons - 10.5 < 1000 * cell <= newtons + 0.5  # the ETA rounds to the nearest N


def test_a_screw_through_steel_against_a_derivation():
    # ETA-12/0197, 3.9: withdrawal 11 N/mm² × 8 mm × thread at 350 kg/m³, the thread being L - 11 mm; steel 21.5 kN.
    # EN 1995-1-1: k_mod = 0.9 and 1.3 for the timber, 1.25 for the steel.
    table = load_table(
        "Timtec plus VG", diameters=8, lengths=[120, 400], thicknesses=10, side="steel", timbers="C24",
        load_duration="short-term",
    )  # fmt: skip
    short, long = table[table["load"] == "axial"].to_dict("records")
    assert (short["R_k [kN]"], short["R_d [kN]"]) == (9.59, 6.64)  # 9592 N, 6640.6 N
    assert (long["R_k [kN]"], long["R_d [kN]"]) == (21.5, 17.2)
    assert "withdrawal" in short["governing mode"] and "tensile" in long["governing mode"]
    assert any("short-term" in text for text in table.attrs["conditions"])


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"lengths": 60}, "short of member 2"),
        ({"lengths": 100}, "Thread on the point side"),
        ({"lengths": 700}, "Outside the scope"),
        ({"lengths": "200/190"}, ""),
        ({"thicknesses": 10}, "Thickness"),
        ({"timbers": "D70"}, "Outside the scope"),
    ],
)
def test_a_case_that_does_not_pass_has_a_reason_and_no_figure(changes, reason):
    table = load_table("GoFix ZSS", **{"diameters": 8, "lengths": 200, "thicknesses": 80, "timbers": "C24"} | changes)
    assert table[["R_k [kN]", "R_d [kN]"]].isna().all(axis=None)
    assert all(text and reason in text for text in table["reason"])


@pytest.mark.parametrize(("product", "kind"), [("IF 406", "idefix"), ("ZF 30", "zafix")])
def test_a_connectors_design_value_is_the_most_that_its_check_passes(product, kind):
    case = {"product": product, "timber": "C24", "b": 120, "h": 240, "service_class": 1, "load_duration": "medium-term"}
    table = load_table(product, sections=[(120, 240)], timbers="C24")
    for load, value in zip(("F_t_Ed", "F_v_Ed"), table["R_d [kN]"], strict=True):
        at, above = (timbercalc.check(kind, **case, **{load: value + more}) for more in (0, 0.01))
        assert at.verdict == "pass" != above.verdict and above.utilisation > 1


def test_every_product_gives_figures_or_reasons():
    for product, kind in table_plans.products().items():
        lists = {"lengths": 100, "thicknesses": 40} if kind.name == "screw-connection" else {}
        try:
            table = load_table(product, timbers="C24", **lists)
        except InputError as error:
            assert "not legible" in str(error)
            continue
        for row in table.to_dict("records"):
            has_figure = row["R_d [kN]"] is not None and not math.isnan(row["R_d [kN]"])
            assert has_figure == bool(row["governing mode"]) != bool(row["reason"]), row


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["GoFix ZZS"], "product: 'GoFix ZZS' has no load table"),
        (["GH nail", "--diameters", "5"], "diameters: GH nail has no diameter of 5 mm; allowed: 4, 6."),
        (["GH nail", "--lengths", "-5"], "lengths: '-5' is not allowed; allowed: 0.1 to"),
        (["GH nail", "--lengths", "50/40"], "lengths: '50/40' cannot be used; allowed: a length."),
        (["GH nail", "--timbers", "C23"], "timbers: 'C23' is not known"),
        (["GH nail", "--side", "C24"], "side: 'C24' has no meaning for GH nail"),
        (["GH nail", "--set", "F_v_Ed=3"], "F_v_Ed: '3' cannot be used"),
        (["GH nail", "--set", "annex"], "allowed: input=value"),
        (["GH nail", "--set", "service_class=4"], "service_class: '4' is not allowed"),
        (["ZF 30", "--sections", "120"], "sections: '120' cannot be used; allowed: width x depth"),
        (["GH nail", "--thicknesses", *range(1, 200)], "up to 3000"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(arguments, message, tmp_path):
    ran = command("table", *arguments, "-o", tmp_path / "a.xlsx")
    assert ran.status == 2 and message in ran.err and not list(tmp_path.iterdir())


def test_both_files_hold_figures_modes_reasons_and_conditions_as_text(tmp_path):
    text = "=1+1 #panic() <b>"
    arguments = ["GoFix ZSS", "--diameters", 8, "--lengths", 100, "200/80", "--thicknesses", 80, "--timbers", "C24"]
    for name in ("a.xlsx", "a.pdf"):
        assert command("table", *arguments, "--set", f"product_name={text}", "-o", tmp_path / name).status == 0
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames == ["Conditions", "Axial", "Lateral", "Cells"]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    _, short, long = book["Axial"].values
    assert short[4:6] == (None, None) and "Thread on the point side" in short[6]
    assert long[2:] == (200, 80, 2.52, 1.55, "head pull-through")  # 12 N/mm² × 14.5², ETA-11/0425, 3.4; × 0.8 / 1.3
    pages = " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "a.pdf").pages).split())
    for part in ("2.52 / 1.55", "head pull-through", "Thread on the point side", "25 d", "ETA-11/0425", text):
        assert part in pages


def test_the_form_saves_and_drops_a_table_when_a_field_changes(tmp_path, monkeypatch):
    monkeypatch.setattr(workspace, "saved", lambda: tmp_path)
    form = LoadTables("GH nail", diameters="4", lengths="35; 60", timbers="C24")
    form.save(".xlsx")
    assert "1.50 / 0.92" in shown(form.widget) and (tmp_path / "load-table-GH-nail.xlsx").exists()
    form.product.value = "ZF 30"
    assert form.table is None and "1.50 / 0.92" not in shown(form.widget)
    form.run()
    assert "ZF 30 in C24" in shown(form.widget)
