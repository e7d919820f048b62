"""Markets of many types, and how distributions are cut into them."""

import numpy as np
import pytest
from scipy import stats

from twotypes_edu import MixedMarket, Policy, evaluate

COSTS = {"c": 4, "A": 100, "h_f": 2, "h_c": 6, "s": 1.5}


def test_order_and_duplicates_do_not_matter():
    tidy = MixedMarket([(12, 3), (7, 6)], **COSTS)
    assert MixedMarket(np.array([(7, 5), (12, 3), (7, 1)]), **COSTS) == tidy
    assert MixedMarket({7: 6, 12: 3}, **COSTS) == tidy


@pytest.mark.parametrize("law", [stats.norm(10, 2), stats.expon(5, 3), stats.poisson(9)])
def test_cdf_and_scipy_law_agree_within_the_stated_error(law):
    direct, via_cdf = (
        MixedMarket.from_distribution(d, rate=20, types=25, **COSTS) for d in (law, law.cdf)
    )
    assert np.array(direct.customers) == pytest.approx(np.array(via_cdf.customers))
    assert direct.discretisation_error == 0.02 and "2% of all customers" in str(direct)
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
    ],
)
def test_not_a_distribution(distribution, message):
    with pytest.raises((ValueError, TypeError), match=message):
        MixedMarket.from_distribution(distribution, rate=20, **COSTS)


@pytest.mark.parametrize("sample", [[], [1, np.nan], [1, "2"], [-1], "12"])
def test_not_a_sample(sample):
    with pytest.raises((ValueError, TypeError), match="sample"):
        MixedMarket.from_sample(sample, rate=20, **COSTS)
