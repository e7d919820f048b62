"""Refuse the tables in which a row is not one student.

The survey asks what a student would pay on the day (the "value"), a week early and a week late.
`labels` has the header's texts for each column, and `plain` gives text in lower case without
punctuation. Columns count from 0 here, and from 1 in messages.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable

from ..model.parameters import InvalidValue
from .amounts import amount, is_amount
from .files import Unfit
from .header import WHO, cell_at
from .text import Row
from .wording import Labels, is_price_question, plain, role

# The header of a column that names a question, and of one that counts people.
_QUESTION = re.compile(r"(question|item|field)( text| id| name| title| number)?|variable|prompt")
_COUNT = re.compile(
    r"(\w+ )?(counta?|frequency|freq|tally|votes)( of .*)?|n|number|total|quantity|demand|how many"
    r"|((number|no|num|n) (of )?|how many |of |total )?"
    r"(responses|answers|students|respondents|people|buyers|customers|votes|hands( up| raised)?)"
    r"( (who|that|would|will|willing|chose|choosing|said|at)\b.*)?|how many (would|chose|said) .*"
    r"|(cumulative )?(percent(age)?|pct|share|proportion)( of (the )?(class|students|total))?"
)
_ADVICE = "Save one row for each student, with a column for each question."


def refuse_row_per_answer(
    labels: Labels, body: list[Row], all_rows: Callable[[], Iterable[Row]]
) -> None:
    """Refuse a table with a row for each answer. It has a column that names the question.

    Args:
        labels: the header's texts for each column.
        body: the first rows below the header.
        all_rows: gives every row below the header. It is called only for a suspect column.
    """
    if any(role(texts) in ("early", "late") for texts in labels.values()):
        return  # that answer has its own column, so a row holds several answers
    for column, texts in labels.items():
        if not _may_name_questions(texts, cells={plain(cell_at(row, column)) for row in body}):
            continue
        counts = Counter(str(cell_at(row, column)).strip() for row in all_rows())
        repeated = [text for text, count in counts.items() if text and count > 1]
        if len(repeated) > 1:
            raise Unfit(
                f"The file has one row per answer: column {column + 1} names the question. "
                f"{_ADVICE} A spreadsheet's pivot table does that."
            )


def _may_name_questions(header: list[str], cells: set[str]) -> bool:
    """Whether a column is headed "Question" or the like, or has questions in its `cells`."""
    if _QUESTION.fullmatch(plain(*header)):
        return True
    # Cells may name the three questions in short: "early", "late" and some word for the value.
    has_early_late_and_more = {"early", "late"} < cells
    return has_early_late_and_more or any(map(is_price_question, cells))


def refuse_tally(labels: Labels, body: list[Row], answer_columns: list[int]) -> list[str]:
    """Refuse a tally, which has a row for each price and counts the students who gave it.

    A table is no tally if a column tells one student from another, as a name does.

    Args:
        labels: the header's texts for each column.
        body: the first rows below the header.
        answer_columns: the columns that are read, with the value's first.

    Returns:
        At most one note. It is for a table in which no header says "count", but which looks like
        a tally: each price comes once and in order, with numbers to its right.
    """
    other_headers = _other_headers(labels, answer_columns)
    if any(WHO.fullmatch(header) for header in other_headers.values()):
        return []

    value_column = answer_columns[0]
    has_a_tallys_prices = len(answer_columns) == 1 and _is_price_list(body, value_column)
    notes = []
    for column, header in other_headers.items():
        cells = [cell_at(row, column) for row in body]
        numbers = [cell for cell in cells if re.match(r"\W*\d", str(cell))]
        says_count = _COUNT.fullmatch(header) or labels[column] in (["#"], ["%"])
        if says_count and numbers and not _are_row_numbers(column, header, numbers):
            raise Unfit(
                f"The file is a tally of prices, with their counts in column {column + 1}. "
                f"{_ADVICE} If each row is one student already, delete that column."
            )
        if has_a_tallys_prices and column > value_column and any(map(is_amount, numbers)):
            notes.append(
                f"Each row was read as one student. Is column {column + 1} a count of them?"
            )
    return notes[:1]


def _other_headers(labels: Labels, answer_columns: list[int]) -> dict[int, str]:
    """The lowest header text of each column that holds no answers, in `plain` form."""
    headers = {}
    for column, texts in labels.items():
        header = plain(*texts[-1:])
        # A pivot table's "Count of WTP" holds no answers, even if it was chosen as their column.
        if column not in answer_columns or header.startswith("count of "):
            headers[column] = header
    return headers


def _is_price_list(body: list[Row], column: int) -> bool:
    """Whether a column has three or more prices, each once, in rising or falling order."""
    amounts = [amount(cell_at(row, column), decimal=None) for row in body]
    prices = [found for found in amounts if isinstance(found, float)]
    rising = sorted(set(prices))
    return len(prices) > 2 and prices in (rising, rising[::-1])


def _are_row_numbers(column: int, header: str, numbers: Row) -> bool:
    """Whether a column that seems to count students only numbers the rows."""
    are_all_different = len(set(numbers)) == len(numbers)
    return column == 0 and header in ("n", "number", "") and are_all_different


def refuse_second_table(header: Row, answer_columns: list[int], number: int, row: Row) -> None:
    """Refuse a row that repeats the header with its columns moved. Answers would be misplaced.

    Args:
        header: the header's last row.
        answer_columns: the columns that are read.
        number: the row's number, for the message.
        row: the row to check.
    """
    for column in answer_columns:
        header_cell, row_cell = cell_at(header, column), cell_at(row, column)
        differs = header_cell and row_cell and header_cell != row_cell
        if differs and row_cell in header and header_cell in row:
            raise InvalidValue(
                f"Row {number} heads a second table, whose columns are in another order. "
                "Put them in the order of the first."
            )
