"""How the search works, and the paper's claims beside what it finds."""

from functools import lru_cache

import numpy as np

from ...drawing.ranges import interesting
from ...drawing.scene import Label, Line, Mark, Plot, Range, Scene, round_range
from ...drawing.style import ACCENT, GREY, INK, PALE, SHOP, WHITE, Paint, family_paint, tint
from ...model.display import money, number, percent
from ...model.market import AnyMarket, Market, require_market, require_two_types
from ...model.parameters import LARGEST, PARAMETERS, InvalidValue, Parameter
from ...model.policy import Policy
from ...model.profit import evaluate, gap_sales
from ...optimize.families import tag
from ...optimize.maps import IMPOSSIBLE
from ...optimize.numerical.driver import Found, Progress, search
from ...optimize.solver import best_of, candidate, solve
from ...paper import CLAIMS
from ...presets import DEAR_STORAGE, TABLE1, shop, table1
from ...widgets.controls import Knob, Menu, Spec, only
from ...widgets.core import Core
from ..shared import knobs
from ..shared.maps import COLUMNS, ROWS, Window, map_controls
from ..shared.plots import PROFIT, TIME, bar_plot, brief, stock_plot
from . import grid

CHEAP_ORDERS = shop.replace(A=40)
COUNTEREXAMPLE = table1(0.84)
RENT = Parameter("rent", "V", "rent", "€ a week")
_last: dict[Market, Found] = {}  # a change of claim needs no new search
LOSSES = {
    "under 1%": (1e-9, Paint(tint(ACCENT, 0.2))),
    "1 to 10%": (0.01, Paint(tint(ACCENT))),
    "10 to 50%": (0.1, Paint(tint(ACCENT, 0.75), "//")),
    "over 50%": (0.5, Paint(ACCENT, "xx")),
}


def longest_path(market: AnyMarket, price: float, rent: float = 0) -> Scene:
    """The schedule that has the most left after `rent`: its running profit, beside the rent due."""
    require_market(market)
    price, rent = PARAMETERS["price"].check(price), RENT.check(rent)
    times = grid.times_for(market, price)
    policy = Policy(price, *grid.best_path(market, price, rent, times))
    rate = evaluate(market, policy).profit_rate
    earned, due = rate * policy.cycle, rent * policy.cycle

    opened = np.linspace(0, policy.continuous, 12)
    while_open = [grid.opening(market, price, 0, t) for t in opened]
    ends, at_ends = [policy.continuous], [while_open[-1]]
    for count, gap in enumerate(policy.gaps, 1):
        start, end = ends[-1], ends[-1] + gap
        late = 0 if count == policy.k else (1 - market.beta) * end
        margin = price - market.c - market.h_f * (market.beta * start + late)
        ends.append(end)
        at_ends.append(at_ends[-1] + float(gap_sales(market, price, gap)) * margin)

    # No path ends higher than the best one without rent, so the axes hold still as the rent moves.
    free = Policy(price, *grid.best_path(market, price, 0, times))
    shown = np.r_[0, while_open, at_ends, due, evaluate(market, free).profit_rate * free.cycle]
    title = "The best schedule ends furthest above the rent"
    span = (0, 1.08 * times[-1]), (1.7 * shown.min(), 1.1 * shown.max())
    plot = Plot(title, TIME, "profit so far (€)", *span, exact="xy")
    plot.level(0, dash="-")
    last = min(plot.x[1], plot.y[1] / rent) if rent else plot.x[1]
    plot.add(Line([0, last], [0, rent * last], INK, 2, ":"))
    plot.add(Line([policy.cycle] * 2, [due, earned], ACCENT, 5))
    plot.add(Line(opened, while_open, SHOP, 3, pins=True))
    plot.add(Line(ends, at_ends, SHOP, 2.5, "--", "o", pins=True))

    outcome = f"{money(earned - due)} left" if earned >= due else f"{money(due - earned)} short"
    plot.add(Label(policy.cycle, (earned + due) / 2, outcome, ACCENT, "e"))
    plot.add(Label(0.6 * last, 0.6 * rent * last, f"rent: {money(rent)} a week", INK, "se"))
    plot.add(Label(0, -market.A, "pay for the delivery", SHOP, "se"))
    if policy.continuous:
        plot.add(Label(opened[7], while_open[7], "open", SHOP, "nw"))
    if policy.gaps:
        middle = sum(ends[-2:]) / 2, sum(at_ends[-2:]) / 2
        plot.add(Label(*middle, "closed", SHOP, "nw"))

    verdict = "so it beats the rent" if earned > due else "so nothing on this grid beats the rent"
    return Scene(
        [plot],
        f"{policy} That leaves {money(earned - due)} after a rent of {money(rent)} a week, "
        f"{verdict}. Its own profit is {money(rate)} a week.",
        summary=f"a rent of {number(rent)}",
    )


def longest_path_panel(market: AnyMarket = CHEAP_ORDERS) -> Core:
    """Charge a rent, and see which schedule has the most left at one price."""

    def controls(m: AnyMarket) -> list[Spec]:
        margin = max(rate * (w - m.c) for w, rate in m.customers)
        most = round_range(0, min(max(margin, 0), LARGEST / 2))[1]
        return [Knob(RENT, most / 8, 0, most), knobs.price(m), "A", "h_f"]

    return Core(longest_path, market, controls)


def challenge(market: Market, claim: str = "Theorem 10", progress: Progress = None) -> Scene:
    """The search's best policy against the best policy that a claim allows."""
    require_two_types(market)
    if claim not in CLAIMS:
        raise InvalidValue(f"claim must be one of {', '.join(CLAIMS)}, not {claim!r}.")
    applies, condition, families = CLAIMS[claim]
    allowed = best_of(market, families).profit_rate
    found = _last.get(market) or search(market, progress=progress)
    _last.clear()
    _last[market] = found
    if progress:
        progress(1.0)
    beaten = applies(market) and found.profit_rate > allowed * (1 + 1e-6)
    profits = {"claim": allowed, "search": found.profit_rate}
    paints = Paint(GREY, "//"), Paint(ACCENT if beaten else SHOP)
    plot = bar_plot("Claim against search", PROFIT, profits, paints, 0.3)
    if not applies(market):
        verdict = f"{claim} says nothing here, since it needs {condition}."
    elif beaten:
        verdict = f"A counterexample: the claim allows at most {money(allowed)} a week."
    else:
        verdict = "The claim survives here. It takes a proof to cover every market."
    policy = f"The search finds: {found.policy}" if found.policy else "The search finds no profit."
    stock = stock_plot(market, found.policy, "Stock under the search's policy")
    sentence = f"{verdict} {policy} Profit: {money(found.profit_rate)} a week."
    return Scene([stock, plot], sentence, split=0.58)


def challenge_panel(market: Market = TABLE1, claim: str = "Theorem 10") -> Core:
    """Try to beat a `claim`, such as "Theorem 10", with the search."""
    menu = Menu("claim", "claim", {name: name for name in CLAIMS}, claim)
    return Core(challenge, market, only(*knobs.every_parameter("beta"), menu), slow=True)


def rivals(market: Market) -> Scene:
    """The stock under the paper's best policy and under the true best, on the same scales."""
    papers, best = solve(market, paper_only=True), solve(market)
    longest = max((r.policy.cycle for r in (papers, best) if r.policy), default=0)
    plots = [
        stock_plot(market, papers.policy, "The best of the paper's nine", longest),
        stock_plot(market, best.policy, "The best of twelve", longest),
    ]
    if papers.policy:
        plots[0].y = plots[1].y = max(plot.y for plot in plots)
    verdict = "They agree."
    if best.number != papers.number:
        verdict = f"The paper misses {money(best.profit_rate - papers.profit_rate)} a week."
    sentence = f"The paper's best is {brief(papers)}. The true best is {brief(best)}. {verdict}"
    return Scene(plots, sentence, summary=brief(best))


def rivals_panel(market: Market = DEAR_STORAGE) -> Core:
    """The paper's best policy beside the true best."""
    return Core(rivals, market, only("h_f", "A", "s"))


def proof_chain(market: Market) -> Scene:
    """The chain V(sol) ≤ V′(sol) ≤ V′(sol′) = V(sol′) in the proof of Theorem 10.

    Here sol is family 12, the primed market has β = ½, and sol′ is that market's true optimum.
    """
    twin = market.replace(beta=0.5)
    sol, optimum = candidate(market, 12), solve(twin)
    rows = ["V(sol): V12* at this β", "V′(sol): the same at β = ½"]
    rows += ["V′(sol′): the best at β = ½", "V(sol′): the same at this β"]
    title = "The four terms in the proof of Theorem 10"
    if sol.policy is None or optimum.policy is None:
        why = "Family 12 does not exist here." if sol.policy is None else "Nothing pays at β = ½."
        plot = Plot.of_rows(title, PROFIT, (0, 1), rows).note(why)
        return Scene([plot], f"{why} The chain has nothing to compare.", height=0.7)
    values = [evaluate(m, sol.policy).profit_rate for m in (market, twin)]
    values += [evaluate(m, optimum.policy).profit_rate for m in (twin, market)]
    paints = map(family_paint, [12, 12, optimum.number, optimum.number])
    plot = bar_plot(title, PROFIT, dict(zip(rows, values, strict=True)), paints, 0.15)
    equal = np.isclose(values[2], values[3], rtol=1e-9, atol=0)
    step = "holds" if equal else "fails, because sol′ holds stock and so its profit depends on β"
    result = "sol beats sol′" if values[0] > values[3] else "sol′ still beats sol"
    sentence = f"sol′ is {tag(optimum.number)}. The last equality {step}. At this β, {result}."
    if market.beta <= 0.5:
        sentence = f"The proof assumes β > ½, so it claims nothing here. At this β, {result}."
    return Scene([plot], sentence, height=0.7)


def proof_chain_panel(market: Market = COUNTEREXAMPLE) -> Core:
    """The four terms in the proof of Theorem 10."""
    return Core(proof_chain, market, only("beta", "A", "lam2"))


@lru_cache(maxsize=4)
def _losses(window: Window) -> tuple[list[Mark], float]:
    grid, nine = window.solve(False), window.solve(True)
    earning = grid.number > 0
    kept = np.divide(nine.profit_rate, grid.profit_rate, out=np.ones(earning.shape), where=earning)
    missed = 1 - kept
    marks = [
        *window.region(grid.number == 0, Paint(tint(GREY, 0.55)), "closed"),
        *window.region(grid.number == IMPOSSIBLE, Paint(WHITE), "w1 < w2"),
        *window.region(earning & (missed <= 1e-9), Paint(PALE), "nothing missed"),
    ]
    for least, paint in LOSSES.values():
        marks += window.region(missed > least, paint)
    return marks, (missed > 1e-9).sum() / max(earning.sum(), 1)


def shortfall(
    market: Market,
    x: str = "h_f",
    y: str = "A",
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Scene:
    """The share of the best profit that the paper's nine candidates miss, over two parameters."""
    window = Window.around(market, x, y, x_range, y_range)
    marks, share = _losses(window)
    plot = window.plot("Profit missed by the paper's nine", marks, market)
    plot.legend += tuple((name, paint) for name, (_, paint) in LOSSES.items())
    best, papers = solve(market).profit_rate, solve(market, paper_only=True).profit_rate
    return Scene(
        [plot],
        f"At the star the paper's best earns {money(papers)} a week and the true best "
        f"{money(best)}. The nine fall short on {percent(share)} of this map's profitable part "
        f"(a grid of {COLUMNS} × {ROWS} markets).",
        height=1.1,
    )


def shortfall_panel(market: Market = shop, x: str = "h_f", y: str = "A") -> Core:
    """The map of how much the paper's nine candidates miss."""

    def describe(market: Market, start: Market, x: str, y: str) -> Scene:
        return shortfall(market, x, y, interesting(start, x), interesting(start, y))

    return Core(describe, market, only(*map_controls(x, y)), anchored=True)
