"""Read one cell as an amount of money, and find the currency and decimal mark of amounts."""

import re
import unicodedata
from collections.abc import Collection
from datetime import date, time, timedelta
from statistics import median
from typing import Any

from ..model.parameters import LARGEST, SMALLEST, InvalidValue
from ..model.typed import CURRENCY, read_number

_SIGNS = {  # each with its other names
    "$": r"us\$|usd|dollars?|bucks?",
    "€": "eur|euros?",
    "£": "gbp|pounds?|quid",
    "¥": "￥|円|jpy|yen|cny|rmb|yuan",
    "₹": r"inr|rs\.?|rupees?",
    "₪": "ils|nis|shekels?",
    "₩": "krw|won",
    "R$": "brl|reais",
    "zł": "zł|pln",
    "Kč": "kč|czk",
    "kr": r"kr\.?|kron(?:or|er)|sek|nok|dkk",
}
_CODES = r"cad|aud|nzd|sgd|hkd|chf|huf|mxn|zar|aed|(?:hk|s)\$"
_WORDS = "|".join([*_SIGNS.values(), _CODES, "pesos?|francs?|lira|rand"])
MONEY = rf"(?:{CURRENCY}|(?<![a-z])(?:{_WORDS})(?![a-z]))"
NAMED = rf"(?<![a-z])({_WORDS}|{CURRENCY})(?![a-z])"
_UNKNOWN = re.compile(  # a currency beside a number, which `read_number` does not know
    rf"(?i)^(?!{CURRENCY} ?\d)(?:{_WORDS})(?= ?\d)|(?:(?<=\d)|(?<=\d ))(?!{CURRENCY}$)(?:{_WORDS})$"
)
_PLAIN = re.compile(r"[0-9]{1,9}(\.[0-9]{1,2})?")
_ZERO = re.compile(r"(?i)(free|nothing|zero)[.!]?")
_EITHER_WAY = re.compile(r"\D*[1-9]\d{0,2}([.,])\d{3}\D*")  # as in 1,250 and 1.250
_OTHER_MARK = {".": ",", ",": "."}


class Unusable(str):
    """Stands in for a cell that its format or its row shows to be no answer, and says why."""


def amount(cell: Any, decimal: str | None = ".") -> float | str:
    """A cell's amount, or the reason why it has none.

    >>> [amount(cell) for cell in ("Rs. 1,250", "free", "50 cents")]
    [1250.0, 0.0, "'50 cents' is not a number."]
    """
    if isinstance(cell, date | time | timedelta):
        return "The spreadsheet has turned this into a date or a time."
    text = str(cell).strip()
    if _PLAIN.fullmatch(text):
        return float(text)
    if not text or isinstance(cell, Unusable):
        return text or "Blank."
    if _ZERO.fullmatch(text):
        return 0.0
    if isinstance(cell, str):
        text = re.sub(r"""^'|^="(.*)"$""", r"\1", text)  # how spreadsheets mark a cell as text
        text = _UNKNOWN.sub("$", text)
        if either := _EITHER_WAY.fullmatch(text):
            if not decimal:
                return f"{text[:20]!r} could be read in two ways."
            text = text.replace(either[1], "." if either[1] == decimal else "")
        if "/" in text:
            return f"{text[:20]!r} is not one amount."
    try:
        found = read_number(text)
    except InvalidValue as error:
        return str(error)
    if found < 0:
        return f"{found:g} is negative."
    return found if not found or SMALLEST <= found <= LARGEST else f"{found:g} is out of range."


def is_amount(cell: Any) -> bool:
    return isinstance(amount(cell), float)


def currencies(text: str, pattern: str = NAMED) -> list[str]:
    """The sign of each currency that a text names, or else its usual name.

    >>> currencies("12 bucks, 9 chf, CA$3, 50 Pesos")
    ['$', 'CHF', 'CA$', 'pesos']
    """
    return [*map(_sign, re.findall(pattern, unicodedata.normalize("NFKC", text).lower()))]


def _sign(name: str) -> str:
    usual = name.upper() if len(name) <= 3 else name
    return next((sign for sign, names in _SIGNS.items() if re.fullmatch(names, name)), usual)


def decimal_mark(cells: Collection[Any], delimiter: str) -> str | None:
    """The mark that settles amounts such as 1,250: "" if none does, None if none is needed."""
    doubts = {x: m[1] for x in cells if isinstance(x, str) and (m := _EITHER_WAY.fullmatch(x))}
    if not any(map(is_amount, doubts)):
        return None
    others = {x: y for x in cells if x not in doubts and isinstance(y := amount(x), float) and y}
    marks = set()
    for text in (x for x in others if isinstance(x, str)):
        if found := re.findall(r"(?<=\d)[.,](?=[\d-])", text):
            groups = found.count(found[-1]) > 1  # as in 1,250,000
            marks.add(_OTHER_MARK[found[-1]] if groups else found[-1])
    if not marks and others and median(others.values()) >= 100:  # beside 900, 1.250 is no 1.25
        marks = {_OTHER_MARK[mark] for mark in doubts.values()}
    elif not marks and delimiter != ";" and "," not in doubts.values():
        marks = {"."}
    return marks.pop() if len(marks) == 1 else ""
