"""Measure the web book: its build, its size, Python's start, and each panel's delays.

A panel is a picture with controls. A handle is a point of the picture that can be dragged. The bare
site only starts Python and imports numpy. The book's start is compared with it.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Browser, Locator, Page

from twotypes_edu import Table

from ..book.python import downloads
from ..lab import browser
from ..servers import serve_files
from .browser import PROBE, ROOT, SCREEN, timed
from .drags import ACROSS, handle_delays

STARTS = 5
DRAGS = 5  # on each panel that has a handle
# The bytes that a page loads, apart from Python's.
_FIRST_LOAD = """['navigation', 'resource'].flatMap(kind => performance.getEntriesByType(kind))
  .filter(entry => !entry.name.includes("/python/"))
  .reduce((sum, entry) => sum + entry.decodedBodySize, 0)"""
_READY = "document.querySelector('.tt-panel[aria-busy=false]') && performance.now()"
# For comparison: Pyodide and numpy as their makers ship them, in a worker that does nothing else.
_BARE = """<script type="module">
const work = `const python = await (await import("${location.origin}/pyodide.mjs")).loadPyodide();
  python.unpackArchive(await (await fetch("${location.origin}/numpy.whl")).arrayBuffer(), "zip");
  postMessage(python.runPython("import numpy; 1"));`;
new Worker(URL.createObjectURL(new Blob([work], {type: "text/javascript"})), {type: "module"})
  .onmessage = () => { window.ready = performance.now() };
</script>"""


class Delays(NamedTuple):
    """A panel's median milliseconds to its new picture, after a `key` press and in a `drag`.

    `drag` is None if the panel has no handle that moves sideways.
    """

    key: float
    drag: float | None


def run() -> Iterator[Table]:
    """Build the book and measure it. Gives tables of sizes, of waiting times and of drags."""
    with tempfile.TemporaryDirectory() as home:
        book = Path(home, "book")
        _seconds_to_build(book)  # the first build may have to download
        build_seconds = _seconds_to_build(book)
        site_bytes = sum(path.stat().st_size for path in book.rglob("*") if path.is_file())
        bare_site = _write_bare_site(Path(home))

        with serve_files(book) as address, serve_files(bare_site) as bare, browser() as chromium:
            starts, bare_starts = _starting_times(chromium, address, bare)
            first_loads = []
            delays: list[Delays] = []
            for path in sorted(book.glob("[0-9]*.html")):
                with chromium.new_page(**SCREEN) as page:
                    page.goto(f"{address}/{path.name}")
                    first_loads.append(page.evaluate(_FIRST_LOAD))
                    delays += _delays(page)

    key_times = [panel.key for panel in delays]
    sizes = {
        "build (s)": round(build_seconds),
        "site (MB)": round(site_bytes / 1e6),
        "largest first load (MB)": round(max(first_loads) / 1e6, 2),
    }
    waits = {
        "ready (s)": round(median(starts), 1),
        "÷ bare start": round(median(starts) / median(bare_starts), 2),
        "panels": len(key_times),
        "key to picture (ms)": round(median(key_times)),
        "slowest panel (ms)": round(max(key_times)),
    }
    yield Table(list(sizes), [list(sizes.values())])
    yield Table(list(waits), [list(waits.values())])
    yield _drag_table(delays)


def _drag_table(delays: list[Delays]) -> Table:
    """Compare the delay in a drag with the delay after a key, for the panels that have handles."""
    times = [panel.drag for panel in delays if panel.drag]
    ratios = [panel.drag / panel.key for panel in delays if panel.drag]
    drags = {
        "panels with handles": len(times),
        "drag to picture (ms)": round(median(times)),
        "drag ÷ key": round(median(ratios), 2),
        "largest drag ÷ key": round(max(ratios), 2),
    }
    return Table(list(drags), [list(drags.values())])


def _seconds_to_build(book: Path) -> float:
    command = [sys.executable, "-m", "tools.book", str(book)]
    began = time.perf_counter()
    subprocess.run(command, cwd=ROOT, check=True, stdout=sys.stderr)
    return time.perf_counter() - began


def _write_bare_site(home: Path) -> Path:
    """Make a folder in `home` with a site that only starts Python and numpy. Gives the folder."""
    downloads.package("pyodide").extractall(home, filter="data")
    site = home / "package"  # the folder that an npm archive unpacks into
    numpy_wheel = downloads.wheels()[0]  # wheels.txt lists numpy first
    (site / "numpy.whl").write_bytes(numpy_wheel.read_bytes())
    (site / "index.html").write_text(_BARE, encoding="utf-8")
    return site


def _starting_times(chromium: Browser, book: str, bare: str) -> tuple[list[float], list[float]]:
    """The seconds that Python takes to start, in several visits to each of two addresses.

    Args:
        chromium: the browser that visits them.
        book: the address of the web book.
        bare: the address of the site that only starts Python and numpy.
    """
    book_times = []
    bare_times = []
    for _ in range(STARTS):
        book_times.append(_seconds_until(chromium, book, _READY))
        bare_times.append(_seconds_until(chromium, bare, "window.ready"))
    return book_times, bare_times


def _seconds_until(chromium: Browser, address: str, ready: str) -> float:
    """Open a page, and wait until the script `ready` gives the time on the page's own clock."""
    with chromium.new_page(**SCREEN) as page:
        page.goto(address)
        milliseconds = page.wait_for_function(ready, polling=50).json_value()
        return float(milliseconds) / 1000


def _delays(page: Page) -> Iterator[Delays]:
    """Each panel's delays after a key and in a drag. Panels that are marked slow are left out."""
    page.evaluate(PROBE)  # starts the log that `timed` reads
    fast_panels = page.locator(""".tt-panel:not([data-panel*='"slow": true'])""")
    for panel in fast_panels.all():
        panel.get_by_role("slider").first.press("Home")  # this also gives the slider the focus
        _wait_until_idle(page)
        times = []
        for key in ["End", "Home"] * 5:
            times.append(timed(page, partial(page.keyboard.press, key), rest=0.1))
        yield Delays(key=median(times), drag=_drag_delay(panel))


def _drag_delay(panel: Locator) -> float | None:
    """The median delay in ms while a sideways handle is dragged, or None if the panel has none."""
    if not panel.locator(ACROSS).count():
        return None
    panel.get_by_role("button", name="Reset").click()
    _wait_until_idle(panel.page)
    times = []
    for _ in range(DRAGS):
        times += handle_delays(panel)
    return median(times)


def _wait_until_idle(page: Page) -> None:
    page.wait_for_function("!document.querySelector('[aria-busy=true]')", polling=50)
