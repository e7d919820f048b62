"""A survey's usable answers, and the market that they describe.

An answer's role is "value" (what a person would pay on the day), "early" or "late". The drop from
the value to the early answer estimates h_c, a customer's cost of holding a unit for a week. The
drop to the late answer estimates s, their cost of waiting for a week.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple, Self

import numpy as np

from ..model.display import Shown, Table, counted, number
from ..model.mixed import MixedMarket
from ..model.parameters import PARAMETERS, InvalidValue
from ..model.policy import Policy, require_policy
from ..model.story import Story

MOST_SHOWN = 12  # reasons in the table, and rows for each
FEW = 20  # fewer answers than this raise a doubt
FAR = 5  # and so does a value of more than this many times the median

# The limit that `up_to` takes. It is checked by the same rules as w, the most a customer would pay.
HIGHEST = replace(PARAMETERS["w"], name="highest", symbol="", meaning="highest believed")
ASKED = {"h_c": "early", "s": "late"}  # the answer that each cost is estimated from


class Skipped(NamedTuple):
    """An answer that was not used. A row whose "value" is skipped is not used at all."""

    row: int  # as a spreadsheet numbers it
    answer: str  # "value", "early" or "late"
    reason: str


@dataclass(frozen=True, repr=False, eq=False)
class Survey(Shown):
    """A survey's usable rows. The first four tuples have one entry for each.

    Attributes:
        values: what each person would pay on the day.
        early: what each would pay a week early, or NaN.
        late: what each would pay a week late, or NaN.
        rows: each row's number, as a spreadsheet shows it.
        skipped: the answers that were not used.
        columns: the header of each answer's column, by "value", "early" and "late".
        notes: sentences on whatever the reader had to guess.
        currency: the sign of the currency that the file names, or "".
    """

    values: tuple[float, ...]
    early: tuple[float, ...]
    late: tuple[float, ...]
    rows: tuple[int, ...]
    skipped: tuple[Skipped, ...]
    columns: dict[str, str]
    notes: tuple[str, ...]
    currency: str = ""

    @property
    def h_c(self) -> float | None:
        """The median of value − early, among those who answered and would pay something."""
        return self._median_drop(self.early)

    @property
    def s(self) -> float | None:
        """The median of value − late, among those who answered and would pay something."""
        return self._median_drop(self.late)

    def _median_drop(self, answers: tuple[float, ...]) -> float | None:
        """The median of value − answer, or None if nobody who would pay has answered."""
        drops = np.subtract(self.values, answers)
        has_answered = np.isfinite(drops)
        would_pay = np.greater(self.values, 0)
        counted_drops = drops[has_answered & would_pay]
        if len(counted_drops) == 0:
            return None
        return float(f"{np.median(counted_drops):.12g}")  # without the noise of subtraction

    def up_to(self, highest: float) -> Self:
        """The same survey, with every value above `highest` moved to `skipped`."""
        keep = np.less_equal(self.values, HIGHEST.check(highest))
        if not keep.any():
            raise InvalidValue(f"Every value is above {highest:.12g}, so none would be left.")
        removed_rows = set(compress(self.rows, ~keep))
        skipped = [skip for skip in self.skipped if skip.row not in removed_rows]
        skipped += [Skipped(row, "value", f"Above {highest:.12g}.") for row in removed_rows]
        return replace(
            self,
            values=tuple(compress(self.values, keep)),
            early=tuple(compress(self.early, keep)),
            late=tuple(compress(self.late, keep)),
            rows=tuple(compress(self.rows, keep)),
            skipped=tuple(sorted(skipped)),
        )

    def doubts(self, policy: Policy | None = None) -> tuple[str, ...]:
        """Reasons to distrust advice from these answers. A `policy` has its price checked too."""
        if policy is not None:
            require_policy(policy)
        people = len(self.values)
        doubts = []
        if people < FEW:
            doubts.append(f"Advice from only {counted(people, 'answer')} is a rough guess.")
        for cost_name, role in ASKED.items():
            given = self._count(role)
            if 0 < given < min(FEW, people / 2):
                doubts.append(f"{cost_name} rests on only {counted(given, f'{role} answer')}.")
        if doubt := self._doubt_about_few_buyers(policy) or self._doubt_about_outliers():
            doubts.append(doubt)
        return tuple(doubts)

    def _count(self, role: str) -> int:
        """How many usable answers there are for "value", "early" or "late"."""
        answers = {"value": self.values, "early": self.early, "late": self.late}[role]
        return int(np.isfinite(answers).sum())

    def _doubt_about_few_buyers(self, policy: Policy | None) -> str:
        """A sentence if only one or two, or under a tenth, would pay the price. Otherwise ""."""
        if policy is None:
            return ""
        people = len(self.values)
        buyers = list(compress(self.rows, np.greater_equal(self.values, policy.price)))
        are_few = len(buyers) < max(3, people / 10)
        if are_few and 0 < len(buyers) < people:
            return f"Only {len(buyers)} would pay that price. Rows to check: {_first_few(buyers)}."
        return ""

    def _doubt_about_outliers(self) -> str:
        """A sentence if some value is far above the median. Otherwise ""."""
        positive = [value for value in self.values if value > 0]
        if not positive:
            return ""
        is_far = np.greater(self.values, FAR * np.median(positive))
        outliers = list(compress(self.rows, is_far))
        if outliers:
            return f"A value is over {FAR} times the median. Rows to check: {_first_few(outliers)}."
        return ""

    def market(
        self,
        rate: float,
        c: float,
        A: float,
        h_f: float,
        h_c: float | None = None,
        s: float | None = None,
        types: int = 200,
        *,
        story: Story | None = None,
    ) -> MixedMarket:
        """A market whose customers are like the people who answered.

        Args:
            rate: how many customers come in a week.
            c: what the shop pays for a unit.
            A: what it pays for an order.
            h_f: what it pays to hold a unit for a week.
            h_c: a customer's cost of holding a unit for a week. By default it is estimated.
            s: a customer's cost of waiting for a week. By default it is estimated.
            types: the most types of customer that the values are grouped into.
            story: the words for the results. By default they are in the survey's currency, or
                else in euros.
        """
        if h_c is None:
            h_c = self._estimate("h_c")
        if s is None:
            s = self._estimate("s")
        if story is None:
            story = Story(currency=self.currency or "€")
        return MixedMarket.from_sample(
            self.values, rate=rate, c=c, A=A, h_f=h_f, h_c=h_c, s=s, types=types, story=story
        )

    def _estimate(self, name: str) -> float:
        """The estimate of "h_c" or "s". Raises `InvalidValue` if the model cannot use it."""
        estimate: float | None = getattr(self, name)
        when = ASKED[name]  # "early" or "late"
        if estimate is None:
            raise InvalidValue(
                f"No answer says what people would pay a week {when}, so {name} is unknown. "
                f"Pass {name}= here, or name that column with {when}= in read_survey."
            )
        if estimate <= 0:
            raise InvalidValue(
                f"Half or more would pay as much a week {when}, so the estimate of {name} is "
                f"{estimate:g}. The model needs it to be positive: pass a small {name}=."
            )
        return estimate

    def __repr__(self) -> str:
        return f"<Survey: {self.summary()}>"

    def summary(self) -> str:
        """How many rows were used, and how many skipped."""
        used = len(self.values)
        left_out = sum(skip.answer == "value" for skip in self.skipped)
        return f"{used} of {used + left_out} rows used, {left_out} skipped."

    def _table(self) -> Table:
        """What a notebook shows: how many answers of each role were used or skipped, and why."""
        lines: list[list[object]] = []
        for role, label in self.columns.items():
            lines.append([role, self._count(role), f"Used, from: {label}", ""])
            for reason, rows in self._rows_by_reason(role).items():
                lines.append(["", len(rows), reason, _first_few(rows)])

        low, high = number(min(self.values)), number(max(self.values))
        sentences = [self.summary(), f"Values run from {low} to {high}."]
        sentences += [self._about_estimate(name) for name in ASKED]
        sentences += [*self.doubts(), *self.notes]
        return Table(["answer", "count", "what", "rows"], lines, " ".join(sentences))

    def _about_estimate(self, name: str) -> str:
        """What the table says about the estimate of "h_c" or "s"."""
        estimate = getattr(self, name)
        when = ASKED[name]  # "early" or "late"
        if estimate is None:
            return f"There are no {when} answers to estimate {name} from."
        text = f"The median drop for a week {when} is {name} = {number(estimate)}."
        answers = self.early if when == "early" else self.late
        would_pay_more = np.greater(answers, self.values).sum()
        if would_pay_more:
            text += f" ({would_pay_more} would pay more then than on the day.)"
        return text

    def _rows_by_reason(self, role: str) -> dict[str, list[int]]:
        """The rows in which one answer was skipped, with the commonest reason first."""
        rows = defaultdict(list)
        for skip in self.skipped:
            if skip.answer == role:
                rows[f"Skipped. {skip.reason}"].append(skip.row)
        reasons = sorted(rows, key=lambda reason: len(rows[reason]), reverse=True)
        shown = {reason: rows[reason] for reason in reasons[:MOST_SHOWN]}
        other_rows = [row for reason in reasons[MOST_SHOWN:] for row in rows[reason]]
        if other_rows:
            shown["Skipped for other reasons."] = sorted(other_rows)
        return shown


def _first_few(rows: list[int]) -> str:
    """The first few row numbers, as text."""
    listed = ", ".join(map(str, rows[:MOST_SHOWN]))
    return listed if len(rows) <= MOST_SHOWN else f"{listed}, …"
