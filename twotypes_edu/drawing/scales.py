"""One axis of a plot: its limits, its ticks, their names, and its label."""

import math
from functools import lru_cache
from typing import NamedTuple

from .labels import text_width
from .scene import Coordinates, Range, round_step

MOST_STEPS = 8  # between ticks, along one axis
TICK_SPACING_ACROSS, TICK_SPACING_UP = 62, 30  # the least, in pixels
LONGEST_NAME = 6  # characters in the name of a tick, without its sign
PADDING = 0.025  # the share of its range that is added at each end of an axis

_NAMED_POWERS = {3: "thousand", 6: "million", 9: "billion", 12: "trillion"}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Scale(NamedTuple):
    """One axis. `names` holds the text that stands at each of its `ticks`."""

    label: str
    limits: Range
    ticks: tuple[float, ...]
    names: tuple[str, ...]

    def share(self, value: Coordinates) -> Coordinates:
        """How far along the axis a value lies, from 0 to 1."""
        start, end = self.limits
        return (value - start) / (end - start)

    @property
    def widest_name(self) -> float:
        """The width of the longest name, in pixels."""
        return max(map(text_width, self.names), default=0)


@lru_cache(maxsize=256)
def number_scale(label: str, span: Range, *, most_steps: float, exact: bool, whole: bool) -> Scale:
    """An axis with round ticks, whose names are short whatever the size of the numbers.

    Long numbers are counted in thousands, millions and so on. If they differ only in their last
    digits, the first tick is subtracted from them. The label says so, and keeps its unit.

    Args:
        label: what the axis shows, with any unit in brackets at its end.
        span: the lowest and the highest value.
        most_steps: how many steps between ticks there is room for.
        exact: whether the axis ends exactly at `span`, with no padding.
        whole: whether the ticks must be whole numbers.
    """
    low, high = span
    step_count = min(max(most_steps, 2.5), MOST_STEPS)  # even a short axis needs a few ticks
    step = round_step((high - low) / step_count)  # rounds up to 1, 2 or 5 times a power of ten
    if len(_multiples(step, span)) < 2:  # one tick alone gives no sense of size
        step = round_step(step / 2.5)  # the next smaller round step
    if whole:
        step = max(step, 1)
    ticks = _multiples(step, span)

    offset, power = 0.0, 0
    if _too_long(_tick_names(ticks, step)):
        power = _power_of_a_thousand(ticks)
    if _too_long(_tick_names(ticks, step, power=power)):
        offset = ticks[0]
        power = _power_of_a_thousand([ticks[-1] - offset])

    names = _tick_names(ticks, step, offset, power)
    padding = 0 if exact else PADDING * (high - low)
    limits = low - padding, high + padding
    return Scale(_rescaled(label, offset, power), limits, ticks, names)


def _multiples(step: float, span: Range) -> tuple[float, ...]:
    """The multiples of `step` that lie in `span`, or miss it only by a rounding error."""
    low, high = span
    first = math.ceil(low / step - 1e-9)
    last = math.floor(high / step + 1e-9)
    return tuple(float(count * step) for count in range(first, last + 1))


def _tick_names(
    ticks: tuple[float, ...], step: float, offset: float = 0, power: int = 0
) -> tuple[str, ...]:
    """Each tick as the text of (tick − offset) / 10**power. The ticks lie `step` apart."""
    unit = 10.0**power
    # The exponent is -2 for a step of 0.05. The 1e-9 absorbs a rounding error.
    step_exponent = math.floor(math.log10(step / unit) + 1e-9)
    decimals = max(-step_exponent, 0)
    # Adding zero turns -0.0 into 0.0.
    values = [round((tick - offset) / unit, decimals) + 0.0 for tick in ticks]
    separator = "," if any(abs(value) >= 10_000 for value in values) else ""
    names = []
    for value in values:
        name = f"{value:{separator}.{decimals}f}"
        if decimals:
            name = name.rstrip("0").rstrip(".")
        names.append(name.replace("-", "−"))
    return tuple(names)


def _too_long(names: tuple[str, ...]) -> bool:
    return any(len(name.removeprefix("−")) > LONGEST_NAME for name in names)


def _power_of_a_thousand(values: tuple[float, ...] | list[float]) -> int:
    """The power of ten, a multiple of 3, that brings the largest value between 1 and 1000."""
    largest = max(abs(value) for value in values) or 1
    return 3 * math.floor(math.log10(largest) / 3 + 1e-9)


def _rescaled(label: str, offset: float, power: int) -> str:
    """The label of an axis whose ticks show (value − offset) / 10**power.

    >>> _rescaled("profit (€ a week)", 0, 6), _rescaled("units", 0, 3), _rescaled("p (€)", 9, -9)
    ('profit (million € a week)', 'units (thousands)', 'p − 9 (10⁻⁹ €)')
    """
    quantity, unit = label, ""
    if " (" in label and label.endswith(")"):
        quantity, _, unit = label.removesuffix(")").partition(" (")
    if offset:
        sign = "−" if offset > 0 else "+"
        quantity += f" {sign} {abs(offset):,.12g}"
    if power in _NAMED_POWERS:
        unit = f"{_NAMED_POWERS[power]} {unit}" if unit else f"{_NAMED_POWERS[power]}s"
    elif power:
        unit = f"10{str(power).translate(_SUPERSCRIPTS)} {unit}".strip()
    return f"{quantity} ({unit})" if unit else quantity
