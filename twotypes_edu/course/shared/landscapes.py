"""Profit over two decisions at once, with the candidates marked on it."""

from collections.abc import Callable, Iterable
from itertools import compress

import numpy as np

from ...drawing.scene import Coordinates, Label, Line, Plot, Range, key
from ...drawing.style import INK, TYPE_COLOURS
from ...model.choice import patience
from ...model.market import Market, require_two_types
from ...model.policy import Policy
from ...optimize.families import tag
from ...optimize.solver import Candidate, candidate
from .plots import PRICE, euros

Locate = Callable[[Policy], tuple[float, float]]


def existing(market: Market, numbers: Iterable[int]) -> list[Candidate]:
    return [c for c in (candidate(market, n) for n in numbers) if c.feasible]


def on_surface(
    found: list[Candidate], height: Callable[..., Coordinates], locate: Locate
) -> list[Candidate]:
    """The candidates that the shading is true for. The others lie under a better policy."""
    points = np.reshape([locate(c.policy) for c in found if c.policy], (-1, 2))
    true = np.isclose(height(*points.T), [c.profit_rate or 0 for c in found], 1e-6, 0)
    return list(compress(found, true))


def steps(span: Range, size: int, *kinks: float) -> np.ndarray:
    """Even steps, plus the kinks, without a zero (where a cycle could have no length)."""
    points = np.r_[np.linspace(*span, size), [k for k in kinks if span[0] < k < span[1]]]
    return np.unique(np.maximum(points, 1e-6 * span[1]))


def mark_peaks(plot: Plot, found: list[Candidate], locate: Locate) -> str:
    """Mark the profitable candidates, and name the best."""
    earning = sorted(
        (c for c in found if (c.profit_rate or 0) > 0), key=lambda c: -(c.profit_rate or 0)
    )
    points = [locate(c.policy) for c in earning if c.policy]
    if not points:
        return ""
    plot.dot([x for x, _ in points[1:]], [y for _, y in points[1:]], INK, "D")
    plot.dot(*points[0], INK, "*")
    for c, point in zip(earning, points, strict=True):
        plot.add(Label(*point, tag(c.number), INK, "ne"))
    best = earning[0]
    return f"The peak is {tag(best.number)}, at {euros(best.profit_rate or 0)} a week."


def price_and_gap(market: Market, title: str, ylabel: str, longest: float, price: float) -> Plot:
    require_two_types(market)
    prices = min(market.c, market.w2, price), 1.02 * max(market.w1, price)
    longest = max(longest, (market.w1 - prices[0]) / market.sigma)
    plot = Plot(title, PRICE, ylabel, prices, (0, longest), exact="x")
    plot.legend = key("gap = Δ₁", TYPE_COLOURS[0], "--"), key("gap = Δ₂", TYPE_COLOURS[1], "-.")
    return plot


def ridges(market: Market, plot: Plot) -> None:
    for w, colour, dash in zip((market.w1, market.w2), TYPE_COLOURS, ("--", "-."), strict=True):
        ends = np.array([plot.x[0], w])
        plot.add(Line(ends, patience(market, w, ends), colour, 2, dash))


def price_gap_point(policy: Policy) -> tuple[float, float]:
    return policy.price, sum(policy.gaps)
