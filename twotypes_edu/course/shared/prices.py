"""The plot of a cycle's prices, and of each customer's full cost.

The full cost is the price, plus the customer's own cost of buying early or late.
A line with `pins=True` stays behind in grey when the reader pins the picture.
"""

import math

from ...drawing.scene import Line, Plot, Range, key
from ...drawing.style import ACCENT, INK, TYPE_COLOURS
from ...model.full_cost import cheapest_stretches
from ...model.market import AnyMarket
from ...model.path import PricePath
from .axes import TIME
from .words import names_of_types


def price_plot(market: AnyMarket, path: PricePath, least: float = 0) -> Plot:
    """The price at each time, the full cost for each time of need, and what each type would pay.

    A customer buys if the full cost is not above their own willingness to pay.
    The time axis is at least as long as `least`.
    """
    # The cycle is cut into stretches of time, in each of which the full cost is a straight line.
    needs, full_costs = [], []
    for stretch in cheapest_stretches(market, path):
        needs += [stretch.start, stretch.end]
        full_costs += [stretch.first.full_cost, stretch.last.full_cost]

    longest = max(path.cycle, least)
    shown = _shown_amounts(market, path)
    plot = Plot("Price and full cost", TIME, "€ a unit", x=(0, longest), y=shown, exact="y")
    plot.legend = key("price", INK), key("full cost", ACCENT, dash="--")

    names = names_of_types(market)
    highest_type, lowest_type = 0, -1
    for index, colour in (highest_type, TYPE_COLOURS[0]), (lowest_type, TYPE_COLOURS[1]):
        w, _ = market.customers[index]
        plot.level(w, colour)
        plot.legend += (key(f"most that {names[index]} pay", colour, dash=":"),)
    plot.add(Line(needs, full_costs, ACCENT, dash="--", pins=True))
    _draw_prices(plot, path)
    return plot


def _shown_amounts(market: AnyMarket, path: PricePath) -> Range:
    """A range that holds every price and willingness to pay, with room below for a discount."""
    willing_to_pay = [w for w, _ in market.customers]
    prices = [price for piece in path.pieces for price in (piece.first_price, piece.last_price)]
    amounts = willing_to_pay + prices
    lowest, highest = min(amounts), max(amounts)
    distance_from_unit_cost = abs(highest - market.c)
    padding = 0.1 * distance_from_unit_cost or 0.1 * highest  # the second if the first is zero
    room_for_a_discount = 3 * padding
    bottom = min(min(willing_to_pay) - room_for_a_discount, lowest - padding)
    return max(bottom, 0), highest + padding


def _draw_prices(plot: Plot, path: PricePath) -> None:
    """Draw a line for each open period, and a dot for each instant of selling."""
    times, prices = [], []
    instants = {}  # the price, by the time
    for start, end, first_price, last_price in path.pieces:
        if start < end:
            times += [start, end, math.nan]  # NaN lifts the pen
            prices += [first_price, last_price, math.nan]
        else:
            instants[start] = first_price
        if start == 0:  # the same offer ends the cycle, on the next delivery day
            other_offer = instants.get(path.cycle, math.inf)
            instants[path.cycle] = min(first_price, other_offer)  # customers take the cheaper
    plot.add(Line(times, prices, INK, width=3))
    plot.dot(x=list(instants), y=list(instants.values()))
