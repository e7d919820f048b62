"""The slips that recur, in the words that name them, and the wrong sums behind them."""

from ...model.market import Market
from ...model.policy import Policy
from ...model.profit import demand, gap_sales
from .results import profit

BETA = "You have swapped β and 1 − β. The share β = s/(h_c + s) buys early, at the gap's start."
HELD_AT_T = (
    "You have charged storage on the sales at T, the end of the cycle. Those come straight off "
    "the next lorry, so they are never stored."
)
PER_CYCLE = "That is the amount for one whole cycle. Divide by the cycle length T to get a rate."
LOST_COUNTED = (
    "You have counted lost customers as buyers. In a gap of length x, a type buys only for "
    "min(x, Δ) of it, and those who would pay less have the shorter Δ."
)
PERCENTAGE = "That is a percentage. Give a share between 0 and 1, such as 0.25 for 25%."
NEGATIVE_SALES = "A type whose w is below the price buys nothing, not a negative amount."
NO_STORAGE = "You have left out the storage."
NO_DELIVERY = "You have left out the delivery."
NO_HALF = "While the shop is open, the shed holds on average half of what it sells, not all of it."
NO_UNIT_COST = "Each unit costs the shop c, so its margin is p − c."
# Edits of any worked profit function, and of those that have an open stretch.
OF_COSTS = {NO_DELIVERY: (".A", ".A * 0"), NO_UNIT_COST: (".c)", ".c * 0)")}
OF_OPENING = OF_COSTS | {
    NO_STORAGE: ("m.h_f", "0"),
    NO_HALF: (" / 2", ""),
    BETA: ("m.beta", "(1 - m.beta)"),
    LOST_COUNTED: ("gap_sales(m, price, gap)", "m.lam * gap"),
    "A type buys from an open shop at a price of exactly its value.": ("w >= price", "w > price"),
    "At exactly w2, households buy too.": ("w >= price", "w > price or w == price == m.w1"),
    "At a price above w1, nobody buys.": ("w >= price", "w >= min(price, m.w1)"),
    "An open shop sells only to the types whose value reaches the price.": ("w >= price", "True"),
}


def swapped(market: Market) -> Market:
    """The market as seen by someone who takes 1 − β for β."""
    return market.replace(h_c=market.s, s=market.h_c)


def of_profit(market: Market, policy: Policy) -> dict[str, float]:
    """What the usual mistakes give for the profit rate of a policy with equal gaps."""
    right, gap = profit(market, policy), max(policy.gaps, default=0)
    late = (1 - market.beta) * float(gap_sales(market, policy.price, gap))
    # Someone who forgets the lost customers acts as if every buying type had endless patience.
    patient = market.replace(sigma=market.sigma * 1e-9)
    slips = {
        PER_CYCLE: right * policy.cycle,
        HELD_AT_T: right - market.h_f * late,
        BETA: profit(swapped(market), policy),
    }
    if gap_sales(market, policy.price, gap) < demand(market, policy.price) * gap * (1 - 1e-9):
        w1, w2 = (max(w, policy.price + 1e-6) for w, _ in market.customers)
        slips[LOST_COUNTED] = profit(patient.replace(w1=w1, w2=w2), policy)
    return {why: value for why, value in slips.items() if abs(value - right) > 1e-9}
