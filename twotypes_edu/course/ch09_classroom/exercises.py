"""Exercises on pricing from a survey.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to the wrong answer, or to an
`Edit(old, new)` of the worked `code`. A student's function is tried on the arguments in `cases`.
If it fails, `parts` explains the right result. In a `guess`, `about` is a pattern for the words
that a student may type before an option.

A person would pay w on the day of their need, h_c less a week early, and s less a week late.
"""

from statistics import mean, median

from ...checking.judges import Calculation, Dice, Function, Task
from ...model.market import sigma_of
from ...model.mixed import MixedMarket
from ...model.policy import Policy
from ...model.profit import Totals, totals
from ..shared.asking import guess
from ..shared.cases import Cases, many_markets
from ..shared.results import profit_in_parts
from ..shared.slips import NO_DELIVERY, Edit


def estimate_sigma(pick: Dice) -> Task:
    """σ from five answers, one of which is far from the others."""
    h_c = pick(3, 4, 6)
    s = pick(1, 2, 1.5)
    outlier = pick(11, 12)
    values = [14, 12, 16, 13, 15]
    holding_costs = [h_c - 1, h_c, outlier, h_c, h_c + 1]
    waiting_costs = [s, s + 0.5, s, s - 0.5, outlier - 2]
    answers = [
        f"({value:g}, {value - holding_cost:g}, {value - waiting_cost:g})"
        for value, holding_cost, waiting_cost in zip(
            values, holding_costs, waiting_costs, strict=True
        )
    ]
    sigma_of_means = float(sigma_of(mean(holding_costs), mean(waiting_costs)))
    return Calculation(
        "Five synthetic answers, as (on the day, a week early, a week late), are "
        f"{', '.join(answers)}. Estimate $h_c$ and $s$ "
        r"by their medians. What is $\sigma$?",
        hints=(
            "Each person's $h_c$ is their first answer minus their second.",
            r"$\sigma = h_c s/(h_c + s)$.",
        ),
        reasoning=(
            f"The holding costs are {sorted(holding_costs)}, and the waiting costs are "
            f"{sorted(waiting_costs)}."
        ),
        code=f"answer = {h_c} * {s} / ({h_c} + {s})",
        slips={
            "Those are the means, which an outlier can raise. Use the medians.": sigma_of_means,
            "That is h_c. Combine it with s.": median(holding_costs),
        },
    )


def without_the_keenest(pick: Dice) -> Task:
    """A prediction of how far the price moves when the highest answers are left out."""
    return guess(
        "In the sample, you stop believing the few answers above €18. How much does the best price "
        "change: a little (by under 10%), or a lot?",
        right="a little",
        options=("a little", "a lot"),
        think="If a customer buys, does it matter how much more they would have paid?",
        about="(price )?changes",
        why=(
            "These few customers buy at any sensible price. They are too few for the shop to "
            "set its price for them."
        ),
    )


def _cases_with_own_costs() -> Cases:
    """The arguments of `real_profit`: chapter 9's three students, and then random classes."""
    types = [(15, 10), (12, 10), (9, 10)]  # each is (w, customers a week)
    union = MixedMarket(types, c=4, A=100, h_f=2, h_c=4, s=1)
    students = [(12, 4, 1), (9, 2, 0.5), (15, 11, 2)]  # each is (w, h_c, s)
    yield union, students, Policy(price=9, continuous=1, gaps=[3])
    yield union, students, Policy(price=8, continuous=2, gaps=[4])
    for shop, random in many_markets(count=20):
        people = []
        for _ in range(4):
            w = random.randint(1, 24)
            h_c = random.randint(1, 6)
            s = random.randint(1, 4)
            people.append((w, h_c, s))
        customers = [(w, 5) for w, _, _ in people]
        market = MixedMarket(customers, c=shop.c, A=shop.A, h_f=shop.h_f, h_c=shop.h_c, s=shop.s)
        weeks_open = round(random.random(), 1)
        yield market, people, Policy(price=shop.w2, continuous=weeks_open, gaps=[2])


def _accounts_with_own_costs(
    right_profit: float, market: MixedMarket, people: list[tuple[float, ...]], policy: Policy
) -> str:
    """The revenue and the costs of a cycle in words, for a student whose `real_profit` is wrong.

    The checker passes the `right_profit`, which is not needed, and then the case's arguments.
    """
    rate = market.lam / len(people)
    gap_runs = policy._runs  # a (length, count) for each run of equal gaps
    personal_totals = []  # what one cycle sells to each person, and holds for them
    for w, h_c, s in people:
        alone = market.replace(customers=[(w, rate)], h_c=h_c, s=s)
        personal_totals.append(totals(alone, policy.price, policy.continuous, gap_runs))
    sold = sum(each.units for each in personal_totals)
    unit_weeks_held = sum(each.shelf_time for each in personal_totals)
    return profit_in_parts(market, policy.price, Totals(policy.cycle, sold, unit_weeks_held))


def own_costs(pick: Dice) -> Task:
    """The student writes the profit from people who each have their own h_c and s."""
    return Function(
        "Write `real_profit(market, people, policy)`: the profit per week when each person "
        "has their own costs. `people` is a list of `(w, h_c, s)`, who share the rate "
        "`market.lam` equally. The shop's costs are those of `market`. You may call "
        "`evaluate` on a market of one person, `market.replace(customers=[(w, rate)], "
        "h_c=h_c, s=s)`. Each of those results subtracts the `ordering_cost`, but the shop "
        "pays it only once.",
        hints=(
            "A market cannot have `A=0`. Add each result's `ordering_cost` to its `profit_rate`.",
            (
                "Add the margins and the holding costs of all the people. The shop pays for the "
                "delivery only once."
            ),
        ),
        reasoning=(
            "Evaluate the policy for each person alone. Add back the ordering cost that "
            "each result subtracts."
        ),
        code="""
        def real_profit(market, people, policy):
            rate, total = market.lam / len(people), 0
            for w, h_c, s in people:
                outcome = evaluate(market.replace(customers=[(w, rate)], h_c=h_c, s=s), policy)
                total += outcome.profit_rate + outcome.ordering_cost
            return total - market.A / policy.cycle
        """,
        cases=_cases_with_own_costs,
        parts=_accounts_with_own_costs,
        slips={
            "You have paid for a delivery once for each person.": Edit(".A", ".A * len(people)"),
            "That gives everyone the same h_c and s.": Edit(", h_c=h_c, s=s", ""),
            NO_DELIVERY: Edit(".A", ".A * 0"),
        },
        notebook="09_your_class_as_a_market.ipynb",
    )


def best_plan_when_wrong(pick: Dice) -> Task:
    return guess(
        "The true waiting cost is 2 times as high as the firewood shop's estimate. The shop uses "
        "the best plan for its estimate. Compared with staying open, how much does that plan earn?",
        right="about the same",
        options=("much more", "about the same", "much less"),
        think="The best plan's gap is exactly as long as the restaurants' estimated patience. "
        "What happens if their true patience is shorter?",
        why="Many restaurants now walk away. That loss uses up almost all the gain from closing.",
    )
