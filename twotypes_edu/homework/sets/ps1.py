"""Problem set 1."""

from ... import Policy
from ..problems import Draw, Problem, code, derive, design, explain, symbols


def customer_behaviour(draw: Draw) -> list[Problem]:
    lost = draw.whole(12, 48)
    m, one = draw.market(w1=(12.5, 13.5), w2=(11, 12)), draw.whole(8, 20)
    two = one + draw.whole(35, 55)
    gap = (m.w1 - m.w2) / m.sigma / ((two - one) / 100)

    def case() -> tuple[object, ...]:
        spans = (10, 20), (0.5, 4), (0.5, 4), (0.1, 3)
        people = [tuple(draw.between(*span) for span in spans) for _ in range(8)]
        price, gap = draw.between(8, 12), draw.between(3.2, 5)
        # The question does not say who buys early in a tie, so no case has one.
        untied = [(w, h, s, t) for w, h, s, t in people if abs(h * t - s * (gap - t)) > 1e-9]
        return untied, price, gap

    return [
        derive(
            f"A shop sells only on delivery day, every $x$ weeks. At what price does it lose "
            f"exactly {lost}% of its type-2 customers?",
            f"w2 - {1 - lost / 100:g} * x * h_c * s / (h_c + s)",
            lambda: symbols(draw.market(), "w2 h_c s", x=draw.between(1, 4)),
        ),
        design(
            f"In `{m!r}`, find a policy that loses {one}% of type 1 and {two}% of type 2, each to "
            "within half a percentage point.",
            Policy(m.w2 - m.sigma * (1 - two / 100) * gap, gaps=[gap]),
            f"""
            one, two = (100 * kind.lost for kind in evaluate({m!r}, design).types)
            assert abs(one - {one}) <= 0.5 and abs(two - {two}) <= 0.5
            """,
        ),
        code(
            "A gap runs from week 0 to week `gap`. Each of the `people` is `(w, h_c, s, t)`, with "
            "costs of their own and a time of need `t` inside the gap. Return the total net gain "
            "of those who buy early.",
            """
            def early_gain(people, price, gap):
                total = 0
                for w, h_c, s, t in people:
                    early, late = w - price - h_c * t, w - price - s * (gap - t)
                    if early >= max(late, 0):
                        total += early
                return total
            """,
            case,
            case,
            [
                ("max(late, 0)", "late"),
                ("max(late, 0)", "0"),
                ("max(late, 0)", "late >= 0"),
                ("max(late, 0)", "0 > late"),
                ("in people", "in people[1:]"),
                ("in people", "in people[:-1]"),
            ],
        ),
        explain(
            "A shop lowers its price, and sells more in each gap. Yet the share of a gap's buyers "
            "who come early does not change. Why?",
            "the price is the same at both ends, so it plays no part in choosing between them.",
            "a lower price stretches the early and the late stretch of buyers by the same factor.",
        ),
    ]
