"""An exercise as its author writes it, and as a student uses it."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from textwrap import dedent
from typing import Any

from ..model.market import AnyMarket
from .feedback import NOT_ATTEMPTED, Feedback, Prose, is_blank
from .judges import Calculation, Design, Function, Prediction

_KINDS = {Prediction: "Predict", Calculation: "By hand", Design: "Design", Function: "Code"}


@dataclass(frozen=True)
class Task:
    """One version of an exercise. `code` is the worked solution: Python that sets `answer`."""

    question: str
    judge: Prediction | Calculation | Design | Function
    hints: tuple[str, ...]
    reasoning: str
    code: str
    market: AnyMarket | None = None


class Dice:
    """Picks an exercise's numbers: the first option in version 0, and any in later versions."""

    def __init__(self, version: int):
        self._random = Random(version) if version else None
        self.rolled = False

    def __call__(self, *options: Any) -> Any:
        self.rolled = True
        return options[int(self._random.random() * len(options))] if self._random else options[0]


Author = Callable[[Dice], Task]


class Exercise:
    """Shows its question. Answer it with `check`; ask for a `hint`, or for the `solution`."""

    def __init__(self, author: Author):
        self._author, self._version, self._hints_seen = author, 0, 0
        dice = Dice(0)
        self._task, self._varies = author(dice), dice.rolled

    @property
    def market(self) -> AnyMarket | None:
        """The market that the question is about, if there is one."""
        return self._task.market

    def check(self, answer: object = ...) -> Feedback:
        """Judge an answer against the model."""
        return NOT_ATTEMPTED if is_blank(answer) else self._task.judge(answer)

    def hint(self) -> Prose:
        """One more hint on each call."""
        hints = self._task.hints
        self._hints_seen = min(self._hints_seen + 1, len(hints))
        shown = enumerate(hints[: self._hints_seen], 1)
        return Prose("\n\n".join(f"**Hint {i} of {len(hints)}.** {hint}" for i, hint in shown))

    def solution(self) -> Prose:
        """The worked solution."""
        code = dedent(self._task.code).strip()
        return Prose(f"**Solution.** {self._task.reasoning}\n\n```python\n{code}\n```")

    def new_numbers(self) -> Prose:
        """Ask the same question with other numbers. `check` then expects the new answer."""
        if not self._varies:
            return Prose(f"*This exercise has only one version.*\n\n{self}")
        later = ((v, self._author(Dice(v))) for v in range(self._version + 1, self._version + 500))
        self._version, self._task = next(
            (version, task)
            for version, task in later
            if task.question != self._task.question and getattr(task.judge, "is_telling", True)
        )
        self._hints_seen = 0
        return Prose(str(self))

    def _repr_markdown_(self) -> str:
        judge = self._task.judge
        text = f"**{_KINDS[type(judge)]}.** {self._task.question}"
        if isinstance(judge, Prediction):
            text += " Answer with one of " + ", ".join(f'`"{o}"`' for o in judge.options) + "."
        return text

    def __repr__(self) -> str:
        return self._repr_markdown_()
