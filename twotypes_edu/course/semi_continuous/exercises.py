"""Exercises on shops that open, and then close once."""

from collections.abc import Callable
from itertools import product
from typing import Any

from ...exercises.judges import Calculation, Design, Function, Prediction, Step
from ...exercises.task import Dice, Part, Task
from ...model.display import number, percent
from ...model.market import Market
from ...model.policy import Policy
from ...optimize.solver import best_of, candidate, solve
from ...presets import shop
from ..material import (
    BETA,
    HELD_AT_T,
    LIBRARYS_PROFIT,
    LIBRARYS_SOLVERS,
    LOST_COUNTED,
    PER_CYCLE,
    PERCENTAGE,
    TRENDS,
    Cases,
    Values,
    a_shop,
    derivation,
    direction,
    edge_cases,
    given,
    guess,
    many_markets,
    policy_of,
    price_slips,
    price_to_try,
    profit,
    profit_slips,
)
from . import NOTEBOOK


def what_makes_a_mix(pick: Dice) -> Task:
    even = shop.replace(beta=0.5, A=10)
    mixes = tuple(solve(even.replace(**{name: 1})).number == 10 for name in ("s", "h_c"))
    names = {(False, True): "home storage", (True, False): "waiting", (True, True): "either"}
    return guess(
        "You may cut one of the customers' costs to €1: home storage, or waiting. Which cut makes "
        "it cheapest to be open for *part* of the cycle?",
        names[mixes[0], mixes[1]],
        names.values(),
        "Early buyers take units that the shop has already stored. Late buyers do not.",
        why="Late buyers take from the next delivery, so cheap waiting lets the shop skip its "
        "dearest storage.",
    )


def dear_storage(pick: Dice) -> Task:
    m = shop.replace(h_f=7)
    shape = _shape(policy_of(solve(m)))
    return Task(
        f"Our shop's warehouse gets dearer, so that {given(m, 'h_f h_c s')}. What shape does the "
        "best policy take?",
        Prediction(
            shape,
            {
                "always open": "That would store every unit at the dearest rate of all.",
                "open then closed": "The shop now stores more dearly than customers store or "
                "wait. What would an open stretch save?",
                "delivery day": "Compare h_f with s and with h_c.",
            },
            why="Customers now both store and wait more cheaply than the shop stores, so it "
            "leaves all that to them.",
        ),
        (
            "Compare $h_f$ with both $s$ and $h_c$.",
            "Each week of storing or waiting should go to whoever bears it most cheaply.",
        ),
        "Since $h_f$ exceeds both $h_c$ and $s$, every moment of opening adds to the cost.",
        'answer = "delivery day"',
        m,
    )


def best_gap_length(pick: Dice) -> Task:
    def best(m: Market) -> float:
        return max(range(1, 201), key=lambda steps: profit(m, Policy(9, 2, [steps / 20]))) / 20

    return guess(
        "The cost of a delivery doubles, from €100 to €200. The price and the open stretch stay as "
        "they are. What happens to the best length of the gap?",
        direction(best(shop), best(shop.replace(A=200))),
        TRENDS,
        "Ask what an extra week of dead time adds to a cycle's profit, and what to its length.",
        about="(gap|length)",
        why="Up to the restaurants' patience, a closed week still sells. Beyond it, a week earns "
        "nothing.",
    )


def open_share(pick: Dice) -> Task:
    h_f, h_c, s = pick((5, 6, 3), (3, 9, 1), (2, 6, 1.5), (6, 18, 2), (4, 12, 3), (1.5, 4, 1))
    m = shop.replace(h_f=h_f, h_c=h_c, s=s, A=10)
    policy = policy_of(candidate(m, 10))
    right = policy.continuous / policy.cycle
    return Task(
        f"A shop with {given(m, 'h_f h_c s')} serves everyone. For what share $r$ of the cycle, "
        "between 0 and 1, should it be open?",
        Calculation(
            right,
            {
                "That is the closed share, 1 − r.": 1 - right,
                "That is β, the share of a gap's buyers who come early. You need r.": m.beta,
                PERCENTAGE: 100 * right,
            },
            share=True,
            unit="parts of a cycle",
        ),
        ("First check that $s < h_f < h_c$.", "$r = s(h_c - h_f)/(h_f(h_c - s))$."),
        "The shop's storage cost lies between the other two, so the formula for $r$ applies.",
        f"""
        answer = {s} * ({h_c} - {h_f}) / ({h_f} * ({h_c} - {s}))
        """,
        m,
    )


def derive_v7(pick: Dice) -> Task:
    return derivation(
        r"The price is $w_2$ and the gap is $\delta$, so the shop is open for $T - \delta$. Use "
        "`T`, `delta`, `lam`, `lam1`, `lam2`, `beta`, `w2`, `c`, `A` and `h_f`.",
        lambda v: {
            "T": v["T_I"] + v["delta"],
            "x": v["delta"],
            "p": v["w2"],
            "e": v["lam2"] * v["delta"],
        },
        sold=(
            Step(
                "the units sold in one cycle.",
                "lam * T - lam2 * delta",
                slips={"At this price, households skip the gap.": "lam * T"},
            ),
            r"everyone buys, except the households of the gap.",
        ),
        holding=(
            Step(
                "the holding cost of one cycle.",
                "h_f * (lam * (T - delta)**2 / 2 + beta * lam1 * delta * (T - delta))",
                slips={"The gap's early buyers add to it.": "h_f * lam * (T - delta)**2 / 2"},
            ),
            r"use the table of buyers, with $T_I = T - \delta$ and $D = \lambda_1\delta$.",
        ),
        B=(
            Step(
                "a cycle's profit is a parabola, $ET - BT^2 - C$. What is $B$?",
                "h_f * lam / 2",
                "T T_I",
            ),
            "only the holding cost has a $T^2$ in it.",
        ),
        C=(
            Step(
                "what is $C$? It is minus the parabola's value at $T = 0$.",
                "A + lam2 * delta * (w2 - c) + h_f * delta**2 * (lam / 2 - beta * lam1)",
                "T T_I",
                {"The units sold and the holding cost have parts with no T too.": "A"},
            ),
            r"put $T = 0$ into $A + \text{holding} - (w_2 - c)\cdot\text{sold}$.",
        ),
        E=(
            Step(
                "what is $E$, the coefficient of $T$?",
                "lam * (w2 - c) + h_f * delta * (lam - beta * lam1)",
                "T T_I",
                {"Multiply out the holding cost. It has terms in T too.": "lam * (w2 - c)"},
            ),
            r"the margin gives $\lambda(w_2 - c)$, and each term of the holding cost gives one "
            r"more.",
        ),
    )


def semi_continuous_profit(pick: Dice) -> Task:
    m, stretch, gap = a_shop(pick), pick(2, 1, 1.5), pick(4, 3, 2)
    policy = Policy(m.w2, stretch, [gap])
    served = f"min({gap}, ({m.w1:g} - {m.w2:g}) / {m.sigma:g})"
    return Task(
        f"Take {given(m)}. The shop sells at price {m.w2:g} until week {stretch}, "
        f"then closes for {gap} weeks. What is its profit per week?",
        Calculation(profit(m, policy), profit_slips(m, policy)),
        (
            r"At $p = w_2$, households buy while the shop is open, and never early or late.",
            r"The open stretch costs $h_f\lambda T_I^2/2$ to hold.",
            r"The gap's early buyers, $\beta D$ of them, each take a unit that was held for $T_I$.",
        ),
        "Count the units, then the unit-weeks on the shelf, then divide by the cycle's length.",
        f"""
        in_gap = {m.lam1:g} * {served}
        units = {m.lam:g} * {stretch} + in_gap
        holding = {m.h_f:g} * ({m.lam:g} * {stretch}**2 / 2 + {m.beta:g} * in_gap * {stretch})
        answer = (({m.w2:g} - {m.c:g}) * units - holding - {m.A:g}) / ({stretch} + {gap})
        """,
        m,
    )


def derive_v11(pick: Dice) -> Task:
    def tie(v: Values) -> Values:
        saving = v["sigma"] - v["h_f"] * v["beta"]
        r = saving / (v["h_f"] * (1 - 2 * v["beta"]))
        return {
            "T": v["T_I"] + v["x"],
            "p": v["w1"] - v["sigma"] * v["x"],
            "e": v["lam2"] * v["delta"],
            "r": r,
            "g": v["sigma"] - r * saving / 2,
        }

    return derivation(
        "Start from V3, keep its cycle length $T$, and open for the first $T_I$ weeks. The gap "
        r"shrinks to $T - T_I$, so the price rises by $\sigma T_I$, and a cycle still sells "
        r"$\lambda T - e$ units. Use `T`, `T_I`, `lam`, `e`, `sigma`, `beta`, `h_f`, and later "
        "`r`, `g`, `w1`, `c` and `A`.",
        tie,
        gain=(
            Step(
                "the extra revenue in one cycle, less the holding cost that is now paid.",
                "(sigma - h_f * beta) * (lam * T - e) * T_I - h_f * lam * (1/2 - beta) * T_I**2",
                slips={"Now take off the holding cost.": "sigma * T_I * (lam * T - e)"},
            ),
            r"the gap sells $D = \lambda(T - T_I) - e$, and holding costs "
            r"$h_f(\lambda T_I^2/2 + \beta D\,T_I)$.",
        ),
        T_I=(
            Step("the open stretch that makes this gain largest.", "r * (T - e / lam)", "T_I x p"),
            "set the derivative to zero, and look for the formula of $r$ in what you get.",
        ),
        most=(
            Step("the gain there.", "lam * (sigma - g) * (T - e / lam)**2", "T_I x p"),
            "a parabola $ut - vt^2$ has the height $ut/2$ at its peak $t$. Then use "
            r"$\sigma - g = r(\sigma - h_f\beta)/2$.",
        ),
        K=(
            Step(
                "divide that by $T$ and add V3's profit per week. The sum is a constant "
                r"$-\,\lambda gT - K/T$. What is $K$?",
                "A + e * (w1 - c) - (sigma - g) * e**2 / lam",
                "T T_I x p",
                {"That is V3's part. The gain has a term in 1/T too.": "A + e * (w1 - c)"},
            ),
            r"$(T - e/\lambda)^2/T = T - 2e/\lambda + e^2/(\lambda^2 T)$.",
        ),
    )


def within_one_percent(pick: Dice) -> Task:
    m = shop.replace(h_f=4)

    def test(policy: Policy) -> tuple[bool, str]:
        rate, best = profit(m, policy), solve(m).profit_rate
        report = f"It makes {number(rate)} a week, {percent(1 - rate / best)} short of the best."
        return rate >= 0.99 * best, report

    return Task(
        "In `shop.replace(h_f=4)`, find a policy that earns within 1% of the best. Keep every "
        r"restaurant, so that $p = 15 - 1.2x$. Write it as "
        "`Policy(price=..., continuous=..., gaps=[...])`. The sandbox will help: "
        "`panels.sandbox(shop.replace(h_f=4))`.",
        Design(Policy, test),
        (
            r"The best policy lies on the line where the gap equals $\Delta_1$.",
            r"Choose a gap between 5 and 6 weeks, set $p = 15 - 1.2x$, then tune the open stretch.",
        ),
        "The gap is as long as restaurants will bear, and the price is a little below $w_2$, so "
        "some households buy early or late as well.",
        "answer = Policy(price=15 - 1.2 * 5.8, continuous=0.45, gaps=[5.8])",
        m,
    )


def profit_function(pick: Dice) -> Task:
    def cases() -> Cases:
        for index, (m, random) in enumerate(many_markets()):
            price = price_to_try(m, random, index)
            yield m, price, round(0.1 + 3 * random.random(), 1), round(0.1 + 5 * random.random(), 1)
        yield from edge_cases((2, 0), (0, 2.5), (1, 5), lowest=1)

    def model(m: Market, price: float, continuous: float, gap: float) -> float:
        return profit(m, Policy(price, continuous, [gap]))

    def slip(why: str) -> Callable[..., float]:
        return lambda m, p, t, x: profit_slips(m, Policy(p, t, [x])).get(why, model(m, p, t, x))

    return Task(
        "Write `profit(market, price, continuous, gap)`: the profit per week of an open stretch "
        "followed by one gap. Either length may be 0. Do not call `evaluate`; you are "
        "rebuilding it.",
        Function(
            model,
            cases,
            {why: slip(why) for why in (PER_CYCLE, HELD_AT_T, BETA, LOST_COUNTED)}
            | price_slips(model),
            banned=LIBRARYS_PROFIT,
        ),
        (
            "Your `gap_sales` of chapter 1 gives $D(x)$.",
            r"While the shop is open, every type with $w \ge p$ buys.",
            "Only the open stretch and the gap's early buyers cause holding cost.",
        ),
        "This is the table of buyers, row by row.",
        """
        def answer(market, price, continuous, gap):
            m = market
            flow = sum(rate for w, rate in m.customers if w >= price)
            in_gap = gap_sales(m, price, gap)
            margin = (price - m.c) * (flow * continuous + in_gap)
            holding = m.h_f * (flow * continuous**2 / 2 + m.beta * in_gap * continuous)
            return (margin - holding - m.A) / (continuous + gap)
        """,
        part=Part("profit", NOTEBOOK, needs=("gap_sales",)),
    )


def brute_force(pick: Dice) -> Task:
    def cases() -> Cases:
        # The last three are won by never opening, by the shortest cycle, and by the lowest price.
        rare = shop.replace(h_f=8), shop.replace(A=5), shop.replace(h_f=8, lam2=60)
        for m in [m for m, _ in many_markets(12)] + [*rare]:
            yield m, [round(m.w2 - 2, 1), round(m.w2 - 1, 1), m.w2, m.w1], [0, 0.5, 1, 2, 4]

    def model(m: Market, prices: list[float], lengths: list[float], least: float = 0) -> Any:
        tries = product(prices, *[[x for x in lengths if x >= least]] * 2)
        return max((t for t in tries if t[1] + t[2]), key=lambda t: score(t, m, prices, lengths))

    def score(plan: Any, m: Market, prices: list[float], lengths: list[float]) -> float:
        if not hasattr(plan, "__len__") or len(plan) != 3:
            raise ValueError("It must return three numbers: price, continuous and gap.")
        price, continuous, gap = plan
        if price not in prices or continuous not in lengths or gap not in lengths:
            raise ValueError("Take the price from `prices`, and both lengths from `lengths`.")
        return profit(m, Policy(price, continuous, [gap]))

    return Task(
        "Write `brute_force(market, prices, lengths)`. It tries every price in `prices`, with "
        "every open stretch and every gap in `lengths`, and returns the `(price, continuous, gap)` "
        "whose `profit` is highest, even if that is a loss. One of the two lengths may be 0, but "
        "not both.",
        Function(
            model,
            cases,
            {"A length of 0 must be tried too.": lambda *case: model(*case, 0.1)},  # type: ignore[call-arg]
            banned=LIBRARYS_SOLVERS,
            score=score,
            scored="profit",
        ),
        (
            "Three loops, one inside the other, list all the policies.",
            "`max(policies, key=...)` returns the policy, and not its profit.",
        ),
        "List the policies, and let `max` find the best.",
        """
        def answer(market, prices, lengths):
            policies = []
            for price in prices:
                for continuous in lengths:
                    for gap in lengths:
                        if continuous + gap > 0:
                            policies.append((price, continuous, gap))
            return max(policies, key=lambda policy: profit(market, *policy))
        """,
        part=Part("brute_force", NOTEBOOK, needs=("profit_function",)),
    )


def peak_on_an_edge(pick: Dice) -> Task:
    policy = policy_of(solve(shop.replace(s=3)))
    return guess(
        r"The waiting cost rises to 3, past $h_f$. That rules out V8, V10\* and V11\*. Does the "
        "peak move to an edge?",
        "no" if policy.continuous and policy.gaps else "yes",
        ("yes", "no"),
        "Ask which policy closes without paying a discount.",
        why="Closing at the households' price needs no discount, so it still pays.",
    )


def cheapest_opening(pick: Dice) -> Task:
    best = policy_of(best_of(shop.replace(h_f=2.4, s=4, A=10), (2, 5, 10)))
    return guess(
        "Waiting now costs customers €4 a week, which is more than the shop's €2.40 for storing. "
        "What is the cheapest way to keep every customer?",
        _shape(best),
        ("always open", "open then closed", "delivery day"),
        "Think of the last customer before a delivery. Who carries that week more cheaply?",
        why="The shop now stores more cheaply than its customers either store or wait.",
    )


def _shape(policy: Policy) -> str:
    if not policy.gaps:
        return "always open"
    return "open then closed" if policy.continuous else "delivery day"
