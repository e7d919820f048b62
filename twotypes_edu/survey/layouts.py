"""Refuse the tables in which a row is not one student."""

import re
from collections import Counter
from collections.abc import Callable, Iterable

from ..model.parameters import InvalidValue
from .amounts import amount, is_amount
from .files import Row, Unfit
from .header import WHO, cell_at
from .wording import Labels, asks, plain, role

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
    labels: Labels, body: list[Row], rows: Callable[[], Iterable[Row]]
) -> None:
    """Such a file has a column that names the question. `rows` are read only if one may."""
    if any(role(texts) != "value" for texts in labels.values()):
        return
    for c, texts in labels.items():
        cells = {plain(cell_at(row, c)) for row in body}
        if _QUESTION.fullmatch(plain(*texts)) or {"early", "late"} < cells or any(map(asks, cells)):
            seen = Counter(str(cell_at(row, c)).strip() for row in rows())
            if sum(count > 1 for text, count in seen.items() if text) > 1:
                raise Unfit(
                    f"The file has one row per answer: column {c + 1} names the question. "
                    f"{_ADVICE} A spreadsheet's pivot table does that."
                )


def refuse_tally(labels: Labels, body: list[Row], columns: list[int]) -> list[str]:
    """A tally has a column of counts, and none that tells one student from another.

    A table that only has a tally's shape, with each price once and in order, gets a note.
    """
    headers = {c: plain(*texts[-1:]) for c, texts in labels.items()}
    others = {c: x for c, x in headers.items() if c not in columns or x.startswith("count of ")}
    if any(map(WHO.fullmatch, others.values())):
        return []
    prices = [x for row in body if isinstance(x := amount(cell_at(row, columns[0]), None), float)]
    in_order = len(prices) > 2 and sorted({*prices}) in (prices, prices[::-1])
    notes = []
    for c, header in others.items():
        cells = [cell_at(row, c) for row in body if re.match(r"\W*\d", str(cell_at(row, c)))]
        numbers_rows = header in ("n", "number", "") and c == 0 and len({*cells}) == len(cells)
        if in_order and len(columns) == 1 and c > columns[0] and any(map(is_amount, cells)):
            notes.append(f"Each row was read as one student. Is column {c + 1} a count of them?")
        if (_COUNT.fullmatch(header) or labels[c] in (["#"], ["%"])) and cells and not numbers_rows:
            raise Unfit(
                f"The file is a tally of prices, with their counts in column {c + 1}. {_ADVICE} "
                "If each row is one student already, delete that column."
            )
    return notes[:1]


def refuse_second_table(header: Row, columns: list[int], number: int, row: Row) -> None:
    """A header that comes again with its columns moved would put answers in the wrong place."""
    for c in columns:
        above, here = cell_at(header, c), cell_at(row, c)
        if above and here and above != here and here in header and above in row:
            raise InvalidValue(
                f"Row {number} heads a second table, whose columns are in another order. "
                "Put them in the order of the first."
            )
