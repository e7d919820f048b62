"""Exercises on why twelve families are enough.

Each public function makes one exercise. `pick` chooses among numbers, so that an exercise can vary.
`code` is the worked answer. `slips` are the usual mistakes: each reply to the student goes with an
`Edit(old, new)` of the worked answer that makes the mistake.

F = P − V·T is the profit P of a cycle of length T, less a rent of V a week. A gap is a period in
which the shop is closed. The shelf life is the time after which holding has used up the margin.
"""

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.display import counted, money, number
from ...model.policy import Policy
from ...presets import shop
from ..shared.asking import a_shop, given, guess
from ..shared.cases import Cases, many_markets
from ..shared.results import profit
from ..shared.slips import NO_STORAGE, Edit
from . import moves


def beyond_the_rent(pick: Dice) -> Task:
    market = a_shop(pick)
    V = pick(15, 30, 8)  # the rent for a week
    T = pick(2, 1.5, 1)  # the cycle's length in weeks
    margin = f"({market.w2:g} - {market.c:g})"
    after_rent = f"P - {V} * {T:g}"
    no_rent = "That is the cycle profit P. Now charge the rent V·T."
    one_weeks_rent = "The rent is V for each week of the cycle, so V·T in all."
    per_week = "That is the profit per week, minus V. F is for a whole cycle."
    return Calculation(
        f"A shop with {given(market, 'lam1 lam2 c A h_f')} is always open at the price "
        f"$w_2 = {market.w2:g}$, with a delivery every {counted(T, 'week')}. "
        f"What is $F$ for $V = {V}$?",
        hints=(
            r"The cycle sells $\lambda T$ units, which the shop holds for $T/2$ weeks on average.",
            "Find the cycle profit $P$, and subtract $V T$.",
        ),
        reasoning="$F$ is positive exactly when the policy earns more than $V$ a week.",
        code=f"""
        units = {market.lam:g} * {T:g}
        P = {margin} * units - {market.h_f:g} * units * {T:g} / 2 - {market.A:g}
        answer = {after_rent}
        """,
        slips={
            no_rent: Edit(after_rent, "P"),
            one_weeks_rent: Edit(after_rent, f"P - {V}"),
            per_week: Edit(after_rent, f"P / {T} - {V}"),
            NO_STORAGE: Edit(old=" / 2", new=" * 0"),
        },
        unit="euros a cycle",
        market=market,
    )


def sorted_sales(pick: Dice) -> Task:
    return guess(
        "Our shop charges €8, opens for a week, and then has gaps of 4, 0.5 and 2 weeks. The gaps "
        "are now sorted. What happens to the number of units that a cycle sells?",
        right="stays",
        think="A gap's sales depend on its length and the price. Has either changed?",
        why=(
            "A gap sells the same at any place in the cycle. Sorting the gaps only makes the "
            "sales earlier."
        ),
    )


def cancelled_sale(pick: Dice) -> Task:
    return guess(
        "The policy below makes one sale beyond the shelf life. If that is cancelled, the shop "
        "sells fewer units in a cycle of the same length. What happens to the profit?",
        right="rises",
        think="What does a unit earn if it is sold after the shelf life?",
        why="Holding those units cost more than their margin.",
    )


def gaps_left(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is (market, price, continuous, gaps)."""
        for market, random in many_markets():
            shelf_life = (market.w2 - market.c) / market.h_f
            gaps = []
            for _ in range(random.randint(1, 5)):
                gaps.append(round(0.1 + shelf_life * random.random() / 2, 3))
            continuous = round(shelf_life * random.random() / 2, 3)
            yield market, market.w2, continuous, gaps
        yield shop, 9, 0.5, [2, 1]  # a sale at the very end of the shelf life

    return Function(
        "Write `gaps_left(market, price, continuous, gaps)`: the number of gaps after the move "
        "*cancel*. The list `gaps` is not empty, and the shop closes within the shelf life.",
        hints=(
            "The shelf life is `(price - market.c) / market.h_f`.",
            "Each gap begins with a sale. Count the gaps whose first sale is kept.",
        ),
        reasoning="A gap remains exactly when it starts within the shelf life.",
        code="""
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
            "one merge into one gap, which counts too.": Edit(
                old="start <= life", new="start + gap <= life"
            )
        },
        banned="cancel",
    )


def reopening_hurts(pick: Dice) -> Task:
    market = shop.replace(A=20, h_f=0.5, beta=0.8)

    def test(policy: Policy) -> tuple[bool, str]:
        """Whether `policy` makes a profit and earns less after reopening, and a report."""
        before = profit(market, policy)
        after = profit(market, moves.reopen(market, policy))
        if before <= 0:
            return False, f"The policy must make a profit, but it earns {money(before)} a week."
        before_text = number(before, digits=6)
        after_text = number(after, digits=6)
        report = f"It earns {before_text} a week, and {after_text} after reopening."
        hurts = after < before * (1 - 1e-9)  # by more than rounding
        if not hurts:
            return False, f"{report} So reopening does not reduce its profit."
        if before_text == after_text:
            report += f" Before rounding, they differ by {money(before - after)}."
        return True, report

    return Design(
        r"Show that reopening is safe only if $\beta \le \tfrac12$. "
        "In `shop.replace(A=20, h_f=0.5, beta=0.8)`, "
        "find a profitable `Policy` that earns less after the move *reopen*.",
        hints=(
            "You need at least two gaps, because the move does not change the last one.",
            "Reopening serves customers who were lost. So choose a first gap that loses none.",
        ),
        reasoning=(
            r"At the price 7.8, $\Delta_2 = 1$. A gap of that length sells as much as an open "
            r"week, and with $\beta > \tfrac12$ it sells it sooner."
        ),
        code="answer = Policy(7.8, gaps=[1, 1])",
        test=test,
        market=market,
    )
