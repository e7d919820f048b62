"""`candidates` and `solve`: the families of one market, and the best of them.

A family is a shape of policy whose best member has a formula. That member is open for `continuous`
weeks after each delivery, and then has `k` gaps, which are closed periods of equal length.
Family n is also called Vn. `result._about(source)` returns the result, after giving it the market
of `source` and the words in which that market is described.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from ..model.display import Shown, Table, money_cell
from ..model.market import Market, require_two_types
from ..model.parameters import PARAMETERS, InvalidValue
from ..model.plan import plan_of
from ..model.policy import Policy, equal_gaps
from ..model.profit import earnings
from .families import CLOSED, FAMILIES, PAPER, TIE, formulas, tag, winner
from .formula import Formula, Symbols
from .multi_gap import open_then_gaps
from .simple import only_gaps

BY_GAP_COUNT = {9: open_then_gaps, 12: only_gaps}  # the formulas that take a number of gaps
_HEADER = ["family", "shape", "source", "profit (€ a week)", "price (€)", "T_I", "T", "gaps"]


class _Shape(NamedTuple):
    """What a candidate's policy is made of, besides its number of gaps."""

    price: float
    continuous: float
    gap: float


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
    _shape: _Shape | None = None

    @classmethod
    def _of(cls, market: Market, number: int, formula: Formula) -> Self:
        """The candidate for the `formula` of family `number` in `market`."""
        if formula.reason:  # why the family does not exist in this market
            return cls(number, formula.reason)._about(market)
        shape = _Shape(float(formula.price), float(formula.continuous), float(formula.gap))
        found = cls(number, k=int(formula.k), profit_rate=float(formula.profit_rate), _shape=shape)
        return found._about(market)

    @property
    def feasible(self) -> bool:
        """Whether the family exists in this market."""
        return not self.reason

    @property
    def in_paper(self) -> bool:
        """Whether the paper has this family. It also allows staying closed."""
        return self.number == CLOSED or self.number in PAPER

    @property
    def name(self) -> str:
        """What the family does, in words."""
        if self.number == CLOSED:
            return "stay closed"
        return FAMILIES[self.number].name()

    @cached_property
    def policy(self) -> Policy | None:
        """The family's best policy. It is None if there is none, or if the shop stays closed."""
        if self._shape is None:
            return None
        price, continuous, gap = self._shape
        gaps = equal_gaps(gap, self.k or 0)
        return Policy(price, continuous, gaps)._about(self)

    def __repr__(self) -> str:
        if self.reason:
            return f"Candidate(number={self.number}, k={self.k}, reason={self.reason!r})"
        return f"Candidate(number={self.number}, k={self.k}, profit_rate={self.profit_rate!r})"

    def _row(self) -> list[object]:
        """The candidate's cells under `_HEADER`."""
        source = "paper" if self.in_paper else "not in the paper"
        profit = None if self.profit_rate is None else money_cell(self.profit_rate)
        row: list[object] = [tag(self.number), self.name, source, profit]
        if self.policy is None:  # it has no price, T_I, T or gaps
            return [*row, None, None, None, None]
        plan = plan_of(self.policy)  # its numbers, rounded for printing
        return [*row, plan.price_cell(), plan.continuous_cell(), plan.cycle_cell(), self.policy.k]

    def _table(self) -> Table:
        table = Table(_HEADER, [self._row()], self._sentence())
        return table._with_subscripts(_HEADER.index("T_I"))

    def _sentence(self) -> str:
        if self.number == CLOSED:
            return "No candidate earns anything, so the shop stays closed."
        who = tag(self.number)
        if not self.in_paper:
            who += " (not in the paper)"
        if self.profit_rate is None:
            return f"{who} does not exist here: {self.reason}."
        return f"{who}: {earnings(self.profit_rate, self.policy)}"


class Solution(Candidate):
    """The winner of `solve`. It always has a profit rate: 0.0 if the shop stays closed."""

    profit_rate: float


class Candidates(Shown, tuple[Candidate, ...]):
    """All the families in order of number, so family n is at index n − 1."""

    def _table(self) -> Table:
        header = [*_HEADER, "why it does not exist"]
        rows = [[*family._row(), family.reason] for family in self]
        table = Table(header, rows, f"Best: {self._best()._sentence()}")
        columns_with_symbols = header.index("T_I"), header.index("why it does not exist")
        return table._with_subscripts(*columns_with_symbols)

    def _best(self) -> Candidate:
        """The first family that ties with the highest profit, or staying closed."""
        rates = [family.profit_rate or 0 for family in self]
        highest = max(rates)
        for family, rate in zip(self, rates, strict=True):
            ties_with_highest = rate * TIE >= highest  # TIE is a factor just above 1
            if highest > 0 and ties_with_highest:
                return family
        return _closed()


def _closed() -> Solution:
    return Solution(CLOSED, k=0, profit_rate=0.0)


def symbols(market: Market) -> Symbols:
    """A two-type `market` in the form that the families' formulas take."""
    require_two_types(market)
    return Symbols(vars(market))


def candidates(market: Market) -> Candidates:
    """Every family's best policy in `market`. Families 9 and 12 come with their best k ≥ 2."""
    found = Candidates(candidate(market, number) for number in FAMILIES)
    return found._about(market)


def candidate(market: Market, number: int, k: int | None = None) -> Candidate:
    """One family's best policy, or the reason why it has none.

    Args:
        market: a two-type `Market`.
        number: the family, from 1 to 12.
        k: for families 9 and 12, a fixed number of gaps. By default it is the best k ≥ 2.
            With k = 1, family 9 becomes family 7, and family 12 becomes family 3.
    """
    if number not in FAMILIES:
        raise InvalidValue(f"number must be a family, 1 to {len(FAMILIES)}, not {number!r}.")
    if k is None:
        formula = symbols(market).attempt(FAMILIES[number].formula)
        return Candidate._of(market, number, formula)

    if number not in BY_GAP_COUNT:
        raise InvalidValue("k must be left out: only families 9 and 12 take it.")
    if PARAMETERS["k"].check_count(k) < 1:
        raise InvalidValue("k must be 1 or more, since it is the number of gaps.")
    formula = symbols(market).attempt(BY_GAP_COUNT[number], k=float(k))
    return Candidate._of(market, number, formula)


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
    """The best of some families, or staying closed if none of them makes a profit.

    Args:
        market: a two-type `Market`.
        numbers: the families to choose among.
    """
    found = formulas(symbols(market), numbers)
    best_number, _ = winner(found)
    number = int(best_number)
    if number == CLOSED:
        return _closed()._about(market)
    return Solution._of(market, number, found[number])
