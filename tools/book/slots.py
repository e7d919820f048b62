"""The places in a chapter where a reader works, and the cells that their code may depend on."""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from twotypes_edu.checking.depends import names_in
from twotypes_edu.checking.judges import Calculation, Derivation, Function, Prediction
from twotypes_edu.checking.student import Exercise

WORDS = r"^\*Click in the box below, and write (.*)\.\*$"
CHECK = re.compile(r"^(\w+)\.check\(", re.MULTILINE)


@dataclass
class Slot:
    """One cell, as the page's scripts know it.

    `kind` is "words", "choice" or "form" for what is answered without code, "code" for an exercise
    in Python, and "cell" for other code. `name` is what the reader's work is kept under.
    """

    at: int
    kind: str
    name: str
    optional: bool
    source: str = ""
    holder: str = ""  # the notebook's name for the exercise
    gives: str = ""  # the name that the answer must have
    steps: tuple[str, ...] = ()
    runs: bool = False  # whether it gets an editor

    @property
    def counts(self) -> bool:
        """Whether the contents page waits for it."""
        return not self.optional and self.kind != "cell"


def slots(notebook: Any, shown: Mapping[int, Any]) -> list[Slot]:
    """In the notebook's order. The first cell of code has its imports, and gets no editor."""
    found: list[Slot] = []
    optional, asked = False, None
    for at, cell in enumerate(notebook.cells):
        if cell.cell_type != "code":
            optional |= bool(re.search(r"(?m)^## .*optional", cell.source))
            if words := re.match(WORDS, cell.source):
                found.append(Slot(at + 1, "words", words[1], optional))  # the box follows
            continue
        if isinstance(shown.get(at), Exercise):
            asked = shown[at]
        if asked and (check := CHECK.search(cell.source)):
            found.append(_answer(at, asked, optional, check))
        elif asked and re.fullmatch(r'exercise\("\w+"\)', cell.source):
            found.append(Slot(at, "choice", asked.name, optional))
        else:
            source = cell.source.rpartition("\n")[0] if at in shown else cell.source
            runs = at not in shown and any(slot.kind == "cell" for slot in found)
            if "plt" in names_in(source).takes:
                source, runs = _before_plotting(source), False
            found.append(Slot(at, "cell", cell.id, optional, source, runs=runs))
    return found


def _before_plotting(source: str) -> str:
    """The page has no matplotlib, but later cells may use what a plotting cell works out first."""
    statements = map(ast.unparse, ast.parse(source).body)
    return "\n".join(takewhile(lambda line: "plt" not in names_in(line).takes, statements))


def _answer(at: int, asked: Exercise, optional: bool, check: re.Match[str]) -> Slot:
    task, holder = asked.task, check[1]
    if isinstance(task, Prediction | Calculation | Derivation):
        kind = "choice" if isinstance(task, Prediction) else "form"
        steps = tuple(task.steps) if isinstance(task, Derivation) else ()
        return Slot(at, kind, asked.name, optional, holder=holder, steps=steps)
    is_function = isinstance(task, Function)
    starter = check.string[: check.start()].strip() if is_function else "answer = ..."
    return Slot(at, "code", asked.name, optional, starter, holder, task.gives, runs=True)


def imports(found: list[Slot]) -> str:
    return next(slot.source for slot in found if slot.kind == "cell")
