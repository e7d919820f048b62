"""How the game puts plans, profits and the shop into words.

An entry is a team's line: its name, a price, the weeks open and the weeks closed. A gap is a period
in which the shop is closed. The textbook's best is the best policy that never closes.
"""

from ...model.display import in_full, money, number, price, price_in_full
from ...model.market import Market
from ...model.plan import plan_of
from ...model.policy import Policy
from ..shared.results import profit
from .rounds import Round


def score(market: Market, amount: float) -> str:
    """A profit as the board shows it. Where prices are cents, it has tenths of a cent.

    Args:
        market: the shop.
        amount: the profit rate.
    """
    prices_are_cents = market.w1 < 1  # w1 is the most that any customer would pay
    if prices_are_cents and 0.1 <= abs(amount) < 1:
        sign = "−" if amount < 0 else ""
        return f"{sign}€{abs(amount):.3f}"
    return money(amount)


def are_level(market: Market, first: float, second: float) -> bool:
    """Whether two profit rates look the same on the board. €10.00 is the same as €10."""
    shown = {score(market, amount).removesuffix(".00") for amount in (first, second)}
    return len(shown) == 1


def plan(market: Market, policy: Policy | None) -> str:
    """A policy in words, with its numbers in the order of an entry.

    They have enough digits that a team that enters them earns the profit that the board shows.

    >>> from twotypes_edu.presets import shop
    >>> plan(shop, Policy(9, 1.8, [5]))
    '€9, open 1.8, closed 5'
    """
    if policy is None:
        return "no business"
    rounded = plan_of(policy, market)
    shown_price = price_in_full(rounded.price)
    if policy.k > 1:  # several gaps do not fit the form of an entry
        return f"sell at {shown_price} {rounded.schedule()}"
    closed = rounded.cycle - rounded.continuous
    return f"{shown_price}, open {in_full(rounded.continuous)}, closed {in_full(closed)}"


def revealed_answers(played: Round, reveal: int) -> str:
    """The sentences that give away the answers. Each starts with a space.

    Args:
        played: the round.
        reveal: 0 for nothing, 1 for the textbook's best, and 2 for the true best too.
    """
    text = ""
    if reveal >= 1:
        text += f" The textbook's best {_earns(played.market, played.textbook)}."
    if reveal >= 2:
        text += f" The true best {_earns(played.market, played.best)}."
        if played.best and played.best.k > 1:  # k is the number of gaps
            text += " No team can enter that, since an entry has only one gap."
    return text


def _earns(market: Market, policy: Policy | None) -> str:
    return f"earns {score(market, profit(market, policy))} ({plan(market, policy)})"


def briefing(market: Market) -> list[str]:
    """What a team needs to know about the shop, in a few paragraphs."""
    return [
        f"A unit costs you {price(market.c)}, and {price(market.h_f)} a week to hold. "
        f"A delivery of any size costs {price(market.A)}.",
        f"Each week, {number(market.lam1, digits=6)} restaurants "
        f"would pay up to {price(market.w1)}, "
        f"and {number(market.lam2, digits=6)} households up to {price(market.w2)}. "
        f"Buying early costs them {price(market.h_c)} a week, "
        f"and waiting {price(market.s)} a week.",
    ]


RULES = [
    "Choose one price. After each delivery you are open for some weeks, and then closed until the "
    "next delivery. You order just what you will sell. The highest profit a week wins.",
    "Hand in one line: team, price, weeks open, weeks closed.",
]
