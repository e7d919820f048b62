"""A probability law for reservation prices, in any of the forms in which users give one.

Its CDF, or cumulative distribution function, gives for each price w the share of customers who
would pay at most w. The quantile of a share is the least price at which the CDF reaches it.
"""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from .arithmetic import Array
from .parameters import LARGEST, InvalidValue

NOISE = 1e-9  # the error that a CDF may have from rounding


class Law:
    """A distribution's CDF and quantiles.

    Args:
        distribution: a CDF, a law from `scipy.stats` with its parameters, or a `gaussian_kde`.
    """

    def __init__(self, distribution: Any):
        owner = getattr(distribution, "__self__", distribution)  # the law of a method like law.cdf
        _require_one_law(owner)
        # The inverse of the CDF gives quantiles. SciPy calls it ppf or icdf. It may be missing.
        self._inverse = getattr(distribution, "ppf", None) or getattr(distribution, "icdf", None)
        self._cdf: Callable[[float], Any] = getattr(distribution, "cdf", distribution)
        if _is_kernel_estimate(distribution):
            self._cdf = partial(distribution.integrate_box_1d, -np.inf)
        if not (self.has_cdf or self._inverse):
            raise TypeError(
                "distribution must be a CDF (a function of the price) or a scipy.stats "
                f"distribution, not {type(distribution).__name__}. For a list of values use "
                "from_sample."
            )
        if self._inverse:
            _one_number(self._inverse, 0.5)  # refuses parameters that are lists
        self._seen: dict[float, float] = {}  # the CDF at each price that has been tried

    @property
    def has_cdf(self) -> bool:
        """Whether the law has a CDF. Some laws have only quantiles."""
        return callable(self._cdf)

    def unchecked_share(self, w: float) -> float:
        """Whatever number the CDF gives at the price `w`."""
        return _one_number(self._cdf, w)

    def share(self, w: float) -> float:
        """The CDF at the price `w`. A result that is not between 0 and 1 is refused."""
        if w not in self._seen:
            share = self.unchecked_share(w)
            self._seen[w] = share
            if not -NOISE <= share <= 1 + NOISE:
                raise InvalidValue(
                    f"distribution must be a CDF, between 0 and 1 at every price from 0 up, "
                    f"but it gives {share:g} at {w:g}."
                )
        return self._seen[w]

    def quantile(self, share: float) -> float:
        """The least price at which the CDF reaches `share`."""
        return float(self.quantiles([share])[0])

    def quantiles(self, shares: Array | list[float]) -> Array:
        """The quantile of each of the `shares`, which must be in rising order."""
        if not self._inverse:
            ceiling = self._price_that_reaches(shares[-1])
            return np.array([self._bisect(share, ceiling) for share in shares])
        found = self._inverse(np.array(shares))
        prices = np.asarray(found, dtype=float).ravel()
        if len(prices) != len(shares) or not np.isfinite(prices).all():
            raise InvalidValue("distribution has no finite quantiles: check its parameters.")
        return prices

    def tidy(self, w: float) -> float:
        """A quantile without the noise that bisection leaves in its last digits."""
        return w if self._inverse else float(f"{w:.13g}")

    def check_rises(self) -> None:
        """Refuse a function that has been seen to fall as the price rises."""
        # A user may give 1 − CDF by mistake. That starts high, and may fall only above the prices
        # seen so far. So a function that starts high is also tried at 1, 10, 100 and so on.
        has_only_a_cdf = not self._inverse
        if has_only_a_cdf and self.share(0.0) > 0.5:
            with suppress(OverflowError), np.errstate(all="ignore"):
                for power in range(10):
                    price = 10.0**power
                    self._seen[price] = self.unchecked_share(price)
        shares = [self._seen[w] for w in sorted(self._seen)]
        if (np.diff(shares) < -NOISE).any():
            raise InvalidValue("distribution must be a CDF, which never falls as the price rises.")

    def _price_that_reaches(self, share: float) -> float:
        """Some price at which the CDF is at least `share`."""
        price = 1.0
        while self.share(price) < share:
            price *= 2
            if price > LARGEST:
                raise InvalidValue("distribution must be a CDF that rises to 1, but it never does.")
        return price

    def _bisect(self, share: float, ceiling: float) -> float:
        """The quantile of `share`, found by halving the range of prices from 0 to `ceiling`."""
        if self.share(0.0) >= share:
            return 0.0
        low, high = 0.0, ceiling
        # Stop when the two ends agree in 14 digits, or when both are practically 0.
        while high - low > 1e-14 * high and high > 1e-25:
            middle = (low + high) / 2
            if self.share(middle) < share:
                low = middle
            else:
                high = middle
        return high


def _is_kernel_estimate(law: Any) -> bool:
    """Whether this is SciPy's `gaussian_kde`, which has no method called cdf."""
    return hasattr(law, "integrate_box_1d")


def _require_one_law(law: Any) -> None:
    """Refuse a family of laws without its parameters, and a joint law of several variables.

    SciPy would silently take a family such as `stats.norm` to be centred on 0.
    """
    is_class = isinstance(law, type)
    name = law.__name__ if is_class else str(getattr(law, "name", ""))
    scipy_stats = sys.modules.get("scipy.stats")  # None unless the user has imported it
    # A family is itself an attribute of that module: stats.norm is, but stats.norm(10, 2) is not.
    is_scipy_family = law is not None and law is getattr(scipy_stats, name, None)
    lacks_parameters = getattr(law, "numargs", 0) > 0  # SciPy's count of those still to be given
    if is_class or is_scipy_family or lacks_parameters:
        raise TypeError(
            f"distribution is the whole family {name}, not one law. Give it its parameters, as in "
            "stats.norm(10, 2) or stats.Normal(mu=10, sigma=2)."
        )
    dimensions = law.d if _is_kernel_estimate(law) else getattr(law, "dim", 1)
    if dimensions != 1:
        raise InvalidValue(
            "distribution must be the law of one price, but it has several variables."
        )


def _one_number(function: Callable[[float], Any], argument: float) -> float:
    """Call a user's function, and refuse any result that is not one number."""
    try:
        result = np.asarray(function(argument), dtype=float)
    except (TypeError, ValueError) as error:
        raise TypeError(
            f"distribution must be a CDF that takes one price, but it failed: {error}"
        ) from error
    if result.size != 1:
        raise InvalidValue(
            f"distribution must be one law, but its parameters describe {result.size}."
        )
    return float(result.item())
