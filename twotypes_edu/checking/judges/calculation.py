"""Judge a number."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from ...model.display import number
from ..feedback import Feedback
from ..task import Task
from .amounts import as_number, has_other_unit, is_rounded

TOLERANCE = 0.01  # as a share of the right answer


def is_near(value: float, right: float) -> bool:
    """Whether `value` is within 1% of `right`, or is `right` to two decimals."""
    is_within_tolerance = abs(value - right) <= TOLERANCE * abs(right) + 1e-9
    return is_within_tolerance or is_rounded(value, right, decimals=2)


@dataclass(frozen=True, kw_only=True)
class Calculation(Task):
    """A question whose answer is the number that the worked code gives.

    The `slips` are likely mistakes. Each is an edit of that code, or a wrong number.
    `wrong_versions` has the number that each slip gives, by the reply that explains it.

    Attributes:
        unit: the answer's unit. An answer in "parts" of something may be given as "20%".
    """

    title = "By hand"
    unit: str = "euros a week"

    @cached_property
    def right(self) -> float:
        """The right answer."""
        return float(self.run())

    @property
    def is_telling(self) -> bool:
        """Whether the right answer is not near 0, and differs clearly from every likely mistake.

        The mistakes must also differ from each other. A student is asked only such questions.
        """
        values = sorted([self.right, *self.wrong_versions.values()])
        all_differ = all(_differ_clearly(lower, higher) for lower, higher in pairwise(values))
        return abs(self.right) > 0.1 and all_differ

    def __call__(self, answer: Any) -> Feedback:
        may_be_a_percentage = "parts" in self.unit  # as in "parts of a cycle"
        value = as_number(answer, share=may_be_a_percentage)
        if isinstance(value, Feedback):
            return value
        if not is_near(value, self.right):
            return Feedback("not yet", self._what_is_wrong(value))
        if isinstance(answer, str) and has_other_unit(answer, self.unit):
            return Feedback("not yet", f"The number fits, but it is in {self.unit}.")
        return Feedback("correct", f"The model gives {number(self.right)}.")

    def _what_is_wrong(self, value: float) -> str:
        """The reply to a wrong `value`."""
        for reply, wrong_value in self.wrong_versions.items():
            if is_near(value, wrong_value):
                return reply
        is_close = abs(value - self.right) < 0.05 * abs(self.right)
        has_few_digits = any(is_rounded(value, self.right, decimals) for decimals in (0, 1))
        if is_close and has_few_digits:
            return "That is close, but not within 1%. Keep more digits."
        side = "high" if value > self.right else "low"
        return f"{number(value)} is too {side}. Try a hint."


def _differ_clearly(lower: float, higher: float) -> bool:
    """Whether two numbers differ by more than a tenth of the larger size."""
    return higher - lower > 0.1 * max(abs(lower), abs(higher))
