"""The best policy of a market, and any policy beside it."""

import math

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene, key
from ...drawing.style import ACCENT, INK, MUTED, SHOP, TYPE_COLOURS, Paint, tint
from ...model.arithmetic import Array
from ...model.choice import choose
from ...model.display import counted, money, number
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS, Parameter
from ...model.policy import Policy
from ...model.profit import earnings, evaluate
from ...optimize.solver import candidates, solve
from ...presets import shop
from ...widgets.controls import Knob, Spec, only
from ...widgets.core import Core
from ...widgets.toolbar import Player, with_toolbar
from ..shared import knobs, plots
from ..shared.plots import CLOSED_NOTE, TIME, brief, optimum
from ..shared.words import who

CLOCK = Parameter("clock", "", "share of the cycle gone", "", largest=1, is_share=True)
DRAWN = 24  # markers, which the two types share as they share the customers
WALK = 0.08  # the share of a cycle that a move takes
TILL = 1  # the row between the two types


def best_policy(market: AnyMarket, paper_only: bool = False) -> Scene:
    """The best policy's stock, and who buys when."""
    best = optimum(market, paper_only)
    pair = plots.stock_plot(market, best.policy), plots.timing_plot(market, best.policy)
    if best.policy is None:
        return Scene(pair, CLOSED_NOTE, summary="staying closed")
    summary = f"{money(best.profit_rate)} a week at {money(best.policy.price)}"
    return Scene(pair, earnings(best.profit_rate, best.policy), summary=summary)


def best_policy_panel(market: AnyMarket = shop) -> Core:
    """The best policy, under three of its costs."""
    slow = not isinstance(market, Market)
    return Core(best_policy, market, only("h_f", "A", "s"), slow=slow)


def explorer(market: AnyMarket, paper_only: bool = False) -> Scene:
    """The best policy's stock, who buys when, and the profits of all the candidates."""
    if not isinstance(market, Market):
        return best_policy(market)
    best = solve(market, paper_only)
    left = plots.stock_plot(market, best.policy), plots.timing_plot(market, best.policy)
    right = plots.ranking_plot(candidates(market), best.number, left_out=paper_only)
    sentence = f"Best of the paper's nine: {best}" if paper_only else str(best)
    return Scene([left, right], sentence, split=0.6, height=1.1, summary=brief(best))


def explorer_panel(market: AnyMarket = shop) -> Core:
    """Stock, who buys when and the candidates' profits, under every control, with the toolbar."""
    slow = not isinstance(market, Market)
    specs = only(*FIELDS) if slow else only(*FIELDS, knobs.families())
    return with_toolbar(Core(explorer, market, specs, slow=slow))


def cycle(market: AnyMarket, clock: float = 0.5, policy: Policy | None = None) -> Scene:
    """A cycle of `policy`, by default the best, when the share `clock` of it has gone by.

    The markers are samples of the highest and the lowest type. The sentence counts everyone.
    """
    clock, policy = CLOCK.check(clock), policy or optimum(market).policy
    length = policy.cycle if policy else 1
    rows = who(market)[0], "till", who(market)[-1]
    street = Plot.of_rows("Some customers, from their time of need", TIME, (0, length), rows)
    street.legend = (
        key(rows[0], TYPE_COLOURS[0], "none", "o"),
        key(rows[2], TYPE_COLOURS[1], "none", "s"),
        key("their way to the till", MUTED),
        key("walked away", INK, "none", "x"),
        ("shop open", Paint(tint(SHOP))),
    )
    outcome = evaluate(market, policy) if policy else None
    shelf = Plot("Shelf", "", "units", (0, 1), (0, outcome.order_size if outcome else 1))
    shelf.exact, shelf.ticks = "x", False
    if policy is None or outcome is None:
        return Scene([street.note(CLOSED_NOTE), shelf.note("empty")], CLOSED_NOTE, split=0.8)

    now, edges = clock * length, plots.gap_edges(policy)
    street.add(Line([0, policy.continuous], [TILL, TILL], tint(SHOP), 16 * (policy.continuous > 0)))
    street.add(Line(edges, 0 * edges + TILL, tint(SHOP), 0, marker="o", size=22))
    kinds = market.customers[0], market.customers[-1]
    for row, (w, rate), colour, marker in zip((0, 2), kinds, TYPE_COLOURS, "os", strict=True):
        count = math.ceil(DRAWN * rate / (kinds[0][1] + kinds[1][1] or 1))
        need = (np.arange(count) + 0.5) / max(count, 1) * length
        times = [choose(market, policy, w, t).time for t in need.tolist()]
        look = Line((), (), colour, 0, marker=marker, size=19)
        street.add(*_walks(need, np.array(times, dtype=float), now, length, row, look))
    street.upright(now, ACCENT, "-")
    street.add(Label(now, -0.5, f"week {number(now, 3)}", ACCENT, "se"))

    stock = float(outcome.stock(now)) if clock < 1 else 0.0
    shelf.boxes(0.15, 0.85, 0, stock, Paint(SHOP))
    left_over = number(stock, 3) if stock > 1e-9 * shelf.y[1] else "empty"
    shelf.add(Label(0.5, stock, left_over, INK, "n"))
    shelf.trace([0, 1], [stock, stock])
    street.trace([now, now], street.y)
    bought, waiting, left = _so_far(market, policy, now)
    return Scene(
        [street, shelf],
        f"{policy._table().sentence} At week {number(now, 3)}, "
        f"{counted(bought, 'customer has', 3, 'customers have')} bought, "
        f"{counted(waiting, 'is', 3, 'are')} waiting and {counted(left, 'has', 3, 'have')} left.",
        split=0.8,
        summary=f"week {number(now, 3)}",
    )


def _so_far(market: AnyMarket, policy: Policy, now: float) -> tuple[float, float, float]:
    """How many of a cycle's customers have bought, are waiting and have left, by time of need."""
    tally, noise = {"bought": 0.0, "waiting": 0.0, "left": 0.0}, 1e-9 * policy.cycle
    for w, rate in market.customers:
        for action, (first, last) in plots.actions(market, policy, w).items():
            served = now + noise >= (first if action == "early" else last)
            weeks = np.where(served, last, np.clip(now, first, last)) - first
            queue = np.where(served | (action != "late"), 0, weeks)
            tally["left" if action == "lost" else "bought"] += rate * np.sum(weeks - queue)
            tally["waiting"] += rate * np.sum(queue, where=queue > noise)
    return tally["bought"], tally["waiting"], tally["left"]


def _walks(
    need: Array, buys: Array, now: float, cycle: float, row: int, look: Line
) -> tuple[Line, ...]:
    """Where some customers are `now`, and how they got there. One who never `buys` has NaN."""
    quits = np.isnan(buys)
    due = np.where(quits, need, buys).clip(0, cycle)
    # Late buyers set off at their time of need; the others just before they buy or leave.
    start = np.minimum(need, due - WALK * cycle)
    done = np.clip((now - start) / (due - start), 0, 1)
    x = need + done * (due - need)
    y = row + done * np.where(quits, 0.25, -0.85) * (row - TILL)
    breaks, home = np.full_like(need, np.nan), np.full_like(need, row)
    gone = quits & (done > 1 - 1e-9)
    return (
        Line(np.c_[need, x, breaks].ravel(), np.c_[home, y, breaks].ravel(), MUTED, 1.5),
        look._replace(x=x[~gone], y=y[~gone]),
        Line(x[gone], y[gone], INK, 0, marker="x", size=14),
    )


def cycle_controls(market: AnyMarket) -> list[Spec]:
    return [Knob(CLOCK, 0.24, 0, 1, 0.02), "h_f", "s"]


def cycle_panel(market: AnyMarket = shop) -> Core:
    """One cycle of the best policy, animated."""
    panel = Core(cycle, market, cycle_controls, slow=not isinstance(market, Market))
    panel.tools["play"] = Player(panel, lambda: panel.controls["clock"])
    return panel
