"""Read a student's number, which may be written with its name and its unit."""

import math
import re
from decimal import Decimal
from numbers import Real
from typing import Any

from ...model.parameters import InvalidValue
from ...model.typed import LONGEST, read_number
from ..feedback import Feedback, quote

# What may stand before the number, as in "Q* = about 60" or "the answer is 60".
_NAME = r"\\?[^\W\d][\w ]*(\{\w+\})?(\^?\{?\*\}?)?(\(\w+\))?"  # such as Q*, Δ_{1} or D(x)
_INTRODUCTION = rf"({_NAME})?\s*[=≈:]|(it|(the )?answer) is"
_ROUGHLY = r"about|around|approx(\.|imately)?|roughly|~"
_BEFORE_NUMBER = re.compile(rf"^\s*({_INTRODUCTION})?\s*({_ROUGHLY})?", re.IGNORECASE)

# Each part that an exercise's unit can have, and a pattern for how students write it.
# The course's shop sells sacks of firewood, and a cycle is the time between two deliveries.
_UNIT_WORDS = {
    "euros": r"[€£]|eur|dollar|^[^$]*\$[^$]*$",  # two dollar signs are LaTeX
    "weeks": r"\d\s*(week(?!ly)|wk)",
    "sacks": r"\d\s*(unit|sack|customer)",
    "a week": "(a |per |each |/ ?)(week|wk)|weekly",
    "a cycle": "(a |per |each |/ ?)(cycle|order|delivery)|at a time",
    "parts": "of (the|a|each) (cycle|time)",
}
_THINGS = "units?|sacks?|customers?|weeks?|wks?"
_PER = "|".join(_UNIT_WORDS[part] for part in ("a week", "a cycle", "parts"))
_AFTER_NUMBER = re.compile(rf"\s*({_THINGS})?\s*({_PER})?[\s.!]*$", re.IGNORECASE)


def has_other_unit(text: str, unit: str) -> bool:
    """Whether an answer has words that contradict the unit that was asked for.

    Args:
        text: the student's answer.
        unit: the right unit, such as "euros a week".

    >>> has_other_unit("60 sacks", "euros a week"), has_other_unit("€60", "euros a week")
    (True, False)
    """
    for unit_word, pattern in _UNIT_WORDS.items():
        if unit_word not in unit and re.search(pattern, text, re.IGNORECASE):
            return True
    return False


def as_number(value: Any, share: bool = False) -> float | Feedback:
    """A student's answer as a number, or else the feedback that says why it is not one.

    Args:
        value: a number, or text with a number in it.
        share: whether the answer may be a percentage.
    """
    if _is_decimal_comma(value):  # Python reads 17,5 as the pair (17, 5)
        whole, decimals = value
        value = f"{whole},{decimals}"
    if isinstance(value, str):
        try:
            return read_number(_without_words(value), share)
        except InvalidValue as error:
            return Feedback("cannot check", f"A number is needed. {error}")

    if getattr(value, "ndim", None) == 0:  # one of numpy's numbers
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        message = f"A number is needed, but this is {quote(value)}."
        if isinstance(value, tuple):
            message += " In a calculation, write decimals with a point."
        return Feedback("cannot check", message)
    return _if_finite(value)


def _is_decimal_comma(value: Any) -> bool:
    """Whether `value` is a pair of whole numbers. Python reads 17,5 as such a pair."""
    return isinstance(value, tuple) and [type(part) for part in value] == [int, int]


def _without_words(text: str) -> str:
    """`text` without the name before its number and the unit after it."""
    if len(text) > LONGEST:  # `read_number` refuses it, and patterns could be slow on it
        return text
    bare = re.sub(r"^\$(.+)\$$", r"\1", text)  # the dollar signs of LaTeX
    bare = re.sub(r"(?i)per ?cent|\\%", "%", bare)
    bare = _AFTER_NUMBER.sub("", bare)
    bare = _BEFORE_NUMBER.sub("", bare)
    return bare or text


def _if_finite(value: Real | Decimal) -> float | Feedback:
    """`value` as a float if it is finite, and otherwise the feedback that says it is not."""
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
    """Whether `value` is `right`, rounded to so many `decimals`. A half may go up or down."""
    half_a_step = 0.5 * 10**-decimals
    return value == round(value, decimals) and abs(value - right) <= half_a_step + 1e-9
