"""Where the worked code is an exercise's model, it agrees with a separate statement."""

from itertools import product

import pytest

from tests.support import EXERCISES
from twotypes_edu import Policy, evaluate, exercise, solve
from twotypes_edu.checking.judges import Function
from twotypes_edu.model.profit import profit_rate

TASKS = {name: task for name in EXERCISES if isinstance(task := exercise(name).task, Function)}


def brute_force(plan, m, prices, lengths):
    tries = (x for x in product(prices, lengths, lengths) if x[1] + x[2])
    rates = {(p, t, x): evaluate(m, Policy(p, t, [x])).profit_rate for p, t, x in tries}
    assert rates[plan] == pytest.approx(max(rates.values()))


def my_solve(best, m, lengths):
    deals = [(w - m.sigma * gap, gap) for w in (m.w1, m.w2) for gap in lengths]
    deals += [(m.w2, (m.w1 - m.w2) / m.sigma)]
    tries = product(deals, lengths, (1, 2, 3))
    rates = [profit_rate(m, p, t, [(x, k)]) for (p, x), t, k in tries if t + x]
    assert best == pytest.approx(max(0, *rates))


def own_costs(total, m, people, policy):
    rate = m.lam / len(people)
    alone = (m.replace(customers=[(w, rate)], h_c=h_c, s=s) for w, h_c, s in people)
    outcomes = [evaluate(one, policy) for one in alone]
    margins = sum(o.revenue - o.purchase_cost - o.holding_cost for o in outcomes)
    assert total == pytest.approx(margins - m.A / policy.cycle)


def closing_point(A, m):
    assert solve(m.replace(A=A * (1 - 1e-6))).policy
    assert not solve(m.replace(A=A * (1 + 1e-6))).policy


CHECKS = {check.__name__: check for check in (brute_force, my_solve, own_costs, closing_point)}


@pytest.mark.parametrize("name", [name for name, task in TASKS.items() if not task.model])
def test_worked_code_that_is_the_model_is_right(name):
    function = TASKS[name].function()
    for case in TASKS[name].cases():
        CHECKS[name](function(*case), *case)


@pytest.mark.parametrize("name", TASKS)
def test_each_edit_finds_its_piece_of_the_worked_code(name):
    edits = [slip for slip in TASKS[name].slips.values() if not callable(slip)]
    assert [right for right, _ in edits if right not in TASKS[name].worked] == []
