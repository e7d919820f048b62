"""A market as arrays, and the two terms that the numerical code uses for prices and gaps.

A type's value w is the most that its customers would pay. A gap is a period in which the shop is
closed. One of x weeks costs its worst-placed customer σx.

Band: the types' values cut the prices into bands. Band b runs from the next lower value, or from
the unit cost c, up to `w[b]`. At all prices in one band, the same types buy from an open shop.

Level: a gap of length x at the price p has the level u = p + σx. This is the lowest value at which
it loses no customer. A gap's sales have a kink where its level equals a type's value. So a gap that
is held at such a level stays exactly on that kink, x = Δᵢ, while the price moves.
"""

import numpy as np

from ...model.arithmetic import Array
from ...model.market import AnyMarket


class Problem:
    """The types of `market` that could bring a profit, as arrays with the lowest value first.

    Attributes:
        w: each type's willingness to pay. Types with the same value are merged.
        rates: each type's customers a week.
        demand: the units that an open shop sells a week, in each band.
    """

    def __init__(self, market: AnyMarket):
        self.market = market
        useful = [(w, rate) for w, rate in market.customers if w > market.c and rate > 0]
        values, rates = np.array(useful).reshape(-1, 2).T  # two columns, even if there are no rows
        self.w, type_of_each = np.unique(values, return_inverse=True)
        self.rates = np.bincount(type_of_each, weights=rates)  # adds the rates of equal values
        self.demand = sums_from_the_end(self.rates)

        self.band_edges = np.append(market.c, self.w)  # price band b runs from edge b to edge b + 1
        # The area under the demand curve: within each band, and from c up to each edge.
        band_areas = self.demand * np.diff(self.band_edges)
        self._area_to_edge = np.append(0, band_areas.cumsum())

    def sales(self, price: Array, level: Array) -> Array:
        """D(x), the units that one gap sells.

        It is the area under the demand curve between the price and the level, divided by σ.

        Args:
            price: the shop's price.
            level: price + σx, where x is the gap's length in weeks.
        """
        area_to_level = np.interp(level, self.band_edges, self._area_to_edge)
        area_to_price = np.interp(price, self.band_edges, self._area_to_edge)
        return (area_to_level - area_to_price) / self.market.sigma

    def lowest_prices(self, to_beat: float) -> Array:
        """The lowest price in each band that is worth trying.

        Args:
            to_beat: a profit rate. At a lower price, even the margin alone is less than this.
        """
        break_even = self.market.c + to_beat / self.demand
        return np.clip(break_even, self.band_edges[:-1], self.w)


def sums_from_the_end(values: Array) -> Array:
    """Each of the `values` plus all those that follow it in its row.

    >>> sums_from_the_end(np.array([1, 2, 4]))
    array([7, 6, 4])
    """
    return values[..., ::-1].cumsum(axis=-1)[..., ::-1]
