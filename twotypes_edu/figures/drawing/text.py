"""Text that is cheap to draw. Laying text out is most of what a matplotlib frame costs."""

from functools import cache
from typing import Any

from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from .style import FONT

POINTS = 0.72  # points in a CSS pixel, at 100 pixels an inch


@cache
def font(size: float = FONT, weight: str = "normal") -> FontProperties:
    """The font that ships with matplotlib, whatever the reader's own settings are."""
    return FontProperties(
        family=["DejaVu Sans"],
        style="normal",
        variant="normal",
        weight=weight,
        stretch="normal",
        size=size * POINTS,
    )


@cache
def _advance(character: str) -> float:
    face = FT2Font(findfont(font()))
    face.set_size(100, 72)
    return float(face.load_char(ord(character)).linearHoriAdvance) / 65536 / 100


def text_width(text: str, size: float = FONT) -> float:
    """The width of one line of text, in CSS pixels."""
    return size * sum(map(_advance, text))


class PlacedText(Text):
    """One line whose left baseline is already known, so a bitmap needs no layout pass."""

    def __init__(self, x: float, y: float, text: str, colour: str):
        super().__init__(x, y, text, color=colour, fontproperties=font(), usetex=False)
        self.set_parse_math(False)

    def draw(self, renderer: Any) -> None:
        moved = self.get_horizontalalignment() != "left" or self.get_rotation()
        if moved or not isinstance(renderer, RendererAgg) or not self.get_visible():
            return super().draw(renderer)
        x, y = self.get_transform().transform(self.get_position())
        context = renderer.new_gc()
        context.set_foreground(self.get_color())
        top = renderer.height - y
        renderer.draw_text(
            context, round(x), round(top), self.get_text(), self.get_fontproperties(), 0
        )
