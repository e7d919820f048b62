"""Exercises on shops that are always open, or open only on delivery day.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to the wrong answer, or to an
`Edit(old, new)` of the worked `code`. A student's function is tried on the arguments in `cases`.
If it fails, `parts` explains the right result.
`at_all_prices` makes cases: it combines the given `schedules` with many markets and prices.
A name such as `slips.PER_CYCLE` is a reply that several exercises share.

In a derivation, `ties` gives a formula for each symbol that depends on others. A step's `without`
lists the symbols that an answer may not use from that step on.

A gap is a period in which the shop is closed. Each week of it needs a discount of σ. Type 1 is the
restaurants and type 2 is the households. They would pay `w1` and `w2`. V is a profit per week.
"""

from ...checking.judges import Calculation, Design, Dice, Function, Step, Task
from ...checking.judges.close_calls import hidden_difference
from ...model.display import money
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import candidate, solve
from ...presets import shop
from ..ch01_customers.exercises import gap_sales
from ..shared import slips
from ..shared.asking import a_shop, derivation, given, guess
from ..shared.cases import PROFITS, Cases, at_all_prices
from ..shared.results import profit_parts
from ..shared.slips import Edit
from ..shared.words import verdict


def larger_cost(pick: Dice) -> Task:
    return guess(
        "The shop's holding cost doubles, and the shop changes to its new cheapest cycle. "
        "Which weekly cost is then larger: storage (the holding cost), or ordering?",
        right="equal",
        options=("storage", "ordering", "equal"),
        think="Holding a unit costs more, but the shop also holds fewer units.",
        why=(
            "At the cheapest cycle, the holding cost rises exactly as fast as the ordering cost "
            "falls. That happens where the two are equal."
        ),
    )


def derive_v2(pick: Dice) -> Task:
    return derivation(
        "The shop sells only on delivery day, every $T$ weeks, and serves everyone. Use "
        r"`T`, `w2`, `c`, `A`, `lam` (for $\lambda$) and `sigma`.",
        ties={"T": "x", "T_I": "0", "p": "w2 - sigma * x"},
        steps={
            "p": Step(
                ask="the highest price that loses no customer.",
                hint=(
                    "the gap is the whole cycle, and it must equal "
                    r"$\Delta_2 = (w_2 - p)/\sigma$."
                ),
                formula="w2 - sigma * T",
                without="p",
                slips={"That price serves only the restaurants.": "w1 - sigma * T"},
            ),
            "V": Step(
                ask="the profit per week at that price, as a function of $T$.",
                hint=r"a cycle sells $\lambda T$ units at the margin $p - c$, and pays $A$.",
                formula="lam * (w2 - c) - lam * sigma * T - A / T",
                slips={
                    "That is for a whole cycle. Divide by T.": "lam * T * (w2 - sigma * T - c) - A"
                },
            ),
            "T": Step(
                ask="the best cycle length.",
                hint=r"use the balance rule, with $a = \lambda\sigma$ and $b = A$.",
                formula="sqrt(A / (lam * sigma))",
                without="T x",
                slips={"The discount is σT, and not half of that.": "sqrt(2 * A / (lam * sigma))"},
            ),
            "V2": Step(
                ask="the profit per week at the best cycle length.",
                hint=r"by the balance rule, the two costs add up to $2\sqrt{ab}$.",
                formula="lam * (w2 - c) - 2 * sqrt(lam * sigma * A)",
                slips={"That is one of two equal costs.": "lam * (w2 - c) - sqrt(lam * sigma * A)"},
            ),
        },
    )


def delivery_day_profit(pick: Dice) -> Task:
    market = a_shop(pick)
    cycle = pick(5, 4, 6)
    patience = pick(1.5, 1, 2)  # the longest closed period that loses no household
    price = round(market.w2 - market.sigma * patience, ndigits=6)
    policy = Policy(price, gaps=[cycle])
    restaurants_patience = f"({market.w1:g} - {price:g}) / {market.sigma:g}"
    return Calculation(
        f"Take {given(market)}. The shop sells only on delivery day, every {cycle} weeks, at "
        f"price {price:g}. What is its profit per week?",
        hints=(
            r"The whole cycle is one gap. Find $\Delta_1$, $\Delta_2$ and $D(T)$.",
            "The shop holds no inventory, so $V = ((p - c)D(T) - A)/T$.",
        ),
        reasoning=(
            rf"With $\sigma = {market.sigma:g}$, households buy for a time "
            rf"$\Delta_2 = {patience}$ in each cycle. Every unit is sold on the day of its "
            "delivery, so there is no holding cost."
        ),
        code=f"""
        sold = {market.lam1:g} * min({cycle}, {restaurants_patience}) + {market.lam2:g} * {patience}
        answer = (({price:g} - {market.c:g}) * sold - {market.A:g}) / {cycle}
        """,
        slips=slips.of_profit(market, policy),
        market=market,
    )


def make_v1_win(pick: Dice) -> Task:
    v1 = 1  # the number of the kind of policy that sells only to restaurants, on delivery day

    def test(market: Market) -> tuple[bool, str]:
        best = solve(market)
        wanted = candidate(market, v1)
        if best.number == v1:
            return True, verdict(best)
        if wanted.profit_rate is None:
            fate = f"is not possible: {wanted.reason}."
        else:
            fate = f"earns {money(wanted.profit_rate)}."
            # If the two profits print the same, say by how much they differ.
            fate += hidden_difference(wanted.profit_rate, best.profit_rate)
        return False, f"{verdict(best)} Delivery day for restaurants only {fate}"

    return Design(
        "Find a market of your own in which it is best to sell only on delivery day, and "
        "only to restaurants. Start from `shop.replace(...)`, and change any numbers.",
        hints=(
            (
                "Such a shop holds no inventory, and does not serve households. Which numbers "
                "make both of those choices profitable?"
            ),
            (
                "Raise $h_f$ above $h_c$. Then reduce the number of households, or their "
                "willingness to pay."
            ),
        ),
        reasoning=(
            "With a high holding cost, no policy with inventory can be best. With only one "
            "household a week, a price below $w_2$ loses more on restaurants than it gains "
            "on households."
        ),
        code="answer = shop.replace(h_f=7, lam2=1)",
        test=test,
        market=shop,
    )


def order_quantity(pick: Dice) -> Task:
    shops = [(30, 2, 120), (20, 2, 45), (40, 1, 180), (10, 2, 250), (25, 4, 200)]
    rate, h_f, A = pick(*shops)
    gives_the_cycle = "That is the best cycle, in weeks. How many sacks does it sell?"
    return Calculation(
        f"An always-open shop sells {rate} sacks a week. Holding one costs €{h_f} a week, "
        f"and a delivery costs €{A}. How many sacks should it order at a time?",
        hints=(
            "Write the weekly holding cost as $aT$. The average inventory is half of an order.",
            f"Here $a = {h_f * rate / 2:g}$ and $b = {A}$. Find $T$, and then the sales in $T$.",
        ),
        reasoning=(
            "The best cycle makes the holding cost equal to the ordering cost. The order is "
            "what one cycle sells."
        ),
        code=f"""
        T = ({A} / ({h_f} * {rate} / 2)) ** 0.5
        answer = {rate} * T
        """,
        slips={
            gives_the_cycle: Edit(f"{rate} * T", "T"),
            "The average inventory is half of an order, and not all of it.": Edit(" / 2", ""),
        },
        unit="sacks a cycle",
    )


def patient_customers(pick: Dice) -> Task:
    return guess(
        "Waiting now costs customers only €0.50 a week. Holding still costs them €6, which "
        "is three times the shop's holding cost. Which is now the better way to serve "
        "*everyone*?",
        right="delivery day",
        options=("always open", "delivery day"),
        think="A customer can hold or wait. Only one of those needs to be cheap.",
        why=(
            "Nearly everyone waits, and that costs them little. So a small discount is enough "
            "to serve them."
        ),
    )


def lorry_profit(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market, a price and a cycle's length."""
        cycles = [(2,), (4,), (2.5,), (8,)]  # the arguments after the market and the price
        price, cycle = 7.8, 6
        return at_all_prices(example=(shop, price, cycle), schedules=cycles, lowest_price=1)

    def parts(profit: float, market: Market, price: float, cycle: float) -> str:
        return profit_parts(market, price, continuous=0, gaps=[cycle])

    storage = "market.h_f * sold * cycle / 2"
    return Function(
        "Write `lorry_profit(market, price, cycle)`: the profit per week of a shop that sells only "
        "on delivery day, every `cycle` weeks. Use your `gap_sales`, and not `evaluate`.",
        hints=(
            "The whole cycle is one gap, and the shop holds no inventory.",
            "A unit costs `market.c`, and a delivery `market.A`.",
        ),
        reasoning=(
            "Calculate the margin on one gap's sales. Subtract the cost of one delivery, "
            "and divide by the weeks."
        ),
        code="""
        def lorry_profit(market, price, cycle):
            sold = gap_sales(market, price, cycle)
            return ((price - market.c) * sold - market.A) / cycle
        """,
        cases=cases,
        parts=parts,
        slips={
            slips.PER_CYCLE: Edit(" / cycle", ""),
            slips.LOST_COUNTED: Edit("gap_sales(market, price, cycle)", "market.lam * cycle"),
            "This shop has no holding cost.": Edit("- market.A", f"- market.A - {storage}"),
            **slips.OF_COSTS,  # leaving out the order cost, or the unit cost
        },
        banned=PROFITS,
        notebook="02_simple_policies.ipynb",
        needs=[gap_sales],
    )
