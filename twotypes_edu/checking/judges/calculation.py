"""Judge a number."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from numbers import Real
from typing import Any

from ...model.display import number
from ...model.parameters import InvalidValue
from ...model.typed import LONGEST, read_number
from ..feedback import Feedback, quote
from ..task import Task

TOLERANCE = 0.01

_NAME = r"\\?[^\W\d][\w ]*(\{\w+\})?(\^?\{?\*\}?)?(\(\w+\))?"  # such as Q*, Δ_{1} or D(x)
_LEAD = re.compile(
    rf"(?i)^\s*(({_NAME})?\s*[=≈:]|(it|(the )?answer) is)?"
    r"\s*(about|around|approx(\.|imately)?|roughly|~)?"
)
_UNIT_WORDS = {
    "euros": r"[€£]|eur|dollar|^[^$]*\$[^$]*$",  # two dollar signs are LaTeX
    "weeks": r"\d\s*(week(?!ly)|wk)",
    "sacks": r"\d\s*(unit|sack|customer)",
    "a week": "(a |per |each |/ ?)(week|wk)|weekly",
    "a cycle": "(a |per |each |/ ?)(cycle|order|delivery)|at a time",
    "parts": "of (the|a|each) (cycle|time)",
}
_PER = "|".join(_UNIT_WORDS[part] for part in ("a week", "a cycle", "parts"))
_UNITS = re.compile(rf"(?i)\s*(units?|sacks?|customers?|weeks?|wks?)?\s*({_PER})?[\s.!]*$")


def misfit(unit: str) -> str:
    """A pattern for the words that contradict a `unit` such as "euros a week"."""
    return "|".join(words for part, words in _UNIT_WORDS.items() if part not in unit)


def as_number(value: Any, share: bool = False) -> float | Feedback:
    """A student's number, which may be text with its unit, or else why it is none."""
    if isinstance(value, tuple) and len(value) == 2 and {*map(type, value)} == {int}:
        value = "{},{}".format(*value)  # how Python reads a decimal comma
    if isinstance(value, str):
        if len(value) <= LONGEST:
            bare = re.sub(r"(?i)per ?cent|\\%", "%", re.sub(r"^\$(.+)\$$", r"\1", value))
            value = _LEAD.sub("", _UNITS.sub("", bare)) or value
        try:
            return read_number(value, share)
        except InvalidValue as error:
            return Feedback("cannot check", f"A number is needed. {error}")
    if getattr(value, "ndim", None) == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        advice = " In a sum, write decimals with a point." if isinstance(value, tuple) else ""
        return Feedback("cannot check", f"A number is needed, but this is {quote(value)}.{advice}")
    try:
        if math.isfinite(value):
            return float(value)
    except (OverflowError, ValueError):
        return Feedback("cannot check", "This number is too large to work with.")
    return Feedback(
        "cannot check",
        f"The value is {value}, not a finite number (NaN means 'not a number'). Look for a "
        "division by zero or the root of a negative number.",
    )


def is_rounded(value: float, right: float, decimals: int) -> bool:
    """Whether `value` is `right` to so many decimals. A tie may go either way."""
    return value == round(value, decimals) and abs(value - right) <= 0.5 * 10**-decimals + 1e-9


def is_near(value: float, right: float) -> bool:
    """Whether `value` is within 1% of `right`, or is `right` to two decimals."""
    return abs(value - right) <= TOLERANCE * abs(right) + 1e-9 or is_rounded(value, right, 2)


@dataclass(frozen=True, kw_only=True)
class Calculation(Task):
    """The worked code's number. Each of the `slips` is an edit of that code, or a wrong number."""

    title = "By hand"
    unit: str = "euros a week"  # one in "parts" may be given as "20%"

    @cached_property
    def right(self) -> float:
        return float(self.run())

    @property
    def is_telling(self) -> bool:
        """Whether these numbers keep the right answer and all the slips apart."""
        values = sorted([self.right, *self.wrong_versions.values()])
        apart = (b - a > 0.1 * max(abs(a), abs(b)) for a, b in pairwise(values))
        return abs(self.right) > 0.1 and all(apart)

    def __call__(self, answer: Any) -> Feedback:
        value = as_number(answer, share="parts" in self.unit)
        if isinstance(value, Feedback):
            return value
        if is_near(value, self.right):
            if isinstance(answer, str) and re.search(misfit(self.unit), answer, re.I):
                return Feedback("not yet", f"The number fits, but it is in {self.unit}.")
            return Feedback("correct", f"The model gives {number(self.right)}.")
        for explanation, slip in self.wrong_versions.items():
            if is_near(value, slip):
                return Feedback("not yet", explanation)
        close = abs(value - self.right) < 0.05 * abs(self.right)
        if close and (is_rounded(value, self.right, 0) or is_rounded(value, self.right, 1)):
            return Feedback("not yet", "That is close, but not within 1%. Keep more digits.")
        side = "high" if value > self.right else "low"
        return Feedback("not yet", f"{number(value)} is too {side}. Try a hint.")
