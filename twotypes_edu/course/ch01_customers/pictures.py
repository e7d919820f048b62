"""What all the customers do across one gap, and what that gap sells.

A gap is a period in which the shop is closed. Of the customers who still buy, the share β buys
early, at its start, and the rest buy late. A type's patience Δ is the longest gap that loses none
of its customers. `market.customers` gives each type's willingness to pay w and its weekly rate.
`market.lam` is the sum of those rates.

`plot.grip` adds a handle. Dragging it moves the slider that `across` or `up` names.
Among a panel's controls, a name such as "h_c" stands for a slider of that parameter of the market.
"""

import numpy as np

from ...drawing.scene import Coordinates, Label, Line, Plot, Scene, key, round_range
from ...drawing.style import ACCENT, INK, MUTED, PALE, SHOP, TYPE_COLOURS, TYPE_LOOKS, Paint
from ...model.choice import patience
from ...model.display import counted, money, number, percent
from ...model.display import price as price_text
from ...model.market import AnyMarket
from ...model.parameters import InvalidValue
from ...model.policy import Policy
from ...model.profit import TypeOutcome, evaluate, profit_rate
from ...model.profit import gap_sales as sold_in_gap
from ...presets import shop
from ...widgets.controls import Spec
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import GAP, NO_PATIENCE, PROFIT
from ..shared.buyers import choice_plot, timing_plot
from ..shared.words import names_of_types


def choices(market: AnyMarket, price: float, gap: float) -> Scene:
    """Who buys early, late or never across one gap: all possible customers, and the real types."""
    policy = Policy(price, gaps=[gap])
    names = names_of_types(market)
    axis_length = 1.5 * gap  # room to drag the gap longer
    all_possible = choice_plot(market, policy, least=axis_length)
    all_possible.title = "Every possible customer"
    all_possible.grip(gap, price, across="gap")
    all_possible.grip(0, price, up="price")
    for i, (w, _) in enumerate(market.customers[:2]):
        colour, dash = TYPE_LOOKS[i]
        all_possible.add(Line([0, gap], [w, w], colour, width=2.5, dash=dash))
        all_possible.add(Label(gap, w, names[i], colour, side="nw"))
    real_types = timing_plot(market, policy, least=axis_length)

    sentences = []
    first_three_types = evaluate(market, policy).types[:3]
    for i, outcome in enumerate(first_three_types):
        sentences.append(_what_a_type_does(names[i], outcome, gap))
    summary = f"a gap of {number(gap)} at {price_text(price)}"
    return Scene([all_possible, real_types], " ".join(sentences), summary=summary)


def _what_a_type_does(name: str, outcome: TypeOutcome, gap: float) -> str:
    """Such as "Households: 40% early, 10% late, 50% lost, so 30 buy.", for one gap."""
    buyers = outcome.rate * gap * (outcome.early + outcome.late)
    early, late, lost = percent(outcome.early), percent(outcome.late), percent(outcome.lost)
    so_many_buy = counted(buyers, "buys", plural="buy")
    return f"{name.capitalize()}: {early} early, {late} late, {lost} lost, so {so_many_buy}."


def gap_controls(market: AnyMarket) -> list[Spec]:
    """Sliders for the gap, the price, and the customers' costs of holding and of waiting."""
    gap = knobs.length("gap", knobs.weeks(market), share=0.4)  # set 40% of the way along at first
    price = knobs.price(market, discount=0.48)  # 48% of the margin off: €6.60 in the course's shop
    return [gap, price, "h_c", "s"]


def choices_panel(market: AnyMarket = shop) -> Core:
    """Who buys early, late or never across one gap."""
    return Core(choices, market, gap_controls)


def _patiences(market: AnyMarket, price: float) -> list[float]:
    """Each type's patience at this price, the longest first."""
    return [float(patience(market, w, price)) for w, _ in market.customers]


def _mark_patiences(plot: Plot, patiences: list[float]) -> None:
    """Mark Δ1 and Δ2 on an axis of gap lengths, unless they are zero."""
    _, top = plot.y
    for name, weeks, colour in zip(("Δ₁", "Δ₂"), patiences, TYPE_COLOURS, strict=False):
        if weeks > 0:
            plot.upright(weeks, colour)
            plot.add(Label(weeks, top, f"{name} = {number(weeks, digits=3)}", colour, side="s"))


def gap_sales(market: AnyMarket, price: float, gap: float) -> Scene:
    """D(x): the units that one gap sells, against its length."""
    policy = Policy(price, gaps=[gap])  # this refuses a bad price or gap
    gap = policy.cycle  # the gap is the whole cycle
    patiences = _patiences(market, price)
    longest = max(gap, 1.5 * max(patiences))
    most_sold = float(sold_in_gap(market, price, longest))
    title = "Units sold to the customers of one gap"
    plot = Plot(title, GAP, "units", x=(0, longest), y=(0, 1.2 * most_sold))
    _mark_patiences(plot, patiences)

    _, right_edge = plot.x
    corners = np.sort([0, *patiences, right_edge])  # the curves are straight between these
    plot.legend = (key("everyone: D(x)", INK),)
    plot.add(Line(corners, sold_in_gap(market, price, corners), INK, width=3, pins=True))
    for i, (_, rate) in enumerate(market.customers[:2]):
        colour, dash = TYPE_LOOKS[i]
        plot.legend += (key(names_of_types(market)[i], colour, dash),)
        sold_to_this_type = rate * np.minimum(corners, patiences[i])
        plot.add(Line(corners, sold_to_this_type, colour, dash=dash))

    sold = float(sold_in_gap(market, price, gap))
    plot.dot(gap, sold, ACCENT)
    plot.grip(gap, sold, across="gap")
    plot.add(Label(gap, sold, number(sold), ACCENT, side="nw"))
    if most_sold == 0:
        plot.note(NO_PATIENCE)
    return Scene([plot], _what_a_gap_sells(market, price, gap, sold))


def _what_a_gap_sells(market: AnyMarket, price: float, gap: float, sold: float) -> str:
    """Sentences that split the units `sold` into early and late, and count the lost customers."""
    early = market.beta * sold
    late = (1 - market.beta) * sold
    lost = market.lam * gap - sold
    if lost < 1e-9 * sold:  # a rounding error
        lost = 0
    return (
        f"A gap of {counted(gap, 'week')} sells {counted(sold, 'unit')} at {price_text(price)}: "
        f"{number(early)} at its start and {number(late)} at its end. "
        f"It loses {counted(lost, 'customer')}."
    )


def gap_sales_panel(market: AnyMarket = shop) -> Core:
    """The sales of one gap against its length."""

    def controls(market: AnyMarket) -> list[Spec]:
        return [*gap_controls(market), "lam1", "lam2"]

    return Core(gap_sales, market, controls)


def long_gap(market: AnyMarket, price: float, continuous: float, gap: float) -> Scene:
    """Profit against the length of the last gap. A profitable shop gains nothing beyond Δ1.

    The shop is open for `continuous` weeks, and then closed for `gap` weeks. Δ1 is the longest gap
    that loses none of the customers who would pay most.
    """
    policy = Policy(price, continuous, gaps=[gap])
    if gap == 0:
        raise InvalidValue("gap must be greater than 0 in this picture.")
    profit = evaluate(market, policy).profit_rate

    patiences = _patiences(market, price)

    def curve_up_to(longest: float) -> tuple[Coordinates, Coordinates]:
        """Some gap lengths, and the profit at each."""
        lengths = np.sort([*np.linspace(0, longest, 160), gap, *patiences])
        lengths = lengths[lengths > 0]
        one_gap = [(lengths, 1)]  # a length and a count
        return lengths, profit_rate(market, price, continuous, runs=one_gap)

    _, longest = round_range(0, max(gap, 1.5 * max(patiences)))
    _, profits = curve_up_to(longest)
    shown_profits = _profit_range(profits, marked=profit)
    plot = Plot("Profit against gap length", GAP, PROFIT, x=(0, longest), y=shown_profits)

    _, right_edge = plot.x  # it may differ from `longest`, because a drag keeps the earlier axis
    lengths, profits = curve_up_to(right_edge)
    dead_from = _longest_patience(market, price)  # a gap's further weeks sell nothing
    bottom, top = plot.y
    plot.boxes(dead_from, right_edge, bottom, top, Paint(PALE))
    plot.level(0, dash="-")
    _mark_patiences(plot, patiences)
    plot.add(Line(lengths, profits, SHOP, width=2.5, pins=True))
    plot.dot(gap, profit, ACCENT)
    plot.grip(gap, profit, across="gap")
    dead_middle = (dead_from + right_edge) / 2
    plot.add(Label(dead_middle, bottom, "dead time", MUTED, side="n", backing=PALE))

    sentence = f"With a gap of {counted(gap, 'week')} the profit is {money(profit)} a week. "
    sentence += _dead_time_sentence(market, gap, dead_time=gap - dead_from)
    return Scene([plot, timing_plot(market, policy)], sentence)


def _profit_range(profits: Coordinates, marked: float) -> tuple[float, float]:
    """The ends of an axis that shows 0, the `marked` profit and the better half of `profits`."""
    low = min(0, marked, np.median(profits))  # the worst losses may run off the plot
    high = max(0, np.max(profits))
    return low, high + 0.15 * (high - low)


def _longest_patience(market: AnyMarket, price: float) -> float:
    """The longest gap that loses none of the customers who would pay most."""
    highest_w = max((w for w, rate in market.customers if rate > 0), default=0)
    return float(patience(market, highest_w, price))


def _dead_time_sentence(market: AnyMarket, gap: float, dead_time: float) -> str:
    """A sentence on `dead_time`: the weeks of the gap in which every customer is lost."""
    if market.lam == 0:
        return "There are no customers."
    if dead_time > 1e-9 * gap:  # more than a rounding error
        return f"For {counted(dead_time, 'week', digits=3)} of it, every customer is lost."
    return "Customers buy from every part of the gap."


def long_gap_panel(market: AnyMarket = shop) -> Core:
    """What a gap longer than Δ1 does to profit."""

    def controls(market: AnyMarket) -> list[Spec]:
        # Each slider of time ends at about `weeks`. `share` says how far along it is set at first.
        weeks = knobs.weeks(market)
        return [
            knobs.length("gap", weeks, share=0.7),
            knobs.price(market),
            knobs.length("continuous", weeks, share=0.2, may_be_zero=True),
            "A",
        ]

    return Core(long_gap, market, controls)
