"""Time `best_prices` against SciPy's differential evolution (DE), which stops at the same profit.

A cycle is the weeks from one delivery to the next. A piece of a price path is (start, end, first
price, last price), and the shop is closed outside the pieces. The two types of customer will pay
w1 and w2, of which w1 is higher. A unit costs the shop c. For each week, holding a unit costs the
shop h_f and a customer h_c, and waiting costs a customer s. sigma is h_c·s/(h_c + s).
"""

from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from typing import Any

from scipy import optimize

from twotypes_edu import Market, PricePath, Table, best_prices, evaluate, presets

from .solvers import median_seconds, timed

NEAR_ENOUGH = 1e-5
MOST_GENERATIONS = 300
MARKETS = [presets.shop, presets.shop.replace(A=150), presets.shop.replace(h_f=4)]
MARKETS += [presets.won_by(number) for number in (2, 4, 5, 7, 8, 9, 10, 11)]

PathMaker = Callable[[Market, Any], PricePath]


def two_price_path(market: Market, numbers: Any) -> PricePath:
    """A path with one price at the instant of delivery, and another until the shop closes."""
    delivery_price, cycle, later_price, share_open = numbers
    closing_time = share_open * cycle
    at_delivery = (0, 0, delivery_price, delivery_price)
    afterwards = (0, closing_time, later_price, later_price)
    return PricePath(cycle, [at_delivery, afterwards])


def simple_shape_path(market: Market, numbers: Any) -> PricePath:
    """A path whose price rises to w2, stays, rises to w1, stays, and falls to the next delivery.

    Any of these stages may be missing. A rise is h_c a week. The final fall is s a week, along the
    line low + s·(cycle − t), where `low` is the delivery-day price. A stay ends when it meets that
    line, if not before.
    The shop closes once it is cheaper for customers to wait than for the shop to hold.

    Args:
        market: the market to price.
        numbers: the delivery-day price, the cycle, and the longest stay at w2 as a share of it.
    """
    low, cycle, share_at_w2 = numbers
    closing_time = cycle * market.s / (market.s + market.h_f)
    time_of_fall_at_w1 = cycle - (market.w1 - low) / market.s

    def highest_price(time: float) -> float:
        """Above this price, every customer would leave or wait for the next delivery."""
        return float(min(market.w1, low + market.s * (cycle - time)))

    pieces = [(0.0, 0.0, low, low)]
    time, price = 0.0, low
    stay_at_w2 = [(market.w2, share_at_w2 * cycle)] if low < market.w2 else []
    for level, longest_stay in [*stay_at_w2, (market.w1, cycle)]:
        # Rise to the level, but stop on meeting the line of the final fall. That happens at the
        # time t when price + h_c·(t − time) = low + s·(cycle − t).
        meeting_time = (low + market.s * cycle - price + market.h_c * time) / (
            market.h_c + market.s
        )
        top_time = min(time + (level - price) / market.h_c, meeting_time)
        top = price + market.h_c * (top_time - time)
        is_open_in_a_rise = market.h_f <= market.h_c  # or else customers hold stock more cheaply
        if is_open_in_a_rise and top_time > time:
            pieces.append((time, top_time, price, top))
        time, price = top_time, top

        time_of_fall_at_level = time_of_fall_at_w1 + (market.w1 - level) / market.s
        stay_until = min(time + longest_stay, time_of_fall_at_level)
        if stay_until > time:
            pieces.append((time, stay_until, level, level))
            time, price = stay_until, level
    if closing_time > time:
        pieces.append((time, closing_time, price, highest_price(closing_time)))
    return PricePath(cycle, pieces)


def evolve(market: Market, rule: str, target: float) -> bool:
    """Run differential evolution until it reaches the `target` profit, and say whether it did.

    Args:
        market: the market to price.
        rule: "two" for a path with two prices, or "any" for one from `simple_shape_path`.
        target: the profit a week to reach.
    """
    # A generous bound. Within half of it, the margin w1 − c is used up by holding a unit (h_f a
    # week), and also by the discount that a closure needs (sigma a week).
    longest_cycle = 2 * (market.w1 - market.c) / min(market.sigma, market.h_f)
    price_range = market.c, market.w1
    cycle_range = longest_cycle / 1000, longest_cycle
    share_range = 0.001, 1
    bounds = [price_range, cycle_range, share_range]
    make_path: PathMaker = simple_shape_path
    if rule == "two":
        bounds = [price_range, cycle_range, price_range, share_range]
        make_path = two_price_path

    def loss(numbers: Any) -> float:
        return -evaluate(market, make_path(market, numbers)).profit_rate

    def has_arrived(intermediate_result: Any) -> bool:
        return bool(-intermediate_result.fun >= target * (1 - NEAR_ENOUGH))

    result = optimize.differential_evolution(
        loss, bounds, seed=1, tol=1e-9, maxiter=MOST_GENERATIONS, callback=has_arrived, polish=False
    )
    return has_arrived(result)


def run() -> Iterator[Table]:
    """Time `best_prices` and differential evolution (DE), for two prices and for any prices.

    A market counts only if DE arrives at the profit that `best_prices` finds.
    """
    rows = []
    for rule in ("two", "any"):
        seconds, ratios = [], []
        for market in MARKETS:
            runs = [timed(partial(best_prices, market, rule)) for _ in range(5)]
            target = runs[0].result.profit_rate
            evolution_seconds, has_arrived = timed(partial(evolve, market, rule, target))
            if has_arrived:
                seconds.append(median_seconds(runs))
                ratios.append(evolution_seconds / seconds[-1])
        arrived = f"{len(ratios)} of {len(MARKETS)}"
        milliseconds = round(1e3 * median(seconds), 1)
        rows.append([rule, milliseconds, round(median(ratios)), round(min(ratios)), arrived])
    header = ["rule", "best_prices (ms)", "DE ÷ best_prices", "least ratio", "DE arrives in"]
    yield Table(header, rows)
