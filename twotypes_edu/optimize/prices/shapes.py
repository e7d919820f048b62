"""The shapes that the best full cost can have over a cycle.

A customer's full cost is the price, plus their own cost of holding, h_c a week, or of waiting, s a
week. Type 1 buys at a full cost of up to w1, and type 2 at up to w2.

Over a cycle, the full cost rises at h_c, stays the same, or falls at s. A shape says in which
order, and to which levels. It leaves some levels free, and also the length of each stay.
"""

from collections.abc import Iterator
from enum import Enum, IntEnum
from itertools import product
from typing import NamedTuple


class Level(IntEnum):
    """A height of the full cost. LOW is any height below w2, and HIGH any between w2 and w1."""

    LOW = 0
    W2 = 1
    HIGH = 2
    W1 = 3

    @property
    def is_free(self) -> bool:
        """Whether the exact height is still to be chosen."""
        return self in (Level.LOW, Level.HIGH)


class Move(Enum):
    """What the full cost does for a while, and how the customers then buy."""

    RISE = "the price rises at h_c, and they buy on time"
    EARLY = "it rises at h_c, because they buy early"
    STAY = "the price stays the same, and they buy on time"
    FALL = "the price falls at s, and they buy on time"
    WAIT = "it falls at s, because they wait for the next delivery"


class Leg(NamedTuple):
    """A move, and the level at which it ends."""

    move: Move
    level: Level


class Shape(NamedTuple):
    """The level on delivery day, and the legs that follow. The last leg returns to that level."""

    start: Level
    legs: list[Leg]


LOW, W2, HIGH, W1 = Level
RISE, EARLY, STAY, FALL, WAIT = Move
STARTS = LOW, W2, HIGH  # the levels of delivery day. A shop that starts at w1 has one price


def two_price_shapes() -> Iterator[Shape]:
    """Customers buy on delivery day, then at the second price, then perhaps early, then wait."""
    # `start` is the level of the delivery-day price, and `second` that of the second price.
    for start, second in product(STARTS, Level):
        rise_to_second = Leg(EARLY, second)  # these customers prefer the delivery-day price
        openings = [[rise_to_second, Leg(STAY, second)], [rise_to_second]]
        # The shop never closes, or it closes and the full cost rises to some peak.
        closings = [[], *([Leg(EARLY, peak)] for peak in Level)]
        for opening, closing in product(openings, closings):
            yield from _if_possible(start, opening + closing)


def any_price_shapes(rise: Move, promotions: int) -> Iterator[Shape]:
    """The shapes for a shop that can post any prices.

    Args:
        rise: RISE if the shop holds more cheaply than its customers, and otherwise EARLY.
        promotions: how often the price dips below w2 after the delivery, for customers to
            buy early. That can be profitable only if they hold more cheaply than the shop.
    """
    # A shape is a beginning, the dips of any promotions, a last rise to a top, and an end that may
    # fall before the final wait. Each of these is a list of legs, and an empty list skips it.
    stay_at_w2 = [Leg(rise, W2), Leg(STAY, W2)]
    reopen_at_w2 = [Leg(rise, W1), Leg(FALL, W2), Leg(STAY, W2)]
    tops = [[Leg(rise, level)] for level in Level] + [[Leg(rise, W1), Leg(STAY, W1)]]
    ends = [[], [Leg(FALL, HIGH)], [Leg(FALL, LOW)]]

    if promotions == 0:
        # The shop is closed during EARLY, but not during RISE. So only EARLY can lead to reopening.
        beginnings = [[], stay_at_w2] if rise is RISE else [[], stay_at_w2, reopen_at_w2]
        tops.append([])
        dips = []
    else:
        beginnings = [stay_at_w2, reopen_at_w2, [Leg(rise, W1)]]
        tops = [top for top in tops if top[0].level > W2]  # after a dip, it rises above w2
        # Each dip but the last is followed by a rise to w1. The last is followed by the top.
        dips = [Leg(FALL, LOW), Leg(rise, W1)] * (promotions - 1) + [Leg(FALL, LOW)]

    for delivery_level, beginning, top, end in product(STARTS, beginnings, tops, ends):
        yield from _if_possible(delivery_level, beginning + dips + top + end)


def _if_possible(start: Level, legs: list[Leg]) -> Iterator[Shape]:
    """Yield the shape with these legs and a final wait, or nothing if a leg goes the wrong way."""
    legs = [*legs, Leg(WAIT, start)]
    level = start
    for move, next_level in legs:
        move_goes_up = move in (RISE, EARLY)
        level_goes_up = next_level > level
        if next_level != level and move_goes_up != level_goes_up:
            return
        level = next_level
    yield Shape(start, legs)
