"""Key press to new picture, and a two-second drag, in real JupyterLab on a 2× screen."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

from twotypes_edu import Table

from ..lab import Lab, browser, drag, serve
from .baselines import STEPS
from .kernel import ROOT

MAIN_PANELS = "explorer", "best_policy", "indifference", "regimes"

# Logs each key press or release of the mouse, and the first paint after each new picture.
PROBE = """() => {
  window.marks = {input: 0, shown: []};
  const shown = () => requestAnimationFrame(() => marks.shown.push(performance.now()));
  for (const kind of ["keydown", "mouseup"])
    addEventListener(kind, event => { marks.input = event.timeStamp }, true);
  const seen = new WeakSet(document.images);
  new MutationObserver(changes => {
    for (const image of document.querySelectorAll(".jp-OutputArea img"))
      if (!seen.has(image)) { seen.add(image); image.decode().then(shown, () => {}) }
    if (changes.some(change => change.target.matches?.(".floor"))) shown();
  }).observe(document.body, {childList: true, subtree: true});
  const draw = CanvasRenderingContext2D.prototype.drawImage;
  CanvasRenderingContext2D.prototype.drawImage = function (image, ...rest) {
    draw.call(this, image, ...rest);
    if (image instanceof HTMLImageElement) shown();
  };
}"""


def _press(lab: Lab, slider: Any) -> float:
    slider.locator(".noUi-handle").focus()
    lab.page.wait_for_timeout(60)
    lab.page.evaluate("marks.shown = []")
    lab.page.keyboard.press("ArrowRight")
    lab.page.wait_for_function("marks.shown.length", polling=50)
    return float(lab.page.evaluate("marks.shown[0] - marks.input"))


def _drag(lab: Lab) -> list[object]:
    """Drag a fresh panel's slider along its whole track."""
    slider = lab.page.locator(".measured").first
    lab.page.evaluate("marks.shown = []")
    drag(lab.page, slider, to=1.03, seconds=2)
    lab.page.wait_for_timeout(1500)
    frames, lag = lab.page.evaluate("[marks.shown.length, marks.shown.at(-1) - marks.input]")
    at_end = lab.python("slider_of(panel).value == slider_of(panel).max") == "True"
    fresh = lab.python("b64encode(encode(Canvas().pixels(panel._compose()[1]))).decode()")
    return [frames, round(max(lag, 0)), at_end and lab.pictures()[0].endswith(fresh.strip("'"))]


def run() -> Iterator[Table]:
    presses, drags = [], []
    setup = (
        f"import sys; sys.path.insert(0, {str(ROOT)!r})\nfrom tools.benchmark.baselines import *\n"
        "from base64 import b64encode\nfrom twotypes_edu.figures.drawing.png import encode"
    )
    with tempfile.TemporaryDirectory() as home, serve(Path(home)) as server, browser() as chromium:

        def open_notebook(name: str, *cells: str) -> Lab:
            screen = chromium.new_context(
                viewport={"width": 1400, "height": 900}, device_scale_factor=2
            )
            lab = Lab(screen.new_page(), server, server.write(f"{name}.ipynb", setup, *cells))
            lab.run_all()
            lab.page.wait_for_timeout(3000)
            lab.page.evaluate(PROBE)
            return lab

        for name in MAIN_PANELS:
            designs = ["ours", "bare_label", "through_interact"]
            designs += ["through_ipympl"] * (name == "explorer")
            calls = (f"{design}({name!r})" + ";" * (design != "ours") for design in designs)
            lab = open_notebook(name, *calls)
            times: list[list[float]] = [[] for _ in designs]
            for _ in range(STEPS):
                for index, samples in enumerate(times):
                    cell = lab.page.locator(".jp-CodeCell").nth(index + 1)
                    cell.evaluate("cell => cell.scrollIntoView()")
                    samples.append(_press(lab, cell.locator(".measured")))
            lab.close()
            ours, floor, *others = map(median, times)
            compared = [cell for other in others for cell in (round(other), round(other / ours, 1))]
            presses.append([name, round(ours), round(floor), *compared, None, None][:7])

            start = "slider = slider_of(panel).add_class('measured'); slider.value = slider.min"
            lab = open_notebook(f"{name}-drag", f"panel = panels.{name}()\n{start}\npanel")
            drags.append([name, *_drag(lab)])
            lab.close()
    header = ["panel", "key to picture (ms)", "bare label", "interact", "ratio", "ipympl", "ratio"]
    yield Table(header, presses, f"Medians of {STEPS} presses.")
    yield Table(["panel", "frames in 2 s", "last frame after release (ms)", "it is right"], drags)
