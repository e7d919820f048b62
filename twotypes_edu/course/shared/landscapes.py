"""Profit over two decisions at once, with the candidates marked on it."""

from collections.abc import Callable, Iterable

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
Peak = tuple[str, float, Policy]  # a family's code, its profit and its policy


def peaks(market: Market, numbers: Iterable[int]) -> list[Peak]:
    """The best policy of each of those families that exists, the most profitable first."""
    found = sorted((candidate(market, n) for n in numbers), key=lambda c: -(c.profit_rate or 0))
    return [(tag(c.number), c.profit_rate or 0, c.policy) for c in found if c.policy]


def steps(span: Range, size: int, *kinks: float) -> np.ndarray:
    """Even steps, plus the kinks, without a zero (where a cycle could have no length)."""
    points = np.r_[np.linspace(*span, size), [k for k in kinks if span[0] < k < span[1]]]
    return np.unique(np.maximum(points, 1e-6 * span[1]))


def mark_peaks(
    plot: Plot, found: list[Peak], height: Height, locate: Locate = lambda p: (p.price, sum(p.gaps))
) -> str:
    """Mark the profitable peaks, and name the best. One below the `height` is out of sight."""
    placed = ((name, rate, locate(policy)) for name, rate, policy in found if rate > 0)
    seen = [(name, rate, at) for name, rate, at in placed if np.isclose(height(*at), rate, 1e-6, 0)]
    for rank, (name, _, at) in enumerate(seen):
        plot.dot(*at, INK, "D" if rank else "*")
        plot.add(Label(*at, name, INK, "ne"))
    return f"The peak is {seen[0][0]}, at {money(seen[0][1])} a week." if seen else ""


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
