"""Problem set 8."""

from ... import Market, Policy
from ...course.ch08_proof import moves
from ...course.shared.results import profit
from ..problems import Draw, Problem, code, derive, design, explain, symbols


def the_proof(draw: Draw) -> list[Problem]:
    count = draw.whole(2, 29)
    m = draw.market(h_f=(0.2, 0.6), A=(5, 20))

    def schedule() -> Policy:
        gaps = [draw.between(0.2, 9) for _ in range(3)]
        return Policy(draw.between(7, 9), draw.between(0, 4), gaps)

    def wide_case() -> tuple[Market, Policy]:
        gaps = [draw.spread(0.5, 20) for _ in range(draw.whole(1, 4))]
        return draw.market(), Policy(draw.between(5, 13), draw.between(0, 6), gaps)

    def gained(policy: Policy) -> float:
        return profit(m, moves.sort(m, policy)) - profit(m, policy)

    policy = draw.until(schedule, lambda p: gained(p) > 1 and profit(m, p) > 0)

    return [
        derive(
            f"A schedule has {count} inner gaps in a row, each of length $x$, which lose nobody. "
            "The shop now stays open through them all. By how much does a cycle's profit rise?",
            f"{count} * h_f * lam * (1/2 - beta) * x**2",
            lambda: symbols(draw.market(), "h_f lam beta", x=draw.between(0.2, 1.5)),
        ),
        design(
            f"In `{m!r}`, find a profitable policy with three gaps that gains {gained(policy):.2f} "
            "a week, to within 2%, when its gaps are sorted.",
            policy,
            f"""
            market = {m!r}
            tidy = Policy(design.price, design.continuous, sorted(design.gaps))
            before, after = (evaluate(market, p).profit_rate for p in (design, tidy))
            assert design.k == 3 and before > 0
            assert abs((after - before) / {gained(policy):.2f} - 1) <= 0.02
            """,
        ),
        code(
            "Return the length of the cycle after the move *trim*: the open stretch ends by the "
            "shelf life, and no gap has dead time.",
            """
            def trimmed_cycle(market, policy):
                life = (policy.price - market.c) / market.h_f
                longest = (market.w1 - policy.price) / market.sigma
                return min(policy.continuous, life) + sum(min(x, longest) for x in policy.gaps)
            """,
            lambda: (draw.market(), schedule()),
            wide_case,
            [
                ("min(policy.continuous, life)", "life"),
                ("min(policy.continuous, life)", "policy.continuous"),
                ("min(x, longest)", "longest"),
                ("min(x, longest)", "(min(x, longest) if x == policy.gaps[0] else x)"),
                ("min(x, longest)", "(min(x, longest) if x == max(policy.gaps) else x)"),
                ("min(x, longest)", "(min(x, longest) if x == policy.gaps[-1] else x)"),
            ],
        ),
        explain(
            "The proof cancels late sales before it reopens any gap. What could go wrong in the "
            "other order?",
            "reopening wins back customers whom the gap had lost.",
            "past the shelf life each of them costs more to store for than they bring in.",
        ),
    ]
