"""The time limit of a proof, and its reports of progress."""

import math
import sys
import time
from collections.abc import Callable
from decimal import ROUND_CEILING, Context

from ...model.display import number
from ...model.parameters import Parameter

TIME_LIMIT = Parameter("time_limit", symbol="", meaning="seconds", unit="")
SECONDS_BEFORE_FIRST_PRINT = 2
SECONDS_BETWEEN_CALLS = 0.1
SECONDS_BETWEEN_PRINTS = 1
BOUND_DIGITS = 7

Progress = Callable[[float], object] | bool | None


class OutOfTime(Exception):
    """Ends an attempt, which has then proved nothing."""


class Clock:
    """A time limit, with progress shown as it runs out.

    Args:
        limit: the seconds that are allowed, from now on.
        progress: True to print the bound so far, or a function that takes the share of the time
            that has gone. False or None shows nothing.
    """

    def __init__(self, limit: float, progress: Progress):
        self.limit = math.inf if limit == math.inf else TIME_LIMIT.check(limit)
        self.bound = math.inf  # the lowest that has been proved so far
        self._progress = progress
        self._start = time.monotonic()
        self._last_report = 0.0  # in seconds after the start

    def tick(self, limit: float = math.inf) -> None:
        """Raise `OutOfTime` if the time is up, and otherwise report progress if that is due.

        Args:
            limit: an earlier limit for the current attempt, in seconds after the clock's start.
        """
        spent = time.monotonic() - self._start
        if spent >= min(limit, self.limit):
            raise OutOfTime
        if callable(self._progress):
            if spent > self._last_report + SECONDS_BETWEEN_CALLS:
                self._last_report = spent
                self._progress(spent / self.limit)
        elif self._progress is True:
            self._print_if_due(spent)

    def _print_if_due(self, spent: float) -> None:
        if spent > max(SECONDS_BEFORE_FIRST_PRINT, self._last_report + SECONDS_BETWEEN_PRINTS):
            self._last_report = spent
            bound = rounded_up(self.bound, BOUND_DIGITS)
            print(f"\r{spent:.0f} s: no policy earns more than {bound:10}", end="", file=sys.stderr)

    def brief_tick(self) -> Callable[[], None]:
        """A `tick` for an attempt that may take a quarter of the time, and at most a second."""
        spent = time.monotonic() - self._start
        limit = spent + min(self.limit / 4, 1)
        return lambda: self.tick(limit)

    def stop(self) -> None:
        """Report that the work is done, or end the printed line."""
        if callable(self._progress):
            self._progress(1.0)
        elif self._last_report:  # something has been printed
            print(file=sys.stderr)


def rounded_up(bound: float, digits: int) -> str:
    """An upper `bound` to some significant `digits`. Rounding up keeps it an upper bound."""
    rounded = Context(prec=digits, rounding=ROUND_CEILING).create_decimal(bound)
    return number(float(rounded), digits)
