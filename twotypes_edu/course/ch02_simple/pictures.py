"""Shops that are always open, or open only on delivery day.

A cycle runs from one delivery to the next. A delivery costs `market.A`, and holding a unit for a
week costs `market.h_f`. Restaurants would pay up to `w1`, and households up to `w2`. A type's
patience is the longest closed period that loses none of its customers. A family is one kind of
policy, and its candidate is its best policy.

`plot.grip` adds a handle. Dragging it moves the slider that `across` or `up` names.
`plot.upright` draws a vertical line, and `plot.level` a horizontal one.
A line with `pins=True` stays behind in grey when the reader pins the picture.
A `Plot` widens its axes to round numbers, except the one that `exact` names.
"""

from collections.abc import Iterable
from functools import partial

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene, key
from ...drawing.style import ACCENT, INK, MUTED, SHOP
from ...model.choice import patience
from ...model.display import counted, money
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS, PARAMETERS, InvalidValue
from ...model.plan import shown_price
from ...model.policy import Policy
from ...model.profit import demand, evaluate, profit_rate
from ...optimize.families import FAMILIES
from ...optimize.formula import balance
from ...optimize.solver import Solution, best_of, candidate
from ...presets import shop
from ...widgets.controls import Menu, Spec, fixed_controls
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import PRICE, PROFIT
from ..shared.bars import ranking_plot
from ..shared.inventory import stock_plot
from ..shared.words import brief_result, names_of_types

# The numbers of the families.
_DELIVERY_DAY, _DELIVERY_DAY_FOR_EVERYONE = [1, 2, 3], [2]
_ALWAYS_OPEN, _ALWAYS_OPEN_FOR_EVERYONE = [4, 5], [5]


def eoq(market: AnyMarket, price: float, cycle: float) -> Scene:
    """An always-open shop: its inventory, and its ordering and holding costs by cycle length."""
    policy = Policy(price, continuous=PARAMETERS["cycle"].check(cycle))
    outcome = evaluate(market, policy)
    cost = outcome.ordering_cost + outcome.holding_cost

    # With a cycle of T weeks, holding costs slope·T a week and ordering costs A/T.
    # `balance` gives the T at which their sum is least, and that sum.
    slope = market.h_f * demand(market, price) / 2
    somebody_buys = slope > 0
    best_cycle, least_cost = cycle, cost  # if nobody buys, these only size the axes
    if somebody_buys:
        best_cycle, least_cost = map(float, balance(slope, market.A))

    shown_cycles = 0, max(cycle, 2.5 * best_cycle)
    shown_costs = 0, max(1.1 * cost, 2 * least_cost)
    title = "Costs against cycle length"
    plot = Plot(title, "cycle length T (weeks)", "€ a week", x=shown_cycles, y=shown_costs)
    _draw_costs(plot, order_cost=market.A, slope=float(slope))

    advice = "Nobody buys at this price."
    if somebody_buys:
        plot.dot(best_cycle, least_cost, INK, marker="*")
        plot.add(Label(best_cycle, least_cost, "cheapest", INK, side="n"))
        weeks = counted(best_cycle, "week", digits=3)
        advice = f"The cheapest cycle is {weeks}, at {money(least_cost)} a week."
    plot.dot(cycle, cost, ACCENT)
    plot.grip(cycle, cost, across="cycle")

    sentence = (
        f"Ordering costs {money(outcome.ordering_cost)} a week and holding costs "
        f"{money(outcome.holding_cost)}, so the profit is {money(outcome.profit_rate)}. "
        f"{advice}"
    )
    _, longest_shown = plot.x
    inventory = stock_plot(market, policy, least=longest_shown)  # with the same time axis
    inventory.grip(cycle, 0, across="cycle")
    return Scene([inventory, plot], sentence, summary=f"a cycle of {counted(cycle, 'week')}")


def _draw_costs(plot: Plot, order_cost: float, slope: float) -> None:
    """Draw the weekly ordering cost, the holding cost slope·T and their total, against T."""
    _, longest = plot.x
    _, highest_cost = plot.y
    shortest = 0.9 * order_cost / highest_cost  # its ordering cost is just above the plot
    cycles = np.geomspace(shortest, longest, num=120)
    ordering = order_cost / cycles
    plot.add(Line(cycles, ordering, MUTED, dash="--"))
    plot.add(Line([0, longest], [0, slope * longest], SHOP, dash="-."))
    plot.add(Line(cycles, ordering + slope * cycles, INK, width=2.5, pins=True))
    plot.legend = (
        key("total", INK),
        key("ordering", MUTED, dash="--"),
        key("holding", SHOP, dash="-."),
    )


def eoq_controls(market: AnyMarket) -> list[Spec]:
    cycle = knobs.length("cycle", knobs.weeks(market) / 2, share=0.8)
    return [cycle, knobs.price(market), "A", "h_f"]


def eoq_panel(market: AnyMarket = shop) -> Core:
    """The classic economic order quantity."""
    return Core(eoq, market, eoq_controls)


def price_curves(market: Market, everyone: bool = False) -> Scene:
    """Profit against price for the two simple schedules, each with its best cycle.

    Both shops serve every restaurant. With `everyone`, they serve every household too.
    """
    if everyone and market.lam2 > 0:
        always_open = best_of(market, _ALWAYS_OPEN_FOR_EVERYONE)
        delivery_day = best_of(market, _DELIVERY_DAY_FOR_EVERYONE)
        lowest_served = market.w2  # the lowest willingness to pay that must be served
    else:
        always_open = best_of(market, _ALWAYS_OPEN)
        delivery_day = best_of(market, _DELIVERY_DAY)
        lowest_served = market.w1

    best_profit = max(always_open.profit_rate, delivery_day.profit_rate)
    most_revenue = market.lam * market.w1
    # The best profit sizes the axis. If it is 0, a share of the revenue does, or else €1.
    scale = best_profit or most_revenue / 10 or 1
    shown_prices = 0.9 * min(market.c, market.w2), 1.05 * market.w1
    served = "everyone" if everyone else "all restaurants"
    title = f"Profit against price, serving {served}"
    plot = Plot(title, PRICE, PROFIT, x=shown_prices, y=(-0.25 * scale, 1.15 * scale), exact="x")
    plot.legend = key("always open", SHOP), key("delivery day", ACCENT, dash="--")
    plot.level(0, dash="-")

    _draw_always_open(plot, market, lowest_served)
    far_below_the_plot = -10 * scale
    _draw_delivery_day(plot, market, lowest_served, floor=far_below_the_plot)
    open_text = _mark_best_price(plot, always_open, "always open", SHOP)
    delivery_text = _mark_best_price(plot, delivery_day, "delivery day", ACCENT)
    return Scene([plot], f"At best, serving {served}, {open_text}; {delivery_text}.")


def _draw_always_open(plot: Plot, market: Market, lowest_served: float) -> None:
    """Draw an always-open shop's best profit at each price up to `lowest_served`.

    That is w1 if the shop must serve every restaurant, or w2 if it must serve everyone.
    The curve has a straight piece for each type, which ends at that type's willingness to pay.
    """
    bottom, _ = plot.y
    only_restaurants_buy, everyone_buys = (market.w2, market.w1), (0, market.w2)
    price_ranges = only_restaurants_buy, everyone_buys
    for name, (low, high) in zip(names_of_types(market), price_ranges, strict=True):
        plot.upright(high)
        plot.add(Label(high, bottom, f"{name}' limit", MUTED, side="ne"))
        buyers = demand(market, high)
        serves_all_it_must = high <= lowest_served
        if buyers > 0 and low < high and serves_all_it_must:
            # `balance` gives the cheapest cycle, and its weekly cost of holding and ordering.
            _, eoq_cost = balance(buyers * market.h_f / 2, market.A)
            prices = np.array([low, high])
            profits = buyers * (prices - market.c) - eoq_cost
            plot.add(Line(prices, profits, SHOP, width=2.5, pins=True))


def _draw_delivery_day(plot: Plot, market: Market, lowest_served: float, floor: float) -> None:
    """Draw the best profit of a shop that sells only on delivery day, at each price.

    Args:
        plot: has the price across and the profit up.
        market: a two-type market.
        lowest_served: w1 if the shop must serve every restaurant, or w2 if it must serve everyone.
        floor: a profit below the plot, at which the curve is cut off.
    """
    lowest_price, _ = plot.x
    even_prices = np.linspace(lowest_price, market.w1, num=240)
    prices = np.sort([*even_prices, market.w2])  # households stop buying at w2
    prices = prices[prices < lowest_served]

    # The best cycle is as long as one type's patience, so try each and keep the higher profit.
    profits = np.full_like(prices, floor)
    for w in (lowest_served, market.w2):
        has_patience = prices < w
        cycles = patience(market, w, prices[has_patience])
        closed_once = [(cycles, 1)]  # a length and a count
        at_this_patience = profit_rate(market, prices[has_patience], continuous=0, runs=closed_once)
        profits[has_patience] = np.maximum(profits[has_patience], at_this_patience)
    plot.add(Line(prices, profits, ACCENT, width=2.5, dash="--", pins=True))


def _mark_best_price(plot: Plot, best: Solution, name: str, colour: str) -> str:
    """Mark the peak of one schedule's curve, and say what it earns there."""
    if best.policy is None:
        return f"{name} earns nothing"
    price, profit = best.policy.price, best.profit_rate
    plot.dot(price, profit, colour, marker="D")
    plot.add(Label(price, profit, name, colour, side="n"))
    return f"{name} earns {money(profit)} a week, at a price of {shown_price(best.policy)}"


def price_controls(market: Market) -> list[Spec]:
    """Sliders for four of the market's parameters, and a menu of whom to serve."""
    options = {"all restaurants": False, "everyone": True}
    served = Menu(name="everyone", label="serve", options=options, value=False)
    return ["h_f", "s", "A", "lam2", served]


def price_curves_panel(market: Market = shop) -> Core:
    """Profit against price for the two simple schedules."""
    return Core(price_curves, market, price_controls)


def ranking(
    market: Market, families: Iterable[int] = tuple(FAMILIES), paper_only: bool = False
) -> Scene:
    """The profit rates of some of the candidates, side by side.

    `families` has their numbers. The research paper lacks the families 10 to 12. With `paper_only`,
    those get no bar and cannot be the best.
    """
    found = [candidate(market, number) for number in families]
    if not found:
        raise InvalidValue("families must list at least one family's number.")
    allowed = [each.number for each in found if each.in_paper or not paper_only]
    best = best_of(market, allowed)
    plot = ranking_plot(found, best.number, names=True, paper_only=paper_only)

    compared = "these" if len(allowed) == len(found) else "the paper's candidates here"
    if best.policy is None:
        sentence = f"None of {compared} makes a profit."
    else:
        sentence = f"The best of {compared} is {brief_result(best, in_words=True)}."
    height = 1 if len(found) > 6 else 0.7
    return Scene([plot], sentence, height=height, summary=brief_result(best))


def ranking_panel(market: Market = shop, families: Iterable[int] = tuple(FAMILIES)) -> Core:
    """The profits of some of the candidates, with every control."""
    describe = partial(ranking, families=tuple(families))
    slider_for_each_parameter = fixed_controls(*FIELDS)
    panel = Core(describe, market, slider_for_each_parameter)
    return panel.show_first("lam2", "A", "h_f", "s")  # a button reveals the other sliders
