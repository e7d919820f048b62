"""A survey's usable answers, and the market that they describe."""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any, NamedTuple, Self

import numpy as np

from ..model.display import Shown, Table, counted, number
from ..model.mixed import MixedMarket
from ..model.parameters import PARAMETERS, InvalidValue
from ..model.policy import Policy, require_policy
from ..model.story import Story

MOST_SHOWN = 12  # reasons in the table, and rows for each
FEW = 20  # fewer answers than this raise a doubt
FAR = 5  # and so does a value of more than this many times the median

HIGHEST = replace(PARAMETERS["w"], name="highest", symbol="", meaning="highest believed")
ASKED = {"h_c": "early", "s": "late"}  # the answer that each cost is estimated from


class Skipped(NamedTuple):
    """An answer that was not used. Without its "value", the whole row goes."""

    row: int  # as a spreadsheet numbers it
    answer: str  # "value", "early" or "late"
    reason: str


@dataclass(frozen=True, repr=False, eq=False)
class Survey(Shown):
    """One entry for each usable row. `early` and `late` are NaN where there is no answer."""

    values: tuple[float, ...]
    early: tuple[float, ...]
    late: tuple[float, ...]
    rows: tuple[int, ...]
    skipped: tuple[Skipped, ...]
    columns: dict[str, str]
    notes: tuple[str, ...]
    currency: str = ""  # its sign, if the file names one

    @property
    def h_c(self) -> float | None:
        """The median of value − early, among those who answered and would pay something."""
        return self._median_drop(self.early)

    @property
    def s(self) -> float | None:
        """Likewise, of value − late."""
        return self._median_drop(self.late)

    def _median_drop(self, answers: tuple[float, ...]) -> float | None:
        drops = np.subtract(self.values, answers)
        drops = drops[np.isfinite(drops) & np.greater(self.values, 0)]
        return float(f"{np.median(drops):.12g}") if len(drops) else None

    def up_to(self, highest: float) -> Self:
        """The same survey, with every value above `highest` moved to `skipped`."""
        keep = np.less_equal(self.values, HIGHEST.check(highest))
        if not keep.any():
            raise InvalidValue(f"Every value is above {highest:g}, so none would be left.")
        gone = set(compress(self.rows, ~keep))
        skipped = [skip for skip in self.skipped if skip.row not in gone]
        skipped += [Skipped(row, "value", f"Above {highest:g}.") for row in gone]
        columns, rows = (self.values, self.early, self.late), tuple(compress(self.rows, keep))
        values, early, late = (tuple(compress(column, keep)) for column in columns)
        return replace(
            self, values=values, early=early, late=late, rows=rows, skipped=tuple(sorted(skipped))
        )

    def doubts(self, policy: Policy | None = None) -> tuple[str, ...]:
        """Reasons to distrust advice from these answers, and above all `policy`'s price."""
        values, rows, doubts = np.array(self.values), np.array(self.rows), []
        if len(values) < FEW:
            doubts.append(f"Advice from only {counted(len(values), 'answer')} is a rough guess.")
        for name, when in ASKED.items():
            if 0 < (given := np.isfinite(getattr(self, when)).sum()) < min(FEW, len(values) / 2):
                doubts.append(f"{name} rests on only {counted(given, f'{when} answer')}.")
        if policy is not None:
            require_policy(policy)
        buyers = rows[values >= policy.price] if policy else rows
        if 0 < len(buyers) < min(max(3, len(values) / 10), len(values)):
            doubts.append(
                f"Only {len(buyers)} would pay that price. Rows to check: {_some(buyers)}."
            )
        elif values.any() and (far := values > FAR * np.median(values[values > 0])).any():
            doubts.append(
                f"A value is over {FAR} times the median. Rows to check: {_some(rows[far])}."
            )
        return tuple(doubts)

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
        """`rate` customers a week who are like these, grouped into at most `types` types.

        The shop pays `c` a unit, `A` an order, and `h_f` to hold a unit for a week. The customers'
        costs of a week's storing, `h_c`, and of a week's waiting, `s`, are estimated unless given.
        Without a `story`, results are told in the survey's currency, or else in euros.
        """
        costs = {"c": c, "A": A, "h_f": h_f}
        for name, given in (("h_c", h_c), ("s", s)):
            estimate, when = getattr(self, name), ASKED[name]
            if given is None and estimate is None:
                raise InvalidValue(
                    f"No answer says what people would pay a week {when}, so {name} is unknown. "
                    f"Pass {name}= here, or name that column with {when}= in read_survey."
                )
            if given is None and estimate <= 0:
                raise InvalidValue(
                    f"Half or more would pay as much a week {when}, so the estimate of {name} is "
                    f"{estimate:g}. The model needs it to be positive: pass a small {name}=."
                )
            costs[name] = estimate if given is None else given
        story = Story(self.currency or "€") if story is None else story
        return MixedMarket.from_sample(self.values, rate=rate, types=types, story=story, **costs)

    def __repr__(self) -> str:
        return f"<Survey: {self.summary()}>"

    def summary(self) -> str:
        """How many rows were used, and how many skipped."""
        left_out = sum(skip.answer == "value" for skip in self.skipped)
        return f"{len(self.values)} of {len(self.values) + left_out} rows used, {left_out} skipped."

    def _table(self) -> Table:
        lines: list[list[object]] = []
        for role, label in self.columns.items():
            answers = getattr(self, "values" if role == "value" else role)
            lines.append([role, int(np.isfinite(answers).sum()), f"Used, from: {label}", ""])
            lines += self._reasons(role)
        low, high = number(min(self.values)), number(max(self.values))
        told = [self.summary(), f"Values run from {low} to {high}."]
        for name, when in ASKED.items():
            if getattr(self, name) is None:
                told.append(f"There are no {when} answers to estimate {name} from.")
                continue
            told.append(
                f"The median drop for a week {when} is {name} = {number(getattr(self, name))}."
            )
            if higher := np.greater(getattr(self, when), self.values).sum():
                told.append(f"({higher} would pay more then than on the day.)")
        told += [*self.doubts(), *self.notes]
        return Table(["answer", "count", "what", "rows"], lines, " ".join(told))

    def _reasons(self, role: str) -> list[list[object]]:
        rows = defaultdict(list)
        for skip in self.skipped:
            if skip.answer == role:
                rows[f"Skipped. {skip.reason}"].append(skip.row)
        ranked = sorted(rows.items(), key=lambda item: -len(item[1]))
        if rest := sorted(row for _, found in ranked[MOST_SHOWN:] for row in found):
            ranked[MOST_SHOWN:] = [("Skipped for other reasons.", rest)]
        return [["", len(found), why, _some(found)] for why, found in ranked]


def _some(rows: Any) -> str:
    listed = ", ".join(map(str, rows[:MOST_SHOWN]))
    return listed if len(rows) <= MOST_SHOWN else f"{listed}, …"
