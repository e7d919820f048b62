"""Take each row's answers from a table, with the cell that says whose row it is.

That cell is the row's label. `labels`, in the plural, is something else: the header's texts for
each column. The value is the main answer: what a student would pay on the day.
"""

import re
from collections import Counter
from itertools import islice
from typing import Any, NamedTuple

from ..model.parameters import InvalidValue
from .amounts import Unusable
from .files import Reading
from .header import WHO, Header, cell_at, is_blank
from .layouts import refuse_second_table
from .strays import LabelColumn, TrialMark, trial_marks
from .text import Row
from .wording import Labels, is_other, plain

MOST_ROWS = 250_000
MOST_ROWS_WITH_EMPTY_ONES = 5 * MOST_ROWS
LONGEST_LABEL = 50  # characters

_TOO_MANY_CELLS = Unusable(
    "The row has more cells than the header. Look for a comma without quotes."
)
_TRIAL_RUN = Unusable("This is marked as a preview, a test or spam.")


class Response(NamedTuple):
    """One row below the header.

    Attributes:
        number: the row's number, as a spreadsheet shows it.
        cells: the value's cell, and then the other answers'. A row that cannot be used has only
            one cell, which is the reason.
        label: its first cell that could say whose row it is, or "".
        label_column: where that cell stands.
    """

    number: int
    cells: tuple[Any, ...]
    label: str = ""
    label_column: LabelColumn = LabelColumn.OTHER


def responses(
    reading: Reading, top: list[Row], header: Header, answer_columns: list[int]
) -> tuple[list[Response], set[int]]:
    """The rows below the header, and the numbers of the empty ones.

    Args:
        reading: gives the table's rows.
        top: the first of those rows.
        header: where the header is, and what it says.
        answer_columns: the columns to read, with the value's first.
    """
    width = _width(top, header)
    last_header_row = top[header.rows[-1]] if header.rows else []
    marks = trial_marks(header.labels)  # where and how a form tool marks a preview or a test
    labeller = _Labeller(header.labels, answer_columns)

    found: list[Response] = []
    empty_rows = set()
    body = islice(reading.rows(), header.rows.stop, None)
    for count, row in enumerate(body):
        number = header.rows.stop + count + 1  # as a spreadsheet shows it
        # Empty rows may go on beyond `MOST_ROWS`, up to a higher limit.
        if all(map(is_blank, row)) and number <= MOST_ROWS_WITH_EMPTY_ONES:
            empty_rows.add(number)
            # A row such as ",," is a blank answer. An empty line is one only in a one-column table.
            is_a_blank_answer = len(row) > 1 or width == 1
            if is_a_blank_answer:
                found.append(Response(number, cells=("",)))
            continue
        if count >= MOST_ROWS:
            raise InvalidValue(f"The file has more than the limit of {MOST_ROWS:,} rows.")
        refuse_second_table(last_header_row, answer_columns, number, row)

        cells = _answer_cells(row, answer_columns, width, marks)
        label, label_column = labeller.label_of(row)
        found.append(Response(number, cells, label, label_column))

    while found and found[-1].number in empty_rows:  # empty rows at the very end are not rows
        found.pop()
    return found, empty_rows


def _answer_cells(
    row: Row, answer_columns: list[int], width: int, marks: list[TrialMark]
) -> tuple[Any, ...]:
    """A row's cells in the `answer_columns`, or else one cell that says why it cannot be used.

    It cannot be used if it has more than `width` cells, or one of the `marks` of a trial run.
    """
    if len(row) > width:
        return (_TOO_MANY_CELLS,)
    if any(re.fullmatch(pattern, plain(cell_at(row, column))) for column, pattern in marks):
        return (_TRIAL_RUN,)
    return tuple(cell_at(row, column) for column in answer_columns)


def _width(top: list[Row], header: Header) -> int:
    """How many cells a row may have, judged from the table's first rows, `top`."""
    header_lengths = [len(top[position]) for position in header.rows]
    last_used_column = max(header.labels)
    header_width = max(header_lengths, default=last_used_column + 1)

    # Some tools end every row but the header with a delimiter, which adds an empty cell.
    body = top[header.rows.stop :]
    fitting_rows = [row for row in body if row and not any(row[header_width:])]
    lengths = Counter(len(row) for row in fitting_rows)
    usual_length = max(lengths, key=lambda length: lengths[length], default=0)
    return max(header_width, usual_length)


class _Labeller:
    """Finds a row's label: a student's name or time stamp, or a word such as "Total"."""

    def __init__(self, labels: Labels, answer_columns: list[int]):
        others = [column for column in labels if column not in answer_columns]
        left_of_value = [column for column in others if column < answer_columns[0]]
        # The columns to look in, in order. First come those left of the value, except ratings,
        # scores and the like. Then come those with no header, or one such as "Name" or "Date".
        self._columns = [column for column in left_of_value if not is_other(labels[column])]
        for column in others:
            if not labels[column] or WHO.fullmatch(plain(*labels[column])):
                self._columns.append(column)

        headers = {column: plain(*labels[column]) for column in self._columns}
        # A name may take several columns, such as "First name" and "Last name".
        self._name_parts = sorted(column for column in headers if headers[column].endswith("name"))
        self._kinds = {column: _kind_of_column(labels[column]) for column in self._columns}

    def label_of(self, row: Row) -> tuple[str, LabelColumn]:
        """A row's label, which may be "", and the kind of column that it stands in."""
        for column in self._columns:
            if is_blank(cell_at(row, column)):
                continue
            # The parts of a name are read together, so that "Sum Lee" is not taken for a sum.
            parts = self._name_parts if column in self._name_parts else [column]
            label = " ".join(str(cell_at(row, part)) for part in parts)
            return label.strip()[:LONGEST_LABEL], self._kinds[column]
        return "", LabelColumn.OTHER


def _kind_of_column(texts: list[str]) -> LabelColumn:
    """Whether a header's `texts` ask a question (but not for a name), name a time, or neither."""
    header = plain(*texts)
    if "?" in "".join(texts) and not header.endswith("name"):
        return LabelColumn.QUESTION
    if re.search(r"\b(time(stamp)?|date)$", header):
        return LabelColumn.TIME
    return LabelColumn.OTHER
