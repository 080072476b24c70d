"""The server of `timbercalc lab`: its first page, its token, its live pages and their kernels."""

import asyncio
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
from browser import CHROMIUM, enter, served
from support import ROOT, write

from timbercalc.lab.kernels import Kernels

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("TIMBERCALC_NEEDS_BROWSER"),
    reason="no browser: install Chromium, or set TIMBERCALC_BROWSER to the path of Chrome or Edge",
)

STAND_IN = """
import os, sys, anywidget, ipywidgets, traitlets

class Upload(anywidget.AnyWidget):
    _esm = '''export default { render({ model, el }) {
        el.innerHTML = "<button>Send</button>";
        el.onclick = () => model.send({}, undefined, [new ArrayBuffer(55e6)]);
    } }'''

def receive(widget, content, buffers):
    for count in range(3001):
        label.value = f"{count} of {len(buffers[0])}"

label, upload = ipywidgets.Label(sys.executable), Upload()
upload.on_msg(receive)
sticky = ipywidgets.HTML("<div style='height:3000px'><p style='position:sticky;top:0'>Stays</p></div>")
ipywidgets.VBox([label, ipywidgets.Label(os.environ["QUERY_STRING"]), upload, sticky])
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server") / "notebooks"
    folder.mkdir()
    workbench = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(STAND_IN)])
    write(folder / "workbench.ipynb", nbformat.writes(workbench))
    write(folder / "drawing.svg", "<svg/>")
    for name in ("voila.py", "anywidget.py"):
        write(folder / name, f"open({str(folder / 'loaded')!r}, 'w').close()")
    return folder


@pytest.fixture(scope="module")
def server(folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT))
        with served(folder, cwd=folder) as server:
            yield server


def kernels(page, url):
    return [kernel["id"] for kernel in page.request.get(url.format("api/kernels")).json()]


def test_nothing_is_served_without_the_token(server):
    page, url = server
    page.context.clear_cookies()
    for path in ("render/workbench.ipynb", "tree", "api/contents", "files/drawing.svg"):
        answer = page.request.get(url.format(f"voila/{path}").partition("?")[0], max_redirects=0)
        assert answer.status == 403 or "/login" in answer.headers["location"], path


def test_the_first_page_is_the_workbench_and_runs_nothing_else_from_the_folder(server, folder):
    page, url = server
    page.goto(url.format("") + "&job=a%20b")
    page.get_by_text(sys.executable).wait_for()
    assert page.url.endswith("/voila/render/workbench.ipynb?job=a%20b") and page.title() == "timbercalc"
    assert not (folder / "loaded").exists()
    page.evaluate("scrollTo(0, 1000)")
    assert page.evaluate("scrollY") == 1000 and page.get_by_text("Stays").bounding_box()["y"] == 0
    kept, *log = (folder.parent / "jupyter/server.log").read_text(encoding="utf-8").splitlines()
    assert "kept with your changes" in kept and len(log) == 2


def test_a_reload_ends_the_old_kernel_and_large_messages_and_bursts_arrive(server):
    page, url = server
    page.goto(url.format(""))
    page.get_by_text(sys.executable).wait_for()
    old = page.evaluate("JSON.parse(document.getElementById('jupyter-config-data').textContent).kernelId")
    page.reload()
    page.get_by_role("button", name="Send").click()
    page.get_by_text("3000 of 55000000").wait_for()
    deadline = time.monotonic() + 20
    while old in kernels(page, url):
        assert time.monotonic() < deadline
        time.sleep(0.25)


def test_the_theme_follows_the_system_until_it_is_switched(server):
    page, url = server
    looks = "[document.body.dataset.jpThemeLight, getComputedStyle(document.body).backgroundColor]"
    page.emulate_media(color_scheme="dark")
    page.goto(url.format("voila/render/missing.ipynb"))
    assert page.evaluate(looks) == ["false", "rgb(17, 17, 17)"]
    page.get_by_role("switch", name="Dark").press("Space")
    assert page.evaluate(looks) == ["true", "rgb(255, 255, 255)"]
    page.reload()
    assert page.evaluate(looks) == ["true", "rgb(255, 255, 255)"]


def test_a_section_notebook_is_live_and_opens_in_jupyterlab(server):
    page, url = server
    page.goto(url.format("voila/render/start.ipynb"))
    page.locator("a[href='ETA-11-0425/combined.ipynb']").first.click()
    page.locator(".tc-beside .banner").wait_for()
    enter(page, "F_v_Ed", "12,5 kN")
    page.locator(".tc-beside .banner").get_by_text("Verdict: fail").wait_for()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open in JupyterLab").click()
    opened.value.locator(".jp-Notebook").get_by_role("heading", name="GoFix under lateral and axial load").wait_for()
    assert opened.value.evaluate("JSON.parse(document.getElementById('jupyter-config-data').textContent).news.disabled")
    opened.value.close()
    assert "/lab?" in page.request.get(url.format("lab")).url


def test_only_the_kernel_of_a_page_that_is_gone_is_culled(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    live = os.environ | {"VOILA_REQUEST_URL": "/"}

    async def cull():
        manager = Kernels(root_dir=str(tmp_path), connection_dir=str(tmp_path))
        try:
            _, connected, notebook = [await manager.start_kernel(env=dict(env)) for env in (live, live, os.environ)]
            manager.notify_connect(connected)
            for _ in range(6):
                await manager.cull_kernels()
            assert set(manager.list_kernel_ids()) == {connected, notebook}
        finally:
            await manager.shutdown_all(now=True)

    with ThreadPoolExecutor(1) as thread:  # the browser has this thread's event loop
        thread.submit(asyncio.run, cull()).result()
