"""A market with any number of customer types.

A type is a pair (w, rate). Its reservation price w is the most that its customers would pay, and
`rate` of them need a unit each week.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import InitVar, dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

from .display import Table, counted, percent, price
from .market import MOST_TYPES_LISTED, AnyMarket
from .parameters import COSTS, PARAMETERS, InvalidValue, Parameter
from .story import FIREWOOD, Story

if TYPE_CHECKING:
    from .distribution import Cut

_PAIRS_RULE = "customers must be a list of (w, rate) pairs"
TYPES = Parameter(
    "types", symbol="", meaning="number of types", unit="", positive=True, largest=100_000
)
_ERROR = Parameter(
    "discretisation_error", symbol="", meaning="a share of customers", unit="", largest=1
)


@dataclass(frozen=True)
class MixedMarket(AnyMarket):
    """A market with any number of customer types.

    Args:
        customers: (reservation price, rate) pairs, in any order. Equal prices are merged.
        c, A, h_f, h_c, s, story: as in `Market`.
        discretisation_error: set by `from_distribution` and `from_sample`. At any price, the
            share of customers willing to pay it is wrong by at most this much.

    >>> MixedMarket([(7, 5), (12, 3), (7, 1)], c=4, A=200, h_f=1, h_c=8, s=0.5).customers
    ((12.0, 3.0), (7.0, 6.0))
    """

    customers: Any
    c: float
    A: float
    h_f: float
    h_c: float
    s: float
    discretisation_error: float = field(default=0.0, kw_only=True)
    # A bound on price × the share of the original distribution who would pay it, at prices above
    # the highest type's. It is None if no bound is known.
    _tail: float | None = field(default=None, kw_only=True)
    story: InitVar[Story] = field(default=FIREWOOD, kw_only=True)

    def __post_init__(self, story: Story) -> None:
        self._check(COSTS | {_ERROR.name: _ERROR}, story)
        object.__setattr__(self, "customers", _merged(self.customers))

    @classmethod
    def from_distribution(
        cls, distribution: Any, *, rate: float, types: int = 200, **costs: Any
    ) -> Self:
        """A market whose reservation prices follow a distribution.

        Args:
            distribution: a CDF, or a `scipy.stats` law with its parameters.
            rate: how many customers need a unit each week.
            types: how many equally likely slices to cut it into.
            costs: c, A, h_f, h_c and s, by name, and any story.
        """
        from .distribution import discretise  # imported late, since it needs numpy

        cut = discretise(distribution, TYPES.check_count(types))
        return cls._from_cut(cut, rate, costs)

    @classmethod
    def from_sample(
        cls, sample: Iterable[float], *, rate: float, types: int = 200, **costs: Any
    ) -> Self:
        """A market whose reservation prices are spread like those in `sample`.

        Args:
            sample: a list of reservation prices, or a `Counter` of them.
            rate: how many customers need a unit each week.
            types: how many equal slices to cut it into, if it has more distinct values than that.
            costs: c, A, h_f, h_c and s, by name, and any story.
        """
        from .sample import summarise  # imported late, since it needs numpy

        cut = summarise(sample, TYPES.check_count(types))
        return cls._from_cut(cut, rate, costs)

    @classmethod
    def _from_cut(cls, cut: "Cut", rate: float, costs: Any) -> Self:
        """The market of `rate` customers a week, from a distribution that is `cut` into types."""
        rate = PARAMETERS["rate"].check(rate)
        customers = [(w, rate * share) for w, share in cut.shares]
        # If the types only approximate the distribution, some people may pay more than the highest
        # type. `cut.tail` is an upper bound on the revenue per customer at such a price.
        is_approximate = cut.error != 0
        tail = cut.tail if is_approximate and math.isfinite(cut.tail) else None
        return cls(customers, **costs, discretisation_error=cut.error, _tail=tail)

    def __repr__(self) -> str:
        arguments = []
        for name, value in vars(self).items():
            if value is not None:
                arguments.append(f"{name}={value!r}")
        return f"MixedMarket({', '.join(arguments)})"

    def _table(self) -> Table:
        rows: list[list[object]] = []
        if len(self.customers) <= MOST_TYPES_LISTED:
            unit = PARAMETERS["rate"].unit
            for number, (w, rate) in enumerate(self.customers, start=1):
                rows.append([f"type {number}", f"pays up to {price(w)}", rate, unit])
        rows += self._rows(COSTS)
        return Table(["name", "meaning", "value", "unit"], rows, self._sentence())

    def _sentence(self) -> str:
        values = [w for w, _ in self.customers]
        lowest, highest = price(min(values)), price(max(values))
        span = f"up to {highest}" if lowest == highest else f"from {lowest} to {highest}"
        who = f"{counted(self.lam, 'customer')} of {counted(len(values), 'type')}"
        sentence = f"Each week {who} would pay {span}."
        if self.discretisation_error:
            sentence += (
                f" Discretisation error: demand at any price is off by at most "
                f"{percent(self.discretisation_error)} of all customers."
            )
        return sentence


def _merged(customers: Any) -> tuple[tuple[float, float], ...]:
    """Checked (w, rate) pairs, with the highest w first. Pairs with the same w become one."""
    if isinstance(customers, Mapping):
        customers = customers.items()
    if isinstance(customers, str | bytes) or not isinstance(customers, Iterable):
        raise TypeError(f"{_PAIRS_RULE}, not {customers!r}.")
    rates_by_w: dict[float, list[float]] = {}
    for index, pair in enumerate(customers):
        w, rate = _checked_pair(pair, place=f"customers[{index}]")
        rates_by_w.setdefault(w, []).append(rate)
    if not rates_by_w:
        raise InvalidValue(f"{_PAIRS_RULE}, with at least one pair.")

    merged = []
    for w in sorted(rates_by_w, reverse=True):
        rates = sorted(rates_by_w[w])  # so that the order of the pairs cannot change the sum
        merged.append((w, sum(rates)))
    return tuple(merged)


def _checked_pair(pair: Any, place: str) -> tuple[float, float]:
    """One type's (w, rate) as floats, or an error that names its `place` in the list."""
    try:
        w, rate = pair
    except (TypeError, ValueError):
        raise TypeError(f"{_PAIRS_RULE}, but {place} is {pair!r}.") from None
    w_parameter = replace(PARAMETERS["w"], name=f"w in {place}")
    rate_parameter = replace(PARAMETERS["rate"], name=f"rate in {place}")
    return w_parameter.check(w), rate_parameter.check(rate)
