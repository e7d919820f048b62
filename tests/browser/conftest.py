"""One JupyterLab for all the browser tests."""

import pytest
from ipykernel.kernelspec import write_kernel_spec

from tests.browser.actions import open_notebook
from tools import lab as driver
from tools.servers import serve

WINDOW = {"width": 1300, "height": 900}


@pytest.fixture(scope="session")
def server(chromium, tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    for seed in "012":
        settings = {"env": {"PYTHONHASHSEED": seed}}
        write_kernel_spec(home / f"data/kernels/seed{seed}", overrides=settings)
    with serve(home) as running:
        yield running


@pytest.fixture(scope="session")
def tabs():
    """Tabs that have JupyterLab loaded, and that no test is using."""
    return []


@pytest.fixture
def open_lab(chromium, server, tabs):
    """Open a notebook, or a new one made of `cells`, in a tab of its own, and run it."""
    opened = []

    def start(name, *cells, run=True, kernel="python3"):
        if cells:
            imports = "from twotypes_edu import panels, presets"
            server.write(name, imports, *cells, kernel=kernel)
        if tabs:
            opened.append(lab := tabs.pop())
            lab.page.set_viewport_size(WINDOW)
            open_notebook(lab, name)
        else:
            opened.append(lab := driver.Lab.at(chromium.new_page(viewport=WINDOW), server, name))
        if run:
            lab.run_all()
        return lab

    yield start
    for lab in opened[1:]:
        lab.close()
    opened[0].leave()
    tabs.append(opened[0])
