"""The profit of any policy, from first principles. Every closed form is checked against this.

A cycle of T weeks runs from one delivery to the next. The shop is first open for `continuous`
weeks. Then come its gaps, which are closed periods with a sale at each end. Of the customers who
buy for a need in a gap, the share β buy early, at its start, and the rest buy late, at its end.

A type of customer would pay up to w, and arrives at the rate λ. At the price p, its patience
Δ = (w − p)/σ is the longest gap that loses none of them. The shop pays c for a unit, h_f to hold it
for a week, and A for a delivery.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar, overload

from .arithmetic import Array, Numbers, larger, pick, smaller, whole
from .choice import patience
from .display import Shown, Table, money, money_cell, percent
from .market import MOST_TYPES_LISTED, AnyMarket, require_market
from .parameters import InvalidValue
from .path import PricePath
from .policy import MOST_LISTED, Policy, require_policy

if TYPE_CHECKING:
    from .path_profit import PathOutcome

AnyPlan = TypeVar("AnyPlan", Policy, PricePath)
# A run is some equal gaps in a row, given as (length, count). Gaps 2, 2, 1 are [(2, 2), (1, 1)].
Runs = Sequence[tuple[Numbers, Numbers]]

MOST_STEPS_DRAWN = 500  # the inventory curve of a policy with more gaps is sampled


def demand(market: AnyMarket, price: Numbers) -> Numbers:
    """Units sold a week while the shop is open: every type with w ≥ p buys."""
    return sum(pick(w >= price, rate, 0.0) for w, rate in market.customers)


def gap_sales(market: AnyMarket, price: Numbers, gap: Numbers) -> Numbers:
    """D(x) = Σ λᵢ·min(x, Δᵢ): units sold to the customers whose need falls in one gap.

    Args:
        market: gives each type's rate λᵢ, and its patience Δᵢ at this price.
        price: what the shop charges.
        gap: x, the length of the gap.
    """
    return sum(rate * smaller(gap, patience(market, w, price)) for w, rate in market.customers)


class Totals(NamedTuple):
    """One cycle: its length, the units sold, and the unit-weeks that they spend on the shelf."""

    cycle: Numbers
    units: Numbers
    shelf_time: Numbers

    def profit_rate(self, market: AnyMarket, price: Numbers) -> Numbers:
        """The profit a week: ((p − c)·units − holding cost − A)/T."""
        margin = (price - market.c) * self.units
        holding_cost = market.h_f * self.shelf_time
        return (margin - holding_cost - market.A) / self.cycle


def totals(market: AnyMarket, price: Numbers, continuous: Numbers, runs: Runs) -> Totals:
    """Add up one cycle, from a delivery to the next.

    A unit that is sold at time t has been on the shelf for t weeks. But a unit that is sold at
    the cycle's end comes straight from the next delivery.

    Args:
        market: the customers and the costs.
        price: what the shop charges.
        continuous: for how long the shop stays open after the delivery.
        runs: the gaps that follow, as (length, count) for each run of equal gaps.
    """
    time = continuous
    units = demand(market, price) * continuous
    shelf_time = units * continuous / 2  # on average, these are sold half-way through
    for index, (length, count) in enumerate(runs):
        sold = gap_sales(market, price, length)  # in each gap of this run

        # A share β buy when their gap starts, and the rest when it ends.
        # The gaps start at time, time + length, time + 2·length, and so on.
        sum_of_starts = count * time + length * count * (count - 1) / 2
        sum_of_ends = sum_of_starts + length * count
        if index == len(runs) - 1:
            # The last end counts as time 0. The other ends are all the starts after the first.
            sum_of_ends = sum_of_starts - time
        sum_of_sale_times = market.beta * sum_of_starts + (1 - market.beta) * sum_of_ends

        shelf_time = shelf_time + sold * sum_of_sale_times
        units = units + sold * count
        time = time + length * count
    return Totals(cycle=time, units=units, shelf_time=shelf_time)


def profit_rate(market: AnyMarket, price: Numbers, continuous: Numbers, runs: Runs = ()) -> Numbers:
    """The profit a week of one policy, or of arrays of them. The arguments are as in `totals`."""
    return totals(market, price, continuous, runs).profit_rate(market, price)


def cycle_gain(
    sigma: Numbers, w: Numbers, price: Numbers, continuous: Numbers, runs: Runs
) -> Numbers:
    """The net gain in one cycle of the customers of one type, if one of them arrives each week.

    Args:
        sigma: σ. Buying early or late costs the worst-placed customer σx in a gap of x weeks.
        w: the most that these customers would pay at their time of need.
        price: what the shop charges.
        continuous: for how long the shop stays open after the delivery.
        runs: the gaps that follow, as (length, count) for each run of equal gaps.
    """
    gain_on_time = larger(w - price, 0.0)
    gain = gain_on_time * continuous
    for length, count in runs:
        weeks_served = smaller(length, gain_on_time / sigma)  # the rest of the gap is lost
        # The buyers' cost of being early or late is spread evenly from 0 to σ·weeks_served.
        average_gain = gain_on_time - sigma * weeks_served / 2
        gain = gain + count * weeks_served * average_gain
    return gain


@dataclass(frozen=True)
class TypeOutcome:
    """What one type of customer does under a policy.

    Attributes:
        w: the most that these customers would pay at their time of need.
        rate: how many of them need a unit each week.
        on_time, early, late, lost: the shares who do each. They add up to 1.
        surplus: the net gain of all these customers together, each week.
    """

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
class Accounts(Shown, Generic[AnyPlan]):
    """What a policy or a price path earns in a market, and what the customers do.

    Attributes:
        profit_rate: the `revenue` less the three costs. All five are amounts a week.
        purchase_cost: what the shop pays for the units that it sells.
        ordering_cost: what it pays for deliveries.
        holding_cost: what it pays to store units.
        order_size: the units in each delivery, which are all sold in one cycle.
        types: what each type of customer does. The type that pays most comes first.
    """

    market: AnyMarket = field(repr=False)
    policy: AnyPlan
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

    def _accounts(self, sentence: str) -> Table:
        """A table of all the amounts, with `sentence` under it."""
        amounts = {
            "revenue": self.revenue,
            "purchase cost": -self.purchase_cost,
            "ordering cost": -self.ordering_cost,
            "holding cost": -self.holding_cost,
            "profit rate": self.profit_rate,
        }
        rows = [[name, money_cell(amount), "€ a week"] for name, amount in amounts.items()]
        rows.append(["order size", self.order_size, "units"])
        if len(self.types) > MOST_TYPES_LISTED:
            rows.append(["consumer surplus of all types", money_cell(self.surplus), "€ a week"])
        else:
            for number, kind in enumerate(self.types, start=1):
                remark = f"€ a week; {_shares_in_words(kind)}"
                rows.append([f"type {number} surplus", money_cell(kind.surplus), remark])
        return Table(["", "amount", ""], rows, sentence)


@dataclass(frozen=True)
class Outcome(Accounts[Policy]):
    """The accounts of a policy, with its sales and its inventory over a cycle."""

    @property
    def sales_rate(self) -> float:
        """Units sold per unit of time during the open period; 0 if there is none."""
        if not self.policy.continuous:
            return 0.0
        return float(demand(self.market, self.policy.price))

    @property
    def sales(self) -> tuple[Sale, ...]:
        """The batches sold at the ends of the gaps. The last comes out of the next delivery."""
        if self.policy.k > MOST_LISTED:
            raise InvalidValue(f"{self.policy.k} gaps are too many to list. Use stock(t) instead.")
        if not self.policy.gaps:
            return ()
        sales = []
        time = self.policy.continuous
        waiting = 0.0  # the late buyers of the gap before
        for length, count in self.policy._runs:
            sold = float(gap_sales(self.market, self.policy.price, length))
            for _ in range(count):
                early = self.market.beta * sold
                sales.append(Sale(time, units=waiting + early))
                waiting = (1 - self.market.beta) * sold
                time += length
        sales.append(Sale(time, units=waiting))
        return tuple(sales)

    def stock(self, t: Numbers | Sequence[float]) -> Numbers:
        """Units on the shelf just after any sale at time `t`, or at each of a list of times.

        These are the units that the shop has yet to sell before its next delivery.
        """
        if isinstance(t, Iterable):
            import numpy

            t = numpy.asarray(t, dtype=float)
        market, policy = self.market, self.policy
        t = t % policy.cycle
        open_time_left = larger(policy.continuous - t, 0.0)
        level = self.sales_rate * open_time_left

        run_start = policy.continuous
        sold: Numbers = 0.0
        for length, count in policy._runs:
            sold = gap_sales(market, policy.price, length)
            starts_to_come, ends_to_come = _edges_to_come(t - run_start, length, count)
            # Of the units `sold` for a gap, the share β go at its start, and the rest at its end.
            gaps_to_serve = market.beta * starts_to_come + (1 - market.beta) * ends_to_come
            level = level + sold * gaps_to_serve
            run_start += length * count

        # `sold` is now that of the last gap, whose late buyers take nothing from this shelf.
        from_next_delivery = (1 - market.beta) * sold
        return larger(level - from_next_delivery, 0.0)

    def stock_path(self) -> tuple[Array, Array]:
        """Times and levels of the corners of one cycle's stock curve, as arrays ready to plot.

        It starts at the order size, before the delivery-day sales. Past 500 gaps, the steps
        are too fine to see and the curve is sampled.
        """
        import numpy as np

        policy = self.policy
        # The edges are the times at which a gap starts or ends.
        if policy.k <= MOST_STEPS_DRAWN:
            edges = policy.continuous + np.append(0, np.cumsum(policy.gaps))
        else:
            edges = np.linspace(policy.continuous, policy.cycle, MOST_STEPS_DRAWN + 1)
        middles = (edges[:-1] + edges[1:]) / 2

        at_opening = float(self.stock(0))
        at_closing = max(at_opening - self.sales_rate * policy.continuous, 0)
        before_gaps = [self.order_size, at_opening, at_closing]
        during_gaps = np.repeat(self.stock(middles), 2)  # the level is the same at both ends

        # Time 0 and each edge appear twice: before the sale at that time, and after it.
        times = np.concatenate([[0, 0], np.repeat(edges, 2)])
        levels = np.concatenate([before_gaps, during_gaps, [0]])
        return times, levels

    def _table(self) -> Table:
        return self._accounts(earnings(self.profit_rate, self.policy, self.market))


def _edges_to_come(elapsed: Numbers, length: float, count: int) -> tuple[Numbers, Numbers]:
    """How many of `count` gaps in a row have yet to start, and how many have yet to end.

    Each gap has this `length`. `elapsed` is the time since the first began, and may be negative.
    """
    gaps_over = whole(elapsed / length + 1e-9)  # a gap that ends within rounding of now is over
    not_over = count - gaps_over
    not_started = not_over - 1  # one gap is under way
    return _clamped(not_started, most=count), _clamped(not_over, most=count)


def _clamped(x: Numbers, most: float) -> Numbers:
    """`x`, but at least 0 and at most `most`."""
    return smaller(larger(x, 0.0), float(most))


def _shares_in_words(kind: TypeOutcome) -> str:
    shares = {"on time": kind.on_time, "early": kind.early, "late": kind.late, "lost": kind.lost}
    return ", ".join(f"{percent(share)} {action}" for action, share in shares.items())


def earnings(rate: float, policy: Policy | None = None, market: AnyMarket | None = None) -> str:
    """A sentence on a profit rate, after one on the policy that earns it.

    Args:
        rate: the profit per unit of time.
        policy: the policy to describe first, if any.
        market: where the policy earns that. A policy from `solve` or `search` knows its market.
    """
    from .plan import plan_of  # imported late, since it imports this module

    verb = "earns" if rate >= 0 else "loses"
    result = f"The shop {verb} {money(abs(rate))} a week."
    if policy is None:
        return result
    return f"{plan_of(policy, market).sentence()} {result}"


@overload
def evaluate(market: AnyMarket, policy: Policy) -> Outcome: ...
@overload
def evaluate(market: AnyMarket, policy: PricePath) -> "PathOutcome": ...
def evaluate(market: AnyMarket, policy: Policy | PricePath) -> "Outcome | PathOutcome":
    """Work out what any policy earns, and who buys when.

    Args:
        market: a `Market` or a `MixedMarket`.
        policy: the shop's price and opening times, as a `Policy` or a `PricePath`.

    >>> from twotypes_edu import Market
    >>> market = Market(w1=12, w2=9, lam1=5, lam2=10, c=2, A=100, h_f=2, h_c=4, s=1)
    >>> evaluate(market, Policy(price=9, continuous=2)).profit_rate  # 105 − 30 − 50
    25.0
    """
    require_market(market)
    if isinstance(policy, PricePath):
        from .path_profit import evaluate_path  # imported late, since it imports this module

        return evaluate_path(market, policy)

    require_policy(policy)
    price = policy.price
    cycle_totals = totals(market, price, policy.continuous, policy._runs)
    cycle, units, shelf_time = map(float, cycle_totals)
    types = tuple(_type_outcome(market, policy, w, rate) for w, rate in market.customers)
    outcome = Outcome(
        market,
        policy,
        profit_rate=float(cycle_totals.profit_rate(market, price)),
        revenue=price * units / cycle,
        purchase_cost=market.c * units / cycle,
        ordering_cost=market.A / cycle,
        holding_cost=market.h_f * shelf_time / cycle,
        order_size=units,
        types=types,
    )
    return outcome._about(market)  # so that it is shown in the words of the market's story


def _type_outcome(market: AnyMarket, policy: Policy, w: float, rate: float) -> TypeOutcome:
    """What the customers do who would pay `w`, and of whom `rate` arrive each week."""
    if w < policy.price:
        return TypeOutcome(w, rate, on_time=0.0, early=0.0, late=0.0, lost=1.0, surplus=0.0)
    longest_served = float(patience(market, w, policy.price))
    # In each gap, the customers of up to `longest_served` weeks buy early or late. Others are lost.
    weeks_served = sum(count * min(length, longest_served) for length, count in policy._runs)
    weeks_lost = sum(count * max(length - longest_served, 0) for length, count in policy._runs)
    gain = float(cycle_gain(market.sigma, w, policy.price, policy.continuous, policy._runs))
    cycle, beta = policy.cycle, market.beta
    return TypeOutcome(
        w,
        rate,
        on_time=policy.continuous / cycle,
        early=beta * weeks_served / cycle,
        late=(1 - beta) * weeks_served / cycle,
        lost=weeks_lost / cycle,
        surplus=rate * gain / cycle,
    )
