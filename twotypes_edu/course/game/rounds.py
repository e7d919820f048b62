"""The three rounds: their markets, their rules and their best policies."""

from functools import lru_cache
from typing import NamedTuple

from ...model.display import money
from ...model.market import Market
from ...model.parameters import COSTS
from ...model.policy import Policy
from ...optimize.solver import solve
from ...optimize.welfare import always_open
from ..shared.results import profit

ROUNDS = {"1: stay open": 1, "2: you may close": 2, "3: a cost changes": 3}
# What round 3 may multiply, and by how much.
_CHANGES = ("h_f", 3), ("h_f", 0.25), ("A", 0.2), ("A", 2), ("s", 4), ("s", 0.25), ("h_c", 4)


class Round(NamedTuple):
    """A round's market and its rule, and the two policies to measure the teams against."""

    market: Market
    rule: str
    may_close: bool
    textbook: Policy | None
    best: Policy | None


@lru_cache(maxsize=8)
def round_of(market: Market, count: int) -> Round:
    if count == 1:
        textbook = always_open(market)
        return Round(market, "The shop must stay open.", False, textbook, textbook)
    rule = "The shop may close."
    if count == 3:
        name, value = _upset(market)
        new, old = COSTS[name].unit.replace("€", money(value)), money(getattr(market, name))
        rule = f"{COSTS[name].meaning.capitalize()} is now {new}, not {old}."
        market = market.replace(**{name: value})
    return Round(market, rule, True, always_open(market), solve(market).policy)


def _upset(market: Market) -> tuple[str, float]:
    """The change of one cost after which round 2's best policy falls furthest behind."""
    old = solve(market).policy

    def shortfall(change: tuple[str, float]) -> float:
        changed = market.replace(**dict([change]))
        best = solve(changed).profit_rate
        return 1 - profit(changed, old) / best if best else -1

    changes = [(name, float(f"{getattr(market, name) * by:.3g}")) for name, by in _CHANGES]
    return max((change for change in changes if 1e-30 <= change[1] <= 1e30), key=shortfall)
