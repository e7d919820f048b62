"""Shops that are always open, or open only on delivery day."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene, key
from ...drawing.style import ACCENT, INK, MUTED, SHOP
from ...model.choice import patience
from ...model.display import counted, money
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS, PARAMETERS
from ...model.policy import Policy
from ...model.profit import demand, evaluate, profit_rate
from ...optimize.families import FAMILIES
from ...optimize.formula import balance
from ...optimize.solver import best_of, candidate
from ...presets import shop
from ...widgets.controls import Menu, Spec, only
from ...widgets.core import Core
from ..shared import knobs
from ..shared.plots import PRICE, PROFIT, brief, ranking_plot, stock_plot
from ..shared.words import who


def eoq(market: AnyMarket, price: float, cycle: float) -> Scene:
    """An always-open shop: its stock, and its ordering and storage costs against cycle length."""
    policy = Policy(price, PARAMETERS["cycle"].check(cycle))
    outcome, slope = evaluate(market, policy), market.h_f * demand(market, price) / 2
    best, least = map(float, balance(slope, market.A)) if slope else (cycle, market.A / cycle)
    now = outcome.ordering_cost + outcome.holding_cost
    span = (0, max(cycle, 2.5 * best)), (0, max(1.1 * now, 2 * least))
    plot = Plot("Costs against cycle length", "cycle length T (weeks)", "€ a week", *span)
    plot.legend = key("total", INK), key("ordering", MUTED, "--"), key("storage", SHOP, "-.")
    T = np.geomspace(0.9 * market.A / plot.y[1], plot.x[1], 120)
    plot.add(
        Line(T, market.A / T, MUTED, 2, "--"),
        Line([0, plot.x[1]], [0, slope * plot.x[1]], SHOP, 2, "-."),
        Line(T, market.A / T + slope * T, INK, 2.5, pins=True),
    )
    advice = "Nobody buys at this price."
    if slope:
        plot.dot(best, least, INK, "*")
        plot.add(Label(best, least, "cheapest", INK, "n"))
        advice = f"The cheapest cycle is {counted(best, 'week', 3)}, at {money(least)} a week."
    plot.dot(cycle, now, ACCENT)
    return Scene(
        [stock_plot(market, policy, least=plot.x[1]), plot],
        f"Ordering costs {money(outcome.ordering_cost)} a week and storage "
        f"{money(outcome.holding_cost)}, which leaves {money(outcome.profit_rate)}. {advice}",
        summary=f"a cycle of {counted(cycle, 'week')}",
    )


def eoq_controls(m: AnyMarket) -> list[Spec]:
    return [knobs.length("cycle", knobs.weeks(m) / 2, 0.8), knobs.price(m), "A", "h_f"]


def eoq_panel(market: AnyMarket = shop) -> Core:
    """The classic economic order quantity."""
    return Core(eoq, market, eoq_controls)


def price_curves(market: Market, everyone: bool = False) -> Scene:
    """Profit against price for the two simple schedules, which keep type 1 or else `everyone`."""
    m, kept = market, "everyone" if everyone else "all restaurants"
    shed, lorry = (best_of(m, n) for n in (((5,), (2,)) if everyone else ((4, 5), (1, 3))))
    top = max(shed.profit_rate, lorry.profit_rate) or m.lam * m.w1 / 10 or 1
    span = (0.9 * min(m.c, m.w2), 1.05 * m.w1), (-0.25 * top, 1.15 * top)
    plot = Plot(f"Profit against price, keeping {kept}", PRICE, PROFIT, *span, exact="x")
    plot.legend = key("always open", SHOP), key("delivery day", ACCENT, "--")
    plot.level(0, dash="-")
    highest = m.w2 if everyone else m.w1
    for low, w, name in zip((m.w2, 0), (m.w1, m.w2), who(m), strict=True):
        plot.upright(w)
        plot.add(Label(w, plot.y[0], f"{name}' value", MUTED, "ne"))
        rate, ends = demand(m, w), np.array([low, w])
        if rate and low < w <= highest:
            cost = balance(rate * m.h_f / 2, m.A)[1]
            plot.add(Line(ends, rate * (ends - m.c) - cost, SHOP, 2.5, pins=True))
    prices = np.sort(np.r_[np.linspace(plot.x[0], m.w1, 240), m.w2])
    prices = prices[prices < highest]
    rates = profit_rate(m, prices, 0, [(patience(m, highest, prices), 1)])
    plot.add(Line(prices, np.maximum(rates, -10 * top), ACCENT, 2.5, "--", pins=True))
    results = []
    for best, name, colour in (shed, "always open", SHOP), (lorry, "delivery day", ACCENT):
        result = "nothing"
        if best.policy:
            result = f"{money(best.profit_rate)} a week, at a price of {money(best.policy.price)}"
            plot.dot(best.policy.price, best.profit_rate, colour, "D")
            plot.add(Label(best.policy.price, best.profit_rate, name, colour, "n"))
        results.append(f"{name} earns {result}")
    return Scene([plot], f"At best, keeping {kept}, {'; '.join(results)}.")


def price_controls(m: Market) -> list[Spec]:
    keep = Menu("everyone", "keep", {"all restaurants": False, "everyone": True}, False)
    return ["h_f", "s", "A", "lam2", keep]


def price_curves_panel(market: Market = shop) -> Core:
    """Profit against price for the two simple schedules."""
    return Core(price_curves, market, price_controls)


def ranking(
    market: Market, families: Iterable[int] = tuple(FAMILIES), paper_only: bool = False
) -> Scene:
    """The profit rates of some of the candidates, side by side."""
    found = [candidate(market, n) for n in families]
    best = best_of(market, [c.number for c in found if c.in_paper or not paper_only])
    plot = ranking_plot(found, best.number, names=True, left_out=paper_only)
    sentence = "No candidate here makes a profit."
    if best.number:
        sentence = f"The best of these is {brief(best, in_words=True)}."
    return Scene([plot], sentence, height=1 if len(found) > 6 else 0.7, summary=brief(best))


def ranking_panel(market: Market = shop, families: Iterable[int] = tuple(FAMILIES)) -> Core:
    """The profits of some of the candidates, under every control."""
    panel = Core(partial(ranking, families=tuple(families)), market, only(*FIELDS))
    return panel.show_first("lam2", "A", "h_f", "s")
