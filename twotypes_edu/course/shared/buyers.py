"""The plots of who buys, and when.

A cycle runs from one delivery to the next. The shop is open until `policy.continuous`. Then come
`policy.k` gaps, in which it is closed. A customer whose need falls in a gap buys early (at its
start), buys late (at its end), or is lost. Their patience is the longest gap that loses none of
their type. Of those who buy, the share `market.beta` buys early.

The reader can pin a picture, to compare it with later ones. Each line with `pins=True`, and each
`trace`, then stays behind in grey.
"""

from typing import NamedTuple

import numpy as np

from ...drawing.scene import Area, Label, Line, Plot
from ...drawing.style import ACCENT, ACTIONS, INK
from ...model.arithmetic import Array
from ...model.choice import patience
from ...model.full_cost import cheapest_stretches
from ...model.market import AnyMarket
from ...model.path import PricePath
from ...model.path_profit import bought_by
from ...model.plan import shown_price
from ...model.policy import Policy
from .axes import CLOSED_NOTE, PRICE, TIME_OF_NEED
from .inventory import MOST_DRAWN, gap_edges
from .words import names_of_types

MOST_ROWS = 6  # a market with more types is drawn by willingness to pay, and not in rows
MOST_LABELLED_ROWS = 3


class Periods(NamedTuple):
    """Some periods of a cycle. The period number i runs from `starts[i]` to `ends[i]`."""

    starts: Array
    ends: Array


def actions(market: AnyMarket, policy: Policy | PricePath, w: float) -> dict[str, Periods]:
    """The times of need at which a customer buys on time, early or late, or is lost.

    Args:
        market: gives the costs of holding and of waiting.
        policy: the price and the opening times.
        w: the customer's willingness to pay.
    """
    if isinstance(policy, PricePath):
        return _actions_on_a_path(market, policy, w)
    if w < policy.price:
        return {"lost": _from_the_delivery(until=policy.cycle)}

    edges = gap_edges(policy)
    gap_starts, gap_ends = edges[:-1], edges[1:]
    true_lengths = _gap_lengths(policy)  # not the drawn ones, if there are too many gaps to draw
    # The share of a gap's customers who still buy is their patience over its length, at most 1.
    share_served = np.minimum(patience(market, w, policy.price) / true_lengths, 1)
    weeks_served = share_served * (gap_ends - gap_starts)
    # The first needs in a gap are met early, and the last are met late. Any in between are lost.
    last_early = gap_starts + market.beta * weeks_served
    first_late = gap_ends - (1 - market.beta) * weeks_served

    # If nobody is lost, the lost period must be exactly empty, in spite of rounding errors.
    nobody_is_lost = share_served > 1 - 1e-9
    last_lost = np.where(nobody_is_lost, last_early, first_late)
    return {
        "on time": _from_the_delivery(until=policy.continuous),
        "early": Periods(gap_starts, last_early),
        "lost": Periods(last_early, last_lost),
        "late": Periods(first_late, gap_ends),
    }


def _actions_on_a_path(market: AnyMarket, path: PricePath, w: float) -> dict[str, Periods]:
    """The times of need for each action, such as "early", if the price changes during the cycle.

    `w` is the customer's willingness to pay. An action that never happens is left out.
    """
    found: dict[str, list[tuple[float, float]]] = {action: [] for action in ACTIONS}
    start, previous_action = 0.0, ""
    for action, end in _actions_in_turn(market, path, w):
        if end - start <= 1e-9 * path.cycle:  # the period is empty, but for rounding
            continue
        if action == previous_action:  # join this period to the one before
            start, _ = found[action].pop()
        found[action].append((start, end))
        start, previous_action = end, action

    periods = {}
    for action, pairs in found.items():
        if pairs:
            starts, ends = np.array(pairs).T
            periods[action] = Periods(starts, ends)
    return periods


def _actions_in_turn(market: AnyMarket, path: PricePath, w: float) -> list[tuple[str, float]]:
    """What customers who would pay `w` do through the cycle, as pairs (action, until what time)."""
    # A stretch is a period whose customers all take the same action, their cheapest way to buy.
    all_stretches = cheapest_stretches(market, path)
    affordable = bought_by(all_stretches, w)  # where that costs at most w; the rest is lost
    in_turn: list[tuple[str, float]] = []
    for stretch in affordable:
        action = stretch.first.action  # that of its first customer, and so of them all
        in_turn += [("lost", stretch.start), (action, stretch.end)]
    in_turn.append(("lost", path.cycle))
    return in_turn


def _from_the_delivery(until: float) -> Periods:
    return Periods(starts=np.array([0.0]), ends=np.array([until]))


def _gap_lengths(policy: Policy) -> Array:
    """The true length of each gap that is drawn.

    If there are too many to draw, each drawn gap stands for the true gap at its start.
    """
    if policy.k <= MOST_DRAWN:
        return np.array(policy.gaps)
    # A run is some equal gaps in a row, given as (length, count).
    lengths, counts = np.array(policy._runs, dtype=float).T
    run_ends = policy.continuous + np.cumsum(lengths * counts)
    drawn_starts = gap_edges(policy)[:-1]
    run_of_each_gap = np.searchsorted(run_ends[:-1], drawn_starts)
    return np.array(lengths[run_of_each_gap])


def timing_plot(
    market: AnyMarket,
    policy: Policy | PricePath | None,
    closed_note: str = CLOSED_NOTE,
    least: float = 0,
) -> Plot:
    """A row for each type, which shows what its customers do at each time of need.

    More than `MOST_ROWS` types are too many to name. With a single price, they get a `choice_plot`
    instead. Otherwise their rows share one name.

    Args:
        market: the customers and the costs.
        policy: the price and the opening times, or None for a shop that stays closed.
        closed_note: what the plot says if there is no policy.
        least: the time axis is at least this long, even if the cycle is shorter.
    """
    type_count = len(market.customers)
    if type_count > MOST_ROWS and isinstance(policy, Policy):
        return choice_plot(market, policy, least)

    rows = names_of_types(market) if type_count <= MOST_ROWS else ["all types"]
    longest = max(policy.cycle, least) if policy else 1
    plot = Plot.of_rows("Who buys when (area = customers)", TIME_OF_NEED, x=(0, longest), rows=rows)
    plot.legend = tuple(ACTIONS.items())
    if policy is None:
        return plot.note(closed_note)

    half_heights = _half_heights(market)  # a type with more customers gets a taller row
    last_row = type_count - 1
    bottom = last_row + half_heights[-1] + 0.05  # rows are numbered from the top down
    top = -half_heights[0] - 0.05
    plot.y = bottom, top
    for row, (w, _) in enumerate(market.customers):
        half = half_heights[row]
        for action, periods in actions(market, policy, w).items():
            plot.boxes(periods.starts, periods.ends, row - half, row + half, ACTIONS[action])
            is_uncrowded = len(periods.starts) <= 2 and type_count <= MOST_LABELLED_ROWS
            if is_uncrowded:
                _name_periods(plot, row, action, periods)
    return plot


def _half_heights(market: AnyMarket) -> Array:
    """Half the height of each type's row, in proportion to its customers a week."""
    rates = np.array([rate for _, rate in market.customers])
    sums_of_neighbours = np.convolve(rates, [1, 1])  # [a, b, c] gives [a, a + b, b + c, c]
    most_filled = 0.88  # of the distance between the middles of two neighbouring rows
    half_heights = most_filled * rates / (sums_of_neighbours.max() or 1)
    return np.array(np.maximum(half_heights, 0.02))  # a type with no customers still shows


def _name_periods(plot: Plot, row: int, action: str, periods: Periods) -> None:
    """Write the action in the middle of each of its periods, where there is room."""
    backing = ACTIONS[action].colour
    for start, end in zip(periods.starts, periods.ends, strict=True):
        plot.add(Label((start + end) / 2, row, action, backing=backing, room=end - start))


def choice_plot(market: AnyMarket, policy: Policy, least: float = 0) -> Plot:
    """Every possible customer, by time of need and willingness to pay, coloured by their choice.

    The time axis is at least as long as `least`.
    """
    price, cycle = policy.price, policy.cycle
    values = [price, *(w for w, _ in market.customers)]
    padding = 0.08 * (max(values) - min(values))
    shown_values = max(min(values) - padding, 0), max(values) + padding
    plot = Plot(
        "Who buys when",
        TIME_OF_NEED,
        "willingness to pay w (€)",
        x=(0, max(cycle, least)),
        y=shown_values,
    )
    plot.legend = tuple(ACTIONS.items())

    bottom, top = plot.y
    plot.boxes(0, cycle, bottom, top, ACTIONS["lost"])  # the buyers are painted over this
    plot.boxes(0, policy.continuous, price, top, ACTIONS["on time"])

    early_shapes, late_shapes = [], []
    outline = [(0.0, price)]  # of the customers who gain exactly nothing by buying
    edges = gap_edges(policy)
    for start, end in zip(edges[:-1], edges[1:], strict=True):
        # The deeper a need lies in a gap, the more it costs to buy early or late. So the least w
        # that buys rises from the price, at each edge of the gap, to a peak inside it.
        last_early, first_late, peak = _furthest_buyers(market, price, top, start, end)
        early_shapes.append([(start, price), (last_early, peak), (last_early, top), (start, top)])
        late_shapes.append([(end, price), (first_late, peak), (first_late, top), (end, top)])
        outline += [(start, price), (last_early, peak), (first_late, peak), (end, price)]
    outline.append((cycle, price))

    plot.add(Area(list(np.array(early_shapes)), ACTIONS["early"]))
    plot.add(Area(list(np.array(late_shapes)), ACTIONS["late"]))
    plot.add(Line([0, cycle], [price, price], INK, width=1.5))
    outline_times, outline_values = np.array(outline).T
    plot.trace(outline_times, outline_values)  # invisible until the reader pins the picture
    plot.add(Label(cycle / 2, price, f"price {shown_price(policy, market)}", INK, side="s"))
    return plot


def _furthest_buyers(
    market: AnyMarket, price: float, w: float, gap_start: float, gap_end: float
) -> tuple[float, float, float]:
    """The two buyers whose needs lie deepest in a gap, among customers who would pay `w`.

    Returns:
        The last time of need that is met early, the first that is met late, and the full cost to
        either buyer. That is the price, plus their own cost of buying early or late.
    """
    # How many weeks of the gap have customers who still buy. Those in its middle may be lost.
    weeks_served = min(gap_end - gap_start, float(patience(market, w, price)))
    last_early = gap_start + market.beta * weeks_served
    first_late = gap_end - (1 - market.beta) * weeks_served
    # The split β is where holding and waiting cost the same. Each costs σ for each week served.
    full_cost = price + market.sigma * weeks_served
    return last_early, first_late, full_cost


def demand_plot(market: AnyMarket, policy: Policy | None) -> Plot:
    """The sales of an open shop at each price, with the price of any `policy` marked."""
    values = [w for w, _ in market.customers]
    if policy:
        values.append(policy.price)
    lowest, highest = min(values), max(values)
    shown_prices = max(lowest - 0.1 * (highest - lowest), 0), highest
    plot = Plot("Demand while open", PRICE, "units a week", x=shown_prices, y=(0, 1.1 * market.lam))

    # From the highest price down, the curve steps up as each type starts to buy.
    corners, buyers = [], 0.0
    for w, rate in market.customers:
        corners += [(w, buyers), (w, buyers + rate)]
        buyers += rate
    left_edge, _ = plot.x
    corners.append((left_edge, buyers))
    prices, sales = np.array(corners).T
    plot.add(Line(prices, sales, INK, pins=True))

    if policy:
        plot.upright(policy.price, ACCENT, dash="--")
        plot.add(Label(policy.price, 0, shown_price(policy, market), ACCENT, side="nw"))
    return plot
