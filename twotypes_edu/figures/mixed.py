"""The search's answer for a market of many types, beside that market's demand curve."""

import numpy as np

from ..model.market import AnyMarket
from ..optimize.numerical.driver import Progress, search
from .drawing.scene import Label, Line, Plot, Scene
from .drawing.style import ACCENT, INK
from .parts import PRICE, euros, stock_plot, timing_plot


def many_types(market: AnyMarket, progress: Progress = None) -> Scene:
    """Demand against price, and the best policy that `search` finds."""
    found = search(market, progress=progress)
    values, rates = np.array(market.customers).T
    price = found.policy.price if found.policy else values[-1]
    low = min(price, values[-1])
    span = (max(low - 0.1 * (values[0] - low), 0), values[0]), (0, 1.1 * market.lam)
    curve = Plot("Demand while open", PRICE, "units a week", *span)
    steps = np.r_[np.repeat(values, 2), curve.x[0]], np.repeat(np.r_[0, rates.cumsum()], 2)[1:]
    curve.add(Line(*steps, INK, 2, pins=True))
    if found.policy:
        curve.upright(price, ACCENT, "--")
        curve.add(Label(price, 0, euros(price), ACCENT, "nw"))
    left = curve, stock_plot(market, found.policy)
    summary = f"{euros(found.profit_rate)} a week"
    return Scene([left, timing_plot(market, found.policy)], str(found), 0.45, 1.1, summary)
