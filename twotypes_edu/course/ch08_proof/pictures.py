"""The moves of the proof, applied to a policy of the reader's own."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ... import presets
from ...drawing.scene import Label, Line, Plot, Scene, key, round_range
from ...drawing.style import ACCENT, GREY, MUTED, SHOP, Paint
from ...model.display import money
from ...model.market import AnyMarket
from ...model.parameters import PARAMETERS, InvalidValue, Parameter
from ...model.policy import Policy, require_policy
from ...model.profit import evaluate
from ...widgets.controls import Knob, Menu, Spec
from ...widgets.core import Core
from ..shared import knobs
from ..shared.plots import PROFIT, bars, stock_plot
from . import moves as lemmas

MOVES = {
    "none yet": lambda market, policy: policy,
    "sort": lemmas.sort,
    "trim": lemmas.trim,
    "cancel": lemmas.cancel,
    "stretch": lemmas.stretch,
    "reopen": lemmas.reopen,
}
TRADED = Parameter("traded", "", "share of the trade", "", largest=1, is_share=True)
ROOMY = presets.shop.replace(A=20, h_f=0.5)  # most policies make a profit here
MOST_GAPS = 6


def _stocks(market: AnyMarket, before: Policy, after: Policy, title: str) -> tuple[Plot, Plot]:
    """The stock under two policies on the same scales, with the shelf life marked."""
    longest = max(before.cycle, after.cycle)
    left = stock_plot(market, before, "Your policy", longest)
    right = stock_plot(market, after, title, longest)
    left.y = right.y = max(left.y, right.y)
    for plot, policy in (left, before), (right, after):
        if (life := lemmas.shelf_life(market, policy)) < longest:
            plot.upright(life)
            plot.add(Label(life, plot.y[1], "shelf life", MUTED, "se"))
    return left, right


def _panel(draw: Callable[..., Scene], market: AnyMarket, policy: Policy, own: Knob | Menu) -> Core:
    """The picture's `own` control, and a slider for each part of `policy` and at least 3 gaps."""
    require_policy(policy)
    if policy.k > MOST_GAPS:
        raise InvalidValue(f"policy may have at most {MOST_GAPS} gaps here, not {policy.k}.")
    gaps = [*policy.gaps, *[0.0] * (3 - policy.k)]
    longest = round_range(0, 1.5 * max(policy.continuous, *gaps))[1]

    def controls(market: AnyMarket) -> list[Spec]:
        lengths = [Knob(PARAMETERS["continuous"], policy.continuous, 0, longest)]
        lengths += [
            Knob(knobs.numbered_gap(i, "gap"), x, 0, longest) for i, x in enumerate(gaps, 1)
        ]
        return [own, knobs.money(market, "price", policy.price), *lengths, "beta"]

    def describe(market: AnyMarket, price: float, continuous: float, **rest: Any) -> Scene:
        setting = rest.pop(own.name)
        return draw(market, Policy(price, continuous, list(rest.values())), setting)

    return Core(describe, market, controls)


def moves(market: AnyMarket, policy: Policy, move: str = "sort") -> Scene:
    """A policy before and after one move."""
    if move not in MOVES:
        raise InvalidValue(f"move must be one of {', '.join(MOVES)}, not {move!r}.")
    before = evaluate(market, policy).profit_rate
    moved = MOVES[move](market, policy)
    after = evaluate(market, moved).profit_rate
    low, high = min(0, before, after), max(0, before, after)
    profits = Plot.of_rows("Profit", PROFIT, (low, high + 0.4 * (high - low)), ["before", "after"])
    values = [before] if move == "none yet" else [before, after]
    bars(profits, values, [Paint(GREY, "//"), Paint(SHOP)][: len(values)], map(money, values))

    verdict = f"After the move it earns {money(after)}."
    if move == "none yet":
        verdict = "Choose a move."
    elif moved == policy:
        verdict = "This move finds nothing to change."
    elif before <= 0:
        verdict += " The proof promises nothing for a policy that makes no profit."
    elif move == "reopen" and market.beta > 0.5:
        verdict += " The proof uses this move only when β ≤ ½."
    sentence = f"Your policy earns {money(before)} a week. {verdict}"
    return Scene([_stocks(market, policy, moved, "After the move"), profits], sentence, 0.62, 1.1)


def moves_panel(market: AnyMarket = ROOMY, policy: Policy | None = None) -> Core:
    """Apply one of the proof's moves to a policy of your own, which starts as `policy`."""
    menu = Menu("move", "move", {name: name for name in MOVES}, "none yet")
    return _panel(moves, market, policy or Policy(8, 1, [7, 3, 0.5]), menu)


def trade(market: AnyMarket, policy: Policy, traded: float = 0.5) -> Scene:
    """Lemma E: profit as open time is traded for a discount, from none of it (0) to all (1)."""
    own, line = evaluate(market, policy).profit_rate, lemmas.Trade(market, policy)
    shares = np.linspace(0, 1, 25)
    path = [evaluate(market, line.at(y)) for y in (shares * line.most).tolist()]
    rates, sold = [step.profit_rate for step in path], [step.order_size for step in path]
    now = line.at(TRADED.check(traded) * line.most)
    earned = evaluate(market, now).profit_rate

    low, high = min(own, earned, *rates), max(own, earned, *rates)
    span = low, high + 0.1 * (high - low)
    plot = Plot("Profit along the trade", TRADED.meaning, PROFIT, (0, 1), span)
    plot.legend = key("your policy", MUTED, "--"), key("traded", ACCENT, "none", "o")
    plot.level(own, dash="--")
    plot.add(Line(shares, rates, SHOP, 2.5, pins=True))
    plot.dot(traded, earned, ACCENT)
    plot.add(Label(0, rates[0], "no discount", SHOP, "ne", ""))
    if not path[-1].policy.continuous:
        plot.add(Label(1, rates[-1], "never open", SHOP, "nw", ""))
    sentence = (
        f"Your policy earns {money(own)} a week. Traded, at the price {money(now.price)}, it earns "
        f"{money(earned)}. The two ends earn {money(rates[0])} and {money(rates[-1])}."
    )
    if max(sold) - min(sold) > 1e-9 * max(sold):
        sentence += " The units sold change here, as a new type buys or a late sale is cancelled."
    return Scene([_stocks(market, policy, now, "After the trade"), plot], sentence, 0.5, 1.1)


def trade_panel(market: AnyMarket = ROOMY, policy: Policy | None = None) -> Core:
    """Trade a policy's open time against its price."""
    return _panel(trade, market, policy or Policy(8.4, 1, [1, 1]), Knob(TRADED, 0.5, 0, 1, 0.02))
