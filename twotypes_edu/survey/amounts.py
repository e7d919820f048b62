"""Read one cell as an amount of money, and find the decimal mark of amounts."""

import re
import reprlib
from collections.abc import Collection
from datetime import date, time, timedelta
from statistics import median
from typing import Any

from ..model.parameters import LARGEST, SMALLEST, InvalidValue
from ..model.typed import read_number
from .currency import with_dollar_sign

_PLAIN = re.compile(r"[0-9]{1,9}(\.[0-9]{1,2})?")
_MARKED_AS_TEXT = re.compile(r"""^'|^="(.*)"$""")  # by a spreadsheet, as in '12 and ="12"
_ZERO = re.compile(r"(?i)(free|nothing|zero)[.!]?")
_EITHER_WAY = re.compile(r"\D*[1-9]\d{0,2}(?P<mark>[.,])\d{3}\D*")  # as in 1,250 and 1.250
NO_DECIMALS = "none"  # in place of a decimal mark: both 1,250 and 1.250 are 1250
_OTHER_MARK = {".": ",", ",": "."}


class Unusable(str):
    """The reason why a cell is no answer. It takes the place of that cell."""


def amount(cell: Any, decimal: str | None = ".") -> float | str:
    """A cell's amount, or the reason why it has none.

    Args:
        cell: text, or a number or date from a workbook.
        decimal: the decimal mark in amounts such as 1,250. Without one, they have no amount.

    >>> [amount(cell) for cell in ("Rs. 1,250", "free", "50 cents")]
    [1250.0, 0.0, "'50 cents' is not a number."]
    """
    if isinstance(cell, date | time | timedelta):
        return "The spreadsheet has turned this into a date or a time."
    text = str(cell).strip()
    if _PLAIN.fullmatch(text):
        return float(text)
    if not text:
        return "Blank."
    if isinstance(cell, Unusable):  # such a cell is itself the reason
        return text
    if _ZERO.fullmatch(text):
        return 0.0
    try:
        found = _read_text(text, decimal) if isinstance(cell, str) else read_number(text)
    except InvalidValue as error:
        return str(error)
    if found < 0:
        return f"{found:g} is negative."
    if found != 0 and not SMALLEST <= found <= LARGEST:
        return f"{found:g} is out of range."
    return found


def _read_text(text: str, decimal: str | None) -> float:
    """The number in a cell of text. Raises `InvalidValue`, which quotes the cell as written."""
    written = _MARKED_AS_TEXT.sub(r"\1", text)  # a spreadsheet's '12 or ="12" becomes 12
    plain = with_dollar_sign(written)  # `read_number` knows "$", but not every currency
    if doubtful := _EITHER_WAY.fullmatch(plain):
        if not decimal:
            raise InvalidValue(f"{written[:20]!r} could be read in two ways.")
        mark = doubtful["mark"]
        separates_thousands = mark != decimal
        plain = plain.replace(mark, "" if separates_thousands else ".")
    if "/" in plain:
        raise InvalidValue(f"{written[:20]!r} is not one amount.")
    try:
        return read_number(plain)
    except InvalidValue as error:
        message = str(error).replace(reprlib.repr(plain), reprlib.repr(written))
        raise InvalidValue(message) from None


def is_amount(cell: Any) -> bool:
    """Whether a cell has an amount."""
    return isinstance(amount(cell), float)


def decimal_mark(cells: Collection[Any], delimiter: str) -> str | None:
    """The decimal mark with which to read amounts such as 1,250, judged from the other amounts.

    Args:
        cells: the different cells of the answers' columns.
        delimiter: what stands between the file's cells. Semicolons suggest decimal commas.

    Returns:
        "." or ",". It is "" if the cells do not show which, and None if no amount is in doubt.
    """
    doubtful = {}  # the mark in each cell that can be read in two ways
    for cell in cells:
        if isinstance(cell, str) and (found := _EITHER_WAY.fullmatch(cell)):
            doubtful[cell] = found["mark"]
    if not any(map(is_amount, doubtful)):
        return None

    clear = {}  # the amount of each other cell, if it is above 0
    for cell in cells:
        value = amount(cell)
        if cell not in doubtful and isinstance(value, float) and value > 0:
            clear[cell] = value

    marks = {_decimal_mark_in(cell) for cell in clear if isinstance(cell, str)} - {""}
    if not marks:
        amounts_are_large = clear and median(clear.values()) >= 100
        may_use_decimal_commas = delimiter == ";" or "," in doubtful.values()
        if amounts_are_large:  # beside 900, the point in 1.250 separates thousands
            marks = {_OTHER_MARK[mark] for mark in doubtful.values()}
        elif not may_use_decimal_commas:
            marks = {"."}
    return marks.pop() if len(marks) == 1 else ""


def _decimal_mark_in(text: str) -> str:
    """The decimal mark that an amount shows its writer to use, or "" if it shows none."""
    marks = re.findall(r"(?<=\d)[.,](?=[\d-])", text)  # as in 3.50 and 3,-
    if not marks:
        return ""
    last = marks[-1]
    separates_thousands = marks.count(last) > 1  # as in 1,250,000
    return _OTHER_MARK[last] if separates_thousands else last
