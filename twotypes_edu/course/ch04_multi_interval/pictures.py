"""Policies with several gaps."""

import numpy as np

from ... import paper, presets
from ...drawing.scene import Coordinates, Label, Line, Plot, Scene, key
from ...drawing.style import ACCENT, FAMILY_COLOURS, INK, MUTED, SHOP
from ...model.choice import patience
from ...model.display import counted, money, number, percent
from ...model.market import AnyMarket, Market, require_two_types
from ...model.parameters import PARAMETERS, Parameter
from ...model.policy import MOST_LISTED, Policy, equal_gaps
from ...model.profit import earnings, evaluate, totals
from ...optimize.families import formulas, tag
from ...optimize.maps import ManyMarkets
from ...presets import MOUNTAIN, TABLE1, shop
from ...widgets.controls import Knob, Spec, only
from ...widgets.core import Core
from ..shared import knobs
from ..shared.plots import PROFIT, money_plot, optimum, stock_plot, timing_plot

STOCKPILERS = shop.replace(h_f=0.25, beta=0.8)  # storage is cheap enough for a long cycle
SALE_DAYS = Parameter("k", "k", "sale days", "", positive=True)
GAPS = Parameter("k", "k", "number of gaps", "", largest=MOST_LISTED)
SPLIT = Parameter("split", "", "first gap's share", "", largest=1, is_share=True)
BETA = "early share β"
V9, V12 = FAMILY_COLOURS[9], FAMILY_COLOURS[12]


def sandbox(market: AnyMarket, policy: Policy) -> Scene:
    """A policy of your own: where its money goes, and how far it is from the best."""
    outcome, best = evaluate(market, policy), optimum(market).profit_rate
    sums = money_plot(market, policy, {"best profit": best})
    short = best - outcome.profit_rate
    verdict = f"That is {money(short)} short of the best"
    if short <= 1e-9 * outcome.revenue:
        verdict = "That is the best there is"
    elif short < 1e-3 * best:
        verdict = "That is within 0.1% of the best"
    elif not best:
        verdict = "Staying closed is best"
    elif outcome.profit_rate > 0:
        verdict = f"That is {money(short)}, or {percent(short / best)}, short of the best"
    left = stock_plot(market, policy), timing_plot(market, policy)
    sentence = f"{earnings(outcome.profit_rate, policy)} {verdict}."
    return Scene([left, sums], sentence, split=0.56, height=1.1)


def sandbox_panel(market: AnyMarket = shop) -> Core:
    """Try to match the best: an open stretch, then any extra gaps, then k gaps of one length."""

    def controls(m: AnyMarket) -> list[Spec]:
        stretch = knobs.length("continuous", knobs.weeks(m), 0.3, may_be_zero=True)
        gap = knobs.length("gap", knobs.weeks(m), 0.2, may_be_zero=True)
        extras = [Knob(knobs.numbered_gap(i, "extra gap"), 0, 0, gap.high) for i in (1, 2)]
        return [knobs.price(m), stretch, gap, Knob(GAPS, 1, 0, 8, 1), *extras]

    def describe(
        market: AnyMarket, price: float, continuous: float, gap: float, k: float, **extras: float
    ) -> Scene:
        gaps = [*extras.values(), *[gap] * GAPS.check_count(k)]
        return sandbox(market, Policy(price, continuous, gaps))

    return Core(describe, market, controls, slow=not isinstance(market, Market))


def sale_days(market: AnyMarket, k: int, cycle: float) -> Scene:
    """A cycle cut into `k` equal gaps, at the highest price that keeps all of the top type."""
    k = SALE_DAYS.check_count(k)
    gap = PARAMETERS["cycle"].check(cycle) / k
    price = max(market.customers[0][0] - market.sigma * gap, 0)
    return sandbox(market, Policy(price, gaps=equal_gaps(gap, k)))


def sale_days_controls(m: AnyMarket) -> list[Spec]:
    return [Knob(SALE_DAYS, 2, 1, 8, 1), knobs.length("cycle", knobs.weeks(m), 0.5), "h_f"]


def sale_days_panel(market: AnyMarket = MOUNTAIN) -> Core:
    """One delivery, and several days on which to sell it."""
    return Core(sale_days, market, sale_days_controls, slow=not isinstance(market, Market))


def two_gaps(market: AnyMarket, price: float, split: float) -> Scene:
    """Lemmas 5 and 12: cut a stretch of length Δ1 into two gaps, before a last gap of Δ1.

    `split` is the first gap's share of that stretch.
    """
    split, price = SPLIT.check(split), PARAMETERS["price"].check(price)
    whole = float(patience(market, market.customers[0][0], price))
    title, xlabel = "Profit against the cut", "first gap's share of the stretch"
    if not whole:
        empty = Plot(title, xlabel, "€ a week", (0, 1), (0, 1))
        empty.note("At this price nobody will buy early or late.")
        return Scene([empty], "The price must be below w1 for a gap to sell anything.")

    def cycle(share: Coordinates) -> tuple[Coordinates, Coordinates, Coordinates]:
        """The profit rate, and a cycle's storage cost and sales."""
        runs = [(share * whole, 1), ((1 - share) * whole, 1), (whole, 1)]
        summed = totals(market, price, 0, runs)
        return summed.profit_rate(market, price), market.h_f * summed.shelf_time, summed.units

    shares = np.linspace(0, 1, 121)
    curves, now, swapped, merged = map(cycle, (shares, split, 1 - split, 0.0))
    plots = []
    for i, names in enumerate([(title, "", "€ a week"), ("Storage cost", xlabel, "€ a cycle")]):
        plot = Plot(*names, (0, 1), (curves[i].min(), curves[i].max()))
        plot.add(Line(shares, curves[i], (INK, SHOP)[i], 2.5, pins=True))
        plot.dot(1 - split, swapped[i], MUTED, "D")
        plot.dot(split, now[i], ACCENT)
        plots.append(plot)
    plots[0].legend = key("your cut", ACCENT, "none", "o"), key("swapped", MUTED, "none", "D")
    policy = Policy(price, gaps=[split * whole, (1 - split) * whole, whole])
    sentence = (
        f"This cut sells {counted(now[2], 'unit')} and earns {money(now[0])} a week. Swapped, "
        f"it sells the same and earns {money(swapped[0])}. Merged, it sells {number(merged[2])} "
        f"and earns {money(merged[0])}."
    )
    if market.h_f * whole > price - market.c:
        sentence += " Some sales here do not cover their storage, so selling less can earn more."
    return Scene([stock_plot(market, policy), tuple(plots)], sentence, height=1.15)


def two_gaps_panel(market: AnyMarket = STOCKPILERS, price: float | None = None) -> Core:
    """Order two gaps, or merge them. Unless `price` is given, it starts where both types buy."""

    def controls(m: AnyMarket) -> list[Spec]:
        start = knobs.price(m, 0.48) if price is None else knobs.money(m, "price", price)
        return [Knob(SPLIT, 0.7, 0, 1, 0.01), start, "beta"]

    return Core(two_gaps, market, controls)


def figure11(market: Market, paper_only: bool = False) -> Scene:
    """The paper's Figure 11: the best k and its profit against β, with σ held fixed."""
    require_two_types(market)
    start = 0.5 if market.beta >= 0.5 else 0.0
    betas = np.linspace(start + 1e-4, 1 - 1e-4, 400)
    many = ManyMarkets(market, {"beta": np.r_[betas, market.beta].clip(0, 1 - 1e-15)})
    found = formulas(many, (7, 9, 12))
    one, more, twelve = (np.broadcast_to(found[n].profit_rate, len(betas) + 1) for n in (7, 9, 12))
    value = np.maximum(one, more)
    k = np.where(np.isfinite(value), np.where(more > one, found[9].k, 1), np.nan)
    value, twelve = (np.where(np.isfinite(v), v, np.nan) for v in (value, twelve))

    shown = np.r_[0, value, [] if paper_only else twelve]
    most = np.nanmax([1, *k])
    steps = Plot("Best number of gaps within V9", BETA, "gaps k", (start, 1), (0, most), whole="y")
    profit = Plot("Profit", BETA, PROFIT, (start, 1), (np.nanmin(shown), 1.1 * np.nanmax(shown)))
    steps.add(Line(betas, k[:-1], V9, 2.5, pins=True))
    profit.add(Line(betas, value[:-1], V9, 2.5, pins=True))
    profit.legend = (key("V9", V9),)
    if not paper_only:
        profit.legend += (key("V12* (not in the paper)", V12, "--"),)
        profit.add(Line(betas, twelve[:-1], V12, 2.5, "--", pins=True))
    if _is_table1(market):
        rows = np.array([(beta, k, row[k - 1]) for k, (beta, row) in paper.PRINTED.items()])
        steps.legend = (key("printed in Table 1", INK, "none", "D"),)
        steps.dot(rows[:, 0], rows[:, 1], INK, "D")
        profit.dot(rows[:, 0], rows[:, 2], INK, "D")
    for plot, curve in ((steps, k), (profit, value)):
        plot.upright(market.beta, ACCENT)
        plot.dot(market.beta, curve[-1], ACCENT)
        if np.isnan(curve).all():
            plot.note("V9 does not exist here.")
    here = f"β = {number(market.beta, 3)}"
    sentence = f"At {here}, V9 does not exist."
    if np.isfinite(value[-1]):
        earned = money(value[-1])
        sentence = f"At {here}, V9 is best with k = {k[-1]:.0f} and earns {earned} a week."
    if not paper_only and np.isfinite(twelve[-1]):
        side = "less" if twelve[-1] < value[-1] else "more"
        sentence += f" {tag(12)} earns {side}: {money(twelve[-1])}."
        if side == "more":
            profit.add(Label(market.beta, twelve[-1], "V12* wins", V12, "n"))
    profit.level(0, MUTED, "-")
    return Scene([steps, profit], sentence, summary=here)


def _is_table1(m: Market) -> bool:
    def essentials(m: Market) -> list[float]:
        return [m.w1, m.w2, m.lam1, m.lam2, m.c, m.h_f * m.A, m.sigma * m.A]

    return bool(np.allclose(essentials(m), essentials(presets.table1(0.5)), rtol=1e-9, atol=0))


def figure11_panel(market: Market = TABLE1, paper_only: bool = False) -> Core:
    """The paper's Figure 11, with family 12 beside it."""
    return Core(figure11, market, only("beta", "lam2", knobs.families(paper_only)))
