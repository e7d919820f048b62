"""Measure text, and place a plot's labels so that they stay inside it and clear of each other.

A `Label` is a text beside a point. A `Tag` is the box that this text takes up, in pixels.
"""

import json
from functools import lru_cache
from importlib.resources import files
from typing import NamedTuple

from ..model.display import SUBSCRIPTED
from .scene import Label
from .style import FONT, WHITE

LINE_HEIGHT = FONT + 3
PADDING = 2  # pixels on each side of a label's text


def _read_widths() -> dict[str, float]:
    """The width of each character in DejaVu Sans, as a share of the font's size.

    That is matplotlib's font. It is wider than a browser's usual fonts, so text that fits in it
    also fits in them. The file groups the characters by their width, in 2048ths of the size.
    """
    groups = json.loads(files(__package__).joinpath("widths.json").read_text("utf-8"))
    widths = {}
    for width, letters in groups.items():
        for letter in letters:
            widths[letter] = int(width) / 2048
    return widths


_WIDTHS = _read_widths()


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    """The width of one line of text, in pixels. A character that is not listed counts as square."""
    visible = SUBSCRIPTED.sub(r"\1\2", text)  # the underscore of h_f is not drawn
    return FONT * sum(_WIDTHS.get(letter, 1) for letter in visible)


def wrapped(text: str, width: float) -> list[str]:
    """`text` in lines of at most `width` pixels. A unit in brackets is kept whole if it fits."""
    if text_width(text) <= width:
        return [text]
    quantity, bracket, unit = text.partition(" (")
    if bracket and max(text_width(quantity), text_width(f"({unit}")) <= width:
        return [quantity, f"({unit}"]
    first, *others = text.split(" ")
    lines = [first]
    for word in others:
        if text_width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


class Tag(NamedTuple):
    """A label's box. Lengths are in pixels, from the top left corner of the axes.

    Attributes:
        share: how far across the axes the label's point lies, from 0 to 1.
        room: the greatest width at which the label is still shown, as a share of the axes' width.
        shift: the distance from that point to the left edge of the box.
        width, top: the box's width, and the place of its top edge.
        overhang: how far the box may reach past the right edge of the axes.
    """

    label: Label
    share: float
    room: float
    shift: float
    width: float
    top: float
    overhang: float = 0

    @classmethod
    def beside(cls, label: Label, share: float, room: float, y: float) -> "Tag":
        """The box beside a label's point, on the compass side that it asks for, such as "ne".

        Args:
            label: the text, and its side.
            share: how far across the axes the point lies, from 0 to 1.
            room: the greatest width at which the label is shown, as a share of the axes' width.
            y: how many pixels the point lies below the top of the axes.
        """
        east = _direction(label.side, forwards="e", backwards="w")
        north = _direction(label.side, forwards="n", backwards="s")
        is_diagonal = east != 0 and north != 0
        gap = 4 if is_diagonal else 7  # between the point and the box
        width = text_width(label.text) + 2 * PADDING
        shift_to_middle = east * (width / 2 + gap)
        shift = shift_to_middle - width / 2
        middle_y = y - north * (LINE_HEIGHT / 2 + gap)
        return cls(label, share, room, shift, width, top=middle_y - LINE_HEIGHT / 2)

    def left(self, across: float) -> float:
        """The box's left edge, moved if need be to fit into axes that are `across` pixels wide."""
        point_x = self.share * across
        preferred = point_x + self.shift
        rightmost = across + self.overhang - self.width  # a box may overhang the right edge
        return max(min(preferred, rightmost), PADDING)

    def covers_its_point(self, across: float) -> bool:
        """Whether the edge of the axes has pushed a label from beside its point onto it."""
        if self.label.side not in ("e", "w"):
            return False
        point, left = self.share * across, self.left(across)
        return left < point < left + self.width

    def on_the_other_side(self) -> "Tag":
        """The same label to the west of its point instead of the east, or the reverse."""
        side = "w" if self.label.side == "e" else "e"
        label = self.label._replace(side=side)
        mirrored_shift = -self.shift - self.width
        return self._replace(label=label, shift=mirrored_shift)

    def backed(self) -> "Tag":
        """The same label on a filled rectangle, so that it can be read on top of a bar."""
        label = self.label._replace(backing=self.label.backing or WHITE)
        return self._replace(label=label)


def _direction(side: str, forwards: str, backwards: str) -> int:
    """1 if a compass direction such as "ne" has the letter `forwards`, -1 if `backwards`, or 0."""
    if forwards in side:
        return 1
    if backwards in side:
        return -1
    return 0


def place(tags: list[Tag], across: float, height: float, may_change_side: bool) -> list[Tag]:
    """Move each tag up or down to the nearest free place, and leave out those that lack room.

    Args:
        tags: the labels' boxes. Earlier ones get their places first.
        across, height: the width and the height of the axes, in pixels.
        may_change_side: whether a label that does not fit beside its point may take the other side.
    """
    placed: list[Tag] = []
    lefts: list[float] = []  # of the placed tags
    for tag in tags:
        widest_allowed = tag.room * across
        if tag.width > widest_allowed:
            continue
        if tag.covers_its_point(across):
            tag = _made_legible(tag, across, may_change_side)

        left = tag.left(across)
        taken = []  # the tops of the tags that lie above or below this one
        for earlier, earlier_left in zip(placed, lefts, strict=True):
            overlaps_across = -earlier.width < earlier_left - left < tag.width
            if overlaps_across:
                taken.append(earlier.top)
        top = _nearest_free_top(tag.top, taken, greatest=height - LINE_HEIGHT)
        placed.append(tag if top == tag.top else tag._replace(top=top))
        lefts.append(left)
    # A blank label is not drawn. Its only job is to keep other labels away from its place.
    return [tag for tag in placed if tag.label.text.strip()]


def _made_legible(tag: Tag, axes_width: float, may_change_side: bool) -> Tag:
    """A tag that covers its point, moved to the other side or else put on a filled rectangle."""
    other = tag.on_the_other_side()
    can_move = may_change_side and not other.covers_its_point(axes_width)
    return other if can_move else tag.backed()


def _nearest_free_top(wished: float, taken: list[float], greatest: float) -> float:
    """The place for a box's top edge that is nearest to `wished`, and clear of other boxes.

    Args:
        wished: the preferred place, in pixels below the top of the axes.
        taken: the top edges of the other boxes.
        greatest: the top edge of a box that touches the bottom of the axes.
    """
    wished = max(min(wished, greatest - 1), 0)  # inside the axes, and a pixel above their bottom
    if _is_free(wished, taken):
        return wished
    neighbours = [top - LINE_HEIGHT for top in taken] + [top + LINE_HEIGHT for top in taken]
    free = [top for top in neighbours if 0 <= top <= greatest and _is_free(top, taken)]
    free.sort()  # of two equally near places, the upper one wins
    return min(free, key=lambda top: abs(top - wished), default=wished)


def _is_free(top: float, taken: list[float]) -> bool:
    """Whether text at `top` stays at least a pixel clear of the text at each `taken` top."""
    return all(abs(top - other) >= FONT + 1 for other in taken)
