"""`solve` over many markets at once: a map over two parameters, and a sweep along one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..model.arithmetic import Array, Numbers
from ..model.arrays import checked
from ..model.display import Shown, Table, counted, number
from ..model.market import Market, require_two_types, with_changes
from ..model.parameters import FIELDS, InvalidValue, market_parameter
from ..model.profit import cycle_gain
from .families import FAMILIES, ONE_GAP, PAPER, formulas, tag, winner
from .formula import Formula, Symbols

IMPOSSIBLE = -1  # the family number where w1 < w2
MOST_VALUES, MOST_CELLS = 5_000_000, 25_000_000  # along an axis; in a map. Both results fit 400 MB
BLOCK = 12_000  # markets solved at once, which keeps the working memory small


@dataclass(frozen=True, eq=False)
class RegimeMap(Shown):
    """The winner at each point. `number[j, i]` and `profit_rate[j, i]` belong to `x[i]`, `y[j]`.

    Number 0 is staying closed. Where w1 < w2 the number is −1 and the profit rate is NaN.
    """

    x_name: str
    y_name: str
    x: Array
    y: Array
    number: Array
    profit_rate: Array

    def _table(self) -> Table:
        rows = [
            ["w1 < w2" if n == IMPOSSIBLE else tag(n), 100 * count / self.number.size]
            for n in (IMPOSSIBLE, 0, *FAMILIES)
            if (count := np.count_nonzero(self.number == n))
        ]
        sentence = f"The best family over {self.x_name} and {self.y_name}. *: not in the paper."
        return Table(["winner", "% of the map"], rows, sentence)


class Switch(NamedTuple):
    """The parameter `value` at which family `before` gives way to family `after`."""

    value: float
    before: int
    after: int


@dataclass(frozen=True, eq=False)
class Sweep(Shown):
    """The best policy along one parameter. Price and cycle are NaN where the shop stays closed.

    `surplus` has a row for each type. `switches` are exact to rounding, but a family that comes
    and goes between two neighbouring values with the same winner is not seen.
    """

    name: str
    values: Array
    number: Array
    k: Array
    price: Array
    cycle: Array
    profit_rate: Array
    surplus: Array
    switches: tuple[Switch, ...]

    def _table(self) -> Table:
        return Table(
            [self.name, "below it", "above it"],
            [[s.value, tag(s.before), tag(s.after)] for s in self.switches],
            f"From {self.name} = {number(self.values[0])} to {number(self.values[-1])} the best "
            f"family changes {counted(len(self.switches), 'time')}. *: not in the paper.",
        )


class ManyMarkets(Symbols):
    """The formulas' view of `market` with some parameters replaced by arrays.

    An attempt goes on while its conditions hold in any of them, and the others are then masked.
    """

    def __init__(self, market: Market, changes: Mapping[str, Numbers]):
        values = with_changes(vars(market), changes)
        super().__init__({name: np.float64(values[name]) for name in FIELDS})
        self._exists: Any = True

    def need(self, condition: Any, reason: str) -> None:
        self._exists = condition if self._exists is True else self._exists & condition
        super().need(np.any(self._exists), reason)

    def attempt(self, formula: Callable[..., Formula], *arguments: Numbers) -> Formula:
        outer, self._exists = self._exists, True
        with np.errstate(all="ignore"):
            found = super().attempt(formula, *arguments)
        exists, self._exists = self._exists, outer
        if np.all(exists) or found.reason:
            return found
        return found._replace(profit_rate=np.where(exists, found.profit_rate, -np.inf))


def _solve(m: Symbols, paper_only: bool, shape: Any) -> tuple[dict[int, Formula], Array, Array]:
    numbers = PAPER if paper_only else FAMILIES if np.any(m.beta > 0.5) else ONE_GAP  # Lemma D
    found = formulas(m, numbers)
    best, profit = winner(found)
    valid = np.broadcast_to(m.w1 >= m.w2, shape)
    return found, np.where(valid, best, IMPOSSIBLE), np.where(valid, profit, np.nan)


def _blocks(length: int, size: int = BLOCK) -> list[slice]:
    return [slice(start, start + size) for start in range(0, length, size)]


def _axes(market: Market, given: Mapping[str, Any], count: int) -> dict[str, Array]:
    require_two_types(market)
    if len(given) != count:
        example = ["A=[50, 100, 150]", "beta=[0.2, 0.5, 0.8]"][:count]
        raise TypeError(f"Name exactly {count} parameter(s) to vary, as in {', '.join(example)}.")
    axes = {name: checked(market_parameter(name), v, MOST_VALUES) for name, v in given.items()}
    if "beta" in axes:
        market.replace(beta=axes["beta"].max())
    return axes


def regime_map(market: Market, *, paper_only: bool = False, **axes: ArrayLike) -> RegimeMap:
    """The best family over two parameters.

    Args:
        market: a two-type `Market`, which gives all the other parameters.
        paper_only: whether to choose among the paper's nine families alone.
        axes: two parameters by name, each with its values. The first goes across.

    >>> from twotypes_edu import presets
    >>> regime_map(presets.shop, A=[20, 100, 400], h_f=[2]).number
    array([[10,  7,  0]])
    """
    (x_name, x), (y_name, y) = _axes(market, axes, 2).items()
    if len(x) * len(y) > MOST_CELLS:
        raise InvalidValue(
            f"A map may hold at most {MOST_CELLS:,} markets, but {len(x):,} values of {x_name} "
            f"by {len(y):,} of {y_name} make {len(x) * len(y):,}."
        )
    best, profit = np.empty((len(y), len(x)), dtype=int), np.empty((len(y), len(x)))
    for cells in product(_blocks(len(y), max(BLOCK // len(x), 1)), _blocks(len(x))):
        m = ManyMarkets(market, {x_name: x[None, cells[1]], y_name: y[cells[0], None]})
        _, best[cells], profit[cells] = _solve(m, paper_only, best[cells].shape)
    return RegimeMap(x_name, y_name, x, y, best, profit)


def sweep(market: Market, *, paper_only: bool = False, **axis: ArrayLike) -> Sweep:
    """The best policy along one parameter, as in `sweep(market, A=values)`.

    Args:
        market: a two-type `Market`, which gives all the other parameters.
        paper_only: whether to choose among the paper's nine families alone.
        axis: one parameter by name, with its values. They are taken in rising order.
    """
    ((name, values),) = _axes(market, axis, 1).items()
    values.sort()
    return along(market, paper_only, name, values)


def along(market: Market, paper_only: bool, name: str, values: Array, passes: int = 6) -> Sweep:
    """`sweep`, for valid values in order. Each of the `passes` narrows a switch 256-fold."""
    best, results = np.empty(len(values), dtype=int), np.empty((6, len(values)))
    for part in _blocks(len(values)):
        m = ManyMarkets(market, {name: values[part]})
        found, best[part], profit = _solve(m, paper_only, values[part].shape)
        wins = [best[part] == n for n in found]
        price, continuous, gap, k = (
            np.select(wins, [getattr(formula, field) for formula in found.values()], np.nan)
            for field in ("price", "continuous", "gap", "k")
        )
        cycle = continuous + k * gap
        closed, runs = best[part] == 0, [(gap, k)]
        surplus = [
            np.where(closed, 0, rate * cycle_gain(m.sigma, w, price, continuous, runs) / cycle)
            for w, rate in ((m.w1, m.lam1), (m.w2, m.lam2))
        ]
        results[:, part] = [k, price, cycle, profit, *surplus]
    k, price, cycle, profit = results[:4]
    switches = _switches(market, paper_only, name, values, best, passes)
    return Sweep(name, values, best, k, price, cycle, profit, results[4:], switches)


def _switches(
    market: Market, paper_only: bool, name: str, values: Array, best: Array, passes: int
) -> tuple[Switch, ...]:
    """In every interval whose ends disagree, follow each winner in turn to where it ends."""
    changed = np.flatnonzero(best[1:] != best[:-1])
    start, before = values[changed], best[changed]
    stop, last = values[changed + 1], best[changed + 1]
    switches: list[Switch] = []
    while start.size:
        low, high, rows = start, stop, np.arange(start.size)
        for _ in range(passes):
            grid = np.linspace(low, high, 257, axis=1)
            winners = _solve(ManyMarkets(market, {name: grid}), paper_only, grid.shape)[1]
            kept = 256 - (winners[:, ::-1] == before[:, None]).argmax(axis=1).clip(1, None)
            low, high, after = grid[rows, kept], grid[rows, kept + 1], winners[rows, kept + 1]
        switches += map(Switch, high.tolist(), before.tolist(), after.tolist())
        more = (after != last) & (high < stop)
        start, before, stop, last = high[more], after[more], stop[more], last[more]
    return tuple(sorted(s for s in switches if IMPOSSIBLE not in (s.before, s.after)))
