"""Exercises on shops that are always open, or open only on delivery day."""

from ...checking.judges import Calculation, Design, Dice, Function, Step, Task
from ...model.display import money
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import candidate, solve
from ...presets import shop
from ..ch01_customers.exercises import gap_sales
from ..shared import slips
from ..shared.asking import a_shop, derivation, given, guess
from ..shared.cases import PROFITS, at_all_prices
from ..shared.results import profit_parts
from ..shared.words import verdict


def larger_cost(pick: Dice) -> Task:
    return guess(
        "The shop's storage cost doubles, and it moves to its new cheapest cycle. Which weekly "
        "cost is the larger there: storage, or ordering?",
        "equal",
        ("storage", "ordering", "equal"),
        think="Storage has become dearer, but the shop also stores less.",
        why="At the cheapest cycle, storage grows exactly as fast as ordering falls, and there "
        "the two are equal.",
    )


def derive_v2(pick: Dice) -> Task:
    return derivation(
        "The shop sells only on delivery day, every $T$ weeks, and keeps everyone. Use `T`, `w2`, "
        "`c`, `A`, `lam` (for $\\lambda$) and `sigma`.",
        {"T": "x", "T_I": "0", "p": "w2 - sigma * x"},
        p=Step(
            "the highest price that loses nobody.",
            r"the gap is the whole cycle, and it must equal $\Delta_2 = (w_2 - p)/\sigma$.",
            "w2 - sigma * T",
            without="p",
            slips={"That keeps restaurants only.": "w1 - sigma * T"},
        ),
        V=Step(
            "the profit per week at that price, as a function of $T$.",
            r"a cycle sells $\lambda T$ units at the margin $p - c$, and pays $A$.",
            "lam * (w2 - c) - lam * sigma * T - A / T",
            slips={"That is for a whole cycle. Divide by T.": "lam * T * (w2 - sigma * T - c) - A"},
        ),
        T=Step(
            "the best cycle length.",
            r"use the balance rule, with $a = \lambda\sigma$ and $b = A$.",
            "sqrt(A / (lam * sigma))",
            without="T x",
            slips={"The discount σT has no half in it.": "sqrt(2 * A / (lam * sigma))"},
        ),
        V2=Step(
            "the profit per week at the best cycle length.",
            r"by the balance rule, the two costs add up to $2\sqrt{ab}$.",
            "lam * (w2 - c) - 2 * sqrt(lam * sigma * A)",
            slips={"Both costs come to that root.": "lam * (w2 - c) - sqrt(lam * sigma * A)"},
        ),
    )


def delivery_day_profit(pick: Dice) -> Task:
    m, T, patience = a_shop(pick), pick(5, 4, 6), pick(1.5, 1, 2)
    price = round(m.w2 - m.sigma * patience, 6)
    policy = Policy(price, gaps=[T])
    return Calculation(
        f"Take {given(m)}. The shop sells only on delivery day, every {T} weeks, at price "
        f"{price:g}. What is its profit per week?",
        (
            r"The whole cycle is one gap. Find $\Delta_1$, $\Delta_2$ and $D(T)$.",
            r"Nothing is ever stored, so $V = ((p - c)D(T) - A)/T$.",
        ),
        rf"With $\sigma = {m.sigma:g}$, households buy for a time $\Delta_2 = {patience}$ in each "
        "cycle. Every unit leaves on the day it arrives, so there is no storage cost.",
        f"""
        sold = {m.lam1:g} * min({T}, ({m.w1:g} - {price:g}) / {m.sigma:g}) + {m.lam2:g} * {patience}
        answer = (({price:g} - {m.c:g}) * sold - {m.A:g}) / {T}
        """,
        slips=slips.of_profit(m, policy),
        market=m,
    )


def make_v1_win(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        best, wanted = solve(market), candidate(market, 1)
        if best.number == 1:
            return True, verdict(best)
        fate = f"is ruled out: {wanted.reason}"
        if wanted.profit_rate is not None:
            fate = f"earns {money(wanted.profit_rate)}"
        return False, f"{verdict(best)} Delivery day for restaurants only {fate}."

    return Design(
        "Find a market of your own in which it is best to sell only on delivery day, and only to "
        "restaurants. Start from `shop.replace(...)`, and change whatever you like.",
        (
            "Such a shop stores nothing and ignores households. Make both of those wise.",
            "Raise $h_f$ above $h_c$, and make households few or poor.",
        ),
        "Dear storage rules out every policy that holds stock. With a single household a "
        "week, a price below $w_2$ gives away more than it brings in.",
        "answer = shop.replace(h_f=7, lam2=1)",
        test=test,
        market=shop,
    )


def order_quantity(pick: Dice) -> Task:
    rate, h_f, A = pick((30, 2, 120), (20, 2, 45), (40, 1, 180), (10, 2, 250), (25, 4, 200))
    return Calculation(
        f"An always-open shop sells {rate} sacks a week. Storing one costs €{h_f} a week, and a "
        f"delivery €{A}. How many sacks should it order at a time?",
        (
            "Write the weekly storage cost as $aT$. On average the shed holds half of an order.",
            f"Here $a = {h_f * rate / 2:g}$ and $b = {A}$. Find $T$, and then the sales in $T$.",
        ),
        "Balance storage against ordering to get the cycle, and order what a cycle sells.",
        f"""
        T = ({A} / ({h_f} * {rate} / 2)) ** 0.5
        answer = {rate} * T
        """,
        slips={
            "That is the best cycle, in weeks. How many sacks does it sell?": (f"{rate} * T", "T"),
            "The average stock is half of an order, not all of it.": (" / 2", ""),
        },
        unit="sacks a cycle",
    )


def patient_customers(pick: Dice) -> Task:
    return guess(
        "Waiting now costs customers only €0.50 a week. Storing at home still costs them €6, three "
        "times what it costs the shop. Which is now the better way to keep *everyone*?",
        "delivery day",
        ("always open", "delivery day"),
        think="A customer needs only one cheap way of coping with a gap.",
        why="Nearly everyone waits, which costs them little, so a small discount keeps them.",
    )


def lorry_profit(pick: Dice) -> Task:
    return Function(
        "Write `lorry_profit(market, price, cycle)`: the profit per week of a shop that sells only "
        "on delivery day, every `cycle` weeks. Use your `gap_sales`, and not `evaluate`.",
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
        cases=lambda: at_all_prices((shop, 7.8, 6), (2,), (4,), (2.5,), (8,), lowest=1),
        parts=lambda _, m, price, cycle: profit_parts(m, price, 0, [cycle]),
        slips={
            slips.PER_CYCLE: (" / cycle", ""),
            slips.LOST_COUNTED: ("gap_sales(market, price, cycle)", "market.lam * cycle"),
            "Nothing is stored here.": ("- market.A", "- market.A - market.h_f * sold * cycle / 2"),
            **slips.OF_COSTS,
        },
        banned=PROFITS,
        notebook="02_simple_policies.ipynb",
        needs=[gap_sales],
    )
