"""A shop whose price can change. This goes beyond the paper.

A price path gives the price at each time of a cycle, which runs from one delivery to the next.
Each of its pieces is a period, or an instant, in which the shop sells. A customer's full cost is
the price, plus their own cost of buying early or late.

A star marks the best result that a search found. The ceiling is an upper bound on the profit.
"""

from functools import lru_cache
from typing import NamedTuple

from ...drawing.scene import Plot, Scene
from ...drawing.style import ACCENT, GREY, SHOP, TYPE_COLOURS, Paint, tint
from ...model.amounts import money, percent
from ...model.amounts import price as price_text
from ...model.market import Market, require_two_types
from ...model.parameters import PARAMETERS, Parameter
from ...model.path import Piece, PricePath, require_path
from ...model.profit import earnings, evaluate
from ...optimize.prices.best import best_prices
from ...optimize.prices.ceiling import ceiling
from ...optimize.solver import solve
from ...optimize.welfare import always_open
from ...presets import shop
from ...widgets.controls import Knob, Spec, fixed_controls
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import PROFIT
from ..shared.bars import bar_plot
from ..shared.buyers import timing_plot
from ..shared.handles import ROOM_TO_DRAG
from ..shared.inventory import stock_plot
from ..shared.prices import price_plot

DELIVERY_PRICE = Parameter(
    "delivery_price", symbol="", meaning="delivery-day price", unit="€", smallest=0, is_price=True
)
CLOSING_TIME = Parameter(
    "closing_time", symbol="", meaning="closing time", unit="weeks", smallest=0
)
_CEILING_PAINT = Paint(GREY, hatch="//")
_ROUNDING = 1e-9  # a profit that is higher by no more than this share counts as the same
_best_prices = lru_cache(maxsize=8)(best_prices)  # most sliders leave the market as it is


def price_path(market: Market, path: PricePath) -> Scene:
    """A `path`'s prices and full costs, who buys when, and the inventory."""
    require_two_types(market)
    require_path(path)
    profit = evaluate(market, path).profit_rate
    time_axis_end = ROOM_TO_DRAG * path.cycle
    prices = price_plot(market, path, least=time_axis_end)
    buyers = timing_plot(market, path, least=time_axis_end)
    inventory = stock_plot(market, path, least=time_axis_end)
    summary = f"{money(profit)} a week"
    return Scene([prices, (buyers, inventory)], earnings(profit), summary=summary)


def two_prices(
    market: Market, delivery_price: float, price: float, closing_time: float, cycle: float
) -> Scene:
    """A shop that charges `delivery_price` on delivery day, and `price` until its `closing_time`.

    A closing time at the end of the cycle, or later, means that the shop never closes.
    """
    delivery_price = DELIVERY_PRICE.check(delivery_price)
    price = PARAMETERS["price"].check(price)
    cycle = PARAMETERS["cycle"].check(cycle)
    open_until = min(CLOSING_TIME.check(closing_time), cycle)

    delivery_day = Piece(start=0, end=0, first_price=delivery_price, last_price=delivery_price)
    pieces = [delivery_day]
    plan = f"Sell at {price_text(delivery_price)} on delivery day"
    if open_until == 0:
        plan += " only."
    else:
        pieces.append(Piece(start=0, end=open_until, first_price=price, last_price=price))
        ending = "without closing" if open_until == cycle else "until closing time"
        plan += f", then at {price_text(price)} {ending}."
    path = PricePath(cycle, pieces)

    scene = price_path(market, path)
    prices, _buyers, inventory = scene.plots  # the three plots that `price_path` draws

    # `grip` adds a handle at a point. Dragging it `up` or `across` moves the named slider.
    prices.grip(x=0, y=delivery_price, up="delivery_price")
    prices.grip(x=open_until / 2, y=price, up="price")
    prices.grip(x=open_until, y=price, across="closing_time")
    # If the shop never closes, dragging its next delivery moves its closing time too.
    second_slider = "closing_time" if open_until == cycle else ""
    inventory.grip(x=cycle, y=0, across="cycle", also=second_slider)

    profit = evaluate(market, path).profit_rate
    scene.sentence = f"{plan} {scene.sentence} {_comparison(market, profit)}"
    return scene


def _comparison(market: Market, profit: float) -> str:
    """A sentence on how far a profit is from the best that was found with two prices."""
    best = _best_prices(market, "two").profit_rate
    if best == 0:
        return "No profitable plan with two prices was found."
    if profit >= 0.999 * best:
        return "That is within 0.1% of the best found with two prices."
    return f"The best found with two prices earns {money(best - profit)} more."


def two_price_controls(market: Market) -> list[Spec]:
    """The sliders start at a shop with one price that never closes."""
    price = knobs.price(market)
    cycle = knobs.length("cycle", knobs.weeks(market), share=0.3)  # starts 30% of the way up
    return [
        Knob(DELIVERY_PRICE, price.value, price.low, price.high),
        price,
        Knob(CLOSING_TIME, cycle.value, low=0, high=cycle.high),
        cycle,
        "A",  # the usual slider for the market's order cost
    ]


def two_prices_panel(market: Market = shop) -> Core:
    """Choose a delivery-day price, a second price and a closing time, and try to match the best."""
    require_two_types(market)
    return Core(two_prices, market, two_price_controls)


class Result(NamedTuple):
    """The profit and the consumer surplus under one rule for prices."""

    profit_rate: float
    surplus: float


def price_rules(market: Market) -> Scene:
    """The best profit under each rule for prices, with the consumer surplus beside it."""
    require_two_types(market)
    plans = {
        "always open": always_open(market),
        "one price": solve(market).policy,
        "two prices*": _best_prices(market, "two").path,
        "any prices*": _best_prices(market, "any").path,
    }
    results = {}
    for name, plan in plans.items():
        if plan:
            outcome = evaluate(market, plan)
            results[name] = Result(outcome.profit_rate, outcome.surplus)
        else:  # the shop stays closed
            results[name] = Result(profit_rate=0.0, surplus=0.0)
    results["the ceiling"] = Result(*ceiling(market))  # no prices can earn more than this

    two_price_profit = results["two prices*"].profit_rate
    summary = f"{money(two_price_profit)} a week with two prices"
    plots = [_profit_bars(results), _surplus_bars(results)]
    return Scene(plots, _what_helps(market, results), height=0.8, summary=summary)


def _profit_bars(results: dict[str, Result]) -> Plot:
    """A bar for the profit of each of the five `results` of `price_rules`, in their order."""
    profits = {name: result.profit_rate for name, result in results.items()}
    paints = [
        Paint(tint(SHOP)),  # always open
        Paint(SHOP),  # one price
        Paint(ACCENT),  # two prices
        Paint(ACCENT),  # any prices
        _CEILING_PAINT,
    ]
    return bar_plot("Profit (* the best found)", PROFIT, profits, paints, room=0.3)


def _surplus_bars(results: dict[str, Result]) -> Plot:
    """A bar for the consumer surplus of each of the `results` of `price_rules`."""
    surpluses = {name: result.surplus for name, result in results.items()}
    rule_count = len(results) - 1  # the last result is the ceiling
    paints = [Paint(TYPE_COLOURS[0])] * rule_count + [_CEILING_PAINT]
    return bar_plot("Consumer surplus", "surplus (€ a week)", surpluses, paints, room=0.3)


def _what_helps(market: Market, results: dict[str, Result]) -> str:
    """Sentences on what a second price adds, whether its shop closes, and what more prices add.

    `results` has the best result under each rule for prices, by the name of the rule.
    """
    with_one = results["one price"].profit_rate
    with_two = results["two prices*"].profit_rate
    with_any = results["any prices*"].profit_rate
    two_price_path = _best_prices(market, "two").path
    if with_any == 0:
        return "No profitable prices were found, so the shop stays closed."

    if two_price_path is None or with_two <= with_one * (1 + _ROUNDING):
        sentence = "A second price adds nothing."
    else:
        closes = two_price_path.pieces[-1].end < two_price_path.cycle
        schedule = "also closes" if closes else "never closes"
        sentence = (
            f"A second price raises the profit from {money(with_one)} to {money(with_two)} "
            f"a week. That shop gives a discount on delivery day, and {schedule}."
        )

    if with_any <= with_two * (1 + _ROUNDING):
        return f"{sentence} More prices add nothing."
    if with_two == 0:
        return f"{sentence} With more prices the shop earns {money(with_any)} a week."
    return f"{sentence} More prices add {percent(with_any / with_two - 1)}."


def price_rules_panel(market: Market = shop) -> Core:
    """One price, two prices and any prices, side by side."""
    return Core(price_rules, market, fixed_controls("A", "h_f", "s"))
