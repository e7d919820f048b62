"""The paper's Figure 11, with the family that the paper lacks beside it.

A family is one kind of policy, and a gap is a period in which the shop is closed. V9, the
staircase, has an open period and then k gaps. With k = 1 it is called V7. V12 has gaps and no open
period, and the paper lacks it. β is the share of a gap's buyers who buy early. σ is the discount
that each week of a gap needs.

`plot.upright` draws a vertical line, and `plot.level` a horizontal one.
A line with `pins=True` stays behind in grey when the reader pins the picture.
A `Plot` with `whole="y"` has only whole numbers as the ticks of its y axis.
"""

from typing import NamedTuple

import numpy as np

from ... import paper, presets
from ...drawing.scene import Label, Line, Plot, Scene, key
from ...drawing.style import ACCENT, FAMILY_COLOURS, INK, MUTED
from ...model.arithmetic import Array, Numbers
from ...model.display import money, number
from ...model.market import Market, require_two_types
from ...optimize.families import tag
from ...optimize.many import ManyMarkets
from ...optimize.multi_gap import v9_at_best_k, v12
from ...optimize.solver import candidate, solve, symbols
from ...widgets.controls import fixed_controls
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import PROFIT, why_closed

BETA = "early share β"
V9_COLOUR, V12_COLOUR = FAMILY_COLOURS[9], FAMILY_COLOURS[12]


class Results(NamedTuple):
    """V9's best k and profit, and V12's profit, at several β. NaN is where a family is missing."""

    best_k: Array
    v9_profit: Array
    v12_profit: Array


def figure11(market: Market, paper_only: bool = False) -> Scene:
    """The paper's Figure 11: the best k and its profit against β, with σ held fixed."""
    require_two_types(market)
    lowest_beta = 0.5 if market.beta >= 0.5 else 0.0  # the axis must include this market's β
    betas = np.linspace(lowest_beta + 1e-4, 1 - 1e-4, num=400)  # β cannot be 0 or 1

    # Each array of `results` has a value for each of the `betas`, and a last one for this market.
    results = _results(market, np.append(betas, market.beta))
    k_curve, v9_curve, v12_curve = (values[:-1] for values in results)
    shown = [0, *results.v9_profit]
    if not paper_only:
        shown.extend(results.v12_profit)
    shown_profits = np.nanmin(shown), 1.1 * np.nanmax(shown)
    shown_counts = 0, np.nanmax([1, *results.best_k])
    title = "Best number of gaps within V9"
    counts = Plot(title, BETA, "gaps k", x=(lowest_beta, 1), y=shown_counts, whole="y")
    profits = Plot("Profit", BETA, PROFIT, x=(lowest_beta, 1), y=shown_profits)

    counts.add(Line(betas, k_curve, V9_COLOUR, width=2.5, pins=True))
    profits.add(Line(betas, v9_curve, V9_COLOUR, width=2.5, pins=True))
    profits.legend = (key("V9", V9_COLOUR),)
    if not paper_only:
        profits.legend += (key("V12* (not in the paper)", V12_COLOUR, dash="--"),)
        profits.add(Line(betas, v12_curve, V12_COLOUR, width=2.5, dash="--", pins=True))
    if _is_table1(market):
        _mark_table1(counts, profits)

    _mark_this_market(counts, market.beta, results.best_k)
    _mark_this_market(profits, market.beta, results.v9_profit)
    v12_wins = solve(market, paper_only).number == 12
    if v12_wins:
        profits.add(Label(market.beta, results.v12_profit[-1], "V12* wins", V12_COLOUR, side="n"))
    profits.level(0, MUTED, dash="-")
    summary = f"β = {number(market.beta, digits=3)}"
    return Scene([counts, profits], _sentence(market, paper_only), summary=summary)


def figure11_panel(market: Market = presets.TABLE1, paper_only: bool = False) -> Core:
    """The paper's Figure 11, with family 12 beside it."""
    return Core(figure11, market, fixed_controls("beta", "lam2", knobs.families(paper_only)))


def _results(market: Market, betas: Array) -> Results:
    """V9's best number of gaps, and V9's and V12's profits, in `market` at each of the `betas`."""
    below_one = np.minimum(betas, 1 - 1e-15)  # a market's own β can round to 1, which is invalid
    markets = ManyMarkets(market, {"beta": below_one})
    best_v9 = v9_at_best_k(markets)
    best_v12 = markets.attempt(v12)  # its profit is −∞ where V12 does not exist

    def where_it_exists(values: Numbers, profit: Numbers) -> Array:
        """One of the `values` for each β, or NaN where the family has no finite `profit`."""
        masked = np.where(np.isfinite(profit), values, np.nan)
        return np.broadcast_to(masked, betas.shape)

    return Results(
        best_k=where_it_exists(best_v9.k, best_v9.profit_rate),
        v9_profit=where_it_exists(best_v9.profit_rate, best_v9.profit_rate),
        v12_profit=where_it_exists(best_v12.profit_rate, best_v12.profit_rate),
    )


def _mark_this_market(plot: Plot, beta: float, values: Array) -> None:
    """Mark this market's `beta` on one of V9's curves, with a vertical line and a dot.

    `values` has the heights of the curve, and then one more: the height at `beta`.
    """
    plot.upright(beta, ACCENT)
    own_value = values[-1]
    plot.dot(beta, own_value, ACCENT)
    plot.grip(beta, own_value, across="beta")  # a handle that drags the slider of β
    if np.isnan(values).all():
        plot.note("V9 does not exist here.")


def _is_table1(market: Market) -> bool:
    """Whether this market has the profits of the paper's example, at any β."""

    def essentials(m: Market) -> list[float]:
        # Profits stay the same if the order cost A is scaled up, and h_f and σ down, by one factor.
        return [m.w1, m.w2, m.lam1, m.lam2, m.c, m.h_f * m.A, m.sigma * m.A]

    return bool(np.allclose(essentials(market), essentials(presets.TABLE1), rtol=1e-9, atol=0))


def _mark_table1(counts: Plot, profits: Plot) -> None:
    """Mark the best k and its profit in each row of the paper's Table 1.

    `counts` is the plot of k against β, and `profits` is the plot of profit against β.
    """
    betas, best_ks, best_profits = [], [], []
    for best_k, (beta, profit_by_k) in paper.PRINTED.items():
        betas.append(beta)
        best_ks.append(best_k)
        best_profits.append(profit_by_k[best_k - 1])  # the row starts at k = 1
    counts.legend = (key("printed in Table 1", INK, dash="none", marker="D"),)
    counts.dot(betas, best_ks, INK, marker="D")
    profits.dot(betas, best_profits, INK, marker="D")


def _sentence(market: Market, paper_only: bool) -> str:
    """What V9 and V12 earn in this market, and which family wins it."""
    parameters = symbols(market)  # in the form that a family's formula takes
    v9 = v9_at_best_k(parameters)
    here = f"At β = {number(market.beta, digits=3)}"
    if v9.reason:  # why it does not exist
        parts = [f"{here}, V9 does not exist."]
    elif v9.k == 1:
        parts = [f"{here}, the best k is 1, which is family V7. It {_earns(v9.profit_rate)}."]
    else:
        parts = [f"{here}, the best k for V9 is {v9.k:.0f}. It {_earns(v9.profit_rate)}."]

    v12_profit = candidate(market, 12).profit_rate  # None if V12 does not exist
    if not paper_only and v12_profit is not None:
        parts.append(f"{tag(12)} {_earns(v12_profit)}.")

    best = solve(market, paper_only)
    among = "the paper's nine" if paper_only else "all the families"
    if best.policy is None:
        parts.append(why_closed(paper_only))
    elif best.number in (7, 9, 12):  # its profit has been given already
        parts.append(f"{tag(best.number)} wins among {among}.")
    else:
        parts.append(f"{tag(best.number)} wins among {among}, with {money(best.profit_rate)}.")
    return " ".join(parts)


def _earns(profit: Numbers) -> str:
    """Words such as "earns €5 a week" or "loses €2 a week"."""
    verb = "earns" if profit >= 0 else "loses"
    return f"{verb} {money(abs(float(profit)))} a week"
