"""Markets for exercises to be set in, and the wrong sums that students are likely to do."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from random import Random
from typing import TYPE_CHECKING, Any

from ...checking.judges import Derivation, Prediction, Step
from ...checking.task import Dice, Task
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS
from ...model.policy import Policy
from ...model.profit import demand, evaluate, gap_sales, profit_rate
from ...presets import shop

if TYPE_CHECKING:
    from ...optimize.numerical.driver import Found

# The slips that recur, in the words that name them.
BETA = "You have swapped β and 1 − β. The share β = s/(h_c + s) buys early, at the gap's start."
HELD_AT_T = (
    "You have charged holding cost on the sales at T, the end of the cycle. Those come straight "
    "out of the next delivery, so they cost nothing to hold."
)
PER_CYCLE = "That is the amount for one whole cycle. Divide by the cycle length T to get a rate."
LOST_COUNTED = (
    "You have counted lost customers as buyers. In a gap of length x, a type buys only for "
    "min(x, Δ) of it, and those who would pay less have the shorter Δ."
)
PERCENTAGE = "That is a percentage. Give a share between 0 and 1, such as 0.25 for 25%."
LIBRARYS_PROFIT = "evaluate profit_rate totals"  # what a student's own profit may not call
LIBRARYS_SOLVERS = "solve candidates candidate formulas search"
TRENDS = "rises", "falls", "stays"
_LATEX = {"w1": "w_1", "w2": "w_2", "lam1": r"\lambda_1", "lam2": r"\lambda_2", "beta": r"\beta",
          "sigma": r"\sigma"}  # fmt: skip
Values = dict[str, float]
Cases = Iterator[tuple[Any, ...]]


def a_shop(pick: Dice) -> Market:
    """The course's shop, or another with numbers that suit pencil and paper."""
    h_c, s = pick((6, 1.5), (4, 1), (3, 1), (6, 2), (12, 3))
    return Market(
        w1=pick(15, 14, 16, 18), w2=pick(9, 10, 11), lam1=pick(5, 4, 8, 10),
        lam2=pick(15, 10, 12, 20), c=pick(4, 2, 3), A=pick(100, 60, 80, 120), h_f=2, h_c=h_c, s=s,
    )  # fmt: skip


def given(market: AnyMarket, names: str = "w1 w2 lam1 lam2 c A h_f h_c s") -> str:
    """Some of a market's values, as Markdown."""
    values = (f"${_LATEX.get(n, n)} = {getattr(market, n):g}$" for n in names.split())
    return ", ".join(values)


def many_markets(count: int = 60) -> Iterator[tuple[Market, Random]]:
    """The same varied markets each time, with a generator for whatever else a case needs."""
    random = Random(1)

    def draw(low: float, high: float) -> float:
        return round(low + (high - low) * random.random(), 1)

    for _ in range(count):
        w2 = draw(6, 12)
        values = round(w2 + draw(0.5, 8), 1), w2, draw(1, 20), draw(1, 20), draw(0, 5)
        yield Market(*values, draw(10, 250), draw(0.5, 4), draw(0.5, 8), draw(0.5, 8)), random


def profit(market: AnyMarket, policy: Policy) -> float:
    return evaluate(market, policy).profit_rate


def policy_of(result: Any) -> Policy:
    """The policy of a result that is known to have one."""
    assert isinstance(result.policy, Policy)
    return result.policy


def searched(market: AnyMarket) -> "Found":
    from ...optimize.numerical.driver import search  # the core's exercises need no numpy

    return search(market)


def swapped(market: AnyMarket) -> AnyMarket:
    """The market as seen by someone who takes 1 − β for β."""
    return market.replace(h_c=market.s, s=market.h_c)


def held_at_end(market: AnyMarket, price: float, gaps: Sequence[float]) -> float:
    """The weekly holding cost that would be added by charging for the sales at T."""
    return market.h_f * (1 - market.beta) * float(gap_sales(market, price, gaps[-1] if gaps else 0))


def profit_slips(market: AnyMarket, policy: Policy) -> dict[str, float]:
    """What the usual mistakes give for the profit rate of a policy with equal gaps."""
    right, gap = profit(market, policy), max(policy.gaps, default=0)
    # Someone who forgets the lost customers acts as if every buying type had endless patience.
    patient = market.replace(sigma=market.sigma * 1e-9)
    slips = {
        PER_CYCLE: right * policy.cycle,
        HELD_AT_T: right - held_at_end(market, policy.price, policy.gaps),
        BETA: profit(swapped(market), policy),
    }
    if gap_sales(market, policy.price, gap) < demand(market, policy.price) * gap * (1 - 1e-9):
        w1, w2 = (max(w, policy.price + 1e-6) for w, _ in market.customers)
        slips[LOST_COUNTED] = profit(patient.replace(w1=w1, w2=w2), policy)
    return {why: value for why, value in slips.items() if abs(value - right) > 1e-9}


def price_to_try(market: Market, random: Random, index: int) -> float:
    """Mostly a price between the unit cost and w1, but sometimes exactly w2, or above w1."""
    between = round(market.w1 * (0.4 + 0.55 * random.random()), 1)
    return {4: market.w2, 9: market.w2, 7: market.w1 + 1}.get(index % 10, between)


def edge_cases(*schedules: tuple[Any, ...], lowest: float = -2) -> Cases:
    """Each schedule at each kind of price, since a later chapter's solver will try them all."""
    prices = lowest, 0, shop.c - 1, shop.c, 6.6, shop.w2, 12, shop.w1, shop.w1 + 1
    for market, price, schedule in product((shop, swapped(shop)), prices, schedules):
        yield market, price, *schedule


def price_slips(model: Callable[..., float]) -> dict[str, Callable[..., float]]:
    """Wrong versions of a profit function whose arguments are a market, a price and a schedule."""

    def type_1_pays_anything(m: Market, price: float, continuous: float, gaps: Any) -> float:
        keen = m.replace(w1=max(m.w1, price))
        return model(keen, price, continuous, gaps)

    def both_buy_while_open(m: Market, price: float, continuous: float, gaps: Any) -> float:
        extra = (m.lam - demand(m, price)) * continuous * (price - m.c - m.h_f * continuous / 2)
        cycle = continuous + (sum(gaps) if isinstance(gaps, list) else gaps)
        return float(model(m, price, continuous, gaps) + extra / cycle)

    return {
        "At a price of exactly w2, households buy from an open shop.": lambda m, price, *rest: (
            model(m, price + 1e-9, *rest)
        ),
        "At a price above w1, nobody buys.": type_1_pays_anything,
        "An open shop sells only to the types whose value reaches the price.": both_buy_while_open,
    }


def last_where(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The point between `low` and `high` at which a condition stops holding."""
    while high - low > 1e-12 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def direction(before: float, after: float) -> str:
    """How a quantity moved: "rises", "falls" or "stays"."""
    if abs(after - before) <= 1e-7 * abs(before):
        return "stays"
    return "rises" if after > before else "falls"


def guess(
    question: str, right: str, options: Iterable[str], think: str, why: str, about: str = ""
) -> Task:
    """A prediction that the panel beneath it settles. `think` points the way; `why` explains."""
    return Task(
        question,
        Prediction(right, dict.fromkeys(options, f"{think} Then try it in the panel."), why, about),
        (think, "Try it in the panel below."),
        why,
        f'answer = "{right}"',
    )


def beats(m: Market, rate: float, stretches: Iterable[float]) -> bool:
    """Whether some one-gap policy, on a grid of prices and gaps, earns more than `rate`."""
    prices = [m.c + (m.w1 - m.c) * step / 22 for step in range(23)]
    tries = product(prices, stretches, [step / 2 for step in range(1, 21)])
    return any(profit_rate(m, p, t, [(x, 1)]) > rate + 1e-9 for p, t, x in tries)


@cache
def _symbols() -> list[Values]:
    """Every symbol's value in a dozen markets, with a gap x and an open stretch T_I at random."""
    samples = []
    for m, random in many_markets(14):
        if m.beta == 0.5:  # where r has no value
            continue
        delta, r = (m.w1 - m.w2) / m.sigma, random.random()
        values = {name: getattr(m, name) for name in (*FIELDS, "lam", "sigma", "beta")}
        lengths = {name: 1 + 3 * random.random() for name in ("x", "T_I")}
        samples.append(values | lengths | {"delta": delta, "r": r})
    return samples


def derivation(question: str, tie: Callable[[Values], Values], **steps: tuple[Step, str]) -> Task:
    """Each step comes with its hint. `tie` sets the symbols that the question ties to others."""
    formulas = "".join(f'    {name}="{step.formula}",\n' for name, (step, _) in steps.items())
    return Task(
        f"{question} Any equivalent form will do.",
        Derivation(
            {name: step for name, (step, _) in steps.items()},
            lambda: [values | tie(values) for values in _symbols()],
        ),
        tuple(f"For `{name}`: {hint}" for name, (_, hint) in steps.items()),
        "Each hint gives one step.",
        f"answer = dict(\n{formulas})",
    )
