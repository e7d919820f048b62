"""Exercises on shops that are always open, or open only on delivery day."""

from ...checking.judges import Calculation, Design, Function, Step
from ...checking.task import Dice, Part, Task
from ...model.display import number
from ...model.market import Market
from ...model.policy import Policy
from ...model.profit import demand, evaluate
from ...optimize.solver import best_of, candidate, solve
from ...presets import shop
from ..shared.material import (
    LIBRARYS_PROFIT,
    LOST_COUNTED,
    PER_CYCLE,
    Cases,
    a_shop,
    derivation,
    direction,
    given,
    guess,
    many_markets,
    policy_of,
    profit,
    profit_slips,
)
from ..shared.words import verdict
from . import NOTEBOOK


def larger_cost(pick: Dice) -> Task:
    m = shop.replace(h_f=4)
    best = evaluate(m, policy_of(candidate(m, 5)))
    names = {"rises": "holding", "falls": "ordering", "stays": "equal"}
    return guess(
        "The shop's storage cost doubles, and it moves to its new cheapest cycle. Which weekly "
        "cost is the larger there: holding stock, or ordering it?",
        names[direction(best.ordering_cost, best.holding_cost)],
        names.values(),
        "Storage has become dearer, but the shop also stores less.",
        why="At the cheapest cycle, storage grows exactly as fast as ordering falls, and there "
        "the two are equal.",
    )


def derive_v2(pick: Dice) -> Task:
    return derivation(
        "The shop sells only on delivery day, every $T$ weeks, and keeps everyone. Use `T`, `w2`, "
        "`c`, `A`, `lam` (for $\\lambda$) and `sigma`.",
        lambda v: {"T": v["x"], "T_I": 0, "p": v["w2"] - v["sigma"] * v["x"]},
        p=(
            Step(
                "the highest price that loses nobody.",
                "w2 - sigma * T",
                "p",
                {"That keeps restaurants only.": "w1 - sigma * T"},
            ),
            r"the gap is the whole cycle, and it must equal $\Delta_2 = (w_2 - p)/\sigma$.",
        ),
        V=(
            Step(
                "the profit per week at that price, as a function of $T$.",
                "lam * (w2 - c) - lam * sigma * T - A / T",
                "p",
                {"That is for a whole cycle. Divide by T.": "lam * T * (w2 - sigma * T - c) - A"},
            ),
            r"a cycle sells $\lambda T$ units at the margin $p - c$, and pays $A$.",
        ),
        T=(
            Step(
                "the best cycle length.",
                "sqrt(A / (lam * sigma))",
                "T x p",
                {"The discount σT has no half in it.": "sqrt(2 * A / (lam * sigma))"},
            ),
            r"use the balance rule, with $a = \lambda\sigma$ and $b = A$.",
        ),
        V2=(
            Step(
                "the profit per week at the best cycle length.",
                "lam * (w2 - c) - 2 * sqrt(lam * sigma * A)",
                "T x p",
                {"Both costs come to that root.": "lam * (w2 - c) - sqrt(lam * sigma * A)"},
            ),
            r"by the balance rule, the two costs add up to $2\sqrt{ab}$.",
        ),
    )


def delivery_day_profit(pick: Dice) -> Task:
    m, T, patience = a_shop(pick), pick(5, 4, 6), pick(1.5, 1, 2)
    price = round(m.w2 - m.sigma * patience, 6)
    policy = Policy(price, gaps=[T])
    return Task(
        f"Take {given(m)}. The shop sells only on delivery day, every {T} weeks, at price "
        f"{price:g}. What is its profit per week?",
        Calculation(profit(m, policy), profit_slips(m, policy)),
        (
            r"The whole cycle is one gap. Find $\Delta_1$, $\Delta_2$ and $D(T)$.",
            r"Nothing is ever stored, so $V = ((p - c)D(T) - A)/T$.",
        ),
        rf"With $\sigma = {m.sigma:g}$, households buy for a time $\Delta_2 = {patience}$ in each "
        "cycle. Every unit leaves on the day it arrives, so there is no holding cost.",
        f"""
        sold = {m.lam1:g} * min({T}, ({m.w1:g} - {price:g}) / {m.sigma:g}) + {m.lam2:g} * {patience}
        answer = (({price:g} - {m.c:g}) * sold - {m.A:g}) / {T}
        """,
        m,
    )


def make_v1_win(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        best = solve(market)
        report = verdict(best)
        if best.number == 1:
            return True, report
        v1 = candidate(market, 1)
        return False, f"{report} {v1 if v1.reason else f'V1 earns {number(v1.profit_rate or 0)}.'}"

    return Task(
        "Find a market of your own in which it is best to sell only on delivery day, and only to "
        "restaurants (V1). Start from `shop.replace(...)`, and change whatever you like.",
        Design(Market, test),
        (
            "V1 stores nothing and ignores households. Make both of those wise.",
            "Raise $h_f$ above $h_c$, and make households few or poor.",
        ),
        "Dear storage rules out every policy that holds stock. With a single household a "
        "week, a price below $w_2$ gives away more than it brings in.",
        "answer = shop.replace(h_f=7, lam2=1)",
        shop,
    )


def order_quantity(pick: Dice) -> Task:
    rate, h_f, A = pick((30, 2, 120), (20, 2, 45), (40, 1, 180), (10, 2, 250), (25, 4, 200))
    cycle = policy_of(candidate(shop.replace(lam1=0, lam2=rate, h_f=h_f, A=A), 5)).cycle
    return Task(
        f"An always-open shop sells {rate} sacks a week. Storing one costs €{h_f} a week, and a "
        f"delivery €{A}. How many sacks should it order at a time?",
        Calculation(
            rate * cycle,
            {
                "That is the best cycle, in weeks. How many sacks does it sell?": cycle,
                "The average stock is half of an order, not all of it.": rate * cycle / 2**0.5,
            },
            unit="sacks a cycle",
        ),
        (
            "Write the weekly storage cost as $aT$. On average the shed holds half of an order.",
            f"Here $a = {h_f * rate / 2:g}$ and $b = {A}$. Find $T$, and then the sales in $T$.",
        ),
        "Balance storage against ordering to get the cycle, and order what a cycle sells.",
        f"""
        T = ({A} / ({h_f} * {rate} / 2)) ** 0.5
        answer = {rate} * T
        """,
    )


def patient_customers(pick: Dice) -> Task:
    best = policy_of(best_of(shop.replace(s=0.5), (2, 5)))
    return guess(
        "Waiting now costs customers only €0.50 a week. Storing at home still costs them €6, three "
        "times what it costs the shop. Which is now the better way to keep *everyone*?",
        "delivery day" if best.gaps else "always open",
        ("always open", "delivery day"),
        "A customer needs only one cheap way of coping with a gap.",
        why="Nearly everyone waits, which costs them little, so a small discount keeps them.",
    )


def lorry_profit(pick: Dice) -> Task:
    def cases() -> Cases:
        for m, random in many_markets():
            yield m, round(m.w2 * (0.6 + 0.5 * random.random()), 1), random.randint(2, 8)
        yield from ((shop, 16, 4), (shop, 3, 4), (shop, 9, 2.5))  # too dear; below cost

    def model(m: Market, price: float, cycle: float) -> float:
        return profit(m, Policy(price, gaps=[cycle]))

    def nobody_lost(m: Market, price: float, cycle: float) -> float:
        return (price - m.c) * float(demand(m, price)) - m.A / cycle

    return Task(
        "Write `lorry_profit(market, price, cycle)`: the profit per week of a shop that sells only "
        "on delivery day, every `cycle` weeks. Use your `gap_sales`, and not `evaluate`.",
        Function(
            model,
            cases,
            {
                PER_CYCLE: lambda m, *plan: model(m, *plan) * plan[1],
                LOST_COUNTED: nobody_lost,
                "Each unit costs the shop c.": lambda m, *plan: model(m.replace(c=0), *plan),
            },
            banned=LIBRARYS_PROFIT,
        ),
        (
            "The whole cycle is one gap, and nothing is stored.",
            "A unit costs `market.c`, and a delivery `market.A`.",
        ),
        "Take the margin on one gap's sales, pay for one delivery, and divide by the weeks.",
        """
        def lorry_profit(market, price, cycle):
            sold = gap_sales(market, price, cycle)
            return ((price - market.c) * sold - market.A) / cycle
        """,
        part=Part(NOTEBOOK, needs=("gap_sales",)),
    )


EXERCISES = (
    larger_cost, derive_v2, delivery_day_profit, make_v1_win, order_quantity, patient_customers,
    lorry_profit,
)  # fmt: skip
