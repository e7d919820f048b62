"""How objects show themselves in a notebook: a small table and one plain sentence."""

import math
import re
from collections.abc import Iterable, Sequence
from html import escape
from numbers import Integral, Real
from typing import Any, Self

from .story import FIREWOOD

SUBSCRIPTED = re.compile(r"\b([hT])_([fcI])\b")  # h_f, h_c and T_I


def number(x: float, digits: int = 4) -> str:
    """Round for reading, with a true minus sign.

    >>> number(28.81273), number(-0.5), number(12345.6), number(2.5e-7)
    ('28.81', '−0.5', '12346', '2.5e−07')
    """
    whole = 10**digits - 0.5 <= abs(x) < 1e7
    return (f"{x:.0f}" if whole else f"{x + 0.0:.{digits}g}").replace("-", "−")


def money(amount: float) -> str:
    """An amount to the cent, unless it is whole, or cents would hide it.

    >>> money(9), money(6.6), money(-8.586), money(0.0042)
    ('€9', '€6.60', '−€8.59', '€0.0042')
    """
    size = abs(amount)
    text = f"{size:.2f}" if 0.09995 <= size < 1e7 else number(size, 3)
    if math.isclose(size, round(size, 0)):
        text = text.removesuffix(".00")
    return f"−€{text}" if amount < 0 else f"€{text}"


def percent(share: float) -> str:
    """A share as a percentage. Rounding noise reads as 0%."""
    return f"{number(round(100 * share, 6), 3)}%"


def counted(count: float, noun: str, digits: int = 4, plural: str = "") -> str:
    """A rounded amount with its noun, in the plural if need be.

    >>> counted(1.0001, "week"), counted(2.5, "is waiting", plural="are waiting")
    ('1 week', '2.5 are waiting')
    """
    shown = number(count, digits)
    return f"{shown} {noun if shown == '1' else plural or noun + 's'}"


def plain_html(text: str) -> str:
    """Escape text for HTML. Each dollar sign gets its own element, so no two make a formula."""
    return escape(text).replace("$", '<code style="all:inherit;display:inline">$</code>')


def with_subscripts(text: str, tag: str = "sub") -> str:
    """Like `plain_html`, for the course's own words, in which h_f is a symbol.

    The underscore stays, unseen, so that text which is copied or searched for keeps it.
    """
    below = rf'<{tag} class="tt-sub"><span style="font-size:0">_</span>\2</{tag}>'
    return SUBSCRIPTED.sub(rf"\1{below}", plain_html(text))


class Shown:
    """Gives a class its notebook display. Subclasses supply `_table`, which a story retells."""

    _story = FIREWOOD

    def _table(self) -> "Table":
        raise NotImplementedError

    def _about(self, source: "Shown") -> Self:
        """Take the story of the market, or the result, that this comes from."""
        if source._story != FIREWOOD:
            vars(self)["_story"] = source._story
        return self

    def __str__(self) -> str:
        return self._story.tell(self._table().sentence)

    def _repr_html_(self) -> str:
        return self._table()._about(self).html()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self._table()._about(self).text())


class Table(Shown):
    """`rows` under a `header`, then any `sentence`. Numbers are rounded and text stays text."""

    _symbolic: tuple[int, ...] = ()  # the columns that show subscripts

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[object]], sentence: str = ""):
        self.header = [*map(str, header)]
        self.rows = [list(row) for row in rows]
        self.sentence = sentence
        for row in self.rows:
            if len(row) != len(self.header):
                columns = counted(len(header), "column")
                raise ValueError(f"The header has {columns} but a row has {len(row)}.")

    def _table(self) -> "Table":
        return self

    def _with_subscripts(self, *columns: int) -> "Table":
        self._symbolic = columns
        return self

    def __str__(self) -> str:
        return self.text()

    def _cells(self) -> list[list[str]]:
        def show(cell: object) -> str:
            if isinstance(cell, Real) and not isinstance(cell, Integral):
                return number(float(cell), 5)
            return "" if cell is None else self._story.tell(str(cell))

        return [[*map(show, self.header)], *([*map(show, row)] for row in self.rows)]

    def text(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
        return "\n".join([*lines, super().__str__()]).strip("\n")

    def html(self) -> str:
        numeric = {i for row in self.rows for i, cell in enumerate(row) if isinstance(cell, Real)}

        def line(cells: list[str], tag: str) -> str:
            pieces = ""
            for i, cell in enumerate(cells):
                side = "right" if i in numeric else "left"
                text = with_subscripts(cell) if i in self._symbolic else plain_html(cell)
                pieces += f'<{tag} style="text-align:{side}">{text}</{tag}>'
            return f"<tr>{pieces}</tr>"

        header, *rows = self._cells()
        body = "".join(line(row, "td") for row in rows)
        return (
            f'<table style="margin-left:0"><thead>{line(header, "th")}</thead>'
            f"<tbody>{body}</tbody></table><p>{plain_html(super().__str__())}</p>"
        )
