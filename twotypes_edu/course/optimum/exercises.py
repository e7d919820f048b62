"""Exercises on which family wins where, and who gains."""

from itertools import pairwise, product
from typing import Any

from ...exercises.judges import Calculation, Design, Function, Prediction
from ...exercises.task import Dice, Part, Task
from ...model.display import number
from ...model.market import Market
from ...model.policy import Policy
from ...model.profit import evaluate, profit_rate
from ...optimize.solver import best_of, solve
from ...optimize.welfare import plain_eoq, welfare
from ...presets import shop, won_by
from ..material import (
    LIBRARYS_SOLVERS,
    PER_CYCLE,
    TRENDS,
    Cases,
    a_shop,
    direction,
    given,
    guess,
    last_where,
    many_markets,
    policy_of,
)
from ..multi_interval import MOUNTAIN
from ..words import verdict
from . import NOTEBOOK


def few_households(pick: Dice) -> Task:
    return guess(
        "Households become rare: 3 a week instead of 15. Which family takes over from V7?",
        f"V{solve(shop.replace(lam2=3)).number}",
        ("V1", "V4", "V8", "V10"),
        "Use the table of decisions. Which of the two decisions depends on the rates?",
        why="The schedule keeps its shape, but a few households are no longer worth a lower price.",
    )


def small_solve(pick: Dice) -> Task:
    def without(*missing: int) -> Any:
        return lambda m: best_of(m, {*range(1, 13)} - {*missing}).profit_rate

    return Task(
        "Write `small_solve(market)`: the highest profit per week, or 0 if the shop should stay "
        r"closed. It is tried only where $\beta < \tfrac12$. Do not call `solve` or `candidate`.",
        Function(
            without(),
            lambda: [(m,) for m, _ in many_markets(400) if m.beta < 0.5],
            {
                "V7 wins here, and is missing.": without(7),
                "V3 or V11 wins here, and is missing.": without(3, 11),
                "A family that serves restaurants alone wins here, and is missing.": without(
                    1, 4, 8
                ),
                "A family that keeps everyone wins here, and is missing.": without(2, 5, 10),
            },
            banned=LIBRARYS_SOLVERS,
            remark=lambda m: verdict(solve(m)),
        ),
        (
            "Loop over three open shares: 0, 1, and the best $r$, held between 0 and 1.",
            "For each share, find $g$. Then add three policies to the list, one for each row of "
            "the table above.",
            r"$K$ can be negative. Use `max(K, 0)` under the root; that policy is then dropped.",
            "Keep the policies that have no negative number and whose cycle is not 0. Return the "
            "highest `profit` among them, or 0.",
        ),
        "Every policy on the list is a real one, so none can score too high. The best is on it.",
        """
        def answer(market):
            m = market
            delta = (m.w1 - m.w2) / m.sigma
            e = m.lam2 * delta
            C = m.A + e * (m.w2 - m.c) + m.h_f * delta**2 * (m.lam / 2 - m.beta * m.lam1)
            policies = [(m.w2, (2 * max(C, 0) / (m.h_f * m.lam)) ** 0.5 - delta, delta)]  # V7
            best_r = (m.sigma - m.h_f * m.beta) / (m.h_f * (1 - 2 * m.beta))
            for r in (0, 1, min(max(best_r, 0), 1)):
                g = m.sigma * (1 - r) + m.h_f * r * (r / 2 + m.beta * (1 - r))
                for w, rate in ((m.w1, m.lam1), (m.w2, m.lam)):
                    T = (m.A / (rate * g)) ** 0.5
                    policies.append((w - m.sigma * (1 - r) * T, r * T, (1 - r) * T))
                K = m.A + e * (m.w1 - m.c) - (m.sigma - g) * e**2 / m.lam
                T = (max(K, 0) / (m.lam * g)) ** 0.5
                stretch = r * (T - e / m.lam)
                policies.append((m.w1 - m.sigma * (T - stretch), stretch, T - stretch))
            real = [policy for policy in policies if min(policy) >= 0 and sum(policy[1:]) > 0]
            return max(0, *(profit(m, *policy) for policy in real))
        """,
        part=Part("small_solve", NOTEBOOK, needs=("profit_function",)),
    )


def which_border_moves(pick: Dice) -> Task:
    def borders(s: float) -> list[int]:
        winners = [solve(shop.replace(A=10, s=s, h_f=step / 4)).number for step in range(4, 29)]
        return [step for step, (a, b) in enumerate(pairwise(winners)) if a != b]

    left, right = (old != new for old, new in zip(borders(1.5), borders(3), strict=True))
    names = {(True, False): "left", (False, True): "right", (True, True): "both"}
    return guess(
        "Along the bottom of the map there are two borders. The waiting cost rises from 1.5 to 3. "
        "Which of them moves?",
        names[left, right],
        names.values(),
        "Recall from chapter 3 when it pays to close for part of the cycle.",
        why="The shop starts to close once storing costs more than waiting. The other border "
        "depends on home storage.",
    )


def price_response(pick: Dice) -> Task:
    before, after = (policy_of(solve(shop.replace(A=A))) for A in (20, 60))
    return Task(
        "The cost of a delivery rises from €20 to €60. At both, the best shop opens, closes, and "
        "keeps every customer. What happens to its price?",
        Prediction(
            direction(before.price, after.price),
            {
                "rises": "A higher price would lose households. What does the gap do, and what "
                "must the shop then do to keep its customers?",
                "falls": "Think about what happens to the gap.",
                "stays": "The price is tied to the gap's length, and the gap changes with A.",
            },
            about="price",
            why="Deliveries become rarer, the gap grows, and keeping everyone through it takes a "
            "deeper discount.",
        ),
        ("Dearer orders mean a longer cycle, and so a longer gap.", r"$p = w_2 - \sigma x$."),
        "The gap grows, and customers put up with a longer gap only for a deeper discount. A "
        "higher cost lowers the price.",
        'answer = "falls"',
        shop,
    )


def what_jumps(pick: Dice) -> Task:
    switch = last_where(lambda A: solve(shop.replace(A=A)).number == 10, 1, 200)
    below, above = (solve(shop.replace(A=switch + step)) for step in (-1e-9, 1e-9))
    jumps = (
        direction(policy_of(below).cycle, policy_of(above).cycle) != "stays",
        direction(below.profit_rate, above.profit_rate) != "stays",
    )
    names = {(False, False): "neither", (False, True): "profit", (True, False): "cycle"}
    names[True, True] = "both"
    return guess(
        r"As the order cost grows, V10\* gives way to V7. Does the profit jump there, or the cycle "
        "length?",
        names[jumps],
        names.values(),
        "At the switch, two policies tie. Ask what they must have in common.",
        why="Two unlike policies earn the same at the switch, so the profit passes smoothly from "
        "one to the other.",
    )


def closing_point(pick: Dice) -> Task:
    extremes = [shop.replace(lam1=5 * size, lam2=15 * size) for size in (1e-4, 3000)]

    def model(m: Market) -> float:
        return last_where(lambda A: solve(m.replace(A=A)).number > 0, 1e-3, 1e6)

    return Task(
        "Write `closing_point(market)`: the order cost above which the shop stays closed, to "
        "within 0.1%. You may call `solve` and `market.replace(A=...)`, but not `sweep`. The "
        "answer always lies between 0.001 and a million.",
        Function(
            model,
            lambda: [(m,) for m, _ in many_markets(20)] + [(m,) for m in extremes],
            {
                "That is where plain EOQ stops paying. Other families can last longer.": lambda m: (
                    max(m.lam1 * (m.w1 - m.c) ** 2, m.lam * (m.w2 - m.c) ** 2) / (2 * m.h_f)
                ),
            },
            tolerance=1e-3,
            banned="sweep along",
        ),
        (
            "The best profit can only fall as $A$ rises, so there is a single crossing.",
            "Bisect: keep one $A$ at which `solve(...).number` is not 0, and one at which it is.",
        ),
        "Sixty halvings shrink the bracket to nothing.",
        """
        def answer(market):
            low, high = 0.001, 1e6
            for _ in range(60):
                middle = (low + high) / 2
                if solve(market.replace(A=middle)).number == 0:
                    high = middle
                else:
                    low = middle
            return low
        """,
    )


def restaurants_gain(pick: Dice) -> Task:
    m = shop.replace(A=50)
    plain, best = (welfare(m, result.policy)[1] for result in (plain_eoq(m), solve(m)))
    return guess(
        "Deliveries now cost €50. The shop again moves from always open to its best policy. What "
        "happens to the restaurants' surplus?",
        direction(plain, best),
        TRENDS,
        "Find on the map which family wins now, and ask what price it charges.",
        about="surplus",
        why="The shop now gives a discount that repays the worst-placed customer, and so overpays"
        " the rest.",
    )


def customer_surplus(pick: Dice) -> Task:
    m, stretch, gap = a_shop(pick), pick(1, 2, 0.5), pick(4, 2, 3)
    right = evaluate(m, Policy(m.w2, stretch, [gap])).types[0].surplus
    T, bargain = stretch + gap, m.w1 - m.w2
    return Task(
        f"Take {given(m, 'w1 lam1 h_c s')}. The shop sells at price {m.w2:g} until week {stretch}, "
        f"then closes for {gap} weeks. What is the restaurants' surplus per week?",
        Calculation(
            right,
            {
                PER_CYCLE: right * T,
                "Customers in the gap also pay for moving their purchase.": m.lam1 * bargain,
                "Moving costs the worst-placed customer σx. The average is half that.": m.lam1
                * (bargain - m.sigma * gap**2 / T),
            },
        ),
        (
            "Everyone who buys gains $w_1 - p$, less the cost of moving.",
            r"Across a gap that loses nobody, moving costs $\sigma x/2$ on average.",
        ),
        rf"With $\sigma = {m.sigma:g}$, add up the open stretch and the gap, then divide by $T$.",
        f"""
        y = min({gap}, {bargain:g} / {m.sigma:g})  # the part of the gap whose customers buy
        gain = {bargain:g} * {stretch} + y * ({bargain:g} - {m.sigma:g} * y / 2)
        answer = {m.lam1:g} * gain / {T:g}
        """,
        m,
    )


def everyone_gains(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        plain = plain_eoq(market)
        if market.A < shop.A:
            return False, f"The order cost must be {shop.A:g} or more."
        if plain.policy is None:
            return False, "Plain EOQ makes no profit there, so there is nothing to compare with."
        before, after = welfare(market, plain.policy), welfare(market, solve(market).policy)
        changes = [round(b - a, 9) for a, b in zip(before, after, strict=True)]
        shop_, one, two = map(number, changes)
        report = f"Weekly changes: the shop {shop_}, restaurants {one}, households {two}."
        parties = zip(("the shop", "restaurants", "households"), changes, strict=True)
        left_out = " or ".join(party for party, change in parties if change <= 0)
        return not left_out, f"{report} There is no gain for {left_out}." if left_out else report

    return Task(
        "Find a market of your own with $A \\ge 100$ in which staying open pays, and yet "
        "the shop and both types are all strictly better off under the best policy.",
        Design(Market, test),
        (
            "Households gain only if the price drops below $w_2$.",
            "What, besides cheap deliveries, makes the shop want to keep every household?",
        ),
        "Under family 10 the discount is $\\sigma x$, enough for the worst-placed customer. "
        "Everyone else gets the same discount for less trouble.",
        "answer = shop.replace(lam2=30)",
        shop,
    )


def when_they_tie(pick: Dice) -> Task:
    short, long, lead = pick(2, 2.5, 4), pick(8, 5, 10), pick(6, 3, 9)
    return Task(
        f"One policy has a cycle of {short} weeks and earns €30 a week. Another has a cycle of "
        f"{long} weeks and earns €{30 - lead}. Neither is changed. By how many euros must the cost "
        "of a delivery rise for them to tie?",
        Calculation(
            lead / (1 / short - 1 / long),
            {
                "The long cycle pays the rise too, though less often.": lead * short,
                "That is the lead per week. A delivery is paid for once a cycle.": lead,
            },
            unit="euros a cycle",
        ),
        (
            "Find what one more euro for a delivery costs each policy per week.",
            "The difference of those two is how fast the lead shrinks.",
        ),
        "Each euro costs a policy $1/T$ a week, so the short cycle loses faster.",
        f"answer = {lead} / (1 / {short} - 1 / {long})",
    )


def my_solve(pick: Dice) -> Task:
    def cases() -> Cases:
        markets = [m for m, _ in many_markets(14)] + [shop, MOUNTAIN, MOUNTAIN.replace(h_f=0.7)]
        # Won by three gaps, by the shortest cycle, and by the last deal.
        markets += won_by(12), shop.replace(A=5), won_by(2).replace(A=200, s=0.1)
        return ((m, [0, 0.5, 1, 2, 3, 5, 7]) for m in markets)

    def model(m: Market, lengths: list[float], most: int = 3, sorting: bool = True) -> float:
        deals = [(w - m.sigma * gap, gap) for w in (m.w1, m.w2) for gap in lengths]
        deals += [(m.w2, (m.w1 - m.w2) / m.sigma)] if sorting else []
        tries = product(deals, lengths, range(1, most + 1))
        return max(0, *(float(profit_rate(m, p, t, [(x, k)])) for (p, x), t, k in tries if t + x))

    return Task(
        "Write `my_solve(market, lengths)`: the highest profit per week on the shortlist, or 0 if "
        "the shop should stay closed. Try every deal with every open stretch in `lengths`, and "
        "with 1, 2 or 3 gaps of the deal's length. Skip a cycle of length 0. Use your "
        "`any_profit`, and not `solve`.",
        Function(
            model,
            cases,
            {
                "Several gaps win here. Try 1, 2 and 3.": lambda m, x: model(m, x, most=1),
                "The deal with no discount wins here.": lambda m, x: model(m, x, sorting=False),
            },
            banned=LIBRARYS_SOLVERS,
        ),
        (
            "Start with `best = 0`, and use three loops: deals, open stretches, and `k`.",
            "`[gap] * k` is a list of `k` equal gaps. The cycle is `continuous + gap * k`.",
        ),
        "The chapters have cut all possible policies down to a list short enough to try.",
        """
        def answer(market, lengths):
            m = market
            deals = [(m.w2, (m.w1 - m.w2) / m.sigma)]
            for gap in lengths:
                deals.append((m.w1 - m.sigma * gap, gap))
                deals.append((m.w2 - m.sigma * gap, gap))
            best = 0
            for price, gap in deals:
                for continuous in lengths:
                    for k in (1, 2, 3):
                        if continuous + gap > 0:
                            best = max(best, any_profit(m, price, continuous, [gap] * k))
            return best
        """,
        part=Part("my_solve", NOTEBOOK, needs=("any_profit",)),
    )
