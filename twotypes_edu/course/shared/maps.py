"""A map over two parameters, with one market marked on it.

Each cell of the map is a market. A region is the cells in which one family (kind of policy) wins.
A line with `pins=True` stays behind in grey when the reader pins the picture.
"""

from typing import NamedTuple

import numpy as np

from ...drawing.ranges import axis_range, with_fixed_values
from ...drawing.regions import above, point_deep_inside
from ...drawing.scene import Area, Coordinates, Label, Line, Mark, Plot, Range, key
from ...drawing.style import INK, WHITE, Paint
from ...model.arithmetic import Array
from ...model.market import Market, require_two_types
from ...model.parameters import SMALLEST, InvalidValue, market_parameter
from ...optimize.maps import RegimeMap, regime_map
from ...widgets.controls import Spec
from . import knobs

COLUMNS, ROWS = 160, 80  # the cells of a map


class Window(NamedTuple):
    """All that a map depends on. Moving a slider along one of its axes leaves this unchanged.

    `x` and `y` name the two parameters, and `across` and `up` are their ranges.
    """

    market: Market
    x: str
    y: str
    across: Range
    up: Range

    @classmethod
    def around(
        cls, market: Market, x: str, y: str, across: Range | None, up: Range | None
    ) -> "Window":
        """The window of a map that holds `market`.

        `x` and `y` name the parameters on the two axes, and `across` and `up` are their ranges.
        A range that is None is chosen to suit the market.
        """
        require_two_types(market)
        if x == y:
            raise InvalidValue("The map needs two different parameters.")
        across = axis_range(market, x, across)
        up = axis_range(market, y, up)
        # These are the same wherever the market is on the map.
        other_parameters = with_fixed_values(market, x, y)
        return cls(other_parameters, x, y, across, up)

    @property
    def columns(self) -> Array:
        """The x at the centre of each column of cells."""
        return _centres(self.across, COLUMNS)

    @property
    def rows(self) -> Array:
        """The y at the centre of each row of cells."""
        return _centres(self.up, ROWS)

    def solve(self, paper_only: bool) -> RegimeMap:
        """The best family in each cell, among the paper's nine if `paper_only`."""
        axes = {self.x: self.columns, self.y: self.rows}
        return regime_map(self.market, paper_only=paper_only, **axes)

    def region(self, inside: Coordinates, paint: Paint, name: str = "") -> list[Mark]:
        """The marks that draw one region of the map.

        Args:
            inside: whether each cell is in the region, by row and column.
            paint: how the region is filled.
            name: what is written in its middle. Each comma starts a new line.
        """
        borders = self._outline(inside)
        if not (name and borders):
            return [Area(borders, paint)]

        row, column = point_deep_inside(inside)  # a cell deep inside the region
        x, y = self.columns[column], self.rows[row]
        xs_inside = self.columns[inside[row]]
        width = np.ptp(xs_inside)  # of the region, in that row
        marks: list[Mark] = [Area(borders, paint, edge=WHITE)]
        for line in reversed(name.split(", ")):  # each label is moved above the one before
            marks.append(Label(x, y, line, backing=paint.colour, room=1.2 * width))
        return marks

    def _outline(self, inside: Coordinates) -> list[Coordinates]:
        """The closed curves around the cells `inside`, smoothed so that they show no stairs."""
        # Blur the grid of zeros and ones. A cell's score, from 0 to 16, is a weighted sum of the
        # 3×3 cells around it. The weights are 1 2 1 / 2 4 2 / 1 2 1.
        cells = np.pad(inside.astype(np.int8), 2, mode="edge")
        by_rows = cells[:-2] + 2 * cells[1:-1] + cells[2:]
        scores = by_rows[:, :-2] + 2 * by_rows[:, 1:-1] + by_rows[:, 2:]

        # The padding leaves one extra score on each side. It goes on the map's very edge, so that
        # the regions reach that edge.
        left, right = self.across
        bottom, top = self.up
        x = np.hstack([left, self.columns, right])
        y = np.hstack([bottom, self.rows, top])
        border_score = 7.5  # a cell with at least half of the full score lies inside
        (contours,) = above(x, y, scores, border_score)
        return contours

    def plot(self, title: str, marks: list[Mark], market: Market) -> Plot:
        """The map that `marks` draw, with a star on `market`."""
        xlabel = market_parameter(self.x).axis_label
        ylabel = market_parameter(self.y).axis_label
        # `exact` keeps both ranges as they are, so that the cells fill the axes.
        plot = Plot(title, xlabel, ylabel, x=self.across, y=self.up, exact="xy")
        plot.legend = (key("this market", INK, dash="none", marker="*"),)

        x, y = getattr(market, self.x), getattr(market, self.y)
        plot.add(Label(x, y, "    ", backing=""))  # a blank label keeps the names off the star
        plot.add(*marks)
        star = Line([x], [y], INK, width=0, marker="*", size=22, pins=True)
        plot.add(star)
        plot.grip(x, y, across=self.x, up=self.y)  # dragging the star moves these two sliders
        return plot


def _centres(span: Range, count: int) -> Array:
    """The centres of `count` equal cells, each at least a parameter's smallest valid value."""
    low, high = span
    shares = (np.arange(count) + 0.5) / count
    return np.maximum(low + (high - low) * shares, SMALLEST)


def map_controls(x: str, y: str) -> list[Spec]:
    """A slider for every parameter, and a menu for each axis. The menus start at `x` and `y`."""
    across = knobs.parameter("x", label="across", value=x)
    up = knobs.parameter("y", label="up", value=y)
    return [*knobs.every_parameter(x, y), across, up]
