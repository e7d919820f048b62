"""The worked code of a sum by hand gives its answer, so the model must agree in every version."""

import pytest

from tests.support import EXERCISES, task_of
from twotypes_edu import Policy, candidate, evaluate
from twotypes_edu.checking.judges import Calculation, Dice
from twotypes_edu.exercises import AUTHORS
from twotypes_edu.model.choice import patience
from twotypes_edu.presets import shop


def rate(m, *policy):
    return evaluate(m, Policy(*policy)).profit_rate


def order_quantity(_, numbers):
    lam, h_f, A = numbers
    return lam * candidate(shop.replace(lam1=0, lam2=lam, h_f=h_f, A=A), 5).policy.cycle


def open_share(m, _):
    policy = candidate(m, 10).policy
    return policy.continuous / policy.cycle


def holding_with_gaps(m, stretch, gap, k):
    policy = Policy(m.w2, stretch, [gap] * k)
    return evaluate(m, policy).holding_cost * policy.cycle


def estimate_sigma(_, storing, waiting, odd):
    drops = sorted([storing - 1, storing, odd, storing, storing + 1])
    delays = sorted([waiting, waiting + 0.5, waiting, waiting - 0.5, odd - 2])
    return shop.replace(h_c=drops[2], s=delays[2]).sigma


# Each takes the task's market, and the last of the numbers that the exercise picks.
MODELS = {
    "first_profit": lambda m, weeks: rate(m, 9, weeks),
    "longest_gap": lambda m, price: patience(m, m.w1, price),
    "early_buyers": lambda m, gap, kept: (
        evaluate(m, Policy(m.w2 - m.sigma * kept, gaps=[gap])).sales[0].units
    ),
    "delivery_day_profit": lambda m, T, kept: rate(m, m.w2 - m.sigma * kept, 0, [T]),
    "order_quantity": order_quantity,
    "open_share": open_share,
    "semi_continuous_profit": lambda m, stretch, gap: rate(m, m.w2, stretch, [gap]),
    "holding_with_gaps": holding_with_gaps,
    "sale_day_profit": lambda m, gap, A, lam1: rate(m, 12 - gap / 2, 0, [gap, gap]),
    "customer_surplus": lambda m, stretch, gap: (
        evaluate(m, Policy(m.w2, stretch, [gap])).types[0].surplus
    ),
    "when_they_tie": lambda _, short, long, lead: lead * short * long / (long - short),
    "verify_a_policy": lambda m, k, gap, price, w2, lam1, lam2, A: rate(m, price, 0, [gap] * k),
    "three_type_sales": lambda m, gap, price, w, lam: (
        evaluate(m, Policy(price, gaps=[gap])).order_size
    ),
    "linear_demand": lambda m, price, T: rate(m, price, T),
    "beyond_the_rent": lambda m, V, T: (rate(m, m.w2, T) - V) * T,
    "estimate_sigma": estimate_sigma,
    "always_open_profit": lambda m, T: rate(m, m.w2, T),
}


class NotedDice(Dice):
    def __init__(self, version):
        super().__init__(version)
        self.picked = []

    def __call__(self, *options):
        self.picked.append(super().__call__(*options))
        return self.picked[-1]


@pytest.mark.parametrize("name", [n for n in EXERCISES if isinstance(task_of(n), Calculation)])
def test_the_model_gives_the_worked_answer(name):
    assert name in MODELS, f"Add to MODELS how the library works out {name}."
    wanted = MODELS[name].__code__.co_argcount - 1
    for version in range(30):
        task = AUTHORS[name](dice := NotedDice(version))
        assert task.right == pytest.approx(MODELS[name](task.market, *dice.picked[-wanted:]))
