"""The handles with which a reader drags a policy's price and its times of sale.

`plot.grip(x, y, ...)` adds a handle at a point. Dragging it sideways moves the slider named by
`across`, to the value (x − origin) / per. Dragging it up moves the slider named by `up`.
A gap is a period in which the shop is closed.
"""

from collections.abc import Mapping

from ...drawing.scene import Plot
from ...model.policy import Policy

ROOM_TO_DRAG = 1.2  # a time axis is this many cycles long, so that a cycle can be dragged longer
MOST_HANDLES = 8  # with more equal gaps than this, only the last gets a handle


def grip_price(prices: Plot, policy: Policy) -> None:
    """Put a handle for the slider "price" in the middle of a policy's open period."""
    prices.grip(policy.continuous / 2, policy.price, up="price")


def grip_schedule(inventory: Plot, closing_time: float, gaps: Mapping[str, float]) -> None:
    """Put a handle on the closing time, and on the end of each gap that has some length.

    Args:
        inventory: a plot with time across.
        closing_time: when the open period ends. This is the value of the slider "continuous".
        gaps: the length of each gap in turn, by the name of its slider.
    """
    inventory.grip(closing_time, 0, across="continuous")
    start = closing_time
    for name, length in gaps.items():
        if length > 0:
            inventory.grip(start + length, 0, across=name, origin=start)
        start += length


def grip_equal_gaps(inventory: Plot, start: float, length: float, count: int) -> None:
    """Put a handle for the slider "gap" on the end of each of several equal gaps.

    Args:
        inventory: a plot with time across.
        start: when the first of these gaps begins.
        length: the length of each. At zero there is one handle, with which to pull them open.
        count: how many there are.
    """
    for number in numbers_with_handles(count):
        if length > 0 or number == count:
            end = start + number * length
            # Dragging the handle to x sets the slider to (x − start) / number.
            inventory.grip(end, 0, across="gap", origin=start, per=number)


def numbers_with_handles(count: int) -> range:
    """The numbers, from 1, of the gaps that get a handle: all `count`, or the last if too many."""
    first = 1 if count <= MOST_HANDLES else count
    return range(first, count + 1)
