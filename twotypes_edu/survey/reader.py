"""`read_survey`: from a file to the answers that can be used, and the reasons for the rest.

An answer's role is "value" (the price on the day), "early" or "late". A reading is one way to turn
the file into rows: one sheet, or one encoding. If a reading is `Unfit`, the next one is tried.
A summary is a row with a total, an average or the like.
"""

import math
import re
from collections import Counter
from dataclasses import replace
from itertools import islice
from typing import Any

from ..model.parameters import InvalidValue
from .amounts import NO_DECIMALS, amount, decimal_mark, is_amount
from .answers import Skipped, Survey
from .columns import choose, label
from .currency import WHOLE, currencies
from .files import Reading, Unfit, content, readings
from .header import Header, Wanted, count_filled, find_header
from .layouts import refuse_row_per_answer, refuse_tally
from .rows import MOST_ROWS, Response, responses
from .strays import Entry, summaries
from .text import TOP, Row
from .wording import UNIT

MOST_FAILURES_SHOWN = 10

Amounts = dict[Any, float | str]  # each cell's amount, or the reason why it has none


def read_survey(
    source: Any,
    value: Wanted = None,
    early: Wanted = None,
    late: Wanted = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Survey:
    """Read what people would pay on the day, a week early and a week late, from CSV, TSV or xlsx.

    Args:
        source: a path, an open file or bytes. The file may be zipped.
        value: the column of what people would pay on the day. Give its header, words from its
            header, or its number from 1. By default it is looked for.
        early: likewise, the column for a week early.
        late: likewise, the column for a week late.
        sheet: the name of a workbook's sheet.
        encoding: a text file's encoding.
        decimal: "." or ",", for numbers such as 1,250 that the other amounts do not settle.

    >>> survey = read_survey("Name;WTP\\nA;3,50 €\\nB;no idea\\nC;0".encode(), value="wtp")
    >>> survey.values, survey.skipped
    ((3.5, 0.0), (Skipped(row=3, answer='value', reason="'no idea' is not a number."),))
    """
    if decimal not in (None, ".", ","):
        raise InvalidValue(f'decimal must be "." or ",", not {decimal!r}.')
    wanted = {"value": value, "early": early, "late": late}
    for role, name in wanted.items():
        if isinstance(name, bool) or not isinstance(name, str | int | None):
            raise TypeError(f"{role} must be words from a header or a column number, not {name!r}.")

    by_sheet: dict[str, Survey] = {}
    failures: dict[str, str] = {}  # the first for each sheet
    for reading in readings(content(source), encoding, sheet):
        try:
            survey = _read(reading, wanted, decimal)
        except InvalidValue as failure:
            where = f"Sheet {reading.sheet!r}: " if reading.sheet else ""
            # Any error but `Unfit` ends the search, unless an earlier sheet has given answers.
            may_go_on = isinstance(failure, Unfit) or bool(by_sheet)
            if not may_go_on:
                raise InvalidValue(f"{where}{failure}") from None
            failures.setdefault(reading.sheet, f"{where}{failure}")
            continue
        if not reading.sheet:  # only the sheets of a workbook are compared
            return survey
        by_sheet[reading.sheet] = survey
    if not by_sheet:
        raise InvalidValue("\n".join(islice(failures.values(), MOST_FAILURES_SHOWN)))
    return _fullest(by_sheet)


def _fullest(by_sheet: dict[str, Survey]) -> Survey:
    """The first sheet with the most of the three questions, with a note on each other sheet."""
    best = max(by_sheet, key=lambda name: len(by_sheet[name].columns))
    others = [f"There may be answers in {name!r} too." for name in by_sheet if name != best]
    survey = by_sheet[best]
    return replace(survey, notes=(*survey.notes, *others))


def _read(reading: Reading, wanted: dict[str, Wanted], decimal: str | None) -> Survey:
    """The survey that one reading of a file gives.

    `wanted` has `read_survey`'s arguments `value`, `early` and `late`, by role.
    """
    top = list(islice(reading.rows(), TOP))
    if not any(map(count_filled, top)):
        raise Unfit("It is empty." if reading.sheet else "The file is empty.")
    notes = [reading.note] if reading.note else []

    # Find the columns.
    header = find_header(top, wanted["value"])
    labels = header.labels  # the header's texts for each column
    columns, notes_on_columns = _find_columns(reading, top, header, wanted)
    roles, answer_columns = list(columns), list(columns.values())  # the value comes first in both
    notes += notes_on_columns
    names = {role: label(labels, column) for role, column in columns.items()}
    value_header = " ".join(labels[columns["value"]])
    header_currencies = currencies(value_header, pattern=UNIT)

    # Read their cells.
    rows, empty_rows = responses(reading, top, header, answer_columns)
    cells = {cell for row in rows for cell in row.cells}
    if decimal is None:
        decimal, notes_on_mark = _find_decimal(cells, header_currencies, reading.delimiter)
        notes += notes_on_mark
    amounts = {cell: amount(cell, decimal) for cell in cells}

    # Leave out the rows that have no value, and the summaries.
    with_value = [row for row in rows if isinstance(amounts[row.cells[0]], float)]
    entries = [_entry(row, amounts) for row in with_value]
    summary_rows, doubtful_rows = summaries(entries, empty_rows)
    entries = [entry for entry in entries if entry.number not in summary_rows]
    skipped = _skipped(rows, amounts, roles, summary_rows)
    if not entries:
        reasons = [f"Row {skip.row}: {skip.reason}" for skip in skipped[:3]]
        problem = f"The column {names['value']!r} has no usable answer."
        raise Unfit(" ".join([problem, *reasons, *notes]))
    if doubtful_rows:
        listed = " or ".join(map(str, doubtful_rows))
        notes.append(f"Row {listed} may be a summary, but was kept. If it is one, delete it.")

    # Take the currency from the cells, or else from the header, or else from the cells' formats.
    used = [row for row in with_value if row.number not in summary_rows]
    format_currencies = reading.format_currencies.get(columns["value"], Counter())
    named = _currencies_in(used, amounts) or Counter(header_currencies) or format_currencies
    currency, notes_on_currency = _commonest(named)
    return Survey(
        values=_answers(entries, roles, "value"),
        early=_answers(entries, roles, "early"),
        late=_answers(entries, roles, "late"),
        rows=tuple(entry.number for entry in entries),
        skipped=tuple(skipped),
        columns=names,
        notes=tuple(notes + notes_on_currency),
        currency=currency,
    )


def _find_columns(
    reading: Reading, top: list[Row], header: Header, wanted: dict[str, Wanted]
) -> tuple[dict[str, int], list[str]]:
    """The column (from 0) for each role, and notes on any doubt. `top` is the table's first rows.

    A table must have one row for each student. It is refused if it has a row for each answer, or
    if it is a tally, which has a row for each price with a count of students.
    """
    labels = header.labels
    first_row = header.rows.stop
    body = top[first_row:]
    refuse_row_per_answer(
        labels, body, all_rows=lambda: islice(reading.rows(), first_row, MOST_ROWS)
    )
    columns, notes = choose(labels, body, wanted)
    notes += refuse_tally(labels, body, list(columns.values()))  # a possible tally gets a note
    if not header.rows and len(labels) > 1:
        notes.append("No header was found, so only the columns that you named were read.")
    return columns, notes


def _find_decimal(
    cells: set[Any], header_currencies: list[str], delimiter: str
) -> tuple[str | None, list[str]]:
    """The `decimal` with which `amount` reads cells such as 1,250, and a note if it is a guess."""
    cell_currencies = set()
    for cell in cells:
        has_more_than_a_number = isinstance(cell, str) and re.search(r"[^\d.,]", cell)
        if has_more_than_a_number and is_amount(cell):
            cell_currencies.update(currencies(cell))
    named = cell_currencies or set(header_currencies)
    if named and named <= WHOLE:  # these currencies, such as the yen, never have three decimals
        return NO_DECIMALS, []

    mark = decimal_mark(cells, delimiter)
    if mark is None:  # no amount can be read in two ways
        return None, []
    done = f"read with “{mark}” as the decimal mark" if mark else "skipped"
    return mark, [f"Amounts like 1,250 or 1.250 were {done}. Pass decimal= to be sure."]


def _entry(row: Response, amounts: Amounts) -> Entry:
    """A row with its cells read as numbers. A cell that has no amount becomes NaN."""
    found = [amounts[cell] for cell in row.cells]
    numbers = tuple(each if isinstance(each, float) else math.nan for each in found)
    return Entry(row.number, numbers, row.label, row.label_column)


def _answers(entries: list[Entry], roles: list[str], role: str) -> tuple[float, ...]:
    """Every entry's answer to one question. `roles` are the questions that the file has."""
    if role not in roles:
        return (math.nan,) * len(entries)
    position = roles.index(role)
    return tuple(entry.amounts[position] for entry in entries)


def _skipped(
    rows: list[Response], amounts: Amounts, roles: list[str], summary_rows: set[int]
) -> list[Skipped]:
    """Each answer that is not used, and why. A row without a value gets only that one reason.

    `roles` names a row's cells, in order. A row that is empty or unusable has only one cell.
    """
    skipped = []
    for row in rows:
        if row.number in summary_rows:
            skipped.append(Skipped(row.number, "value", "This is a total, an average or the like."))
            continue
        for role, cell in zip(roles, row.cells, strict=False):
            amount_or_reason = amounts[cell]
            if isinstance(amount_or_reason, str):
                skipped.append(Skipped(row.number, role, reason=amount_or_reason))
                if role == "value":
                    break
    return skipped


def _currencies_in(rows: list[Response], amounts: Amounts) -> Counter[str]:
    """How often the usable amounts in some rows name each currency."""
    signs_by_cell = {}
    for cell, amount_or_reason in amounts.items():
        is_usable = isinstance(amount_or_reason, float)
        if is_usable and isinstance(cell, str):
            signs_by_cell[cell] = currencies(cell)
    cells = (cell for row in rows for cell in row.cells)
    return Counter(sign for cell in cells for sign in signs_by_cell.get(cell, ()))


def _commonest(named: Counter[str]) -> tuple[str, list[str]]:
    """The currency that is named most often, or "", and a note if there are several."""
    currency = max(named, key=lambda sign: named[sign], default="")
    if len(named) <= 1:
        return currency, []
    note = (
        f"Several currencies are named ({', '.join(named)}). All amounts are taken to be in "
        f"the commonest, {currency}, and nothing was converted."
    )
    return currency, [note]
