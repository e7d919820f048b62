"""From a jump of a slider to its new picture, in real JupyterLab on a 2× screen."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path
from random import random
from statistics import median
from typing import Any

from playwright.sync_api import Locator, Page

from twotypes_edu import Table

from ..lab import Lab, browser
from ..servers import serve

ROOT = Path(__file__).resolve().parents[2]
SETUP = f"import sys; sys.path.insert(0, {str(ROOT)!r})\nfrom tools.benchmark.baselines import *"
TURNS, RUN = 4, 10  # each design takes so many turns, of so many jumps
MAIN_PANELS = "explorer", "best_policy", "indifference", "regimes"
HANDLE = ".noUi-handle"
SCREEN: dict[str, Any] = {"viewport": {"width": 1400, "height": 900}, "device_scale_factor": 2}

# Logs each key press or click, and the first paint after each new picture.
PROBE = """() => {
  window.marks = {input: 0, shown: []};
  const shown = () => requestAnimationFrame(() => marks.shown.push(performance.now()));
  for (const kind of ["keydown", "mousedown"])
    addEventListener(kind, event => { marks.input = event.timeStamp }, true);
  const seen = new WeakSet(document.images);
  new MutationObserver(changes => {
    for (const image of document.querySelectorAll(".widget-interact img"))
      if (!seen.has(image)) { seen.add(image); image.decode().then(shown, () => {}) }
    const pictures = ".floor, .tt-drawing > *, .tt-frame";
    if (changes.some(change => change.target.matches?.(pictures))) shown();
  }).observe(document.body, {childList: true, subtree: true});
}"""


def page_key(slider: Locator, count: int) -> None:
    slider.page.keyboard.press("PageUp" if count // (2 * RUN) % 2 == 0 else "PageDown")


def click(slider: Locator, count: int) -> None:
    """On one half of the track and then on the other."""
    box = slider.locator(".noUi-base").bounding_box()
    assert box
    share = 0.55 - 0.45 * (count % 2) + 0.03 * (count % RUN)
    slider.page.mouse.click(box["x"] + share * box["width"], box["y"] + box["height"] / 2)


def timed(page: Page, move: Callable[[], None], rest: float = 0.3) -> float:
    """Milliseconds from a move to its picture, on a page that has the `PROBE`."""
    page.evaluate("marks.shown = []")
    page.wait_for_timeout(1000 * rest + 17 * random())  # at any point between two frames
    move()
    page.wait_for_timeout(100)  # asking the page sooner would slow it
    page.wait_for_function("marks.shown.length", polling=50)
    return float(page.evaluate("marks.shown[0] - marks.input"))


def _medians(lab: Lab, cells: tuple[int, ...], jump: Callable[[Locator, int], None]) -> list[float]:
    """The median time of the slider in each of some cells."""
    times: dict[int, list[float]] = {cell: [] for cell in cells}
    for turn, (index, samples) in product(range(TURNS), times.items()):
        cell = lab.page.locator(".jp-CodeCell").nth(index)
        cell.evaluate("cell => cell.scrollIntoView()")
        slider = cell.locator(".measured")
        slider.locator(HANDLE).press("Shift" if turn else "Home")
        lab.page.wait_for_timeout(500 if index == 1 else 4000)  # the panel's still is painted
        samples += [timed(lab.page, partial(jump, slider, turn * RUN + n)) for n in range(RUN)]
    return [median(samples) for samples in times.values()]


def run() -> Iterator[Table]:
    rows = []
    with tempfile.TemporaryDirectory() as home, serve(Path(home)) as server, browser() as chromium:
        for name in MAIN_PANELS:
            cells = f"ours({name!r})", "bare_label()", f"through_interact({name!r})"
            page = chromium.new_context(**SCREEN).new_page()
            lab = Lab.at(page, server, server.write(f"{name}.ipynb", SETUP, *cells))
            lab.run_all()
            page.wait_for_timeout(3000)
            page.evaluate(PROBE)
            ours, floor = _medians(lab, (1, 2), page_key)
            clicked, clicked_floor = _medians(lab, (1, 2), click)
            [interact] = _medians(lab, (3,), page_key)
            lab.close()
            ratios = round(ours / floor, 2), round(clicked / clicked_floor, 2)
            rows.append([name, round(ours), *ratios, round(interact / ours, 1)])
    yield Table(
        ["panel", "PageUp (ms)", "PageUp ÷ label", "click ÷ label", "interact ÷ panel"], rows
    )
