"""A number to slide or to type."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any

from traitlets import CFloat, validate

from ..drawing.scene import round_step
from ..model.parameters import InvalidValue
from ..model.typed import read_number
from .controls import Knob
from .parts import Part


class Slider(Part):
    """A `value` that is kept exactly, on a track from `min` to `max` with a stop at each `step`.

    A browser rounds and clamps a slider's value, and reports the result as if the reader had moved
    it. So a host's handle knows only a whole-number `position`, and its box only `text`.
    """

    min, max, step = CFloat(0), CFloat(1), CFloat(1)

    def __init__(self, knob: Knob, refuse: Callable[[str], None]):
        """`refuse` is given the reason whenever an entry cannot be read."""
        self._refuse = refuse
        self._usual: tuple[float, float, float] | None = None  # the track, while it is widened
        self._fitted = math.nan  # the last value that the track was right for
        super().__init__()
        self.load(knob)

    @property
    def text(self) -> str:
        """The value as the box shows it: whole if it is short, and rounded if not."""
        exact = f"{self.value:.10g}"
        return exact if float(exact) == self.value else f"{self.value:.6g}"

    @property
    def last(self) -> int:
        """The position at the end of the track. The first is 0."""
        return len(self._stops()) + 1

    @property
    def position(self) -> int:
        """The stop that is nearest to the value."""
        if self.value >= self.max:
            return self.last
        if self.value <= self.min:
            return 0
        nearest = round(self.value / self.step) - self._stops().start + 1
        return int(min(max(nearest, 0), self.last))

    def load(self, knob: Knob) -> None:
        """Go to the knob's value, range and words."""
        self.parameter, self._usual, self._fitted = knob.parameter, None, knob.value
        with self.hold_trait_notifications():
            self.description, self.hint = self.parameter.label, self.parameter.axis_label
            self.min, self.max, self.step = knob.track
            self.decide(knob.value)

    def move_to(self, position: int) -> None:
        stops, value = self._stops(), self.max if position else self.min
        if 0 < position <= len(stops):
            value = float(f"{stops[position - 1] * self.step:.12g}")  # 9, not 9.000000000000002
        self._fitted = value  # a track must not change under the handle that is being dragged
        self.value = value

    def type(self, text: str) -> None:
        try:
            value = read_number(text, share=self.parameter.is_share)
        except InvalidValue as error:
            self._refuse(f"{self.parameter.who} stays at {self.text}. {error}")
        else:
            self._refuse("")
            self.value = value

    def checked(self, value: object) -> float:
        """Any finite number. If the model rules it out, the panel says so."""
        if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
            return float(value)
        return self.parameter.check(value)

    def fit_track(self) -> None:
        """Widen the track to reach a value that was drawn, or go back to the usual one."""
        if self.value == self._fitted:
            return
        self._fitted = self.value
        low, high, step = usual = self._usual or (self.min, self.max, self.step)
        with self.hold_trait_notifications():
            if low <= self.value <= high:
                self._usual, (self.min, self.max, self.step) = None, usual
            elif not self.min <= self.value <= self.max:
                self._usual, self.min, self.max = usual, min(low, self.value), max(high, self.value)
                self.step = max(step, round_step(self.max / 400 - self.min / 400))

    def _stops(self) -> range:
        """The multiples of the step that lie inside the track. Its two ends are stops as well."""
        first, last = self.min / self.step + 1e-6, self.max / self.step - 1e-6
        return range(math.floor(first) + 1, math.ceil(last))

    @validate("value")
    def _a_number(self, proposal: Any) -> float:
        return self.checked(proposal.value)

    @validate("step")
    def _a_step(self, proposal: Any) -> float:
        if not proposal.value > 0:
            raise InvalidValue(f"step must be positive, but it is {proposal.value:g}.")
        return float(proposal.value)
