"""The upper bound: never below a real policy, and as tight as it was asked to be."""

import itertools
import math
from statistics import NormalDist
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import stats

from tests.facts import numbers, tells
from tests.support import (
    EDGES,
    MANY_TYPES,
    SHOP,
    TWO_TYPES,
    markets,
    rescaled,
    sample_size,
    sampled,
    thin_markets,
)
from twotypes_edu import Market, MixedMarket, Policy, evaluate, presets, search, solve, upper_bound
from twotypes_edu.optimize import bound
from twotypes_edu.optimize.numerical import boxes, clock, driver
from twotypes_edu.optimize.numerical.ceiling import Ceiling
from twotypes_edu.optimize.numerical.problem import Problem

COSTS = {"c": 0, "A": 500, "h_f": 1, "h_c": 0.8, "s": 3}
STAIRCASE = MixedMarket.from_distribution(NormalDist(8, 0.3).cdf, rate=20, types=200, **COSTS)


def check_meets(market, best, gap=1e-6):
    rounding = 3e-12 * market.lam * market.customers[0][0]
    most = upper_bound(market, gap, time_limit=math.inf, progress=False)
    assert best <= most <= best * (1 + gap) + rounding, repr(market)


@settings(max_examples=sample_size(150))
@given(markets)
def test_it_meets_solve_on_random_markets(market):
    check_meets(market, solve(market).profit_rate)


@pytest.mark.parametrize(
    "market", [*EDGES.values(), *(Market(**row["market"]) for row in sampled(TWO_TYPES))]
)
def test_it_meets_solve_on_edge_and_reference_markets(market):
    check_meets(market, solve(market).profit_rate)


@pytest.mark.slow
def test_it_meets_solve_where_profit_is_thin():
    for market in thin_markets(seed=10, count=25):
        check_meets(market, solve(market).profit_rate, gap=1e-4)


@pytest.mark.parametrize("row", sampled(MANY_TYPES))
def test_it_meets_the_search_on_many_types(row):
    market = MixedMarket(**row["market"])
    check_meets(market, max(search(market).profit_rate, row["best_known_profit_rate"]))


NASTY = {
    **{
        f"a tie within {d}": MixedMarket([(8, 20), (7.9 + d, 1), (7.9, 1)], **COSTS)
        for d in (1e-6, 1e-15)
    },
    **{
        f"beta = {b}": presets.three_types.replace(beta=b)
        for b in (0.5 - 1e-9, 0.5, 0.5 + 1e-9, 1 - 1e-9)
    },
    **{
        f"money {a}, time {b}": rescaled(presets.won_by(12), a, b)
        for a, b in itertools.product((1e-12, 1e12), repeat=2)
    },
    "h_f, h_c and s nearly equal": MixedMarket(
        [(8, 15), (7.5, 1.7), (7.2, 14), (7.09, 0.3)], 0, 87, 1, 1.013, 1.015
    ),
    "a tiny order cost": presets.three_types.replace(A=1e-9),
    "a tiny margin": MixedMarket(
        [(1e6 + w, r) for w, r in presets.three_types.customers], **COSTS | {"c": 1e6}
    ),
}


@pytest.mark.parametrize("name", NASTY)
def test_nasty_markets(name):
    check_meets(NASTY[name], search(NASTY[name]).profit_rate)


@pytest.mark.parametrize(
    "market", [presets.three_types, *map(presets.won_by, (1, 3, 4, 7, 9, 11, 12))]
)
def test_a_rate_just_below_a_known_profit_is_refused(market, monkeypatch):
    monkeypatch.setattr(boxes, "MOST_CELLS", 2048)
    known, problem = search(market).profit_rate, Problem(market)
    assert boxes.proves_bound(problem, known * (1 + 1e-5))
    assert not any(boxes.proves_bound(problem, known * share) for share in (1 - 1e-9, 0.99, 0))


def test_the_ceiling_is_above_every_schedule_however_coarse_its_cells():
    rng = np.random.default_rng(1)
    for row in MANY_TYPES:
        market = MixedMarket(**row["market"])
        best = search(market).policy
        for _ in range(15):
            U, cells = (
                rng.uniform(0, 1.2) * row["best_known_profit_rate"],
                rng.choice([1, 3, 16, 100]),
            )
            noise = rng.choice([0, 0.01, 1])
            gaps = [gap * np.exp(noise * rng.normal()) for gap in best.gaps]
            gaps += (noise * 10 ** rng.uniform(-3, 0, rng.integers(30))).tolist()
            policy = Policy(best.price - 0.1 * noise * rng.random(), best.continuous, sorted(gaps))
            F = (evaluate(market, policy).profit_rate - U) * policy.cycle
            (roof,) = Ceiling(Problem(market), U).at(np.array([policy.price - market.c]), cells)
            assert roof + 1e-9 >= F


@pytest.mark.parametrize("share", [0, 0.5, 3, math.nan])
def test_a_wrong_search_cannot_make_it_wrong(monkeypatch, share):
    market = MixedMarket([(15, 5), (12, 6), (9, 15)], c=4, A=100, h_f=2, h_c=6, s=1.5)
    best = search(market).profit_rate
    monkeypatch.setattr(bound, "search", lambda *_, **__: SimpleNamespace(profit_rate=share * best))
    assert best <= upper_bound(market, time_limit=math.inf) <= best * max(1, share) * (1 + 1e-5)


@pytest.fixture
def ticking(monkeypatch):
    """A clock on which every glance takes a hundredth of a second."""
    now = itertools.count(0, 0.01)
    monkeypatch.setattr(clock, "time", SimpleNamespace(monotonic=lambda: next(now)))
    return now


def test_when_time_runs_out_it_gives_the_best_so_far(ticking, capsys):
    known, shares = search(STAIRCASE), []
    none = upper_bound(STAIRCASE, time_limit=0)
    start = next(ticking)
    some = known.certify(time_limit=3).upper_bound
    assert next(ticking) - start < 3.1 and tells(capsys.readouterr().err, "2 s policy")
    assert known.profit_rate * 1.000001 < some < none / 10
    known.certify(time_limit=0.5, progress=shares.append)
    assert len(shares) > 2 and shares == sorted(shares) and shares[-1] == 1


@pytest.mark.slow
def test_more_types_than_the_search_takes():
    law, costs = stats.norm(12, 2), {"c": 4, "A": 100, "h_f": 2, "h_c": 6, "s": 1.5}
    fine, coarse = (
        MixedMarket.from_distribution(law, rate=20, types=n, **costs) for n in (5000, 400)
    )
    reached = evaluate(fine, search(coarse).policy).profit_rate
    assert reached <= upper_bound(fine) <= 1.01 * reached


@pytest.mark.parametrize(
    "law", [stats.uniform(0, 20), stats.lognorm(0.8, scale=8), stats.pareto(1.1)]
)
def test_a_certificate_covers_the_distribution_and_its_tail(law):
    costs = {"c": 4, "A": 10, "h_f": 2, "h_c": 6, "s": 1.5}
    sample = law.ppf(np.arange(400) / 400)  # rounded down, so the law earns at least as much
    true = search(MixedMarket.from_sample(sample, rate=40, types=400, **costs)).profit_rate
    for types in (1, 3, 20):
        for market in (
            MixedMarket.from_distribution(law, rate=40, types=types, **costs),
            MixedMarket.from_sample(sample, rate=40, types=types, **costs),
        ):
            proof = search(market.replace(A=10)).certify()
            assert proof.distribution_bound >= true and "distribution" in str(proof)


@pytest.mark.parametrize("law", [stats.pareto(0.5), lambda w: w / 20 if w <= 17 else math.nan])
def test_a_tail_that_cannot_be_bounded_is_said_to_be_so(law):
    proof = search(MixedMarket.from_distribution(law, rate=40, types=2, **COSTS)).certify()
    assert proof.upper_bound < proof.distribution_bound == math.inf and "heavy" in str(proof)


def test_a_certificate_in_words():
    proof = search(SHOP).certify()
    assert proof.distribution_bound == proof.upper_bound == pytest.approx(upper_bound(SHOP))
    assert float(str(proof).split("€")[1].split()[0]) >= proof.upper_bound
    assert float(proof._table()._cells()[-1][-1]) >= proof.upper_bound
    assert numbers(str(search(presets.won_by(0)).certify())) == [0]


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        ({"gap": 0}, "gap"),
        ({"gap": "1"}, "gap"),
        ({"time_limit": -1}, "time_limit"),
        ({"market": 1}, "market"),
    ],
)
def test_bad_arguments(arguments, name):
    with pytest.raises((ValueError, TypeError), match=f"^{name} "):
        upper_bound(**{"market": SHOP} | arguments)


@pytest.mark.parametrize("law", [stats.pareto(1.1), stats.pareto(0.5)])
def test_equal_markets_have_equal_certificates(law):
    market = MixedMarket.from_distribution(law, rate=40, types=3, **COSTS)
    copy = eval(repr(market))
    assert copy == market and search(copy).certify() == search(market).certify()
    bare = MixedMarket(market.customers, **COSTS, discretisation_error=market.discretisation_error)
    assert search(bare).certify().distribution_bound == math.inf


def test_no_time_means_no_search(monkeypatch):
    market = MixedMarket.from_distribution(stats.norm(12, 3), rate=20, types=500, **COSTS)
    monkeypatch.setattr(driver, "best_plans", lambda *_: pytest.fail("it searched"))
    assert upper_bound(market, time_limit=0) > 0
