"""The stretch of a parameter that is worth looking at, for axes and for sliders."""

from ..model.market import AnyMarket, Market
from ..model.parameters import DERIVED, FIELDS, LARGEST, InvalidValue, market_parameter
from .scene import Range, round_range


def interesting(market: AnyMarket, name: str) -> Range:
    """A round range that holds the parameter's value in `market`. It may start at 0."""
    if name == "beta":
        return 0.0, 1.0
    top, value = market.customers[0][0], getattr(market, name)
    costs = max(market.h_f, market.sigma)
    reach = {
        "w1": 1.5 * top,
        "w2": top,
        "lam1": 2 * market.lam,
        "lam2": 2 * market.lam,
        "c": max(top, value),
        "A": 2.5 * value,
        "h_f": max(3 * value, 1.2 * min(market.h_c, 4 * costs)),
        "sigma": 2 * costs,
    }.get(name, max(1.5 * value, 3 * costs))
    return 0.0, min(round_range(0, reach)[1], LARGEST)


def axis_range(market: AnyMarket, name: str, span: Range | None) -> Range:
    """`span`, or else the interesting range, widened if need be to hold the market's own value."""
    market_parameter(name)
    low, high = span or interesting(market, name)
    if not 0 <= low < high:
        raise InvalidValue(f"The range of {name} must rise from 0 or more, but it is {span}.")
    value = getattr(market, name)
    return (low, high) if low <= value <= high else round_range(min(low, value), max(high, value))


def backdrop(market: Market, *names: str) -> Market:
    """One market for all that differ from `market` only in `names`.

    A map over those parameters is the same for all of them, so it can be computed once.
    """
    plain = {"w1": LARGEST, "w2": 0.0}
    changes = {name: plain.get(name, 1.0) for name in names if name in FIELDS}
    if not DERIVED.keys() & set(names):
        return market.replace(**changes)
    for name in DERIVED:  # rounded, since moving one of the two shifts the other's last digits
        changes[name] = 0.5 if name in names else float(f"{getattr(market, name):.12g}")
    return market.replace(**changes | {"beta": min(changes["beta"], 1 - 1e-12)})
