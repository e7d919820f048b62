"""The stretch of a parameter that is worth looking at, for axes and for sliders.

A market's `FIELDS` are each type of customer's willingness to pay (w1, w2) and arrival rate (lam1,
lam2), the unit cost c, the order cost A, the shop's and a customer's holding costs (h_f, h_c), and
the waiting cost s. The `DERIVED` parameters beta (β) and sigma (σ) follow from h_c and s.
"""

from ..model.market import AnyMarket, Market
from ..model.parameters import DERIVED, FIELDS, LARGEST, InvalidValue, market_parameter
from .scene import Range, round_range


def usual_range(market: AnyMarket, name: str) -> Range:
    """A round range from 0 for the parameter `name`. It includes the value in `market`."""
    if name == "beta":
        return 0.0, 1.0
    _, high = round_range(0, _reach(market, name))
    return 0.0, min(high, LARGEST)


def _reach(market: AnyMarket, name: str) -> float:
    """How far a parameter must go for a reader to see the best policy change, by rule of thumb."""
    value: float = getattr(market, name)
    highest_w, _rate = market.customers[0]  # the type that pays most comes first
    typical_cost = max(market.h_f, market.sigma)  # of one unit for one week
    if name == "w1":
        return 1.5 * highest_w
    if name == "w2":
        return highest_w
    if name in ("lam1", "lam2"):
        return 2 * market.lam
    if name == "c":
        return max(highest_w, value)
    if name == "A":
        return 2.5 * value
    if name == "h_f":  # a little past h_c, unless that is far away
        return max(3 * value, 1.2 * min(market.h_c, 4 * typical_cost))
    if name == "sigma":
        return 2 * typical_cost
    return max(1.5 * value, 3 * typical_cost)  # for h_c and s


def axis_range(market: AnyMarket, name: str, span: Range | None) -> Range:
    """The range of an axis, widened if need be to hold the market's own value.

    Args:
        market: the market that is marked on the axis.
        name: the parameter that varies along it.
        span: the range that was asked for. None gives the usual one.
    """
    market_parameter(name)  # refuses an unknown name
    low, high = span or usual_range(market, name)
    if not 0 <= low < high:
        raise InvalidValue(f"The range of {name} must rise from 0 or more, but it is {span}.")
    value = getattr(market, name)
    if low <= value <= high:
        return low, high
    return round_range(min(low, value), max(high, value))


def with_fixed_values(market: Market, *names: str) -> Market:
    """`market` with fixed values in place of its own for the parameters `names`.

    A map over those parameters does not depend on the market's own values for them. So all markets
    with the same backdrop have the same map, which need be computed only once.
    """
    # Any valid value will do, so most parameters get 1. But w1 must stay at least w2.
    valid_in_any_market = {"w1": LARGEST, "w2": 0.0}
    changes = {name: valid_in_any_market.get(name, 1.0) for name in names if name in FIELDS}
    if "beta" in names or "sigma" in names:
        changes |= _beta_and_sigma(market, fixed=names)
    return market.replace(**changes)


def _beta_and_sigma(market: Market, fixed: tuple[str, ...]) -> dict[str, float]:
    """Values for beta and sigma: 0.5 for one that is named in `fixed`, or else the market's own."""
    values = {}
    for name in DERIVED:
        # Rounded, since moving one of beta and sigma shifts the other's last digits.
        own_value = float(f"{getattr(market, name):.12g}")
        values[name] = 0.5 if name in fixed else own_value
    values["beta"] = min(values["beta"], 1 - 1e-12)  # it must stay below 1, even after rounding
    return values
