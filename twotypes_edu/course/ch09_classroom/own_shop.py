"""The shop that the survey panel starts with, and the answers that it has before any file.

A value is what a person would pay on the day of their need. They would pay h_c less a week early,
and s less a week late. The union is the students' union, which runs the shop of chapter 9.
"""

from functools import cache
from math import ceil, log10
from statistics import median

from ...model.market import AnyMarket, costs_of
from ...model.mixed import MixedMarket
from ...presets import synthetic_survey
from ...survey.answers import Survey

# The students' union of chapter 9. Its h_c and s serve only where nobody was asked.
# It has 40 customers a week. A survey's values take the place of their value of 0.
UNION = MixedMarket([(0, 40)], c=4, A=100, h_f=2, h_c=3, s=1)
UNIONS_USUAL_VALUE = 10
UNIONS_VALUES = 2, 100  # the union's costs suit a class whose median value lies between these

CLASS_SIZE = 66
SPREAD = 0.3  # a synthetic value lies above its type's by up to this share of the type's margin


@cache
def coffee_answers() -> Survey:
    """The synthetic answers that come with the course."""
    from ...survey.reader import read_survey  # which is slow to load

    return read_survey(synthetic_survey)


def answers_like(shop: AnyMarket) -> Survey:
    """Synthetic answers from a class of students who are like the `shop`'s own customers.

    Each type has its share of the class. Its members' values rise evenly from the type's own value
    to a little more, and they have the shop's h_c and s. So a policy that makes a profit in the
    shop also makes one with them.
    """
    values: list[float] = []
    for (value, _), members in zip(shop.customers, _members_of_each_type(shop), strict=True):
        spread = SPREAD * max(value - shop.c, 0)
        for member in range(members):
            rounded = float(f"{value + spread * member / members:.3g}")  # to 3 digits
            values.append(max(rounded, value))  # rounding must not go below the type's value
    return Survey(
        values=tuple(values),
        early=tuple(value - shop.h_c for value in values),
        late=tuple(value - shop.s for value in values),
        rows=tuple(range(2, len(values) + 2)),  # as in a file whose row 1 is the header
        skipped=(),
        columns=dict.fromkeys(["value", "early", "late"], "synthetic"),
        notes=(),
    )


def _members_of_each_type(shop: AnyMarket) -> list[int]:
    """How many of the class belong to each type, in proportion to the types' rates.

    The running total is rounded, and not each count, so that the counts add up to `CLASS_SIZE`.
    """
    counts: list[int] = []
    rate_so_far = 0.0
    for _, rate in shop.customers:
        rate_so_far += rate
        share_so_far = rate_so_far / shop.lam if shop.lam else 1
        members_so_far = min(ceil(CLASS_SIZE * share_so_far), CLASS_SIZE)
        counts.append(members_so_far - sum(counts))
    return counts


def usual_value(survey: Survey) -> float:
    """The median value of those who would pay something."""
    return median([value for value in survey.values if value > 0] or [UNIONS_USUAL_VALUE])


def union_for(survey: Survey) -> AnyMarket:
    """The students' union's shop, with its costs scaled if the answers are very large or small.

    That happens if the `survey` is in yen or in cents, for example.
    """
    usual = usual_value(survey)
    lowest, highest = UNIONS_VALUES
    if lowest <= usual <= highest:
        return UNION
    factor = float(f"{usual / UNIONS_USUAL_VALUE:.1g}")  # rounded to one significant digit
    # Rounding to 12 digits gives 0.6, and not 0.6000000000000001.
    costs = {name: float(f"{factor * cost:.12g}") for name, cost in costs_of(UNION).items()}
    return UNION.replace(**costs)


def tiny_cost(survey: Survey) -> float:
    """A cost to use in place of zero, which the model refuses. For values near 10 it is 0.01.

    It is the power of ten that is nearest to a thousandth of the usual value.
    """
    exponent = round(log10(usual_value(survey))) - 3
    return float(f"1e{exponent}")
