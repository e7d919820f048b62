"""Find the rows that no student gave: a form tool's trial runs, and a spreadsheet's summaries.

A summary is a row with a total, an average or the like. A row's value is its first answer: what
the student would pay on the day. Its label is the cell that says whose row it is, such as a name.
A row is a suspect if it looks like a summary, although a student could have given it.
"""

import re
from enum import Enum
from typing import NamedTuple

import numpy as np

from ..model.typed import CURRENCY
from .wording import Labels, plain

FOOT = 20  # only this many last rows have their amounts compared with those above them
MOST_DOUBTFUL = 20  # rows to report. They are the last ones, since summaries stand at the foot.
FEWEST_ABOVE = 3  # a summary has at least this many rows above it

# A pattern for the header of a form tool's own column, and what that holds for a trial run.
_TRIALS = {
    r"(response )?status|response type|distribution ?channel": r"(survey )?(preview|test|spam)",
    r"is (test|preview)( \w+)?|preview|test (data|response|mode)": r"true|yes|1( 0)?",
    r"(student|full|user)? ?name|student": r"test student|student test",
    r"response type": r"(1|2|8|9|17)( 0)?",  # Qualtrics, when it exports numbers
}

# Words that can only name a statistic, words that may also name a person, and words beside them.
_STATISTIC = (
    r"(sub ?)?totals?|averages?|avg|means?|median|count|(min|max)imum|highest|lowest|variance|std"
    r"|st ?dev|(standard|std|st) (dev|deviation|error)|quartile|percentile|points possible"
    r"|number of|responses"
)
_STATISTIC_OR_NAME = r"max|min|sum|mode|n|s ?d|se|var|range"
_EXTRA = (
    r"class|grand|overall|sample|group|section \w+|of|all|the|in|price|value|wtp|answers?|\d+\w*"
    rf"|bid|offer|amount|students|willingness to pay|{CURRENCY}"
)
_SUMMARY_LABEL = re.compile(
    rf"(({_EXTRA}) )*((?P<never_a_name>{_STATISTIC})|{_STATISTIC_OR_NAME})( ({_EXTRA}))*"
)
_HAS_STATISTIC = re.compile(rf"\b({_STATISTIC})\b")
_HAS_SUMMARY_WORD = re.compile(rf"\b({_STATISTIC}|{_STATISTIC_OR_NAME})\b")


class LabelColumn(Enum):
    """The kind of column that a row's label stands in."""

    QUESTION = "question"  # "Average" may be a student's answer there
    TIME = "time"  # "Max" cannot be a student's name there
    OTHER = "other"


class Entry(NamedTuple):
    """A row that has a usable value.

    Attributes:
        number: the row's number, as a spreadsheet shows it.
        amounts: its value, and then its other answers. A missing one is NaN.
        label: its first cell that could say whose row it is, or "".
        label_column: where that cell stands.
    """

    number: int
    amounts: tuple[float, ...]
    label: str
    label_column: LabelColumn


class Summaries(NamedTuple):
    """The numbers of the rows that are `certain` to be summaries, and of those that may be."""

    certain: set[int]
    doubtful: list[int]


class TrialMark(NamedTuple):
    """A `column` that marks a preview, a test or spam, and the `pattern` of that mark."""

    column: int
    pattern: str


def trial_marks(labels: Labels) -> list[TrialMark]:
    """The columns in which a form tool marks a preview, a test or spam, each with its mark.

    `labels` has each column's header texts.
    """
    marks = []
    for column, texts in labels.items():
        for header_pattern, cell_pattern in _TRIALS.items():
            if any(re.fullmatch(header_pattern, plain(text)) for text in texts):
                marks.append(TrialMark(column, cell_pattern))
    return marks


def summaries(entries: list[Entry], empty_rows: set[int]) -> Summaries:
    """Find the totals, averages and the like, first by their labels and then by their amounts.

    A student may be called Max, and may give the mean. So one sign alone seldom decides.

    Args:
        entries: the rows that have a usable value, from the top down.
        empty_rows: the numbers of the rows with nothing in them.
    """
    certain, doubtful_labels = _summaries_by_label(entries)
    amounts = np.array([entry.amounts for entry in entries])
    numbers = np.array([entry.number for entry in entries])
    first_has_label = bool(entries and entries[0].label)
    last_entries = entries[FEWEST_ABOVE:][-FOOT:]  # a summary stands near the foot, below others

    suspects: list[int] = []  # the numbers of the suspect rows since the last ordinary row
    for entry in last_entries:
        if entry.number in certain:
            continue
        # A summary is worked out from the students above it. The suspects may or may not be
        # students, so compare this row with the rows above it both with and without them.
        may_be_student = (numbers < entry.number) & ~np.isin(numbers, list(certain))
        with_suspects = amounts[may_be_student]
        without_suspects = amounts[may_be_student & ~np.isin(numbers, suspects)]
        equal_statistics = _statistics_equal(entry, with_suspects)
        equal_statistics |= _statistics_equal(entry, without_suspects)

        value, values_above = entry.amounts[0], with_suspects[:, 0]
        signs = _Signs(
            label=plain(entry.label),
            lacks_label=first_has_label and not entry.label,
            label_suggests_a_summary=entry.number in doubtful_labels,
            follows_summary=entry.number - 1 in certain,
            follows_empty_row=entry.number - 1 in empty_rows,
            equal_statistics=equal_statistics,
            has_several_answers=_has_several_answers(entry),
            has_extra_decimals=_has_extra_decimals(entry, values_above),
            has_new_value=value not in values_above,
        )
        if signs.prove_a_summary():
            certain.add(entry.number)
        elif signs.look_suspect():
            suspects.append(entry.number)
        else:
            suspects = []

    certain |= _block_of_summaries(entries, suspects, has_other_summary=bool(certain))
    doubtful = (set(suspects) | doubtful_labels) - certain
    return Summaries(certain, doubtful=sorted(doubtful)[-MOST_DOUBTFUL:])


def _summaries_by_label(entries: list[Entry]) -> tuple[set[int], set[int]]:
    """The numbers of the rows that are certain summaries by their label, and of the possible ones.

    "Average" is certain. "Sum" is only possible, since it may be a student's name.
    """
    certain, possible = set(), set()
    for entry in entries:
        if not entry.label or entry.label_column is LabelColumn.QUESTION:
            continue
        label = plain(entry.label)
        if not _HAS_SUMMARY_WORD.search(label):
            continue
        full_match = _SUMMARY_LABEL.fullmatch(label)  # such as "class average" or "sum"
        is_in_a_time_column = entry.label_column is LabelColumn.TIME  # where no name stands
        if full_match and (full_match["never_a_name"] or is_in_a_time_column):
            certain.add(entry.number)
        elif label in ("max", "min"):
            continue  # these are such common names that they raise no doubt
        elif full_match or _HAS_STATISTIC.search(label):
            possible.add(entry.number)
    return certain, possible


class _Signs(NamedTuple):
    """What is known about one row near the foot of the table."""

    label: str  # in lower case, without punctuation
    lacks_label: bool  # although the table's first row has one
    label_suggests_a_summary: bool  # but does not prove one, as with "Sum"
    follows_summary: bool
    follows_empty_row: bool
    equal_statistics: set[str]  # those of the rows above that its amounts equal, such as "mean"
    has_several_answers: bool
    has_extra_decimals: bool
    has_new_value: bool  # which no row above has

    def prove_a_summary(self) -> bool:
        """Whether no student could have given this row.

        `equal_statistics` names the statistics of the rows above that this row's amounts equal.
        """
        continues_summaries = self.follows_summary and _SUMMARY_LABEL.fullmatch(self.label)
        if continues_summaries and (self.equal_statistics or self.label_suggests_a_summary):
            return True
        if "mean" in self.equal_statistics and self.has_extra_decimals:
            return True
        is_unlabelled_total = self.lacks_label and self.has_several_answers
        is_labelled_total = self.label in ("sum", "total")
        return "sum" in self.equal_statistics and (is_labelled_total or is_unlabelled_total)

    def look_suspect(self) -> bool:
        """Whether the row looks like a summary.

        It does if it equals the mean or the sum of the rows above, and none of them has its value.
        It also does if it shows two of three weaker signs.
        """
        if self.has_new_value and self.equal_statistics & {"mean", "sum"}:
            return True
        has_suspect_amounts = bool(self.equal_statistics) or self.has_extra_decimals
        has_suspect_label = bool(_HAS_SUMMARY_WORD.search(self.label)) or self.lacks_label
        return sum([has_suspect_amounts, has_suspect_label, self.follows_empty_row]) >= 2


def _block_of_summaries(
    entries: list[Entry], suspects: list[int], has_other_summary: bool
) -> set[int]:
    """The row numbers among `suspects` that have a summary's label, if there are enough of them.

    Max and Min may be two students. So it takes three such rows, or two and another summary.
    """
    block = set()
    for entry in entries[-FOOT:]:
        if entry.number in suspects and _SUMMARY_LABEL.fullmatch(plain(entry.label)):
            block.add(entry.number)
    needed = 2 if has_other_summary else 3
    return block if len(block) >= needed else set()


def _has_several_answers(entry: Entry) -> bool:
    return bool(np.isfinite(entry.amounts).sum() > 1)


def _has_extra_decimals(entry: Entry, values_above: np.ndarray) -> bool:
    """Whether this row's value has more decimals than the values above it, as a mean often has.

    4.333 counts if no value above it has more than two decimals. In a row with several answers,
    4.33 counts too, if no value above it has more than one.
    """
    value = entry.amounts[0]
    usual_places = [2, 1] if _has_several_answers(entry) else [2]
    for places in usual_places:
        others_fit = np.allclose(values_above.round(places), values_above, rtol=0, atol=1e-9)
        if others_fit and round(value, places) != value:
            return True
    return False


def _statistics_equal(entry: Entry, above: np.ndarray) -> set[str]:
    """The names of the statistics that a row could be, such as "mean".

    A row could be the mean if each of its amounts is the rounded mean of the column above it.

    Args:
        entry: the row.
        above: the amounts of the rows above it, with a column for each answer.
    """
    if len(above) < FEWEST_ABOVE:
        return set()
    equal = {"mean", "median", "sum", "max", "min", "count"}
    for amount, column in zip(entry.amounts, above.T, strict=True):
        given = column[np.isfinite(column)]
        if np.isnan(amount) or len(given) < 2:
            continue
        statistics = {
            "mean": given.mean(),
            "median": np.median(given),
            "sum": given.sum(),
            "max": given.max(),
            "min": given.min(),
            "count": len(given),
        }
        # Rounding to one decimal moves a number by up to 0.05, and rounding to two by up to 0.005.
        rounding = 0.051 if round(amount, 1) == amount else 0.0051
        equal = {name for name in equal if abs(statistics[name] - amount) < rounding}
    return equal
