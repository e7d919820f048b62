"""Exercises on markets with more than two types."""

from typing import Any

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.market import costs_of
from ...model.mixed import MixedMarket
from ...model.policy import Policy
from ...model.profit import demand
from ...presets import shop
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import Cases, many_markets
from ..shared.results import profit


def _with(m: Any, *more: tuple[float, float]) -> MixedMarket:
    return MixedMarket([*m.customers, *more], **costs_of(m))


def a_poorer_type(pick: Dice) -> Task:
    return guess(
        "A third type comes to our shop: 10 customers a week who would pay up to 5 euros. A unit "
        "still costs the shop 4. What happens to the best profit?",
        "stays",
        think="There is one price for all. Ask what a margin of €1 could bring in at most.",
        then="Then set that against the cost of deliveries and storage.",
        why="The shop can keep its old policy. A margin of €30 a week cannot even cover deliveries "
        "and storage, so it ignores the newcomers.",
        market=shop,
    )


def three_type_sales(pick: Dice) -> Task:
    base, gap, price = a_shop(pick), pick(4, 5, 6), pick(12, 12.5)
    w, rate = pick(13.2, 13.5, 13), pick(10, 5, 20)
    m = _with(base, (w, rate))
    listed = ", ".join(f"({w:g}, {rate:g})" for w, rate in m.customers)
    terms = (
        f"{rate:g} * min({gap}, max({w:g} - {price}, 0) / {m.sigma:g})" for w, rate in m.customers
    )
    return Calculation(
        rf"Three types have $(w, \lambda)$ = {listed}, and {given(m, 'sigma')}. How many units "
        f"does a gap of {gap} weeks sell at a price of {price}?",
        (r"Find $\Delta_i$ for each type.", r"$D(x) = \sum_i \lambda_i\min(x, \Delta_i)$."),
        "The sum just has one more term.",
        "answer = (\n    " + "\n    + ".join(terms) + "\n)",
        slips={
            slips.LOST_COUNTED: demand(m, price) * gap,
            slips.NEGATIVE_SALES: (", 0)", ", -1e9)"),
        },
        unit="sacks",
        market=m,
    )


def place_of_the_long_gap(pick: Dice) -> Task:
    return guess(
        "The cost of a delivery rises to €585. The shop now sells only on sale days, with three "
        "short gaps and one long one. Where in the cycle does it put the long gap?",
        "last",
        ("first", "in the middle", "last"),
        think="A gap keeps all the later sales waiting on the shelf.",
        about="(long )?gap",
        why="The order does not change what is sold, and the short gaps empty the shelf faster.",
    )


def unequal_gaps(pick: Dice) -> Task:
    def test(market: MixedMarket) -> tuple[bool, str]:
        from ...optimize.numerical.driver import search  # which loads numpy

        found = search(market)
        if found.policy is None:
            return False, str(found)
        gaps = [gap for gap, _ in found.policy._runs]
        faults = [] if found.policy.continuous else ["It has no open stretch."]
        if found.policy.k < 2:
            faults.append(f"It has {'only one' if gaps else 'no'} gap, and needs two or more.")
        elif max(gaps) <= 1.01 * min(gaps):
            faults.append("Its gaps are equal, to within 1%.")
        return not faults, " ".join([*faults, str(found)])

    return Design(
        "Find a `MixedMarket` for which `search` returns an open stretch followed by gaps of "
        "unequal lengths. Start from `MixedMarket([(8, 20), (7.95, 6.4), (7.8, 2.6)], c=0, A=600, "
        "h_f=1, h_c=0.83, s=2.7)`, in which one number needs changing.",
        (
            "A second gap pays only late in a long cycle, when storage has eaten the margin.",
            "Raise $A$ until little profit is left.",
        ),
        "The open stretch serves all three types, the short gap the top two, and the long gap "
        "mainly the top one.",
        """
        customers = [(8, 20), (7.95, 6.4), (7.8, 2.6)]
        answer = MixedMarket(customers, c=0, A=850, h_f=1, h_c=0.83, s=2.7)
        """,
        test=test,
    )


def gaps_for_many_types(pick: Dice) -> Task:
    return guess(
        "You go from 5 types to 40. What happens to the number of gaps in the best policy?",
        "stays",
        think="Recall why one gap is enough when most buyers come late. Does that count the types?",
        why="When most of a gap's buyers come late, one gap is enough for any number of types.",
    )


def wider_spread(pick: Dice) -> Task:
    return guess(
        "The average value is only €9. The spread now widens from 2 to 5. What happens to the best "
        "profit?",
        "rises",
        think="The shop need not sell to the average customer.",
        why="The shop lives on its richer customers, and they become richer.",
    )


def linear_demand(pick: Dice) -> Task:
    rate, top, price, T = pick(40, 60, 80), pick(20, 25), pick(13, 14, 15), pick(2, 3, 2.5)
    costs = costs_of(shop)
    m = MixedMarket.from_distribution(lambda w: min(w / top, 1), rate=rate, types=100, **costs)
    return Calculation(
        f"{rate} customers a week have values spread evenly from 0 to {top}, and "
        f"{given(m, 'c A h_f')}. The shop is always open at price {price}, and orders every {T} "
        "weeks. What is its profit per week?",
        (
            r"The demand rate is $\lambda(1 - F(p))$.",
            "From there it is an always-open shop: take off storage and ordering.",
        ),
        "Find the demand at this price, then subtract storage and ordering.",
        f"""
        demand = {rate} * (1 - {price} / {top})
        answer = demand * ({price} - 4) - 2 * demand * {T} / 2 - 100 / {T}
        """,
        slips={
            slips.PER_CYCLE: profit(m, Policy(price, T)) * T,
            "F(p) is the share who will not pay p. You need 1 − F(p).": ("(1 - ", "("),
        },
        market=m,
    )


def best_always_open(pick: Dice) -> Task:
    def cases() -> Cases:
        for m, random in many_markets(25):
            more = [(random.randint(3, 17), random.randint(1, 10)) for _ in range(3)]
            yield (_with(m, *more),)

    last = "max(best, ", "("  # keeps the lowest price, whatever came before
    return Function(
        "Write `best_always_open(market)`: the most that an always-open shop can earn per week "
        "in a `MixedMarket`, or 0 if it had better stay closed. `market.customers` lists the "
        "$(w, \\lambda)$ pairs, highest $w$ first. Do not call `search`.",
        (
            "The best price equals one of the types' values. Why?",
            "Walk down the list, adding up the rates, and use the EOQ profit at each price.",
        ),
        "Between two values, raising the price loses nobody. So only the values need trying.",
        """
        def best_always_open(market):
            best = demand = 0
            for w, rate in market.customers:
                demand += rate
                costs = (2 * demand * market.h_f * market.A) ** 0.5
                best = max(best, demand * (w - market.c) - costs)
            return best
        """,
        cases=cases,
        slips={"That serves every type. A higher price that drops some may earn more.": last},
        banned="search always_open",
    )
