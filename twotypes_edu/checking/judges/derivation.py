"""Judge formulas. Two count as the same if they agree in many markets."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any, ClassVar

from ...model.parameters import InvalidValue
from ..feedback import NOT_ATTEMPTED, Feedback, is_blank, quote
from .expression import Expression, spellings


@dataclass(frozen=True)
class Step:
    """One line of a derivation. Its answer may not use the symbols in `without`."""

    ask: str
    formula: str
    without: str = ""
    slips: Mapping[str, str] = field(default_factory=dict)  # an explanation, and its formula

    @property
    def mistakes(self) -> dict[str, str]:
        """The slips, after the one that any formula allows."""
        return {"Every sign is the wrong way round.": f"-({self.formula})", **self.slips}


@dataclass(frozen=True)
class Derivation:
    """`steps` by name. Each of the `samples` gives a value to every symbol that they may use."""

    title: ClassVar = "Derive"
    steps: Mapping[str, Step]
    samples: Callable[[], list[dict[str, float]]]

    def __call__(self, answer: Any) -> Feedback:
        *_, last = self.steps
        if isinstance(answer, str) or hasattr(answer, "free_symbols"):  # text, or from sympy
            statuses = {name: self._judge(name, answer).status for name in self.steps}
            fits = (n for s in ("correct", "unfinished") for n in statuses if statuses[n] == s)
            answer = {next(fits, last): answer}
        if isinstance(answer, Mapping):
            known = spellings(self.steps)
            answer = {known.get(name, name): x for name, x in answer.items() if x is not ...}
        if not isinstance(answer, Mapping) or answer.keys() - self.steps.keys():
            wanted = ", ".join(f'{name}="..."' for name in self.steps)
            advice = f"Give formulas in quotes, as in check({wanted}), not {quote(answer)}."
            return Feedback("cannot check", advice)
        given = [name for name in self.steps if not is_blank(answer.get(name))]
        if not given:
            return NOT_ATTEMPTED
        verdicts = {name: self._judge(name, answer[name]) for name in given}
        lines = [f"\n{name}: {verdict.message}" for name, verdict in verdicts.items()]
        faults = [verdict.status for verdict in verdicts.values() if not verdict]
        faults.sort(key=lambda status: status == "unfinished")  # a real fault comes first
        if not faults and last not in given:
            following = list(self.steps)[list(self.steps).index(given[-1]) + 1]
            return Feedback("unfinished", f"Right so far. Go on to {following}.{''.join(lines)}")
        return Feedback(faults[0] if faults else "correct", "".join(lines))

    def _before(self, name: str) -> list[str]:
        return list(takewhile(lambda step: step != name, self.steps))

    def samples_for(self, name: str) -> list[dict[str, float]]:
        """The samples, in which each step before `name` stands for its result."""
        samples = self.samples()
        for step in reversed(self._before(name)):  # a best T goes into the profit before it
            result = Expression(self.steps[step].formula, samples[0])
            samples = [at | {step: result(at)} for at in samples]
        return samples

    def ruled_out(self, name: str) -> set[str]:
        """The symbols that a finished answer to step `name` does not use."""
        return {*self.steps[name].without.split(), *self._before(name) - self.samples()[0].keys()}

    def _judge(self, name: str, answer: Any) -> Feedback:
        step, samples = self.steps[name], self.samples_for(name)
        try:
            formula = Expression(str(answer), samples[0])
        except InvalidValue as error:
            return Feedback("cannot check", f"{quote(answer)} cannot be read. {error}")
        if unknown := sorted(formula.names - samples[0].keys()):
            return Feedback("cannot check", f"{unknown[0]} has no meaning in this exercise.")

        def equals(text: str) -> bool:
            other = Expression(text, samples[0])
            return all(math.isclose(formula(at), other(at), rel_tol=1e-9) for at in samples)

        if unwanted := sorted(formula.names & self.ruled_out(name)):
            advice = f"Write it without {' and '.join(unwanted)}."
            if name not in unwanted and equals(step.formula):
                return Feedback("unfinished", f"right, and needs only substituting. {advice}")
            return Feedback("not yet", f"That is not it. {advice}")
        if equals(step.formula):
            return Feedback("correct", "right.")
        reasons = (why for why, slip in step.mistakes.items() if equals(slip))
        why = next(reasons, "That is something else.")
        return Feedback("not yet", f"{why} It was read as {formula}")
