"""A map over two parameters, with one market marked on it."""

from typing import NamedTuple

import numpy as np

from ...drawing.ranges import axis_range, backdrop
from ...drawing.regions import above, heart
from ...drawing.scene import Area, Coordinates, Label, Line, Mark, Plot, Range, key
from ...drawing.style import INK, WHITE, Paint
from ...model.market import Market, require_two_types
from ...model.parameters import SMALLEST, InvalidValue, market_parameter
from ...optimize.maps import RegimeMap, regime_map
from ...widgets.controls import Spec
from . import knobs

COLUMNS, ROWS = 160, 80


class Window(NamedTuple):
    """All that a map depends on. Moving a slider along one of its axes leaves this unchanged."""

    market: Market
    x: str
    y: str
    across: Range
    up: Range

    @classmethod
    def around(
        cls, market: Market, x: str, y: str, across: Range | None, up: Range | None
    ) -> "Window":
        require_two_types(market)
        if x == y:
            raise InvalidValue("The map needs two different parameters.")
        spans = axis_range(market, x, across), axis_range(market, y, up)
        return cls(backdrop(market, x, y), x, y, *spans)

    def solve(self, paper_only: bool) -> RegimeMap:
        axes = {self.x: _centres(self.across, COLUMNS), self.y: _centres(self.up, ROWS)}
        return regime_map(self.market, paper_only=paper_only, **axes)

    def region(self, inside: Coordinates, paint: Paint, name: str = "") -> list[Mark]:
        """The cells where `inside` holds, with a smoothed outline and a name at their heart."""
        padded = np.pad(inside.astype(np.int8), 2, mode="edge")
        rows = padded[:-2] + 2 * padded[1:-1] + padded[2:]
        smooth = rows[:, :-2] + 2 * rows[:, 1:-1] + rows[:, 2:]
        x, y = _centres(self.across, COLUMNS), _centres(self.up, ROWS)
        (left, right), (bottom, top) = self.across, self.up
        (rings,) = above(np.r_[left, x, right], np.r_[bottom, y, top], smooth, 7.5)
        if not (name and rings):
            return [Area(rings, paint)]
        row, column = heart(inside)
        room = 1.2 * np.ptp(x[inside[row]])
        lines = reversed(name.split(", "))  # each is nudged above the one before
        labels = (Label(x[column], y[row], line, INK, "", paint.colour, room) for line in lines)
        return [Area(rings, paint, WHITE), *labels]

    def plot(self, title: str, marks: list[Mark], market: Market) -> Plot:
        """The map, with a star on `market`."""
        xlabel, ylabel = (market_parameter(name).axis_label for name in (self.x, self.y))
        plot = Plot(title, xlabel, ylabel, self.across, self.up, exact="xy")
        plot.legend = (key("this market", INK, "none", "*"),)
        here = [getattr(market, self.x)], [getattr(market, self.y)]
        clearing = Label(here[0][0], here[1][0], "    ", backing="")  # keeps names off the star
        plot.add(clearing, *marks, Line(*here, INK, 0, marker="*", size=22, pins=True))
        return plot


def _centres(span: Range, count: int) -> Coordinates:
    return np.maximum(span[0] + (span[1] - span[0]) * (np.arange(count) + 0.5) / count, SMALLEST)


def map_controls(x: str, y: str) -> list[Spec]:
    menus = knobs.parameter("x", "across", x), knobs.parameter("y", "up", y)
    return [*knobs.every_parameter(x, y), *menus]
