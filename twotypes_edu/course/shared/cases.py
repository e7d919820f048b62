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


def at_all_prices(example: tuple[Any, ...], *schedules: tuple[Any, ...], lowest: float) -> Cases:
    """A chapter's worked `example`, and then its `schedules`: on the shop, and in many markets.

    Freak prices come last, down to the `lowest` that a later chapter's solver may try.
    """

    def on_the_shop(*prices: float) -> Cases:
        for market, price, schedule in product((shop, swapped(shop)), prices, schedules):
            yield market, price, *schedule

    yield example
    yield from on_the_shop(7.8, shop.w2, 12, 6.6)
    for m, random in many_markets():
        between = round(m.w1 * (0.4 + 0.55 * random.random()), 1)
        yield m, m.w2 if random.random() < 0.2 else between, *random.choice(schedules)
    yield from on_the_shop(shop.w1, shop.w1 + 1, shop.c, shop.c - 1, 0, lowest)
