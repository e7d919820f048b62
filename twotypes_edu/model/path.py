"""A price path: the price at each time of a cycle. This goes beyond the paper's one price."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from .amounts import TYPED_DIGITS, counted, number
from .display import Printed, Shown, Table, price_cell
from .parameters import PARAMETERS, InvalidValue
from .policy import MOST_LISTED, Policy

MOST_PIECES = MOST_LISTED + 1  # enough for any policy whose gaps can be listed
_ROUNDING = 1e-12  # as a share of the cycle: 0.1 + 0.2 may stand for 0.3


class Piece(NamedTuple):
    """A time in which the shop is open. The price moves evenly from its first to its last.

    If `start` equals `end`, the shop sells for an instant.
    """

    start: float
    end: float
    first_price: float
    last_price: float

    def price_at(self, time: float) -> float:
        """The price at a time between the start and the end."""
        if self.start == self.end:
            return self.first_price
        share = (time - self.start) / (self.end - self.start)
        return self.first_price + share * (self.last_price - self.first_price)


@dataclass(frozen=True)
class PricePath(Shown):
    """The prices of one cycle, which runs from a delivery to the next and then repeats.

    Args:
        cycle: the time between deliveries, in weeks.
        pieces: when the shop is open. Each is (start, end, first_price, last_price), and the
            price moves evenly within it. An instant has start == end. The shop is closed outside
            the pieces. Where two pieces meet, a customer pays the lower price.

    >>> discount_then_open = PricePath(cycle=2.8, pieces=[(0, 0, 7.5, 7.5), (0, 2.8, 9, 9)])
    >>> discount_then_open.pieces[1].price_at(1)
    9.0
    """

    cycle: float
    pieces: tuple[Piece, ...]

    def __init__(self, cycle: float, pieces: Iterable[Iterable[float]]):
        cycle = PARAMETERS["cycle"].check(cycle)
        in_order = sorted(_checked_piece(piece, cycle) for piece in _listed(pieces))
        for earlier, later in pairwise(in_order):
            _refuse_overlap(earlier, later, cycle)
        object.__setattr__(self, "cycle", cycle)
        object.__setattr__(self, "pieces", tuple(in_order))

    def _table(self) -> Table:
        header = ["from week", "to week", "first price (€)", "last price (€)"]
        rows = []
        for start, end, first_price, last_price in self.pieces:
            times = _time_cell(start), _time_cell(end)
            rows.append([*times, price_cell(first_price), price_cell(last_price)])
        weeks = counted(self.cycle, "week", digits=TYPED_DIGITS)
        return Table(header, rows, f"The shop sells at these times, in a cycle of {weeks}.")


def path_of(policy: Policy) -> PricePath:
    """The path that sells at a policy's one price, and at the same times."""
    if policy.k > MOST_LISTED:
        raise InvalidValue(f"A path cannot list {policy.k:,} gaps. It takes {MOST_LISTED:,}.")
    price = policy.price
    open_period = Piece(start=0, end=policy.continuous, first_price=price, last_price=price)
    pieces = [open_period]
    # The closed periods, or gaps, follow. The shop sells for an instant between each two of them.
    gap_edges = list(accumulate(policy.gaps, initial=policy.continuous))
    for time in gap_edges[1:-1]:
        pieces.append(Piece(start=time, end=time, first_price=price, last_price=price))
    return PricePath(policy.cycle, pieces)


def require_path(path: object) -> None:
    """Refuse anything but a price path."""
    if not isinstance(path, PricePath):
        advice = " A shop that stays closed has no path." if path is None else ""
        raise TypeError(f"path must be a PricePath, not {type(path).__name__}.{advice}")


def _time_cell(time: float) -> Printed:
    """A time for a table, with up to ten digits, so that it can be typed back in."""
    return Printed.of(time, number(time, digits=TYPED_DIGITS))


def _listed(pieces: Any) -> list[Any]:
    """`pieces` as a list. Too many are refused as they come, since an iterator may never end."""
    if isinstance(pieces, str | bytes) or not isinstance(pieces, Iterable):
        raise TypeError(f"pieces must be a list, such as [(0, 2, 9, 9)], not {pieces!r}.")
    listed = []
    for piece in pieces:
        listed.append(piece)
        if len(listed) > MOST_PIECES:
            raise InvalidValue(f"pieces must have at most {MOST_PIECES:,} entries.")
    return listed


def _checked_piece(piece: Any, cycle: float) -> Piece:
    """A piece of four valid numbers, which lies within the cycle."""
    is_a_list = isinstance(piece, Iterable) and not isinstance(piece, str | bytes)
    numbers = tuple(piece) if is_a_list else ()
    if len(numbers) != len(Piece._fields):
        raise TypeError(f"Each piece must be (start, end, first_price, last_price), not {piece!r}.")
    start, end, first_price, last_price = (
        _checked_number(name, value, numbers)
        for name, value in zip(Piece._fields, numbers, strict=True)
    )

    if end < start:
        raise InvalidValue(f"The piece {numbers} ends before it starts.")
    if end > cycle * (1 + _ROUNDING):
        raise InvalidValue(f"The piece {numbers} lies outside the cycle, from 0 to {cycle:g}.")
    if start == end and first_price != last_price:
        raise InvalidValue(f"The piece {numbers} is an instant, so it can have only one price.")

    # A time that differs from the cycle's end only by rounding becomes exactly that end.
    start, end = (cycle if time > cycle * (1 - _ROUNDING) else time for time in (start, end))
    return Piece(start, end, first_price, last_price)


def _checked_number(name: str, value: Any, piece: tuple[Any, ...]) -> float:
    """The `value` of the field `name` as a float, or an error that shows the whole `piece`."""
    is_price = name.endswith("price")
    price_or_time = PARAMETERS["price" if is_price else "t"]  # gives the valid range
    parameter = replace(price_or_time, name=name, meaning=name)  # so that an error names the field
    try:
        return parameter.check(value)
    except InvalidValue as error:
        where = "" if is_price else " It must lie within the cycle."
        raise InvalidValue(f"In the piece {piece}, {error}{where}") from None


def _refuse_overlap(earlier: Piece, later: Piece, cycle: float) -> None:
    """Two pieces may meet at their ends, but may not give two prices for the same time."""
    starts_too_soon = later.start < earlier.end - _ROUNDING * cycle
    same_instant = earlier.start == later.end
    if starts_too_soon or same_instant:
        raise InvalidValue(f"The pieces {tuple(earlier)} and {tuple(later)} overlap.")
