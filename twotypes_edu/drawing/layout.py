"""Where each part of a scene goes, in CSS pixels. Both painters draw from this."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .labels import Tag, place, text_width
from .scene import Coordinates, Key, Label, Plot, Range, Scene, round_step
from .style import FONT

Size = tuple[int, int]

# Around a plot's axes: its title and each line of its legend above, and margins on the other sides.
TITLE, LEGEND_LINE, BOTTOM, RIGHT, LEFT = 32, 20, 44, 22, 70
# A browser narrows the axes to suit its window, and never shrinks the text. So text is placed
# for each of these widths, and that placing serves until the next.
WIDTHS = 130, 190, 255, 335, 430, 580, 720

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Scale(NamedTuple):
    """One axis."""

    label: str
    limits: Range
    ticks: tuple[float, ...]
    names: tuple[str, ...]

    def share(self, value: Coordinates) -> Coordinates:
        """How far along the axis a value lies."""
        return (value - self.limits[0]) / (self.limits[1] - self.limits[0])


class Frame:
    """A plot in its cell. The axes are `width` by `height`, inside `margin` and under `header`."""

    def __init__(self, plot: Plot, left: int, top: int, width: int, height: int):
        self.plot, self.left, self.top = plot, left, top
        self.margin = math.ceil(max([LEFT, *(18 + text_width(row) for row in plot.rows)]))
        self.legend_columns = _legend_columns(plot.legend, width - 16)
        self.header = TITLE + LEGEND_LINE * math.ceil(len(plot.legend) / self.legend_columns)
        self.width, self.height = width - self.margin - RIGHT, height - self.header - BOTTOM

        across, up = (tuple(map(float, span)) for span in (plot.x, plot.y))
        self.x = _scale(plot.xlabel, across, "x" in plot.exact, self.width / 62, "x" in plot.whole)
        if not plot.ticks:
            self.x = self.x._replace(ticks=(), names=())
        if plot.rows:
            self.y = Scale("", plot.y, tuple(range(len(plot.rows))), plot.rows)
        else:
            self.y = _scale(plot.ylabel, up, "y" in plot.exact, self.height / 30, "y" in plot.whole)

        self.widths = [least for least in WIDTHS if least <= self.width] or [self.width]
        span = abs(self.x.limits[1] - self.x.limits[0])
        self._tags = [
            Tag.beside(
                mark, float(self.x.share(mark.x)), mark.room / span, float(self.down(mark.y))
            )
            for mark in plot.marks
            if isinstance(mark, Label) and math.isfinite(mark.x + mark.y)
        ]

    def down(self, y: Coordinates) -> Coordinates:
        """Pixels from the top of the axes."""
        return (1 - self.y.share(y)) * self.height

    def tags(self, width: float) -> list[Tag]:
        """The labels, placed for one of the `widths`."""
        return place(self._tags, width, self.height)

    def tick_stride(self, width: float) -> int:
        """At one of the `widths`, only every so many ticks along x have room for a name."""
        if len(self.x.ticks) < 2:
            return 1
        apart = (self.x.share(self.x.ticks[1]) - self.x.share(self.x.ticks[0])) * width
        return math.ceil((max(map(text_width, self.x.names)) + 4) / abs(float(apart)))


def lay_out(scene: Scene, size: Size) -> tuple[int, int, list[list[Frame]]]:
    """Share a picture of the usual `size` among the plots. Gives its size, and its columns."""
    width, height = size[0], 2 * round(size[1] * scene.height / 2)
    edges = [0, width] if len(scene.columns) == 1 else [0, round(scene.split * width), width]
    columns = []
    for plots, left, right in zip(scene.stacks, edges, edges[1:], strict=False):
        each = height // len(plots)
        columns.append([Frame(p, left, i * each, right - left, each) for i, p in enumerate(plots)])
    return width, height, columns


@lru_cache(maxsize=256)
def _scale(label: str, span: Range, exact: bool, most_ticks: float, whole: bool) -> Scale:
    low, high = span
    step = round_step((high - low) / min(max(most_ticks, 2.5), 8))
    step = max(step, 1) if whole else step
    ticks = np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step
    # Tick labels stay short: a common offset and a power of ten move into the axis label.
    offset = ticks[0] if step < 2e-4 * abs(ticks[0]) else 0
    power = math.floor(math.log10(np.abs(ticks - offset).max() or 1))
    power = 0 if -3 < power < 5 and step >= 1e-3 else power
    if power or offset:
        suffix = f" ×10{str(power).translate(_SUPERSCRIPTS)}" if power else ""
        label = label.split(" (")[0] + suffix + (f" {offset:+.9g}" if offset else "")
    names = (
        f"{round((tick - offset) / 10.0**power, 6) + 0.0:g}".replace("-", "−") for tick in ticks
    )
    pad = 0 if exact else 0.025 * (high - low)
    return Scale(label, (low - pad, high + pad), tuple(ticks.tolist()), tuple(names))


def _legend_columns(keys: tuple[Key, ...], width: float) -> int:
    widths = [text_width(name) + 3.1 * FONT for name, _ in keys]
    for columns in range(len(keys), 1, -1):
        if sum(max(part) for part in np.array_split(widths, columns)) <= width:
            return columns
    return 1
