"""The two depths of report, their finish, and sheets with several load cases."""

import io
import re

import generators
import pypdf
import pytest
from PIL import Image
from support import case_text, command, inputs, screw, sheet, write

import timbercalc
from timbercalc import checks
from timbercalc.core import tracing
from timbercalc.core.numbers import decimal_mark
from timbercalc.files import case_file, projects
from timbercalc.render import reports
from timbercalc.render.blocks import Heading, Line, Paragraph, Table, flat
from timbercalc.render.words import amount, sentence

KINDS = [name for name, kind in checks.kinds().items() if not kind.own]
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="10">{}</svg>'


def document(tables, brief=False, **about):
    return reports.build(projects.parse("a.toml", case_file.dumps(tables, about).encode()), brief=brief)[0]


def reader(tables, brief=False, **about):
    return pypdf.PdfReader(io.BytesIO(reports.to_bytes(document(tables, brief, **about), ".pdf")))


def lengths(pdf):
    """The pages of each sheet, by the bookmarks."""
    marks = [mark for mark in pdf.outline if not isinstance(mark, list) and mark.title.startswith("Sheet")]
    starts = [*map(pdf.get_destination_page_number, marks), len(pdf.pages)]
    return [end - start for start, end in zip(starts, starts[1:], strict=False)]


def lines(found):
    return [block for block in flat(found.blocks) if isinstance(block, Line)]


def test_the_examples_fit_41_pages_in_brief():
    pdf = reader([{"id": kind, "kind": kind} | inputs(kind) for kind in KINDS], True, firm="A firm")
    assert len(pdf.pages) <= 41 and len(lengths(pdf)) == 19 and max(lengths(pdf)) <= 2
    assert re.search(rf"Sheet 19\. {KINDS[-1]}.*\d\d", "".join(page.extract_text() for page in pdf.pages[:3]))


def test_the_longest_failing_sheets_with_many_load_cases_fit_two_pages():
    tables = []
    for kind, load in {
        "insulation-alternating": "s_k",
        "insulation-perpendicular": "s_k",
        "jointed-beam": "V_Ed",
    }.items():
        tables += [
            {"id": kind, "load_case": f"LC {i}", "kind": kind} | inputs(kind, **{load: 9 * i}) for i in range(1, 12)
        ]
    assert lengths(reader(tables, True, firm="A firm")) == [2, 2, 2]


def test_the_brief_has_every_step_behind_the_utilisation_under_its_number_in_the_full_report():
    tables = [{"kind": "screw-connection"} | inputs("screw-connection")]
    full, brief = ({line.number: line.math.latex() for line in lines(document(tables, b))} for b in (False, True))
    assert brief.items() < full.items()
    titles = " ".join(line.title for line in lines(document(tables, True)))
    assert "Mode f" in titles and "Mode a" not in titles and "Utilisation: lateral load" in titles


@pytest.mark.parametrize("kind", KINDS)
def test_each_printed_step_has_a_use_and_all_that_it_needs(kind):
    for _, s in generators.cases(kind, 10):
        printed, made = tracing.printed(s), {step.name for step in s.steps}
        names, used = {step.name for step in printed}, {name for step in printed for name in step.names}
        assert used & made <= names
        if s.verifications and not s.stopped:
            ends = {v.name for v in s.verifications} | tracing.ruled(s) | s.consulted | set(tracing.outputs(s))
            assert {name for name in names - used - ends if not name.endswith("_Rk")} == set()


def test_no_axial_design_step_is_printed_without_an_axial_load():
    lateral = screw(F_ax_Ed=None)
    assert "F_ax_Rd" in lateral.values and "Design axial resistance" not in lateral._repr_html_()
    assert "Design axial resistance" in screw()._repr_html_()


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (3453553428732.0, "3.454·10¹²"),
        (5e7, "50·10⁶"),
        (999999.0, "999999"),
        (999.96e6, "1·10⁹"),
        (-1.5e-5, "-15·10⁻⁶"),
    ],
)
def test_powers_of_ten(value, text):
    assert amount(value, "") == text


def test_no_sheet_prints_a_long_row_of_digits():
    for kind in KINDS:
        assert not re.findall(
            r"(?<![\d.])\d{7,}", re.sub(r"<style>.*?</style>|<[^>]*>", " ", sheet(kind)._repr_html_(), flags=re.S)
        )


def test_the_decimal_comma_leaves_clauses_names_and_the_users_text_alone():
    with decimal_mark(","):
        assert sentence("Timtec 3.0 of 4.5 mm needs 1.8 d_s and k = 0.7 (ETA-12/0197, 3.11; Table 8.2)") == (
            "Timtec 3.0 of 4,5 mm needs 1,8 d_s and k = 0,7 (ETA-12/0197, 3.11; Table 8.2)"
        )
    table = {"id": "Axis 2.5 mm", "kind": "zafix", "note": "2.5 mm"} | inputs("zafix")
    text = " ".join(page.extract_text() for page in reader([table], decimal=",").pages)
    assert "Utilisation 0,76" in text and "0.76" not in text and "Axis 2.5 mm" in text and "note: 2.5 mm" in text
    assert amount(0.5, "") == "0.5"


def test_load_cases_share_a_sheet_and_each_resistance_stands_once():
    loads = {
        "dead": {"F_v_Ed": 5.5, "load_duration": "permanent"},
        "snow": {"F_v_Ed": 6.5},
        "wind": {"F_v_Ed": 1, "F_ax_Ed": 1},
    }
    base = {"id": "Tie", "kind": "screw-connection"} | inputs("screw-connection", F_ax_Ed=None)
    found = document([base | {"load_case": name} | given for name, given in loads.items()])
    headings = [block.text for block in found.blocks if isinstance(block, Heading)]
    assert [text for text in headings if text.startswith(("Sheet", "Further"))] == [
        "Sheet 1. Tie, dead: Screwed connection",
        "Further for the load case wind",
    ]
    titles = [line.title for line in lines(found)]
    assert titles.count("Yield moment") == titles.count("Design axial resistance of the connection") == 1
    assert [line.number for line in lines(found)] == [str(n) for n in range(1, len(titles) + 1)]
    (table,) = (block for block in found.blocks if isinstance(block, Table) and block.header[0] == "Load case")
    assert table.rows[0][0].small == "governs" and "k_mod = 0.6" in table.rows[0][1]  # 5.5 / 0.6 > 6.5 / 0.8


def test_the_fastener_schedule_has_each_connection_once_and_marks_one_that_fails():
    base = {"id": "Tie", "kind": "screw-connection"} | inputs("screw-connection", predrilled=True)
    found = document([base | {"load_case": "a"}, base | {"load_case": "b", "F_v_Ed": 60}])
    (table,) = (block for block in found.blocks if isinstance(block, Table) and "Pre-drilling" in block.header)
    ((name, product, _, size, number, drill),) = table.rows
    assert (name.small, product, number) == ("does not pass", "GoFix ZSS", "4") and "8 × 200" in size and "mm" in drill


def picture(kind, size=(60, 20)):
    Image.new("RGB", size, "red").save(out := io.BytesIO(), kind)
    return out.getvalue()


@pytest.mark.parametrize("suffix", [".pdf", ".html"])
@pytest.mark.parametrize(
    ("name", "content", "attached"),
    [
        ("a.png", picture("PNG"), "logo.png"),
        ("b.PNG", picture("JPEG"), "logo.jpg"),
        ("c.svg", SVG.format("<path d='M0 0h9v9z'/>"), "logo.svg"),
    ],
    ids=["png", "misnamed jpeg", "svg"],
)
def test_firm_and_logo_are_printed_attached_and_give_the_same_bytes(name, content, attached, suffix, tmp_path):
    logo = write(tmp_path / name, content)
    case = write(tmp_path / "case.toml", case_text("zafix", {"firm": "<Oak & Co>", "logo": name}))
    first, second = (tmp_path / f"{n}{suffix}" for n in (1, 2))
    for path in (first, second):
        assert command("report", case, "--brief", "-o", path).status == 0
    assert first.read_bytes() == second.read_bytes() and timbercalc.review_file(first)["report_flags"] == []
    if suffix == ".pdf":
        pdf = pypdf.PdfReader(first)
        assert pdf.attachments[attached] == [logo.read_bytes()] and all(
            "<Oak & Co>" in p.extract_text() for p in pdf.pages
        )
    else:
        assert "&lt;Oak &amp; Co&gt;" in first.read_text(encoding="utf-8")


BAD_LOGOS = {
    "missing": ("a.png", None, "cannot be read"),
    "elsewhere": ("../a.png", None, "in the same folder"),
    "gif": ("a.gif", b"GIF89a", "PNG, JPEG or SVG"),
    "cut short": ("a.png", picture("PNG")[:50], "cannot be read"),
    "heavy": ("a.png", bytes(2_000_001), "up to 2 MB"),
    "wide": ("a.png", picture("PNG", (5001, 2)), "5000 pixels"),
    "script": ("a.svg", SVG.format("<script/>"), "has a script"),
    "link": ("a.svg", SVG.format('<image href="report.json"/>'), "needs another file"),
    "entity": ("a.svg", '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG, "cannot be read"),
    "no size": ("a.svg", SVG.replace('"40"', '"0"'), "cannot be set"),
}


@pytest.mark.parametrize("fault", BAD_LOGOS)
def test_a_bad_logo_gets_a_message_and_no_report(fault, tmp_path):
    name, content, message = BAD_LOGOS[fault]
    if content:
        write(tmp_path / name, content)
    ran = command("report", write(tmp_path / "a.toml", case_text("zafix", {"logo": name})), "-o", tmp_path / "a.pdf")
    assert ran.status == 2 and message in ran.err and not (tmp_path / "a.pdf").exists()


def test_a_decimal_mark_is_a_point_or_a_comma(tmp_path):
    ran = command("check", write(tmp_path / "a.toml", case_text("zafix", {"decimal": ";"})))
    assert ran.status == 2 and 'allowed: "." or ","' in ran.err


def load_case(name, **changes):
    return {"id": "A", "load_case": name, "kind": "screw-connection"} | inputs("screw-connection", **changes)


def table_rows(found, heading):
    tables = (block for block in flat(found.blocks) if isinstance(block, Table) and heading in block.header)
    return [row for table in tables for row in table.rows]


def text_of(found):
    return " ".join(block.text for block in flat(found.blocks) if isinstance(block, Paragraph | Heading))


def test_a_load_case_outside_the_scope_hides_no_failure():
    loads = {"a": 2, "b": 3, "over": 40, "less": 30}
    tables = [*(load_case(name, F_v_Ed=load) for name, load in loads.items()), load_case("long", L=5000)]
    brief = document(tables, brief=True)
    listed = [(row[1].small.split(",")[0], row[-1].text) for row in table_rows(brief, "Sheet")]
    assert listed == [("over", "fail"), ("long", "outside-scope")]
    assert re.search("cannot be worked out.*Verdict: outside-scope.*can be worked out: over", text_of(brief))
    in_full = {(line.number, line.math.latex()) for line in lines(document(tables))}
    assert lines(brief) and {(line.number, line.math.latex()) for line in lines(brief)} <= in_full


def test_load_cases_that_describe_different_joints_are_named():
    found = document([load_case("one", n=3, L=200), load_case("two", n=5, L=220)])
    assert [row[0].small.split(";")[0] for row in table_rows(found, "Pre-drilling")] == ["only in one", "only in two"]
    assert "A describe different joints" in text_of(found)
    assert "different joints" not in text_of(document([load_case("one"), load_case("two", F_v_Ed=1, F_ax_Ed=1)]))


def test_the_brief_has_the_strictest_conditions_and_each_clause_once():
    joint = {"product": "GoFix ZSS", "d": 8, "t_1": 80}
    tables = [load_case("lat", F_v_Ed=40, F_ax_Ed=None, **joint), load_case("ax", F_v_Ed=None, F_ax_Ed=1, **joint)]
    rows = table_rows(document(tables, brief=True), "Condition")
    assert {(row[0], row[1]) for row in rows if len(row) > 1 and "Thickness" in row[0]} == {
        ("Thickness (ax)", "≥ 80 mm")
    }
    for clauses in (row[0].text.partition(" (")[2][:-1].split("; ") for row in rows if len(row) == 1):
        assert len(set(clauses)) == len(clauses)


def test_own_calculations_with_load_cases():
    text = "F = {}  # kN\nR = 10  # kN\nverify F <= R"
    tables = [{"id": "B", "load_case": f"LC {F}", "kind": "calculation", "lines": text.format(F)} for F in (5, 7)]
    found = document([load_case(""), *tables])
    assert [row[1] for row in table_rows(found, "Loads")] == ["F = 5 kN", "F = 7 kN"]
    assert "1 connection and 1 own calculation." in text_of(found) and "does not judge" not in text_of(found)


def test_the_inputs_keep_their_columns_and_the_site_gets_no_advice_on_inputs():
    found = document([{"id": "A", "kind": "idefix"} | inputs("idefix")])
    assert all("give e_H" not in row[1] for row in table_rows(found, "The site must ensure"))
    (table,) = (block for block in found.blocks if isinstance(block, Table) and "Key" in block.header)
    rows = [row for row in table.rows if len(row) > 1]
    assert sum(table.widths) == 100 and table.widths[1] > max(len(row[1]) for row in rows)
    assert any(row[3].endswith("\N{NO-BREAK SPACE}N") for row in rows)
