"""The search's answer for a market of many types, and the ceiling that bounds it.

A type is a group of customers with one value (their willingness to pay) and one rate (how many come
each week). `market.lam` is the sum of the rates. The ceiling bounds what any schedule has left at a
price, once a trial profit is charged for each week. Below zero, it proves that none earns more.

A figure is a function that returns a `Scene`: some plots and a sentence. Its `*_panel` function
adds controls. A control is a `Knob` (a slider) or the name of a market's parameter. A panel's
`derive` makes the market that is shown out of the sliders' values.
"""

from dataclasses import replace
from statistics import NormalDist

from ...drawing.scene import Plot, Scene, round_range, round_step
from ...model import mixed
from ...model.display import money, number, price
from ...model.market import AnyMarket, costs_of
from ...model.mixed import MixedMarket
from ...model.parameters import PARAMETERS, Parameter
from ...model.plan import plan_of, shown_price
from ...model.policy import Policy
from ...optimize.numerical.boxes import proves_bound
from ...optimize.numerical.clock import Clock, OutOfTime
from ...optimize.numerical.driver import MOST_TYPES, Progress, search
from ...optimize.numerical.problem import Problem
from ...presets import shop, three_types
from ...widgets.controls import Knob, Spec, fixed_controls
from ...widgets.core import Core
from ..shared.axes import PRICE
from ..shared.buyers import demand_plot, timing_plot
from ..shared.inventory import stock_plot
from ..shared.results import optimum
from .ceiling_plot import YLABEL, ceiling_curve, ceiling_plot

TYPES = replace(mixed.TYPES, largest=MOST_TYPES)
MEAN = Parameter("mean", symbol="", meaning="average willingness to pay", unit="€")
SPREAD = Parameter("spread", symbol="", meaning="spread", unit="€", positive=True)
TRIAL = Parameter("trial", symbol="U", meaning="trial profit", unit="€ a week")
BAKERIES = MixedMarket([*shop.customers, (12, 6)], **costs_of(shop))
PROOF_SECONDS = 3  # how long a picture waits for a proof


def many_types(market: AnyMarket, progress: Progress = None) -> Scene:
    """Demand against price, and the best policy that `search` finds."""
    found = search(market, progress=progress)
    demand = demand_plot(market, found.policy)
    stock = stock_plot(market, found.policy)
    timing = timing_plot(market, found.policy)
    summary = f"{money(found.profit_rate)} a week"
    return Scene([(demand, stock), timing], str(found), split=0.45, height=1.1, summary=summary)


def _range_of_values(market: AnyMarket) -> tuple[float, float]:
    """The lowest and the highest willingness to pay."""
    values = [value for value, _ in market.customers]
    return min(values), max(values)


def _rounded(x: float, digits: int) -> float:
    """`x` to some significant `digits`."""
    return float(f"{x:.{digits}g}")


def many_types_panel(market: AnyMarket = shop) -> Core:
    """The market's customers, shared equally among types spread evenly over its range of values."""

    def with_even_types(market: AnyMarket, types: float) -> MixedMarket:
        """Cut the range of values into equal parts, and put one type in the middle of each."""
        count = TYPES.check_count(types)
        lowest, highest = _range_of_values(market)
        customers = []
        for index in range(count):
            value = lowest + (highest - lowest) * (index + 0.5) / count
            value = _rounded(value, digits=12)  # 2.97, and not 2.9699999999999998
            customers.append((value, market.lam / count))
        return MixedMarket(customers, **costs_of(market))

    types = Knob(TYPES, value=5, low=1, high=40, step=1)
    return Core(
        many_types, market, fixed_controls(types, "h_f", "s"), slow=True, derive=with_even_types
    )


def three_types_panel(market: AnyMarket = three_types) -> Core:
    """The search's best policy, with controls for the second and third types."""

    def controls(market: AnyMarket) -> list[Spec]:
        knobs: list[Spec] = []
        second_and_third = market.customers[1:3]
        for position, (value, rate) in enumerate(second_and_third, start=2):
            knobs.append(_value_knob(market, position, value))
            knobs.append(_rate_knob(market, position, rate))
        return [*knobs, "A", "beta"]

    def with_moved_types(market: AnyMarket, **sliders: float) -> MixedMarket:
        """The `sliders` are value2, rate2, value3 and rate3, if the market has those types."""
        customers = []
        for position, (value, rate) in enumerate(market.customers, start=1):
            new_value = sliders.get(f"value{position}", value)
            new_rate = sliders.get(f"rate{position}", rate)
            customers.append((new_value, new_rate))
        return MixedMarket(customers, **costs_of(market))

    return Core(_types_by_value, market, controls, slow=True, derive=with_moved_types)


def _value_knob(market: AnyMarket, position: int, value: float) -> Knob:
    """A slider for one type's `value`. The type at `position` 1 is the one that would pay most."""
    lowest, highest = _range_of_values(market)
    spread = highest - lowest
    well_below_lowest = max(lowest - 2 * spread, 0) if spread else 0
    low, _ = round_range(well_below_lowest, highest)
    meaning = f"type-{position} value"
    parameter = replace(PARAMETERS["w"], name=f"value{position}", meaning=meaning, symbol="")
    return Knob(parameter, value, low=low, high=highest)


def _rate_knob(market: AnyMarket, position: int, rate: float) -> Knob:
    """A slider for one type's `rate`. The type at `position` 1 is the one that would pay most."""
    _, high = round_range(0, market.lam)
    meaning = f"type-{position} rate"
    parameter = replace(PARAMETERS["rate"], name=f"rate{position}", meaning=meaning, symbol="")
    return Knob(parameter, rate, low=0, high=high)


def _types_by_value(market: AnyMarket, progress: Progress = None) -> Scene:
    """`many_types`, with each type named by its value, because the sliders can reorder them."""
    scene = many_types(market, progress)
    _demand, _stock, timing = scene.plots
    # With many types, the timing plot does not give each one a row.
    has_a_row_for_each_type = len(timing.rows) == len(market.customers)
    if has_a_row_for_each_type:
        timing.rows = tuple(f"will pay {price(value)}" for value, _ in market.customers)
    return scene


def distribution_panel(market: AnyMarket = shop) -> Core:
    """The market's customers, with reservation prices on a bell curve."""

    def controls(market: AnyMarket) -> list[Spec]:
        lowest, highest = _range_of_values(market)
        mean = _rounded((highest + lowest) / 2, digits=3)
        _, highest_mean = round_range(0, 1.2 * highest)
        spread = _rounded(_starting_spread(lowest, highest), digits=2)
        return [
            Knob(MEAN, mean, low=0, high=highest_mean),
            Knob(SPREAD, spread, low=0, high=round_step(2 * spread)),
            Knob(TYPES, value=100, low=5, high=200, step=5),
            "A",
            "h_f",
            "beta",
        ]

    def with_bell_curve(market: AnyMarket, mean: float, spread: float, types: int) -> MixedMarket:
        count = TYPES.check_count(types)
        bell = NormalDist(MEAN.check(mean), SPREAD.check(spread))
        costs = costs_of(market)
        return MixedMarket.from_distribution(bell.cdf, rate=market.lam, types=count, **costs)

    return Core(many_types, market, controls, slow=True, derive=with_bell_curve)


def _starting_spread(lowest: float, highest: float) -> float:
    """A positive standard deviation that suits values from `lowest` to `highest`."""
    if highest > lowest:
        return (highest - lowest) / 3
    if highest > 0:
        return highest / 10
    return 1


def ceiling(market: AnyMarket, trial: float) -> Scene:
    """The prices at which no schedule can earn more than `trial` a week, and those left over.

    The ceiling is below zero at the first kind of price. At the others, a schedule may earn more.
    """
    trial = TRIAL.check(trial)
    problem = Problem(market)
    trial_text = f"€{number(trial, digits=10)} a week"  # rounding it could make a false claim
    title = f"Can any policy earn more than {trial_text}?"
    if len(problem.w) == 0:  # `w` has only the values that could bring a profit
        plot = Plot(title, PRICE, YLABEL, x=(0, 1), y=(-1, 1))
        plot.note("Nobody would pay more than the unit cost.")
        return Scene([plot], "No policy earns anything.")

    best = optimum(market)
    curve = ceiling_curve(problem, trial, best.policy)
    if best.policy and best.profit_rate > trial * (1 + 1e-12):  # by more than rounding
        example = f"A policy at the price {_price_that_beats(trial, best.policy, market)}"
        sentence = f"The ceiling rises above zero. {example} earns more than {trial_text}."
    elif _is_proved_quickly(problem, trial):
        # The proof may need a closer bound than the ceiling that is drawn.
        which = "The ceiling" if curve.heights.max() < 0 else "A finer ceiling"
        sentence = (
            f"{which} is below zero at every price, so no policy earns more than {trial_text}."
        )
    else:
        sentence = "The ceiling is too close to zero for a quick answer."
    return Scene([ceiling_plot(title, curve, order_cost=market.A)], sentence)


def _is_proved_quickly(problem: Problem, trial: float) -> bool:
    """Whether a few seconds are enough to prove that no policy earns more than `trial`."""
    clock = Clock(PROOF_SECONDS, progress=False)
    try:
        return proves_bound(problem, U=trial, tick=clock.tick)  # `tick` raises once the time is up
    except OutOfTime:
        return False


def _price_that_beats(trial: float, policy: Policy, market: AnyMarket) -> str:
    """The policy's price as text: rounded, if the rounded policy still earns more than `trial`."""
    rounded_plan = plan_of(policy, market)
    if rounded_plan.profit_in(market) > trial:
        return shown_price(policy, market)  # the price of `rounded_plan`
    return price(policy.price)  # with up to ten significant digits


def ceiling_panel(market: AnyMarket = BAKERIES) -> Core:
    """Raise a trial profit until it is proved that no policy beats it."""

    def controls(market: AnyMarket) -> list[Spec]:
        best = optimum(market).profit_rate
        if best > 0:
            low, high = round_range(0.8 * best, 1.1 * best)
        else:  # there is no profit, so the revenue sets the scale
            _, highest_value = _range_of_values(market)
            tenth_of_most_revenue = 0.1 * market.lam * highest_value
            low, high = round_range(0, tenth_of_most_revenue)
        return [Knob(TRIAL, value=low, low=low, high=high), "A", "h_f"]

    return Core(ceiling, market, controls, slow=True)
