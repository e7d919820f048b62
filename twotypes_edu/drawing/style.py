"""Colours and sizes.

The colours come from the Okabe–Ito and Tol sets, which colour-blind readers can tell apart. Every
use of a colour also has a label, a dash pattern or a hatch.
"""

from typing import NamedTuple

WIDTH, HEIGHT = 880, 380  # CSS pixels
FONT, TITLE_FONT = 13, 14
BASELINE = 12.5  # from the top of a label's box

WHITE, PALE, GRID = "#ffffff", "#f0f0f0", "#e4e4e4"  # backgrounds
GREY, MUTED, INK = "#bbbbbb", "#666666", "#1a1a1a"  # lines and text
TYPE_COLOURS = ("#0072b2", "#d55e00")
TYPE_LOOKS = (TYPE_COLOURS[0], "--"), (TYPE_COLOURS[1], "-.")  # a colour and a dash
SHOP = "#007a5a"  # the shop's stock and costs
ACCENT = "#882255"  # the reader's own setting

# A family is a kind of policy for the shop. The research paper has nine, and the course adds three.
FAMILY_COLOURS = {  # by the number of the family
    -1: WHITE,  # an impossible market
    0: GREY,  # staying closed
    1: "#332288",
    2: "#88ccee",
    3: "#4477aa",
    4: "#117733",
    5: "#44aa99",
    6: MUTED,
    7: "#ddcc77",
    8: "#999933",
    9: "#e69f00",
    10: "#cc6677",
    11: "#aa4499",
    12: "#882255",
}
NEW_HATCH = "//"  # marks the families that the paper lacks
TINT = 0.45  # how much of a colour an area keeps, so that text on it stays legible


class Paint(NamedTuple):
    """How an area is filled.

    Args:
        colour: the area's colour.
        hatch: white stripes, as in matplotlib. "/" is one direction, "//" is denser, "x" is both.
    """

    colour: str
    hatch: str = ""


def tint(colour: str, strength: float = TINT) -> str:
    """`colour`, given as #rrggbb, mixed with white. A `strength` of 0 gives white."""
    channels = bytes.fromhex(colour[1:7])
    mixed = [round(255 - (255 - channel) * strength) for channel in channels]
    return "#" + bytes(mixed).hex()


ACTIONS = {
    "on time": Paint(tint(SHOP)),
    "early": Paint(tint("#e69f00"), "\\\\"),
    "late": Paint(tint("#56b4e9"), "//"),
    "lost": Paint(GRID, "xx"),
}
PROFIT_SHADES = [tint(SHOP, strength) for strength in (0.08, 0.17, 0.27, 0.38, 0.5, 0.63, 0.78)]


def family_paint(number: int) -> Paint:
    """How bars and maps fill the family (the kind of policy) that has this number."""
    is_in_paper = number <= 9  # the course adds the families 10 to 12
    hatch = "" if is_in_paper else NEW_HATCH
    return Paint(tint(FAMILY_COLOURS[number], strength=0.55), hatch)
