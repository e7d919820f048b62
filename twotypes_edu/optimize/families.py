"""The list of families, and the rule that picks the winner."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..model.arithmetic import Numbers, pick
from . import multi_gap, semi_continuous, simple
from .formula import Formula, Symbols


class Family(NamedTuple):
    """A shape of policy. Numbers 1 to 9 are the paper's; the others are this project's."""

    shape: str
    detail: str  # where {0} and {1} stand for the two types
    formula: Callable[[Symbols], Formula]

    def name(self, types: Sequence[str] = ("type 1", "type 2")) -> str:
        """What the family does, in words."""
        return f"{self.shape}, {self.detail.format(*types)}" if self.detail else self.shape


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
    12: Family("sale days only", "", multi_gap.v12),
}
PAPER = range(1, 10)
ONE_GAP = 1, 2, 3, 4, 5, 7, 8, 10, 11  # those with at most one gap, which are enough if β ≤ ½


def tag(number: int) -> str:
    """A family's short label. A star marks those that the paper lacks."""
    return "closed" if number == 0 else f"V{number}{'' if number in PAPER else '*'}"


def formulas(m: Symbols, numbers: Iterable[int]) -> dict[int, Formula]:
    """The closed forms of the families in `numbers`."""
    return {number: m.attempt(FAMILIES[number].formula) for number in numbers}


def winner(found: dict[int, Formula]) -> tuple[Numbers, Numbers]:
    """The best family and its profit rate; 0 and 0 if none earns. Ties go to the lower number."""
    best_number: Numbers = 0
    best: Numbers = 0.0
    for number, formula in found.items():
        if formula.reason:
            continue
        better = formula.profit_rate > best * (1 + 1e-12)
        best_number = pick(better, number, best_number)
        best = pick(better, formula.profit_rate, best)
    return best_number, best
