"""Time how soon a picture follows a slider or a drag, in real JupyterLab on a 2× screen.

A panel is a picture with controls. It is compared with two other designs: a slider that only sets a
label, and ipywidgets' `interact`. A jump is one move of a slider, by a key or a click. A turn is a
series of jumps in one design. A panel also paints a static copy of its picture, to be saved.
"""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import random
from statistics import median
from typing import Any

from playwright.sync_api import Locator, Page

from twotypes_edu import Table

from ..lab import Lab, browser
from ..servers import Server, serve
from .drags import handle_delays, label_delays

ROOT = Path(__file__).resolve().parents[2]
SETUP = f"import sys; sys.path.insert(0, {str(ROOT)!r})\nfrom tools.benchmark.baselines import *"
TURNS = 4  # for each design
JUMPS = 10  # in each turn
PANEL_CELL, LABEL_CELL, INTERACT_CELL = 1, 2, 3  # their places in the notebook
MAIN_PANELS = "explorer", "best_policy", "indifference", "regimes"
DRAGGED_PANELS = "indifference", "sandbox", "two_prices", "regimes"
DRAGS = 3  # in each turn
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


Jump = Callable[[Locator, int], None]  # moves a slider, given how many jumps it has made


def page_key(slider: Locator, count: int) -> None:
    """Press PageUp or PageDown once, on a `slider` that has made `count` jumps so far.

    The direction changes after every two turns, when the slider has crossed its whole track.
    """
    pair_of_turns = count // (2 * JUMPS)
    key = "PageUp" if pair_of_turns % 2 == 0 else "PageDown"
    slider.page.keyboard.press(key)


def click(slider: Locator, count: int) -> None:
    """Click once on the track of a `slider` that has made `count` jumps so far.

    The clicks alternate between the right half and the left half. Each click of a turn is 3% of the
    track further into its half than the one before.
    """
    track = slider.locator(".noUi-base").bounding_box()
    assert track
    start_of_half = 0.55 if count % 2 == 0 else 0.1
    share_of_track = start_of_half + 0.03 * (count % JUMPS)
    x = track["x"] + share_of_track * track["width"]
    y = track["y"] + track["height"] / 2
    slider.page.mouse.click(x, y)


def timed(page: Page, move: Callable[[], None], rest: float = 0.3) -> float:
    """Milliseconds from a move to its picture.

    Args:
        page: a page that has run the `PROBE`, which logs inputs and pictures in `marks`.
        move: presses a key or clicks.
        rest: the seconds to wait before the move.
    """
    page.evaluate("marks.shown = []")
    part_of_a_frame = 17 * random()  # in ms, so that a move comes at any point between two frames
    page.wait_for_timeout(1000 * rest + part_of_a_frame)
    move()
    page.wait_for_timeout(100)  # asking the page sooner would slow it
    page.wait_for_function("marks.shown.length", polling=50)
    return float(page.evaluate("marks.shown[0] - marks.input"))


def _take_turn(page: Page, index: int, turn: int, jump: Jump) -> list[float]:
    """Move the slider in the cell with this `index` by one turn of jumps. Gives each delay in ms.

    `turn` counts this slider's earlier turns, and `jump` makes one move.
    """
    cell = page.locator(".jp-CodeCell").nth(index)
    cell.evaluate("cell => cell.scrollIntoView()")
    slider = cell.locator(".measured")
    slider.locator(HANDLE).press("Home" if turn == 0 else "Shift")  # Shift only takes the focus
    # The panel paints its static copy soon after its own turn. Wait until that work is over
    # before timing any other slider.
    page.wait_for_timeout(500 if index == PANEL_CELL else 4000)
    counts = range(turn * JUMPS, (turn + 1) * JUMPS)
    return [timed(page, partial(jump, slider, count)) for count in counts]


def _medians(page: Page, cells: list[int], jump: Jump) -> list[float]:
    """The median ms from a `jump` to its picture, for the slider in each of some cells.

    `cells` holds their indices in the notebook. They are measured in turns.
    """
    times: dict[int, list[float]] = {cell: [] for cell in cells}
    for turn in range(TURNS):
        for cell in cells:
            times[cell] += _take_turn(page, cell, turn, jump)
    return [median(times[cell]) for cell in cells]


def _measure(name: str, page: Page, server: Server) -> list[object]:
    """A table row: a panel's `name`, its ms from a key to the picture, and three ratios.

    The ratios are panel ÷ label for keys, panel ÷ label for clicks, and `interact` ÷ panel.
    """
    cells = SETUP, f"ours({name!r})", "bare_label()", f"through_interact({name!r})"
    notebook = server.write(f"{name}.ipynb", *cells)
    lab = Lab.at(page, server, notebook)
    lab.run_all()
    page.wait_for_timeout(3000)
    page.evaluate(PROBE)

    panel_key, label_key = _medians(page, [PANEL_CELL, LABEL_CELL], page_key)
    panel_click, label_click = _medians(page, [PANEL_CELL, LABEL_CELL], click)
    [interact_key] = _medians(page, [INTERACT_CELL], page_key)
    lab.close()

    key_ratio = round(panel_key / label_key, 2)
    click_ratio = round(panel_click / label_click, 2)
    interact_ratio = round(interact_key / panel_key, 1)
    return [name, round(panel_key), key_ratio, click_ratio, interact_ratio]


def _measure_drags(name: str, page: Page, server: Server) -> list[object]:
    """A table row that compares a drag in a panel's picture with a drag of a label's slider.

    It holds the panel's `name`, the median delay of each drag in ms, and their ratio.
    """
    notebook = server.write(f"drag {name}.ipynb", SETUP, f"panels.{name}()", "bare_label()")
    lab = Lab.at(page, server, notebook)
    lab.run_all()
    cells = page.locator(".jp-CodeCell")
    panel_times, label_times = [], []
    for _ in range(TURNS):
        for _ in range(DRAGS):
            panel_times += handle_delays(cells.nth(PANEL_CELL))
        page.wait_for_timeout(4000)  # until the panel has painted its static copy
        for _ in range(DRAGS):
            label_times += label_delays(cells.nth(LABEL_CELL))
    lab.close()
    panel, label = median(panel_times), median(label_times)
    return [name, round(panel), round(label), round(panel / label, 2)]


def run() -> Iterator[Table]:
    """Measure each of the main panels."""
    rows, drag_rows = [], []
    with tempfile.TemporaryDirectory() as home, serve(Path(home)) as server, browser() as chromium:
        for name in MAIN_PANELS:
            page = chromium.new_context(**SCREEN).new_page()
            rows.append(_measure(name, page, server))
        for name in DRAGGED_PANELS:
            page = chromium.new_context(**SCREEN).new_page()
            drag_rows.append(_measure_drags(name, page, server))
    header = ["panel", "PageUp (ms)", "PageUp ÷ label", "click ÷ label", "interact ÷ panel"]
    yield Table(header, rows)
    yield Table(["panel", "drag to picture (ms)", "label (ms)", "drag ÷ label"], drag_rows)
