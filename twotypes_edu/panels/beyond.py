"""The panels of chapters 5 to 7: maps, checks of the paper, and markets of many types."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from statistics import NormalDist
from typing import Any

from .. import presets
from ..figures import checking, maps, mixed, sweeps
from ..figures.drawing.scene import Range, Scene, round_range, round_step
from ..figures.ranges import interesting
from ..model.distribution import TYPES
from ..model.market import AnyMarket, Market
from ..model.mixed import MixedMarket
from ..model.parameters import COSTS, DERIVED, FIELDS, PARAMETERS, Parameter, market_parameter
from ..paper import CLAIMS
from . import knobs
from .controls import Knob, Menu, market_knob
from .core import DEAR_STORAGE, SHOP, TABLE1, only
from .panel import Panel, Spec

COUNTEREXAMPLE = presets.table1(0.84)
_MEAN = Parameter("mean", "", "average value", "€")
_SPREAD = Parameter("spread", "", "spread", "€", positive=True)


def _all_sliders(*first: str) -> list[str]:
    """Every parameter, with β and σ in place of h_c and s if one of them comes `first`."""
    for name in first:
        market_parameter(name)
    names = [n for n in FIELDS if n not in ("h_c", "s")] + list(DERIVED)
    return list(dict.fromkeys([*first, *(names if DERIVED.keys() & set(first) else FIELDS)]))


def _map_controls(x: str, y: str) -> list[Spec]:
    return [*_all_sliders(x, y), knobs.parameter("x", "across", x), knobs.parameter("y", "up", y)]


def anchored_regimes(
    market: Market, start: Market, x: str, y: str, paper_only: bool, ranges: Mapping[str, Range]
) -> Scene:
    across, up = (ranges.get(name) or interesting(start, name) for name in (x, y))
    return maps.regimes(market, x, y, paper_only, across, up)


def regimes(
    market: Market = SHOP,
    x: str = "h_f",
    y: str = "A",
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Panel:
    """The map of winning families, with the market marked on it."""
    ranges = {name: span for name, span in ((x, x_range), (y, y_range)) if span}
    controls = [
        market_knob(market, spec, ranges[spec])
        if isinstance(spec, str) and spec in ranges
        else spec
        for spec in _map_controls(x, y)
    ]
    describe = partial(anchored_regimes, ranges=ranges)
    return Panel(describe, market, only(*controls, knobs.families()), anchored=True)


def shortfall(market: Market = SHOP, x: str = "h_f", y: str = "A") -> Panel:
    """The map of how much the paper's nine candidates miss."""

    def describe(market: Market, start: Market, x: str, y: str) -> Scene:
        return maps.shortfall(market, x, y, interesting(start, x), interesting(start, y))

    return Panel(describe, market, only(*_map_controls(x, y)), anchored=True)


def sweep(market: Market = SHOP, parameter: str = "A") -> Panel:
    """Price, cycle, profit and surplus against one parameter."""

    def describe(market: Market, start: Market, parameter: str, paper_only: bool) -> Scene:
        return sweeps.sweep(market, parameter, paper_only, interesting(start, parameter))

    menus = knobs.parameter("parameter", "across", parameter), knobs.families()
    return Panel(describe, market, only(*_all_sliders(parameter), *menus), anchored=True)


def gains(market: Market = SHOP) -> Panel:
    """What the shop and each type gain or lose against plain EOQ."""
    return Panel(sweeps.gains, market, only("A", "h_f", "lam2"))


def rivals(market: Market = DEAR_STORAGE) -> Panel:
    """The paper's best policy beside the true best."""
    return Panel(checking.rivals, market, only("h_f", "A", "s"))


def challenge(market: Market = TABLE1, claim: str = "Theorem 10") -> Panel:
    """Try to beat one of the paper's claims with the search."""
    menu = Menu("claim", "claim", {name: name for name in CLAIMS}, claim)
    return Panel(checking.challenge, market, only(*_all_sliders("beta"), menu), slow=True)


def proof_chain(market: Market = COUNTEREXAMPLE) -> Panel:
    """The four terms in the proof of Theorem 10."""
    return Panel(checking.proof_chain, market, only("beta", "A", "lam2"))


def _costs(market: AnyMarket) -> dict[str, Any]:
    return {name: getattr(market, name) for name in COSTS}


def three_types(market: AnyMarket = presets.three_types) -> Panel:
    """The search's best policy, with controls for the second and third types."""

    def controls(m: AnyMarket) -> list[Spec]:
        top = m.customers[0][0]
        low = round_range(
            max(3 * m.customers[-1][0] - 2 * top, 0) * (top > m.customers[-1][0]), top
        )[0]
        specs: list[Spec] = []
        for i, (w, rate) in enumerate(m.customers[1:3], 2):
            value = replace(PARAMETERS["w"], name=f"value{i}", meaning=f"type-{i} value", symbol="")
            flow = replace(PARAMETERS["rate"], name=f"rate{i}", meaning=f"type-{i} rate", symbol="")
            specs += [Knob(value, w, low, top), Knob(flow, rate, 0, round_range(0, m.lam)[1])]
        return [*specs, "A", "beta"]

    def derive(m: AnyMarket, **settings: float) -> MixedMarket:
        customers = [
            (settings.get(f"value{i}", w), settings.get(f"rate{i}", rate))
            for i, (w, rate) in enumerate(m.customers, 1)
        ]
        return MixedMarket(customers, **_costs(m))

    return Panel(mixed.many_types, market, controls, slow=True, derive=derive)


def many_types(market: AnyMarket = SHOP) -> Panel:
    """The market's customers, shared equally among types spread evenly over its range of values."""

    def derive(m: AnyMarket, types: float) -> MixedMarket:
        count, high, low = TYPES.check_count(types), m.customers[0][0], m.customers[-1][0]
        values = [low + (high - low) * (i + 0.5) / count for i in range(count)]
        return MixedMarket([(w, m.lam / count) for w in values], **_costs(m))

    controls = only(Knob(TYPES, 5, 1, 40, 1), "h_f", "s")
    return Panel(mixed.many_types, market, controls, slow=True, derive=derive)


def distribution(market: AnyMarket = SHOP) -> Panel:
    """The market's customers, with reservation prices on a bell curve."""

    def controls(m: AnyMarket) -> list[Spec]:
        high, low = m.customers[0][0], m.customers[-1][0]
        spread = float(f"{(high - low) / 3 or high / 10 or 1:.2g}")
        return [
            Knob(_MEAN, float(f"{(high + low) / 2:.3g}"), 0, round_range(0, 1.2 * high)[1]),
            Knob(_SPREAD, spread, 0, round_step(2 * spread)),
            Knob(TYPES, 100, 5, 200, 5),
            *("A", "h_f", "beta"),
        ]

    def derive(m: AnyMarket, mean: float, spread: float, types: int) -> MixedMarket:
        bell = NormalDist(_MEAN.check(mean), _SPREAD.check(spread))
        return MixedMarket.from_distribution(bell.cdf, rate=m.lam, types=types, **_costs(m))

    return Panel(mixed.many_types, market, controls, slow=True, derive=derive)
