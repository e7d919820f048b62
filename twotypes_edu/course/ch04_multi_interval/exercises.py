"""Exercises on shops that close several times in a cycle."""

from ...checking.judges import Calculation, Dice, Function, Task
from ...model.market import Market
from ...model.policy import Policy
from ...presets import MOUNTAIN
from ..ch01_customers.exercises import gap_sales
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import PROFITS, at_all_prices
from ..shared.results import profit_parts


def order_at_a_discount(pick: Dice) -> Task:
    return guess(
        "You cut the price to €6.60, so that households buy in the gaps too. Which order of "
        "the two gaps earns more now?",
        "short first",
        ("long first", "short first", "same"),
        think="Whichever gap comes first delays the other's sales.",
        why="The short gap sells more for each week that it delays the other.",
    )


def holding_with_gaps(pick: Dice) -> Task:
    m, stretch, gap, k = slips.swapped(a_shop(pick)), pick(1, 2, 0.5), pick(2, 1, 1.5), pick(2, 3)
    between = " + ".join(f"D * {stretch + j * gap:g}" for j in range(1, k))
    T = stretch + k * gap
    return Calculation(
        f"Take {given(m, 'w1 w2 lam1 lam2 h_f h_c s')} and a price of {m.w2:g}. The shop is open "
        f"until week {stretch}, then has {k} gaps of length {gap}. What is the storage cost of "
        "one whole cycle?",
        (
            "List every instant at which a batch is sold, and the size of the batch.",
            r"The first batch is $\beta D$. Between two gaps it is $(1 - \beta)D + \beta D = D$.",
            "A unit sold at time $t$ has cost $h_f t$, unless $t = T$.",
        ),
        rf"Only restaurants buy in a gap, and $\beta = {m.beta:g}$. The last batch is not stored.",
        f"""
        D = {m.lam1:g} * min({gap}, ({m.w1:g} - {m.w2:g}) / {m.sigma:g})
        while_open = {m.lam:g} * {stretch}**2 / 2
        batches = {m.beta:g} * D * {stretch} + {between}
        answer = {m.h_f:g} * (while_open + batches)
        """,
        slips={
            slips.BETA: ("batches = ", f"batches = D * {stretch} - "),
            slips.HELD_AT_T: ("batches)", f"batches + {1 - m.beta} * D * {T})"),
            "That is per week. The question asks for a cycle.": ("batches)", f"batches) / {T}"),
        },
        unit="euros a cycle",
        market=m,
    )


def any_profit(pick: Dice) -> Task:
    ordinary = (2, [3]), (0, [2.5, 5]), (1, [2.5, 5]), (1, [3, 1, 2]), (0.5, [1, 8, 0.5, 2])
    bare: list[tuple[int, list[int]]] = [(1, [5]), (0, [5]), (2, []), (2, [0]), (2, [0, 0])]
    return Function(
        "Write `any_profit(market, price, continuous, gaps)`: the profit per week of an open "
        "stretch followed by a list of gaps, which may be empty. It is also tried on lengths "
        "of 0 and prices below 0, so let the same sums run on those. Do not call `evaluate`.",
        (
            "Walk through the gaps, and keep three totals: the time, the units, and the weeks that "
            "those units have spent on the shelf.",
            r"A gap's early buyers, $\beta D$ of them, buy at its start. The rest buy at its end.",
            "The late buyers of the last gap add nothing to the weeks on the shelf.",
        ),
        "Each unit costs $h_f$ times the week in which it is sold, unless that is delivery day.",
        """
        def any_profit(market, price, continuous, gaps):
            m, time = market, continuous
            units = sum(rate for w, rate in m.customers if w >= price) * continuous
            shelf_weeks = units * continuous / 2
            for number, gap in enumerate(gaps, 1):
                sold = gap_sales(m, price, gap)
                units += sold
                shelf_weeks += m.beta * sold * time
                time += gap
                if number < len(gaps):
                    shelf_weeks += (1 - m.beta) * sold * time
            return ((price - m.c) * units - m.h_f * shelf_weeks - m.A) / time
        """,
        cases=lambda: at_all_prices((MOUNTAIN, 10.625, 0, [5, 5]), *ordinary, *bare, lowest=-2),
        parts=lambda _, *case: profit_parts(*case),
        slips={
            slips.PER_CYCLE: (" / time", ""),
            slips.HELD_AT_T: ("number < len(gaps)", "True"),
            "Late buyers of every gap but the last take stored sacks.": ("< len(gaps)", "< 0"),
            **slips.OF_OPENING,
        },
        banned=PROFITS,
        notebook="04_multi_interval_policies.ipynb",
        needs=[gap_sales],
    )


def five_sale_days(pick: Dice) -> Task:
    return guess(
        "The yard goes from two sale days in its ten weeks to five. Shorter gaps let it charge "
        "more, and still keep every restaurant. What happens to its profit?",
        "falls",
        think="Ask where the wood lies between sale days, and whether households still buy.",
        why="More wood waits in the yard's shed, and the higher price drives the households away.",
    )


def sale_day_profit(pick: Dice) -> Task:
    gap, A, rate = pick(4, 5, 6), pick(600, 500, 400), pick(20, 30, 25)
    m = Market(12, 11, rate, 5, 2, A, 1, 0.625, 2.5)
    policy = Policy(12 - gap / 2, gaps=[gap, gap])
    own = {
        slips.NO_STORAGE: ("* 1 -", "* 0 -"),
        "You have stored the whole load. Half of it is sold on delivery day.": ("* 1 -", "* 2 -"),
    }
    return Calculation(
        f"Another yard has {given(m, 'w1 w2 lam1 lam2 c A h_f sigma beta')}. It takes a delivery "
        f"every {2 * gap} weeks, and sells at €{policy.price:g} on that day and on one more, "
        f"{gap} weeks later. What is its profit per week?",
        (
            "Find each type's patience, and then the sales $D$ of one gap.",
            "The second sale day serves the first gap's late buyers and the second's early ones: "
            "$D$ sacks in all. Only those are stored.",
        ),
        "A cycle sells $2D$ sacks, and $D$ of them lie in the shed for one gap.",
        f"""
        D = {rate} * {gap} + 5 * (11 - {policy.price:g}) / 0.5
        answer = (2 * D * ({policy.price:g} - 2) - D * {gap} * 1 - {A}) / {2 * gap}
        """,
        slips=slips.of_profit(m, policy) | own,
        market=m,
    )


def customers_who_wait(pick: Dice) -> Task:
    return guess(
        "The villagers learn to do without: waiting now costs them only €0.10 a week, less than "
        "storing. What happens to the number of gaps in the best policy?",
        "falls",
        think="Ask at which end of a gap most of its sacks now leave the shed.",
        why="Gaps have become cheap, and only the last one lets its late buyers skip the shed.",
    )
