"""What a shop could earn if it could see each customer's time of need. No price path earns more."""

import math
from typing import NamedTuple

from ...model.market import Market


class Ceiling(NamedTuple):
    """That shop's profit and its customers' surplus, both per unit of time."""

    profit_rate: float
    surplus: float


def ceiling(market: Market) -> Ceiling:
    """The best result of a shop that can charge its own price for each time of need.

    That shop bridges the time from a delivery to each need in the cheapest way: by its own
    holding, by the customer's holding or by the customer's waiting. It then sets the full cost,
    which is the price plus the customer's own holding or waiting, to whichever of w1 and w2 earns
    more. It still cannot see a customer's type.
    """
    # Over a cycle of T weeks, the cost of bridging rises evenly from 0 to sigma·T and falls again.
    holding = min(market.h_f, market.h_c)
    sigma = holding * market.s / (holding + market.s)
    margin_at_w1 = market.lam1 * (market.w1 - market.c)
    margin_at_w2 = market.lam * (market.w2 - market.c)
    surplus_at_w2 = market.lam1 * (market.w1 - market.w2)

    def eoq_cost(buyers: float, order_cost: float) -> float:
        """Bridging for `buyers` a week, plus ordering, at the cycle for which they cost least."""
        # The cost a week is buyers·sigma·T/2 + order_cost/T, as in the economic order quantity.
        return math.sqrt(2 * buyers * sigma * order_cost)

    choices = [
        Ceiling(profit_rate=0.0, surplus=0.0),  # stay closed
        Ceiling(margin_at_w1 - eoq_cost(market.lam1, market.A), surplus=0.0),
        Ceiling(margin_at_w2 - eoq_cost(market.lam, market.A), surplus=surplus_at_w2),
    ]

    # The last choice is w2 at the times of need that are cheap to bridge, and w1 at the others.
    # What that adds to a cycle is the same for every T, so it acts like a lower order cost.
    if market.lam1 > 0 and market.lam2 > 0 and margin_at_w2 > margin_at_w1:
        # At this cost a unit, bridging for type 2 uses up all the extra margin that w2 brings.
        break_even = (margin_at_w2 - margin_at_w1) / market.lam2
        # Bridging costs less than that for break_even/sigma weeks of a cycle. In those, each
        # customer of type 2 adds break_even/2 to the profit on average.
        order_cost = market.A - market.lam2 * break_even**2 / (2 * sigma)
        cost = eoq_cost(market.lam1, max(order_cost, 0))
        highest_bridging_cost = cost / market.lam1  # sigma·T, at the best T
        if highest_bridging_cost > break_even:
            share_at_w2 = break_even / highest_bridging_cost
            choices.append(Ceiling(margin_at_w1 - cost, share_at_w2 * surplus_at_w2))
    return max(choices, key=lambda choice: choice.profit_rate)
