"""An engineer's way from the start page to a PDF, in a real JupyterLab."""

import os

import pypdf
import pytest
from browser import CHROMIUM, enter, jupyterlab, open_form
from support import case_text, write


@pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("TIMBERCALC_NEEDS_BROWSER"),
    reason="no browser: install Chromium, or set TIMBERCALC_BROWSER to the path of Chrome or Edge",
)
def test_change_an_input_see_the_verdict_change_and_get_the_pdf(tmp_path):
    with jupyterlab(tmp_path / "notebooks") as (page, url):
        page.goto(url.format(""))
        page.get_by_role("cell", name="Check a screwed connection").wait_for()  # the start page opens by itself

        open_form(page, url, "ETA-11-0425/combined.ipynb")
        banner = page.locator(".tc-beside .banner")
        assert "Verdict: pass" in banner.inner_text()

        enter(page, "F_v_Ed", "lots")
        page.locator(".tc-input-F_v_Ed").get_by_text("is not a number").wait_for()
        banner.get_by_text("No result").wait_for()

        enter(page, "F_v_Ed", "12,5 kN")
        banner.get_by_text("Verdict: fail").wait_for()

        page.get_by_role("button", name="Save PDF").click()
        with page.expect_download() as download:
            page.locator(".tc-saved a").click()
        download.value.save_as(tmp_path / "report.pdf")

        case = write(tmp_path / "case.toml", case_text("screw-connection"))
        for _ in range(2):  # the browser itself holds back a file that equals the last one
            with page.expect_file_chooser() as chooser:
                page.get_by_role("button", name="Load a case file").click()
            chooser.value.set_files(case)
            banner.get_by_text("Verdict: pass").wait_for()
            enter(page, "F_v_Ed", "12,5 kN")
            banner.get_by_text("Verdict: fail").wait_for()

    text = "".join(sheet.extract_text() for sheet in pypdf.PdfReader(tmp_path / "report.pdf").pages)
    assert "Verdict: fail" in text and "12.5 kN" in text
    assert (tmp_path / "report.pdf").read_bytes() == (tmp_path / "notebooks/saved/screw-connection-1.pdf").read_bytes()
