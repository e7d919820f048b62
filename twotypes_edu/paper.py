"""What the working paper prints, kept apart from what the library computes.

S. Anily and R. Hassin, Optimal pricing and replenishment policy in a market with two types of
customers who hold inventory, Tel Aviv University Working Paper 4/2010.

V1 to V9 are the paper's nine families, or shapes, of policy. V9 is an open period followed by k
gaps, which are closed periods. The early share β is the share of a gap's buyers who buy early.
A gap of x weeks needs a discount of σx to keep all its buyers. `Market` explains the other symbols.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from . import presets
from .model.display import Table, counted
from .model.market import Market
from .model.parameters import InvalidValue
from .optimize.families import FAMILIES, PAPER
from .optimize.solver import candidate

__all__ = ["figure7", "table1", "table1_beta"]


class PrintedRow(NamedTuple):
    """A row of Table 1: an early share, and V9's profit there with 1 to 7 gaps."""

    beta: float
    profits: tuple[float, ...]


# Each row stands under its best number of gaps. The paper prints a negative profit as 0.
PRINTED = {
    1: PrintedRow(0.500, (5.077, 4.940, 4.705, 4.373, 3.948, 3.433, 2.830)),
    2: PrintedRow(0.605, (3.730, 3.730, 3.630, 3.430, 3.136, 2.747, 2.268)),
    3: PrintedRow(0.682, (2.729, 2.831, 2.831, 2.731, 2.534, 2.241, 1.855)),
    4: PrintedRow(0.761, (1.722, 1.928, 2.030, 2.030, 1.930, 1.733, 1.442)),
    5: PrintedRow(0.839, (0.708, 1.017, 1.222, 1.323, 1.323, 1.224, 1.028)),
    6: PrintedRow(0.919, (0, 0.101, 0.409, 0.613, 0.714, 0.714, 0.615)),
    7: PrintedRow(0.999, (0, 0, 0, 0, 0.101, 0.202, 0.202)),
}
GAP_COUNTS = range(1, 8)  # the columns of Table 1


def _v9_profit(beta: float, k: int) -> float:
    """V9's profit with `k` gaps, in the market of Table 1 at the early share `beta`."""
    best = candidate(presets.table1(beta), number=9, k=k)
    return best.profit_rate or 0.0  # the profit is None if no such policy exists


def table1_beta(k: int) -> float:
    """The least β ≥ ½ at which `k` gaps are best within V9, in the market of Table 1.

    Args:
        k: a number of gaps, from 1 to 7.
    """
    if k not in PRINTED:
        raise InvalidValue(f"k must be a row of Table 1, 1 to {len(PRINTED)}, not {k!r}.")
    if k == 1:
        return 0.5

    # Halve the range again and again, to find where k gaps overtake k − 1 gaps.
    low, high = 0.5, 1.0
    while high - low > 1e-12:
        middle = (low + high) / 2
        if _v9_profit(middle, k) > _v9_profit(middle, k - 1):
            high = middle
        else:
            low = middle
    return low


def table1() -> Table:
    """Table 1 as printed. Under each row is the same row, recomputed at the unrounded β."""
    rows: list[list[object]] = []
    differences = []
    for best_k, printed in PRINTED.items():
        beta = table1_beta(best_k)
        profits = [_v9_profit(beta, k) for k in GAP_COUNTS]
        rounded = [round(profit, 3) for profit in profits]
        rows.append([best_k, "printed", printed.beta, *printed.profits])
        rows.append([None, "recomputed", beta, *rounded])
        for profit, printed_profit in zip(profits, printed.profits, strict=True):
            differences.append(abs(max(profit, 0) - printed_profit))

    columns = [counted(k, "gap") for k in GAP_COUNTS]
    largest = max(differences)
    note = f"Negative values are printed as 0. Otherwise the largest difference is {largest:.4f}."
    return Table(["best k", "source", "β", *columns], rows, note)


def figure7(market: Market) -> Table:
    """Figure 7's formulas for V6, with the factor 1/σ that its T_I lacks.

    The names are the paper's. T is the cycle's length and T_I the open period. The coefficient a
    sets how the profit bends with T_I, and σ·α1 is the coefficient of T in the profit a week.

    Args:
        market: a two-type market that meets the figure's conditions.
    """
    m = market
    # Move one week of the cycle from the gap to the open period. The discount then falls by σ,
    # but each unit sold in the gap costs h_f·β more to hold.
    saving = m.sigma - m.h_f * m.beta
    a = m.lam2 * (1 + m.h_f * m.beta / m.sigma) ** 2 / 4
    a -= m.h_f / m.sigma * (m.lam / 2 - m.lam1 * m.beta)
    has_both_types = m.lam1 > 0 and m.lam2 > 0
    meets_conditions = m.beta < 0.5 and m.h_c < m.h_f and a > 0 and m.c < m.w2
    if not (has_both_types and meets_conditions):
        raise InvalidValue(
            "Figure 7 needs beta < 0.5, h_c < h_f, a > 0, c < w2 and customers of both types."
        )

    alpha1 = m.lam1**2 / 4 * (1 / m.lam2 - (saving / m.sigma) ** 2 / (4 * a))
    # `weighted_margin` and `weighted_time` only shorten the figure's formulas.
    weighted_margin = m.lam2 * (m.w2 - m.c) / m.lam1
    root = math.sqrt(weighted_margin**2 - m.sigma * m.A / alpha1)
    T = root / m.sigma
    T_I = -saving * m.lam1 * (root + weighted_margin) / (4 * a * m.sigma**2)
    weighted_time = m.lam1 / m.lam2 * T + T_I
    price = (weighted_time * m.sigma + m.w2 + m.c + m.h_f * m.beta * T_I) / 2
    profit = 2 * alpha1 * (weighted_margin + root)
    return Table(
        ["a", "α1", "T", "T_I", "price", "w2", "V6"],
        [[a, alpha1, T, T_I, price, m.w2, profit]],
        "Figure 7's formulas, which hold only for a price below w2.",
    )


class Claim(NamedTuple):
    """A statement that, in the markets where it `applies`, one of `families` is optimal."""

    applies: Callable[[Market], bool]
    condition: str  # the same test as `applies`, in words
    families: tuple[int, ...]


CLAIMS = {
    "Theorem 6": Claim(
        applies=lambda market: market.beta <= 0.5,
        condition="β ≤ ½",
        families=(1, 2, 3, 4, 5, 6, 7, 8, 10, 11),
    ),
    "Theorem 8": Claim(
        applies=lambda market: market.beta > 0.5,
        condition="β > ½",
        families=(1, 2, 3, 4, 5, 7, 9, 12),
    ),
    "Theorem 10": Claim(
        applies=lambda market: market.beta > 0.5,
        condition="β > ½",
        families=(1, 2, 3, 5, 7, 9),
    ),
    "The paper's nine": Claim(applies=lambda market: True, condition="", families=tuple(PAPER)),
    "All twelve": Claim(applies=lambda market: True, condition="", families=tuple(FAMILIES)),
}
