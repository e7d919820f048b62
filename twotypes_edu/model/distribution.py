"""Turn a distribution or a sample of reservation prices into a few equally likely values."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from .parameters import LARGEST, PARAMETERS, InvalidValue, Parameter

TYPES = Parameter("types", "", "number of types", "", positive=True, largest=100_000)

Shares = list[tuple[float, float]]  # (reservation price, share of customers)


def discretise(distribution: Any, types: int) -> tuple[Shares, float]:
    """The midpoints of `types` slices of equal probability, and the largest error in the CDF.

    Values below zero become zero, since such customers never buy at a profit.
    """
    levels = (np.arange(types) + 0.5) / types
    inverse = getattr(distribution, "ppf", None) or getattr(distribution, "icdf", None)
    cdf = getattr(distribution, "cdf", distribution)
    if inverse is not None:
        values = np.asarray(inverse(levels), dtype=float)
    elif callable(cdf):
        values = _quantiles(cdf, levels.tolist())
    else:
        raise TypeError(
            "distribution must be a CDF (a function of the price) or a scipy.stats distribution, "
            f"not {type(distribution).__name__}. For a list of values use from_sample."
        )
    if values.shape != levels.shape or not np.isfinite(values).all():
        raise InvalidValue("distribution has no finite quantiles: check its parameters.")
    return [(max(w, 0.0), 1 / types) for w in values.tolist()], 0.5 / types


def summarise(sample: Iterable[float], types: int) -> tuple[Shares, float]:
    """Like `discretise`, for a sample. One with few distinct values is kept exactly."""
    if isinstance(sample, str | bytes) or not isinstance(sample, Iterable):
        raise TypeError(f"sample must be a list of reservation prices, not {sample!r}.")
    parameter = replace(PARAMETERS["w"], name="each entry of sample")
    values = np.sort([parameter.check(w) for w in sample])
    if not values.size:
        raise InvalidValue("sample must hold at least one reservation price.")
    distinct, counts = np.unique(values, return_counts=True)
    if len(distinct) <= types:
        return list(zip(distinct.tolist(), (counts / len(values)).tolist(), strict=True)), 0.0
    picked = values[((np.arange(types) + 0.5) / types * len(values)).astype(int)]
    return [(w, 1 / types) for w in picked.tolist()], 0.5 / types


def _quantiles(cdf: Callable[[float], float], levels: list[float]) -> Any:
    seen: dict[float, float] = {}

    def share(w: float) -> float:
        if w not in seen:
            seen[w] = float(cdf(w))
            if math.isnan(seen[w]) or not -1e-9 <= seen[w] <= 1 + 1e-9:
                raise InvalidValue(
                    f"distribution must be a CDF, between 0 and 1 at every price from 0 up, "
                    f"but it gives {seen[w]:g} at {w:g}."
                )
        return seen[w]

    top = 1.0
    while share(top) < levels[-1]:
        top *= 2
        if top > LARGEST:
            raise InvalidValue("distribution must be a CDF that rises to 1, but it never does.")
    values = []
    for level in levels:
        low, high = 0.0, 0.0 if share(0.0) >= level else top
        while high - low > 1e-14 * high and high > 1e-25:
            middle = (low + high) / 2
            low, high = (middle, high) if share(middle) < level else (low, middle)
        values.append(float(f"{high:.13g}"))
    if (np.diff([seen[w] for w in sorted(seen)]) < -1e-9).any():
        raise InvalidValue("distribution must be a CDF, which never falls as the price rises.")
    return np.array(values)
