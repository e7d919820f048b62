"""What a panel's controls are: numbers to slide or type, lists to choose from, and text.

A spec describes one control. A slider's stops are the values to which it can be dragged.
A market has types of customer, and its `customers` give each type's (willingness to pay, rate).
Its story rewords texts for its own setting, with other names for money, time and customers.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..drawing.ranges import usual_range
from ..drawing.scene import Range, round_step
from ..model.market import AnyMarket
from ..model.parameters import PARAMETERS, InvalidValue, Parameter, market_parameter

# A price slider has an extra stop for each type, unless there are more types than this.
MOST_LANDMARKS = 8


class Track(NamedTuple):
    """A slider's least value, its greatest, and the step between its stops."""

    low: float
    high: float
    step: float


@dataclass(frozen=True)
class Knob:
    """A number that the reader sets with a slider.

    Args:
        parameter: gives the name, the label and the unit.
        value: where the slider starts.
        low, high: the range of the slider. A reader can type a number outside it.
        step: the distance between the slider's stops. 0 picks a round one.
    """

    parameter: Parameter
    value: float
    low: float
    high: float
    step: float = 0
    _landmarks: tuple[float, ...] = field(default=(), kw_only=True, repr=False)  # extra stops

    @property
    def name(self) -> str:
        return self.parameter.name

    @property
    def track(self) -> Track:
        """The range and the step of this knob's slider. The range includes the knob's value."""
        least_step = (self.high - self.low) / 200  # for at most 200 steps
        step = self.step or round_step(least_step or 0.01)  # least_step is 0 if low equals high
        low = self.low
        if self.parameter.positive:
            low = max(low, step)  # 0 would be refused
        high = max(self.high, low + step)
        return Track(low=min(low, self.value), high=max(high, self.value), step=step)


@dataclass(frozen=True)
class Menu:
    """A setting with a few named options.

    Args:
        name: the keyword by which the figure gets the setting.
        label: what the reader sees beside the menu.
        options: each option's value, by the text that the reader sees.
        value: the value at the start.
    """

    name: str
    label: str
    options: Mapping[str, Any]
    value: Any


@dataclass(frozen=True)
class Lines:
    """A box for several lines of text. It shows the `hint` while it is empty."""

    name: str
    label: str
    hint: str


Spec = str | Knob | Menu | Lines  # a string names a market parameter
Specs = Callable[[Any], Iterable[Spec]]  # the controls that suit a market


def fixed_controls(*specs: Spec) -> Specs:
    """A function that gives these same controls for every market."""
    return lambda market: specs


def resolve(specs: Specs, market: AnyMarket) -> dict[str, Knob | Menu | Lines]:
    """A panel's controls, by name and in the words of the market's story.

    Args:
        specs: gives the controls that suit a market.
        market: where the controls start. One with many types gets no w1, w2, lam1 or lam2.
    """
    found: dict[str, Knob | Menu | Lines] = {}
    for spec in specs(market):
        if isinstance(spec, str):  # the name of a market parameter, which gets its usual slider
            parameter = market_parameter(spec)  # refuses an unknown name
            if not hasattr(market, parameter.name):
                continue
            spec = market_knob(market, spec)
        if isinstance(spec, Knob) and spec.parameter.is_price:
            spec = _with_stops_at_values(spec, market)
        spec = _told(spec, market._story.tell)
        if spec.name not in found:
            found[spec.name] = spec
        elif found[spec.name] != spec:
            raise InvalidValue(f"Two different controls are called {spec.name!r}.")
    return found


def _with_stops_at_values(knob: Knob, market: AnyMarket) -> Knob:
    """A price knob that can be dragged to each type's willingness to pay, where demand jumps."""
    if len(market.customers) > MOST_LANDMARKS:
        return knob
    extra_stops = tuple(willingness for willingness, _rate in market.customers)
    return replace(knob, _landmarks=extra_stops)


def _told(spec: Knob | Menu | Lines, tell: Callable[[str], str]) -> Knob | Menu | Lines:
    """A control in a story's words. `tell` rewords one text."""
    if isinstance(spec, Knob):
        return replace(spec, parameter=spec.parameter.told(tell))
    if isinstance(spec, Menu):
        options = {tell(str(text)): value for text, value in spec.options.items()}
        return replace(spec, options=options)
    return replace(spec, hint=tell(spec.hint))


def market_knob(market: AnyMarket, name: str, span: Range | None = None) -> Knob:
    """The knob of a market parameter. Both ends of its slider give a valid market.

    Args:
        market: gives the value at the start.
        name: the parameter.
        span: the slider's range. None gives one that suits the market.
    """
    if name == "beta":
        return Knob(PARAMETERS[name], market.beta, low=0.01, high=0.99, step=0.01)
    low, high = span or usual_range(market, name)
    if name in ("w1", "w2"):  # the two types' willingness to pay. w1 must stay at least w2.
        w1, w2 = (w for w, _ in market.customers)
        if name == "w1":
            low = w2
        elif w1 > 0:  # an upper end of 0 would leave w2 no range
            high = w1
    return Knob(PARAMETERS[name], getattr(market, name), low, high)
