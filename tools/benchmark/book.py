"""The web book: its build and size, what a reader loads, Python's start, and key to picture."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from twotypes_edu import Table

from ..book.python import downloads
from ..lab import browser
from ..servers import serve_files
from .browser import PROBE, ROOT, SCREEN, timed

STARTS = 5
_FIRST_LOAD = """['navigation', 'resource'].flatMap(kind => performance.getEntriesByType(kind))
  .filter(entry => !entry.name.includes("/python/"))
  .reduce((sum, entry) => sum + entry.decodedBodySize, 0)"""
_READY = "document.querySelector('.tt-panel[aria-busy=false]') && performance.now()"
# The floor: Pyodide and numpy as their makers ship them, in a worker that does nothing else.
_BARE = """<script type="module">
const work = `const python = await (await import("${location.origin}/pyodide.mjs")).loadPyodide();
  python.unpackArchive(await (await fetch("${location.origin}/numpy.whl")).arrayBuffer(), "zip");
  postMessage(python.runPython("import numpy; 1"));`;
new Worker(URL.createObjectURL(new Blob([work], {type: "text/javascript"})), {type: "module"})
  .onmessage = () => { window.ready = performance.now() };
</script>"""


def _bare_site(folder: Path) -> Path:
    downloads.package("pyodide").extractall(folder, filter="data")
    (folder / "package/numpy.whl").write_bytes(downloads.wheels()[0].read_bytes())
    (folder / "package/index.html").write_text(_BARE)
    return folder / "package"


def _seconds_until(chromium: Browser, address: str, ready: str) -> float:
    with chromium.new_page(**SCREEN) as page:
        page.goto(address)
        return float(page.wait_for_function(ready, polling=50).json_value()) / 1000


def _presses(page: Page) -> Iterator[float]:
    """Milliseconds from End or Home to the picture, for each panel that does not search."""
    page.evaluate(PROBE)
    for panel in page.locator(".tt-panel:not([data-panel*='\"slow\": true'])").all():
        slider = panel.get_by_role("slider").first
        slider.press("Home")
        page.wait_for_function("!document.querySelector('[aria-busy=true]')", polling=50)
        keys = ["End", "Home"] * 5
        yield median(timed(page, partial(page.keyboard.press, key), 0.1) for key in keys)


def run() -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as home:
        book, floor = Path(home, "book"), _bare_site(Path(home))
        for _ in range(2):  # the first may have to download
            began = time.perf_counter()
            subprocess.run(
                [sys.executable, "-m", "tools.book", book], cwd=ROOT, check=True, stdout=2
            )
        build = time.perf_counter() - began
        size = sum(path.stat().st_size for path in book.rglob("*") if path.is_file())
        ours, bare, loads, presses = [], [], [], list[float]()
        with serve_files(book) as address, serve_files(floor) as other, browser() as chromium:
            for _ in range(STARTS):
                ours.append(_seconds_until(chromium, address, _READY))
                bare.append(_seconds_until(chromium, other, "window.ready"))
            for path in sorted(book.glob("[0-9]*.html")):
                with chromium.new_page(**SCREEN) as page:
                    page.goto(f"{address}/{path.name}")
                    loads.append(page.evaluate(_FIRST_LOAD) / 1e6)
                    presses += _presses(page)
    row = round(build), round(size / 1e6), round(max(loads), 2)
    yield Table(["build (s)", "site (MB)", "largest first load (MB)"], [row])
    start = round(median(ours), 1), round(median(ours) / median(bare), 2)
    keys = len(presses), round(median(presses)), round(max(presses))
    yield Table(
        ["ready (s)", "÷ bare start", "panels", "key to picture (ms)", "slowest panel (ms)"],
        [[*start, *keys]],
    )
