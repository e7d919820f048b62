"""Problem set 3."""

from ... import Market, solve
from ..problems import Draw, Problem, code, derive, design, explain, fixed, symbols


def semi_continuous_policies(draw: Draw) -> list[Problem]:
    r = draw.whole(12, 88) / 100
    m = draw.until(draw.market, lambda m: solve(m).number == 10)
    best, (words, same) = solve(m).policy, fixed(m, "A h_f")
    assert best

    def wide_case() -> tuple[Market, float, float]:
        m = draw.market().replace(A=draw.spread(5, 900), h_f=draw.spread(0.02, 9))
        return m, draw.between(5, 13), draw.spread(0.3, 9)

    return [
        derive(
            f"By law a shop must be open for the first {r:.0%} of each cycle. It then closes, and "
            "charges the highest price that loses nobody. What is its profit per week, at the "
            "best cycle length?",
            f"lam * (w2 - c) - 2 * sqrt(lam * A * ({1 - r:g} * sigma "
            f"+ {r:g} * h_f * ({r / 2:g} + {1 - r:g} * beta)))",
            lambda: symbols(draw.market(), "w2 c A lam h_f sigma beta"),
        ),
        design(
            f"{words} the best policy is open for {best.continuous:.3g} weeks and then closed for "
            f"{best.gaps[0]:.3g}. Each may be out by 2%.",
            m,
            f"{same}best = solve(design).policy\nassert best.k == 1\n"
            f"assert abs(best.continuous / {best.continuous:.3g} - 1) <= 0.02\n"
            f"assert abs(best.gaps[0] / {best.gaps[0]:.3g} - 1) <= 0.02",
        ),
        code(
            "The price and the length of the one gap are fixed. Return the open stretch, between 0 "
            "and 20 weeks, that earns the most per week. Be right to 0.005 weeks.",
            """
            def best_stretch(market, price, gap):
                low, high = 0, 20
                for _ in range(60):
                    thirds = (2 * low + high) / 3, (low + 2 * high) / 3
                    a, b = (evaluate(market, Policy(price, t, [gap])).profit_rate for t in thirds)
                    low, high = (thirds[0], high) if a < b else (low, thirds[1])
                return low
            """,
            lambda: (draw.market(A=(60, 200)), draw.between(7, 9), draw.between(0.5, 3)),
            wide_case,
            [
                ("return low", "return low if low > 1e-6 else 1"),
                ("0, 20", "0, 40"),
                ("return low", "return low if low < 10 or low > 19.9 else 0"),
                ("Policy(price,", "Policy(min(price, market.w2),"),
            ],
        ),
        explain(
            "A shop charges the households' value, and closes for part of its cycle. Everyone pays "
            "the same price, and yet it treats its two types "
            "differently. How?",
            "households have nothing to spare and leave in the gap, while restaurants shift.",
            "the restaurants' surplus goes on storing and waiting, which saves the shop its own "
            "costs.",
        ),
    ]
