"""Problem set 5."""

from ... import Market, candidate, solve
from ..problems import Draw, Problem, code, derive, design, explain, fixed, symbols


def the_optimal_policy(draw: Draw) -> list[Problem]:
    kept = draw.whole(22, 78)

    def after(m: Market) -> int:
        return solve(m.replace(A=1.02 * m.A)).number

    m = draw.until(lambda: draw.market(A=(40, 200)), lambda m: 0 != after(m) != solve(m).number)
    first, second = solve(m), candidate(m, after(m))
    words, same = fixed(m, "A")

    def case() -> tuple[Market, ...]:
        real = draw.market()
        return real, real.replace(A=draw.between(10, 900), s=draw.between(0.5, 3))

    def wide_case() -> tuple[Market, ...]:
        return tuple(draw.market().replace(A=draw.spread(10, 3000)) for _ in range(2))

    return [
        derive(
            rf"At what order cost $A$ is $V_2$ exactly {kept}% of the margin $\lambda(w_2 - c)$?"
            " $V_2$ is the best profit of a delivery-day shop that keeps everyone.",
            f"lam * ({1 - kept / 100:g} * (w2 - c))**2 / (4 * sigma)",
            lambda: symbols(draw.market(), "w2 c lam sigma"),
            figures="three",
            tolerance=0.011,
        ),
        design(
            f"{words} V{first.number} is best, but V{second.number} is best once `A` is 2% higher. "
            f'V{first.number} is the family "{first.name}", and V{second.number} is '
            f'"{second.name}". `solve(...).number` gives the number after the V.',
            m,
            f"{same}assert solve(design).number == {first.number}\n"
            f"assert solve(design.replace(A=1.02 * design.A)).number == {second.number}",
        ),
        code(
            "A shop does what is best for the market that it has `believed` in, which may be to "
            "stay closed. Return how much less it earns per week, in the `real` market, than it "
            "could.",
            """
            def regret(real, believed):
                policy = solve(believed).policy
                earned = evaluate(real, policy).profit_rate if policy else 0
                return solve(real).profit_rate - earned
            """,
            case,
            wide_case,
            [
                ("- earned", "- max(earned, 0)"),
                ("- earned", "- min(earned, 0)"),
                ("else 0", "else solve(real).profit_rate"),
                ("else 0", "else 0 if solve(real).policy else 1"),
                ("solve(real).profit_rate", "(solve(real).profit_rate or earned)"),
                ("solve(real)", "solve(real, paper_only=True)"),
                ("solve(believed)", "solve(believed, paper_only=True)"),
            ],
        ),
        explain(
            "Near a switch of family, a shop is unsure of its order cost. Should it worry?",
            "the two families tie at the switch, although their policies may be far apart.",
            "so choosing the wrong one costs little, if the shop follows one policy wholly.",
        ),
    ]
