"""Exercises on pricing from a survey."""

from statistics import mean, median

from ...checking.judges import Calculation, Dice, Function, Task
from ...model.market import sigma_of
from ...model.mixed import MixedMarket
from ...model.policy import Policy
from ...model.profit import Totals, totals
from ..shared.asking import guess
from ..shared.cases import Cases, many_markets
from ..shared.results import accounts
from ..shared.slips import NO_DELIVERY


def estimate_sigma(pick: Dice) -> Task:
    storing, waiting, odd = pick(3, 4, 6), pick(1, 2, 1.5), pick(11, 12)
    values, drops = [14, 12, 16, 13, 15], [storing - 1, storing, odd, storing, storing + 1]
    delays = [waiting, waiting + 0.5, waiting, waiting - 0.5, odd - 2]
    rows = [(w, w - a, w - b) for w, a, b in zip(values, drops, delays, strict=True)]
    of_means = float(sigma_of(mean(drops), mean(delays)))
    return Calculation(
        "Five synthetic answers, as (on the day, a week early, a week late), are "
        f"{', '.join('({:g}, {:g}, {:g})'.format(*row) for row in rows)}. Estimate $h_c$ and $s$ "
        r"by their medians. What is $\sigma$?",
        (
            "Each person's $h_c$ is their first answer less their second.",
            r"$\sigma = h_c s/(h_c + s)$.",
        ),
        f"The early drops are {sorted(drops)} and the late ones {sorted(delays)}.",
        f"answer = {storing} * {waiting} / ({storing} + {waiting})",
        slips={
            "Those are the means, which one odd answer pulls up. Use the medians.": of_means,
            "That is h_c. Combine it with s.": median(drops),
        },
    )


def without_the_keenest(pick: Dice) -> Task:
    return guess(
        "In the sample, you stop believing the few answers above €18. How much does the best price "
        "change: a little (by under 10%), or a lot?",
        "a little",
        ("a little", "a lot"),
        think="Ask whether it matters how far above the price a buyer's value is.",
        about="(price )?changes",
        why="These few buy at any sensible price, and are too few to be worth a price of their "
        "own.",
    )


def own_costs(pick: Dice) -> Task:
    def cases() -> Cases:
        union = MixedMarket([(15, 10), (12, 10), (9, 10)], c=4, A=100, h_f=2, h_c=4, s=1)
        for policy in Policy(9, 1, [3]), Policy(8, 2, [4]):
            yield union, [(12, 4, 1), (9, 2, 0.5), (15, 11, 2)], policy
        for m, random in many_markets(20):
            people = [tuple(random.randint(1, top) for top in (24, 6, 4)) for _ in range(4)]
            crowd = MixedMarket([(w, 5) for w, _, _ in people], m.c, m.A, m.h_f, m.h_c, m.s)
            yield crowd, people, Policy(m.w2, round(random.random(), 1), [2])

    def parts(_: float, m: MixedMarket, people: list[tuple[float, ...]], policy: Policy) -> str:
        rate = m.lam / len(people)
        alone = (m.replace(customers=[(w, rate)], h_c=h_c, s=s) for w, h_c, s in people)
        each = [totals(one, policy.price, policy.continuous, policy._runs) for one in alone]
        sold, shelf_time = sum(one.units for one in each), sum(one.shelf_time for one in each)
        return accounts(m, policy.price, Totals(policy.cycle, sold, shelf_time))

    return Function(
        "Write `real_profit(market, people, policy)`: the profit per week when each person keeps "
        "their own costs. `people` is a list of `(w, h_c, s)`, who share the rate `market.lam` "
        "equally. The shop's costs are those of `market`. You may call `evaluate` on a market "
        "of one person, `market.replace(customers=[(w, rate)], h_c=h_c, s=s)`. Each result has "
        "had its `ordering_cost` taken off, but a delivery is paid for only once.",
        (
            "A market cannot have `A=0`. Add each result's `ordering_cost` to its `profit_rate`.",
            "Margins and storage costs add up over people. The delivery is paid for only once.",
        ),
        "Evaluate the policy on each person alone, and put back the order cost that each was "
        "charged.",
        """
        def real_profit(market, people, policy):
            rate, total = market.lam / len(people), 0
            for w, h_c, s in people:
                outcome = evaluate(market.replace(customers=[(w, rate)], h_c=h_c, s=s), policy)
                total += outcome.profit_rate + outcome.ordering_cost
            return total - market.A / policy.cycle
        """,
        cases=cases,
        parts=parts,
        slips={
            "You have paid for a delivery once for each person.": (".A", ".A * len(people)"),
            "That gives everyone the same h_c and s.": (", h_c=h_c, s=s", ""),
            NO_DELIVERY: (".A", ".A * 0"),
        },
        notebook="09_your_class_as_a_market.ipynb",
    )
