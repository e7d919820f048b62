"""Shops that open, and then close once."""

import numpy as np

from ...drawing.regions import shade
from ...drawing.scene import Coordinates, Label, Line, Plot, Scene
from ...drawing.style import ACCENT, INK, PALE, SHOP, Paint, tint
from ...model.display import money, number, percent
from ...model.market import AnyMarket, Market
from ...model.profit import profit_rate
from ...optimize.families import ONE_GAP
from ...optimize.semi_continuous import cost_factor, interior_share
from ...optimize.slices import best_continuous
from ...presets import DEAR_STORAGE, shop
from ...widgets.controls import only
from ...widgets.core import Core
from ..shared.landscapes import mark_peaks, peaks, price_and_gap, ridges, steps
from ..shared.plots import GAP, TIME

MOMENT = 0.1  # of a cycle


def _best_share(m: AnyMarket, h_f: Coordinates) -> Coordinates:
    if m.s < m.h_c:
        return np.clip(interior_share(h_f, m.h_c, m.s), 0, 1)
    return np.where(h_f / 2 < m.sigma, 1.0, 0.0)  # the cost is concave, so an end is best


def open_share(market: AnyMarket) -> Scene:
    """The cost of serving everyone against the open share r, and the best r against h_f."""
    m = market
    shares = np.linspace(0, 1, 60)
    total = np.array(cost_factor(shares, m.h_f, m.sigma, m.beta))
    span = total.min() - 0.2 * np.ptp(total), total.max() + 0.1 * np.ptp(total)
    title = "Discount plus storage, in a one-week cycle"
    costs = Plot(title, "share of the cycle open, r", "€ a unit", (0, 1), span)
    costs.add(Line(shares, total, INK, 2.5, pins=True))
    costs.dot([0, 1], total[[0, -1]])
    costs.add(Label(0, total[0], "delivery day", INK, "e"))
    costs.add(Label(1, total[-1], "always open", INK, "w"))
    best = float(_best_share(m, m.h_f))
    least = float(cost_factor(best, m.h_f, m.sigma, m.beta))
    costs.dot(best, least, ACCENT, "*")
    costs.add(Label(best, least, "cheapest", ACCENT, "s"))

    reach = 0, 1.2 * max(m.h_f, m.h_c, m.s)
    across = "shop's storage h_f (€ a unit a week)"
    rule = Plot("The best open share", across, "open share r", reach, (0, 1))
    if m.s < m.h_c:
        rule.boxes(m.s, m.h_c, 0, 1, Paint(PALE))
    for value, name in ((m.s, "waiting s"), (m.h_c, "home storage h_c")):
        rule.upright(value)
        rule.add(Label(value, 0.15 if value == m.s else 0.7, name, INK))
    storage = np.sort(np.r_[np.linspace(*rule.x, 240)[1:], m.s, m.h_c])
    rule.add(Line(storage, _best_share(m, storage), INK, 2.5, pins=True))
    rule.dot(m.h_f, best, ACCENT, "*")
    ends = {0.0: "sell only on delivery day", 1.0: "stay open all the time"}
    plan = ends.get(best, f"open for {percent(best)} of the cycle")
    sentence = f"To keep every customer, it is cheapest to {plan}."
    return Scene([costs, rule], sentence, summary=f"r = {number(best, 3)}")


def open_share_panel(market: AnyMarket = shop) -> Core:
    """How s, h_f and h_c decide the share of a cycle for which the shop opens."""
    return Core(open_share, market, only("h_f", "h_c", "s"))


def two_ends(market: AnyMarket) -> Scene:
    """What a short opening, and a short gap, do to a one-week cycle that keeps everyone."""
    m, plots, results = market, [], []
    discount = money(m.lam * m.sigma * MOMENT)
    ends = (
        ("Just after a delivery: open", 0, MOMENT, "adds", "saves"),
        ("Just before the next: close", 1 - MOMENT, 1, "saves", "adds"),
    )
    for title, short, long, of_storage, of_discount in ends:
        plot = Plot(title, TIME, "units on the shelf", (0, 1), (0, m.lam))
        for r, paint in (long, Paint(tint(ACCENT), "//")), (short, Paint(tint(SHOP, 0.2))):
            early = m.lam * m.beta * (1 - r)
            plot.under([0, r], [early + m.lam * r, early], paint)
        less, more = (m.lam * cost_factor(r, m.h_f, 0, m.beta) for r in (short, long))
        plot.legend = ((f"the stock that this {of_storage}", Paint(tint(ACCENT), "//")),)
        plots.append(plot)
        storage = money(float(more - less))
        results.append(
            f"{of_storage} {storage} of storage, and {of_discount} {discount} of discount"
        )
    sentence = "Opening for the first tenth of the cycle {}. Closing for the last tenth {}."
    return Scene(plots, sentence.format(*results), height=0.8)


def strip(market: Market) -> Scene:
    """Profit over price and gap length, each with its best open stretch (Section 4.1)."""
    plot = price_and_gap(market, "Profit with one gap and the best open stretch", GAP, 0, market.c)
    prices = steps(plot.x, 150, market.w2, market.w2 * (1 + 1e-9))
    gaps = steps(plot.y, 110)[:, None]

    def height(price: Coordinates, gap: Coordinates) -> Coordinates:
        return profit_rate(market, price, best_continuous(market, price, gap), [(gap, 1)])

    scale = shade(plot, prices, gaps[:, 0], height(prices, gaps))
    ridges(market, plot)
    plot.upright(market.w2, INK)
    plot.add(Label(market.w2, plot.y[1], "p = w₂", INK, "se"))
    peak = mark_peaks(plot, peaks(market, ONE_GAP), height)
    return Scene([plot], f"{peak} {scale}".strip())


def strip_panel(market: Market = DEAR_STORAGE) -> Core:
    """Profit over price and gap length: the region that Section 4.1 searches."""
    return Core(strip, market, only("A", "h_f", "w1"))
