"""Profit over two decisions at once, with the candidates marked on it.

Such a plot is a landscape, whose height is the profit. A family is one kind of policy, and its
candidate is its best policy. A gap is a period in which the shop is closed. A type's patience Δ
is the longest gap that loses none of its customers.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from ...drawing.scene import Coordinates, Label, Line, Plot, Range, key
from ...drawing.style import INK, TYPE_LOOKS
from ...model.arithmetic import Array
from ...model.choice import patience
from ...model.display import money
from ...model.market import Market, require_two_types
from ...model.policy import Policy
from ...optimize.families import tag
from ...optimize.solver import candidate
from .axes import PRICE

Height = Callable[[Coordinates, Coordinates], Coordinates]  # the profit at a point (x, y)
Locate = Callable[[Policy], tuple[float, float]]  # the point at which a policy is drawn


class Peak(NamedTuple):
    """A family's best policy, with the family's code, such as "V7", as its name."""

    name: str
    profit_rate: float
    policy: Policy


def peaks(market: Market, numbers: Iterable[int]) -> list[Peak]:
    """The best policy of each family in `numbers` that exists, the most profitable first."""
    found = []
    for number in numbers:
        best = candidate(market, number)
        if best.policy and best.profit_rate is not None:
            found.append(Peak(tag(number), best.profit_rate, best.policy))
    return sorted(found, key=lambda peak: -peak.profit_rate)


def steps(span: Range, size: int, *kinks: float) -> Array:
    """The points of a grid along one axis. All are above zero, so that every cycle has a length.

    Args:
        span: the ends of the axis.
        size: the number of evenly spaced points.
        kinks: further points that the grid must not miss, if they are on the axis.
    """
    low, high = span
    points = [*np.linspace(low, high, size)]
    points += [kink for kink in kinks if low < kink < high]
    just_above_zero = 1e-6 * high
    return np.unique(np.maximum(points, just_above_zero))


def _at_price_and_gap(policy: Policy) -> tuple[float, float]:
    return policy.price, sum(policy.gaps)


def mark_peaks(
    plot: Plot, found: list[Peak], height: Height, locate: Locate = _at_price_and_gap
) -> str:
    """Mark the profitable peaks, with a star on the best, and give a sentence on that one.

    Args:
        plot: the landscape.
        found: the peaks, the most profitable first.
        height: gives the profit that the landscape shows at (x, y). A peak is marked only if it
            earns that profit. Otherwise the landscape shows another policy at its place.
        locate: where on the landscape a policy lies.
    """
    marked: list[Peak] = []
    for peak in found:
        x, y = locate(peak.policy)
        if peak.profit_rate <= 0:
            continue
        is_on_landscape = np.isclose(height(x, y), peak.profit_rate, rtol=1e-6, atol=0)
        if is_on_landscape:
            plot.dot(x, y, INK, marker="D" if marked else "*")  # "D" is a diamond
            plot.add(Label(x, y, peak.name, INK, side="ne"))
            marked.append(peak)
    if not marked:
        return ""
    best = marked[0]
    return f"The peak is {best.name}, at {money(best.profit_rate)} a week."


def price_and_gap(market: Market, title: str, ylabel: str, longest: float, price: float) -> Plot:
    """Empty axes, with the price across and a gap's length up, that hold every profitable policy.

    Args:
        market: a two-type market.
        title: the plot's title.
        ylabel: the name of the upright axis.
        longest: a length that must be on the plot as well.
        price: a price that must be on the plot as well.
    """
    require_two_types(market)
    lowest = min(market.c, market.w2, price)
    highest = 1.02 * max(market.w1, price)
    longest = max(longest, float(patience(market, market.w1, lowest)))
    plot = Plot(title, PRICE, ylabel, x=(lowest, highest), y=(0, longest), exact="x")
    # The legend names the two lines that `ridges` draws later.
    (colour1, dash1), (colour2, dash2) = TYPE_LOOKS
    plot.legend = key("gap = Δ₁", colour1, dash1), key("gap = Δ₂", colour2, dash2)
    return plot


def ridges(market: Market, plot: Plot) -> None:
    """Draw each type's patience against the price. The landscape has a ridge along each line."""
    lowest_price, _ = plot.x
    for w, (colour, dash) in zip((market.w1, market.w2), TYPE_LOOKS, strict=True):
        prices = np.array([lowest_price, w])
        plot.add(Line(prices, patience(market, w, prices), colour, dash=dash))
