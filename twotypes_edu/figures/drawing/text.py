"""Text that is cheap to draw. Shaping and rasterising text is most of a matplotlib frame."""

from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.text import Text
from PIL import Image, ImageDraw, ImageFont

from .style import FONT

POINTS = 0.72  # points in a CSS pixel, at 100 pixels an inch


@cache
def font(size: float = FONT, weight: Any = "normal") -> FontProperties:
    """The font that ships with matplotlib, whatever the reader's own settings are."""
    plain: dict[str, Any] = {"style": "normal", "variant": "normal", "stretch": "normal"}
    return FontProperties(family=["DejaVu Sans"], weight=weight, size=size * POINTS, **plain)


@cache
def _face(pixels: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(findfont(font())), pixels, layout_engine=ImageFont.Layout.BASIC)


@cache
def _advance(character: str) -> float:
    return _face(1000).getlength(character) / 1000


def text_width(text: str, size: float = FONT) -> float:
    """The width of one line of text at a font size, both in pixels."""
    return size * sum(map(_advance, text))


@lru_cache(maxsize=1024)
def _glyph(character: str, size: int) -> np.ndarray:
    """A character's coverage in a square of side 2·size, with its origin at (size/2, 1.5·size)."""
    cell = Image.new("L", (2 * size, 2 * size))
    ImageDraw.Draw(cell).text((size // 2, 3 * size // 2), character, 255, _face(size), anchor="ls")
    return np.asarray(cell)


class QuickRenderer(RendererAgg):
    """Agg, with level text in the course's font stamped from glyphs that are rasterised once."""

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False,
        mtext: Any = None,
    ) -> None:  # fmt: skip
        size = FONT * self.dpi / 100
        if ismath or angle or size != round(size) or not _is_plain(prop):
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        size = round(size)
        stamp = np.zeros((2 * size, round(text_width(s, size)) + 2 * size, 4), np.uint8)
        alpha, pen = stamp[..., 3], 0.0
        for character in s:
            place = alpha[:, round(pen) : round(pen) + 2 * size]
            np.maximum(place, _glyph(character, size), out=place)
            pen += size * _advance(character)
        stamp[..., :3] = [round(255 * channel) for channel in gc.get_rgb()[:3]]
        bottom = round(self.height - y) - (2 * size - 3 * size // 2)
        self.draw_image(gc, round(x) - size // 2, bottom, stamp[::-1])


def _is_plain(prop: FontProperties) -> bool:
    traits = "get_family", "get_size", "get_weight", "get_style"
    return all(getattr(prop, trait)() == getattr(font(), trait)() for trait in traits)


class QuickCanvas(FigureCanvasAgg):
    """The Agg canvas, with a `QuickRenderer`."""

    _quick: QuickRenderer | None = None

    def get_renderer(self) -> RendererAgg:
        wanted = *self.get_width_height(physical=True), self.figure.dpi
        if not self._quick or (self._quick.width, self._quick.height, self._quick.dpi) != wanted:
            self.renderer = self._quick = QuickRenderer(*wanted)
        return self._quick


class PlacedText(Text):
    """One line whose left baseline is already known, so that a bitmap needs no layout pass."""

    def __init__(self, x: float, y: float, text: str, colour: str):
        super().__init__(
            x, y, text, color=colour, fontproperties=font(), usetex=False, parse_math=False
        )

    def draw(self, renderer: Any) -> None:
        moved = self.get_horizontalalignment() != "left" or self.get_rotation()
        if moved or not isinstance(renderer, QuickRenderer) or not self.get_visible():
            return super().draw(renderer)
        x, y = self.get_transform().transform(self.get_position())
        pen = renderer.new_gc()
        pen.set_foreground(self.get_color())
        renderer.draw_text(
            pen, x, renderer.height - y, self.get_text(), self.get_fontproperties(), 0
        )
