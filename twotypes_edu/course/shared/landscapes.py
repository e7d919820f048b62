"""Profit over two decisions at once, with the candidates marked on it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from ...drawing.scene import Coordinates, Label, Line, Plot, Range, key
from ...drawing.style import INK, TYPE_LOOKS
from ...model.choice import patience
from ...model.display import money
from ...model.market import Market, require_two_types
from ...model.policy import Policy
from ...optimize.families import tag
from ...optimize.solver import candidate
from .plots import PRICE

Height = Callable[[Coordinates, Coordinates], Coordinates]  # the profit at a point
Locate = Callable[[Policy], tuple[float, float]]


class Peak(NamedTuple):
    """The best policy of a family that exists."""

    number: int
    profit: float
    policy: Policy


def peaks(market: Market, numbers: Iterable[int]) -> list[Peak]:
    found = (candidate(market, n) for n in numbers)
    return [Peak(c.number, c.profit_rate or 0, c.policy) for c in found if c.policy]


def steps(span: Range, size: int, *kinks: float) -> np.ndarray:
    """Even steps, plus the kinks, without a zero (where a cycle could have no length)."""
    points = np.r_[np.linspace(*span, size), [k for k in kinks if span[0] < k < span[1]]]
    return np.unique(np.maximum(points, 1e-6 * span[1]))


def _price_and_gap_of(policy: Policy) -> tuple[float, float]:
    return policy.price, sum(policy.gaps)


def mark_peaks(
    plot: Plot, found: list[Peak], height: Height, locate: Locate = _price_and_gap_of
) -> str:
    """Mark the profitable peaks, and name the best. One below the `height` is out of sight."""
    earning = sorted((peak for peak in found if peak.profit > 0), key=lambda peak: -peak.profit)
    seen = [p for p in earning if np.isclose(height(*locate(p.policy)), p.profit, 1e-6, 0)]
    if not seen:
        return ""
    x, y = zip(*(locate(peak.policy) for peak in seen), strict=True)
    plot.dot(x[1:], y[1:], INK, "D")
    plot.dot(x[0], y[0], INK, "*")
    plot.add(*(Label(*locate(peak.policy), tag(peak.number), INK, "ne") for peak in seen))
    return f"The peak is {tag(seen[0].number)}, at {money(seen[0].profit)} a week."


def price_and_gap(market: Market, title: str, ylabel: str, longest: float, price: float) -> Plot:
    require_two_types(market)
    prices = min(market.c, market.w2, price), 1.02 * max(market.w1, price)
    longest = max(longest, (market.w1 - prices[0]) / market.sigma)
    plot = Plot(title, PRICE, ylabel, prices, (0, longest), exact="x")
    plot.legend = key("gap = Δ₁", *TYPE_LOOKS[0]), key("gap = Δ₂", *TYPE_LOOKS[1])
    return plot


def ridges(market: Market, plot: Plot) -> None:
    for w, (colour, dash) in zip((market.w1, market.w2), TYPE_LOOKS, strict=True):
        ends = np.array([plot.x[0], w])
        plot.add(Line(ends, patience(market, w, ends), colour, 2, dash))
