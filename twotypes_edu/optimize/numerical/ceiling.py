"""At one price, a ceiling on "cycle profit − U·T" over all policies. `docs/bound.md` derives it.

A ceiling is an upper bound. U is a trial profit rate, and T is the cycle's length in weeks. What a
part of the cycle "adds" is its profit, minus U for each week that it lasts.

W(t) is the most that gaps can add from time t on. It is convex, so the straight line between two of
its points, a chord, lies above it. Working backwards along chords therefore errs only upwards.

Prices and values here are margins: the unit cost has been subtracted. A gap is a period in which
the shop is closed. An inner gap is any gap but the last. The share β of a gap's buyers buy at its
start, and the rest at its end. The shop pays h_f to hold a unit for a week.

A type's kink is the longest gap that loses none of its customers: (value − price)/σ weeks. In a gap
of x weeks, the type buys its weekly rate × min(x, kink) units.

Time is cut into equal cells, and a step is the length of one. A stride is a group of neighbouring
cells that are worked out at once.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...model.arithmetic import Array
from .problem import Problem, sums_from_the_end

BATCH = 12_000  # numbers that are worked on at once, which suits a processor's cache
_TINY = 1e-300  # takes the place of a divisor of 0


class Ceiling:
    """The ceiling for one market and one trial profit rate.

    Args:
        problem: the market.
        U: the trial profit rate, which is charged for each week of the cycle.
        tick: is called often, so that the caller can report progress or stop the work.
    """

    def __init__(self, problem: Problem, U: float, tick: Callable[[], object] = lambda: None):
        market = problem.market
        self.U = U
        self.tick = tick
        self.A = market.A
        self.h_f = market.h_f
        self.sigma = market.sigma
        self.beta = market.beta
        self.w = problem.w - market.c  # each type's value as a margin, lowest first
        self.rates = problem.rates  # each type's customers a week
        self.demand = problem.demand  # the customers a week who would pay each value or more
        self.one_gap = self.beta <= 0.5  # then a second gap never helps (docs/proof.md, Lemma D)

    def open_sales(self, margin: Array) -> Array:
        """Λ: the units that an open shop sells a week at this `margin`."""
        return self.demand[np.searchsorted(self.w, margin)]

    def horizon(self, margin: Array, open_sales: Array) -> Array:
        """τ: after this time, neither opening nor an inner gap earns U a week.

        It is the τ, in weeks after the delivery, at which open_sales·(margin − h_f·τ) falls to U.

        Args:
            margin: the price minus the unit cost.
            open_sales: the units that an open shop sells a week at that margin.
        """
        return np.maximum(margin - self.U / open_sales, 0) / self.h_f

    def at(self, margins: Array, cells: int) -> Array:
        """The ceiling at each of some prices.

        Args:
            margins: the prices minus the unit cost, in rising order.
            cells: into how many steps time is cut. More cells give a lower ceiling.
        """
        gap_lengths_tried = len(self.w) + _extra_lengths(cells)
        numbers_per_price = _stride(cells) * gap_lengths_tried
        batch_size = max(BATCH // numbers_per_price, 1)
        peaks = []
        with np.errstate(all="ignore"):  # a result that overflows is not finite, and proves nothing
            for start in range(0, len(margins), batch_size):
                batch = _Prices(self, margins[start : start + batch_size, None])
                peaks.append(batch.peak(cells))
            return np.concatenate(peaks) - self.A


class _InnerGaps(NamedTuple):
    """Inner gaps of several lengths. Arrays have a row for each price and a column for each length.

    A gap that starts after j steps of time adds at_zero − j·decay.
    """

    at_zero: Array
    decay: Array
    steps: Array  # the gap's length in steps of time
    bulge: Array  # between two lengths, earnings lie bulge·y(1 − y) above their chord, 0 ≤ y ≤ 1


class _Prices:
    """The ceiling for a batch of prices. `margin` is a column, and arrays have a row for each."""

    def __init__(self, ceiling: Ceiling, margin: Array):
        ceiling.tick()
        self.ceiling = ceiling
        self.margin = margin
        self.U = ceiling.U
        self.h_f = ceiling.h_f
        self.beta = ceiling.beta
        self.open_sales = ceiling.open_sales(margin)

        # Each type that buys at some price of the batch gets a weekly rate and a column of kinks.
        lowest_margin = margin[0]
        buys_at_lowest_price = ceiling.w >= lowest_margin
        self.rates = ceiling.rates[buys_at_lowest_price]
        self.kinks = np.maximum(ceiling.w[buys_at_lowest_price] - margin, 0) / ceiling.sigma
        self.longest_kink = self.kinks[:, -1:]  # Δ1, the kink of the type that pays most

        # The best last gap has no length, or ends on a kink. If it starts at time t, it adds
        # last_gap_at_zero − last_gap_decay·t, because only its early buyers' units are held.
        lengths = np.hstack([np.zeros_like(margin), self.kinks])
        sold = _sales(np.append(0, self.rates), lengths)  # the length 0 is no type's kink
        self.last_gap_at_zero = sold * margin - self.U * lengths
        self.last_gap_decay = self.h_f * self.beta * sold

    def peak(self, cells: int) -> Array:
        """The ceiling before the order cost, with time cut into this many `cells`.

        A cycle has an early part: the open period and any short gaps. The longer gaps and the last
        gap follow, and add W. The peak is over the time at which the early part ends.
        """
        if self.ceiling.one_gap:
            return self._peak_with_one_gap()

        step = self._step(cells)
        # A gap counts as short if it loses nobody, or if it lasts less than one stride.
        short_limit = np.clip(self._longest_losing_nobody(), _stride(cells) * step, cells * step)
        W = self._value_of_gaps(step, cells, shortest=short_limit)

        # The most that the early part adds before each cell starts.
        times = step * np.arange(cells + 1)
        rate_per_step = self._early_rate(times, longest=short_limit) * step
        # That rate is convex in time, so a cell adds at most the mean of the rates at its two ends.
        whole_cells = (rate_per_step[:, :-2] + rate_per_step[:, 1:-1]) / 2  # all but the last cell
        before_cell = np.hstack([np.zeros_like(step), whole_cells]).cumsum(axis=1)

        # The early part may end anywhere inside a cell, and W takes over from there. If it ends
        # after the share y of the cell, the total is at_zero + slope·y − bend·y².
        at_zero = before_cell + W[:, :-1]
        slope = rate_per_step[:, :-1] + np.diff(W)
        bend = -np.diff(rate_per_step) / 2
        return _peak_of_parabola(at_zero, slope, bend, longest=1).max(axis=1)

    def _peak_with_one_gap(self) -> Array:
        """The most that an open period and then one gap add, at their best lengths. It is exact."""
        # Staying open for y weeks adds open_sales·y·(margin − h_f·y/2) − U·y, and delays the gap
        # by y. So the total is last_gap_at_zero + slope·y − bend·y².
        slope = self.open_sales * self.margin - self.U - self.last_gap_decay
        bend = self.open_sales * self.h_f / 2
        return _peak_of_parabola(self.last_gap_at_zero, slope, bend, longest=np.inf).max(axis=1)

    def _step(self, cells: int) -> Array:
        """The length of one of the `cells`, in weeks."""
        # The cells must reach to horizon/β. From then on, not even a last gap earns U a week.
        end = self.ceiling.horizon(self.margin, self.open_sales) / self.beta
        earliest_end = 1e-15 * self.ceiling.w[-1] / self.h_f  # keeps the step above 0
        step = np.maximum(end, earliest_end) / cells
        # Stretch the step so that the longest kink, the commonest gap length, is a whole number of
        # steps. Such a gap then ends on a grid point, where W needs no interpolation.
        steps_in_kink = np.floor(self.longest_kink / step)
        stretched = self.longest_kink / np.maximum(steps_in_kink, 1)
        return np.where(steps_in_kink > 0, stretched, step)

    def _longest_losing_nobody(self) -> Array:
        """The length of the longest gap that loses none of the open shop's customers."""
        w = self.ceiling.w  # the types' values, as margins
        lowest_value_that_buys = w[np.searchsorted(w, self.margin)]
        return (lowest_value_that_buys - self.margin) / self.ceiling.sigma

    def _sold(self, length: Array) -> Array:
        """D(x): the units that a gap sells, for one `length` in each row."""
        return (self.rates * np.minimum(self.kinks, length)).sum(axis=1, keepdims=True)

    def _lengths(self, shortest: Array, limit: Array, extra: int) -> tuple[Array, Array]:
        """The gap lengths to try, in rising order, and what each of them sells.

        They are the kinks and `extra` evenly spaced lengths, all between `shortest` and `limit`.
        """
        longest = np.clip(self.longest_kink, shortest, limit)
        evenly_spaced = shortest + (longest - shortest) * np.linspace(0, 1, extra)
        lengths = np.hstack([np.clip(self.kinks, shortest, longest), evenly_spaced])
        rates = np.append(self.rates, np.zeros(extra))  # an extra length is no type's kink

        order = np.argsort(lengths, axis=1, kind="stable")
        lengths = np.take_along_axis(lengths, order, axis=1)
        # A gap sells what the shortest gap does, plus what its further weeks sell.
        sold_beyond_shortest = _sales(rates[order], lengths=lengths - shortest)
        return lengths, self._sold(shortest) + sold_beyond_shortest

    def _inner_gaps(self, step: Array, cells: int, shortest: Array) -> _InnerGaps:
        """What inner gaps add, at lengths from `shortest` up to that of all the `cells`."""
        lengths, sold = self._lengths(shortest, limit=cells * step, extra=_extra_lengths(cells))
        # The late buyers' units are held until the gap's end, which costs late_holding·sold·length.
        late_holding = self.h_f * (1 - self.beta)
        return _InnerGaps(
            at_zero=sold * (self.margin - late_holding * lengths) - self.U * lengths,  # from time 0
            decay=self.h_f * sold * step,  # the extra holding cost of starting one step later
            steps=np.maximum(lengths / step, _stride(cells)),  # its length, at least one stride
            # Between two lengths, `sold` is linear, so at_zero is a parabola. `bulge` is four times
            # its greatest height above its chord.
            bulge=late_holding * np.diff(sold) * np.diff(lengths),
        )

    def _value_of_gaps(self, step: Array, cells: int, shortest: Array) -> Array:
        """W, the most that gaps add from time t on, for t = 0, step, …, cells·step.

        It is found backwards, as the better of a last gap and an inner gap plus W at its end.
        Only inner gaps of at least `shortest` weeks count.
        """
        gaps = self._inner_gaps(step, cells, shortest)
        # Between two tried lengths, what a gap adds is a parabola. Its bulge says how curved it is.
        inverse_bulge = 0.25 / np.maximum(gaps.bulge, _TINY)
        W = np.zeros((len(step), 2 * cells + 2))  # wide enough for any gap's end

        # `landing` says where in the flattened W a gap from time 0 ends, rounded down to a step.
        # `part_step` is the fraction of a step that this rounding drops.
        part_step, whole_steps = np.modf(gaps.steps)
        row_starts = W.shape[1] * np.arange(len(step))[:, None]
        landing = whole_steps.astype(int) + row_starts

        # No gap ends within the stride in which it starts, so a stride is worked out at once.
        stride = _stride(cells)
        for stop in range(cells, 0, -stride):
            self.ceiling.tick()
            start = max(stop - stride, 0)
            # A gap starts after j steps. The three axes are j, the price and the gap's length.
            j = np.arange(start, stop)[:, None, None]
            best = (self.last_gap_at_zero - j * step * self.last_gap_decay).max(axis=2)
            # An inner gap that starts after the share β of the cells earns less than U a week.
            if start <= self.beta * cells:
                # W at the gap's end is read from the chord between these two points.
                here = W.take(landing + j)
                ahead = W.take(landing + j + 1)
                values = gaps.at_zero - j * gaps.decay + here + part_step * (ahead - here)
                best = np.maximum(best, _most_at_any_length(values, gaps.bulge, inverse_bulge))
            W[:, start:stop] = best.T
        return W[:, : cells + 1]

    def _early_rate(self, times: Array, longest: Array) -> Array:
        """The most that a cycle's early part adds a week, at each of the `times`.

        In that part the shop is open, or has gaps of at most `longest` weeks.
        """
        margin_left = self.margin - self.h_f * times
        best = self.open_sales * margin_left

        # The best gap's length is `longest` or a shorter kink. Where a kink is short at only some
        # prices, `longest` takes its place at the others.
        is_short = (self.kinks > 0) & (self.kinks < longest)
        short_kinks = np.where(is_short, self.kinks, longest)[:, is_short.any(axis=0)]
        kink_lengths = short_kinks.T[:, :, None]  # each has the shape of `longest`
        for length in [longest, *kink_lengths]:
            sales_rate = self._sold(length) / length
            # Most buyers come early: on average, (β − ½)·length before the gap's middle.
            holding_saved = self.h_f * (self.beta - 0.5) * length
            best = np.maximum(best, sales_rate * (margin_left + holding_saved))
        return best - self.U


def _most_at_any_length(values: Array, bulge: Array, inverse_bulge: Array) -> Array:
    """The most that an inner gap adds, at the lengths that were tried and at all between them.

    Args:
        values: what it adds at each of the lengths, which run along the last axis.
        bulge: between two neighbouring lengths, the value follows a parabola. At the share y of the
            way, that lies bulge·y(1 − y) above the straight line.
        inverse_bulge: 1/(4·bulge).
    """
    shorter = values[..., :-1]
    longer = values[..., 1:]
    # The parabola peaks between two lengths only if its bulge exceeds the difference between their
    # values. Its peak is then excess²/(4·bulge) above the higher value.
    excess = np.maximum(bulge - abs(longer - shorter), 0)
    peaks = np.maximum(shorter, longer) + excess * (excess * inverse_bulge)
    return peaks.max(axis=2)


def _stride(cells: int) -> int:
    """How many of the `cells` are worked out at once."""
    return max(math.isqrt(cells) // 4, 1)


def _extra_lengths(cells: int) -> int:
    """How many gap lengths are tried besides the kinks, with this many `cells`."""
    return 4 + math.isqrt(cells) // 2


def _sales(rates: Array, lengths: Array) -> Array:
    """The units that a gap sells, for each of some rising `lengths`.

    `rates[j]` is the customers a week whose kink is `lengths[j]`. A longer gap sells them no more.
    For example, the rates [3, 1] and the lengths [1, 2] give the sales [4, 5].
    """
    still_buying = sums_from_the_end(rates)
    added_lengths = np.diff(lengths, prepend=0)
    return (still_buying * added_lengths).cumsum(axis=1)


def _peak_of_parabola(at_zero: Array, slope: Array, bend: Array, longest: float) -> Array:
    """The highest value of at_zero + slope·y − bend·y², for y from 0 to `longest`."""
    y = np.clip(slope / np.maximum(2 * bend, _TINY), 0, longest)
    return at_zero + y * (slope - bend * y)
