"""The input and the result of a family's closed form.

A family is a shape of policy. Its best member is given by a function from `Symbols`, called `m`, to
a `Formula`. That function states its conditions with `m.need`, which raises `Missing` if the market
does not meet one. `m.attempt` turns that into a reason.

A gap is a period in which the shop is closed. One of x weeks costs its worst-placed customer σx. So
at the price p, the longest gap that loses no customer of type i is Δi = (wi − p)/σ.
"""

from collections.abc import Callable, Mapping
from math import inf, nan
from typing import Any, NamedTuple

from ..model.arithmetic import Numbers, root
from ..model.market import beta_of, sigma_of

# A float times this number is just over the distance from that float to the next one.
_LAST_DIGIT = 2.3e-16


class Formula(NamedTuple):
    """A family's best policy: an open period of length `continuous`, then `k` equal gaps.

    If the family does not exist, its profit rate is −∞, and `reason` says why.
    """

    profit_rate: Numbers
    price: Numbers
    continuous: Numbers
    gap: Numbers
    k: Numbers
    reason: str = ""


class Missing(Exception):
    """The market does not meet one of a family's conditions."""


class Symbols:
    """A market's parameters under the paper's names, with the shorthands that formulas share.

    Args:
        values: the nine parameters of a two-type market, by name.
    """

    def __init__(self, values: Mapping[str, Numbers]):
        self.w1 = values["w1"]
        self.w2 = values["w2"]
        self.lam1 = values["lam1"]
        self.lam2 = values["lam2"]
        self.c = values["c"]
        self.A = values["A"]
        self.h_f = values["h_f"]
        self.h_c = values["h_c"]
        self.s = values["s"]

        self.sigma = sigma_of(self.h_c, self.s)
        self.beta = beta_of(self.h_c, self.s)  # the share of a gap's buyers who buy early
        self.lam = self.lam1 + self.lam2
        self.delta = (self.w1 - self.w2) / self.sigma  # δ = Δ1 − Δ2 at any price up to w2
        self.e = self.lam2 * self.delta  # type-2 customers lost in each gap of length Δ1

    def price_for(self, w: Numbers, gap: Numbers) -> Numbers:
        """The highest price at which a gap loses no customer of one type: p = w − σx.

        Args:
            w: that type's willingness to pay.
            gap: the length x of the gap.
        """
        discount = self.sigma * gap
        price = w - discount
        # A price that the subtraction has rounded up would lose customers, so it is lowered.
        was_rounded_up = w - price < discount
        tiny_step = _LAST_DIGIT * w
        return price - was_rounded_up * tiny_step  # True counts as 1, and False as 0

    def attempt(self, formula: Callable[..., Formula], k: Numbers | None = None) -> Formula:
        """Work out a formula. If it does not apply to this market, the result gives the reason.

        Args:
            formula: a family's function.
            k: the number of gaps, for a function that takes one.
        """
        try:
            if k is None:
                return formula(self)
            return formula(self, k)
        except Missing as missing:
            return Formula(
                profit_rate=-inf, price=nan, continuous=nan, gap=nan, k=nan, reason=str(missing)
            )

    def need(self, condition: Any, reason: str) -> None:
        """End the attempt unless a condition holds.

        Args:
            condition: what the family needs.
            reason: what to tell the reader if the condition fails.
        """
        if not condition:
            raise Missing(reason)

    def need_customers(self) -> None:
        """The market must have some customers."""
        self.need(self.lam > 0, "there are no customers")

    def need_type1(self) -> None:
        """The market must have some customers of type 1."""
        self.need(self.lam1 > 0, "there are no type-1 customers")

    def need_two_values(self) -> None:
        """There must be customers of type 1, and they must be willing to pay more than type 2."""
        self.need_type1()
        self.need(self.w1 > self.w2, "w1 = w2, so no gap can segment the types")

    def need_above_cost(self, price: Numbers) -> None:
        """`price` must be above the unit cost."""
        self.need(price > self.c, "its price would not cover the unit cost c")

    def need_below_w2(self, gap: Numbers) -> None:
        """The price w1 − σ·gap must be below w2. That is so when `gap` is longer than δ."""
        self.need(gap > self.delta, "its price would not be below w2")


def balance(a: Numbers, b: Numbers) -> tuple[Numbers, Numbers]:
    """The balance rule: a cost of a·T + b/T is least at T = √(b/a), where it is 2√(ab).

    Args:
        a: the coefficient of the cost that grows with T, such as holding.
        b: the coefficient of the cost that falls with T, such as ordering.

    Returns:
        The best T, and the cost there.
    """
    T = root(b / a)
    return T, 2 * a * T
