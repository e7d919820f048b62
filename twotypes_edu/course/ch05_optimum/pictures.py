"""What closing is worth, and who gains from it.

A family is one kind of policy. The EOQ (economic order quantity) cost is the least that an
always-open shop pays a week for ordering and holding. A delivery costs A, and holding a unit for
a week costs h_f. `welfare` gives the shop's profit, and then each type's consumer surplus.
"""

import math

from ...drawing.scene import Scene
from ...drawing.style import ACCENT, GREY, SHOP, TYPE_COLOURS, Paint, tint
from ...model.display import money, percent
from ...model.market import Market
from ...model.parameters import Parameter
from ...model.profit import demand
from ...optimize.solver import best_of, solve
from ...optimize.welfare import welfare
from ...presets import shop
from ...widgets.controls import Knob, fixed_controls
from ...widgets.core import Core
from ..shared.axes import CLOSED_NOTE, MONEY, why_closed
from ..shared.bars import bar_plot
from ..shared.words import brief_result, family, names_of_types

ALWAYS_OPEN = 4, 5  # the families that never close
TIMES = Parameter("times", symbol="", meaning="times as many customers", unit="", positive=True)
GROWTH = fixed_controls(Knob(TIMES, value=1, low=1, high=10, step=0.5), "h_f", "A")
HATCHED_GREY = Paint(GREY, hatch="//")
ROOM_FOR_NUMBERS = 0.15  # the share by which the axis of a bar plot is made longer


def closing_gain(market: Market) -> Scene:
    """Four bars: the margin, the EOQ cost, and the profit without and with the right to close.

    Closing can win back only part of the cost of ordering and holding. So it matters where
    that cost is a large share of the margin.
    """
    always_open = best_of(market, ALWAYS_OPEN).profit_rate
    free_to_close = solve(market).profit_rate
    margin, sales_rate = _largest_margin(market)
    eoq_cost = math.sqrt(2 * sales_rate * market.h_f * market.A)

    amounts = {
        "largest margin": margin,
        "EOQ cost, at that price": eoq_cost,
        "profit, always open": always_open,
        "profit, free to close": free_to_close,
    }
    paints = Paint(tint(SHOP)), HATCHED_GREY, Paint(SHOP), Paint(ACCENT)
    plot = bar_plot("What closing can save", MONEY, amounts, paints, room=ROOM_FOR_NUMBERS)

    sentence = _what_closing_does(before=always_open, after=free_to_close)
    if margin > 0:
        sentence += f" The EOQ cost is {percent(eoq_cost / margin)} of the margin."
    return Scene([plot], sentence, height=0.7)


def _largest_margin(market: Market) -> tuple[float, float]:
    """The most that (price − unit cost)·sales can be in a week, and those sales.

    The best price for that is always one of the types' willingness to pay.
    """
    options = []
    for price, _ in market.customers:
        sales_rate = float(demand(market, price))
        margin = max(price - market.c, 0) * sales_rate
        options.append((margin, sales_rate))
    return max(options)


def _what_closing_does(before: float, after: float) -> str:
    """A sentence on the profit rates `before` and `after` the shop may close."""
    if after == 0:
        return CLOSED_NOTE
    if after <= before * (1 + 1e-12):  # a smaller gain is only rounding
        return f"The best shop never closes, and earns {money(after)} a week."
    if before == 0:
        return (
            f"No always-open shop makes a profit. A shop that closes earns {money(after)} a week."
        )
    gain = percent(after / before - 1)
    return (
        f"Closing raises the profit from {money(before)} to {money(after)} a week, a gain of "
        f"{gain}."
    )


def grown(market: Market, times: float) -> Market:
    """The market with `times` as many customers of each type."""
    times = TIMES.check(times)
    return market.replace(lam1=times * market.lam1, lam2=times * market.lam2)


def closing_gain_panel(market: Market = shop) -> Core:
    """What closing is worth as a shop grows, or as its costs fall."""
    # The panel draws `closing_gain(grown(market, times))`, where `times` comes from a slider.
    return Core(closing_gain, market, GROWTH, derive=grown)


def gains(market: Market, paper_only: bool = False) -> Scene:
    """What the shop and each type get under the best always-open policy and under the best."""
    always_open = best_of(market, ALWAYS_OPEN)
    best = solve(market, paper_only)
    before = welfare(market, always_open.policy)
    after = welfare(market, best.policy)

    amounts, paints = {}, []
    parties, colours = ["shop", *names_of_types(market)], [SHOP, *TYPE_COLOURS]
    for party, colour, old, new in zip(parties, colours, before, after, strict=True):
        amounts[f"{party}, always open"] = old
        amounts[f"{party}, best policy"] = new
        paints += [HATCHED_GREY, Paint(colour)]
    amounts["total welfare, always open"] = sum(before)
    amounts["total welfare, best policy"] = sum(after)
    paints += [HATCHED_GREY, Paint(ACCENT)]
    title = "Who gains when the shop may close"
    xlabel = "profit or consumer surplus (€ a week)"
    plot = bar_plot(title, xlabel, amounts, paints, room=ROOM_FOR_NUMBERS)
    if best.policy is None:
        plot.note(why_closed(paper_only))

    if always_open.number == best.number:
        sentence = f"Nothing changes: the best is still “{family(best.number)}”."
    else:
        sentence = f"From “{family(always_open.number)}” to “{family(best.number)}”. "
        sentence += _who_gets_what(before, after)
    if paper_only:
        sentence = f"Only the paper's nine families count here. {sentence}"
    return Scene([plot], sentence, height=1, summary=brief_result(best, in_words=True))


def _who_gets_what(before: list[float], after: list[float]) -> str:
    """A sentence on the changes in the shop's profit, in each type's surplus and in their total.

    Each list has three weekly amounts: the shop's, the restaurants' and the households'.
    """
    rounding = 1e-9 * max(*before, *after)
    changes = []
    old_amounts, new_amounts = [*before, sum(before)], [*after, sum(after)]
    for old, new in zip(old_amounts, new_amounts, strict=True):
        if new > old + rounding:
            changes.append(f"{money(new - old)} more")
        elif new < old - rounding:
            changes.append(f"{money(old - new)} less")
        else:
            changes.append("the same")
    profit, restaurants, households, total = changes
    return (
        f"The shop gets {profit} a week, the restaurants {restaurants}, "
        f"and the households {households}. Total welfare is {total}."
    )


def gains_panel(market: Market = shop) -> Core:
    """What the shop and each type gain or lose when the shop may close."""
    return Core(gains, market, fixed_controls("A", "h_f", "lam2"))
