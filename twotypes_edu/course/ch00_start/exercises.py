"""Exercises on the question, and the best policy at a glance."""

from ...checking.judges import Calculation, Dice, Task
from ...presets import shop
from ..shared.asking import guess
from ..shared.slips import NO_STORAGE


def dearer_waiting(pick: Dice) -> Task:
    return guess(
        "A week of waiting now costs a customer €6, and not €1.50. What happens to the "
        "number of weeks for which the best shop is closed?",
        "falls",
        think="Ask how long a restaurant will wait before it gives up.",
        why="A restaurant now gives up sooner, so the shop cannot stay closed for as long.",
    )


def first_profit(pick: Dice) -> Task:
    weeks = pick(3, 4, 5)
    sacks = shop.lam * weeks
    return Calculation(
        f"The shop is still always open at €9, but takes a delivery every {weeks} weeks. What is "
        "its profit per week? A loss is negative.",
        (
            "Start with the number of sacks in one delivery, and follow the table above.",
            "Storage is the average stock, times the weeks, times €2.",
        ),
        f"A delivery is {sacks:g} sacks, so the shed holds {sacks / 2:g} on average.",
        f"answer = ({sacks:g} * (9 - 4) - 100 - {sacks / 2:g} * {weeks} * 2) / {weeks}",
        slips={
            "That is for the whole cycle. Divide by its length.": (f" / {weeks}", ""),
            "On average the shed holds half of a delivery, not all of it.": ("* 2)", "* 4)"),
            NO_STORAGE: ("* 2)", "* 0)"),
        },
        market=shop,
    )
