"""An exercise as a student uses it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from ..model.market import AnyMarket
from ..model.parameters import InvalidValue
from .feedback import NOT_ATTEMPTED, Feedback, Prose, is_blank
from .judges import Derivation, Function, Prediction
from .notebook import keep_in_view, write_version
from .saved import saved_versions
from .task import Author, Dice, Task, versions

NOT_WRITTEN = "is not written yet."
LAST_VERSION = 99


class Exercise:
    """Shows its question. Answer it with `check`; ask for a `hint`, or for the `solution`."""

    def __init__(self, author: Author):
        """Students' notebooks ask for an exercise by its `author`'s name, so that never changes."""
        self.name, self._author = author.__name__, author
        self._version = self._hints_seen = 0
        dice = Dice(0)
        self.task: Task = author(dice)
        self.varies = dice.rolled  # whether it can take new numbers

    @property
    def market(self) -> AnyMarket | None:
        """The market that the question is about, if there is one."""
        return self.task.market

    def check(self, answer: object = ..., *more: object, **steps: object) -> Feedback:
        """Judge an `answer` against the model.

        A derivation takes `more` formulas in order, or its `steps` by name.
        """
        self._keep_in_view()
        judge = self.task
        if isinstance(judge, Derivation) and (more or steps):
            if len(more) >= len(judge.steps):
                return judge((answer, *more))
            return judge(dict(zip(judge.steps, (answer, *more), strict=False)) | steps)
        if steps:
            return Feedback("cannot check", f"Give the answer alone, without {next(iter(steps))}=.")
        if more:  # as from a decimal comma
            return judge((answer, *more))
        return NOT_ATTEMPTED if is_blank(answer) else judge(answer)

    def hint(self) -> Prose:
        """One more hint on each call."""
        self._keep_in_view()
        hints = self.task.hints
        self._hints_seen = min(self._hints_seen + 1, len(hints))
        shown = enumerate(hints[: self._hints_seen], 1)
        return Prose("\n\n".join(f"**Hint {i} of {len(hints)}.** {hint}" for i, hint in shown))

    def solution(self) -> Prose:
        """The worked solution."""
        self._keep_in_view()
        needs = map(Exercise, self.task.needs)
        fetch = "".join(f'{e.task.gives} = exercise("{e.name}").use()\n' for e in needs)
        code = f"{fetch}\n{self.task.worked}".strip()
        return Prose(f"**Solution.** {self.task.reasoning}\n\n```python\n{code}\n```")

    def new_numbers(self, version: int | None = None) -> Prose:
        """Ask the same question with other numbers. `check` then expects the new answer.

        A `version` always has the same numbers, and 0 is the first. Without one, the next is taken
        and written into the notebook's cell, so that running the cell again asks the same.
        """
        if not self.varies:
            return Prose(f"*This exercise has only one version.*\n\n{self}")
        if version is None:
            version = self._version % LAST_VERSION + 1
            write_version(self, version)
        if not (isinstance(version, int) and 0 <= version <= LAST_VERSION):
            raise InvalidValue(f"Give a whole number from 0 to {LAST_VERSION}, not {version!r}.")
        if version != self._version:
            self.task = next(islice(versions(self._author), version, None))
            self._version, self._hints_seen = version, 0
        return Prose(
            f"*These are `new_numbers({version})`. Change that number for others.*\n\n{self}"
        )

    def _keep_in_view(self) -> None:
        if self._version:
            keep_in_view(self, self._version, self.new_numbers(self._version))

    def use(self, function: object = None) -> Callable[..., Any]:
        """A working function to build on: the student's if it passes, and else the course's.

        Without `function`, the student's is looked for in the saved chapter that asks for it.
        """
        if not isinstance(self.task, Function):
            raise TypeError("Only an exercise that asks for a function has one to use.")
        working, fault = self._choose(function)
        chapter = self.task.notebook[:2]
        where = f" in chapter {int(chapter)}" if chapter and function is None else ""
        self.say_whose(self.task.gives, where, fault)
        return working

    @staticmethod
    def say_whose(name: str, where: str, fault: str) -> None:
        """Tell the student which function is in use. The book puts this in its own words."""
        theirs = f"Using the course's {name}. Yours{where} {fault}"
        print(theirs if fault else f"Using your {name}{where}.")

    def _choose(self, function: object = None) -> tuple[Callable[..., Any], str]:
        """The function to build on, and what is wrong with the student's, if anything."""
        tried: Iterable[object] = [function]
        fault, note = NOT_WRITTEN, ""
        if function is None and (notebook := self.task.notebook):
            earlier = {e.task.gives: e._choose()[0] for e in self._beneath()}
            tried = saved_versions(Path(notebook), self.task.gives, earlier)
            fault = f"is not written yet, or is not saved as {self.task.gives} in {notebook}."
            note = "\nOnly imports, functions and constants are fetched from that chapter."
        faults: dict[str, str] = {}  # the last version's, of each kind
        for version in tried:
            try:
                verdict = self.check(version)
            except KeyboardInterrupt:  # it may never end, and must not block the later chapters
                verdict = Feedback("not yet", "It was interrupted.")
            if verdict and callable(version):
                return version, ""
            if isinstance(version, Exception):
                verdict = Feedback("not yet", f"Its cell is not valid Python: {version}.")
            if verdict != NOT_ATTEMPTED:
                faults.setdefault(verdict.status, f"does not pass. {verdict.message}")
        if faults:  # a wrong value says more than an error, which a later cell may have caused
            fault = faults.get("not yet") or next(iter(faults.values())) + note
        return self.task.run(), fault

    def _beneath(self) -> Iterator["Exercise"]:
        """The earlier exercises whose functions this one calls, and theirs in turn."""
        for earlier in map(Exercise, self.task.needs):
            yield from (earlier, *earlier._beneath())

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
        if not isinstance(self.task, Prediction):
            raise NotImplementedError  # IPython then shows the Markdown
        from .buttons import show_with_buttons  # only now are ipywidgets needed

        show_with_buttons(Prose(self.question()), self.task)
