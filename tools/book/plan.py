"""Which of a panel's settings the book holds: each control's stops, and their combinations.

A cell's metadata lists *grids*, such as "t/0.2 w+13.8 h_c=6". The controls of a grid combine:

    t/0.2     at all its stops, which are 0.2 apart
    w+13.8    at all its stops, and 13.8 is one of them
    h_c=6     only at its first value and at 6, which can be reached from each other
    *         each slider in turn, as if the grid were written out for every one

Besides that, every slider moves alone, under each option of any short list.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.slider import Slider

Key = tuple[int, ...]  # a setting: the position of each control

STOPS, PRESET_STOPS, SLOW_STOPS = 26, 16, 10  # at most, unless a grid gives the step
SHORT_LIST = 6


class Term(NamedTuple):
    name: str
    step: float
    values: list[Any]
    fixed: bool


def read_grid(grid: str, panel: Core) -> list[Term]:
    terms = []
    for word in grid.split():
        match = re.fullmatch(r"(\w+)(?:/([\d.]+))?(?:([+=])([\w.,]+))?", word)
        if not match or match[1] not in panel.controls:
            names = ", ".join(panel.controls)
            raise ValueError(f"Cannot read {word!r} in the grid {grid!r}. The controls: {names}.")
        name, step, sign, values = match.groups("")
        kind = float if isinstance(panel.controls[name], Slider) else str
        named = [kind(value) for value in values.split(",") if value]
        terms.append(Term(name, float(step or 0), named, sign == "="))
    return terms


def _round_step(slider: Slider, most: int) -> float:
    """The least round multiple of the slider's own step that gives at most so many stops."""
    least = max((slider.max - slider.min) / most, slider.step)
    power = 10.0 ** math.floor(math.log10(least))
    steps = (power * factor for factor in (1, 2, 2.5, 5, 10))
    return next(s for s in steps if s >= least * 0.999 and round(s / slider.step, 6).is_integer())


class Plan:
    """`stops` by control, and the `keys` that are held. The first key is the panel as it is now.

    A `preset` has other ranges than the grids were written for, so it takes only their values.
    A `draft` leaves out the stops that no grid names, but for one at the end of each track.
    """

    def __init__(self, panel: Core, grids: Sequence[str], preset: bool, draft: bool):
        self._panel, self._preset, self._draft = panel, preset, draft
        sliders = [name for name, control in panel.controls.items() if isinstance(control, Slider)]
        spelt = dict.fromkeys(grid.replace("*", name) for grid in grids for name in sliders)
        read = [read_grid(grid, panel) for grid in spelt]
        terms = [term for grid in read for term in grid]
        self.stops = {
            name: self._stops(control, [term for term in terms if term.name == name])
            for name, control in panel.controls.items()
        }
        self._start = {n: self.stops[n].index(c.value) for n, c in panel.controls.items()}
        self.grids = [] if preset else read
        lines = dict.fromkeys([*self._span([], []), *self._lines()])
        self.near = len(lines)  # so many keys are one move from the start
        combined = (key for grid in self.grids for key in self._grid(grid))
        self.keys = list(lines | dict.fromkeys(combined))

    def _stops(self, control: Any, terms: list[Term]) -> list[Any]:
        if not isinstance(control, Slider):
            return list(control.options.values())
        low, high = control.min, control.max
        named = {value for term in terms for value in term.values}
        step = max((term.step for term in terms), default=0)
        if self._preset:
            step, named = 0, {value for value in named if low <= value <= high}
        if self._draft:
            return sorted({control.value, high if control.value < high else low, *named})
        most = SLOW_STOPS if self._panel.slow else PRESET_STOPS if self._preset else STOPS
        step = step or _round_step(control, most)
        multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
        even = (float(f"{multiple * step:.12g}") for multiple in multiples)
        by_text = {f"{stop:.6g}": stop for stop in (*even, low, high, *named, control.value)}
        return sorted(by_text.values())

    def _span(self, free: Iterable[str], fixed: Iterable[Term]) -> Iterator[Key]:
        """The keys with any stop for `free`, named values for `fixed`, and the rest unmoved."""
        places: dict[str, Iterable[int]] = {name: [at] for name, at in self._start.items()}
        for name, _, values, _ in fixed:
            places[name] = [self._start[name], *map(self.stops[name].index, values)]
        places |= {name: range(len(self.stops[name])) for name in free}
        return product(*places.values())

    def _lines(self) -> Iterator[Key]:
        lists = [
            name
            for name, control in self._panel.controls.items()
            if not isinstance(control, Slider) and len(control.options) <= SHORT_LIST
        ]
        for name in self.stops:
            yield from self._span([name, *lists], [])

    def _grid(self, grid: list[Term]) -> Iterator[Key]:
        fixed = [term for term in grid if term.fixed]
        yield from self._span((term.name for term in grid if not term.fixed), fixed)
        for term in fixed:
            yield from self._span([term.name], fixed)
