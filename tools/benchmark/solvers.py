"""Time `solve` and the regime map, and `search` against SciPy's differential evolution (DE).

A cycle runs from one delivery to the next. A gap is a period in which the shop is closed. An order
costs A and a unit costs c. For each week, holding a unit costs the shop h_f and a customer h_c, and
waiting costs a customer s. Of a gap's buyers, the share beta buys early, and the others buy late.
The worst-placed customer in a gap bears a cost of sigma for each week of its length.
"""

import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import product
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, stats

from twotypes_edu import MixedMarket, Table, presets, regime_map, search, solve
from twotypes_edu.optimize.numerical.problem import Problem

GAP_SLOTS = 6  # the most gaps that differential evolution can use
MARKETS_IN_A_ROW = 12


class Timed(NamedTuple):
    seconds: float
    result: Any


def timed(call: Callable[[], Any]) -> Timed:
    """Run `call` once, and give the seconds that it took and its result."""
    start = time.perf_counter()
    result = call()
    return Timed(time.perf_counter() - start, result)


def median_seconds(runs: Iterable[Timed]) -> float:
    return median(run.seconds for run in runs)


def evolve(market: MixedMarket) -> float:
    """The best profit rate that differential evolution finds in `market`.

    It varies the price, the weeks that the shop stays open after a delivery, and the lengths of the
    gaps that follow. The shop opens for an instant between gaps. `loss` is written for speed.
    """
    problem = Problem(market)

    def loss(variables: Any) -> float:
        price, weeks_open, gaps = variables[0], variables[1], variables[2:]
        # `problem.w` has what each type of customer will pay, in rising order.
        lowest_buying_type = min(np.searchsorted(problem.w, price), len(problem.w) - 1)
        sales_rate = problem.demand[lowest_buying_type]
        highest_full_costs = price + market.sigma * gaps
        gap_sales = problem.sales(price, highest_full_costs)
        gap_ends = weeks_open + gaps.cumsum()
        cycle = gap_ends[-1]

        # A unit is held from the delivery until it is sold.
        mean_sale_times = gap_ends - market.beta * gaps
        unit_weeks = sales_rate * weeks_open**2 / 2 + gap_sales @ mean_sale_times
        # The last gap's late buyers are served from the next delivery, so nothing is held for them.
        unit_weeks -= (1 - market.beta) * gap_sales[-1] * cycle
        units = sales_rate * weeks_open + gap_sales.sum()
        profit = (price - market.c) * units - market.h_f * unit_weeks - market.A
        return float(-profit / max(cycle, 1e-12))

    highest_price = problem.w[-1]
    margin = highest_price - market.c
    longest_open = margin / market.h_f  # a unit that is held longer makes a loss
    longest_gap = margin / market.sigma  # a longer gap sells no more
    bounds = [(market.c, highest_price), (0, longest_open)]
    bounds += [(0, longest_gap)] * GAP_SLOTS
    best = optimize.differential_evolution(loss, bounds, tol=1e-6, seed=1)
    return max(-float(best.fun), 0)


def random_market(rng: np.random.Generator, types: int, is_thin: bool) -> MixedMarket:
    """A market in which customers will pay about 8.

    Args:
        rng: the source of its numbers.
        types: how many types of customer it has.
        is_thin: whether its profit is small and its customers would rather buy early than wait.
    """
    costs: dict[str, Any] = {"c": 0, "h_f": 1}
    if is_thin:
        spread = rng.uniform(0.2, 0.6)
        costs.update(A=rng.uniform(400, 520), h_c=rng.uniform(0.7, 0.9), s=3)
    else:
        spread = rng.uniform(1, 3)
        costs.update(A=rng.uniform(10, 200), h_c=rng.uniform(0.3, 5), s=rng.uniform(0.3, 5))

    if types > 8:  # many types follow a normal distribution, and a few are drawn one by one
        law = stats.norm(8, spread / 2)
        return MixedMarket.from_distribution(law, rate=20, types=types, **costs)
    customers = [(8.0, 20.0)]
    for _ in range(types - 1):
        value = 8 - spread * rng.random()
        rate = rng.uniform(0.2, 6)
        customers.append((value, rate))
    return MixedMarket(customers, **costs)


def markets(types: int, count: int) -> list[MixedMarket]:
    """`count` seeded markets with so many `types`. Every second one has a thin profit."""
    rng = np.random.default_rng(types)
    return [random_market(rng, types, is_thin=index % 2 == 1) for index in range(count)]


def solve_table() -> Table:
    """Time one `solve`. Also time `regime_map` against a loop that solves its markets singly."""
    market = presets.table1(0.7)
    betas = np.linspace(0.01, 0.99, 200)
    order_costs = np.linspace(1, 700, 200)

    def make_map() -> object:
        return regime_map(market, beta=betas, A=order_costs)

    def loop_over_solve() -> object:
        return [solve(market.replace(beta=beta, A=A)) for beta, A in product(betas, order_costs)]

    many_presets = list(presets.by_name.values()) * 300  # repeated, for a steady median
    solve_seconds = median_seconds(timed(partial(solve, preset)) for preset in many_presets)
    map_seconds = median_seconds(timed(make_map) for _ in range(9))
    loop_seconds = timed(loop_over_solve).seconds

    columns = {
        "solve (ms)": round(1e3 * solve_seconds, 3),
        "a 200 × 200 map (ms)": round(1e3 * map_seconds),
        "a loop over solve ÷ that map": round(loop_seconds / map_seconds),
    }
    return Table(list(columns), [list(columns.values())])


def search_row(types: int) -> list[float]:
    """A table row that compares `search` with differential evolution, in speed and in profit.

    `types` is the number of types of customer in each market. `run` names the columns.
    """
    sample = markets(types, MARKETS_IN_A_ROW)
    searches = [timed(partial(search, market)) for market in sample]
    evolutions = [timed(partial(evolve, market)) for market in sample]
    proofs = [timed(partial(run.result.certify, gap=1e-3, progress=False)) for run in searches]

    search_wins = evolution_wins = 0
    for ours, theirs in zip(searches, evolutions, strict=True):
        our_rate = ours.result.profit_rate
        their_rate = max(theirs.result, 0)  # a shop that would make a loss stays closed
        # Nearly equal profits are a tie. `search` needs the larger lead to count as a winner.
        if their_rate < our_rate * (1 - 1e-6):
            search_wins += 1
        elif their_rate > our_rate * (1 + 1e-9):
            evolution_wins += 1

    seconds = median_seconds(searches)
    evolution_ratio = round(median_seconds(evolutions) / seconds, 1)
    proof_ratio = round(median_seconds(proofs) / seconds, 1)
    return [types, round(seconds, 3), evolution_ratio, proof_ratio, search_wins, evolution_wins]


def run() -> Iterator[Table]:
    """Give a table of times for `solve`, and one for `search` with 2, 8 and 200 customer types."""
    yield solve_table()
    header = ["types", "search (s)", "DE ÷ search", "certify ÷ search"]
    header += ["search earns more", "DE earns more"]
    rows = [search_row(types) for types in (2, 8, 200)]
    yield Table(header, rows, f"{MARKETS_IN_A_ROW} markets in each row.")
