"""The cases on which a student's function is tried, and what it may not call.

In a market, `w1` and `w2` are the most that the two types would pay, and `c` is the unit cost.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from random import Random
from typing import Any

from ...model.market import Market
from ...presets import shop
from .slips import with_costs_swapped

PROFITS = "evaluate profit_rate totals"  # what a student's own profit may not call
SOLVERS = "solve candidates candidate formulas search"  # what their own solver may not call
Case = tuple[Any, ...]  # the arguments of one call
Cases = Iterator[Case]


def many_markets(count: int = 60) -> Iterator[tuple[Market, Random]]:
    """Varied markets, which are the same each time.

    Args:
        count: how many markets to give.

    Yields:
        A market, and a random generator for whatever else its case needs.
    """
    random = Random(1)

    def draw(low: float, high: float) -> float:
        return round(low + (high - low) * random.random(), 1)

    for _ in range(count):
        w2 = draw(6, 12)
        market = Market(
            w1=round(w2 + draw(0.5, 8), 1),
            w2=w2,
            lam1=draw(1, 20),
            lam2=draw(1, 20),
            c=draw(0, 5),
            A=draw(10, 250),
            h_f=draw(0.5, 4),
            h_c=draw(0.5, 8),
            s=draw(0.5, 8),
        )
        yield market, random


def varied_markets(count: int = 60) -> list[Market]:
    """A list of `count` varied markets, for cases that need no other random numbers."""
    return [market for market, _ in many_markets(count)]


def one_case_each(markets: Iterable[Market]) -> Cases:
    """The cases of a function whose only argument is one of the `markets`."""
    for market in markets:
        yield (market,)


def at_all_prices(example: Case, schedules: Sequence[Case], lowest_price: float) -> Cases:
    """The test cases for a student's function that takes a market, a price, and then a schedule.

    The simplest come first, and unusual prices come last.

    Args:
        example: all the arguments of the chapter's worked example.
        schedules: each gives the arguments that follow the price, such as a gap's length.
        lowest_price: the lowest price that a later chapter's solver may pass to the function.
    """

    def in_our_shop(prices: Sequence[float]) -> Cases:
        # Most customers buy late in one, and early in the other.
        markets = shop, with_costs_swapped(shop)
        for market, price, schedule in product(markets, prices, schedules):
            yield market, price, *schedule

    yield example
    yield from in_our_shop(prices=[7.8, shop.w2, 12, 6.6])  # below, at and above w2
    for market, random in many_markets():
        share_of_w1 = 0.4 + 0.55 * random.random()
        price = round(market.w1 * share_of_w1, 1)
        if random.random() < 0.2:  # a fifth of the cases try the limit at which type 2 still buys
            price = market.w2
        yield market, price, *random.choice(schedules)
    yield from in_our_shop(prices=[shop.w1, shop.w1 + 1, shop.c, shop.c - 1, 0, lowest_price])
