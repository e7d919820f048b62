"""A market: who the customers are and what everything costs.

A gap is a period in which the shop is closed. A customer whose need falls in it can buy early and
store the unit, at h_c a week, or buy late and wait, at s a week. A story gives the words in which
results are shown. The default, `FIREWOOD`, speaks of a firewood shop, euros and weeks.
"""

import dataclasses
from collections.abc import Mapping
from dataclasses import InitVar, dataclass, field
from typing import Any, Self

from .arithmetic import Numbers
from .display import Shown, Table, counted, number, price, price_cell
from .parameters import COSTS, DERIVED, FIELDS, InvalidValue, Parameter
from .story import FIREWOOD, Story

MOST_TYPES_LISTED = 8  # a table has no row for each type if there are more


def sigma_of(h_c: Numbers, s: Numbers) -> Numbers:
    """σ = h_c·s/(h_c + s). A gap of x weeks costs its worst-placed customer σx."""
    return h_c * s / (h_c + s)


def beta_of(h_c: Numbers, s: Numbers) -> Numbers:
    """β = s/(h_c + s): the share of a gap's buyers who buy early."""
    return s / (h_c + s)


def with_changes(values: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A market's fields after some changes.

    Args:
        values: the market's fields, by name.
        changes: new values, by name. "beta" and "sigma" set h_c and s: a new β keeps σ, and a
            new σ keeps β.
    """
    new = {**values, **changes}
    if "beta" not in changes and "sigma" not in changes:
        return new
    if "h_c" in changes or "s" in changes:
        raise InvalidValue("beta and sigma fix h_c and s, so change one pair or the other.")

    # Neither σ nor β is a field, so each is taken out of `new` and turned into h_c and s.
    # σ = h_c·s/(h_c + s) and β = s/(h_c + s), so h_c = σ/β and s = σ/(1 − β).
    old_sigma = sigma_of(new["h_c"], new["s"])
    sigma = new.pop("sigma", old_sigma)
    if "beta" in changes:
        beta = new.pop("beta")
        new["h_c"] = sigma / beta
        new["s"] = sigma / (1 - beta)
    else:  # scaling both costs works even where 1 − β rounds to zero
        factor = sigma / old_sigma
        new["h_c"] = new["h_c"] * factor
        new["s"] = new["s"] * factor
    return new


class AnyMarket(Shown):
    """What `Market` and `MixedMarket` share."""

    customers: tuple[tuple[float, float], ...]  # (reservation price, rate), highest price first
    c: float
    A: float
    h_f: float
    h_c: float
    s: float
    story: Story  # not a dataclass field, so that markets are compared by their numbers alone

    @property
    def _story(self) -> Story:  # type: ignore[override]
        """The words for results. A story names exactly two types of customer.

        In a market with any other number of types, the default names replace the story's own.
        """
        if len(self.customers) == 2:
            return self.story
        return dataclasses.replace(self.story, types=FIREWOOD.types)

    @property
    def _market(self) -> Self:  # type: ignore[override]
        return self

    @property
    def sigma(self) -> float:
        """σ = h_c·s/(h_c + s)."""
        return float(sigma_of(self.h_c, self.s))

    @property
    def beta(self) -> float:
        """β = s/(h_c + s)."""
        return float(beta_of(self.h_c, self.s))

    @property
    def lam(self) -> float:
        """λ, the arrival rate of all types together."""
        return sum(rate for _, rate in self.customers)

    def replace(self, **changes: Any) -> Self:
        """A copy with `changes` by name.

        `beta` and `sigma` work too. A new β leaves σ as it is, and a new σ leaves β as it is.
        """
        fields = dataclasses.fields(self)  # type: ignore[arg-type]
        values = {field.name: getattr(self, field.name) for field in fields}
        values["story"] = self.story
        for name, value in changes.items():
            if name in DERIVED:  # beta or sigma
                changes[name] = DERIVED[name].check(value)
            elif name not in values:
                known = [other for other in [*values, *DERIVED] if not other.startswith("_")]
                raise TypeError(f"There is no parameter {name!r}. Choose from {', '.join(known)}.")
        if changes.get("beta", 0) >= 1:
            raise InvalidValue(
                f"beta (early share) must be below 1, but it is {changes['beta']:g}."
            )
        return type(self)(**with_changes(values, changes))

    def _check(self, parameters: Mapping[str, Parameter], story: object) -> None:
        """Store the `story`. Check each field named in `parameters`, and store it as a float."""
        if not isinstance(story, Story):
            raise TypeError(f"story must be a Story(...), not {type(story).__name__}.")
        has_own_story = story != FIREWOOD
        if has_own_story:
            object.__setattr__(self, "story", story)  # the only way to set a frozen field
        for name, parameter in parameters.items():
            if has_own_story:
                parameter = parameter.told(story.tell)  # so that a refusal uses the story's words
            value = parameter.check(getattr(self, name))
            object.__setattr__(self, name, value)

    def _rows(self, parameters: Mapping[str, Parameter]) -> list[list[object]]:
        """A table's rows for the `parameters`, and for β and σ."""
        rows: list[list[object]] = []
        for name, parameter in {**parameters, **DERIVED}.items():
            value = getattr(self, name)
            if parameter.is_price:
                value = price_cell(value)
            rows.append([name, parameter.meaning, value, parameter.unit])
        return rows


@dataclass(frozen=True)
class Market(AnyMarket):
    """The paper's market: two types of customer, with reservation prices w1 ≥ w2.

    Each customer needs one unit at some moment. If the shop is closed then, they buy early and
    store it, buy late and wait for it, or do without. Any consistent units work.

    Args:
        w1: the most that a type-1 customer would pay at their time of need, in euros.
        w2: the same for type 2, the type that pays less.
        lam1: λ1, how many type-1 customers need a unit each week.
        lam2: λ2, the same for type 2.
        c: what the shop pays for one unit.
        A: what the shop pays for one delivery, whatever its size.
        h_f: what the shop pays to store one unit for a week.
        h_c: what a customer pays to store one unit for a week.
        s: what a week of waiting costs a customer.
        story: other words for euros, weeks, the two types, the goods and the shop.

    >>> Market(w1=12, w2=9, lam1=5, lam2=10, c=2, A=100, h_f=2, h_c=4, s=1).sigma
    0.8
    """

    w1: float
    w2: float
    lam1: float
    lam2: float
    c: float
    A: float
    h_f: float
    h_c: float
    s: float
    story: InitVar[Story] = field(default=FIREWOOD, kw_only=True)

    def __post_init__(self, story: Story) -> None:
        self._check(FIELDS, story)
        if self.w1 < self.w2:
            raise InvalidValue(
                f"w1 must be at least w2, because type 1 is the type that pays more, "
                f"but w1 is {self.w1:.15g} and w2 is {self.w2:.15g}."
            )

    @property
    def customers(self) -> tuple[tuple[float, float], ...]:  # type: ignore[override]
        """Each type as (reservation price, rate)."""
        return (self.w1, self.lam1), (self.w2, self.lam2)

    def __repr__(self) -> str:
        arguments = []
        for name, value in vars(self).items():
            text = repr(value).removesuffix(".0")
            arguments.append(f"{name}={text}")
        return f"Market({', '.join(arguments)})"

    def _table(self) -> Table:
        first_type = f"{counted(self.lam1, 'customer')} would pay up to {price(self.w1)}"
        second_type = f"{number(self.lam2)} up to {price(self.w2)}"
        goods = f"a unit that costs the shop {price(self.c)}"
        sentence = f"Each week {first_type} and {second_type}, for {goods}."
        return Table(["name", "meaning", "value", "unit"], self._rows(FIELDS), sentence)


def costs_of(market: AnyMarket) -> dict[str, Any]:
    """A market's c, A, h_f, h_c and s, as keyword arguments for another market."""
    return {name: getattr(market, name) for name in COSTS}


def require_market(market: object) -> None:
    """Refuse anything but a market of either kind."""
    if not isinstance(market, AnyMarket):
        raise TypeError(f"market must be a Market or MixedMarket, not {type(market).__name__}.")


def require_two_types(market: object) -> None:
    """Refuse anything but the paper's two-type market."""
    if not isinstance(market, Market):
        advice = " Use search for a MixedMarket." if isinstance(market, AnyMarket) else ""
        raise TypeError(f"market must be a two-type Market, not {type(market).__name__}.{advice}")
