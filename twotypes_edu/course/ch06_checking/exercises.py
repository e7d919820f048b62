"""Exercises on putting the paper's claims to the test.

Each public function makes one exercise. `pick` chooses among numbers, so that an exercise can vary.
`code` is the worked answer. `slips` are the usual mistakes: each reply to the student goes with a
wrong number, or with an `Edit` of the worked answer that makes the mistake.

A student's function is tried on the arguments in `cases`. If it fails, `parts` explains the right
result. `banned` names the library functions that it may not call. `needs` lists the earlier
exercises whose functions it calls, and later chapters look for it in `notebook`.
In a `guess`, `about` is a pattern for the words that may come before the option in an answer.

A cycle of length T starts with a delivery. The shop is open for `continuous` weeks, and then closed
for some `gaps`, with an instant of selling between each two. V is a rent, charged for each week.
"""

from itertools import accumulate
from typing import Any

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...checking.judges.close_calls import hidden_difference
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
from ..shared.slips import Edit
from ..shared.words import verdict


def family_12_and_beta(pick: Dice) -> Task:
    return guess(
        r"V9's profit falls as $\beta$ rises, with $\sigma$ fixed. What does family 12's "
        "profit do?",
        right="stays",
        think="When are the early buyers of its first gap served?",
        about="profit",
        why=(
            "Each sale between two equal gaps is as large as the sales of one whole gap. That "
            "does not depend on the early share."
        ),
    )


def peak_inside_the_strip(pick: Dice) -> Task:
    # On the plot of profit over price and gap, the strip has the prices below w2, and the gaps
    # that lose some of type 2 but nobody of type 1.
    return guess(
        "Is there a market in which a point *inside* the strip beats all the points on its edges?",
        right="no",
        options=("yes", "no"),
        think="Fix the price and the open period, and follow the profit across the strip.",
        why=(
            "For a fixed price and open period, the profit only rises or only falls across the "
            "strip."
        ),
    )


def path_under_rent(pick: Dice) -> Task:
    return guess(
        "You raise the rent $V$ from €10 to €30 a week. What happens to the length of the best "
        "schedule?",
        right="falls",
        think="Which weeks of the cycle earn the least?",
        about="(length|path|schedule)",
        why=(
            "Each week must now earn more to cover its rent, and the weeks of the gap earn the "
            "least."
        ),
    )


def _grid_cases() -> Cases:
    """Test cases of the form (market, price, the times at which the shop may sell)."""
    for index, (market, random) in enumerate(many_markets(24)):
        step = 0.5
        if index % 2 == 1:  # every second market is replaced by one with little profit
            market = Market(w1=8, w2=7.6, lam1=20, lam2=index / 4, c=0, A=560, h_f=1, h_c=0.6, s=6)
            step = 1
        price = market.w2
        if index % 3 != 0:  # two cases in three have a discount
            price = round(market.w2 - 1.5 * random.random(), 1)
        yield market, price, [count * step for count in range(10)]
    yield shop, 12, [0, 1, 2, 3, 4]  # only restaurants buy
    yield shop.replace(A=1000), 9, [0, 1, 2, 3, 4]  # nothing pays
    yield shop.replace(A=5), 9, [0, 0.5, 1, 2]  # the shortest cycle is best


def best_path(pick: Dice) -> Task:
    """The student finds the best schedule on a grid of times, by dynamic programming.

    In the worked answer, W[t] is a pair: the most that gaps from the time t on can add to
    cycle profit − V·T, and those gaps. `waited` is how long a gap's average unit is held.
    """

    def cases() -> Cases:
        """Each case is a market, a price, a weekly rent V and the times."""
        rents = 0, 5, 200, 10
        for index, (market, price, times) in enumerate(_grid_cases()):
            yield market, price, rents[index % len(rents)], times
        yield shop, 12, 5, [0, 1, 2, 3, 4]  # only restaurants buy, and there is rent to pay

    def score(plan: Any, market: Market, price: float, V: float, times: list[float]) -> float:
        """Cycle profit − V·T of the student's `plan`. Raises ValueError if it is not allowed."""
        if not hasattr(plan, "__len__") or len(plan) != 2:
            raise ValueError("It must return two things: continuous, and a list of gaps.")
        continuous, gaps = plan
        policy = Policy(price, continuous, gaps)
        for end in accumulate([policy.continuous, *policy.gaps]):
            distance_to_a_time = min(abs(end - time) for time in times)
            if distance_to_a_time > 1e-9:
                raise ValueError("The open period and every gap must end at one of the `times`.")
        weekly_profit = profit(market, policy)
        return (weekly_profit - V) * policy.cycle

    return Function(
        "Write `best_path(market, price, V, times)`. The list `times` rises from 0. Return "
        r"the `(continuous, gaps)` for which cycle profit $-\,VT$ is highest, among all "
        "schedules whose open period and gaps end at those times. A cycle of length 0 does "
        "not count.",
        hints=(
            "Keep a dictionary that gives, for each time $u$ already done, the pair "
            "$(W(u), \\text{its gaps})$. Fill it from the last time to the first.",
            "At time $t$, list the options as such pairs: stop (unless $t = 0$), and for each "
            "later $u$ a last gap and an inner gap. `max` compares pairs by their first entry.",
            (
                "Then choose the end of the open period: the $t$ at which the open period's "
                "value plus $W(t)$ is highest."
            ),
        ),
        reasoning="Work backwards for the gaps, and then put the best open period in front.",
        code="""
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
        parts=lambda best, market, price, V, times: f"The model returns {best}.",
        notebook="06_checking_a_paper.ipynb",
        needs=[gap_sales],
    )


def dinkelbach(pick: Dice) -> Task:
    return Function(
        "Write `dinkelbach(market, price, times)`: the highest profit per week of any schedule on "
        "those times, or 0 if none makes a profit. Use your `best_path` and `any_profit`.",
        hints=(
            "Start with `V = 0`, and loop.",
            "Find the best path at `V`, and its profit per week. If that is no more than `V`, "
            "return `V`. Otherwise it is the new `V`.",
        ),
        reasoning=(
            "Each round finds a better schedule. The number of schedules is finite, so the loop "
            "ends."
        ),
        code="""
        def dinkelbach(market, price, times):
            V = 0
            while True:
                continuous, gaps = best_path(market, price, V, times)
                rate = any_profit(market, price, continuous, gaps)
                if rate <= V:
                    return V
                V = rate
        """,
        cases=_grid_cases,
        slips={
            "That is one round. Continue until V stops rising.": Edit("V = rate", "return rate")
        },
        banned="search",
        notebook="06_checking_a_paper.ipynb",
        needs=[best_path, any_profit],
    )


def when_the_paper_is_right(pick: Dice) -> Task:
    return guess(
        "How high must the shop's holding cost be before the paper is right again?",
        right="8",
        options=("2", "4", "8"),
        think="Who holds a unit more cheaply: the shop or the customer?",
        why=(
            "In this market, some opening is profitable until the shop's holding cost reaches "
            "the customer's."
        ),
    )


def verify_a_policy(pick: Dice) -> Task:
    k = pick(3, 2, 4)
    gap = pick(2, 2.5)
    price = pick(7, 6.75)
    market = Market(
        w1=8,
        w2=pick(7.5, 7.25),
        lam1=pick(20, 16, 24),
        lam2=pick(4, 6, 8),
        c=0,
        A=pick(600, 500, 400),
        h_f=1,
        h_c=0.625,
        s=2.5,
    )
    policy = Policy(price, gaps=[gap] * k)
    sale_times = " + ".join(f"{gaps_before * gap:g}" for gaps_before in range(1, k))
    # In the worked code, 8 is w1 and 0.5 is σ. It needs no c or h_f, because they are 0 and 1.
    return Calculation(
        f"A reader claims to have a good policy for {given(market)}: price {price}, no open "
        f"period, and {k} gaps of {gap} weeks. Check it. What is its profit per week?",
        hints=(
            r"Find $\sigma$, then $D$ for one gap.",
            "A batch of $D$ is sold between each two gaps, and the rest on delivery day.",
        ),
        reasoning=(
            r"Here $\sigma = 0.5$. The shop holds only the batches that it sells between gaps."
        ),
        code=f"""
        type1 = {market.lam1:g} * min({gap}, (8 - {price}) / 0.5)
        type2 = {market.lam2:g} * min({gap}, ({market.w2:g} - {price}) / 0.5)
        D = type1 + type2
        storage = D * ({sale_times})
        answer = ({price} * {k} * D - storage - {market.A:g}) / {k * gap:g}
        """,
        slips=slips.of_profit(market, policy),
        market=market,
    )


def which_step_fails(pick: Dice) -> Task:
    # The steps are those of V(sol) ≤ V′(sol) ≤ V′(sol′) = V(sol′), in the proof of Theorem 10.
    # V is the profit of a policy, sol. V′ is the profit in the twin market, which has β = ½,
    # and sol′ is the twin's best policy.
    return guess(
        r"$\beta$ rises to 0.84, where the theorem is false. Which of the three steps fails?",
        right="third",
        options=("first", "second", "third"),
        think="For each step, check the conditions of the theorem that it cites.",
        why=(
            "That step needs the best price of the twin market not to be w2. Here that price is w2."
        ),
    )


def break_theorem_10(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        """Whether the best policy beats every family that the theorem allows, and a report."""
        claim = CLAIMS["Theorem 10"]
        if not claim.applies(market):
            return False, f"Theorem 10 needs β > ½, and here β is {number(market.beta)}."
        best = solve(market)
        allowed = best_of(market, claim.families).profit_rate
        if best.profit_rate <= allowed * (1 + 1e-6):  # a smaller lead may be only rounding
            return False, f"{verdict(best)} The theorem allows that."
        report = f"{verdict(best)} The theorem allows at most {money(allowed)}."
        note_if_they_print_the_same = hidden_difference(best.profit_rate, allowed)
        return True, report + note_if_they_print_the_same

    return Design(
        "Find a `Market` of your own in which Theorem 10 is false. The check looks for the policy "
        "that shows it.",
        hints=(
            r"You need $\beta > 1/2$, a best price other than $w_2$, and a policy that does not "
            "sell only on delivery day.",
            "Which always-open policy has a price other than $w_2$?",
        ),
        reasoning=(
            "Let holding and waiting both be expensive, and let type 2 not be worth "
            "serving. The always-open shop at the price $w_1$ is then best. The theorem "
            "leaves it out."
        ),
        code="answer = shop.replace(s=8, lam2=1)",
        test=test,
    )


def area_missed(pick: Dice) -> Task:
    return guess(
        "The waiting cost $s$ rises from 1.5 to 5, close to $h_c$. What happens to the shaded "
        "area?",
        right="falls",
        think="Families 10 and 11 can win only if the shop's holding cost lies between s and h_c.",
        why=(
            "The missing families need a holding cost between s and h_c, and that range becomes "
            "narrower."
        ),
    )


def beat_the_paper(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        """Whether only a policy that the paper lacks makes a profit, and a report."""
        papers_best = solve(market, paper_only=True).profit_rate
        best = solve(market).profit_rate
        report = (
            f"The paper's best earns {money(papers_best)} a week and the true best {money(best)}."
        )
        if papers_best > 0:
            return False, f"{report} So the paper would still open the shop."
        if best == 0:
            return False, f"{report} So the paper is right to keep it closed."
        return True, report

    return Design(
        "Find a market in which the paper would tell the shop to stay closed, although it could "
        "make a profit.",
        hints=(
            "Look at the cross-hatched band of the map of missed profit.",
            "Start where family 11 wins, and raise $A$ until the paper's best reaches zero.",
        ),
        reasoning=(
            "Every family's profit falls as $A$ rises. Family 11 starts higher, so it lasts longer."
        ),
        code="answer = shop.replace(h_f=3, A=190)",
        test=test,
    )
