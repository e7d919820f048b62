"""A derivation is marked against its own formula. Here the model works out the same."""

import pytest
from scipy.optimize import minimize_scalar

from tests.facts import numbers
from tests.homework.answers import problem_set
from twotypes_edu import Market, MixedMarket, Policy, candidate, evaluate, formula_value
from twotypes_edu.model.market import costs_of

M = Market(w1=16, w2=10.5, lam1=6, lam2=23, c=2.5, A=12, h_f=2.2, h_c=5, s=1.3)
SYMBOLS = {**vars(M), "lam": M.lam, "sigma": M.sigma, "beta": M.beta}


def earned(policy):
    return evaluate(M, policy).profit_rate


# Each takes the key and the numbers in its question, and gives two values that must agree.
def price_that_loses_a_share(key, lost, *_):
    return evaluate(M, Policy(key(x=2), gaps=[2])).types[1].lost, lost / 100


def profit_of_a_load(key, load):
    cycle = load / M.lam
    return key(), earned(Policy(M.w2 - M.sigma * cycle, gaps=[cycle]))


def profit_under_a_law(key, share):
    def loss(cycle):
        gap = (1 - share / 100) * cycle
        return -earned(Policy(M.w2 - M.sigma * gap, cycle - gap, [gap]))

    return key(), -minimize_scalar(loss, bounds=(0.1, 5)).fun


def storage_of_a_staircase(key, k, *_):
    policy = Policy(M.w2, 2, [0.7] * int(k))
    return key(T_I=2, x=0.7), evaluate(M, policy).holding_cost * policy.cycle


def order_cost_that_leaves_a_share(key, kept):
    return candidate(M.replace(A=key()), 2).profit_rate, kept / 100 * M.lam * (M.w2 - M.c)


def lead_of_family_10(key, shop, home, *_):
    m = M.replace(h_f=shop * M.s, h_c=home * M.s)
    return key(), candidate(m, 10).profit_rate - candidate(m, 2).profit_rate


def sales_to_even_values(key, _, top, *__):
    m = MixedMarket.from_distribution(lambda w: min(w / top, 1), rate=M.lam, **costs_of(M))
    return key(p=5, x=4), evaluate(m, Policy(5, gaps=[4])).order_size


def gain_from_opening(key, count):
    closed, opened = Policy(6, 1, [0.8] * int(count) + [2]), Policy(6, 1 + count * 0.8, [2])
    return key(x=0.8), (earned(opened) - earned(closed)) * closed.cycle


def sigma_from_days(key, before, after):
    return key(w=M.w1, early=M.w1 - M.h_c * before / 7, late=M.w1 - M.s * after / 7), M.sigma


MODELS = {
    1: price_that_loses_a_share,
    2: profit_of_a_load,
    3: profit_under_a_law,
    4: storage_of_a_staircase,
    5: order_cost_that_leaves_a_share,
    6: lead_of_family_10,
    7: sales_to_even_values,
    8: gain_from_opening,
    9: sigma_from_days,
}


@pytest.mark.parametrize("seed", ["2026", "2027", "2028", "2029"])
@pytest.mark.parametrize("chapter", MODELS)
def test_the_model_agrees_with_the_key(chapter, seed):
    problem = problem_set(chapter, seed)[0]

    def key(**more):
        return formula_value(problem.solution.split('"')[1], **SYMBOLS | more)

    found, right = MODELS[chapter](key, *numbers(problem.question.partition("\n")[0]))
    assert found == pytest.approx(right, rel=1e-3 if chapter == 7 else 1e-5)
