"""A prediction states its answer, beside the reason for it. Here the model works each one out."""

from functools import cache
from itertools import pairwise, product
from statistics import NormalDist

import pytest

from tests.support import EXERCISES, best_at_w2, missed, task_of
from twotypes_edu import (
    MixedMarket,
    Policy,
    candidate,
    evaluate,
    exercise,
    read_survey,
    regime_map,
    search,
    solve,
)
from twotypes_edu.checking.judges import Prediction
from twotypes_edu.course.ch06_checking import grid
from twotypes_edu.course.ch08_proof import moves
from twotypes_edu.course.shared.results import profit
from twotypes_edu.model.choice import patience
from twotypes_edu.model.market import costs_of
from twotypes_edu.model.profit import profit_rate
from twotypes_edu.optimize.solver import best_of
from twotypes_edu.optimize.welfare import always_open, welfare
from twotypes_edu.presets import MOUNTAIN, shop, synthetic_survey, table1, three_types, won_by

SHIFTS = {"falls": "earlier", "rises": "later", "stays": "stays"}
YES_OR_NO = {True: "yes", False: "no"}
SIMPLE = range(1, 6)


def class_market(highest=1000):
    return read_survey(synthetic_survey).up_to(highest).market(rate=40, c=4, A=100, h_f=2)


@cache
def best_for(market):
    return search(market).policy


def best_shape(policy):
    if not policy.gaps:
        return "always open"
    return "open then closed" if policy.continuous else "delivery day"


def direction(before, after):
    """How a quantity moved: "rises", "falls" or "stays"."""
    if abs(after - before) <= 1e-7 * abs(before):
        return "stays"
    return "rises" if after > before else "falls"


def beats(m, rate, stretches):
    """Whether some one-gap policy, on a grid of prices and gaps, earns more than `rate`."""
    prices = [m.c + (m.w1 - m.c) * step / 22 for step in range(23)]
    tries = product(prices, stretches, [step / 2 for step in range(1, 21)])
    return any(profit_rate(m, p, t, [(x, 1)]) > rate + 1e-9 for p, t, x in tries)


def dearer_waiting():
    return direction(*(sum(solve(m).policy.gaps) for m in (shop, shop.replace(s=6))))


def weeks_of_buyers():
    lost = {gap: evaluate(shop, Policy(6.6, gaps=[gap])).types[1].lost for gap in (4, 6)}
    return direction(4 * (1 - lost[4]), 6 * (1 - lost[6]))


def switch_when_waiting_hurts():
    found = direction(shop.beta, shop.replace(s=6).beta)
    return SHIFTS[found]


def larger_cost():
    m = shop.replace(h_f=4)
    best = evaluate(m, candidate(m, 5).policy)
    found = direction(best.ordering_cost, best.holding_cost)
    return {"rises": "storage", "falls": "ordering", "stays": "equal"}[found]


def patient_customers():
    best = best_of(shop.replace(s=0.5), (2, 5)).policy
    return "delivery day" if best.gaps else "always open"


def best_gap_length():
    def best(m):
        return max(range(1, 201), key=lambda steps: profit(m, Policy(9, 2, [steps / 20]))) / 20

    return direction(best(shop), best(shop.replace(A=200)))


def cheapest_opening():
    best = best_of(shop.replace(h_f=2.4, s=4, A=10), (2, 5, 10)).policy
    return best_shape(best)


def order_at_a_discount():
    m = shop.replace(h_f=0.25, beta=0.8)
    found = direction(*(profit(m, Policy(6.6, gaps=[x, 7 - x, 7])) for x in (4.9, 2.1)))
    return {"falls": "long first", "rises": "short first", "stays": "same"}[found]


def five_sale_days():
    m = MOUNTAIN
    two, five = (profit(m, Policy(m.w1 - m.sigma * 10 / k, gaps=[10 / k] * k)) for k in (2, 5))
    return direction(two, five)


def customers_who_wait():
    return direction(*(solve(m).k or 0 for m in (MOUNTAIN, MOUNTAIN.replace(s=0.1))))


def which_border_moves():
    def borders(s):
        winners = [solve(shop.replace(A=10, s=s, h_f=step / 4)).number for step in range(4, 29)]
        return [step for step, (a, b) in enumerate(pairwise(winners)) if a != b]

    left, right = (old != new for old, new in zip(borders(1.5), borders(3), strict=True))
    found = (left, right)
    return {(True, False): "left", (False, True): "right", (True, True): "both"}[found]


def price_response():
    before, after = (solve(shop.replace(A=A)).policy for A in (20, 60))
    return direction(before.price, after.price)


def ten_times_the_customers():
    m = shop.replace(lam1=10 * shop.lam1, lam2=10 * shop.lam2)
    gain = solve(m).profit_rate / profit(m, always_open(m)) - 1
    options = {1: "more than 70%", 0.7: "about 70%", 0.1: "about 10%", 0.01: "about 1%"}
    found = min(options, key=lambda share: abs(share - gain))
    return options[found]


def restaurants_gain():
    m = shop.replace(A=50)
    plain, best = (welfare(m, policy)[1] for policy in (always_open(m), solve(m).policy))
    return direction(plain, best)


def family_12_and_beta():
    return direction(*(candidate(table1(beta), 12).profit_rate or 0 for beta in (0.7, 0.9)))


def peak_inside_the_strip():
    markets = [shop.replace(h_f=3, A=A) for A in (20, 60, 100, 140)]
    found = any(beats(m, solve(m).profit_rate, [0, 0.5, 1, 2]) for m in markets)
    return YES_OR_NO[found]


def path_under_rent():
    def cycle(rent):
        m = shop.replace(A=40)
        return Policy(9, *grid.best_path(m, 9, rent, grid.times_for(m, 9))).cycle

    return direction(cycle(10), cycle(30))


def when_the_paper_is_right():
    return next(str(h_f) for h_f in range(2, 9) if solve(won_by(10).replace(h_f=h_f)).in_paper)


def which_step_fails():
    m, twin = table1(0.84), table1(0.5)
    own, best = candidate(m, 12).policy, solve(twin).policy
    a, b, c, d = profit(m, own), profit(twin, own), profit(twin, best), profit(m, best)
    holds = {"first": a <= b + 1e-9, "second": b <= c + 1e-9, "third": direction(c, d) == "stays"}
    return next(step for step in holds if not holds[step])


def area_missed():
    def area(m):
        steps = range(1, 41)
        found = regime_map(m, h_f=[i / 5 for i in steps], A=[6.25 * i for i in steps])
        return float((found.number > 9).mean())

    return direction(area(shop), area(shop.replace(s=5)))


def a_poorer_type():
    before, after = (
        search(m).profit_rate
        for m in (shop, MixedMarket([*shop.customers, (5, 10)], **costs_of(shop)))
    )
    return direction(before, after)


def place_of_the_long_gap():
    best = best_for(three_types)
    *short, long = sorted(best.gaps)
    orders = {
        "first": [long, *short],
        "in the middle": [short[0], long, *short[1:]],
        "last": [*short, long],
    }
    earned = {place: profit(three_types, Policy(best.price, 0, orders[place])) for place in orders}
    return max(orders, key=earned.__getitem__)


def gaps_for_many_types():
    def gaps(types):
        values = (shop.w2 + (shop.w1 - shop.w2) * (i + 0.5) / types for i in range(types))
        return best_for(MixedMarket([(w, shop.lam / types) for w in values], **costs_of(shop))).k

    return direction(gaps(5), gaps(40))


def wider_spread():
    def best(spread):
        bell = NormalDist(9, spread).cdf
        market = MixedMarket.from_distribution(bell, rate=20, types=50, **costs_of(shop))
        return search(market).profit_rate

    return direction(best(2), best(5))


def sorted_sales():
    policy = Policy(8, 1, [4, 0.5, 2])
    before, after = (evaluate(shop, p).order_size for p in (policy, moves.sort(shop, policy)))
    return direction(before, after)


def cancelled_sale():
    m, policy = shop.replace(A=20, h_f=1), Policy(7.8, 2, [1, 2, 3])
    return direction(profit(m, policy), profit(m, moves.cancel(m, policy)))


def without_the_keenest():
    prices = best_for(class_market()).price, best_for(class_market(highest=18)).price
    return "a little" if abs(prices[1] / prices[0] - 1) < 0.1 else "a lot"


def switching_time():
    before = shop.replace(beta=0.5)
    found = direction(before.beta, before.replace(h_c=6).beta)
    return SHIFTS[found]


def distance_between_kinks():
    before, after = (patience(shop, shop.w1, p) - patience(shop, shop.w2, p) for p in (6.6, 5))
    return direction(float(before), float(after))


def dearer_orders():
    before, after = (candidate(shop.replace(A=A), 5).policy for A in (shop.A, 4 * shop.A))
    found = round(after.cycle / before.cycle)
    return {1: "stays", 2: "doubles", 4: "quadruples"}[found]


def peak_off_the_lines():
    markets = [shop.replace(A=A) for A in (20, 60, 100, 140)]
    found = any(beats(m, best_of(m, (1, 2, 3)).profit_rate, [0]) for m in markets)
    return YES_OR_NO[found]


def which_candidates_move():
    dearer = shop.replace(h_f=3)
    found = tuple(n for n in SIMPLE if candidate(shop, n) != candidate(dearer, n))
    return {(1, 2, 3): "V1 to V3", (4, 5): "V4 and V5", tuple(SIMPLE): "all five"}[found]


def what_helps_v2():
    changes = {"dearer storage": {"h_f": 8}, "cheaper deliveries": {"A": 10}}
    changes["cheaper waiting"] = {"s": 1}
    return next(
        name for name, c in changes.items() if best_of(shop.replace(**c), SIMPLE).number == 2
    )


def what_makes_a_mix():
    even = shop.replace(beta=0.5, A=10)
    found = (solve(even.replace(s=1)).number == 10, solve(even.replace(h_c=1)).number == 10)
    return {(False, True): "home storage", (True, False): "waiting", (True, True): "either"}[found]


def dear_storage():
    m = shop.replace(h_f=7)
    return best_shape(solve(m).policy)


def peak_on_an_edge():
    policy = solve(shop.replace(s=3)).policy
    found = not (policy.continuous and policy.gaps)
    return YES_OR_NO[found]


def order_of_gaps():
    rising, falling = (profit(shop, Policy(6.6, gaps=gaps)) for gaps in ([0.5, 2, 7], [2, 0.5, 7]))
    found = direction(rising, falling)
    return {"falls": "short first", "rises": "long first", "stays": "same"}[found]


def best_number_of_gaps():
    return direction(*(best_at_w2(table1(beta)).k or 0 for beta in (0.7, 0.9)))


def few_households():
    return f"V{solve(shop.replace(lam2=3)).number}"


def what_jumps():
    low, high = 1.0, 200.0  # order costs on each side of the switch
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if solve(shop.replace(A=middle)).number == 10 else (low, middle)
    below, above = (solve(shop.replace(A=A)) for A in (low, high))
    cycle_jumps = direction(below.policy.cycle, above.policy.cycle) != "stays"
    profit_jumps = direction(below.profit_rate, above.profit_rate) != "stays"
    found = (cycle_jumps, profit_jumps)
    return {(0, 0): "neither", (0, 1): "profit", (1, 0): "cycle", (1, 1): "both"}[found]


def thinner_margin():
    before, after = (missed(shop.replace(h_f=3, A=A)) for A in (100, 170))
    return direction(before, after)


def without_the_third_type():
    two = three_types.replace(customers=three_types.customers[:2])
    return "a little" if best_for(two).k == best_for(three_types).k else "a lot"


def dearer_shelf():
    return direction(*(best_for(class_market().replace(h_f=h_f)).continuous for h_f in (2, 4)))


STATED = [n for n in EXERCISES if isinstance(task_of(n), Prediction) and not exercise(n).varies]


@pytest.mark.parametrize("name", STATED)
def test_the_model_gives_the_stated_answer(name):
    assert name in globals(), f"Add a function {name}() to this file, which works its answer out."
    assert globals()[name]() == task_of(name).right
