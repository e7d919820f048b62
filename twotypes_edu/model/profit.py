"""The profit of any policy, from first principles. Every closed form is checked against this."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .arithmetic import Array, Numbers, larger, pick, smaller, whole
from .choice import patience
from .display import Shown, Table, money, percent
from .market import AnyMarket, require_market
from .parameters import InvalidValue
from .policy import MOST_LISTED, Policy, require_policy

Runs = Sequence[tuple[Numbers, Numbers]]  # gaps in order, as (length, count)


def demand(market: AnyMarket, price: Numbers) -> Numbers:
    """Units sold a week while the shop is open: every type with w ≥ p buys."""
    return sum(pick(w >= price, rate, 0.0) for w, rate in market.customers)


def gap_sales(market: AnyMarket, price: Numbers, gap: Numbers) -> Numbers:
    """D(x) = Σ λᵢ·min(x, Δᵢ): units sold to the customers whose need falls in one gap."""
    return sum(rate * smaller(gap, patience(market, w, price)) for w, rate in market.customers)


class Totals(NamedTuple):
    """One cycle: its length, the units sold, and the unit-weeks that they spend on the shelf."""

    cycle: Numbers
    units: Numbers
    shelf_time: Numbers

    def profit_rate(self, market: AnyMarket, price: Numbers) -> Numbers:
        """((p − c)·units − storage cost − A)/T."""
        margin = (price - market.c) * self.units
        return (margin - market.h_f * self.shelf_time - market.A) / self.cycle


def totals(market: AnyMarket, price: Numbers, continuous: Numbers, runs: Runs) -> Totals:
    """Add up one cycle. A unit sold at time t has waited t weeks, unless t is the cycle's end."""
    time = continuous
    units = demand(market, price) * continuous
    shelf_time = units * continuous / 2
    for index, (length, count) in enumerate(runs):
        sold = gap_sales(market, price, length)
        starts = count * time + length * count * (count - 1) / 2  # summed over the run's gaps
        ends = starts + length * count
        if index == len(runs) - 1:  # the last gap's late buyers take from the next delivery
            ends = starts - time
        shelf_time = shelf_time + sold * (market.beta * starts + (1 - market.beta) * ends)
        units = units + sold * count
        time = time + length * count
    return Totals(time, units, shelf_time)


def profit_rate(market: AnyMarket, price: Numbers, continuous: Numbers, runs: Runs = ()) -> Numbers:
    """The profit per unit of time of one policy, or of arrays of them."""
    return totals(market, price, continuous, runs).profit_rate(market, price)


def cycle_gain(
    sigma: Numbers, w: Numbers, price: Numbers, continuous: Numbers, runs: Runs
) -> Numbers:
    """The net gain in one cycle of customers with value `w` who arrive at rate 1.

    Those who buy from a gap fill y = min(x, Δ) of it, and moving costs them σy/2 on average.
    """
    bargain = larger(w - price, 0.0)
    gain = bargain * continuous
    for length, count in runs:
        served = smaller(length, bargain / sigma)
        gain = gain + count * served * (bargain - sigma * served / 2)
    return gain


@dataclass(frozen=True)
class TypeOutcome:
    """How one type fares: four shares that add up to 1, and its total net gain a week."""

    w: float
    rate: float
    on_time: float
    early: float
    late: float
    lost: float
    surplus: float


class Sale(NamedTuple):
    """A batch sold at one instant."""

    time: float
    units: float


@dataclass(frozen=True)
class Outcome(Shown):
    """All that a policy brings about. Money is per unit of time; `order_size` is per cycle."""

    market: AnyMarket = field(repr=False)
    policy: Policy
    profit_rate: float
    revenue: float
    purchase_cost: float
    ordering_cost: float
    holding_cost: float
    order_size: float
    types: tuple[TypeOutcome, ...]

    @property
    def surplus(self) -> float:
        """The net gain of all customers, per unit of time."""
        return sum(kind.surplus for kind in self.types)

    @property
    def sales_rate(self) -> float:
        """Units sold per unit of time during the open stretch; 0 if there is none."""
        return float(demand(self.market, self.policy.price)) if self.policy.continuous else 0.0

    @property
    def sales(self) -> tuple[Sale, ...]:
        """The batches sold at the ends of the gaps. The last comes out of the next delivery."""
        if self.policy.k > MOST_LISTED:
            raise InvalidValue(f"{self.policy.k} gaps are too many to list. Use stock(t) instead.")
        if not self.policy.gaps:
            return ()
        sales, time, waiting = [], self.policy.continuous, 0.0
        for length, count in self.policy._runs:
            sold = float(gap_sales(self.market, self.policy.price, length))
            for _ in range(count):
                sales.append(Sale(time, waiting + self.market.beta * sold))
                waiting = (1 - self.market.beta) * sold
                time += length
        return (*sales, Sale(time, waiting))

    def stock(self, t: Numbers | Sequence[float]) -> Numbers:
        """Units on the shelf just after any sale at time `t`, or at each of a list of times."""
        if isinstance(t, Iterable):
            import numpy

            t = numpy.asarray(t, dtype=float)
        market, policy = self.market, self.policy
        t = t % policy.cycle
        level = self.sales_rate * larger(policy.continuous - t, 0.0)
        start = policy.continuous
        sold: Numbers = 0.0
        for length, count in policy._runs:
            sold = gap_sales(market, policy.price, length)
            to_come = count - whole((t - start) / length + 1e-9)  # gaps of this run yet to end
            early = smaller(larger(to_come - 1, 0.0), float(count))
            late = smaller(larger(to_come, 0.0), float(count))
            level = level + sold * (market.beta * early + (1 - market.beta) * late)
            start += length * count
        return larger(level - (1 - market.beta) * sold, 0.0)  # the next delivery serves those

    def stock_path(self) -> tuple[Array, Array]:
        """Times and levels of the corners of one cycle's stock curve, as arrays ready to plot.

        It starts at the order size, before the delivery-day sales. Past 500 gaps, the steps
        are too fine to see and the curve is sampled.
        """
        import numpy as np

        policy = self.policy
        if policy.k <= 500:
            edges = policy.continuous + np.r_[0, np.cumsum(policy.gaps)]
        else:
            edges = np.linspace(policy.continuous, policy.cycle, 501)
        opening = float(self.stock(0))
        plateaus = self.stock((edges[:-1] + edges[1:]) / 2)
        times = np.r_[0, 0, np.repeat(edges, 2)]
        closing = max(opening - self.sales_rate * policy.continuous, 0)
        return times, np.r_[self.order_size, opening, closing, np.repeat(plateaus, 2), 0]

    def _table(self) -> Table:
        rows: list[list[object]] = [
            ["revenue", self.revenue, "€ a week"],
            ["purchase cost", -self.purchase_cost, "€ a week"],
            ["ordering cost", -self.ordering_cost, "€ a week"],
            ["storage cost", -self.holding_cost, "€ a week"],
            ["profit rate", self.profit_rate, "€ a week"],
            ["order size", self.order_size, "units"],
        ]
        if len(self.types) > 8:
            rows.append(["surplus of all types", self.surplus, "€ a week"])
        else:
            for i, kind in enumerate(self.types, 1):
                split = (
                    f"{percent(kind.on_time)} on time, {percent(kind.early)} early, "
                    f"{percent(kind.late)} late, {percent(kind.lost)} lost"
                )
                rows.append([f"type {i} surplus", kind.surplus, f"€ a week; {split}"])
        return Table(["", "amount", ""], rows, earnings(self.profit_rate, self.policy))


def earnings(rate: float, policy: Policy | None = None) -> str:
    """A sentence on a profit rate, after one on the `policy` that earns it."""
    plan = f"{policy._table().sentence} " if policy else ""
    return f"{plan}The shop {'earns' if rate >= 0 else 'loses'} {money(abs(rate))} a week."


def evaluate(market: AnyMarket, policy: Policy) -> Outcome:
    """Work out what a policy earns, sensible or not, and who buys when.

    Args:
        market: a `Market` or a `MixedMarket`.
        policy: the shop's price and opening times.

    >>> from twotypes_edu import Market
    >>> market = Market(w1=12, w2=9, lam1=5, lam2=10, c=2, A=100, h_f=2, h_c=4, s=1)
    >>> evaluate(market, Policy(price=9, continuous=2)).profit_rate  # 105 − 30 − 50
    25.0
    """
    require_market(market)
    require_policy(policy)
    price, summed = policy.price, totals(market, policy.price, policy.continuous, policy._runs)
    cycle, units, shelf_time = map(float, summed)
    return Outcome(
        market,
        policy,
        profit_rate=float(summed.profit_rate(market, price)),
        revenue=price * units / cycle,
        purchase_cost=market.c * units / cycle,
        ordering_cost=market.A / cycle,
        holding_cost=market.h_f * shelf_time / cycle,
        order_size=units,
        types=tuple(_type_outcome(market, policy, w, rate) for w, rate in market.customers),
    )._about(market)


def _type_outcome(market: AnyMarket, policy: Policy, w: float, rate: float) -> TypeOutcome:
    if w < policy.price:
        return TypeOutcome(w, rate, on_time=0.0, early=0.0, late=0.0, lost=1.0, surplus=0.0)
    limit = float(patience(market, w, policy.price))
    moved = sum(count * min(length, limit) for length, count in policy._runs)
    lost = sum(count * max(length - limit, 0) for length, count in policy._runs)
    gain = float(cycle_gain(market.sigma, w, policy.price, policy.continuous, policy._runs))
    cycle, beta = policy.cycle, market.beta
    return TypeOutcome(
        w,
        rate,
        on_time=policy.continuous / cycle,
        early=beta * moved / cycle,
        late=(1 - beta) * moved / cycle,
        lost=lost / cycle,
        surplus=rate * gain / cycle,
    )
