"""A number to slide or to type.

A slider's track is its range and its step. A stop is a value to which the slider can be dragged.
A position counts the stops from 0. A `Knob` describes a slider, and its landmarks are values that
must be stops even if they are not multiples of the step. The starting value is a landmark too.
"""

import math
from bisect import bisect_left
from collections.abc import Callable
from numbers import Real
from typing import Any

from traitlets import CFloat, validate

from ..drawing.scene import round_step
from ..model.amounts import (
    TYPED_DIGITS,
    in_full,
    number,
    price_digits,
    significant_digits,
    without_noise,
)
from ..model.parameters import InvalidValue
from ..model.typed import read_number
from .controls import Knob, Track
from .parts import Part

MOST_STOPS = 400  # on a track that has been widened
_NEGLIGIBLE_STEPS = 1e-6  # values that are closer than this share of a step count as equal


class Slider(Part):
    """A number that the reader slides along a track or types into a box.

    The track runs from `min` to `max`. Its stops are its two ends, the multiples of `step`, and
    a few extra stops, which are called landmarks. The value at the start is one of those.

    A browser rounds and clamps a slider's value, and reports the result as if the reader had moved
    it. So the exact `value` is kept here. The handle on the screen knows only a whole-number
    `position`, which counts the stops, and the box knows only `text`.

    Args:
        knob: the parameter, the first value and the range.
        refuse: is called after each typed entry, with the reason if it cannot be read, or else "".
    """

    min = CFloat(0)
    max = CFloat(1)
    step = CFloat(1)

    def __init__(self, knob: Knob, refuse: Callable[[str], None]):
        self._report_typing_error = refuse
        self._usual_track: Track | None = None  # the usual track, while a wider one replaces it
        self._fitted_value = math.nan  # the last value for which the track was known to be right
        super().__init__()
        self.load(knob)

    @property
    def text(self) -> str:
        """The value as the box shows it: with all its digits if they are few, and else rounded.

        It has no thousands separators, so that a reader can edit it and have it read back.
        """
        exact = without_noise(self.value)
        if self.parameter.is_price:
            text = in_full(price_digits(self.value))
        elif significant_digits(exact) <= TYPED_DIGITS:
            text = in_full(exact)
        else:
            text = number(self.value, digits=6)
        return text.replace(",", "").replace("−", "-")

    @property
    def last(self) -> int:
        """The position at the end of the track. The first is 0."""
        inner_stops = len(self._multiples()) + len(self._extra_stops())
        return inner_stops + 1

    @property
    def position(self) -> int:
        """The stop that is nearest to the value."""
        return self._position_nearest(self.value)

    def load(self, knob: Knob) -> None:
        """Take the value, the range and the labels from `knob`, which describes a slider."""
        self.parameter = knob.parameter
        self._usual_track = None  # forget any widening
        self._fitted_value = knob.value  # the knob's track includes its value
        self._landmarks = sorted({knob.value, *knob._landmarks})
        with self.hold_trait_notifications():
            self.description = self.parameter.label
            self.hint = self.parameter.axis_label
            self.min, self.max, self.step = knob.track
            self.decide(knob.value)

    def move_to(self, position: int) -> None:
        """Follow the handle, which the reader has dragged to the stop at `position`."""
        value = self._value_at(position)
        # The track must not change during a drag. `fit_track` leaves it alone for a fitted value.
        self._fitted_value = value
        self.value = value

    def move_near(self, value: float) -> None:
        """Go to the stop nearest to `value`. A slider that has this value already keeps it."""
        if abs(value - self.value) > _NEGLIGIBLE_STEPS * self.step:
            self.move_to(self._position_nearest(value))

    def type(self, text: str) -> None:
        """Take the number that the reader has typed, or say why `text` is not one."""
        try:
            value = read_number(text, share=self.parameter.is_share)
        except InvalidValue as error:
            self._report_typing_error(f"{self.parameter.who} stays at {self.text}. {error}")
        else:
            self._report_typing_error("")  # clears an earlier error
            self.value = value

    def checked(self, value: object) -> float:
        """`value` as a float. Raise an error if it is not a finite number.

        A finite int or float passes even if the parameter forbids it. The panel reports that later.
        """
        if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
            return float(value)
        return self.parameter.check(value)

    def fit_track(self) -> None:
        """Widen the track if the value lies outside it. Go back to the usual one if that fits."""
        if self.value == self._fitted_value:  # the track is known to suit this value
            return
        self._fitted_value = self.value
        track = Track(self.min, self.max, self.step)
        usual = self._usual_track or track  # `_usual_track` is set only while the track is widened
        if usual.low <= self.value <= usual.high:
            self._usual_track = None
            track = usual
        elif not track.low <= self.value <= track.high:
            self._usual_track = usual
            track = _widened(usual, self.value)
        with self.hold_trait_notifications():
            self.min, self.max, self.step = track

    def _position_nearest(self, value: float) -> int:
        """The position of the stop whose value is nearest to `value`."""
        above = bisect_left(range(self.last), value, key=self._value_at)
        below = max(above - 1, 0)
        return min(above, below, key=lambda position: abs(self._value_at(position) - value))

    def _value_at(self, position: int) -> float:
        """The value of the stop at `position`.

        Between the two ends, the multiples of `step` and the extra stops are mixed in rising order.
        """
        if position <= 0:
            return self.min
        multiples = self._multiples()
        extras_below = 0
        for extra in self._extra_stops():
            multiples_below = math.ceil(extra / self.step) - multiples.start
            position_of_extra = 1 + multiples_below + extras_below  # the 1 is for `min`
            if position == position_of_extra:
                return extra
            if position < position_of_extra:
                break
            extras_below += 1
        index = position - 1 - extras_below  # among the multiples alone
        if index >= len(multiples):
            return self.max
        return float(f"{multiples[index] * self.step:.12g}")  # 9, not 9.000000000000002

    def _extra_stops(self) -> list[float]:
        """The landmarks that lie inside the track and are not multiples of `step`, lowest first."""
        inside = [value for value in self._landmarks if self.min < value < self.max]
        return [value for value in inside if self._steps_from_a_multiple(value) > _NEGLIGIBLE_STEPS]

    def _steps_from_a_multiple(self, value: float) -> float:
        """How far `value` is from the nearest multiple of `step`, as a share of one step."""
        return abs(math.remainder(value / self.step, 1))

    def _multiples(self) -> range:
        """The whole numbers n for which n·step lies inside the track, and is not at an end."""
        first = math.floor(self.min / self.step + _NEGLIGIBLE_STEPS) + 1
        last = math.ceil(self.max / self.step - _NEGLIGIBLE_STEPS) - 1
        return range(first, last + 1)

    @validate("value")
    def _check_value(self, proposal: Any) -> float:
        return self.checked(proposal.value)

    @validate("step")
    def _check_step(self, proposal: Any) -> float:
        if not proposal.value > 0:
            raise InvalidValue(f"step must be positive, but it is {proposal.value:g}.")
        return float(proposal.value)


def _widened(track: Track, value: float) -> Track:
    """`track` lengthened to reach `value`, with a longer step if it would have too many stops."""
    low, high = min(track.low, value), max(track.high, value)
    least_step = round_step(high / MOST_STOPS - low / MOST_STOPS)  # high - low could overflow
    return Track(low, high, step=max(track.step, least_step))
