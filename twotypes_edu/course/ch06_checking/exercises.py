"""Exercises on putting the paper's claims to the test."""

from itertools import accumulate
from typing import Any

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.display import money, number
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import best_of, solve
from ...paper import CLAIMS
from ...presets import shop
from ..ch01_customers.exercises import gap_sales
from ..ch04_multi_interval.exercises import any_profit
from ..shared import slips
from ..shared.asking import given, guess
from ..shared.cases import Cases, many_markets
from ..shared.results import profit
from ..shared.words import verdict


def family_12_and_beta(pick: Dice) -> Task:
    return guess(
        r"V9's profit falls as $\beta$ rises, with $\sigma$ fixed. What does family 12's do?",
        "stays",
        think="Ask when the early buyers of its first gap are served.",
        about="profit",
        why="Each sale between two equal gaps is a whole gap's worth, however that is split.",
    )


def peak_inside_the_strip(pick: Dice) -> Task:
    return guess(
        "Is there a market in which a point *inside* the strip beats all the points on its edges?",
        "no",
        ("yes", "no"),
        think="Fix the price and the open stretch, and follow the profit across the strip.",
        why="At one price and open stretch, profit only rises or only falls across the strip.",
    )


def path_under_rent(pick: Dice) -> Task:
    return guess(
        "You raise the rent $V$ from €10 to €30 a week. What happens to the length of the best "
        "schedule?",
        "falls",
        think="Ask which weeks of the cycle earn least.",
        about="(length|path|schedule)",
        why="Each week must now earn its rent, and the weeks of the gap earn least.",
    )


def _on_grids() -> Cases:
    """Markets of every kind, half of them with a thin profit, each with a price and sale times."""
    for index, (m, random) in enumerate(many_markets(24)):
        if index % 2:
            m = Market(8, 7.6, 20, index / 4, 0, 560, 1, 0.6, 6)
        price = m.w2 if index % 3 == 0 else round(m.w2 - 1.5 * random.random(), 1)
        yield m, price, [step * (1 if index % 2 else 0.5) for step in range(10)]
    yield shop, 12, [0, 1, 2, 3, 4]  # only restaurants buy
    yield shop.replace(A=1000), 9, [0, 1, 2, 3, 4]  # nothing pays
    yield shop.replace(A=5), 9, [0, 0.5, 1, 2]  # the shortest cycle is best


def best_path(pick: Dice) -> Task:
    def cases() -> Cases:
        for index, (m, price, times) in enumerate(_on_grids()):
            yield m, price, (0, 5, 200, 10)[index % 4], times
        yield shop, 12, 5, [0, 1, 2, 3, 4]  # only restaurants buy, and there is rent to pay

    def score(plan: Any, m: Market, price: float, V: float, times: list[float]) -> float:
        if not hasattr(plan, "__len__") or len(plan) != 2:
            raise ValueError("It must return two things: continuous, and a list of gaps.")
        policy = Policy(price, *plan)
        ends = accumulate([policy.continuous, *policy.gaps])
        if any(min(abs(end - time) for time in times) > 1e-9 for end in ends):
            raise ValueError("The open stretch and every gap must end at one of the `times`.")
        return (profit(m, policy) - V) * policy.cycle

    return Function(
        "Write `best_path(market, price, V, times)`. The list `times` rises from 0. Return the "
        "`(continuous, gaps)` for which cycle profit $-\\,VT$ is highest, among all schedules "
        "whose open stretch and gaps end at those times. A cycle of length 0 does not count.",
        (
            "Keep a dictionary that gives, for each time $u$ already done, the pair "
            "$(W(u), \\text{its gaps})$. Fill it from the last time to the first.",
            "At time $t$, list the options as such pairs: stop (unless $t = 0$), and for each "
            "later $u$ a last gap and an inner gap. `max` compares pairs by their first entry.",
            "Then choose the end of the open stretch: the $t$ at which the open stretch's value "
            "plus $W(t)$ is highest.",
        ),
        "Work backwards for the gaps, and then put the best open stretch in front.",
        """
        def best_path(market, price, V, times):
            m, margin = market, price - market.c
            flow = sum(rate for w, rate in m.customers if w >= price)

            def open_until(t):
                return flow * t * (margin - m.h_f * t / 2) - V * t

            def gap(t, u, is_last):
                waited = m.beta * t + (0 if is_last else (1 - m.beta) * u)
                return gap_sales(m, price, u - t) * (margin - m.h_f * waited) - V * (u - t)

            W = {}
            for t in reversed(times):
                options = [(0, [])] if t > 0 else []
                for u, (value, gaps) in W.items():
                    options.append((gap(t, u, True), [u - t]))
                    options.append((gap(t, u, False) + value, [u - t, *gaps]))
                W[t] = max(options)
            t = max(times, key=lambda t: open_until(t) + W[t][0])
            return t, W[t][1]
        """,
        cases=cases,
        banned="search",
        score=score,
        parts=lambda best, *_: f"The model returns {best}.",
        notebook="06_checking_a_paper.ipynb",
        needs=[gap_sales],
    )


def dinkelbach(pick: Dice) -> Task:
    return Function(
        "Write `dinkelbach(market, price, times)`: the highest profit per week of any schedule on "
        "those times, or 0 if none makes a profit. Use your `best_path` and `any_profit`.",
        (
            "Start with `V = 0`, and loop.",
            "Find the best path at `V`, and its profit per week. If that is no more than `V`, "
            "return `V`. Otherwise it is the new `V`.",
        ),
        "Each round finds a better schedule. There are only so many, so the loop ends.",
        """
        def dinkelbach(market, price, times):
            V = 0
            while True:
                continuous, gaps = best_path(market, price, V, times)
                rate = any_profit(market, price, continuous, gaps)
                if rate <= V:
                    return V
                V = rate
        """,
        cases=_on_grids,
        slips={"That is one round. Go on until V stops rising.": ("V = rate", "return rate")},
        banned="search",
        notebook="06_checking_a_paper.ipynb",
        needs=[best_path, any_profit],
    )


def when_the_paper_is_right(pick: Dice) -> Task:
    return guess(
        "How high must the shop's storage cost go before the paper is right again?",
        "8",
        ("2", "4", "8"),
        think="Ask who stores a unit more cheaply, the shop or the customer.",
        why="In this market some opening pays until the shop's storage costs as much as storing "
        "at home.",
    )


def verify_a_policy(pick: Dice) -> Task:
    k, gap, price = pick(3, 2, 4), pick(2, 2.5), pick(7, 6.75)
    w2, lam1, lam2, A = pick(7.5, 7.25), pick(20, 16, 24), pick(4, 6, 8), pick(600, 500, 400)
    m = Market(w1=8, w2=w2, lam1=lam1, lam2=lam2, c=0, A=A, h_f=1, h_c=0.625, s=2.5)
    policy = Policy(price, gaps=[gap] * k)
    return Calculation(
        f"A reader claims to have a good policy for {given(m)}: price {price}, no open stretch, "
        f"and {k} gaps of {gap} weeks. Check it. What is its profit per week?",
        (
            r"Find $\sigma$, then $D$ for one gap.",
            "A batch of $D$ is sold between each two gaps, and the rest on delivery day.",
        ),
        r"Here $\sigma = 0.5$. Only the batches between gaps are ever stored.",
        f"""
        type1 = {m.lam1:g} * min({gap}, (8 - {price}) / 0.5)
        type2 = {m.lam2:g} * min({gap}, ({m.w2:g} - {price}) / 0.5)
        D = type1 + type2
        storage = D * ({" + ".join(f"{j * gap:g}" for j in range(1, k))})
        answer = ({price} * {k} * D - storage - {m.A:g}) / {k * gap:g}
        """,
        slips=slips.of_profit(m, policy),
        market=m,
    )


def which_step_fails(pick: Dice) -> Task:
    return guess(
        r"$\beta$ rises to 0.84, where the theorem is false. Which of the three steps fails?",
        "third",
        ("first", "second", "third"),
        think="For each step, check the conditions of the theorem that it cites.",
        why="It needs the twin's best price not to be w2, and here that price is w2.",
    )


def break_theorem_10(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        claim, best = CLAIMS["Theorem 10"], solve(market)
        if not claim.applies(market):
            return False, f"Theorem 10 needs β > ½, and here β is {number(market.beta)}."
        allowed = best_of(market, claim.families).profit_rate
        if best.profit_rate <= allowed * (1 + 1e-6):
            return False, f"{verdict(best)} The theorem allows that."
        return True, f"{verdict(best)} The theorem allows at most {money(allowed)}."

    return Design(
        "Find a `Market` of your own in which Theorem 10 is false. The check looks for the policy "
        "that shows it.",
        (
            r"You need $\beta > 1/2$, a best price other than $w_2$, and a policy that does not "
            "sell only on delivery day.",
            "Which always-open policy has a price other than $w_2$?",
        ),
        "When customers hate both waiting and storing, and type 2 is not worth serving, plain "
        "EOQ at price $w_1$ is best. The theorem forgets it.",
        "answer = shop.replace(s=8, lam2=1)",
        test=test,
    )


def area_missed(pick: Dice) -> Task:
    return guess(
        "The waiting cost $s$ rises from 1.5 to 5, close to $h_c$. What happens to the shaded "
        "area?",
        "falls",
        think="Families 10 and 11 can win only if the shop's storage cost lies between s and h_c.",
        why="The missing families need a storage cost between s and h_c, and that band narrows.",
    )


def beat_the_paper(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        papers, best = solve(market, paper_only=True).profit_rate, solve(market).profit_rate
        report = f"The paper's best earns {money(papers)} a week and the true best {money(best)}."
        if papers:
            return False, f"{report} So the paper would still open the shop."
        return best > 0, report if best else f"{report} So the paper is right to keep it closed."

    return Design(
        "Find a market in which the paper would tell the shop to stay closed, although it could "
        "make a profit.",
        (
            "Look at the cross-hatched band of the map of missed profit.",
            "Start where family 11 wins, and raise $A$ until the paper's best reaches zero.",
        ),
        "Every family's profit falls as $A$ rises. Family 11 starts higher, so it lasts longer.",
        "answer = shop.replace(h_f=3, A=190)",
        test=test,
    )
