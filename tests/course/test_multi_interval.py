"""Chapter 4: its numbers, and its general claims over the whole range of its sliders."""

import numpy as np
import pytest

from tests.course.reading import NOISE, everywhere, panel, patience, printed
from tests.facts import numbers, tells
from tests.support import says
from twotypes_edu import Policy, evaluate, solve
from twotypes_edu.optimize.solver import best_of
from twotypes_edu.presets import MOUNTAIN


def sale_days(k):
    return evaluate(MOUNTAIN, Policy(13 - MOUNTAIN.sigma * 10 / k, gaps=[10 / k] * k))


def test_the_sums():
    one, two, five = map(sale_days, (1, 2, 5))
    opened = evaluate(MOUNTAIN, Policy(two.policy.price, 5, [5]))
    lead = (
        solve(MOUNTAIN).profit_rate - best_of(MOUNTAIN, (1, 2, 3, 4, 5, 7, 8, 10, 11)).profit_rate
    )
    assert panel(4, "sale_days").market == MOUNTAIN
    assert tells(panel(4, "sale_days").sentence, "0.1%")
    says(
        4,
        f"€{one.policy.price:g} €{two.policy.price:g}",
        " ".join(f"{patience(MOUNTAIN, o.policy.price)[1]:.3f}" for o in (one, two)),
        f"{one.order_size:.2f} 100 {two.order_size / 2:.2f}",
        " ".join(f"€{10 * (o.revenue - o.purchase_cost):.0f}" for o in (one, two)),
        f"{two.order_size / 2:.2f} €{10 * two.holding_cost:.0f}",
        f"€{one.profit_rate:.1f} €{two.profit_rate:.1f}",
        f"5 falls €{five.profit_rate:.0f}",
        f"loses €{-opened.profit_rate:.0f}",
        f"€{two.revenue:.0f} €{lead:.2f}",
    )
    assert five.types[1].lost == 1 and five.stock(0) == pytest.approx(0.8 * five.order_size)
    assert (np.diff([sale_days(k).policy.price for k in range(1, 9)], 2) < 0).all()


def test_one_slider_leads_to_the_staircase_and_out_of_it():
    best = {h_f: solve(MOUNTAIN.replace(h_f=h_f)) for h_f in (0.5, 0.6, 0.7, 0.8, 0.9)}
    assert [b.number for b in best.values()] == [7, 4, 9, 12, 3]
    stairs = best[0.7].policy
    assert stairs.price == 12 and 6.5 < stairs.continuous < 7
    assert stairs.gaps == pytest.approx([2.1, 2.1], abs=0.01)
    assert solve(MOUNTAIN.replace(s=0.1)).k == 1


def test_several_gaps_need_customers_who_stock_up_and_have_two_shapes():
    shapes = set()
    for m, _ in everywhere(4, "best_policy", 1500):
        policy = solve(m).policy
        if policy and policy.k > 1:
            assert m.beta > 0.5 and policy.gaps == pytest.approx(
                [patience(m, policy.price)[0]] * policy.k
            )
            shapes.add((policy.price == m.w2, policy.continuous > 0))
    assert shapes == {(True, True), (False, False)}


def test_how_rare():
    [line] = [line for line in printed(4).splitlines() if "markets" in line]
    pay, several = numbers(line)
    assert 0 < several < pay / 1000


def test_short_first():
    for m, at in everywhere(4, "two_gaps"):
        whole, short = patience(m, at.price)[0], min(at.split, 1 - at.split)

        def rate(share, m=m, at=at, whole=whole):
            return evaluate(m, Policy(at.price, gaps=[share * whole, (1 - share) * whole, whole]))

        if whole:
            assert rate(short).profit_rate >= rate(1 - short).profit_rate - NOISE
        if whole and at.price >= m.w2 and short:
            assert np.sign(rate(short).holding_cost - rate(0).holding_cost) == np.sign(m.beta - 0.5)
