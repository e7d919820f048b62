"""Policies with several gaps.

After a delivery, the shop is open for `continuous` weeks. Then come k gaps, in which it is closed.
It sells for an instant at each end of a gap, which is a selling day. The top type's patience Δ1
is the longest gap that loses none of them. Each week of a gap needs a discount of σ.

`plot.grip` adds a handle. Dragging it moves the slider that `across` or `up` names.
`per` is how far the handle moves for each unit of the slider.
A line with `pins=True` stays behind in grey when the reader pins the picture.
A plot's time axis is at least `least` weeks long. A `Scene` has one or two columns of plots, and
its `split` is the left column's share of the width.
Among a panel's controls, a name such as "beta" stands for a slider of that parameter of the market.
"""

from collections.abc import Callable

import numpy as np

from ...drawing.scene import Coordinates, Line, Plot, Scene, key
from ...drawing.style import ACCENT, INK, MUTED, SHOP
from ...model.choice import patience
from ...model.display import counted, money, number, percent
from ...model.market import AnyMarket, Market
from ...model.parameters import PARAMETERS, Parameter
from ...model.path import path_of
from ...model.policy import MOST_LISTED, Policy, equal_gaps
from ...model.profit import Outcome, Totals, earnings, evaluate, totals
from ...presets import MOUNTAIN, shop
from ...widgets.controls import Knob, Spec
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import NO_PATIENCE
from ..shared.bars import money_plot
from ..shared.buyers import timing_plot
from ..shared.handles import (
    ROOM_TO_DRAG,
    grip_equal_gaps,
    grip_price,
    grip_schedule,
    numbers_with_handles,
)
from ..shared.inventory import MOST_DRAWN, stock_plot
from ..shared.prices import price_plot
from ..shared.results import optimum

STOCKPILERS = shop.replace(h_f=0.25, beta=0.8)  # holding is cheap enough for a long cycle
SALE_DAYS = Parameter("k", symbol="k", meaning="selling days", unit="", positive=True)
GAPS = Parameter("k", symbol="k", meaning="number of gaps", unit="", largest=MOST_LISTED)
SPLIT = Parameter(
    "split", symbol="", meaning="first gap's share", unit="", largest=1, is_share=True
)


def sandbox(market: AnyMarket, policy: Policy) -> Scene:
    """A policy of your own: where its money goes, and how far it is from the best."""
    scene = _against_the_best(market, policy)
    if policy.k > MOST_DRAWN:  # the prices of so many selling days cannot be told apart
        return scene
    weeks_shown = ROOM_TO_DRAG * policy.cycle
    price_over_time = path_of(policy)
    prices = price_plot(market, price_over_time, least=weeks_shown)
    grip_price(prices, policy)
    left_column, right_column = scene.stacks
    return Scene([left_column, (*right_column, prices)], scene.sentence, height=1.45)


def _against_the_best(market: AnyMarket, policy: Policy) -> Scene:
    """A policy's inventory, who buys when, and its profit beside the best."""
    outcome = evaluate(market, policy)
    best_profit = optimum(market).profit_rate
    weeks_shown = ROOM_TO_DRAG * policy.cycle
    inventory = stock_plot(market, policy, least=weeks_shown)
    who_buys_when = timing_plot(market, policy, least=weeks_shown)
    money_bars = money_plot(market, policy, rivals={"best profit": best_profit})
    sentence = (
        f"{earnings(outcome.profit_rate, policy, market)} {_comparison(outcome, best_profit)}"
    )
    left_column = inventory, who_buys_when
    return Scene([left_column, money_bars], sentence, split=0.56, height=1.1)


def _comparison(outcome: Outcome, best_profit: float) -> str:
    """A sentence on how far a policy is from the best."""
    shortfall = best_profit - outcome.profit_rate
    if shortfall <= 1e-9 * outcome.revenue:  # a rounding error
        return "That is the best possible."
    if shortfall < 0.001 * best_profit:
        return "That is within 0.1% of the best."
    if best_profit == 0:
        return "Staying closed is best."
    if outcome.profit_rate > 0:
        share = percent(shortfall / best_profit)
        return f"That is {money(shortfall)}, or {share}, less than the best."
    return f"That is {money(shortfall)} less than the best."


def sandbox_panel(market: AnyMarket = shop) -> Core:
    """Try to match the best: an open period, then any extra gaps, then k gaps of one length."""

    def controls(market: AnyMarket) -> list[Spec]:
        # A length's slider ends at about `typical_weeks`. At first it is `share` of the way along.
        typical_weeks = knobs.weeks(market)
        gap = knobs.length("gap", typical_weeks, share=0.2, may_be_zero=True)
        return [
            knobs.price(market),
            knobs.length("continuous", typical_weeks, share=0.3, may_be_zero=True),
            gap,
            Knob(GAPS, value=1, low=0, high=8, step=1),
            Knob(knobs.numbered_gap(1, "extra gap"), value=0, low=0, high=gap.high),
            Knob(knobs.numbered_gap(2, "extra gap"), value=0, low=0, high=gap.high),
        ]

    def describe(
        market: AnyMarket,
        price: float,
        continuous: float,
        gap: float,
        k: float,
        gap1: float,
        gap2: float,
    ) -> Scene:
        """The `sandbox` of the policy that the sliders give, with a handle on each gap."""
        count = GAPS.check_count(k)
        gaps = [gap1, gap2] + [gap] * count
        scene = sandbox(market, Policy(price, continuous, gaps))
        inventory = scene.plots[0]
        grip_schedule(inventory, continuous, {"gap1": gap1, "gap2": gap2})
        grip_equal_gaps(inventory, start=continuous + gap1 + gap2, length=gap, count=count)
        return scene

    needs_a_search = not isinstance(market, Market)  # only a two-type `Market` has formulas
    return Core(describe, market, controls, slow=needs_a_search)


def sale_days(market: AnyMarket, k: int, cycle: float) -> Scene:
    """A cycle cut into `k` equal gaps, at the highest price that serves all of the top type."""
    k = SALE_DAYS.check_count(k)
    gap = PARAMETERS["cycle"].check(cycle) / k
    highest_w, _ = market.customers[0]
    price = max(highest_w - market.sigma * gap, 0)
    scene = _against_the_best(market, Policy(price, gaps=equal_gaps(gap, k)))
    inventory = scene.plots[0]
    for gap_number in numbers_with_handles(k):
        # The handle is at the end of this gap. Dragging it stretches the whole cycle.
        share_of_cycle = gap_number / k
        inventory.grip(gap_number * gap, 0, across="cycle", per=share_of_cycle)
    return scene


def sale_days_controls(market: AnyMarket) -> list[Spec]:
    days = Knob(SALE_DAYS, value=2, low=1, high=8, step=1)
    return [days, knobs.length("cycle", knobs.weeks(market), share=0.5), "h_f"]


def sale_days_panel(market: AnyMarket = MOUNTAIN) -> Core:
    """One delivery, and several days on which to sell it."""
    needs_a_search = not isinstance(market, Market)  # only a two-type `Market` has formulas
    return Core(sale_days, market, sale_days_controls, slow=needs_a_search)


def two_gaps(market: AnyMarket, price: float, split: float) -> Scene:
    """Lemmas 5 and 12: cut a stretch of length Δ1 into two gaps, before a last gap of Δ1.

    Δ1 is the longest gap that loses none of the customers who would pay most.
    `split` is the first gap's share of the stretch.
    """
    split = SPLIT.check(split)
    price = PARAMETERS["price"].check(price)
    highest_w, _ = market.customers[0]
    stretch = float(patience(market, highest_w, price))
    title, across = "Profit against the cut", "first gap's share of the period"
    if stretch == 0:
        empty = Plot(title, across, "€ a week", x=(0, 1), y=(0, 1)).note(NO_PATIENCE)
        return Scene([empty], "The price must be below w1 for a gap to sell anything.")

    def gaps(share: Coordinates) -> list[Coordinates]:
        return [share * stretch, (1 - share) * stretch, stretch]

    def one_cycle(share: Coordinates) -> Totals:
        runs = [(gap, 1) for gap in gaps(share)]  # each is a length and a count
        return totals(market, price, continuous=0, runs=runs)

    def profit(share: Coordinates) -> Coordinates:
        return one_cycle(share).profit_rate(market, price)

    def holding_cost(share: Coordinates) -> Coordinates:
        unit_weeks_held = one_cycle(share).shelf_time
        return market.h_f * unit_weeks_held

    profits = _plot_against_split(profit, split, title, xlabel="", ylabel="€ a week", colour=INK)
    costs = _plot_against_split(
        holding_cost, split, title="Holding cost", xlabel=across, ylabel="€ a cycle", colour=SHOP
    )
    profits.legend = (
        key("your cut", ACCENT, dash="none", marker="o"),
        key("swapped", MUTED, dash="none", marker="D"),
    )

    swapped = 1 - split  # the same two gaps, in the other order
    merged = 0.0  # the first gap has no length, so the two are one
    sold = float(one_cycle(split).units)
    sold_if_merged = float(one_cycle(merged).units)
    sentence = (
        f"This cut sells {counted(sold, 'unit')} and earns {money(profit(split))} a week. "
        f"Swapped, it sells the same and earns {money(profit(swapped))}. "
        f"Merged, it sells {number(sold_if_merged)} and earns {money(profit(merged))}."
    )
    holding_exceeds_margin = market.h_f * stretch > price - market.c
    if sold > 0 and holding_exceeds_margin:
        sentence += (
            " Some sales here do not cover their holding cost, so selling less can earn more."
        )
    inventory = stock_plot(market, Policy(price, gaps=gaps(split)))
    return Scene([inventory, (profits, costs)], sentence, height=1.15)


def _plot_against_split(
    amount: Callable[[Coordinates], Coordinates],
    split: float,
    title: str,
    xlabel: str,
    ylabel: str,
    colour: str,
) -> Plot:
    """A plot of `amount(share)`, where `share` is the first gap's share of two gaps' total length.

    A dot marks the share `split`. A diamond marks the same two gaps in the other order.
    """
    shares = np.linspace(0, 1, 121)
    amounts = amount(shares)
    plot = Plot(title, xlabel, ylabel, x=(0, 1), y=(amounts.min(), amounts.max()))
    plot.add(Line(shares, amounts, colour, width=2.5, pins=True))
    plot.dot(1 - split, amount(1 - split), MUTED, marker="D")
    plot.dot(split, amount(split), ACCENT)
    plot.grip(split, amount(split), across="split")
    return plot


def two_gaps_panel(market: AnyMarket = STOCKPILERS, price: float | None = None) -> Core:
    """Order two gaps, or merge them. Unless `price` is given, it starts where both types buy."""

    def controls(market: AnyMarket) -> list[Spec]:
        if price is None:
            price_knob = knobs.price(market, discount=0.48)  # starts with 48% of the margin off
        else:
            price_knob = knobs.money(market, "price", price)
        return [Knob(SPLIT, value=0.7, low=0, high=1, step=0.01), price_knob, "beta"]

    return Core(two_gaps, market, controls)
