"""Exercises on the question, and the best policy at a glance.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to an `Edit(old, new)` of the worked
`code` that makes this mistake.
"""

from ...checking.judges import Calculation, Dice, Task
from ...presets import shop
from ..shared.asking import guess
from ..shared.slips import NO_STORAGE, Edit


def dearer_waiting(pick: Dice) -> Task:
    return guess(
        "Waiting now costs a customer €6 a week, instead of €1.50. What happens to the "
        "number of weeks for which the best shop is closed?",
        right="falls",
        think="How long will a restaurant wait before it walks away?",
        why="A restaurant now walks away sooner, so the shop cannot stay closed for as long.",
    )


def first_profit(pick: Dice) -> Task:
    weeks = pick(3, 4, 5)
    sacks = shop.lam * weeks
    average = sacks / 2
    return Calculation(
        f"The shop is still always open at €9, but takes a delivery every {weeks} weeks. "
        "What is its profit per week? Write a loss as a negative number.",
        hints=(
            "Start with the number of sacks in one delivery, and follow the table above.",
            "The holding cost is the average inventory, times the weeks, times €2.",
        ),
        reasoning=f"A delivery is {sacks:g} sacks, so the average inventory is {average:g}.",
        # The price is 9, a sack costs 4, a delivery costs 100, and holding a sack costs 2 a week.
        code=f"answer = ({sacks:g} * (9 - 4) - 100 - {average:g} * {weeks} * 2) / {weeks}",
        slips={
            "That is for the whole cycle. Divide by its length.": Edit(f" / {weeks}", ""),
            "The average inventory is half of a delivery, and not all of it.": Edit("* 2)", "* 4)"),
            NO_STORAGE: Edit("* 2)", "* 0)"),
        },
        market=shop,
    )
