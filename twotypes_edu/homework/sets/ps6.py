"""Problem set 6."""

from ... import Market, solve
from ..problems import Draw, Problem, code, derive, design, explain, fixed, symbols


def checking_a_paper(draw: Draw) -> list[Problem]:
    shop, home = draw.between(1.2, 2.9, 1), draw.between(3.5, 9, 1)
    beta, r = 1 / (1 + home), (home - shop) / (shop * (home - 1))

    def sample() -> dict[str, float]:
        s = draw.between(0.5, 2)
        return symbols(draw.market(A=(5, 20)), "lam A", s=s)

    def missed(m: Market) -> float:
        best = solve(m).profit_rate
        return 1 - solve(m, paper_only=True).profit_rate / best if best else 0.0

    m = draw.until(lambda: draw.market(A=(60, 250)), lambda m: 12 < 100 * missed(m) < 60)
    low, (words, same) = int(100 * missed(m)) - 1, fixed(m, "A h_f")

    def case() -> tuple[Market, list[int]]:
        return draw.market(h_f=(1, 6)), sorted({draw.whole(1, 12) for _ in range(5)})

    def wide_case() -> tuple[Market, list[int]]:
        m = draw.market(h_f=(0.5, 6)).replace(A=draw.spread(20, 3000))
        return m, sorted({draw.whole(1, 12) for _ in range(draw.whole(1, 3))})

    return [
        derive(
            f"A shop has $h_f = {shop:g}s$ and $h_c = {home:g}s$. By how much does $V_{{10}}^*$ "
            "exceed $V_2$?",
            f"2 * sqrt(lam * A * s) * (sqrt({home * beta:.8g}) "
            f"- sqrt({home * beta - r * (home - shop) * beta / 2:.8g}))",
            sample,
            figures="six",
            tolerance=0.01,
        ),
        design(
            f"{words} the paper's nine candidates miss between {low}% and {low + 3}% of the best "
            "profit.",
            m,
            f"{same}kept = solve(design, paper_only=True).profit_rate / solve(design).profit_rate\n"
            f"assert {low} <= 100 * (1 - kept) <= {low + 3}",
        ),
        code(
            "Someone claims that the families in `allowed`, or staying closed, are enough. Return "
            "by how much per week the best policy beats that claim. A family may not exist.",
            """
            def beaten_by(market, allowed):
                claimed = max([0] + [candidate(market, n).profit_rate or 0 for n in allowed])
                return solve(market).profit_rate - claimed
            """,
            case,
            wide_case,
            [
                ("[0] + ", ""),
                ("or 0", "or 1e9"),
                ("- claimed", "- claimed + all(not candidate(market, n).policy for n in allowed)"),
                ("in allowed", "in allowed[1:]"),
                ("in allowed", "in allowed[:-1]"),
                ("solve(market)", "solve(market, paper_only=True)"),
                ("solve(market).profit_rate", "(solve(market).profit_rate or 1)"),
            ],
        ),
        explain(
            "Every number in the paper's Table 1 is right, and yet the paper is wrong about that "
            "very market. How can both be so?",
            "the table compares only policies within V9, and does that correctly.",
            "a family outside the list earns more, which redoing the paper's sums cannot reveal.",
        ),
    ]
