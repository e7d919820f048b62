"""The three rounds: their markets, their rules and their best policies."""

from functools import lru_cache
from typing import NamedTuple

from ...model.display import price
from ...model.market import Market
from ...model.parameters import COSTS, LARGEST, SMALLEST
from ...model.policy import Policy
from ...optimize.solver import solve
from ...optimize.welfare import always_open
from ..shared.results import profit

ROUNDS = {"1: stay open": 1, "2: you may close": 2, "3: a cost changes": 3}
# The costs that round 3 may change, and the factors by which it may multiply each.
_FACTORS = {"h_f": (3, 0.25), "A": (0.2, 2), "s": (4, 0.25), "h_c": (4,)}


class Round(NamedTuple):
    """One round of the game.

    Attributes:
        market: the shop, with any cost that this round changes.
        rule: a sentence for the top of the board.
        may_close: whether a team may enter weeks closed.
        textbook: the best always-open policy, or None if none pays.
        best: the best policy that the round allows, or None if none pays.
    """

    market: Market
    rule: str
    may_close: bool
    textbook: Policy | None
    best: Policy | None


class _Change(NamedTuple):
    """The `name` of a cost, and its new `value`."""

    name: str
    value: float

    def applied_to(self, market: Market) -> Market:
        return market.replace(**{self.name: self.value})


@lru_cache(maxsize=8)
def round_of(market: Market, count: int) -> Round:
    """Round number `count`, which is 1, 2 or 3, of the game in the shop `market`.

    In round 1 the shop must stay open, and from round 2 it may close. Round 3 also changes one
    cost, chosen so that round 2's best policy does badly.
    """
    if count == 1:
        textbook = always_open(market)
        rule = "The shop must stay open."
        return Round(market, rule, may_close=False, textbook=textbook, best=textbook)
    rule = "The shop may close."
    if count == 3:
        change = _most_upsetting_change(market)
        rule = _announcement(market, change)
        market = change.applied_to(market)
    best = solve(market).policy
    return Round(market, rule, may_close=True, textbook=always_open(market), best=best)


def _announcement(market: Market, change: _Change) -> str:
    """The sentence that tells the class a cost's new value, and its old one in `market`."""
    cost = COSTS[change.name]
    new = cost.unit.replace("€", price(change.value))  # such as "€6 a unit a week"
    old = price(getattr(market, change.name))
    return f"{cost.meaning.capitalize()} is now {new}, not {old}."


def _most_upsetting_change(market: Market) -> _Change:
    """The change of one cost after which round 2's best policy falls furthest behind."""
    old_best = solve(market).policy

    def share_of_profit_lost(change: _Change) -> float:
        changed = change.applied_to(market)
        best_profit = solve(changed).profit_rate
        if best_profit == 0:
            return -1  # a round in which nothing pays is the last choice
        return 1 - profit(changed, old_best) / best_profit

    changes = []
    for name, factors in _FACTORS.items():
        for factor in factors:
            exact = factor * getattr(market, name)
            value = float(f"{exact:.3g}")  # three significant digits
            if SMALLEST <= value <= LARGEST:
                changes.append(_Change(name, value))
    return max(changes, key=share_of_profit_lost)
