"""Figures and panels that no notebook shows.

A figure is a function that returns a `Scene`: some plots and a sentence. Its `*_panel` function
adds controls. A control is a `Knob` (a slider), a menu, or the name of a market's parameter. A grip
is a handle in a plot that moves a slider.

After a delivery the shop is open for `continuous` weeks, and then closed for k gaps.
V1 to V12 are the families: the shapes of policy. A peak is the best policy of one family.
"""

from ...drawing.ranges import axis_range, usual_range
from ...drawing.regions import shade
from ...drawing.scene import Coordinates, Plot, Range, Scene, key
from ...drawing.style import ACCENT
from ...model.display import counted, money, number, price_in_full
from ...model.market import AnyMarket, Market, require_two_types
from ...model.parameters import PARAMETERS, market_parameter
from ...model.plan import plan_of
from ...model.policy import Policy
from ...model.profit import evaluate, profit_rate
from ...optimize.families import ONE_GAP, tag
from ...optimize.multi_gap import v9_at_best_k
from ...optimize.slices import profit_at_best_price
from ...optimize.solver import Candidate, candidate, solve, symbols
from ...optimize.switches import Switch
from ...presets import TABLE1, shop
from ...widgets.controls import Knob, Spec, fixed_controls
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import CLOSED_NOTE, GAP, why_closed
from ..shared.buyers import timing_plot
from ..shared.inventory import stock_plot
from ..shared.landscapes import mark_peaks, peaks, price_and_gap, ridges, steps
from ..shared.words import brief_result
from .gap_curves import gap_curves
from .sweep_plots import SweepPlots

DELIVERY_DAY_FAMILIES = (1, 2, 3)


def policy(market: AnyMarket, policy: Policy) -> Scene:
    """Any policy's stock, and who buys when."""
    sentence = str(evaluate(market, policy))
    return Scene([stock_plot(market, policy), timing_plot(market, policy)], sentence)


def delivery_day(market: Market, price: float, cycle: float) -> Scene:
    """Profit over price and cycle length for a shop that sells only on delivery day."""
    chosen = Policy(price, gaps=[PARAMETERS["cycle"].check(cycle)])
    about_chosen = _sentence_on_the_profit(market, chosen)
    title = "Profit from selling only on delivery day"
    plot = price_and_gap(market, title, "cycle length T (weeks)", longest=cycle, price=price)
    plot.legend += (key("your setting", ACCENT, dash="none", marker="o"),)

    def profit_at(prices: Coordinates, cycles: Coordinates) -> Coordinates:
        """The profit a week, with one gap that fills the whole cycle."""
        one_gap = [(cycles, 1)]  # (length, count)
        return profit_rate(market, prices, continuous=0, runs=one_gap)

    # The grid is evenly spaced, with extra lines through each profitable peak.
    # It could otherwise miss a narrow peak.
    found = peaks(market, DELIVERY_DAY_FAMILIES)
    profitable = [peak.policy for peak in found if peak.profit_rate > 0]
    columns, rows = 150, 110
    prices = steps(plot.x, columns, *(policy.price for policy in profitable))
    cycles = steps(plot.y, rows, *(policy.cycle for policy in profitable))
    profits = profit_at(prices, cycles.reshape(-1, 1))  # a row for each cycle

    # `shade` and `mark_peaks` draw on the plot, and return a sentence on what they have drawn.
    about_shades = shade(plot, prices, cycles, profits)
    ridges(market, plot)  # draws the longest gap that loses nobody, for each type
    about_peak = mark_peaks(plot, found, height=profit_at)
    plot.dot(price, cycle, ACCENT)
    plot.grip(price, cycle, across="price", up="cycle")
    return Scene([plot], _joined([about_chosen, about_peak, about_shades]))


def _sentence_on_the_profit(market: Market, policy: Policy) -> str:
    """A sentence on what a `policy` with one gap and no open period earns."""
    profit = evaluate(market, policy).profit_rate
    plan = plan_of(policy, market)  # the policy with its numbers rounded for printing
    price = price_in_full(plan.price)
    cycle = counted(float(plan.cycle), "week", digits=15)  # with no further rounding
    return f"At {price} every {cycle} the profit is {money(profit)} a week."


def _joined(sentences: list[str]) -> str:
    """The sentences that are not empty, as one text."""
    return " ".join(sentence for sentence in sentences if sentence)


def delivery_day_panel(market: Market = shop) -> Core:
    """Profit over price and cycle length when the shop sells only on delivery day."""

    def controls(market: Market) -> list[Spec]:
        cycle = knobs.length("cycle", knobs.weeks(market), share=0.4)  # starts 40% of the way up
        return [knobs.price(market), cycle, "A", "w2", "lam2", "s"]

    return Core(delivery_day, market, controls)


def surface(market: Market) -> Scene:
    """Profit over open period and gap length, at the best price that serves all of type 1."""
    found = peaks(market, ONE_GAP)
    # The axes must hold the profitable peaks, or all the peaks if none is profitable.
    in_view = [peak.policy for peak in found if peak.profit_rate > 0]
    if not in_view:
        in_view = [peak.policy for peak in found]
    peak_open_periods = [policy.continuous for policy in in_view]
    peak_gaps = [sum(policy.gaps) for policy in in_view]
    plot = _schedule_axes(max(peak_open_periods, default=0), max(peak_gaps, default=0))

    def profit_at(open_periods: Coordinates, gaps: Coordinates) -> Coordinates:
        return profit_at_best_price(market, open_periods, gaps)

    def point_of(policy: Policy) -> tuple[float, float]:
        return policy.continuous, sum(policy.gaps)

    # The grid is evenly spaced, with extra lines through the peaks and along the profit's ridge.
    # The ridge is at the longest gap that loses nobody of type 1 at the price w2.
    ridge = (market.w1 - market.w2) / market.sigma
    columns, rows = 70, 90
    open_periods = steps(plot.x, columns, *peak_open_periods)
    gaps = steps(plot.y, rows, ridge, *peak_gaps)
    profits = profit_at(open_periods, gaps.reshape(-1, 1))  # a row for each gap

    # `shade` and `mark_peaks` draw on the plot, and return a sentence on what they have drawn.
    about_shades = shade(plot, open_periods, gaps, profits)
    about_peak = mark_peaks(plot, found, height=profit_at, locate=point_of)
    return Scene([plot], _joined([about_peak, about_shades]))


def _schedule_axes(open_period: float, gap: float) -> Plot:
    """Empty axes that reach past this `open_period` and this `gap`, both in weeks.

    Each axis also reaches a quarter of the other length, so that a length of 0 gets an axis too.
    """
    open_range = (0, 1.1 * max(open_period, gap / 4))
    gap_range = (0, 1.15 * max(gap, open_period / 4))
    title = "Profit with one gap, at the best price that serves all restaurants"
    return Plot(title, "open period T_I (weeks)", GAP, x=open_range, y=gap_range)


def surface_panel(market: Market = shop) -> Core:
    """Profit over open period and gap length."""
    return Core(surface, market, fixed_controls("h_f", "h_c", "s", "A", "w1", "lam2"))


def gap_count(market: Market, k: int) -> Scene:
    """V9 and family 12 against the number of gaps, and V9's stock with `k` gaps."""
    k = PARAMETERS["k"].check_count(k)
    chosen = candidate(market, number=9, k=k)
    curves = gap_curves(market, k, chosen.profit_rate)
    no_policy = "No V9 policy has this many gaps."
    stock = stock_plot(market, chosen.policy, title="Inventory under V9", closed_note=no_policy)
    sentence = _joined([_v9_with_k_gaps(chosen, k), _v9_at_its_best(market), _winner(market)])
    return Scene([curves, stock], sentence, summary=f"β = {number(market.beta, digits=3)}")


def _v9_with_k_gaps(chosen: Candidate, k: int) -> str:
    """A sentence on `chosen`, which is V9 with `k` gaps."""
    if chosen.profit_rate is None:
        return f"V9 with k = {k} does not exist: {chosen.reason}."
    verb = "earns" if chosen.profit_rate >= 0 else "loses"
    result = f"{verb} {money(abs(chosen.profit_rate))} a week"
    if k == 1:
        return f"V9 with k = 1 is V7, and {result}."
    return f"V9 with k = {k} {result}."


def _v9_at_its_best(market: Market) -> str:
    """A sentence on the best that V9 can do with any number of gaps. "It" stands for V9."""
    best = v9_at_best_k(symbols(market))  # `symbols` is the market as the formulas take it
    if best.reason:  # why there is no such policy
        return "It exists for no k."
    if best.profit_rate <= 0:
        return "It makes no profit with any k."
    earned = money(float(best.profit_rate))
    if best.k > 1:
        return f"Among V9 policies, k = {best.k:.0f} earns the most: {earned}."
    # With no k given, `candidate` tries only k ≥ 2.
    exists_with_several_gaps = candidate(market, number=9).feasible
    if exists_with_several_gaps:
        return f"With several gaps it earns less than V7, which has one gap and earns {earned}."
    return f"It does not exist with several gaps. V7, which has one gap, earns {earned}."


def _winner(market: Market) -> str:
    """A sentence on the best of all the families."""
    best = solve(market)
    if best.policy is None:
        return CLOSED_NOTE
    return f"The best of all families is {brief_result(best)}."


def gap_count_panel(market: Market = TABLE1) -> Core:
    """Profit against the number of gaps."""
    gaps = Knob(PARAMETERS["k"], value=3, low=1, high=10, step=1)
    return Core(gap_count, market, fixed_controls(gaps, "beta", "lam2"))


def sweep(
    market: Market, parameter: str = "A", paper_only: bool = False, span: Range | None = None
) -> Scene:
    """The best price, cycle, profit and customer surplus against one `parameter`.

    `span` is the parameter's least and greatest value. With `paper_only`, the best is chosen among
    the paper's nine families alone.
    """
    require_two_types(market)
    symbol = market_parameter(parameter).symbol
    span = axis_range(market, parameter, span)
    best = solve(market, paper_only)

    plots = SweepPlots(market, parameter, span, paper_only)
    price = plots.price()
    profit = plots.profit()
    cycle = plots.cycle()
    surplus = plots.surplus()
    if best.policy is None and not plots.has_a_profit():
        for plot in (price, profit, cycle, surplus):
            plot.note(why_closed(paper_only))
    price.add(*plots.family_labels())
    own_value = getattr(market, parameter)
    profit.grip(x=own_value, y=best.profit_rate, across=parameter)  # drags the parameter's slider

    here = f"{symbol} = {number(own_value)}"
    which = "the best of the paper's nine" if paper_only else "the best"
    switches = _switches_in_words(plots.found.switches)
    sentence = f"At {here} {which} is {brief_result(best)}. Switches in this range: {switches}."
    return Scene(
        [(price, profit), (cycle, surplus)], sentence, height=1.15, summary=brief_result(best)
    )


def _switches_in_words(switches: tuple[Switch, ...]) -> str:
    """The changes of the best family, in words."""
    if not switches:
        return "none"
    texts = []
    for switch in switches:
        texts.append(f"{tag(switch.before)} to {tag(switch.after)} at {number(switch.value)}")
    return "; ".join(texts)


def sweep_panel(market: Market = shop, parameter: str = "A") -> Core:
    """Price, cycle, profit and surplus against one `parameter`."""

    def describe(market: Market, start: Market, parameter: str, paper_only: bool) -> Scene:
        # `start` is the market before any slider moved. The range comes from it,
        # so the axis holds still as the sliders move.
        span = usual_range(start, parameter)
        return sweep(market, parameter, paper_only, span)

    sliders = knobs.every_parameter(parameter)
    x_axis_menu = knobs.parameter("parameter", label="across", value=parameter)
    paper_only_menu = knobs.families()
    controls = fixed_controls(*sliders, x_axis_menu, paper_only_menu)
    return Core(describe, market, controls, anchored=True)  # `anchored` passes `start` to describe
