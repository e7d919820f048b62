"""Problem set 6.

The symbols are the parameters and properties of `Market`. Policies come in numbered
*families*, V1 to V12. The paper that the course is about has only the first nine.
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


def checking_a_paper(draw: Draw) -> list[Problem]:
    # The shop's and a customer's holding costs, in multiples of the waiting cost.
    h_f = draw.between(1.2, 2.9, decimals=1)
    h_c = draw.between(3.5, 9, decimals=1)
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    return [_derivation(draw, h_f, h_c), design_problem, _code_problem(draw), _explanation()]


def _derivation(draw: Draw, h_f: float, h_c: float) -> Problem:
    """Ask how much more the best policy of family V10 earns per week than that of V2.

    The holding costs `h_f` and `h_c` are in multiples of the waiting cost s.
    """

    def sample() -> dict[str, float]:
        s = draw.between(0.5, 2)
        return symbols(draw.market(A=(5, 20)), "lam A") | {"s": s}

    beta = 1 / (1 + h_c)  # s / (s + h_c), with s = 1
    sigma = h_c * beta  # also in multiples of s
    # V2 sells only on delivery day. It earns its margin less 2 * sqrt(lam * A * sigma).
    # V10 is open for a share a of its cycle. As in problem set 3, sigma is then replaced by
    #     (1 - a) * sigma + a * h_f * (a / 2 + (1 - a) * beta).
    # This parabola is lowest at a = `share_open`, where it is sigma - `saving`.
    share_open = (h_c - h_f) / (h_f * (h_c - 1))
    saving = share_open * (h_c - h_f) * beta / 2
    return derive(
        f"A shop has $h_f = {h_f:g}s$ and $h_c = {h_c:g}s$. By how much does $V_{{10}}^*$ "
        "exceed $V_2$?",
        formula=f"2 * sqrt(lam * A * s) * (sqrt({sigma:.8g}) - sqrt({sigma - saving:.8g}))",
        sample=sample,
        figures="six",
        tolerance=0.01,
    )


def _percent_missed(market: Market) -> float:
    """The percentage of the best profit that the paper's nine candidates miss."""
    best = solve(market).profit_rate
    if not best:
        return 0.0
    papers_best = solve(market, paper_only=True).profit_rate
    return 100 * (1 - papers_best / best)


def _design(draw: Draw) -> Problem:
    market = draw.until(
        make=lambda: draw.market(A=(60, 250)),
        suits=lambda market: 12 < _percent_missed(market) < 60,
    )
    low = int(_percent_missed(market)) - 1
    high = low + 3
    # `given.words` lists the fixed parameters, and ends in "Choose A and h_f so that".
    # `given.test` is code that checks that the student's market keeps them.
    given = given_numbers(market, free="A h_f")
    return design(
        f"{given.words} the paper's nine candidates miss between {low}% and {high}% of the best "
        "profit.",
        answer=market,
        test=f"{given.test}"
        "kept = solve(design, paper_only=True).profit_rate / solve(design).profit_rate\n"
        f"assert {low} <= 100 * (1 - kept) <= {high}",
    )


def _families(draw: Draw, most: int) -> list[int]:
    """The numbers of at least one family, and at most `most`."""
    return sorted({draw.whole(1, 12) for _ in range(most)})


def _code_problem(draw: Draw) -> Problem:
    def usual_arguments() -> Arguments:
        return draw.market(h_f=(1, 6)), _families(draw, most=5)

    def varied_arguments() -> Arguments:
        market = draw.market(h_f=(0.5, 6)).replace(A=draw.spread(20, 3000))
        return market, _families(draw, most=draw.whole(1, 3))

    return code(
        "Someone claims that the families in `allowed`, or staying closed, are enough. Return "
        "by how much per week the best policy beats that claim. A family may not exist.",
        solution="""
        def beaten_by(market, allowed):
            claimed = max([0] + [candidate(market, n).profit_rate or 0 for n in allowed])
            return solve(market).profit_rate - claimed
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="[0] + ", wrong=""),
            Mistake(right="or 0", wrong="or 1e9"),
            Mistake(
                right="- claimed",
                wrong="- claimed + all(not candidate(market, n).policy for n in allowed)",
            ),
            Mistake(right="in allowed", wrong="in allowed[1:]"),
            Mistake(right="in allowed", wrong="in allowed[:-1]"),
            Mistake(right="solve(market)", wrong="solve(market, paper_only=True)"),
            Mistake(right="solve(market).profit_rate", wrong="(solve(market).profit_rate or 1)"),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "Every number in the paper's Table 1 is right, and yet the paper is wrong about that "
        "very market. How can both be so?",
        cause="the table compares only policies within V9, and does that correctly.",
        conclusion=(
            "a family outside the list earns more, and repeating the paper's calculations "
            "cannot show that."
        ),
    )
