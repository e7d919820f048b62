"""The game for one player, who has sliders and tries to beat the textbook.

The textbook is the best policy that never closes. A `Knob` is a slider, and a grip is a handle in a
plot that moves a slider.
"""

from ...drawing.scene import Scene
from ...model.market import Market
from ...model.path import path_of
from ...model.profit import earnings
from ...widgets.controls import Knob, Spec
from ..shared import knobs
from ..shared.bars import money_plot
from ..shared.buyers import timing_plot
from ..shared.handles import ROOM_TO_DRAG, grip_price
from ..shared.inventory import stock_plot
from ..shared.prices import price_plot
from ..shared.results import profit
from .controls import ANSWER, CLOSED, OPEN, PRICE, policy_of
from .rounds import round_of
from .words import are_level, revealed_answers, score


def own_plan(market: Market, price: float, continuous: float, gap: float, reveal: bool) -> Scene:
    """What the player's plan earns, beside the textbook's profit.

    Args:
        market: the shop.
        price: the player's price.
        continuous: the weeks open.
        gap: the weeks closed.
        reveal: whether to give away the best plans.
    """
    played = round_of(market, 2)  # in round 2 the shop may close
    policy = policy_of(price, continuous, gap)
    own_profit = profit(market, policy)
    textbook_profit = profit(market, played.textbook)

    sentence = f"{earnings(own_profit)} {_verdict(market, own_profit, textbook_profit)}"
    rivals = {"the textbook": textbook_profit}
    if reveal:
        rivals["the best"] = profit(market, played.best)
        sentence += revealed_answers(played, reveal=2)  # both the textbook's plan and the best one

    time_axis_end = ROOM_TO_DRAG * policy.cycle
    inventory = stock_plot(market, policy, least=time_axis_end)
    inventory.grip(x=continuous, y=0, across="continuous")
    # The gap starts at closing time, so this handle sets it to x − continuous.
    inventory.grip(x=policy.cycle, y=0, across="gap", origin=continuous)
    prices = price_plot(market, path_of(policy), least=time_axis_end)
    grip_price(prices, policy)
    left_column = (inventory, timing_plot(market, policy, least=time_axis_end))
    right_column = (money_plot(market, policy, rivals), prices)
    return Scene([left_column, right_column], sentence, height=1.45)


def _verdict(market: Market, own_profit: float, textbook_profit: float) -> str:
    """A sentence that compares the player's profit with the textbook's."""
    if are_level(market, own_profit, textbook_profit):
        return "You earn the same as the textbook's shop."
    difference = score(market, abs(own_profit - textbook_profit))
    side = "ahead of" if own_profit > textbook_profit else "behind"
    return f"You are {difference} {side} the textbook."


def own_controls(market: Market) -> list[Spec]:
    """Sliders that start at a high price, with the shop always open."""
    high_price = 0.8 * market.w1  # w1 is the most that any customer would pay
    first_price = float(f"{high_price:.2g}")  # rounded to two significant digits
    # The course's usual sliders give the values and the ranges. The game has its own labels.
    price = knobs.money(market, "price", first_price)
    slider_length = 0.7 * knobs.weeks(market)
    weeks = knobs.length("continuous", slider_length, share=0.25)  # starts a quarter of the way up
    return [
        Knob(PRICE, price.value, low=price.low, high=price.high),
        Knob(OPEN, weeks.value, low=weeks.low, high=weeks.high),
        Knob(CLOSED, value=0, low=0, high=weeks.high),
        ANSWER,  # a menu that shows or hides the best plans
    ]
