"""Exercises on a shop with a discount on delivery day.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to an `Edit(old, new)` of the worked
`code`. A student's function is tried on the arguments in `cases`. If it fails, `parts` explains
the right result.

In a `guess`, `think` is a hint and `why` explains the `right` option. `about` is a pattern for the
words that may come before the option in a typed answer.
"""

from ...checking.judges import Calculation, Design, Dice, Function, Task
from ...model.amounts import money
from ...model.market import Market
from ...model.path import Piece, PricePath
from ...model.profit import evaluate
from ...presets import shop
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import PROFITS, Cases, many_markets
from ..shared.slips import Edit

SCHEDULES = "stays open", "closes"


def still_closes(pick: Dice) -> Task:
    return guess(
        "The shop may now charge a lower price on delivery day than on other days. "
        "Does its best plan still have a gap?",
        right="stays open",
        options=SCHEDULES,
        think="The shop closed to make customers wait for the delivery. What else can do that?",
        why="A discount makes customers wait too, and it loses none of them.",
        about="(the )?(shop|it)",
    )


def closes_with_expensive_deliveries(pick: Dice) -> Task:
    return guess(
        "The order cost rises from €100 to €150, so the shop wants a longer cycle. "
        "Does the best shop with two prices still stay open?",
        right="closes",
        options=SCHEDULES,
        think="Late in a long cycle, holding a sack has cost more than its margin. "
        "Does the shop want to sell it?",
        why="A discount that moved all those customers would be too expensive. Closing loses "
        "the households among them, and makes the restaurants wait.",
        about="(the )?(shop|it)",
    )


def discount_profit(pick: Dice) -> Task:
    market = a_shop(pick)
    discount = pick(0.75, 1.5, 1.2)
    cycle = pick(3, 2.5, 2)
    price = market.w2
    margin = f"({price:g} - {market.c:g})"
    on_time_holding = f"{market.h_f:g} * on_time * (early + {cycle} - late) / 2"
    return Calculation(
        f"Take {given(market)}. The shop is always open at the price {price:g}, with a delivery "
        f"every {cycle} weeks. On delivery day it gives a discount of {discount}. "
        "What is its profit per week?",
        hints=(
            "The discount pays for some weeks of holding, or for some weeks of waiting. "
            "Customers who are that near a delivery buy on delivery day.",
            "All the other customers buy on time, at the full price.",
            "The shop holds only the units that it sells on time. On average it holds them until "
            "the middle of the period in which it sells them.",
        ),
        reasoning="Count the two groups of buyers. Then subtract the holding cost and the order "
        "cost from their margins, and divide by the cycle's length.",
        code=f"""
        early = {discount} / {market.h_c:g}
        late = {discount} / {market.s:g}
        moved = {market.lam:g} * (early + late)
        on_time = {market.lam:g} * {cycle} - moved
        margin = moved * ({margin} - {discount}) + on_time * {margin}
        holding = {on_time_holding}
        answer = (margin - holding - {market.A:g}) / {cycle}
        """,
        slips={
            slips.PER_CYCLE: Edit(f"{market.A:g}) / {cycle}", f"{market.A:g})"),
            "Only the customers who buy on delivery day get the discount.": Edit(
                f"on_time * {margin}", f"on_time * ({margin} - {discount})"
            ),
            "You have left out the holding cost.": Edit("- holding", ""),
        },
        market=market,
    )


def two_price_profit(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market, the delivery-day price, the usual price and the cycle."""
        yield shop, 7.5, 9, 3
        yield shop, 9, 9, 2  # no discount
        yield shop, 6, 9, 2  # everyone buys on delivery day
        for market, random in many_markets(count=30):
            price = market.w2 - round(random.random(), 1)
            discount = round(2 * random.random(), 1)
            cycle = round(0.5 + 4 * random.random(), 1)
            yield market, price - discount, price, cycle

    def parts(
        profit: float, market: Market, delivery_price: float, price: float, cycle: float
    ) -> str:
        delivery_day = Piece(start=0, end=0, first_price=delivery_price, last_price=delivery_price)
        other_days = Piece(start=0, end=cycle, first_price=price, last_price=price)
        outcome = evaluate(market, PricePath(cycle, [delivery_day, other_days]))
        margin = outcome.revenue - outcome.purchase_cost
        return (
            f"In the model, the margin is {money(margin)} a week. The holding cost is "
            f"{money(outcome.holding_cost)}, and the ordering cost is "
            f"{money(outcome.ordering_cost)}. So the profit is {money(profit)} a week."
        )

    return Function(
        "Write `two_price_profit(market, delivery_price, price, cycle)`: the profit per week of "
        "a shop that never closes. It charges `delivery_price` on delivery day, and `price` at "
        "all other times. You may assume that `delivery_price` ≤ `price` ≤ $w_2$, so everyone "
        "buys. Do not call `evaluate`.",
        hints=(
            r"A discount $d$ moves the customers of $d/\sigma$ weeks to a delivery day. "
            "But it cannot move more than the whole cycle.",
            r"The share $\beta$ of those weeks is at the start of the cycle, and the rest is at "
            "its end. `market.lam` is the number of customers a week.",
            "The other customers buy on time. On average, the shop holds their units until the "
            "middle of that period.",
        ),
        reasoning="This is the chapter's table, row by row.",
        code="""
        def two_price_profit(market, delivery_price, price, cycle):
            moved_weeks = min((price - delivery_price) / market.sigma, cycle)
            first_on_time = market.beta * moved_weeks
            last_on_time = cycle - (1 - market.beta) * moved_weeks

            moved = market.lam * moved_weeks
            on_time = market.lam * (last_on_time - first_on_time)
            margin = moved * (delivery_price - market.c) + on_time * (price - market.c)
            holding = market.h_f * on_time * (first_on_time + last_on_time) / 2
            return (margin - holding - market.A) / cycle
        """,
        cases=cases,
        parts=parts,
        slips={
            slips.PER_CYCLE: Edit("market.A) / cycle", "market.A)"),
            "A discount cannot move more customers than one cycle has.": Edit(
                "market.sigma, cycle)", "market.sigma, 1e9)"
            ),
            "The first units that are sold on time have been held already.": Edit(
                "(first_on_time + last_on_time)", "(last_on_time - first_on_time)"
            ),
        },
        banned=PROFITS,
        notebook="10_when_the_price_can_change.ipynb",
    )


def beat_two_prices(pick: Dice) -> Task:
    def test(path: PricePath) -> tuple[bool, str]:
        profit = evaluate(shop, path).profit_rate
        return profit >= 28.5, f"It earns {money(profit)} a week, and you need €28.50."

    return Design(
        "Find a `PricePath` that earns at least €28.50 a week in the firewood shop. The best that "
        "we found with two prices earns less than that.",
        hints=(
            "Our shop holds wood more cheaply than its customers do. So it is wasteful that some "
            "of them buy early.",
            "After delivery day, let the price rise as fast as the customer's holding cost, "
            "until it reaches €9. Nobody then buys early, and they pay more.",
        ),
        reasoning="The customers who bought early have the same full cost as before. But now they "
        "pay it to the shop, and not for holding.",
        code="answer = PricePath(2.8, [(0, 0.25, 7.5, 9), (0.25, 2.8, 9, 9)])",
        test=test,
        market=shop,
    )
