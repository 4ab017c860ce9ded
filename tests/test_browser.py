"""Real JupyterLab in headless Chromium, found on PATH or in $CHROMIUM."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys

import pytest
from driver import HARD_SOLVE, TIMEOUT, wait_until
from playwright.sync_api import expect, sync_playwright

NAMES = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
OFFLINE_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
# Another test needs nbgrader, whose extensions would only slow the start.
NBGRADER_EXTENSIONS = ["assignment_list", "course_list", "formgrader", "validate_assignment"]
OFFLINE_LAB = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--ServerApp.jpserver_extensions=jupyter_lsp=False",
    *(f"--ServerApp.jpserver_extensions=nbgrader.server_extensions.{name}=False" for name in NBGRADER_EXTENSIONS),
]
PAGE_CONFIG = {"disabledExtensions": {"@jupyter/nbgrader": True}}
LAB_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"renameUntitledFileOnSave": False},
    "completer-extension/manager": {"providerTimeout": TIMEOUT * 1000},
}

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no chromium on PATH or in $CHROMIUM")


@pytest.fixture
def lab_url(tmp_path):
    runtime, token = tmp_path / "runtime", secrets.token_hex(16)
    for plugin, values in LAB_SETTINGS.items():
        path = tmp_path / "settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    (tmp_path / "work").mkdir()
    (tmp_path / "config" / "labconfig").mkdir(parents=True)
    (tmp_path / "config" / "labconfig" / "page_config.json").write_text(json.dumps(PAGE_CONFIG))
    server = subprocess.Popen(
        [
            sys.executable,
            "-m",
            "jupyterlab",
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            "--port=0",
            *OFFLINE_LAB,
        ],
        cwd=tmp_path / "work",
        env={
            **os.environ,
            "JUPYTER_TOKEN": token,
            "JUPYTER_CONFIG_DIR": str(tmp_path / "config"),
            "JUPYTER_RUNTIME_DIR": str(runtime),
            "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "settings"),
            "JUPYTERLAB_WORKSPACES_DIR": str(tmp_path / "workspaces"),
        },
    )

    def address():
        assert server.poll() is None, "JupyterLab did not start"
        if any(runtime.glob("jpserver-*-open.html")):  # written after the address
            return json.loads(next(runtime.glob("jpserver-*.json")).read_text())["url"]

    try:
        yield f"{wait_until(address)}lab?token={token}"
    finally:
        server.terminate()
        server.wait(TIMEOUT)


@pytest.fixture
def page(lab_url):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE_CHROMIUM)
        page = browser.new_page(viewport={"width": 1200, "height": 1000})
        page.set_default_timeout(TIMEOUT * 1000)
        expect.set_options(timeout=TIMEOUT * 1000)
        page.goto(lab_url)
        yield page
        browser.close()


class Notebook:
    """A new notebook, opened from the launcher. Each cell that is run adds an empty one after it."""

    def __init__(self, page):
        self.page, self.cells_run = page, 0
        page.locator('.jp-LauncherCard[data-category="Notebook"]', has_text="hypercover").click()
        self.wait_until_idle()

    def wait_until_idle(self):
        expect(self.page.get_by_text("hypercover | Idle")).to_be_visible()

    def cell(self):
        return self.page.locator(".jp-Notebook .jp-CodeCell").nth(self.cells_run)

    def type(self, code):
        editor = self.cell().locator(".cm-content")
        editor.click()
        self.page.keyboard.insert_text(code)
        return editor

    def run(self, code=""):
        if code:
            self.type(code)
        output = self.cell().locator(".jp-Cell-outputArea")
        self.page.keyboard.press("Shift+Enter")
        self.cells_run += 1
        return output

    def press(self, command):
        self.page.locator(f'.jp-NotebookPanel-toolbar [data-command="{command}"]').click()


def test_a_session_in_jupyterlab(page):
    notebook = Notebook(page)
    expect(notebook.run("precious = hrg(1234, seed=1)\nprecious")).to_contain_text("1,234")
    notebook.wait_until_idle()

    editor = notebook.type("preci")
    page.keyboard.press("Tab")
    page.locator(".jp-Completer-item", has_text="precious").click()
    expect(editor).to_have_text("precious")
    page.keyboard.insert_text(".n")
    expect(notebook.run()).to_contain_text("1234")

    solving = notebook.run(HARD_SOLVE)
    expect(solving).to_contain_text(re.compile(r"1,?\d{3}"))  # a bound, on the progress line
    notebook.press("notebook:interrupt-kernel")
    expect(solving).to_contain_text("KeyboardInterrupt")
    expect(notebook.run("precious.n + 1")).to_contain_text("1235")

    notebook.press("notebook:restart-kernel")
    with page.expect_response(re.compile("/restart")):
        page.locator(".jp-Dialog .jp-mod-accept").click()
    notebook.wait_until_idle()
    expect(notebook.run("precious")).to_contain_text("NameError")

    use_controls(notebook)  # in the same session, since starting JupyterLab takes most of the time


DISK = f"""
@interact(T=(0, 1, 0.1), n=[100, 200], hard=False)
def disk(T=0.3, n=100, hard=False):
    print(f"T is {{T}} and n is {{n}}.")
    if hard:
        {HARD_SOLVE}
    return draw(hrg(n, T=T, seed=1))
"""


def drag_to_end(page, direction):
    handle = page.locator(".noUi-handle")
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + direction * 400, box["y"], steps=5)
    page.mouse.up()


def reload(page, output):
    """jupyterlab_widgets 3.0.17 waits 2 s for a model, and misses one that comes in the last moment of that wait."""
    for _ in range(3):
        page.reload()
        expect(output).to_contain_text(re.compile("T is|model not found"))
        if "model not found" not in output.inner_text():
            return


def use_controls(notebook):
    page, output = notebook.page, notebook.run(DISK)
    expect(output).to_contain_text("T is 0.3 and n is 100.")
    expect(output.locator("img")).to_have_count(1)
    expect(output).not_to_contain_text("Shown for")

    drag_to_end(page, +1)
    expect(output).to_contain_text(re.compile(r"T is 1\.0.*ValueError", re.DOTALL))
    output.locator("select").select_option("200")
    expect(output).to_contain_text("T is 1.0 and n is 200.")

    with page.expect_response(lambda response: response.request.method == "PUT" and "/workspaces/" not in response.url):
        notebook.press("docmanager:save")
    reload(page, output)
    expect(output).to_contain_text("T is 1.0 and n is 200.")
    expect(output.locator(".widget-readout")).to_have_text("1.00")
    drag_to_end(page, -1)
    expect(output).to_contain_text("T is 0.0 and n is 200.")
    expect(output.locator("img")).to_have_count(1)

    output.locator("input[type=checkbox]").check()
    expect(output).to_contain_text("solve:")
    notebook.press("notebook:interrupt-kernel")
    expect(output).to_contain_text("KeyboardInterrupt")
