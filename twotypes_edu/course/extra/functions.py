"""Exercises in code that no notebook sets.

Each public function makes one exercise. `code` is the worked answer, and the student's function is
compared with it on the `cases`. `slips` are the usual mistakes: each reply to the student goes with
an `Edit(old, new)` of the worked answer that makes the mistake. `banned` names the functions that
the student may not call, and `parts` explains the right result. `needs` lists the earlier exercises
whose functions the worked answer calls.

V1 to V12 are the families: the shapes of policy. `candidate(market, 2)` is the best policy of V2.
"""

from dataclasses import replace
from typing import cast

from ...checking.judges import Dice, Function, Task
from ...model.market import Market
from ...optimize.solver import candidate, solve
from ...presets import shop, table1
from ..ch03_semi_continuous.exercises import profit_function
from ..ch05_optimum.exercises import my_policy
from ..shared import slips
from ..shared.cases import SOLVERS, Cases, one_case_each, varied_markets
from ..shared.results import best_parts
from ..shared.slips import Edit
from ..shared.words import verdict


def v2_formula(pick: Dice) -> Task:
    def cases() -> Cases:
        with_v2 = (market for market in varied_markets() if candidate(market, number=2).feasible)
        return one_case_each(with_v2)

    one_cost_only = "The discount and the ordering each cost √(λσA), so you need it twice."
    return Function(
        "Write `v2(market)`: the profit per week of selling only on delivery day, to everyone, "
        "at the best price and cycle. It is tried only where that price is above $c$, so that V2 "
        "exists. Do not call `candidate` or `solve`.",
        hints=(
            r"To serve everyone, $p = w_2 - \sigma T$.",
            r"$V(T) = \lambda(w_2 - c) - \lambda\sigma T - A/T$. Use the balance rule.",
        ),
        reasoning=r"Balance $\lambda\sigma T$ against $A/T$.",
        code="""
        def v2(market):
            lam = market.lam1 + market.lam2
            return lam * (market.w2 - market.c) - 2 * (lam * market.sigma * market.A) ** 0.5
        """,
        cases=cases,
        slips={
            "Both types buy, so the rate is λ = λ1 + λ2.": Edit("market.lam1 + ", ""),
            one_cost_only: Edit("2 * (", "("),
        },
        banned=f"{SOLVERS} v2",
    )


def best_k(pick: Dice) -> Task:
    def cases() -> Cases:
        from_the_paper = [table1(beta) for beta in (0.55, 0.65, 0.7, 0.8, 0.9, 0.95)]
        similar_types = table1(0.9).replace(w1=7.71, A=575)
        many_gaps = [similar_types.replace(lam2=lam2) for lam2 in (1.0, 0.3, 0.1, 0.05)]
        return one_case_each(from_the_paper + many_gaps)

    # The replies to a loop that stops at k = 10 or 9. They differ, as they are keys of `slips`.
    stops_at_ten = "Your loop stops too soon: the best k has no limit."
    stops_at_nine = "Your loop stops too soon: k can be in the dozens."
    return Function(
        "Write `best_k(market)`: the number of gaps, 1 or more, that is best within V9. You may "
        "call `candidate(market, 9, k)`, whose `.feasible` is false once $k$ gaps no longer fit.",
        hints=(
            "Try $k = 1, 2, 3, \\ldots$ and remember the best.",
            "Do not choose a largest $k$ yourself. Loop while the candidate is feasible.",
        ),
        reasoning="The feasible values of $k$ run from 1 up to a limit that depends on the market.",
        code="""
        def best_k(market):
            profits = {}
            k = 1
            while (option := candidate(market, 9, k)).feasible:
                profits[k] = option.profit_rate
                k += 1
            return max(profits, key=profits.get)
        """,
        cases=cases,
        slips={
            stops_at_ten: Edit("while", "while k < 11 and"),
            stops_at_nine: Edit("while", "while k < 10 and"),
            "Count from k = 1: a position in a list is one less than k.": Edit("[k]", "[k - 1]"),
        },
        banned="solve candidates v9",
    )


def small_solve(pick: Dice) -> Task:
    """The best profit for β < ½, from the formulas of the families that have at most one gap.

    In the worked answer, a policy is (price, open period, gap), and T is its cycle's length.
    `delta` is the longest gap that loses nobody of type 1 at the price w2. Such a gap loses `e`
    of type 2. `r` is the share of a cycle that is open. If no buyer is lost, the discount and the
    holding cost add up to g·T a unit. C and K replace the order cost in the EOQ formula for T.
    """

    def cases() -> Cases:
        return one_case_each(market for market in varied_markets(400) if market.beta < 0.5)

    return Function(
        "Write `small_solve(market)`: the highest profit per week, or 0 if the shop should stay "
        r"closed. It is tried only where $\beta < \tfrac12$. Do not call `solve` or `candidate`.",
        hints=(
            "Loop over three open shares: 0, 1, and the best $r$, held between 0 and 1.",
            "For each share, find $g$. Then add three policies to the list, one for each row of "
            "the table above.",
            r"$K$ can be negative. Use `max(K, 0)` under the root; that policy is then dropped.",
            "Keep the policies that have no negative number and whose cycle is not 0. Return the "
            "highest `profit` among them, or 0.",
        ),
        reasoning=(
            "Every policy on the list is a real one, so none can score too high. The best is on it."
        ),
        code="""
        def small_solve(market):
            m = market
            delta = (m.w1 - m.w2) / m.sigma
            e = m.lam2 * delta
            C = m.A + e * (m.w2 - m.c) + m.h_f * delta**2 * (m.lam / 2 - m.beta * m.lam1)
            policies = [(m.w2, (2 * max(C, 0) / (m.h_f * m.lam)) ** 0.5 - delta, delta)]  # V7
            best_r = (m.sigma - m.h_f * m.beta) / (m.h_f * (1 - 2 * m.beta))
            for r in (0, 1, min(max(best_r, 0), 1)):
                g = m.sigma * (1 - r) + m.h_f * r * (r / 2 + m.beta * (1 - r))
                for w, rate in ((m.w1, m.lam1), (m.w2, m.lam)):
                    T = (m.A / (rate * g)) ** 0.5
                    policies.append((w - m.sigma * (1 - r) * T, r * T, (1 - r) * T))
                K = m.A + e * (m.w1 - m.c) - (m.sigma - g) * e**2 / m.lam
                T = (max(K, 0) / (m.lam * g)) ** 0.5
                stretch = r * (T - e / m.lam)
                policies.append((m.w1 - m.sigma * (T - stretch), stretch, T - stretch))
            real = [policy for policy in policies if min(policy) >= 0 and sum(policy[1:]) > 0]
            return max(0, *(profit(m, *policy) for policy in real))
        """,
        cases=cases,
        slips={
            "V7 is missing.": Edit("in policies if", "in policies[1:] if"),
            "V3 and V11 are missing.": Edit("policies.append((m.w1", "((m.w1"),
            "The families that serve restaurants alone are missing.": Edit("m.w1, m.lam1", "0, 1"),
            "The families that serve everyone are missing.": Edit("m.w2, m.lam)", "0, 1)"),
        },
        banned=SOLVERS,
        parts=lambda profit, market: verdict(solve(market)),
        notebook="05_the_optimal_policy.ipynb",
        needs=[profit_function],
    )


def my_solve(pick: Dice) -> Task:
    """Chapter 5's exercise `my_policy`, changed to ask for the best profit and not the policy."""
    task = cast(Function, my_policy(pick))
    code = task.code.replace("my_policy", "my_solve")
    code = code.replace("Policy(*best)", "any_profit(m, *best)")
    code = code.replace("else None", "else 0")

    def parts(profit: float, market: Market, lengths: list[float]) -> str:
        """The explanation of the right result, which a student sees after a wrong one."""
        find_best_policy = task.run()  # the function that the worked `my_policy` defines
        return best_parts(market, find_best_policy(market, lengths))

    return replace(
        task,
        question=(
            "Write `my_solve(market, lengths)`: the highest profit per week on the shortlist, "
            "or 0 if the shop should stay closed. Try every deal with every open period in "
            "`lengths`, and with 1, 2 or 3 gaps of the deal's length. Skip a cycle of length 0. "
            "Use your `any_profit`, and not `solve`."
        ),
        code=code,
        score=None,  # the answer is a number, so there is no policy to score
        parts=parts,
    )


def closing_point(pick: Dice) -> Task:
    # Our shop with far fewer and far more customers, for answers near both ends of the range.
    tiny, huge = (shop.replace(lam1=5 * size, lam2=15 * size) for size in (1e-4, 3000))
    only_always_open = Edit(  # V4 and V5 are the always-open families
        old="solve(market.replace(A=middle)).number == 0",
        new="max(candidate(market.replace(A=middle), n).profit_rate or 0 for n in (4, 5)) <= 0",
    )
    return Function(
        "Write `closing_point(market)`: the order cost above which the shop stays closed, to "
        "within 0.1%. You may call `solve` and `market.replace(A=...)`, but not `sweep`. The "
        "answer always lies between 0.001 and a million.",
        hints=(
            "The best profit can only fall as $A$ rises, so there is a single crossing.",
            "Bisect: keep one $A$ at which `solve(...).number` is not 0, and one at which it is.",
        ),
        reasoning="After sixty halvings, the two values are practically equal.",
        code="""
        def closing_point(market):
            low, high = 0.001, 1e6
            for _ in range(60):
                middle = (low + high) / 2
                if solve(market.replace(A=middle)).number == 0:
                    high = middle
                else:
                    low = middle
            return low
        """,
        cases=lambda: one_case_each([*varied_markets(20), tiny, huge]),
        slips={
            "That is where the always-open shop stops being profitable. Other families can be "
            "profitable for longer.": only_always_open
        },
        tolerance=1e-3,
        banned="sweep along",
    )


def missed_share(pick: Dice) -> Task:
    papers_best = "solve(market, paper_only=True).profit_rate"
    divided_by_papers_best = Edit(old=f"1 - {papers_best} / best", new=f"best / {papers_best} - 1")
    return Function(
        "Write `missed(market)`: the share of the true best profit, from 0 to 1, that the "
        "paper's nine candidates miss. It is 0 if nothing is profitable.",
        hints=(
            "`solve(market, paper_only=True)` gives the paper's best.",
            "Avoid a division by zero.",
        ),
        reasoning="Deal with the closed shop first.",
        code="""
        def missed(market):
            best = solve(market).profit_rate
            if best == 0:
                return 0
            return 1 - solve(market, paper_only=True).profit_rate / best
        """,
        cases=lambda: one_case_each(varied_markets(200)),
        slips={
            slips.PERCENTAGE: Edit("1 - solve", "100 - 100 * solve"),
            "Divide by the true best, not by the paper's best.": divided_by_papers_best,
            "That is the share that the paper earns. The question asks for the share that "
            "it misses.": Edit("1 - ", ""),
        },
    )
