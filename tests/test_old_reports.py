"""Reports that released versions wrote. They are never made again: later versions must take them as they are."""

import io

import pypdf
import pytest
from support import DATA, command, write

import timbercalc

HTML = (DATA / "report_format_1.html").read_text(encoding="utf-8")


def faults(path):
    """The flags, less the two that only say that program and data have changed."""
    return [flag for flag in timbercalc.review_file(path)["report_flags"] if "has changed:" not in flag]


@pytest.mark.parametrize("name", ["report_format_1.pdf", "report_format_1.html", "workshop_1.0.0.pdf"])
def test_a_report_of_release_1_is_not_accused(name):
    assert faults(DATA / name) == []
    checks = timbercalc.review_file(DATA / name)["checks"]
    assert {claim["status"] for found in checks for claim in found["claims"]} == {"agrees"}
    ran = command("review", DATA / name)
    assert ran.status == 0 and "from version 1.0.0" in ran.out


def test_a_report_of_1_3_with_load_cases_is_not_accused():
    assert faults(DATA / "load_cases_1.3.0.pdf") == []


@pytest.mark.parametrize(
    ("printed", "forged", "named"),
    [
        ("Utilisation 0.76", "Utilisation 0.66", "the record has pass, utilisation 0.76"),
        ("<td>0.76</td>", "<td>0.66</td>", "no row for sheet 1"),
        ("<td>0.39</td>", "<td>0.29</td>", "a verification prints 0.29"),
        ("3.946 kN", "4.946 kN", "a result prints 4.946 kN"),
        ("<mn>11518</mn>", "<mn>12518</mn>", "step 6 prints 12518"),
        ("<mn>0.84</mn>", "<mn>0.94</mn>", "the numbers in step 6"),
        ("3 kN = 3000 N", "6 kN = 6000 N", "F_v_Ed prints as 6"),
        ("<td>C24</td>", "<td>C30</td>", "timber does not print as 'C24'"),
        ("350 kg/m³</td><td>EN", "380 kg/m³</td><td>EN", "rho_k prints as 380"),
    ],
)
def test_a_changed_figure_in_an_old_report_is_caught(printed, forged, named, tmp_path):
    assert printed in HTML
    assert named in " ".join(faults(write(tmp_path / "forged.html", HTML.replace(printed, forged))))


def test_an_old_pdf_with_a_page_of_another_sheet_is_caught(tmp_path):
    writer, out = pypdf.PdfWriter(clone_from=DATA / "report_format_1.pdf"), io.BytesIO()
    writer.remove_page(2)
    writer.insert_page(pypdf.PdfReader(DATA / "workshop_1.0.0.pdf").pages[3], 2)
    writer.write(out)
    assert "do not match" in faults(write(tmp_path / "forged.pdf", out.getvalue()))[0]


@pytest.mark.parametrize(
    ("check", "named", "outcome"),
    [
        ("new verification", "Splitting at the tips of the screws [EN 1995-1-1 (8.2)] is new", "from pass to fail"),
        ("clash", "clash: The screw runs 81 mm out of the end of member 1", "from pass to fail"),
        ("condition", "in the plane of the panel (90 °; at most 0 °) [ETA-11/0425, 3.4]", "from pass to fail"),
        ("step", "Head pull-through [ETA-11/0425, 3.4] gave F_head_Rk = 2523 N", "stays pass"),
        ("scope", "GoFix TSS 8 has no tip SBS2 (ETA-11/0425, Annex A)", "from pass to outside-scope"),
        ("lifted", "Not met: Depth of the joist against the screws", "from fail to pass"),
    ],
)
def test_a_rule_that_was_corrected_since_is_named(check, named, outcome, corrected):
    assert [flag for flag in corrected["report_flags"] if "has changed:" not in flag] == []
    (comment, *_) = next(found["comments"] for found in corrected["checks"] if found["id"] == check)
    assert comment.startswith("Corrected since version 1.0.0") and named in comment and outcome in comment


@pytest.fixture(scope="module")
def corrected():
    return timbercalc.review_file(DATA / "corrected_1.0.0.pdf")
