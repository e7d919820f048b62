"""The best numbers for one shape, by a formula that extends the balance rule.

A customer's full cost is the price, plus their own cost of holding or waiting. A shape describes
the full cost over a cycle as a list of legs. In each leg it makes one move: it rises (RISE, EARLY),
stays (STAY) or falls (FALL, WAIT). Customers buy early in EARLY, wait for the next delivery in
WAIT, and otherwise buy on time. A leg ends at a level: W1, W2, or a free one that is LOW (below w2)
or HIGH (above it). The length of a STAY is free too. Where the code needs both the name of a level
and its height, the name is called a zone. Heights are measured from w2, so W2 has the height 0.

Call the shape's free numbers x. Every time, length and price is linear in x, and is kept as an
array of coefficients: first its constant, and then one for each free number. A cycle's profit
is a sum of lengths times margins, so it is quadratic in x. The profit rate is that quadratic
divided by the cycle's length, and its stationary point can be found exactly.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.arithmetic import Array
from ...model.market import Market
from .shapes import EARLY, LOW, RISE, STAY, W1, W2, WAIT, Level, Move, Shape

ROUNDING = 1e-9


class Corner(NamedTuple):
    """Where a leg ends. `move` is that leg's move."""

    time: float
    full_cost: float
    move: Move


class Fit(NamedTuple):
    """A shape with numbers. The last corner has the cycle's length and the delivery-day price."""

    profit_rate: float
    corners: list[Corner]


class Formulas(NamedTuple):
    """A shape's quantities in terms of its free numbers. Each array has a row for each leg."""

    profit: Array  # a symmetric matrix: a cycle's profit is z·profit·z, where z = (1, x)
    lengths: Array
    levels: Array  # at the leg's end, above w2


class _Span(NamedTuple):
    """A leg, or a part of one, in arrays of coefficients. A level is the full cost minus w2."""

    start: Array
    length: Array
    first_level: Array
    last_level: Array


def fit(market: Market, shape: Shape) -> Fit | None:
    """Give the `shape` the free numbers at which its profit rate in `market` is stationary.

    The result is None if there are no such numbers, or if they do not keep to the shape. In that
    case the shape's best has a leg of no length, or a level at w1 or w2. It is then another shape,
    which is tried as well.
    """
    formulas = _formulas(market, shape)
    # z is 1 and then the free numbers, so `coefficients @ z` gives a quantity's value.
    z = _stationary_point(formulas.profit, cycle=formulas.lengths.sum(axis=0))
    if z is None:
        return None

    lengths = formulas.lengths @ z
    cycle = lengths.sum()
    if not (cycle > 0 and lengths.min() >= -ROUNDING * cycle):
        return None

    corners = []
    times = np.maximum(lengths, 0).cumsum().tolist()
    for leg, time, above_w2 in zip(shape.legs, times, formulas.levels @ z, strict=True):
        full_cost = market.w1 if leg.level is W1 else market.w2 + float(above_w2)
        least, most = (0, market.w2) if leg.level is LOW else (market.w2, market.w1)
        if not least <= full_cost <= most:
            return None
        corners.append(Corner(time, full_cost, leg.move))
    return Fit(profit_rate=float(z @ formulas.profit @ z / cycle), corners=corners)


def _formulas(market: Market, shape: Shape) -> Formulas:
    """The profit of a cycle, and each leg's length and level, in terms of the free numbers."""
    spans = _spans(market, shape)
    delivery_level = spans[0].first_level

    buyers, net_prices = [], []
    zone = shape.start
    for (move, next_zone), span in zip(shape.legs, spans, strict=True):
        # Type 1 buys throughout a leg. Type 2 buys only while the full cost is at most w2.
        type2_part = _part_up_to_w2(market, span, move, zone, next_zone)
        for rate, part in (market.lam1, span), (market.lam2, type2_part):
            if part is not None:
                buyers.append(rate * part.length)
                net_prices.append(_net_price(market, part, move, delivery_level))
        zone = next_zone

    margins = np.array(net_prices)
    margins[:, 0] += market.w2 - market.c  # prices are measured from w2. Column 0 is the constant.
    profit = np.array(buyers).T @ margins  # the sum of buyers × margin over all parts
    profit[0, 0] -= market.A  # this entry is the constant term
    return Formulas(
        profit=(profit + profit.T) / 2,  # the same quadratic, as a symmetric matrix
        lengths=np.array([span.length for span in spans]),
        levels=np.array([span.last_level for span in spans]),
    )


def _spans(market: Market, shape: Shape) -> list[_Span]:
    """Each leg's start, length and levels, as coefficients of 1 and of the free numbers."""
    # The level of delivery day is counted with the last leg, which returns to it.
    free_count = sum(leg.level.is_free or leg.move is STAY for leg in shape.legs)
    one, *free_numbers = np.eye(1 + free_count)  # the coefficients of 1, and of each free number
    zero = 0 * one
    fixed_levels = {W2: zero, W1: (market.w1 - market.w2) * one}

    def new_level(zone: Level) -> Array:
        """The height of `zone` above w2. A free zone takes a free number that is not yet in use."""
        return free_numbers.pop() if zone.is_free else fixed_levels[zone]

    delivery_level = new_level(shape.start)
    time, level = zero, delivery_level
    spans = []
    for move, next_zone in shape.legs:
        if move is STAY:  # its length is a free number of its own
            next_level, length = level, free_numbers.pop()
        else:
            next_level = delivery_level if move is WAIT else new_level(next_zone)
            length = (next_level - level) / _slope(market, move)
        spans.append(_Span(time, length, level, next_level))
        time, level = time + length, next_level
    return spans


def _slope(market: Market, move: Move) -> float:
    """By how much the full cost changes in a week, in any `move` but STAY."""
    return market.h_c if move in (RISE, EARLY) else -market.s


def _part_up_to_w2(
    market: Market, span: _Span, move: Move, zone: Level, next_zone: Level
) -> _Span | None:
    """The part of a leg's `span` in which the full cost is at most w2, or None if there is none.

    The leg makes its `move` from `zone` to `next_zone`.
    """
    if max(zone, next_zone) <= W2:
        return span
    at_w2 = np.zeros(len(span.first_level))  # levels are measured from w2
    if zone is LOW:  # the leg rises through w2
        weeks_below = -span.first_level / _slope(market, move)
        return _Span(span.start, weeks_below, span.first_level, at_w2)
    if next_zone is LOW:  # the leg falls through w2
        weeks_below = span.last_level / _slope(market, move)
        return _Span(span.start + span.length - weeks_below, weeks_below, at_w2, span.last_level)
    return None


def _net_price(market: Market, part: _Span, move: Move, delivery_level: Array) -> Array:
    """The average price that the buyers in `part` of a leg pay, minus w2 and the shop's holding.

    A level is a full cost minus w2. `delivery_level` is the price on delivery day, minus w2.
    """
    if move is EARLY:  # they all buy at the start
        return part.first_level - market.h_f * part.start
    if move is WAIT:  # they all buy from the next delivery
        return delivery_level
    middle_time = part.start + part.length / 2  # when the average customer buys
    middle_level: Array = (part.first_level + part.last_level) / 2
    return middle_level - market.h_f * middle_time


def _stationary_point(profit: Array, cycle: Array) -> Array | None:
    """The z = (1, x) at which (z·profit·z)/(cycle·z) is stationary, if there is one.

    At the best profit rate V, the amount profit − V·cycle is stationary, and it is zero. The first
    condition makes x linear in V. The second is then a quadratic equation for V.

    Args:
        profit: the symmetric matrix of a cycle's profit.
        cycle: the coefficients of the cycle's length.
    """
    # A cycle's profit is constant + 2·linear·x + x·square·x. Its length is cycle[0] + cycle[1:]·x.
    constant, linear, square = profit[0, 0], profit[0, 1:], profit[1:, 1:]
    try:
        solved = np.linalg.solve(square, np.array([-linear, cycle[1:] / 2]).T)
    except np.linalg.LinAlgError:
        return None
    x_at_zero, x_per_rate = solved.T  # x = x_at_zero + V·x_per_rate

    # With that x, profit − V·cycle equals a·V² + b·V + c, and its slope in V is minus the cycle's
    # length. A length is positive, so the right root is the one with the slope −√discriminant.
    a = -float(cycle[1:] @ x_per_rate) / 2
    b = -float(cycle[0] + cycle[1:] @ x_at_zero)
    c = float(constant + linear @ x_at_zero)
    discriminant = b * b - 4 * a * c
    if not 0 < discriminant < math.inf or (a == 0 and b >= 0):
        return None
    length = math.sqrt(discriminant)
    # These two forms of the quadratic formula never subtract nearly equal numbers.
    rate = 2 * c / (length - b) if b <= 0 else -(length + b) / (2 * a)
    return np.concatenate([[1], x_at_zero + rate * x_per_rate])
