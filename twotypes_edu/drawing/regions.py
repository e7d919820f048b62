"""Outline the regions of a grid, for maps and for contour plots of profit.

A ring is a closed outline, given as an array of (x, y) points.
"""

from collections.abc import Iterator

import numpy as np
from contourpy import contour_generator

from ..model.display import money
from .scene import Area, Coordinates, Plot, round_step
from .style import PALE, PROFIT_SHADES, WHITE, Paint


def above(
    x: Coordinates, y: Coordinates, z: Coordinates, *levels: float
) -> Iterator[list[Coordinates]]:
    """For each of the `levels`, the rings around the places where `z` exceeds it.

    Args:
        x, y: the grid's values along each axis.
        z: a height at each point of the grid, with a row for each y.
        levels: the heights at which to draw outlines.
    """
    generator: Coordinates = contour_generator(x, y, z, fill_type="ChunkCombinedOffset")
    for level in levels:
        # The grid is one chunk. Its rings come as one list of points, and where each ring starts.
        points_by_chunk, offsets_by_chunk = generator.filled(level, np.inf)
        points, offsets = points_by_chunk[0], offsets_by_chunk[0]
        if points is None:
            yield []
        else:
            yield np.split(points, offsets[1:-1])


def shade(plot: Plot, x: Coordinates, y: Coordinates, profit: Coordinates) -> str:
    """Shade profitable places more strongly as profit rises, and return a sentence on the shades.

    Args:
        plot: where to draw.
        x, y: the grid's values along each axis.
        profit: the profit rate at each point of the grid, with a row for each y.
    """
    left, right = plot.x
    bottom, top = plot.y
    plot.boxes(left, right, bottom, top, Paint(PALE))  # the grey background
    highest = profit.max()
    if not highest > 0:
        plot.note("Every policy here loses money.")
        return "Every policy shown loses money."

    # Each shade covers an equal step of profit. It is rounded up, since the sentence quotes it.
    exact_step = highest / len(PROFIT_SHADES)
    precision = round_step(exact_step / 5)  # 1, 2 or 5 times a power of ten
    step = np.ceil(exact_step / precision) * precision
    levels = [index * step for index in range(len(PROFIT_SHADES))]
    reached = [level for level in levels if level < highest]
    for rings, colour in zip(above(x, y, profit, *reached), PROFIT_SHADES, strict=False):
        plot.add(Area(rings, Paint(colour), edge=WHITE))
    return f"Grey loses money, and each stronger shade adds {money(step)} a week."


def point_deep_inside(inside: Coordinates) -> tuple[int, int]:
    """The row and column of a point deep inside a region, which is a good place for its label.

    Args:
        inside: a grid that is True in the region and False elsewhere.
    """
    rows = np.flatnonzero(inside.any(axis=1))
    columns = np.flatnonzero(inside.any(axis=0))
    top, bottom = rows[0], rows[-1]
    left, right = columns[0], columns[-1]
    core = inside[top : bottom + 1, left : right + 1]

    # Peel the region until one more peeling would leave nothing. Each takes a row off the top of
    # the grid, and a column off its left.
    inner = _without_edge(core)
    while inner.any():
        core, inner = inner, _without_edge(inner)
        top, left = top + 1, left + 1

    points = np.argwhere(core)
    row, column = points[len(points) // 2]
    return int(top + row), int(left + column)


def _without_edge(region: Coordinates) -> Coordinates:
    """Shrink a region, given as a Boolean grid, to the points whose four neighbours are in it too.

    The new grid lacks the first and last row, and the first and last column.
    """
    middle = slice(1, -1)
    above_and_below = region[:-2, middle] & region[2:, middle]
    left_and_right = region[middle, :-2] & region[middle, 2:]
    return region[middle, middle] & above_and_below & left_and_right
