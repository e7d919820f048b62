"""Exercises on shops that are always open, or open only on delivery day."""

from collections.abc import Callable

from ...exercises.judges import Calculation, Design, Function, Prediction, Step
from ...exercises.task import Dice, Part, Task
from ...model.display import number
from ...model.market import Market
from ...model.policy import Policy
from ...model.profit import demand, evaluate
from ...optimize.solver import best_of, candidate, solve
from ...presets import shop
from ..material import (
    LIBRARYS_PROFIT,
    LIBRARYS_SOLVERS,
    LOST_COUNTED,
    PER_CYCLE,
    Cases,
    a_shop,
    beats,
    derivation,
    direction,
    given,
    guess,
    many_markets,
    policy_of,
    profit,
    profit_slips,
)
from ..words import verdict
from . import NOTEBOOK

SIMPLE = range(1, 6)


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


def dearer_orders(pick: Dice) -> Task:
    before, after = (policy_of(candidate(shop.replace(A=A), 5)) for A in (shop.A, 4 * shop.A))
    effects = {1: "stays", 2: "doubles", 4: "quadruples"}
    return Task(
        "Our shop is always open, and its order cost $A$ becomes four times as large. What "
        "happens to the best cycle length?",
        Prediction(
            effects[round(after.cycle / before.cycle)],
            {
                "stays": "Dearer orders make it worth ordering less often.",
                "doubles": "Set the weekly ordering and holding costs equal, and solve for T.",
                "quadruples": "That keeps the weekly ordering cost as it was, but the holding "
                "cost would be four times as high. The best cycle shares the pain.",
            },
            about="cycle( length)?",
            why="The best cycle grows with the square root of the order cost.",
        ),
        (
            "At the best cycle, the weekly ordering and holding costs are equal.",
            r"$T = \sqrt{2A/(\lambda h_f)}$.",
        ),
        r"The best $T$ grows like $\sqrt{A}$, and $\sqrt{4} = 2$.",
        'answer = "doubles"',
        shop,
    )


def always_open_profit(pick: Dice) -> Task:
    m, T = a_shop(pick), pick(2, 3, 2.5)
    outcome = evaluate(m, Policy(m.w2, T))
    right = outcome.profit_rate
    return Task(
        f"Take {given(m, 'w1 w2 lam1 lam2 c A h_f')}. The shop is always open at price {m.w2:g} "
        f"and orders every {T} weeks. What is its profit per week?",
        Calculation(
            right,
            {
                PER_CYCLE: right * T,
                "The average stock is half the order, not all of it.": right - outcome.holding_cost,
                "At a price of exactly w2, households buy too.": profit(
                    m.replace(lam2=0), Policy(m.w2, T)
                ),
                "Each unit costs the shop c, so its margin is p − c.": right
                + outcome.purchase_cost,
            },
        ),
        (
            "Profit is the margin on sales, less holding, less ordering, each per week.",
            r"$V = \lambda(p - c) - h_f\lambda T/2 - A/T$.",
        ),
        rf"Both types buy, so $\lambda = {m.lam:g}$. The stock averages $\lambda T/2$.",
        f"""
        holding = {m.h_f:g} * {m.lam:g} * {T} / 2
        answer = {m.lam:g} * ({m.w2:g} - {m.c:g}) - holding - {m.A:g} / {T}
        """,
        m,
    )


def peak_off_the_lines(pick: Dice) -> Task:
    markets = [shop.replace(A=A) for A in (20, 60, 100, 140)]
    on_lines = not any(beats(m, best_of(m, (1, 2, 3)).profit_rate, [0]) for m in markets)
    return guess(
        "Is there a profitable market in which the peak is higher than every point on the two "
        "lines?",
        "no" if on_lines else "yes",
        ("yes", "no"),
        "Hold the price fixed, and follow the profit from one line to the other.",
        why="At one price, profit only rises or only falls from one line to the other.",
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


def derive_v3(pick: Dice) -> Task:
    return derivation(
        r"Now $p = w_1 - \sigma T$, which is below $w_2$. Use `T`, `w1`, `c`, `A`, `lam`, `sigma` "
        "and `e`.",
        lambda v: {
            "T": v["x"],
            "T_I": 0,
            "p": v["w1"] - v["sigma"] * v["x"],
            "e": v["lam2"] * v["delta"],
            "b": v["A"] + v["lam2"] * v["delta"] * (v["w1"] - v["c"]),
        },
        sold=(
            Step(
                "the units sold in one cycle.",
                "lam * T - e",
                slips={"That counts the lost customers too.": "lam * T"},
            ),
            r"$\lambda T$ customers come, and $e$ of them are lost.",
        ),
        b=(
            Step(
                "write the profit per week as a constant $-\\,aT - b/T$. What is $b$?",
                "A + e * (w1 - c)",
                "T x p b",
                {"The lost customers add to it.": "A"},
            ),
            r"multiply out $(w_1 - c - \sigma T)(\lambda T - e) - A$. The part with no $T$ is "
            r"$-b$.",
        ),
        V3=(
            Step(
                "the profit per week at the best cycle length.",
                "lam * (w1 - c) + e * sigma - 2 * sqrt(lam * sigma * (A + e * (w1 - c)))",
                "T x p",
                {
                    "The constant has a second term, from (−σT)·(−e).": "lam * (w1 - c) "
                    "- 2 * sqrt(lam * sigma * (A + e * (w1 - c)))"
                },
            ),
            r"the constant is $\lambda(w_1 - c) + e\sigma$, and $a = \lambda\sigma$.",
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


def which_candidates_move(pick: Dice) -> Task:
    dearer = shop.replace(h_f=3)
    moved = tuple(n for n in SIMPLE if candidate(shop, n) != candidate(dearer, n))
    names = {(1, 2, 3): "V1 to V3", (4, 5): "V4 and V5", tuple(SIMPLE): "all five"}
    return guess(
        "You raise the shop's storage cost. Which candidates move?",
        names[moved],
        names.values(),
        "Ask which shops ever have a sack on the shelf.",
        why="The other three never have a sack on the shelf.",
    )


def what_helps_v2(pick: Dice) -> Task:
    changes = {"dearer storage": {"h_f": 8}, "cheaper deliveries": {"A": 10}}
    changes["cheaper waiting"] = {"s": 1}
    return guess(
        "One of these changes, on its own, can make V2 the best of the five. Which?",
        next(name for name, c in changes.items() if best_of(shop.replace(**c), SIMPLE).number == 2),
        changes,
        "V2 must beat both V5 and V3. Look at what each change does to both contests.",
        why="It makes gaps cheaper, so keeping every household takes a smaller discount.",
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


def v2_formula(pick: Dice) -> Task:
    def version(rate: str, factor: int) -> Callable[[Market], float]:
        return lambda m: (
            getattr(m, rate) * (m.w2 - m.c) - factor * (getattr(m, rate) * m.sigma * m.A) ** 0.5
        )

    return Task(
        "Write `v2(market)`: the profit per week of selling only on delivery day, to everyone, "
        "at the best price and cycle. It is tried only where that price is above $c$, so that V2 "
        "exists. Do not call `candidate` or `solve`.",
        Function(
            lambda m: candidate(m, 2).profit_rate or 0,
            lambda: [(m,) for m, _ in many_markets() if candidate(m, 2).feasible],
            {
                "Both types buy, so the rate is λ = λ1 + λ2.": version("lam2", 2),
                "The discount and the ordering each cost √(λσA), so you need it twice.": version(
                    "lam", 1
                ),
            },
            banned=f"{LIBRARYS_SOLVERS} v2",
        ),
        (
            r"To keep everyone, $p = w_2 - \sigma T$.",
            r"$V(T) = \lambda(w_2 - c) - \lambda\sigma T - A/T$. Use the balance rule.",
        ),
        r"Balance $\lambda\sigma T$ against $A/T$.",
        """
        def answer(market):
            lam = market.lam1 + market.lam2
            return lam * (market.w2 - market.c) - 2 * (lam * market.sigma * market.A) ** 0.5
        """,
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
        def answer(market, price, cycle):
            sold = gap_sales(market, price, cycle)
            return ((price - market.c) * sold - market.A) / cycle
        """,
        part=Part("lorry_profit", NOTEBOOK, needs=("gap_sales",)),
    )
