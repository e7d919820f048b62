"""Lines, areas and markers as SVG elements.

A ring is a closed outline, given as its corners. A hatch is a pattern of stripes, in matplotlib's
notation, such as "//" or "x". *Path coordinates* have `FINE` units to a pixel.
"""

from functools import lru_cache

import numpy as np

from .colours import as_hex, colours
from .scene import Area, Coordinates, Line
from .style import WHITE, Paint

FINE = 4  # path coordinates are whole numbers, this many to a pixel
_INVISIBLE_STYLES = "none", "None", "", " "  # matplotlib's styles for a line that is not drawn
_DASHES = {  # the lengths of matplotlib's dashes and spaces, in line widths
    "--": (3.7, 1.6),
    "-.": (6.4, 1.6, 1, 1.6),
    ":": (1, 1.65),
}
_DASHES |= {"dashed": _DASHES["--"], "dashdot": _DASHES["-."], "dotted": _DASHES[":"]}
_OUTLINES = {  # matplotlib's markers, one unit across
    "o": "M0 .5A.5 .5 0 1 0 0-.5A.5 .5 0 1 0 0 .5z",
    "s": "M-.5 .5H.5V-.5H-.5z",
    "D": "M0 .707L.707 0 0-.707-.707 0z",
    "|": "M0-.5V.5",
    "x": "M-.5 .5L.5-.5M-.5-.5L.5 .5",
    "*": "M0-.5L-.112-.155H-.476L-.182 .059-.294 .405 0 .191 .294 .405 .182 .059 .476-.155H.112z",
}
_STRIPES = {  # stripes across a tile of one unit. Either sign in the key asks for them.
    "/x": "M-1 2L2-1M-1 1L1-1M0 2L2 0",
    "\\x": "M-1-1L2 2M0-1L2 1M-1 0L1 2",
    "|+": "M.25 0V1M.75 0V1",
    "-+": "M0 .25H1M0 .75H1",
}


class Definitions:
    """Writes the shapes of one picture, and defines each of its hatches and markers only once.

    Args:
        prefix: the start of the definitions' ids. No other picture on the page may have it.
        pen: multiplies the width of every line. It is FINE if lines shrink along with their paths.
    """

    def __init__(self, prefix: str, pen: int = 1):
        self._prefix = prefix
        self._line_width_factor = pen
        self._ids: dict[tuple[str, str], str] = {}  # by the arguments of `_define`

    def _define(self, element: str, rest: str) -> str:
        """Store an SVG element for reuse, unless it is stored already, and return its id.

        `element` is its name, such as "path". `rest` is all its text after the id attribute.
        """
        new_id = f"{self._prefix}-{len(self._ids)}"
        return self._ids.setdefault((element, rest), new_id)

    def svg(self) -> str:
        """The definitions that the shapes so far refer to."""
        defined = ""
        for (element, rest), name in self._ids.items():
            defined += f'<{element} id="{name}" {rest}'
        return f'<svg class="tt-defs"><defs>{defined}</defs></svg>' if defined else ""

    def curve(self, line: Line, points: Coordinates, extent: tuple[float, float]) -> str:
        """A line without its markers.

        Args:
            line: gives the colour, the width and the dashes.
            points: the line's points, in path coordinates.
            extent: the width and height of the axes, in path coordinates. The rest is cut off.
        """
        line_style = line.dash
        if not line.width or line.colour == "none" or line_style in _INVISIBLE_STYLES:
            return ""
        spare = FINE * line.width  # cut one line width outside the axes, where the end is hidden
        visible_parts = _inside(points, low=-spare, high=np.add(extent, spare))
        if not visible_parts:
            return ""
        data = "".join(_path_data(part) for part in visible_parts)
        width = self._line_width_factor * line.width
        look = f'{colours(stroke=line.colour)} stroke-width="{width:g}" {_dashes(line, width)}'
        return f'<path d="{data}" {look}/>'

    def area(self, area: Area, rings: list[Coordinates]) -> str:
        """An SVG path that fills `rings`, given in path coordinates. `area` gives only its look."""
        data = "".join(f"{_path_data(ring)}z" for ring in rings)  # z closes an outline
        has_edge = area.edge != "none"
        edge_width = f' stroke-width="{1.4 * self._line_width_factor:g}"' if has_edge else ""
        if not area.paint.hatch:
            look = colours(fill=area.paint.colour, stroke=area.edge)
            return f'<path d="{data}" {look}{edge_width}/>'
        colour = as_hex(area.paint.colour)
        pattern_id = self._define("pattern", _pattern(Paint(colour, area.paint.hatch)))
        edge = (colours(stroke=WHITE) + edge_width) if has_edge else ""  # white, like the stripes
        pattern_or_else_colour = f"url(#{pattern_id}) {colour}"
        return f'<path d="{data}" fill="{pattern_or_else_colour}" {edge}/>'

    def markers(self, line: Line, shares: Coordinates, downs: Coordinates) -> str:
        """A line's markers. They keep their shape when the page stretches the axes.

        Args:
            line: gives the marker, its size and its colour.
            shares: how far across the axes each marker lies, from 0 to 1.
            downs: how many pixels each lies below the top of the axes.
        """
        is_visible = line.marker and line.size and line.colour != "none"
        if not is_visible or len(shares) == 0:
            return ""
        outline = _outline(line.marker)
        shape_id = self._define("path", f'd="{outline}" transform="scale({line.size:g})"/>')
        uses = ""
        for share, down in zip(shares.tolist(), downs.tolist(), strict=True):
            uses += f'<use href="#{shape_id}" x="{share:.2%}" y="{down:.1f}"/>'
        look = line.marker_look
        paint = colours(fill=look.face, stroke=look.edge)
        unscaled_width = look.edge_width / line.size  # the shape's scale also widens its edge
        return f'<g {paint} stroke-width="{unscaled_width:.3g}">{uses}</g>'


def _dashes(line: Line, width: float) -> str:
    """The attribute that gives a line of this `width` its dashes, or round ends if it has none."""
    if isinstance(line.dash, tuple):
        _offset, pattern = line.dash
    else:
        pattern = _DASHES.get(line.dash)
    if not pattern:
        return 'stroke-linecap="round"'
    lengths = " ".join(f"{width * length:.3g}" for length in pattern)
    return f'stroke-dasharray="{lengths}"'


def _path_data(points: Coordinates) -> str:
    """SVG's text for an unbroken line: its first point, and then each step to the next."""
    whole = np.rint(points).astype(int)
    x, y = whole[0]
    steps = (whole[1:] - whole[:-1]).ravel().tolist()
    moves = " ".join(map(str, steps)) or "0 0"
    return f"M{x} {y}l{moves}".replace(" -", "-")  # a minus sign needs no space before it


def _inside(points: Coordinates, low: float, high: Coordinates) -> list[Coordinates]:
    """The unbroken runs of a line that lie within a box. NaN breaks the line.

    Args:
        points: the line's (x, y) points.
        low: the least x and the least y in the box.
        high: its greatest x and y.
    """
    if ((points >= low) & (points <= high)).all():
        return [points] if len(points) > 1 else []

    # A segment is start + t·step, for t from 0 to 1.
    starts = points[:-1]
    steps = points[1:] - starts
    with np.errstate(all="ignore"):  # a horizontal or vertical step meets two sides at infinity
        enters, leaves = _entry_and_exit(starts, steps, low, high)
        cut_starts = (starts + enters[:, np.newaxis] * steps).clip(low, high)
        cut_ends = (starts + leaves[:, np.newaxis] * steps).clip(low, high)
    is_finite = np.isfinite(steps).all(axis=1)
    shown = np.flatnonzero(is_finite & (enters <= leaves))  # the indices of visible segments
    if len(shown) == 0:
        return []

    # A new run starts after a hidden segment, and where the line comes back into the box.
    follows_hidden = np.diff(shown) > 1
    comes_back = enters[shown[1:]] > 0
    breaks = np.flatnonzero(follows_hidden | comes_back) + 1
    runs = np.split(shown, breaks)
    return [np.vstack([cut_starts[run[0]], cut_ends[run]]) for run in runs]


def _entry_and_exit(
    starts: Coordinates, steps: Coordinates, low: float, high: Coordinates
) -> tuple[Coordinates, Coordinates]:
    """For each segment start + t·step, the t at which it enters a box and the t at which it leaves.

    A segment runs from t = 0 to 1. The box reaches from `low` to `high` in both x and y.
    """
    t_at_low = (low - starts) / steps  # a row for each segment, with columns for x and y
    t_at_high = (high - starts) / steps
    # It enters once both x and y are in their ranges, and leaves as soon as one is not.
    enters = np.minimum(t_at_low, t_at_high).max(axis=1).clip(min=0)
    leaves = np.maximum(t_at_low, t_at_high).min(axis=1).clip(max=1)
    return enters, leaves


def _outline(marker: str) -> str:
    """A marker's shape, one unit across, as SVG path data."""
    if marker in _OUTLINES:
        return _OUTLINES[marker]
    from .figure import marker_outline  # matplotlib knows many more

    return marker_outline(marker)


@lru_cache(maxsize=64)
def _pattern(paint: Paint) -> str:
    """An SVG <pattern> for a hatch, which is a square tile of stripes.

    The text lacks its start, `<pattern id="…"`, which is added once the id is known.
    """
    stripes = ""
    density = 1  # a repeated sign makes denser stripes: "//" has the density 2
    for signs, path in _STRIPES.items():
        count = sum(paint.hatch.count(sign) for sign in signs)
        if count:
            stripes += path
            density = max(density, count)
    tiles_per_inch = 3 * density  # this spaces the stripes as matplotlib does
    side = 100 * FINE / tiles_per_inch  # an inch has 100 pixels
    stripe_width = 1.4 * FINE / side  # 1.4 pixels, as a share of the tile
    background = "M-1-1H2V2H-1z"  # a square that more than covers the tile
    return (
        f'patternUnits="userSpaceOnUse" width="{side:.2f}" height="{side:.2f}" viewBox="0 0 1 1">'
        f'<path d="{background}" {colours(fill=paint.colour)}/>'
        f'<path d="{stripes}" {colours(stroke=WHITE)} stroke-width="{stripe_width:.3f}"/>'
        "</pattern>"
    )
