"""Partial optima: the best value of one decision while the others are held fixed.

A cycle is an open period, and then one or more gaps, in which the shop is closed. At the price
w − σx, a gap of x weeks loses no customer who would pay w. The share β of its buyers buy early, at
its start. The shop pays c for a unit, h_f to hold it for a week, and A for a delivery.
In a two-type market, type 1 would pay w1 and type 2 only w2. They arrive at rates lam1 and lam2.
"""

import numpy as np

from ..model.arithmetic import Array
from ..model.market import AnyMarket, Market
from ..model.profit import demand, gap_sales, profit_rate


def best_stretch(at_zero: Array, slope: Array, bend: Array, closed: Array) -> Array:
    """The length t ≥ 0 of the open period that gives the highest profit per week.

    A cycle's profit is at_zero + slope·t − bend·t², and its length is t + closed.

    Args:
        at_zero: the cycle's profit with no open period.
        slope: how fast that profit grows with the open period at first.
        bend: how strongly the holding cost bends it down. It must be positive.
        closed: the total length of the gaps.
    """
    # Put t = T − closed into the cycle's profit, and divide by T. This gives the profit a week:
    # a constant − bend·(T + squared_cycle/T). It is highest where T² equals squared_cycle.
    squared_cycle = closed**2 + (slope * closed - at_zero) / bend
    cycle = np.sqrt(np.maximum(squared_cycle, 0))
    return np.maximum(cycle - closed, 0)


def best_continuous(market: AnyMarket, price: Array, gap: Array) -> Array:
    """The best length of the open period before one gap. It is 0 if nobody would buy.

    Args:
        market: the customers and the costs.
        price: the shop's price.
        gap: the length of the gap.
    """
    margin = price - market.c
    sales_rate = demand(market, price)
    sold_in_gap = gap_sales(market, price, gap)

    # With t weeks open, a cycle earns at_zero + slope·t − bend·t². The units of the gap's early
    # buyers are held for t weeks, and those sold while open for t/2 weeks on average.
    at_zero = margin * sold_in_gap - market.A
    slope = margin * sales_rate - market.h_f * market.beta * sold_in_gap
    # With no buyers, an infinite bend gives the length 0 and avoids a division by zero.
    bend = np.where(sales_rate > 0, market.h_f * sales_rate / 2, np.inf)
    return best_stretch(at_zero, slope, bend, closed=gap)


def profit_at_best_price(m: Market, continuous: Array, gap: Array) -> Array:
    """The profit rate of an open period and one gap, at the best price that keeps all of type 1.

    That price is w1 − σx, w2 or w2 − σx, or else the interior price of Section 4.1.

    Args:
        m: a two-type market.
        continuous: the length of the open period.
        gap: the length x of the gap.
    """
    keeps_type1 = m.w1 - m.sigma * gap
    sells_to_type2 = np.minimum(keeps_type1, m.w2)
    keeps_everyone = m.w2 - m.sigma * gap
    prices = [keeps_type1, sells_to_type2, keeps_everyone]
    if m.lam2:
        # The interior price holds only in the range where the gap keeps part of type 2.
        interior = _interior_price(m, continuous, gap)
        prices.append(np.clip(interior, keeps_everyone, sells_to_type2))

    one_gap = [(gap, 1)]  # (length, count)
    rates = [profit_rate(m, price, continuous, runs=one_gap) for price in prices]
    return np.array(rates).max(axis=0)


def _interior_price(m: Market, continuous: Array, gap: Array) -> Array:
    """The price at which profit peaks if the gap keeps all of type 1 and part of type 2.

    Profit is then a parabola in the price. Its peak is half-way between two prices: w2 +
    σ·fixed_sales, at which sales would fall to zero, and c + holding_per_gap_sale, which is what
    one more sale in the gap costs.
    """
    # The sales that do not depend on the price, counted in weeks of type 2's demand.
    fixed_sales = m.lam1 / m.lam2 * (continuous + gap) + continuous
    holding_per_gap_sale = m.h_f * m.beta * continuous
    return (fixed_sales * m.sigma + m.w2 + m.c + holding_per_gap_sale) / 2
