"""The families' formulas on arrays, which solves thousands of markets at once.

A family is a shape of policy. An attempt works out its formula, which calls `need` for each of its
conditions. The attempt ends when a condition fails.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..model.arithmetic import Array, Numbers
from ..model.market import Market, with_changes
from ..model.parameters import FIELDS
from .families import FAMILIES, ONE_GAP, PAPER, formulas, winner
from .formula import Formula, Symbols

IMPOSSIBLE = -1  # the family number where w1 < w2


class ManyMarkets(Symbols):
    """Many markets, in the form that the families' formulas take.

    An attempt goes on as long as its conditions hold in any of the markets. In the others, its
    profit rate is then set to −∞.

    Args:
        market: gives the parameters that all the markets share.
        changes: an array of values for each parameter that differs, by its name.
    """

    def __init__(self, market: Market, changes: Mapping[str, Numbers]):
        values = with_changes(vars(market), changes)
        # np.float64 keeps an array an array. Unlike Python's floats, it allows division by zero.
        super().__init__({name: np.float64(values[name]) for name in FIELDS})
        self._feasible: Any = True  # for each market: do the attempt's conditions hold so far?

    def need(self, condition: Any, reason: str) -> None:
        """Rule out the markets that fail `condition`. End the attempt if no market is left."""
        if self._feasible is True:  # no market has been ruled out yet
            self._feasible = condition
        else:
            self._feasible = self._feasible & condition
        super().need(np.any(self._feasible), reason)

    def attempt(self, formula: Callable[..., Formula], k: Numbers | None = None) -> Formula:
        """Work out a formula. Its profit rate is −∞ in each market that fails a condition.

        Args:
            formula: a family's function.
            k: the number of gaps, for a function that takes one.
        """
        # The formula calls `need`, which sets `_feasible` to False for the markets that fail.
        # A formula may make attempts of its own, so the outer attempt's `_feasible` is put back.
        feasible_in_outer_attempt = self._feasible
        self._feasible = True
        with np.errstate(all="ignore"):
            found = super().attempt(formula, k)
        feasible = self._feasible
        self._feasible = feasible_in_outer_attempt

        failed_everywhere = bool(found.reason)  # the profit rate is then −∞ already
        if failed_everywhere or np.all(feasible):
            return found
        return found._replace(profit_rate=np.where(feasible, found.profit_rate, -np.inf))


class Winners(NamedTuple):
    """The best family's number and profit rate in each of many markets."""

    number: Array
    profit_rate: Array
    formulas: dict[int, Formula]  # of all the families that were compared


def solve_many(m: ManyMarkets, paper_only: bool, shape: tuple[int, ...]) -> Winners:
    """`solve`, for many markets. Where w1 < w2, the number is `IMPOSSIBLE` and the profit NaN.

    Args:
        m: the markets.
        paper_only: whether to choose among the paper's nine families alone.
        shape: the shape of the arrays in the result.
    """
    found = formulas(m, _families_to_compare(m, paper_only))
    best_number, best_rate = winner(found)
    is_valid = np.broadcast_to(m.w1 >= m.w2, shape)
    return Winners(
        number=np.where(is_valid, best_number, IMPOSSIBLE),
        profit_rate=np.where(is_valid, best_rate, np.nan),
        formulas=found,
    )


def _families_to_compare(m: ManyMarkets, paper_only: bool) -> Iterable[int]:
    """The numbers of the families that may win in some of the markets."""
    if paper_only:
        return PAPER
    if np.any(m.beta > 0.5):
        return FAMILIES
    return ONE_GAP  # if β ≤ ½, a second closed period never helps: Lemma D of docs/proof.md
