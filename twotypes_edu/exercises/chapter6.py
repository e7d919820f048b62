"""Exercises on checking the paper."""

from ..model.display import number
from ..model.market import Market
from ..model.policy import Policy
from ..optimize.families import tag
from ..optimize.solver import best_of, candidate, solve
from ..paper import CLAIMS
from ..presets import table1
from .judges import Calculation, Design, Function, Prediction
from .material import direction, given, many_markets, profit, profit_slips
from .task import Dice, Task


def family_12_and_beta(pick: Dice) -> Task:
    before, after = (candidate(table1(beta), 12).profit_rate or 0 for beta in (0.6, 0.9))
    return Task(
        r"In the market of Table 1, $\beta$ rises from 0.6 to 0.9 while $\sigma$ stays fixed. "
        "What happens to the profit of family 12?",
        Prediction(
            direction(before, after),
            {
                "rises": "Family 12 does overtake V9, but that could also be V9 falling.",
                "falls": "V9 falls, because more is sold at the end of its open stretch. Family 12 "
                "has no open stretch: when is its first batch sold, and what has it cost to hold?",
                "stays": "List the batches that have been stored.",
            },
        ),
        (
            r"Between two equal gaps the batch is $(1 - \beta)D + \beta D$.",
            "The batches at 0 and at $T$ both come straight off the lorry.",
        ),
        r"$\beta$ only moves sales between times 0 and $T$, and both are free of storage.",
        'answer = "stays"',
    )


def verify_a_policy(pick: Dice) -> Task:
    k, gap, price = pick(3, 2, 4), pick(2, 2.5), pick(7, 6.75)
    m = Market(
        8, pick(7.5, 7.25), pick(20, 16, 24), pick(4, 6, 8), 0, pick(600, 500, 400), 1, 0.625, 2.5
    )
    policy = Policy(price, gaps=[gap] * k)
    return Task(
        f"A reader claims to have a good policy for {given(m)}: price {price}, no open stretch, "
        f"and {k} gaps of {gap} weeks. Check it. What is its profit per week?",
        Calculation(profit(m, policy), profit_slips(m, policy)),
        (
            r"Find $\sigma$, then $D$ for one gap.",
            "A batch of $D$ is sold between each two gaps, and the rest on delivery day.",
        ),
        r"Here $\sigma = 0.5$. Only the batches between gaps are ever stored.",
        f"""
        type1 = {m.lam1:g} * min({gap}, (8 - {price}) / 0.5)
        type2 = {m.lam2:g} * min({gap}, ({m.w2:g} - {price}) / 0.5)
        D = type1 + type2
        holding = D * ({" + ".join(f"{j * gap:g}" for j in range(1, k))})
        answer = ({price} * {k} * D - holding - {m.A:g}) / {k * gap:g}
        """,
        m,
    )


def break_theorem_10(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        claim, best = CLAIMS["Theorem 10"], solve(market)
        if not claim.applies(market):
            return False, f"Theorem 10 needs β > ½, and here β is {number(market.beta)}."
        allowed = best_of(market, claim.families).profit_rate
        return best.profit_rate > allowed * (1 + 1e-6), (
            f"The best is {tag(best.number)}, at {number(best.profit_rate)} a week. The theorem "
            f"allows at most {number(allowed)}."
        )

    return Task(
        "Find a counterexample to Theorem 10. For a challenge, find one that has nothing to do "
        "with family 12.",
        Design(Market, test),
        (
            r"You need $\beta > 1/2$, a best price other than $w_2$, and a policy that does not "
            "sell only on delivery day.",
            "Which always-open policy has a price other than $w_2$?",
        ),
        "When customers hate both waiting and storing, and type 2 is not worth serving, plain "
        "EOQ at price $w_1$ is best. The theorem forgets it.",
        "answer = shop.replace(s=8, lam2=1)",
    )


def beat_the_paper(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        papers, best = (solve(market, only).profit_rate for only in (True, False))
        report = f"The paper's best earns {number(papers)} a week and the true best {number(best)}."
        return papers == 0 and best > 0, report

    return Task(
        "Find a market in which the paper would tell the shop to stay closed, although it could "
        "make a profit.",
        Design(Market, test),
        (
            "Look at the darkest band of the map of missed profit.",
            "Start where family 11 wins, and raise $A$ until the paper's best reaches zero.",
        ),
        "Every family's profit falls as $A$ rises. Family 11 starts higher, so it lasts longer.",
        "answer = shop.replace(h_f=3, A=190)",
    )


def missed_share(pick: Dice) -> Task:
    def rates(m: Market) -> tuple[float, float]:
        return solve(m, paper_only=True).profit_rate, solve(m).profit_rate

    def model(m: Market) -> float:
        papers, best = rates(m)
        return 1 - papers / best if best else 0.0

    def over_paper(m: Market) -> float:
        papers, best = rates(m)
        return best / papers - 1 if papers else 0.0

    return Task(
        "Write `missed(market)`: the share of the true best profit, from 0 to 1, that the "
        "paper's nine candidates miss. It is 0 if nothing is profitable.",
        Function(
            model,
            lambda: [(m,) for m, _ in many_markets(200)],
            {
                "Divide by the true best, not by the paper's best.": over_paper,
                "That is the share kept. The question asks for the share missed.": lambda m: (
                    1 - model(m)
                ),
            },
        ),
        ("`solve(market, paper_only=True)` gives the paper's best.", "Mind the division by zero."),
        "Deal with the closed shop first.",
        """
        def answer(market):
            best = solve(market).profit_rate
            if best == 0:
                return 0
            return 1 - solve(market, paper_only=True).profit_rate / best
        """,
    )


AUTHORS = family_12_and_beta, verify_a_policy, break_theorem_10, beat_the_paper, missed_share
