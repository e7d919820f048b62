"""The profit of a price path, from the purchases of its customers.

A stretch is a range of times of need at which customers all buy in the same way: on time, early or
late. Its `first` and `last` are the purchases at its two ends, and `average` is the mean purchase.

A purchase's `time_held` is the time from the delivery to the sale, and so also the sale's time in
the cycle. Its `full_cost` is the price plus the customer's own cost of holding or of waiting.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .arithmetic import Array, Numbers, larger, pick, smaller
from .display import Table
from .full_cost import Stretch, cheapest_stretches
from .market import AnyMarket
from .path import PricePath
from .profit import Accounts, Sale, TypeOutcome, earnings


class Buyers(NamedTuple):
    """Customers of one type, who arrive at `rate`, and who all buy in the same way."""

    rate: float
    stretch: Stretch

    @property
    def units(self) -> float:
        return self.rate * self.stretch.length

    @property
    def buy_together(self) -> bool:
        """Whether they all buy at one instant, and not each at their own time of need."""
        return self.stretch.first.action != "on time"


@dataclass(frozen=True)
class PathOutcome(Accounts[PricePath]):
    """The accounts of a price path, with its sales and its inventory over a cycle."""

    _buyers: tuple[Buyers, ...] = field(repr=False)

    @property
    def sales(self) -> tuple[Sale, ...]:
        """The batches that are sold at one instant, in order of time.

        Customers who wait for the next delivery are in a batch at the cycle's end.
        """
        units_at: dict[float, float] = {}
        for buyers in self._buyers:
            if buyers.buy_together and buyers.units > 0:
                time = buyers.stretch.first.time_held
                waits_for_delivery = time == 0 and buyers.stretch.first.action == "late"
                if waits_for_delivery:
                    time = self.policy.cycle
                units_at[time] = units_at.get(time, 0.0) + buyers.units
        return tuple(Sale(time, units) for time, units in sorted(units_at.items()))

    def stock(self, t: Numbers | Sequence[float]) -> Numbers:
        """The inventory just after any sale at time `t`, or at each of a list of times."""
        if isinstance(t, Iterable):
            import numpy

            t = numpy.asarray(t, dtype=float)
        t = t % self.policy.cycle
        level = 0.0 * t  # zero, or an array of zeros
        # The inventory is what the shop has yet to sell before its next delivery.
        # Each stretch adds the demand of the weeks whose customers have not bought by time t.
        for rate, stretch in self._buyers:
            if stretch.first.action == "on time":
                weeks_until_end = larger(stretch.end - t, 0.0)  # `max`, for an array too
                weeks_to_serve = smaller(weeks_until_end, stretch.length)
            else:  # these early or late customers all buy at one instant
                time_of_sale = stretch.first.time_held
                weeks_to_serve = pick(time_of_sale > t, yes=stretch.length, no=0.0)
            level = level + rate * weeks_to_serve
        return level

    def stock_path(self) -> tuple[Array, Array]:
        """Times and levels of the corners of one cycle's inventory curve, ready to plot.

        It starts at the order size, before the sales of delivery day.
        """
        import numpy as np

        units_sold_at = dict(self.sales)
        corner_times = set()  # the times of each stretch's first and last sale
        for _, stretch in self._buyers:
            corner_times |= {stretch.first.time_held, stretch.last.time_held}

        # Each time appears twice: with the level before any sale then, and with the level after.
        times = [0.0, 0.0]
        levels = [self.order_size, float(self.stock(0))]
        for time in sorted(corner_times - {0, self.policy.cycle}):
            after_the_sale = float(self.stock(time))
            before_the_sale = after_the_sale + units_sold_at.get(time, 0.0)
            times += [time, time]
            levels += [before_the_sale, after_the_sale]
        return np.array([*times, self.policy.cycle]), np.array([*levels, 0.0])

    def _table(self) -> Table:
        return self._accounts(earnings(self.profit_rate))


def evaluate_path(market: AnyMarket, path: PricePath) -> PathOutcome:
    """Add up the purchases of one cycle, type by type."""
    stretches = cheapest_stretches(market, path)
    all_buyers, types = [], []
    for w, rate in market.customers:
        bought = bought_by(stretches, w)
        all_buyers += [Buyers(rate, stretch) for stretch in bought]
        types.append(_type_outcome(w, rate, bought, path.cycle))

    units = revenue = time_held = 0.0
    for buyers in all_buyers:
        average = buyers.stretch.average
        units += buyers.units
        revenue += buyers.units * average.price
        time_held += buyers.units * average.time_held

    purchase_cost, holding_cost = market.c * units, market.h_f * time_held
    outcome = PathOutcome(
        market=market,
        policy=path,
        profit_rate=(revenue - purchase_cost - holding_cost - market.A) / path.cycle,
        revenue=revenue / path.cycle,
        purchase_cost=purchase_cost / path.cycle,
        ordering_cost=market.A / path.cycle,
        holding_cost=holding_cost / path.cycle,
        order_size=units,
        types=tuple(types),
        _buyers=tuple(all_buyers),
    )
    return outcome._about(market)  # so that it is shown in the words of the market's story


def bought_by(stretches: list[Stretch], w: float) -> list[Stretch]:
    """The parts of `stretches` in which customers with the willingness to pay `w` buy."""
    parts = (stretch.within(w) for stretch in stretches)
    return [part for part in parts if part]


def _type_outcome(w: float, rate: float, bought: list[Stretch], cycle: float) -> TypeOutcome:
    """What one type does and gains. It would pay `w`, and it buys in the stretches `bought`."""
    shares = {"on time": 0.0, "early": 0.0, "late": 0.0}
    gain = 0.0  # in one cycle, if one customer arrives each week
    for stretch in bought:
        shares[stretch.first.action] += stretch.length / cycle
        gain += stretch.length * (w - stretch.average.full_cost)
    return TypeOutcome(
        w,
        rate,
        on_time=shares["on time"],
        early=shares["early"],
        late=shares["late"],
        lost=max(1 - sum(shares.values()), 0.0),
        surplus=rate * gain / cycle,
    )
