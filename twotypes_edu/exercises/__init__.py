"""Exercises that check themselves against the model."""

from ..checking.judges.expression import Expression
from ..checking.student import Exercise
from ..course.ch00_start import exercises as ch00
from ..course.ch01_customers import exercises as ch01
from ..course.ch02_simple import exercises as ch02
from ..course.ch03_semi_continuous import exercises as ch03
from ..course.ch04_multi_interval import exercises as ch04
from ..course.ch05_optimum import exercises as ch05
from ..course.ch06_checking import exercises as ch06
from ..course.ch07_many_types import exercises as ch07
from ..course.ch08_proof import exercises as ch08
from ..course.ch09_classroom import exercises as ch09
from ..course.extra import functions, predictions, problems
from ..model.parameters import InvalidValue

__all__ = ["exercise", "formula_value"]

_CHAPTERS = ch00, ch01, ch02, ch03, ch04, ch05, ch06, ch07, ch08, ch09
_FILES = *_CHAPTERS, functions, predictions, problems
AUTHORS = {author.__name__: author for file in _FILES for author in file.EXERCISES}


def exercise(name: str) -> Exercise:
    """A fresh copy of the exercise called `name`."""
    if str(name) not in AUTHORS:
        raise InvalidValue(f"There is no exercise {name!r}. Choose from {', '.join(AUTHORS)}.")
    return Exercise(AUTHORS[str(name)])


def formula_value(formula: object, **symbols: float) -> float:
    """The value of a formula, typed as in a Derive exercise, at the given `symbols`.

    It is NaN where the formula has none.

    >>> formula_value("2√(λA)", lam=4, A=9)
    12.0
    """
    expression = Expression(str(formula), symbols)
    if unknown := sorted(expression.names - symbols.keys()):
        raise InvalidValue(f"The formula may use {', '.join(symbols)}, but not {unknown[0]}.")
    return expression(symbols)
