"""Problem set 1.

A *gap* is a period in which the shop is closed.
The symbols are the parameters and properties of `Market`.
"""

from typing import NamedTuple

from ... import Policy
from ..draws import Draw
from ..problems import Arguments, Mistake, Problem, code, derive, design, explain, symbols


class Person(NamedTuple):
    """A customer's willingness to pay, costs of holding and waiting, and time of need."""

    w: float
    h_c: float
    s: float
    t: float


def customer_behaviour(draw: Draw) -> list[Problem]:
    percent_lost = draw.whole(12, 48)
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    return [_derivation(draw, percent_lost), design_problem, _code_problem(draw), _explanation()]


def _derivation(draw: Draw, percent_lost: int) -> Problem:
    def sample() -> dict[str, float]:
        return symbols(draw.market(), "w2 h_c s") | {"x": draw.between(1, 4)}

    # At the price p, type 2 buys for (w2 - p) / sigma weeks of the gap, which is its patience.
    # Here sigma = h_c * s / (h_c + s). The formula makes that patience `share_served` of x.
    share_served = 1 - percent_lost / 100
    return derive(
        "A shop sells only on delivery day, every $x$ weeks. At what price does it lose "
        f"exactly {percent_lost}% of its type-2 customers?",
        formula=f"w2 - {share_served:g} * x * h_c * s / (h_c + s)",
        sample=sample,
    )


def _design(draw: Draw) -> Problem:
    market = draw.market(w1=(12.5, 13.5), w2=(11, 12))
    lost1 = draw.whole(8, 20)  # the percentage of type 1 that is lost
    lost2 = lost1 + draw.whole(35, 55)

    # A type that would pay w buys for (w - price) / sigma weeks of a gap, and is lost for the rest.
    extra_weeks_of_type1 = (market.w1 - market.w2) / market.sigma  # the same at any price
    extra_share_of_type1 = (lost2 - lost1) / 100
    gap = extra_weeks_of_type1 / extra_share_of_type1
    share_of_type2_served = 1 - lost2 / 100
    price = market.w2 - market.sigma * share_of_type2_served * gap
    return design(
        f"In `{market!r}`, find a policy that loses {lost1}% of type 1 and {lost2}% of type 2, "
        "each to within half a percentage point.",
        answer=Policy(price, gaps=[gap]),
        test=f"""
        one, two = (100 * kind.lost for kind in evaluate({market!r}, design).types)
        assert abs(one - {lost1}) <= 0.5 and abs(two - {lost2}) <= 0.5
        """,
    )


def _person(draw: Draw) -> Person:
    return Person(
        w=draw.between(10, 20),  # willingness to pay
        h_c=draw.between(0.5, 4),  # cost of holding, per week
        s=draw.between(0.5, 4),  # cost of waiting, per week
        t=draw.between(0.1, 3),  # time of need, in weeks from the start of the gap
    )


def _is_tied(person: Person, gap: float) -> bool:
    """Whether buying early and waiting cost this person the same, in a gap of `gap` weeks."""
    weeks_early = person.t
    weeks_late = gap - person.t
    holding_cost = person.h_c * weeks_early
    waiting_cost = person.s * weeks_late
    return abs(holding_cost - waiting_cost) <= 1e-9


def _code_problem(draw: Draw) -> Problem:
    def usual_arguments() -> Arguments:
        people = [_person(draw) for _ in range(8)]
        price = draw.between(8, 12)
        gap = draw.between(3.2, 5)
        # The question does not say who buys early in a tie, so no case has one.
        untied = [tuple(person) for person in people if not _is_tied(person, gap)]
        return untied, price, gap

    return code(
        "A gap runs from week 0 to week `gap`. Each of the `people` is `(w, h_c, s, t)`, with "
        "costs of their own and a time of need `t` inside the gap. Return the total net gain "
        "of those who buy early.",
        solution="""
        def early_gain(people, price, gap):
            total = 0
            for w, h_c, s, t in people:
                early, late = w - price - h_c * t, w - price - s * (gap - t)
                if early >= max(late, 0):
                    total += early
            return total
        """,
        case=usual_arguments,
        wide_case=usual_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="max(late, 0)", wrong="late"),
            Mistake(right="max(late, 0)", wrong="0"),
            Mistake(right="max(late, 0)", wrong="late >= 0"),
            Mistake(right="max(late, 0)", wrong="0 > late"),
            Mistake(right="in people", wrong="in people[1:]"),
            Mistake(right="in people", wrong="in people[:-1]"),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "A shop lowers its price, and sells more in each gap. Yet the share of a gap's buyers "
        "who come early does not change. Why?",
        cause="the price is the same at both ends, so it does not affect the choice between them.",
        conclusion=(
            "a lower price makes the early part and the late part of the gap longer by the same "
            "factor."
        ),
    )
