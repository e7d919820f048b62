"""Judge a function by trying it on many cases."""

import math
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, replace
from inspect import isfunction, signature
from types import FrameType
from typing import Any

from ...model.display import money, number
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS
from ...presets import shop
from ..feedback import NOT_ATTEMPTED, Feedback, is_blank, quote
from ..task import COURSES, Task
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
    """A function that must agree on all `cases` with the worked code. The plainest come first.

    Each of the `slips` is an edit of that code. `parts(right, *case)` shows how the right answer
    comes about. If that is a plan and not a number, `score(plan, *case)` gives its worth in euros,
    or raises ValueError to say what is wrong with it.
    """

    title = "Code"
    cases: Callable[[], Iterable[tuple[Any, ...]]]
    tolerance: float = 1e-4
    banned: str = ""  # names of the library's functions, with spaces between
    score: Callable[..., float] | None = None
    parts: Callable[..., str] | None = None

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
        for case in cases:
            value = self._try(answer, case, called, is_first=case is cases[0])
            if isinstance(value, Feedback):
                call = "" if value.status == "not attempted" else self._call(answer, case)
                return replace(value, message=value.message + call)
            result = model(*case)
            right = float(self.score(result, *case) if self.score else result)
            if not self._agree(value, right):
                told = self._diagnosis(answer, value, right) + self._call(answer, case)
                parts = f"\n{self.parts(result, *case)}" if self.parts else ""
                return Feedback("not yet", told + parts)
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
        self, answer: Any, case: tuple[Any, ...], called: list[str], is_first: bool = False
    ) -> float | Feedback:
        """A function's number for one case, or why there is none."""
        arguments = deepcopy(case)  # the function may change a list that it is given
        try:
            with _watching(self.banned.split(), called):
                result = answer(*arguments)
        except (Exception, SystemExit) as error:
            return Feedback("cannot check", f"Your function raised {quote(error)}.", error)
        if is_first and is_blank(result):
            return NOT_ATTEMPTED if result is ... else _NO_RETURN
        try:
            return self.score(result, *case) if self.score else as_number(result)
        except (ValueError, TypeError) as error:
            return Feedback("cannot check", f"Your function returned {quote(result)}. {error}")

    def _is_close(self, value: float, right: float) -> bool:
        return math.isclose(value, right, rel_tol=self.tolerance, abs_tol=1e-7)

    def _agree(self, value: float, right: float, fewest: int = 2) -> bool:
        decimals = () if self.score else range(fewest, 7)
        return self._is_close(value, right) or any(is_rounded(value, right, d) for d in decimals)

    def _shows(self, answer: Any, slip: Callable[..., Any]) -> bool:
        """Whether the two agree wherever the slip has a value. In one case, many slips may."""
        tried = ((self._try(answer, case, []), self._try(slip, case, [])) for case in self.cases())
        pairs = ((yours, its) for yours, its in tried if isinstance(its, float))
        return all(isinstance(yours, float) and self._agree(yours, its, 0) for yours, its in pairs)

    def _diagnosis(self, answer: Any, value: float, right: float) -> str:
        wrong = f"Your function gives {number(value, 6)} and the model {number(right, 6)}."
        if self.score:
            wrong = f"Your plan is worth {money(value)} and the model's {money(right)}."
        coarse = {"It seems to round too much. Return the result as it is.": self.run()}
        slips = (coarse | self.wrong_versions).items()
        named = next((f" {why}" for why, slip in slips if self._shows(answer, slip)), "")
        read = answer.__code__.co_names if isfunction(answer) else ()
        if fixed := [name for name in _markets_beside(answer) if name in read]:
            named += f" It reads `{fixed[0]}`, but must use the market that it is given."
        return wrong + named

    def _call(self, answer: Any, case: tuple[Any, ...]) -> str:
        """The case as a call that the student can paste."""
        markets = _markets_beside(answer) or {"shop": shop}
        named = zip(signature(self.run()).parameters, case, strict=True)
        arguments = ", ".join(f"{name}={_typed(value, markets)}" for name, value in named)
        return f"\nThe call: {self.gives}({arguments})"


def _markets_beside(function: Any) -> dict[str, AnyMarket]:
    """The markets that have a name in a function's notebook."""
    names = getattr(function, "__globals__", {}).items()
    return {name: x for name, x in names if isinstance(x, AnyMarket) and name[0] != "_"}


def _typed(value: Any, markets: dict[str, AnyMarket]) -> str:
    """An argument as a student would type it, in a notebook that has those `markets`."""
    text = repr(value)
    if isinstance(value, Market) and markets.get("shop") == shop:
        changed = [name for name in FIELDS if getattr(value, name) != getattr(shop, name)]
        text = f"shop.replace({', '.join(f'{name}={getattr(value, name)}' for name in changed)})"
    return next((name for name in markets if markets[name] == value), re.sub(r"\.0\b", "", text))
