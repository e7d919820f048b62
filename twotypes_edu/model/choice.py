"""One customer's decision (Section 2 of the paper)."""

from dataclasses import dataclass
from typing import Literal

from .arithmetic import Numbers, larger
from .display import Shown, Table, money, number
from .market import AnyMarket, require_market
from .parameters import PARAMETERS
from .policy import Policy, require_policy


def willingness_to_pay(market: AnyMarket, w: Numbers, t: Numbers, when: Numbers) -> Numbers:
    """The most that a customer with value `w` and time of need `t` pays at time `when`."""
    storing = market.h_c * (t - when)
    waiting = market.s * (when - t)
    return w - larger(storing, waiting)  # the one that does not apply is negative


def patience(market: AnyMarket, w: Numbers, price: Numbers) -> Numbers:
    """Δ = (w − p)/σ: the longest gap that loses no customer with value `w`."""
    return larger(w - price, 0.0) / market.sigma


@dataclass(frozen=True)
class Choice(Shown):
    """What a customer does, when they buy (None if they quit), and their net gain."""

    action: Literal["on time", "early", "late", "quit"]
    time: float | None
    gain: float

    def _table(self) -> Table:
        sentence = "The customer quits: no sale is worth its price."
        if self.time is not None:
            sentence = (
                f"The customer buys {self.action}, at week {number(self.time)}, "
                f"and gains {money(self.gain)}."
            )
        row = [self.action, self.time, self.gain]
        return Table(["choice", "buys at week", "net gain (€)"], [row], sentence)


def choose(market: AnyMarket, policy: Policy, w: float, t: float) -> Choice:
    """What one customer does: buy on time, early or late, or quit.

    One who gains exactly nothing buys, and one who is torn between early and late buys early.

    Args:
        market: gives the costs of storing and of waiting.
        policy: the shop's price and opening times.
        w: the most that the customer would pay at their time of need.
        t: their time of need. The policy repeats, so it may lie in any cycle.
    """
    require_market(market)
    require_policy(policy)
    w, t = PARAMETERS["w"].check(w), PARAMETERS["t"].check(t)
    before, after = _nearest_sales(policy, t)
    early = float(willingness_to_pay(market, w, t, before)) - policy.price
    late = float(willingness_to_pay(market, w, t, after)) - policy.price
    noise = 1e-12 * w  # an indifferent customer must not be decided by rounding
    if w < policy.price or max(early, late) < -noise:
        choice = Choice("quit", None, 0.0)
    elif early >= late - noise:
        choice = Choice("on time" if before == t else "early", before, max(early, 0.0))
    else:
        choice = Choice("late", after, max(late, 0.0))
    return choice._about(market)


def _nearest_sales(policy: Policy, t: float) -> tuple[float, float]:
    """The last sale at or before `t`, and the first at or after it."""
    into = t % policy.cycle - policy.continuous
    for length, count in policy._runs:
        if 0 < into < length * count:
            since = into % length
            if min(since, length - since) > 1e-12 * length:
                return t - since, t - since + length
        into -= length * count
    return t, t
