"""Problem set 3.

A *gap* is a period in which the shop is closed.
The symbols are the parameters and properties of `Market`.
"""

from ... import solve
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

OPEN_THEN_CLOSED_FOR_EVERYONE = 10  # the number of a family of policies


def semi_continuous_policies(draw: Draw) -> list[Problem]:
    share_open = draw.whole(12, 88) / 100
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    return [_derivation(draw, share_open), design_problem, _code_problem(draw), _explanation()]


def _derivation(draw: Draw, share_open: float) -> Problem:
    # In a cycle of T weeks, each unit costs T * (discount + holding). Orders cost A / T a week.
    # At the best T, these costs add up to the formula's term with the square root.
    share_closed = 1 - share_open
    # To lose nobody, the price is below w2 by sigma for each week of the gap.
    discount = f"{share_closed:g} * sigma"
    # Stock is held for two groups. The open period's buyers come halfway through it, on average.
    # The share beta of the gap's customers buy early, at the end of the open period.
    holding = f"{share_open:g} * h_f * ({share_open / 2:g} + {share_closed:g} * beta)"
    return derive(
        f"By law a shop must be open for the first {share_open:.0%} of each cycle. It then closes, "
        "and charges the highest price that loses nobody. What is its profit per week, at the "
        "best cycle length?",
        formula=f"lam * (w2 - c) - 2 * sqrt(lam * A * ({discount} + {holding}))",
        sample=lambda: symbols(draw.market(), "w2 c A lam h_f sigma beta"),
    )


def _design(draw: Draw) -> Problem:
    market = draw.until(
        make=draw.market, suits=lambda market: solve(market).number == OPEN_THEN_CLOSED_FOR_EVERYONE
    )
    best = solve(market).policy
    assert best is not None
    weeks_open = f"{best.continuous:.3g}"
    weeks_closed = f"{best.gaps[0]:.3g}"
    given = given_numbers(market, free="A h_f")  # its words end in "Choose ... so that"
    return design(
        f"{given.words} the best policy is open for {weeks_open} weeks and then closed for "
        f"{weeks_closed}. Each may differ by 2%.",
        answer=market,
        test=f"{given.test}"
        "best = solve(design).policy\n"
        "assert best.k == 1\n"
        f"assert abs(best.continuous / {weeks_open} - 1) <= 0.02\n"
        f"assert abs(best.gaps[0] / {weeks_closed} - 1) <= 0.02",
    )


def _code_problem(draw: Draw) -> Problem:
    def usual_arguments() -> Arguments:
        market = draw.market(A=(60, 200))
        price = draw.between(7, 9)
        gap = draw.between(0.5, 3)
        return market, price, gap

    def varied_arguments() -> Arguments:
        market = draw.market().replace(A=draw.spread(5, 900), h_f=draw.spread(0.02, 9))
        price = draw.between(5, 13)
        gap = draw.spread(0.3, 9)
        return market, price, gap

    return code(
        "The price and the length of the one gap are fixed. Return the open period, between "
        "0 and 20 weeks, that earns the most per week. Be right to 0.005 weeks.",
        solution="""
        def best_stretch(market, price, gap):
            low, high = 0, 20
            for _ in range(60):
                thirds = (2 * low + high) / 3, (low + 2 * high) / 3
                a, b = (evaluate(market, Policy(price, t, [gap])).profit_rate for t in thirds)
                low, high = (thirds[0], high) if a < b else (low, thirds[1])
            return low
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="return low", wrong="return low if low > 1e-6 else 1"),
            Mistake(right="0, 20", wrong="0, 40"),
            Mistake(right="return low", wrong="return low if low < 10 or low > 19.9 else 0"),
            Mistake(right="Policy(price,", wrong="Policy(min(price, market.w2),"),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "A shop's price is the households' willingness to pay, and it closes for part of "
        "its cycle. Everyone pays the same price, but the shop treats its two types "
        "differently. How?",
        cause=(
            "households accept no extra cost, so they walk away in the gap, while restaurants "
            "buy early or late."
        ),
        conclusion=(
            "the restaurants spend their surplus on holding and waiting, which reduces the "
            "shop's own costs."
        ),
    )
