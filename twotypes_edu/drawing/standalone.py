"""Paint a scene as an SVG file of a fixed size, for use where there is no matplotlib.

A scene holds the plots of one picture, as plain data. A `Frame` is one plot with its place and
size in pixels. `Definitions` collects the hatches and markers that the plots share.
"""

from html import escape

from .labels import text_width
from .layout import LEGEND_LINE, SAMPLE_ROOM, Frame, Size, lay_out
from .scene import Scene
from .shapes import FINE, Definitions
from .style import FONT, INK, TITLE_FONT, WHITE
from .svg_axes import SAMPLE_HEIGHT, SAMPLE_WIDTH, axes, sample, words

_LOOK = f'stroke-linejoin="round" font-size="{FONT}" font-family="DejaVu Sans, Arial, sans-serif"'
_STYLE = f"<style>svg {{ fill: none }} text:not([fill]) {{ fill: {INK} }}</style>"
_INDENT = 8  # of a title and a legend


def to_svg(scene: Scene, size: Size) -> str:
    """The text of an SVG file of `scene`.

    `size` is the width and height in pixels. `scene.height` scales the height.
    """
    width, height, columns = lay_out(scene, size)
    # Paths are written FINE times too large and then shrunk. Their line widths need that factor.
    definitions = Definitions(prefix="tt", pen=FINE)
    plots = ""
    for frames in columns:
        for frame in frames:
            plots += _plot(frame, definitions)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" {_LOOK}>'
        f"<title>{escape(scene.sentence)}</title>{_STYLE}{definitions.svg()}"
        f'<rect width="100%" height="100%" fill="{WHITE}"/>{plots}</svg>'
    )


def _plot(frame: Frame, definitions: Definitions) -> str:
    """One plot, with its title and its legend."""
    # A frame places its text for several widths. A file never narrows, so keep only the widest.
    frame.widths = frame.widths[-1:]
    title_font = f'font-size="{TITLE_FONT}" font-weight="bold"'
    title = f'<text x="{_INDENT}" y="20" {title_font}>{words(frame.plot.title)}</text>'
    legend = _legend(frame, definitions)

    box = f'x="{frame.margin}" y="{frame.header}" width="{frame.width}" height="{frame.height}"'
    x_label_place = f'x="{frame.x_label_middle:g}" y="{frame.height + 37}"'
    x_label = f"<text {x_label_place}>{words(frame.x.label)}</text>"
    content = axes(frame, definitions) + x_label
    return (
        f'<g transform="translate({frame.left} {frame.top})">{title}{legend}'
        f'<svg {box} overflow="visible" text-anchor="middle">{content}</svg></g>'
    )


def _legend(frame: Frame, definitions: Definitions) -> str:
    """The entries of a legend from left to right, on as many lines as they need."""
    right_edge = frame.margin + frame.width + 14  # a legend may reach a little past the axes
    size = f'width="{SAMPLE_WIDTH}" height="{SAMPLE_HEIGHT}"'
    x: float = _INDENT
    y = 28  # just below the title
    entries = ""
    for name, look in frame.plot.legend:
        entry_width = text_width(name) + SAMPLE_ROOM
        if x + entry_width > right_edge:
            x = _INDENT
            y += LEGEND_LINE
        content = f'{sample(look, definitions)}<text x="27" y="11">{words(name)}</text>'
        entries += f'<svg x="{x:.0f}" y="{y}" {size} overflow="visible">{content}</svg>'
        x += entry_width
    return entries
