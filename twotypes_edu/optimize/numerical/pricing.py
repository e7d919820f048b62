"""Give each of many gap schedules its best price and open stretch, all at once.

A gap is named by its level u = p + σx, the lowest reservation price that it keeps whole. A gap
with u = wᵢ then stays exactly on its kink x = Δᵢ while the price moves. Prices move within a
band: band b runs from the next lower reservation price up to the b-th lowest, wᵦ.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...model.arithmetic import Array
from ...model.market import AnyMarket
from ..slices import best_stretch

MOST_GAPS = 100_000  # of one length


class Problem:
    """A market as arrays, lowest reservation price first, without types that can bring nothing."""

    def __init__(self, market: AnyMarket):
        self.market = market
        useful = [(w, rate) for w, rate in market.customers if w > market.c and rate > 0]
        values, rates = np.array(useful).reshape(-1, 2).T
        self.w, index = np.unique(values, return_inverse=True)
        self.rates = np.bincount(index, rates)
        self.demand = self.rates[::-1].cumsum()[::-1]  # open sales in each band
        self._knots = np.r_[market.c, self.w]
        self._area = np.r_[0, (self.demand * np.diff(self._knots)).cumsum()]

    def sales(self, price: Array, level: Array) -> Array:
        """D(x): the area under the demand curve from the price to the level, over σ."""
        top, bottom = (np.interp(u, self._knots, self._area) for u in (level, price))
        return (top - bottom) / self.market.sigma

    def floor(self, to_beat: float) -> Array:
        """Each band's lowest useful price: below it, even a shop with no costs but c earns less."""
        return np.clip(self.market.c + to_beat / self.demand, self._knots[:-1], self.w)


class Plan(NamedTuple):
    """A schedule with its best price: `counts[j]` gaps at each of the rising `levels`."""

    profit_rate: float
    band: int
    may_open: bool
    price: float
    continuous: float
    levels: tuple[float, ...]
    counts: tuple[float, ...]


class Drafts(NamedTuple):
    """Schedules that await a price: one row of `counts` each, over the shared `levels`.

    Profit can peak at two prices, one with an open stretch and one without. `may_open` keeps
    the two apart, so that a broad peak does not hide a narrow one.
    """

    bands: Array
    may_open: Array
    levels: Array
    counts: Array

    @classmethod
    def both_ways(cls, bands: Array, levels: Array, counts: Array) -> "Drafts":
        may_open = np.repeat([True, False], len(bands))
        return cls(np.tile(bands, 2), may_open, levels, np.tile(counts, (2, 1)))


def best_plans(problem: Problem, drafts: Drafts, to_beat: float, most: int | None) -> list[Plan]:
    """Price each draft within its band, and return the `most` best plans, best first.

    Gaps run from short to long. That loses nothing: swapping two neighbours so that the one with
    more sales per week comes first never raises the holding cost.
    """
    m = problem.market
    bands, may_open, levels, counts = drafts
    counts = np.minimum(counts, MOST_GAPS)
    top, demand = problem.w[bands, None], problem.demand[bands, None]
    used = counts > 0
    # At the price top − σy, every gap is y longer and sells demand·y more than at the top.
    length = (levels - top) / m.sigma
    sold = np.minimum(problem.sales(top, levels), demand * length)  # rounding must not add sales
    last = np.where(used, sold, -np.inf).max(axis=1, keepdims=True)
    number = counts.sum(axis=1, keepdims=True)
    late = (1 - m.beta) * (number > 0)
    last = np.where(number > 0, last, 0)

    def total(values: Array) -> Array:
        return (counts * values).sum(axis=1, keepdims=True)

    def mean_wait(step: Array | float) -> Array:
        """From the first gap's start to a gap's average sale."""
        spans = counts * step
        return spans.cumsum(axis=1) - spans / 2 + (0.5 - m.beta) * step

    wait, wait_slope = mean_wait(length), mean_wait(1.0)
    span, units = total(length), total(sold)
    shelf = total(sold * wait), total(sold * wait_slope + demand * wait), demand * total(wait_slope)

    def rate_at(y: Array) -> tuple[Array, Array]:
        margin = top - m.c - m.sigma * y
        X, Q, waiting = span + number * y, units + number * demand * y, late * (last + demand * y)
        held = shelf[0] + y * (shelf[1] + y * shelf[2]) - waiting * X
        f0 = margin * Q - m.h_f * held - m.A
        f1, f2 = margin * demand - m.h_f * (Q - waiting), m.h_f * demand / 2
        t = best_stretch(f0, f1, f2, X)
        t = np.where(may_open[:, None] & (t > 1e-9 * X), t, 0)
        rate = np.full_like(t, -np.inf)  # for cycles of no length, which may round to less
        return np.divide(f0 + t * (f1 - f2 * t), t + X, out=rate, where=t + X > 1e-6 * abs(span)), t

    shortest = np.where(used, length, np.inf).min(axis=1, keepdims=True)
    low = np.maximum(-shortest, 0)
    high = np.maximum((top - problem.floor(to_beat)[bands, None]) / m.sigma, low)
    noise = 1e-13 * demand * top
    y = _zoom(lambda y: rate_at(y)[0], low, high, noise)
    rates, stretch = rate_at(y)
    # A token charge for each gap, so that rounding noise never buys a needlessly long schedule.
    rates -= noise * number

    prices = np.where(y > 0, np.minimum(top - m.sigma * y, np.nextafter(top, 0)), top)
    kept = used & (levels > prices)
    rates[~kept.any(axis=1) & (stretch[:, 0] == 0)] = -np.inf  # rounded away to nothing
    return [
        Plan(
            rates[row, 0], int(bands[row]), bool(may_open[row]), float(prices[row, 0]),
            stretch[row, 0], tuple(levels[kept[row]].tolist()),
            tuple(counts[row, kept[row]].tolist()),
        )
        for row in np.argsort(-rates[:, 0], kind="stable")[:most]
    ]  # fmt: skip


_STEPS = np.linspace(0, 1, 17)


def _zoom(function: Callable[[Array], Array], low: Array, high: Array, noise: Array) -> Array:
    """Maximise row by row on ever finer grids. The lower end, a kink, wins ties.

    The grids are even in the cube root, since the best discount can be minute beside its range.
    """
    left, right, rows = np.zeros_like(low), np.ones_like(low), np.arange(len(low))[:, None]
    for _ in range(9):
        grid = left + (right - left) * _STEPS
        points = low + (high - low) * grid * grid * grid
        best = function(points).argmax(axis=1)[:, None]
        left, right = grid[rows, np.maximum(best - 1, 0)], grid[rows, np.minimum(best + 1, 16)]
    inside = points[rows, best]
    return np.where(function(inside) > function(low) + noise, inside, low)
