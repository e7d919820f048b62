"""Markets of many types, and how distributions are cut into them."""

from collections import Counter
from itertools import count
from statistics import NormalDist
from types import SimpleNamespace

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
        (SimpleNamespace(ppf=lambda q: np.where(q < 0.9, 9.0, np.inf)), "no finite quantiles"),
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


def from_law(law, types):
    return MixedMarket.from_distribution(law, rate=1, types=types, **COSTS)


def test_two_hundred_types_unless_told_otherwise():
    assert len(MixedMarket.from_sample(range(999), rate=1, **COSTS).customers) == 200
    assert len(MixedMarket.from_distribution(stats.norm(9, 1), rate=1, **COSTS).customers) == 200


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"types": 0}, "^types .* positive"),
        ({"types": 2.5}, "^types .* whole"),
        ({"types": 100_001}, "^types .* at most 100000"),
        ({"rate": -1}, "^rate .* negative"),
    ],
)
def test_a_bad_rate_or_number_of_types(wrong, cause):
    arguments = {"rate": 1, **COSTS, **wrong}
    with pytest.raises(ValueError, match=cause):
        MixedMarket.from_sample([9], **arguments)
    with pytest.raises(ValueError, match=cause):
        MixedMarket.from_distribution(stats.norm(9, 1), **arguments)


def test_as_many_values_as_types_are_kept_exactly_and_one_more_is_not():
    sample, law = [1, 2, 2, 2, 3], stats.binom(2, 0.5, loc=9)
    for types, error in ((3, 0), (2, 0.25)):
        market = MixedMarket.from_sample(sample, rate=1, types=types, **COSTS)
        assert market.discretisation_error == from_law(law, types).discretisation_error == error


def test_a_cdf_gives_round_quantiles_at_any_scale():
    for top in (8e-9, 8, 8e12):
        market = from_law(lambda w, top=top: min(w / top, 1), types=2)
        assert market.customers == ((float(f"{0.75 * top:.3g}"), 0.5), (top / 4, 0.5))
    half_want_nothing = from_law(lambda w: min(0.5 + w / 8, 1), types=2)
    assert half_want_nothing.customers == ((2, 0.5), (0, 0.5))


def test_a_law_with_only_quantiles():
    law = SimpleNamespace(icdf=lambda shares: 12 * np.asarray(shares) + 1 / 3)
    market = from_law(law, types=2)
    assert market.customers == ((9 + 1 / 3, 0.5), (3 + 1 / 3, 0.5))
    assert market._tail is None


def test_a_cdf_may_be_slightly_wrong_from_rounding():
    noisy = from_law(lambda w: np.clip(w / 8, -1e-10, 1 + 1e-10) - (w == 0) * 1e-10, types=1)
    assert noisy.customers == ((4, 1),)
    never_quite_1 = from_law(lambda w: (w >= 9) * (1 - 1e-10), types=2)
    assert never_quite_1.customers == ((9, 1),) and never_quite_1.discretisation_error == 0.25
    for error in (1e-6, -1e-6):
        with pytest.raises(ValueError, match="between 0 and 1"):
            from_law(lambda w, error=error: min(w, 1) + error, types=2)


def test_the_revenue_above_a_samples_highest_type_is_kept():
    sample = [1, 2, 3, 4, 5, 6, 20, 50, 50, 60]  # the middles are 3 and 50
    assert MixedMarket.from_sample(sample, rate=1, types=2, **COSTS)._tail == 6
    assert MixedMarket.from_sample([*range(1, 10), 10], rate=1, types=1, **COSTS)._tail == 2.8
    assert MixedMarket.from_sample([1, 2, 2, 2], rate=1, types=1, **COSTS)._tail == 0
    assert MixedMarket.from_sample(sample, rate=1, **COSTS)._tail is None


@pytest.mark.parametrize("law", [stats.norm(10, 2), stats.lognorm(2), stats.pareto(2)])
def test_the_revenue_above_a_laws_highest_type_is_bounded_closely(law):
    market = from_law(law, types=4)
    highest, _ = market.customers[0]
    prices = np.geomspace(highest, 1e4 * highest, 2000)
    most = (prices * law.sf(prices)).max()
    assert most <= market._tail <= 1.2001 * most


@pytest.mark.parametrize(
    "law",
    [stats.pareto(0.9), stats.pareto(0.1), lambda w: w / (w + 1) if w < 1000 else np.nan],
)
def test_a_heavy_or_unknown_tail_has_no_bound(law):
    assert from_law(law, types=2)._tail is None


@pytest.mark.parametrize(
    ("sample", "cause"),
    [
        ({15: 1}, "pairs keys with numbers"),
        (SimpleNamespace(name="count"), "pairs keys with numbers"),
        (SimpleNamespace(name="proportion"), "pairs keys with numbers"),
        (np.ones((2, 2)), "one column"),
        (np.ma.masked_invalid([9, np.nan]), "1 masked blank"),
        (Counter({9: 0}), "at least one customer"),
        (np.array(9), "list of values"),
    ],
)
def test_a_refused_sample_is_told_why(sample, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        MixedMarket.from_sample(sample, rate=20, **COSTS)
