"""Judge a market or a policy that the student has designed."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ... import presets
from ...model.market import Market
from ...model.parameters import FIELDS
from ..feedback import Feedback, quote
from ..task import Task

_ALIKE = 0.005  # wide enough for a market that was typed in from a rounded table


def _preset_like(market: Market) -> str | None:
    """The name of the preset that `market` is a copy of. Table 1 is printed for every β."""
    shown = dict(presets.by_name)
    if 1e-6 < market.beta < 1 - 1e-6:
        shown["Table 1"] = presets.table1(market.beta)
    for name, preset in shown.items():
        pairs = ((getattr(market, field), getattr(preset, field)) for field in FIELDS)
        if all(math.isclose(*pair, rel_tol=_ALIKE) for pair in pairs):
            return name
    return None


@dataclass(frozen=True, kw_only=True)
class Design(Task):
    """Any object of the worked answer's type that passes `test`, which also says what it does."""

    title = "Design"
    test: Callable[[Any], tuple[bool, str]]

    def __call__(self, answer: Any) -> Feedback:
        if not isinstance(answer, kind := type(self.run())):
            needed = f"A {kind.__name__}(...) is needed"
            return Feedback("cannot check", f"{needed}, but this is {quote(answer)}.")
        try:
            passed, report = self.test(answer)
        except ValueError as error:  # a market that is too large to search, for one
            return Feedback("cannot check", str(error))
        if passed and isinstance(answer, Market) and (name := _preset_like(answer)):
            return Feedback(
                "not yet",
                f'That works, but it is the course\'s preset "{name}". Now find your own: work out '
                "why this one works, and change some of its numbers.",
            )
        return Feedback("correct" if passed else "not yet", report)
