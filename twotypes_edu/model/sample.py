"""Turn a sample of reservation prices into a few values, each with its share.

A reservation price is the most that a customer would pay.
"""

from collections import Counter
from collections.abc import Mapping, Sized
from dataclasses import replace
from typing import Any

import numpy as np

from .arithmetic import Array
from .arrays import checked
from .distribution import Cut, slice_middles
from .parameters import PARAMETERS, InvalidValue, Parameter

MOST_STREAMED = 10_000_000  # entries taken from an iterator, which may never end

# The valid ranges of a value in the sample and of its count. `checked` refuses anything else.
_ENTRY = replace(PARAMETERS["w"], name="sample")
_COUNT = Parameter("sample", symbol="", meaning="count of a value", unit="")


def summarise(sample: Any, types: int) -> Cut:
    """Cut a sample into slices of equal size, and keep the middle value of each.

    A sample with no more distinct values than `types` is kept exactly.

    Args:
        sample: a list of reservation prices, or a `Counter` of them.
        types: the number of slices.
    """
    values, counts = _tally(sample)
    size = counts.sum()
    if len(values) <= types:
        shares = counts / size
        return Cut(shares=list(zip(values.tolist(), shares.tolist(), strict=True)))

    # With the customers lined up by value, find the value of the one in the middle of each slice.
    ranks = slice_middles(types) * size
    middles = values[np.searchsorted(counts.cumsum(), ranks, side="right")]

    slices = [(w, 1 / types) for w in middles.tolist()]
    half_a_slice = 0.5 / types  # the share of customers who can be miscounted at any price
    # Some customers may pay more than the top slice's value. `tail` bounds what such prices bring.
    tail = _best_revenue_above(middles[-1], values, counts)
    return Cut(shares=slices, error=half_a_slice, tail=tail)


def _best_revenue_above(price: float, values: Array, counts: Array) -> float:
    """The most revenue per customer that any price above `price` brings, or 0 if nobody pays more.

    `values` are the reservation prices in rising order, and `counts` say how many have each.
    """
    buyers = counts[::-1].cumsum()[::-1]  # at each value, those who would pay at least that
    revenues = values * buyers / counts.sum()
    return float(revenues.max(where=values > price, initial=0))


def _tally(sample: Any) -> tuple[Array, Array]:
    """The distinct values in rising order, and how often each occurs."""
    if isinstance(sample, Counter):
        return _tally_of_counter(sample)
    _require_a_list_of_values(sample)
    has_length = isinstance(sample, Sized) and np.iterable(sample)  # `len` fails on a 0-d array
    # A list may have any length. An iterator has a limit, since it may never end.
    most_entries = len(sample) if has_length else MOST_STREAMED
    entries = checked(_ENTRY, sample, most=most_entries)
    return np.unique(entries, return_counts=True)


def _tally_of_counter(counter: Counter[Any]) -> tuple[Array, Array]:
    """The values that `counter` counts, in rising order, and the count of each.

    The counter's keys are the reservation prices. One with a count of 0 is left out.
    """
    any_length = len(counter)  # a counter cannot be endless, so no length is refused
    values = checked(_ENTRY, list(counter.keys()), most=any_length)
    counts = checked(_COUNT, list(counter.values()), most=any_length)
    if not counts.any():
        raise InvalidValue("sample must count at least one customer.")
    occurs = counts > 0
    values, counts = values[occurs], counts[occurs]
    rising_order = np.argsort(values)
    return values[rising_order], counts[rising_order]


def _require_a_list_of_values(sample: Any) -> None:
    """Refuse things that can be looped over like a sample, but would be misread as one."""
    is_pandas_value_counts = getattr(sample, "name", "") in ("count", "proportion")
    if isinstance(sample, Mapping) or is_pandas_value_counts:
        raise TypeError(
            "sample must be a list of values, but this pairs keys with numbers. If it counts each "
            "value, pass Counter(dict(sample)). If the numbers are the values, pass them as a list."
        )
    if getattr(sample, "ndim", 1) > 1:
        raise TypeError("sample must be one column of values, not a table.")
    if np.ma.is_masked(sample):
        raise InvalidValue(
            f"sample has {np.ma.count_masked(sample)} masked blank(s). To leave them out, pass "
            "sample.compressed()."
        )
