"""`solve` over many markets at once: a map over two parameters, and a sweep along one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..model.display import Shown, Table, number
from ..model.market import Market, require_two_types, with_changes
from ..model.parameters import InvalidValue, Numbers, market_parameter
from ..model.profit import cycle_gain
from .families import FAMILIES, PAPER, formulas, tag, winner
from .formula import Formula, Symbols

IMPOSSIBLE = -1  # the family number where w1 < w2


@dataclass(frozen=True, eq=False)
class RegimeMap(Shown):
    """The winner at each point. `number[j, i]` and `profit_rate[j, i]` belong to `x[i]`, `y[j]`.

    Number 0 is staying closed. Where w1 < w2 the number is −1 and the profit rate is NaN.
    """

    x_name: str
    y_name: str
    x: Numbers
    y: Numbers
    number: Numbers
    profit_rate: Numbers

    def _table(self) -> Table:
        numbers, counts = np.unique(self.number, return_counts=True)
        rows = [
            ["w1 < w2" if n == IMPOSSIBLE else tag(n), 100 * count / self.number.size]
            for n, count in zip(numbers.tolist(), counts.tolist(), strict=True)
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
    values: Numbers
    number: Numbers
    k: Numbers
    price: Numbers
    cycle: Numbers
    profit_rate: Numbers
    surplus: Numbers
    switches: tuple[Switch, ...]

    def _table(self) -> Table:
        count = len(self.switches)
        return Table(
            [self.name, "below it", "above it"],
            [[s.value, tag(s.before), tag(s.after)] for s in self.switches],
            f"From {self.name} = {number(self.values[0])} to {number(self.values[-1])} the best "
            f"family changes {count} time{'s' * (count != 1)}. *: not in the paper.",
        )


def varied(market: Market, changes: Mapping[str, Numbers]) -> Symbols:
    """The formulas' view of `market` with some parameters replaced by arrays."""
    return Symbols(with_changes(vars(market), changes))


def _solve(m: Symbols, paper_only: bool, shape: Any) -> tuple[dict[int, Formula], Numbers, Numbers]:
    found = formulas(m, PAPER if paper_only else FAMILIES)
    best, profit = winner(found)
    valid = np.broadcast_to(m.w1 >= m.w2, shape)
    return found, np.where(valid, best, IMPOSSIBLE), np.where(valid, profit, np.nan)


def _axes(market: Market, given: Mapping[str, ArrayLike], count: int) -> dict[str, Numbers]:
    require_two_types(market)
    if len(given) != count:
        example = ["A=[50, 100, 150]", "beta=[0.2, 0.5, 0.8]"][:count]
        raise TypeError(f"Name exactly {count} parameter(s) to vary, as in {', '.join(example)}.")
    axes = {}
    for name, values in given.items():
        parameter = market_parameter(name)
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise TypeError(f"{name} must be a list of values, not {values!r}.")
        axes[name] = np.array([parameter.check(value) for value in values])
        if not axes[name].size:
            raise InvalidValue(f"{name} must hold at least one value.")
        if name == "beta":
            market.replace(beta=axes[name].max())
    return axes


def regime_map(market: Market, *, paper_only: bool = False, **axes: ArrayLike) -> RegimeMap:
    """The best family over two parameters, the first across and the second up.

    >>> from twotypes_edu import presets
    >>> regime_map(presets.shop, A=[20, 100, 400], h_f=[2]).number
    array([[10,  7,  0]])
    """
    (x_name, x), (y_name, y) = _axes(market, axes, 2).items()
    m = varied(market, {x_name: x[None, :], y_name: y[:, None]})
    _, best, profit = _solve(m, paper_only, (len(y), len(x)))
    return RegimeMap(x_name, y_name, x, y, best, profit)


def sweep(market: Market, *, paper_only: bool = False, **axis: ArrayLike) -> Sweep:
    """The best policy along one parameter, taken in rising order: `sweep(market, A=values)`."""
    ((name, values),) = _axes(market, axis, 1).items()
    values = np.sort(values)
    m = varied(market, {name: values})
    found, best, profit = _solve(m, paper_only, values.shape)
    price, continuous, gap, k = (
        np.select([best == n for n in found], [getattr(f, part) for f in found.values()], np.nan)
        for part in ("price", "continuous", "gap", "k")
    )
    cycle = continuous + k * gap
    surplus = [
        np.where(best == 0, 0, rate * cycle_gain(m, w, price, continuous, [(gap, k)]) / cycle)
        for w, rate in ((m.w1, m.lam1), (m.w2, m.lam2))
    ]
    switches = _switches(market, paper_only, name, values, best)
    return Sweep(name, values, best, k, price, cycle, profit, np.array(surplus), switches)


def _switches(
    market: Market, paper_only: bool, name: str, values: Numbers, best: Numbers
) -> tuple[Switch, ...]:
    """In every interval whose ends disagree, follow each winner in turn to where it ends."""
    changed = np.flatnonzero(best[1:] != best[:-1])
    start, before = values[changed], best[changed]
    stop, last = values[changed + 1], best[changed + 1]
    switches: list[Switch] = []
    while start.size:
        low, high, rows = start, stop, np.arange(start.size)
        for _ in range(6):  # each pass narrows the interval 256-fold
            grid = np.linspace(low, high, 257, axis=1)
            winners = _solve(varied(market, {name: grid}), paper_only, grid.shape)[1]
            kept = 256 - (winners[:, ::-1] == before[:, None]).argmax(axis=1).clip(1, None)
            low, high, after = grid[rows, kept], grid[rows, kept + 1], winners[rows, kept + 1]
        switches += map(Switch, high.tolist(), before.tolist(), after.tolist())
        more = (after != last) & (high < stop)
        start, before, stop, last = high[more], after[more], stop[more], last[more]
    return tuple(sorted(s for s in switches if IMPOSSIBLE not in (s.before, s.after)))
