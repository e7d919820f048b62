"""Prove that no policy, at any price, earns more than a rate U. `docs/bound.md` derives this.

The prices are cut into intervals, which are called boxes. A box is cleared once the ceiling at its
ends, plus the most that it can rise between them, is below zero. The other boxes are cut up, or
get a finer ceiling. Prices here, and the types' values `ceiling.w`, are margins: the unit cost has
been subtracted. The arrays `low` and `high` hold each box's lowest and highest margin.
`margins` lists the ends of all the boxes in rising order, and `values` has the ceiling at each end.

The ceiling at a price is an upper bound on any schedule's cycle profit, minus U for each week.
It is worked out on a grid of time with some number of cells. More cells give a finer, lower one.

A gap is a period in which the shop is closed. A band is the range of prices between two types'
values w. Within it, an open shop sells the same Λ units a week. The horizon τ is the time in the
cycle after which holding has used up so much of the margin that staying open earns less than U.
"""

from collections.abc import Callable

import numpy as np

from ...model.arithmetic import Array
from .ceiling import Ceiling
from .problem import Problem, sums_from_the_end

ROUNDING = 1e-12  # the share of the order cost, and of the greatest revenue, allowed for rounding
FIRST_CELLS = 16
MOST_CELLS = 16_384
MOST_BOXES = 200_000


def proves_bound(problem: Problem, U: float, tick: Callable[[], object] = lambda: None) -> bool:
    """True only if no policy earns more than U. False if one does, or if it is too close to tell.

    Args:
        problem: the market.
        U: the profit rate to prove, which is 0 or more.
        tick: is called often, so that the caller can report progress or stop the work.
    """
    if not len(problem.w):  # no type would pay more than the unit cost, so nothing is profitable
        return True
    boxes = _Boxes(Ceiling(problem, U, tick))
    while len(boxes):
        if len(boxes) > MOST_BOXES or not np.isfinite(boxes.values).all():
            return False
        boxes.drop_the_cleared()
        if len(boxes) and not boxes.refine():
            return False
    return True


class _Boxes:
    """The boxes that are not cleared yet. Box i runs from the margin `low[i]` to `high[i]`."""

    def __init__(self, ceiling: Ceiling):
        self.ceiling = ceiling
        self.cells = FIRST_CELLS
        self.safe = -ROUNDING * ceiling.A  # a value below this is certainly below zero

        # Each band starts as one box. Below the margin U/demand, even the revenue is less than U.
        band_starts = np.append(0, ceiling.w[:-1])
        low = np.maximum(band_starts, ceiling.U / ceiling.demand)
        could_beat_U = low <= ceiling.w
        self.low = low[could_beat_U]
        self.high = ceiling.w[could_beat_U]
        self.margins = np.union1d(self.low, self.high)
        self.values = ceiling.at(self.margins, self.cells) if len(self) else np.empty(0)

    def __len__(self) -> int:
        return len(self.low)

    def drop_the_cleared(self) -> None:
        """Keep only the boxes in which a policy might still earn more than U."""
        at_low = self.values[np.searchsorted(self.margins, self.low)]
        at_high = self.values[np.searchsorted(self.margins, self.high)]
        highest_in_box = _most_within(self.ceiling, self.low, self.high, at_low, at_high)
        is_cleared = highest_in_box < self.safe  # below zero, with room for rounding
        self.low = self.low[~is_cleared]
        self.high = self.high[~is_cleared]

        is_needed = np.isin(self.margins, [self.low, self.high])
        self.margins = self.margins[is_needed]
        self.values = self.values[is_needed]

    def refine(self) -> bool:
        """Use a finer ceiling, or else cut up the boxes. False means that neither can help."""
        cells = self._cells_needed()
        if cells is None:
            return False
        if cells == self.cells:
            return self._cut()
        self.cells = cells
        self.values = np.minimum(self.values, self.ceiling.at(self.margins, cells))
        return True

    def _cells_needed(self) -> int | None:
        """How many cells to use next, judged at the price with the highest ceiling alone.

        The result is None if no number of cells brings the ceiling below zero there.
        """
        worst_margin = self.margins[[self.values.argmax()]]  # an array with one entry
        worst_value = self.values.max()
        is_exact = self.ceiling.one_gap  # if one gap is enough, the ceiling needs no grid

        def value_with(cells: int) -> float:
            return self.ceiling.at(worst_margin, cells)[0]

        all_ends_below_zero = worst_value < self.safe  # with room for rounding
        if all_ends_below_zero:
            # Narrower boxes can then be cleared. While they are few, cutting them up is cheaper.
            boxes_are_few = len(self.margins) <= 64
            if is_exact or boxes_are_few or self.cells == MOST_CELLS:
                return self.cells
            # Twice the cells are worth their cost if, say, a ceiling of −2 then falls below −3.
            falls_much_further = value_with(2 * self.cells) < 1.5 * worst_value
            return 2 * self.cells if falls_much_further else self.cells

        if is_exact:  # more cells change nothing
            return None
        # Double the cells until the highest ceiling falls below zero.
        cells = 2 * self.cells
        while cells <= MOST_CELLS:
            if value_with(cells) < self.safe:
                return cells
            cells *= 2
        return None

    def _cut(self) -> bool:
        """Cut each box into pieces. False means that the boxes are too narrow to be cut."""
        is_cheap = len(self) < 16 and self.cells < 512  # a few more prices then take no longer
        pieces = 8 if is_cheap else 2
        cuts = np.linspace(self.low, self.high, pieces + 1)  # a column for each box
        new_margins = np.setdiff1d(cuts, self.margins)
        if not new_margins.size:
            return False
        self.low = cuts[:-1].ravel()
        self.high = cuts[1:].ravel()

        margins = np.append(self.margins, new_margins)
        values = np.append(self.values, self.ceiling.at(new_margins, self.cells))
        order = np.argsort(margins)
        self.margins = margins[order]
        self.values = values[order]
        return True


@np.errstate(all="ignore")
def _most_within(ceiling: Ceiling, low: Array, high: Array, at_low: Array, at_high: Array) -> Array:
    """The most that "cycle profit − U·T" can be for a best policy whose price is in each box.

    Args:
        ceiling: the ceiling for the rate U.
        low: each box's lowest margin.
        high: each box's highest margin.
        at_low: the ceiling at `low`.
        at_high: the ceiling at `high`.
    """
    # Move the policy's price to an end of the box, where the ceiling is known. There are two ways.
    # Every gap may grow by 1/σ weeks for each euro that the price falls. Profit is then a parabola
    # in the price, and it can rise only a little above its values at the two ends.
    if_gaps_follow = np.maximum(at_low, at_high) + _rise_if_gaps_follow(ceiling, low, high)
    # Or the schedule stays. At the lowest price, each unit then earns at most high − low less.
    if_schedule_is_held = at_low + (high - low) * _most_units(ceiling, low, high)
    return np.minimum(if_gaps_follow, if_schedule_is_held)


def _rise_if_gaps_follow(ceiling: Ceiling, low: Array, high: Array) -> Array:
    """How far profit can rise above a box's ends, if each gap keeps its price + σ·length.

    With k gaps, the profit is a parabola in price/σ, with the curvature Λ·k·(σ + h_f(k − 1)/2).
    Between two points, a parabola rises above both by at most its curvature × their distance²/4.
    """
    h_f, sigma = ceiling.h_f, ceiling.sigma
    open_sales = ceiling.open_sales(high)
    horizon = ceiling.horizon(high, open_sales)

    # `next_value` is that of the second lowest type that buys. It is infinite if only one buys.
    lowest_type_that_buys = np.searchsorted(ceiling.w, high)
    next_value = np.append(ceiling.w, np.inf)[lowest_type_that_buys + 1]
    may_have_several_gaps = np.isfinite(next_value) & (not ceiling.one_gap)
    # A best policy has at most one gap shorter than (next_value − high)/σ (docs/proof.md, Lemmas E
    # and F). All its gaps but the last start before the horizon. So count the longer gaps that fit
    # before the horizon, and add 3: the short one, the one that crosses the horizon, and the last.
    most_gaps = 3 + np.floor(horizon * sigma / (next_value - high))
    k = np.where(may_have_several_gaps, most_gaps, 1)

    curvature = open_sales * k * (sigma + h_f * (k - 1) / 2)
    return curvature * ((high - low) / sigma) ** 2 / 4


def _most_units(ceiling: Ceiling, low: Array, high: Array) -> Array:
    """The most units that a best policy sells in one cycle, at a price in each box."""
    w = ceiling.w
    open_sales = ceiling.open_sales(high)
    horizon = ceiling.horizon(high, open_sales)
    # The last gap starts before both of these times. Until then, at most Λ units are sold a week.
    # After horizon/β, a last gap earns less than U a week. For β ≤ ½, horizon/½ is late enough:
    # there is then only one gap, and it starts by the horizon.
    too_late_to_earn_U = horizon / max(ceiling.beta, 0.5)
    holding_uses_up_margin = high / ceiling.h_f
    weeks_before_last_gap = np.minimum(too_late_to_earn_U, holding_uses_up_margin)

    # The last gap sells at most the area under the demand curve above the price, divided by σ.
    band = np.searchsorted(w, high)
    band_areas = ceiling.demand[1:] * np.diff(w)
    area_above_band = np.append(sums_from_the_end(band_areas), 0)[band]
    area_within_band = open_sales * (w[band] - low)
    in_last_gap = (area_above_band + area_within_band) / ceiling.sigma
    return open_sales * weeks_before_last_gap + in_last_gap
