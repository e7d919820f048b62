"""The places in a chapter where a reader works, and the cells that their code may depend on."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from twotypes_edu.checking.judges import Derivation, Function, Prediction
from twotypes_edu.checking.student import Exercise

from .exercises import checks_itself
from .python.probe import runs_in_the_page

WORDS = r"^\*Click in the box below, and write (.*)\.\*$"
CHECK = re.compile(r"^(\w+)\.check\(", re.MULTILINE)


@dataclass
class Slot:
    """One cell, as the page's scripts know it.

    `kind` is "words", "choice" or "form" for what the page judges itself, "code" for an exercise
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
        return not self.optional and self.kind != "cell" and (self.runs or self.kind != "code")


def slots(page: str, notebook: Any, shown: Mapping[int, Any]) -> list[Slot]:
    """In the notebook's order. The first cell of code has its imports, and gets no editor."""
    found: list[Slot] = []
    optional, asked, tried = False, None, {}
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
            if found[-1].kind == "code":
                tried[len(found) - 1] = asked.task.worked
        elif asked and re.fullmatch(r'exercise\("\w+"\)', cell.source):
            found.append(Slot(at, "choice", asked.name, optional))
        else:
            source = cell.source.rpartition("\n")[0] if at in shown else cell.source
            if at not in shown and any(slot.kind == "cell" for slot in found):
                tried[len(found)] = source
            found.append(Slot(at, "cell", cell.id, optional, source))
    requests = [_request(found, index, source) for index, source in tried.items()]
    for index, runs in zip(tried, runs_in_the_page(page, requests), strict=True):
        found[index].runs = runs
    return found


def _answer(at: int, asked: Exercise, optional: bool, check: re.Match[str]) -> Slot:
    judge, holder = asked.task.judge, check[1]
    if checks_itself(asked):
        kind = "choice" if isinstance(judge, Prediction) else "form"
        steps = tuple(judge.steps) if isinstance(judge, Derivation) else ()
        return Slot(at, kind, asked.name, optional, holder=holder, steps=steps)
    starter = "answer = ..."
    if isinstance(judge, Function):
        starter = check.string[: check.start()].strip()
    return Slot(at, "code", asked.name, optional, starter, holder, asked.task.gives)


def imports(found: list[Slot]) -> str:
    return next(slot.source for slot in found if slot.kind == "cell")


def _request(found: list[Slot], index: int, source: str) -> dict[str, Any]:
    """What `static/code.js` would send for a reader who has written nothing else."""
    earlier = [slot.source for slot in found[:index] if slot.source][1:]
    return {
        "source": source,
        "exercise": found[index].name,
        "gives": found[index].gives,
        "imports": imports(found),
        "earlier": [{"source": text, "first": text} for text in earlier],
        "passed": {},
    }
