"""Which family wins where, how the best policy responds, and who gains from it."""

from collections.abc import Mapping
from functools import lru_cache, partial

import numpy as np

from ...drawing.ranges import axis_range, backdrop, interesting
from ...drawing.scene import Coordinates, Label, Line, Mark, Plot, Range, Scene, key
from ...drawing.style import (
    ACCENT,
    FAMILY_COLOURS,
    GREY,
    INK,
    SHOP,
    TYPE_COLOURS,
    Paint,
    family_paint,
    tint,
)
from ...model.display import number
from ...model.market import Market, require_two_types
from ...model.parameters import SMALLEST, market_parameter
from ...optimize import maps
from ...optimize.families import tag
from ...optimize.maps import IMPOSSIBLE
from ...optimize.solver import solve
from ...optimize.welfare import plain_eoq, welfare
from ...presets import shop
from ...widgets.controls import market_knob, only
from ...widgets.core import Core
from .. import knobs
from ..maps import Window, map_controls
from ..plots import CLOSED_NOTE, bars, brief, euros, plainly
from ..words import family, who


@lru_cache(maxsize=4)
def _winners(window: Window, paper_only: bool) -> tuple[list[Mark], list[int]]:
    grid = window.solve(paper_only).number
    numbers = (np.flatnonzero(np.bincount(grid.ravel() + 1)) - 1).tolist()
    marks = []
    for n in numbers:
        name = {IMPOSSIBLE: "w1 < w2", 0: family(0)}.get(n, tag(n))
        marks += window.region(grid == n, family_paint(n), name)
    return marks, [n for n in numbers if n != IMPOSSIBLE]


def regimes(
    market: Market,
    x: str = "h_f",
    y: str = "A",
    paper_only: bool = False,
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Scene:
    """The winning family over two parameters, with this market marked."""
    window = Window.around(market, x, y, x_range, y_range)
    marks, numbers = _winners(window, paper_only)
    title = "The best of the paper's nine" if paper_only else "The best family (* not in the paper)"
    plot, best = window.plot(title, marks, market), solve(market, paper_only)
    plot.legend += tuple((family(n), family_paint(n)) for n in numbers if n)
    sentence = f"At the star the best is {plainly(best)}."
    return Scene([plot], sentence, height=1.1, summary=brief(best))


def _anchored(
    market: Market, start: Market, x: str, y: str, paper_only: bool, ranges: Mapping[str, Range]
) -> Scene:
    across, up = (ranges.get(name) or interesting(start, name) for name in (x, y))
    return regimes(market, x, y, paper_only, across, up)


def regimes_panel(
    market: Market = shop,
    x: str = "h_f",
    y: str = "A",
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Core:
    """The map of winning families, with the market marked on it."""
    ranges = {name: span for name, span in ((x, x_range), (y, y_range)) if span}
    controls = [
        market_knob(market, spec, ranges[spec])
        if isinstance(spec, str) and spec in ranges
        else spec
        for spec in map_controls(x, y)
    ]
    describe = partial(_anchored, ranges=ranges)
    panel = Core(describe, market, only(*controls, knobs.families()), anchored=True)
    return panel.show_first(x, y, "s")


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
        x = np.insert(found.values, jumps, np.nan) if title != "Profit" else found.values
        for values, colour, dash in curves:
            y = np.insert(values, jumps, np.nan) if title != "Profit" else values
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
        f"At {about.symbol} = {number(here)} the best is {plainly(best)}. "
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


def gains(market: Market, paper_only: bool = False) -> Scene:
    """What the shop and each type get under the best always-open policy and under the best."""
    plain, best = plain_eoq(market), solve(market, paper_only)
    before, after = welfare(market, plain.policy), welfare(market, best.policy)
    parties = "shop", *who(market)
    rows = [f"{party}, {case}" for party in parties for case in ("always open", "best policy")]
    values = [value for pair in zip(before, after, strict=True) for value in pair]
    title, xlabel = "Who gains when the shop may close", "profit or surplus (€ a week)"
    plot = Plot.of_rows(title, xlabel, (0, 1.15 * max(values)), rows)
    paints = [p for c in (SHOP, *TYPE_COLOURS) for p in (Paint(GREY, "//"), Paint(c))]
    bars(plot, values, paints, map(number, values))
    if best.policy is None:
        plot.note(CLOSED_NOTE)
    noise = 1e-9 * max(values)
    changes = [
        f"{euros(abs(b - a))} {'more' if b > a else 'less'}" if abs(b - a) > noise else "the same"
        for a, b in zip(before, after, strict=True)
    ]
    gets = "The shop gets {} a week, the restaurants {}, and the households {}.".format(*changes)
    sentence = f"From {family(plain.number)} to {family(best.number)}. {gets}"
    if plain.number == best.number:
        sentence = f"Nothing changes: the best is still {family(best.number)}."
    return Scene([plot], sentence, height=0.85, summary=brief(best))


def gains_panel(market: Market = shop) -> Core:
    """What the shop and each type gain or lose against plain EOQ."""
    return Core(gains, market, only("A", "h_f", "lam2"))
