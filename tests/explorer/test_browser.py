"""The explorer in real JupyterLab, on loopback, through headless Chromium."""

import json
import os
import secrets
import shutil
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

import pytest

from schedlab._files import bundled
from tests.processes import PATIENCE_SECONDS, importing_from, python, wait_for


def unavailable(reason):
    if os.environ.get("SCHEDLAB_REQUIRE_BROWSER") == "1":
        pytest.fail(f"SCHEDLAB_REQUIRE_BROWSER is set, but {reason}")
    pytest.skip(reason)


@pytest.fixture
def page():
    for package in ("jupyterlab", "playwright"):
        if find_spec(package) is None:
            unavailable(f"{package} is not installed")
    from playwright.sync_api import Error, expect, sync_playwright

    with sync_playwright() as playwright:
        chromium = shutil.which("chromium") or playwright.chromium.executable_path
        if not Path(chromium).exists():
            unavailable("there is no Chromium; install it, or run: playwright install chromium")
        is_root = os.name == "posix" and os.geteuid() == 0  # Chromium's sandbox refuses root
        try:
            browser = playwright.chromium.launch(
                executable_path=chromium, chromium_sandbox=not is_root
            )
        except Error as error:
            unavailable(f"Chromium does not start: {error.message}")
        # Tall enough for every cell, since JupyterLab draws only those in sight.
        page = browser.new_page(viewport={"width": 1400, "height": 6000})
        page.set_default_timeout(1000 * PATIENCE_SECONDS)
        expect.set_options(timeout=1000 * PATIENCE_SECONDS)
        yield page
        browser.close()


@contextmanager
def jupyterlab(notebook, folder):
    """Yields the address of a copy of the notebook. The user's settings are left alone."""
    shutil.copy(notebook, folder)
    token = secrets.token_hex(16)
    places = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    environment = importing_from() | {name: str(folder / f".{name}") for name in places}
    environment |= {"JUPYTER_TOKEN": token}
    environment.pop("MPLBACKEND", None)
    arguments = [
        *("-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"),
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    with python(*arguments, log=folder / ".log", cwd=folder, env=environment) as server:
        card = folder / ".JUPYTER_RUNTIME_DIR" / f"jpserver-{server.pid}.json"
        wait_for(lambda: card.exists() and card.read_text().endswith("}"), "JupyterLab")
        port = json.loads(card.read_text())["port"]
        try:
            yield f"http://127.0.0.1:{port}/lab/tree/{notebook.name}?token={token}"
        finally:
            server.terminate()  # which ends its kernel too
            server.wait(PATIENCE_SECONDS)


def upload(page, view, name, content):
    with page.expect_file_chooser() as chooser:
        view.get_by_role("button", name="Upload").click()
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_the_explorer_answers_its_controls(page, tmp_path):
    from playwright.sync_api import expect

    with jupyterlab(bundled("notebooks/06_explorer.ipynb"), tmp_path) as address:
        page.goto(address)
        expect(page.locator(".jp-RenderedImage img")).to_have_count(5)  # before anything has run
        expect(page.locator("#jp-main-statusbar")).to_contain_text("Idle")
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
        views = page.locator(".widget-vbox")
        expect(views).to_have_count(5)
        schedule, weights = views.first, views.last

        picture = schedule.locator("img")
        expect(schedule.get_by_role("status")).to_contain_text("of 12 jobs")
        before = picture.screenshot()
        schedule.get_by_role("slider").first.press("ArrowRight")
        expect(schedule.get_by_role("status")).to_contain_text("of 13 jobs")
        wait_for(lambda: picture.screenshot() != before, "a new picture")

        before = weights.get_by_role("status").inner_text()
        weights.get_by_role("button", name="Add ten").click()
        expect(weights.get_by_role("status")).not_to_have_text(before)

        upload(page, schedule, "bad.csv", b"job,processing,due\nA,2,3\nB,<b>$x$</b>,4\n")
        expect(schedule.get_by_role("status")).to_contain_text("line 3")
        expect(schedule.get_by_role("status")).to_contain_text("<b>$x$</b>")
        expect(picture).to_be_hidden()

        upload(page, schedule, "good.csv", b"job,processing,due\nA,2,3\nB,50,10\n")
        expect(schedule.get_by_role("status")).to_contain_text("Maximum lateness 42")
        expect(picture).to_be_visible()
        page.screenshot(path=tmp_path / "explorer.png")
