"""Families 6, 7, 8, 10 and 11: sell until the inventory runs out, then close (Section 4).

In each function, `m` is the market. "Figure" refers to the paper's figures. A cycle lasts T weeks,
and V is the profit a week. The shop is open for the share r of its cycle, and g is the
`cost_factor` of that share. The closed period is called the gap.

At the price p, Δ1 = (w1 − p)/σ is the longest gap that loses no customer of type 1, and Δ2 is the
same for type 2. Their difference is δ. A gap of length Δ1 loses e = λ2·δ customers of type 2.
"""

from ..model.arithmetic import Numbers
from .formula import Formula, Missing, Symbols, balance
from .multi_gap import open_then_gaps


def v6(m: Symbols) -> Formula:
    """The family of Figure 7, which exists in no market.

    Its formula needs a negative coefficient α1 (see `paper.figure7`). That forces p > w2, although
    the formula assumes that p < w2.
    """
    reason = "its formula gives a saddle (not a peak), a price above w2 and a loss, in every market"
    raise Missing(reason)


def v7(m: Symbols) -> Formula:
    """Sell at the price w2, and close for one gap of length Δ1 (Figure 8)."""
    return open_then_gaps(m, k=1)


def v8(m: Symbols) -> Formula:
    """Sell to type 1 only, at a price above w2, and close for a gap of length Δ1 (Figure 9).

    V = λ1(w1 − c) − 2√(λ1·g·A).
    """
    m.need_type1()
    formula = _nobody_lost(m, w=m.w1, rate=m.lam1)

    too_high_for_type2 = formula.gap < m.delta  # the price w1 − σ·gap is then above w2
    no_type2_to_keep_out = (m.lam2 == 0) & (formula.price > m.c)
    m.need(
        too_high_for_type2 | no_type2_to_keep_out,
        "its price would not be above w2, so type 2 would buy too",
    )
    return formula


def v10(m: Symbols) -> Formula:
    """Sell to everyone, and close for a gap of length Δ2. This family is not in the paper.

    V = λ(w2 − c) − 2√(λgA).
    """
    m.need_customers()
    formula = _nobody_lost(m, w=m.w2, rate=m.lam)
    m.need_above_cost(formula.price)
    return formula


def v11(m: Symbols) -> Formula:
    """Sell below w2, and close for a gap of length Δ1. This family is not in the paper.

    The gap loses e customers of type 2, so a cycle sells the demand of only T′ = T − e/λ weeks. The
    shop is open for r·T′ weeks, and each unit earns w1 − c − g·T′ − σe/λ.

    In the cycle's profit, the terms without T act like an order cost of
    K = A + e(w1 − c) − (σ − g)e²/λ. So V = λ(w1 − c) + e(2g − σ) − 2√(λgK).
    """
    m.need_two_values()
    r, g = _best_open_share(m)
    margin = m.w1 - m.c
    K = m.A + m.e * margin - (m.sigma - g) * m.e**2 / m.lam
    T, cost = balance(m.lam * g, K)

    continuous = r * (T - m.e / m.lam)
    gap = T - continuous
    price = m.price_for(m.w1, gap)
    m.need_below_w2(gap)
    m.need_above_cost(price)
    profit_rate = m.lam * margin + m.e * (2 * g - m.sigma) - cost
    return Formula(profit_rate, price, continuous, gap, k=1)


def cost_factor(r: Numbers, h_f: Numbers, sigma: Numbers, beta: Numbers) -> Numbers:
    """g(r). In a cycle of T weeks, the discount and the holding cost the shop g·T for each unit.

    This is an average over all the units sold, if no customer is lost. The gap lasts (1 − r)T
    weeks, and needs a discount of σ(1 − r)T. The units are held for three different times:

    - The share r is sold while the shop is open, after rT/2 weeks on average.
    - The share β(1 − r) is sold to early buyers at closing time, after rT weeks.
    - The rest is sold to late buyers straight from the next delivery, and is never held.

    Args:
        r: the share of the cycle for which the shop is open.
        h_f: what the shop pays to hold one unit for a week.
        sigma: the discount that each week of a gap needs.
        beta: the share of a gap's buyers who buy early.
    """
    closed_share = 1 - r
    discount = sigma * closed_share
    # Each of these two is a share of the units times how long they are held, in multiples of rT.
    held_for_open_sales = r / 2
    held_for_early_buyers = beta * closed_share
    holding = h_f * r * (held_for_open_sales + held_for_early_buyers)
    return discount + holding


def interior_share(h_f: Numbers, h_c: Numbers, s: Numbers) -> Numbers:
    """The share r of the cycle for which the shop is open when `cost_factor` has a slope of zero.

    That is at r = (σ − h_f·β)/(h_f(1 − 2β)). Putting in σ = h_c·s/(h_c + s) and
    β = s/(h_c + s) gives the formula below.

    Args:
        h_f: the shop's holding cost.
        h_c: the customer's holding cost.
        s: the customer's waiting cost.
    """
    return s * (h_c - h_f) / (h_f * (h_c - s))


def _best_open_share(m: Symbols) -> tuple[Numbers, Numbers]:
    """The best r and its g. The minimum of g lies between 0 and 1 exactly when s < h_f < h_c."""
    m.need((m.s < m.h_f) & (m.h_f < m.h_c), "closing part of the time needs s < h_f < h_c")
    r = interior_share(m.h_f, m.h_c, m.s)
    g = cost_factor(r, m.h_f, m.sigma, m.beta)
    return r, g


def _nobody_lost(m: Symbols, w: Numbers, rate: Numbers) -> Formula:
    """The best policy that serves all the `rate` customers a week who would pay `w` or more."""
    r, g = _best_open_share(m)
    T, cost = balance(rate * g, m.A)
    gap = (1 - r) * T
    price = m.price_for(w, gap)
    profit_rate = rate * (w - m.c) - cost
    return Formula(profit_rate, price, continuous=r * T, gap=gap, k=1)
