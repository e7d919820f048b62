"""Plans that are made on an estimate, and then meet the true market.

`market` is always the estimate, and `wrong` is the name of the parameter that is wrong in it.
A factor is that parameter's true value divided by its estimate.
w1 and w2 are the most that the two types would pay. A `Market` needs w1 ≥ w2.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene, key
from ...drawing.style import ACCENT, MUTED, SHOP, TYPE_COLOURS, Paint
from ...model.amounts import money, number, percent
from ...model.market import AnyMarket, Market, costs_of, require_two_types
from ...model.mixed import MixedMarket
from ...model.parameters import FIELDS, InvalidValue, Parameter
from ...model.policy import Policy
from ...optimize.solver import solve
from ...optimize.welfare import always_open
from ...presets import shop
from ...widgets.controls import Knob, Menu, fixed_controls
from ...widgets.core import Core
from ..shared.axes import PROFIT
from ..shared.bars import bar_plot
from ..shared.results import profit

FACTOR = Parameter(
    "factor", symbol="", meaning="true value ÷ estimate", unit="", positive=True, largest=100
)
LOWEST, HIGHEST = 0.5, 2.5  # the factors that the slider covers

# The numbers that may be wrong. The cautious plan is made for each one times this factor.
CAUTION = {"s": 1.5, "h_c": 1.5, "w1": 0.95, "w2": 0.95, "lam2": 0.75, "h_f": 1.5, "A": 1.5}


class Look(NamedTuple):
    colour: str
    dash: str


LOOKS = {
    "best plan": Look(ACCENT, "-"),
    "cautious plan": Look(TYPE_COLOURS[0], "--"),
    "always open": Look(SHOP, "-."),
}


def wrong_estimate(market: Market, wrong: str = "s", factor: float = 1) -> Scene:
    """What three plans earn if one of the numbers that they were made for is wrong.

    `market` is the estimate. In the true market, the number called `wrong` is `factor` times as
    large. The best plan and the always-open plan are made for the estimate. The cautious plan is
    the best for a market in which that number is somewhat worse than the estimate.
    """
    require_two_types(market)
    if wrong not in CAUTION:
        raise InvalidValue(f"wrong must be one of {', '.join(CAUTION)}, not {wrong!r}.")
    factor = FACTOR.check(factor)
    truth = _true_market(market, wrong, factor)
    profits = {name: profit(truth, plan) for name, plan in _plans(market, wrong).items()}

    curves = _curves(market, wrong, lowest=min(LOWEST, factor), highest=max(HIGHEST, factor))
    left = _curve_plot(curves, profits, factor)
    paints = [Paint(look.colour) for look in LOOKS.values()]
    right = bar_plot("In the true market", PROFIT, profits, paints, room=0.3)
    sentence = (
        f"{_sentences_on_the_numbers(market, wrong, factor)} {_sentence_on_the_winner(profits)}"
    )
    return Scene([left, right], sentence, split=0.55, summary=f"a factor of {number(factor)}")


def wrong_estimate_panel(market: Market = shop, wrong: str = "s") -> Core:
    """Choose which number is wrong, and by how much. It starts with the one called `wrong`."""
    options = {FIELDS[name].label: name for name in CAUTION}
    which = Menu(name="wrong", label="wrong number", options=options, value=wrong)
    how_much = Knob(FACTOR, value=1, low=LOWEST, high=HIGHEST, step=0.01)
    return Core(wrong_estimate, market, fixed_controls(which, how_much))


def _true_market(market: Market, name: str, factor: float) -> AnyMarket:
    """The market with one number multiplied. If w2 passes w1, the two types change places."""
    numbers = {field: getattr(market, field) for field in FIELDS}
    numbers[name] *= factor
    if numbers["w1"] >= numbers["w2"]:
        return Market(**numbers)
    # A `Market` refuses w1 < w2, but a `MixedMarket` takes its types in any order.
    customers = (numbers["w1"], market.lam1), (numbers["w2"], market.lam2)
    return MixedMarket(customers, **costs_of(market))


def _plans(market: Market, wrong: str) -> dict[str, Policy | None]:
    """The best, the cautious and the always-open plan. None is a plan to do no business.

    The cautious plan is the best one if the parameter called `wrong` is worse than estimated.
    """
    worse = getattr(market, wrong) * CAUTION[wrong]
    changes = {wrong: worse}
    if wrong == "w1":
        changes["w2"] = min(market.w2, worse)  # w2 must not pass w1
    return {
        "best plan": solve(market).policy,
        "cautious plan": solve(market.replace(**changes)).policy,
        "always open": always_open(market),
    }


class Curves(NamedTuple):
    """Each plan's profit, by the plan's name, at each of the `factors`."""

    factors: list[float]
    profits: dict[str, list[float]]


@lru_cache(maxsize=8)  # moving the slider leaves the curves as they are
def _curves(market: Market, wrong: str, lowest: float, highest: float) -> Curves:
    """Each plan's profit if the parameter `wrong` is `lowest` to `highest` times its estimate."""
    plans = _plans(market, wrong)
    factors = {*np.linspace(lowest, highest, num=101).tolist(), 1.0}
    if wrong in ("w1", "w2") and getattr(market, wrong) > 0:
        # The profit jumps where the true w passes a plan's price, so take a point on each side.
        prices = [plan.price for plan in plans.values() if plan]
        for price in prices:
            factor_at_jump = price / getattr(market, wrong)
            factors |= {factor_at_jump * (1 - 1e-9), factor_at_jump * (1 + 1e-9)}
    in_order = sorted(factor for factor in factors if lowest <= factor <= highest)

    markets = [_true_market(market, wrong, factor) for factor in in_order]
    profits = {name: [profit(truth, plan) for truth in markets] for name, plan in plans.items()}
    return Curves(in_order, profits)


def _curve_plot(curves: Curves, true_profits: dict[str, float], factor: float) -> Plot:
    """The three curves, with a dot on each at the true `factor` and the plan's profit there."""
    every_profit = [0, *np.ravel(list(curves.profits.values())), *true_profits.values()]
    shown_factors = curves.factors[0], curves.factors[-1]
    shown_profits = min(every_profit), max(every_profit)
    plot = Plot(
        "If the estimate is wrong", FACTOR.meaning, PROFIT, x=shown_factors, y=shown_profits
    )
    plot.legend = tuple(key(name, look.colour, look.dash) for name, look in LOOKS.items())
    bottom, _ = plot.y
    plot.upright(x=1)
    plot.add(Label(1, bottom, "the estimate", MUTED, side="ne"))
    for name, look in LOOKS.items():
        profits = curves.profits[name]
        plot.add(Line(curves.factors, profits, look.colour, width=2.5, dash=look.dash, pins=True))
    for name, look in LOOKS.items():
        plot.dot(factor, true_profits[name], look.colour)
    plot.grip(factor, true_profits["best plan"], across="factor")  # a handle that drags that slider
    return plot


def _sentences_on_the_numbers(market: Market, wrong: str, factor: float) -> str:
    """The estimated, the true and the cautious value of the parameter called `wrong`."""
    estimate = getattr(market, wrong)
    cautious_factor = CAUTION[wrong]
    side = "higher" if cautious_factor > 1 else "lower"
    return (
        f"The estimate of {FIELDS[wrong].symbol} is {number(estimate)}, "
        f"and its true value is {number(factor * estimate)}. "
        f"The cautious plan is made for a value that is {percent(abs(cautious_factor - 1))} {side}."
    )


def _sentence_on_the_winner(profits: dict[str, float]) -> str:
    most = max(profits.values())
    if most <= 0:
        return "None of the three plans makes a profit."
    winners = [name for name, earned in profits.items() if earned >= most * (1 - 1e-9)]
    return f"Of the three, the highest profit is {money(most)} a week: {' and '.join(winners)}."
