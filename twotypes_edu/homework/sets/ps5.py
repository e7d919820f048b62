"""Problem set 5.

The symbols are the parameters and properties of `Market`. The best policy belongs to one of
several *families*, which are called V1, V2 and so on. `A` is the cost of one order.
"""

from ... import Market, candidate, solve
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


def the_optimal_policy(draw: Draw) -> list[Problem]:
    percent_kept = draw.whole(22, 78)  # of the margin, as profit
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    return [_derivation(draw, percent_kept), design_problem, _code_problem(draw), _explanation()]


def _derivation(draw: Draw, percent_kept: int) -> Problem:
    # V2 = lam * (w2 - c) - 2 * sqrt(lam * A * sigma). The formula is the A at which the second
    # term is `share_spent` of the first.
    share_spent = 1 - percent_kept / 100
    return derive(
        f"At what order cost $A$ is $V_2$ exactly {percent_kept}% of the margin "
        r"$\lambda(w_2 - c)$? $V_2$ is the best profit of a delivery-day shop that serves "
        "everyone.",
        formula=f"lam * ({share_spent:g} * (w2 - c))**2 / (4 * sigma)",
        sample=lambda: symbols(draw.market(), "w2 c lam sigma"),
        figures="three",
        tolerance=0.011,
    )


def _family_at_a_higher_order_cost(market: Market) -> int:
    """The number of the best family once A is 2% higher. It is 0 for staying closed."""
    return solve(market.replace(A=1.02 * market.A)).number


def _is_about_to_switch(market: Market) -> bool:
    """Whether another family is best once A is 2% higher. Staying closed does not count."""
    return _family_at_a_higher_order_cost(market) not in (0, solve(market).number)


def _design(draw: Draw) -> Problem:
    market = draw.until(make=lambda: draw.market(A=(40, 200)), suits=_is_about_to_switch)
    first = solve(market)
    second = candidate(market, _family_at_a_higher_order_cost(market))
    # `given.words` lists the fixed parameters, and ends in "Choose A so that".
    # `given.test` is code that checks that the student's market keeps them.
    given = given_numbers(market, free="A")
    return design(
        f"{given.words} V{first.number} is best, but V{second.number} is best once `A` is 2% "
        f'higher. V{first.number} is the family "{first.name}", and V{second.number} is '
        f'"{second.name}". `solve(...).number` gives the number after the V.',
        answer=market,
        test=f"{given.test}"
        f"assert solve(design).number == {first.number}\n"
        f"assert solve(design.replace(A=1.02 * design.A)).number == {second.number}",
    )


def _code_problem(draw: Draw) -> Problem:
    def usual_arguments() -> Arguments:
        real = draw.market()
        believed = real.replace(A=draw.between(10, 900), s=draw.between(0.5, 3))
        return real, believed

    def varied_arguments() -> Arguments:
        real = draw.market().replace(A=draw.spread(10, 3000))
        believed = draw.market().replace(A=draw.spread(10, 3000))
        return real, believed

    return code(
        "A shop does what is best for the market that it has `believed` in, which may be to "
        "stay closed. Return how much less it earns per week, in the `real` market, than it "
        "could.",
        solution="""
        def regret(real, believed):
            policy = solve(believed).policy
            earned = evaluate(real, policy).profit_rate if policy else 0
            return solve(real).profit_rate - earned
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="- earned", wrong="- max(earned, 0)"),
            Mistake(right="- earned", wrong="- min(earned, 0)"),
            Mistake(right="else 0", wrong="else solve(real).profit_rate"),
            Mistake(right="else 0", wrong="else 0 if solve(real).policy else 1"),
            Mistake(right="solve(real).profit_rate", wrong="(solve(real).profit_rate or earned)"),
            Mistake(right="solve(real)", wrong="solve(real, paper_only=True)"),
            Mistake(right="solve(believed)", wrong="solve(believed, paper_only=True)"),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "A shop is not sure of its order cost, and is near the point where the best family "
        "changes. Should it worry?",
        cause=(
            "the two families earn the same at that point, although their policies may be very "
            "different."
        ),
        conclusion=(
            "so choosing the wrong one costs little, if the shop follows one of them completely."
        ),
    )
