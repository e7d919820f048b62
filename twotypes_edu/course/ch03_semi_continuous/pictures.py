"""Shops that open, and then close once.

After a delivery, the shop is open for the share r of the cycle. Then comes a gap, in which it is
closed. The share β of the gap's buyers buy early, and the rest buy late. To lose nobody, the shop
gives a discount of σ for each week of the gap. Holding a unit for a week costs the shop h_f, and
a customer h_c. Waiting for a week costs a customer s. `market.lam` customers come each week.

`plot.grip` adds a handle. Dragging it moves the slider that `across` or `up` names.
`plot.upright` draws a vertical line.
A line with `pins=True` stays behind in grey when the reader pins the picture.
"""

import math

import numpy as np

from ...drawing.regions import shade
from ...drawing.scene import Coordinates, Label, Line, Plot, Scene
from ...drawing.style import ACCENT, INK, PALE, SHOP, Paint, tint
from ...model.arithmetic import Array
from ...model.display import money, number, percent
from ...model.market import AnyMarket, Market
from ...model.policy import Policy
from ...model.profit import profit_rate
from ...optimize.families import ONE_GAP
from ...optimize.semi_continuous import cost_factor, interior_share
from ...optimize.slices import best_continuous
from ...presets import DEAR_STORAGE, shop
from ...widgets.controls import fixed_controls
from ...widgets.core import Core
from ..shared.axes import GAP, TIME
from ..shared.landscapes import mark_peaks, peaks, price_and_gap, ridges, steps

TENTH = 0.1  # of a cycle: the length of a short opening or a short gap


def open_share(market: AnyMarket) -> Scene:
    """The cost of serving everyone against the open share r, and the best r against h_f."""
    best = float(_best_share(market, market.h_f))
    plots = [_cost_plot(market, best), _best_share_plot(market, best)]

    # In a one-week cycle, a unit costs σ at r = 0 and h_f/2 at r = 1.
    ends_cost_the_same = math.isclose(market.sigma, market.h_f / 2)
    an_end_is_cheapest = market.s >= market.h_c  # the cost is then concave in r
    if an_end_is_cheapest and ends_cost_the_same:
        result = "delivery day and always open tie as the cheapest"
    elif best == 0:
        result = "it is cheapest to sell only on delivery day"
    elif best == 1:
        result = "it is cheapest to stay open all the time"
    else:
        result = f"it is cheapest to open for {percent(best)} of the cycle"
    return Scene(
        plots, f"To serve every customer, {result}.", summary=f"r = {number(best, digits=3)}"
    )


def open_share_panel(market: AnyMarket = shop) -> Core:
    """How s, h_f and h_c decide the share of a cycle for which the shop opens."""
    return Core(open_share, market, fixed_controls("h_f", "h_c", "s"))


def _best_share(market: AnyMarket, h_f: Coordinates) -> Coordinates:
    """The open share that serves everyone most cheaply, at one holding cost or at an array."""
    if market.s < market.h_c:
        # The cost is convex in the share, so it is least where its slope is zero, or nearest to it.
        return np.clip(interior_share(h_f, market.h_c, market.s), 0, 1)
    # The cost is concave in the share, so it is least at one end: h_f/2 at r = 1, or σ at r = 0.
    return np.where(h_f / 2 < market.sigma, 1.0, 0.0)


def _cost_plot(market: AnyMarket, best: float) -> Plot:
    """A unit's discount and holding cost at each open share, with a star on the `best` share."""
    shares = np.linspace(0, 1, 60)
    costs = np.array(cost_factor(shares, market.h_f, market.sigma, market.beta))
    spread = np.ptp(costs)
    shown_costs = costs.min() - 0.2 * spread, costs.max() + 0.1 * spread
    title = "Discount plus holding cost (one-week cycle)"
    plot = Plot(title, "share of the cycle open, r", "€ a unit", x=(0, 1), y=shown_costs)
    plot.add(Line(shares, costs, INK, width=2.5, pins=True))

    never_open, always_open = costs[0], costs[-1]
    plot.dot([0, 1], [never_open, always_open])
    plot.add(Label(0, never_open, "delivery day", side="e"))
    plot.add(Label(1, always_open, "always open", side="w"))

    least = float(cost_factor(best, market.h_f, market.sigma, market.beta))
    plot.dot(best, least, ACCENT, marker="*")
    plot.add(Label(best, least, "cheapest", ACCENT, side="s"))
    return plot


def _best_share_plot(market: AnyMarket, best: float) -> Plot:
    """The best open share at each holding cost, with a star on this market's `best` share."""
    highest_cost = 1.2 * max(market.h_f, market.h_c, market.s)
    across = "shop's holding cost h_f (€ a unit a week)"
    plot = Plot("The best open share", across, "open share r", x=(0, highest_cost), y=(0, 1))
    if market.s < market.h_c:  # shade the holding costs at which the shop opens and then closes
        plot.boxes(left=market.s, right=market.h_c, low=0, high=1, paint=Paint(PALE))
    plot.upright(market.s)
    plot.add(Label(market.s, 0.15, "waiting s"))
    plot.upright(market.h_c)
    plot.add(Label(market.h_c, 0.7, "customer's holding h_c"))

    above_zero = np.linspace(*plot.x, num=240)[1:]
    holding_costs = np.sort([*above_zero, market.s, market.h_c])
    plot.add(Line(holding_costs, _best_share(market, holding_costs), INK, width=2.5, pins=True))
    plot.dot(market.h_f, best, ACCENT, marker="*")
    plot.grip(market.h_f, best, across="h_f")
    return plot


def two_ends(market: AnyMarket) -> Scene:
    """What a short opening, and a short gap, do to a one-week cycle that serves everyone."""
    opening = _two_inventories(
        market, "Just after a delivery: open", shorter=0, longer=TENTH, verb="adds"
    )
    closing = _two_inventories(
        market, "Just before the next: close", shorter=1 - TENTH, longer=1, verb="saves"
    )

    added = _holding_cost(market, share_open=TENTH) - _holding_cost(market, share_open=0)
    saved = _holding_cost(market, share_open=1) - _holding_cost(market, share_open=1 - TENTH)
    discount = money(market.lam * market.sigma * TENTH)  # each customer gets σ·TENTH off
    sentence = (
        f"Opening for the first tenth of the cycle adds {money(added)} of holding cost, and "
        f"saves {discount} of discount. Closing for the last tenth saves {money(saved)} of "
        f"holding cost, and adds {discount} of discount."
    )
    return Scene([opening, closing], sentence, height=0.8)


def _holding_cost(market: AnyMarket, share_open: float) -> float:
    """The holding cost of a one-week cycle that serves everyone."""
    # `cost_factor` is a unit's discount plus its holding cost. With σ = 0 there is no discount.
    for_each_unit = cost_factor(share_open, market.h_f, sigma=0, beta=market.beta)
    return float(market.lam * for_each_unit)


def _two_inventories(
    market: AnyMarket, title: str, shorter: float, longer: float, verb: str
) -> Plot:
    """The inventories of a `shorter` and a `longer` opening, with their difference hatched.

    Both openings are shares of a one-week cycle. `verb` is "adds" or "saves", for the legend.
    """
    hatched, plain = Paint(tint(ACCENT), hatch="//"), Paint(tint(SHOP, strength=0.2))
    plot = Plot(title, TIME, "inventory (units)", x=(0, 1), y=(0, market.lam))
    plot.legend = ((f"the inventory that this {verb}", hatched),)
    for share_open, paint in (longer, hatched), (shorter, plain):
        sold_on_time = market.lam * share_open
        sold_early = market.lam * market.beta * (1 - share_open)
        at_delivery = sold_early + sold_on_time
        at_closing = sold_early  # the gap's early buyers then take all that is left
        plot.under([0, share_open], [at_delivery, at_closing], paint)
    return plot


def strip(market: Market) -> Scene:
    """Profit over price and gap length, each with its best open period (Section 4.1)."""
    title = "Profit with one gap and the best open period"
    # Empty axes that hold every profitable policy, and also a gap of 0 and the price c.
    plot = price_and_gap(market, title, ylabel=GAP, longest=0, price=market.c)

    def profit(price: Coordinates, gap: Coordinates) -> Coordinates:
        continuous = best_continuous(market, price, gap)
        one_gap = [(gap, 1)]  # a length and a count
        return profit_rate(market, price, continuous, runs=one_gap)

    found = peaks(market, ONE_GAP)  # the best policy of each kind, the most profitable first
    prices, gaps = _grid(plot, market, best=found[0].policy if found else None)
    profits = profit(prices, gaps[:, np.newaxis])  # with a row for each gap

    shades_sentence = shade(plot, prices, gaps, profits)
    ridges(market, plot)  # at each price, the longest gap that loses nobody of a type
    _, top = plot.y
    plot.upright(market.w2, INK)
    plot.add(Label(market.w2, top, "p = w₂", INK, side="se"))
    # A policy is marked only if it earns what the plot shows at its price and gap.
    peak_sentence = mark_peaks(plot, found, height=profit)
    return Scene([plot], f"{peak_sentence} {shades_sentence}".strip())


def _grid(plot: Plot, market: Market, best: Policy | None) -> tuple[Array, Array]:
    """Evenly spaced prices and gap lengths that cover the `plot`, with some special ones added.

    Profit jumps at the price w2, above which households stop buying. So the grid has a point on
    each side of that price. It also has one on the `best` policy, if there is one.
    """
    special_prices = [market.w2, market.w2 * (1 + 1e-9)]
    special_gaps = []
    if best is not None:
        special_prices.append(best.price)
        special_gaps.append(sum(best.gaps))
    price_count, gap_count = 150, 110
    prices = steps(plot.x, price_count, *special_prices)
    gaps = steps(plot.y, gap_count, *special_gaps)
    return prices, gaps


def strip_panel(market: Market = DEAR_STORAGE) -> Core:
    """Profit over price and gap length: the region that Section 4.1 searches."""
    return Core(strip, market, fixed_controls("A", "h_f", "w1"))
