"""The SVG of one plot's axes: its grid, its marks (lines and areas) and its text.

A `Frame` is a plot with its size in pixels. The page may narrow it, so its text is placed once for
each of several `widths`. A `Tag` is a label with its box. Paths have their own coordinates, with
`FINE` units to a pixel. `Definitions` writes shapes, and collects the hatches and markers they use.

A *layer* is an inner <svg>. Its kind says whether its content stretches with the axes, and whether
it is cut off at their edge.
"""

from html import escape
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from ..model.display import SUBSCRIPTED
from .colours import colours
from .labels import LINE_HEIGHT, PADDING, Tag
from .layout import WIDTHS, Frame
from .scene import Area, Coordinates, Line
from .shapes import FINE, Definitions
from .style import BASELINE, GRID, MUTED, Paint

SAMPLE_WIDTH, SAMPLE_HEIGHT = 22, 12  # of a legend's sample
FURTHEST = 1e6  # browsers misdraw a path with larger coordinates

# Marks lie in three kinds of layer. Paths stretch to the width of the axes, and markers do not.
# Both are cut off at the edge of the axes, but a star on the edge stays whole.
_LAYERS = {
    "paths": '<svg class="tt-paths" viewBox="0 0 {width} {height}" preserveAspectRatio="none">',
    "markers": "<svg>",
    "stars": '<svg overflow="visible">',
}


class Piece(NamedTuple):
    """Some SVG, and the kind of layer that it belongs in."""

    layer: str
    svg: str


def axes(frame: Frame, definitions: Definitions) -> str:
    """The SVG of a plot's grid, marks and text. The caller adds the title, legend and x label."""
    behind = _grid(frame) + _y_names(frame) + _y_label(frame)
    return behind + _marks(frame, definitions) + _x_names(frame) + _labels(frame)


def sample(look: Paint | Line, definitions: Definitions) -> str:
    """What a legend shows beside a name: a short line or a small area."""
    width, height = FINE * SAMPLE_WIDTH, FINE * SAMPLE_HEIGHT
    if isinstance(look, Line):
        ends = np.array([(0, height / 2), (width, height / 2)])
        paths = definitions.curve(look, ends, extent=(width, height))
        halfway_across, halfway_down = np.array([0.5]), np.array([SAMPLE_HEIGHT / 2])
        markers = definitions.markers(look, shares=halfway_across, downs=halfway_down)
    else:
        box = np.array([(0, 0), (width, 0), (width, height), (0, height)])
        style_only = Area(rings=[], paint=look)
        paths = definitions.area(style_only, rings=[box])
        markers = ""
    opening = _LAYERS["paths"].format(width=width, height=height)
    return f"{opening}{paths}</svg>{markers}"


def words(text: str) -> str:
    """Escape text for SVG, and show h_f, h_c and T_I with subscripts."""
    hidden_underscore = '<tspan font-size="0">_</tspan>'  # so that copying and searching work
    subscript = r'<tspan baseline-shift="-25%" font-size="85%">\2</tspan>'
    return SUBSCRIPTED.sub(rf"\1{hidden_underscore}{subscript}", escape(text))


def _grid(frame: Frame) -> str:
    """The horizontal grid lines, the lines of the two axes, and their ticks."""
    bottom = frame.height
    grid = y_ticks = x_ticks = ""
    for tick in frame.y.ticks:
        y = f"{frame.down(tick):.1f}"
        y_ticks += f"M0 {y}h-4"  # an SVG path: from the axis, 4 pixels to the left
        if not frame.plot.rows:  # a plot with named rows, such as a bar chart, has no grid
            grid += f'<line x2="100%" y1="{y}" y2="{y}"/>'
    for tick in frame.x.ticks:
        x = f"{frame.x.share(tick):.2%}"
        x_ticks += f'<line x1="{x}" x2="{x}" y1="{bottom}" y2="{bottom + 4}"/>'
    x_axis = f'<line x2="100%" y1="{bottom}" y2="{bottom}"/>'
    y_axis = f'<path d="M0 0V{bottom}{y_ticks}"/>'
    return (
        f"<g {colours(stroke=GRID)}>{grid}</g>"
        f"<g {colours(stroke=MUTED)}>{x_axis}{y_axis}{x_ticks}</g>"
    )


def _y_names(frame: Frame) -> str:
    """The names of the ticks along y."""
    names = ""
    for tick, name in zip(frame.y.ticks, frame.y.names, strict=True):
        names += f'<text x="-8" y="{frame.down(tick):.1f}" dy="4.5">{words(name)}</text>'
    return f'<g text-anchor="end">{names}</g>'


def _y_label(frame: Frame) -> str:
    """The label of the y axis, turned to run upwards."""
    text = ""
    for number, line in enumerate(frame.y_label_lines, start=1):
        lines_after = len(frame.y_label_lines) - number  # the last line is nearest to the axis
        distance = frame.y_label_distance + LINE_HEIGHT * lines_after
        place = f'x="{-frame.height / 2:g}" y="{-distance}"'  # once turned, x runs up and y right
        text += f'<text transform="rotate(-90)" {place}>{words(line)}</text>'
    return text


class _PathCoordinates:
    """Converts a plot's values to path coordinates, which count from the top left of its axes."""

    def __init__(self, frame: Frame):
        self.width = FINE * frame.width
        self.height = FINE * frame.height
        left, right = frame.x.limits
        bottom, top = frame.y.limits
        self._corner = np.array([left, top])
        # A path's y grows downwards, from `top` to `bottom`.
        self._scale = np.divide([self.width, self.height], [right - left, bottom - top])

    def of(self, points: Coordinates) -> Coordinates:
        """The path coordinates of (x, y) points that are in the plot's own units."""
        return (points - self._corner) * self._scale


def _marks(frame: Frame, definitions: Definitions) -> str:
    """The SVG of a plot's areas and lines, in their order."""
    coordinates = _PathCoordinates(frame)
    pieces = []
    for mark in frame.plot.marks:
        if isinstance(mark, Area) and len(mark.rings):
            rings = [coordinates.of(ring).clip(-FURTHEST, FURTHEST) for ring in mark.rings]
            pieces.append(Piece("paths", definitions.area(mark, rings)))
        elif isinstance(mark, Line) and mark.colour != "none":
            pieces += _line_pieces(mark, coordinates, definitions)

    text = ""
    drawn = [piece for piece in pieces if piece.svg]
    # Consecutive pieces of one kind, such as "paths" or "markers", go into one inner <svg>.
    for layer, neighbours in groupby(drawn, key=lambda piece: piece.layer):
        opening = _LAYERS[layer].format(width=coordinates.width, height=coordinates.height)
        content = "".join(piece.svg for piece in neighbours)
        text += f"{opening}{content}</svg>"
    return text


def _line_pieces(
    line: Line, coordinates: _PathCoordinates, definitions: Definitions
) -> list[Piece]:
    """A line's curve, and those of its markers that reach into the axes."""
    values = np.array([line.x, line.y], dtype=float).reshape(2, -1).T  # a row for each point
    points = coordinates.of(values)
    extent = coordinates.width, coordinates.height
    curve = Piece("paths", definitions.curve(line, points, extent))
    if not line.marker:
        return [curve]

    radius = FINE * line.size / 2
    within_reach = (points > -radius) & (points - extent < radius)  # along x and along y
    x, y = points[within_reach.all(axis=1)].T
    shares_of_width, pixels_down = x / coordinates.width, y / FINE
    markers = definitions.markers(line, shares=shares_of_width, downs=pixels_down)
    layer = "stars" if line.marker == "*" else "markers"  # a star is not cut off at the edge
    return [curve, Piece(layer, markers)]


def _x_names(frame: Frame) -> str:
    """The names of the ticks along x. Narrow axes hide some of them."""
    strides = [frame.tick_stride(width) for width in frame.widths]  # 2 shows every second name
    text = ""
    for index, (tick, name) in enumerate(zip(frame.x.ticks, frame.x.names, strict=True)):
        classes = _hiding_classes(shown=[index % stride == 0 for stride in strides])
        place = f'x="{frame.x.share(tick):.2%}" y="{frame.height + 19}"'
        text += f"<text{classes} {place}>{name}</text>"
    return text


def _labels(frame: Frame) -> str:
    """The labels, as they are placed for each of the frame's widths.

    A label that has the same place at several widths is written only once.
    """
    placings = []  # for each width, the SVG of each label
    # A placing serves from its width up to the next. The + 1 makes sure that `most` > `least`.
    for least, most in pairwise([*frame.widths, frame.width + 1]):
        placings.append([_label(tag, least, most) for tag in frame.tags(least)])

    widest_first = reversed(placings)
    every_label = [label for placing in widest_first for label in placing]
    text = ""
    for label in dict.fromkeys(every_label):  # without repeats, and in order
        classes = _hiding_classes(shown=[label in placing for placing in placings])
        text += f"<g{classes} {label}</g>"  # `label` holds the rest of the opening tag
    return text


def _hiding_classes(shown: list[bool]) -> str:
    """The class attribute of an element that is `shown` at only some of a frame's widths.

    The entries of `shown` go with the standard `WIDTHS` of axes, from the narrowest up. The last
    one also holds for all greater widths. So [False, True] gives the class "not130", with which
    the style sheet hides the element only in the narrowest axes.
    """
    missing = len(WIDTHS) - len(shown)
    at_every_width = shown + [shown[-1]] * missing
    classes = []
    for width, is_shown in zip(WIDTHS, at_every_width, strict=True):
        if not is_shown:
            classes.append(f"not{width}")
    return f' class="{" ".join(classes)}"' if classes else ""


def _label(tag: Tag, least: float, most: float) -> str:
    """The SVG of a label, for axes whose width is between `least` and `most` pixels.

    It is a <g> element without the opening `<g ` and the closing `</g>`, so that the caller can
    add a class.
    """
    label = tag.label
    # The left edge lies at `share` of the axes' width, plus `shift` pixels. Both are written as
    # attributes. CSS could be more exact, but WebKit zooms the pixels in a CSS transform twice.
    share, shift = _left_edge(tag, least, most)

    backing = ""
    if label.backing:
        size = f'width="{tag.width:.1f}" height="{LINE_HEIGHT}"'
        backing = f'<rect x="{share:.2%}" {size} {colours(fill=label.backing)}/>'

    # In a narrower font, the text must still start or end at the label's point.
    if "e" in label.side:  # the label lies east of its point
        x, anchor = float(PADDING), "start"
    elif "w" in label.side:
        x, anchor = tag.width - PADDING, "end"
    else:
        x, anchor = tag.width / 2, "middle"
    place = f'x="{share:.2%}" transform="translate({x:.1f} {BASELINE})" text-anchor="{anchor}"'
    text = f"<text {place} {colours(fill=label.colour)}>{words(label.text)}</text>"
    return f'transform="translate({shift:g} {tag.top:.1f})">{backing}{text}'


def _left_edge(tag: Tag, least: float, most: float) -> tuple[float, float]:
    """The `share` and `shift` that put a label's left edge at share × the axes' width + shift.

    This straight line passes through the edge's places at the widths `least` and `most`.
    """
    left_when_narrow, left_when_wide = tag.left(least), tag.left(most)
    share = (left_when_wide - left_when_narrow) / (most - least)
    shift = round(left_when_narrow - share * least, 1) + 0.0  # adding zero turns -0.0 into 0.0
    return share, shift
