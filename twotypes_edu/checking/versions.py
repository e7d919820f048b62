"""The versions of one exercise, and verdicts that say which version they are about.

A task is one version, and calling it judges an answer. Its `slips` are likely mistakes, by their
explanations. An author is a function that writes a task, with `Dice` that pick its numbers.
"""

import re
from dataclasses import replace
from itertools import islice

from . import outputs, record
from .feedback import Feedback
from .judges import Prediction
from .notebook import code_cells, notebook_path, running_shell
from .task import Author, Dice, Task, versions

LAST_VERSION = 99
_LAST_TO_TRY = 20  # how far to look for a version that a notebook shows without its number

_GREEK = {r"\lambda": "λ", r"\sigma": "σ", r"\beta": "β"}
_NUMERAL = re.compile(r"(?<![_\d])\d+(?:\.\d+)?")  # a number, but not a subscript as in w_1
_CORRECT_VERDICT = re.compile(r"Correct\. The model gives (?P<answer>\S+)\.")


class Versions:
    """The same question with different numbers. Version 0 is the first.

    Attributes:
        vary: whether there is more than one version.
    """

    def __init__(self, author: Author):
        self._author = author
        self._name = author.__name__
        dice = Dice(version=0)
        self._tasks = {0: author(dice)}
        self.vary = dice.rolled  # an author that never uses the dice has only one version
        self._shown = {0}
        # An old notebook has no record of the versions that it has shown, so work them out.
        shown_earlier = self._shown_by_early_releases()
        record.keep(record.Record(shown={self._name: shown_earlier}))

    def task(self, version: int) -> Task:
        """The task of one version. It always has the same numbers."""
        if version not in self._tasks:  # versions can only be made in order, from the first
            up_to_this_one = islice(versions(self._author), version + 1)
            self._tasks = dict(enumerate(up_to_this_one))
        return self._tasks[version]

    def note_shown(self, version: int) -> None:
        """Remember that the student has been shown this version, also after a restart."""
        self._shown.add(version)
        record.keep(record.Record(shown={self._name: {version}}))

    def shown(self) -> list[int]:
        """The versions that the student has been shown, in rising order."""
        if not self.vary:
            return [0]
        recorded = record.current().shown.get(self._name, set())
        known = self._shown | recorded
        return [version for version in range(LAST_VERSION + 1) if version in known]

    def judge(self, version: int, answer: object) -> Feedback:
        """Judge an answer, and say which numbers were used.

        Args:
            version: the version that is being asked.
            answer: the student's answer. If it is wrong here, the other versions that the student
                has been shown are tried too.
        """
        task = self.task(version)
        verdict = task(answer)
        if not self.vary:
            return verdict
        if verdict.status == "not yet":
            for other in self.shown():
                other_task = self.task(other)
                if other_task(answer).correct:
                    return self._right_for(other, asked=version, verdict=verdict)
        numbers = f"Checked against {self.quoted(version)}"
        return replace(verdict, message=f"{verdict.message}\n{numbers}")

    def quoted(self, version: int) -> str:
        """A version's number and its question, as plain text."""
        question = self.task(version).question.replace("$", "")
        for command, letter in _GREEK.items():
            question = question.replace(command, letter)
        return f"version {version}: “{question}”"

    def _right_for(self, fitting: int, asked: int, verdict: Feedback) -> Feedback:
        """The verdict on an answer that is right for version `fitting`, but not for `asked`.

        The given `verdict` is the one for version `asked`.
        """
        lines = [
            f"Your answer fits {self.quoted(fitting)}",
            f"It does not fit the current question, which is {self.quoted(asked)}",
        ]
        task = self.task(asked)
        # A prediction replies to the option that was chosen. Other tasks explain only their slips.
        names_a_mistake = isinstance(task, Prediction) or verdict.message in task.slips
        if names_a_mistake:
            lines.append(f"If you meant version {asked}: {verdict.message}")
        lines.append(f"To work on version {fitting}, call new_numbers({fitting}) before you check.")
        return Feedback("right for other numbers", "\n".join(lines))

    def _shown_by_early_releases(self) -> set[int]:
        """The versions shown in a notebook that one of the course's first three releases saved.

        Its outputs have no version numbers, so each version is recognised by its question or its
        verdict. Those releases showed versions in order, so all earlier ones count as shown too.
        """
        notebook = notebook_path()
        if not (self.vary and notebook and running_shell()):
            return set()
        latest = 0
        for exercise, cell in outputs.uses(code_cells(notebook)):
            if exercise == self._name and not outputs.versions_named(cell):
                for text in outputs.output_texts(cell):
                    latest = max(latest, self._version_behind(text))
        return set(range(latest + 1))

    def _version_behind(self, output: str) -> int:
        """The first version that could have printed `output`, or else 0.

        A verdict of "Correct" is recognised by the answer in it, and a question by its numbers.
        """
        verdict = _CORRECT_VERDICT.match(output)
        is_question = output.startswith(("**By hand.**", "**Predict.**"))
        if not (verdict or is_question):
            return 0
        for version, task in enumerate(islice(versions(self._author), _LAST_TO_TRY + 1)):
            if verdict and task(verdict["answer"]).correct:
                return version
            if is_question and _numerals(task.question) == _numerals(output):
                return version
        return 0


def _numerals(text: str) -> list[str]:
    return sorted(_NUMERAL.findall(text))
