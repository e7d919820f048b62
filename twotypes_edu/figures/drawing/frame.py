"""The slow-changing part of a plot: its place, title, legend, limits and ticks.

Every style is set here explicitly. Nothing reads or writes pyplot's state, so the course's
figures and a student's own plots never affect each other.
"""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FixedFormatter, FixedLocator, NullLocator
from matplotlib.transforms import Bbox

from .artists import legend_handle
from .scene import Key, Plot, Range, round_step
from .style import FONT, GRID, INK, MUTED, TITLE_FONT, WHITE
from .text import POINTS, font, text_width

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_BOTTOM, _RIGHT, _LEGEND_LINE = 44, 22, 20  # CSS pixels


class Header(NamedTuple):
    """What decides a plot's place. If it changes, the axes are built anew."""

    cell: tuple[float, ...]  # left, bottom, width and height in CSS pixels
    title: str
    legend: tuple[Key, ...]
    rows: tuple[str, ...]


class Scale(NamedTuple):
    """One axis."""

    label: str
    limits: Range
    ticks: tuple[float, ...]
    names: tuple[str, ...]


class Frame:
    """Matplotlib axes laid out by fixed margins, which is much faster than a layout engine."""

    def __init__(self, figure: Figure, header: Header):
        self.header = header
        self.scales: tuple[Scale, Scale] | None = None
        left, bottom, width, height = header.cell
        margin = math.ceil(max([70, *(18 + text_width(row) for row in header.rows)]))
        columns = _legend_columns(header.legend, width - 16)
        lines = math.ceil(len(header.legend) / columns)
        self.size = width - margin - _RIGHT, height - _BOTTOM - 32 - lines * _LEGEND_LINE
        # All that a change of scale repaints: the cell below its title and legend.
        self.body = Bbox.from_bounds(left, bottom, width, _BOTTOM + self.size[1] + 8)

        whole = np.tile(figure.get_size_inches() * 100, 2)
        box = np.array([left + margin, bottom + _BOTTOM, *self.size]) / whole
        self.axes = axes = figure.add_axes(tuple(box), facecolor=WHITE, autoscale_on=False)
        _style(axes, grid=not header.rows)
        axes.xaxis.set_label_coords(0.5, -25 / self.size[1])
        axes.yaxis.set_label_coords(-52 / self.size[0], 0.5)
        start, top = (
            (8 - margin) / self.size[0],
            1 + (height - _BOTTOM - self.size[1]) / self.size[1],
        )
        axes.set_title(header.title, fontproperties=font(TITLE_FONT, "bold"), color=INK, pad=0,
                       loc="center", x=start, y=top - 20 / self.size[1], ha="left")  # fmt: skip
        if header.legend:
            _legend(axes, header.legend, columns, (start, top - 27 / self.size[1]))

    def rescale(self, plot: Plot) -> bool:
        """Give the axes the plot's limits and labels, and say whether they changed."""
        x = _scale(plot.xlabel, plot.x, "x" in plot.exact, self.size[0] / 62, "x" in plot.whole)
        if not plot.ticks:
            x = x._replace(ticks=(), names=())
        if plot.rows:
            y = Scale("", plot.y, tuple(range(len(plot.rows))), plot.rows)
        else:
            y = _scale(plot.ylabel, plot.y, "y" in plot.exact, self.size[1] / 30, "y" in plot.whole)
        if (x, y) == self.scales:
            return False
        self.scales = x, y
        self.axes.set(xlim=x.limits, ylim=y.limits)
        _apply(self.axes.xaxis, x)
        _apply(self.axes.yaxis, y)
        return True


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


def _apply(axis: Axis, scale: Scale) -> None:
    axis.set_major_locator(FixedLocator(scale.ticks))
    axis.set_major_formatter(FixedFormatter(scale.names))
    axis.label.set_text(scale.label)


def _style(axes: Axes, grid: bool) -> None:
    for side, spine in axes.spines.items():
        spine.set(visible=side in ("left", "bottom"), edgecolor=MUTED, linewidth=0.8)
    axes.set_axisbelow(True)
    axes.tick_params(
        direction="out", length=3, width=0.8, pad=3, color=MUTED, top=False, right=False,
        bottom=True, left=True, labelcolor=INK, labelsize=FONT * POINTS,
        labelfontfamily="DejaVu Sans", grid_color=GRID, grid_linewidth=0.8, grid_linestyle="-",
        grid_alpha=1,
    )  # fmt: skip
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        axis.grid(grid and name == "y")
        axis.set_minor_locator(NullLocator())
        axis.label.set(fontproperties=font(), color=INK)


def _legend_columns(keys: tuple[Key, ...], width: float) -> int:
    widths = [text_width(name) + 3.1 * FONT for name, _ in keys]
    for columns in range(len(keys), 1, -1):
        if sum(max(part) for part in np.array_split(widths, columns)) <= width:
            return columns
    return 1


def _legend(axes: Axes, keys: tuple[Key, ...], columns: int, corner: tuple[float, float]) -> None:
    axes.legend(
        [legend_handle(sample) for _, sample in keys], [name for name, _ in keys], ncols=columns,
        loc="upper left", bbox_to_anchor=corner, prop=font(), labelcolor=INK, frameon=False,
        borderpad=0, borderaxespad=0, handlelength=1.7, handleheight=0.9, handletextpad=0.4,
        columnspacing=1.0, labelspacing=0.35, numpoints=1, markerscale=1,
    )  # fmt: skip
