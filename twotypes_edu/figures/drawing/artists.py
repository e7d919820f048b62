"""Turn a plot's marks into matplotlib artists."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from .scene import Area, Label, Line, Mark, Range
from .style import FONT, WHITE, Paint
from .text import POINTS, PlacedText, text_width

_LINE_HEIGHT = FONT + 3
Box = tuple[float, float, float, float]  # left, bottom, right and top, in pixels from the corner


def artists(marks: list[Mark], x: Range, y: Range, size: Range) -> Iterator[Artist]:
    """Areas and lines in the order given, then labels, for axes of `size` CSS pixels."""
    for mark in marks:
        if isinstance(mark, Line):
            yield _line(mark)
        elif isinstance(mark, Area) and len(mark.rings):
            yield _area(mark)

    origin, scale = np.array([x[0], y[0]]), np.array(size) / [x[1] - x[0], y[1] - y[0]]
    placed: list[Box] = []
    backings: dict[str, list[Any]] = {}
    texts = []
    for label in (mark for mark in marks if isinstance(mark, Label)):
        width = text_width(label.text) + 4
        if width > label.room * abs(scale[0]):
            continue
        anchor = (np.array([label.x, label.y]) - origin) * scale
        left, bottom, right, top = box = _place(anchor, width, label.side, size, placed)
        placed.append(box)
        if label.backing:
            corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
            backings.setdefault(label.backing, []).append(corners / scale + origin)
        at = np.array([left + 2, bottom + 3.5]) / scale + origin
        texts.append(PlacedText(at[0], at[1], label.text, label.colour))
    yield from (_area(Area(rings, Paint(colour))) for colour, rings in backings.items())
    yield from texts


def _place(anchor: np.ndarray, width: float, side: str, size: Range, taken: list[Box]) -> Box:
    """The nearest free place, up or down, to the one that `side` asks for."""
    east, north = ("e" in side) - ("w" in side), ("n" in side) - ("s" in side)
    gap = 4 if east and north else 7
    left = anchor[0] - width / 2 + east * (width / 2 + gap)
    left = max(min(left, size[0] - width), 2)
    wish = anchor[1] - _LINE_HEIGHT / 2 + north * (_LINE_HEIGHT / 2 + gap)
    wish = max(min(wish, size[1] - _LINE_HEIGHT), 1)
    blocks = [(low, high) for start, low, end, high in taken if start < left + width and left < end]
    options = [wish, *(edge for low, high in blocks for edge in (high, low - _LINE_HEIGHT))]
    free = [
        bottom
        for bottom in options
        if 0 <= bottom <= size[1] - _LINE_HEIGHT
        and all(bottom > high - 2.1 or bottom + _LINE_HEIGHT < low + 2.1 for low, high in blocks)
    ]
    bottom = min(free, key=lambda option: abs(option - wish), default=wish)
    return left, bottom, left + width, bottom + _LINE_HEIGHT


def _line(line: Line) -> Line2D:
    solid_dot = line.marker not in ("x", "|") and not line.hollow
    return Line2D(
        line.x, line.y, color=line.colour, linewidth=line.width * POINTS,
        linestyle=line.dash if line.width else "none", marker=line.marker or "none",
        markersize=line.size * POINTS, markerfacecolor=line.colour if solid_dot else "none",
        markeredgecolor=WHITE if solid_dot else line.colour,
        markeredgewidth=0.5 if solid_dot else 1.3, antialiased=True,
        clip_on=line.marker != "*",  # a star on the edge of a map stays whole
        solid_capstyle="round", solid_joinstyle="round", dash_capstyle="butt",
    )  # fmt: skip


def _area(area: Area) -> PathPatch:
    corners = np.concatenate([part for ring in area.rings for part in (ring, ring[:1])])
    ends = np.cumsum([len(ring) + 1 for ring in area.rings])
    codes = np.full(len(corners), Path.LINETO, dtype=Path.code_type)
    codes[np.r_[0, ends[:-1]]], codes[ends - 1] = Path.MOVETO, Path.CLOSEPOLY
    return PathPatch(Path(corners, codes), **_fill(area.paint, area.edge))


def _fill(paint: Paint, edge: str = "none") -> dict[str, Any]:
    # Hatches take the edge colour, and white ones leave dark text legible.
    return {
        "facecolor": paint.colour,
        "hatch": paint.hatch or None,
        "edgecolor": WHITE if paint.hatch else edge,
        "linewidth": 0 if edge == "none" else 1,
        "antialiased": True,
    }


def legend_handle(sample: Paint | Line) -> Artist:
    return _line(sample) if isinstance(sample, Line) else Rectangle((0, 0), 1, 1, **_fill(sample))
