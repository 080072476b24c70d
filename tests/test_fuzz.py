"""The project's own parsers, fuzzed with a fixed seed. Each gives a value or a message, never a traceback."""

import contextlib
import math

from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import ROOT, case_text, sheet

from timbercalc import InputError, checks
from timbercalc.files import projects, results, spreadsheets
from timbercalc.review import claims, submissions

fuzz = settings(max_examples=300, deadline=None, derandomize=True, database=None)
INPUTS = checks.find("screw-connection").inputs
NUMBERS = st.text("0123456789.,eE+-− '_kNm²°%\u00a0٣", max_size=12) | st.text(max_size=8)
ZAFIX = sheet("zafix")


@st.composite
def damaged(draw, content):
    content = bytearray(content)
    pieces = st.binary(max_size=4) | st.sampled_from(
        [b'"', b"\n", b"[", b",", b";", b"=", b"nan", b"1e999", b"-", b"[[check]]\n", b"true"]
    )
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        content[start : start + draw(st.integers(0, 6))] = draw(pieces)
    return bytes(content)


def run(name, content):
    try:
        found = [result for _, _, result in results.run(projects.parse(name, content))]
    except InputError as error:
        assert str(error).startswith(name)
    else:
        assert found and all(result.problems or result.verdict for result in found)
        spreadsheets.to_csv(*results.table(found))


@fuzz
@given(NUMBERS)
@example("1e999")
@example("1.2.3")
@example(",")
@example("5 mN")
def test_quantities(text):
    with contextlib.suppress(ValueError):
        value = INPUTS["F_v_Ed"].parse(text)
        assert math.isfinite(value) and value >= 0 and text != "5 mN"


@fuzz
@given(st.floats(0.1, 1e5), st.sampled_from([("mm", 1), ("cm", 10), ("m", 1000)]), st.sampled_from(".,"))
def test_a_written_quantity_reads_back(value, unit, mark):
    text = f"{value / unit[1]:.10f} {unit[0]}".replace(".", mark)
    assert math.isclose(INPUTS["t_1"].parse(text), value, rel_tol=1e-5)


@fuzz
@given(st.text(max_size=30))
def test_product_names(text):
    try:
        assert INPUTS["product"].parse(text) in INPUTS["product"].options
    except ValueError as error:
        assert "is not known" in str(error)


@fuzz
@given(
    st.sampled_from(["F_v_Rd", "utilisation", "verdict", "K_ser"]),
    NUMBERS | st.integers() | st.decimals() | st.booleans(),
)
@example("F_v_Rd", "0e999")
def test_claims(symbol, raw):
    with contextlib.suppress(ValueError):
        claim = claims.parse(ZAFIX, symbol, raw)
        assert math.isfinite(claim.margin) and (isinstance(claim.claimed, str) or math.isfinite(claim.claimed))


@fuzz
@given(damaged(case_text("screw-connection").encode()))
@example(b"format = 1\n[[check]]\nkind = []\nid = {}")
@example(b"format = 1\n[[check]]\nkind = 0x" + b"f" * 6000)
@example(b"format = 1\n[[check]]\nkind = 'zafix'\nb = 1e9999999999999999999999")
def test_case_files(content):
    run("case.toml", content)


@fuzz
@given(damaged((ROOT / "examples/schedule.csv").read_bytes()))
def test_csv_schedules(content):
    run("schedule.csv", content)


@settings(fuzz, max_examples=100)
@given(damaged(spreadsheets.to_xlsx(*spreadsheets.template_table(checks.find("zafix")))))
def test_workbooks(content):
    run("schedule.xlsx", content)


@settings(fuzz, max_examples=30)
@given(damaged((ROOT / "tests/data/report_format_1.pdf").read_bytes()))
def test_reports(content):
    with contextlib.suppress(InputError):
        assert submissions.parse("report.pdf", content).project.name == "case.toml"
