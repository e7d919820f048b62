"""The plot of the ceiling: at each price, the most that any schedule has left after a rent.

The rent is a trial profit, charged for each week. Where the ceiling is below zero, no schedule at
that price earns as much as the trial profit.

The plot's title asks "Can any policy earn more than the trial profit?". Its labels answer "no"
below zero, and "perhaps" above zero.
"""

from typing import NamedTuple

import numpy as np

from ...drawing.scene import Label, Line, Plot
from ...drawing.style import ACCENT, INK, SHOP, Paint, tint
from ...model.arithmetic import Array
from ...model.policy import Policy
from ...optimize.numerical.ceiling import Ceiling
from ...optimize.numerical.problem import Problem
from ..shared.axes import PRICE

YLABEL = "most left after rent (€)"
EVEN_PRICES = 300  # on the curve
TIME_CELLS = 64  # more would give a lower ceiling, and take longer
# A cliff is the ceiling's drop at a price at which one type stops buying.
MOST_CLIFFS = 8  # with more types than this, each cliff is too small to matter


class Curve(NamedTuple):
    """The height of the ceiling at each of some rising prices."""

    prices: Array
    heights: Array


def ceiling_curve(problem: Problem, trial: float, best: Policy | None) -> Curve:
    """The ceiling, from the unit cost up to the highest willingness to pay.

    Args:
        problem: the market, with at least one type that would pay more than the unit cost.
        trial: the profit rate that is charged as the rent.
        best: the best policy that is known, if any makes a profit.
    """
    unit_cost = problem.market.c
    ceiling = Ceiling(problem, trial)
    type_margins = problem.w - unit_cost  # w is each type's willingness to pay, lowest first
    margins = np.linspace(0, type_margins[-1], EVEN_PRICES)
    if len(type_margins) <= MOST_CLIFFS:
        # The ceiling drops where a type stops buying, so take a point on each side of that.
        just_above = np.nextafter(type_margins[:-1], np.inf)
        margins = np.union1d(margins, [*type_margins, *just_above])
    if best:  # the highest peak can be narrower than the steps between the prices
        margins = np.union1d(margins, [best.price - unit_cost])
    return Curve(prices=unit_cost + margins, heights=ceiling.at(margins, TIME_CELLS))


def ceiling_plot(title: str, curve: Curve, order_cost: float) -> Plot:
    """The top part of the ceiling, with any stretch that is above zero shaded.

    Args:
        title: the plot's title.
        curve: the ceiling.
        order_cost: the market's A, which sets how far below zero the plot reaches.
    """
    prices, heights = curve
    highest = heights.max()
    # The plot reaches between A/2 and A below zero. A peak near zero gets the closer view.
    depth = np.clip(4 * abs(highest), order_cost / 2, order_cost)
    prices_shown = _prices_near_the_top(curve, depth)
    price_range = (prices_shown[0], prices_shown[-1])
    height_range = (-depth, max(highest, 0) + depth / 3)
    plot = Plot(title, PRICE, YLABEL, x=price_range, y=height_range, exact="x")

    left, right = plot.x
    bottom, _ = plot.y
    plot.boxes(left, right, low=bottom, high=0, paint=Paint(tint(SHOP, 0.15)))
    plot.under(prices, np.maximum(heights, 0), Paint(tint(ACCENT), hatch="//"))
    plot.level(0, dash="-")
    plot.add(Line(prices, heights, INK, width=2.5, pins=True))

    plot.add(_peak_label(price=prices[heights.argmax()], height=highest))
    plot.add(Label(left, 0, "below zero: no", SHOP, side="se", backing=""))
    plot.add(_curve_label(curve, depth))
    return plot


def _curve_label(curve: Curve, depth: float) -> Label:
    """The label "the ceiling", at the curve's first point that is well above the plot's bottom.

    `depth` is how far below zero the plot reaches.
    """
    prices, heights = curve
    is_well_in_view = _is_near_the_top(heights, depth / 2)
    first = is_well_in_view.argmax()  # the position of the first True
    return Label(prices[first], heights[first], "the ceiling", INK, side="se", backing="")


def _is_near_the_top(heights: Array, depth: float) -> Array:
    """Whether each height is at most `depth` below the peak. A peak above zero counts as zero."""
    top = min(heights.max(), 0)
    return heights >= top - depth


def _prices_near_the_top(curve: Curve, depth: float) -> Array:
    return np.extract(_is_near_the_top(curve.heights, depth), curve.prices)


def _peak_label(price: float, height: float) -> Label:
    """A label at the ceiling's peak, on whether a policy may earn more than the trial profit."""
    if height > 0:
        return Label(price, height, "above zero: perhaps, at these prices", ACCENT, side="n")
    return Label(price, 0, "even the highest peak is below zero", SHOP, side="n")
