"""Chapter 2: its numbers, and its general claims over the whole range of its sliders."""

import numpy as np
import pytest

from tests.course.reading import NOISE, everywhere, printed
from tests.facts import tells
from tests.support import CHAPTERS, SHOP, cells, says
from twotypes_edu import Policy, candidate, candidates, evaluate
from twotypes_edu.model.profit import profit_rate
from twotypes_edu.optimize.solver import best_of


def test_the_sums():
    m, best = SHOP, candidate(SHOP, 5)
    rates = [f"{evaluate(m, Policy(9, T)).profit_rate:.3g}" for T in (1, 2, 3, 4)]
    everyone, keen = (evaluate(m, Policy(p, gaps=[T])) for p, T in ((6.6, 2), (7.8, 6)))
    says(
        2,
        " ".join(rates),
        f"{m.lam * best.policy.cycle:.0f} {best.policy.cycle:.2f} €{best.profit_rate:.2f}",
        f"€{m.w1} €{candidate(m, 4).profit_rate:.2f}",
        f"5 2 15 2 {everyone.order_size:g} 5 6 15 1 {keen.order_size:g}",
        f"€{everyone.profit_rate:g} €{keen.profit_rate:.2f}",
        f"sigma {m.sigma:g} h_f 2 {m.h_f / 2:g}",
    )
    assert [kind.lost for kind in (*everyone.types, *keen.types)] == pytest.approx(
        [0, 0, 0, 5 / 6], abs=NOISE
    )
    assert keen.profit_rate > best.profit_rate > 5 * candidate(m, 2).profit_rate
    assert tells(printed(2), f"€{candidate(m, 3).policy.price:.2f}")


def test_planned_backorders_against_a_search_over_cycle_and_shortage():
    T, short = np.meshgrid(np.linspace(1, 6, 501), np.linspace(0, 1, 501))
    costs = SHOP.A / T + SHOP.lam * T * (SHOP.h_f * (1 - short) ** 2 + SHOP.s * short**2) / 2
    [table] = [cell for cell in cells(CHAPTERS[2], "code") if "backorders" in cell.source]
    assert (
        f"{SHOP.lam * (SHOP.w2 - SHOP.c) - costs.min():.2f}" in table.outputs[0].data["text/plain"]
    )
    lost_sales = profit_rate(SHOP.replace(sigma=1e12), 9, T, [(short, 1)])
    assert lost_sales.max() == pytest.approx(best_of(SHOP, (4, 5)).profit_rate, abs=1e-3)


def test_nothing_off_the_hills_is_better():
    for m, _ in everywhere(2, "price_curves", 60):
        prices, gaps = np.meshgrid(np.linspace(m.c, m.w1, 80), np.geomspace(0.02, 80, 120))
        assert (
            profit_rate(m, prices, 0, [(gaps, 1)]).max()
            <= best_of(m, (1, 2, 3)).profit_rate + NOISE
        )


def test_delivery_day_against_always_open():
    for m, _ in everywhere(2, "price_curves", 400):
        found = candidates(m)
        assert found[:3] == candidates(m.replace(h_f=2 * m.h_f))[:3]
        assert found[3:5] == candidates(m.replace(s=2 * m.s))[3:5]
        for lorry, shed in ((found[1], found[4]), (found[0], found[3])):
            if lorry.feasible and shed.feasible and abs(m.sigma - m.h_f / 2) > NOISE:
                assert (lorry.profit_rate > shed.profit_rate) == (m.sigma < m.h_f / 2)
    patient = SHOP.replace(s=0.5)
    assert candidate(patient, 2).profit_rate > 3 * candidate(patient, 5).profit_rate


def test_the_two_costs_are_equal_at_the_cheapest_cycle():
    for m, at in everywhere(2, "eoq", 40):
        if at.price <= m.w1:
            cycles = np.geomspace(1e-2, 1e3, 20_000)
            best = evaluate(m, Policy(at.price, cycles[profit_rate(m, at.price, cycles).argmax()]))
            assert best.holding_cost == pytest.approx(best.ordering_cost, rel=2e-3)
