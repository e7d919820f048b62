"""An exercise as its author writes it.

An `Author` is a function that takes `Dice` to pick its numbers, and returns a `Task`. One such call
is a draw. The draws that make good questions become the exercise's versions.
"""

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
from twotypes_edu import Market, MixedMarket, Policy, PricePath
from twotypes_edu import candidate, evaluate, presets, solve
from twotypes_edu.presets import shop
"""


@dataclass(frozen=True)
class Task(ABC):
    """One version of an exercise.

    Attributes:
        title: the kind of exercise, as it is shown before the question.
        question: the question, in Markdown.
        hints: the hints, in the order in which they are given.
        reasoning: the solution, in words.
        code: the worked solution. It defines a function, or else sets `answer`.
        market: the market that the question is about, if there is one.
        notebook: the file in which later chapters look for the student's function.
        needs: the earlier exercises whose functions the answer calls.
        slips: likely mistakes, by their explanations. Each is an edit of `code`, or a number.
    """

    title: ClassVar[str]
    question: str
    hints: tuple[str, ...]
    reasoning: str
    code: str
    _: KW_ONLY
    market: AnyMarket | None = None
    notebook: str = ""
    needs: Sequence["Author"] = ()
    slips: Mapping[str, Edit | float] = field(default_factory=dict)

    @abstractmethod
    def __call__(self, answer: Any) -> Feedback:
        """Judge an answer."""

    def has_answer(self, answer: Any) -> bool:
        """Whether this is the task's own answer. It decides which draws become versions."""
        return bool(self(answer))

    @cached_property
    def wrong_versions(self) -> dict[str, Any]:
        """The wrong answer that each likely mistake in `slips` gives, by its explanation."""
        answers = {}
        for explanation, slip in self.slips.items():
            # A slip is either an edit of the worked code, or the wrong number itself.
            answers[explanation] = self.run(edit=slip) if isinstance(slip, tuple) else slip
        return answers

    @property
    def gives(self) -> str:
        """The name of the function with which the worked solution ends, or else "answer"."""
        last = ast.parse(self.worked).body[-1]
        return last.name if isinstance(last, ast.FunctionDef) else "answer"

    @property
    def worked(self) -> str:
        """The worked solution, as a student would type it."""
        return dedent(self.code).strip()

    def earlier_tasks(self) -> list["Task"]:
        """The first version of each exercise that this one `needs`."""
        return [author(Dice(version=0)) for author in self.needs]

    def run(self, edit: Edit = ("", "")) -> Any:
        """Run the worked solution, and return the function or the answer that it defines.

        Args:
            edit: an old and a new text. The new one replaces the old in the code before it runs.
        """
        namespace = {task.gives: task.run() for task in self.earlier_tasks()}
        old_text, new_text = edit
        code = _IMPORTS + self.worked.replace(old_text, new_text)
        # By this file name, a check can tell the course's function from a student's.
        file_name = "<a slip>" if old_text or new_text else COURSES
        exec(compile(code, file_name, "exec"), namespace)
        return namespace[self.gives]


class Dice:
    """Picks an exercise's numbers. Call it with the options for one number.

    Attributes:
        rolled: whether it has been called, and so whether the exercise can vary.
    """

    def __init__(self, version: int):
        """Use `version` as the seed of the random picks. With 0, always pick the first option."""
        self._random = Random(version) if version else None
        self.rolled = False  # whether any number has been picked

    def __call__(self, *options: Any) -> Any:
        """One of the options: the first in version 0, and otherwise a random one."""
        self.rolled = True
        if self._random is None:
            return options[0]
        # Python promises the same sequence in all its versions for `random`, but not for `choice`.
        index = int(self._random.random() * len(options))
        return options[index]


Author = Callable[[Dice], Task]


def versions(author: Author) -> Iterator[Task]:
    """The versions of the exercise that `author` writes, from version 0 on.

    Each random seed gives a task. A task is skipped if it has the same answer as the version
    before. It is also skipped if its answer is hard to tell from 0 or from a likely mistake's.
    Saved notebooks refer to versions by number, so the order must not change.
    """
    previous = author(Dice(version=0))
    yield previous
    for seed in range(1, 50_000):
        task = author(Dice(seed))
        # Only some kinds of task store their `right` answer, or say whether it is easy to tell.
        previous_answer = getattr(previous, "right", None)
        is_easy_to_tell = getattr(task, "is_telling", True)
        if is_easy_to_tell and not task.has_answer(previous_answer):
            yield task
            previous = task
