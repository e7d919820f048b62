"""Single customers, who know no formula. Chapter 1 shows the same idea for one gap."""

from collections.abc import Callable
from contextlib import suppress
from itertools import accumulate
from math import isclose, isfinite
from random import Random

from .market import Market, require_two_types
from .parameters import InvalidValue, Parameter
from .policy import Policy, require_policy

Offers = list[tuple[float, float]]  # each is (week, price)

MOST_GAPS = 100
_SPREAD = Parameter("spread", "", "how far a value may stray", "€")
_CUSTOMERS = Parameter("customers", "", "size of the crowd", "", positive=True, largest=1e7)


def offers(policy: Policy, need: float) -> Offers:
    """When, and at what price, a customer with the time of need `need` can buy under `policy`."""
    if need <= policy.continuous:
        return [(need, policy.price)]
    weeks = accumulate([policy.continuous, *policy.gaps])
    return [(week, policy.price) for week in weeks]


def _checked(listed: Offers) -> Offers:
    """What a student's `offers` returned, if that is pairs of numbers."""
    with suppress(TypeError, ValueError):
        pairs = list(listed)
        if all(isfinite(week) and isfinite(price) for week, price in pairs):
            return pairs
    raise InvalidValue(f"offers must return a list of (week, price) numbers, not {listed!r:.80}.")


def simulate(
    market: Market,
    policy: Policy,
    offers: Callable[[Policy, float], Offers] = offers,
    spread: float = 0,
    customers: int = 50_000,
) -> dict[str, float]:
    """Let a crowd choose. Gives the customers of one cycle by what they do, and the weekly profit.

    The crowd is the same on every call, so that two policies meet the same luck.

    Args:
        market: two types of customer, and the costs.
        policy: the shop's price and opening times.
        offers: a function of the policy and a time of need, which lists (week, price) pairs.
            A week may lie in any cycle. A customer who has no offer is lost.
        spread: each value is moved at random, by up to so many euros either way.
        customers: how many are drawn.
    """
    require_two_types(market)
    require_policy(policy)
    if not callable(offers):
        raise TypeError(f"offers must be a function, not {offers!r}. Give spread= by its name.")
    spread, customers = _SPREAD.check(spread), _CUSTOMERS.check_count(customers)
    if policy.k > MOST_GAPS:
        raise InvalidValue(f"policy has {policy.k} gaps, and a simulation takes {MOST_GAPS}.")

    m, random = market, Random(1)
    tally = {"on time": 0.0, "early": 0.0, "late": 0.0, "lost": 0.0}
    money, each = -m.A, m.lam * policy.cycle / customers
    for _ in range(customers):
        need = random.uniform(0, policy.cycle)
        value = m.w1 if random.uniform(0, m.lam) < m.lam1 else m.w2
        value += random.uniform(-spread, spread)
        options = []
        for week, price in _checked(offers(policy, need)):
            bother = m.h_c * (need - week) if week < need else m.s * (week - need)
            options.append((value - price - bother, week, price))
        if not options or max(options)[0] < 0:
            tally["lost"] += each
            continue
        _, week, price = max(options)
        tally["early" if week < need else "late" if week > need else "on time"] += each
        age = week % policy.cycle  # weeks since the last lorry
        stored = 0 if isclose(age, policy.cycle) else age  # 0 off the next lorry
        money += each * (price - m.c - m.h_f * stored)
    return tally | {"profit": money / policy.cycle}
