"""Exercises on which family wins where, and who gains.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to the wrong answer, or to an
`Edit(old, new)` of the worked `code`. A student's function is tried on the arguments in `cases`.
If it fails, `parts` explains the right result.
If it returns a policy, `score` gives that policy's profit.
`banned` names the library functions that it may not call. `needs` lists the earlier exercises
whose functions it calls, and later chapters look for it in `notebook`.

A gap is a period in which the shop is closed. A deal is a price together with a length of gap.
A family is one kind of policy. `won_by(n)` is a market in which family n is best.
In a `guess`, `think` is the first hint, `then` is the second, and `why` explains the answer.
"""

from typing import Any

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.display import money
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import solve
from ...optimize.welfare import always_open, welfare
from ...presets import MOUNTAIN, shop, won_by
from ..ch03_semi_continuous.exercises import profit_function
from ..ch04_multi_interval.exercises import any_profit
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import SOLVERS, Cases, varied_markets
from ..shared.results import best_parts, profit
from ..shared.slips import Edit


def which_border_moves(pick: Dice) -> Task:
    return guess(
        "Along the bottom of the map there are two borders. The waiting cost rises from 1.5 to 3. "
        "Which of them moves?",
        right="left",
        options=("left", "right", "both"),
        think=(
            "When is it cheapest to close for part of the cycle? The optional part of chapter 3 "
            "gives the rule."
        ),
        why=(
            "The shop starts to close when its holding cost passes the waiting cost. The other "
            "border depends on the customer's holding cost."
        ),
    )


def price_response(pick: Dice) -> Task:
    return guess(
        "The cost of a delivery rises from €20 to €60. In both cases, the best shop opens, "
        "then closes, and serves every customer. What happens to its price?",
        right="falls",
        think="What happens to the gap? What must the shop then do to serve every customer?",
        why=(
            "The shop orders less often, so its gap is longer. It then needs a larger discount "
            "to serve everyone."
        ),
        market=shop,
    )


def ten_times_the_customers(pick: Dice) -> Task:
    return guess(
        "Closing raises our shop's profit by 70%. Another shop has ten times as many customers of "
        "each type. By how much does closing raise its profit?",
        right="about 1%",
        options=("more than 70%", "about 70%", "about 10%", "about 1%"),
        think="How much does the margin grow? How much does the EOQ cost grow?",
        then="Chapter 2's balance rule gives the EOQ cost.",
        why=(
            "The margin grows tenfold, but the EOQ cost grows only by the factor √10. Closing "
            "can save only a part of that cost."
        ),
    )


def restaurants_gain(pick: Dice) -> Task:
    return guess(
        "Deliveries now cost €50. The shop again changes from always open to its best "
        "policy. What happens to the restaurants' consumer surplus?",
        right="rises",
        think="Cheap deliveries mean a short gap. Does the shop now serve the households?",
        why=(
            "The shop now gives a discount that covers the marginal customer's cost. All the "
            "other customers have lower costs, so they gain."
        ),
    )


def customer_surplus(pick: Dice) -> Task:
    market = a_shop(pick)
    open_weeks = pick(1, 2, 0.5)
    gap = pick(4, 2, 3)
    cycle = open_weeks + gap
    bargain = market.w1 - market.w2  # what a restaurant gains if it buys on time

    # One hint and two replies to slips. They change below if the gap loses some restaurants.
    gap_cost_hint = r"In a gap that loses nobody, holding or waiting costs $\sigma x/2$ on average."
    forgot_gap_cost = "Customers in the gap also pay for holding or waiting."
    charged_highest_cost = (
        "The marginal customer pays σx for holding or waiting. The average customer pays half "
        "of that."
    )
    if market.sigma * gap > bargain + 1e-9:  # some restaurants quit
        gap_cost_hint = (
            r"This gap is longer than $\Delta_1$, so only the restaurants of $\Delta_1$ "
            r"weeks buy. They pay $\sigma\Delta_1/2$ on average for holding or waiting."
        )
        forgot_gap_cost += " Some of them walk away, and gain nothing."
        charged_highest_cost = (
            "You have charged σx to every restaurant in the gap. Only those of Δ₁ weeks "
            "buy, and they pay σΔ₁/2 on average."
        )
    return Calculation(
        f"Take {given(market, 'w1 lam1 h_c s')}. The shop sells at price {market.w2:g} until "
        f"week {open_weeks}, then closes for {gap} weeks. What is the restaurants' consumer "
        "surplus per week?",
        hints=(
            "Everyone who buys gains $w_1 - p$, minus any cost of holding or waiting.",
            gap_cost_hint,
        ),
        reasoning=(
            rf"Here $\sigma = {market.sigma:g}$. Add the gains in the open period and in the "
            "gap, and then divide by $T$."
        ),
        code=f"""
        y = min({gap}, {bargain:g} / {market.sigma:g})  # the part of the gap whose customers buy
        gain = {bargain:g} * {open_weeks} + y * ({bargain:g} - {market.sigma:g} * y / 2)
        answer = {market.lam1:g} * gain / {cycle:g}
        """,
        slips={
            slips.PER_CYCLE: Edit(f"gain / {cycle:g}", "gain"),
            forgot_gap_cost: market.lam1 * bargain,
            charged_highest_cost: market.lam1 * (bargain - market.sigma * gap**2 / cycle),
        },
        market=market,
    )


def everyone_gains(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        """Whether the shop and both types gain from the best policy, and a report."""
        if market.A < shop.A:
            return False, f"The order cost must be {shop.A:g} or more."
        best_always_open = always_open(market)
        if best_always_open is None:
            return False, (
                "An always-open shop makes no profit in that market, so there is nothing to "
                "compare with."
            )

        before = welfare(market, best_always_open)
        after = welfare(market, solve(market).policy)
        parties = "the shop", "restaurants", "households"
        changes = {}
        for party, old, new in zip(parties, before, after, strict=True):
            changes[party] = round(new - old, ndigits=9)  # a rounding error is no gain

        listed = ", ".join(f"{party} {money(change)}" for party, change in changes.items())
        report = f"Weekly changes: {listed}."
        left_out = [party for party, change in changes.items() if change <= 0]
        if left_out:
            return False, f"{report} There is no gain for {' or '.join(left_out)}."
        return True, report

    return Design(
        r"Find a market of your own with $A \ge 100$. An always-open shop must be profitable "
        "in it. But the shop and both types must all gain from changing to the best policy.",
        hints=(
            "Households gain only if the price drops below $w_2$.",
            "Cheap deliveries make the shop serve every household. What else does?",
        ),
        reasoning=(
            r"A shop that closes and serves everyone gives a discount of $\sigma x$. That "
            "covers the marginal customer's cost. All the other customers get the same "
            "discount, and have lower costs."
        ),
        code="answer = shop.replace(lam2=30)",
        test=test,
        market=shop,
    )


def when_they_tie(pick: Dice) -> Task:
    short = pick(2, 2.5, 4)
    long = pick(8, 5, 10)
    lead = pick(6, 3, 9)  # how much more the short cycle earns a week
    return Calculation(
        f"One policy has a cycle of {short} weeks and earns €30 a week. Another has a cycle "
        f"of {long} weeks and earns €{30 - lead}. Neither policy changes. By how many euros "
        "must the cost of a delivery rise for the two to earn the same?",
        hints=(
            "Find what one more euro for a delivery costs each policy per week.",
            (
                "The difference between those two amounts is how fast the first policy loses "
                "its advantage."
            ),
        ),
        reasoning="Each euro costs a policy $1/T$ a week, so the short cycle loses faster.",
        code=f"answer = {lead} / (1 / {short} - 1 / {long})",
        slips={
            "The long cycle also pays the higher cost, but less often.": lead * short,
            "That is the difference per week. A cycle has only one delivery.": lead,
        },
        unit="euros a cycle",
    )


def my_solver(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market and the lengths."""
        yield shop, [0, 1.8, 5]
        special = [
            shop,
            shop.replace(A=5),  # the shortest cycle is best
            shop.replace(A=400),  # nothing is profitable
            shop.replace(h_f=8),  # the shop should sell only on delivery day
            won_by(2).replace(A=200, s=0.1),  # the last deal is best
        ]
        for market in special + varied_markets(count=14):
            yield market, [0, 0.5, 1, 2, 3, 5, 7]

    return Function(
        "Write `my_solver(market, lengths)`. It tries every deal with every open period in "
        "`lengths`. It returns the `Policy` that earns the most per week, or `None` if none is "
        "profitable. The open period and the gap cannot both be 0. Use your `profit`, and not "
        "`solve`.",
        hints=(
            "Use two loops: one over the deals, and one over the open periods.",
            "Remember the best policy so far, and its profit. Start with `None` and 0.",
            "`Policy(price, continuous, [gap])` is a policy with one gap.",
        ),
        reasoning="The chapters have reduced all policies to a list that is short enough to try.",
        code="""
        def my_solver(market, lengths):
            deals = [(market.w2, (market.w1 - market.w2) / market.sigma)]
            for gap in lengths:
                for w in (market.w1, market.w2):
                    price = w - market.sigma * gap
                    if price >= 0:
                        deals.append((price, gap))

            best, best_profit = None, 0
            for price, gap in deals:
                for continuous in lengths:
                    if continuous + gap > 0:
                        earned = profit(market, price, continuous, gap)
                        if earned > best_profit:
                            best, best_profit = Policy(price, continuous, [gap]), earned
            return best
        """,
        cases=cases,
        slips={
            "You have left out the deal with no discount.": Edit(
                "gap in deals", "gap in deals[1:]"
            ),
            "If every policy makes a loss, return None.": Edit("None, 0", "None, -1e99"),
        },
        banned=SOLVERS,
        score=_profit_of_a_solvers_answer,
        parts=lambda best, market, lengths: best_parts(market, best),
        notebook="05_the_optimal_policy.ipynb",
        needs=[profit_function],
    )


def _profit_of_a_solvers_answer(policy: Any, market: Market, lengths: list[float]) -> float:
    """The profit of the `policy` that a student's solver returns for a `market` and `lengths`."""
    if not isinstance(policy, Policy | None):
        raise ValueError("Return a Policy(price, continuous, gaps), or None if none is profitable.")
    return profit(market, policy)


def my_policy(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market and the lengths."""
        yield shop, [0, 1.8, 5]
        special = [
            shop,
            shop.replace(A=5),  # the shortest cycle is best
            shop.replace(A=400),  # nothing pays
            MOUNTAIN,  # two gaps are best
            won_by(12),  # three gaps are best
            won_by(2).replace(A=200, s=0.1),  # the last deal is best
            MOUNTAIN.replace(h_f=0.7),
        ]
        for market in special + varied_markets(count=14):
            yield market, [0, 0.5, 1, 2, 3, 5, 7]

    return Function(
        "Write `my_policy(market, lengths)`. It tries every deal with every open period in "
        "`lengths`, and with 1, 2 or 3 gaps of the deal's length. It returns the `Policy` "
        "that earns the most per week, or `None` if none is profitable. The open period and "
        "the gap cannot both be 0. Use your `any_profit`, and not `solve`.",
        hints=(
            (
                "List each `(price, continuous, gaps)` with three loops: deals, open periods, "
                "and `k`."
            ),
            "`[gap] * k` is a list of `k` equal gaps. `max(policies, key=...)` finds the best.",
        ),
        reasoning="The chapters have reduced all policies to a list that is short enough to try.",
        code="""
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
            "You try only one gap. Try 1, 2 and 3.": Edit("(1, 2, 3)", "[1]"),
            "You have left out the deal with no discount.": Edit(
                "gap in deals", "gap in deals[1:]"
            ),
            "If every policy makes a loss, return None.": Edit("best) > 0", "best)"),
        },
        banned=SOLVERS,
        score=_profit_of_a_solvers_answer,
        parts=lambda best, market, lengths: best_parts(market, best),
        notebook="05_the_optimal_policy.ipynb",
        needs=[any_profit],
    )
