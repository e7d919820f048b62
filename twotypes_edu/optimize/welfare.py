"""The yardstick for the best policy: plain EOQ, and what each party gets."""

from ..model.market import AnyMarket, Market
from ..model.policy import Policy
from ..model.profit import demand, evaluate
from .formula import balance


def always_open(market: AnyMarket) -> Policy | None:
    """Plain EOQ: the best policy with no gap, if one makes a profit."""
    best, most = None, 0.0
    for price, _ in market.customers:
        if rate := demand(market, price):
            cycle, cost = balance(rate * market.h_f / 2, market.A)
            if (earned := rate * (price - market.c) - cost) > most:
                best, most = Policy(price, float(cycle)), float(earned)
    return best


def welfare(market: Market, policy: Policy | None) -> list[float]:
    """The shop's profit rate and each type's surplus. All are 0 if the shop stays closed."""
    if policy is None:
        return [0.0, 0.0, 0.0]
    outcome = evaluate(market, policy)
    return [outcome.profit_rate, *(kind.surplus for kind in outcome.types)]
