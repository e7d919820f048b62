"""Each family exists where it should, has its own shape, and is shown as it is."""

import re

import numpy as np
import pytest

from tests.facts import numbers
from tests.support import EDGES, SHOP
from twotypes_edu import Policy, candidate, candidates, evaluate, presets, solve
from twotypes_edu.optimize.families import FAMILIES, ONE_GAP, tag, winner
from twotypes_edu.optimize.formula import Formula
from twotypes_edu.optimize.multi_gap import _k_for_gap
from twotypes_edu.optimize.solver import symbols

MARKETS = [*presets.by_name.values(), *EDGES.values()]


@pytest.mark.parametrize(
    ("market", "families", "reason"),
    [
        (EDGES["nobody"], [2, 5, 10], "no customers"),
        (EDGES["lam1 = 0"], [1, 3, 4, 7, 8, 9, 11, 12], "no type-1"),
        (EDGES["w1 = w2"], [3, 4, 7, 9, 11, 12], "w1 = w2"),
        (SHOP.replace(A=2000), [1, 8], "type 2 would buy"),
        (SHOP.replace(A=50_000), [2, 3, 10, 11], "unit cost"),
        (SHOP.replace(c=15), [12], "unit cost"),
        (SHOP.replace(lam2=0, A=5000), [1, 8], "type 2 would buy"),
        (SHOP.replace(A=1, lam2=1), [3, 11, 12], "not be below w2"),
        (SHOP.replace(A=1, lam2=1, beta=0.9), [7, 9], "too short"),
        (SHOP.replace(h_f=SHOP.s), [8, 10, 11], "s < h_f < h_c"),
        (SHOP.replace(h_f=SHOP.h_c), [8, 10, 11], "s < h_f < h_c"),
    ],
)
def test_a_family_says_why_it_does_not_exist(market, families, reason):
    for number in families:
        found = candidate(market, number)
        assert reason in found.reason and reason in str(found) and reason in repr(found), number


@pytest.mark.parametrize(
    ("market", "families"),
    [
        (SHOP.replace(lam2=0, A=400), [1, 4, 8]),  # there is no type 2 to keep out
        (SHOP.replace(lam2=0, w1=9), [4]),
        (SHOP.replace(lam1=0.01, lam2=0, A=0.01), [1, 2, 4, 5, 8, 10]),
        (SHOP.replace(w1=9, A=10), [2, 5, 10]),
        (SHOP.replace(lam1=1, h_c=2, s=2, A=36), [1]),  # its price is exactly w2
    ],
)
def test_a_family_exists_up_to_its_limits(market, families):
    assert [number for number in families if not candidate(market, number).feasible] == []


@pytest.mark.parametrize("market", MARKETS)
def test_each_family_has_its_own_shape(market):
    for found in candidates(market):
        if not found.feasible:
            continue
        policy, number = found.policy, found.number
        assert (policy.continuous > 0) == (number not in (1, 2, 3, 12))
        assert min(policy.k, 2) == {4: 0, 5: 0, 9: 2, 12: 2}.get(number, 1)
        assert (number in ONE_GAP) == (policy.k <= 1)
        lowest_value_served = market.w2 if number in (2, 5, 10) else market.w1
        gap = policy.gaps[0] if policy.k else 0
        assert policy.price + market.sigma * gap == pytest.approx(lowest_value_served)


def test_a_price_never_loses_a_customer_by_rounding():
    m = symbols(SHOP)
    gaps = np.geomspace(1e-18, 7, 500)
    prices = m.price_for(m.w1, gaps)
    assert (m.w1 - prices >= m.sigma * gaps).all()
    assert (abs(prices - (m.w1 - m.sigma * gaps)) <= 3 * np.spacing(m.w1)).all()
    assert m.price_for(m.w1, 0.0) == m.w1


def test_a_tie_goes_to_the_lower_number_and_no_profit_to_staying_closed():
    def best(*rates):
        return winner({n: Formula(rate, 1, 1, 0, 0) for n, rate in enumerate(rates, 1)})

    assert best(5, 5 + 1e-12) == (1, 5)
    assert best(5, 5 + 1e-11) == (2, 5 + 1e-11)
    assert best(0, -1) == (0, 0)
    assert best(1e-300) == (1, 1e-300)


def test_a_fixed_number_of_gaps():
    market = presets.TABLE1
    assert candidate(market, 9, k=1).profit_rate == candidate(market, 7).profit_rate
    assert candidate(market, 12, k=1).profit_rate == candidate(market, 3).profit_rate
    for number in (9, 12):
        found = candidate(market, number, k=3)
        assert found.policy.k == 3
        assert found.profit_rate == pytest.approx(evaluate(market, found.policy).profit_rate)


@pytest.mark.parametrize(
    ("number", "k", "message"), [(13, None, "1 to 12"), (7, 2, "left out"), (9, 0, "1 or more")]
)
def test_a_wrong_family_or_number_of_gaps_is_refused(number, k, message):
    with pytest.raises(ValueError, match=message):
        candidate(SHOP, number, k)


def test_labels_and_names():
    assert [tag(number) for number in (0, 1, 9, 10)] == ["closed", "V1", "V9", "V10*"]
    assert FAMILIES[3].name(["cafés", "homes"]).endswith("some homes")
    assert candidate(SHOP, 9).name == FAMILIES[9].shape
    assert len({found.name for found in candidates(SHOP)}) == 12
    closed = solve(presets.won_by(0))
    assert "closed" in closed.name and closed.in_paper and (closed.k, closed.policy) == (0, None)
    assert numbers(repr(solve(SHOP))) == [7, 1, solve(SHOP).profit_rate]


@pytest.mark.parametrize("market", presets.by_name.values())
def test_the_table_gives_each_familys_policy_and_names_the_winner(market):
    table = candidates(market)._table()
    for found, row in zip(candidates(market), table.rows, strict=True):
        label, name, source, profit, price, continuous, cycle, k, reason = row
        assert (label, name, reason) == (tag(found.number), found.name, found.reason)
        assert (source == "paper") == found.in_paper == ("not in the paper" not in str(found))
        assert profit == found.profit_rate
        if found.feasible:
            shown = Policy(price, continuous, [(cycle - continuous) / (k or 1)] * k)
            assert evaluate(market, shown).profit_rate == pytest.approx(profit, abs=0.0101)
    assert table.sentence == f"Best: {solve(market)}"
    assert len(re.findall("<sub", solve(market)._repr_html_())) == 1


def test_the_table_breaks_a_tie_as_solve_does():
    for market in EDGES.values():
        assert str(candidates(market)) == f"Best: {solve(market)}"


def test_the_length_of_family_twelves_gaps_gives_back_their_number():
    market = presets.won_by(12)
    policy = solve(market).policy
    assert _k_for_gap(symbols(market), policy.gaps[0]) == pytest.approx(policy.k)
