"""What the model says, in the forms that pictures and exercises ask for."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from ...model.display import counted, money
from ...model.market import AnyMarket, Market
from ...model.plan import plan_of
from ...model.policy import Policy
from ...model.profit import Totals, evaluate, totals
from ...optimize.solver import Solution, solve

if TYPE_CHECKING:
    from ...optimize.numerical.driver import Found


def optimum(market: AnyMarket, paper_only: bool = False) -> "Solution | Found":
    """The best policy: from the formulas if there are two types, and otherwise from a search.

    Args:
        market: the customers and the costs.
        paper_only: whether two types may use only the kinds of policy that the paper has.
    """
    if isinstance(market, Market):
        return solve(market, paper_only)
    return _search(market)


@lru_cache(maxsize=4)  # a search is slow, and many sliders leave the market as it is
def _search(market: AnyMarket) -> "Found":
    """The best policy that a numerical search finds, for any number of customer types."""
    from ...optimize.numerical.driver import search  # here, so that numpy loads only if needed

    return search(market)


def profit(market: AnyMarket, policy: Policy | None) -> float:
    """A policy's profit rate. A shop with no policy stays closed, and earns nothing."""
    return evaluate(market, policy).profit_rate if policy else 0.0


def profit_in_parts(market: AnyMarket, price: float, summed: Totals) -> str:
    """A profit in its parts, so that a student can see which of them they have missed.

    Args:
        market: gives the costs.
        price: what each customer pays.
        summed: the length, the sales and the holding time of one cycle.
    """
    weeks, sacks = float(summed.cycle), float(summed.units)
    holding_cost = market.h_f * float(summed.shelf_time)
    weekly_profit = float(summed.profit_rate(market, price))
    return (
        f"In the model, a cycle lasts {counted(weeks, 'week')} and sells "
        f"{counted(sacks, 'sack')}.\nRevenue {money(price * sacks)} − purchases "
        f"{money(market.c * sacks)} − delivery {money(market.A)} − holding "
        f"{money(holding_cost)} = {money(weekly_profit * weeks)}, or {money(weekly_profit)} "
        "a week."
    )


def profit_parts(market: AnyMarket, price: float, continuous: float, gaps: Iterable[float]) -> str:
    """A text that splits a cycle's profit into its revenue and its costs.

    The shop is open for `continuous` weeks, and then closed for each of the `gaps` in turn.
    Any `price` is allowed, even one that a `Policy` would refuse.
    """
    runs = [(gap, 1) for gap in gaps]  # each is a length, and how many gaps in a row have it
    return profit_in_parts(market, price, totals(market, price, continuous, runs))


def best_parts(market: AnyMarket, best: Policy | None) -> str:
    """A text that gives the `best` policy, and splits its profit into revenue and costs.

    It is feedback on a student's solver, which should have picked `best` from a list of policies.
    `best` is None if none of those is profitable.
    """
    if best is None:
        return "No policy on the list is profitable, so the shop should stay closed."
    parts = profit_parts(market, best.price, best.continuous, best.gaps)
    return f"Best on the list: {plan_of(best, market).sentence()}\n{parts}"
