"""Dinkelbach's method on a grid, stated apart from the exercise that builds it."""

from twotypes_edu import Policy, evaluate
from twotypes_edu.course.ch06_checking import grid


def trial_profits(market, price, times):
    """The rounds, from 0: each V is the profit rate of the best path at the one before."""
    rounds = [0.0]
    while True:
        path = grid.best_path(market, price, rounds[-1], times)
        rate = evaluate(market, Policy(price, *path)).profit_rate
        if rate <= rounds[-1]:
            return rounds
        rounds.append(rate)
