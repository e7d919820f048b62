"""Lines, areas and markers as SVG elements, in colours for a light page and for a dark one."""

import re
from functools import lru_cache
from typing import Any

import numpy as np

from .scene import Area, Coordinates, Line
from .style import WHITE, Paint

FINE = 4  # path coordinates are whole numbers, this many to a pixel
_DASHES = {  # matplotlib's, in line widths
    "--": (3.7, 1.6),
    "-.": (6.4, 1.6, 1, 1.6),
    ":": (1, 1.65),
}
_DASHES |= {"dashed": _DASHES["--"], "dashdot": _DASHES["-."], "dotted": _DASHES[":"]}
_OUTLINES = {  # matplotlib's markers, one unit across
    "o": "M0 .5A.5 .5 0 1 0 0-.5A.5 .5 0 1 0 0 .5z",
    "s": "M-.5 .5H.5V-.5H-.5z",
    "D": "M0 .707L.707 0 0-.707-.707 0z",
    "x": "M-.5 .5L.5-.5M-.5-.5L.5 .5",
    "*": "M0-.5L-.112-.155H-.476L-.182 .059-.294 .405 0 .191 .294 .405 .182 .059 .476-.155H.112z",
}
_STRIPES = {  # across a tile of one unit, by the signs of a hatch that ask for them
    "/x": "M-1 2L2-1M-1 1L1-1M0 2L2 0",
    "\\x": "M-1-1L2 2M0-1L2 1M-1 0L1 2",
    "|+": "M.25 0V1M.75 0V1",
    "-+": "M0 .25H1M0 .75H1",
}


def _hex(colour: Any) -> str:
    """A colour as #rrggbb, as ours all are. For a name, matplotlib is asked."""
    if isinstance(colour, str) and re.fullmatch("#[0-9a-f]{6}", colour):
        return colour
    from matplotlib.colors import to_hex

    return to_hex(colour)


def in_the_dark(colour: Any) -> str:
    """The same hue with its lightness turned over, for a dark page."""
    rgb = np.array(list(bytes.fromhex(_hex(colour)[1:]))) / 255
    lightness = rgb @ [0.2126, 0.7152, 0.0722]
    # White becomes the #111 of JupyterLab's dark theme. The power lifts pale tints clear of it.
    turned = 0.065 + 0.935 * max(1 - lightness, 0) ** 0.75
    channels = np.rint(255 * np.clip(rgb + turned - lightness, 0, 1))
    return f"#{bytes(map(int, channels)).hex()}"


def colours(**parts: Any) -> str:
    """Attributes for `fill` and `stroke`. The style sheet takes the variables in a dark theme."""
    return _colours(*((k, v if isinstance(v, str) else tuple(v)) for k, v in parts.items()))


@lru_cache(maxsize=256)
def _colours(*parts: tuple[str, Any]) -> str:
    shown = [(part, colour) for part, colour in parts if colour != "none"]
    light = " ".join(f'{part}="{_hex(colour)}"' for part, colour in shown)
    dark = ";".join(f"--{part}:{in_the_dark(colour)}" for part, colour in shown)
    return f'{light} style="{dark}"'


class Definitions:
    """The hatches and marker shapes of one picture, each defined once. Ids start with `prefix`."""

    def __init__(self, prefix: str, pen: int = 1):
        """A line's width is multiplied by `pen`: by FINE, where it shrinks along with its path."""
        self._prefix, self._pen = prefix, pen
        self._ids: dict[tuple[str, str], str] = {}

    def _id(self, element: str, rest: str) -> str:
        return self._ids.setdefault((element, rest), f"{self._prefix}-{len(self._ids)}")

    def svg(self) -> str:
        defined = "".join(f'<{tag} id="{name}" {rest}' for (tag, rest), name in self._ids.items())
        return f'<svg class="tt-defs"><defs>{defined}</defs></svg>' if defined else ""

    def curve(self, line: Line, points: Coordinates, extent: tuple[float, float]) -> str:
        """A line's stroke through `points`, which are in path coordinates within `extent`."""
        if not line.width or line.colour == "none" or line.dash in ("none", "None", "", " "):
            return ""
        spare, width = FINE * line.width, self._pen * line.width
        data = "".join(map(_data, _inside(points, -spare, np.add(extent, spare))))
        look = f'{colours(stroke=line.colour)} stroke-width="{width:g}"'
        if dashes := line.dash[1] if isinstance(line.dash, tuple) else _DASHES.get(line.dash):
            look += f' stroke-dasharray="{" ".join(f"{width * dash:.3g}" for dash in dashes)}"'
        else:
            look += ' stroke-linecap="round"'
        return f'<path d="{data}" {look}/>' if data else ""

    def area(self, area: Area, rings: list[Coordinates]) -> str:
        """An area whose `rings` are in path coordinates."""
        data = "".join(f"{_data(ring)}z" for ring in rings)
        edge = "" if area.edge == "none" else f' stroke-width="{1.4 * self._pen:g}"'
        if not area.paint.hatch:
            return f'<path d="{data}" {colours(fill=area.paint.colour, stroke=area.edge)}{edge}/>'
        hatch = self._id("pattern", _pattern(Paint(_hex(area.paint.colour), area.paint.hatch)))
        fill = f'fill="url(#{hatch}) {_hex(area.paint.colour)}"'
        return f'<path d="{data}" {fill} {colours(stroke=WHITE) + edge if edge else ""}/>'

    def markers(self, line: Line, shares: Coordinates, downs: Coordinates) -> str:
        """A line's markers, at shares of the width and pixels down, so that none is squashed."""
        if not (line.marker and line.size) or line.colour == "none" or not len(shares):
            return ""
        face, edge, width = line.marker_look
        outline = _outline(line.marker)
        shape = self._id("path", f'd="{outline}" transform="scale({line.size:g})"/>')
        uses = "".join(
            f'<use href="#{shape}" x="{share:.2%}" y="{down:.1f}"/>'
            for share, down in zip(shares.tolist(), downs.tolist(), strict=True)
        )
        look = f'{colours(fill=face, stroke=edge)} stroke-width="{width / line.size:.3g}"'
        return f"<g {look}>{uses}</g>"


def _data(points: Coordinates) -> str:
    """One unbroken run of corners, each relative to the one before."""
    whole = np.rint(points).astype(int)
    moves = " ".join(map(str, (whole[1:] - whole[:-1]).ravel().tolist()))
    return f"M{whole[0, 0]} {whole[0, 1]}l{moves or '0 0'}".replace(" -", "-")


def _inside(points: Coordinates, low: float, high: Coordinates) -> list[Coordinates]:
    """The runs of a line that lie within a box. NaN breaks the line."""
    if ((points >= low) & (points <= high)).all():
        return [points] if len(points) > 1 else []
    starts, steps = points[:-1], points[1:] - points[:-1]
    with np.errstate(all="ignore"):  # a level or upright step meets two sides at infinity
        meets = (low - starts) / steps, (high - starts) / steps
        enters = np.minimum(*meets).max(axis=1, keepdims=True).clip(min=0)
        leaves = np.maximum(*meets).min(axis=1, keepdims=True).clip(max=1)
        heads = (starts + enters * steps).clip(low, high)
        tails = (starts + leaves * steps).clip(low, high)
    shown = np.flatnonzero((enters <= leaves) & np.isfinite(steps).all(axis=1, keepdims=True))
    breaks = np.flatnonzero((np.diff(shown) > 1) | (enters[shown[1:], 0] > 0)) + 1
    return [np.vstack([heads[run[0]], tails[run]]) for run in np.split(shown, breaks) if len(run)]


def _outline(marker: str) -> str:
    if marker in _OUTLINES:
        return _OUTLINES[marker]
    from .figure import marker_outline  # matplotlib knows many more

    return marker_outline(marker)


@lru_cache(maxsize=64)
def _pattern(paint: Paint) -> str:
    """A square tile of stripes, spaced as matplotlib's are."""
    counts = {path: sum(map(paint.hatch.count, signs)) for signs, path in _STRIPES.items()}
    stripes = "".join(path for path, count in counts.items() if count)
    side = 100 * FINE / (3 * max(*counts.values(), 1))
    return (
        f'patternUnits="userSpaceOnUse" width="{side:.2f}" height="{side:.2f}" viewBox="0 0 1 1">'
        f'<path d="M-1-1H2V2H-1z" {colours(fill=paint.colour)}/>'
        f'<path d="{stripes}" {colours(stroke=WHITE)} stroke-width="{1.4 * FINE / side:.3f}"/>'
        "</pattern>"
    )
