"""How objects show themselves in a notebook: a small table and one plain sentence.

Every text is written for a firewood shop. A market's story can retell it in other words, such as
pounds for euros and days for weeks.

This module also offers the functions of `amounts`, so that a text needs only one import.
"""

import re
from collections.abc import Container, Iterable, Sequence
from html import escape
from numbers import Integral, Real
from typing import Any, Self

from .amounts import (
    TYPED_DIGITS,
    counted,
    in_full,
    money,
    number,
    percent,
    price,
    price_digits,
    price_in_full,
    significant_digits,
    without_noise,
)
from .story import FIREWOOD

__all__ = [
    "SUBSCRIPTED",
    "TYPED_DIGITS",
    "Printed",
    "Shown",
    "Table",
    "counted",
    "in_full",
    "money",
    "money_cell",
    "number",
    "percent",
    "plain_html",
    "price",
    "price_cell",
    "price_digits",
    "price_in_full",
    "significant_digits",
    "with_subscripts",
    "without_noise",
]

SUBSCRIPTED = re.compile(r"\b([hT])_([fcI])\b")  # h_f, h_c and T_I


def plain_html(text: str) -> str:
    """Escape text for HTML.

    Each dollar sign gets an element of its own. Otherwise a notebook would take the text between
    two of them for a formula.
    """
    return escape(text).replace("$", '<code style="all:inherit;display:inline">$</code>')


def with_subscripts(text: str, tag: str = "sub") -> str:
    """Escape one of the course's own texts for HTML, and show h_f, h_c and T_I with subscripts.

    The underscore stays in the text but is invisible, so that copying and searching still work.

    Args:
        text: plain text.
        tag: the HTML element that holds a subscript.
    """
    # In a match of SUBSCRIPTED, \1 is the letter before the underscore and \2 the one after it.
    subscript = rf'<{tag} class="tt-sub"><span style="font-size:0">_</span>\2</{tag}>'
    return SUBSCRIPTED.sub(rf"\1{subscript}", plain_html(text))


class Shown:
    """Gives a class its display in a notebook, and its text for `print`.

    A subclass supplies `_table`, in the firewood shop's words. The story of the object's market
    then replaces those words.
    """

    _story = FIREWOOD
    _market: Any = None  # the market that this result belongs to, if that is known

    def _table(self) -> "Table":
        raise NotImplementedError

    def _about(self, source: "Shown") -> Self:
        """Give this object the market and the story of `source`, and return this object.

        Args:
            source: the market, or the earlier result, that this object comes from.
        """
        attributes = vars(self)  # these can be set even in a frozen dataclass
        attributes["_market"] = source._market
        if source._story != FIREWOOD:  # the default story never replaces another
            attributes["_story"] = source._story
        return self

    def __str__(self) -> str:
        return self._story.tell(self._table().sentence)

    def _repr_html_(self) -> str:
        """Jupyter calls this to show the object as HTML."""
        return self._table()._about(self).html()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Jupyter calls this to show the object as plain text."""
        printer.text(self._table()._about(self).text())


class Printed(float):
    """A number in a table that is shown as its own `text`, instead of being rounded."""

    text: str

    @classmethod
    def of(cls, value: float, text: str) -> Self:
        """The number `value`, shown as `text`. Any euro sign is left to the table's header."""
        printed = cls(value)
        printed.text = text.replace("€", "")
        return printed


def money_cell(amount: float) -> Printed:
    """An amount for a table, with the digits that `money` gives it."""
    return Printed.of(amount, money(amount))


def price_cell(amount: float) -> Printed:
    """A price for a table, with the digits that `price` gives it."""
    return Printed.of(amount, price(amount))


class Table(Shown):
    """A table for a notebook. Numbers are rounded, and text is shown as it is.

    Args:
        header: the name of each column.
        rows: the cells of each row. None is an empty cell.
        sentence: what to say under the table.
    """

    _subscript_columns: tuple[int, ...] = ()

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[object]], sentence: str = ""):
        self.header = [str(name) for name in header]
        self.rows = [list(row) for row in rows]
        self.sentence = sentence
        for row in self.rows:
            if len(row) != len(self.header):
                columns = counted(len(header), "column")
                raise ValueError(f"The header has {columns} but a row has {len(row)}.")

    def _table(self) -> "Table":
        return self

    def _with_subscripts(self, *columns: int) -> "Table":
        """Show h_f, h_c and T_I with subscripts in these columns. The first column is 0."""
        self._subscript_columns = columns
        return self

    def __str__(self) -> str:
        return self.text()

    def text(self) -> str:
        """The table and its sentence as plain text, with the columns lined up."""
        rows = self._cells()
        columns = zip(*rows, strict=True)
        widths = [max(map(len, column)) for column in columns]
        lines = []
        for row in rows:
            padded = map(str.ljust, row, widths)
            lines.append("  ".join(padded).rstrip())
        lines.append(self._story.tell(self.sentence))
        return "\n".join(lines).strip("\n")

    def html(self) -> str:
        """The table and its sentence as HTML."""
        numeric = self._numeric_columns()
        header, *rows = self._cells()
        head = self._html_row(header, "th", numeric)
        body = "".join(self._html_row(row, "td", numeric) for row in rows)
        sentence = plain_html(self._story.tell(self.sentence))
        return (
            f'<table style="margin-left:0"><thead>{head}</thead>'
            f"<tbody>{body}</tbody></table><p>{sentence}</p>"
        )

    def _cells(self) -> list[list[str]]:
        """The text of every cell, row by row. The header comes first."""
        rows: list[Sequence[object]] = [self.header, *self.rows]
        return [[self._cell_text(cell) for cell in row] for row in rows]

    def _cell_text(self, cell: object) -> str:
        """One cell as text. A float is rounded, and words become those of the market's story."""
        if cell is None:
            return ""
        if isinstance(cell, Printed):  # a number that brings its own text
            return cell.text
        if isinstance(cell, Real) and not isinstance(cell, Integral):
            return number(float(cell), digits=5)
        return self._story.tell(str(cell))

    def _numeric_columns(self) -> set[int]:
        """The columns that hold at least one number."""
        columns = set()
        for row in self.rows:
            for column, cell in enumerate(row):
                if isinstance(cell, Real):
                    columns.add(column)
        return columns

    def _html_row(self, cells: list[str], tag: str, numeric: Container[int]) -> str:
        """A row of `tag` elements. The `numeric` columns are aligned on the right."""
        html = ""
        for column, cell in enumerate(cells):
            side = "right" if column in numeric else "left"
            text = with_subscripts(cell) if column in self._subscript_columns else plain_html(cell)
            html += f'<{tag} style="text-align:{side}">{text}</{tag}>'
        return f"<tr>{html}</tr>"
