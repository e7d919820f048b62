"""Problem set 9."""

from ... import MixedMarket
from ...optimize.welfare import always_open
from ..problems import Draw, Problem, code, derive, design, explain, written


def your_class_as_a_market(draw: Draw) -> list[Problem]:
    before, after = draw.whole(2, 6), draw.whole(8, 20)

    def sample() -> dict[str, float]:
        m = draw.market()
        early, late = m.w1 - m.h_c * before / 7, m.w1 - m.s * after / 7
        return {"w": m.w1, "early": early, "late": late}

    def answers() -> list[float]:
        return [draw.between(5, 16, 1) for _ in range(15)]

    def best_price(values: list[float]) -> float:
        m = MixedMarket.from_sample(values, rate=40, c=4, A=20, h_f=1, h_c=1, s=1)
        policy = always_open(m)
        return policy.price if policy else 0

    def wide_case() -> tuple[list[float], int]:
        top = draw.spread(5, 30)
        return [draw.between(2, top, 0) for _ in range(draw.whole(6, 15))], draw.whole(0, 3)

    values = answers()
    joke = next(x for x in range(17, 999) if best_price([*values, x]) == x)
    shop = "40 customers a week, $c = 4$, $A = 20$ and $h_f = 1$"

    return [
        derive(
            f"A survey asks what someone would pay on the day (`w`), {before} days early "
            rf"(`early`) and {after} days late (`late`). What is their $\sigma$, in euros a week?",
            f"7 / ({before} / (w - early) + {after} / (w - late))",
            sample,
        ),
        design(
            f"A class gave the synthetic answers `{written(values)}`. An always-open shop has "
            f"{shop}. One more student answers with a whole number. Find the smallest that makes "
            "the shop's best price equal to it, while being above every other answer.",
            joke,
            f"assert design == {joke}",
        ),
        code(
            f"Leave out the `drop` highest of the `values`. Return what the best always-open shop "
            f"earns per week from people like the rest, with {shop}, or 0 if it cannot make a "
            "profit.",
            """
            def cautious_profit(values, drop):
                kept = sorted(values)[: len(values) - drop]
                best = 0
                for price in kept:
                    demand = 40 * sum(w >= price for w in kept) / len(kept)
                    best = max(best, demand * (price - 4) - (2 * demand * 20) ** 0.5)
                return best
            """,
            lambda: ([*answers(), draw.between(20, 300, 0)], draw.whole(0, 3)),
            wide_case,
            [
                ("best = 0", "best = -1e9"),
                ("len(values) - drop", "-drop"),
                ("- drop", "- min(drop, 1)"),
                ("sorted(values)[: len(values) - drop]", "sorted(set(values))[: -drop or None]"),
                ("in kept:", "in kept[1:]:"),
                ("in kept:", "in kept[:-1]:"),
            ],
        ),
        explain(
            "A third of a class left the survey blank. Why does resampling not show how much that "
            "matters?",
            "resampling draws only from those who answered.",
            "if the silent ones differ, say by caring less, every resample has the same bias.",
        ),
    ]
