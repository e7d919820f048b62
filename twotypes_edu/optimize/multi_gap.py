"""Families 9 and 12: several equal gaps (Section 8), with the best k found without a cap.

In both, the feasible k form an interval on which V(k) has at most one interior peak. So the best
whole k is an end of the interval or a neighbour of the peak: four values to compare.
"""

from collections.abc import Callable

import numpy as np

from ..model.parameters import Numbers
from .formula import Formula, Symbols, balance, pick
from .simple import only_gaps

_INSIDE = 1 - 1e-12  # keeps a k computed from a root on the feasible side of it


def open_then_gaps(m: Symbols, k: Numbers) -> Formula:
    """Figure 10. p = w2, an open stretch, then k gaps of length Δ1 = δ: V = E − 2√(BC)."""
    linear, square = _coefficients_of_c(m)
    E = m.lam * (m.w2 - m.c) + m.h_f * m.delta * (m.lam2 * k + m.lam1 * (1 - m.beta))
    T, cost = balance(m.h_f * m.lam / 2, m.A + k * (linear + square * k))
    continuous = T - k * m.delta
    fits = continuous > 0, "the best cycle is too short for its gaps and an open stretch"
    return Formula(E - cost, m.w2, continuous, m.delta, k, [m.has_type1, m.types_differ, fits])


def _coefficients_of_c(m: Symbols) -> tuple[Numbers, Numbers]:
    """Figure 10's C is A + linear·k + square·k²."""
    half = m.h_f * m.delta**2 / 2
    return m.e * (m.w2 - m.c) - half * m.lam1 * (2 * m.beta - 1), half * m.lam2


def v9(m: Symbols) -> Formula:
    """Figure 10 at its best k ≥ 2. The root of a quadratic in k is convex or concave throughout."""
    linear, square = _coefficients_of_c(m)
    most = _positive_root(m.h_f * m.lam1 * m.delta**2 / 2, -linear, m.A)  # where T = kδ
    peak = (np.sqrt((4 * square * m.A - linear**2) * m.lam2 / m.lam1) - linear) / (2 * square)
    return _best_k(m, open_then_gaps, 2.0, most, peak)


def v12(m: Symbols) -> Formula:
    """Not in the paper. No open stretch, and the best k ≥ 2 gaps of length Δ1, at p < w2."""
    margin = m.w1 - m.c

    def k_at(gap: Numbers) -> Numbers:  # the best gap shrinks as k grows; this inverts that
        weight = m.lam * gap**2
        linear = weight * (m.sigma - m.h_f / 2) - m.e * margin
        return _positive_root(weight * m.h_f / 2, linear, m.A)

    fewest = np.fmax(np.floor(k_at(margin / m.sigma) / _INSIDE) + 1, 2)  # where p = c
    return _best_k(m, only_gaps, fewest, k_at(m.delta), _peak_of_v12(m))


def _peak_of_v12(m: Symbols) -> Numbers:
    """The real k at the interior peak, or NaN if there is none.

    Let z = λ − e/x be the units sold a week, and a = σ − h_f/2. With k chosen best for x,
    dV/dz = w1 − c − aλx²/e − √(A·h_f/2z). For a > 0 this is concave in z, so Newton's method
    falls steadily to its larger root, the peak. For a ≤ 0, V is convex in z and has no peak.
    """
    margin, holding = m.w1 - m.c, m.A * m.h_f / 2
    weight = (m.sigma - m.h_f / 2) * m.lam * m.e
    weight = pick(weight > 0, weight, np.nan)
    lost = np.sqrt(weight / (margin - np.sqrt(holding / m.lam)))  # λ − z, started on the safe side
    for _ in range(60):
        z = m.lam - lost
        storing, discounting = np.sqrt(holding / z), weight / lost**2
        curvature = 2 * discounting / lost - storing / (2 * z)
        step = pick(curvature > 0, (storing + discounting - margin) / curvature, np.nan)
        lost = lost + step
        if not (step > 1e-10 * lost).any():
            break
    return np.sqrt(2 * m.A / (m.h_f * (m.lam - lost))) * lost / m.e


def _positive_root(a: Numbers, b: Numbers, c: Numbers) -> Numbers:
    """The positive k with a·k² + b·k = c, for a, c > 0, free of cancellation."""
    spread = np.hypot(b, 2 * np.sqrt(a * c)) + abs(b)
    return pick(b > 0, 2 * c / spread, spread / (2 * a))


def _best_k(
    m: Symbols,
    formula: Callable[[Symbols, Numbers], Formula],
    fewest: Numbers,
    most: Numbers,
    peak: Numbers,
) -> Formula:
    most = np.fmax(np.floor(most * _INSIDE), fewest)
    near = np.fmin(np.fmax(np.floor(peak), fewest), most)
    best_k, best = fewest, formula(m, fewest).value
    for k in (near, near + 1, most):
        value = formula(m, k).value
        better = value > best
        best_k, best = pick(better, k, best_k), pick(better, value, best)
    return formula(m, best_k)
