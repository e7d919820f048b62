"""Families 1 to 5: sell only at deliveries, or all the time (Section 3 of the paper).

In each function, `m` is the market. "Figure" refers to the paper's figures. A cycle lasts T weeks,
and V is the profit a week. `balance(a, b)` gives the T at which a·T + b/T is least, and that cost.

A gap is a period in which the shop is closed. At the price p, Δ1 = (w1 − p)/σ is the longest gap
that loses no customer of type 1, and Δ2 is the same for type 2. Their difference is δ. A gap of
length Δ1 loses e = λ2·δ customers of type 2.
"""

from ..model.arithmetic import Numbers
from .formula import Formula, Symbols, balance


def v1(m: Symbols) -> Formula:
    """Sell on delivery day, to type 1 only (Figure 2).

    The cycle is T = Δ1, and V = λ1(w1 − c) − 2√(λ1σA).
    """
    m.need_type1()
    T, cost = balance(m.lam1 * m.sigma, m.A)
    price = m.price_for(m.w1, T)

    too_high_for_type2 = m.delta >= T  # the price w1 − σT is then at least w2
    no_type2_to_keep_out = (m.lam2 == 0) & (price > m.c)
    m.need(
        too_high_for_type2 | no_type2_to_keep_out,
        "its price would fall below w2, so type 2 would buy too",
    )
    profit_rate = m.lam1 * (m.w1 - m.c) - cost
    return Formula(profit_rate, price, continuous=0.0, gap=T, k=1)


def v2(m: Symbols) -> Formula:
    """Sell on delivery day, to everyone (Figure 3).

    The cycle is T = Δ2, and V = λ(w2 − c) − 2√(λσA).
    """
    m.need_customers()
    T, cost = balance(m.lam * m.sigma, m.A)
    price = m.price_for(m.w2, T)
    m.need_above_cost(price)
    profit_rate = m.lam * (m.w2 - m.c) - cost
    return Formula(profit_rate, price, continuous=0.0, gap=T, k=1)


def v3(m: Symbols) -> Formula:
    """Sell on delivery day, to all of type 1 and some of type 2 (Figure 4).

    The cycle is T = Δ1, and V = λ(w1 − c) + λ2(w1 − w2) − 2√(λ(σA + λ2(w1 − c)(w1 − w2))).
    """
    return only_gaps(m, k=1)


def only_gaps(m: Symbols, k: Numbers) -> Formula:
    """Never stay open, and have k gaps of length Δ1 at a price below w2.

    With gaps of x weeks, a unit costs σx in discount, and is held for (k − 1)x/2 weeks on average.
    Together that costs σk·x, where σk = σ + h_f(k − 1)/2. Each gap also costs K = e(w1 − c) + A/k:
    the margin on its lost customers, and its share of the order cost.

    At the best x, V = λ(w1 − c) + e·σk − 2√(λ·σk·K).

    Args:
        m: the market.
        k: the number of gaps. One gap gives family 3, and more give family 12.
    """
    m.need_two_values()
    margin = m.w1 - m.c
    sigma_k = m.sigma + m.h_f * (k - 1) / 2
    K = m.e * margin + m.A / k
    gap, cost = balance(m.lam * sigma_k, K)
    price = m.price_for(m.w1, gap)
    m.need_above_cost(price)
    m.need_below_w2(gap)
    profit_rate = m.lam * margin + m.e * sigma_k - cost
    return Formula(profit_rate, price, continuous=0.0, gap=gap, k=k)


def v4(m: Symbols) -> Formula:
    """Stay open, and sell to type 1 only (Figure 5).

    The price is w1, and V = λ1(w1 − c) − √(2λ1·h_f·A).
    """
    m.need_type1()
    m.need((m.w1 > m.w2) | (m.lam2 == 0), "w1 = w2, so type 2 buys whenever type 1 does")
    return _always_open(m, price=m.w1, rate=m.lam1)


def v5(m: Symbols) -> Formula:
    """Stay open, and sell to everyone (Figure 6).

    The price is w2, and V = λ(w2 − c) − √(2λ·h_f·A).
    """
    m.need_customers()
    return _always_open(m, price=m.w2, rate=m.lam)


def _always_open(m: Symbols, price: Numbers, rate: Numbers) -> Formula:
    """The economic order quantity (EOQ) policy, for `rate` units a week at `price`."""
    T, cost = balance(rate * m.h_f / 2, m.A)
    profit_rate = rate * (price - m.c) - cost
    return Formula(profit_rate, price, continuous=T, gap=0.0, k=0)
