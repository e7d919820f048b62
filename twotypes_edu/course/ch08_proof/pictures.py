"""The moves of the proof, applied to a policy of the reader's own.

A move is a change to a policy, such as sorting its gaps (the periods in which the shop is closed).
The trade gives up open time for a discount, while the cycle's length and its sales stay the same.
The shelf life is the time after which holding a unit has used up its margin.

A figure is a function that returns a `Scene`: some plots and a sentence. Its `*_panel` function
adds controls. A `Knob` is a slider, and a grip is a handle in a plot that moves a slider.
"""

import numpy as np

from ... import presets
from ...drawing.scene import Label, Line, Plot, Scene, key, round_range
from ...drawing.style import ACCENT, GREY, MUTED, SHOP, Paint
from ...model.display import money
from ...model.market import AnyMarket, require_market
from ...model.parameters import PARAMETERS, InvalidValue, Parameter
from ...model.plan import shown_price
from ...model.policy import Policy, require_policy
from ...model.profit import Outcome, evaluate
from ...widgets.controls import Knob, Menu, Spec, Specs
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import PROFIT
from ..shared.bars import bars
from ..shared.handles import grip_schedule
from ..shared.inventory import stock_plot
from . import moves as lemmas
from .starting import MOST_GAPS, starting_policy

NO_MOVE = "none yet"
MOVES = {
    NO_MOVE: lambda market, policy: policy,
    "sort": lemmas.sort,
    "trim": lemmas.trim,
    "cancel": lemmas.cancel,
    "stretch": lemmas.stretch,
    "reopen": lemmas.reopen,
}
TRADED = Parameter(
    "traded", symbol="", meaning="share of the trade", unit="", largest=1, is_share=True
)
TRADE_SHARES = np.linspace(0, 1, 25)  # the points of the trade's curve
ROOMY = presets.shop.replace(A=20, h_f=0.5)  # most policies make a profit here
ROOMY_FOR_MOVES = Policy(price=8, continuous=1, gaps=[7, 3, 0.5])
ROOMY_FOR_TRADE = Policy(price=8.4, continuous=1, gaps=[1, 1])
FEWEST_GAP_SLIDERS = 3


def moves(market: AnyMarket, policy: Policy, move: str = "sort") -> Scene:
    """A policy before and after one `move`: sort, trim, cancel, stretch or reopen."""
    if move not in MOVES:
        raise InvalidValue(f"move must be one of {', '.join(MOVES)}, not {move!r}.")
    before = evaluate(market, policy).profit_rate
    moved = MOVES[move](market, policy)
    after = evaluate(market, moved).profit_rate

    verdict = f"After the move it earns {money(after)}."
    if move == NO_MOVE:
        verdict = "Choose a move."
    elif moved == policy:
        verdict = "This move finds nothing to change."
    elif before <= 0:
        verdict += " The proof promises nothing for a policy that makes no profit."
    elif move == "reopen" and market.beta > 0.5:
        verdict += " The proof uses this move only when β ≤ ½."
    sentence = f"Your policy earns {money(before)} a week. {verdict}"

    stocks = _stock_plots(market, policy, moved, second_title="After the move")
    profits = [before] if move == NO_MOVE else [before, after]
    return Scene([stocks, _profit_bars(profits)], sentence, split=0.62, height=1.1)


def _profit_bars(profits: list[float]) -> Plot:
    """A bar for the profit before a move, and one for the profit after it, if that is given."""
    low = min(0, *profits)
    high = max(0, *profits)
    room_for_numbers = 0.4 * (high - low)
    plot = Plot.of_rows(
        "Profit", PROFIT, x=(low, high + room_for_numbers), rows=["before", "after"]
    )
    paints = [Paint(GREY, hatch="//"), Paint(SHOP)]
    texts = [money(profit) for profit in profits]
    bars(plot, profits, paints[: len(profits)], texts)
    return plot


def moves_panel(market: AnyMarket = ROOMY, policy: Policy | None = None) -> Core:
    """Apply one of the proof's moves to a policy of your own, which starts as `policy`.

    In a market of your own, the default `policy` is the best policy with some faults added.
    """
    if policy is None and market == ROOMY:
        policy = ROOMY_FOR_MOVES

    def describe(
        market: AnyMarket, move: str, price: float, continuous: float, **gaps: float
    ) -> Scene:
        """The scene for the controls' values. `gaps` has the sliders gap1, gap2 and so on."""
        scene = moves(market, Policy(price, continuous, list(gaps.values())), move)
        own_stock_plot = scene.plots[0]
        grip_schedule(own_stock_plot, continuous, gaps)  # adds handles that move these sliders
        return scene

    options = {name: name for name in MOVES}
    menu = Menu("move", label="move", options=options, value=NO_MOVE)
    return Core(describe, market, _controls(market, policy, first=menu))


def trade(market: AnyMarket, policy: Policy, traded: float = 0.5) -> Scene:
    """Lemma E: profit as open time is traded for a discount. The lemma needs β ≥ ½.

    `traded` is the share of the trade that is made, from none of it (0) to all of it (1).
    """
    own_profit = evaluate(market, policy).profit_rate
    whole_trade = lemmas.Trade(market, policy)  # it runs from `at(0)` to `at(most)`
    can_trade = whole_trade.most != 0

    def outcome_at(share: float) -> Outcome:
        return evaluate(market, whole_trade.at(share * whole_trade.most))

    path = [outcome_at(share) for share in TRADE_SHARES.tolist()]
    chosen = outcome_at(TRADED.check(traded))

    plot = _trade_plot(path, own_profit, traded, chosen.profit_rate)
    if can_trade:
        _label_the_ends(plot, first=path[0], last=path[-1])
    stocks = _stock_plots(market, policy, chosen.policy, second_title="After the trade")

    sentence = (
        f"Your policy earns {money(own_profit)} a week. "
        f"Traded, at the price {shown_price(chosen.policy, market)}, "
        f"it earns {money(chosen.profit_rate)}. "
        f"The two ends earn {money(path[0].profit_rate)} and {money(path[-1].profit_rate)}."
    )
    if not can_trade:
        sentence += " This policy leaves nothing to trade, so the two ends are the same."
    elif _sales_differ([*path, chosen]):
        sentence += " The units sold change here, as a new type buys or a late sale is cancelled."
    if market.beta < 0.5:
        sentence += " The proof needs β ≥ ½ for this trade. Below that, a mix can beat both ends."
    return Scene([stocks, plot], sentence, split=0.5, height=1.1)


def _trade_plot(
    path: list[Outcome], own_profit: float, traded: float, traded_profit: float
) -> Plot:
    """The profit along the trade.

    Args:
        path: the outcome at each of `TRADE_SHARES`.
        own_profit: what the reader's own policy earns.
        traded: the share of the trade that the reader has chosen.
        traded_profit: what the policy at that share earns.
    """
    profits = [outcome.profit_rate for outcome in path]
    low = min(own_profit, traded_profit, *profits)
    high = max(own_profit, traded_profit, *profits)
    profit_range = (low, high + 0.1 * (high - low))
    plot = Plot("Profit along the trade", TRADED.meaning, PROFIT, x=(0, 1), y=profit_range)
    plot.legend = (
        key("your policy", MUTED, dash="--"),
        key("traded", ACCENT, dash="none", marker="o"),
    )
    plot.level(own_profit, dash="--")
    plot.add(Line(TRADE_SHARES, profits, SHOP, width=2.5, pins=True))
    plot.dot(traded, traded_profit, ACCENT)
    plot.grip(traded, traded_profit, across="traded")  # a handle that moves the slider "traded"
    return plot


def _label_the_ends(plot: Plot, first: Outcome, last: Outcome) -> None:
    """Say what the policies at the `first` and the `last` point of the trade do."""
    plot.add(Label(0, first.profit_rate, "no discount", SHOP, side="ne", backing=""))
    if not last.policy.continuous:
        plot.add(Label(1, last.profit_rate, "never open", SHOP, side="nw", backing=""))


def _sales_differ(outcomes: list[Outcome]) -> bool:
    """Whether the units sold in a cycle differ by more than rounding."""
    sold = [outcome.order_size for outcome in outcomes]
    return max(sold) - min(sold) > 1e-9 * max(sold)


def trade_panel(market: AnyMarket = ROOMY, policy: Policy | None = None) -> Core:
    """Trade the open time of a policy against its price. The policy starts as `policy`.

    In a market of your own, the default `policy` is the best policy with some faults added.
    """
    if policy is None and market == ROOMY:
        policy = ROOMY_FOR_TRADE

    def describe(
        market: AnyMarket, traded: float, price: float, continuous: float, **gaps: float
    ) -> Scene:
        """The scene for the controls' values. `gaps` has the sliders gap1, gap2 and so on."""
        scene = trade(market, Policy(price, continuous, list(gaps.values())), traded)
        own_stock_plot = scene.plots[0]
        grip_schedule(own_stock_plot, continuous, gaps)  # adds handles that move these sliders
        return scene

    share = Knob(TRADED, value=0.5, low=0, high=1, step=0.02)
    return Core(describe, market, _controls(market, policy, first=share))


def _stock_plots(
    market: AnyMarket, before: Policy, after: Policy, second_title: str
) -> tuple[Plot, Plot]:
    """The stock under two policies on the same scales, with the shelf life marked."""
    time_axis_end = max(before.cycle, after.cycle)
    before_plot = stock_plot(market, before, title="Your policy", least=time_axis_end)
    after_plot = stock_plot(market, after, title=second_title, least=time_axis_end)
    taller_range = max(before_plot.y, after_plot.y)  # each is (0, top)
    before_plot.y = after_plot.y = taller_range

    _, top = taller_range
    for plot, policy in [(before_plot, before), (after_plot, after)]:
        life = lemmas.shelf_life(market, policy)
        if life < time_axis_end:
            plot.upright(life)
            plot.add(Label(life, top, "shelf life", MUTED, side="se"))
    return before_plot, after_plot


def _controls(market: AnyMarket, policy: Policy | None, first: Knob | Menu) -> Specs:
    """Build the function that gives a panel's controls: `first`, the policy's sliders and β.

    Args:
        market: the market in which the panel starts.
        policy: the policy at which the sliders start, or None for one that suits the market.
        first: the panel's own control, which stands before the sliders.
    """
    require_market(market)
    if policy is None:
        policy = starting_policy(market)
    require_policy(policy)
    if policy.k > MOST_GAPS:
        raise InvalidValue(f"policy may have at most {MOST_GAPS} gaps here, not {policy.k}.")

    lengths = _length_sliders(policy)

    def controls(market: AnyMarket) -> list[Spec]:
        price = knobs.money(market, name="price", value=policy.price)
        return [first, price, *lengths, "beta"]

    return controls


def _length_sliders(policy: Policy) -> list[Knob]:
    """A slider for the open period, and sliders called gap1, gap2 and so on for the gaps."""
    gaps = list(policy.gaps)
    while len(gaps) < FEWEST_GAP_SLIDERS:
        gaps.append(0.0)
    _, longest = round_range(0, 1.5 * max(policy.continuous, *gaps))
    sliders = [Knob(PARAMETERS["continuous"], policy.continuous, low=0, high=longest)]
    for position, gap in enumerate(gaps, start=1):
        parameter = knobs.numbered_gap(position, meaning="gap")
        sliders.append(Knob(parameter, value=gap, low=0, high=longest))
    return sliders
