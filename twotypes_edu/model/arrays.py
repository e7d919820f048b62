"""Check a long list of values quickly."""

import reprlib
from collections.abc import Sized
from itertools import islice
from typing import Any

import numpy as np

from .arithmetic import Array
from .parameters import InvalidValue, Parameter


def checked(parameter: Parameter, values: Any, most: int) -> Array:
    """Like `Parameter.check`, for a list of 1 to `most` values. Gives a new array."""
    if isinstance(values, str | bytes) or not np.iterable(values):
        raise TypeError(f"{parameter.name} must be a list of values, not {reprlib.repr(values)}.")
    if not isinstance(values, Sized):
        values = list(islice(values, most + 1))  # it may never end
    if not 0 < len(values) <= most:
        rule = f"at most {most:,} values" if len(values) else "at least one value"
        raise InvalidValue(f"{parameter.name} must hold {rule}.")
    plain = type(values) is np.ndarray and values.ndim == 1 and values.dtype.kind in "iuf"
    if not (plain or set(map(type, values)) <= {int, float, np.float64}):
        return np.array([parameter.check(value) for value in values])
    try:
        array = values.astype(float) if plain else np.fromiter(values, float)
    except OverflowError:
        raise InvalidValue(f"{parameter.who} must be at most {parameter.largest:g}.") from None
    least_positive = array.min(where=array > 0, initial=parameter.largest)
    for extreme in array.min(), array.max(), least_positive:
        parameter.check(extreme)
    return np.add(array, 0.0, out=array)  # as in `check`
