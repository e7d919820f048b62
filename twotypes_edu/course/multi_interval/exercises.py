"""Exercises on shops that close several times in a cycle."""

from itertools import product

from ...exercises.judges import Calculation, Design, Function, Prediction
from ...exercises.task import Dice, Part, Task
from ...model.market import AnyMarket, Market
from ...model.policy import Policy
from ...model.profit import evaluate, profit_rate
from ...optimize.solver import best_at_w2, solve
from ...presets import shop, table1
from ..material import (
    BETA,
    HELD_AT_T,
    LIBRARYS_PROFIT,
    PER_CYCLE,
    TRENDS,
    Cases,
    a_shop,
    direction,
    edge_cases,
    given,
    guess,
    held_at_end,
    many_markets,
    price_slips,
    price_to_try,
    profit,
    profit_slips,
    swapped,
)
from ..words import verdict
from . import MOUNTAIN, NOTEBOOK


def order_at_a_discount(pick: Dice) -> Task:
    m = shop.replace(h_f=0.25, beta=0.8)
    moved = direction(*(profit(m, Policy(6.6, gaps=[x, 7 - x, 7])) for x in (4.9, 2.1)))
    names = {"falls": "long first", "rises": "short first", "stays": "same"}
    return guess(
        "You cut the price to €6.60, so that households buy in the gaps too. Which order of "
        "the two gaps earns more now?",
        names[moved],
        names.values(),
        "Whichever gap comes first delays the other's sales.",
        why="The short gap sells more for each week that it delays the other.",
    )


def order_of_gaps(pick: Dice) -> Task:
    rising, falling = (profit(shop, Policy(6.6, gaps=gaps)) for gaps in ([0.5, 2, 7], [2, 0.5, 7]))
    orders = {"rises": "long first", "falls": "short first", "stays": "same"}
    return Task(
        "At a price of 6.6, our shop will have a gap of half a week and a gap of 2 weeks, and "
        "then a last gap of 7. Which order of the first two earns more?",
        Prediction(
            orders[direction(rising, falling)],
            {
                "short first": "Short first is never worse, but is it better here? That needs the "
                "short gap to sell more units for each week that it lasts.",
                "long first": "A longer gap never sells more units per week, so it never gains by "
                "going first.",
                "same": "The sales are the same, but the units wait for different times.",
            },
            why="Neither gap loses anyone, so both sell at the same rate, and the delays cancel.",
        ),
        (
            "The order does not change what is sold, only when.",
            r"Find $\Delta_2$, and compare $D(x)/x$ for the two gaps.",
        ),
        r"Here $\Delta_2 = 2$, so neither gap loses anyone, and both sell 20 units a week.",
        'answer = "same"',
        shop,
    )


def holding_with_gaps(pick: Dice) -> Task:
    m, stretch, gap, k = swapped(a_shop(pick)), pick(1, 2, 0.5), pick(2, 1, 1.5), pick(2, 3)
    assert isinstance(m, Market)
    policy = Policy(m.w2, stretch, [gap] * k)
    between = " + ".join(f"D * {stretch + j * gap:g}" for j in range(1, k))
    rate, T = evaluate(m, policy).holding_cost, policy.cycle
    return Task(
        f"Take {given(m, 'w1 w2 lam1 lam2 h_f h_c s')} and a price of {m.w2:g}. The shop is open "
        f"until week {stretch}, then has {k} gaps of length {gap}. What is the holding cost of "
        "one whole cycle?",
        Calculation(
            rate * T,
            {
                BETA: evaluate(swapped(m), policy).holding_cost * T,
                HELD_AT_T: (rate + held_at_end(m, m.w2, policy.gaps)) * T,
                "That is the cost per week. The question asks for a whole cycle.": rate,
            },
            unit="euros a cycle",
        ),
        (
            "List every instant at which a batch is sold, and the size of the batch.",
            r"The first batch is $\beta D$. Between two gaps it is $(1 - \beta)D + \beta D = D$.",
            "A unit sold at time $t$ has cost $h_f t$, unless $t = T$.",
        ),
        rf"Only restaurants buy in the gaps, and $\beta = {m.beta:g}$. The last batch is not held.",
        f"""
        D = {m.lam1:g} * min({gap}, ({m.w1:g} - {m.w2:g}) / {m.sigma:g})
        while_open = {m.lam:g} * {stretch}**2 / 2
        batches = {m.beta:g} * D * {stretch} + {between}
        answer = {m.h_f:g} * (while_open + batches)
        """,
        m,
    )


def best_number_of_gaps(pick: Dice) -> Task:
    return guess(
        r"$\beta$ rises from 0.7 to 0.9, with $\sigma$ fixed. What happens to V9's best number of "
        "gaps?",
        direction(*(best_at_w2(table1(beta)).k or 0 for beta in (0.7, 0.9))),
        TRENDS,
        "Ask what one more gap saves, and what it costs.",
        about="number( of gaps)?",
        why="With more buyers at its start, each gap saves more storage.",
    )


def three_gaps(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        best = solve(market)
        if best.policy is None:
            return False, verdict(best)
        report = f"{verdict(best)} It has k = {best.k}."
        if market.beta <= 0.5:
            return False, f"{report} Several gaps need β > ½."
        return best.k == 3, report if best.k == 3 else f"{report} You need k = 3."

    return Task(
        "Find a market of your own whose best policy has exactly three gaps. "
        "`presets.won_by(9)` is a good place to start.",
        Design(Market, test),
        (
            r"A profitable staircase needs $\beta > (1 + \lambda_2/\lambda_1)/2$.",
            "More gaps pay when the profit is thin and type 2 is rare. Lower `lam2`, or raise `A`.",
        ),
        "In `presets.won_by(9)` two gaps are best. A thinner profit makes a third worthwhile.",
        "answer = presets.won_by(9).replace(A=170)",
    )


def any_profit(pick: Dice) -> Task:
    def cases() -> Cases:
        for index, (m, random) in enumerate(many_markets()):
            price = price_to_try(m, random, index)
            gaps = [round(0.1 + 3 * random.random(), 1) for _ in range((index + 2) % 5)]
            yield m, price, round(0.1 + 3 * random.random(), 1) if index % 5 != 1 else 0, gaps
        yield from edge_cases((2, []), (2, [0]), (2, [0, 0]), *product((0, 1), ([5], [2.5, 5])))

    def model(m: AnyMarket, price: float, continuous: float, gaps: list[float]) -> float:
        return float(profit_rate(m, price, continuous, [(gap, 1) for gap in gaps]))

    return Task(
        "Write `any_profit(market, price, continuous, gaps)`: the profit per week of an open "
        "stretch followed by a list of gaps, which may be empty. Chapter 5 will also try lengths "
        "of 0 and prices below 0, so let the same sums run on those. Do not call `evaluate`.",
        Function(
            model,
            cases,
            {
                PER_CYCLE: lambda m, *plan: model(m, *plan) * (plan[1] + sum(plan[2])),
                HELD_AT_T: lambda m, *plan: model(m, *plan) - held_at_end(m, plan[0], plan[2]),
                BETA: lambda m, *plan: model(swapped(m), *plan),
                **price_slips(model),
            },
            banned=LIBRARYS_PROFIT,
        ),
        (
            "Walk through the gaps, and keep three totals: the time, the units, and the weeks that "
            "those units have spent on the shelf.",
            r"A gap's early buyers, $\beta D$ of them, buy at its start. The rest buy at its end.",
            "The late buyers of the last gap add nothing to the weeks on the shelf.",
        ),
        "Each unit costs $h_f$ times the week in which it is sold, unless that is delivery day.",
        """
        def answer(market, price, continuous, gaps):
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
        part=Part("any_profit", NOTEBOOK, needs=("gap_sales",)),
    )


def best_k(pick: Dice) -> Task:
    def cases() -> list[tuple[Market]]:
        markets = [table1(beta) for beta in (0.55, 0.65, 0.7, 0.8, 0.9, 0.95)]
        close = table1(0.9).replace(w1=7.71, A=575)
        return [(m,) for m in markets + [close.replace(lam2=x) for x in (1.0, 0.3, 0.1, 0.05)]]

    def model(m: Market) -> float:
        return best_at_w2(m).k or 0

    return Task(
        "Write `best_k(market)`: the number of gaps, 1 or more, that is best within V9. You may "
        "call `candidate(market, 9, k)`, whose `.feasible` is false once $k$ gaps no longer fit.",
        Function(
            model,
            cases,
            {
                "Your loop stops too soon. The best k has no fixed limit.": lambda m: min(
                    model(m), 10
                ),
                "Your loop stops too soon: the best k can be in the dozens.": lambda m: min(
                    model(m), 9
                ),
                "Count from k = 1: a position in a list is one less than k.": lambda m: (
                    model(m) - 1
                ),
            },
            banned="solve candidates best_at_w2 v9",
        ),
        (
            "Try $k = 1, 2, 3, \\ldots$ and remember the best.",
            "Do not choose a largest $k$ yourself. Loop while the candidate is feasible.",
        ),
        "The feasible values of $k$ run from 1 up to a limit that depends on the market.",
        """
        def answer(market):
            profits = {}
            k = 1
            while (option := candidate(market, 9, k)).feasible:
                profits[k] = option.profit_rate
                k += 1
            return max(profits, key=profits.get)
        """,
    )


def five_sale_days(pick: Dice) -> Task:
    m = MOUNTAIN
    two, five = (profit(m, Policy(m.w1 - m.sigma * 10 / k, gaps=[10 / k] * k)) for k in (2, 5))
    return guess(
        "The yard goes from two sale days in its ten weeks to five. Shorter gaps let it charge "
        "more, and still keep every restaurant. What happens to its profit?",
        direction(two, five),
        TRENDS,
        "Ask where the wood lies between sale days, and whether households still buy.",
        about="profit",
        why="More wood waits in the yard's shed, and the higher price drives the households away.",
    )


def sale_day_profit(pick: Dice) -> Task:
    gap, A, rate = pick(4, 5, 6), pick(600, 500, 400), pick(20, 30, 25)
    m = Market(12, 11, rate, 5, 2, A, 1, 0.625, 2.5)
    policy = Policy(12 - gap / 2, gaps=[gap, gap])
    outcome = evaluate(m, policy)
    right, storage = outcome.profit_rate, outcome.holding_cost
    slips = {
        "You have left out storage. The second sale day's sacks wait in the shed.": right + storage,
        "You have stored the whole load. Half of it is sold on delivery day.": right - storage,
    }
    return Task(
        f"Another yard has {given(m, 'w1 w2 lam1 lam2 c A h_f sigma beta')}. It takes a delivery "
        f"every {2 * gap} weeks, and sells at €{policy.price:g} on that day and on one more, "
        f"{gap} weeks later. What is its profit per week?",
        Calculation(right, profit_slips(m, policy) | slips),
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
        m,
    )


def customers_who_wait(pick: Dice) -> Task:
    return guess(
        "The villagers learn to do without: waiting now costs them only €0.10 a week, less than "
        "storing. What happens to the number of gaps in the best policy?",
        direction(*(solve(m).k or 0 for m in (MOUNTAIN, MOUNTAIN.replace(s=0.1)))),
        TRENDS,
        "Ask at which end of a gap most of its sacks now leave the shed.",
        about="number( of gaps)?",
        why="Gaps have become cheap, and only the last one lets its late buyers skip the shed.",
    )
