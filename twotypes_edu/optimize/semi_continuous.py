"""Families 6, 7, 8, 10 and 11: sell until the shelf is empty, then close (Section 4)."""

from ..model.arithmetic import Numbers
from .formula import Formula, Missing, Symbols, balance
from .multi_gap import open_then_gaps


def v6(m: Symbols) -> Formula:
    """Figure 7. It needs α1 < 0, which forces p > w2, against its own assumption that p < w2."""
    reason = "its formula gives a saddle (not a peak), a price above w2 and a loss, in every market"
    raise Missing(reason)


def v7(m: Symbols) -> Formula:
    """Figure 8. p = w2 and one gap of length Δ1: the formula of family 9 with k = 1."""
    return open_then_gaps(m, 1)


def v8(m: Symbols) -> Formula:
    """Figure 9. V = λ1(w1 − c) − 2√(λ1·g·A), at a price above w2."""
    m.need_type1()
    formula = _nobody_lost(m, m.w1, m.lam1)
    alone = (formula.gap < m.delta) | ((m.lam2 == 0) & (formula.price > m.c))
    m.need(alone, "its price would not be above w2, so type 2 would buy too")
    return formula


def v10(m: Symbols) -> Formula:
    """Not in the paper. V = λ(w2 − c) − 2√(λgA), with a gap of length Δ2."""
    m.need_customers()
    formula = _nobody_lost(m, m.w2, m.lam)
    m.need_above_cost(formula.price)
    return formula


def v11(m: Symbols) -> Formula:
    """Not in the paper. A gap of length Δ1 at a price below w2, which loses some of type 2.

    With K = A + e(w1 − c) − (σ − g)e²/λ, V = λ(w1 − c) + e(2g − σ) − 2√(λgK).
    """
    m.need_two_values()
    r, g = _open_share(m)
    margin = m.w1 - m.c
    T, cost = balance(m.lam * g, m.A + m.e * margin - (m.sigma - g) * m.e**2 / m.lam)
    continuous = r * (T - m.e / m.lam)
    gap = T - continuous
    price = m.price_for(m.w1, gap)
    m.need_below_w2(gap)
    m.need_above_cost(price)
    profit = m.lam * margin + m.e * (2 * g - m.sigma) - cost
    return Formula(profit, price, continuous, gap, k=1)


def cost_factor(r: Numbers, h_f: Numbers, sigma: Numbers, beta: Numbers) -> Numbers:
    """g(r): discount plus holding cost per unit and week of cycle, if the share r is open."""
    return sigma * (1 - r) + h_f * r * (r / 2 + beta * (1 - r))


def interior_share(h_f: Numbers, h_c: Numbers, s: Numbers) -> Numbers:
    """The r at which g is flat: (σ − h_f·β)/(h_f(1 − 2β)), written without σ and β."""
    return s * (h_c - h_f) / (h_f * (h_c - s))


def _open_share(m: Symbols) -> tuple[Numbers, Numbers]:
    """The best r and its g. They are an interior minimum exactly when s < h_f < h_c."""
    m.need((m.s < m.h_f) & (m.h_f < m.h_c), "closing part of the time needs s < h_f < h_c")
    r = interior_share(m.h_f, m.h_c, m.s)
    return r, cost_factor(r, m.h_f, m.sigma, m.beta)


def _nobody_lost(m: Symbols, w: Numbers, rate: Numbers) -> Formula:
    r, g = _open_share(m)
    T, cost = balance(rate * g, m.A)
    gap = (1 - r) * T
    return Formula(rate * (w - m.c) - cost, m.price_for(w, gap), r * T, gap, k=1)
