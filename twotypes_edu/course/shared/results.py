"""What the model says, in the forms that exercises ask for."""

from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Any

from ...model.display import counted, money
from ...model.market import AnyMarket, Market
from ...model.policy import Policy
from ...model.profit import Totals, evaluate, profit_rate, totals
from ...optimize.solver import solve

if TYPE_CHECKING:
    from ...optimize.numerical.driver import Found


def profit(market: AnyMarket, policy: Policy | None) -> float:
    """A shop with no policy stays closed, and earns nothing."""
    return evaluate(market, policy).profit_rate if policy else 0.0


def accounts(m: AnyMarket, price: float, summed: Totals) -> str:
    """A profit in its parts, so that a student can see which of them they have missed."""
    weeks, sacks, shelf_weeks = map(float, summed)
    rate = float(summed.profit_rate(m, price))
    return (
        f"In the model, a cycle lasts {counted(weeks, 'week')} and sells {counted(sacks, 'sack')}."
        f"\nRevenue {money(price * sacks)} − purchases {money(m.c * sacks)} − delivery {money(m.A)}"
        f" − storage {money(m.h_f * shelf_weeks)} = {money(rate * weeks)}, or {money(rate)} a week."
    )


def profit_parts(m: AnyMarket, price: float, continuous: float, gaps: Iterable[float]) -> str:
    """The `accounts` of a schedule at any price, even one that a `Policy` would refuse."""
    return accounts(m, price, totals(m, price, continuous, [(gap, 1) for gap in gaps]))


def best_parts(m: AnyMarket, best: Policy | None) -> str:
    """What a student's solver should have found."""
    if best is None:
        return "Nothing on the list pays, so the shop should stay closed."
    return f"Best on the list: {best}\n{profit_parts(m, best.price, best.continuous, best.gaps)}"


def policy_of(result: Any) -> Policy:
    """The policy of a result that is known to have one."""
    assert isinstance(result.policy, Policy)
    return result.policy


def searched(market: AnyMarket) -> "Found":
    from ...optimize.numerical.driver import search  # the core's exercises need no numpy

    return search(market)


@cache
def best_for(market: AnyMarket) -> Policy:
    return policy_of(searched(market))


def best_shape(policy: Policy) -> str:
    if not policy.gaps:
        return "always open"
    return "open then closed" if policy.continuous else "delivery day"


def missed(m: Market) -> float:
    """The share of the best profit that the paper's nine miss."""
    best = solve(m).profit_rate
    return 1 - solve(m, paper_only=True).profit_rate / best if best else 0.0


def direction(before: float, after: float) -> str:
    """How a quantity moved: "rises", "falls" or "stays"."""
    if abs(after - before) <= 1e-7 * abs(before):
        return "stays"
    return "rises" if after > before else "falls"


def beats(m: Market, rate: float, stretches: Iterable[float]) -> bool:
    """Whether some one-gap policy, on a grid of prices and gaps, earns more than `rate`."""
    prices = [m.c + (m.w1 - m.c) * step / 22 for step in range(23)]
    tries = product(prices, stretches, [step / 2 for step in range(1, 21)])
    return any(profit_rate(m, p, t, [(x, 1)]) > rate + 1e-9 for p, t, x in tries)
