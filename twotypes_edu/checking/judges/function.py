"""Judge a function by trying it on many cases."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, field
from inspect import isfunction
from types import FrameType
from typing import Any

from ...model.display import number
from ...model.market import AnyMarket
from ..feedback import NOT_ATTEMPTED, Feedback, is_blank, quote
from ..task import COURSES, Edit, Task
from .calculation import as_number, is_rounded

_NO_RETURN = Feedback(
    "not attempted", "The function returns nothing yet. End it with return: printing is not enough."
)


@contextmanager
def _watching(banned: list[str], called: list[str]) -> Iterator[None]:
    """Add to `called` the names of the library's `banned` functions that get called."""

    def note(frame: FrameType, event: str, _: object) -> None:
        name, module = frame.f_code.co_name, str(frame.f_globals.get("__name__"))
        if event == "call" and name in banned and module.startswith("twotypes_edu."):
            called.append(name)

    watch = banned and sys.getprofile() is None  # a student's own profiler comes first
    if watch:
        sys.setprofile(note)
    try:
        yield
    finally:
        if watch:
            sys.setprofile(None)


@dataclass(frozen=True, kw_only=True)
class Function(Task):
    """A function that must agree on all `cases` with the worked code.

    Each of the `slips` is a likely wrong version: an edit of the worked code, or a function.

    If it returns a plan and not a number, `score(plan, *case)` turns that into the number to be
    compared, which is called `scored`, or raises ValueError to say what is wrong with it.
    """

    title = "Code"
    cases: Callable[[], Iterable[tuple[Any, ...]]]
    slips: Mapping[str, Edit | Callable[..., Any]] = field(default_factory=dict)
    tolerance: float = 1e-4
    banned: str = ""  # names of the library's functions, with spaces between
    score: Callable[..., float] | None = None
    scored: str = ""
    remark: Callable[..., str] | None = None  # on a case, where no slip fits

    @property
    def wrong_versions(self) -> dict[str, Callable[..., Any]]:
        return {why: x if callable(x) else self.run(x) for why, x in self.slips.items()}

    def __call__(self, answer: Any) -> Feedback:
        if not callable(answer):
            advice = "Pass the function itself: its name, without parentheses."
            return Feedback("cannot check", f"This is {quote(answer)}, not a function. {advice}")
        if getattr(getattr(answer, "__code__", None), "co_filename", "") == COURSES:
            advice = "Run the cell that defines your own, and check that."
            return Feedback("not attempted", f"This is the course's version. {advice}")
        cases, rounded = list(self.cases()), False
        model = self.run()
        called: list[str] = []
        for index, case in enumerate(cases):
            value = self._try(answer, case, index, called)
            if isinstance(value, Feedback):
                return value
            right = self._value(model, case)
            if not self._agree(value, right):
                told = self._diagnosis(value, right, case) + _fixed_market(answer)
                return Feedback("not yet", told + _arguments(case))
            rounded |= not self._is_close(value, right)
        if called:
            return Feedback(
                "not yet",
                f"The values are right, but the library's `{called[0]}` did the work, and that is "
                "what you are rebuilding. Find your own way; a hint will start you off.",
            )
        note = " It rounds its result. Better to round only when you print, since errors add up."
        agrees = f"It agrees with the model in all {len(cases)} cases."
        return Feedback("correct", agrees + note if rounded else agrees)

    def _try(
        self, answer: Any, case: tuple[Any, ...], index: int, called: list[str]
    ) -> float | Feedback:
        """The student's number for one case, or why there is none."""
        arguments = deepcopy(case)  # the function may change a list that it is given
        try:
            with _watching(self.banned.split(), called):
                result = answer(*arguments)
        except (Exception, SystemExit) as error:
            raised = f"Your function raised {quote(error)}. Try it yourself on these."
            return Feedback("cannot check", raised + _arguments(case))
        if index == 0 and is_blank(result):
            return NOT_ATTEMPTED if result is ... else _NO_RETURN
        try:
            value = self.score(result, *case) if self.score else as_number(result)
        except (ValueError, TypeError) as error:
            value = Feedback("cannot check", f"Your function returned {quote(result)}. {error}")
        if isinstance(value, Feedback):
            return Feedback(value.status, value.message + _arguments(case))
        return value

    def _value(self, version: Callable[..., Any], case: tuple[Any, ...]) -> float:
        return float(self.score(version(*case), *case) if self.score else version(*case))

    def _is_close(self, value: float, right: float) -> bool:
        return math.isclose(value, right, rel_tol=self.tolerance, abs_tol=1e-7)

    def _agree(self, value: float, right: float) -> bool:
        decimals = () if self.score else range(2, 7)
        return self._is_close(value, right) or any(is_rounded(value, right, d) for d in decimals)

    def _diagnosis(self, value: float, right: float, case: tuple[Any, ...]) -> str:
        yours, best = number(value, 6), number(right, 6)
        wrong = f"Your function gives {yours} and the model {best}."
        if self.score:
            wrong = f"The {self.scored} of your plan is {yours}, and the model reaches {best}."
        slips = {why: self._value(slip, case) for why, slip in self.wrong_versions.items()}
        named = [why for why, slip in slips.items() if self._agree(value, slip)]
        if value:  # a 0 is no sign of rounding
            coarse = {"It seems to round too much. Return the result as it is.": right, **slips}
            named += [
                w for w, x in coarse.items() if is_rounded(value, x, 0) or is_rounded(value, x, 1)
            ]
        if self.remark:
            named.append(self.remark(*case))
        return " ".join([wrong, *named[:1]])


def _fixed_market(function: Any) -> str:
    """A warning if the function reads a market of the notebook's, in place of its argument."""
    names = function.__code__.co_names if isfunction(function) else ()
    found = [name for name in names if isinstance(function.__globals__.get(name), AnyMarket)]
    return f" It reads `{found[0]}`, but must use the market that it is given." if found else ""


def _arguments(case: tuple[Any, ...]) -> str:
    return "\nArguments: " + ", ".join(map(repr, case))
