"""Exercises on which family wins where, and who gains."""

from typing import Any

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.display import money
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import solve
from ...optimize.welfare import always_open, welfare
from ...presets import MOUNTAIN, shop, won_by
from ..ch04_multi_interval.exercises import any_profit
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import SOLVERS, Cases, many_markets
from ..shared.results import best_parts, profit


def which_border_moves(pick: Dice) -> Task:
    return guess(
        "Along the bottom of the map there are two borders. The waiting cost rises from 1.5 to 3. "
        "Which of them moves?",
        "left",
        ("left", "right", "both"),
        think="Recall from chapter 3 when it pays to close for part of the cycle.",
        why="The shop starts to close once storing costs more than waiting. The other border "
        "depends on home storage.",
    )


def price_response(pick: Dice) -> Task:
    return guess(
        "The cost of a delivery rises from €20 to €60. At both, the best shop opens, closes, and "
        "keeps every customer. What happens to its price?",
        "falls",
        think="Ask what the gap does, and what the shop must then do to keep its customers.",
        why="Deliveries become rarer, the gap grows, and keeping everyone through it takes a "
        "deeper discount.",
        market=shop,
    )


def ten_times_the_customers(pick: Dice) -> Task:
    return guess(
        "Closing raises our shop's profit by 70%. Another shop has ten times as many customers of "
        "each type. By how much does closing raise its profit?",
        "about 1%",
        ("more than 70%", "about 70%", "about 10%", "about 1%"),
        think="Ask how the margin grows, and how the bill for deliveries and storage does.",
        then="Chapter 2's balance rule gives that bill.",
        why="The margin grows tenfold, but the bill for deliveries and storage only by √10. "
        "Closing can win back only part of that bill.",
    )


def restaurants_gain(pick: Dice) -> Task:
    return guess(
        "Deliveries now cost €50. The shop again moves from always open to its best policy. What "
        "happens to the restaurants' surplus?",
        "rises",
        think="Cheap deliveries mean a short gap. Ask whether the shop now keeps the households.",
        why="The shop now gives a discount that repays the worst-placed customer, and so overpays"
        " the rest.",
    )


def customer_surplus(pick: Dice) -> Task:
    m, stretch, gap = a_shop(pick), pick(1, 2, 0.5), pick(4, 2, 3)
    T, bargain = stretch + gap, m.w1 - m.w2
    return Calculation(
        f"Take {given(m, 'w1 lam1 h_c s')}. The shop sells at price {m.w2:g} until week {stretch}, "
        f"then closes for {gap} weeks. What is the restaurants' surplus per week?",
        (
            "Everyone who buys gains $w_1 - p$, less the cost of moving.",
            r"Across a gap that loses nobody, moving costs $\sigma x/2$ on average.",
        ),
        rf"With $\sigma = {m.sigma:g}$, add up the open stretch and the gap, then divide by $T$.",
        f"""
        y = min({gap}, {bargain:g} / {m.sigma:g})  # the part of the gap whose customers buy
        gain = {bargain:g} * {stretch} + y * ({bargain:g} - {m.sigma:g} * y / 2)
        answer = {m.lam1:g} * gain / {T:g}
        """,
        slips={
            slips.PER_CYCLE: (f"gain / {T:g}", "gain"),
            "Customers in the gap also pay for moving their purchase.": m.lam1 * bargain,
            "Moving costs the worst-placed customer σx. The average is half that.": m.lam1
            * (bargain - m.sigma * gap**2 / T),
        },
        market=m,
    )


def everyone_gains(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        plain = always_open(market)
        if market.A < shop.A:
            return False, f"The order cost must be {shop.A:g} or more."
        if plain is None:
            return False, "Plain EOQ makes no profit there, so there is nothing to compare with."
        before, after = welfare(market, plain), welfare(market, solve(market).policy)
        changes = [round(b - a, 9) for a, b in zip(before, after, strict=True)]
        shop_, one, two = map(money, changes)
        report = f"Weekly changes: the shop {shop_}, restaurants {one}, households {two}."
        parties = zip(("the shop", "restaurants", "households"), changes, strict=True)
        left_out = " or ".join(party for party, change in parties if change <= 0)
        return not left_out, f"{report} There is no gain for {left_out}." if left_out else report

    return Design(
        "Find a market of your own with $A \\ge 100$ in which staying open pays, and yet "
        "the shop and both types are all strictly better off under the best policy.",
        (
            "Households gain only if the price drops below $w_2$.",
            "What, besides cheap deliveries, makes the shop want to keep every household?",
        ),
        "A shop that closes and keeps everyone takes off $\\sigma x$, enough for the worst-placed "
        "customer. Everyone else gets the same discount for less trouble.",
        "answer = shop.replace(lam2=30)",
        test=test,
        market=shop,
    )


def when_they_tie(pick: Dice) -> Task:
    short, long, lead = pick(2, 2.5, 4), pick(8, 5, 10), pick(6, 3, 9)
    return Calculation(
        f"One policy has a cycle of {short} weeks and earns €30 a week. Another has a cycle of "
        f"{long} weeks and earns €{30 - lead}. Neither is changed. By how many euros must the cost "
        "of a delivery rise for them to tie?",
        (
            "Find what one more euro for a delivery costs each policy per week.",
            "The difference of those two is how fast the lead shrinks.",
        ),
        "Each euro costs a policy $1/T$ a week, so the short cycle loses faster.",
        f"answer = {lead} / (1 / {short} - 1 / {long})",
        slips={
            "The long cycle pays the rise too, though less often.": lead * short,
            "That is the lead per week. A delivery is paid for once a cycle.": lead,
        },
        unit="euros a cycle",
    )


def my_policy(pick: Dice) -> Task:
    def cases() -> Cases:
        yield shop, [0, 1.8, 5]
        # Won by the shortest cycle, by nothing, by two gaps, by three, and by the last deal.
        markets = [shop, shop.replace(A=5), shop.replace(A=400), MOUNTAIN, won_by(12)]
        markets += won_by(2).replace(A=200, s=0.1), MOUNTAIN.replace(h_f=0.7)
        for m in markets + [m for m, _ in many_markets(14)]:
            yield m, [0, 0.5, 1, 2, 3, 5, 7]

    def score(policy: Any, m: Market, lengths: list[float]) -> float:
        if not isinstance(policy, Policy | None):
            raise ValueError("Return a Policy(price, continuous, gaps), or None if nothing pays.")
        return profit(m, policy)

    return Function(
        "Write `my_policy(market, lengths)`: the `Policy` on the shortlist that earns most per "
        "week, or `None` if none makes a profit. Try every deal with every open stretch in "
        "`lengths`, and with 1, 2 or 3 gaps of the deal's length. Skip the open stretch of 0 when "
        "the gap is 0 too: that is no cycle. Use your `any_profit`, and not `solve`.",
        (
            "List each `(price, continuous, gaps)` with three loops: deals, stretches, and `k`.",
            "`[gap] * k` is a list of `k` equal gaps. `max(policies, key=...)` finds the best.",
        ),
        "The chapters have cut all possible policies down to a list short enough to try.",
        """
        def my_policy(market, lengths):
            m = market
            deals = [(m.w2, (m.w1 - m.w2) / m.sigma)]
            for gap in lengths:
                for w in (m.w1, m.w2):
                    if w >= m.sigma * gap:  # no price is below 0
                        deals.append((w - m.sigma * gap, gap))
            policies = []
            for price, gap in deals:
                for continuous in lengths:
                    if continuous + gap > 0:
                        policies += [(price, continuous, [gap] * k) for k in (1, 2, 3)]
            best = max(policies, key=lambda policy: any_profit(m, *policy))
            return Policy(*best) if any_profit(m, *best) > 0 else None
        """,
        cases=cases,
        slips={
            "You try only one gap. Try 1, 2 and 3.": ("(1, 2, 3)", "[1]"),
            "You have left out the deal with no discount.": ("gap in deals", "gap in deals[1:]"),
            "A shop need not trade at a loss.": ("best) > 0", "best)"),
        },
        banned=SOLVERS,
        score=score,
        parts=lambda best, m, _: best_parts(m, best),
        notebook="05_the_optimal_policy.ipynb",
        needs=[any_profit],
    )
