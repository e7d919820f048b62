"""The controls of a panel: sliders whose values can be typed, and lists to choose from."""

import math
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import ipywidgets as widgets
from traitlets import validate

from ..figures.drawing.scene import Range, round_step
from ..figures.ranges import interesting
from ..model.market import AnyMarket
from ..model.parameters import PARAMETERS, Parameter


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


@dataclass(frozen=True)
class Menu:
    """A setting with a few named options."""

    name: str
    label: str
    options: Mapping[str, Any]
    value: Any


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


class Slider(widgets.FloatSlider):
    """A slider that widens its range to take any value, and keeps that value exactly.

    The browser rounds whatever it is sent to the nearest step and reports the result back as if
    the reader had moved the handle. Such echoes are dropped here.
    """

    def __init__(self, knob: Knob, on_release: bool):
        self._sent: deque[float] = deque(maxlen=50)
        self._dragged = False
        self.parameter = knob.parameter
        about = knob.parameter
        super().__init__(
            description=about.label,
            tooltip=about.axis_label,
            readout=False,
            continuous_update=not on_release,
        )
        self.load(knob)

    def load(self, knob: Knob) -> None:
        """Go to the knob's value and range."""
        step = knob.step or round_step((knob.high - knob.low) / 200 or 0.01)
        low = max(knob.low, step) if knob.parameter.positive else knob.low
        self._home = min(low, knob.value), max(knob.high, knob.value, low + step), step
        with self.hold_sync():
            self.min, self.max, self.step = self._home
            self.value = knob.value

    @property
    def setting(self) -> float:
        """The value, without the rounding noise of a drag (9.000000000000002 must read as 9)."""
        if not self._dragged:
            return float(self.value)
        return float(min(max(float(f"{self.value:.12g}"), self.min), self.max))

    def set_state(self, sync_data: dict[str, Any]) -> None:
        if "value" in sync_data:
            if sync_data["value"] is None or self._is_echo(sync_data["value"]):
                return
            self._sent.clear()
        super().set_state(sync_data)

    def _is_echo(self, reported: float) -> bool:
        for sent in [*self._sent, self.value]:
            steps = math.floor((sent - self.min) / self.step + 0.5)
            rounded = sent if sent == self.max else min(self.min + steps * self.step, self.max)
            tie = abs(abs(reported - sent) / self.step - 0.5) < 1e-6
            if reported != sent and (tie or abs(reported - rounded) < 1e-6 * self.step):
                while sent in self._sent:
                    self._sent.popleft()
                return True
        return False

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "value" and "value" not in self._property_lock:
            if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
                value = self.parameter.check(value)  # the error names the parameter
            with self.hold_sync():  # the browser must get a new range and value together
                self._dragged = False
                self._sent.append(float(value))
                super().__setattr__(name, value)
        else:
            super().__setattr__(name, value)

    @validate("value")
    def _validate_value(self, proposal: Any) -> float:
        value = float(proposal["value"])
        self._dragged = "value" in self._property_lock
        low, high, step = self._home
        if not self._dragged and low <= value <= high:
            if (self.min, self.max) != (low, high):  # back from a typed extreme
                self.min, self.max, self.step = self._home
        elif not self.min <= value <= self.max:
            self.min, self.max = min(low, value), max(high, value)
            self.step = max(step, round_step(self.max / 400 - self.min / 400))
        return value

    @validate("min", "max")
    def _validate_min(self, proposal: Any) -> float:
        return float(proposal["value"])  # never clamps the value

    _validate_max = None  # the base class's version would


class Control:
    """A widget, the row that shows it, and its current setting."""

    def __init__(self, spec: Knob | Menu, on_release: bool, changed: Callable[[], None]):
        self._changed, self._syncing = changed, False
        self.box: Any = None
        if isinstance(spec, Menu):
            options = list(spec.options.items())
            self.widget = widgets.Dropdown(
                options=options, value=spec.value, description=spec.label
            )
            self.row = widgets.Box([self.widget])
        else:
            self.widget = Slider(spec, on_release)
            label = f"Type the {spec.parameter.axis_label}"
            self.box = widgets.FloatText(self._rounded(), tooltip=label, step=None)
            self.box.observe(self._typed, "value")
            self.row = widgets.Box([self.widget, self.box])
        self.row.add_class("tt-control")
        self.widget.observe(self._moved, "value")

    @property
    def setting(self) -> Any:
        return self.widget.value if self.box is None else self.widget.setting

    def load(self, spec: Knob | Menu) -> None:
        if isinstance(spec, Menu):
            self.widget.value = spec.value
        else:
            self.widget.load(spec)

    def _rounded(self) -> float:
        return float(f"{self.setting:.6g}")

    def _moved(self, _: object) -> None:
        try:
            self._changed()
        finally:  # the picture goes first: repainting the box would hold it up
            if self.box is not None:
                self._copy(self._rounded(), self.box)

    def _typed(self, change: Any) -> None:
        self._copy(change["new"], self.widget)

    def _copy(self, value: float, target: Any) -> None:
        """Pass a value between slider and box, without its bouncing back."""
        if not self._syncing:
            self._syncing = True
            try:
                target.value = value
            finally:
                self._syncing = False
