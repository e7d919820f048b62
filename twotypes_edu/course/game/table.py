"""Split a line into cells, and find the columns that a table's header names.

A team's entry has a name, a price, weeks open and weeks closed. The entries may be typed by hand,
or exported from an online form as a table with further columns. A space after a comma is the sign
of a typed line.
"""

import csv
import re
from typing import NamedTuple

from ...model.parameters import InvalidValue
from .units import Units

UNCLEAR = "Delete the header, or name team, price, open and closed once each."

# Patterns for the header of the teams' names, with the surest first.
_NAME_HEADERS = r"^(team|group)( name)?$", r"\b(team|group)\b(?! members)", r"\bname\b"
# The parts of a header that may have digits: "(e.g. 9)", "Q2", "round 2" and "1. ".
_REMARKS_AND_NUMBERING = re.compile(r"\([^()\t;]*\)|\b(q|round) ?\d|\b\d[.)] ")


def split(line: str) -> tuple[str, list[str]]:
    """The line's separator, and its cells."""
    if "\t" in line.strip():
        separator = "\t"
    elif line.count(";") > 2:  # an entry's four cells need three separators
        separator = ";"
    else:
        separator = ","
    try:
        [cells] = csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True)
    except csv.Error:  # a quotation mark that is only part of a name
        cells = line.split(separator)
    return separator, [cell.strip() for cell in cells]


class Header(NamedTuple):
    """The header of a pasted table.

    Attributes:
        separator: what stands between its cells.
        width: how many cells it has.
        columns: the positions of the name, the price, the weeks open and any weeks closed.
        fault: why no row can be read under this header, or "".
    """

    separator: str
    width: int
    columns: list[int]
    fault: str

    def pick(self, line: str) -> list[str] | None:
        """A row's name, price, weeks open and weeks closed, as text.

        A line that does not fit the header raises `InvalidValue`, with one exception. If it is
        typed by hand, and the header has the order price, open, closed, then the result is None.
        The caller can safely read such a line without the header.
        """
        if self.fault:
            raise InvalidValue(self.fault)
        separator, cells = split(line)
        if separator == self.separator and len(cells) == self.width:
            picked = [cells[column] for column in self.columns]
            if len(picked) == 3:  # a form for round 1 has no weeks closed
                picked.append("0")
            return picked

        is_typed = separator != self.separator or ", " in line
        number_columns = self.columns[1:]
        has_usual_order = number_columns == sorted(number_columns)
        if is_typed and has_usual_order:
            return None
        raise InvalidValue("Write it like the header above it, or put it before that.")


def read_header(line: str, units: Units, is_first: bool) -> Header | None:
    """Read a line as a header, or give None if it is not one. A header has words and no numbers.

    Args:
        line: one line of the entries.
        units: the shop's currency and unit of time.
        is_first: whether no entry comes before. Such a line may be the top of a table that an
            online form exported, so it need not name the price, open and closed columns.
    """
    words = units.without_own_time(line.replace("_", " ")).lower()
    separator, cells = split(_REMARKS_AND_NUMBERING.sub("", words))
    is_typed_by_hand = separator == "," and ", " in line
    is_question = is_typed_by_hand and line.endswith("?")
    has_digits = re.search(r"\d", "".join(cells))
    if len(cells) < 3 or is_question or has_digits:
        return None

    price_columns = _columns_with(r"\bprice\b", cells)
    open_columns = _columns_with(r"\bopen\b", cells)
    closed_columns = _columns_with(r"\bclosed?\b", cells)
    is_exported = len(cells) > 3 and not is_typed_by_hand
    has_all_three_words = price_columns and open_columns and closed_columns
    may_be_top_of_table = is_first and (is_exported or (price_columns and open_columns))
    if not (has_all_three_words or may_be_top_of_table):
        return None

    # The header is clear if each part of an entry has exactly one column, and no two share one.
    candidates = _columns_for_each_part(cells, price_columns, open_columns, closed_columns)
    columns = [found[0] for found in candidates if len(found) == 1]
    is_clear = len(set(columns)) == len(candidates)
    error_message = units.header_fault(line) if is_clear else UNCLEAR  # "" for a usable header
    return Header(separator, width=len(cells), columns=columns, fault=error_message)


def _columns_for_each_part(
    header_cells: list[str],
    price_columns: list[int],
    open_columns: list[int],
    closed_columns: list[int],
) -> list[list[int]]:
    """The columns that could hold an entry's name, price, weeks open and weeks closed, in turn.

    A header for round 1, in which the shop may not close, ends with the price and the weeks open.
    It gives only the first three lists.
    """
    name_columns = _name_columns(header_cells, taken=price_columns + open_columns + closed_columns)
    last = len(header_cells) - 1
    is_for_round_one = price_columns == [last - 1] and open_columns == [last] and not closed_columns
    if is_for_round_one:
        return [name_columns, price_columns, open_columns]
    return [name_columns, price_columns, open_columns, closed_columns]


def _columns_with(pattern: str, cells: list[str]) -> list[int]:
    return [column for column, cell in enumerate(cells) if re.search(pattern, cell)]


def _name_columns(header_cells: list[str], taken: list[int]) -> list[int]:
    """The columns that are likeliest to hold the teams' names, apart from those `taken`."""
    for pattern in _NAME_HEADERS:  # from the surest, such as "team", to the vaguest, "name"
        found = [column for column in _columns_with(pattern, header_cells) if column not in taken]
        if found:
            return found
    return []
