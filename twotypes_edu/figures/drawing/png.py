"""Encode a frame as a palette PNG, which is much quicker and smaller than true colour."""

import io
from functools import cache

import numpy as np
from PIL import Image, ImageColor

from . import style


@cache
def _palette() -> Image.Image:
    """Every colour that figures use, with the blends towards white that smooth their edges."""
    lines = [*style.TYPE_COLOURS, style.SHOP, style.ACCENT, *style.FAMILY_COLOURS.values()]
    areas = [paint.colour for paint in style.ACTIONS.values()]
    colours = [style.WHITE, style.PALE, style.GRID, style.MUTED, *style.PROFIT_SHADES]
    colours += [style.tint(style.INK, step / 24) for step in range(1, 25)]
    colours += [style.tint(c, step) for c in areas for step in (0.25, 0.5, 0.75, 1)]
    steps = (0.1, 0.2, 0.3, style.TINT, 0.55, 0.65, 0.75, 0.87, 1)
    colours += [style.tint(c, step) for c in lines for step in steps]
    blends = [ImageColor.getrgb(colour) for colour in dict.fromkeys(colours)]
    # Pillow matches colours coarsely, so any that is nearly white would tint the background.
    palette = Image.new("P", (1, 1))
    palette.putpalette([v for rgb in blends if rgb == (255,) * 3 or min(rgb) < 246 for v in rgb])
    return palette


def encode(pixels: np.ndarray) -> bytes:
    """An opaque RGBA bitmap as PNG."""
    # A chart is mostly long runs of one colour, so match each run to the palette only once.
    flat = pixels.view(np.uint32).ravel()
    starts = np.r_[0, np.flatnonzero(flat[1:] != flat[:-1]) + 1]
    runs = Image.fromarray(flat[starts].view(np.uint8).reshape(1, -1, 4)).convert("RGB")
    matched = runs.quantize(palette=_palette(), dither=Image.Dither.NONE)
    indices = np.repeat(np.asarray(matched)[0], np.diff(starts, append=flat.size))
    image = Image.fromarray(indices.reshape(pixels.shape[:2]))
    image.putpalette(matched.getpalette() or [])
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=3)
    return file.getvalue()
