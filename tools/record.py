"""Record the README's animation, in which the sandbox's handles are dragged in real JupyterLab."""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw

from .lab import Lab, Point, browser, grip, take_hold
from .servers import serve

TARGET = Path(__file__).resolve().parents[1] / "docs" / "explorer.gif"
CELL = "from twotypes_edu import panels\npanels.sandbox()"
ARROW = (0, 0), (0, 20), (5, 16), (9, 24), (12, 22), (9, 15), (15, 15)  # the pointer's corners


class Pull(NamedTuple):
    """A drag of one control's handle, and how many pixels from its start it is in each frame."""

    control: str
    shifts: list[tuple[int, int]]


PULLS = [
    Pull("price", [(0, 6), (0, 12), (0, 18), (0, 12), (0, 6), (0, 0)]),
    Pull("continuous", [(-13, 0), (-26, 0), (-39, 0), (-52, 0), (-66, 0)]),
    Pull("gap", [(16, 0), (32, 0), (48, 0), (64, 0), (80, 0)]),
]


def frame(lab: Lab, pointer: Point) -> Image.Image:
    """A picture of the panel once it is at rest. A screenshot has no `pointer`, so one is drawn."""
    lab.python("0")  # returns once the kernel has handled all earlier messages
    lab.page.wait_for_timeout(700)  # milliseconds for the browser to redraw
    panel = lab.page.locator(".tt-panel")
    box = panel.bounding_box()
    assert box
    picture = Image.open(io.BytesIO(panel.screenshot())).convert("RGB")
    tip = pointer.shifted(-box["x"], -box["y"])
    corners = [tip.shifted(right, down) for right, down in ARROW]
    ImageDraw.Draw(picture).polygon(corners, fill="black", outline="white")
    return picture.quantize(colors=128, dither=Image.Dither.NONE)


def frames(lab: Lab) -> Iterator[Image.Image]:
    """Drag handles as listed in `PULLS`. Yield a picture after each press, move and release."""
    for control, shifts in PULLS:
        handle = grip(lab.page, control)
        start = take_hold(handle)
        pointer = start
        yield frame(lab, pointer)
        for right, down in shifts:  # in pixels from the start
            pointer = start.shifted(right, down)
            lab.page.mouse.move(*pointer)
            yield frame(lab, pointer)
        lab.page.mouse.up()
        yield frame(lab, pointer)


def main() -> None:
    with tempfile.TemporaryDirectory() as home, serve(Path(home)) as server, browser() as chromium:
        page = chromium.new_page(viewport={"width": 1400, "height": 1100})
        notebook = server.write("demo.ipynb", CELL)
        lab = Lab.at(page, server, notebook)
        lab.run_all()
        first, *others = frames(lab)
        lab.close()
    first.save(TARGET, save_all=True, append_images=others, duration=400, loop=0)


if __name__ == "__main__":
    main()
