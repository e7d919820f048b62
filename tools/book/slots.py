"""The places in a chapter where a reader works, and the cells that their code may depend on.

Each of these is a slot. A cell is live if it shows an exercise, or a panel: a picture with
controls. In a notebook, one cell shows an exercise as in `q1 = exercise(…)`, and a later cell
answers it with `q1.check(…)`.
"""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from nbformat import NotebookNode

from twotypes_edu.checking.depends import names_in
from twotypes_edu.checking.judges import Calculation, Derivation, Function, Prediction
from twotypes_edu.checking.student import Exercise

ASKS_FOR_WORDS = r"^\*Click in the box below, and write (.*)\.\*$"
CHECK = re.compile(r"^(?P<holder>\w+)\.check\(", re.MULTILINE)

# By the index of a notebook's cell: the exercise that it shows, or the HTML of its panel.
Shown = Mapping[int, Exercise | str]


@dataclass
class Slot:
    """One cell of a notebook, as the page's scripts know it.

    Attributes:
        at: the cell's index in the notebook.
        kind: "words" for a written answer, "choice" for a prediction, "form" for a number or a
            derivation, "code" for an exercise in Python, and "cell" for any other code.
        name: what the reader's work on it is kept under.
        optional: whether it is in an optional part of the chapter.
        source: the code that it starts with.
        holder: the notebook's variable for the exercise, such as q1.
        gives: the name that a coded answer must have.
        steps: the names of a derivation's steps.
        runs: whether it gets an editor.
    """

    at: int
    kind: Literal["words", "choice", "form", "code", "cell"]
    name: str
    optional: bool = False
    source: str = ""
    holder: str = ""
    gives: str = ""
    steps: tuple[str, ...] = ()
    runs: bool = False

    @property
    def counts(self) -> bool:
        """Whether it counts towards the chapter's progress on the front page."""
        return not self.optional and self.kind != "cell"


def find_slots(notebook: NotebookNode, shown: Shown) -> list[Slot]:
    """A chapter's slots, in order.

    Args:
        notebook: the chapter.
        shown: its exercises and its panels.
    """
    slots: list[Slot] = []
    exercise = None  # the latest that has been shown
    for at, cell in enumerate(notebook.cells):
        shown_here = shown.get(at)
        if isinstance(shown_here, Exercise):
            exercise = shown_here

        if cell.cell_type != "code":
            prompt = re.match(ASKS_FOR_WORDS, cell.source)
            if prompt:  # the reader writes their answer in the next cell
                slots.append(Slot(at + 1, kind="words", name=prompt[1]))
        elif exercise and CHECK.search(cell.source):
            slots.append(_answer_slot(at, cell.source, exercise))
        elif exercise and re.fullmatch(r'exercise\("\w+"\)', cell.source):
            # An exercise without a variable has no `check` cell. It is answered by a click.
            slots.append(Slot(at, kind="choice", name=exercise.name))
        else:
            # The chapter's first cell of ordinary code is the one with the imports.
            has_the_imports = all(slot.kind != "cell" for slot in slots)
            slots.append(_cell_slot(at, cell, is_live=at in shown, has_the_imports=has_the_imports))

    optional_from = _start_of_optional_part(notebook)
    for slot in slots:
        slot.optional = slot.at > optional_from
    return slots


def _start_of_optional_part(notebook: NotebookNode) -> int:
    """The index of the first heading that says "optional". All that follows it is optional."""
    for at, cell in enumerate(notebook.cells):
        if cell.cell_type != "code" and re.search(r"(?m)^## .*optional", cell.source):
            return at
    return len(notebook.cells)


def _answer_slot(at: int, source: str, exercise: Exercise) -> Slot:
    """The slot of the cell with the index `at`, whose `source` calls an exercise's `check`."""
    check = CHECK.search(source)
    assert check
    task = exercise.task
    name = exercise.name
    holder = check["holder"]  # the q1 of q1.check(…)
    if isinstance(task, Prediction):
        return Slot(at, "choice", name, holder=holder)
    if isinstance(task, Calculation):
        return Slot(at, "form", name, holder=holder)
    if isinstance(task, Derivation):
        return Slot(at, "form", name, holder=holder, steps=tuple(task.steps))
    starter = "answer = ..."
    if isinstance(task, Function):
        starter = source[: check.start()].strip()  # the function that the reader completes
    return Slot(at, "code", name, source=starter, holder=holder, gives=task.gives, runs=True)


def _cell_slot(at: int, cell: NotebookNode, is_live: bool, has_the_imports: bool) -> Slot:
    """The slot of a cell that answers no exercise. Later cells may use what it works out.

    Args:
        at: the cell's index in the notebook.
        cell: the code cell.
        is_live: whether it shows an exercise or a panel.
        has_the_imports: whether it is the chapter's opening cell of imports.
    """
    source = cell.source
    if is_live:
        source, _, _ = source.rpartition("\n")  # the last line only shows the exercise or panel
    plots = _uses_matplotlib(source)
    if plots:
        source = _before_plotting(source)
    has_editor = not (is_live or has_the_imports or plots)
    return Slot(at, kind="cell", name=cell.id, source=source, runs=has_editor)


def _uses_matplotlib(source: str) -> bool:
    names_read = names_in(source).reads_now
    return "plt" in names_read


def _before_plotting(source: str) -> str:
    """The statements before the first that uses matplotlib, which the page does not have."""
    kept = []
    for node in ast.parse(source).body:
        statement = ast.unparse(node)
        if _uses_matplotlib(statement):
            break
        kept.append(statement)
    return "\n".join(kept)
