"""Paint a scene with matplotlib, for `figures`, saved notebooks and slides.

Every style is set here explicitly. Nothing touches pyplot or its settings, so the course's
figures and a student's own plots never affect each other, even from two threads.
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
from .labels import LINE_HEIGHT, PADDING
from .layout import Frame, Size, lay_out
from .scene import Area, Line, Scene
from .style import BASELINE, FONT, GRID, HEIGHT, INK, MUTED, TITLE_FONT, WHITE, WIDTH, Paint

POINTS = 0.72  # points in a CSS pixel, at 100 pixels an inch
DPI = 200  # two real pixels to each CSS pixel


class ShownFigure(Figure):
    """A figure that shows itself in a notebook, without pyplot, and can say what it shows."""

    sentence = ""

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        details = {"width": round(100 * self.get_figwidth()), "alt": self.sentence}
        return {"image/png": to_png(self), "text/plain": self.sentence}, {"image/png": details}


def to_figure(scene: Scene, size: Size = (WIDTH, HEIGHT)) -> ShownFigure:
    """A new figure of `scene`."""
    width, height, columns = lay_out(scene, size)
    inches = width / 100 + 1e-9, height / 100 + 1e-9  # matplotlib rounds pixels down
    figure = ShownFigure(inches, DPI, facecolor=WHITE, frameon=True)
    figure.set_layout_engine("none")
    figure.sentence = scene.sentence
    FigureCanvasAgg(figure)
    for frame in (frame for column in columns for frame in column):
        left, top = (frame.left + frame.margin) / width, (frame.top + frame.header) / height
        box = left, 1 - top - frame.height / height, frame.width / width, frame.height / height
        axes = figure.add_axes(box, facecolor=WHITE, autoscale_on=False)
        _furnish(axes, frame)
        paint(axes, frame)
    for artist in figure.findobj():  # ticks and legends take these from a reader's settings
        artist.set(path_effects=[], sketch_params=None)
        if isinstance(artist, Text):
            _set_subscripts(artist)
    return figure


def _set_subscripts(text: Text) -> None:
    """Turn h_f into a formula. Any other text stays as it is, dollar signs and all."""
    shown, found = SUBSCRIPTED.subn(r"$\\mathrm{\1_\2}$", text.get_text().replace("$", r"\$"))
    text.set(usetex=False, parse_math=bool(found), math_fontfamily="dejavusans")
    if found:
        text.set_text(shown)


def to_png(figure: Figure) -> bytes:
    file = io.BytesIO()
    FigureCanvasAgg(figure).print_png(file)  # savefig would obey rcParams
    return file.getvalue()


def marker_outline(marker: str) -> str:
    """Any of matplotlib's markers, one unit across, as SVG path data."""
    style = MarkerStyle(marker)
    enlarged = style.get_transform() + Affine2D().scale(100, -100)  # so that curves stay smooth
    shapes = style.get_path().to_polygons(enlarged, closed_only=False)
    return "".join("M" + " ".join(f"{x / 100:.3f}" for x in np.ravel(ring)) for ring in shapes)


def paint(axes: Axes, frame: Frame) -> None:
    """Set the scales, then add areas and lines in their order, and labels on top."""
    axes.set(xlim=frame.x.limits, ylim=frame.y.limits)
    for axis, scale in ((axes.xaxis, frame.x), (axes.yaxis, frame.y)):
        axis.set_major_locator(FixedLocator(scale.ticks))
        axis.set_major_formatter(FixedFormatter(scale.names))
        axis.label.set(text=scale.label, **_lettering())
    for mark in frame.plot.marks:
        if isinstance(mark, Line):
            axes.add_artist(_line(mark)).set_zorder(10)
        elif isinstance(mark, Area) and len(mark.rings):
            rings = (Path([*ring, ring[0]], closed=True) for ring in mark.rings)
            patch = PathPatch(Path.make_compound_path(*rings), **_fill(mark.paint, mark.edge))
            axes.add_artist(patch).set_zorder(10)
    for tag in frame.tags(frame.widths[-1]):
        left, label = tag.left(frame.width), tag.label
        if label.backing:
            corner = _at(frame, left, tag.top + LINE_HEIGHT)
            extent = tag.width / frame.width, LINE_HEIGHT / frame.height
            look = _fill(Paint(label.backing))
            axes.add_artist(Rectangle(corner, *extent, transform=axes.transAxes, zorder=11, **look))
        start = _at(frame, left + PADDING, tag.top + BASELINE)
        look = _lettering(label.colour)
        axes.text(*start, label.text, transform=axes.transAxes, zorder=12, **look)


def _at(frame: Frame, right: float, down: float) -> tuple[float, float]:
    """Pixels from the top left corner of the axes, in matplotlib's axes coordinates."""
    return right / frame.width, 1 - down / frame.height


def _font(size: float = FONT, weight: Any = "normal") -> FontProperties:
    plain: dict[str, Any] = {"style": "normal", "variant": "normal", "stretch": "normal"}
    return FontProperties(family=["DejaVu Sans"], weight=weight, size=size * POINTS, **plain)


def _lettering(colour: str = INK) -> dict[str, Any]:
    return {"fontproperties": _font(), "color": colour}


def _furnish(axes: Axes, frame: Frame) -> None:
    """The spines, ticks, grid, title and legend."""
    plot = frame.plot
    for side, spine in axes.spines.items():
        spine.set(visible=side in ("left", "bottom"), edgecolor=MUTED, linewidth=0.8)
    axes.set_axisbelow(True)
    axes.tick_params(top=False, right=False, bottom=True, left=True, direction="out")
    axes.tick_params(length=3, width=0.8, pad=3, color=MUTED)
    axes.tick_params(labelcolor=INK, labelsize=FONT * POINTS, labelfontfamily="DejaVu Sans")
    axes.tick_params(grid_color=GRID, grid_linewidth=0.8, grid_linestyle="-", grid_alpha=1)
    axes.xaxis.grid(False)
    axes.yaxis.grid(not plot.rows)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_minor_locator(NullLocator())
    axes.xaxis.set_label_coords(*_at(frame, frame.width / 2, frame.height + 25))
    axes.yaxis.set_label_coords(*_at(frame, -52, frame.height / 2))

    x, y = _at(frame, 8 - frame.margin, 20 - frame.header)
    look: dict[str, Any] = _lettering() | {"fontproperties": _font(TITLE_FONT, "bold")}
    axes.set_title(plot.title, pad=0, loc="center", x=x, y=y, ha="left", **look)
    if plot.legend:
        axes.legend(
            [_sample(sample) for _, sample in plot.legend],
            [name for name, _ in plot.legend],
            ncols=frame.legend_columns,
            loc="upper left",
            bbox_to_anchor=_at(frame, 8 - frame.margin, 27 - frame.header),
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


def _sample(sample: Paint | Line) -> Line2D | Rectangle:
    return _line(sample) if isinstance(sample, Line) else Rectangle((0, 0), 1, 1, **_fill(sample))


def _line(line: Line) -> Line2D:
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
    # Hatches take the edge colour, and white ones leave dark text legible.
    return {
        "facecolor": paint.colour,
        "hatch": paint.hatch or None,
        "edgecolor": WHITE if paint.hatch else edge,
        "linewidth": 0 if edge == "none" else 1,
        "antialiased": True,
    }
