"""Turn a distribution of reservation prices into a few values, each with its share.

A reservation price w is the most that a customer would pay. "Law" is another word for distribution.
Its CDF, `law.share(w)`, is the share of customers whose reservation price is at most w.
"""

import math
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from .arithmetic import Array
from .law import NOISE, Law
from .parameters import LARGEST, SMALLEST, InvalidValue

MOST_EXACT = 1000  # values of a discrete law that are looked for, one by one
NEGLIGIBLE = 1e-12  # a share of the customers

Shares = list[tuple[float, float]]  # each is (reservation price, share of customers)


class Cut(NamedTuple):
    """A distribution as a few values.

    Attributes:
        shares: each value with its share of the customers, in rising order.
        error: at any price, the share who would pay it is wrong by at most this much.
        tail: a bound on price × the share who would pay it, at prices above the highest value.
    """

    shares: Shares
    error: float = 0.0
    tail: float = 0.0


def slice_middles(count: int) -> Array:
    """The middles of `count` equal slices of the range from 0 to 1."""
    return (np.arange(count) + 0.5) / count


def discretise(distribution: Any, types: int) -> Cut:
    """Cut a distribution into slices of equal probability, and keep the middle value of each.

    A law with no more values than `types` is kept exactly. Values below zero become zero, since
    such customers never buy at a profit.

    Args:
        distribution: a CDF, a law from `scipy.stats` with its parameters, or a `gaussian_kde`.
        types: the number of slices, and so the most types of customer that result.
    """
    law = Law(distribution)
    exact = _every_value(law, most=min(types, MOST_EXACT))
    if exact is not None:
        law.check_rises()  # refuses a CDF that falls between the prices tried so far
        return Cut(_tidied(exact, law))

    middles = law.quantiles(slice_middles(types))
    law.check_rises()
    slices = _tidied([(w, 1 / types) for w in middles.tolist()], law)
    highest, _ = slices[-1]
    half_a_slice = 0.5 / types  # the most by which the share who would pay a price is wrong
    most_revenue_above_highest = _tail_bound(law, highest)  # per customer, at any higher price
    return Cut(slices, error=half_a_slice, tail=most_revenue_above_highest)


def _tidied(shares: Shares, law: Law) -> Shares:
    """The same shares, with each price freed of rounding noise and raised to at least 0."""
    return [(max(law.tidy(w), 0.0), share) for w, share in shares]


def _seems_discrete(law: Law) -> bool:
    """Whether the CDF rises in jumps, judged at one level.

    A smooth CDF equals a level at that level's quantile. One with jumps is already above it there.
    """
    level = 1 / math.sqrt(2)  # irrational, so that no jump is likely to end exactly on it
    return law.has_cdf and law.share(law.quantile(level)) >= level + NOISE


def _every_value(law: Law, most: int) -> Shares | None:
    """Each value of a discrete law with its probability, in rising order.

    It is None if the law is not discrete or has more than `most` values. It is also None if the
    CDF is too inexact to show the next value.
    """
    if not _seems_discrete(law):
        return None
    shares: Shares = []
    reached = 0.0  # the CDF at the last value found
    while reached < 1 - 2 * NEGLIGIBLE:  # so that the next quantile is of a share below 1
        try:
            w = law.quantile(reached + NEGLIGIBLE)  # the next higher value
        except InvalidValue:  # a CDF that is only roughly 1 at the top
            return None
        if len(shares) == most:
            return None
        jump = law.share(w) - reached  # the probability of w
        if jump <= 0:  # the CDF does not rise at w, so the loop would find w again
            return None
        shares.append((w, float(f"{jump:.14g}")))  # without the noise of the subtraction
        reached = law.share(w)
    return shares


def _tail_bound(law: Law, lowest: float) -> float:
    """An upper bound on the revenue per customer at any price above `lowest`.

    That revenue is the price × the share who would pay it. The price rises in steps until a
    negligible share is left. The bound is infinite if the revenue has not begun to fall by then,
    or if the CDF fails at such high prices.
    """
    bound = 0.0
    price = max(lowest, SMALLEST)
    with suppress(TypeError, ArithmeticError):
        while price < LARGEST:
            share_buying = 1 - law.unchecked_share(price)
            if share_buying <= NEGLIGIBLE:
                return bound
            next_price = price * 1.2
            # Within this step, at most `share_buying` buy, and each pays at most `next_price`.
            bound_in_step = share_buying * next_price
            almost_nobody_is_left = share_buying < 1000 * NEGLIGIBLE
            still_rises = bound_in_step > bound
            if math.isnan(share_buying) or (almost_nobody_is_left and still_rises):
                return math.inf
            bound = max(bound, bound_in_step)
            price = next_price
    return math.inf
