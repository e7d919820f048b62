"""Families 9 and 12: several equal gaps (Section 8), with no limit on their number k.

In both families, the feasible k form an interval, and V(k) has at most one peak inside it. So the
best whole k is an end of the interval or a neighbour of the peak. That leaves four k to compare.

In each function, `m` is the market. "Figure" refers to the paper's figures. A gap is a period in
which the shop is closed. T is the cycle's length, and V is the profit a week. Family 9 has an open
period before its gaps, and family 12 has none. The share β of a gap's buyers buy early, at its
start, and the rest buy late, at its end.

Each gap here has the length Δ1 = (w1 − p)/σ, the longest that loses no customer of type 1 at the
price p. At p = w2 that length is δ. Each such gap loses e = λ2·δ customers of type 2.
"""

from collections.abc import Callable
from math import inf, nan
from typing import Any

from ..model.arithmetic import Numbers, anywhere, larger, pick, root, smaller, whole
from .formula import Formula, Symbols, balance
from .simple import only_gaps

# A limit on k is the root of an equation. This factor moves it just inside the feasible interval.
_JUST_BELOW_ONE = 1 - 1e-12
_MOST_NEWTON_STEPS = 60


def open_then_gaps(m: Symbols, k: Numbers) -> Formula:
    """Sell at the price w2 for an open period, then have k gaps of length Δ1 = δ (Figure 10).

    A cycle's profit is ET − BT² − C, so the best profit rate is V = E − 2√(BC). E is the weekly
    margin if everyone bought, plus the holding that the gaps save. BT² is the holding cost of a
    shop that never closes. C is the order cost, plus the gaps' effects that do not depend on T.

    Args:
        m: the market.
        k: the number of gaps. One gap gives family 7, and more give family 9.
    """
    m.need_two_values()
    linear, square = _coefficients_of_c(m)
    # The shop holds nothing for the lost customers of type 2, or for the last gap's late buyers.
    holding_saved = m.h_f * m.delta * (m.lam2 * k + m.lam1 * (1 - m.beta))
    E = m.lam * (m.w2 - m.c) + holding_saved
    B = m.h_f * m.lam / 2
    C = m.A + k * (linear + square * k)
    T, cost = balance(B, C)

    continuous = T - k * m.delta
    m.need(continuous > 0, "the best cycle is too short for its gaps and an open period")
    return Formula(profit_rate=E - cost, price=m.w2, continuous=continuous, gap=m.delta, k=k)


def _coefficients_of_c(m: Symbols) -> tuple[Numbers, Numbers]:
    """The coefficients `linear` and `square` in Figure 10's C = A + linear·k + square·k².

    C is the part of a cycle's cost that does not depend on T, for an open period and k gaps.
    """
    holding = m.h_f * m.delta**2 / 2  # for one unit a week, sold evenly during δ weeks
    lost_margin = m.e * (m.w2 - m.c)
    # On average, type 1 buys (2β − 1)·δ/2 weeks before the middle of a gap.
    saved_by_early_sales = holding * m.lam1 * (2 * m.beta - 1)
    linear = lost_margin - saved_by_early_sales
    # The gaps lose k·λ2·δ sales of type 2, and the profit's term in T credits each with T weeks of
    # saved holding. On average that is kδ/2 weeks too much, which square·k² takes back.
    square = holding * m.lam2
    return linear, square


def v9(m: Symbols) -> Formula:
    """An open period and then the best number k ≥ 2 of gaps, at the price w2 (Figure 10).

    As in `open_then_gaps`, V = E − 2√(BC). E is linear in k, and C = A + linear·k + square·k².
    The square root of C is convex for all k or concave for all k, so V has at most one peak.
    """
    m.need_two_values()
    linear, square = _coefficients_of_c(m)
    # With this many gaps, the best cycle √(C/B) equals kδ, so that no open period is left.
    most_gaps = _positive_root(a=m.h_f * m.lam1 * m.delta**2 / 2, b=-linear, equals=m.A)
    # At the peak, dV/dk = 0 gives (dC/dk)² = 4·square·C·λ2/λ. For every k, it is also true that
    # (dC/dk)² = 4·square·(C − A) + linear². Eliminating C leaves the slope dC/dk at the peak.
    slope_at_peak = root((4 * square * m.A - linear * linear) * m.lam2 / m.lam1)
    peak = (slope_at_peak - linear) / _if_positive(2 * square)  # dC/dk = linear + 2·square·k
    return _at_best_k(m, open_then_gaps, fewest=2.0, most=most_gaps, peak=peak)


def v9_at_best_k(m: Symbols) -> Formula:
    """The paper's V9 at its best k ≥ 1. This is the better of family 7 (k = 1) and family 9.

    Where neither family exists, the profit rate is −∞ and k is NaN.

    Args:
        m: one market, from `solver.symbols`, or many markets, as a `many.ManyMarkets`.
    """
    one_gap = m.attempt(open_then_gaps, k=1)
    several_gaps = m.attempt(v9)
    if one_gap.reason and several_gaps.reason:  # each has a reason why it does not exist
        return one_gap
    several_win = several_gaps.profit_rate > one_gap.profit_rate
    profit_rate = pick(several_win, several_gaps.profit_rate, one_gap.profit_rate)
    continuous = pick(several_win, several_gaps.continuous, one_gap.continuous)
    k = pick(several_win, several_gaps.k, 1)
    exists = profit_rate > -inf
    return Formula(profit_rate, m.w2, continuous, gap=m.delta, k=pick(exists, k, nan))


def v12(m: Symbols) -> Formula:
    """No open period, and the best number k ≥ 2 of gaps of length Δ1, at a price below w2.

    This family is not in the paper.
    """
    m.need_two_values()
    m.need_above_cost(m.w1)
    # More gaps make each gap shorter, and so the price higher. It must lie between c and w2.
    gap_at_w2 = m.delta  # the length of a gap when the price is w2
    return _at_best_k(
        m,
        only_gaps,
        fewest=_fewest_above_cost(m),
        most=_k_for_gap(m, gap_at_w2),
        peak=_peak_of_v12(m),
    )


def _fewest_above_cost(m: Symbols) -> Numbers:
    """The lowest whole k ≥ 2 at which family 12's price is above the unit cost."""
    gap_at_unit_cost = (m.w1 - m.c) / m.sigma  # the price w1 − σ·gap is then c
    k_at_unit_cost = _k_for_gap(m, gap_at_unit_cost)
    just_above = k_at_unit_cost / _JUST_BELOW_ONE  # a margin for rounding errors
    return larger(whole(just_above) + 1, 2.0)


def _k_for_gap(m: Symbols, gap: Numbers) -> Numbers:
    """The real number k of gaps for which family 12's best gap has the length `gap`.

    The best length x satisfies λx²(σ + h_f(k − 1)/2) = e(w1 − c) + A/k, as `only_gaps` shows.
    Multiplied by k, that is a quadratic equation for k.
    """
    lam_x_squared = m.lam * gap**2
    square = lam_x_squared * m.h_f / 2
    linear = lam_x_squared * (m.sigma - m.h_f / 2) - m.e * (m.w1 - m.c)
    return _positive_root(a=square, b=linear, equals=m.A)


def _peak_of_v12(m: Symbols) -> Numbers:
    """The real k at which family 12's profit rate has its peak, or NaN if it has none.

    Gaps of length x lose e/x customers a week, and the shop sells z = λ − e/x. With the best k for
    each x, and with a = σ − h_f/2, the profit rate is

        V = (w1 − c − a·x)·z − √(2A·h_f·z), with the slope dV/dz = w1 − c − aλx²/e − √(A·h_f/2z).

    For a > 0 the slope is concave in z, so Newton's method falls steadily to its larger root, which
    is the peak. For a ≤ 0, V is convex in z and has no peak.
    """
    margin = m.w1 - m.c
    half_A_h = m.A * m.h_f / 2
    a_lam_e = _if_positive((m.sigma - m.h_f / 2) * m.lam * m.e)

    # Newton's method works on `lost`, which is λ − z. The first guess solves dV/dz = 0 with λ in
    # place of z under the root. That puts z above the peak.
    lost = root(a_lam_e / _if_positive(margin - root(half_A_h / m.lam)))
    for _ in range(_MOST_NEWTON_STEPS):
        sold = _if_positive(m.lam - lost)  # z
        stock_term = root(half_A_h / sold)  # √(A·h_f/2z)
        gap_term = a_lam_e / (lost * lost)  # aλx²/e, since x = e/lost
        curvature = 2 * gap_term / lost - stock_term / (2 * sold)  # −d²V/dz²
        step = (stock_term + gap_term - margin) / _if_positive(curvature)
        lost = lost + step  # z falls by this step
        if not anywhere(step > 1e-10 * lost):
            break

    sold = m.lam - lost
    cycle = root(2 * m.A / _if_positive(m.h_f * sold))  # the cycle of the economic order quantity
    return cycle * lost / _if_positive(m.e)  # each of a cycle's k gaps loses e customers


def _if_positive(x: Numbers) -> Numbers:
    """`x` if it is positive, and otherwise NaN. Any result that is calculated from NaN is NaN."""
    return pick(x > 0, x, nan)


def _positive_root(a: Numbers, b: Numbers, equals: Numbers) -> Numbers:
    """The positive k with a·k² + b·k = `equals`. Both `a` and `equals` must be positive."""
    # b² could overflow, so √(b² + 4a·equals) is found as the absolute value of a complex number.
    complex_number: Any = b + 2j * root(a * equals)
    root_of_discriminant = abs(complex_number)
    # Each sign of b has a form of the quadratic formula that only adds, and so loses no digits.
    total = root_of_discriminant + abs(b)
    return pick(b > 0, 2 * equals / total, total / (2 * a))


def _at_best_k(
    m: Symbols,
    formula: Callable[[Symbols, Numbers], Formula],
    fewest: Numbers,
    most: Numbers,
    peak: Numbers,
) -> Formula:
    """A formula at its best whole number of gaps.

    That number is the lowest k, the highest k, or one of the two next to the peak.

    Args:
        m: the market.
        formula: gives the best policy with k gaps.
        fewest: the lowest feasible k, which is a whole number.
        most: the real number that k must stay below.
        peak: the real k at which the profit rate has its peak, or NaN if it has none.
    """
    just_below_most = most * _JUST_BELOW_ONE
    # `whole` rounds down. If there is no peak, `larger` gives `fewest` in place of NaN.
    most_whole = larger(whole(just_below_most), fewest)
    below_peak = smaller(larger(whole(peak), fewest), most_whole)

    best_k = fewest
    best_rate = m.attempt(formula, fewest).profit_rate
    for k in (below_peak, below_peak + 1, most_whole):
        rate = m.attempt(formula, k).profit_rate
        is_better = rate > best_rate
        best_k = pick(is_better, k, best_k)
        best_rate = pick(is_better, rate, best_rate)
    return formula(m, best_k)
