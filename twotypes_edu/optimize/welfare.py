"""What the best policy is compared with: plain EOQ, and what the shop and its customers gain.

EOQ, the economic order quantity, is the textbook policy of a shop that never closes.
"""

from ..model.market import AnyMarket, Market
from ..model.policy import Policy
from ..model.profit import demand, evaluate
from .formula import balance


def always_open(market: AnyMarket) -> Policy | None:
    """Plain EOQ: the best policy that never closes, or None if no such policy makes a profit.

    Args:
        market: the customers and the costs. The best price is one type's willingness to pay.
    """
    best_policy = None
    best_rate = 0.0
    for price, _ in market.customers:
        sales_rate = demand(market, price)
        if not sales_rate:
            continue
        # With a cycle of T weeks, holding costs sales_rate·h_f·T/2 a week, and ordering A/T.
        # `balance` gives the T at which their sum is least, and that sum.
        cycle, cost = balance(sales_rate * market.h_f / 2, market.A)
        profit_rate = float(sales_rate * (price - market.c) - cost)
        if profit_rate > best_rate:
            best_policy = Policy(price, continuous=float(cycle))
            best_rate = profit_rate
    return best_policy


def welfare(market: Market, policy: Policy | None) -> list[float]:
    """The shop's profit, type 1's surplus and type 2's surplus, each per week.

    Args:
        market: a two-type market.
        policy: the shop's policy, or None if it stays closed. Then all three are 0.
    """
    if policy is None:
        return [0.0, 0.0, 0.0]
    outcome = evaluate(market, policy)
    type1, type2 = outcome.types
    return [outcome.profit_rate, type1.surplus, type2.surplus]
