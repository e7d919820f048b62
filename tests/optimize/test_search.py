"""The search, against `solve`, reference markets and limits with known answers."""

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import stats

from tests.support import (
    MANY_TYPES,
    ROOT,
    SHOP,
    TWO_TYPES,
    markets,
    sample_size,
    sampled,
    thin_markets,
)
from twotypes_edu import Market, MixedMarket, evaluate, presets, search, solve
from twotypes_edu.optimize.numerical import climb

COSTS = {"c": 4, "A": 100, "h_f": 2}


def check_agreement(market):
    found = search(market)
    assert found.profit_rate == pytest.approx(solve(market).profit_rate, rel=1e-6), repr(market)
    assert found.profit_rate == (evaluate(market, found.policy).profit_rate if found.policy else 0)


@pytest.mark.parametrize("row", sampled(TWO_TYPES))
def test_agrees_on_reference_markets(row):
    check_agreement(Market(**row["market"]))


@settings(max_examples=sample_size(200))
@given(markets)
def test_agrees_on_random_markets(market):
    check_agreement(market)


@pytest.mark.slow
def test_agrees_on_thin_profits():
    sample = list(thin_markets(seed=3, count=300))
    assert {9, 12} <= {solve(m).number for m in sample} and max(solve(m).k for m in sample) > 24
    for market in sample:
        check_agreement(market)


def test_agrees_when_parameters_differ_by_many_orders_of_magnitude():
    rng = np.random.default_rng(0)
    for _ in range(sample_size(150)):
        w1, lam1, lam2, *costs = 10 ** rng.uniform(-5, 5, 7)
        w2 = w1 * rng.choice([rng.random(), 1 - 1e-6, 1])
        check_agreement(Market(w1, w2, lam1, lam2, w1 * rng.random(), *costs))


@pytest.mark.parametrize("row", MANY_TYPES)
def test_matches_or_beats_the_best_known(row):
    market = MixedMarket(**row["market"])
    found = search(market)
    assert found.profit_rate >= row["best_known_profit_rate"] * (1 - 1e-9)
    assert found.profit_rate == evaluate(market, found.policy).profit_rate


def test_knows_nothing_of_the_families():
    for path in (ROOT / "twotypes_edu/optimize/numerical").glob("*.py"):
        imports = [
            line for line in path.read_text("utf-8").splitlines() if line.startswith("from ..")
        ]
        assert all(line.startswith(("from ...model", "from ..slices")) for line in imports)


@pytest.mark.parametrize(
    ("h_c", "s", "is_open", "gaps", "factor"),
    [(6, 5, True, 0, 1), (1, 3, False, 1, 0.75), (6, 1.5, True, 1, 14 / 15)],
)
def test_one_type_has_glazer_and_hassins_three_policies(h_c, s, is_open, gaps, factor):
    found = search(MixedMarket([(12, 20)], **COSTS, h_c=h_c, s=s))
    assert (found.policy.continuous > 0, found.policy.k) == (is_open, gaps)
    assert found.profit_rate == pytest.approx(160 - 2 * np.sqrt(20 * factor * 100), rel=1e-9)


@pytest.mark.parametrize("types", [10, 50, 200])
def test_customers_who_cannot_shift_give_whitins_eoq(types):
    prices = np.linspace(4, 20, 100_001)
    demand = 40 * (1 - prices / 20)
    profits = demand * (prices - 4) - np.sqrt(2 * demand * 2 * 100)
    law = stats.uniform(0, 20)
    found = search(
        MixedMarket.from_distribution(law, rate=40, types=types, **COSTS, h_c=1e9, s=1e9)
    )
    assert abs(found.profit_rate - profits.max()) <= found.error_bound + 1e-6 < 200 / types
    assert found.policy.price == pytest.approx(prices[profits.argmax()], abs=20 / types)


@pytest.mark.slow
@pytest.mark.parametrize("apart", [0, 1e-15, -1e-12, 1e-9, -1e-7, 1e-6])
def test_a_tie_leaves_no_sliver_and_goes_to_the_simpler_policy(apart):
    rng, cost = np.random.default_rng(1), 2 * (1 + apart)
    for h_c, s in [(cost, 0.5), (cost, 1), (cost, cost), (3, cost), (1, cost)] * 3:
        values = np.round(2 * rng.lognormal(2.5, 0.2, rng.choice([1, 2, 8, 35]))) / 2
        market = MixedMarket.from_sample(values, rate=40, **COSTS, h_c=h_c, s=s)
        found = search(market)
        policy = found.policy
        assert min(filter(None, [policy.continuous, *policy.gaps])) > 1e-3 * policy.cycle
        assert found.profit_rate == evaluate(market, policy).profit_rate
        if len(values) == 1 and s < h_c == cost:
            assert (policy.continuous, policy.k) == (0, 1)


def test_the_simpler_policy_is_still_proved_best():
    market = MixedMarket.from_sample(range(7, 16), rate=40, **COSTS, h_c=2, s=1)
    found = search(market)
    assert (found.policy.continuous, found.policy.k) == (0, 1)
    assert 0 <= found.certify(gap=1e-8).upper_bound / found.profit_rate - 1 <= 1e-8
    assert search(MixedMarket([(12, 20)], **COSTS, h_c=2, s=2)).policy.k == 0


def test_a_short_stretch_that_earns_something_stays():
    market = Market(12, 12, 10, 10, **COSTS, h_c=2.002, s=1)
    stretch = search(market).policy.continuous
    assert 0 < stretch == pytest.approx(solve(market).policy.continuous, rel=1e-3)


def test_three_types_can_have_unequal_gaps():
    m = presets.three_types
    policy = search(m).policy
    levels = [policy.price + m.sigma * gap for gap in policy.gaps]
    assert levels == pytest.approx([7.45, 7.45, 7.45, 8])


def test_it_does_not_polish_a_loss(monkeypatch):
    values = 8, 7.99997, 7.983, 7.9615, 7.9504, 7.9346, 7.9283
    customers = zip(values, (13.14, 4.09, 0.087, 0.052, 0.105, 0.214, 4.717), strict=True)
    steps, real = [], climb._best_neighbour
    monkeypatch.setattr(climb, "_best_neighbour", lambda *plan: steps.append(0) or real(*plan))
    assert search(MixedMarket(customers, 0, 744, 1, 21.2, 4.03)).policy is None and len(steps) < 100


def test_refuses_too_many_types():
    with pytest.raises(ValueError, match="500 .*types"):
        search(MixedMarket([(w, 1) for w in range(501)], **COSTS, h_c=1, s=1))


def test_reports_progress_and_points_to_the_proof():
    shares = []
    assert "certify()" in str(search(SHOP, progress=shares.append))
    assert len(shares) > 2 and shares == sorted(shares) and shares[-1] == 1


def test_a_market_that_is_given_exactly_has_no_error_from_discretisation():
    assert search(SHOP).error_bound == search(presets.three_types).error_bound == 0
