"""The map of which family wins where.

A family is one kind of policy. A `Window` gives the map's two axes, and the other parameters.
Each cell of the map is a market, and a star marks the reader's own.
"""

from collections.abc import Mapping
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ...drawing.ranges import usual_range
from ...drawing.scene import Key, Mark, Range, Scene
from ...drawing.style import family_paint
from ...model.market import Market
from ...optimize.families import CLOSED
from ...optimize.many import IMPOSSIBLE
from ...optimize.solver import solve
from ...presets import shop
from ...widgets.controls import fixed_controls, market_knob
from ...widgets.core import Core
from ..shared import knobs
from ..shared.maps import Window, map_controls
from ..shared.words import brief_result, family


class Regions(NamedTuple):
    """The marks that draw a map's regions, and the legend's entry for each family among them."""

    marks: list[Mark]
    legend: list[Key]


@lru_cache(maxsize=4)
def _regions(window: Window, paper_only: bool) -> Regions:
    """A region for each family that wins in some cell of the `window`."""
    winners = window.solve(paper_only).number  # the best family's number in each cell
    regions = Regions(marks=[], legend=[])
    for number in np.unique(winners).tolist():
        name = "w1 < w2" if number == IMPOSSIBLE else family(number)
        paint = family_paint(number)
        regions.marks.extend(window.region(winners == number, paint, name))
        if number not in (CLOSED, IMPOSSIBLE):
            regions.legend.append((name, paint))
    return regions


def regimes(
    market: Market,
    x: str = "h_f",
    y: str = "A",
    paper_only: bool = False,
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Scene:
    """The winning family over two parameters, with this market marked.

    Args:
        market: the market that the star marks. It also gives all the other parameters.
        x: the name of the parameter that goes across.
        y: the name of the parameter that goes up.
        paper_only: whether to leave out the families that the paper lacks.
        x_range: the least and the greatest value across.
        y_range: the least and the greatest value up.
    """
    window = Window.around(market, x, y, x_range, y_range)
    regions = _regions(window, paper_only)
    title = "The best of the paper's nine" if paper_only else "The best family"
    plot = window.plot(title, regions.marks, market)
    plot.legend += tuple(regions.legend)

    winner = "the best of the paper's nine" if paper_only else "the best"
    result = brief_result(solve(market, paper_only), in_words=True)
    return Scene([plot], f"At the star, {winner} is {result}.", height=1.1, summary=result)


def steady_map(
    market: Market,
    start: Market,
    x: str = "h_f",
    y: str = "A",
    paper_only: bool = False,
    ranges: Mapping[str, Range] = {},
) -> Scene:
    """The map of `regimes`, with axes that stay still while the star moves.

    Args:
        market: the market that the star marks.
        start: the market before any slider moved. The axes are chosen to suit it.
        x: the name of the parameter that goes across.
        y: the name of the parameter that goes up.
        paper_only: whether to leave out the families that the paper lacks.
        ranges: the ends of an axis, by its parameter's name, if the caller chooses them.
    """
    x_range = ranges.get(x) or usual_range(start, x)
    y_range = ranges.get(y) or usual_range(start, y)
    return regimes(market, x, y, paper_only, x_range, y_range)


def regimes_panel(
    market: Market = shop,
    x: str = "h_f",
    y: str = "A",
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Core:
    """The map of winning families, with the market marked on it."""
    controls = map_controls(x, y)  # in this list, a parameter's name stands for its usual slider
    ranges = {}
    for name, span in (x, x_range), (y, y_range):
        if span:  # replace the usual slider by one that has the range of the axis
            ranges[name] = span
            position = controls.index(name)
            controls[position] = market_knob(market, name, span)
    controls.append(knobs.families())  # the menu that sets `paper_only`
    describe = partial(steady_map, ranges=ranges)
    # `anchored` makes the panel pass its first market to `steady_map`, as `start`.
    panel = Core(describe, market, fixed_controls(*controls), anchored=True)
    return panel.show_first(x, y, "s")  # a button reveals the other controls


def winners_panel(market: Market = shop) -> Core:
    """The map over the shop's two costs, with only the controls that chapter 5 needs."""
    return Core(steady_map, market, fixed_controls("h_f", "A", "s", "lam2"), anchored=True)
