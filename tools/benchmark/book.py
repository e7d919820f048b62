"""The web book: its builds and size, what a reader loads, key to picture, and Python's answers."""

import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from twotypes_edu import Table, exercise

from ..book.site import read
from ..book.slots import slots
from ..lab import browser
from ..servers import serve_files
from .browser import PROBE, ROOT, SCREEN, timed

_RECEIVED = """['navigation', 'resource'].flatMap(kind => performance.getEntriesByType(kind))
  .reduce((sum, entry) => sum + entry.decodedBodySize, 0)"""
_ANSWER = """async button => {
  const began = performance.now();
  await button.onclick();
  if (button.closest(".tt-code").querySelector("[data-status=error]")) throw Error("It failed.");
  return performance.now() - began;
}"""


def _visit(chromium: Browser, address: str) -> tuple[float, float]:
    """Megabytes until the first panel is ready, and then milliseconds from a key to its picture."""
    with chromium.new_page(**SCREEN) as page:
        page.goto(address)
        controls = page.locator(".tt-grid:visible").first
        controls.scroll_into_view_if_needed()
        page.wait_for_timeout(1500)
        received = page.evaluate(_RECEIVED) / 1e6
        page.evaluate(PROBE)
        slider = controls.get_by_role("slider").first
        slider.press("End")
        page.wait_for_timeout(500)
        return received, median(
            timed(slider.page, partial(slider.press, key)) for key in ("Home", "End") * 5
        )


def _answers(chromium: Browser, address: str, page_name: str) -> list[float]:
    """Seconds from Check or Run to the reply, for each editor of a page that is new to Python."""
    seconds = []
    with chromium.new_page(**SCREEN) as page:
        page.goto(f"{address}/{page_name}.html")
        editors = [slot for slot in slots(page_name, *read(page_name)) if slot.runs]
        for slot in sorted(editors, key=lambda slot: slot.kind != "code"):
            place = page.locator(f"#{slot.name}" if slot.gives else f".tag_cell-{slot.name}")
            if slot.gives:  # put in place without typing, which would give Python a head start
                code = exercise(slot.name).task.worked
                page.evaluate(
                    "([name, text]) => work.replace(chapter.key(name), {text})", [slot.name, code]
                )
            seconds.append(place.locator(".tt-go").evaluate(_ANSWER) / 1000)
    return seconds


def _build(clone: Path, book: Path) -> int:
    command, began = [sys.executable, "-m", "tools.book", str(book)], time.perf_counter()
    subprocess.run(command, cwd=clone, check=True, stdout=sys.stderr)
    return round(time.perf_counter() - began)


def run() -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as home:
        clone, book = Path(home, "clone"), Path(home, "book")
        shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".*", "build"))
        first = _build(clone, book)
        chapter = clone / "notebooks/01_customer_behaviour.ipynb"
        chapter.write_bytes(chapter.read_bytes().replace(b"puts up a sign", b"hangs up a sign"))
        again = _build(clone, book)
        size = sum(path.stat().st_size for path in book.rglob("*") if path.is_file())
        with serve_files(book) as address, browser() as chromium:
            pages = sorted(path.stem for path in book.glob("notebooks/*.ipynb"))
            visits = [_visit(chromium, f"{address}/{name}.html") for name in ["index", *pages]]
            answers = [_answers(chromium, address, name) for name in pages[:6]]
    loads, presses = zip(*visits, strict=True)
    yield Table(
        ["build (s)", "rebuild (s)", "site (MB)", "largest first load (MB)", "key to picture (ms)"],
        [[first, again, round(size / 1e6), round(max(loads), 2), round(median(presses))]],
    )
    waits = {"first": [each[0] for each in answers], "later": sum((a[1:] for a in answers), [])}
    yield Table(
        ["answer", "count", "median (s)", "slowest (s)"],
        [[name, len(s), round(median(s), 2), round(max(s), 2)] for name, s in waits.items()],
    )
