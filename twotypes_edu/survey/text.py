"""Find the encoding and the delimiter of a text file, and split it into rows."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

import charset_normalizer

from ..model.parameters import InvalidValue
from .currency import MONEY

TOP = 50  # rows that are looked at to find the delimiter and the header
_MOST_SAMPLED = 1000  # lines that are looked at to find the encoding
NO_DELIMITER = "\x1f"  # no file has this character, so each line becomes one cell

Row = Sequence[Any]

_BYTE_ORDER_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_CODE_PAGES = [f"cp{number}" for number in (*range(1250, 1259), 874, 932, 936, 949, 950)]
_AMOUNT_WITH_CURRENCY = re.compile(rf"\d\s?{MONEY}|{MONEY}\s?\d")
_ONE_AMOUNT = re.compile(r"[^,\w]*\d[\d.]*(,(\d+|-))?[^,\d]{0,7}")  # such as "3,50 €"
# A comma with no space after it, or one after a line's opening number or before its closing one.
_COMMA_BETWEEN_CELLS = re.compile(r",(?! )|^\W?[\d.]+, |, \W?\d{1,3}(\.\d+)?$")


class Encoding(NamedTuple):
    """The `name` of an encoding to try, and a `note` for the reader if it is a guess."""

    name: str
    note: str = ""


def encodings(data: bytes, given: str | None) -> list[Encoding]:
    """The encodings to try, with the likeliest first.

    Args:
        data: the file's bytes.
        given: the encoding that the caller named, if any.
    """
    known = given or _utf16_or_utf32(data)
    name = known or "utf-8"
    try:
        data.decode(name)
    except LookupError:
        raise InvalidValue(f"There is no encoding called {given!r}.") from None
    except UnicodeError as error:
        if known:
            raise InvalidValue(f"The file is damaged, or is not {name} text: {error}") from None
        note = "The text is not plain UTF-8, and was read as {}. Pass encoding= to be sure."
        return [Encoding(name=page, note=note.format(page)) for page in _code_pages(data)]
    if codecs.lookup(name).name == "utf-8":
        name = "utf-8-sig"  # which drops a byte-order mark
    return [Encoding(name)]


def _utf16_or_utf32(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or that many zero bytes show. Otherwise None.

    UTF-16 writes an ASCII character as two bytes, of which one is zero.
    """
    for name, marks in _BYTE_ORDER_MARKS.items():
        if data.startswith(marks):
            return name
    start = data[:200]
    if start.count(0) <= len(start) / 10:
        return None
    zeros_come_second = start[1::2].count(0) > start[::2].count(0)
    return "utf-16-le" if zeros_come_second else "utf-16-be"


def _code_pages(data: bytes) -> list[str]:
    """The encodings of a file that is not UTF-8, with the likeliest first."""
    # Only the lines with more than ASCII in them can tell the code pages apart.
    lines = (line for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(islice(lines, _MOST_SAMPLED))
    detected = []
    for match in charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES):
        detected += match.could_be_from_charset

    # With UTF-8's byte-order mark, the file is probably damaged UTF-8. cp1252 is Western Windows.
    usual = "utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "cp1252"
    # A few accents fit many code pages, so the usual one goes first unless whole words are foreign.
    has_foreign_words = re.search(rb"[\xc0-\xff]{4}", sample)  # four non-ASCII letters in a row
    names = [*detected, usual] if has_foreign_words else [usual, *detected]
    names += [*_CODE_PAGES, "utf-8-sig", "mac_roman"]

    def readable_amounts(name: str) -> int:
        """How many amounts have a known currency when the sample is read in this encoding."""
        return len(_AMOUNT_WITH_CURRENCY.findall(sample.decode(name, errors="replace")))

    without_repeats = list(dict.fromkeys(names))
    return sorted(without_repeats, key=readable_amounts, reverse=True)


def text_rows(data: bytes, encoding: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    """The rows of a text file.

    Args:
        data: the file's bytes.
        encoding: its encoding.
        delimiter: what stands between its cells.
        strict: whether a row that cannot be read is an error. If not, the rows end there.
    """
    text = io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace", newline="")
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1  # on which the next row starts
    try:
        for row in reader:
            yield row
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InvalidValue(
                f"The row that starts on line {line} cannot be read ({error}). Look there for a "
                "stray quotation mark."
            ) from None


def find_delimiter(data: bytes, encoding: str) -> str:
    """The mark that cuts the most rows into equally many cells, or `NO_DELIMITER`."""

    def top_rows(delimiter: str) -> list[Row]:
        rows = text_rows(data, encoding, delimiter, strict=False)
        return [row for row in islice(rows, TOP) if row]

    def equal_rows(delimiter: str) -> int:
        """How many rows have the commonest number of cells. Rows of one cell do not count."""
        lengths = Counter(len(row) for row in top_rows(delimiter) if len(row) > 1)
        return max(lengths.values(), default=0)

    best = max(["\t", ";", ",", "|"], key=equal_rows)
    if equal_rows(best) == 0:
        return NO_DELIMITER
    if best == ",":  # these may be decimal commas, in a file of one column
        lines = [row[0] for row in top_rows(NO_DELIMITER)]
        if _is_one_column(lines):
            return NO_DELIMITER
    return best


def _is_one_column(lines: list[str]) -> bool:
    """Whether the commas in these lines are decimal commas, and do not separate cells.

    The first line that is one amount, such as 3,50, or that has a comma between cells, decides.
    """
    for line in lines:
        if _ONE_AMOUNT.fullmatch(line):
            return True
        if _COMMA_BETWEEN_CELLS.search(line):
            return False
    return False
