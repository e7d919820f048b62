"""Read a student's predictions and new numbers from the cells and outputs of a saved notebook.

A prediction is a multiple-choice exercise. `new_numbers` turns an exercise to another version,
which is the same question with other numbers.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .notebook import Cell

MARK = "twotypes_edu"  # the key in the metadata of the outputs that the course writes

# As in q1 = exercise("name"). The groups are the variable, if there is one, and the name.
_EXERCISE_CALL = re.compile(r"""(?:(\w+) *= *)?\bexercise\(["'](\w+)["']\)""")
_VERSION = re.compile(r"(?:new_numbers\(|\b[Vv]ersion )(\d\d?)\b")


class Use(NamedTuple):
    """A cell that asks for an exercise, or that uses the variable which holds it."""

    exercise: str
    cell: Cell


def uses(cells: list[Cell]) -> Iterator[Use]:
    """An exercise's name and a cell, for each exercise that each of the code `cells` uses.

    After `q1 = exercise("name")`, a cell that mentions `q1` uses that exercise too.
    """
    held_in: dict[str, str] = {}  # the name of the exercise that each variable holds
    for cell in cells:
        used = set()
        for variable, exercise in _EXERCISE_CALL.findall(cell["source"]):
            used.add(exercise)
            if variable:
                held_in[variable] = exercise
        for word in re.findall(r"\w+", cell["source"]):
            if word in held_in:
                used.add(held_in[word])
        for exercise in sorted(used):
            yield Use(exercise, cell)


def output_texts(cell: Cell) -> list[str]:
    """The plain text of each result that a cell shows."""
    texts = []
    for output in cell.get("outputs", ()):
        lines = output.get("data", {}).get("text/plain", "")
        texts.append("".join(lines))
    return texts


def versions_named(cell: Cell) -> set[int]:
    """The versions that a cell's code or results name, as in `new_numbers(2)` or "version 2"."""
    text = "\n".join([cell["source"], *output_texts(cell)])
    return {int(digits) for digits in _VERSION.findall(text)}


def choice_key(exercise: str, version: int) -> str:
    """What the choice in one version of a prediction is saved under."""
    return f"{exercise} {version}"


def saved_choices(cells: list[Cell]) -> dict[str, str]:
    """The option that was clicked in each prediction, by its `choice_key`.

    Notebooks from an earlier release have the question's text as the key. That text may have been
    reworded since, so such a choice is also listed under the exercise that its cell asks for.
    """
    choices = {}
    for cell in cells:
        choices.update(_choices_in(cell))

    for exercise, cell in uses(cells):
        in_cell = _choices_in(cell)
        asks_for_several = len(_EXERCISE_CALL.findall(cell["source"])) > 1
        if len(in_cell) != 1 or asks_for_several:
            continue
        key, option = next(iter(in_cell.items()))
        key_is_a_question = key.startswith("**Predict.**")
        if key_is_a_question:
            version = max(versions_named(cell), default=0)
            choices.setdefault(choice_key(exercise, version), option)
    return choices


def _choices_in(cell: Cell) -> dict[str, str]:
    """The clicked options that are saved with a cell's outputs, such as {"larger_cost 0": "equal"}.

    A key is an exercise's name and version. In an old notebook, it is the question's text.
    """
    choices = {}
    for output in cell.get("outputs", ()):
        course_metadata = output.get("metadata", {}).get(MARK, {})
        choices.update(course_metadata.get("chosen", {}))
    return choices
