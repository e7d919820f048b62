"""Chapter 3: its numbers, and its general claims over the whole range of its sliders."""

import numpy as np
import pytest

from tests.course.reading import NOISE, everywhere, panel
from tests.facts import numbers, tells
from tests.support import SHOP, after, says
from twotypes_edu import (
    Policy,
    evaluate,
    figures,
    solve,
)
from twotypes_edu.model.profit import profit_rate


def test_the_sums():
    first = evaluate(SHOP, Policy(9, 2, [3]))
    early, late = (sale.units for sale in first.sales)
    tied = SHOP.replace(h_f=2.4)
    each = [evaluate(tied, Policy(9 - 1.2 * (1 - r), r, [1 - r])) for r in (0, 0.5, 1)]
    costs = [9 - o.policy.price + o.holding_cost / tied.lam for o in each]
    says(
        3,
        f"early {early:g} 2 {2 * early * SHOP.h_f:g}",
        f"late {late:g} 0",
        f"{first.order_size:g} €{5 * first.holding_cost:g} €{first.profit_rate:.2f}",
        f"1.20 0 {costs[0]:.2f}",
        f"0.60 0.42 {costs[1]:.2f}",
        f"0 1.20 {costs[2]:.2f}",
        f"delta 6 1.2 {solve(SHOP).policy.gaps[0]:g}",
    )


def test_a_closed_week_adds_21_euros_up_to_the_restaurants_patience():
    gaps = np.arange(9.0)
    for A, best in ((100, 5), (200, 5), (50, 0)):
        rates = profit_rate(SHOP.replace(A=A), 9, 2, [(gaps, 1)])
        assert np.diff(rates * (2 + gaps)) == pytest.approx([21] * 5 + [0] * 3)
        assert rates.argmax() == best and (rates[0] > 21) == (best == 0)


def test_at_the_households_price_one_gap_is_full_or_left_out():
    for m, at in everywhere(3, "long_gap"):
        gaps = np.linspace(1e-12, (m.w1 - m.w2) / m.sigma, 50)
        rates = profit_rate(m, m.w2, at.continuous, [(gaps, 1)])
        assert rates.max() <= max(rates[0], rates[-1]) + NOISE


def test_the_open_share():
    r = np.linspace(0, 1, 20_001)
    for m, _ in everywhere(3, "open_share"):
        rates = profit_rate(m, m.w2 - m.sigma * (1 - r) / 10, r / 10, [((1 - r) / 10, 1)])
        assert (rates.max() > max(rates[0], rates[-1]) + NOISE) == (m.s < m.h_f < m.h_c)
        if m.s < m.h_f < m.h_c:
            share = m.s * (m.h_c - m.h_f) / (m.h_f * (m.h_c - m.s))
            assert r[rates.argmax()] == pytest.approx(share, abs=1e-3)
            assert share == pytest.approx((m.sigma - m.beta * m.h_f) / (m.h_f * (1 - 2 * m.beta)))
        each = m.sigma * (1 - r) + m.h_f * (r**2 / 2 + m.beta * (1 - r) * r)
        assert np.allclose(rates, m.lam * (m.w2 - m.c - each / 10) - 10 * m.A)


def test_what_the_sliders_do():
    assert tells(panel(3, "open_share").sentence, "50%")
    for changes in ({"s": 4}, {"h_f": SHOP.s}, {"h_f": SHOP.h_c}):
        said = after(panel(3, "open_share"), **changes)
        assert not numbers(said) and tells(said, "delivery") == (changes == {"h_f": SHOP.h_c})
    assert [solve(SHOP.replace(A=A)).number for A in (50, 200)] == [10, 7]


def test_the_two_ends_show_what_the_model_charges():
    m = SHOP.replace(h_f=2.4)

    def costs(share):
        price = m.w2 - m.sigma * (1 - share)
        found = evaluate(m, Policy(price, share, [1 - share] if share < 1 else []))
        return np.array([found.holding_cost, m.lam * m.w2 - found.revenue])

    changes = abs(np.r_[costs(0.1) - costs(0), costs(0.9) - costs(1)])
    assert numbers(figures.two_ends(m).sentence) == pytest.approx(changes, abs=0.006)
