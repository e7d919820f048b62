"""`evaluate` and `choose`, against hand sums and against a customer-by-customer simulation."""

import numpy as np
import pytest
from hypothesis import given, settings

from tests.support import SHOP, markets, policies, sample_size
from twotypes_edu import Policy, choose, evaluate, presets
from twotypes_edu.model.policy import EqualGaps

N = 40_000


def simulate(m, policy):
    """Let N customers of each type try every instant of sale. Uses neither σ, β nor Δ."""
    T = policy.continuous + sum(policy.gaps)
    need = (np.arange(N) + 0.5) * T / N
    instants = policy.continuous + np.cumsum([0, *policy.gaps])
    options = np.column_stack([np.minimum(need, policy.continuous), np.tile(instants, (N, 1))])
    shift = options - need[:, None]
    trouble = np.where(shift < 0, -shift * m.h_c, shift * m.s)
    when = options[np.arange(N), trouble.argmin(axis=1)]
    for w, rate in m.customers:
        gain = w - policy.price - trouble.min(axis=1)
        yield rate / N, need, when, gain, gain >= 0, np.isclose(when, T, rtol=1e-12)


def check_against_simulation(m, policy):
    outcome, T = evaluate(m, policy), policy.cycle
    units = holding = stock = 0
    for kind, (weight, need, when, gain, buys, at_end) in zip(
        outcome.types, simulate(m, policy), strict=True
    ):
        shares = [(buys & test).mean() for test in (when == need, when < need, when > need)]
        assert [kind.on_time, kind.early, kind.late] == pytest.approx(shares, abs=3e-4)
        assert kind.lost == pytest.approx(1 - buys.mean(), abs=3e-4)
        assert kind.surplus == pytest.approx(weight * gain[buys].sum(), abs=3e-3 * kind.rate)
        units += weight * buys.sum()
        holding += weight * m.h_f * when[buys & ~at_end].sum()
        stock += weight * T * (buys & ~at_end & (when > 0.3719 * T)).sum()
    slack = 3e-4 * m.lam
    assert outcome.order_size == pytest.approx(units * T, abs=slack * T)
    assert outcome.holding_cost == pytest.approx(holding, abs=slack * m.h_f * T)
    assert outcome.stock(0.3719 * T) == pytest.approx(stock, abs=slack * T)
    profit = (policy.price - m.c) * units - holding - m.A / T
    assert outcome.profit_rate == pytest.approx(profit, abs=slack * (11 + m.h_f * T))


@settings(max_examples=sample_size(60))
@given(markets, policies)
def test_evaluate_matches_simulation(market, policy):
    check_against_simulation(market, policy)


def test_three_types_match_simulation():
    check_against_simulation(presets.three_types, Policy(6.7, 0.5, [2.5, 1, 1, 1.5]))


@given(markets, policies)
def test_the_parts_add_up(market, policy):
    o = evaluate(market, policy)
    parts = o.revenue - o.purchase_cost - o.ordering_cost - o.holding_cost
    assert o.profit_rate == pytest.approx(parts, abs=1e-9)
    batches = sum(sale.units for sale in o.sales)
    assert batches + o.sales_rate * policy.continuous == pytest.approx(o.order_size)
    times, levels = o.stock_path()
    area = np.trapezoid(levels, times)
    assert market.h_f * area / policy.cycle == pytest.approx(o.holding_cost, abs=1e-9)


def test_a_cycle_by_hand():
    outcome = evaluate(SHOP, Policy(9, 3, [2]))
    assert (outcome.order_size, outcome.profit_rate) == pytest.approx((70, 11.6))
    assert np.array(outcome.sales) == pytest.approx(np.array([(3, 2), (5, 8)]))
    assert outcome.stock([0, 1, 3, 4]) == pytest.approx([62, 42, 0, 0])


def test_type_2_buys_at_exactly_w2():
    assert evaluate(SHOP, Policy(9, 1)).order_size == 20
    assert evaluate(SHOP, Policy(np.nextafter(9, 10), 1)).order_size == 5


def test_counted_gaps_equal_listed_gaps():
    listed, counted = (Policy(8, 1, gaps) for gaps in ([0.9] * 700, EqualGaps(0.9, 700)))
    assert list(counted.gaps) == list(listed.gaps) and len(counted.gaps[5:]) == 695
    assert evaluate(SHOP, counted).profit_rate == evaluate(SHOP, listed).profit_rate


@pytest.mark.parametrize(
    ("w", "t", "action", "time", "gain"),
    [
        (15, 0.5, "on time", 0.5, 6),
        (9, 0.5, "on time", 0.5, 0),
        (8, 0.5, "quit", None, 0),
        (15, 1.5, "early", 1, 3),
        (15, 3, "late", 5, 3),
        (15, 8, "late", 10, 3),  # the second cycle
        (13.8, 1.8, "early", 1, 0),  # the marginal customer of Figure 1
        (13.79, 1.8, "quit", None, 0),
        (9, 5, "on time", 5, 0),
    ],
)
def test_choose(w, t, action, time, gain):
    choice = choose(SHOP, Policy(9, 1, [4]), w, t)
    assert (choice.action, choice.time, choice.gain) == pytest.approx((action, time, gain))
