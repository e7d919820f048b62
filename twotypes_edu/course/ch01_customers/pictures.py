"""What customers do when the shop is closed."""

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene, key, round_range
from ...drawing.style import ACCENT, INK, MUTED, PALE, SHOP, TYPE_COLOURS, TYPE_LOOKS, Paint
from ...model.choice import choose, patience, willingness_to_pay
from ...model.display import counted, money, number, percent
from ...model.market import AnyMarket
from ...model.parameters import PARAMETERS, InvalidValue
from ...model.policy import Policy
from ...model.profit import evaluate, profit_rate
from ...model.profit import gap_sales as sold_in_gap
from ...presets import shop
from ...widgets.controls import Spec
from ...widgets.core import Core
from ..shared import knobs
from ..shared.plots import GAP, PROFIT, TIME, choice_plot, timing_plot
from ..shared.words import who


def indifference(market: AnyMarket, price: float, gap: float, w: float, t: float) -> Scene:
    """What one customer would pay at each time, around a gap (0, `gap`)."""
    gap, t = Policy(price, gaps=[gap]).cycle, PARAMETERS["t"].check(t)
    open_around = Policy(price, 2 * (t + gap), [gap])  # its second cycle starts as the gap ends
    choice = choose(market, open_around, w, open_around.continuous + t)
    theta, threshold = market.beta * gap, price + market.sigma * gap
    reach = max(gap, t)
    span = (-0.2 * reach, 1.2 * reach), (0, 1.2 * max(w, threshold))
    plot = Plot("What a customer would pay, by time of purchase", TIME, "euros", *span)
    plot.legend = key("this customer", ACCENT), key("the marginal customer", MUTED, "--")
    plot.boxes(0, gap, *plot.y, Paint(PALE))
    plot.add(Line([plot.x[0], 0, np.nan, gap, plot.x[1]], [price] * 5, INK, 3))
    plot.add(Line([0, gap], [price, price], INK, 1, ":"))
    for value, peak, line in (
        (threshold, theta, Line((), (), MUTED, 1.5, "--")),
        (w, t, Line((), (), ACCENT, 2.5, pins=True)),
    ):
        times = np.array([peak - value / market.h_c, peak, peak + value / market.s]).clip(*plot.x)
        plot.add(line._replace(x=times, y=willingness_to_pay(market, value, peak, times)))
    plot.add(Line([theta, theta], [0, threshold], MUTED, 1, ":"))
    plot.dot([0, gap], [price, price])
    plot.dot(t, w, ACCENT)
    gains = [float(willingness_to_pay(market, w, t, when)) - price for when in (0, gap)]
    if choice.time is not None:
        when = {"early": 0, "late": gap}.get(choice.action, t)
        plot.add(Line([when, when], [price, price + choice.gain], SHOP, 5))
        plot.add(Label(when, price, f"buys, gains {money(round(choice.gain, 12))}", SHOP, "s"))
    verb = "quits" if choice.time is None else f"buys {choice.action}"
    need = "needs it, but quits" if choice.time is None else "needs it"
    plot.add(
        Label(t, max(w, threshold) if abs(t - theta) < reach / 6 else w, need, ACCENT, "n", ""),
        Label(theta, 0, "← early", MUTED, "nw", ""),
        Label(theta, 0, "late →", MUTED, "ne", ""),
        Label(plot.x[0], price, "price", INK, "ne", ""),
        Label(gap, plot.y[1], "closed", MUTED, "sw", "", room=gap),
    )
    early, late = (money(round(gain, 12)) for gain in gains)
    options = f"Buying early nets {early} and buying late {late}, so the customer {verb}."
    if not 0 < t < gap:
        options = f"The shop is open at the time of need, and the customer {verb}."
    return Scene(
        [plot],
        f"{options} Early turns to late at week {number(theta)}, where the marginal customer has a "
        f"value of {money(threshold)}.",
        summary=f"a customer who {verb}",
    )


def indifference_controls(m: AnyMarket) -> list[Spec]:
    weeks = knobs.weeks(m) / 2
    return [
        knobs.length("t", weeks, 0.4, may_be_zero=True),
        knobs.money(m, "w", m.customers[0][0]),
        knobs.length("gap", weeks, 0.8),
        knobs.price(m),
        "h_c",
        "s",
    ]


def indifference_panel(market: AnyMarket = shop) -> Core:
    """One customer's indifference curve around a gap."""
    return Core(indifference, market, indifference_controls)


def choices(market: AnyMarket, price: float, gap: float) -> Scene:
    """Who buys early, late or never across one gap: all possible customers, and the real types."""
    policy = Policy(price, gaps=[gap])
    plane = choice_plot(market, policy)
    plane.title = "Every possible customer"
    for index, (w, _) in enumerate(market.customers[:2]):
        colour, dash = TYPE_LOOKS[index]
        plane.add(Line([0, gap], [w, w], colour, 2.5, dash))
        plane.add(Label(gap, w, who(market)[index], colour, "nw"))
    shares = [
        f"{name.capitalize()}: {percent(kind.early)} early, {percent(kind.late)} late, "
        f"{percent(kind.lost)} lost, so "
        f"{counted(kind.rate * gap * (kind.early + kind.late), 'buys', plural='buy')}."
        for name, kind in zip(who(market), evaluate(market, policy).types[:3], strict=False)
    ]
    summary = f"a gap of {number(gap)} at {money(price)}"
    return Scene([plane, timing_plot(market, policy)], " ".join(shares), summary=summary)


def gap_controls(m: AnyMarket) -> list[Spec]:
    return [knobs.length("gap", knobs.weeks(m), 0.4), knobs.price(m, 0.48), "h_c", "s"]


def choices_panel(market: AnyMarket = shop) -> Core:
    """Who buys early, late or never across one gap."""
    return Core(choices, market, gap_controls)


def _limits(market: AnyMarket, price: float) -> list[float]:
    """Each type's patience."""
    return [float(patience(market, w, price)) for w, _ in market.customers]


def _mark_limits(plot: Plot, limits: list[float]) -> None:
    """Mark Δ1 and Δ2 on an axis of gap lengths."""
    for name, limit, colour in zip(("Δ₁", "Δ₂"), limits, TYPE_COLOURS, strict=False):
        if limit:
            plot.upright(limit, colour)
            plot.add(Label(limit, plot.y[1], f"{name} = {number(limit, 3)}", colour, "s"))


def gap_sales(market: AnyMarket, price: float, gap: float) -> Scene:
    """D(x): the units that one gap sells, against its length."""
    gap, limits = Policy(price, gaps=[gap]).cycle, _limits(market, price)
    reach = max(gap, 1.5 * limits[0])
    most = 1.2 * float(sold_in_gap(market, price, reach))
    plot = Plot("Units sold to the customers of one gap", GAP, "units", (0, reach), (0, most))
    plot.legend = (key("everyone: D(x)", INK),)
    lengths = np.sort([0, *limits, plot.x[1]])
    _mark_limits(plot, limits)
    plot.add(Line(lengths, sold_in_gap(market, price, lengths), INK, 3, pins=True))
    for index, (_, rate) in enumerate(market.customers[:2]):
        colour, dash = TYPE_LOOKS[index]
        plot.legend += (key(who(market)[index], colour, dash),)
        plot.add(Line(lengths, rate * np.minimum(lengths, limits[index]), colour, 2, dash))
    sold = float(sold_in_gap(market, price, gap))
    plot.dot(gap, sold, ACCENT)
    plot.add(Label(gap, sold, number(sold), ACCENT, "nw"))
    if not most:
        plot.note("At this price nobody will buy early or late.")
    return Scene(
        [plot],
        f"A gap of {counted(gap, 'week')} sells {counted(sold, 'unit')} at {money(price)}: "
        f"{number(market.beta * sold)} at its start and {number((1 - market.beta) * sold)} at its "
        f"end. It loses {counted(round(market.lam * gap - sold, 9), 'customer')}.",
    )


def gap_sales_panel(market: AnyMarket = shop) -> Core:
    """The sales of one gap against its length."""
    return Core(gap_sales, market, lambda m: [*gap_controls(m), "lam1", "lam2"])


def long_gap(market: AnyMarket, price: float, continuous: float, gap: float) -> Scene:
    """Profit against the length of the last gap, which never pays beyond Δ1."""
    policy = Policy(price, continuous, [gap])
    if not gap:
        raise InvalidValue("gap must be greater than 0 in this picture.")
    limits = _limits(market, price)
    span = round_range(0, max(gap, 1.5 * limits[0]))
    lengths = np.sort(np.r_[np.linspace(*span, 160)[1:], [x for x in (gap, *limits) if x]])
    rates = profit_rate(market, price, continuous, [(lengths, 1)])
    now = evaluate(market, policy).profit_rate
    low, high = min(0, now, np.median(rates)), max(0, np.max(rates))
    plot = Plot("Profit against gap length", GAP, PROFIT, span, (low, high + 0.15 * (high - low)))
    plot.boxes(limits[0], span[1], *plot.y, Paint(PALE))
    plot.level(0, dash="-")
    _mark_limits(plot, limits)
    plot.add(Line(lengths, rates, SHOP, 2.5, pins=True))
    plot.dot(gap, now, ACCENT)
    dead = max(gap - limits[0], 0)
    plot.add(Label((limits[0] + span[1]) / 2, plot.y[0], "dead time", MUTED, "n", PALE))
    waste = "At every instant somebody buys."
    if dead > 1e-9 * gap:
        waste = f"For {counted(dead, 'week', 3)} of it, every customer is lost."
    sentence = f"With a gap of {counted(gap, 'week')} the profit is {money(now)} a week."
    return Scene([plot, timing_plot(market, policy)], f"{sentence} {waste}")


def long_gap_panel(market: AnyMarket = shop) -> Core:
    """What a gap longer than Δ1 does to profit."""

    def controls(m: AnyMarket) -> list[Spec]:
        stretch = knobs.length("continuous", knobs.weeks(m), 0.2, may_be_zero=True)
        return [knobs.length("gap", knobs.weeks(m), 0.7), knobs.price(m), stretch, "A"]

    return Core(long_gap, market, controls)
