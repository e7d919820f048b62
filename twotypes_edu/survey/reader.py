"""`read_survey`: from a file to the answers that can be used, and the reasons for the rest."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from ..model.parameters import InvalidValue
from .amounts import MONEY, amount, decimal_mark
from .answers import BLANK, Skipped, Survey
from .columns import choose, label
from .files import TOP, Reading, Remedies, Row, Unfit, content, readings
from .header import WHO, Wanted, cell_at, filled, find_header
from .layouts import refuse_row_per_answer, refuse_second_table, refuse_tally
from .strays import Entry, summaries, trial_marks
from .wording import Labels, is_other, plain

MOST_ROWS = 250_000
SIGNS_DROPPED = "Currency signs were dropped, and nothing was converted"
ARGUMENTS = {x: f"Pass {x}=" for x in ("value", "early", "late", "sheet", "encoding", "decimal")}


def read_survey(
    source: Any,
    value: Wanted = None,
    early: Wanted = None,
    late: Wanted = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    _remedies: Remedies | None = None,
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
    remedies = _remedies or ARGUMENTS  # a panel has boxes instead
    surveys: dict[str, Survey] = {}
    failures: dict[str, str] = {}
    for reading in readings(content(source), encoding, sheet, remedies):
        try:
            surveys[reading.sheet] = _read(reading, wanted, decimal, remedies)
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


def _read(
    reading: Reading, wanted: dict[str, Wanted], decimal: str | None, remedies: Remedies
) -> Survey:
    top = list(islice(reading.rows(), TOP))
    if not any(map(filled, top)):
        raise Unfit("It is empty." if reading.sheet else "The file is empty.")
    header, labels = find_header(top, wanted["value"])
    body = top[header.stop :]
    refuse_row_per_answer(labels, body, islice(reading.rows(), header.stop, MOST_ROWS))
    columns, doubts = choose(labels, body, wanted, remedies)
    at = [*columns.values()]
    doubts += refuse_tally(labels, body, at)
    notes = [*filter(None, [reading.note]), *doubts]
    if not header and len(labels) > 1:
        notes.append("No header was found, so only the columns that you named were read.")

    width = _width(body, max((len(top[i]) for i in header), default=max(labels) + 1))
    rows = enumerate(islice(reading.rows(), header.stop, None), header.stop + 1)
    answers, skipped, gaps = _answers(rows, width, labels, at, top[header[-1]] if header else [])
    cells = {cell for answer in answers for cell in answer.amounts}
    if not decimal and (decimal := decimal_mark(cells, reading.delimiter)) is not None:
        done = f"read with “{decimal}” as the decimal mark" if decimal else "skipped"
        notes.append(f"Amounts like 1,250 or 1.250 were {done}. {remedies['decimal']} to be sure.")
    amounts = {cell: amount(cell, decimal) for cell in cells}
    entries = _usable(answers, amounts, [*columns], skipped)

    sums, unsure = summaries(entries, gaps)
    entries = [entry for entry in entries if entry.number not in sums]
    skipped = [skip for skip in skipped if skip.row not in sums]
    skipped += [Skipped(row, "value", "This is a total, an average or the like.") for row in sums]
    skipped.sort(key=lambda skip: skip.row)
    names = {role: label(labels, column) for role, column in columns.items()}
    if not entries:
        why = " ".join([*(f"Row {skip.row}: {skip.reason}" for skip in skipped[:3]), *notes])
        raise Unfit(f"The column {names['value']!r} has no usable answer. {why}".strip())

    if listed := " or ".join(map(str, unsure)):
        notes.append(f"Row {listed} may be a summary, but was kept. If it is one, delete it.")
    texts = " ".join(x for x in cells if isinstance(x, str) and isinstance(amounts[x], float))
    if signs := sorted(set(re.findall(MONEY, texts.lower().replace(".", " ")))):
        notes.append(f"{SIGNS_DROPPED}: {' '.join(signs)}.")
    kept = {role: tuple(e.amounts[i] for e in entries) for i, role in enumerate(columns)}
    absent, numbers = (math.nan,) * len(entries), tuple(entry.number for entry in entries)
    values, early, late = (kept.get(role, absent) for role in wanted)
    return Survey(values, early, late, numbers, tuple(skipped), names, tuple(notes))


def _width(rows: list[Row], width: int) -> int:
    """Some tools end every row but the header with a delimiter."""
    usual = Counter(len(row) for row in rows if row and not any(row[width:])).most_common(1)
    return max(width, usual[0][0] if usual else 0)


def _answers(
    rows: Iterator[tuple[int, Row]], width: int, labels: Labels, at: list[int], header: Row
) -> tuple[list[Entry], list[Skipped], set[int]]:
    """Each row's cells in the columns `at`; the rows that cannot be trusted; the empty rows."""
    answers, skipped, empty, gaps, marks = [], [], [], set(), trial_marks(labels)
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
                empty.append(Skipped(number, "value", BLANK))  # those at the very end are not rows
            continue
        if count >= MOST_ROWS:
            raise InvalidValue(f"The file has more than the limit of {MOST_ROWS:,} rows.")
        skipped += empty
        empty.clear()
        refuse_second_table(header, at, number, row)
        if len(row) > width:
            fault = "The row has more cells than the header. Look for a comma without quotes."
            skipped.append(Skipped(number, "value", fault))
        elif any(re.fullmatch(mark, plain(cell_at(row, c))) for c, mark in marks):
            skipped.append(Skipped(number, "value", "This is marked as a preview, a test or spam."))
        else:
            first = next((c for c in naming if str(cell_at(row, c)).strip()), -1)
            parts = [] if first < 0 else names if first in names else [first]
            whose = " ".join(str(cell_at(row, c)) for c in parts).strip()[:50]
            cells = tuple(cell_at(row, c) for c in at)
            answers.append(Entry(number, cells, whose, under.get(first, "")))
    return answers, skipped, gaps


def _usable(
    answers: list[Entry], amounts: dict[Any, float | str], roles: list[str], skipped: list[Skipped]
) -> list[Entry]:
    """The rows that have a value, with amounts for their cells. The rest is added to `skipped`."""
    entries = []
    for number, cells, whose, under in answers:
        found = [amounts[cell] for cell in cells]
        for i, reason in enumerate(found):
            if isinstance(reason, str):
                skipped.append(Skipped(number, roles[i], reason))
                if i == 0:
                    break
                found[i] = math.nan
        else:
            entries.append(Entry(number, tuple(found), whose, under))
    return entries
