"""Every parameter, described once. Sliders, error messages and the glossary read this table."""

import math
import reprlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Real
from typing import Self

# The formulas multiply up to eight parameters. Within these bounds no product overflows.
SMALLEST, LARGEST = 1e-30, 1e30


class InvalidValue(ValueError):
    """Input that the user can put right. Panels and commands tell it from a fault in the code."""


@dataclass(frozen=True)
class Parameter:
    """A named quantity with its unit and valid range. None may be negative."""

    name: str
    symbol: str
    meaning: str
    unit: str
    positive: bool = False
    largest: float = LARGEST
    smallest: float = SMALLEST
    is_share: bool = False  # it may then be typed as a percentage

    @property
    def label(self) -> str:
        return f"{self.meaning} {self.symbol}".strip()

    @property
    def axis_label(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def who(self) -> str:
        """How a message names this parameter."""
        says_no_more = self.meaning.replace(" ", "") == self.name
        return self.name if says_no_more else f"{self.name} ({self.meaning})"

    def told(self, tell: Callable[[str], str]) -> Self:
        """The same parameter in a story's words."""
        return replace(self, meaning=tell(self.meaning), unit=tell(self.unit))

    def check(self, value: object) -> float:
        """Return `value` as a float, or raise an error that names this parameter and the rule."""
        if getattr(value, "ndim", None) == 0:  # one of numpy's numbers
            if getattr(value, "mask", False):
                raise InvalidValue(f"{self.who} must be a number, but it is a masked blank.")
            value = value.item()  # type: ignore[attr-defined]
        if isinstance(value, bool) or not isinstance(value, Real | Decimal):
            raise TypeError(f"{self.who} must be a number, not {reprlib.repr(value)}.")
        try:
            x = float(value) + 0.0  # adding zero turns -0.0 into 0.0
        except OverflowError:
            raise InvalidValue(f"{self.who} must be at most {self.largest:g}.") from None
        if not math.isfinite(x):
            rule = "a finite number"
        elif self.positive and x <= 0:
            rule = "positive (greater than 0)"
        elif x < 0:
            rule = "0 or more, never negative"
        elif x > self.largest:
            rule = f"at most {self.largest:g}"
        elif 0 < x < self.smallest:
            rule = f"{'' if self.positive else '0 or '}at least {self.smallest:g}"
        else:
            return x
        raise InvalidValue(f"{self.who} must be {rule}, but it is {x:g}.")

    def check_count(self, value: object) -> int:
        """Like `check`, for a whole number."""
        x = self.check(value)
        if not x.is_integer():
            raise InvalidValue(f"{self.who} must be a whole number, not {x:g}.")
        return int(x)


def _by_name(*parameters: Parameter) -> dict[str, Parameter]:
    return {parameter.name: parameter for parameter in parameters}


_TYPES = _by_name(
    Parameter("w1", "w₁", "restaurants' value", "€"),
    Parameter("w2", "w₂", "households' value", "€"),
    Parameter("lam1", "λ₁", "restaurants' rate", "customers a week"),
    Parameter("lam2", "λ₂", "households' rate", "customers a week"),
)
COSTS = _by_name(
    Parameter("c", "c", "unit cost", "€"),
    Parameter("A", "A", "order cost", "€", positive=True),
    Parameter("h_f", "h_f", "shop's storage", "€ a unit a week", positive=True),
    Parameter("h_c", "h_c", "home storage", "€ a unit a week", positive=True),
    Parameter("s", "s", "waiting cost", "€ a week", positive=True),
)
FIELDS = _TYPES | COSTS
DERIVED = _by_name(
    Parameter("beta", "β", "early share", "", positive=True, is_share=True),
    Parameter("sigma", "σ", "cost of a gap", "€ a week", positive=True),
)
# A best policy's lengths are quotients of market parameters, so they need a wider range.
_POLICY = _by_name(
    Parameter("price", "p", "price", "€", smallest=0),
    Parameter("continuous", "T_I", "open stretch", "weeks", smallest=0, largest=1e100),
    Parameter("gap", "x", "gap length", "weeks", smallest=0, largest=1e100),
    Parameter("cycle", "T", "cycle length", "weeks", positive=True),
    Parameter("k", "k", "number of gaps", ""),
    Parameter("w", "w", "customer's value", "€"),
    Parameter("t", "t", "time of need", "weeks", smallest=0),
    Parameter("rate", "λ", "arrival rate", "customers a week"),
)
PARAMETERS = FIELDS | DERIVED | _POLICY


def market_parameter(name: str) -> Parameter:
    """Look up a parameter that can be varied in a two-type market."""
    known = FIELDS | DERIVED
    if not isinstance(name, str) or name not in known:
        raise InvalidValue(f"There is no parameter {name!r}. Choose from {', '.join(known)}.")
    return known[name]
