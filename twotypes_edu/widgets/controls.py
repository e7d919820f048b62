"""What a panel's controls are: numbers to slide or type, lists to choose from, and text."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..drawing.ranges import interesting
from ..drawing.scene import Range, round_step
from ..model.market import AnyMarket
from ..model.parameters import PARAMETERS, InvalidValue, Parameter, market_parameter


@dataclass(frozen=True)
class Knob:
    """A numeric setting: where it starts, and the range that its slider starts with."""

    parameter: Parameter
    value: float
    low: float
    high: float
    step: float = 0  # 0 picks a round step

    @property
    def name(self) -> str:
        return self.parameter.name

    @property
    def track(self) -> tuple[float, float, float]:
        """The least value, the greatest and the step of a slider that holds this knob's value."""
        step = self.step or round_step((self.high - self.low) / 200 or 0.01)
        low = max(self.low, step) if self.parameter.positive else self.low
        return min(low, self.value), max(self.high, self.value, low + step), step


@dataclass(frozen=True)
class Menu:
    """A setting with a few named options."""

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


def only(*specs: Spec) -> Specs:
    """Controls that need nothing from the market but their own values."""
    return lambda market: specs


def resolve(specs: Specs, market: AnyMarket) -> dict[str, Knob | Menu | Lines]:
    """The controls for `market`, by name. One with many types has no w1, w2, lam1 or lam2."""
    found: dict[str, Knob | Menu | Lines] = {}
    for spec in specs(market):
        if isinstance(spec, str):
            if not hasattr(market, market_parameter(spec).name):
                continue
            spec = market_knob(market, spec)
        spec = _told(spec, market._story.tell)
        if found.setdefault(spec.name, spec) != spec:
            raise InvalidValue(f"Two different controls are called {spec.name!r}.")
    return found


def _told(spec: Knob | Menu | Lines, tell: Callable[[str], str]) -> Knob | Menu | Lines:
    """A control in a story's words."""
    if isinstance(spec, Knob):
        return replace(spec, parameter=spec.parameter.told(tell))
    if isinstance(spec, Menu):
        return replace(spec, options={tell(str(name)): it for name, it in spec.options.items()})
    return replace(spec, hint=tell(spec.hint))


def market_knob(market: AnyMarket, name: str, span: Range | None = None) -> Knob:
    """The knob of a market parameter. Both ends of its slider give a valid market."""
    low, high = span or interesting(market, name)
    if name == "beta":
        return Knob(PARAMETERS[name], market.beta, 0.01, 0.99, 0.01)
    if name == "w1":
        low = market.customers[1][0]
    elif name == "w2":
        high = market.customers[0][0] or high
    return Knob(PARAMETERS[name], getattr(market, name), low, high)
