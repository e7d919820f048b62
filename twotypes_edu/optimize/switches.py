"""Find the values of one parameter at which the best family (shape of policy) changes."""

from typing import NamedTuple

import numpy as np

from ..model.arithmetic import Array
from ..model.market import Market
from .many import IMPOSSIBLE, ManyMarkets, solve_many

PIECES = 256  # one pass cuts an interval into this many, and keeps one of them


class Switch(NamedTuple):
    """The parameter `value` at which family `before` gives way to family `after`."""

    value: float
    before: int
    after: int


def find_switches(
    market: Market, paper_only: bool, name: str, values: Array, winners: Array, passes: int
) -> tuple[Switch, ...]:
    """The switches between neighbouring values that have different winners, in rising order.

    Args:
        market: gives all the other parameters.
        paper_only: whether to choose among the paper's nine families alone.
        name: the parameter that varies.
        values: its values, in rising order.
        winners: the best family's number at each value.
        passes: how many times to narrow down each switch.
    """
    # These four arrays have one entry for each interval that still holds a switch.
    changes = np.flatnonzero(winners[1:] != winners[:-1])
    start, first_winner = values[changes], winners[changes]
    stop, last_winner = values[changes + 1], winners[changes + 1]

    switches = []
    while start.size:
        low, high = start, stop
        for _ in range(passes):
            low, high, next_winner = _narrow(market, paper_only, name, low, high, first_winner)
        found = zip(high.tolist(), first_winner.tolist(), next_winner.tolist(), strict=True)
        switches += [Switch(value, before, after) for value, before, after in found]

        # Where a third family has appeared, the rest of the interval holds another switch.
        goes_on = (next_winner != last_winner) & (high < stop)
        start, first_winner = high[goes_on], next_winner[goes_on]
        stop, last_winner = stop[goes_on], last_winner[goes_on]

    # The edge of the valid markets, where w1 falls below w2, is not a switch.
    real = [switch for switch in switches if IMPOSSIBLE not in (switch.before, switch.after)]
    return tuple(sorted(real))


def _narrow(
    market: Market, paper_only: bool, name: str, low: Array, high: Array, first_winner: Array
) -> tuple[Array, Array, Array]:
    """Cut up each interval from `low` to `high`, and find the piece where `first_winner` ends.

    The intervals hold values of the parameter `name`. `first_winner` is the number of the best
    family at each `low`. `market` and `paper_only` are as in `find_switches`.

    Returns:
        The lower end of that piece, its upper end, and the winner at its upper end.
    """
    grid = np.linspace(low, high, PIECES + 1, axis=1)  # one row for each interval
    winners = solve_many(ManyMarkets(market, {name: grid}), paper_only, grid.shape).number

    still_wins = winners == first_winner[:, None]
    steps_from_the_end = still_wins[:, ::-1].argmax(axis=1)  # back to the row's last True
    last_win = PIECES - steps_from_the_end
    piece = np.minimum(last_win, PIECES - 1)  # piece i runs from point i to point i + 1
    rows = np.arange(len(grid))
    return grid[rows, piece], grid[rows, piece + 1], winners[rows, piece + 1]
