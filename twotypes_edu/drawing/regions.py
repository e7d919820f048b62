"""Outline the regions of a grid, for maps and landscapes."""

from collections.abc import Iterator

import numpy as np
from contourpy import contour_generator

from ..model.display import money
from .scene import Area, Coordinates, Plot, round_step
from .style import PALE, PROFIT_SHADES, WHITE, Paint


def above(
    x: Coordinates, y: Coordinates, z: Coordinates, *levels: float
) -> Iterator[list[Coordinates]]:
    """For each level, the rings around the places where z, indexed [y, x], exceeds it."""
    generator: Coordinates = contour_generator(x, y, z, fill_type="ChunkCombinedOffset")
    for level in levels:
        (points,), (offsets,) = generator.filled(level, np.inf)
        yield [] if points is None else np.split(points, offsets[1:-1])


def shade(plot: Plot, x: Coordinates, y: Coordinates, profit: Coordinates) -> str:
    """Shade profitable places more strongly as profit rises, and say what one shade is worth."""
    plot.boxes(*plot.x, *plot.y, Paint(PALE))
    top = profit.max()
    if not top > 0:
        plot.note("Every policy here loses money.")
        return "Every policy shown loses money."
    least = top / len(PROFIT_SHADES)
    unit = round_step(least / 5)
    step = np.ceil(least / unit) * unit
    levels = [index * step for index in range(len(PROFIT_SHADES)) if index * step < top]
    for rings, colour in zip(above(x, y, profit, *levels), PROFIT_SHADES, strict=False):
        plot.add(Area(rings, Paint(colour), WHITE))
    return f"Grey loses money, and each stronger shade adds {money(step)} a week."


def heart(inside: Coordinates) -> tuple[int, int]:
    """The row and column of a point deep inside a region of a boolean grid."""
    (top, bottom), (left, right) = (np.flatnonzero(inside.any(axis))[[0, -1]] for axis in (1, 0))
    core = inside[top : bottom + 1, left : right + 1]
    while True:  # peel off the region's edge until nothing would be left
        inner = core[1:-1, 1:-1] & core[:-2, 1:-1] & core[2:, 1:-1]
        inner &= core[1:-1, :-2] & core[1:-1, 2:]
        if not inner.any():
            down, across = np.nonzero(core)
            return int(top + down[len(down) // 2]), int(left + across[len(down) // 2])
        core, top, left = inner, top + 1, left + 1
