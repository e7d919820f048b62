"""Paint a scene as HTML with inline SVG, which is quick enough to follow a slider.

The picture fits whatever width the page gives it. Curves and areas stretch, while text and markers
keep their size and are placed by percentages. Titles and legends are HTML, so that they wrap.

A scene holds the plots of one picture, as plain data. A `Frame` is one plot with its place and
size in pixels. `Definitions` collects the hatches and markers that the plots share.
"""

from collections.abc import Mapping
from html import escape
from importlib.resources import files

from ..model.display import with_subscripts
from .grips import handles
from .layout import BOTTOM, NARROWEST, RIGHT, WIDTHS, Frame, Size, lay_out
from .scene import Scene
from .shapes import Definitions
from .svg_axes import axes, sample


def style_sheet() -> str:
    """The CSS that these pictures need, once on a page.

    There is a class for each of the `WIDTHS`. For example, "not255" hides text while the width of
    its axes is at least 255 pixels, but less than the next of the `WIDTHS`.
    """
    rules = files(__package__).joinpath("picture.css").read_text("utf-8")
    starts = [0, *WIDTHS[1:]]
    ends = [*WIDTHS[1:], 99999]
    for width, start, end in zip(WIDTHS, starts, ends, strict=True):
        condition = f"{start}px <= width < {end}px"
        rules += f"@container ({condition}) {{ .not{width} {{ display: none }} }}\n"
    return rules


def drag_script() -> str:
    """The JavaScript that defines `enableDragging`, which makes a picture's handles work."""
    return files(__package__).joinpath("drag.js").read_text("utf-8")


def to_html(scene: Scene, size: Size, prefix: str, sliders: Mapping[str, str] = {}) -> str:
    """The picture above its sentence.

    Args:
        scene: what to draw.
        size: the width and height in pixels, in a wide window. `scene.height` scales the height.
        prefix: the start of the picture's ids. No other picture on the page may have it.
        sliders: the label of each slider that a handle may set, by its name.
    """
    definitions = Definitions(prefix)
    layout = lay_out(scene, size)
    columns = "".join(_column(frames, definitions, sliders) for frames in layout.columns)
    return (
        f'<figure class="tt-picture">{scene.beside}'
        f'<div role="img" aria-label="{escape(scene.sentence)}">'
        f"{definitions.svg()}{columns}</div>"
        f"<figcaption>{with_subscripts(scene.sentence)}</figcaption></figure>"
    )


def _column(frames: list[Frame], definitions: Definitions, sliders: Mapping[str, str]) -> str:
    """Plots one above the other. In a narrow window, a column moves below the one before it."""
    first = frames[0]  # they all have the same margin and width
    width = first.margin + first.width + RIGHT
    least = first.margin + min(first.widths) + RIGHT  # with the narrowest axes that it can have
    wraps_below = NARROWEST * width
    # Columns share the page in proportion to their widths. One that would be narrower than
    # `wraps_below` gets its own row. There it may shrink with the page (100%), down to `least`.
    fit = f"flex:{width} 1 0;min-width:max({least}px,min(100%,{wraps_below:.0f}px))"
    plots = "".join(_plot(frame, definitions, sliders) for frame in frames)
    return f'<div style="{fit}">{plots}</div>'


def _plot(frame: Frame, definitions: Definitions, sliders: Mapping[str, str]) -> str:
    """A plot's title and legend, its axes with their handles, and the label of its x axis."""
    legend = ""
    for name, look in frame.plot.legend:
        legend += f"<span><svg>{sample(look, definitions)}</svg>{with_subscripts(name)}</span>"
    head = (
        f'<div class="tt-head" style="min-height:{frame.header}px">'
        f"<b>{with_subscripts(frame.plot.title)}</b>{legend}</div>"
    )
    body = (
        f'<div class="tt-axes" style="margin:0 {RIGHT}px 0 {frame.margin}px">'
        f'<svg style="height:{frame.height}px">{axes(frame, definitions)}</svg>'
        f"{handles(frame, sliders)}</div>"
    )
    indent = frame.margin - RIGHT  # centres the label under the axes, whose margins are unequal
    foot = (
        f'<div class="tt-foot" style="min-height:{BOTTOM}px;--margin:{indent}px">'
        f"<span>{with_subscripts(frame.x.label)}</span></div>"
    )
    return head + body + foot
