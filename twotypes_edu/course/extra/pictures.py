"""Figures and panels that no notebook shows."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from ...drawing.ranges import axis_range, backdrop, interesting
from ...drawing.regions import shade
from ...drawing.scene import Coordinates, Label, Line, Plot, Range, Scene, key, round_range
from ...drawing.style import ACCENT, FAMILY_COLOURS, INK, SHOP, TYPE_COLOURS, Paint, tint
from ...model.display import counted, money, number
from ...model.market import AnyMarket, Market, require_two_types
from ...model.parameters import PARAMETERS, SMALLEST, market_parameter
from ...model.policy import Policy
from ...model.profit import evaluate, profit_rate
from ...optimize import maps
from ...optimize.families import ONE_GAP, tag
from ...optimize.maps import ManyMarkets
from ...optimize.slices import profit_at_best_price
from ...optimize.solver import BY_GAP_COUNT, candidate, solve
from ...presets import TABLE1, shop
from ...widgets.controls import Knob, Spec, only
from ...widgets.core import Core
from ..ch04_multi_interval.pictures import V9, V12
from ..shared import knobs
from ..shared.landscapes import mark_peaks, peaks, price_and_gap, ridges, steps
from ..shared.plots import CLOSED_NOTE, GAP, PROFIT, brief, stock_plot, timing_plot
from ..shared.words import who


def policy(market: AnyMarket, policy: Policy) -> Scene:
    """Any policy's stock, and who buys when."""
    sentence = str(evaluate(market, policy))
    return Scene([stock_plot(market, policy), timing_plot(market, policy)], sentence)


def delivery_day(market: Market, price: float, cycle: float) -> Scene:
    """Profit over price and cycle length for a shop that sells only on delivery day."""
    now = evaluate(market, Policy(price, gaps=[PARAMETERS["cycle"].check(cycle)])).profit_rate
    title = "Profit from selling only on delivery day"
    plot = price_and_gap(market, title, "cycle length T (weeks)", cycle, price)
    plot.legend += (key("your setting", ACCENT, "none", "o"),)
    prices, cycles = steps(plot.x, 150), steps(plot.y, 110)
    scale = shade(plot, prices, cycles, profit_rate(market, prices, 0, [(cycles[:, None], 1)]))
    ridges(market, plot)
    found = peaks(market, (1, 2, 3))
    peak = mark_peaks(plot, found, lambda p, T: profit_rate(market, p, 0, [(T, 1)]))
    plot.dot(price, cycle, ACCENT)
    yours = f"At {money(price)} every {counted(cycle, 'week')} the profit is {money(now)} a week."
    return Scene([plot], " ".join(filter(None, (yours, peak, scale))))


def delivery_day_panel(market: Market = shop) -> Core:
    """Profit over price and cycle length when the shop sells only on delivery day."""

    def controls(m: Market) -> list[Spec]:
        return [knobs.price(m), knobs.length("cycle", knobs.weeks(m), 0.4), "A", "w2", "lam2", "s"]

    return Core(delivery_day, market, controls)


def _schedule_point(policy: Policy) -> tuple[float, float]:
    return policy.continuous, sum(policy.gaps)


def surface(market: Market) -> Scene:
    """Profit over open stretch and gap length, each at its best price."""
    m = market
    found = peaks(m, ONE_GAP)
    shown = [policy for _, rate, policy in found if rate > 0] or [policy for *_, policy in found]
    schedules = map(_schedule_point, shown)
    stretch, gap = np.max([*schedules, (0, 0)], axis=0)
    span = (0, 1.1 * max(stretch, gap / 4)), (0, 1.15 * max(gap, stretch / 4))
    title = "Profit over all schedules with one gap, each at its best price"
    plot = Plot(title, "open stretch T_I (weeks)", GAP, *span)
    stretches, gaps = steps(plot.x, 70), steps(plot.y, 90, (m.w1 - m.w2) / m.sigma)
    scale = shade(plot, stretches, gaps, profit_at_best_price(m, stretches, gaps[:, None]))
    peak = mark_peaks(plot, found, partial(profit_at_best_price, m), _schedule_point)
    return Scene([plot], f"{peak} {scale}".strip())


def surface_panel(market: Market = shop) -> Core:
    """Profit over open stretch and gap length."""
    return Core(surface, market, only("h_f", "h_c", "s", "A", "w1", "lam2"))


def gap_count(market: Market, k: int) -> Scene:
    """V9 and family 12 against the number of gaps, and V9's stock with `k` gaps."""
    k = PARAMETERS["k"].check_count(k)
    chosen, both = candidate(market, 9, k), (candidate(market, 7), candidate(market, 9))
    best = max(both, key=lambda c: (c.feasible, c.profit_rate or 0))  # with one gap, V9 is V7
    peaks = [c.k or 0 for c in (best, candidate(market, 12)) if (c.profit_rate or 0) > 0]
    most = round_range(0, max(10, k, *(1.3 * peak for peak in peaks)))[1]
    counts = np.unique(np.linspace(1, most, 60).round())
    many = ManyMarkets(market, {})
    rates = {n: many.attempt(formula, counts).profit_rate for n, formula in BY_GAP_COUNT.items()}
    curves = {n: np.broadcast_to(rate, counts.shape) for n, rate in rates.items()}
    values = np.r_[curves[9], curves[12], chosen.profit_rate or 0]
    values = values[np.isfinite(values)]
    low = min(0, np.median(values), chosen.profit_rate or 0)
    span = low, max(values.max(), 0) + 0.12 * (values.max() - low)
    plot = Plot("Profit against number of gaps", "gaps k", PROFIT, (0, most), span, whole="x")
    plot.legend = key("V9", V9, "-", "o"), key("V12* (not in the paper)", V12, "--", "s")
    plot.level(0, dash="-")
    for n, colour, dash, marker in ((9, V9, "-", "o"), (12, V12, "--", "s")):
        curve = np.where(np.isfinite(curves[n]), curves[n], np.nan)
        plot.add(Line(counts, curve, colour, 1.5, dash, marker, 8, pins=True))
    stock = stock_plot(market, chosen.policy, "Stock under V9")
    if chosen.profit_rate is None:
        stock = replace(stock, marks=[]).note("No V9 policy has this many gaps.")
        sentence = f"V9 with k = {k} does not exist: {chosen.reason}."
    else:
        plot.add(Line([k], [chosen.profit_rate], INK, 0, marker="o", size=16, hollow=True))
        sentence = f"V9 with k = {k} earns {money(chosen.profit_rate)} a week."
    if len(values) == 1:
        plot.note("Neither family exists here.")
    if best.profit_rate is not None:
        sentence += f" Its best k is {best.k}, at {money(best.profit_rate)}."
    return Scene([plot, stock], sentence, summary=f"β = {number(market.beta, 3)}")


def gap_count_panel(market: Market = TABLE1) -> Core:
    """Profit against the number of gaps."""
    return Core(gap_count, market, only(Knob(PARAMETERS["k"], 3, 1, 10, 1), "beta", "lam2"))


@lru_cache(maxsize=2)
def _sweep(market: Market, name: str, span: Range, paper_only: bool) -> maps.Sweep:
    inset = (span[1] - span[0]) / 1000
    values = np.linspace(max(span[0] + inset, SMALLEST), span[1] - inset, 400)
    return maps.along(market, paper_only, name, values, passes=2)  # more than a caption shows


def sweep(
    market: Market, parameter: str = "A", paper_only: bool = False, span: Range | None = None
) -> Scene:
    """The best price, cycle, profit and customer surplus against one `parameter`.

    `span` is its least and its greatest value.
    """
    require_two_types(market)
    about, here = market_parameter(parameter), getattr(market, parameter)
    span = axis_range(market, parameter, span)
    found = _sweep(backdrop(market, parameter), parameter, span, paper_only)
    jumps = np.flatnonzero((np.diff(found.number) != 0) | (np.diff(found.k) != 0)) + 1
    edges = [span[0], *(switch.value for switch in found.switches), span[1]]
    valid = found.number[found.number != maps.IMPOSSIBLE]
    winners = [*valid[:1].tolist(), *(switch.after for switch in found.switches)]
    if parameter in ("w1", "w2"):  # the first or last stretch ends where the types would swap
        edges[0 if parameter == "w1" else -1] = np.clip(market.w1 + market.w2 - here, *span)

    def plot(title: str, unit: str, *curves: tuple[Coordinates, str, str]) -> Plot:
        top = np.nanmax([0, *(np.nanmax(np.r_[0, values]) for values, _, _ in curves)])
        plot = Plot(title, about.label, unit, span, (0, 1.02 * top), exact="x")
        for start, end, n in zip(edges, edges[1:], winners, strict=False):
            plot.boxes(start, end, *plot.y, Paint(tint(FAMILY_COLOURS[n], 0.2)))
        breaks = jumps[:0] if title == "Profit" else jumps  # only the profit is continuous
        for values, colour, dash in curves:
            x, y = (np.insert(along, breaks, np.nan) for along in (found.values, values))
            plot.add(Line(x, y, colour, 2.5, dash, pins=True))
        plot.upright(here, ACCENT, "-")
        if not valid.any():
            plot.note(CLOSED_NOTE)
        return plot

    price = plot("Price (* not in the paper)", "€", (found.price, INK, "-"))
    for start, end, n in zip(edges, edges[1:], winners, strict=False):
        price.add(Label((start + end) / 2, 0, tag(n), INK, "n", "", 1.6 * (end - start)))
    cycle = plot("Cycle length", "weeks", (found.cycle, INK, "-"))
    profit = plot("Profit", "€ a week", (found.profit_rate, SHOP, "-"))
    looks = tuple(zip(TYPE_COLOURS, ("--", "-"), strict=True))
    curves = ((values, *look) for values, look in zip(found.surplus, looks, strict=True))
    surplus = plot("Customers' surplus", "€ a week", *curves)
    surplus.legend = tuple(key(name, *look) for name, look in zip(who(market), looks, strict=True))
    changes = "; ".join(
        f"{tag(s.before)} to {tag(s.after)} at {number(s.value)}" for s in found.switches
    )
    best = solve(market, paper_only)
    return Scene(
        [(price, profit), (cycle, surplus)],
        f"At {about.symbol} = {number(here)} the best is {brief(best)}. "
        f"Switches: {changes or 'none'}.",
        height=1.15,
        summary=brief(best),
    )


def sweep_panel(market: Market = shop, parameter: str = "A") -> Core:
    """Price, cycle, profit and surplus against one parameter."""

    def describe(market: Market, start: Market, parameter: str, paper_only: bool) -> Scene:
        return sweep(market, parameter, paper_only, interesting(start, parameter))

    menus = knobs.parameter("parameter", "across", parameter), knobs.families()
    return Core(describe, market, only(*knobs.every_parameter(parameter), *menus), anchored=True)
