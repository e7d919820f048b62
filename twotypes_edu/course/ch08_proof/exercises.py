"""Exercises on why twelve families are enough."""

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.display import counted, money, number
from ...model.policy import Policy
from ...presets import shop
from ..shared.asking import a_shop, given, guess
from ..shared.cases import Cases, many_markets
from ..shared.results import profit
from ..shared.slips import NO_STORAGE
from . import moves


def beyond_the_rent(pick: Dice) -> Task:
    m, V, T = a_shop(pick), pick(15, 30, 8), pick(2, 1.5, 1)
    rent = f"P - {V} * {T:g}"
    return Calculation(
        f"A shop with {given(m, 'lam1 lam2 c A h_f')} is always open at the price "
        f"$w_2 = {m.w2:g}$, with a delivery every {counted(T, 'week')}. "
        f"What is $F$ for $V = {V}$?",
        (
            r"The cycle sells $\lambda T$ units, which wait $T/2$ weeks on average.",
            "Find the cycle profit $P$, and take off $V T$.",
        ),
        "$F$ is positive exactly when the policy earns more than $V$ a week.",
        f"""
        units = {m.lam:g} * {T:g}
        P = ({m.w2:g} - {m.c:g}) * units - {m.h_f:g} * units * {T:g} / 2 - {m.A:g}
        answer = {rent}
        """,
        slips={
            "That is the cycle profit P. Now charge the rent V·T.": (rent, "P"),
            "The rent is V for each week of the cycle, so V·T in all.": (rent, f"P - {V}"),
            "That is the profit per week, less V. F is for a whole cycle.": (
                rent,
                f"P / {T} - {V}",
            ),
            NO_STORAGE: (" / 2", " * 0"),
        },
        unit="euros a cycle",
        market=m,
    )


def sorted_sales(pick: Dice) -> Task:
    return guess(
        "Our shop charges €8, opens for a week, and then has gaps of 4, 0.5 and 2 weeks. The gaps "
        "are now sorted. What happens to the number of units that a cycle sells?",
        "stays",
        think="A gap's sales depend on its length and the price. Has either changed?",
        why="A gap sells the same wherever it stands. Sorting only makes the sales earlier.",
    )


def cancelled_sale(pick: Dice) -> Task:
    return guess(
        "The policy below makes one sale beyond the shelf life. If that is cancelled, the shop "
        "sells fewer units in a cycle of the same length. What happens to the profit?",
        "rises",
        think="Ask what a unit sold after the shelf life earns.",
        why="Those units had cost more to store than they earned.",
    )


def gaps_left(pick: Dice) -> Task:
    def cases() -> Cases:
        for m, random in many_markets():
            life = (m.w2 - m.c) / m.h_f
            gaps = [round(0.1 + life * random.random() / 2, 3) for _ in range(random.randint(1, 5))]
            yield m, m.w2, round(life * random.random() / 2, 3), gaps
        yield shop, 9, 0.5, [2, 1]  # a sale at the very end of the shelf life

    return Function(
        "Write `gaps_left(market, price, continuous, gaps)`: the number of gaps after the move "
        "*cancel*. The list `gaps` is not empty, and the shop closes within the shelf life.",
        (
            "The shelf life is `(price - market.c) / market.h_f`.",
            "Each gap begins with a sale. Count the gaps whose first sale is kept.",
        ),
        "A gap survives exactly when it starts within the shelf life.",
        """
        def gaps_left(market, price, continuous, gaps):
            life = (price - market.c) / market.h_f
            start, count = continuous, 0
            for gap in gaps:
                if start <= life:
                    count += 1
                start += gap
            return count
        """,
        cases=cases,
        slips={
            "Every sale is kept up to the very end of the shelf life. The gaps after the last "
            "one merge into one gap, which counts too.": ("start <= life", "start + gap <= life")
        },
        banned="cancel",
    )


def reopening_hurts(pick: Dice) -> Task:
    m = shop.replace(A=20, h_f=0.5, beta=0.8)

    def test(policy: Policy) -> tuple[bool, str]:
        before, after = profit(m, policy), profit(m, moves.reopen(m, policy))
        if before <= 0:
            return False, f"The policy must make a profit, but it earns {money(before)} a week."
        report = f"It earns {number(before, 6)} a week, and {number(after, 6)} after reopening."
        hurts = after < before * (1 - 1e-9)
        return hurts, report if hurts else f"{report} So reopening does it no harm."

    return Design(
        r"Show that reopening is safe only if $\beta \le \tfrac12$. "
        "In `shop.replace(A=20, h_f=0.5, beta=0.8)`, "
        "find a profitable `Policy` that earns less after the move *reopen*.",
        (
            "You need at least two gaps, since the last one is left alone.",
            "Reopening wins back lost customers. So choose a first gap that loses none.",
        ),
        r"At the price 7.8, $\Delta_2 = 1$. A gap of that length sells as much as an open week, "
        r"and with $\beta > \tfrac12$ it sells it sooner.",
        "answer = Policy(7.8, gaps=[1, 1])",
        test=test,
        market=m,
    )
