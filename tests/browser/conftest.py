"""One JupyterLab and one Chromium for all the browser tests."""

import os

import pytest

from tools import lab as driver


@pytest.fixture(scope="session")
def chromium():
    if not driver.find_chromium() or os.name == "nt":
        reason = "needs Linux or macOS, with Chromium on the PATH or named by $CHROMIUM"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with driver.browser() as browser:
        yield browser


@pytest.fixture(scope="session")
def server(chromium, tmp_path_factory):
    with driver.serve(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture
def open_lab(chromium, server):
    """Open a notebook, or a new one made of `cells`, and run it."""
    opened = []

    def start(name, *cells, width=1300, run=True):
        if cells:
            server.write(name, "from twotypes_edu import panels, presets", *cells)
        page = chromium.new_context(viewport={"width": width, "height": 900}).new_page()
        opened.append(driver.Lab(page, server, name))
        if run:
            opened[-1].run_all()
        return opened[-1]

    yield start
    for lab in opened:
        if not lab.page.is_closed():
            lab.close()
