"""Each lemma of `docs/proof.md`, tried on seeded random policies that make a profit."""

from dataclasses import replace
from itertools import accumulate

import numpy as np
import pytest

from tests.support import thin_markets
from twotypes_edu import Market, MixedMarket, Policy, solve
from twotypes_edu.course.ch08_proof import moves
from twotypes_edu.course.shared.results import profit as rate

SLACK = 1 - 1e-10


def profitable(seed, betas=(0.02, 0.98), types=(1, 5), count=400):
    """Markets of a few types, each with a policy that has no reason to be sensible."""
    rng = np.random.default_rng(seed)
    while count:
        size = rng.integers(*types)
        customers = list(
            zip(rng.uniform(6, 12, size), 10 ** rng.uniform(-1, 1.5, size), strict=True)
        )
        market = MixedMarket(customers, rng.uniform(0, 4), *10 ** rng.uniform(-1, 0.7, 4))
        market = market.replace(
            beta=rng.choice([rng.uniform(*betas), np.clip(0.5, *betas)], p=[0.9, 0.1])
        )
        price = customers[rng.integers(size)][0] - rng.choice([0, rng.uniform(0, 2)])
        lengths = (price - market.c) / market.h_f * 10 ** rng.uniform(-2, 0.2, rng.integers(2, 7))
        policy = Policy(price, lengths[0] * rng.integers(2), lengths[1:].tolist())
        if rate(market, policy) > 0:
            count -= 1
            yield market, policy


def gains(move, cases):
    """Check that a move never lowers profit, and that it often raises it."""
    results = [(market, policy, move(market, policy)) for market, policy in cases]
    ratios = [rate(market, after) / rate(market, before) for market, before, after in results]
    assert min(ratios) >= SLACK and sum(ratio > 1.0001 for ratio in ratios) > len(ratios) / 20
    assert all(after.k <= max(before.k, 1) for _, before, after in results)
    return [(market, after) for market, _, after in results]


def test_lemma_a_sort_and_trim():
    for market, policy in gains(moves.trim, gains(moves.sort, profitable(1))):
        assert list(policy.gaps) == sorted(policy.gaps)
        assert policy.continuous <= (policy.price - market.c) / market.h_f
        assert all(
            gap <= (market.customers[0][0] - policy.price) / market.sigma for gap in policy.gaps
        )


def test_lemma_b_cancel():
    for market, policy in gains(moves.cancel, profitable(2)):
        sales = accumulate(policy.gaps[:-1], initial=policy.continuous)
        assert max(sales) <= (policy.price - market.c) / market.h_f


def test_lemma_c_stretch():
    cases = list(profitable(3))
    for (_, before), (market, after) in zip(cases, gains(moves.stretch, cases), strict=True):
        assert after.k < before.k or after.gaps[-1] in moves.kinks(market, after.price)


def test_lemma_c_without_a_gap_the_price_is_a_value():
    def raise_price(market, policy):
        return replace(policy, price=min(w for w, _ in market.customers if w >= policy.price))

    always_open = ((m, Policy(p.price, p.cycle)) for m, p in profitable(3))
    gains(raise_price, [case for case in always_open if rate(*case) > 0])


def test_lemma_d_reopen():
    assert all(policy.k <= 1 for _, policy in gains(moves.reopen, profitable(4, (0.02, 0.5))))
    assert any(
        rate(m, moves.reopen(m, p)) < 0.99 * rate(m, p) for m, p in profitable(4, (0.6, 0.98))
    )


def better_end(market, policy):
    trade = moves.Trade(market, policy)
    return max(trade.at(0), trade.at(trade.most), key=lambda end: rate(market, end))


def test_lemma_e_trade():
    for market, policy in gains(better_end, profitable(5, (0.5, 0.98), count=1000)):
        assert not policy.continuous or policy.price in dict(market.customers)
    assert any(rate(m, better_end(m, p)) < 0.99 * rate(m, p) for m, p in profitable(5, (0.02, 0.4)))


def test_lemma_f_slide():
    rng = np.random.default_rng(6)
    for market, policy in profitable(6, (0.51, 0.98)):
        kinks = [0, *moves.kinks(market, policy.price)]
        if len(kinks) > 1:
            piece = rng.integers(len(kinks) - 1)
            low, high = kinks[piece : piece + 2]
            x, y = sorted(rng.uniform(low, high, 2))
            step = min(x - low, high - y)
            left, middle, right = (
                rate(market, replace(policy, gaps=[x + move, y - move, kinks[-1]]))
                for move in (-step, 0, step)
            )
            assert middle <= (left + right) / 2 + 1e-12 * abs(middle)


@pytest.mark.parametrize("family", [9, 12])
def test_lemma_g_a_short_first_gap_is_never_best(family):
    rng, tried = np.random.default_rng(7), 0
    for m in thin_markets(seed=7, count=120):
        if (best := solve(m)).number != family:
            continue
        tried += 1
        policy, full = best.policy, best.policy.gaps[0]
        least = (m.w2 - policy.price) / m.sigma
        for v in rng.uniform(least, full, 10):
            n, step = policy.k - 1, min(v - least, full - v, policy.continuous or np.inf) / 1000
            a = n + (n + 1) * m.lam2 / m.lam1

            def moved(tau, m=m, p=policy, v=v, n=n, a=a, full=full):
                if family == 9:
                    return Policy(p.price, p.continuous + full - v - tau, [v + tau] + [full] * n)
                return Policy(p.price - m.sigma * tau, 0, [v - a * tau] + [full + tau] * n)

            here, *beside = (rate(m, moved(tau)) for tau in (0, -step / a, step / a))
            assert here < best.profit_rate and here <= max(beside)
    assert tried >= 3


def test_the_theorem():
    for mixed, policy in profitable(8, types=(2, 3)):
        (w1, lam1), (w2, lam2) = mixed.customers
        market = Market(w1, w2, lam1, lam2, mixed.c, mixed.A, mixed.h_f, mixed.h_c, mixed.s)
        for move in (moves.sort, moves.trim, moves.cancel, moves.stretch):
            policy = move(market, policy)
        assert rate(market, policy) * SLACK <= solve(market).profit_rate
