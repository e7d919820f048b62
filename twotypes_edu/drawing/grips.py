"""The HTML of a plot's handles. `drag.js` makes them work, and `picture.css` gives their look.

A handle is a ring in a plot, which the reader drags to set sliders. A `Grip` describes one: the
point where it stands, and the names of the sliders that it sets.
"""

import json
import math
from collections.abc import Iterator, Mapping
from html import escape
from typing import NamedTuple

from .layout import Frame
from .scene import Grip

SPACING = 28  # the width and the height of a handle, in pixels
PHONE_WIDTH = 230  # handles must not cover each other even in axes as narrow as this


class Place(NamedTuple):
    """A point in the axes, as shares of their width and height from the bottom left corner."""

    x: float
    y: float


class Motion(NamedTuple):
    """How one control follows a handle.

    Args:
        control: the control's name.
        axis: "x" or "y", the direction in which the handle moves it.
        start: its value where the handle stands.
        span: how much it changes if the handle moves along the whole axis.
    """

    control: str
    axis: str
    start: float
    span: float


def handles(frame: Frame, sliders: Mapping[str, str]) -> str:
    """The HTML of a plot's handles. One that sets none of the `sliders` is left out.

    Args:
        frame: the plot, laid out.
        sliders: the label of each slider that may be dragged, by its name.
    """
    html = ""
    taken: list[Place] = []
    for grip in frame.plot.grips:
        motions = [motion for motion in _motions(grip, frame) if motion.control in sliders]
        if not motions:
            continue
        axes = "".join(sorted({motion.axis for motion in motions}))  # "x", "y" or "xy"
        place = _free_place(grip, axes, frame, taken)
        taken.append(place)

        labels = " and ".join(sliders[motion.control] for motion in motions)
        html += (
            f'<div class="tt-grip tt-{axes}" title="Drag to set: {escape(labels)}" '
            f'style="left:{place.x:.2%};bottom:{place.y:.2%}" '
            f'data-motions="{escape(json.dumps(motions))}"></div>'
        )
    return html


def _motions(grip: Grip, frame: Frame) -> list[Motion]:
    """How dragging a handle changes each of its three sliders. An unused slider has the name "".

    With the handle at (x, y), the sliders `across` and `also` are at (x − origin) / per, and the
    slider `up` is at y.
    """
    left, right = frame.x.limits
    bottom, top = frame.y.limits
    start = (grip.x - grip.origin) / grip.per
    span = (right - left) / grip.per
    return [
        Motion(control=grip.across, axis="x", start=start, span=span),
        Motion(control=grip.also, axis="x", start=start, span=span),
        Motion(control=grip.up, axis="y", start=grip.y, span=top - bottom),
    ]


def _free_place(grip: Grip, axes: str, frame: Frame, taken: list[Place]) -> Place:
    """Where a handle goes: at its point, or beside it if it would cover an earlier handle.

    Args:
        grip: the handle.
        axes: "x", "y" or "xy", for the directions in which it can be dragged.
        frame: the plot, laid out.
        taken: the places of the earlier handles.
    """
    own = Place(_clamped(frame.x.share(grip.x)), _clamped(frame.y.share(grip.y)))
    # The size of a handle, as shares of the axes. A phone may narrow those to PHONE_WIDTH.
    width = SPACING / min(frame.width, PHONE_WIDTH)
    height = SPACING / frame.height

    def covers(one: Place, other: Place) -> bool:
        """Whether two handles overlap. The 0.99 lets them touch, in spite of rounding errors."""
        is_close_across = abs(one.x - other.x) < 0.99 * width
        is_close_up = abs(one.y - other.y) < 0.99 * height
        return is_close_across and is_close_up

    # A handle steps aside only along the axis that does not show its control's value.
    places = []
    if axes == "x":
        places = [Place(own.x, y) for y in _nearest_first(own.y, step=height)]
    elif axes == "y":
        places = [Place(x, own.y) for x in _nearest_first(own.x, step=width)]
    for place in places:
        if not any(covers(place, other) for other in taken):
            return place
    return own


def _clamped(share: float) -> float:
    """`share`, limited to the range from 0 to 1. NaN (not a number) becomes 0."""
    if math.isnan(share):
        return 0.0
    return min(max(share, 0.0), 1.0)


def _nearest_first(start: float, step: float) -> Iterator[float]:
    """`start`, then start ± step, start ± 2·step and so on, as far as they lie from 0 to 1."""
    yield start
    for count in range(1, math.ceil(1 / step) + 1):
        for share in (start + count * step, start - count * step):
            if 0 <= share <= 1:
                yield share
