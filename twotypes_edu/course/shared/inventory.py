"""The plot of a policy's inventory over one cycle.

A cycle runs from one delivery to the next. The shop is open until `policy.continuous`. Then come
`policy.k` gaps, in which it is closed. It sells for an instant at each end of a gap.
A line with `pins=True` stays behind in grey when the reader pins the picture.
"""

import numpy as np

from ...drawing.scene import Label, Line, Plot
from ...drawing.style import INK, MUTED, SHOP, Paint, tint
from ...model.arithmetic import Array
from ...model.display import number
from ...model.market import AnyMarket
from ...model.path import PricePath
from ...model.policy import Policy
from ...model.profit import evaluate
from .axes import CLOSED_NOTE, TIME

MOST_DRAWN = 150  # more gaps than this cannot be told apart in a picture


def gap_edges(policy: Policy) -> Array:
    """The closing time, and then the end of each gap.

    A policy with more than `MOST_DRAWN` gaps is drawn as if it had that many.
    """
    if policy.k > MOST_DRAWN:
        return np.linspace(policy.continuous, policy.cycle, MOST_DRAWN + 1)
    return np.array(policy.continuous + np.cumsum([0, *policy.gaps]))


def stock_plot(
    market: AnyMarket,
    policy: Policy | PricePath | None,
    title: str = "Inventory",
    least: float = 0,
    closed_note: str = CLOSED_NOTE,
) -> Plot:
    """The inventory over one cycle, with the times of sale marked along the bottom.

    Args:
        market: the customers and the costs.
        policy: the price and the opening times, or None for a shop that stays closed.
        title: the plot's title.
        least: the shortest time axis, so that two plots can have the same one.
        closed_note: what the plot says if there is no policy.
    """
    if policy is None:
        return Plot(title, TIME, "units", x=(0, least or 1), y=(0, 1)).note(closed_note)

    outcome = evaluate(market, policy)
    delivered = outcome.order_size
    plot = Plot(title, TIME, "units", x=(0, max(policy.cycle, least)), y=(0, 1.1 * delivered))

    times, levels = outcome.stock_path()
    plot.under(times, levels, Paint(tint(SHOP, strength=0.2)))
    # The curve starts at (0, 0), so that the delivery shows as a jump.
    plot.add(Line(np.append(0, times), np.append(0, levels), SHOP, width=2.5, pins=True))
    next_delivery = Line([policy.cycle, policy.cycle], [0, delivered], SHOP, width=1.5, dash=":")
    plot.add(next_delivery)

    if isinstance(policy, Policy):
        _mark_times_of_sale(plot, policy)
    plot.add(Label(0, delivered, f"{number(delivered, digits=3)} delivered", SHOP, side="ne"))
    if isinstance(policy, Policy) and policy.k == 1:
        (gap,) = policy.gaps
        plot.add(Label(policy.continuous + gap / 2, 0, "closed", MUTED, side="n", room=gap))
    if delivered == 0:
        plot.note("Nobody buys.")
    return plot


def _mark_times_of_sale(plot: Plot, policy: Policy) -> None:
    """Draw a thick line while the shop is open, and a dot at each end of a gap."""
    closing_time = policy.continuous
    if closing_time > 0:
        plot.add(Line([0, closing_time], [0, 0], INK, width=5))
        plot.add(Label(closing_time / 2, 0, "open", INK, side="n", backing="", room=closing_time))
    if policy.gaps:
        edges = gap_edges(policy)
        dot_size = 9 if policy.k < 30 else 5
        plot.add(Line(edges, np.zeros_like(edges), INK, width=0, marker="o", size=dot_size))
