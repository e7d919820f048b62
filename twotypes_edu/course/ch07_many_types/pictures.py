"""The search's answer for a market of many types, and the ceiling that bounds it."""

from contextlib import suppress
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene, round_range, round_step
from ...drawing.style import ACCENT, INK, SHOP, Paint, tint
from ...model import mixed as cutting
from ...model.display import money, number
from ...model.market import AnyMarket, costs_of, require_market
from ...model.mixed import MixedMarket
from ...model.parameters import PARAMETERS, Parameter
from ...optimize.numerical.ceiling import Ceiling
from ...optimize.numerical.certificate import Clock, OutOfTime, holds
from ...optimize.numerical.driver import MOST_TYPES, Progress, search
from ...optimize.numerical.pricing import Problem
from ...presets import shop, three_types
from ...widgets.controls import Knob, Spec, only
from ...widgets.core import Core
from ..shared.plots import PRICE, demand_plot, optimum, stock_plot, timing_plot

TYPES = replace(cutting.TYPES, largest=MOST_TYPES)
_MEAN = Parameter("mean", "", "average value", "€")
_SPREAD = Parameter("spread", "", "spread", "€", positive=True)
TRIAL = Parameter("trial", "U", "trial profit", "€ a week")
BAKERIES = MixedMarket([*shop.customers, (12, 6)], **costs_of(shop))
PATIENCE = 3  # seconds that a picture waits for a proof


def many_types(market: AnyMarket, progress: Progress = None) -> Scene:
    """Demand against price, and the best policy that `search` finds."""
    found = search(market, progress=progress)
    left = demand_plot(market, found.policy), stock_plot(market, found.policy)
    summary = f"{money(found.profit_rate)} a week"
    return Scene([left, timing_plot(market, found.policy)], str(found), 0.45, 1.1, summary)


def many_types_panel(market: AnyMarket = shop) -> Core:
    """The market's customers, shared equally among types spread evenly over its range of values."""

    def derive(m: AnyMarket, types: float) -> MixedMarket:
        count, high, low = TYPES.check_count(types), m.customers[0][0], m.customers[-1][0]
        values = [low + (high - low) * (i + 0.5) / count for i in range(count)]
        return MixedMarket([(w, m.lam / count) for w in values], **costs_of(m))

    controls = only(Knob(TYPES, 5, 1, 40, 1), "h_f", "s")
    return Core(many_types, market, controls, slow=True, derive=derive)


def three_types_panel(market: AnyMarket = three_types) -> Core:
    """The search's best policy, with controls for the second and third types."""

    def controls(m: AnyMarket) -> list[Spec]:
        top, bottom = m.customers[0][0], m.customers[-1][0]
        reach = max(3 * bottom - 2 * top, 0) if top > bottom else 0
        low = round_range(reach, top)[0]
        specs: list[Spec] = []
        for i, (w, rate) in enumerate(m.customers[1:3], 2):
            value = replace(PARAMETERS["w"], name=f"value{i}", meaning=f"type-{i} value", symbol="")
            flow = replace(PARAMETERS["rate"], name=f"rate{i}", meaning=f"type-{i} rate", symbol="")
            specs += [Knob(value, w, low, top), Knob(flow, rate, 0, round_range(0, m.lam)[1])]
        return [*specs, "A", "beta"]

    def derive(m: AnyMarket, **settings: float) -> MixedMarket:
        customers = [
            (settings.get(f"value{i}", w), settings.get(f"rate{i}", rate))
            for i, (w, rate) in enumerate(m.customers, 1)
        ]
        return MixedMarket(customers, **costs_of(m))

    return Core(many_types, market, controls, slow=True, derive=derive)


def distribution_panel(market: AnyMarket = shop) -> Core:
    """The market's customers, with reservation prices on a bell curve."""

    def controls(m: AnyMarket) -> list[Spec]:
        high, low = m.customers[0][0], m.customers[-1][0]
        spread = float(f"{(high - low) / 3 or high / 10 or 1:.2g}")
        return [
            Knob(_MEAN, float(f"{(high + low) / 2:.3g}"), 0, round_range(0, 1.2 * high)[1]),
            Knob(_SPREAD, spread, 0, round_step(2 * spread)),
            Knob(TYPES, 100, 5, 200, 5),
            *("A", "h_f", "beta"),
        ]

    def derive(m: AnyMarket, mean: float, spread: float, types: int) -> MixedMarket:
        count = TYPES.check_count(types)
        bell = NormalDist(_MEAN.check(mean), _SPREAD.check(spread))
        return MixedMarket.from_distribution(bell.cdf, rate=m.lam, types=count, **costs_of(m))

    return Core(many_types, market, controls, slow=True, derive=derive)


def ceiling(market: AnyMarket, trial: float) -> Scene:
    """The prices at which no schedule can earn more than `trial` a week, and those left over."""
    trial, problem = TRIAL.check(trial), Problem(market)
    asked = f"€{number(trial, 10)}"  # rounding it down could make a false claim
    title, ylabel = f"Can any policy earn more than {asked} a week?", "most left after rent (€)"
    if not len(problem.w):
        plot = Plot(title, PRICE, ylabel, (0, 1), (-1, 1))
        plot.note("Nobody would pay more than the unit cost.")
        return Scene([plot], "No policy earns anything.")

    roof = Ceiling(problem, trial)
    edges = np.r_[roof.w, np.nextafter(roof.w[:-1], np.inf)]  # where a type stops buying
    margins = np.union1d(np.linspace(0, roof.w[-1], 300), edges if len(roof.w) <= 8 else [])
    values = roof.at(margins, 64)
    # Only the top of the curve matters: the rest is far below zero.
    depth = min(max(4 * abs(values.max()), market.A / 2), market.A)
    near = margins[values >= min(values.max(), 0) - depth]
    span = market.c + near[0], market.c + near[-1]
    plot = Plot(title, PRICE, ylabel, span, (-depth, max(values.max(), 0) + depth / 3), exact="x")
    prices, top = market.c + margins, values.argmax()
    plot.boxes(*plot.x, plot.y[0], 0, Paint(tint(SHOP, 0.15)))
    plot.under(prices, np.maximum(values, 0), Paint(tint(ACCENT), "//"))
    plot.level(0, dash="-")
    plot.add(Line(prices, values, INK, 2.5, pins=True))
    if values[top] > 0:
        perhaps = "above zero: perhaps, at these prices"
        plot.add(Label(prices[top], values[top], perhaps, ACCENT, "n"))
    else:
        plot.add(Label(prices[top], 0, "even the highest peak is below zero", SHOP, "n"))
    plot.add(Label(plot.x[0], 0, "below zero: no", SHOP, "se", ""))
    first = np.argmax(values >= min(values[top], 0) - depth / 2)
    plot.add(Label(prices[first], values[first], "the ceiling", INK, "se", ""))

    best = optimum(market)
    if best.policy and best.profit_rate > trial:
        verdict = f"A policy at the price {money(best.policy.price)} earns more than"
        return Scene([plot], f"The ceiling rises above zero. {verdict} {asked} a week.")
    with suppress(OutOfTime):
        if holds(problem, trial, Clock(PATIENCE, False).tick):
            which = "The" if values.max() < 0 else "A finer"
            verdict = f"no policy earns more than {asked} a week"
            return Scene([plot], f"{which} ceiling is below zero at every price, so {verdict}.")
    return Scene([plot], "The ceiling is too close to zero to tell quickly.")


def ceiling_panel(market: AnyMarket = BAKERIES) -> Core:
    """Raise a trial profit until it is proved that no policy beats it."""
    require_market(market)
    low, high = round_range(*(share * optimum(market).profit_rate for share in (0.8, 1.1)))
    trial = Knob(TRIAL, low, low, high)
    return Core(ceiling, market, lambda market: [trial, "A", "h_f"], slow=True)
