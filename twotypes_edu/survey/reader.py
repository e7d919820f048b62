"""`read_survey`: from a file to the answers that can be used, and the reasons for the rest."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from ..model.parameters import InvalidValue
from .amounts import Unusable, amount, currencies, decimal_mark
from .answers import Skipped, Survey
from .columns import choose, label
from .files import TOP, Reading, Row, Unfit, content, readings
from .header import WHO, Wanted, cell_at, filled, find_header
from .layouts import refuse_row_per_answer, refuse_second_table, refuse_tally
from .strays import Entry, summaries, trial_marks
from .wording import UNIT, Labels, is_other, plain

MOST_ROWS = 250_000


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

    `source` is a path, an open file or bytes, and may be zipped. `value`, `early` and `late` each
    name a column by its header, by words from it, or by its number from 1, or it is looked for.
    `sheet` names a workbook's sheet, and `encoding` a text file's encoding. `decimal` is "." or
    ",", for numbers such as 1,250 that the file's other amounts do not settle.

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

    surveys: dict[str, Survey] = {}
    failures: dict[str, str] = {}
    for reading in readings(content(source), encoding, sheet):
        try:
            surveys[reading.sheet] = _read(reading, wanted, decimal)
        except InvalidValue as failure:
            where = f"Sheet {reading.sheet!r}: " if reading.sheet else ""
            failures.setdefault(where, f"{where}{failure}")
            if not (surveys or isinstance(failure, Unfit)):
                raise InvalidValue(f"{where}{failure}") from None
        if "" in surveys:  # only sheets are compared
            break
    if not surveys:
        raise InvalidValue("\n".join(islice(failures.values(), 10)))
    best = surveys.pop(max(surveys, key=lambda name: len(surveys[name].columns)))
    also = [f"There may be answers in {name!r} too." for name in surveys]
    return replace(best, notes=(*best.notes, *also))


def _read(reading: Reading, wanted: dict[str, Wanted], decimal: str | None) -> Survey:
    top = list(islice(reading.rows(), TOP))
    if not any(map(filled, top)):
        raise Unfit("It is empty." if reading.sheet else "The file is empty.")
    header, labels = find_header(top, wanted["value"])
    body = top[header.stop :]
    refuse_row_per_answer(labels, body, lambda: islice(reading.rows(), header.stop, MOST_ROWS))
    columns, doubts = choose(labels, body, wanted)
    at = [*columns.values()]
    notes = [*filter(None, [reading.note]), *doubts, *refuse_tally(labels, body, at)]
    if not header and len(labels) > 1:
        notes.append("No header was found, so only the columns that you named were read.")

    width = _width(body, max((len(top[i]) for i in header), default=max(labels) + 1))
    rows = enumerate(islice(reading.rows(), header.stop, None), header.stop + 1)
    answers, gaps = _answers(rows, width, labels, at, top[header[-1]] if header else [])
    cells = {cell for answer in answers for cell in answer.amounts}
    if not decimal and (decimal := decimal_mark(cells, reading.delimiter)) is not None:
        done = f"read with “{decimal}” as the decimal mark" if decimal else "skipped"
        notes.append(f"Amounts like 1,250 or 1.250 were {done}. Pass decimal= to be sure.")
    amounts = {cell: amount(cell, decimal) for cell in cells}
    numeric = {cell: x for cell, x in amounts.items() if isinstance(x, float)}
    valued = [answer for answer in answers if answer.amounts[0] in numeric]
    entries = [
        Entry(number, tuple(numeric.get(cell, math.nan) for cell in given), whose, under)
        for number, given, whose, under in valued
    ]

    sums, unsure = summaries(entries, gaps)
    entries = [entry for entry in entries if entry.number not in sums]
    skipped = tuple(_skipped(answers, amounts, [*columns], sums))
    names = {role: label(labels, column) for role, column in columns.items()}
    if not entries:
        why = " ".join([*(f"Row {skip.row}: {skip.reason}" for skip in skipped[:3]), *notes])
        raise Unfit(f"The column {names['value']!r} has no usable answer. {why}".strip())

    if listed := " or ".join(map(str, unsure)):
        notes.append(f"Row {listed} may be a summary, but was kept. If it is one, delete it.")
    texts = {x: currencies(x) for x in numeric if isinstance(x, str)}
    used = (cell for answer in valued if answer.number not in sums for cell in answer.amounts)
    named = (
        Counter(sign for cell in used for sign in texts.get(cell, ()))
        or Counter(currencies(" ".join(labels[at[0]]), UNIT))
        or reading.signs.get(at[0], Counter())
    )
    currency = max(named, key=named.__getitem__, default="")
    if len(named) > 1:
        notes.append(
            f"Several currencies are named ({', '.join(named)}). All amounts are taken to be in "
            f"the commonest, {currency}, and nothing was converted."
        )
    kept = {role: tuple(e.amounts[i] for e in entries) for i, role in enumerate(columns)}
    values, early, late = (kept.get(role, (math.nan,) * len(entries)) for role in wanted)
    numbers = tuple(entry.number for entry in entries)
    return Survey(values, early, late, numbers, skipped, names, tuple(notes), currency)


def _width(rows: list[Row], width: int) -> int:
    """Some tools end every row but the header with a delimiter."""
    usual = Counter(len(row) for row in rows if row and not any(row[width:])).most_common(1)
    return max(width, usual[0][0] if usual else 0)


def _answers(
    rows: Iterator[tuple[int, Row]], width: int, labels: Labels, at: list[int], header: Row
) -> tuple[list[Entry], set[int]]:
    """Each row's cells in the columns `at`, and the numbers of the empty rows."""
    answers, gaps, marks = [], set(), trial_marks(labels)
    naming = [c for c in labels if c < at[0] and c not in at and not is_other(labels[c])]
    naming += [c for c in labels.keys() - at if not labels[c] or WHO.fullmatch(plain(*labels[c]))]
    # The parts of a name are read together, for "Sum Lee" is no summary.
    names = sorted({c for c in naming if plain(*labels[c]).endswith("name")})
    under = {c: "time" for c in naming if re.search(r"\b(time(stamp)?|date)$", plain(*labels[c]))}
    under |= {c: "question" for c in naming if "?" in "".join(labels[c]) and c not in names}
    for count, (number, row) in enumerate(rows):
        if not any(str(cell).strip() for cell in row) and number <= 5 * MOST_ROWS:
            gaps.add(number)
            if len(row) > 1 or width == 1:  # and not just an empty line in a table
                answers.append(Entry(number, ("",), "", ""))
            continue
        if count >= MOST_ROWS:
            raise InvalidValue(f"The file has more than the limit of {MOST_ROWS:,} rows.")
        refuse_second_table(header, at, number, row)
        cells = tuple(cell_at(row, c) for c in at)
        if len(row) > width:
            fault = "The row has more cells than the header. Look for a comma without quotes."
            cells = (Unusable(fault),)
        elif any(re.fullmatch(mark, plain(cell_at(row, c))) for c, mark in marks):
            cells = (Unusable("This is marked as a preview, a test or spam."),)
        first = next((c for c in naming if str(cell_at(row, c)).strip()), -1)
        parts = [] if first < 0 else names if first in names else [first]
        whose = " ".join(str(cell_at(row, c)) for c in parts).strip()[:50]
        answers.append(Entry(number, cells, whose, under.get(first, "")))
    while answers and answers[-1].number in gaps:  # those at the very end are not rows
        answers.pop()
    return answers, gaps


def _skipped(
    answers: list[Entry], amounts: dict[Any, float | str], roles: list[str], sums: set[int]
) -> Iterator[Skipped]:
    """Each answer that is not used. A row without a value gets only that one reason."""
    for number, cells, _, _ in answers:
        if number in sums:
            yield Skipped(number, "value", "This is a total, an average or the like.")
        elif isinstance(reason := amounts[cells[0]], str):
            yield Skipped(number, "value", reason)
        else:
            found = zip(roles, map(amounts.get, cells), strict=True)
            yield from (Skipped(number, role, x) for role, x in found if isinstance(x, str))
