"""Propose a schedule for each of many prices, by a longest path over sale times.

For a fixed price and a trial profit rate V, "cycle profit − V·T" adds up interval by interval.
Its best value from time t on, W(t), is found backwards on a grid. Gaps keep their exact lengths,
and W is interpolated between grid points. A position is a time that is measured in steps of the
grid. What a part of the cycle "adds", or its value, is its profit minus V for each week.

A gap is a period in which the shop is closed. Its level is price + σ·length. The share β of its
buyers buy at its start, and the rest at its end. A band is the range of prices between two types'
values w. `problem.py` says more.
"""

from collections.abc import Callable

import numpy as np

from ...model.arithmetic import Array
from .pricing import Drafts
from .problem import Problem

STEPS = 40  # grid points in time
PRICES = 96  # prices to try, besides the types' values
_OFF_THE_GRID = -1e300  # W beyond the grid's end, so that no path goes there


def propose(problem: Problem, levels: Array, V: float, tick: Callable[[], None]) -> Drafts:
    """The different schedules that are best at some price.

    Args:
        problem: the market.
        levels: the levels that a gap may have.
        V: the trial profit rate.
        tick: is called often, so that the caller can report progress or stop the work.
    """
    bands, prices = _prices_to_try(problem, V)
    paths = _Paths(problem, bands, prices, levels, V)
    paths.work_backwards(tick)
    counts = paths.count_gaps(tick)

    # Many prices give the same schedule. Each row is a band, and then the gaps at each level.
    schedules = np.unique(np.column_stack([bands, counts.round()]), axis=0)
    return Drafts.both_ways(
        bands=schedules[:, 0].astype(int), levels=levels, counts=schedules[:, 1:]
    )


def _prices_to_try(problem: Problem, V: float) -> tuple[Array, Array]:
    """Every type's value at which a shop could earn over V a week, and some prices below each.

    Returns:
        The band of each price, and the prices as a column.
    """
    room = problem.w - problem.lowest_prices(V)  # how far each band's price can usefully fall
    bands = np.flatnonzero((room > 0) | (room == room.max()))  # there is always at least one
    per_band = max(PRICES // len(bands), 1)
    depths = (np.arange(per_band) / per_band) ** 1.5  # closer together near the top of a band
    prices = problem.w[bands, None] - room[bands, None] * depths
    return np.repeat(bands, per_band), prices.reshape(-1, 1)


class _Paths:
    """The longest path at each price. Arrays have a row per price and a column per level."""

    def __init__(self, problem: Problem, bands: Array, prices: Array, levels: Array, V: float):
        m = self.market = problem.market
        self.V = V
        self.demand = problem.demand[bands, None]
        self.margin = prices - m.c
        # The grid ends when holding has used up the margin that an open shop earns beyond V a week.
        spare_margin = np.maximum(self.margin - V / self.demand, 1e-9 * self.margin)
        self.step = spare_margin / m.h_f / STEPS  # in weeks

        # One gap's length, its sales, and what it adds before the holding cost. A gap that is not
        # possible gets a harmless length, and adds −∞.
        is_possible = levels > prices
        length = np.where(is_possible, (levels - prices) / m.sigma, self.step)
        self.sold = np.where(is_possible, problem.sales(prices, levels), 0)
        self.before_holding = np.where(is_possible, self.sold * self.margin - V * length, -np.inf)

        # A gap that is shorter than one step is repeated to fill it. `repeats` need not be whole.
        self.repeats = np.maximum(self.step / length, 1)
        self.steps_taken = np.maximum(length / self.step, 1)

        # If it starts at time t and is not the last, a gap with all its repeats adds
        # gaps_at_zero − gaps_decay·t. A later start means that every unit is held for longer.
        start_of_average_repeat = (self.repeats - 1) * length / 2
        wait_within_gap = (1 - m.beta) * length  # only the late buyers' units wait until its end
        mean_wait = wait_within_gap + start_of_average_repeat  # of a unit, from t until its sale
        self.gaps_at_zero = self.repeats * (self.before_holding - m.h_f * self.sold * mean_wait)
        self.gaps_decay = self.repeats * m.h_f * self.sold

        self.rows = np.arange(len(prices))[:, None]
        # W has a column for each position from 0 to STEPS, and one beyond the grid's end.
        self.W = np.full((len(prices), STEPS + 2), _OFF_THE_GRID)

    def work_backwards(self, tick: Callable[[], None]) -> None:
        """Fill in W, the best value from each position on, from the last position to the first.

        W is never below 0, because the cycle can always end there.
        """
        for position in range(STEPS, -1, -1):
            tick()
            position_at_each_price = np.full_like(self.step, position)
            values = self._values_of_moves(position_at_each_price)
            self.W[:, position] = np.maximum(values.max(axis=1), 0)

    def count_gaps(self, tick: Callable[[], None]) -> Array:
        """Follow each price's best moves from time 0, and count the gaps at each level."""
        counts = np.zeros_like(self.sold)
        position = np.zeros_like(self.step)
        is_going = np.ones(len(counts), dtype=bool)
        # A move is a column of `_values_of_moves`. With two levels, the columns are:
        # 0 and 1 for a last gap, 2 for staying open, and 3 and 4 for a gap that is not the last.
        stay_open = counts.shape[1]
        while is_going.any():
            tick()
            values = self._values_of_moves(position)
            move = values.argmax(axis=1)
            is_going &= values.max(axis=1) > 0  # otherwise it is best to end the cycle

            takes_last_gap = is_going & (move < stay_open)
            counts[takes_last_gap, move[takes_last_gap]] += 1

            takes_gap = is_going & (move > stay_open)
            level = move[takes_gap] - stay_open - 1
            counts[takes_gap, level] += self.repeats[takes_gap, level]
            position[takes_gap, 0] += self.steps_taken[takes_gap, level]

            position[is_going & (move == stay_open)] += 1
            is_going &= ~takes_last_gap
        return counts

    def _values_of_moves(self, position: Array) -> Array:
        """The value of each move from `position`, with the best path after it.

        The columns are: a last gap at each level, then staying open for one step, and then a gap
        at each level that is not the last.
        """
        m = self.market
        t = position * self.step
        # A last gap holds only its early buyers' units. The rest come with the next delivery.
        last_gap = self.before_holding - m.h_f * m.beta * t * self.sold

        margin_left = self.margin - m.h_f * (t + self.step / 2)
        open_step = (self.demand * margin_left - self.V) * self.step
        stay_open = open_step + self._value_from(position + 1)

        gap_adds = self.gaps_at_zero - self.gaps_decay * t  # less if later, because of holding
        inner_gap = gap_adds + self._value_from(position + self.steps_taken)
        return np.hstack([last_gap, stay_open, inner_gap])

    def _value_from(self, position: Array) -> Array:
        """W at any `position`, on the straight line between two grid points."""
        index = np.minimum(position, STEPS).astype(int)
        here = self.W[self.rows, index]
        ahead = self.W[self.rows, index + 1]
        return here + (ahead - here) * np.minimum(position - index, 1)
