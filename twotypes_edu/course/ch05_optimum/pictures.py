"""Which family wins where, how the best policy responds, and who gains from it."""

from collections.abc import Mapping
from functools import lru_cache, partial

import numpy as np

from ...drawing.ranges import interesting
from ...drawing.scene import Mark, Range, Scene
from ...drawing.style import ACCENT, GREY, SHOP, TYPE_COLOURS, Paint, family_paint, tint
from ...model.display import money, percent
from ...model.market import Market
from ...model.parameters import Parameter
from ...model.profit import demand
from ...optimize.maps import IMPOSSIBLE
from ...optimize.solver import best_of, solve
from ...optimize.welfare import welfare
from ...presets import shop
from ...widgets.controls import Knob, market_knob, only
from ...widgets.core import Core
from ..shared import knobs
from ..shared.maps import Window, map_controls
from ..shared.plots import CLOSED_NOTE, bar_plot, brief
from ..shared.words import family, who

TIMES = Parameter("times", "", "times as many customers", "", positive=True)
GROWTH = only(Knob(TIMES, 1, 1, 10, 0.5), "h_f", "A")


@lru_cache(maxsize=4)
def _winners(window: Window, paper_only: bool) -> tuple[list[Mark], list[int]]:
    grid = window.solve(paper_only).number
    numbers = (np.flatnonzero(np.bincount(grid.ravel() + 1)) - 1).tolist()
    marks = []
    for n in numbers:
        name = "w1 < w2" if n == IMPOSSIBLE else family(n)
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
    title = "The best of the paper's nine" if paper_only else "The best family"
    plot, best = window.plot(title, marks, market), solve(market, paper_only)
    plot.legend += tuple((family(n), family_paint(n)) for n in numbers if n)
    sentence = f"At the star the best is {brief(best, in_words=True)}."
    return Scene([plot], sentence, height=1.1, summary=brief(best, in_words=True))


def steady_map(
    market: Market,
    start: Market,
    x: str = "h_f",
    y: str = "A",
    paper_only: bool = False,
    ranges: Mapping[str, Range] = {},
) -> Scene:
    """The map, with axes that suit the market at the `start`, unless `ranges` name others."""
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
    controls = map_controls(x, y)
    for name, span in ranges.items():
        controls[controls.index(name)] = market_knob(market, name, span)
    specs = only(*controls, knobs.families())
    panel = Core(partial(steady_map, ranges=ranges), market, specs, anchored=True)
    return panel.show_first(x, y, "s")


def winners_panel(market: Market = shop) -> Core:
    """The map over the shop's two costs, with only the controls that chapter 5 needs."""
    return Core(steady_map, market, only("h_f", "A", "s", "lam2"), anchored=True)


def closing_gain(market: Market) -> Scene:
    """What the freedom to close is worth, beside the EOQ bill that it can never exceed."""
    m, plain, best = market, best_of(market, (4, 5)).profit_rate, solve(market).profit_rate
    margin, rate = max((max(w - m.c, 0) * demand(m, w), demand(m, w)) for w, _ in m.customers)
    bill = float(2 * rate * m.h_f * m.A) ** 0.5
    amounts = {"largest margin": float(margin), "EOQ bill, at that price": bill}
    amounts |= {"profit, always open": plain, "profit, free to close": best}
    paints = Paint(tint(SHOP)), Paint(GREY, "//"), Paint(SHOP), Paint(ACCENT)
    plot = bar_plot("What closing can win back", "money (€ a week)", amounts, paints, 0.15)
    sentence = f"Closing takes the profit from {money(plain)} to {money(best)} a week"
    sentence += f", a gain of {percent(best / plain - 1)}." if plain else "."
    if best <= plain * (1 + 1e-12):
        sentence = f"The best shop never closes, and earns {money(best)} a week."
    share = f" The EOQ bill is {percent(float(bill / margin))} of the margin." if margin else ""
    return Scene([plot], (sentence if best else CLOSED_NOTE) + share, height=0.7)


def grown(m: Market, times: float) -> Market:
    return m.replace(lam1=m.lam1 * TIMES.check(times), lam2=m.lam2 * times)


def closing_gain_panel(market: Market = shop) -> Core:
    """What closing is worth as a shop grows, or as its costs fall."""
    return Core(closing_gain, market, GROWTH, derive=grown)


def gains(market: Market, paper_only: bool = False) -> Scene:
    """What the shop and each type get under the best always-open policy and under the best."""
    plain, best = best_of(market, (4, 5)), solve(market, paper_only)
    before, after = welfare(market, plain.policy), welfare(market, best.policy)
    parties = "shop", *who(market)
    rows = [f"{party}, {case}" for party in parties for case in ("always open", "best policy")]
    values = [value for pair in zip(before, after, strict=True) for value in pair]
    title, xlabel = "Who gains when the shop may close", "profit or surplus (€ a week)"
    paints = [p for c in (SHOP, *TYPE_COLOURS) for p in (Paint(GREY, "//"), Paint(c))]
    plot = bar_plot(title, xlabel, dict(zip(rows, values, strict=True)), paints, 0.15)
    if best.policy is None:
        plot.note(CLOSED_NOTE)
    noise = 1e-9 * max(values)
    changes = [
        f"{money(abs(b - a))} {'more' if b > a else 'less'}" if abs(b - a) > noise else "the same"
        for a, b in zip(before, after, strict=True)
    ]
    gets = "The shop gets {} a week, the restaurants {}, and the households {}.".format(*changes)
    sentence = f"From “{family(plain.number)}” to “{family(best.number)}”. {gets}"
    if plain.number == best.number:
        sentence = f"Nothing changes: the best is still “{family(best.number)}”."
    return Scene([plot], sentence, height=0.85, summary=brief(best, in_words=True))


def gains_panel(market: Market = shop) -> Core:
    """What the shop and each type gain or lose against plain EOQ."""
    return Core(gains, market, only("A", "h_f", "lam2"))
