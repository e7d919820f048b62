"""One customer's decision (Section 2 of the paper).

A gap is a period in which the shop is closed. A customer whose need falls in it can buy early and
store the unit, at h_c a week, or buy late and wait, at s a week. In a gap of x weeks, that costs
the worst-placed customer σx.
"""

from dataclasses import dataclass
from typing import Literal

from .arithmetic import Numbers, larger
from .display import Shown, Table, money, money_cell, number
from .market import AnyMarket, require_market
from .parameters import PARAMETERS
from .policy import Policy, require_policy


def willingness_to_pay(market: AnyMarket, w: Numbers, t: Numbers, when: Numbers) -> Numbers:
    """The most that a customer would pay at the time `when`.

    Args:
        market: gives the costs of storing and of waiting.
        w: the most that the customer would pay at their time of need.
        t: their time of need.
        when: the time of the purchase.
    """
    storing = market.h_c * (t - when)
    waiting = market.s * (when - t)
    return w - larger(storing, waiting)  # the one that does not apply is negative


def patience(market: AnyMarket, w: Numbers, price: Numbers) -> Numbers:
    """Δ = (w − p)/σ: the longest gap (closed period), in weeks, that loses no customer of a type.

    Args:
        market: gives σ, the cost of each week of a gap to its worst-placed customer.
        w: the most that these customers would pay at their time of need.
        price: p, what the shop charges.
    """
    return larger(w - price, 0.0) / market.sigma


@dataclass(frozen=True)
class Choice(Shown):
    """What a customer does, when they buy (None if they quit), and their net gain."""

    action: Literal["on time", "early", "late", "quit"]
    time: float | None
    gain: float

    def _table(self) -> Table:
        if self.time is None:
            sentence = "The customer walks away, because every offer costs too much."
        else:
            sentence = (
                f"The customer buys {self.action}, at week {number(self.time)}, "
                f"and gains {money(self.gain)}."
            )
        row = [self.action, self.time, money_cell(self.gain)]
        return Table(["choice", "buys at week", "net gain (€)"], [row], sentence)


def choose(market: AnyMarket, policy: Policy, w: float, t: float) -> Choice:
    """What one customer does: buy on time, early or late, or quit.

    A customer who gains exactly nothing buys. One who gains the same early and late buys early.

    Args:
        market: gives the costs of storing and of waiting.
        policy: the shop's price and opening times.
        w: the most that the customer would pay at their time of need.
        t: their time of need. The policy repeats, so it may lie in any cycle.
    """
    require_market(market)
    require_policy(policy)
    w = PARAMETERS["w"].check(w)
    t = PARAMETERS["t"].check(t)

    before, after = _nearest_sales(policy, t)
    early_gain = float(willingness_to_pay(market, w, t, when=before)) - policy.price
    late_gain = float(willingness_to_pay(market, w, t, when=after)) - policy.price
    noise = 1e-12 * w  # rounding must not decide for a customer who is indifferent

    if w < policy.price or max(early_gain, late_gain) < -noise:
        choice = Choice("quit", time=None, gain=0.0)
    elif before == t:
        choice = Choice("on time", time=before, gain=early_gain)
    elif early_gain >= late_gain - noise:
        choice = Choice("early", time=before, gain=max(early_gain, 0.0))
    else:
        choice = Choice("late", time=after, gain=max(late_gain, 0.0))
    return choice._about(market)


def _nearest_sales(policy: Policy, t: float) -> tuple[float, float]:
    """The last time at or before `t` at which the shop sells, and the first at or after `t`."""
    # A cycle starts with `policy.continuous` weeks in which the shop is open. Runs of gaps follow.
    # A run is `count` gaps of one `length`, with an instant of sales between each two.
    time_into_run = t % policy.cycle - policy.continuous
    for length, count in policy._runs:
        if 0 < time_into_run < length * count:
            time_into_gap = time_into_run % length
            time_to_nearest_end = min(time_into_gap, length - time_into_gap)
            if time_to_nearest_end > 1e-12 * length:  # any less is rounding
                gap_start = t - time_into_gap
                return gap_start, gap_start + length
        time_into_run -= length * count
    return t, t  # the shop sells at t
