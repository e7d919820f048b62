"""What customers do under a price path.

A customer's *full cost* is the price, plus their own cost of holding or of waiting. They take the
offer with the lowest full cost. Among equal offers they take the one nearest to their time of need.

A path consists of pieces: periods or instants in which the shop is open. The price is linear within
a piece. So the best offer is the one at the time of need, or else one at an end of a piece: the
best end before that time, or the best end after it.

A week of holding costs a customer h_c, and a week of waiting costs s. Wherever `rounding` appears,
two costs that differ by no more than it count as equal.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate, combinations, pairwise
from typing import Literal, NamedTuple

from .market import AnyMarket
from .path import Piece, PricePath

Action = Literal["on time", "early", "late"]


class Offer(NamedTuple):
    """A price at one instant, which may lie in the cycle before or after this one."""

    time: float
    price: float
    time_held: float  # how long the shop has held a unit that it sells then


class Purchase(NamedTuple):
    """One way for a customer to buy."""

    action: Action
    price: float
    full_cost: float
    time_held: float
    distance: float  # from the time of need


class Stretch(NamedTuple):
    """Times of need, from `start` to `end`, at which all customers buy in the same way.

    `first` and `last` are the purchases of the customers at its two ends. Every number in
    between changes evenly.
    """

    start: float
    end: float
    first: Purchase
    last: Purchase

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def average(self) -> Purchase:
        """The purchase of the customer in the middle, which is also the average purchase."""
        return self.purchase_at((self.start + self.end) / 2)

    def part(self, start: float, end: float) -> "Stretch":
        """The part of this stretch between two times."""
        return Stretch(start, end, self.purchase_at(start), self.purchase_at(end))

    def purchase_at(self, need: float) -> Purchase:
        """The purchase of the customer with this time of need."""
        share = (need - self.start) / self.length

        def between(first: float, last: float) -> float:
            return first + share * (last - first)

        return Purchase(
            action=self.first.action,
            price=between(self.first.price, self.last.price),
            full_cost=between(self.first.full_cost, self.last.full_cost),
            time_held=between(self.first.time_held, self.last.time_held),
            distance=between(self.first.distance, self.last.distance),
        )

    def within(self, w: float) -> "Stretch | None":
        """The part in which a customer with the willingness to pay `w` buys, if there is one."""
        first_cost, last_cost = self.first.full_cost, self.last.full_cost
        if max(first_cost, last_cost) <= w:
            return self
        if min(first_cost, last_cost) >= w:
            return None
        time_at_w = self.start + self.length * (w - first_cost) / (last_cost - first_cost)
        start, end = (self.start, time_at_w) if first_cost < last_cost else (time_at_w, self.end)
        return self.part(start, end) if start < end else None


def cheapest_stretches(market: AnyMarket, path: PricePath) -> list[Stretch]:
    """Cut a cycle into stretches of time, each with the cheapest way to buy for a need in it.

    The stretches are in order of time. There are none if the shop never opens.

    Args:
        market: gives the customers' costs of holding and of waiting.
        path: the shop's prices and opening times in one cycle.
    """
    if not path.pieces:
        return []
    offers = _offers(path)
    highest_price = max(offer.price for offer in offers)
    bound_on_full_cost = highest_price + (market.h_c + market.s) * path.cycle
    rounding = 1e-13 * bound_on_full_cost

    # An early buyer wants the best offer before their need, and a late buyer the best after it.
    # `best_before[i]` is the best of the offers up to i, and `best_after[i]` of those from i on.
    best_before = _running_best(offers, market.h_c, rounding)
    best_after = _running_best(offers[::-1], market.s, rounding)[::-1]

    offer_times = [offer.time for offer in offers]
    open_periods = [piece for piece in path.pieces if piece.start < piece.end]
    cut_times = {0.0, path.cycle, *(time for time in offer_times if 0 < time < path.cycle)}

    # Between two neighbouring offers, all customers choose among the same two or three ways to buy.
    # Each way is a function from the time of need to the purchase.
    stretches: list[Stretch] = []
    for start, end in pairwise(sorted(cut_times)):
        next_offer = bisect_right(offer_times, start)
        ways = [
            _at_an_offer(best_before[next_offer - 1], "early", market.h_c),
            _at_an_offer(best_after[next_offer], "late", market.s),
        ]
        open_period = _period_that_covers(open_periods, start, end)
        if open_period is not None:
            ways.append(_on_time(open_period))
        options = [Stretch(start, end, first=way(start), last=way(end)) for way in ways]
        stretches += _cheapest(options, rounding)
    return stretches


def _period_that_covers(periods: list[Piece], start: float, end: float) -> Piece | None:
    """The one of the sorted `periods` that covers all the time from `start` to `end`, if any."""
    number_started = bisect_right(periods, start, key=lambda period: period.start)
    if number_started == 0:
        return None
    latest = periods[number_started - 1]
    return latest if end <= latest.end else None


def _offers(path: PricePath) -> list[Offer]:
    """The time and the price at both ends of each piece of `path`, in order of time.

    Each is repeated in the cycle before and the cycle after, since a customer may buy there too.
    """
    in_one_cycle = []
    for piece in path.pieces:
        in_one_cycle.append((piece.start, piece.first_price))
        in_one_cycle.append((piece.end, piece.last_price))

    offers = []
    for time, price in in_one_cycle:
        # The shop holds a unit from the delivery at time 0. The cycle's end brings a new delivery.
        time_held = time % path.cycle
        for shift in (-path.cycle, 0, path.cycle):
            offers.append(Offer(time=time_held + shift, price=price, time_held=time_held))
    return sorted(offers)


def _running_best(offers: list[Offer], cost_of_time: float, rounding: float) -> list[Offer]:
    """For each of the `offers`, the best of that offer and of all those before it in the list.

    The best has the lowest full cost for a customer whose need is at that offer's time. Each week
    between the need and the purchase costs that customer `cost_of_time`.
    """

    def better(best: Offer, nearer: Offer) -> Offer:
        if nearer.time == best.time:
            return min(best, nearer, key=lambda offer: offer.price)
        cost_of_best = best.price + cost_of_time * abs(nearer.time - best.time)
        return nearer if nearer.price <= cost_of_best + rounding else best

    return list(accumulate(offers, better))


def _at_an_offer(offer: Offer, action: Action, cost_of_time: float) -> Callable[[float], Purchase]:
    """A function that gives, for a time of need, the purchase at the time and price of `offer`.

    Each week between the need and the purchase costs the customer `cost_of_time`.
    """

    def purchase(need: float) -> Purchase:
        distance = abs(need - offer.time)
        full_cost = offer.price + cost_of_time * distance
        return Purchase(action, offer.price, full_cost, offer.time_held, distance)

    return purchase


def _on_time(piece: Piece) -> Callable[[float], Purchase]:
    """Buying on time in an open period, as a function of the time of need."""

    def purchase(need: float) -> Purchase:
        price = piece.price_at(need)
        # The delivery is at time 0, so the shop has held the unit for `need` weeks.
        return Purchase("on time", price, full_cost=price, time_held=need, distance=0.0)

    return purchase


def _cheapest(options: list[Stretch], rounding: float) -> Iterator[Stretch]:
    """The parts of the `options` in which each is the cheapest. All options cover the same times.

    Among equal costs, the purchase that is nearest to the time of need wins.
    """
    for left, right in pairwise(_ends_and_crossings(options, rounding)):
        middle = (left + right) / 2  # no costs cross in between, so one time decides
        purchases = {option: option.purchase_at(middle) for option in options}
        lowest = min(purchase.full_cost for purchase in purchases.values())
        equal = [option for option in options if purchases[option].full_cost <= lowest + rounding]
        nearest = min(equal, key=lambda option: purchases[option].distance)
        yield nearest.part(left, right)


def _ends_and_crossings(options: list[Stretch], rounding: float) -> list[float]:
    """The options' common start and end, and each time at which two full costs cross, in order."""
    start, end = options[0].start, options[0].end
    cuts = {start, end}
    for one, other in combinations(options, 2):
        extra_at_start = one.first.full_cost - other.first.full_cost
        extra_at_end = one.last.full_cost - other.last.full_cost
        low, high = sorted([extra_at_start, extra_at_end])
        costs_cross = low < -rounding and high > rounding
        if costs_cross:  # cut at the time at which the extra cost of `one` is zero
            cuts.add(start + (end - start) * extra_at_start / (extra_at_start - extra_at_end))
    return sorted(cuts)
