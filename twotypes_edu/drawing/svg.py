"""Paint a scene as inline SVG, which is quick enough to follow a slider.

The picture fits whatever width the page gives it. Curves and areas stretch, while text and markers
keep their size and are placed by percentages. Titles and legends are HTML, so that they wrap.
"""

from collections import ChainMap
from html import escape
from importlib.resources import files
from itertools import groupby, pairwise

import numpy as np

from ..model.display import SUBSCRIPTED, with_subscripts
from .labels import LINE_HEIGHT, PADDING, Tag
from .layout import BOTTOM, RIGHT, WIDTHS, Frame, Size, lay_out
from .scene import Area, Coordinates, Line, Scene
from .shapes import FINE, Definitions, colours
from .style import BASELINE, GRID, MUTED, Paint

NARROWEST = 0.72  # columns stack where they would get less than this share of their width
_SAMPLE = 22, 12  # the size of a legend's sample
# Paths stretch to the width of the axes, and markers do not. A star on the edge stays whole.
_LAYERS = {
    "paths": '<svg class="tt-paths" viewBox="0 0 {} {}" preserveAspectRatio="none">',
    "markers": "<svg>",
    "stars": '<svg overflow="visible">',
}


def style_sheet() -> str:
    """The CSS that these pictures need, once on a page."""
    rules = files(__package__).joinpath("picture.css").read_text("utf-8")
    for low, high, width in zip([0, *WIDTHS[1:]], [*WIDTHS[1:], 99999], WIDTHS, strict=True):
        rules += f"@container ({low}px <= width < {high}px) {{ .not{width} {{ display: none }} }}\n"
    return rules


def to_html(scene: Scene, size: Size, prefix: str) -> str:
    """The picture above its sentence. Its ids start with `prefix`, which must be its own."""
    defs, columns = Definitions(prefix), ""
    _, _, stacks = lay_out(scene, size)
    for frames in stacks:
        width = frames[0].margin + frames[0].width + RIGHT
        least = max(frame.margin + frame.widths[0] + RIGHT for frame in frames)
        fit = f"flex:{width} 1 0;min-width:max({least}px,min(100%,{NARROWEST * width:.0f}px))"
        columns += f'<div style="{fit}">{"".join(_plot(frame, defs) for frame in frames)}</div>'
    return (
        f'<figure class="tt-picture">{scene.beside}'
        f'<div role="img" aria-label="{escape(scene.sentence)}">'
        f"{defs.svg()}{columns}</div>"
        f"<figcaption>{with_subscripts(scene.sentence)}</figcaption></figure>"
    )


def _plot(frame: Frame, defs: Definitions) -> str:
    plot = frame.plot
    legend = "".join(
        f"<span><svg>{sample(look, defs)}</svg>{with_subscripts(name)}</span>"
        for name, look in plot.legend
    )
    return (
        f'<div class="tt-head" style="min-height:{frame.header}px">'
        f"<b>{with_subscripts(plot.title)}</b>{legend}</div>"
        f'<div class="tt-axes" style="margin:0 {RIGHT}px 0 {frame.margin}px">'
        f'<svg style="height:{frame.height}px">{axes(frame, defs)}</svg></div>'
        f'<div class="tt-foot" style="min-height:{BOTTOM}px;--margin:{frame.margin - RIGHT}px">'
        f"<span>{with_subscripts(frame.x.label)}</span></div>"
    )


def axes(frame: Frame, defs: Definitions) -> str:
    """All that lies in a plot's axes and along them."""
    return _grid(frame) + _marks(frame, defs) + _lettering(frame)


def sample(look: Paint | Line, defs: Definitions) -> str:
    """What a legend shows beside a name."""
    width, height = FINE * _SAMPLE[0], FINE * _SAMPLE[1]
    markers = ""
    if isinstance(look, Line):
        paths = defs.curve(look, np.array([(0, height / 2), (width, height / 2)]), (width, height))
        markers = defs.markers(look, np.array([0.5]), np.array([_SAMPLE[1] / 2]))
    else:
        box = np.array([(0, 0), (width, 0), (width, height), (0, height)])
        paths = defs.area(Area([], look), [box])
    return f"{_LAYERS['paths'].format(width, height)}{paths}</svg>{markers}"


def words(text: str) -> str:
    below = r'<tspan font-size="0">_</tspan><tspan baseline-shift="-25%" font-size="85%">\2</tspan>'
    return SUBSCRIPTED.sub(rf"\1{below}", escape(text))


def _grid(frame: Frame) -> str:
    """The grid, the spines, the ticks, and the lettering along y."""
    bottom, downs = frame.height, [f"{frame.down(tick):.1f}" for tick in frame.y.ticks]
    grid = "".join(f'<line x2="100%" y1="{y}" y2="{y}"/>' for y in downs if not frame.plot.rows)
    ticks = "".join(
        f'<line x1="{x:.2%}" x2="{x:.2%}" y1="{bottom}" y2="{bottom + 4}"/>'
        for x in map(frame.x.share, frame.x.ticks)
    )
    spines = (
        f'<line x2="100%" y1="{bottom}" y2="{bottom}"/>'
        f'<path d="M0 0V{bottom}{"".join(f"M0 {y}h-4" for y in downs)}"/>'
    )
    names = "".join(
        f'<text x="-8" y="{y}" dy="4.5">{words(name)}</text>'
        for y, name in zip(downs, frame.y.names, strict=True)
    )
    return (
        f"<g {colours(stroke=GRID)}>{grid}</g><g {colours(stroke=MUTED)}>{spines}{ticks}</g>"
        f'<g text-anchor="end">{names}</g>'
        f'<text transform="rotate(-90)" x="{-bottom / 2:g}" y="-55">{words(frame.y.label)}</text>'
    )


def _marks(frame: Frame, defs: Definitions) -> str:
    """Areas and lines, in their order."""
    extent = FINE * frame.width, FINE * frame.height
    (left, right), (bottom, top) = frame.x.limits, frame.y.limits
    corner, scale = np.array([left, top]), np.divide(extent, [right - left, bottom - top])

    def fine(points: Coordinates) -> Coordinates:
        return (points - corner) * scale

    drawn = []
    for mark in frame.plot.marks:
        if isinstance(mark, Area) and len(mark.rings):
            rings = [fine(ring).clip(-1e6, 1e6) for ring in mark.rings]  # as far as browsers reach
            drawn.append(("paths", defs.area(mark, rings)))
        elif isinstance(mark, Line) and mark.colour != "none":
            points = fine(np.array([mark.x, mark.y], dtype=float).reshape(2, -1).T)
            drawn.append(("paths", defs.curve(mark, points, extent)))
            if mark.marker:
                reach = FINE * mark.size / 2
                x, y = points[((points > -reach) & (points - extent < reach)).all(axis=1)].T
                layer = "stars" if mark.marker == "*" else "markers"
                drawn.append((layer, defs.markers(mark, x / extent[0], y / FINE)))
    return "".join(
        f"{_LAYERS[layer].format(*extent)}{''.join(text for _, text in run)}</svg>"
        for layer, run in groupby((pair for pair in drawn if pair[1]), lambda pair: pair[0])
    )


def _lettering(frame: Frame) -> str:
    """The text whose place depends on the width: the names of ticks along x, and the labels.

    Each piece is written once, and marked with the widths at which the style sheet must hide it.
    """
    strides = [frame.tick_stride(width) for width in frame.widths]
    text = ""
    for index, (tick, name) in enumerate(zip(frame.x.ticks, frame.x.names, strict=True)):
        classes = _hidden([index % stride == 0 for stride in strides])
        text += (
            f'<text{classes} x="{frame.x.share(tick):.2%}" y="{frame.height + 19}">{name}</text>'
        )
    placings = [
        dict.fromkeys(_label(tag, least, most) for tag in frame.tags(least))
        for least, most in pairwise([*frame.widths, frame.width + 1])
    ]
    for label in ChainMap(*placings):
        text += f"<g{_hidden([label in placing for placing in placings])} {label}</g>"
    return text


def _hidden(shown: list[bool]) -> str:
    """The classes of a piece that is `shown` at some of a frame's widths. The last serves above."""
    shown = shown + shown[-1:] * (len(WIDTHS) - len(shown))
    classes = " ".join(f"not{width}" for width, on in zip(WIDTHS, shown, strict=True) if not on)
    return f' class="{classes}"' if classes else ""


def _label(tag: Tag, least: float, most: float) -> str:
    """A label that stays inside axes from `least` to `most` pixels wide.

    Its place is a percentage plus some pixels, both as attributes. CSS could say it more exactly,
    but WebKit zooms the pixels in a CSS transform twice.
    """
    label, width = tag.label, tag.width
    share = (tag.left(most) - tag.left(least)) / (most - least)
    shift = round(tag.left(least) - share * least, 1) + 0.0
    backing = ""
    if label.backing:
        look = colours(fill=label.backing)
        backing = f'<rect x="{share:.2%}" width="{width:.1f}" height="{LINE_HEIGHT}" {look}/>'
    # A narrower font must still sit against the label's point.
    x, anchor = width / 2, "middle"
    if "e" in label.side or "w" in label.side:
        x, anchor = (PADDING, "start") if "e" in label.side else (width - PADDING, "end")
    return (
        f'transform="translate({shift:g} {tag.top:.1f})">{backing}'
        f'<text x="{share:.2%}" transform="translate({x:.1f} {BASELINE})" text-anchor="{anchor}" '
        f"{colours(fill=label.colour)}>{words(label.text)}</text>"
    )
