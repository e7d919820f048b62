"""Judge a function by trying it on many cases.

A case is the arguments of one call. The worked function is the course's own solution. Most
functions return a number. Some return a plan, and `score` then gives the plan's worth in euros.
"""

import math
from collections.abc import Callable, Iterable
from copy import deepcopy
from dataclasses import dataclass, replace
from inspect import isfunction, signature
from typing import Any

from ...model.display import money, number
from ...presets import shop
from ..feedback import NOT_ATTEMPTED, Feedback, is_blank, quote
from ..task import COURSES, Task
from .amounts import as_number, is_rounded
from .calls import as_call, markets_beside, watching
from .close_calls import hidden_difference

Case = tuple[Any, ...]  # the arguments of one call

_MOST_DECIMALS = 6  # a function may round its result to at most this many
_NO_RETURN = Feedback(
    "not attempted", "The function returns nothing yet. End it with return: printing is not enough."
)


@dataclass(frozen=True, kw_only=True)
class Function(Task):
    """A question whose answer is a function. It must agree with the worked code in every case.

    `run()` gives the worked function. The `slips` are likely mistakes, each an edit of its code.
    `wrong_versions` has the function that each slip gives, by the reply that explains it.

    Attributes:
        cases: gives the arguments of each call, the simplest first.
        tolerance: by what share a result may differ from the right one.
        banned: the library's functions that the answer may not call, with spaces between them.
        score: is needed if the function returns a plan and not a number. `score(plan, *case)`
            gives the plan's worth in euros, or raises ValueError to say what is wrong with it.
        parts: `parts(right_result, *case)` explains how the right result comes about.
    """

    title = "Code"
    cases: Callable[[], Iterable[Case]]
    tolerance: float = 1e-4
    banned: str = ""
    score: Callable[..., float] | None = None
    parts: Callable[..., str] | None = None

    def __call__(self, answer: Any) -> Feedback:
        if not callable(answer):
            advice = "Pass the function itself: its name, without parentheses."
            return Feedback("cannot check", f"This is {quote(answer)}, not a function. {advice}")
        code = getattr(answer, "__code__", None)
        is_the_worked_function = getattr(code, "co_filename", "") == COURSES
        if is_the_worked_function:
            advice = "Run the cell that defines your own, and check that."
            return Feedback("not attempted", f"This is the course's version. {advice}")
        return self._judge(answer)

    def _judge(self, answer: Callable[..., Any]) -> Feedback:
        """Try a student's function on the cases, and stop at the first one that it fails."""
        cases = list(self.cases())
        worked_function = self.run()
        banned_calls: list[str] = []  # `_number_from` adds each banned function that is called
        is_rounding = False
        for case in cases:
            value = self._number_from(answer, case, banned_calls, is_first=case is cases[0])
            if isinstance(value, Feedback):  # the function gave no number, and this says why
                if value.status == "not attempted":
                    return value
                return replace(value, message=value.message + self._call(answer, case))

            right_result = worked_function(*case)
            right = float(self.score(right_result, *case) if self.score else right_result)
            if not self._agree(value, right):
                message = self._diagnosis(answer, value, right) + self._call(answer, case)
                if self.parts:
                    breakdown = self.parts(right_result, *case)
                    message += f"\n{breakdown}"
                return Feedback("not yet", message)
            if not self._is_close(value, right):
                is_rounding = True
        return _when_all_agree(len(cases), banned_calls, is_rounding)

    def _number_from(
        self, function: Any, case: Case, banned_calls: list[str], is_first: bool = False
    ) -> float | Feedback:
        """A function's result for one case as a number, or else feedback on why there is none.

        If the result is a plan, the number is its worth in euros.

        Args:
            function: the function to call.
            case: its arguments.
            banned_calls: the names of any banned functions that it calls are added to this list.
            is_first: whether this is the first case. A blank result then counts as no attempt.
        """
        arguments = deepcopy(case)  # the function may change a list that it is given
        try:
            with watching(self.banned.split(), banned_calls):
                result = function(*arguments)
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

    def _agree(self, value: float, right: float, fewest_decimals: int = 2) -> bool:
        """Whether `value` is close to `right`, or is `right` rounded to enough decimals."""
        if self._is_close(value, right):
            return True
        if self.score:  # `value` is our own score of a plan, so the student has not rounded it
            return False
        allowed = range(fewest_decimals, _MOST_DECIMALS + 1)
        return any(is_rounded(value, right, decimals) for decimals in allowed)

    def _behaves_like(self, answer: Any, other: Callable[..., Any]) -> bool:
        """Whether two functions agree in every case in which `other` gives a number.

        `answer` may round its results, even to whole numbers, and may call banned functions.
        """
        for case in self.cases():
            value = self._number_from(answer, case, banned_calls=[])
            other_value = self._number_from(other, case, banned_calls=[])
            if not isinstance(other_value, float):  # `other` fails, so there is nothing to compare
                continue
            if not isinstance(value, float):
                return False
            if not self._agree(value, other_value, fewest_decimals=0):
                return False
        return True

    def _diagnosis(self, answer: Any, value: float, right: float) -> str:
        """What is wrong with the function `answer`, which gave `value` instead of `right`."""
        if self.score:
            message = f"Your plan earns {money(value)}, and the model's plan earns {money(right)}."
            message += hidden_difference(value, right)  # empty, unless both print the same
        else:
            message = f"Your function gives {number(value, 6)} and the model {number(right, 6)}."

        # Name the mistake, if the answer behaves like a function whose mistake is known.
        # An answer that behaves like the worked function, and yet has failed, rounds too much.
        worked_function = self.run()
        rounds_too_much = "It seems to round too much. Return the result as it is."
        function_by_reply = {rounds_too_much: worked_function} | self.wrong_versions
        for reply, known_function in function_by_reply.items():
            if self._behaves_like(answer, known_function):
                message += f" {reply}"
                break

        names_read = answer.__code__.co_names if isfunction(answer) else ()
        global_markets = [name for name in markets_beside(answer) if name in names_read]
        if global_markets:
            message += f" It reads `{global_markets[0]}`, but must use the market that it is given."
        return message

    def _call(self, answer: Any, case: Case) -> str:
        """A line that shows `case` as a Python call, which the student can paste and run.

        A market that has a name in the notebook of the function `answer` is written as that name.
        """
        markets = markets_beside(answer) or {"shop": shop}
        worked_function = self.run()
        parameters = signature(worked_function).parameters
        arguments = dict(zip(parameters, case, strict=True))
        call = as_call(name=self.gives, arguments=arguments, markets=markets)
        return f"\nThe call: {call}"


def _when_all_agree(count: int, banned_calls: list[str], is_rounding: bool) -> Feedback:
    """The verdict on a function that has the right value in all `count` cases."""
    if banned_calls:
        return Feedback(
            "not yet",
            "The values are right, but your function calls the library's "
            f"`{banned_calls[0]}`. Calculate the result without it. A hint will help you to "
            "start.",
        )
    message = f"It agrees with the model in all {count} cases."
    if is_rounding:
        message += " It rounds its result."
        message += " It is better to round only when you print, because rounding errors add up."
    return Feedback("correct", message)
