"""The search at its simplest: one price, and sales only at given times. Chapter 6 builds this."""

from collections.abc import Sequence

from ...model.choice import patience
from ...model.market import AnyMarket
from ...model.profit import demand, gap_sales

STEPS = 15  # between the first time and the last, in a picture


def times_for(market: AnyMarket, price: float) -> list[float]:
    """Even times, as far as the shelf life and one full gap after it."""
    life = max(price - market.c, 0) / market.h_f
    last = life + float(patience(market, market.customers[0][0], price)) or 1
    return [last * step / STEPS for step in range(STEPS + 1)]


def opening(market: AnyMarket, price: float, V: float, t: float) -> float:
    """What a delivery and an open stretch until `t` add to cycle profit − V·T."""
    units = float(demand(market, price)) * t
    return units * (price - market.c - market.h_f * t / 2) - V * t - market.A


def best_path(
    market: AnyMarket, price: float, V: float, times: Sequence[float]
) -> tuple[float, list[float]]:
    """The open stretch and the gaps that make cycle profit − V·T highest. `times` rise from 0."""
    m = market
    W: dict[float, tuple[float, list[float]]] = {}  # the most that gaps add from a time on, and how
    for t in reversed(times):
        options: list[tuple[float, list[float]]] = [(0, [])] if t else []
        for u, (value, gaps) in W.items():
            sold = float(gap_sales(m, price, u - t))
            last = sold * (price - m.c - m.h_f * m.beta * t) - V * (u - t)
            inner = last - sold * m.h_f * (1 - m.beta) * u
            options += [(last, [u - t]), (inner + value, [u - t, *gaps])]
        W[t] = max(reversed(options), key=lambda option: option[0])
    t = max(times, key=lambda t: opening(m, price, V, t) + W[t][0])
    return t, W[t][1]
