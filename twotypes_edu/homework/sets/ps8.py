"""Problem set 8.

A *gap* is a period in which the shop is closed. An *inner* gap is any but the last of its cycle.
The symbols are the parameters and properties of `Market`.
"""

from ... import Market, Policy
from ...course.ch08_proof import moves
from ...course.shared.results import profit
from ..draws import Draw
from ..problems import Arguments, Mistake, Problem, code, derive, design, explain, symbols


def the_proof(draw: Draw) -> list[Problem]:
    gap_count = draw.whole(2, 29)
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    return [_derivation(draw, gap_count), design_problem, _code_problem(draw), _explanation()]


def _derivation(draw: Draw, gap_count: int) -> Problem:
    def sample() -> dict[str, float]:
        return symbols(draw.market(), "h_f lam beta") | {"x": draw.between(0.2, 1.5)}

    # A gap sells lam * x units, on average (1 - beta) * x weeks after its start. An open shop sells
    # them after x / 2 weeks. Each week less of holding a unit saves h_f.
    return derive(
        f"A schedule has {gap_count} inner gaps in a row, each of length $x$, which lose nobody. "
        "The shop now stays open through them all. By how much does a cycle's profit rise?",
        formula=f"{gap_count} * h_f * lam * (1/2 - beta) * x**2",
        sample=sample,
    )


def _policy_with_three_gaps(draw: Draw) -> Policy:
    gaps = [draw.between(0.2, 9) for _ in range(3)]
    price = draw.between(7, 9)
    weeks_open = draw.between(0, 4)
    return Policy(price, weeks_open, gaps)


def _gain_from_sorting(market: Market, policy: Policy) -> float:
    """How much more the policy earns per week with its gaps in order, from short to long."""
    return profit(market, moves.sort(market, policy)) - profit(market, policy)


def _design(draw: Draw) -> Problem:
    market = draw.market(h_f=(0.2, 0.6), A=(5, 20))

    def suits(policy: Policy) -> bool:
        return _gain_from_sorting(market, policy) > 1 and profit(market, policy) > 0

    policy = draw.until(make=lambda: _policy_with_three_gaps(draw), suits=suits)
    gain = _gain_from_sorting(market, policy)
    return design(
        f"In `{market!r}`, find a profitable policy with three gaps that gains {gain:.2f} "
        "a week, to within 2%, when its gaps are sorted.",
        answer=policy,
        test=f"""
        market = {market!r}
        tidy = Policy(design.price, design.continuous, sorted(design.gaps))
        before, after = (evaluate(market, p).profit_rate for p in (design, tidy))
        assert design.k == 3 and before > 0
        assert abs((after - before) / {gain:.2f} - 1) <= 0.02
        """,
    )


def _code_problem(draw: Draw) -> Problem:
    def usual_arguments() -> Arguments:
        return draw.market(), _policy_with_three_gaps(draw)

    def varied_arguments() -> Arguments:
        count = draw.whole(1, 4)
        gaps = [draw.spread(0.5, 20) for _ in range(count)]
        market = draw.market()
        price = draw.between(5, 13)
        weeks_open = draw.between(0, 6)
        return market, Policy(price, weeks_open, gaps)

    # The shelf life is the time after which holding a unit has cost the shop its whole margin.
    # Dead time is the part of a gap from which nobody buys, either early or late.
    return code(
        "Return the length of the cycle after the move *trim*: the open period ends by the "
        "shelf life, and no gap has dead time.",
        solution="""
        def trimmed_cycle(market, policy):
            life = (policy.price - market.c) / market.h_f
            longest = (market.w1 - policy.price) / market.sigma
            return min(policy.continuous, life) + sum(min(x, longest) for x in policy.gaps)
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="min(policy.continuous, life)", wrong="life"),
            Mistake(right="min(policy.continuous, life)", wrong="policy.continuous"),
            Mistake(right="min(x, longest)", wrong="longest"),
            Mistake(
                right="min(x, longest)", wrong="(min(x, longest) if x == policy.gaps[0] else x)"
            ),
            Mistake(
                right="min(x, longest)", wrong="(min(x, longest) if x == max(policy.gaps) else x)"
            ),
            Mistake(
                right="min(x, longest)", wrong="(min(x, longest) if x == policy.gaps[-1] else x)"
            ),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "The proof cancels late sales before it reopens any gap. What could go wrong in the "
        "other order?",
        cause="reopening serves customers whom the gap had lost.",
        conclusion="after the shelf life, holding a unit for them costs more than its margin.",
    )
