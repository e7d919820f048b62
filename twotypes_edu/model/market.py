"""A market: who the customers are and what everything costs."""

import dataclasses
from collections.abc import Mapping
from dataclasses import InitVar, dataclass, field
from typing import Any, Self

from .arithmetic import Numbers
from .display import Shown, Table, counted, money, number
from .parameters import COSTS, DERIVED, FIELDS, InvalidValue, Parameter
from .story import FIREWOOD, Story


def sigma_of(h_c: Numbers, s: Numbers) -> Numbers:
    """σ = h_c·s/(h_c + s): what a gap costs its worst-placed customer, per week of its length."""
    return h_c * s / (h_c + s)


def beta_of(h_c: Numbers, s: Numbers) -> Numbers:
    """β = s/(h_c + s): the share of a gap's buyers who buy early."""
    return s / (h_c + s)


def with_changes(values: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Apply `changes` to a market's fields. A new β keeps σ, and a new σ keeps β."""
    new = {**values, **changes}
    if changes.keys() & DERIVED.keys():
        if changes.keys() & {"h_c", "s"}:
            raise InvalidValue("beta and sigma fix h_c and s, so change one pair or the other.")
        beta = new.pop("beta", beta_of(new["h_c"], new["s"]))
        sigma = new.pop("sigma", sigma_of(new["h_c"], new["s"]))
        if "beta" in changes:
            new["h_c"], new["s"] = sigma / beta, sigma / (1 - beta)
        else:  # scaling stays exact even where 1 − β rounds to zero
            factor = sigma / sigma_of(new["h_c"], new["s"])
            new["h_c"], new["s"] = new["h_c"] * factor, new["s"] * factor
    return new


class AnyMarket(Shown):
    """What `Market` and `MixedMarket` share."""

    customers: tuple[tuple[float, float], ...]  # (reservation price, rate), highest price first
    c: float
    A: float
    h_f: float
    h_c: float
    s: float
    story: Story  # no field, so that a market is compared and listed by its numbers alone

    @property
    def _story(self) -> Story:  # type: ignore[override]
        """Its story's two names for types would not fit any other number of them."""
        if len(self.customers) == 2:
            return self.story
        return dataclasses.replace(self.story, types=FIREWOOD.types)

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
        """A copy with `changes` by name. `beta` and `sigma` work too: each keeps the other."""
        values = {f.name: getattr(self, f.name) for f in dataclasses.fields(self)}  # type: ignore[arg-type]
        values["story"] = self.story
        for name in changes.keys() - values.keys():
            if name not in DERIVED:
                known = ", ".join(name for name in [*values, *DERIVED] if name[0] != "_")
                raise TypeError(f"There is no parameter {name!r}. Choose from {known}.")
            changes[name] = DERIVED[name].check(changes[name])
        if changes.get("beta", 0) >= 1:
            raise InvalidValue(
                f"beta (early share) must be below 1, but it is {changes['beta']:g}."
            )
        return type(self)(**with_changes(values, changes))

    def _check(self, parameters: Mapping[str, Parameter], story: object) -> None:
        if not isinstance(story, Story):
            raise TypeError(f"story must be a Story(...), not {type(story).__name__}.")
        if story != FIREWOOD:
            vars(self)["story"] = story
            parameters = {name: it.told(story.tell) for name, it in parameters.items()}
        for name, parameter in parameters.items():
            object.__setattr__(self, name, parameter.check(getattr(self, name)))

    def _rows(self, parameters: Mapping[str, Parameter]) -> list[list[object]]:
        shown = {**parameters, **DERIVED}.values()
        return [[p.name, p.meaning, getattr(self, p.name), p.unit] for p in shown]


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
        story: other words for euros, weeks and the two types, in all that is shown.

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
        return (self.w1, self.lam1), (self.w2, self.lam2)

    def __repr__(self) -> str:
        fields = (f"{name}={value!r}".removesuffix(".0") for name, value in vars(self).items())
        return f"Market({', '.join(fields)})"

    def _table(self) -> Table:
        return Table(
            ["name", "meaning", "value", "unit"],
            self._rows(FIELDS),
            f"Each week {counted(self.lam1, 'customer')} would pay up to {money(self.w1)} and "
            f"{number(self.lam2)} up to {money(self.w2)}, for a unit that costs the shop "
            f"{money(self.c)}.",
        )


def costs_of(market: AnyMarket) -> dict[str, Any]:
    """All that a market holds besides its customers, as keyword arguments for another."""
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
