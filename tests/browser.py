"""Drives the server of `timbercalc lab` on loopback with Chromium."""

import contextlib
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time

CHROMIUM = os.environ.get("TIMBERCALC_BROWSER") or shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 120


@contextlib.contextmanager
def served(folder, *options, viewport=(1366, 768), cwd=None):
    """Starts `timbercalc lab FOLDER`. Yields a page, and a URL with {} for a path. No request may go elsewhere."""
    from playwright.sync_api import sync_playwright

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token, settings = secrets.token_hex(), folder.parent / "jupyter"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "jupyter_lab_config.py").write_text("c.LabApp.expose_app_in_browser = True\n", encoding="utf-8")
    environment = os.environ | {
        "JUPYTER_TOKEN": token,
        "JUPYTER_CONFIG_DIR": str(settings),
        "JUPYTER_DATA_DIR": str(settings),
    }
    command = [sys.executable, "-m", "timbercalc", "lab", folder, "--no-browser", "--port", str(port), *options]
    with (settings / "server.log").open("w", encoding="utf-8") as log:
        server = subprocess.Popen(command, cwd=cwd, env=environment, stdout=log, stderr=log)
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    try:
        for _ in range(PATIENCE * 4):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            assert server.poll() is None, (settings / "server.log").read_text(encoding="utf-8")
            time.sleep(0.25)
        with sync_playwright() as playwright:
            chromium = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
            context = chromium.new_context(viewport={"width": viewport[0], "height": viewport[1]})
            context.set_default_timeout(PATIENCE * 1000)
            context.route(re.compile(rf"^https?://(?!127\.0\.0\.1:{port}/)"), refuse)
            page = context.new_page()
            yield page, f"http://127.0.0.1:{port}/{{}}?token={token}"
            chromium.close()
        assert not outside, outside
    finally:
        server.terminate()
        server.wait(PATIENCE)


def jupyterlab(folder, viewport=(1366, 768)):
    return served(folder, "--notebooks", viewport=viewport)


def run_all(page, url, notebook):
    page.goto(url.format(f"lab/tree/{notebook}") + "&reset")
    page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'")
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => 0)")


def open_form(page, url, notebook):
    run_all(page, url, notebook)
    page.evaluate("""() => {
        const notebook = window.jupyterapp.shell.currentWidget.content;
        const cell = notebook.widgets.findIndex(c => c.model.sharedModel.source.includes('Form(**'));
        return notebook.scrollToItem(cell, 'start');
    }""")
    page.locator(".tc-beside .banner").wait_for()


def enter(page, name, text):
    box = page.locator(f".tc-input-{name} input")
    box.fill(text)
    box.press("Enter")
