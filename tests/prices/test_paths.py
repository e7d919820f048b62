"""A price path's accounts, against policies and against single customers."""

from itertools import count
from random import Random

import numpy as np
import pytest
from hypothesis import given

from tests.prices.customers import simulated
from tests.prices.markets import ALL, lattice_market, random_pieces
from tests.support import SHOP, markets, policies, rescaled
from twotypes_edu import Policy, PricePath, Story, evaluate, figures, presets
from twotypes_edu.model.path import path_of
from twotypes_edu.model.path_plan import _with_digits

COSTS = "purchase_cost", "ordering_cost", "holding_cost"
AMOUNTS = "profit_rate", "revenue", *COSTS, "order_size", "surplus"
DISCOUNT = PricePath(3, [(0, 0, 7.5, 7.5), (0, 3, 9, 9)])


@given(markets, policies)
def test_one_price_gives_the_policys_result(two_types, policy):
    for market in (two_types, presets.three_types):
        expected, found = evaluate(market, policy), evaluate(market, path_of(policy))
        for name in AMOUNTS:
            assert getattr(found, name) == pytest.approx(getattr(expected, name), abs=1e-8), name
        for one, other in zip(found.types, expected.types, strict=True):
            assert vars(one) == pytest.approx(vars(other), abs=1e-8)
        batches = [sale for sale in expected.sales if sale.units > 1e-9]
        assert np.array(found.sales) == pytest.approx(np.array(batches), abs=1e-8)
        times = policy.cycle * np.array([0, 0.137, 0.491, 0.883, 1.137])
        assert found.stock(times) == pytest.approx(expected.stock(times), abs=1e-8)


def test_random_paths_against_single_customers():
    for seed in range(ALL):
        market, random = lattice_market(seed), Random(seed)
        cycle = random.uniform(0.1, 1.5) * market.w1 / market.sigma
        pieces = random_pieces(random, market, cycle)
        outcome = evaluate(market, PricePath(cycle, pieces))
        expected = simulated(market, cycle, pieces)
        error = 0.003 * market.lam  # each border between two choices can misplace one customer
        assert outcome.order_size / cycle == pytest.approx(expected["units"], abs=error)
        assert outcome.revenue == pytest.approx(expected["revenue"], abs=error * market.w1)
        holding_error = error * market.h_f * cycle
        assert outcome.holding_cost == pytest.approx(expected["holding_cost"], abs=holding_error)
        for kind, (shares, surplus) in zip(outcome.types, expected["types"], strict=True):
            assert [kind.on_time, kind.early, kind.late] == pytest.approx(shares, abs=0.003)
            assert kind.lost == pytest.approx(1 - sum(shares), abs=0.003)
            assert kind.surplus == pytest.approx(surplus, abs=1e-4 * market.lam * market.w1)

        times, levels = outcome.stock_path()
        held = np.sum(np.diff(times) * (levels[1:] + levels[:-1]) / 2)
        assert market.h_f * held / cycle == pytest.approx(outcome.holding_cost, abs=1e-8)
        assert levels[0] == outcome.order_size and times[-1] == cycle


def test_a_discount_on_delivery_day():
    outcome = evaluate(SHOP, DISCOUNT)
    assert outcome.profit_rate == pytest.approx(83.75 / 3)
    assert np.array(outcome.sales) == pytest.approx(np.array([(0, 5), (3, 20)]))
    assert outcome.stock([0, 1, 2, 2.9]).tolist() == pytest.approx([35, 20, 0, 0])
    assert "€27.92" in str(outcome) and outcome.policy is DISCOUNT


@pytest.mark.parametrize("money, time", [(1e-9, 1), (1e9, 1), (1, 1e-9), (1e7, 1e9)])
def test_a_tie_goes_to_the_nearest_offer_at_any_scale(money, time):
    pieces = [(0, 0.25, 7.5, 9), (0.25, 2, 9, 9), (2, 3, 9, 7.5)]
    scaled = [(a * time, b * time, p * money, q * money) for a, b, p, q in pieces]
    outcome = evaluate(rescaled(SHOP, money, time), PricePath(3 * time, scaled))
    assert [kind.on_time for kind in outcome.types] == pytest.approx([1, 1])


def test_a_shop_that_never_opens_pays_for_its_deliveries():
    outcome = evaluate(SHOP, PricePath(2, []))
    assert outcome.profit_rate == -50 and outcome.types[0].lost == 1


def test_a_path_is_frozen_and_puts_its_pieces_in_order():
    path = PricePath(3, np.array([(0, 3, 9, 9), (0, 0, 7.5, 7.5)]))
    assert path == DISCOUNT and hash(path) == hash(DISCOUNT)
    with pytest.raises(AttributeError):
        path.cycle = 4
    assert PricePath(0.3, [(0, 0.1 + 0.2, 9, 9)]).pieces[0].end == 0.3
    assert len(PricePath(1, [(0, 0.1 + 0.2, 9, 9), (0.3, 1, 8, 8)]).pieces) == 2


def test_a_story_retells_a_paths_result():
    assert "$27.92 a day" in str(evaluate(SHOP.replace(story=Story("$", "day")), DISCOUNT))


@pytest.mark.parametrize(
    "cycle, pieces, cause",
    [
        (3, [(0, 2, 9, 9), (1, 3, 8, 8)], "overlap"),
        (3, [(0, 2, 9, 9), (1, 1, 8, 8)], "overlap"),
        (3, [(1, 1, 9, 9), (1, 1, 8, 8)], "overlap"),
        (3, [(0, 4, 9, 9)], "outside the cycle"),
        (3, [(-1, 2, 9, 9)], "within the cycle"),
        (3, [(2, 1, 9, 9)], "ends before it starts"),
        (3, [(1, 1, 9, 8)], "only one price"),
        (3, [(0, 1, -9, 9)], "first_price"),
        (3, [(0, 1, 9, float("nan"))], "last_price"),
        (3, [(0, "1", 9, 9)], "end"),
        (3, [(0, 1, 9)], "start, end, first_price, last_price"),
        (3, (0, 1, 9, 9), "start, end, first_price, last_price"),
        (3, None, "must be a list"),
        (3, ((i, i, 9, 9) for i in count()), "at most"),
        (0, [], "cycle"),
    ],
)
def test_a_bad_path_is_refused(cycle, pieces, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        PricePath(cycle, pieces)


def test_a_policy_with_too_many_gaps_has_no_path():
    with pytest.raises(ValueError, match="cannot list"):
        path_of(Policy(9, 0, [1] * 100_001))


@pytest.mark.parametrize(("money", "price"), [(1, 7.43), (100, 743), (0.001, 0.00743)])
def test_a_rounded_path_keeps_three_digits_of_a_price_in_any_units(money, price):
    market = rescaled(SHOP, money)
    exact = 7.4387 * money
    path = PricePath(3, [(0, 0, exact, exact), (0, 3, market.w2, market.w2)])
    assert _with_digits(path, 3, market).pieces[0] == (0, 0, price, price)


def test_the_figure_of_a_path_refuses_what_it_cannot_draw():
    with pytest.raises(TypeError, match="PricePath, not NoneType.*stays closed"):
        figures.price_path(SHOP, None)
    with pytest.raises(TypeError, match=r"PricePath, not Policy\.$"):
        figures.price_path(SHOP, Policy(9, 2))
    with pytest.raises(TypeError, match="two"):
        figures.price_path(presets.three_types, DISCOUNT)
