"""Paint a scene as an SVG file of a fixed size, for a host that has no matplotlib."""

from html import escape

from . import svg
from .labels import text_width
from .layout import LEGEND_LINE, Frame, Size, lay_out
from .scene import Scene
from .shapes import FINE, Definitions
from .style import FONT, INK, TITLE_FONT, WHITE

_LOOK = f'stroke-linejoin="round" font-size="{FONT}" font-family="DejaVu Sans, Arial, sans-serif"'
_STYLE = f"<style>svg {{ fill: none }} text:not([fill]) {{ fill: {INK} }}</style>"


def to_svg(scene: Scene, size: Size) -> str:
    width, height, columns = lay_out(scene, size)
    defs = Definitions("tt", pen=FINE)
    plots = "".join(_plot(frame, defs) for frames in columns for frame in frames)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" {_LOOK}>'
        f"<title>{escape(scene.sentence)}</title>{_STYLE}{defs.svg()}"
        f'<rect width="100%" height="100%" fill="{WHITE}"/>{plots}</svg>'
    )


def _plot(frame: Frame, defs: Definitions) -> str:
    frame.widths = frame.widths[-1:]  # this picture never narrows
    title = svg.words(frame.plot.title)
    parts = f'<text x="8" y="20" font-size="{TITLE_FONT}" font-weight="bold">{title}</text>'
    x, y = 8.0, 28
    for name, sample in frame.plot.legend:
        wide = text_width(name) + 3.1 * FONT
        if x + wide > frame.margin + frame.width + 14:
            x, y = 8, y + LEGEND_LINE
        parts += f'<svg x="{x:.0f}" y="{y}" width="22" height="12" overflow="visible">'
        parts += f'{svg.sample(sample, defs)}<text x="27" y="11">{svg.words(name)}</text></svg>'
        x += wide
    return (
        f'<g transform="translate({frame.left} {frame.top})">{parts}'
        f'<svg x="{frame.margin}" y="{frame.header}" width="{frame.width}" height="{frame.height}" '
        f'overflow="visible" text-anchor="middle">{svg.axes(frame, defs)}'
        f'<text x="50%" y="{frame.height + 37}">{svg.words(frame.x.label)}</text></svg></g>'
    )
