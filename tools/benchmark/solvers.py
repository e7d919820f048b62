"""`solve`, the regime map, and `search` against SciPy's differential evolution."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from typing import Any

import numpy as np
from scipy import optimize, stats

from twotypes_edu import MixedMarket, Table, presets, regime_map, search, solve
from twotypes_edu.optimize.numerical.pricing import Problem

GAP_SLOTS = 6


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def evolve(market: MixedMarket) -> float:
    """Differential evolution over price, open stretch and gaps, with a lean numpy objective."""
    m, problem = market, Problem(market)

    def loss(x: Any) -> float:
        price, stretch, gaps = x[0], x[1], x[2:]
        flow = problem.demand[min(np.searchsorted(problem.w, price), len(problem.w) - 1)]
        sold, ends = problem.sales(price, price + m.sigma * gaps), stretch + gaps.cumsum()
        shelf = flow * stretch**2 / 2 + sold @ (ends - m.beta * gaps)
        shelf -= (1 - m.beta) * sold[-1] * ends[-1]
        earned = (price - m.c) * (flow * stretch + sold.sum()) - m.h_f * shelf - m.A
        return float(-earned / max(ends[-1], 1e-12))

    margin = problem.w[-1] - m.c
    bounds = [(m.c, problem.w[-1]), (0, margin / m.h_f), *[(0, margin / m.sigma)] * GAP_SLOTS]
    return max(-float(optimize.differential_evolution(loss, bounds, tol=1e-6, seed=1).fun), 0)


def markets(types: int, count: int) -> Iterator[MixedMarket]:
    """Alternately an ordinary market and one with a thin profit and customers who stock up."""
    rng = np.random.default_rng(types)
    for index in range(count):
        spread, A, h_c, s = (
            (rng.uniform(0.2, 0.6), rng.uniform(400, 520), rng.uniform(0.7, 0.9), 3)
            if index % 2
            else (rng.uniform(1, 3), rng.uniform(10, 200), *rng.uniform(0.3, 5, 2))
        )
        costs: dict[str, Any] = {"c": 0, "A": A, "h_f": 1, "h_c": h_c, "s": s}
        if types > 8:
            law = stats.norm(8, spread / 2)
            yield MixedMarket.from_distribution(law, rate=20, types=types, **costs)
        else:
            others = [(8 - spread * rng.random(), rng.uniform(0.2, 6)) for _ in range(types - 1)]
            yield MixedMarket([(8, 20), *others], **costs)


def run() -> Iterator[Table]:
    beta, A = np.linspace(0.01, 0.99, 200), np.linspace(1, 700, 200)
    market = presets.table1(0.7)
    one = median(timed(partial(solve, m))[0] for m in [*presets.by_name.values()] * 300)
    grid = median(timed(lambda: regime_map(market, beta=beta, A=A))[0] for _ in range(9))
    loop = timed(lambda: [solve(market.replace(beta=b, A=a)) for b in beta for a in A])[0]
    yield Table(
        ["solve (ms)", "a 200 × 200 map (ms)", "a loop over solve ÷ that map"],
        [[round(1e3 * one, 3), round(1e3 * grid), round(loop / grid)]],
    )

    rows = []
    for types in (2, 8, 200):
        sample = list(markets(types, 12))
        ours, found = zip(*(timed(partial(search, m)) for m in sample), strict=True)
        theirs, rivals = zip(*(timed(partial(evolve, m)) for m in sample), strict=True)
        proofs = [timed(partial(result.certify, 1e-3, progress=False))[0] for result in found]
        shares = [rival / (f.profit_rate or 1) for f, rival in zip(found, rivals, strict=True)]
        ratios = [round(median(times) / median(ours), 1) for times in (theirs, proofs)]
        wins = sum(share < 1 - 1e-6 for share in shares), sum(share > 1 + 1e-9 for share in shares)
        rows.append([types, round(median(ours), 3), *ratios, *wins])
    header = ["types", "search (s)", "DE ÷ search", "certify ÷ search"]
    yield Table([*header, "search earns more", "DE earns more"], rows, "12 markets in each row.")
