"""A picture as plain data: plots, their marks, and a sentence that says what they show."""

import math
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self, TypeAlias

import numpy as np

from ..model.display import plain_html
from ..model.story import Story
from .style import INK, MUTED, WHITE, Paint, tint

Range = tuple[float, float]
Coordinates: TypeAlias = Any  # one number, or any list or array of them that numpy can take


class Line(NamedTuple):
    """A curve, or dots if `dash` is "none". NaN breaks the curve. `pins` keeps it as a ghost."""

    x: Coordinates
    y: Coordinates
    colour: str = INK
    width: float = 2
    dash: Any = "-"  # a matplotlib line style
    marker: str = ""
    size: float = 9
    hollow: bool = False
    pins: bool = False

    @property
    def marker_look(self) -> tuple[str, str, float]:
        """A marker's face colour, edge colour and edge width."""
        if self.hollow or self.marker in ("x", "|", "+", "_"):
            return "none", self.colour, 1.8
        return self.colour, WHITE, 0.7


class Area(NamedTuple):
    """Closed rings of (x, y) corners, filled alike. A ring that runs backwards is a hole."""

    rings: Sequence[Coordinates]
    paint: Paint
    edge: str = "none"


class Label(NamedTuple):
    """Text beside a point. It is nudged to stay inside its plot and clear of earlier labels.

    `side` is a compass direction, or "" to centre. With `room`, a width in data units, the label
    is left out if it does not fit.
    """

    x: float
    y: float
    text: str
    colour: str = INK
    side: str = ""
    backing: str = WHITE
    room: float = math.inf


Mark = Line | Area | Label
Key = tuple[str, Paint | Line]  # one entry of a legend
GHOST = Line((), (), tint(MUTED, 0.55), 5)


def round_step(span: float) -> float:
    """The least of 1, 2, 5, 10, 20, … (times any power of ten) that is at least `span`."""
    power = 10.0 ** math.floor(math.log10(span))
    return next(power * m for m in (1, 2, 5, 10) if power * m >= span * (1 - 1e-9))


def round_range(low: float, high: float) -> Range:
    """Widen a range to round numbers, so that axes move rarely, and only with their data."""
    if not high - low > 1e-9 * max(abs(low), abs(high)):
        low, high = low - 0.1 * abs(low), high + (0.1 * abs(high) or 1)
    step = round_step((high - low) / 5)
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


@dataclass
class Plot:
    """One pair of axes. `x` and `y` are widened to round numbers unless `exact` names them."""

    title: str
    xlabel: str
    ylabel: str
    x: Range
    y: Range
    rows: tuple[str, ...] = ()  # names for y = 0, 1, …, from the top down
    legend: tuple[Key, ...] = ()
    exact: str = ""
    whole: str = ""  # the axes whose ticks are whole numbers
    ticks: bool = True  # along x
    marks: list[Mark] = field(default_factory=list)

    def __post_init__(self) -> None:
        if "x" not in self.exact or self.x[0] == self.x[1]:
            self.x = round_range(*self.x)
        if not self.rows and ("y" not in self.exact or self.y[0] == self.y[1]):
            self.y = round_range(*self.y)

    @classmethod
    def of_rows(cls, title: str, xlabel: str, x: Range, rows: Iterable[str]) -> "Plot":
        names = tuple(rows)
        return cls(title, xlabel, "", x, (len(names) - 0.5, -0.5), names)

    def add(self, *marks: Mark) -> None:
        self.marks += marks

    def dot(self, x: Coordinates, y: Coordinates, colour: str = INK, marker: str = "o") -> None:
        size = 20 if marker == "*" else 10
        self.add(Line(np.ravel(x), np.ravel(y), colour, dash="none", marker=marker, size=size))

    def upright(self, x: float, colour: str = MUTED, dash: str = ":") -> None:
        self.add(Line([x, x], self.y, colour, 1.5, dash))

    def level(self, y: float, colour: str = MUTED, dash: str = ":") -> None:
        self.add(Line(self.x, [y, y], colour, 1.5, dash))

    def boxes(
        self,
        left: Coordinates,
        right: Coordinates,
        low: Coordinates,
        high: Coordinates,
        paint: Paint,
    ) -> None:
        """Rectangles. Each side is a number or an array."""
        left, right, low, high = np.broadcast_arrays(*map(np.ravel, (left, right, low, high)))
        corners = np.array([(left, low), (right, low), (right, high), (left, high)])
        self.add(Area(list(corners.transpose(2, 0, 1)[right != left]), paint))

    def under(self, x: Coordinates, y: Coordinates, paint: Paint) -> None:
        """Fill between a curve and zero."""
        self.add(Area([np.column_stack([np.r_[x[0], x, x[-1]], np.r_[0, y, 0]])], paint))

    def trace(self, x: Coordinates, y: Coordinates) -> None:
        """A line that shows only once it is pinned."""
        self.add(Line(x, y, "none", pins=True))

    def note(self, text: str) -> Self:
        """Say in the middle of the plot why there is little else to see."""
        self.add(Label(sum(self.x) / 2, sum(self.y) / 2, text, MUTED))
        return self

    def told(self, tell: Callable[[str], str]) -> "Plot":
        """This plot in a story's words."""
        new = copy(self)
        new.title, new.xlabel, new.ylabel = map(tell, (self.title, self.xlabel, self.ylabel))
        new.rows = tuple(map(tell, self.rows))
        new.legend = tuple((tell(name), look) for name, look in self.legend)
        new.marks = [m._replace(text=tell(m.text)) if type(m) is Label else m for m in self.marks]
        return new

    def with_ghost(self, old: "Plot") -> "Plot":
        """This plot with the main lines of `old` in grey, if both show the same quantities."""
        ghosts = [
            GHOST._replace(x=mark.x, y=mark.y)
            if mark.width
            else mark._replace(colour=MUTED, hollow=True)
            for mark in old.marks
            if isinstance(mark, Line) and mark.pins
        ]
        alike = (old.xlabel, old.ylabel, old.rows) == (self.xlabel, self.ylabel, self.rows)
        if not (ghosts and alike):
            return self
        merged = copy(self)
        merged.legend += (("pinned", ghosts[0]._replace(x=(), y=())),)
        merged.x = min(self.x[0], old.x[0]), max(self.x[1], old.x[1])
        if not self.rows:
            merged.y = min(self.y[0], old.y[0]), max(self.y[1], old.y[1])
        # Over the areas, but under the lines, and behind every label.
        at = max((i for i, mark in enumerate(self.marks, 1) if isinstance(mark, Area)), default=0)
        merged.marks = [
            mark._replace(backing=mark.backing or WHITE) if isinstance(mark, Label) else mark
            for mark in self.marks[:at] + ghosts + self.marks[at:]
        ]
        return merged


@dataclass
class Scene:
    """Plots side by side. A column that is a tuple stacks its plots; `split` is the left share."""

    columns: Sequence[Plot | tuple[Plot, ...]]
    sentence: str
    split: float = 0.5
    height: float = 1.0  # relative to the usual height
    summary: str = ""  # a few words that name this result once it is pinned
    beside: str = ""  # HTML that stands beside the live picture

    @property
    def stacks(self) -> list[tuple[Plot, ...]]:
        """Each column's plots, from the top down."""
        return [column if isinstance(column, tuple) else (column,) for column in self.columns]

    @property
    def plots(self) -> list[Plot]:
        return [plot for stack in self.stacks for plot in stack]

    def told(self, story: Story) -> "Scene":
        """This scene in a story's words."""
        columns = [tuple(plot.told(story.tell) for plot in stack) for stack in self.stacks]
        sentence, summary = story.tell(self.sentence), story.tell(self.summary)
        beside = story.tell(self.beside, plain_html)
        return replace(self, columns=columns, sentence=sentence, summary=summary, beside=beside)

    def with_ghost(self, old: "Scene") -> "Scene":
        """This scene with a pinned one behind it."""
        earlier = iter(old.plots)
        columns = [
            tuple(plot.with_ghost(next(earlier, plot)) for plot in stack) for stack in self.stacks
        ]
        pinned = f"Pinned, in grey: {old.summary or 'the earlier setting'}."
        return replace(self, columns=columns, sentence=f"{self.sentence} {pinned}")


def key(name: str, colour: str, dash: str = "-", marker: str = "") -> Key:
    """A legend entry for a line or for dots."""
    return name, Line((), (), colour, 2, dash, marker, 13 if marker == "*" else 8)
