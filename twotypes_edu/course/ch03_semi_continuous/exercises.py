"""Exercises on shops that open, and then close once.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to the wrong answer, or to an
`Edit(old, new)` of the worked `code`. A student's function is tried on the arguments in `cases`.
If it fails, `parts` explains the right result.
`banned` names the library functions that it may not call. `needs` lists the earlier exercises
whose functions it calls, and later chapters look for it in `notebook`.
`at_all_prices` makes cases: it combines the given `schedules` with many markets and prices.

The module `slips` has replies that several exercises share. For example, `slips.HELD_AT_T` is the
reply to a student who charges a holding cost on the sales at the very end of the cycle.

The shop is open for `continuous` weeks after a delivery. Then comes a gap, in which it is closed.
"""

from typing import Any

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...checking.judges.close_calls import percent_beside
from ...model.display import money
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import solve
from ...presets import shop
from ..ch01_customers.exercises import gap_sales
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import PROFITS, SOLVERS, Cases, at_all_prices, varied_markets
from ..shared.results import best_parts, profit, profit_parts
from ..shared.slips import Edit


def best_gap_length(pick: Dice) -> Task:
    return guess(
        "The cost of a delivery doubles, from €100 to €200. The price and the open period "
        "stay as they are. What happens to the best length of the gap?",
        right="stays",
        think=(
            "What does one more closed week add to a cycle's profit? What does it add to the "
            "cycle's length?"
        ),
        why=(
            "Up to the restaurants' patience, a closed week still has sales. After that, a "
            "closed week earns nothing."
        ),
    )


def open_share(pick: Dice) -> Task:
    costs = [(5, 6, 3), (3, 9, 1), (2, 6, 1.5), (6, 18, 2), (4, 12, 3), (1.5, 4, 1)]
    h_f, h_c, s = pick(*costs)
    market = shop.replace(h_f=h_f, h_c=h_c, s=s, A=10)
    return Calculation(
        f"A shop with {given(market, 'h_f h_c s')} serves everyone. For what share $r$ of the "
        "cycle, between 0 and 1, should it be open?",
        hints=("First check that $s < h_f < h_c$.", "$r = s(h_c - h_f)/(h_f(h_c - s))$."),
        reasoning=(
            "The shop's holding cost lies between the other two costs, so the formula for "
            "$r$ applies."
        ),
        code=f"answer = {s} * ({h_c} - {h_f}) / ({h_f} * ({h_c} - {s}))",
        slips={
            "That is the closed share, 1 − r.": Edit("answer = ", "answer = 1 - "),
            "That is β, the share of a gap's buyers who come early. You need r.": market.beta,
            slips.PERCENTAGE: Edit("answer = ", "answer = 100 * "),
        },
        unit="parts of a cycle",
        market=market,
    )


def semi_continuous_profit(pick: Dice) -> Task:
    market = a_shop(pick)
    open_weeks = pick(2, 1, 1.5)
    gap = pick(4, 3, 2)
    price = market.w2
    policy = Policy(price, continuous=open_weeks, gaps=[gap])
    patience = f"({market.w1:g} - {price:g}) / {market.sigma:g}"
    cycle = f"({open_weeks} + {gap})"
    unit_weeks = f"{market.lam:g} * {open_weeks}**2 / 2 + {market.beta:g} * in_gap * {open_weeks}"
    return Calculation(
        f"Take {given(market)}. The shop sells at price {price:g} until week {open_weeks}, "
        f"then closes for {gap} weeks. What is its profit per week?",
        hints=(
            r"At $p = w_2$, households buy while the shop is open, and never early or late.",
            r"The holding cost of the open period is $h_f\lambda T_I^2/2$.",
            (
                r"The gap has $\beta D$ early buyers. The shop holds each of their units for "
                "$T_I$ weeks."
            ),
        ),
        reasoning=(
            "Count the units, and then the weeks for which they are held. Divide the "
            "cycle's profit by its length."
        ),
        code=f"""
        in_gap = {market.lam1:g} * min({gap}, {patience})
        units = {market.lam:g} * {open_weeks} + in_gap
        storage = {market.h_f:g} * ({unit_weeks})
        answer = (({price:g} - {market.c:g}) * units - storage - {market.A:g}) / {cycle}
        """,
        slips=slips.of_profit(market, policy),
        market=market,
    )


def within_one_percent(pick: Dice) -> Task:
    market = shop.replace(h_f=4)

    def test(policy: Policy) -> tuple[bool, str]:
        """Whether the student's `policy` earns within 1% of the best, and a report."""
        earned = profit(market, policy)
        best = solve(market).profit_rate
        # The percentage has enough digits to show on which side of 1% it lies.
        shortfall = percent_beside(1 - earned / best, limit=0.01)
        report = f"It earns {money(earned)} a week, which is {shortfall} less than the best."
        return earned >= 0.99 * best, report

    return Design(
        "In `shop.replace(h_f=4)`, find a policy that earns within 1% of the best. Serve "
        "every restaurant, so that $p = 15 - 1.2x$. Write it as `Policy(price=..., "
        "continuous=..., gaps=[...])`. The sandbox will help: "
        "`panels.sandbox(shop.replace(h_f=4))`.",
        hints=(
            r"In the best policy, the gap equals $\Delta_1$.",
            (
                "Choose a gap between 5 and 6 weeks, and set $p = 15 - 1.2x$. Then adjust the "
                "open period."
            ),
        ),
        reasoning=(
            "The gap is as long as the restaurants' patience. The price is a little below "
            "$w_2$, so some households also buy early or late."
        ),
        code="answer = Policy(price=15 - 1.2 * 5.8, continuous=0.45, gaps=[5.8])",
        test=test,
        market=market,
    )


def profit_function(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market, a price, an open period and a gap."""
        schedules = [(1, 5), (3, 0.5), (0.5, 8), (2, 0), (0, 2.5)]  # an open period and a gap
        price, continuous, gap = 9, 2, 3
        example = shop, price, continuous, gap
        return at_all_prices(example, schedules, lowest_price=1)

    def parts(profit: float, market: Market, price: float, continuous: float, gap: float) -> str:
        """How the right `profit` comes about, for a student whose function gives another."""
        return profit_parts(market, price, continuous, gaps=[gap])

    late_storage = "m.h_f * (1 - m.beta) * in_gap * (continuous + gap)"
    only_the_gap = "Divide by the whole cycle: the open period plus the gap."
    no_early_storage = "The shop holds the early buyers' sacks until the gap starts."
    return Function(
        "Write `profit(market, price, continuous, gap)`: the profit per week of an open "
        "period followed by one gap. Either length may be 0. Do not call `evaluate`.",
        hints=(
            "Your `gap_sales` of chapter 1 gives $D(x)$.",
            r"While the shop is open, every type with $w \ge p$ buys.",
            "Only the open period and the gap's early buyers have a holding cost.",
        ),
        reasoning="This is the table of buyers, row by row.",
        code="""
        def profit(market, price, continuous, gap):
            m = market
            flow = sum(rate for w, rate in m.customers if w >= price)
            in_gap = gap_sales(m, price, gap)
            margin = (price - m.c) * (flow * continuous + in_gap)
            storage = m.h_f * (flow * continuous**2 / 2 + m.beta * in_gap * continuous)
            return (margin - storage - m.A) / (continuous + gap)
        """,
        cases=cases,
        parts=parts,
        slips={
            slips.PER_CYCLE: Edit(" / (continuous + gap)", ""),
            slips.HELD_AT_T: Edit("- storage", f"- storage - {late_storage}"),
            only_the_gap: Edit("(continuous + gap)", "gap"),
            no_early_storage: Edit("m.beta", "0"),
            **slips.OF_OPENING,  # the usual mistakes in any policy that has an open period
        },
        banned=PROFITS,
        notebook="03_semi_continuous_policies.ipynb",
        needs=[gap_sales],
    )


def brute_force(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market, the prices and the lengths."""
        yield shop, [8, 9, 12], [0, 2, 3]
        won_by_never_opening = shop.replace(h_f=8)
        won_by_shortest_cycle = shop.replace(A=5)
        won_by_lowest_price = shop.replace(h_f=8, lam2=60)
        special = [shop, won_by_never_opening, won_by_shortest_cycle, won_by_lowest_price]
        for market in special + varied_markets(count=12):
            discounted = [round(market.w2 - discount, 1) for discount in (2, 1)]
            yield market, [*discounted, market.w2, market.w1], [0, 0.5, 1, 2, 4]

    def score(plan: Any, market: Market, prices: list[float], lengths: list[float]) -> float:
        """The profit of the student's `plan`. Any plan that earns the most is right."""
        if not hasattr(plan, "__len__") or len(plan) != 3:
            raise ValueError("It must return three numbers: price, continuous and gap.")
        price, continuous, gap = plan
        if price not in prices or continuous not in lengths or gap not in lengths:
            raise ValueError("Take the price from `prices`, and both lengths from `lengths`.")
        return profit(market, Policy(price, continuous, [gap]))

    def parts(best: Any, market: Market, prices: list[float], lengths: list[float]) -> str:
        """The `best` plan and its accounts, for a student whose function misses it."""
        price, continuous, gap = best
        return best_parts(market, Policy(price, continuous, [gap]))

    return Function(
        "Write `brute_force(market, prices, lengths)`. It tries every price in `prices`, "
        "with every open period and every gap in `lengths`. It returns the `(price, "
        "continuous, gap)` whose `profit` is highest, even if that is a loss. One of the "
        "two lengths may be 0, but not both.",
        hints=(
            "Three loops, one inside the other, list all the policies.",
            "`max(policies, key=...)` returns the policy, and not its profit.",
        ),
        reasoning="List the policies, and let `max` find the best.",
        code="""
        def brute_force(market, prices, lengths):
            policies = []
            for price in prices:
                for continuous in lengths:
                    for gap in lengths:
                        if continuous + gap > 0:
                            policies.append((price, continuous, gap))
            return max(policies, key=lambda policy: profit(market, *policy))
        """,
        cases=cases,
        slips={
            "A length of 0 must be tried too.": Edit("continuous + gap > 0", "continuous and gap")
        },
        banned=SOLVERS,
        score=score,
        parts=parts,
        notebook="03_semi_continuous_policies.ipynb",
        needs=[profit_function],
    )


def cheapest_opening(pick: Dice) -> Task:
    return guess(
        "Waiting now costs customers €4 a week, which is more than the shop's holding cost "
        "of €2.40. What is the cheapest way to serve every customer?",
        right="always open",
        options=("always open", "open then closed", "delivery day"),
        think=(
            "Think of the last customer before a delivery. Is it cheaper for the shop to hold "
            "the unit, or for the customer to wait?"
        ),
        why="The shop's holding cost is now lower than both of the customers' costs.",
    )
