"""The search at its simplest: one price, and sales only at given times. Chapter 6 builds this."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.choice import patience
from ...model.market import AnyMarket
from ...model.policy import Policy
from ...model.profit import demand, evaluate, gap_sales

STEPS = 15  # between the first time and the last, in a picture


class Onward(NamedTuple):
    """The most that gaps can add to cycle profit − V·T from some time on, and those gaps."""

    value: float
    gaps: list[float]


def times_for(market: AnyMarket, price: float) -> list[float]:
    """Even times, as far as the shelf life and one full gap after it."""
    life = max(price - market.c, 0) / market.h_f
    last = life + float(patience(market, market.customers[0][0], price)) or 1
    return [last * step / STEPS for step in range(STEPS + 1)]


def onward(market: AnyMarket, price: float, V: float, times: Sequence[float]) -> list[Onward]:
    """W(t) for each of the `times`, which rise from 0. It is found from the last to the first."""
    m = market
    found: dict[float, Onward] = {}
    for t in reversed(times):
        options = [Onward(0, [])] if t else []
        sales = [float(gap_sales(m, price, u - t)) for u in found]
        for sold, (u, (value, gaps)) in zip(sales, found.items(), strict=True):
            last = sold * (price - m.c - m.h_f * m.beta * t) - V * (u - t)
            inner = last - sold * m.h_f * (1 - m.beta) * u
            options += [Onward(last, [u - t]), Onward(inner + value, [u - t, *gaps])]
        found[t] = max(reversed(options), key=lambda option: option.value)
    return [found[t] for t in times]


def opening(market: AnyMarket, price: float, V: float, t: float) -> float:
    """What a delivery and an open stretch until `t` add to cycle profit − V·T."""
    units = float(demand(market, price)) * t
    return units * (price - market.c - market.h_f * t / 2) - V * t - market.A


def best_path(
    market: AnyMarket, price: float, V: float, times: Sequence[float]
) -> tuple[float, list[float]]:
    """The open stretch and the gaps that make cycle profit − V·T highest."""
    ways = zip(times, onward(market, price, V, times), strict=True)
    t, best = max(ways, key=lambda way: opening(market, price, V, way[0]) + way[1].value)
    return t, best.gaps


def trial_profits(market: AnyMarket, price: float, times: Sequence[float]) -> list[float]:
    """Dinkelbach's rounds, from 0: each V is the profit rate of the best path at the one before."""
    rounds = [0.0]
    while True:
        path = best_path(market, price, rounds[-1], times)
        rate = evaluate(market, Policy(price, *path)).profit_rate
        if rate <= rounds[-1]:
            return rounds
        rounds.append(rate)
