"""Each step of the upper bound, against `docs/bound.md` worked through one number at a time.

A bound that is slightly too low in one step can still pass a test of the whole. So each step is
compared with a slow, plain version of it that uses only the model's own functions.
"""

import math
from itertools import pairwise, product
from types import SimpleNamespace

import numpy as np
import pytest

from tests.facts import numbers
from twotypes_edu import MixedMarket, presets, search
from twotypes_edu.model.profit import demand, gap_sales
from twotypes_edu.optimize import bound
from twotypes_edu.optimize.numerical import boxes, certificate, clock
from twotypes_edu.optimize.numerical.ceiling import Ceiling, _most_at_any_length
from twotypes_edu.optimize.numerical.clock import Clock, OutOfTime
from twotypes_edu.optimize.numerical.problem import Problem

EARLY = MixedMarket([(12, 10), (10.5, 6), (10.4, 3), (9, 4)], c=3, A=260, h_f=1.5, h_c=1.1, s=4)
LATE = EARLY.replace(beta=0.3)
STOCKPILERS = EARLY.replace(beta=0.95, sigma=0.75)
FINE = np.linspace(0, 1, 201)


def horizon(m, price, U):
    return max(price - m.c - U / demand(m, price), 0) / m.h_f


def kinks_at(m, price):
    return sorted((w - price) / m.sigma for w, _ in m.customers if w >= price)


def last_gap(m, price, U, t):
    margin = price - m.c - m.h_f * m.beta * t
    return np.max([gap_sales(m, price, x) * margin - U * x for x in [0, *kinks_at(m, price)]], 0)


def value_of_gaps(m, price, U, times, lengths):
    """Steps 1 and 2: W at each of the `times`, by working backwards along chords."""
    W = np.zeros(len(times))
    for index in reversed(range(len(times) - 1)):
        t = times[index]
        W[index] = last_gap(m, price, U, t)
        if t > horizon(m, price, U) + times[4]:
            continue
        for short, long in pairwise(lengths):
            x = short + (long - short) * FINE
            margin = price - m.c - m.h_f * (t + (1 - m.beta) * x)
            after_short, after_long = np.interp([t + short, t + long], times, W)
            chord = after_short + (after_long - after_short) * FINE
            W[index] = max(W[index], np.max(gap_sales(m, price, x) * margin - U * x + chord))
    return W


def plain_ceiling(m, price, U, cells):
    if m.beta <= 0.5:
        t = np.linspace(0, 10, 20_001)
        opened = t * (demand(m, price) * (price - m.c - m.h_f * t / 2) - U)
        return np.max(opened + last_gap(m, price, U, t)) - m.A

    kinks = kinks_at(m, price)
    step = horizon(m, price, U) / m.beta / cells
    if kinks[-1] >= step:
        step = kinks[-1] / math.floor(kinks[-1] / step)
    times = step * np.arange(cells + 1)
    eta = np.clip(kinks[0], math.isqrt(cells) // 4 * step, times[-1])
    longest = np.clip(kinks[-1], eta, times[-1])
    evenly = np.linspace(eta, longest, 4 + math.isqrt(cells) // 2)
    W = value_of_gaps(m, price, U, times, sorted([*np.clip(kinks, eta, longest), *evenly]))

    # Steps 3 and 4: the open stretch and the gaps below η, which hand over to W at any time.
    margins = price - m.c - m.h_f * times
    rates = [demand(m, price) * margins]
    for x in [eta, *(kink for kink in kinks if 0 < kink < eta)]:
        rates.append(gap_sales(m, price, x) / x * (margins + m.h_f * (m.beta - 0.5) * x))
    t = np.linspace(0, times[-1], 100 * cells + 1)
    rate = np.interp(t, times, np.max(rates, axis=0) - U)
    so_far = np.append(0, np.cumsum((rate[1:] + rate[:-1]) / 2 * t[1]))
    return np.max(so_far + np.interp(t, times, W)) - m.A


@pytest.mark.parametrize("market", [EARLY, LATE, STOCKPILERS, EARLY.replace(beta=0.5)])
@pytest.mark.parametrize(("U", "cells"), [(0, 16), (25, 16), (60, 16), (25, 64)])
def test_the_ceiling_is_the_one_that_is_derived(market, U, cells):
    prices = np.array([6.1, 8.8, 9, 10.3, 10.45, 11.2, 11.65, 11.85, 12])
    found = Ceiling(Problem(market), U).at(prices - market.c, cells)
    expected = [plain_ceiling(market, price, U, cells) for price in prices]
    assert found == pytest.approx(expected, abs=1e-3)


def test_batches_of_prices_change_nothing():
    ceiling, margins = Ceiling(Problem(EARLY), U=25), np.linspace(3, 5.9, 2500)
    assert ceiling.at(margins, 16)[::100] == pytest.approx(ceiling.at(margins[::100], 16))


@pytest.mark.parametrize("m", [EARLY, LATE, STOCKPILERS.replace(h_f=0.2)])
@pytest.mark.parametrize(("a", "b"), [(5, 9), (8.9, 8.95), (9.5, 10), (10.4, 10.5), (11, 11.5)])
def test_the_bounds_between_two_prices_are_those_that_are_derived(m, a, b):
    for U, (at_a, at_b) in product([5, 60], [(-3, -8), (-900, -2)]):
        sales_rate, tau = demand(m, b), horizon(m, b, U)
        buyers = m.replace(customers=[(w, rate) for w, rate in m.customers if w >= b])
        weeks = min(tau / max(m.beta, 0.5), (b - m.c) / m.h_f)
        held = at_a + (b - a) * (sales_rate * weeks + gap_sales(buyers, a, 1e9))

        k = 1
        if m.beta > 0.5 and len(buyers.customers) > 1:
            k = 3 + math.floor(tau / kinks_at(m, b)[1])
        sigma_k = m.sigma + m.h_f * (k - 1) / 2
        following = max(at_a, at_b) + sales_rate * k * sigma_k / 4 * ((b - a) / m.sigma) ** 2

        box = np.array([[a - m.c], [b - m.c], [at_a], [at_b]])
        ceiling = Ceiling(Problem(m), U)
        assert boxes._most_within(ceiling, *box) == pytest.approx([min(held, following)])
        assert at_a + (b - a) * boxes._most_units(ceiling, *box[:2]) == pytest.approx([held])
        rise = boxes._rise_if_gaps_follow(ceiling, *box[:2])
        assert max(at_a, at_b) + rise == pytest.approx([following])


def test_the_boxes_start_as_the_bands_that_could_beat_the_rate_and_are_cut_evenly():
    ceiling = Ceiling(Problem(EARLY), U=115)  # the bands' sales rates are 23, 19, 16 and 10
    cut = boxes._Boxes(ceiling)
    assert cut.low == pytest.approx([5, 115 / 19, 7.4]) and cut.high == pytest.approx([6, 7.4, 7.5])
    assert cut.safe == -1e-12 * EARLY.A
    for count in (24, 48):
        assert cut._cut() and len(cut) == count
        assert (cut.high - cut.low).sum() == pytest.approx(2.5 - 115 / 19 + 6)
        assert cut.values == pytest.approx(ceiling.at(cut.margins, cut.cells))
    cut.low = cut.high
    assert not cut._cut()


@pytest.mark.parametrize(
    ("values", "ends", "one_gap", "needed"),
    [
        ({16: -1, 32: -9}, 64, False, 16),
        ({16: -1, 32: -1.6}, 65, False, 32),
        ({16: -1, 32: -1.4}, 65, False, 16),
        ({16: -1, 32: -9}, 65, True, 16),
        ({16: 0, 32: -9}, 2, True, None),
        ({16: 1, 32: -1}, 2, False, 32),
        ({16: 1, 32: 0, 64: -1}, 2, False, 64),
        ({16: 1, boxes.MOST_CELLS: -1}, 2, False, boxes.MOST_CELLS),
        ({16: 1, 2 * boxes.MOST_CELLS: -1}, 2, False, None),
    ],
)
def test_the_ceiling_is_made_finer_only_where_that_helps(values, ends, one_gap, needed):
    cut = boxes._Boxes(Ceiling(Problem(EARLY), U=25))
    cut.margins, cut.values = np.arange(ends), np.append(np.full(ends - 1, -99), values[16])

    def at(margins, cells):
        assert margins.tolist() == [ends - 1]
        return [values.get(cells, 1)]

    cut.ceiling = SimpleNamespace(one_gap=one_gap, at=at)
    assert cut._cells_needed() == needed


def test_too_many_boxes_or_an_overflow_prove_nothing(monkeypatch):
    problem, U = Problem(EARLY), 1.001 * search(EARLY).profit_rate
    assert boxes.proves_bound(problem, U)
    with monkeypatch.context() as patch:
        patch.setattr(boxes, "MOST_BOXES", 4)
        assert not boxes.proves_bound(problem, U)
    monkeypatch.setattr(Ceiling, "at", lambda self, margins, cells: np.full(len(margins), -np.inf))
    assert not boxes.proves_bound(problem, U)


def rates_tried(monkeypatch, best, reached, first_is_slow=False):
    """The rates that `tighten` tries for a gap of 0.1%, if all those from `best` up hold."""
    tried = []

    def holds(problem, U, tick):
        tried.append(U)
        if first_is_slow and len(tried) == 1:
            raise OutOfTime
        return best <= U

    monkeypatch.setattr(certificate, "proves_bound", holds)
    problem = Problem(MixedMarket([(104, 10)], 4, 1, 1, 1, 1))  # its largest margin is 1,000
    found = certificate.tighten(problem, reached, gap=1e-3, clock=Clock(math.inf, progress=False))
    assert best <= found <= best * 1.001
    return tried


def test_the_rates_are_approached_from_above_and_then_bisected(monkeypatch):
    assert rates_tried(monkeypatch, best=10, reached=10) == pytest.approx([10.00999])
    assert rates_tried(monkeypatch, best=0, reached=0) == [0]
    tried = rates_tried(monkeypatch, best=10, reached=10, first_is_slow=True)
    assert tried == pytest.approx([10.00999, 19.9, 10.00999])
    tried = rates_tried(monkeypatch, best=9, reached=9, first_is_slow=True)
    assert tried == pytest.approx([9.008991, 18.91, 9.0991, 9.008991])
    tried = rates_tried(monkeypatch, best=600, reached=1000)
    assert tried[:4] == pytest.approx([0, 10, 505, 752.5])


def test_with_no_time_the_bound_is_the_largest_margin_with_room_for_rounding():
    found = certificate.tighten(Problem(EARLY), 10, 1e-3, Clock(0, progress=False))
    assert found / (19 * 7.4) - 1 == pytest.approx(1e-12, rel=1e-3, abs=0)


@pytest.fixture
def seconds(monkeypatch):
    """A time that stands still until a test sets it. It starts at 100."""
    now = SimpleNamespace(value=100.0)
    monkeypatch.setattr(clock, "time", SimpleNamespace(monotonic=lambda: now.value))
    return now


def test_a_clock_reports_ten_times_a_second_and_stops_at_its_limit(seconds):
    shares = []
    timer = Clock(10, shares.append)
    for seconds.value in (100.05, 100.15, 100.2, 100.3, 109.9):
        timer.tick()
    timer.stop()
    assert shares == pytest.approx([0.015, 0.03, 0.99, 1])
    seconds.value = 110
    with pytest.raises(OutOfTime):
        timer.tick()


@pytest.mark.parametrize(("progress", "printed"), [(True, [2, 7.000001, 3, 7.000001]), (False, [])])
def test_a_clock_prints_once_a_second_after_the_first_two(seconds, capsys, progress, printed):
    timer = Clock(10, progress)
    timer.bound = 7.00000001
    for seconds.value in (101.4, 101.9, 102.1, 103, 103.2):
        timer.tick()
    timer.stop()
    text = capsys.readouterr().err
    assert numbers(text) == printed and text.endswith("\n") == progress


@pytest.mark.parametrize(("limit", "allowed"), [(2, 0.5), (20, 1)])
def test_a_brief_attempt_gets_a_quarter_of_the_time_and_at_most_a_second(seconds, limit, allowed):
    timer = Clock(limit, progress=False)
    seconds.value = 101
    tick = timer.brief_tick()
    seconds.value = 100.99 + allowed
    tick()
    seconds.value = 101.01 + allowed
    with pytest.raises(OutOfTime):
        tick()


def test_the_search_gets_half_of_the_time(seconds):
    timer = Clock(10, progress=False)
    seconds.value = 104.9
    assert bound._best_known_profit(EARLY, timer) == search(EARLY).profit_rate
    seconds.value = 105
    assert bound._best_known_profit(EARLY, timer) == 0
    assert bound._best_known_profit(presets.shop, timer) == pytest.approx(17.97, abs=0.005)


def test_too_many_types_are_grouped_at_their_highest_values():
    market = EARLY.replace(customers=[(w, w) for w in range(1, 1001)])
    grouped = [(w, 2 * w - 1) for w in range(2, 1001, 2)]
    assert bound._with_fewer_types(market) == EARLY.replace(customers=grouped)


def test_the_bound_for_a_distribution_adds_the_miscounted_customers_or_takes_the_tail():
    def widened(tail, c=3):
        market = SimpleNamespace(customers=[(12, 15), (9, 5)], lam=20, c=c, _tail=tail)
        market.discretisation_error = 0.01
        return certificate._for_the_distribution(market, bound=50)

    assert widened(tail=1) == pytest.approx(50 + 0.2 * 9)
    assert widened(tail=1, c=13) == 50
    assert widened(tail=4) == 80
    assert widened(tail=None) == math.inf


def test_a_certificate_rounds_its_bounds_up():
    proof = certificate.Certificate(10.00000049, upper_bound=10.10000001, distribution_bound=12.341)
    assert numbers(str(proof)) == [10.10001, 1, 12.35]
    assert [row[1] for row in proof._table()._cells()[1:]] == ["10", "10.10001", "12.35"]
    exact = certificate.Certificate(10, upper_bound=11, distribution_bound=11)
    assert numbers(str(exact)) == [11, 10] and len(exact._table().rows) == 2


@pytest.mark.parametrize("shorter, longer", [(1, 1), (1, 2.5), (2, 1), (1, 9), (9, 1)])
def test_the_most_between_two_lengths_is_the_peak_of_their_parabola(shorter, longer):
    bulge, share = 2.0, np.linspace(0, 1, 1001)
    parabola = shorter + (longer - shorter) * share + bulge * share * (1 - share)
    most = _most_at_any_length(np.array([[[shorter, longer]]]), bulge, 1 / (4 * bulge))
    assert most.item() == pytest.approx(parabola.max())
