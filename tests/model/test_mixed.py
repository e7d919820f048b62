"""Markets of many types, and how distributions are cut into them."""

from collections import Counter
from itertools import count
from statistics import NormalDist

import numpy as np
import pytest
from scipy import stats

from tests.facts import tells
from twotypes_edu import MixedMarket, Policy, evaluate

COSTS = {"c": 4, "A": 100, "h_f": 2, "h_c": 6, "s": 1.5}


def test_order_and_duplicates_do_not_matter():
    tidy = MixedMarket([(12, 3), (7, 6)], **COSTS)
    assert MixedMarket(np.array([(7, 5), (12, 3), (7, 1)]), **COSTS) == tidy
    assert MixedMarket({7: 6, 12: 3}, **COSTS) == tidy


@pytest.mark.parametrize("law", [stats.norm(10, 2), stats.expon(5, 3), stats.poisson(90)])
def test_cdf_and_scipy_law_agree_within_the_stated_error(law):
    direct, via_cdf = (
        MixedMarket.from_distribution(d, rate=20, types=25, **COSTS) for d in (law, law.cdf)
    )
    assert np.array(direct.customers) == pytest.approx(np.array(via_cdf.customers))
    assert direct.discretisation_error == 0.02 and tells(str(direct), "2%")
    for price in np.linspace(0.13, 25, 60):
        sold = evaluate(direct, Policy(price, 1)).order_size
        assert abs(sold - 20 * law.sf(price)) <= 20 * 0.02 + 1e-9


def test_negative_values_become_zero():
    market = MixedMarket.from_distribution(stats.norm(0, 1), rate=10, types=10, **COSTS)
    assert market.customers[-1] == pytest.approx((0, 5))


def test_samples():
    exact = MixedMarket.from_sample([9, 15, 9, 9], rate=20, **COSTS)
    assert exact.customers == ((15, 5), (9, 15)) and exact.discretisation_error == 0
    grouped = MixedMarket.from_sample(range(1000), rate=20, types=2, **COSTS)
    assert grouped.customers == ((750, 10), (250, 10)) and grouped.discretisation_error == 0.25


@pytest.mark.parametrize(
    ("distribution", "message"),
    [
        (lambda w: w - 3, "between 0 and 1"),
        (lambda w: 0.5, "rises to 1"),
        (lambda w: np.exp(-w), "never falls|rises to 1"),
        (lambda w: np.nan, "between 0 and 1"),
        (stats.norm(5, -1), "check its parameters"),
        ([1, 2, 3], "use from_sample"),
        (None, "use from_sample"),
        *((family, "whole family") for family in (stats.norm, stats.gamma, stats.poisson)),
        *((family, "whole family") for family in (stats.norm.cdf, NormalDist, stats.gaussian_kde)),
        (getattr(stats, "Normal", NormalDist), "whole family"),
        (stats.norm([9, 15], 2), "parameters describe 2"),
        (stats.norm(10, [1, 2, 3]).cdf, "parameters describe 3"),
        (stats.multivariate_normal([9, 15]), "several variables"),
        (stats.gaussian_kde([[1, 2, 4], [3, 1, 9]]), "several variables"),
        (stats.norm(100, 2).sf, "never falls"),
        (lambda: 1, "takes one price"),
        (lambda w: "half", "takes one price"),
    ],
)
def test_not_a_distribution(distribution, message):
    with pytest.raises((ValueError, TypeError), match=message):
        MixedMarket.from_distribution(distribution, rate=20, **COSTS)


@pytest.mark.parametrize(
    "sample",
    [
        [],
        [1, np.nan],
        [1, "2"],
        [-1],
        "12",
        12,
        None,
        [10**400],
        [True],
        count(),
        np.ones((2, 2)),
        {15: 1, 9: 3},
        Counter(),
        Counter({9: 0}),
        Counter({9: -1}),
        Counter("ab"),
        np.ma.masked_invalid([9, np.nan]),
        [9, np.ma.masked],
    ],
    ids=lambda sample: type(sample).__name__,
)
def test_not_a_sample(sample):
    with pytest.raises((ValueError, TypeError), match="sample"):
        MixedMarket.from_sample(sample, rate=20, **COSTS)


@pytest.mark.parametrize("types", [200, 7])
def test_a_counter_is_the_sample_that_it_counts(types):
    sample = np.random.default_rng(0).integers(5, 25, 300).tolist()
    counted = Counter(sample)
    counted[99] = 0
    markets = [MixedMarket.from_sample(s, rate=20, types=types, **COSTS) for s in (sample, counted)]
    assert markets[0] == markets[1]
    huge = MixedMarket.from_sample(Counter({15: 10**12, 9: 3 * 10**12}), rate=20, **COSTS)
    assert huge.customers == ((15, 5), (9, 15))


def test_a_masked_array_without_blanks_is_a_sample():
    market = MixedMarket.from_sample(np.ma.array([9, 15, 9, 9]), rate=20, **COSTS)
    assert market.customers == ((15, 5), (9, 15))


@pytest.mark.parametrize(
    ("law", "customers"),
    [
        (stats.rv_discrete(values=([9, 15], [2 / 3, 1 / 3])), [(15, 10), (9, 20)]),
        (stats.rv_discrete(values=([8.5, 99], [0.9999, 0.0001])), [(99, 0.003), (8.5, 29.997)]),
        (stats.randint(9, 12), [(11, 10), (10, 10), (9, 10)]),
        (stats.binom(2, 0.1, loc=9).cdf, [(11, 0.3), (10, 5.4), (9, 24.3)]),
        (lambda w: (w >= 28 / 3) / 3 + (w >= 15) * 2 / 3, [(15, 20), (28 / 3, 10)]),
    ],
)
def test_a_law_with_few_values_is_kept_exactly(law, customers):
    market = MixedMarket.from_distribution(law, rate=30, **COSTS)
    assert np.array(market.customers) == pytest.approx(np.array(customers), rel=1e-11)
    assert market.discretisation_error == 0


def test_a_law_with_a_lump_and_a_slope_is_sliced():
    law = MixedMarket.from_distribution(
        lambda w: min(w / 40, 0.5) + (w >= 20) / 2, rate=4, types=4, **COSTS
    )
    assert law.customers == ((20, 2), (15, 1), (5, 1)) and law.discretisation_error == 0.125


def test_estimated_laws():
    sample = [8, 9, 9.5, 14, 15]
    for law, median in [
        (stats.gaussian_kde([8, 10, 12]), 10),
        (stats.rv_histogram(np.histogram(sample, bins=1)), 11.5),
    ]:
        market = MixedMarket.from_distribution(law, rate=20, types=1, **COSTS)
        assert market.customers[0] == pytest.approx((median, 20))
