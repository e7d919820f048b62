"""One persistent matplotlib figure that shows scene after scene."""

import io
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any, ParamSpec

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from ...model.market import require_market
from .artists import artists
from .frame import Frame, Header
from .png import encode
from .scene import Scene
from .style import HEIGHT, WHITE, WIDTH
from .text import QuickCanvas

P = ParamSpec("P")


class ShownFigure(Figure):
    """A figure that shows itself in a notebook, without pyplot, and can say what it shows."""

    sentence = ""

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        file = io.BytesIO()
        self.savefig(file, format="png", dpi=200)
        details = {"width": round(100 * self.get_figwidth()), "alt": self.sentence}
        return {"image/png": file.getvalue(), "text/plain": self.sentence}, {"image/png": details}


class Canvas:
    """Draws scenes of `size` CSS pixels, with `density` real pixels to each.

    The frames are kept as a bitmap and repainted only where a scale changes. What is drawn
    depends on the scene alone, never on the scenes before it.
    """

    def __init__(self, size: tuple[int, int] = (WIDTH, HEIGHT), density: float = 2):
        self.size, self.density = size, density
        self.figure = ShownFigure(dpi=100 * density, facecolor=WHITE, frameon=True)
        self.figure.set_layout_engine("none")
        self._agg = QuickCanvas(self.figure)
        self._frames: list[Frame] = []
        self._background: Any = None

    def show(self, scene: Scene) -> Figure:
        """Make the figure's artists those of `scene`, for matplotlib to draw in the usual way."""
        self._clear()
        self._arrange(scene)
        for axes, mark in self._marks(scene):
            axes.add_artist(mark)
        self.figure.sentence, self._background = scene.sentence, None
        return self.figure

    def pixels(self, scene: Scene) -> np.ndarray:
        """Draw `scene` over the kept frames, and return a view of the RGBA bitmap."""
        rescaled = self._arrange(scene)
        if self._background is None:
            self._clear()
            self._agg.draw()
        else:
            self._agg.restore_region(self._background)
            for frame in rescaled:
                self._repaint(frame)
        if self._background is None or rescaled:
            self._background = self._agg.copy_from_bbox(self.figure.bbox)
        renderer = self._agg.get_renderer()
        for _, mark in self._marks(scene):
            mark.draw(renderer)
        return np.asarray(self._agg.buffer_rgba())

    def _arrange(self, scene: Scene) -> list[Frame]:
        """Fit the frames to `scene`, and return those whose scales changed."""
        width, height = self.size[0], 2 * round(self.size[1] * scene.height / 2)
        plots, headers = [], []
        for plot, shares in scene.cells():
            cell = tuple(np.round(np.multiply(shares, (width, height, width, height))).tolist())
            plots.append(plot)
            headers.append(Header(cell, plot.title, plot.legend, plot.rows))
        if headers != [frame.header for frame in self._frames]:
            self.figure.clear()
            self.figure.set_size_inches(width / 100 + 1e-9, height / 100 + 1e-9)
            self._frames, self._background = [Frame(self.figure, h) for h in headers], None
        return [f for f, plot in zip(self._frames, plots, strict=True) if f.rescale(plot)]

    def _marks(self, scene: Scene) -> Iterator[tuple[Axes, Artist]]:
        for frame, (plot, _) in zip(self._frames, scene.cells(), strict=True):
            axes = frame.axes
            for mark in artists(plot.marks, axes.get_xlim(), axes.get_ylim(), frame.size):
                mark.set_zorder(10)  # above the frame, in the order of adding
                mark.set_figure(self.figure)
                mark.set_transform(axes.transData)
                mark.set_clip_box(axes.bbox)
                yield axes, mark

    def _clear(self) -> None:
        for axes in self.figure.axes:
            for mark in (*axes.lines, *axes.patches, *axes.texts):
                mark.remove()

    def png(self, scene: Scene) -> bytes:
        return encode(self.pixels(scene))

    def _repaint(self, frame: Frame) -> None:
        bitmap = np.asarray(self._agg.buffer_rgba())[::-1]
        body = frame.body.transformed(Affine2D().scale(self.density))
        left, bottom, right, top = map(round, body.extents)
        bitmap[bottom:top, left:right] = 255
        axes = frame.axes
        for part in (axes.xaxis, axes.yaxis, *axes.spines.values()):
            part.draw(self._agg.get_renderer())


def to_figure(scene: Scene, size: tuple[int, int] = (WIDTH, HEIGHT)) -> Figure:
    """A fresh figure of `scene`."""
    return Canvas(size).show(scene)


def as_figure(describe: Callable[P, Scene]) -> Callable[P, Figure]:
    """Make a function that returns a figure out of one that describes a scene."""

    @wraps(describe, assigned=("__name__", "__qualname__", "__doc__"))
    def draw(*args: P.args, **kwargs: P.kwargs) -> Figure:
        require_market(args[0] if args else kwargs.get("market"))
        return to_figure(describe(*args, **kwargs))

    return draw
