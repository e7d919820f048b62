"""Exercises on shops that open, and then close once."""

from typing import Any

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.display import money, percent
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import solve
from ...presets import shop
from ..ch01_customers.exercises import gap_sales
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import PROFITS, SOLVERS, Cases, at_all_prices, many_markets
from ..shared.results import best_parts, profit, profit_parts


def best_gap_length(pick: Dice) -> Task:
    return guess(
        "The cost of a delivery doubles, from €100 to €200. The price and the open stretch stay as "
        "they are. What happens to the best length of the gap?",
        "stays",
        think="Ask what an extra week of dead time adds to a cycle's profit, and what to its "
        "length.",
        why="Up to the restaurants' patience, a closed week still sells. Beyond it, a week earns "
        "nothing.",
    )


def open_share(pick: Dice) -> Task:
    h_f, h_c, s = pick((5, 6, 3), (3, 9, 1), (2, 6, 1.5), (6, 18, 2), (4, 12, 3), (1.5, 4, 1))
    m = shop.replace(h_f=h_f, h_c=h_c, s=s, A=10)
    return Calculation(
        f"A shop with {given(m, 'h_f h_c s')} serves everyone. For what share $r$ of the cycle, "
        "between 0 and 1, should it be open?",
        ("First check that $s < h_f < h_c$.", "$r = s(h_c - h_f)/(h_f(h_c - s))$."),
        "The shop's storage cost lies between the other two, so the formula for $r$ applies.",
        f"answer = {s} * ({h_c} - {h_f}) / ({h_f} * ({h_c} - {s}))",
        slips={
            "That is the closed share, 1 − r.": ("= ", "= 1 - "),
            "That is β, the share of a gap's buyers who come early. You need r.": m.beta,
            slips.PERCENTAGE: ("= ", "= 100 * "),
        },
        unit="parts of a cycle",
        market=m,
    )


def semi_continuous_profit(pick: Dice) -> Task:
    m, stretch, gap = a_shop(pick), pick(2, 1, 1.5), pick(4, 3, 2)
    policy = Policy(m.w2, stretch, [gap])
    served = f"min({gap}, ({m.w1:g} - {m.w2:g}) / {m.sigma:g})"
    return Calculation(
        f"Take {given(m)}. The shop sells at price {m.w2:g} until week {stretch}, "
        f"then closes for {gap} weeks. What is its profit per week?",
        (
            r"At $p = w_2$, households buy while the shop is open, and never early or late.",
            r"The open stretch costs $h_f\lambda T_I^2/2$ in storage.",
            r"The gap's early buyers, $\beta D$ of them, take units that were stored for $T_I$.",
        ),
        "Count the units, then the unit-weeks on the shelf, then divide by the cycle's length.",
        f"""
        in_gap = {m.lam1:g} * {served}
        units = {m.lam:g} * {stretch} + in_gap
        storage = {m.h_f:g} * ({m.lam:g} * {stretch}**2 / 2 + {m.beta:g} * in_gap * {stretch})
        answer = (({m.w2:g} - {m.c:g}) * units - storage - {m.A:g}) / ({stretch} + {gap})
        """,
        slips=slips.of_profit(m, policy),
        market=m,
    )


def within_one_percent(pick: Dice) -> Task:
    m = shop.replace(h_f=4)

    def test(policy: Policy) -> tuple[bool, str]:
        rate, best = profit(m, policy), solve(m).profit_rate
        report = f"It makes {money(rate)} a week, {percent(1 - rate / best)} short of the best."
        return rate >= 0.99 * best, report

    return Design(
        "In `shop.replace(h_f=4)`, find a policy that earns within 1% of the best. Keep every "
        r"restaurant, so that $p = 15 - 1.2x$. Write it as "
        "`Policy(price=..., continuous=..., gaps=[...])`. The sandbox will help: "
        "`panels.sandbox(shop.replace(h_f=4))`.",
        (
            r"The best policy lies on the line where the gap equals $\Delta_1$.",
            r"Choose a gap between 5 and 6 weeks, set $p = 15 - 1.2x$, then tune the open stretch.",
        ),
        "The gap is as long as restaurants will bear, and the price is a little below $w_2$, so "
        "some households buy early or late as well.",
        "answer = Policy(price=15 - 1.2 * 5.8, continuous=0.45, gaps=[5.8])",
        test=test,
        market=m,
    )


def profit_function(pick: Dice) -> Task:
    schedules = (1, 5), (3, 0.5), (0.5, 8), (2, 0), (0, 2.5)
    late = "m.h_f * (1 - m.beta) * in_gap * (continuous + gap)"
    return Function(
        "Write `profit(market, price, continuous, gap)`: the profit per week of an open stretch "
        "followed by one gap. Either length may be 0. Do not call `evaluate`; you are "
        "rebuilding it.",
        (
            "Your `gap_sales` of chapter 1 gives $D(x)$.",
            r"While the shop is open, every type with $w \ge p$ buys.",
            "Only the open stretch and the gap's early buyers cause storage cost.",
        ),
        "This is the table of buyers, row by row.",
        """
        def profit(market, price, continuous, gap):
            m = market
            flow = sum(rate for w, rate in m.customers if w >= price)
            in_gap = gap_sales(m, price, gap)
            margin = (price - m.c) * (flow * continuous + in_gap)
            storage = m.h_f * (flow * continuous**2 / 2 + m.beta * in_gap * continuous)
            return (margin - storage - m.A) / (continuous + gap)
        """,
        cases=lambda: at_all_prices((shop, 9, 2, 3), *schedules, lowest=1),
        parts=lambda _, m, price, continuous, gap: profit_parts(m, price, continuous, [gap]),
        slips={
            slips.PER_CYCLE: (" / (continuous + gap)", ""),
            slips.HELD_AT_T: ("- storage", f"- storage - {late}"),
            "Divide by the whole cycle, open stretch and gap.": ("(continuous + gap)", "gap"),
            "The gap's early buyers take sacks that were stored until it began.": ("m.beta", "0"),
            **slips.OF_OPENING,
        },
        banned=PROFITS,
        notebook="03_semi_continuous_policies.ipynb",
        needs=[gap_sales],
    )


def brute_force(pick: Dice) -> Task:
    def cases() -> Cases:
        yield shop, [8, 9, 12], [0, 2, 3]
        # These three are won by never opening, by the shortest cycle, and by the lowest price.
        rare = shop.replace(h_f=8), shop.replace(A=5), shop.replace(h_f=8, lam2=60)
        for m in [shop, *rare, *(m for m, _ in many_markets(12))]:
            yield m, [round(m.w2 - 2, 1), round(m.w2 - 1, 1), m.w2, m.w1], [0, 0.5, 1, 2, 4]

    def score(plan: Any, m: Market, prices: list[float], lengths: list[float]) -> float:
        if not hasattr(plan, "__len__") or len(plan) != 3:
            raise ValueError("It must return three numbers: price, continuous and gap.")
        price, continuous, gap = plan
        if price not in prices or continuous not in lengths or gap not in lengths:
            raise ValueError("Take the price from `prices`, and both lengths from `lengths`.")
        return profit(m, Policy(price, continuous, [gap]))

    return Function(
        "Write `brute_force(market, prices, lengths)`. It tries every price in `prices`, with "
        "every open stretch and every gap in `lengths`, and returns the `(price, continuous, gap)` "
        "whose `profit` is highest, even if that is a loss. One of the two lengths may be 0, but "
        "not both.",
        (
            "Three loops, one inside the other, list all the policies.",
            "`max(policies, key=...)` returns the policy, and not its profit.",
        ),
        "List the policies, and let `max` find the best.",
        """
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
        slips={"A length of 0 must be tried too.": ("continuous + gap > 0", "continuous and gap")},
        banned=SOLVERS,
        score=score,
        parts=lambda best, m, *_: best_parts(m, Policy(best[0], best[1], best[2:])),
        notebook="03_semi_continuous_policies.ipynb",
        needs=[profit_function],
    )


def cheapest_opening(pick: Dice) -> Task:
    return guess(
        "Waiting now costs customers €4 a week, which is more than the shop's €2.40 for storing. "
        "What is the cheapest way to keep every customer?",
        "always open",
        ("always open", "open then closed", "delivery day"),
        think="Think of the last customer before a delivery. Who carries that week more cheaply?",
        why="The shop now stores more cheaply than its customers either store or wait.",
    )
