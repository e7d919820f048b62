"""Judge formulas. Two count as the same if they agree in many markets."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

from ...model.parameters import InvalidValue
from ..feedback import NOT_ATTEMPTED, Feedback, is_blank, quote
from ..task import Task
from .expression import Expression, spellings


@dataclass(frozen=True)
class Step:
    """One line of a derivation. Neither it nor a later one may use the symbols in `without`."""

    ask: str
    hint: str
    formula: str
    without: str = ""
    slips: Mapping[str, str] = field(default_factory=dict)  # an explanation, and its formula


@dataclass(frozen=True, kw_only=True)
class Derivation(Task):
    """`steps` by name. Each of the `samples` gives a value to every symbol that they may use."""

    title = "Derive"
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

    def _judge(self, name: str, answer: Any) -> Feedback:
        step, samples = self.steps[name], self.samples()
        before = list(takewhile(lambda earlier: earlier != name, self.steps))
        dropped = (x for so_far in (*before, name) for x in self.steps[so_far].without.split())
        ruled_out = {name, *dropped, *(before - samples[0].keys())}
        for earlier in reversed(before):  # it stands for its result, as a best T does in a profit
            result = Expression(self.steps[earlier].formula, samples[0])
            samples = [at | {earlier: result(at)} for at in samples]
        try:
            formula = Expression(str(answer), samples[0])
        except InvalidValue as error:
            return Feedback("cannot check", f"{quote(answer)} cannot be read. {error}")
        if unknown := sorted(formula.names - samples[0].keys()):
            return Feedback("cannot check", f"{unknown[0]} has no meaning in this exercise.")

        def equals(text: str) -> bool:
            other = Expression(text, samples[0])
            return all(math.isclose(formula(at), other(at), rel_tol=1e-9) for at in samples)

        if unwanted := sorted(formula.names & ruled_out):
            advice = f"Write it without {' and '.join(unwanted)}."
            if name not in unwanted and equals(step.formula):
                return Feedback("unfinished", f"right, and needs only substituting. {advice}")
            return Feedback("not yet", f"That is not it. {advice}")
        if equals(step.formula):
            return Feedback("correct", "right.")
        slips = {"Every sign is the wrong way round.": f"-({step.formula})", **step.slips}
        reasons = (why for why, slip in slips.items() if equals(slip))
        why = next(reasons, "That is something else.")
        return Feedback("not yet", f"{why} It was read as {formula}")
