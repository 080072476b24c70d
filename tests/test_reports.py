"""The calculation report."""

import hashlib
import io
import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import generators
import pypdf
import pytest
import typst
from support import ROOT, case_text, command, sheet, write

import timbercalc
from timbercalc import checks
from timbercalc.core.formula import Formula
from timbercalc.render import lines, reports
from timbercalc.render.blocks import Document, Line
from timbercalc.render.pdf import pdf
from timbercalc.render.sheet_blocks import conditions, steps
from timbercalc.widgets.base import offer

HOSTILE = '<script>alert(1)</script> #panic("x") $a^2$ *b* _c_ \\ ] @ref & "q"'


def pages(path):
    return [page.extract_text() for page in pypdf.PdfReader(path).pages]


@pytest.fixture(scope="module")
def workshop(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "workshop.pdf"
    assert command("report", ROOT / "examples/workshop.toml", "-o", path).status == 0
    return path


def test_the_example_project_gives_a_whole_report(workshop):
    texts, source = pages(workshop), (ROOT / "examples/workshop.toml").read_bytes()
    whole, reader = " ".join(" ".join(texts).split()), pypdf.PdfReader(workshop)
    for number, text in enumerate(texts, 1):
        assert f"{number} of {len(texts)}" in text and "Workshop, timber connections" in text and "Checker" in text
    for expected in ("5 checks: 5 pass", "ETA-11/0425 of 2026-01-07", "ETA-25/0034 of 2025-02-18",
                     f"timbercalc {timbercalc.__version__}",
                     "Readings applied", "Distances in member 1", "Date and signature"):  # fmt: skip
        assert expected in whole
    assert hashlib.sha256(source).hexdigest() in whole.split()
    assert whole.count("model-transcribed") == 1
    assert reader.attachments["input-workshop.toml"] == [source]
    assert [round(float(side)) for side in reader.pages[0].mediabox[2:]] == [595, 842]


@pytest.mark.parametrize("suffix", [".pdf", ".html"])
def test_the_same_input_gives_the_same_bytes_in_another_process(suffix, tmp_path):
    case = write(tmp_path / "case.toml", case_text("zafix"))
    timbercalc.write_report(case, tmp_path / f"a{suffix}")
    subprocess.run(
        [sys.executable, "-m", "timbercalc", "report", "case.toml", "-o", f"b{suffix}"], cwd=tmp_path, check=True
    )
    assert (tmp_path / f"a{suffix}").read_bytes() == (tmp_path / f"b{suffix}").read_bytes()


def test_no_row_is_wider_than_the_page():
    """One line of each formula and each rule that the varied sheets reach, set without scaling."""
    blocks, seen = [], set()
    for kind in checks.NAMES:
        for _, s in generators.cases(kind, 5):
            for step, line in zip(s.steps, [block for block in steps(s) if isinstance(block, Line)], strict=True):
                blocks += [line] * (step.formula not in seen)
                seen.add(step.formula)
            rules = {c.working.formula for c in s.conditions if c.working}
            blocks += conditions(s) if rules - seen else []
            seen |= rules
    assert len(blocks) > 200
    assert pdf(Document("", reports.title_block({}), "", blocks), least_scale=1).startswith(b"%PDF")


def test_a_row_that_is_too_wide_is_detected_and_otherwise_scaled():
    wide = Formula("y = sqrt(" + " + ".join(f"x_{i}" for i in range(60)) + ")", "")
    document = Document("", reports.title_block({}), "", [Line("1", "wide", "", "", lines.formula_line(wide))])
    with pytest.raises(typst.TypstError, match="row too wide"):
        pdf(document, least_scale=1)
    assert "59" in pypdf.PdfReader(io.BytesIO(pdf(document))).pages[0].extract_text()


def test_users_text_stays_text(tmp_path):
    s = sheet("zafix")
    s.id = HOSTILE
    s.save(tmp_path / "a.html", title=HOSTILE, designer=HOSTILE)
    s.save(tmp_path / "a.pdf", title=HOSTILE, designer=HOSTILE)
    markup = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<script" not in markup and "&lt;script&gt;alert(1)" in markup and "<script" not in s._repr_html_()
    assert HOSTILE.replace(" ", "") in re.sub(r"[\s\u200b]", "", pages(tmp_path / "a.pdf")[1])


@pytest.mark.filterwarnings("ignore:.*not PDF/A")
@pytest.mark.parametrize("title", ["Łódź, Ελλάδα, Москва", "木造 🌲", "a\x00\x1bb\ufffe\ue000", "long " * 100])
def test_any_title_gives_a_pdf(title, tmp_path):
    sheet("zafix").save(tmp_path / "a.pdf", title=title)
    assert "Verdict: pass" in pages(tmp_path / "a.pdf")[1]


def is_archival(path):
    return b"<pdfaid:part>3" in pypdf.PdfReader(path).root_object["/Metadata"].get_data()


@pytest.mark.parametrize("title", ["Łódź", "木造", "Hall 🌲", "مبنى"])
def test_a_pdf_is_pdf_a_or_the_command_says_that_it_is_not(title, tmp_path):
    case = write(tmp_path / "case.toml", case_text("zafix", {"title": title}))
    for name in ("report", "review"):
        ran = command(name, case, "-o", tmp_path / "a.pdf")
        assert ran.status == 0 and is_archival(tmp_path / "a.pdf") != ("not PDF/A" in ran.err)


def test_python_and_the_form_tell_of_a_letter_that_no_font_has(tmp_path, monkeypatch):
    with pytest.warns(UserWarning, match="a.pdf: This PDF is not PDF/A"):
        sheet("zafix").save(tmp_path / "a.pdf", title="Hall \U0003fffd")
    assert not is_archival(tmp_path / "a.pdf")
    monkeypatch.chdir(tmp_path)
    status = SimpleNamespace(value="")
    offer(status, "a", ".pdf", (tmp_path / "a.pdf").read_bytes())
    assert "not PDF/A" in status.value


def test_the_html_report_needs_no_network(tmp_path):
    sheet("screw-connection").save(tmp_path / "a.html")
    markup = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert set(re.findall(r'(?:href="|src="|url\()(\w+):', markup)) == {"data"}


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    target = write(tmp_path / "out.html", "the old report")

    def locked(self, other):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(timbercalc.InputError, match="open in another program"):
        sheet("zafix").save(target)
    assert target.read_bytes() == b"the old report" and list(tmp_path.iterdir()) == [target]


def test_a_utilisation_just_above_one_never_prints_as_one():
    s = sheet("zafix", F_v_Ed=None, F_t_Ed=5.7 * 0.9 / 1.3 * 1.0002)
    assert "Verdict: fail. Utilisation 1.01." in s._repr_html_()
