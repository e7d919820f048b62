"""A picture as plain data: plots, their marks, and a sentence that says what they show.

A reader can pin a picture, to compare it with later ones. Its lines then stay behind them in grey,
as ghosts. A story rewords texts for another setting, with its own money, time and customers.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from ..model.display import plain_html
from ..model.story import Story
from .style import INK, MUTED, WHITE, Paint, tint

Range = tuple[float, float]
Coordinates: TypeAlias = Any  # one number, or any list or array of them that numpy can take


class MarkerLook(NamedTuple):
    """The colours of a marker's inside and of its edge, and the width of that edge."""

    face: str
    edge: str
    edge_width: float


class Line(NamedTuple):
    """A curve, or dots if `dash` is "none".

    Args:
        x, y: the points. A NaN (not a number) makes a break in the curve.
        colour: of the curve and its markers. "none" draws nothing.
        width: of the curve, in pixels.
        dash: a matplotlib line style, such as "-", "--" or ":".
        marker: a matplotlib marker to draw at each point, such as "o" or "*".
        size: of the markers, in pixels.
        hollow: whether the markers are only outlines.
        pins: whether the line stays in grey behind later pictures, once the reader pins this one.
    """

    x: Coordinates
    y: Coordinates
    colour: str = INK
    width: float = 2
    dash: Any = "-"
    marker: str = ""
    size: float = 9
    hollow: bool = False
    pins: bool = False

    @property
    def marker_look(self) -> MarkerLook:
        """How the markers are painted: as an outline, or filled and with a thin white edge."""
        has_no_inside = self.marker in ("x", "|", "+", "_")
        if self.hollow or has_no_inside:
            return MarkerLook(face="none", edge=self.colour, edge_width=1.8)
        return MarkerLook(face=self.colour, edge=WHITE, edge_width=0.7)


class Area(NamedTuple):
    """One or more filled shapes.

    Args:
        rings: the (x, y) corners of each shape. A ring that runs the other way round is a hole.
        paint: how they are filled.
        edge: the colour of their outline.
    """

    rings: Sequence[Coordinates]
    paint: Paint
    edge: str = "none"


class Label(NamedTuple):
    """Text beside a point. It is moved if need be, to stay in its plot and off earlier labels.

    Args:
        x, y: the point.
        text: one line of text.
        colour: of the text.
        side: where the text lies, as a compass direction such as "n" or "se". "" centres it.
        backing: the colour of a box behind the text. "" draws no box.
        room: a width in the units of the x axis. Text that is wider than this is left out.
    """

    x: float
    y: float
    text: str
    colour: str = INK
    side: str = ""
    backing: str = WHITE
    room: float = math.inf


class Grip(NamedTuple):
    """A handle that a reader can drag. Only a live panel shows it. See `Plot.grip`."""

    x: float
    y: float
    across: str
    up: str
    origin: float
    per: float
    also: str


Mark = Line | Area | Label
Key = tuple[str, Paint | Line]  # one entry of a legend: its name and its sample
GHOST = Line(x=(), y=(), colour=tint(MUTED, strength=0.55), width=5)  # how a pinned line is drawn

PlotName = tuple[str, str, str]  # the title and the two labels with which a plot was made
Limits = Mapping[PlotName, tuple[Range, Range]]  # the ranges of x and y, for some plots
_kept_limits: ContextVar[Limits] = ContextVar("kept_limits")


@contextmanager
def keeping_limits(limits: Limits) -> Iterator[None]:
    """Give the plots that are made in this block the `limits` of an earlier scene.

    They cannot be set afterwards, because many lines are drawn up to the limits of their plot.
    """
    token = _kept_limits.set(limits)
    try:
        yield
    finally:
        _kept_limits.reset(token)


def round_step(span: float) -> float:
    """The least of 1, 2, 5, 10, 20, … (times any power of ten) that is at least `span`."""
    power = 10.0 ** math.floor(math.log10(span))
    for multiple in (1, 2, 5):
        if power * multiple >= span * (1 - 1e-9):
            return power * multiple
    return power * 10


def round_range(low: float, high: float) -> Range:
    """Widen a range to round numbers, so that axes move rarely, and only with their data."""
    size = max(abs(low), abs(high))
    has_width = high - low > 1e-9 * size
    if not has_width:
        low = low - 0.1 * abs(low)
        high = high + (0.1 * abs(high) or 1)  # 0 becomes 1
    step = round_step((high - low) / 5)
    # The 1e-9 keeps a rounding error from adding a whole step.
    steps_to_low = math.floor(low / step + 1e-9)
    steps_to_high = math.ceil(high / step - 1e-9)
    return steps_to_low * step, steps_to_high * step


@dataclass
class Plot:
    """One pair of axes, and the marks on it.

    Args:
        title: stands above the plot.
        xlabel, ylabel: what each axis shows, with its unit in brackets.
        x, y: the range of each axis. It is widened to round numbers.
        rows: names for y = 0, 1, …, from the top down. They replace the numbers along y.
        legend: a (name, sample) pair for each entry. `key` makes one for a line.
        exact: "x", "y" or "xy", for the axes whose range must stay as it is.
        whole: the same, for the axes whose ticks must be whole numbers.
        ticks: whether the x axis has ticks.
        marks: the lines, areas and labels. Later ones are drawn over earlier ones.
        grips: the handles, which `grip` adds.
    """

    title: str
    xlabel: str
    ylabel: str
    x: Range
    y: Range
    rows: tuple[str, ...] = ()
    legend: tuple[Key, ...] = ()
    exact: str = ""
    whole: str = ""
    ticks: bool = True
    marks: list[Mark] = field(default_factory=list)
    grips: list[Grip] = field(default_factory=list)

    def __post_init__(self) -> None:
        """Widen the ranges to round numbers, or take this plot's from `keeping_limits`."""
        self.name: PlotName = self.title, self.xlabel, self.ylabel
        kept_limits = _kept_limits.get({})  # empty outside a `keeping_limits` block
        if self.name in kept_limits:
            self.x, self.y = kept_limits[self.name]
            return
        self.x = _axis_range(self.x, exact="x" in self.exact)
        if not self.rows:  # named rows fix the range of y
            self.y = _axis_range(self.y, exact="y" in self.exact)

    @classmethod
    def of_rows(cls, title: str, xlabel: str, x: Range, rows: Iterable[str]) -> "Plot":
        """A plot with named rows, such as a bar chart. The arguments are as in `Plot`."""
        names = tuple(rows)
        # The rows lie at y = 0, 1, … from the top down, and each is one unit high.
        bottom, top = len(names) - 0.5, -0.5
        return cls(title, xlabel, ylabel="", x=x, y=(bottom, top), rows=names)

    def add(self, *marks: Mark) -> None:
        """Draw `marks` over those that the plot has."""
        self.marks += marks

    def dot(self, x: Coordinates, y: Coordinates, colour: str = INK, marker: str = "o") -> None:
        """Put a marker at one point, or at each of several."""
        size = 20 if marker == "*" else 10
        self.add(Line(np.ravel(x), np.ravel(y), colour, dash="none", marker=marker, size=size))

    def grip(
        self,
        x: float,
        y: float,
        *,
        across: str = "",
        up: str = "",
        origin: float = 0,
        per: float = 1,
        also: str = "",
    ) -> None:
        """Add a handle that sets one or two sliders. A slider that the panel lacks is ignored.

        Args:
            x, y: where the handle stands.
            across: the name of the slider whose value is (x − origin) / per.
            up: the name of the slider whose value is y.
            origin: the x at which the slider `across` would be zero.
            per: how far x moves for each unit of that slider.
            also: the name of a second slider that gets the same value as `across`.
        """
        self.grips.append(Grip(float(x), float(y), across, up, float(origin), float(per), also))

    def upright(self, x: float, colour: str = MUTED, dash: str = ":") -> None:
        """Draw a vertical line at `x`, across the whole plot."""
        self.add(Line([x, x], self.y, colour, width=1.5, dash=dash))

    def level(self, y: float, colour: str = MUTED, dash: str = ":") -> None:
        """Draw a horizontal line at `y`, across the whole plot."""
        self.add(Line(self.x, [y, y], colour, width=1.5, dash=dash))

    def boxes(
        self,
        left: Coordinates,
        right: Coordinates,
        low: Coordinates,
        high: Coordinates,
        paint: Paint,
    ) -> None:
        """Fill rectangles. Each side is a number, or an array with a number for each rectangle."""
        sides = [np.ravel(side) for side in (left, right, low, high)]
        left, right, low, high = np.broadcast_arrays(*sides)
        corners = np.array([(left, low), (right, low), (right, high), (left, high)])
        rectangles = np.moveaxis(corners, -1, 0)  # indexed by rectangle, corner, and x or y
        has_width = right != left
        self.add(Area(list(rectangles[has_width]), paint))

    def under(self, x: Coordinates, y: Coordinates, paint: Paint) -> None:
        """Fill between zero and the curve through the points `x`, `y`."""
        ring_x = np.hstack([x[0], x, x[-1]])
        ring_y = np.hstack([0, y, 0])
        self.add(Area([np.column_stack([ring_x, ring_y])], paint))

    def trace(self, x: Coordinates, y: Coordinates) -> None:
        """Add a line that is invisible until the reader pins the picture."""
        self.add(Line(x, y, colour="none", pins=True))

    def note(self, text: str) -> Self:
        """Say in the middle of the plot why there is little else to see."""
        self.add(Label(sum(self.x) / 2, sum(self.y) / 2, text, MUTED))
        return self

    def told(self, tell: Callable[[str], str]) -> "Plot":
        """A copy of this plot in a story's words. `tell` rewords one text."""
        new = copy(self)
        new.title = tell(self.title)
        new.xlabel = tell(self.xlabel)
        new.ylabel = tell(self.ylabel)
        new.rows = tuple(tell(row) for row in self.rows)
        new.legend = tuple((tell(name), sample) for name, sample in self.legend)
        new.marks = []
        for mark in self.marks:
            if isinstance(mark, Label):
                mark = mark._replace(text=tell(mark.text))
            new.marks.append(mark)
        return new

    def with_ghost(self, old: "Plot") -> "Plot":
        """This plot with grey copies of the lines in `old` that have `pins` set, for comparison.

        Nothing is added unless both plots show the same quantities.
        """
        ghosts = [_ghost(mark) for mark in old.marks if isinstance(mark, Line) and mark.pins]
        same_labels = old.xlabel == self.xlabel and old.ylabel == self.ylabel
        if not (ghosts and same_labels and old.rows == self.rows):
            return self
        merged = copy(self)
        sample = ghosts[0]._replace(x=(), y=())  # a legend needs only the line's look
        merged.legend = (*self.legend, ("pinned", sample))
        merged.x = _covering(self.x, old.x)
        if not self.rows:  # named rows fix the range of y
            merged.y = _covering(self.y, old.y)
        merged.marks = _with_ghosts(self.marks, ghosts)
        return merged


def _axis_range(span: Range, exact: bool) -> Range:
    """`span` itself if it is `exact` and not empty, and a round range otherwise."""
    low, high = span
    if exact and low != high:
        return span
    return round_range(low, high)


def _covering(one: Range, other: Range) -> Range:
    """The smallest range that holds both ranges."""
    lows, highs = zip(one, other, strict=True)
    return min(lows), max(highs)


def _ghost(line: Line) -> Line:
    """A pinned curve as a thick grey one, or pinned markers as grey outlines."""
    if line.width:
        return GHOST._replace(x=line.x, y=line.y)
    return line._replace(colour=MUTED, hollow=True)


def _with_ghosts(marks: list[Mark], ghosts: list[Line]) -> list[Mark]:
    """`marks` with `ghosts` just after the last area. Labels get a white box, to stay legible."""
    merged: list[Mark] = []
    after_last_area = 0
    for mark in marks:
        if isinstance(mark, Label) and not mark.backing:
            mark = mark._replace(backing=WHITE)
        merged.append(mark)
        if isinstance(mark, Area):
            after_last_area = len(merged)
    return [*merged[:after_last_area], *ghosts, *merged[after_last_area:]]


@dataclass
class Scene:
    """A whole picture.

    Args:
        columns: one or two columns. Each is a plot, or a tuple of plots from the top down.
        sentence: says what the picture shows.
        split: the left column's share of the width.
        height: the picture's height, relative to the usual one.
        summary: a few words that name this result once it is pinned.
        beside: HTML that stands beside the live picture.
    """

    columns: Sequence[Plot | tuple[Plot, ...]]
    sentence: str
    split: float = 0.5
    height: float = 1.0
    summary: str = ""
    beside: str = ""

    @property
    def stacks(self) -> list[tuple[Plot, ...]]:
        """Each column's plots, from the top down."""
        return [column if isinstance(column, tuple) else (column,) for column in self.columns]

    @property
    def plots(self) -> list[Plot]:
        """All the plots, column by column."""
        return [plot for stack in self.stacks for plot in stack]

    @property
    def limits(self) -> Limits:
        """The ranges of each plot's axes."""
        return {plot.name: (plot.x, plot.y) for plot in self.plots}

    def told(self, story: Story) -> "Scene":
        """This scene in a story's words."""
        columns = []
        for stack in self.stacks:
            columns.append(tuple(plot.told(story.tell) for plot in stack))
        return replace(
            self,
            columns=columns,
            sentence=story.tell(self.sentence),
            summary=story.tell(self.summary),
            beside=story.tell(self.beside, escape=plain_html),
        )

    def with_ghost(self, old: "Scene") -> "Scene":
        """This scene with the pinned scene `old` behind it. Their plots are paired in order."""
        old_plots = iter(old.plots)
        columns = []
        for stack in self.stacks:
            merged = []
            for plot in stack:
                old_plot = next(old_plots, None)
                merged.append(plot.with_ghost(old_plot) if old_plot else plot)
            columns.append(tuple(merged))
        pinned = old.summary or "the earlier setting"
        sentence = f"{self.sentence} Pinned, in grey: {pinned}."
        return replace(self, columns=columns, sentence=sentence)


def key(name: str, colour: str, dash: str = "-", marker: str = "") -> Key:
    """A legend entry called `name`. The other arguments are as in `Line`."""
    size = 13 if marker == "*" else 8
    return name, Line(x=(), y=(), colour=colour, width=2, dash=dash, marker=marker, size=size)
