"""Tell the rows that no student gave: a form tool's trial runs, and a spreadsheet's summaries."""

import re
from typing import Any, NamedTuple

import numpy as np

from ..model.typed import CURRENCY
from .wording import Labels, plain

FOOT = 20  # the last rows, whose amounts are compared with those above them

_TRIALS = {  # a form tool's own column, and what it holds for a trial run
    r"(response )?status|response type|distribution ?channel": r"(survey )?(preview|test|spam)",
    r"is (test|preview)( \w+)?|preview|test (data|response|mode)": r"true|yes|1( 0)?",
    r"(student|full|user)? ?name|student": r"test student|student test",
    r"response type": r"(1|2|8|9|17)( 0)?",  # Qualtrics, when it exports numbers
}
_SURE = (
    r"(sub ?)?totals?|averages?|avg|means?|median|count|(min|max)imum|highest|lowest|variance|std"
    r"|st ?dev|(standard|std|st) (dev|deviation|error)|quartile|percentile|points possible"
    r"|number of|responses"
)
_NAMES = r"max|min|sum|mode|n|s ?d|se|var|range"  # of statistics, but also of people
_EXTRA = (
    r"class|grand|overall|sample|group|section \w+|of|all|the|in|price|value|wtp|answers?|\d+\w*"
    rf"|bid|offer|amount|students|willingness to pay|{CURRENCY}"
)
_LABEL = re.compile(rf"(({_EXTRA}) )*((?P<sure>{_SURE})|{_NAMES})( ({_EXTRA}))*")
_HINT = re.compile(rf"\b({_SURE}|{_NAMES})\b")
_STATISTICS: Any = {f.__name__: f for f in (np.mean, np.median, np.sum, np.max, np.min, len)}


class Entry(NamedTuple):
    """One row's answers, with the value first."""

    number: int
    amounts: tuple[Any, ...]
    label: str  # its first cell that could say whose row it is
    under: str  # "question", to which "Average" may be an answer; "time", which is no name; or ""


def trial_marks(labels: Labels) -> list[tuple[int, str]]:
    """Each column that could mark a preview, a test or spam, with the pattern of that mark."""
    return [
        (column, mark)
        for column, texts in labels.items()
        for header, mark in _TRIALS.items()
        if any(re.fullmatch(header, plain(text)) for text in texts)
    ]


def _by_label(entries: list[Entry]) -> tuple[set[int], set[int]]:
    """The rows whose label can only be a summary's, and those whose label may be."""
    found, suspect = set(), set()
    for number, _, label, under in entries:
        if label and under != "question" and _HINT.search(text := plain(label)):
            named = _LABEL.fullmatch(text)
            if named and (named["sure"] or under == "time"):
                found.add(number)
            elif text not in ("max", "min") and (named or re.search(rf"\b({_SURE})\b", text)):
                suspect.add(number)
    return found, suspect


def summaries(entries: list[Entry], gaps: set[int]) -> tuple[set[int], list[int]]:
    """The rows that no student could have given, and those in doubt. `gaps` are the empty rows."""
    found, suspect = _by_label(entries)
    table, rows = np.array([e.amounts for e in entries]), np.array([e.number for e in entries])
    doubts: list[int] = []  # the run of odd rows that ends the table
    for number, amounts, label, _ in (e for e in entries[3:][-FOOT:] if e.number not in found):
        above = (rows < number) & ~np.isin(rows, [*found])
        equal = _statistics(amounts, table[above])
        equal |= _statistics(amounts, table[above & ~np.isin(rows, doubts)])
        text, others, several = plain(label), table[above, 0], np.isfinite(amounts).sum() > 1
        named, nameless = _LABEL.fullmatch(text), entries[0].label and not label
        too_fine = _needs(2, amounts[0], others) or (several and _needs(1, amounts[0], others))
        if (
            (named and number - 1 in found and (equal or number in suspect))
            or ("mean" in equal and too_fine)
            or ("sum" in equal and (text in ("sum", "total") or (nameless and several)))
        ):
            found.add(number)
            continue
        signs = [equal or too_fine, _HINT.search(text) or nameless, number - 1 in gaps]
        is_new = equal & {"mean", "sum"} and amounts[0] not in others
        doubts = [*doubts, number] if is_new or sum(map(bool, signs)) > 1 else []
    block = {e.number for e in entries[-FOOT:] if _LABEL.fullmatch(plain(e.label))} & {*doubts}
    if len(block) + bool(found) > 2:  # Max and Min may be students, but not beside a third label
        found |= block
    return found, sorted({*doubts, *suspect} - found)[:FOOT]


def _needs(places: int, amount: float, others: np.ndarray) -> bool:
    """Whether only this amount has more decimals than `places`."""
    return round(amount, places) != amount and np.allclose(others.round(places), others, 0, 1e-9)


def _statistics(amounts: tuple[float, ...], above: np.ndarray) -> set[str]:
    """The statistics that give each of the amounts from its column, but for rounding."""
    equal = set(_STATISTICS)
    for amount, column in zip(amounts, above.T, strict=True):
        given = column[np.isfinite(column)]
        if np.isfinite(amount) and len(given) > 1:
            rounding = 0.051 if round(amount, 1) == amount else 0.0051
            equal = {name for name in equal if abs(_STATISTICS[name](given) - amount) < rounding}
    return equal if len(above) > 2 else set()
