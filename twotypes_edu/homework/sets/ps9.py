"""Problem set 9.

The symbols are the parameters and properties of `Market`.
"""

from ... import MixedMarket
from ...optimize.welfare import always_open
from ..draws import Draw
from ..problems import Arguments, Mistake, Problem, code, derive, design, explain

SHOP = "40 customers a week, $c = 4$, $A = 20$ and $h_f = 1$"


def your_class_as_a_market(draw: Draw) -> list[Problem]:
    days_early = draw.whole(2, 6)
    days_late = draw.whole(8, 20)
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    derivation = _derivation(draw, days_early, days_late)
    return [derivation, design_problem, _code_problem(draw), _explanation()]


def _derivation(draw: Draw, days_early: int, days_late: int) -> Problem:
    def sample() -> dict[str, float]:
        market = draw.market()
        early = market.w1 - market.h_c * days_early / 7
        late = market.w1 - market.s * days_late / 7
        return {"w": market.w1, "early": early, "late": late}

    # The answers give the weekly costs of holding, h_c = 7 * (w - early) / days_early, and of
    # waiting, s = 7 * (w - late) / days_late. Then sigma = 1 / (1 / h_c + 1 / s).
    return derive(
        f"A survey asks what someone would pay on the day (`w`), {days_early} days early "
        rf"(`early`) and {days_late} days late (`late`). What is their $\sigma$, in euros a week?",
        formula=f"7 / ({days_early} / (w - early) + {days_late} / (w - late))",
        sample=sample,
    )


def _survey_answers(draw: Draw) -> list[float]:
    """What each of 15 students is willing to pay."""
    return [draw.between(5, 16, decimals=1) for _ in range(15)]


def _best_price(answers: list[float]) -> float:
    """The best price for an always-open shop. It is 0 if the shop cannot make a profit.

    Each of the survey's `answers` is what one student would pay. The costs are those in `SHOP`.
    """
    # Nobody buys early or waits at an always-open shop, so `h_c` and `s` make no difference.
    market = MixedMarket.from_sample(answers, rate=40, c=4, A=20, h_f=1, h_c=1, s=1)
    policy = always_open(market)
    return policy.price if policy else 0


def _design(draw: Draw) -> Problem:
    answers = _survey_answers(draw)
    above_every_answer = range(17, 999)  # no answer is above 16
    # `extra` is what one more student would pay.
    smallest = next(
        extra for extra in above_every_answer if _best_price([*answers, extra]) == extra
    )
    return design(
        f"A class gave the synthetic answers `{answers}`. An always-open shop has "
        f"{SHOP}. One more student answers with a whole number. Find the smallest that makes "
        "the shop's best price equal to it, while being above every other answer.",
        answer=smallest,
        test=f"assert design == {smallest}",
    )


def _code_problem(draw: Draw) -> Problem:
    def usual_arguments() -> Arguments:
        values = _survey_answers(draw)
        values.append(draw.between(20, 300, decimals=0))  # one student would pay far more
        drop = draw.whole(0, 3)
        return values, drop

    def varied_arguments() -> Arguments:
        top = draw.spread(5, 30)
        count = draw.whole(6, 15)
        values = [draw.between(2, top, decimals=0) for _ in range(count)]
        drop = draw.whole(0, 3)
        return values, drop

    return code(
        f"Leave out the `drop` highest of the `values`. Return what the best always-open shop "
        f"earns per week from people like the rest, with {SHOP}, or 0 if it cannot make a "
        "profit.",
        solution="""
        def cautious_profit(values, drop):
            kept = sorted(values)[: len(values) - drop]
            best = 0
            for price in kept:
                demand = 40 * sum(w >= price for w in kept) / len(kept)
                best = max(best, demand * (price - 4) - (2 * demand * 20) ** 0.5)
            return best
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="best = 0", wrong="best = -1e9"),
            Mistake(right="len(values) - drop", wrong="-drop"),
            Mistake(right="- drop", wrong="- min(drop, 1)"),
            Mistake(
                right="sorted(values)[: len(values) - drop]",
                wrong="sorted(set(values))[: -drop or None]",
            ),
            Mistake(right="in kept:", wrong="in kept[1:]:"),
            Mistake(right="in kept:", wrong="in kept[:-1]:"),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "A third of a class left the survey blank. Why does resampling not show how much that "
        "matters?",
        cause="resampling draws only from those who answered.",
        conclusion="if those who did not answer are different, every resample has the same bias.",
    )
