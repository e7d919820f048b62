"""The search at its simplest: one price, and sales only at given times. Chapter 6 builds this.

A cycle of length T starts with a delivery, which costs A. The shop is open for a while, and then
closed for some gaps, with an instant of selling between each two. A unit costs the shop c, and h_f
for each week that it is held. Of a gap's buyers, the share β buy early, at the gap's start. The
others buy late, at its end. V is a rent, which is charged for each week of the cycle.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...model.choice import patience
from ...model.market import AnyMarket
from ...model.profit import demand, gap_sales

STEPS = 15  # between the first time and the last, in a picture


class Ending(NamedTuple):
    """The `gaps` that end a cycle, and the `gain` that they add to cycle profit − V·T."""

    gain: float
    gaps: list[float]


def times_for(market: AnyMarket, price: float) -> list[float]:
    """Evenly spaced times from 0. They cover the shelf life and then the longest useful gap.

    The shelf life is the time after which holding a unit has used up its margin. The longest
    useful gap is the longest that loses no customer of the type that would pay the most.

    Args:
        market: the customers and the costs.
        price: what every customer pays for a unit.
    """
    shelf_life = max(price - market.c, 0) / market.h_f
    highest_value, _ = market.customers[0]
    longest_gap = float(patience(market, highest_value, price))
    last_time = shelf_life + longest_gap
    if last_time == 0:  # no sale earns anything at this price, so any times will do
        last_time = 1
    return [last_time * step / STEPS for step in range(STEPS + 1)]


def opening(market: AnyMarket, price: float, V: float, t: float) -> float:
    """What a delivery and an open period add to cycle profit − V·T.

    Args:
        market: the customers and the costs.
        price: what every customer pays for a unit.
        V: the rent, which is charged for each week of the cycle.
        t: the time at which the open period ends.
    """
    units = float(demand(market, price)) * t
    # The units sell evenly from 0 to t, so they are held for t/2 weeks on average.
    margin_after_holding = price - market.c - market.h_f * t / 2
    return units * margin_after_holding - V * t - market.A


def best_path(
    market: AnyMarket, price: float, V: float, times: Sequence[float]
) -> tuple[float, list[float]]:
    """The open period and the gaps that make cycle profit − V·T highest.

    Args:
        market: the customers and the costs.
        price: what every customer pays for a unit.
        V: the rent, which is charged for each week of the cycle.
        times: the times at which the open period or a gap may end. They rise from 0.
    """
    best_endings: dict[float, Ending] = {}
    for start in reversed(times):
        best_endings[start] = _best_ending(market, price, V, start, later=best_endings)

    def left_after_rent(closing_time: float) -> float:
        gain_until_closing = opening(market, price, V, closing_time)
        return gain_until_closing + best_endings[closing_time].gain

    closing_time = max(times, key=left_after_rent)
    return closing_time, best_endings[closing_time].gaps


def _best_ending(
    market: AnyMarket, price: float, V: float, start: float, later: dict[float, Ending]
) -> Ending:
    """The gaps from the time `start` on that add most to cycle profit − V·T, and what they add.

    That gain is chapter 6's W(t). `V` is the weekly rent.
    `later` has the best ending from each later time.
    """
    # One option is to end the cycle here. A cycle needs some length, so that fails at time 0.
    best_gain = 0.0 if start > 0 else -math.inf
    best_gaps: list[float] = []

    # The share β of a gap's units go to early buyers, so the shop holds them until `start`.
    # In the last gap, the other units come from the next delivery and cost nothing to hold.
    margin_after_holding = price - market.c - market.h_f * market.beta * start
    late_holding_cost = market.h_f * (1 - market.beta)  # a week, for each unit that a gap sells
    for end, rest in later.items():
        gap = end - start
        sold = float(gap_sales(market, price, gap))
        as_last_gap = sold * margin_after_holding - V * gap
        if as_last_gap >= best_gain:
            best_gain = as_last_gap
            best_gaps = [gap]

        # If more gaps follow, the shop also holds the late buyers' units, until `end`.
        as_inner_gap = as_last_gap - sold * late_holding_cost * end
        if as_inner_gap + rest.gain >= best_gain:
            best_gain = as_inner_gap + rest.gain
            best_gaps = [gap, *rest.gaps]
    return Ending(best_gain, best_gaps)
