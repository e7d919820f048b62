"""Paint a scene with matplotlib, for `figures`, saved notebooks and slides.

Every style is set here explicitly. Nothing touches pyplot or its settings, so the course's
figures and a student's own plots never affect each other, even from two threads.

A scene holds the plots of one picture, as plain data. A `Frame` is one plot with its place and
size in pixels. Its `margin` is the room left of the axes, and its `header` the room above them.
"""

import io
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.ticker import FixedFormatter, FixedLocator, NullLocator
from matplotlib.transforms import Affine2D

from ..model.display import SUBSCRIPTED
from .labels import LINE_HEIGHT, PADDING, Tag
from .layout import Frame, Layout, Size, lay_out
from .scene import Area, Line, Scene
from .style import BASELINE, FONT, GRID, HEIGHT, INK, MUTED, TITLE_FONT, WHITE, WIDTH, Paint

POINTS = 0.72  # points in a CSS pixel, at 100 pixels an inch
DPI = 200  # two real pixels to each CSS pixel
_MARK_ZORDER, _BACKING_ZORDER, _LABEL_ZORDER = 10, 11, 12  # a higher zorder is drawn on top


class ShownFigure(Figure):
    """A figure that shows itself in a notebook, without pyplot, and can say what it shows."""

    sentence = ""

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        """Jupyter calls this to show the figure."""
        css_pixels = round(100 * self.get_figwidth())  # 100 to an inch
        details = {"width": css_pixels, "alt": self.sentence}
        return {"image/png": to_png(self), "text/plain": self.sentence}, {"image/png": details}


def to_figure(scene: Scene, size: Size = (WIDTH, HEIGHT)) -> ShownFigure:
    """A new figure of `scene`. `size` is that of a scene with the usual height, in CSS pixels."""
    layout = lay_out(scene, size)
    spare = 1e-9  # matplotlib rounds a size down to whole pixels
    inches = layout.width / 100 + spare, layout.height / 100 + spare  # 100 CSS pixels an inch
    figure = ShownFigure(figsize=inches, dpi=DPI, facecolor=WHITE, frameon=True)
    figure.set_layout_engine("none")
    figure.sentence = scene.sentence
    FigureCanvasAgg(figure)  # this attaches itself to the figure
    for column in layout.columns:
        for frame in column:
            axes = figure.add_axes(_box(frame, layout), facecolor=WHITE, autoscale_on=False)
            _paint_plot(axes, frame)
    for artist in figure.findobj():
        # Ticks and legends take these two settings from the user's rcParams, so clear them.
        artist.set(path_effects=[], sketch_params=None)
        if isinstance(artist, Text):
            _set_subscripts(artist)
    return figure


def _box(frame: Frame, layout: Layout) -> tuple[float, float, float, float]:
    """The left, bottom, width and height of a frame's axes, as shares of the whole figure."""
    left = (frame.left + frame.margin) / layout.width
    top = (frame.top + frame.header) / layout.height
    width = frame.width / layout.width
    height = frame.height / layout.height
    return left, 1 - top - height, width, height


def _set_subscripts(text: Text) -> None:
    """Show symbols such as h_f with a subscript. Other text stays as it is, even a dollar sign."""
    escaped = text.get_text().replace("$", r"\$")
    with_formulas, count = SUBSCRIPTED.subn(r"$\\mathrm{\1_\2}$", escaped)
    text.set(usetex=False, parse_math=count > 0, math_fontfamily="dejavusans")
    if count:
        text.set_text(with_formulas)


def to_png(figure: Figure) -> bytes:
    """The content of a PNG file of `figure`."""
    file = io.BytesIO()
    FigureCanvasAgg(figure).print_png(file)  # savefig would obey rcParams
    return file.getvalue()


def marker_outline(marker: str) -> str:
    """Any of matplotlib's markers, one unit across, as SVG path data."""
    style = MarkerStyle(marker)
    # Curves become smooth polygons only if they are enlarged first. SVG's y axis points down.
    enlarged = style.get_transform() + Affine2D().scale(sx=100, sy=-100)
    rings = style.get_path().to_polygons(enlarged, closed_only=False)
    data = ""
    for ring in rings:
        data += "M" + " ".join(f"{number / 100:.3f}" for number in np.ravel(ring))
    return data


def _paint_plot(axes: Axes, frame: Frame) -> None:
    """Paint one plot. Its areas and lines come in their order, and its labels on top."""
    has_named_rows = bool(frame.plot.rows)
    _style_axes(axes, grid=not has_named_rows)
    _set_scales(axes, frame)
    _add_title(axes, frame)
    if frame.plot.legend:
        _add_legend(axes, frame)
    for mark in frame.plot.marks:
        if isinstance(mark, Line):
            axes.add_artist(_line(mark)).set_zorder(_MARK_ZORDER)
        elif isinstance(mark, Area) and len(mark.rings):
            axes.add_artist(_patch(mark)).set_zorder(_MARK_ZORDER)
    widest = frame.widths[-1]  # of the widths for which the layout places labels
    for tag in frame.tags(widest):
        _add_label(axes, frame, tag)


def _set_scales(axes: Axes, frame: Frame) -> None:
    """Give both axes their limits, ticks and labels."""
    axes.set(xlim=frame.x.limits, ylim=frame.y.limits)
    for axis, scale in ((axes.xaxis, frame.x), (axes.yaxis, frame.y)):
        axis.set_major_locator(FixedLocator(scale.ticks))
        axis.set_major_formatter(FixedFormatter(scale.names))
        axis.set_minor_locator(NullLocator())
    axes.xaxis.label.set(text=frame.x.label, **_lettering())
    axes.yaxis.label.set(text="\n".join(frame.y_label_lines), **_lettering())
    # The top of the x label is 25 pixels below the axes, which leaves room for the ticks' names.
    # matplotlib places the y label by its edge, which is about 3 pixels past its baseline.
    below = _axes_point(frame, right=frame.x_label_middle, down=frame.height + 25)
    beside = _axes_point(frame, right=3 - frame.y_label_distance, down=frame.height / 2)
    axes.xaxis.set_label_coords(*below)
    axes.yaxis.set_label_coords(*beside)


def _add_label(axes: Axes, frame: Frame, tag: Tag) -> None:
    """Write a label in the box that `tag` gives it, over any `backing` (a coloured rectangle)."""
    label = tag.label
    left = tag.left(frame.width)
    if label.backing:
        backing = Rectangle(
            _axes_point(frame, right=left, down=tag.top + LINE_HEIGHT),
            width=tag.width / frame.width,
            height=LINE_HEIGHT / frame.height,
            transform=axes.transAxes,
            zorder=_BACKING_ZORDER,
            **_fill(Paint(label.backing)),
        )
        axes.add_artist(backing)
        backing.set_clip_on(False)
    x, y = _axes_point(frame, right=left + PADDING, down=tag.top + BASELINE)
    look = _lettering(label.colour)
    axes.text(x, y, label.text, transform=axes.transAxes, zorder=_LABEL_ZORDER, **look)


def _axes_point(frame: Frame, right: float, down: float) -> tuple[float, float]:
    """Pixels from the top left corner of the axes, in matplotlib's axes coordinates."""
    return right / frame.width, 1 - down / frame.height


def _font(size: float = FONT, weight: Any = "normal") -> FontProperties:
    """The course's font, at a `size` in CSS pixels."""
    return FontProperties(
        family=["DejaVu Sans"],
        style="normal",
        variant="normal",
        weight=weight,
        stretch="normal",
        size=size * POINTS,
    )


def _lettering(colour: str = INK) -> dict[str, Any]:
    """The settings of ordinary text."""
    return {"fontproperties": _font(), "color": colour}


def _style_axes(axes: Axes, grid: bool) -> None:
    """Set the look of the axes' lines and ticks, and of any horizontal `grid` lines."""
    for side, spine in axes.spines.items():
        spine.set(visible=side in ("left", "bottom"), edgecolor=MUTED, linewidth=0.8)
    axes.set_axisbelow(True)
    axes.tick_params(top=False, right=False, bottom=True, left=True, direction="out")
    axes.tick_params(length=3, width=0.8, pad=3, color=MUTED)
    axes.tick_params(labelcolor=INK, labelsize=FONT * POINTS, labelfontfamily="DejaVu Sans")
    axes.tick_params(grid_color=GRID, grid_linewidth=0.8, grid_linestyle="-", grid_alpha=1)
    axes.xaxis.grid(False)
    axes.yaxis.grid(grid)


def _add_title(axes: Axes, frame: Frame) -> None:
    """Start the title 8 pixels right of the frame's top left corner, and 20 pixels below it."""
    x, y = _axes_point(frame, right=8 - frame.margin, down=20 - frame.header)
    font = _font(TITLE_FONT, weight="bold")
    axes.set_title(
        frame.plot.title, pad=0, loc="center", x=x, y=y, ha="left", fontproperties=font, color=INK
    )


def _add_legend(axes: Axes, frame: Frame) -> None:
    """Put the legend between the title and the axes, in line with the start of the title."""
    names = [name for name, _ in frame.plot.legend]
    samples = [_sample(look) for _, look in frame.plot.legend]
    # 8 pixels right of the frame's top left corner, and 27 pixels below it.
    corner = _axes_point(frame, right=8 - frame.margin, down=27 - frame.header)
    axes.legend(
        samples,
        names,
        ncols=frame.legend_columns,
        loc="upper left",
        bbox_to_anchor=corner,
        prop=_font(),
        labelcolor=INK,
        frameon=False,
        borderpad=0,
        borderaxespad=0,
        handlelength=1.7,
        handleheight=0.9,
        handletextpad=0.4,
        columnspacing=1.0,
        labelspacing=0.35,
        numpoints=1,
        markerscale=1,
    )


def _sample(look: Paint | Line) -> Line2D | Rectangle:
    """What a legend shows beside a name."""
    if isinstance(look, Line):
        return _line(look)
    return Rectangle((0, 0), width=1, height=1, **_fill(look))


def _patch(area: Area) -> PathPatch:
    """An area as one matplotlib patch. Each of its `rings` lists the corners of one outline."""
    rings = [Path([*ring, ring[0]], closed=True) for ring in area.rings]
    return PathPatch(Path.make_compound_path(*rings), **_fill(area.paint, area.edge))


def _line(line: Line) -> Line2D:
    """A line and its markers as a matplotlib artist."""
    face, edge, edge_width = line.marker_look
    return Line2D(
        line.x,
        line.y,
        color=line.colour,
        linewidth=line.width * POINTS,
        linestyle=line.dash if line.width else "none",
        marker=line.marker or "none",
        markersize=line.size * POINTS,
        markerfacecolor=face,
        markeredgecolor=edge,
        markeredgewidth=edge_width * POINTS,
        antialiased=True,
        clip_on=line.marker != "*",  # a star on the edge of a map stays whole
        solid_capstyle="round",
        solid_joinstyle="round",
        dash_capstyle="butt",
    )


def _fill(paint: Paint, edge: str = "none") -> dict[str, Any]:
    """matplotlib's settings for an area with this `paint`, and an outline of the colour `edge`."""
    return {
        "facecolor": paint.colour,
        "hatch": paint.hatch or None,
        # matplotlib also draws stripes in this colour. White ones keep text on them legible.
        "edgecolor": WHITE if paint.hatch else edge,
        "linewidth": 0 if edge == "none" else 1,
        "antialiased": True,
    }
