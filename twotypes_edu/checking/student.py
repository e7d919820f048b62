"""An exercise as a student uses it.

An exercise has versions, which ask the same question with other numbers. A task is one version.
A `Derivation` asks for a formula at each of its steps, a `Prediction` for one of its options, and
a `Function` for code. A task's `gives` is the name of the function that it asks for.

A notebook shows only the value of a cell's last line. `show_if_unused` also shows a reply that is
made on an earlier line. It inspects the calling code, which `sys._getframe(1)` gives.
"""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ..model.market import AnyMarket
from ..model.parameters import InvalidValue
from .feedback import NOT_ATTEMPTED, Feedback, Prose, is_blank
from .handover import NOT_WRITTEN, hand_over
from .judges import Derivation, Function, Prediction
from .notebook import show_if_unused
from .outputs import choice_key
from .task import Author, Task
from .versions import LAST_VERSION, Versions

__all__ = ["NOT_WRITTEN", "Exercise"]


class Exercise:
    """A question. Answer it with `check`, or ask for a `hint` or for the `solution`."""

    def __init__(self, author: Author):
        """Start an exercise at its first version.

        Args:
            author: the function that writes the exercise. Its name is the exercise's name.
        """
        self.name = author.__name__
        self._author = author
        self._versions = Versions(author)
        self._version = 0
        self._hints_seen = 0

    @property
    def task(self) -> Task:
        """The version of the exercise that is being asked."""
        return self._versions.task(self._version)

    @property
    def varies(self) -> bool:
        """Whether the exercise can take new numbers."""
        return self._versions.vary

    @property
    def market(self) -> AnyMarket | None:
        """The market that the question is about, if there is one."""
        return self.task.market

    def check(self, answer: object = ..., *more: object, **steps: object) -> Feedback:
        """Judge an answer against the model.

        Args:
            answer: a number, an option, a formula, a market, a policy or a function.
            more: the further formulas of a derivation, in order.
            steps: the formulas of a derivation, by the names of its steps.
        """
        verdict = self._judge(answer, more, steps)
        show_if_unused(verdict, caller=sys._getframe(1))
        return verdict

    def _judge(self, answer: object, more: tuple[object, ...], steps: dict[str, Any]) -> Feedback:
        """Combine the arguments of `check(answer, *more, **steps)` into one answer, and judge it.

        For a derivation, each argument is one step's formula, given in order or by the step's name.
        """
        judge = partial(self._versions.judge, self._version)
        answers = (answer, *more)
        if isinstance(self.task, Derivation) and (more or steps):
            if len(answers) > len(self.task.steps):  # the task refuses this, and gives advice
                return judge(answers)
            by_step_name = dict(zip(self.task.steps, answers, strict=False))
            return judge(by_step_name | steps)
        if steps:
            keyword = next(iter(steps))
            return self._with_current_question(
                Feedback("cannot check", f"Give the answer alone, without {keyword}=.")
            )
        if more:  # Python reads a decimal comma, as in check(17,33), as two arguments
            return judge(answers)
        if is_blank(answer):
            return self._with_current_question(NOT_ATTEMPTED)
        return judge(answer)

    def _with_current_question(self, verdict: Feedback) -> Feedback:
        """Add the current question to a verdict, if the student has seen several versions."""
        if not self._has_shown_several():
            return verdict
        question = f"The current question is {self._versions.quoted(self._version)}"
        return replace(verdict, message=f"{verdict.message}\n{question}")

    def hint(self) -> Prose:
        """One more hint on each call."""
        hints = self.task.hints
        self._hints_seen = min(self._hints_seen + 1, len(hints))
        paragraphs = []
        for number, hint in enumerate(hints[: self._hints_seen], start=1):
            paragraphs.append(f"**Hint {number} of {len(hints)}.** {hint}")
        reply = self._under_its_question("\n\n".join(paragraphs))
        show_if_unused(reply, caller=sys._getframe(1))
        return reply

    def solution(self) -> Prose:
        """The worked solution."""
        fetching = ""  # a line for each function from an earlier exercise that the solution calls
        for author in self.task.needs:
            earlier = Exercise(author)
            fetching += f'{earlier.task.gives} = exercise("{earlier.name}").use()\n'
        code = f"{fetching}\n{self.task.worked}".strip()
        text = f"**Solution.** {self.task.reasoning}\n\n```python\n{code}\n```"
        reply = self._under_its_question(text)
        show_if_unused(reply, caller=sys._getframe(1))
        return reply

    def _under_its_question(self, text: str) -> Prose:
        """Put the question above a hint or a solution, if the student has seen several versions."""
        if not self._has_shown_several():
            return Prose(text)
        return Prose(f"*This is version {self._version}.*\n\n{self.question()}\n\n{text}")

    def _has_shown_several(self) -> bool:
        return len(self._versions.shown()) > 1

    def new_numbers(self, version: int | None = None) -> Prose:
        """Ask the same question with other numbers. `check` then expects the new answer.

        Args:
            version: from 0, which is the first, to 99. A version always has the same numbers.
                Without this argument, the next version is taken.
        """
        if self.varies:
            self._turn_to(version)
            call = f"`new_numbers({self._version})`"
            heading = f"*This is version {self._version}. You can come back to it with {call}.*"
        else:
            heading = "*This exercise has only one version.*"
        reply = Prose(f"{heading}\n\n{self}")
        show_if_unused(reply, caller=sys._getframe(1))
        return reply

    def _turn_to(self, version: int | None) -> None:
        """Make `version` the current one, and record that it is shown. None means the next one."""
        if version is None:
            version = self._version % LAST_VERSION + 1  # the last is followed by 1
        if not (isinstance(version, int) and 0 <= version <= LAST_VERSION):
            raise InvalidValue(f"Give a whole number from 0 to {LAST_VERSION}, not {version!r}.")
        if version != self._version:
            self._version = int(version)
            self._hints_seen = 0
        self._versions.note_shown(self._version)

    def use(self, function: object = None) -> Callable[..., Any]:
        """A working function to build on: the student's if it passes, and else the course's.

        Args:
            function: the student's function. Without it, the function is looked for in the saved
                chapter that asks for it.
        """
        if not isinstance(self.task, Function):
            raise TypeError("Only an exercise that asks for a function has one to use.")
        handover = hand_over(self.task, function)
        where = ""
        if function is None and self.task.notebook:
            chapter_number = int(self.task.notebook[:2])  # a file's name starts with it, as "01"
            where = f" in chapter {chapter_number}"
        self.say_whose(self.task.gives, where, handover.fault)
        return handover.function

    @staticmethod
    def say_whose(name: str, where: str, fault: str) -> None:
        """Tell the student whether their own function is in use, or the course's.

        Args:
            name: the function's name.
            where: such as " in chapter 1". It is empty if the function is from this chapter.
            fault: what is wrong with the student's function. It is empty if that one is in use.
        """
        if fault:
            print(f"Using the course's {name}. Yours{where} {fault}")
        else:
            print(f"Using your {name}{where}.")

    def question(self) -> str:
        """The question, as Markdown."""
        return f"**{self.task.title}.** {self.task.question}"

    def _repr_markdown_(self) -> str:
        if isinstance(self.task, Prediction):
            options = ", ".join(f'`"{option}"`' for option in self.task.options)
            return f"{self.question()} Answer with one of {options}."
        return self.question()

    def __repr__(self) -> str:
        return self._repr_markdown_()

    def _ipython_display_(self) -> None:
        """Show a prediction in a notebook, with a button for each option."""
        if not isinstance(self.task, Prediction):
            raise NotImplementedError  # IPython then shows the Markdown
        from .buttons import show_with_buttons  # only now are ipywidgets needed

        judge = partial(self._versions.judge, self._version)
        key = choice_key(self.name, self._version)  # what the clicked option is saved under
        show_with_buttons(Prose(self.question()), self.task, judge, key)
