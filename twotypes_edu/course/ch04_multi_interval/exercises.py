"""Exercises on shops that close several times in a cycle.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to the wrong answer, or to an
`Edit(old, new)` of the worked `code`. A student's function is tried on the arguments in `cases`.
If it fails, `parts` explains the right result.
`banned` names the library functions that it may not call. `needs` lists the earlier exercises
whose functions it calls, and later chapters look for it in `notebook`.
`at_all_prices` makes cases: it combines the given `schedules` with many markets and prices.

The module `slips` has replies that several exercises share. For example, `slips.HELD_AT_T` is the
reply to a student who charges a holding cost on the sales at the very end of the cycle.

A gap is a period in which the shop is closed. D is the number of units that one gap sells.
"""

from ...checking.judges import Calculation, Dice, Function, Task
from ...model.display import price
from ...model.market import Market
from ...model.policy import Policy
from ...presets import MOUNTAIN
from ..ch01_customers.exercises import gap_sales
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import PROFITS, Cases, at_all_prices
from ..shared.results import profit_parts
from ..shared.slips import Edit


def order_at_a_discount(pick: Dice) -> Task:
    return guess(
        "You cut the price to €6.60, so that households buy in the gaps too. Which order of "
        "the two gaps earns more now?",
        right="short first",
        options=("long first", "short first", "same"),
        think="The first gap delays the sales of the second.",
        why="The short gap has more sales per week, so it should not be delayed.",
    )


def holding_with_gaps(pick: Dice) -> Task:
    # h_c and s change places, so most customers buy early.
    market = slips.with_costs_swapped(a_shop(pick))
    open_weeks = pick(1, 2, 0.5)
    gap = pick(2, 1, 1.5)
    k = pick(2, 3)
    cycle = open_weeks + k * gap
    sale_times = [open_weeks + gaps_before * gap for gaps_before in range(1, k)]
    between_gaps = " + ".join(f"D * {time:g}" for time in sale_times)
    last_batch = f"{1 - market.beta} * D * {cycle}"
    per_week = "That is the cost per week. The question asks for the cost of a whole cycle."
    return Calculation(
        f"Take {given(market, 'w1 w2 lam1 lam2 h_f h_c s')} and a price of {market.w2:g}. "
        f"The shop is open until week {open_weeks}, then has {k} gaps of length {gap}. What is "
        "the holding cost of one whole cycle?",
        hints=(
            "List every time at which the shop sells a batch, and the size of that batch.",
            r"The first batch is $\beta D$. Between two gaps it is $(1 - \beta)D + \beta D = D$.",
            "A unit sold at time $t$ has cost $h_f t$, unless $t = T$.",
        ),
        reasoning=(
            rf"Only restaurants buy in a gap, and $\beta = {market.beta:g}$. The shop does "
            "not hold the last batch."
        ),
        code=f"""
        D = {market.lam1:g} * min({gap}, ({market.w1:g} - {market.w2:g}) / {market.sigma:g})
        while_open = {market.lam:g} * {open_weeks}**2 / 2
        batches = {market.beta:g} * D * {open_weeks} + {between_gaps}
        answer = {market.h_f:g} * (while_open + batches)
        """,
        slips={
            # A student who swaps β and 1 − β has a first batch of D − βD.
            slips.BETA: Edit("batches = ", f"batches = D * {open_weeks} - "),
            slips.HELD_AT_T: Edit("batches)", f"batches + {last_batch})"),
            per_week: Edit("batches)", f"batches) / {cycle}"),
        },
        unit="euros a cycle",
        market=market,
    )


def any_profit(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market, a price, an open period and the gaps."""
        schedules: list[tuple[float, list[float]]] = [  # an open period and its gaps
            (2, [3]),
            (0, [2.5, 5]),
            (1, [2.5, 5]),
            (1, [3, 1, 2]),
            (0.5, [1, 8, 0.5, 2]),
            (1, [5]),
            (0, [5]),
            (2, []),
            (2, [0]),
            (2, [0, 0]),
        ]
        example = MOUNTAIN, 10.625, 0, [5, 5]  # the first case, which the chapter works through
        return at_all_prices(example, schedules, lowest_price=-2)

    def parts(
        profit: float, market: Market, price: float, continuous: float, gaps: list[float]
    ) -> str:
        """How the right `profit` comes about, for a student whose function gives another."""
        return profit_parts(market, price, continuous, gaps)

    no_late_storage = "The shop holds the late buyers' sacks in every gap except the last."
    return Function(
        "Write `any_profit(market, price, continuous, gaps)`: the profit per week of an "
        "open period followed by a list of gaps. The list may be empty. Use the same "
        "calculation for lengths of 0 and for prices below 0. Do not call `evaluate`.",
        hints=(
            (
                "Go through the gaps in order. Record three totals: the time, the units sold, "
                "and the weeks for which those units were held."
            ),
            r"A gap's early buyers, $\beta D$ of them, buy at its start. The rest buy at its end.",
            "The shop does not hold the units of the last gap's late buyers.",
        ),
        reasoning=(
            "Each unit costs $h_f$ times the week in which it is sold, unless that is delivery day."
        ),
        code="""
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
        cases=cases,
        parts=parts,
        slips={
            slips.PER_CYCLE: Edit(" / time", ""),
            slips.HELD_AT_T: Edit("number < len(gaps)", "True"),
            no_late_storage: Edit("< len(gaps)", "< 0"),
            **slips.OF_OPENING,  # the usual mistakes in any policy that has an open period
        },
        banned=PROFITS,
        notebook="04_multi_interval_policies.ipynb",
        needs=[gap_sales],
    )


def five_sale_days(pick: Dice) -> Task:
    return guess(
        "The mountain shop goes from two selling days in its ten weeks to five. With "
        "shorter gaps it can charge more, and still serve every restaurant. What happens to "
        "its profit?",
        right="falls",
        think="Who holds the wood between selling days? Do the households still buy?",
        why="The shop holds more wood, and the households no longer buy at the higher price.",
    )


def sale_day_profit(pick: Dice) -> Task:
    gap = pick(4, 5, 6)
    A = pick(600, 500, 400)
    rate = pick(20, 30, 25)
    market = Market(w1=12, w2=11, lam1=rate, lam2=5, c=2, A=A, h_f=1, h_c=0.625, s=2.5)
    cycle = 2 * gap
    policy = Policy(price=12 - gap / 2, gaps=[gap, gap])  # the price is w1 − σ·gap
    all_stored = (
        "You have charged a holding cost on the whole delivery. Half of it is sold on delivery day."
    )
    own_slips = {  # in the worked code, "* 1" is the holding cost h_f
        slips.NO_STORAGE: Edit("* 1 -", "* 0 -"),
        all_stored: Edit("* 1 -", "* 2 -"),
    }
    return Calculation(
        f"Another shop has {given(market, 'w1 w2 lam1 lam2 c A h_f sigma beta')}. It takes a "
        f"delivery every {cycle} weeks, and sells at {price(policy.price)} on that day and "
        f"on one more day, {gap} weeks later. What is its profit per week?",
        hints=(
            "Find each type's patience, and then the sales $D$ of one gap.",
            (
                "The second selling day serves the late buyers of the first gap and the early "
                "buyers of the second. That is $D$ sacks, and the shop holds only those."
            ),
        ),
        reasoning=(
            "A cycle sells $2D$ sacks. The shop holds $D$ of them for the length of one gap."
        ),
        code=f"""
        D = {rate} * {gap} + 5 * (11 - {policy.price:g}) / 0.5
        answer = (2 * D * ({policy.price:g} - 2) - D * {gap} * 1 - {A}) / {cycle}
        """,
        slips=slips.of_profit(market, policy) | own_slips,
        market=market,
    )


def customers_who_wait(pick: Dice) -> Task:
    return guess(
        "Waiting now costs the customers only €0.10 a week, which is less than their "
        "holding cost. What happens to the number of gaps in the best policy?",
        right="falls",
        think="At which end of a gap are most of its sacks now sold?",
        why="Most customers now buy late. The shop must hold their sacks, except in the last gap.",
    )
