"""Problem set 4.

A *gap* is a period in which the shop is closed.
The symbols are the parameters and properties of `Market`.
"""

from ... import Market, solve
from ..draws import Draw
from ..problems import (
    Arguments,
    Mistake,
    Problem,
    code,
    derive,
    design,
    explain,
    given_numbers,
    symbols,
)

STAIRCASE = 9  # the number of the family of policies that are open, and then have gaps


def multi_interval_policies(draw: Draw) -> list[Problem]:
    gap_count = draw.whole(3, 19)
    most_gaps = draw.whole(6, 12)
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    derivation = _derivation(draw, gap_count)
    return [derivation, design_problem, _code_problem(draw, most_gaps), _explanation()]


def _derivation(draw: Draw, gap_count: int) -> Problem:
    def sample() -> dict[str, float]:
        market = draw.market()
        x = draw.between(0.2, 1)
        T_I = draw.between(0.5, 3)
        return symbols(market, "h_f lam lam1 beta") | {"T_I": T_I, "x": x}

    # A unit that is sold at time t costs h_f * t to hold. The shop sells from its stock:
    # - lam * T_I units in the open period, on average at T_I / 2;
    # - beta * lam1 * x units at T_I, to the first gap's early buyers;
    # - lam1 * x units between each two gaps: at T_I + x, at T_I + 2 * x, and so on.
    times_between_gaps = gap_count - 1
    multiples_of_x = sum(range(1, gap_count))  # from adding up those times
    held_for_gaps = f"lam1 * x * (({times_between_gaps} + beta) * T_I + {multiples_of_x} * x)"
    return derive(
        f"A shop charges $w_2$, is open until $T_I$, and then has {gap_count} gaps of length $x$, "
        "which lose no type-1 customer. What is the holding cost of one cycle?",
        formula=f"h_f * (lam * T_I**2 / 2 + {held_for_gaps})",
        sample=sample,
    )


def _market_that_buys_early(draw: Draw) -> Market:
    """A market in which holding a unit costs a customer far less than waiting for it."""
    return draw.market(
        w1=(9.3, 9.8),
        w2=(8.8, 9.1),
        lam1=(9, 14),
        lam2=(0.2, 1.2),
        c=(0.5, 1.5),
        A=(100, 220),
        h_c=(1.2, 1.8),
        s=(5, 8),
    )


def _opens_and_has_three_gaps_or_more(market: Market) -> bool:
    """Whether the best policy is a staircase: an open period, then `k` gaps, with `k` ≥ 3."""
    best = solve(market)
    return best.number == STAIRCASE and best.k is not None and best.k >= 3


def _design(draw: Draw) -> Problem:
    market = draw.until(
        make=lambda: _market_that_buys_early(draw), suits=_opens_and_has_three_gaps_or_more
    )
    gap_count = solve(market).k
    # `given.words` lists the fixed parameters, and ends in "Choose lam2 and A so that".
    # `given.test` is code that checks that the student's market keeps them.
    given = given_numbers(market, free="lam2 A")
    return design(
        f"{given.words} the best policy has an open period and exactly {gap_count} gaps.",
        answer=market,
        test=f"{given.test}"
        "best = solve(design)\n"
        f"assert best.number == {STAIRCASE} and best.k == {gap_count}",
    )


def _code_problem(draw: Draw, most_gaps: int) -> Problem:
    def usual_arguments() -> Arguments:
        market = draw.market(h_f=(0.2, 2))
        price = draw.between(7, 9)
        cycle = draw.between(3, 9)
        return market, price, cycle, most_gaps

    def varied_arguments() -> Arguments:
        market = draw.market(h_f=(0.2, 5)).replace(A=draw.spread(20, 2000))
        price = draw.between(6, 13)
        cycle = draw.between(1, 9)
        return market, price, cycle, draw.whole(1, 8)

    return code(
        "A shop is never open, and cuts a cycle of `T` weeks into equal gaps. Return the most "
        "that it can earn per week at this price, with from 1 to `most` gaps. It may be a "
        "loss.",
        solution="""
        def best_cut(market, price, T, most):
            policies = [Policy(price, gaps=[T / k] * k) for k in range(1, most + 1)]
            return max(evaluate(market, policy).profit_rate for policy in policies)
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(
                right="evaluate(market, policy).profit_rate",
                wrong="max(evaluate(market, policy).profit_rate, 0)",
            ),
            Mistake(right="range(1,", wrong="range(min(2, most),"),
            Mistake(right="most + 1", wrong="max(most, 2)"),
            Mistake(right="most + 1", wrong="most + 2"),
            Mistake(right="range(1, most + 1)", wrong="(1, most)"),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "A shop's customers prefer buying early to waiting. The shop adds more and more "
        "selling days to one delivery. Why does its profit rise at first, and then fall?",
        cause="shorter gaps need a smaller discount, but each extra day shortens them by less.",
        conclusion=(
            "the shop holds more of each delivery, and that cost becomes larger than the gain."
        ),
    )
