"""Problem set 4."""

from ... import Market, solve
from ..problems import Draw, Problem, code, derive, design, explain, fixed, symbols


def multi_interval_policies(draw: Draw) -> list[Problem]:
    k, most = draw.whole(3, 19), draw.whole(6, 12)

    def sample() -> dict[str, float]:
        m, x, T_I = draw.market(), draw.between(0.2, 1), draw.between(0.5, 3)
        return symbols(m, "h_f lam lam1 beta", T_I=T_I, x=x)

    def stockpilers() -> Market:
        ranges = {"w1": (9.3, 9.8), "w2": (8.8, 9.1), "lam1": (9, 14), "lam2": (0.2, 1.2)}
        return draw.market(**ranges, c=(0.5, 1.5), A=(100, 220), h_c=(1.2, 1.8), s=(5, 8))

    m = draw.until(stockpilers, lambda m: solve(m).number == 9 and (solve(m).k or 0) > 2)
    best, (words, same) = solve(m), fixed(m, "lam2 A")

    def wide_case() -> tuple[Market, float, float, int]:
        m = draw.market(h_f=(0.2, 5)).replace(A=draw.spread(20, 2000))
        return m, draw.between(6, 13), draw.between(1, 9), draw.whole(1, 8)

    return [
        derive(
            f"A shop charges $w_2$, is open until $T_I$, and then has {k} gaps of length $x$, "
            "which lose no type-1 customer. What is the storage cost of one cycle?",
            f"h_f * (lam * T_I**2 / 2 + lam1 * x * (({k - 1} + beta) * T_I + {k * (k - 1) // 2} * "
            "x))",
            sample,
        ),
        design(
            f"{words} the best policy has an open stretch and exactly {best.k} gaps.",
            m,
            f"{same}best = solve(design)\nassert best.number == 9 and best.k == {best.k}",
        ),
        code(
            "A shop is never open, and cuts a cycle of `T` weeks into equal gaps. Return the most "
            "that it can earn per week at this price, with from 1 to `most` gaps. It may be a "
            "loss.",
            """
            def best_cut(market, price, T, most):
                policies = [Policy(price, gaps=[T / k] * k) for k in range(1, most + 1)]
                return max(evaluate(market, policy).profit_rate for policy in policies)
            """,
            lambda: (draw.market(h_f=(0.2, 2)), draw.between(7, 9), draw.between(3, 9), most),
            wide_case,
            [
                (
                    "evaluate(market, policy).profit_rate",
                    "max(evaluate(market, policy).profit_rate, 0)",
                ),
                ("range(1,", "range(min(2, most),"),
                ("most + 1", "max(most, 2)"),
                ("most + 1", "most + 2"),
                ("range(1, most + 1)", "(1, most)"),
            ],
        ),
        explain(
            "A yard whose customers stock up adds more and more sale days to one delivery. Why "
            "does its profit rise at first, and then fall?",
            "shorter gaps need a smaller discount, but each extra day shortens them by less.",
            "more of the load waits in the yard's shed, and that cost comes to outweigh the gain.",
        ),
    ]
