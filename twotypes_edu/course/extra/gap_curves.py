"""The plot of V9's and family 12's profit against the number of gaps.

A gap is a period in which the shop is closed, and k is the number of gaps in a cycle. Families 9
(V9) and 12 are the two shapes of policy that have several gaps.

A line with `pins=True` stays in grey behind later pictures, if the reader pins this picture.
"""

import numpy as np

from ...drawing.scene import Line, Plot, Range, key, round_range
from ...drawing.style import FAMILY_COLOURS, INK
from ...model.arithmetic import Array
from ...model.market import Market
from ...optimize.many import ManyMarkets
from ...optimize.multi_gap import v9_at_best_k
from ...optimize.solver import BY_GAP_COUNT, candidate, symbols
from ..shared.axes import PROFIT

V9_COLOUR, V12_COLOUR = FAMILY_COLOURS[9], FAMILY_COLOURS[12]
SHORTEST_AXIS = 10  # in gaps
MOST_POINTS = 60  # on a longer axis, some counts are left out


def gap_curves(market: Market, k: int, profit_at_k: float | None) -> Plot:
    """V9's and V12's best profit with each number of gaps, and a ring around V9 with `k` gaps.

    Args:
        market: a two-type market.
        k: the number of gaps that the reader has chosen.
        profit_at_k: what V9 earns with `k` gaps, or None if it does not exist.
    """
    counts = _counts_to_draw(market, k)
    v9 = _profits(market, family=9, counts=counts)
    v12 = _profits(market, family=12, counts=counts)
    existing = [profit for profit in (*v9, *v12) if not np.isnan(profit)]

    title = "Profit against number of gaps"
    xlabel = "gaps k (at k = 1, V9 is V7 and V12* is V3)"
    profit_range = _profit_range(existing, must_show=profit_at_k or 0)
    plot = Plot(title, xlabel, PROFIT, x=(0, counts[-1]), y=profit_range, whole="x")
    plot.legend = (
        key("V9", V9_COLOUR, dash="-", marker="o"),
        key("V12* (not in the paper)", V12_COLOUR, dash="--", marker="s"),
    )
    plot.level(0, dash="-")  # a horizontal line at zero profit
    plot.add(Line(counts, v9, V9_COLOUR, width=1.5, dash="-", marker="o", size=8, pins=True))
    plot.add(Line(counts, v12, V12_COLOUR, width=1.5, dash="--", marker="s", size=8, pins=True))
    if profit_at_k is not None:
        plot.add(Line([k], [profit_at_k], INK, width=0, marker="o", size=16, hollow=True))
    plot.grip(k, profit_at_k or 0, across="k")  # a handle that drags the slider k
    if not existing:
        plot.note("Neither family exists with these numbers of gaps.")
    return plot


def _counts_to_draw(market: Market, k: int) -> Array:
    """The numbers of gaps at which the curves have a point, in rising order.

    They include `k`, and the best number for V9 and for V12 if that family makes a profit.
    """
    best_v9 = v9_at_best_k(symbols(market))  # `symbols` is the market as the formulas take it
    best_v12 = candidate(market, number=12)
    peaks = []  # the counts at which the two curves are highest
    for best in (best_v9, best_v12):
        is_profitable = best.profit_rate is not None and best.profit_rate > 0
        if is_profitable and best.k:
            peaks.append(float(best.k))
    past_the_peaks = 1.3 * max(peaks, default=0)
    _, axis_end = round_range(0, max(SHORTEST_AXIS, k, past_the_peaks))
    evenly_spaced = np.linspace(1, axis_end, MOST_POINTS).round()
    return np.union1d(evenly_spaced, [float(k), *peaks])


def _profits(market: Market, family: int, counts: Array) -> Array:
    """A family's profit with each of the `counts` of gaps. It is NaN where there is no policy."""
    formula = BY_GAP_COUNT[family]
    # `ManyMarkets` calculates with arrays, so it can try all the counts in this one market at once.
    unchanged_market = ManyMarkets(market, changes={})
    found = unchanged_market.attempt(formula, k=counts)
    # The profit is −∞ where there is no policy. If no count has one, it may be a single number.
    profits = np.broadcast_to(found.profit_rate, counts.shape)
    return np.where(np.isfinite(profits), profits, np.nan)


def _profit_range(profits: list[float], must_show: float) -> Range:
    """An axis range that holds zero, `must_show` and the better half of the `profits`.

    The worse half may be left out, since huge losses would flatten the curves.
    """
    low = min(0, must_show)
    high = 0.0
    if profits:
        low = min(low, float(np.median(profits)))
        high = max(high, *profits)
    headroom = 0.12 * (high - low)
    return low, high + headroom
