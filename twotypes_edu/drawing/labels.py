"""Measure text, and place a plot's labels so that they stay inside it and clear of each other."""

import json
from functools import lru_cache
from importlib.resources import files
from typing import NamedTuple

from ..model.display import SUBSCRIPTED
from .scene import Label
from .style import FONT

LINE_HEIGHT = FONT + 3
PADDING = 2  # pixels on each side of a label's text

# The characters of DejaVu Sans, matplotlib's font, by their width in 2048ths of its size. It is
# wider than a browser's usual fonts, so what fits in it fits in them.
_BY_WIDTH = json.loads(files(__package__).joinpath("widths.json").read_text("utf-8"))
_WIDTHS = {letter: int(width) / 2048 for width, letters in _BY_WIDTH.items() for letter in letters}


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    """The width of one line of text, in pixels. A character that is not listed counts as square."""
    return FONT * sum(_WIDTHS.get(letter, 1) for letter in SUBSCRIPTED.sub(r"\1\2", text))


class Tag(NamedTuple):
    """A label's box. Pixels count from the top left corner of the axes."""

    label: Label
    share: float  # how far across the axes its point lies
    room: float  # the label's `room`, as a share of the axes
    shift: float  # from that point to the left of the box
    width: float
    top: float

    @classmethod
    def beside(cls, label: Label, share: float, room: float, y: float) -> "Tag":
        """The box on the side of its point that the label asks for."""
        east = ("e" in label.side) - ("w" in label.side)
        north = ("n" in label.side) - ("s" in label.side)
        gap = 4 if east and north else 7
        width = text_width(label.text) + 2 * PADDING
        shift = east * (width / 2 + gap) - width / 2
        top = y - LINE_HEIGHT / 2 - north * (LINE_HEIGHT / 2 + gap)
        return cls(label, share, room, shift, width, top)

    def left(self, across: float) -> float:
        """Where the box starts in axes that are `across` pixels wide."""
        return max(min(self.share * across + self.shift, across - self.width), PADDING)


def place(tags: list[Tag], across: float, height: float) -> list[Tag]:
    """Move each tag up or down to the nearest free place, and leave out those that lack room."""
    placed: list[tuple[float, Tag]] = []
    lowest = height - LINE_HEIGHT
    for tag in tags:
        if tag.width > tag.room * across:
            continue
        left, wish = tag.left(across), max(min(tag.top, lowest - 1), 0)
        taken = [old.top for start, old in placed if -old.width < start - left < tag.width]
        if not _is_free(wish, taken):
            beside = (top + step for top in taken for step in (-LINE_HEIGHT, LINE_HEIGHT))
            free = [top for top in beside if 0 <= top <= lowest and _is_free(top, taken)]
            wish = min((abs(top - wish), top) for top in free)[1] if free else wish
        placed.append((left, tag if wish == tag.top else tag._replace(top=wish)))
    return [tag for _, tag in placed if tag.label.text.strip()]  # a blank one only keeps a clearing


def _is_free(top: float, taken: list[float]) -> bool:
    return all(abs(top - other) >= FONT + 1 for other in taken)
