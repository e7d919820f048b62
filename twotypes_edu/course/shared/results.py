"""What the model says, in the forms that exercises ask for."""

from collections.abc import Iterable

from ...model.display import counted, money
from ...model.market import AnyMarket
from ...model.policy import Policy
from ...model.profit import Totals, evaluate, totals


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
