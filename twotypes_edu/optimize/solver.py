"""`candidates` and `solve`: the families of one market, and the best of them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from ..model.display import Shown, Table
from ..model.market import Market, require_two_types
from ..model.parameters import PARAMETERS, InvalidValue
from ..model.policy import Policy, equal_gaps
from ..model.profit import earnings
from .families import FAMILIES, PAPER, formulas, tag, winner
from .formula import Formula, Symbols
from .multi_gap import open_then_gaps
from .simple import only_gaps

BY_GAP_COUNT = {9: open_then_gaps, 12: only_gaps}
_HEADER = ["family", "shape", "source", "profit (€ a week)", "price (€)", "T_I", "T", "gaps"]


@dataclass(frozen=True, repr=False)
class Candidate(Shown):
    """One family's best policy in one market, or the `reason` why it has none.

    A family that does not exist has no `policy`, `k` or `profit_rate`: they are None. One that
    exists may still lose money. Number 0 is staying closed.
    """

    number: int
    reason: str = ""
    k: int | None = None
    profit_rate: float | None = None
    _shape: tuple[float, float, float] | None = None  # price, open stretch, gap length

    @classmethod
    def _of(cls, market: Market, number: int, formula: Formula) -> Self:
        if formula.reason:
            return cls(number, formula.reason)._about(market)
        shape = float(formula.price), float(formula.continuous), float(formula.gap)
        return cls(number, "", int(formula.k), float(formula.profit_rate), shape)._about(market)

    @property
    def feasible(self) -> bool:
        return not self.reason

    @property
    def in_paper(self) -> bool:
        return self.number == 0 or self.number in PAPER

    @property
    def name(self) -> str:
        return FAMILIES[self.number].name() if self.number else "stay closed"

    @cached_property
    def policy(self) -> Policy | None:
        if self._shape is None:
            return None
        price, continuous, gap = self._shape
        return Policy(price, continuous, equal_gaps(gap, self.k or 0))._about(self)

    def __repr__(self) -> str:
        detail = f"reason={self.reason!r}" if self.reason else f"profit_rate={self.profit_rate!r}"
        return f"Candidate(number={self.number}, k={self.k}, {detail})"

    def _row(self) -> list[object]:
        source = "paper" if self.in_paper else "not in the paper"
        p = self.policy
        cells = [p.price, p.continuous, p.cycle, p.k] if p else [None] * 4
        return [tag(self.number), self.name, source, self.profit_rate, *cells]

    def _table(self) -> Table:
        who = tag(self.number) + ("" if self.in_paper else " (not in the paper)")
        if self.number == 0:
            sentence = "No candidate earns anything, so the shop stays closed."
        elif self.profit_rate is None:
            sentence = f"{who} does not exist here: {self.reason}."
        else:
            sentence = f"{who}: {earnings(self.profit_rate, self.policy)}"
        return Table(_HEADER, [self._row()], sentence)._with_subscripts(5)


class Solution(Candidate):
    """The winner of `solve`. It always has a profit rate: 0.0 if the shop stays closed."""

    profit_rate: float


class Candidates(Shown, tuple[Candidate, ...]):
    """All the families in order of number, so family n is at index n − 1."""

    def _table(self) -> Table:
        rows = [[*c._row(), c.reason] for c in self]
        top = max(c.profit_rate or 0 for c in self)
        best = next((c for c in self if (c.profit_rate or 0) * (1 + 1e-12) >= top > 0), _closed())
        table = Table([*_HEADER, "why it does not exist"], rows, f"Best: {best._table().sentence}")
        return table._with_subscripts(5, 8)


def _closed() -> Solution:
    return Solution(0, k=0, profit_rate=0.0)


def symbols(market: Market) -> Symbols:
    """The formulas' view of one market."""
    require_two_types(market)
    return Symbols(vars(market))


def candidates(market: Market) -> Candidates:
    """Every family's best policy in `market`. Families 9 and 12 come with their best k ≥ 2."""
    return Candidates(candidate(market, number) for number in FAMILIES)._about(market)


def candidate(market: Market, number: int, k: int | None = None) -> Candidate:
    """One family's best policy, or the reason why it has none.

    Args:
        market: a two-type `Market`.
        number: the family, from 1 to 12.
        k: for families 9 and 12, a fixed number of gaps. k = 1 gives V7 and V3.
    """
    if number not in FAMILIES:
        raise InvalidValue(f"number must be a family, 1 to {len(FAMILIES)}, not {number!r}.")
    if k is None:
        return Candidate._of(market, number, symbols(market).attempt(FAMILIES[number].formula))
    if number not in BY_GAP_COUNT:
        raise InvalidValue("k must be left out: only families 9 and 12 take it.")
    if PARAMETERS["k"].check_count(k) < 1:
        raise InvalidValue("k must be 1 or more, since it is the number of gaps.")
    return Candidate._of(market, number, symbols(market).attempt(BY_GAP_COUNT[number], float(k)))


def solve(market: Market, paper_only: bool = False) -> Solution:
    """The policy that earns the most: the best of all the families, or staying closed.

    Args:
        market: a two-type `Market`.
        paper_only: whether to choose among the paper's nine families alone.

    >>> market = Market(w1=11, w2=9, lam1=2, lam2=20, c=4, A=200, h_f=1, h_c=8, s=0.5)
    >>> solve(market).number, solve(market, paper_only=True).number
    (10, 2)
    """
    return best_of(market, PAPER if paper_only else FAMILIES)


def best_of(market: Market, numbers: Iterable[int]) -> Solution:
    """The best of some families, or staying closed."""
    found = formulas(symbols(market), numbers)
    number = int(winner(found)[0])
    return Solution._of(market, number, found[number]) if number else _closed()._about(market)
