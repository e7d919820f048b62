"""The regions of a map in which the paper's nine families miss some of the best profit.

A map is a grid of markets that differ in two parameters. A family is one shape of policy. There
are twelve, numbered from 1, and the number 0 stands for a shop that stays closed.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...drawing.scene import Mark
from ...drawing.style import ACCENT, GREY, PALE, WHITE, Paint, tint
from ...optimize.families import CLOSED
from ...optimize.many import IMPOSSIBLE
from ..shared.maps import Window

ROUNDING = 1e-9  # a smaller share of the profit does not count as missed


class Band(NamedTuple):
    """The markets in which the share of the profit that is missed is above `least`."""

    name: str
    least: float
    paint: Paint


# Each band is painted over the ones before it.
BANDS = (
    Band("under 1%", least=ROUNDING, paint=Paint(tint(ACCENT, 0.2))),
    Band("1 to 10%", least=0.01, paint=Paint(tint(ACCENT))),
    Band("10 to 50%", least=0.1, paint=Paint(tint(ACCENT, 0.75), hatch="//")),
    Band("over 50%", least=0.5, paint=Paint(ACCENT, hatch="xx")),
)


class Losses(NamedTuple):
    """The `marks` that draw a map's regions, and two counts of its markets."""

    marks: list[Mark]
    profitable: int  # the markets in which some policy makes a profit
    falling_short: int  # the markets in which the paper's best earns less than the true best


@lru_cache(maxsize=4)
def losses_in(window: Window) -> Losses:
    """Shade a map's markets by the share of the best profit that the paper's nine families miss.

    The result also counts the profitable markets, and those in which some profit is missed.

    Args:
        window: the map's two parameters, their ranges, and the market that gives the others.
    """
    best = window.solve(paper_only=False)
    papers_best = window.solve(paper_only=True)
    winners = best.number  # the best family's number in each market
    is_profitable = (winners != CLOSED) & (winners != IMPOSSIBLE)

    share_kept = np.ones(is_profitable.shape)
    np.divide(papers_best.profit_rate, best.profit_rate, out=share_kept, where=is_profitable)
    share_missed = 1 - share_kept
    falls_short = share_missed > ROUNDING

    marks = window.region(winners == CLOSED, Paint(tint(GREY, 0.55)), name="closed")
    marks += window.region(winners == IMPOSSIBLE, Paint(WHITE), name="w1 < w2")
    marks += window.region(is_profitable & ~falls_short, Paint(PALE), name="nothing missed")
    for band in BANDS:  # from small shares to large ones, each painted over the one before
        marks += window.region(share_missed > band.least, band.paint)
    return Losses(marks, profitable=is_profitable.sum(), falling_short=falls_short.sum())
