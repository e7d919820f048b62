"""Find a low profit rate that no policy exceeds, and present it as a certificate.

`proves_bound(problem, rate, tick)` tries to prove that no policy earns more than `rate`. It calls
`tick` often, which raises `OutOfTime` when the time is up.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...model.display import Printed, Shown, Table, number, percent
from ...model.market import AnyMarket
from ...model.mixed import MixedMarket
from ...model.parameters import Parameter
from .boxes import ROUNDING, proves_bound
from .clock import BOUND_DIGITS, Clock, OutOfTime, rounded_up
from .problem import Problem

GAP = Parameter(
    "gap", symbol="", meaning="wanted share above the best profit", unit="", positive=True
)


def tighten(problem: Problem, reached: float, gap: float, clock: Clock) -> float:
    """A proved upper bound on the profit rate. It is close to the best profit if time allows.

    Args:
        problem: the market.
        reached: a profit rate that some policy is thought to earn. It only decides which rates
            are tried, so a wrong value cannot make the bound wrong.
        gap: how far above the best profit the bound may be, as a share of it.
        clock: the time limit. It also holds the lowest bound so far.
    """
    margins = problem.w - problem.market.c
    best_margin = float(np.max(problem.demand * margins, initial=0))  # a week, at the best price
    cushion = ROUNDING * best_margin  # every bound is this much higher, for rounding errors
    clock.bound = best_margin + cushion  # no policy earns more, even with free holding and ordering
    too_low = reached if 0 < reached < best_margin else 0.0  # the highest rate that is not provable

    def good_enough() -> float:
        """A bound that is just within the wanted `gap` of `too_low`, if rounding allows that."""
        return too_low + max(0.999 * gap * too_low, 2 * cushion)

    def prove(bound: float, tick: Callable[[], None]) -> bool:
        """Try to prove `bound`. If that succeeds, store it in `clock.bound` and return True."""
        if not proves_bound(problem, max(bound - cushion, 0), tick):
            return False
        proved = bound if bound > cushion else 0.0  # a proof for the rate 0 needs no cushion
        clock.bound = min(clock.bound, proved)
        return True

    # Most markets are settled by this first attempt, which gets at most a second.
    with suppress(OutOfTime):
        prove(good_enough() if too_low else 0, clock.brief_tick())

    # The others are approached from above, so that there is a good bound when the time is up.
    has_failed = False
    with suppress(OutOfTime):
        while clock.bound > good_enough():
            trial = _next_trial(too_low, good_enough(), clock.bound, has_failed)
            if not prove(trial, clock.tick):
                too_low = trial
                has_failed = True
    clock.stop()
    return clock.bound


def _next_trial(too_low: float, good_enough: float, proved: float, has_failed: bool) -> float:
    """The next rate to try. The steps down are large until one fails, and then they bisect.

    Args:
        too_low: the highest rate that cannot be proved.
        good_enough: a rate that would end the work.
        proved: the lowest rate that has been proved.
        has_failed: whether an earlier trial could not be proved.
    """
    if has_failed:
        return too_low + 0.5 * (proved - too_low)
    # Go 99% of the way down. If that comes close to `good_enough`, try that rate itself.
    trial = too_low + 0.01 * (proved - too_low)
    is_nearly_enough = trial < too_low + 10 * (good_enough - too_low)
    return good_enough if is_nearly_enough else trial


@dataclass(frozen=True)
class Certificate(Shown):
    """No policy earns more than `upper_bound` in the market as it is given.

    None earns more than `distribution_bound` under the distribution or sample that the market was
    cut from, leaving aside its richest 10⁻¹² of customers. For an exact market the two are equal.
    """

    profit_rate: float
    upper_bound: float
    distribution_bound: float

    def _table(self) -> Table:
        found = Printed.of(self.profit_rate, number(self.profit_rate, BOUND_DIGITS))
        bound = _bound_cell(self.upper_bound, BOUND_DIGITS)
        rows = [["the policy found", found], ["any policy, at most", bound]]
        sentence = f"No policy earns more than €{bound.text} a week"
        if self.profit_rate:
            excess = self.upper_bound / self.profit_rate - 1
            sentence += f", which is {percent(excess)} above the policy found"
        sentence += "."

        if self.distribution_bound == math.inf:
            sentence += (
                " The distribution itself has too heavy a tail for any bound, or one unknown."
            )
        elif self.distribution_bound > self.upper_bound:
            wider = _bound_cell(self.distribution_bound, digits=4)
            rows.append(["any policy, before cutting into types", wider])
            sentence += f" Under the distribution itself, none earns more than €{wider.text}."
        return Table(["", "profit (€ a week)"], rows, sentence)


def _bound_cell(bound: float, digits: int) -> Printed:
    """An upper bound for a table, rounded up to so many significant `digits`."""
    return Printed.of(bound, rounded_up(bound, digits))


def certificate(market: AnyMarket, reached: float, gap: float, clock: Clock) -> Certificate:
    """Prove an upper bound on the profit rate in `market`.

    If the market's types approximate a distribution of values, that gets a bound of its own.

    Args:
        market: a `Market` or a `MixedMarket`.
        reached: the profit rate of the policy that was found.
        gap: how far above the best profit the bound may be, as a share of it.
        clock: the time limit.
    """
    bound = tighten(Problem(market), reached, GAP.check(gap), clock)
    if isinstance(market, MixedMarket) and market.discretisation_error:
        return Certificate(reached, bound, _for_the_distribution(market, bound))
    return Certificate(reached, bound, distribution_bound=bound)


def _for_the_distribution(market: MixedMarket, bound: float) -> float:
    """Turn a `bound` for the market's types into one for the distribution that they stand for."""
    # `_tail` bounds price × the share who would pay it, at prices above the highest type's value.
    if market._tail is None:
        return math.inf
    # At prices up to the highest type's value, each miscounted customer adds at most the margin.
    highest_value, _ = market.customers[0]
    margin = max(highest_value - market.c, 0)
    miscounted = market.discretisation_error * market.lam * margin
    # At higher prices, the shop can sell only to the tail of the distribution.
    from_the_tail = market._tail * market.lam
    return max(bound + miscounted, from_the_tail)
