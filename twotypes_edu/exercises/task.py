"""An exercise as its author writes it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random
from textwrap import dedent
from typing import Any

from ..model.market import AnyMarket
from .judges import Function, Judge


@dataclass(frozen=True)
class Part:
    """A piece of the student's own solver: its name, its notebook, and the exercises it needs."""

    function: str
    notebook: str
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Task:
    """One version of an exercise. `code` is the worked solution: Python that sets `answer`."""

    question: str
    judge: Judge
    hints: tuple[str, ...]
    reasoning: str
    code: str
    market: AnyMarket | None = None
    part: Part | None = None

    @property
    def gives(self) -> str:
        """What the answer is called. A function has the name in the question's first `name(…)`."""
        call = re.search(r"`(\w+)\(", self.question)
        return call[1] if call and isinstance(self.judge, Function) else "answer"

    def code_for(self, name: str) -> str:
        """The worked solution, with its answer called `name`."""
        return re.sub(r"\banswer\b", name, dedent(self.code).strip())


class Dice:
    """Picks an exercise's numbers: the first option in version 0, and any in later versions."""

    def __init__(self, version: int):
        self._random = Random(version) if version else None
        self.rolled = False

    def __call__(self, *options: Any) -> Any:
        self.rolled = True
        return options[int(self._random.random() * len(options))] if self._random else options[0]


Author = Callable[[Dice], Task]


def versions(author: Author) -> Iterator[Task]:
    """An exercise's versions in turn. The answer to one never passes the next."""
    yield (last := author(Dice(0)))
    for task in (author(Dice(seed)) for seed in range(1, 50_000)):
        old_answer = getattr(last.judge, "right", None)
        if getattr(task.judge, "is_telling", True) and not task.judge(old_answer):
            yield (last := task)
