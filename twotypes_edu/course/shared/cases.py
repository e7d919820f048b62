"""The cases on which a student's function is tried, and what it may not call."""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import Any

from ...model.market import Market
from ...presets import shop
from .slips import swapped

PROFITS = "evaluate profit_rate totals"  # what a student's own profit may not call
SOLVERS = "solve candidates candidate formulas search"
Cases = Iterator[tuple[Any, ...]]


def many_markets(count: int = 60) -> Iterator[tuple[Market, Random]]:
    """The same varied markets each time, with a generator for whatever else a case needs."""
    random = Random(1)

    def draw(low: float, high: float) -> float:
        return round(low + (high - low) * random.random(), 1)

    for _ in range(count):
        w2 = draw(6, 12)
        values = round(w2 + draw(0.5, 8), 1), w2, draw(1, 20), draw(1, 20), draw(0, 5)
        yield Market(*values, draw(10, 250), draw(0.5, 4), draw(0.5, 8), draw(0.5, 8)), random


def price_to_try(market: Market, random: Random, index: int) -> float:
    """Mostly a price between the unit cost and w1, but sometimes exactly w2, or above w1."""
    between = round(market.w1 * (0.4 + 0.55 * random.random()), 1)
    return {4: market.w2, 9: market.w2, 7: market.w1 + 1}.get(index % 10, between)


def edge_cases(*schedules: tuple[Any, ...], lowest: float = -2) -> Cases:
    """Each schedule at each kind of price, since a later chapter's solver will try them all."""
    prices = lowest, 0, shop.c - 1, shop.c, 6.6, shop.w2, 12, shop.w1, shop.w1 + 1
    for market, price, schedule in product((shop, swapped(shop)), prices, schedules):
        yield market, price, *schedule
