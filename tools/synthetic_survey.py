"""Write the sample survey. Its answers are drawn at random, and typed as untidily as real ones."""

import csv
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

from twotypes_edu import presets

ROWS = 96
QUESTION = "What is the most that you would pay for the bag"
HEADER = [
    "Timestamp",
    "Response",
    f"{QUESTION} on the day you need it?",
    f"{QUESTION} a week early?",
    f"{QUESTION} a week late?",
    "Comments",
]
TITLE = "Synthetic answers about a bag of coffee. No real person gave them."
FIRST_TIME = datetime(2026, 1, 12, 9)
# Ways of typing an amount. The plain one is listed three times, since it is the most common.
STYLES = "{:g}", "{:g}", "{:g}", "{:.2f}", "€{:g}", "${:g}", "{:.2f} €", " {:g} euros"
UNUSABLE_ANSWERS = {7: "no idea", 30: "depends", 55: "5-10", 71: "-3"}  # by the response's index


def to_nearest_half(amount: float) -> float:
    return round(2 * amount) / 2


def typed(random: Random, amount: float, chance_of_blank: float) -> str:
    """An `amount` as a respondent might type it."""
    style = random.choice(STYLES)
    text = style.format(max(to_nearest_half(amount), 0))
    if random.random() < chance_of_blank:
        return ""
    if text.endswith("€"):  # those who put the sign last also write a decimal comma
        return text.replace(".", ",")
    return text


def response(random: Random, index: int) -> list[str]:
    """The cells of one row, in the order of `HEADER`. The first row has the `index` 0.

    A value is the most that the respondent would pay for the bag. The median is about €10.50 for
    those who want one. A week early takes about €3.30 off that, and a week late about €1.
    """
    wants_none = random.random() < 0.07
    value = 0 if wants_none else to_nearest_half(random.lognormvariate(mu=2.35, sigma=0.3))
    value_if_early = value - random.lognormvariate(mu=1.2, sigma=0.7)
    value_if_late = value - random.lognormvariate(mu=0, sigma=0.7)

    on_time = typed(random, value, chance_of_blank=0)
    early = typed(random, value_if_early, chance_of_blank=0.1)
    late = typed(random, value_if_late, chance_of_blank=0.1)
    answers_nothing = random.random() < 0.3
    if answers_nothing:
        on_time = early = late = ""
    on_time = UNUSABLE_ANSWERS.get(index, on_time)

    time = FIRST_TIME + timedelta(minutes=7 * index)
    comment = "I prefer tea, really" if wants_none else ""
    return [str(time), f"R{index + 1}", on_time, early, late, comment]


def write(path: Path) -> None:
    """Write the survey to `path`, as a spreadsheet in much of Europe would save it."""
    random = Random(9)
    rows = [[TITLE], [], HEADER]
    rows += [response(random, index) for index in range(ROWS)]
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=";", lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    write(presets.synthetic_survey)
