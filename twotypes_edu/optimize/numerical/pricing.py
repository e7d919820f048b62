"""Give each of many gap schedules its best price and open period, all at once.

A gap is a period in which the shop is closed. Its level is price + σ·length. The share β of its
buyers buy at its start, and the rest at its end. A band is the range of prices between two types'
values w. `problem.py` says more.

A schedule keeps its gaps' levels while its price moves within one band. That price is written as
top − σy, where `top` is the band's highest price. Every gap is then y weeks longer than at the top,
so y is called the extension. A stretch is the length of the open period before the gaps.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...model.arithmetic import Array
from ..slices import best_stretch
from .problem import Problem

MOST_GAPS = 100_000  # of one length
_ZOOMS = 9  # each makes the range of extensions 8 times narrower
_PIECES = 16  # into which one zoom cuts that range
_PIECE_EDGES = np.linspace(0, 1, _PIECES + 1)


class Plan(NamedTuple):
    """A schedule with its best price. It has `counts[j]` gaps at the level `levels[j]`."""

    profit_rate: float
    band: int
    may_open: bool
    price: float
    continuous: float
    levels: tuple[float, ...]  # in rising order
    counts: tuple[float, ...]


class Drafts(NamedTuple):
    """Schedules that have no price yet. Draft i has `counts[i, j]` gaps at the level `levels[j]`.

    Profit can peak at two prices, one with an open period and one without. `may_open` says which
    of the two a draft is for, so that a broad peak does not hide a narrow one.
    """

    bands: Array
    may_open: Array
    levels: Array
    counts: Array

    @classmethod
    def both_ways(cls, bands: Array, levels: Array, counts: Array) -> "Drafts":
        """Each schedule twice: first with an open period allowed, and then without."""
        return cls(
            bands=np.tile(bands, 2),
            may_open=np.repeat([True, False], len(bands)),
            levels=levels,
            counts=np.tile(counts, (2, 1)),
        )

    def only(self, rows: Array) -> "Drafts":
        """The drafts in some `rows`."""
        return Drafts(self.bands[rows], self.may_open[rows], self.levels, self.counts[rows])


def best_plans(problem: Problem, drafts: Drafts, to_beat: float, most: int | None) -> list[Plan]:
    """Give each draft the best price in its band, and return the best plans, best first.

    Args:
        problem: the market.
        drafts: the schedules.
        to_beat: a profit rate. Prices that are too low to earn it are not tried.
        most: how many plans to return, or None for all of them.
    """
    cycles = _Cycles(problem, drafts)
    lowest_price = problem.lowest_prices(to_beat)[drafts.bands, None]
    noise = 1e-13 * cycles.demand * cycles.top  # a profit this small may be a rounding error
    extension = cycles.best_extension(lowest_price, noise)

    prices = cycles.price(extension)
    rates, stretches = cycles.profit_rate_and_stretch(extension)
    # Each gap is charged a tiny amount, so that rounding errors never favour a longer schedule.
    rates -= noise * cycles.gap_count

    # `rates`, `stretches` and `prices` are columns, with a row for each draft.
    # A level that is not above the price gives gaps of no length, which are left out.
    has_gaps_at = (cycles.counts > 0) & (drafts.levels > prices)
    is_empty = ~has_gaps_at.any(axis=1) & (stretches[:, 0] == 0)
    rates[is_empty] = -np.inf  # a cycle with no length is not a plan

    plans = []
    for row in np.argsort(-rates[:, 0], kind="stable")[:most]:
        plan = Plan(
            profit_rate=rates[row, 0],
            band=int(drafts.bands[row]),
            may_open=bool(drafts.may_open[row]),
            price=float(prices[row, 0]),
            continuous=stretches[row, 0],
            levels=tuple(drafts.levels[has_gaps_at[row]].tolist()),
            counts=tuple(cycles.counts[row, has_gaps_at[row]].tolist()),
        )
        plans.append(plan)
    return plans


class _Cycles:
    """The profit of some drafts, as a function of the extension. Each array has a row for each.

    Gaps run from short to long. That loses nothing: swapping two neighbours so that the one with
    more sales per week comes first never raises the holding cost.
    """

    def __init__(self, problem: Problem, drafts: Drafts):
        self.market = problem.market
        self.may_open = drafts.may_open[:, None]
        self.top = problem.w[drafts.bands, None]  # the band's highest price
        self.demand = problem.demand[drafts.bands, None]
        self.counts = np.minimum(drafts.counts, MOST_GAPS)
        self.gap_count = self.counts.sum(axis=1, keepdims=True)

        # Each gap's length and sales at the top price. An extension y adds demand·y to the sales.
        length = (drafts.levels - self.top) / self.market.sigma
        sold = problem.sales(self.top, drafts.levels)
        sold = np.minimum(sold, self.demand * length)  # rounding must not add sales
        self.closed_at_top = self._total(length)  # in weeks
        self.units_at_top = self._total(sold)
        self.shortest_cycle = 1e-6 * abs(self.closed_at_top)  # anything shorter is a rounding error

        is_used = self.counts > 0
        has_gaps = self.gap_count > 0
        self.shortest_gap = np.where(is_used, length, np.inf).min(axis=1, keepdims=True)
        # The longest gap comes last, and it sells the most.
        most_sold = np.where(is_used, sold, -np.inf).max(axis=1, keepdims=True)
        self.last_gap_sales = np.where(has_gaps, most_sold, 0)
        self.late_share = (1 - self.market.beta) * has_gaps  # of a gap's buyers; 0 with no gaps

        # The gaps at one level each sell sold + demand·y units, which are held for
        # wait + wait_slope·y weeks. The sum of these products is a quadratic in y.
        wait = self._mean_wait(length)
        wait_slope = self._mean_wait(length=1.0)  # what one more week in every gap adds
        self.held_constant = self._total(sold * wait)
        self.held_linear = self._total(sold * wait_slope + self.demand * wait)
        self.held_square = self.demand * self._total(wait_slope)

    def _total(self, per_gap: Array) -> Array:
        """The sum of a quantity over all the gaps of each draft."""
        return (self.counts * per_gap).sum(axis=1, keepdims=True)

    def _mean_wait(self, length: Array | float) -> Array:
        """For each level, how long after the shop closes its gaps sell a unit, on average.

        A level's gaps form one block: `counts` gaps, each of this `length`. The blocks follow each
        other, from the lowest level up.
        """
        block_lengths = self.counts * length
        block_middles = block_lengths.cumsum(axis=1) - block_lengths / 2
        # On average, a gap sells (1 − β)·length after its start. That is (½ − β)·length after its
        # middle. Every gap of a block has this same delay, and so the block as a whole has it too.
        return block_middles + (0.5 - self.market.beta) * length

    def best_extension(self, lowest_price: Array, noise: Array) -> Array:
        """The most profitable extension, for prices from the band's top down to `lowest_price`.

        Profit rates that differ by less than `noise` are a tie.
        """
        # A gap whose level is below the top has a negative length there, and must be extended to 0.
        least = np.maximum(-self.shortest_gap, 0)
        most = np.maximum((self.top - lowest_price) / self.market.sigma, least)
        return _maximise(self.profit_rate, least, most, noise)

    def price(self, y: Array) -> Array:
        """The price top − σy, at which every gap is `y` weeks longer than at the band's top."""
        # Even an extension that is too small to change a float must lower the price.
        just_below_top = np.nextafter(self.top, 0)
        lowered = np.minimum(self.top - self.market.sigma * y, just_below_top)
        return np.where(y > 0, lowered, self.top)

    def profit_rate(self, y: Array) -> Array:
        """The profit rate at the price top − σy, with the best open period."""
        rate, _ = self.profit_rate_and_stretch(y)
        return rate

    def profit_rate_and_stretch(self, y: Array) -> tuple[Array, Array]:
        """The profit rate at the price top − σy, and the weeks of the open period that gives it.

        At that price, every gap is `y` weeks longer than at `top`, the band's highest price.
        """
        m, demand = self.market, self.demand
        margin = self.top - m.c - m.sigma * y
        closed = self.closed_at_top + self.gap_count * y
        units = self.units_at_top + self.gap_count * demand * y

        # The weeks from the first gap's start to each unit's sale add up to a quadratic in y.
        if_all_were_held = self.held_constant + y * (self.held_linear + y * self.held_square)
        # But the last gap's late buyers take from the next delivery, so their units are never held.
        never_held = self.late_share * (self.last_gap_sales + demand * y)
        unit_weeks = if_all_were_held - never_held * closed

        # With an open period t in front, the cycle earns at_zero + slope·t − bend·t².
        at_zero = margin * units - m.h_f * unit_weeks - m.A
        slope = margin * demand - m.h_f * (units - never_held)
        bend = m.h_f * demand / 2
        stretch = best_stretch(at_zero, slope, bend, closed)
        is_more_than_rounding = stretch > 1e-9 * closed
        stretch = np.where(self.may_open & is_more_than_rounding, stretch, 0)

        profit = at_zero + stretch * (slope - bend * stretch)
        cycle = stretch + closed
        rate = np.full_like(stretch, -np.inf)
        np.divide(profit, cycle, out=rate, where=cycle > self.shortest_cycle)
        return rate, stretch


def _maximise(function: Callable[[Array], Array], low: Array, high: Array, noise: Array) -> Array:
    """Find where a function is highest in each row, on finer and finer grids.

    The grids are much denser near `low`, because the best discount can be tiny beside its range.

    Args:
        function: takes an array with some points in each row, and gives their values.
        low: the lower end of each row's range. The peak is often exactly there, so it wins a tie.
        high: the upper end of each row's range.
        noise: values that differ by less than this are a tie.
    """
    rows = np.arange(len(low))[:, None]
    width = high - low
    # The grid runs from 0 to 1 at first. Each zoom keeps the part beside its best point.
    left = np.zeros_like(low)
    right = np.ones_like(low)
    for _ in range(_ZOOMS):
        grid = left + (right - left) * _PIECE_EDGES
        points = low + width * grid * grid * grid
        best = function(points).argmax(axis=1)[:, None]
        left = grid[rows, np.maximum(best - 1, 0)]
        right = grid[rows, np.minimum(best + 1, _PIECES)]
    best_point = points[rows, best]
    beats_low = function(best_point) > function(low) + noise
    return np.where(beats_low, best_point, low)
