"""A market with any number of customer types."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import InitVar, dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

from .display import Table, counted, money, percent
from .market import AnyMarket
from .parameters import COSTS, PARAMETERS, InvalidValue, Parameter
from .story import FIREWOOD, Story

if TYPE_CHECKING:
    from .distribution import Cut

TYPES = Parameter("types", "", "number of types", "", positive=True, largest=100_000)
_ERROR = Parameter("discretisation_error", "", "a share of customers", "", largest=1)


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
    _tail: float | None = field(default=None, kw_only=True)  # see `Cut`; None if no bound is known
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
        from .distribution import discretise  # which needs numpy

        return cls._from_cut(discretise(distribution, TYPES.check_count(types)), rate, costs)

    @classmethod
    def from_sample(
        cls, sample: Iterable[float], *, rate: float, types: int = 200, **costs: Any
    ) -> Self:
        """A market whose reservation prices are spread like those in `sample`.

        That is a list of values, or a `Counter` of them. `rate`, `types` and `costs` are as in
        `from_distribution`.
        """
        from .sample import summarise  # which needs numpy

        return cls._from_cut(summarise(sample, TYPES.check_count(types)), rate, costs)

    @classmethod
    def _from_cut(cls, cut: "Cut", rate: float, costs: Any) -> Self:
        rate = PARAMETERS["rate"].check(rate)
        customers = [(w, rate * share) for w, share in cut.shares]
        tail = cut.tail if cut.error and math.isfinite(cut.tail) else None
        return cls(customers, **costs, discretisation_error=cut.error, _tail=tail)

    def __repr__(self) -> str:
        shown = (f"{name}={value!r}" for name, value in vars(self).items() if value is not None)
        return f"MixedMarket({', '.join(shown)})"

    def _table(self) -> Table:
        count = len(self.customers)
        types = [
            [f"type {i}", f"pays up to {money(w)}", rate, PARAMETERS["rate"].unit]
            for i, (w, rate) in enumerate(self.customers if count <= 8 else (), 1)
        ]
        low, high = money(self.customers[-1][0]), money(self.customers[0][0])
        span = f"up to {high}" if low == high else f"from {low} to {high}"
        crowd = f"{counted(self.lam, 'customer')} of {counted(count, 'type')}"
        sentence = f"Each week {crowd} would pay {span}."
        if self.discretisation_error:
            sentence += (
                f" Discretisation error: demand at any price is off by at most "
                f"{percent(self.discretisation_error)} of all customers."
            )
        return Table(["name", "meaning", "value", "unit"], types + self._rows(COSTS), sentence)


def _merged(customers: Any) -> tuple[tuple[float, float], ...]:
    rule = "customers must be a list of (w, rate) pairs"
    if isinstance(customers, Mapping):
        customers = customers.items()
    if isinstance(customers, str | bytes) or not isinstance(customers, Iterable):
        raise TypeError(f"{rule}, not {customers!r}.")
    rates: dict[float, list[float]] = {}
    for index, pair in enumerate(customers):
        try:
            w, rate = pair
        except (TypeError, ValueError):
            raise TypeError(f"{rule}, but customers[{index}] is {pair!r}.") from None
        w, rate = (
            replace(PARAMETERS[name], name=f"{name} in customers[{index}]").check(value)
            for name, value in (("w", w), ("rate", rate))
        )
        rates.setdefault(w, []).append(rate)
    if not rates:
        raise InvalidValue(f"{rule}, with at least one pair.")
    return tuple((w, sum(sorted(rates[w]))) for w in sorted(rates, reverse=True))
