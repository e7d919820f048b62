"""Choose the columns that hold the three answers, or say why that cannot be done.

An answer's role is "value" (what a respondent would pay on time), "early" or "late". A column is
free until it has been chosen for a role. It is numeric if it has an amount in its first rows.
A header's rank says how surely it asks for a price, and a lower rank is surer. The last two ranks
are `VAGUE` and then `WEAK`, which is for a header that only mentions a price.
"""

import re
from typing import NamedTuple

from ..model.parameters import InvalidValue
from . import wording
from .amounts import is_amount
from .files import Unfit
from .header import WHO, Wanted, cell_at
from .text import Row
from .wording import VAGUE, WEAK, Labels, matches, plain

MOST_LISTED = 60  # columns in a message
LONGEST_LABEL = 160  # characters

# The headers of columns that hold numbers but no prices. The empty header is among them.
_NAME_AGE_OR_THE_LIKE = re.compile(rf"{WHO.pattern}|section|group|age|year|")
# The ways to say "one week". A header that gives no span is taken to mean that too.
_A_WEEK = re.compile(r"(?!two|three|four|[2-9])(\w+ )?week|(7|seven) days|")


class Candidates(NamedTuple):
    """The `columns` that fit an answer best, and whether they fit well enough to be read."""

    columns: list[int]
    are_sure: bool


def choose(
    labels: Labels, body: list[Row], wanted: dict[str, Wanted]
) -> tuple[dict[str, int], list[str]]:
    """The column (from 0) for each role, and notes on any doubt.

    "early" and "late" are left out if no column is found for them. For "value", that is an error.

    Args:
        labels: the header's texts for each column.
        body: the first rows below the header.
        wanted: for each role, words from its header, its column's number, or None to guess.
    """
    numeric = {column for column in labels if _has_amounts(body, column)}
    chosen: dict[str, int] = {}
    notes = []
    for role in _named_roles_first(wanted):
        free = {column: labels[column] for column in labels if column not in chosen.values()}
        name = wanted[role]
        if name is not None:
            chosen[role] = _named_column(role, name, free, labels)
            continue

        # An early or late header may repeat the value's header, so it is judged beside that.
        value_header = " ".join(labels[chosen["value"]]) if "value" in chosen else ""
        found = _guess(role, free, numeric, value_header)
        if len(found.columns) == 1 and found.are_sure:
            column = chosen[role] = found.columns[0]
            if len(numeric) > 1 and wording.rank(labels[column], value_header) == WEAK:
                notes.append(f"Column {column + 1} is only a guess. Pass {role}= to choose.")
        elif role == "value":
            lacks_header = not any(labels.values())
            raise _no_single_column(role, "the value", found, free, lacks_header)
        elif doubtful := [str(column + 1) for column in found.columns if column in numeric]:
            listed = " or ".join(doubtful)
            notes.append(f"Column {listed} may hold the {role} answers. Pass {role}= if so.")

    chosen = {role: chosen[role] for role in wanted if role in chosen}  # the value comes first
    if wanted["value"] is None:
        notes += _notes_on_other_values(labels, unused=numeric - set(chosen.values()))
    return chosen, notes + _notes_on_spans(labels, chosen)


def label(labels: Labels, column: int) -> str:
    """What a message calls a column. A long header keeps its end, where questions often differ."""
    text = " / ".join(labels[column])
    if len(text) > LONGEST_LABEL:
        start = text[:60] + "…"
        room_left = LONGEST_LABEL - len(start)
        text = start + text[-room_left:]
    return text or f"column {column + 1}"


def _has_amounts(body: list[Row], column: int) -> bool:
    return any(is_amount(cell_at(row, column)) for row in body)


def _named_roles_first(wanted: dict[str, Wanted]) -> list[str]:
    """The order in which to choose, so that no guess takes a column that the caller has named.

    Of the named roles, the value comes last, since its words may fit the other questions too.
    """
    named = [role for role in reversed(wanted) if wanted[role] is not None]  # late, early, value
    guessed = [role for role in wanted if role not in named]
    return named + guessed


def _named_column(role: str, name: str | int, free: Labels, labels: Labels) -> int:
    """The one `free` column with these words in its header, or with this number from 1."""
    columns = _columns_called(name, free)
    if len(columns) == 1:
        return columns[0]

    if not columns and (taken := _columns_called(name, labels)):
        advice = f"Pass {role}= to choose another."
        raise Unfit(f"Column {taken[0] + 1} is named for two answers. {advice}")
    asked = f"{name!r} for the {role} answers"
    lacks_header = isinstance(name, str) and not any(labels.values())
    raise _no_single_column(role, asked, Candidates(columns, are_sure=True), free, lacks_header)


def _columns_called(name: str | int, labels: Labels) -> list[int]:
    """The columns that `name` picks: words from a header, or a column's number from 1."""
    if isinstance(name, str):
        return matches(labels, name)
    return [column for column in labels if column + 1 == name]


def _guess(role: str, free: Labels, numeric: set[int], value_header: str) -> Candidates:
    """The `free` columns whose headers ask most surely for the answer `role`.

    `value_header` is the header of the value's column, or "" if that is not yet chosen.
    """
    on_topic = {
        column: texts
        for column, texts in free.items()
        if wording.role(texts) == role and not wording.is_other(texts)
    }
    if role == "value" and len(free) == 1:  # the only column left need not mention a price
        return Candidates(list(on_topic), are_sure=True)

    ranks = {}
    for column, texts in on_topic.items():
        rank = wording.rank(texts, value_header)
        if rank is not None:
            ranks[column] = rank
    best_rank = min(ranks.values(), default=WEAK)
    if best_rank >= VAGUE:
        best = list(ranks)  # a vague header is no surer than a weak one, so they all tie
    else:
        best = [column for column in ranks if ranks[column] == best_rank]
    best = [column for column in best if column in numeric] or best

    if best_rank < WEAK:
        return Candidates(best, are_sure=True)
    # A weak header is never enough for "early" or "late".
    are_sure = role == "value" and _is_weak_header_enough(best, on_topic, numeric)
    return Candidates(best, are_sure)


def _is_weak_header_enough(best: list[int], on_topic: Labels, numeric: set[int]) -> bool:
    """Whether the `best` columns may hold the value, though their headers only mention a price.

    A header that is not a question is always accepted. A question is accepted only if no other
    column could hold a price. `on_topic` has the headers of the columns that may be the value's.
    """
    is_question = any("?" in " ".join(on_topic[column]) for column in best)
    if not is_question:
        return True
    for column, texts in on_topic.items():
        lowest_header = plain(*texts[-1:])
        may_hold_prices = column in numeric and not _NAME_AGE_OR_THE_LIKE.fullmatch(lowest_header)
        if may_hold_prices and column not in best:
            return False
    return True


def _no_single_column(
    role: str, asked: str, found: Candidates, free: Labels, lacks_header: bool
) -> InvalidValue:
    """The error for an answer that several columns fit, or none. It lists those to choose from.

    `asked` says what was looked for, such as "the value". `found` has the columns that fit best.
    """
    advice = f"Pass {role}= to choose one, by its number or by words of its header"
    if len(found.columns) > 1 and found.are_sure:
        listed = _listed(free, found.columns)
        return InvalidValue(f"{len(found.columns)} columns fit {asked}. {advice}:{listed}")
    cause = ", because the file has no header" if lacks_header else ""
    return Unfit(f"No column fits {asked}{cause}. {advice}:{_listed(free, list(free))}")


def _listed(labels: Labels, columns: list[int]) -> str:
    return "".join(f"\n  {column + 1}: {label(labels, column)}" for column in columns[:MOST_LISTED])


def _notes_on_other_values(labels: Labels, unused: set[int]) -> list[str]:
    """A note for each `unused` column whose header clearly asks for a value too."""
    notes = []
    for column in sorted(unused):
        texts = labels[column]
        if wording.role(texts) == "value" and wording.rank(texts) in wording.CLEAR_RANKS:
            notes.append(f"Column {column + 1} may hold the values instead. Pass value= if so.")
    return notes


def _notes_on_spans(labels: Labels, chosen: dict[str, int]) -> list[str]:
    """A note for an early or late column whose header names a time other than one week."""
    notes = []
    for role, column in chosen.items():
        span = wording.span(labels[column])  # such as "two days". An empty one means a week.
        if role != "value" and not _A_WEEK.fullmatch(span):
            says = f"Column {column + 1} says “{span}”"
            notes.append(f"{says}, but is read as one period (week) {role}.")
    return notes
