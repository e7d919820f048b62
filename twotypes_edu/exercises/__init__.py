"""Exercises that check themselves against the model."""

from importlib import import_module
from importlib.util import find_spec
from inspect import getmembers, isfunction
from pkgutil import iter_modules

from .. import course
from ..checking.judges import Dice, Task
from ..checking.judges.expression import Expression
from ..checking.student import Exercise
from ..course.extra import functions, predictions, problems
from ..model.parameters import InvalidValue

__all__ = ["exercise", "formula_value"]

_FOLDERS = (f"{course.__name__}.{x.name}" for x in iter_modules(course.__path__) if x.ispkg)
_FILES = [import_module(".exercises", x) for x in _FOLDERS if find_spec(".exercises", x)]
_FILES += functions, predictions, problems
_FUNCTIONS = (found for file in _FILES for _, found in getmembers(file, isfunction))
# An exercise is any of those that takes `pick` and returns a task.
AUTHORS = {f.__name__: f for f in _FUNCTIONS if f.__annotations__ == {"pick": Dice, "return": Task}}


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
