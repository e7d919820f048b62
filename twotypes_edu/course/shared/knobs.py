"""Controls that several panels share, with starting values and ranges that suit the market.

A `Knob` describes a slider. A gap is a period in which the shop is closed.
"""

import math
from dataclasses import replace

from ...drawing.scene import round_range, round_step
from ...model.market import AnyMarket
from ...model.parameters import DERIVED, FIELDS, LARGEST, PARAMETERS, Parameter, market_parameter
from ...widgets.controls import Knob, Menu

SHORTEST_SLIDER, LONGEST_SLIDER = 1e-27, 1e29  # so that every position is a valid length of time


def _rounded(value: float, digits: int) -> float:
    """`value`, rounded to so many significant `digits`."""
    return float(f"{value:.{digits}g}")


def _highest_willingness_to_pay(market: AnyMarket) -> float:
    return max(w for w, _ in market.customers)


def weeks(market: AnyMarket) -> float:
    """A typical length of time in this market, by which to size a slider.

    It is the longest gap that loses none of the customers who would pay most, when the price is
    the unit cost c. To lose nobody in a gap of T weeks, the price must be σ·T below what they
    would pay. If nobody would pay more than c, it is the best cycle of a shop that sells only on
    delivery day.
    """
    margin = _highest_willingness_to_pay(market) - market.c
    if margin > 0:
        return margin / market.sigma
    customers_a_week = market.lam or 1
    # The cycle T that minimises the weekly cost of discounts and orders, σ·T·customers + A/T.
    return math.sqrt(market.A / (market.sigma * customers_a_week))


def money(market: AnyMarket, name: str, value: float) -> Knob:
    """A slider from zero to a round amount just above the highest willingness to pay.

    Args:
        market: gives that willingness to pay.
        name: the parameter that the slider sets, such as "price" or "w".
        value: where the slider starts.
    """
    highest = _highest_willingness_to_pay(market) or 1
    step = round_step(highest / 20)
    whole_steps = math.floor(highest / step + 1e-9)  # 0.15 // 0.01 would give 14
    next_round_amount = (whole_steps + 1) * step
    return Knob(PARAMETERS[name], value, low=0, high=min(next_round_amount, LARGEST))


def price(market: AnyMarket, discount: float = 0) -> Knob:
    """A slider for the price. It starts at the lowest willingness to pay that is above the cost.

    Args:
        market: the customers and the costs.
        discount: a share of the margin at that price, by which to start lower.
    """
    values = [w for w, _ in market.customers]
    above_cost = [w for w in values if w > market.c]
    start = min(above_cost) if above_cost else min(values)
    margin = max(start - market.c, 0)
    reduction = _rounded(discount * margin, digits=2)
    if reduction > 0:
        start = _rounded(start - reduction, digits=12)  # 6.6, and not 6.600000000000001
    return money(market, name="price", value=start)


def length(name: str, scale: float, share: float, may_be_zero: bool = False) -> Knob:
    """A slider for a length of time.

    Args:
        name: the parameter that the slider sets, such as "gap" or "cycle".
        scale: the slider ends at the next round number from this.
        share: how far along the slider starts, from 0 to 1.
        may_be_zero: whether the slider goes down to zero, or stops one step above it.
    """
    scale = min(max(scale, SHORTEST_SLIDER), LONGEST_SLIDER)
    _, high = round_range(0, scale)
    one_step = round_step(high / 200)
    low = 0 if may_be_zero else one_step
    start = _rounded(share * high, digits=2)
    return Knob(PARAMETERS[name], start, low, high)


def numbered_gap(number: int, meaning: str) -> Parameter:
    """One of several gaps. `numbered_gap(2, "extra gap")` is gap2, labelled "extra gap 2"."""
    return replace(PARAMETERS["gap"], name=f"gap{number}", meaning=f"{meaning} {number}", symbol="")


def families(paper_only: bool = False) -> Menu:
    """A menu that chooses between all twelve kinds of policy and the nine that the paper has.

    It starts at the paper's nine if `paper_only`.
    """
    options = {"all twelve": False, "paper's nine": True}
    return Menu(name="paper_only", label="families", options=options, value=paper_only)


def parameter(name: str, label: str, value: str) -> Menu:
    """A menu of the market's parameters.

    Args:
        name: the argument that the menu sets.
        label: what stands beside the menu.
        value: the name of the parameter that is chosen at first.
    """
    options = {each.label: each.name for each in (FIELDS | DERIVED).values()}
    return Menu(name, label, options, value)


def every_parameter(*first: str) -> list[str]:
    """The names of all the market's parameters, starting with those in `first`.

    β and σ (`DERIVED`) follow from h_c and s. If either is in `first`, the two take the place of
    h_c and s.
    """
    for name in first:
        market_parameter(name)  # refuses a name that it does not know
    names = list(FIELDS)
    if any(name in DERIVED for name in first):
        names = [name for name in FIELDS if name not in ("h_c", "s")]
        names += DERIVED
    return list(dict.fromkeys([*first, *names]))  # in order, and without repeats
