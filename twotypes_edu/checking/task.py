"""An exercise as its author writes it."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from random import Random
from textwrap import dedent
from typing import Any, ClassVar

from ..model.market import AnyMarket
from .feedback import Feedback

COURSES = "<the course's solution>"  # the file name under which worked solutions are run
Edit = tuple[str, str]  # a piece of the worked code, and something wrong to put in its place
_IMPORTS = """
from twotypes_edu import Market, MixedMarket, Policy, candidate, evaluate, presets, solve
from twotypes_edu.presets import shop
"""


@dataclass(frozen=True)
class Task(ABC):
    """One version of an exercise. Its worked `code` defines a function, or sets `answer`."""

    title: ClassVar[str]
    question: str
    hints: tuple[str, ...]
    reasoning: str
    code: str
    _: KW_ONLY
    market: AnyMarket | None = None
    notebook: str = ""  # where later chapters find a piece of the student's own solver
    needs: Sequence["Author"] = ()  # the earlier exercises whose functions the answer calls
    slips: Mapping[str, Edit | float] = field(default_factory=dict)  # by what is said of each

    @abstractmethod
    def __call__(self, answer: Any) -> Feedback:
        """Judge an answer."""

    @cached_property
    def wrong_versions(self) -> dict[str, Any]:
        return {why: self.run(x) if isinstance(x, tuple) else x for why, x in self.slips.items()}

    @property
    def gives(self) -> str:
        """What the answer is called. A function is the last thing that `code` defines."""
        last = ast.parse(self.worked).body[-1]
        return last.name if isinstance(last, ast.FunctionDef) else "answer"

    @property
    def worked(self) -> str:
        """The worked solution, as a student would type it."""
        return dedent(self.code).strip()

    def run(self, edit: Edit = ("", "")) -> Any:
        """What the worked code gives, after any `edit`."""
        earlier = [author(Dice(0)) for author in self.needs]
        names = {task.gives: task.run() for task in earlier}
        code = _IMPORTS + self.worked.replace(*edit)
        exec(compile(code, "<a slip>" if any(edit) else COURSES, "exec"), names)
        return names[self.gives]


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
        old_answer = getattr(last, "right", None)
        if getattr(task, "is_telling", True) and not task(old_answer):
            yield (last := task)
