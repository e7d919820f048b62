"""Right and wrong answers as students might write them, apart from the sets' own solutions."""

import re
from functools import cache
from pathlib import Path

from twotypes_edu.homework import folder

# A synthetic class folder, as release 990f295 wrote it. Its ps5 has the number 0.0729.
EARLIER_CLASS = Path(__file__).with_name("earlier_class.zip")

# For each set: a right function, and for each mistake a piece of it and what replaces that.
FUNCTIONS = {
    1: (
        """def early_gain(people, price, gap):
    gains = [(w - price - h * t, w - price - s * (gap - t)) for w, h, s, t in people]
    return sum(early for early, late in gains if early > 0 and early > late)""",
        {
            "counts those who leave": ("early > 0 and ", ""),
            "counts those who wait": (" and early > late", ""),
            "drops those who cannot wait": ("early > late", "early > late > 0"),
            "counts only those who cannot wait": ("early > late", "late < 0"),
            "skips the first": ("in gains", "in gains[1:]"),
            "skips the last": ("in gains", "in gains[:-1]"),
        },
    ),
    2: (
        """def whole_weeks(m, longest):
    tries = [(w - m.sigma * T, T) for w in [m.w1, m.w2] for T in range(1, longest + 1)]
    profits = [evaluate(m, Policy(p, 0, [T])).profit_rate for p, T in tries if p > 0]
    return max(profits + [0])""",
        {
            "never stays closed": (" + [0]", ""),
            "allows a negative price": (" if p > 0", ""),
            "tries only w2": ("m.w1, ", ""),
            "tries only w1": (", m.w2", ""),
            "stops a week short": ("longest + 1", "longest"),
            "goes a week too far": ("longest + 1", "longest + 2"),
            "starts at two weeks": ("range(1", "range(2"),
            "tries only the longest": ("range(1", "range(longest"),
        },
    ),
    3: (
        """def best_stretch(m, price, gap):
    from scipy.optimize import minimize_scalar
    loss = lambda t: -evaluate(m, Policy(price, t, [gap])).profit_rate
    return minimize_scalar(loss, bounds=(0, 20), method="bounded").x""",
        {
            "always opens": ("(0, 20)", "(0.1, 20)"),
            "has no upper limit": ("(0, 20)", "(0, 100)"),
            "stops at ten weeks": ("(0, 20)", "(0, 10)"),
            "always serves type 2": ("(price, t", "(min(price, m.w2), t"),
        },
    ),
    4: (
        """def best_cut(m, price, T, most):
    cuts = [[T / k] * k for k in range(1, most + 1)]
    return max([evaluate(m, Policy(price, 0, gaps)).profit_rate for gaps in cuts], default=0)""",
        {
            "takes a loss for 0": ("], default=0", "] + [0]"),
            "stops a gap short": ("most + 1", "max(2, most)"),
            "goes a gap too far": ("most + 1", "most + 2"),
            "starts at two gaps": ("range(1", "range(2"),
            "tries only the ends": ("in cuts]", "in (cuts[0], cuts[-1])]"),
        },
    ),
    5: (
        """def regret(real, believed):
    best, plan = solve(real).profit_rate, solve(believed).policy
    if plan is None:
        return best
    earned = evaluate(real, plan).profit_rate
    return best - earned""",
        {
            "takes a loss for 0": ("- earned", "- max(0, earned)"),
            "never regrets closing": ("return best\n", "return 0\n"),
            "forgets closing": ("plan is None", "False"),
            "never regrets opening": ("plan is None", "plan is None or best == 0"),
            "keeps to the paper": ("(believed).policy", "(believed, paper_only=True).policy"),
        },
    ),
    6: (
        """def beaten_by(m, allowed):
    found = [candidate(m, n) for n in allowed]
    profits = [family.profit_rate for family in found if family.policy]
    return solve(m).profit_rate - max(profits + [0], default=0)""",
        {
            "never stays closed": (" + [0]", ""),
            "forgets a missing family": (" if family.policy", ""),
            "needs some family to exist": ("profits + [0], default=0", "0, max(profits)"),
            "skips the first": ("in allowed", "in allowed[1:]"),
            "skips the last": ("in allowed", "in allowed[:-1]"),
            "keeps to the paper": ("solve(m)", "solve(m, paper_only=True)"),
        },
    ),
    7: (
        """def gap_for(m, price, units):
    from scipy.optimize import brentq
    short = lambda x: evaluate(m, Policy(price, 0, [x])).order_size - units
    return round(brentq(short, 0.01, 100), 2)""",
        {
            "stops at 50 weeks": ("100)", "50)"),
            "starts at a week": ("0.01", "1"),
            "loses nobody": ("brentq(short, 0.01, 100)", "units / m.lam"),
        },
    ),
    8: (
        """def trimmed_cycle(m, p):
    gaps = [min(x, (m.w1 - p.price) / m.sigma) for x in p.gaps]
    return sum(gaps) + min(p.continuous, (p.price - m.c) / m.h_f)""",
        {
            "leaves the open stretch": ("(p.price - m.c) / m.h_f", "1e9"),
            "always fills the shelf life": ("p.continuous", "1e9"),
            "leaves the gaps": ("sum(gaps)", "sum(p.gaps)"),
            "trims only the last gap": ("sum(gaps)", "sum(p.gaps[:-1]) + gaps[-1]"),
            "stretches short gaps": ("min(x,", "min(1e9,"),
            "trims for type 2": ("m.w1", "m.w2"),
        },
    ),
    9: (
        """def cautious_profit(values, drop):
    kept = sorted(values, reverse=True)[drop:]
    sales = [(p, 40 * (i + 1) / len(kept)) for i, p in enumerate(kept)]
    return max([0] + [d * (p - 4) - math.sqrt(40 * d) for p, d in sales])""",
        {
            "never stays closed": ("[0] + ", ""),
            "drops nobody": ("[drop:]", ""),
            "drops one too many": ("[drop:]", "[drop + 1:]"),
            "drops at least one": ("[drop:]", "[max(drop, 1):]"),
            "merges equal values": ("sorted(values", "sorted(set(values)"),
            "counts the dropped": ("len(kept)", "len(values)"),
        },
    ),
}
problem_set = cache(folder.problem_set)


def key(problem):
    return f"{problem.stub}\n{problem.solution}"


def passes(problem, answer):
    names = {}
    exec(folder.IMPORTS, names)
    try:
        exec(f"{answer}\n{problem.visible}\n{problem.test}", names)
    except (AssertionError, ArithmeticError, AttributeError, NameError, TypeError, ValueError):
        return False
    return True


def wrong_function(chapter, mistake):
    right, mistakes = FUNCTIONS[chapter]
    assert mistakes[mistake][0] in right
    return right.replace(*mistakes[mistake])


def rounded(problem):
    """The key's formula, with no more figures than the question asks for."""
    word = re.search(r"(\w+) significant figures", problem.question)[1]
    figures = {"three": 3, "four": 4, "six": 6}[word]
    return re.sub(r"\d+\.\d+", lambda found: f"{float(found[0]):.{figures}g}", key(problem))


def misjudged(chapter, seed):
    """The answers to which this set gives the wrong verdict."""
    derive, _, code, *_ = problem_set(chapter, seed)
    right, mistakes = FUNCTIONS[chapter]
    found = [name for name in mistakes if passes(code, wrong_function(chapter, name))]
    tries = (code, right), (code, key(code)), (derive, rounded(derive))
    return found + [answer for problem, answer in tries if not passes(problem, answer)]
