"""The plot of one cycle's profit as it builds up, beside the rent that is due.

A cycle of length T starts with a delivery, which costs A. The shop is open for `continuous` weeks,
and then closed for some `gaps`. Of a gap's buyers, the share β buy at its start and the others at
its end. A line with `pins=True` stays behind in grey when the reader pins the picture.
The axes that a plot's `exact` names are not widened to round numbers.
"""

from typing import NamedTuple

import numpy as np

from ...drawing.scene import Coordinates, Label, Line, Plot
from ...drawing.style import ACCENT, INK, SHOP
from ...model.display import money
from ...model.market import AnyMarket
from ...model.policy import Policy
from ...model.profit import gap_sales
from ..shared.axes import TIME
from ..shared.results import profit
from . import grid

OPEN_POINTS = 12  # on the curve of the open period
OPEN_LABEL_POINT = 7  # which of those points carries the label


class Curve(NamedTuple):
    """The profit so far at each of some times."""

    times: Coordinates
    profits: list[float]


def left_after_rent(market: AnyMarket, policy: Policy, rent: float) -> float:
    """Cycle profit − rent·T. It is exactly 0 if the two differ only by rounding.

    Args:
        market: the customers and the costs.
        policy: the shop's price and opening times.
        rent: what is charged for each week of the cycle.
    """
    due = rent * policy.cycle
    left = _cycle_profit(market, policy) - due
    if abs(left) < 1e-12 * (market.A + due):
        return 0.0
    return left


def path_plot(market: AnyMarket, policy: Policy, rent: float, times: list[float]) -> Plot:
    """The profit of `policy` through its cycle, the rent, and their difference at the end.

    Args:
        market: the customers and the costs.
        policy: the best schedule on the grid, at this rent.
        rent: what is charged for each week of the cycle.
        times: the grid, which is the times at which the open period or a gap may end.
    """
    while_open = _profit_while_open(market, policy)
    while_closed = _profit_while_closed(market, policy, at_closing=while_open.profits[-1])
    earned = _cycle_profit(market, policy)
    due = rent * policy.cycle
    left = left_after_rent(market, policy, rent)

    if left >= 0:
        title = "The best schedule ends furthest above the rent"
        outcome = f"{money(left)} left"
    else:
        title = "The best schedule ends least far below the rent"
        outcome = f"{money(-left)} short"

    # No path ends higher than the best one without rent, so the axes hold still as the rent moves.
    highest_end = _most_without_rent(market, policy.price, times)
    heights = [0, due, highest_end, *while_open.profits, *while_closed.profits]
    time_range = (0, 1.08 * times[-1])  # both ranges have extra room for labels
    profit_range = (1.7 * min(heights), 1.1 * max(heights))
    plot = Plot(title, TIME, "profit so far (€)", x=time_range, y=profit_range, exact="xy")

    plot.level(0, dash="-")  # a horizontal line at zero
    rent_end = _end_of_rent_line(plot, rent)
    rent_line = Line(x=[0, rent_end], y=[0, rent * rent_end], colour=INK, width=2, dash=":")
    difference = Line(x=[policy.cycle, policy.cycle], y=[due, earned], colour=ACCENT, width=5)
    plot.add(rent_line, difference)
    plot.add(Line(while_open.times, while_open.profits, SHOP, width=3, pins=True))
    plot.add(Line(*while_closed, SHOP, width=2.5, dash="--", marker="o", pins=True))

    plot.add(Label(policy.cycle, (earned + due) / 2, outcome, ACCENT, side="e"))
    label_time = 0.6 * rent_end
    plot.add(Label(label_time, rent * label_time, f"rent: {money(rent)} a week", INK, side="se"))
    plot.add(Label(0, -market.A, "pay for the delivery", SHOP, side="se"))
    if policy.continuous:
        plot.add(_open_label(while_open))
    if policy.gaps:
        plot.add(_closed_label(while_closed))
    return plot


def _cycle_profit(market: AnyMarket, policy: Policy) -> float:
    return profit(market, policy) * policy.cycle


def _most_without_rent(market: AnyMarket, price: float, times: list[float]) -> float:
    """The highest cycle profit of any schedule on the grid `times`."""
    continuous, gaps = grid.best_path(market, price, V=0, times=times)
    return _cycle_profit(market, Policy(price, continuous, gaps))


def _profit_while_open(market: AnyMarket, policy: Policy) -> Curve:
    """The profit so far, from the delivery until the shop closes."""
    times = np.linspace(0, policy.continuous, OPEN_POINTS)
    # With no rent V, `opening` is the profit of a delivery and of staying open until t.
    profits = [grid.opening(market, policy.price, V=0, t=time) for time in times]
    return Curve(times, profits)


def _profit_while_closed(market: AnyMarket, policy: Policy, at_closing: float) -> Curve:
    """The profit so far at closing time, which is `at_closing`, and at the end of each gap."""
    times = [policy.continuous]
    profits = [at_closing]
    for position, gap in enumerate(policy.gaps, start=1):
        start = times[-1]
        end = start + gap
        # The share β of the gap's units is held until `start`, and the rest until `end`.
        average_weeks_held = market.beta * start
        is_last_gap = position == policy.k
        if not is_last_gap:  # those who buy at the last gap's end take from the next delivery
            average_weeks_held += (1 - market.beta) * end
        margin = policy.price - market.c - market.h_f * average_weeks_held
        sold = float(gap_sales(market, policy.price, gap))
        times.append(end)
        profits.append(profits[-1] + sold * margin)
    return Curve(times, profits)


def _end_of_rent_line(plot: Plot, rent: float) -> float:
    """The time at which the line of the rent leaves the plot."""
    _, right = plot.x
    _, top = plot.y
    if rent == 0:
        return right
    return min(right, top / rent)


def _open_label(curve: Curve) -> Label:
    """A label near the middle of the open period."""
    time = curve.times[OPEN_LABEL_POINT]
    height = curve.profits[OPEN_LABEL_POINT]
    return Label(time, height, "open", SHOP, side="nw")


def _closed_label(curve: Curve) -> Label:
    """A label in the middle of the last gap."""
    time = sum(curve.times[-2:]) / 2
    height = sum(curve.profits[-2:]) / 2
    return Label(time, height, "closed", SHOP, side="nw")
