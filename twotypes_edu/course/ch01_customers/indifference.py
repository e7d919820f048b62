"""One customer's indifference curve, and their choice around one gap.

A gap is a period in which the shop is closed. The customer needs a unit at the time `t`, and would
pay `w` for it then. They would pay `market.h_c` less for each week earlier, and `market.s` less
for each week later. The curve shows those amounts. Their gain is that amount minus the price.

`plot.grip` adds a handle. Dragging it moves the slider that `across` or `up` names.
Among a panel's controls, a name such as "h_c" stands for a slider of that parameter of the market.
A `Label` lies on the compass `side` of its point. With `backing=""`, it has no box behind it.
It is left out if it is wider than its `room`.
"""

import math

import numpy as np

from ...drawing.scene import Label, Line, Plot, Scene, key
from ...drawing.style import ACCENT, INK, MUTED, PALE, SHOP, Paint
from ...model.arithmetic import Numbers
from ...model.choice import Choice, choose, willingness_to_pay
from ...model.display import money, number
from ...model.market import AnyMarket
from ...model.parameters import PARAMETERS
from ...model.policy import Policy
from ...presets import shop
from ...widgets.controls import Spec
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import TIME


def indifference(market: AnyMarket, price: float, gap: float, w: float, t: float) -> Scene:
    """What one customer would pay at each time, around a gap that runs from time 0 to `gap`.

    The customer needs a unit at the time `t`, and would pay `w` for it then.
    """
    policy = Policy(price, gaps=[gap])  # this refuses a bad price or gap
    gap = policy.cycle  # the gap is the whole cycle
    t = PARAMETERS["t"].check(t)
    choice = _choice_around_a_gap(market, price, gap, w, t)

    # The marginal customer needs a unit where early turns to late, and gains nothing by buying.
    switch = market.beta * gap  # β is the share of the gap whose customers prefer to buy early
    marginal_w = price + market.sigma * gap  # σ·gap is what holding or waiting costs them

    latest, highest = max(gap, t), max(w, marginal_w)
    title = "What a customer would pay, by time of purchase"
    plot = Plot(title, TIME, "euros", x=(-0.2 * latest, 1.2 * latest), y=(0, 1.2 * highest))
    plot.legend = key("this customer", ACCENT), key("the marginal customer", MUTED, dash="--")
    _draw_gap(plot, price, gap)

    times, amounts = _indifference_curve(market, marginal_w, need=switch, plot=plot)
    plot.add(Line(times, amounts, MUTED, width=1.5, dash="--"))
    times, amounts = _indifference_curve(market, w, need=t, plot=plot)
    plot.add(Line(times, amounts, ACCENT, width=2.5, pins=True))
    plot.add(Line([switch, switch], [0, marginal_w], MUTED, width=1, dash=":"))
    plot.dot([0, gap], [price, price])
    plot.dot(t, w, ACCENT)
    plot.grip(t, w, across="t", up="w")
    plot.grip(gap, price, across="gap")
    plot.grip(0, price, up="price")
    _draw_purchase(plot, choice, price, gap, w, t)

    label = "needs it, but walks away" if choice.time is None else "needs it"
    near_the_marginal_customer = abs(t - switch) < latest / 6
    label_height = highest if near_the_marginal_customer else w  # to stay above both peaks
    plot.add(Label(t, label_height, label, ACCENT, side="n", backing=""))
    _name_the_parts(plot, price, gap, switch)

    verb = "walks away" if choice.time is None else f"buys {choice.action}"
    options = _options_text(market, price, gap, w, t)
    tie = _tie_sentence(market, choice, price, gap, w, t)
    sentence = (
        f"{options} the customer {verb}. {tie}"
        f"The switch from early to late is at week {number(switch)}. "
        f"The marginal customer there must be willing to pay {money(marginal_w)}."
    )
    return Scene([plot], sentence, summary=f"a customer who {verb}")


def indifference_controls(market: AnyMarket) -> list[Spec]:
    """Sliders for the customer, the gap, the price, and the costs of holding and of waiting."""
    # Each slider of time ends at about `weeks`. `share` says how far along it is set at first.
    weeks = knobs.weeks(market) / 2
    highest_w, _ = market.customers[0]
    return [
        knobs.length("t", weeks, share=0.4, may_be_zero=True),
        knobs.money(market, "w", highest_w),
        knobs.length("gap", weeks, share=0.8),
        knobs.price(market),
        "h_c",
        "s",
    ]


def indifference_panel(market: AnyMarket = shop) -> Core:
    """One customer's indifference curve around a gap."""
    return Core(indifference, market, indifference_controls)


def _choice_around_a_gap(market: AnyMarket, price: float, gap: float, w: float, t: float) -> Choice:
    """What the customer does if the shop is open for a long time before and after the gap."""
    long_time = 2 * (t + gap)
    policy = Policy(price, continuous=long_time, gaps=[gap])
    time_in_cycle = long_time + t  # `t` counts from the start of the gap
    return choose(market, policy, w, t=time_in_cycle)


def _indifference_curve(
    market: AnyMarket, w: float, need: float, plot: Plot
) -> tuple[Numbers, Numbers]:
    """Three times, and what a customer would pay at each: the curve's two ends and its peak."""
    # The curve ends where the customer would pay nothing, or at the edge of the plot.
    earliest = need - w / market.h_c
    latest = need + w / market.s
    times = np.clip([earliest, need, latest], *plot.x)
    return times, willingness_to_pay(market, w, need, times)


def _draw_gap(plot: Plot, price: float, gap: float) -> None:
    """Shade the gap. Draw the price as a solid line while the shop is open, and else dotted."""
    left, right = plot.x
    bottom, top = plot.y
    plot.boxes(0, gap, bottom, top, Paint(PALE))
    open_times = [left, 0, np.nan, gap, right]  # NaN lifts the pen
    plot.add(Line(open_times, [price] * len(open_times), INK, width=3))
    plot.add(Line([0, gap], [price, price], INK, width=1, dash=":"))


def _draw_purchase(
    plot: Plot, choice: Choice, price: float, gap: float, w: float, t: float
) -> None:
    """Draw a buyer's gain as a bar that stands on the price, at the time of the purchase."""
    if choice.action == "quit":
        return
    when = {"early": 0, "on time": t, "late": gap}[choice.action]
    plot.add(Line([when, when], [price, price + choice.gain], SHOP, width=5))
    plot.add(Label(when, price, f"buys, gains {_gain_text(choice.gain, w)}", SHOP, side="s"))


def _name_the_parts(plot: Plot, price: float, gap: float, switch: float) -> None:
    """Label the two sides of the `switch` from early to late, the price line and the gap."""
    left, _ = plot.x
    _, top = plot.y
    plot.add(Label(switch, 0, "← early", MUTED, side="nw", backing=""))
    plot.add(Label(switch, 0, "late →", MUTED, side="ne", backing=""))
    plot.add(Label(left, price, "price", INK, side="ne", backing=""))
    plot.add(Label(gap, top, "closed", MUTED, side="sw", backing="", room=gap))


def _options_text(market: AnyMarket, price: float, gap: float, w: float, t: float) -> str:
    """The first half of a sentence: what the customer can choose from."""
    if not 0 < t < gap:
        return "The shop is open at the time of need, and"
    early = _gain_text(willingness_to_pay(market, w, t, when=0) - price, w)
    late = _gain_text(willingness_to_pay(market, w, t, when=gap) - price, w)
    return f"Buying early gains {early} and buying late gains {late}, so"


def _tie_sentence(
    market: AnyMarket, choice: Choice, price: float, gap: float, w: float, t: float
) -> str:
    """A sentence that names another option that is as good as `choice`. Empty if there is none."""
    if choice.action == "quit":
        return ""
    late_gain = willingness_to_pay(market, w, t, when=gap) - price
    ties_with_late = choice.action == "early" and math.isclose(choice.gain, late_gain)
    gains_nothing = choice.gain <= 1e-12 * w  # but for rounding
    if gains_nothing:
        return "Not buying would be just as good. "
    if ties_with_late:
        return "Buying late would be just as good. "
    return ""


def _gain_text(gain: Numbers, w: float) -> str:
    """A gain as money. One that is tiny beside `w` is a rounding error, and is shown as zero."""
    gain = float(gain)
    return money(gain if abs(gain) > 1e-12 * w else 0)
