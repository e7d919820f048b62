"""Find the rows that make up a table's header, and each column's texts in them.

A header may take several rows. Its main row is the one that looks most like a header. In a grid,
one question spans several columns, and the row below it names each, such as "early" and "late".
The value is the survey's main answer: what a student would pay on the day. The argument `value`
says how the caller has named that answer's column, if at all. `top` is the table's first rows.
"""

import re
from collections import Counter
from itertools import takewhile, zip_longest
from typing import Any, NamedTuple

from .amounts import is_amount
from .text import Row
from .wording import WEAK, Labels, matches, plain, rank

Wanted = str | int | None  # a header or words from it; a column's number; or None, to look for it

MOST_HEADER_ROWS = 3  # from its main row down

# Headers of the columns that say who answered, and when.
WHO = re.compile(
    r"(\w+ ){0,2}(name|id|e ?mail( address)?|timestamp|date( submitted)?)"
    r"|user|student( number)?|respondent|(start|completion) time"
)


class Header(NamedTuple):
    """The positions of the header's `rows`, which may be none, and each column's `labels`."""

    rows: range
    labels: Labels


class _Merit(NamedTuple):
    """How likely a row is to be the header's main row. Earlier fields count for more."""

    names_a_price_and_has_no_numbers: bool
    filled_cells: int
    names_a_price: bool


def count_filled(row: Row) -> int:
    """How many of a row's cells have something in them."""
    return sum(not is_blank(cell) for cell in row)


def is_blank(cell: Any) -> bool:
    """Whether a cell is empty, or has only spaces."""
    return not str(cell).strip()


def cell_at(row: Row, column: int) -> Any:
    """A cell, or "" past the row's end. A truth value becomes text, so that True is no amount."""
    if column >= len(row):
        return ""
    cell = row[column]
    return str(cell) if isinstance(cell, bool) else cell


def find_header(top: list[Row], value: Wanted) -> Header:
    """Find a table's header. It may have a title above it, and may take several rows.

    Args:
        top: the table's first rows.
        value: words from the header of the value's column, or that column's number, or None.
    """
    has_one_column = max(map(count_filled, top)) == 1
    main = _main_row_of_one_column(top, value) if has_one_column else _main_row(top, value)
    rows = range(0) if main is None else _rows_around(top, main)

    used_columns = set()
    for row in top[rows.start :]:
        used_columns |= {column for column, cell in enumerate(row) if not is_blank(cell)}
    labels = _labels(top[rows.start : rows.stop], sorted(used_columns))
    for column in labels:  # a quiz's export has each question's words in the rows of answers
        labels[column] += _quiz_question(labels, body=top[rows.stop :], column=column)
    return Header(rows, labels)


def _has_numbers(row: Row) -> bool:
    return any(map(_is_number, row))


def _is_number(cell: Any) -> bool:
    """Whether a cell is an amount of money, or is digits and punctuation, as a date is."""
    text = str(cell)[:100]
    if re.fullmatch(r"R[1-9]", text):  # a question's code, like Q1, and not an amount in rand
        return False
    return bool(re.fullmatch(r"\W*\d[\d\W]*", text)) or is_amount(cell)


def _names_a_price(cells: Row, value: Wanted) -> bool:
    """Whether some cell has the caller's words for the value, or else asks for any price."""
    if isinstance(value, str):
        # Each cell is tried as the header of a table whose only column is column 0.
        return any(matches(labels={0: [str(cell)]}, wanted=value) for cell in cells)
    return any(rank([str(cell)]) is not None for cell in cells)


def _main_row_of_one_column(top: list[Row], value: Wanted) -> int | None:
    """The position of the header's main row in a table of one column, or None if it has none.

    Of the rows above the first number, it is the last that names a price, or else the first.
    """
    above_numbers = list(takewhile(lambda row: not _has_numbers(row), top))
    if not above_numbers:
        return None  # a single column needs no header
    naming = [position for position, row in enumerate(above_numbers) if _names_a_price(row, value)]
    return max(naming, default=0)


def _main_row(top: list[Row], value: Wanted) -> int | None:
    """The position of the row that looks most like the header, or None if no row does.

    A row is a candidate if it has a header's shape, or if it names a price, as "What would you
    pay?" does. A title may name a price too, but it has fewer cells. The best candidate has the
    greatest `_Merit`, whose fields are compared in order.
    """
    sizes = [count_filled(row) for row in top]
    enough_cells = min(max(sizes) / 2, 2)  # two, or half of the widest row if that is less
    rows_with_cell = Counter(cell for row in top for cell in set(row))
    merits = {}
    for position, row in enumerate(top):
        size = sizes[position]
        widest_above = max(sizes[:position], default=0)
        has_numbers = _has_numbers(row)

        cells = row
        if has_numbers:  # it may be a quiz's row of answers, each of which repeats the question
            cells = [cell for cell in row if rows_with_cell[cell] == 1]
        names_a_price = size >= enough_cells and _names_a_price(cells, value)
        looks_like_answers = has_numbers and size < widest_above

        if (names_a_price and not looks_like_answers) or _has_a_headers_shape(row, widest_above):
            merits[position] = _Merit(
                names_a_price_and_has_no_numbers=names_a_price and not has_numbers,
                filled_cells=size,
                names_a_price=names_a_price,
            )
    return max(merits, key=lambda position: merits[position], default=None)


def _has_a_headers_shape(row: Row, widest_above: int) -> bool:
    """Whether this is a row of words with more cells than any above it, and is no title."""
    size = count_filled(row)
    is_title = size == 1 and not is_blank(row[0])
    if size <= widest_above or is_title:
        return False
    # A header that starts with "Name" or the like may have numbers, because some quiz tools write
    # in it how many points each question is worth.
    starts_with_who = any(WHO.fullmatch(plain(cell)) for cell in row[:2])
    return starts_with_who or not _has_numbers(row)


def _rows_around(top: list[Row], main: int) -> range:
    """The header's main row, with those above and below it that belong to the header too."""
    stop = main + 1
    last_stop = min(main + MOST_HEADER_ROWS, len(top))
    while stop < last_stop and _continues_below(upper=top[stop - 1], lower=top[stop]):
        stop += 1
    start = main
    while start > 0 and _continues_above(upper=top[start - 1], lower=top[start]):
        start -= 1
    return range(start, stop)


def _continues_below(upper: Row, lower: Row) -> bool:
    """Whether `lower` is more of the header: questions, the rows of a grid, or ids in JSON."""
    if _has_numbers(lower) or not count_filled(upper):
        return False
    for column, cell in enumerate(lower):
        text = str(cell)
        asks_for_a_price = rank([text]) not in (None, WEAK)  # a weak text only mentions a price
        is_from_a_form_tool = text.startswith(('{"', "Open-Ended Response"))
        is_below_a_blank = is_blank(cell_at(upper, column))
        is_part_of_a_grid = is_below_a_blank and is_blank(lower[0]) and not is_blank(cell)
        says_who_or_when = WHO.fullmatch(plain(cell))  # such as "Name" or "Timestamp"
        if asks_for_a_price or is_from_a_form_tool or is_part_of_a_grid or says_who_or_when:
            return True
    return False


def _continues_above(upper: Row, lower: Row) -> bool:
    """Whether `upper` belongs to the same header as the row `lower` below it, and is no title."""
    if _has_numbers(upper):
        return False
    if is_blank(cell_at(lower, 0)):  # as in a grid, whose first column is named in the row above
        return count_filled(upper) > 1
    return count_filled(upper) >= max(count_filled(lower), 3)  # a title may take one cell or two


def _labels(header_rows: list[Row], columns: list[int]) -> Labels:
    """Each column's texts. A grid's question is written once, but belongs to all its columns."""
    labels: Labels = {column: [] for column in columns}
    for row, row_below in zip_longest(header_rows, header_rows[1:], fillvalue=()):
        text = ""  # in a grid, it carries over from the column on the left
        for column in columns:
            own_text = " ".join(str(cell_at(row, column)).split())
            is_part_of_a_grid = not own_text and cell_at(row_below, column)
            if not is_part_of_a_grid:
                text = own_text
            is_json = text.startswith('{"')  # a form tool's id for the question
            if text and not is_json:
                labels[column].append(text)
    return labels


def _quiz_question(labels: Labels, body: list[Row], column: int) -> list[str]:
    """The question that a quiz's `column` answers, as a list of one text. Otherwise an empty list.

    A quiz has columns such as "Question 1" and "Response 1". The first repeats the question's
    words in every row.
    """
    left_header = plain(*labels.get(column - 1, []))
    own_header = plain(*labels[column])
    if not re.fullmatch(r"question \d+", left_header):
        return []
    if not re.fullmatch(r"response \d+", own_header):
        return []
    questions = {str(cell_at(row, column - 1)).strip() for row in body} - {"", "-"}
    return list(questions) if len(questions) == 1 else []
