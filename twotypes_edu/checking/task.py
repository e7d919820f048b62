"""An exercise as its author writes it."""

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random
from textwrap import dedent
from typing import Any

from ..model.market import AnyMarket
from .judges import Judge


@dataclass(frozen=True)
class Part:
    """A piece of the student's own solver: its notebook, and the exercises it needs."""

    notebook: str
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Task:
    """One version of an exercise. Its worked `code` defines a function, or sets `answer`."""

    question: str
    judge: Judge
    hints: tuple[str, ...]
    reasoning: str
    code: str
    market: AnyMarket | None = None
    part: Part | None = None

    @property
    def gives(self) -> str:
        """What the answer is called. A function is the last thing that `code` defines."""
        last = ast.parse(self.worked).body[-1]
        return last.name if isinstance(last, ast.FunctionDef) else "answer"

    @property
    def worked(self) -> str:
        """The worked solution, as a student would type it."""
        return dedent(self.code).strip()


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
