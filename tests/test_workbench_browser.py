"""A whole job in the workbench, in a real browser that may reach nothing but the server.

With TIMBERCALC_SCREENSHOTS set to a folder, each step leaves its picture there.
"""

import os
import re
from pathlib import Path

import pypdf
import pytest
from browser import CHROMIUM, served
from playwright.sync_api import expect
from support import case_text, command, write

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("TIMBERCALC_NEEDS_BROWSER"),
    reason="no browser: install Chromium, or set TIMBERCALC_BROWSER to the path of Chrome or Edge",
)
expect.set_options(timeout=60_000)


class User:
    def __init__(self, page):
        self.page, self.verdict = page, page.locator(".tc-verdict .banner")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=isinstance(name, str)).click()

    def field(self, name):
        return self.page.locator(f".tc-input-{name} input:visible")

    def sees(self, text, picture=""):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()
        if picture and (folder := os.environ.get("TIMBERCALC_SCREENSHOTS")):
            self.page.wait_for_timeout(1200)
            self.page.screenshot(path=Path(folder, f"{picture}.png"))

    def add(self, task, name, maker):
        self.press("Add a check")
        self.sees("What do you want to check?", "03-tasks")
        self.press(re.compile(task))
        self.page.get_by_label("Name of the check").fill(name)
        self.sees("Whose product?", "04-maker")
        self.press(re.compile(maker))
        self.sees("Verdict: pass", f"05-{name}")

    def choose(self, button, path):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files(path)


def test_a_job_from_its_start_to_revision_b_and_back_after_a_restart(tmp_path):
    folder = tmp_path / "notebooks"
    with served(folder) as (page, url):
        user = User(page)
        page.goto(url.format(""))
        user.sees("Your jobs", "01-start")
        page.get_by_label("Title of the new job").fill("Barn")
        page.keyboard.press("Enter")
        user.sees("no checks yet", "02-job")
        for task, name, maker in [("Reinforce a notch", "Notch", "GoFix"), ("Hang a joist", "Joist", "IdeFix")]:
            user.add(task, name, maker)
            user.press("Barn")
        user.add("Screw two members", "Tie", "Timtec")

        user.field("a_1").fill("30")
        user.sees("Verdict: fail")
        user.sees("Do it", "06-fails")
        assert "drop-shadow" in page.locator(".tc-beside .of-a_1").first.evaluate("e => getComputedStyle(e).filter")
        user.press(re.compile("Do it: .*a_1"))
        user.sees("Verdict: pass", "07-mended")

        user.field("t_2").fill("")
        page.keyboard.type("16 c")
        user.sees("the unit 'c' does not fit")
        page.reload()
        expect(user.field("t_2")).to_have_value("16 c")
        user.sees("No result", "08-reloaded")
        user.field("t_2").press("End")
        page.keyboard.type("m")
        user.sees("Verdict: pass")

        user.press("Barn")
        user.sees("3 checks: 3 pass", "09-three")
        user.press("Issue the report")
        user.sees("It cannot be undone", "10-issue")
        user.press("Issue revision A")
        user.sees("As issued in revision A", "11-issued")

        user.press("Notch")
        user.field("V_Ed").fill("31")
        user.press("Barn")
        user.sees("Changed since revision A")
        user.press("Issue the report")
        user.sees("31 kN", "12-changes")
        user.press("Issue revision B")
        user.sees("As issued in revision B", "13-issued")

    with served(folder) as (page, url):
        user = User(page)
        page.goto(url.format(""))
        user.sees("3 checks: 3 pass")
        user.sees("31 kN", "14-restarted")
        texts = {}
        for name in "AB":
            with page.expect_download() as download:
                user.press(f"Download Barn-{name}.pdf")
            download.value.save_as(tmp_path / f"{name}.pdf")
            texts[name] = " ".join(sheet.extract_text() for sheet in pypdf.PdfReader(tmp_path / f"{name}.pdf").pages)
        assert "Changes since revision A" in texts["B"] and "31 kN" in texts["B"] and "31 kN" not in texts["A"]
        assert command("report", folder / "saved/Barn.toml", "-o", tmp_path / "again.pdf").status == 0
        assert (tmp_path / "again.pdf").read_bytes() == (tmp_path / "B.pdf").read_bytes()

        _the_keyboard_reorders(user)
        _a_product_is_found_and_a_claim_judged(user)
        _large_uploads_are_taken_or_refused(user, tmp_path)
        _a_lost_kernel_greys_the_verdict(user, url)


def _the_keyboard_reorders(user):
    page = user.page
    page.get_by_role("button", name="Move down Notch").focus()
    for order in (["Joist", "Notch", "Tie"], ["Joist", "Tie", "Notch"]):
        page.keyboard.press("Enter")
        expect(page.locator(".checks button.link")).to_have_text(order)
    page.get_by_role("button", name="Rename Joist").press("Enter")
    expect(page.get_by_label("New name")).to_be_focused()
    page.keyboard.type("Purlin\n")
    expect(page.locator(".checks button.link")).to_have_text(["Purlin", "Tie", "Notch"])


def _a_product_is_found_and_a_claim_judged(user):
    user.press("Purlin")
    user.press("Find a product")
    user.sees("with the least effort first", "14-products")
    take = user.page.get_by_role("button", name="Take IF").last
    product = take.get_attribute("aria-label").removeprefix("Take ").partition(",")[0]
    take.click()
    expect(user.page.get_by_label("Product", exact=True)).to_have_value(product)
    user.press("Claimed figures")
    user.page.get_by_label("Claimed utilisation").fill("0.10")
    user.sees("unsafe", "14-claims")
    user.press("Barn")


def _large_uploads_are_taken_or_refused(user, folder):
    command("report", write(folder / "a.toml", case_text("zafix")), "-o", folder / "a.pdf")
    scanned = pypdf.PdfWriter(clone_from=folder / "a.pdf")
    scanned.add_attachment("scan.bin", os.urandom(12_000_000))
    scanned.write(folder / "large.pdf")
    user.press("All jobs")
    user.press("Review someone's submission")
    user.choose("Submission", write(folder / "huge.pdf", bytes(50_000_001)))
    user.sees("huge.pdf: the file is too large; allowed: up to 50 MB")
    user.choose("Submission", folder / "large.pdf")
    user.sees("1 of 1 recomputed checks pass", "15-review")


def _a_lost_kernel_greys_the_verdict(user, url):
    page = user.page
    page.go_back()
    page.go_back()
    user.press("Tie")
    user.sees("Verdict: pass")
    kernel = page.evaluate("JSON.parse(document.getElementById('jupyter-config-data').textContent).kernelId")
    assert page.request.delete(url.format(f"api/kernels/{kernel}")).ok
    user.sees("The results shown no longer count", "16-lost")
    assert "grayscale(1)" in page.locator(".tc-page").evaluate("e => getComputedStyle(e).filter")


def test_an_own_calculation(tmp_path):
    with served(tmp_path / "notebooks") as (page, url):
        user = User(page)
        page.goto(url.format(""))
        page.get_by_label("Title of the new job").fill("Barn")
        page.keyboard.press("Enter")
        user.add("Hang a joist", "Joist", "IdeFix")
        user.press("Barn")
        user.press("Add a check")
        user.press(re.compile("Write your own calculation"))
        user.sees("Start from an example", "own-1-start")
        user.press(re.compile("Start from an example"))
        box = page.get_by_label("Lines of the calculation")
        box.press("Control+End")
        page.keyboard.type("verify F_v_Ed <= F_v_Rd\n")
        user.sees("line 12: 'F_v_Rd' is not defined", "own-2-error")
        page.get_by_label("Read the values of an earlier check").select_option("Joist")
        user.sees("Verdict: pass", "own-3-sheet")
        page.reload()
        expect(box).to_have_value(re.compile(r"^## Section.*Bending\nverify F_v_Ed <= F_v_Rd\n$", re.DOTALL))
