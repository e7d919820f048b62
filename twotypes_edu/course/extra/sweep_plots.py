"""The four plots of the best policy against one of the market's parameters.

A family is one shape of policy. Families are numbered from 1, and 0 stands for a shop that stays
closed. A switch is a value of the parameter at which the best family changes. A stretch is an
interval of the parameter in which one family is the best.

A line with `pins=True` stays in grey behind later pictures, if the reader pins this picture.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...drawing.ranges import with_fixed_values
from ...drawing.scene import Label, Line, Plot, Range, key
from ...drawing.style import ACCENT, FAMILY_COLOURS, INK, SHOP, TYPE_COLOURS, Paint, tint
from ...model.arithmetic import Array
from ...model.market import Market
from ...model.parameters import SMALLEST, market_parameter
from ...optimize import maps
from ...optimize.families import tag
from ...optimize.many import IMPOSSIBLE
from ..shared.words import names_of_types

POINTS = 400  # on each curve
TYPE_DASHES = ("--", "-")


class Stretch(NamedTuple):
    """The values of the parameter, from `start` to `end`, at which one `family` is the best."""

    start: float
    end: float
    family: int


class SweepPlots:
    """The best policy at each value of one parameter, and the plots that show it.

    Args:
        market: a two-type market, which gives the other parameters.
        parameter: the name of the parameter that goes across.
        span: its least and its greatest value.
        paper_only: whether to choose among the paper's nine families alone.

    Attributes:
        found: arrays with an entry for each of the parameter's `values`. `number` is the best
            family, and `k` is the number of times that its policy closes in a cycle.
        stretches: the parts of the span, each with one best family.
        jumps: the position in those arrays of the first entry after each jump of the policy.
    """

    def __init__(self, market: Market, parameter: str, span: Range, paper_only: bool):
        """Find the best policy across the `span` of the `parameter`, and where it jumps."""
        self.market = market
        self.parameter = parameter
        self.span = span
        # So `_sweep` can reuse its cached result when only that value changes.
        other_parameters = with_fixed_values(market, parameter)
        self.found = _sweep(other_parameters, parameter, span, paper_only)
        self.stretches = self._find_stretches()

        # The policy jumps where its family or its number of gaps changes.
        best_family_at_each_value = self.found.number
        family_changes = np.diff(best_family_at_each_value) != 0
        k_changes = np.diff(np.nan_to_num(self.found.k)) != 0
        self.jumps = np.flatnonzero(family_changes | k_changes) + 1  # the index after each change

    def has_a_profit(self) -> bool:
        """Whether the shop makes a profit at any value of the parameter."""
        return bool((self.found.number > 0).any())

    def price(self) -> Plot:
        """The best price. The title explains the star in the `family_labels`, such as "V10*"."""
        curve = self._broken_curve(self.found.price, INK)
        return self._plot("Price (* not in the paper)", "€", [curve])

    def cycle(self) -> Plot:
        """The length of the best cycle."""
        curve = self._broken_curve(self.found.cycle, INK)
        return self._plot("Cycle length", "weeks", [curve])

    def profit(self) -> Plot:
        """The best profit. Its curve has no breaks, as two families earn the same at a switch."""
        curve = Line(self.found.values, self.found.profit_rate, SHOP, width=2.5, pins=True)
        return self._plot("Profit", "€ a week", [curve])

    def surplus(self) -> Plot:
        """What each type of customer gains under the best policy."""
        curves = []
        legend = []
        for index, name in enumerate(names_of_types(self.market)):
            colour = TYPE_COLOURS[index]
            dash = TYPE_DASHES[index]
            curves.append(self._broken_curve(self.found.surplus[index], colour, dash))
            legend.append(key(name, colour, dash))
        plot = self._plot("Consumer surplus", "€ a week", curves)
        plot.legend = tuple(legend)
        return plot

    def family_labels(self) -> list[Label]:
        """A label for each stretch, such as "V7", that stands just above the x axis."""
        labels = []
        for start, end, family in self.stretches:
            middle = (start + end) / 2
            room = 1.6 * (end - start)  # a name that is wider than this is left out
            # The text lies north of its point, with no box behind it.
            label = Label(x=middle, y=0, text=tag(family), side="n", backing="", room=room)
            labels.append(label)
        return labels

    def _find_stretches(self) -> list[Stretch]:
        """Cut the span into intervals, each with one best family.

        Type 1 must be willing to pay at least as much as type 2. So the part of the span in which
        w1 would be below w2 is left out.
        """
        best_at_each_value = self.found.number.tolist()  # IMPOSSIBLE where w1 is below w2
        families = [family for family in best_at_each_value if family != IMPOSSIBLE]
        if not families:
            return []
        low, high = self.span
        start, end = low, high
        if self.parameter == "w1":
            start = np.clip(self.market.w2, low, high)
        if self.parameter == "w2":
            end = np.clip(self.market.w1, low, high)

        stretches = []
        family = families[0]
        for switch in self.found.switches:
            stretches.append(Stretch(start, switch.value, family))
            start = switch.value
            family = switch.after
        stretches.append(Stretch(start, end, family))
        return stretches

    def _broken_curve(self, heights: Array, colour: str, dash: str = "-") -> Line:
        """A curve with one height for each value of the parameter, broken at each of `jumps`."""
        x = np.insert(self.found.values, self.jumps, np.nan)  # a line is not drawn through a NaN
        y = np.insert(heights, self.jumps, np.nan)
        return Line(x, y, colour, width=2.5, dash=dash, pins=True)

    def _plot(self, title: str, unit: str, curves: list[Line]) -> Plot:
        """The `curves` over a tint for each stretch, with the market's own value marked."""
        top = max(np.nanmax(curve.y, initial=0) for curve in curves)
        xlabel = market_parameter(self.parameter).axis_label
        # `exact` keeps the x axis from being widened to round numbers.
        plot = Plot(title, xlabel, unit, x=self.span, y=(0, 1.02 * top), exact="x")
        low, high = plot.y
        for start, end, family in self.stretches:
            plot.boxes(start, end, low, high, Paint(tint(FAMILY_COLOURS[family], 0.2)))
        plot.add(*curves)
        own_value = getattr(self.market, self.parameter)
        plot.upright(own_value, ACCENT, dash="-")  # a vertical line
        return plot


@lru_cache(maxsize=2)
def _sweep(market: Market, parameter: str, span: Range, paper_only: bool) -> maps.Sweep:
    """The best policy at evenly spaced values of the `parameter`.

    The values lie just inside the `span`, since its ends may not be valid values.
    """
    low, high = span
    inset = (high - low) / 1000
    values = np.linspace(max(low + inset, SMALLEST), high - inset, POINTS)
    # Each pass locates the switches 256 times more exactly. Two are enough for the printed digits.
    return maps.along(market, paper_only, parameter, values, passes=2)
