"""Chapter 1: its numbers, and its general claims over the whole range of its sliders."""

import numpy as np
import pytest

from tests.course.reading import NOISE, everywhere, panel, patience
from tests.facts import numbers, tells
from tests.support import SHOP, after, says
from twotypes_edu import (
    Policy,
    choose,
    evaluate,
)
from twotypes_edu.model.profit import profit_rate


def test_the_sums():
    m, closed = SHOP, Policy(9, gaps=[4])
    late, at_the_switch = (choose(m, closed, m.w1, t) for t in (2, 0.8))
    times = 0.4, 0.8, 2, 3
    costs = [f"{m.w1 - 9 - choose(m, closed, m.w1, t).gain:.2f}" for t in times]
    cheap = evaluate(m, Policy(6.6, gaps=[4]))
    first, second = patience(m, 6.6)
    says(
        1,
        f"late 15 −9 −{m.s} 2 {late.gain:g}",
        f"early 15 −9 −{m.h_c} 2 {m.w1 - 9 - 2 * m.h_c:g}",
        "€6 {} {} 12 18".format(*costs[:2]),
        "€1.50 5.40 {} {} {}".format(*costs[1:]),
        f"€{m.w1 - at_the_switch.gain:.2f}",
        f"beta {m.beta:g} sigma {m.sigma:g}",
        f"restaurant 5 {first:g} 4 20",
        f"household 15 {second:g} 2 30",
        f"{cheap.order_size:g} {cheap.sales[0].units:g} {cheap.sales[1].units:g}",
        f"€9 {evaluate(m, closed).order_size:g} restaurant loses {4 * m.lam2:g}",
    )
    actions = [choose(m, Policy(6.6, gaps=[4]), 9, t).action for t in (0.4, 0.41, 2.39, 2.4)]
    assert actions == ["early", "quit", "quit", "late"]


def test_what_the_sliders_do():
    assert tells(panel(1, "indifference").sentence, "early −€6 late €3")
    assert 2 in numbers(after(panel(1, "indifference"), s=6))
    assert tells(after(panel(1, "indifference"), t=0.8, w=13.7), "quits")
    assert tells(after(panel(1, "choices"), gap=7), "restaurant 20% early 80% late 0% household")
    assert not tells(after(panel(1, "choices"), gap=7.5), "0%")


def test_the_switch_is_at_beta_x_whatever_the_price():
    for m, at in everywhere(1, "indifference"):
        action = choose(m, Policy(at.price, gaps=[at.gap]), at.w, at.t).action
        if 0 < at.t < at.gap and abs(at.t - m.beta * at.gap) > NOISE:
            assert action in ("early" if at.t < m.beta * at.gap else "late", "quit")
            assert action != "quit" or at.w < at.price + m.sigma * at.gap
        assert m.sigma < min(m.h_c, m.s)


def test_a_type_buys_for_its_patience_and_the_kinks_keep_their_distance():
    for m, at in everywhere(1, "gap_sales"):
        limits = patience(m, at.price)
        for kind, limit in zip(
            evaluate(m, Policy(at.price, gaps=[at.gap])).types, limits, strict=True
        ):
            assert (kind.early + kind.late) * at.gap == pytest.approx(min(at.gap, limit))
            assert kind.early == pytest.approx(m.beta * (kind.early + kind.late))
        assert at.price > m.w2 or limits[0] - limits[1] == pytest.approx((m.w1 - m.w2) / m.sigma)


def test_a_profitable_curve_peaks_at_or_before_the_first_patience():
    places = set()
    for m, at in everywhere(3, "long_gap", 400):
        first, second = patience(m, at.price)
        gaps = np.r_[first, second, np.linspace(0, 20, 401)].clip(1e-12)
        rates = profit_rate(m, at.price, at.continuous, [(gaps, 1)])
        if rates.max() > 0:
            assert rates[gaps > first + NOISE].max() < rates.max()
            places.add(bool(rates[0] >= rates.max() - NOISE))
    assert places == {True, False}
    assert (np.diff(profit_rate(SHOP.replace(A=50), 9, 2, [(np.linspace(0, 9, 91), 1)])) < 0).all()
