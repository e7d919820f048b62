"""Judge formulas. Two count as the same if they agree in many markets.

A sample is a dictionary with a number for each symbol, at which formulas are compared. A derivation
has several steps. Each is named after the quantity that it asks for, such as "T".
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...model.parameters import InvalidValue
from ..feedback import NOT_ATTEMPTED, Feedback, is_blank, quote
from ..task import Task
from .expression import Expression, spellings

Sample = dict[str, float]  # a value for each symbol


@dataclass(frozen=True)
class Step:
    """One line of a derivation.

    Attributes:
        ask: what the student must find, as Markdown.
        hint: how to find it.
        formula: the right answer.
        without: symbols that neither this step nor a later one may use, with spaces between them.
        slips: likely wrong formulas, by the reply to each.
    """

    ask: str
    hint: str
    formula: str
    without: str = ""
    slips: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Derivation(Task):
    """A question whose answer is a formula for each of several steps.

    Attributes:
        steps: the steps in order, by name.
        samples: gives the values at which formulas are compared.
    """

    title = "Derive"
    steps: Mapping[str, Step]
    samples: Callable[[], list[Sample]]

    def __call__(self, answer: Any) -> Feedback:
        """Judge a single formula, or a dictionary of formulas by the names of their steps."""
        if isinstance(answer, str) or hasattr(answer, "free_symbols"):  # text, or from sympy
            answer = {self._step_meant_by(answer): answer}
        if isinstance(answer, Mapping):
            answer = self._under_step_names(answer)
        if not isinstance(answer, Mapping) or answer.keys() - self.steps.keys():
            wanted = ", ".join(f'{name}="..."' for name in self.steps)
            advice = f"Give formulas in quotes, as in check({wanted}), not {quote(answer)}."
            return Feedback("cannot check", advice)

        answered = [name for name in self.steps if not is_blank(answer.get(name))]
        if not answered:
            return NOT_ATTEMPTED
        return self._combined({name: self._judge(name, answer[name]) for name in answered})

    def _step_meant_by(self, formula: Any) -> str:
        """The name of the step that `formula` fits best, or of the last step if it fits none."""
        statuses = {name: self._judge(name, formula).status for name in self.steps}
        for wanted in ("correct", "unfinished"):
            for name, status in statuses.items():
                if status == wanted:
                    return name
        return list(self.steps)[-1]

    def _under_step_names(self, answers: Mapping[str, Any]) -> dict[str, Any]:
        """`answers` with standard keys: "σ" becomes "sigma". Answers that are `...` are dropped."""
        step_names = spellings(self.steps)
        return {
            step_names.get(key, key): formula
            for key, formula in answers.items()
            if formula is not ...
        }

    def _combined(self, verdicts: dict[str, Feedback]) -> Feedback:
        """One verdict with a line for each of the `verdicts` on single steps."""
        lines = "".join(f"\n{name}: {verdict.message}" for name, verdict in verdicts.items())
        for verdict in verdicts.values():
            if verdict.status not in ("correct", "unfinished"):
                return Feedback(verdict.status, lines)
        if not all(verdict.correct for verdict in verdicts.values()):
            return Feedback("unfinished", lines)

        names = list(self.steps)
        last_answered = list(verdicts)[-1]
        if last_answered == names[-1]:
            return Feedback("correct", lines)
        following = names[names.index(last_answered) + 1]
        return Feedback("unfinished", f"Right so far. Continue with {following}.{lines}")

    def _judge(self, name: str, answer: Any) -> Feedback:
        """Judge the `answer` to the step called `name`."""
        step = self.steps[name]
        samples = self._samples_for(name)
        symbols = samples[0].keys()  # every sample has the same ones
        try:
            formula = Expression(str(answer), names=symbols)
        except InvalidValue as error:
            return Feedback("cannot check", f"{quote(answer)} cannot be read. {error}")
        unknown = sorted(formula.names - symbols)
        if unknown:
            return Feedback("cannot check", f"{unknown[0]} has no meaning in this exercise.")

        is_equal = _agree(formula, step.formula, samples)
        unwanted = sorted(formula.names & self._forbidden_symbols(name))
        if unwanted:
            advice = f"Write it without {' and '.join(unwanted)}."
            is_circular = name in unwanted  # such as a formula for T that contains T
            if is_equal and not is_circular:
                return Feedback("unfinished", f"right, and needs only substituting. {advice}")
            return Feedback("not yet", f"That is not right. {advice}")
        if is_equal:
            return Feedback("correct", "right.")
        return Feedback("not yet", f"{_reply_to(formula, step, samples)} It was read as {formula}")

    def _steps_before(self, name: str) -> list[str]:
        names = list(self.steps)
        return names[: names.index(name)]

    def _samples_for(self, name: str) -> list[Sample]:
        """The samples, each with the value of every step before `name` under that step's name."""
        samples = self.samples()
        # Go backwards: if step p is w2 - sigma * T and a later step finds T, then p needs that T.
        for earlier in reversed(self._steps_before(name)):
            formula = Expression(self.steps[earlier].formula, names=samples[0].keys())
            samples = [sample | {earlier: formula(sample)} for sample in samples]
        return samples

    def _forbidden_symbols(self, name: str) -> set[str]:
        """The symbols that the final formula of step `name` may not contain.

        A step's `without` lists the symbols that it and all later steps must eliminate.
        """
        question_symbols = self.samples()[0].keys()
        forbidden = {name, *self.steps[name].without.split()}
        for earlier in self._steps_before(name):
            forbidden.update(self.steps[earlier].without.split())
            # The student must substitute an earlier result, unless the question has its symbol.
            if earlier not in question_symbols:
                forbidden.add(earlier)
        return forbidden


def _agree(formula: Expression, text: str, samples: list[Sample]) -> bool:
    """Whether `formula` and the formula in `text` have the same value in all the `samples`."""
    other = Expression(text, names=samples[0].keys())
    return all(math.isclose(formula(sample), other(sample), rel_tol=1e-9) for sample in samples)


def _reply_to(wrong_formula: Expression, step: Step, samples: list[Sample]) -> str:
    """What to say about a wrong answer to a step. It names the mistake, if that is a known one."""
    slips = {"Every sign is the opposite of what it should be.": f"-({step.formula})", **step.slips}
    for reply, slip in slips.items():
        if _agree(wrong_formula, slip, samples):
            return reply
    return "That is a different quantity."
