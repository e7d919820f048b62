"""`solve` over many markets at once: a map over two parameters, and a sweep along one.

A family is a shape of policy, and is known by its number. Its best policy is open for `continuous`
weeks, and then has `k` closed periods of length `gap`. A switch is a change of the best family.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from ..model.arithmetic import Array
from ..model.arrays import checked
from ..model.display import Shown, Table, counted, number
from ..model.market import Market, require_two_types
from ..model.parameters import InvalidValue, market_parameter
from ..model.profit import cycle_gain
from .families import CLOSED, FAMILIES, tag
from .many import IMPOSSIBLE, ManyMarkets, Winners, solve_many
from .switches import Switch, find_switches

# With these limits, a result fits in 400 MB.
MOST_VALUES = 5_000_000  # along one axis
MOST_CELLS = 25_000_000  # in one map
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
        rows = []
        for family in (IMPOSSIBLE, CLOSED, *FAMILIES):
            count = np.count_nonzero(self.number == family)
            if count:
                name = "w1 < w2" if family == IMPOSSIBLE else tag(family)
                rows.append([name, 100 * count / self.number.size])
        sentence = f"The best family over {self.x_name} and {self.y_name}. *: not in the paper."
        return Table(["winner", "% of the map"], rows, sentence)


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
        rows = [[value, tag(before), tag(after)] for value, before, after in self.switches]
        first, last = number(self.values[0]), number(self.values[-1])
        how_often = counted(len(self.switches), "time")
        sentence = (
            f"From {self.name} = {first} to {last} the best family changes {how_often}. "
            "*: not in the paper."
        )
        return Table([self.name, "below it", "above it"], rows, sentence)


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
    values_by_name = _checked_axes(market, axes, count=2)
    (x_name, x), (y_name, y) = values_by_name.items()
    cells = len(x) * len(y)
    if cells > MOST_CELLS:
        raise InvalidValue(
            f"A map may hold at most {MOST_CELLS:,} markets, but {len(x):,} values of {x_name} "
            f"by {len(y):,} of {y_name} make {cells:,}."
        )

    numbers = np.empty((len(y), len(x)), dtype=int)
    profit_rates = np.empty(numbers.shape)
    row_blocks = _blocks(len(y), size=max(BLOCK // len(x), 1))
    column_blocks = _blocks(len(x), size=BLOCK)
    for rows, columns in product(row_blocks, column_blocks):
        # With x as a row and y as a column, numpy combines every x with every y.
        markets = ManyMarkets(market, {x_name: x[None, columns], y_name: y[rows, None]})
        winners = solve_many(markets, paper_only, shape=numbers[rows, columns].shape)
        numbers[rows, columns] = winners.number
        profit_rates[rows, columns] = winners.profit_rate
    return RegimeMap(x_name, y_name, x, y, numbers, profit_rates)


def sweep(market: Market, *, paper_only: bool = False, **axis: ArrayLike) -> Sweep:
    """The best policy along one parameter, as in `sweep(market, A=values)`.

    Args:
        market: a two-type `Market`, which gives all the other parameters.
        paper_only: whether to choose among the paper's nine families alone.
        axis: one parameter by name, with its values. They may come in any order.
    """
    name, values = _checked_axes(market, axis, count=1).popitem()  # its only item
    values.sort()
    return along(market, paper_only, name, values)


def along(market: Market, paper_only: bool, name: str, values: Array, passes: int = 6) -> Sweep:
    """The best policy at each value of one parameter. Unlike `sweep`, this checks no input.

    Args:
        market: a two-type `Market`, which gives all the other parameters.
        paper_only: whether to choose among the paper's nine families alone.
        name: the parameter that varies.
        values: its values, in rising order.
        passes: how exact the switches are. Each pass makes their error 256 times smaller.
    """
    numbers = np.empty(len(values), dtype=int)
    k, price, cycle, profit_rate = np.empty((4, len(values)))  # four empty arrays
    surplus = np.empty((2, len(values)))  # one row for each type

    for block in _blocks(len(values), size=BLOCK):
        m = ManyMarkets(market, {name: values[block]})
        winners = solve_many(m, paper_only, shape=values[block].shape)
        numbers[block] = winners.number
        profit_rate[block] = winners.profit_rate
        price[block] = _of_winner(winners, "price")
        k[block] = _of_winner(winners, "k")
        continuous = _of_winner(winners, "continuous")
        gap = _of_winner(winners, "gap")
        cycle[block] = continuous + k[block] * gap

        runs = [(gap, k[block])]  # the closed periods, as (length, count)
        is_closed = winners.number == CLOSED
        for type_index, (w, rate) in enumerate([(m.w1, m.lam1), (m.w2, m.lam2)]):
            cycle_surplus = rate * cycle_gain(m.sigma, w, price[block], continuous, runs)
            surplus[type_index, block] = np.where(is_closed, 0, cycle_surplus / cycle[block])

    switches = find_switches(market, paper_only, name, values, numbers, passes)
    return Sweep(name, values, numbers, k, price, cycle, profit_rate, surplus, switches)


def _of_winner(winners: Winners, field: str) -> Array:
    """One `field` of the winning formula in each market. It is NaN where no family wins."""
    wins = [winners.number == family for family in winners.formulas]
    choices = [getattr(formula, field) for formula in winners.formulas.values()]
    chosen: Array = np.select(wins, choices, default=np.nan)
    return chosen


def _blocks(length: int, size: int) -> list[slice]:
    """Slices that cut an array of this `length` into pieces of at most `size`."""
    return [slice(start, start + size) for start in range(0, length, size)]


def _checked_axes(market: Market, given: Mapping[str, ArrayLike], count: int) -> dict[str, Array]:
    """Refuse `given` unless it has valid values for `count` parameters. Gives them as arrays."""
    require_two_types(market)
    if len(given) != count:
        examples = ["A=[50, 100, 150]", "beta=[0.2, 0.5, 0.8]"][:count]
        raise TypeError(f"Name exactly {count} parameter(s) to vary, as in {', '.join(examples)}.")
    axes = {}
    for name, values in given.items():
        axes[name] = checked(market_parameter(name), values, MOST_VALUES)
    if "beta" in axes:
        market.replace(beta=axes["beta"].max())  # this raises an error if β reaches 1
    return axes
