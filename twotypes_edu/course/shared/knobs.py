"""Controls that several panels share, with starting values and ranges that suit the market."""

import math
from dataclasses import replace

from ...drawing.scene import round_range, round_step
from ...model.market import AnyMarket
from ...model.parameters import DERIVED, FIELDS, LARGEST, PARAMETERS, Parameter, market_parameter
from ...widgets.controls import Knob, Menu


def _tidy(value: float) -> float:
    return float(f"{value:.2g}")


def weeks(market: AnyMarket) -> float:
    """A typical length of time: the longest gap that a sale at cost price could keep full."""
    margin = market.customers[0][0] - market.c
    if margin > 0:
        return margin / market.sigma
    return math.sqrt(market.A / (market.sigma * (market.lam or 1)))


def money(market: AnyMarket, name: str, value: float) -> Knob:
    """A price or a reservation price."""
    top = market.customers[0][0] or 1
    unit = round_step(top / 20)
    return Knob(PARAMETERS[name], value, 0, min((top // unit + 1) * unit, LARGEST))


def price(market: AnyMarket, discount: float = 0) -> Knob:
    """A price that starts at the lowest value above cost, less a share of its margin."""
    values = [w for w, _ in market.customers]
    lowest = min((w for w in values if w > market.c), default=values[-1])
    cut = _tidy(discount * max(lowest - market.c, 0))
    return money(market, "price", float(f"{lowest - cut:.12g}") if cut else lowest)


def length(name: str, scale: float, share: float, may_be_zero: bool = False) -> Knob:
    """A length of time that starts at about a share of `scale`."""
    high = round_range(0, min(max(scale, 1e-27), 1e29))[1]
    step = round_step(high / 200)
    return Knob(PARAMETERS[name], _tidy(share * high), 0 if may_be_zero else step, high)


def numbered_gap(i: int, meaning: str) -> Parameter:
    return replace(PARAMETERS["gap"], name=f"gap{i}", meaning=f"{meaning} {i}", symbol="")


def families(paper_only: bool = False) -> Menu:
    return Menu("paper_only", "families", {"all twelve": False, "paper's nine": True}, paper_only)


def parameter(name: str, label: str, value: str) -> Menu:
    return Menu(name, label, {p.label: p.name for p in (FIELDS | DERIVED).values()}, value)


def every_parameter(*first: str) -> list[str]:
    """Every parameter, with β and σ in place of h_c and s if one of them comes `first`."""
    for name in first:
        market_parameter(name)
    names = [n for n in FIELDS if n not in ("h_c", "s")] + list(DERIVED)
    return list(dict.fromkeys([*first, *(names if DERIVED.keys() & set(first) else FIELDS)]))
