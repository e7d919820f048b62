"""Exercises on markets with more than two types.

A type is a group of customers who would pay up to w, and of whom λ come each week. A gap is a
period in which the shop is closed.

Each public function makes one exercise. `pick` chooses among numbers, so that an exercise can vary.
`code` is the worked answer. `slips` are the usual mistakes: each reply to the student goes with a
wrong number, or with an `Edit` of the worked answer that makes the mistake. In a `guess`,
`about` is a pattern for the words that a student may type before an option.
"""

from collections.abc import Sequence
from functools import cache

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.market import Market, costs_of
from ...model.mixed import MixedMarket
from ...model.policy import Policy
from ...model.profit import demand
from ...presets import shop
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import Cases, many_markets
from ..shared.results import profit
from ..shared.slips import Edit


def _with_more_types(market: Market, more: Sequence[tuple[float, float]]) -> MixedMarket:
    """`market` with `more` types of customer, each given as its (w, λ)."""
    return MixedMarket([*market.customers, *more], **costs_of(market))


def a_poorer_type(pick: Dice) -> Task:
    return guess(
        "A third type comes to our shop: 10 customers a week who would pay up to 5 euros. A "
        "unit still costs the shop 4. What happens to the best profit?",
        right="stays",
        think="All customers pay one price. What is the most that a margin of €1 could earn?",
        then="Compare that with the costs of ordering and holding.",
        why=(
            "The shop can use its old policy. A margin of €30 a week cannot even cover ordering "
            "and holding, so the shop does not serve the new type."
        ),
        market=shop,
    )


def three_type_sales(pick: Dice) -> Task:
    two_types = a_shop(pick)
    gap = pick(4, 5, 6)
    price = pick(12, 12.5)
    third_value = pick(13.2, 13.5, 13)
    third_rate = pick(10, 5, 20)
    market = _with_more_types(two_types, [(third_value, third_rate)])

    listed = ", ".join(f"({w:g}, {rate:g})" for w, rate in market.customers)
    terms = []
    for w, rate in market.customers:
        patience = f"max({w:g} - {price}, 0) / {market.sigma:g}"  # Δ, in weeks
        terms.append(f"{rate:g} * min({gap}, {patience})")
    return Calculation(
        rf"Three types have $(w, \lambda)$ = {listed}, and {given(market, 'sigma')}. "
        f"How many units does a gap of {gap} weeks sell at a price of {price}?",
        hints=(r"Find $\Delta_i$ for each type.", r"$D(x) = \sum_i \lambda_i\min(x, \Delta_i)$."),
        reasoning="The sum just has one more term.",
        code="answer = (\n    " + "\n    + ".join(terms) + "\n)",
        slips={
            slips.LOST_COUNTED: demand(market, price) * gap,
            slips.NEGATIVE_SALES: Edit(old=", 0)", new=", -1e9)"),  # max() then has no effect
        },
        unit="sacks",
        market=market,
    )


def place_of_the_long_gap(pick: Dice) -> Task:
    return guess(
        "The cost of a delivery rises to €585. The shop now sells only on selling days, "
        "with three short gaps and one long one. Where in the cycle does it put the long "
        "gap?",
        right="last",
        options=("first", "in the middle", "last"),
        think="A gap delays all the later sales, and the shop must hold those units.",
        about="(long )?gap",
        why=(
            "The order does not change what is sold, and the short gaps reduce the inventory "
            "faster."
        ),
    )


def _what_is_missing(policy: Policy) -> list[str]:
    """A sentence on each way in which `policy` is not an open period with unequal gaps."""
    faults = []
    if not policy.continuous:
        faults.append("It has no open period.")
    lengths = [length for length, _count in policy._runs]  # one for each run of equal gaps
    if policy.k == 0:  # k is the number of gaps
        faults.append("It has no gap, and needs two or more.")
    elif policy.k == 1:
        faults.append("It has only one gap, and needs two or more.")
    elif max(lengths) <= 1.01 * min(lengths):
        faults.append("Its gaps are equal, to within 1%.")
    return faults


def unequal_gaps(pick: Dice) -> Task:
    def test(market: MixedMarket) -> tuple[bool, str]:
        """Whether the best policy has an open period and unequal gaps, and a report."""
        from ...optimize.numerical.driver import search  # imported late, because it loads numpy

        found = search(market)
        if found.policy is None:
            return False, str(found)
        faults = _what_is_missing(found.policy)
        return not faults, " ".join([*faults, str(found)])

    return Design(
        "Find a `MixedMarket` for which `search` returns an open period followed by gaps of "
        "unequal lengths. Start from `MixedMarket([(8, 20), (7.95, 6.4), (7.8, 2.6)], c=0, "
        "A=600, h_f=1, h_c=0.83, s=2.7)`, in which one number needs changing.",
        hints=(
            (
                "A second gap is profitable only late in a long cycle, when holding has used up "
                "most of the margin."
            ),
            "Raise $A$ until little profit is left.",
        ),
        reasoning=(
            "The open period serves all three types. The short gap serves the top two, and "
            "the long gap serves mainly the top one."
        ),
        code="""
        customers = [(8, 20), (7.95, 6.4), (7.8, 2.6)]
        answer = MixedMarket(customers, c=0, A=850, h_f=1, h_c=0.83, s=2.7)
        """,
        test=test,
    )


def gaps_for_many_types(pick: Dice) -> Task:
    return guess(
        "You go from 5 types to 40. What happens to the number of gaps in the best policy?",
        right="stays",
        think=(
            "Why is one gap enough when most buyers buy late? Does that reason depend on the "
            "number of types?"
        ),
        why="When most of a gap's buyers come late, one gap is enough for any number of types.",
    )


def wider_spread(pick: Dice) -> Task:
    return guess(
        "The average willingness to pay is only €9. The spread now widens from 2 to 5. What "
        "happens to the best profit?",
        right="rises",
        think="The shop need not sell to the average customer.",
        why=(
            "The shop sells only to the customers with a high willingness to pay, and theirs "
            "becomes even higher."
        ),
    )


@cache
def _evenly_spread(rate: float, highest: float) -> MixedMarket:
    """Our shop, with `rate` customers a week whose values are spread evenly from 0 to `highest`."""

    def share_below(w: float) -> float:
        return min(w / highest, 1)

    return MixedMarket.from_distribution(share_below, rate=rate, types=100, **costs_of(shop))


def linear_demand(pick: Dice) -> Task:
    rate = pick(40, 60, 80)
    top = pick(20, 25)
    price = pick(13, 14, 15)
    cycle = pick(2, 3, 2.5)
    market = _evenly_spread(rate, highest=top)  # c = 4, h_f = 2 and A = 100, as in `code` below
    return Calculation(
        f"{rate} customers a week have a willingness to pay that is spread evenly from 0 to "
        f"{top}, and {given(market, 'c A h_f')}. The shop is always open at price {price}, "
        f"and orders every {cycle} weeks. What is its profit per week?",
        hints=(
            r"The demand rate is $\lambda(1 - F(p))$.",
            "The rest is as for any always-open shop: subtract the costs of holding and ordering.",
        ),
        reasoning=(
            "Find the demand at this price. Then subtract the costs of holding and ordering."
        ),
        code=f"""
        demand = {rate} * (1 - {price} / {top})
        answer = demand * ({price} - 4) - 2 * demand * {cycle} / 2 - 100 / {cycle}
        """,
        slips={
            slips.PER_CYCLE: profit(market, Policy(price, continuous=cycle)) * cycle,
            "F(p) is the share who will not pay p. You need 1 − F(p).": Edit(old="(1 - ", new="("),
        },
        market=market,
    )


def best_always_open(pick: Dice) -> Task:
    def cases() -> Cases:
        for market, random in many_markets(25):
            more_types = []
            for _ in range(3):
                value = random.randint(3, 17)
                rate = random.randint(1, 10)
                more_types.append((value, rate))
            yield (_with_more_types(market, more_types),)

    lowest_price_only = (
        "That serves every type. A higher price that loses some types may earn more."
    )
    return Function(
        "Write `best_always_open(market)`: the most that an always-open shop can earn per "
        "week in a `MixedMarket`, or 0 if it should stay closed. `market.customers` lists "
        r"the $(w, \lambda)$ pairs, highest $w$ first. Do not call `search`.",
        hints=(
            "The best price equals one type's willingness to pay. Why?",
            "Go through the list and add up the rates. Calculate the EOQ profit at each price.",
        ),
        reasoning=(
            "Between two types, a higher price loses no customer. So only the types' own "
            "values need to be tried."
        ),
        code="""
        def best_always_open(market):
            best = demand = 0
            for w, rate in market.customers:
                demand += rate
                costs = (2 * demand * market.h_f * market.A) ** 0.5
                best = max(best, demand * (w - market.c) - costs)
            return best
        """,
        cases=cases,
        slips={lowest_price_only: Edit(old="max(best, ", new="(")},
        banned="search always_open",
    )
