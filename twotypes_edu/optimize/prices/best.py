"""`best_prices`: the best path among all the shapes, and never less than the best single price.

A path gives the price at each time of a cycle. A customer's full cost is the price, plus their own
cost of holding or waiting. A shape says in which order the full cost rises, stays and falls. Fitted
to a market, it becomes a list of corners: the times at which each of those moves ends.

In the moves EARLY and WAIT, customers buy early or wait, and the shop is closed. In the others they
buy on time. A promotion is a dip of the price below w2, after delivery day.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from ...model.amounts import money
from ...model.display import Shown, Table
from ...model.market import AnyMarket, Market, costs_of, require_market
from ...model.parameters import InvalidValue
from ...model.path import Piece, PricePath, path_of
from ...model.path_plan import rounded
from ...model.profit import evaluate
from ..solver import solve
from .fitting import Corner, Fit, fit
from .shapes import EARLY, RISE, WAIT, Shape, any_price_shapes, two_price_shapes

RULES = "two", "any"
MOST_PROMOTIONS = 128  # in one cycle, besides that of delivery day


@dataclass(frozen=True)
class BestPrices(Shown):
    """The best path that was found, and its profit rate. If nothing pays, they are None and 0."""

    path: PricePath | None
    profit_rate: float

    def _table(self) -> Table:
        if self.path is None:
            return Table([""], [], "No profitable prices were found, so the shop stays closed.")
        table = rounded(self.path, self._market)._table()
        earned = f"The best path found earns {money(self.profit_rate)} a week."
        return Table(table.header, table.rows, f"{table.sentence} {earned}")


def best_prices(market: AnyMarket, rule: str = "any") -> BestPrices:
    """The most profitable price path that can be found. This goes beyond the paper.

    Args:
        market: a market with one or two types of customer.
        rule: "two" allows one price on delivery day and another afterwards, until the shop
            closes, if it does. "any" allows any price at any time. Both allow any policy with
            one price.

    >>> from twotypes_edu import presets
    >>> round(best_prices(presets.shop, "two").profit_rate, 2)
    28.2
    """
    if not isinstance(rule, str) or rule not in RULES:
        raise InvalidValue(f'rule must be "two" or "any", not {rule!r}.')
    two_types = _with_two_types(market)

    one_price = solve(two_types)
    path, profit = None, one_price.profit_rate
    for rival in _best_paths(two_types, rule):
        rival_profit = evaluate(two_types, rival).profit_rate
        if rival_profit > profit * (1 + 1e-10):  # a tie goes to the simpler prices
            path, profit = rival, rival_profit
    if path is None and one_price.policy:
        path = path_of(one_price.policy)

    if path:
        path._about(market)  # gives the path this market and its story, for printing
    return BestPrices(path, profit)._about(market)


def _best_paths(market: Market, rule: str) -> Iterator[PricePath]:
    """The best path with two prices, and then with any prices if the `rule` allows them."""
    found = _best_fit(market, two_price_shapes())
    if found.profit_rate > 0:
        yield _two_price_path(found.corners)
    if rule == "any":
        found = _best_with_any_prices(market)
        if found.profit_rate > 0:
            yield _path(found.corners)


def _with_two_types(market: AnyMarket) -> Market:
    """The same market as a two-type `Market`. More than two types are refused."""
    require_market(market)
    if isinstance(market, Market):
        return market
    if len(market.customers) > 2:
        raise TypeError(
            f"best_prices needs a market with at most two types, and this one has "
            f"{len(market.customers)}. For its best policy with one price, use search(market)."
        )
    w1, lam1 = market.customers[0]
    w2, lam2 = market.customers[1] if len(market.customers) == 2 else (0, 0)
    return Market(w1, w2, lam1, lam2, **costs_of(market))


def _best_fit(market: Market, shapes: Iterable[Shape]) -> Fit:
    """The most profitable of the `shapes`, with its best numbers. If none fits, it earns −∞."""
    best = Fit(profit_rate=-float("inf"), corners=[])
    for shape in shapes:
        found = fit(market, shape)
        if found and found.profit_rate > best.profit_rate:
            best = found
    return best


def _best_with_any_prices(market: Market) -> Fit:
    """The best of the shapes for any prices. Promotions are added for as long as they help."""
    if market.h_f <= market.h_c:  # the shop holds more cheaply, so nobody should buy early
        return _best_fit(market, any_price_shapes(RISE, promotions=0))

    @cache
    def best_with(promotions: int) -> Fit:
        return _best_fit(market, any_price_shapes(EARLY, promotions))

    def is_enough(promotions: int) -> bool:
        return best_with(promotions + 1).profit_rate <= best_with(promotions).profit_rate

    # Double the number until it is enough. Then find the smallest that is.
    too_few, enough = -1, 0
    while enough < MOST_PROMOTIONS and not is_enough(enough):
        too_few, enough = enough, max(2 * enough, 1)
    # `is_enough` goes from False to True as the number rises, and this finds its first True.
    fewest_enough = bisect_left(range(enough), True, lo=too_few + 1, key=is_enough)
    return best_with(fewest_enough)


def _path(corners: list[Corner]) -> PricePath:
    """The price path through the `corners` of a fitted shape. The last is the next delivery.

    The shop is open only while customers buy on time, and their full cost is then the price itself.
    """
    cycle, delivery_price = corners[-1].time, corners[-1].full_cost
    pieces = []
    time, price = 0.0, delivery_price
    for corner in corners:
        is_open = corner.move not in (EARLY, WAIT)
        if is_open and corner.time > time:
            pieces.append(
                Piece(start=time, end=corner.time, first_price=price, last_price=corner.full_cost)
            )
        time, price = corner.time, corner.full_cost
    if not pieces or pieces[0].start > 0:  # the shop must also sell at the instant of the delivery
        pieces.append(Piece(start=0, end=0, first_price=delivery_price, last_price=delivery_price))
    return PricePath(cycle, pieces)


def _two_price_path(corners: list[Corner]) -> PricePath:
    """The delivery-day price, and then the second price until the shop closes, if it does."""
    second_price = corners[0].full_cost  # the first leg rises from the delivery-day price to this
    cycle, delivery_price = corners[-1].time, corners[-1].full_cost
    closing_time = cycle
    for corner, next_corner in pairwise(corners):
        if next_corner.move is EARLY:  # these customers buy early because the shop closes
            closing_time = corner.time
    delivery_day = Piece(start=0, end=0, first_price=delivery_price, last_price=delivery_price)
    if closing_time == 0:
        return PricePath(cycle, [delivery_day])
    afterwards = Piece(start=0, end=closing_time, first_price=second_price, last_price=second_price)
    return PricePath(cycle, [delivery_day, afterwards])
