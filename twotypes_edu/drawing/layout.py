"""Where each part of a scene goes, in CSS pixels. Both SVG and matplotlib pictures use this.

A scene is a picture of several plots, as plain data. A plot with `rows` has names along its y axis,
as a bar chart does. A label lies on one `side` of its point, such as "n" for north or "e" for east.
A `Tag` is a label's box. A grip is a handle that the reader can drag.
"""

import math
from typing import NamedTuple

import numpy as np

from .labels import LINE_HEIGHT, Tag, place, text_width, wrapped
from .scales import PADDING, TICK_SPACING_ACROSS, TICK_SPACING_UP, Scale, number_scale
from .scene import Coordinates, Key, Label, Plot, Range, Scene, round_step
from .style import FONT

Size = tuple[int, int]  # a width and a height

TITLE = 32  # the height of a plot's title
LEGEND_LINE = 20  # the height of each line of its legend
BOTTOM, RIGHT, LEFT = 44, 22, 70  # the margins around its axes; the left one may grow
BAR_LABEL_OVERHANG = RIGHT - 4  # a bar's label may use the right margin
HANDLE_ROOM = 11  # how much further a label stands from a point that has a handle
SAMPLE_ROOM = 3.1 * FONT  # the width of a legend's entry, besides its text

# A browser narrows the axes to suit its window, and never shrinks the text. So text is placed
# once for each of these widths. Axes of any other width use the places for the next smaller one.
WIDTHS = 130, 190, 255, 335, 430, 580, 720
NARROWEST = 0.72  # a browser stacks the columns if they would get less than this share of a width


class Cell(NamedTuple):
    """The part of a picture that one plot has, with its title, legend and margins."""

    left: int
    top: int
    width: int
    height: int


class Frame:
    """A plot in its cell.

    Attributes:
        left, top: the corner of the cell.
        margin, header: the room to the left of the axes, and above them.
        width, height: the size of the axes.
        x, y: their scales.
        y_label_lines: the label of the y axis, in lines that are no longer than the axis.
        y_label_distance: from that axis to the baseline of the last of those lines.
        widths: the widths of the axes for which text is placed.
    """

    def __init__(self, plot: Plot, cell: Cell):
        """Lay out the plot from top to bottom. `set_margin` then lays it out from left to right."""
        self.plot = plot
        self._cell = cell
        self.left, self.top = cell.left, cell.top
        legend_width = cell.width - 16  # 8 pixels stay free on each side
        self.legend_columns = _legend_columns(plot.legend, legend_width)
        legend_lines = math.ceil(len(plot.legend) / self.legend_columns)
        self.header = TITLE + LEGEND_LINE * legend_lines
        self.height = cell.height - self.header - BOTTOM
        self.y = _y_scale(plot, self.height)
        longest_line = self.height + 12  # the label may reach a little past each end of its axis
        self.y_label_lines = wrapped(self.y.label, width=longest_line)
        room_for_tick_names = math.ceil(self.y.widest_name) + 13  # with space on both sides
        usual_distance = 55
        self.y_label_distance = max(usual_distance, room_for_tick_names)

    @property
    def least_margin(self) -> int:
        """The left margin that this plot needs for the text along its y axis, in pixels."""
        if self.plot.rows:
            room_for_row_names = math.ceil(self.y.widest_name) + 18  # with space on both sides
            return max(LEFT, room_for_row_names)
        room_for_one_line = self.y_label_distance + 15  # 15 for the height of the letters
        further_lines = len(self.y_label_lines) - 1
        return room_for_one_line + LINE_HEIGHT * further_lines

    def set_margin(self, margin: int) -> None:
        """Give the axes the rest of the cell's width, and place the ticks and labels along it."""
        self.margin = margin
        self.width = self._cell.width - margin - RIGHT
        # A browser may narrow the axes, so text is placed for each standard width that fits.
        self.widths = [width for width in WIDTHS if width <= self.width] or [self.width]

        labels = [mark for mark in self.plot.marks if isinstance(mark, Label)]
        labels = [label for label in labels if math.isfinite(label.x + label.y)]  # both are finite
        self.x = _x_scale(self.plot, self._x_span(labels), self.width)
        self._tags = [self._tag(label) for label in labels]

    def _x_span(self, labels: list[Label]) -> Range:
        """The plot's range of x. A bar chart's may grow, to make room for its `labels`."""
        is_fixed = "x" in self.plot.exact
        if not self.plot.rows or is_fixed:
            return self.plot.x
        # The labels must also fit when a narrow window shrinks the axes.
        narrowest_cell = NARROWEST * self._cell.width
        least_standard_width = min(self.widths)  # no text is placed for narrower axes
        narrow_width = max(narrowest_cell - self.margin - RIGHT, least_standard_width)
        return _span_with_room_for(labels, self.plot.x, self.width, narrow_width)

    @property
    def x_label_middle(self) -> float:
        """The middle of the x axis's label, in pixels from the left of the axes."""
        # A long label moves left, to end 2 pixels inside the cell.
        right_limit = self.width + RIGHT - 2
        furthest = right_limit - text_width(self.x.label) / 2
        return min(self.width / 2, furthest)

    def _tag(self, label: Label) -> Tag:
        """A label's box, before it is moved out of the way of other labels."""
        start, end = self.x.limits
        tag = Tag.beside(
            label,
            share=float(self.x.share(label.x)),  # how far across the axes its point lies
            room=label.room / abs(end - start),  # its greatest width, as a share of theirs
            y=float(self.down(label.y)) + self._step_past_handle(label),
        )
        follows_a_bar = self.plot.rows and label.side == "e"
        if follows_a_bar:
            return tag._replace(overhang=BAR_LABEL_OVERHANG)
        return tag

    def _step_past_handle(self, label: Label) -> float:
        """How many pixels a label moves down (up, if negative) to clear a handle on its point."""
        if not any((grip.x, grip.y) == (label.x, label.y) for grip in self.plot.grips):
            return 0
        if "n" in label.side:
            return -HANDLE_ROOM
        return HANDLE_ROOM if "s" in label.side else 0

    def down(self, y: Coordinates) -> Coordinates:
        """How many pixels the value `y` lies below the top of the axes."""
        return (1 - self.y.share(y)) * self.height

    def tags(self, width: float) -> list[Tag]:
        """The labels, placed for axes of one of the `widths`."""
        return place(self._tags, width, self.height, may_change_side=not self.plot.rows)

    def tick_stride(self, width: float) -> int:
        """The least n such that every nth tick along x can have a name, in axes of this `width`."""
        if len(self.x.ticks) < 2:
            return 1
        first, second = self.x.ticks[:2]
        spacing = float(self.x.share(second) - self.x.share(first)) * width
        room_for_a_name = self.x.widest_name + 4
        return math.ceil(room_for_a_name / abs(spacing))


class Layout(NamedTuple):
    """A picture's size, and the frames of each of its columns from the top down."""

    width: int
    height: int
    columns: list[list[Frame]]


def lay_out(scene: Scene, size: Size) -> Layout:
    """Share a picture among its plots. The axes of one column line up.

    Args:
        scene: the plots, in one column or two. Its `stacks` are the plots of each column, and its
            `split` is the left column's share of the width.
        size: the picture's width and its usual height, which `scene.height` multiplies.
    """
    width, usual_height = size
    height = 2 * round(usual_height * scene.height / 2)  # even, so that two plots can share it
    edges = [0, width]
    if len(scene.columns) > 1:
        edges = [0, round(scene.split * width), width]

    columns = []
    for plots, left, right in zip(scene.stacks, edges, edges[1:], strict=False):
        cell_height = height // len(plots)
        frames = []
        for row, plot in enumerate(plots):
            cell = Cell(left, top=row * cell_height, width=right - left, height=cell_height)
            frames.append(Frame(plot, cell))
        margin = max(frame.least_margin for frame in frames)
        for frame in frames:
            frame.set_margin(margin)
        columns.append(frames)
    return Layout(width, height, columns)


def _y_scale(plot: Plot, height: int) -> Scale:
    """The y axis, which has either numbers or the names of rows."""
    if plot.rows:
        return Scale(label="", limits=plot.y, ticks=tuple(range(len(plot.rows))), names=plot.rows)
    low, high = plot.y
    return number_scale(
        plot.ylabel,
        (float(low), float(high)),
        most_steps=height / TICK_SPACING_UP,
        exact="y" in plot.exact,
        whole="y" in plot.whole,
    )


def _x_scale(plot: Plot, span: Range, width: int) -> Scale:
    """The x axis, over `span`."""
    low, high = span
    scale = number_scale(
        plot.xlabel,
        (float(low), float(high)),
        most_steps=width / TICK_SPACING_ACROSS,
        exact="x" in plot.exact,
        whole="x" in plot.whole,
    )
    if not plot.ticks:
        return scale._replace(label=plot.xlabel, ticks=(), names=())
    return scale


def _span_with_room_for(
    labels: list[Label], span: Range, width: float, narrow_width: float
) -> Range:
    """The range of a bar chart, lengthened if need be so that each label fits after its bar.

    Args:
        labels: the chart's labels. Those on the east of their points follow a bar.
        span: the range that the chart asks for.
        width: the width of the axes, in pixels.
        narrow_width: their width in a narrow window.
    """
    low, high = span
    needed = high
    for label in labels:
        if label.side == "e" and label.text:
            # The share of the range that the bar may fill, in a wide window and in a narrow one.
            # The lower limits keep a very long label from squeezing its bar to nothing.
            share_if_wide = max(_share_left_for_bar(label, width), 0.2)
            share_if_narrow = max(_share_left_for_bar(label, narrow_width), 0.5)
            bar_length = label.x - low
            needed = max(needed, low + bar_length / min(share_if_wide, share_if_narrow))
    if needed == high:
        return span
    step = round_step((needed - low) / 20)  # a round end moves less often under a slider
    return low, math.ceil(needed / step) * step


def _share_left_for_bar(label: Label, width: float) -> float:
    """The share of the range that a bar can fill, with its label after it, in `width` pixels."""
    tag = Tag.beside(label, share=0, room=math.inf, y=0)  # only to measure it, so any place will do
    pixels_for_label = tag.shift + tag.width - BAR_LABEL_OVERHANG
    share_of_axis = 1 - pixels_for_label / width
    # If the range runs from 0 to 1, the axis runs from −PADDING to 1 + PADDING.
    axis_length = 1 + 2 * PADDING
    return share_of_axis * axis_length - PADDING


def _legend_columns(keys: tuple[Key, ...], width: float) -> int:
    """The most columns in which a legend fits into `width`."""
    entry_widths = [text_width(name) + SAMPLE_ROOM for name, _ in keys]
    for count in range(len(keys), 1, -1):
        columns = np.array_split(entry_widths, count)
        if sum(max(column) for column in columns) <= width:
            return count
    return 1
