"""Slips, which are the usual mistakes: the reply to each, and the wrong answer that it gives.

A gap is a period in which the shop is closed. Of the customers who still buy, the share β buys
early, at its start, and the rest buy late. h_c and s are their weekly costs of doing so, and σ
combines the two. h_f is the shop's own holding cost.
"""

from typing import NamedTuple

from ...model.market import Market
from ...model.policy import Policy
from ...model.profit import demand, gap_sales
from .results import profit


class Edit(NamedTuple):
    """A mistake in code: the worked solution, with each `old` piece of text replaced by `new`."""

    old: str
    new: str


BETA = "You have swapped β and 1 − β. The share β = s/(h_c + s) buys early, at the gap's start."
HELD_AT_T = (
    "You have charged a holding cost on the sales at T, the end of the cycle. Those units "
    "come from the next delivery, so the shop never holds them."
)
PER_CYCLE = "That is the amount for one whole cycle. Divide by the cycle length T to get a rate."
LOST_COUNTED = (
    "You have counted lost customers as buyers. In a gap of length x, a type buys during "
    "only min(x, Δ) weeks. The type with the lower willingness to pay has the shorter Δ."
)
PERCENTAGE = "That is a percentage. Give a share between 0 and 1, such as 0.25 for 25%."
NEGATIVE_SALES = "A type whose w is below the price buys nothing, not a negative amount."
NO_STORAGE = "You have left out the holding cost."
NO_DELIVERY = "You have left out the order cost."
NO_HALF = (
    "While the shop is open, its average inventory is half of what it sells, and not all of it."
)
NO_UNIT_COST = "Each unit costs the shop c, so its margin is p − c."
AT_EXACTLY_W = "A type still buys from an open shop if the price equals its willingness to pay."
AT_EXACTLY_W2 = "At exactly w2, households buy too."
ABOVE_W1 = "At a price above w1, nobody buys."
EVERY_TYPE = "An open shop sells only to the types whose willingness to pay is at least the price."

# Mistakes that any profit function can have.
OF_COSTS = {
    NO_DELIVERY: Edit(".A", ".A * 0"),
    NO_UNIT_COST: Edit(".c)", ".c * 0)"),
}
# Mistakes that a profit function can have if its policies have an open period.
OF_OPENING = OF_COSTS | {
    NO_STORAGE: Edit("m.h_f", "0"),
    NO_HALF: Edit(" / 2", ""),
    BETA: Edit("m.beta", "(1 - m.beta)"),
    LOST_COUNTED: Edit("gap_sales(m, price, gap)", "m.lam * gap"),
    AT_EXACTLY_W: Edit("w >= price", "w > price"),
    AT_EXACTLY_W2: Edit("w >= price", "w > price or w == price == m.w1"),
    ABOVE_W1: Edit("w >= price", "w >= min(price, m.w1)"),
    EVERY_TYPE: Edit("w >= price", "True"),
}


def with_costs_swapped(market: Market) -> Market:
    """`market` with h_c and s exchanged. This turns β into 1 − β, and leaves σ as it is."""
    return market.replace(h_c=market.s, s=market.h_c)


def of_profit(market: Market, policy: Policy) -> dict[str, float]:
    """The profit rate that each of the usual mistakes gives, by the reply to that mistake.

    A mistake that makes no difference here is left out.

    Args:
        market: a two-type market.
        policy: a policy whose gaps are equal.
    """
    right = profit(market, policy)
    gap = max(policy.gaps, default=0)
    buyers_in_gap = float(gap_sales(market, policy.price, gap))
    late_buyers = (1 - market.beta) * buyers_in_gap
    # The last gap's late buyers are served from the next delivery. Holding their units for a whole
    # cycle instead would cost h_f each, every week.
    needless_holding_cost = market.h_f * late_buyers
    slips = {
        PER_CYCLE: right * policy.cycle,  # not divided by the cycle's length
        HELD_AT_T: right - needless_holding_cost,
        # The early and the late shares are exchanged.
        BETA: profit(with_costs_swapped(market), policy),
    }
    customers_in_gap = demand(market, policy.price) * gap
    some_are_lost = buyers_in_gap < customers_in_gap * (1 - 1e-9)
    if some_are_lost:
        slips[LOST_COUNTED] = profit(_with_nobody_lost(market, policy.price), policy)
    return {reply: value for reply, value in slips.items() if abs(value - right) > 1e-9}


def _with_nobody_lost(market: Market, price: float) -> Market:
    """The market in which both types buy at this `price`, however long the gap is."""
    just_above_price = price + 1e-6
    patient = market.replace(sigma=market.sigma * 1e-9)  # buying early or late is almost free
    return patient.replace(w1=max(market.w1, just_above_price), w2=max(market.w2, just_above_price))
