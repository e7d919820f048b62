"""The list of families, and the rule that picks the winner.

A family is a shape of policy whose best member has a formula. A gap is a period in which the shop
is closed, and β is the share of a gap's buyers who buy early.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..model.arithmetic import Numbers, pick
from . import multi_gap, semi_continuous, simple
from .formula import Formula, Symbols


class Family(NamedTuple):
    """A shape of policy. Numbers 1 to 9 are the paper's; the others are this project's."""

    shape: str
    detail: str  # {0} and {1} stand for the names of the two types
    formula: Callable[[Symbols], Formula]

    def name(self, types: Sequence[str] = ("type 1", "type 2")) -> str:
        """What the family does, in words. `types` are the names of the two types of customer."""
        if not self.detail:
            return self.shape
        return f"{self.shape}, {self.detail.format(*types)}"


FAMILIES = {
    1: Family("delivery day", "{0} only", simple.v1),
    2: Family("delivery day", "everyone", simple.v2),
    3: Family("delivery day", "some {1}", simple.v3),
    4: Family("always open", "{0} only", simple.v4),
    5: Family("always open", "everyone", simple.v5),
    6: Family("open then closed", "never best", semi_continuous.v6),
    7: Family("open then closed", "no discount", semi_continuous.v7),
    8: Family("open then closed", "{0} only", semi_continuous.v8),
    9: Family("the staircase", "", multi_gap.v9),
    10: Family("open then closed", "everyone", semi_continuous.v10),
    11: Family("open then closed", "some {1}", semi_continuous.v11),
    12: Family("selling days only", "", multi_gap.v12),
}
PAPER = range(1, 10)
ONE_GAP = 1, 2, 3, 4, 5, 7, 8, 10, 11  # those with at most one gap, which are enough if β ≤ ½
CLOSED = 0  # the number that stands for staying closed
TIE = 1 + 1e-12  # a profit rate beats another only if it is more than this many times as high


def tag(number: int) -> str:
    """The short label of the family with this `number`. A star marks one that the paper lacks."""
    if number == CLOSED:
        return "closed"
    if number in PAPER:
        return f"V{number}"
    return f"V{number}*"


def formulas(m: Symbols, numbers: Iterable[int]) -> dict[int, Formula]:
    """Some families' best policies, by family number.

    Args:
        m: the market.
        numbers: the families to work out.
    """
    return {number: m.attempt(FAMILIES[number].formula) for number in numbers}


def winner(found: dict[int, Formula]) -> tuple[Numbers, Numbers]:
    """The number of the best family, and its profit rate. Both are 0 if no family makes a profit.

    Args:
        found: the result of `formulas`. A tie goes to the family that comes first in it.
    """
    best_number: Numbers = CLOSED
    best_rate: Numbers = 0.0
    for number, formula in found.items():
        if formula.reason:  # the family does not exist in this market
            continue
        is_better = formula.profit_rate > best_rate * TIE  # by more than a rounding error
        # `pick` is an if-else that also works on arrays, with one entry for each market.
        best_number = pick(is_better, number, best_number)
        best_rate = pick(is_better, formula.profit_rate, best_rate)
    return best_number, best_rate
