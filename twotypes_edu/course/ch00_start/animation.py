"""One cycle in motion: when each customer needs a unit, and when they buy it.

A cycle runs from one delivery to the next. The shop is open until `policy.continuous`, and then
closed for some periods, called gaps. The picture has two plots. The street shows the customers and
the shop along a time axis. The shelf shows the inventory.

A type of customer has a willingness to pay `w` and a weekly `rate`. Times are in weeks since the
delivery. A reader can pin a picture, which keeps some of its lines in grey behind later pictures.
A `Scene` is a picture with a sentence. Its `split` is the left plot's share of the width.
"""

import math
from typing import NamedTuple

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene
from ...drawing.style import ACCENT, GRID, INK, MUTED, SHOP, TYPE_COLOURS, Paint, tint
from ...model.choice import choose
from ...model.display import counted, number
from ...model.market import AnyMarket, Market
from ...model.parameters import Parameter
from ...model.policy import Policy
from ...model.profit import evaluate
from ...presets import shop
from ...widgets.controls import Knob, Spec
from ...widgets.core import Core
from ...widgets.toolbar import Player
from ..shared.axes import CLOSED_NOTE, TIME
from ..shared.buyers import actions
from ..shared.inventory import gap_edges
from ..shared.results import optimum
from ..shared.words import names_of_types

CLOCK = Parameter(
    "clock", symbol="", meaning="share of the cycle gone", unit="", largest=1, is_share=True
)
MARKERS = 14  # the customers who are drawn for each type
TOP_ROW, SHOP_ROW, BOTTOM_ROW = 0, 1, 2
BAND = 0.16  # half the height of the shop's band, in rows
OPEN, CLOSED = Paint(tint(SHOP)), Paint(GRID)

# The marker for each state of a customer. These lines have no points yet.
BOUGHT = Line((), (), SHOP, width=0, dash="none", marker="o", size=14)
WAITING = Line((), (), TYPE_COLOURS[0], width=0, dash="none", marker="s", size=12, hollow=True)
LEFT = Line((), (), INK, width=0, dash="none", marker="x", size=11)
TO_COME = Line((), (), MUTED, width=0, dash="none", marker="o", size=8, hollow=True)


def cycle(market: AnyMarket, clock: float = 0.5, policy: Policy | None = None) -> Scene:
    """A cycle of `policy`, by default the best, when the share `clock` of it has gone by.

    The markers are samples of the highest and the lowest type. The sentence counts everyone.
    """
    clock = CLOCK.check(clock)
    policy = policy or optimum(market).policy
    if policy is None:
        street = _empty_street(market, weeks=1).note(CLOSED_NOTE)
        shelf = _empty_shelf(capacity=1).note("empty")
        return Scene([street, shelf], CLOSED_NOTE, split=0.8)

    now = clock * policy.cycle
    week = f"week {number(now, digits=3)}"
    street = _empty_street(market, weeks=policy.cycle)
    _draw_opening_times(street, policy)
    type_in_row = {TOP_ROW: market.customers[0], BOTTOM_ROW: market.customers[-1]}
    for row, (w, rate) in type_in_row.items():
        if rate > 0:
            _draw_customers(street, market, policy, now, w, row)
    _mark_now(street, now, label=f"now: {week}")

    schedule = policy._table().sentence  # the policy in words
    count = _count_customers(market, policy, now)
    sentence = f"{schedule} At {week}, {_count_text(count)}."
    return Scene([street, _shelf(market, policy, clock)], sentence, split=0.8, summary=week)


def cycle_controls(market: AnyMarket) -> list[Spec]:
    """Sliders for the time, the shop's holding cost h_f and the customers' waiting cost s."""
    return [Knob(CLOCK, value=0.7, low=0, high=1, step=0.02), "h_f", "s"]


def cycle_panel(market: AnyMarket = shop) -> Core:
    """One cycle of the best policy, animated."""
    needs_a_search = not isinstance(market, Market)  # only a two-type `Market` has formulas
    panel = Core(cycle, market, cycle_controls, slow=needs_a_search)
    # The play button moves the clock's slider from one end to the other.
    panel.tools["play"] = Player(panel, slider=lambda: panel.controls["clock"])
    return panel


def _empty_shelf(capacity: float) -> Plot:
    return Plot("Inventory", "", "units", x=(0, 1), y=(0, capacity), exact="x", ticks=False)


def _shelf(market: AnyMarket, policy: Policy, clock: float) -> Plot:
    """The inventory as one upright bar, when the share `clock` of the cycle has gone by."""
    outcome = evaluate(market, policy)
    inventory = 0.0  # the cycle ends just before the next delivery
    if clock < 1:
        inventory = float(outcome.stock(clock * policy.cycle))

    plot = _empty_shelf(capacity=outcome.order_size)
    plot.boxes(left=0.15, right=0.85, low=0, high=inventory, paint=Paint(SHOP))
    is_empty = inventory <= 1e-9 * outcome.order_size
    plot.add(Label(0.5, inventory, "empty" if is_empty else number(inventory, digits=3), side="n"))
    plot.trace([0, 1], [inventory, inventory])  # invisible until the reader pins the picture
    return plot


def _empty_street(market: AnyMarket, weeks: float) -> Plot:
    """A time axis with three empty rows: the highest customer type, the shop and the lowest."""
    names = names_of_types(market)
    title = "When customers need a unit, and when they buy it"
    street = Plot.of_rows(title, TIME, x=(0, weeks), rows=[names[0], "the shop", names[-1]])
    margin = 0.7  # in rows
    street.y = BOTTOM_ROW + margin, TOP_ROW - margin  # rows are numbered from the top down
    street.legend = (
        ("has bought", BOUGHT),
        ("is waiting", WAITING),
        ("has walked away", LEFT),
        ("is still to come", TO_COME),
    )
    return street


def _mark_now(street: Plot, now: float, label: str) -> None:
    """Draw an upright line at the time `now`, with the label at its top."""
    street.upright(now, ACCENT, dash="-")
    _, top = street.y
    street.add(Label(now, top, label, ACCENT, side="se"))
    street.trace([now, now], street.y)  # invisible until the reader pins the picture


def _draw_opening_times(street: Plot, policy: Policy) -> None:
    """Draw the shop's row: a green band while it is open, and a grey one while it is closed."""
    low, high = SHOP_ROW - BAND, SHOP_ROW + BAND
    periods = (
        ("open", 0, policy.continuous, OPEN),
        ("closed", policy.continuous, policy.cycle, CLOSED),
    )
    for name, start, end, paint in periods:
        if start < end:
            street.boxes(start, end, low, high, paint)
            middle = (start + end) / 2
            street.add(Label(middle, SHOP_ROW, name, backing=paint.colour, room=end - start))
    if policy.gaps:  # a green tick at each edge of a gap, where the shop sells for an instant
        edges = gap_edges(policy)
        street.add(Line(edges, np.full_like(edges, SHOP_ROW), SHOP, width=0, marker="|", size=30))


def _draw_customers(
    street: Plot, market: AnyMarket, policy: Policy, now: float, w: float, row: int
) -> None:
    """Draw evenly spaced customers of one type, each with a line to their purchase.

    Args:
        street: the plot.
        market: gives the costs of holding and of waiting.
        policy: the price and the opening times.
        now: the time that the picture shows.
        w: the type's willingness to pay.
        row: the type's row.
    """
    towards_the_shop = 1 if row == TOP_ROW else -1
    edge_of_the_shop = SHOP_ROW - towards_the_shop * BAND
    needs_by_marker: dict[Line, list[float]] = {BOUGHT: [], WAITING: [], LEFT: [], TO_COME: []}
    line_times: list[float] = []
    line_heights: list[float] = []
    rounding = 1e-9 * policy.cycle  # so that a purchase exactly at `now` counts as made
    for i in range(MARKERS):
        need = (i + 0.5) / MARKERS * policy.cycle  # when this customer needs a unit
        buys_at = choose(market, policy, w, need).time
        marker = _marker(need, buys_at, now + rounding)
        needs_by_marker[marker].append(need)
        if buys_at is not None:
            line_times += [need, buys_at, math.nan]  # NaN lifts the pen
            line_heights += [row, edge_of_the_shop, math.nan]

    street.add(Line(line_times, line_heights, MUTED, width=1))
    for marker, needs in needs_by_marker.items():
        street.add(marker._replace(x=needs, y=[row] * len(needs)))

    _name_actions(street, market, policy, w, height=row - 0.3 * towards_the_shop)


def _name_actions(street: Plot, market: AnyMarket, policy: Policy, w: float, height: float) -> None:
    """Write what the customers who would pay `w` do in each period, such as "early" or "lost".

    The words stand at y = `height`. A word that is much wider than its period is left out.
    """
    for action, (starts, ends) in actions(market, policy, w).items():
        if len(starts) <= 2:  # more periods than that have no room for words
            for start, end in zip(starts, ends, strict=True):
                if end > start:
                    street.add(Label((start + end) / 2, height, action, room=1.5 * (end - start)))


def _marker(need: float, buys_at: float | None, now: float) -> Line:
    """The marker, at the time `now`, of a customer who needs a unit at the time `need`.

    `buys_at` is the time of the purchase, or None if the customer never buys.
    """
    if buys_at is not None and buys_at <= now:
        return BOUGHT
    if now < need:
        return TO_COME
    return LEFT if buys_at is None else WAITING


class Count(NamedTuple):
    """Numbers of customers."""

    bought: float
    waiting: float
    left: float


def _count_customers(market: AnyMarket, policy: Policy, now: float) -> Count:
    """How many of this cycle's customers have bought, are waiting and have left by `now`."""
    rounding = 1e-9 * policy.cycle  # times that are this close count as equal
    bought = waiting = left = 0.0
    for w, rate in market.customers:
        for action, (starts, ends) in actions(market, policy, w).items():
            # These arrays have an entry for each period whose customers take this action.
            everyone = rate * (ends - starts)
            in_need = rate * (np.clip(now, starts, ends) - starts)  # their time of need has come
            if action == "on time":
                bought += in_need.sum()
            elif action == "lost":
                left += in_need.sum()
            elif action == "early":  # they all buy as their gap starts
                bought += everyone[now + rounding >= starts].sum()
            else:  # "late": they all buy as their gap ends
                served = now + rounding >= ends
                bought += everyone[served].sum()
                waiting += in_need[~served & (now > starts + rounding)].sum()
    return Count(bought, waiting, left)


def _count_text(count: Count) -> str:
    """Such as "8 customers have bought, 1 is waiting and 2 have walked away"."""
    bought = counted(count.bought, "customer has", digits=3, plural="customers have")
    waiting = counted(count.waiting, "is", digits=3, plural="are")
    left = counted(count.left, "has", digits=3, plural="have")
    return f"{bought} bought, {waiting} waiting and {left} walked away"
