"""Choose the function that later exercises build on: the student's, or else the course's.

A task is one exercise, and calling it judges an answer. `task.gives` is the name of the function
that it asks for. `task.notebook` is the chapter in which the student writes that function.
`task.run()` returns the course's own version of it.
"""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .feedback import NOT_ATTEMPTED, Feedback, is_blank
from .saved import saved_versions
from .task import Task

NOT_WRITTEN = "is not written yet."


class Handover(NamedTuple):
    """A function that works.

    Attributes:
        function: the student's function if it passes, and otherwise the course's.
        fault: the end of a sentence that starts "Yours …". It is empty if the student's passes.
    """

    function: Callable[..., Any]
    fault: str


def hand_over(task: Task, function: object = None) -> Handover:
    """The student's function for a task if it passes, or else the course's and the reason why.

    Args:
        task: an exercise that asks for a function.
        function: the student's answer. Without it, the task's saved chapter is searched.
    """
    if function is not None or not task.notebook:
        return _first_that_passes(task, attempts=[function], if_missing=NOT_WRITTEN)

    earlier_functions = {}
    for earlier in _all_earlier(task):
        earlier_functions[earlier.gives] = hand_over(earlier).function
    return _first_that_passes(
        task,
        attempts=saved_versions(Path(task.notebook), name=task.gives, given=earlier_functions),
        if_missing=f"is not written yet, or is not saved as {task.gives} in {task.notebook}.",
        note_on_errors="\nOnly imports, functions and constants are fetched from that chapter.",
    )


def _all_earlier(task: Task) -> Iterator[Task]:
    """The tasks whose functions this one calls, and theirs in turn."""
    for earlier in task.earlier_tasks():
        yield earlier
        yield from _all_earlier(earlier)


def _first_that_passes(
    task: Task, attempts: Iterable[object], if_missing: str, note_on_errors: str = ""
) -> Handover:
    """The first of the student's attempts that passes, or else the course's function.

    Args:
        task: the task that judges them.
        attempts: the student's functions, the latest first.
        if_missing: the fault to report if all the attempts are blank. It follows "Yours …".
        note_on_errors: what to add to the fault if no attempt could be checked.
    """
    failures = []
    for attempt in attempts:
        verdict = _judge(task, attempt)
        if verdict.correct and callable(attempt):
            return Handover(attempt, fault="")
        if verdict != NOT_ATTEMPTED:
            failures.append(verdict)

    # Report a wrong value rather than an error. An error may only mean that a cell further down
    # the notebook has redefined a name that the function uses.
    wrong_values = [verdict for verdict in failures if verdict.status == "not yet"]
    if wrong_values:
        fault = f"does not pass. {wrong_values[0].message}"
    elif failures:
        fault = f"does not pass. {failures[0].message}{note_on_errors}"
    else:
        fault = if_missing
    return Handover(task.run(), fault)


def _judge(task: Task, attempt: object) -> Feedback:
    """The verdict on an attempt: a function, a blank, or the syntax error of its cell."""
    if isinstance(attempt, Exception):
        return Feedback("not yet", f"Its cell is not valid Python: {attempt}.")
    if is_blank(attempt):
        return NOT_ATTEMPTED
    try:
        return task(attempt)
    except KeyboardInterrupt:  # it may never end, and must not block the later chapters
        return Feedback("not yet", "It was interrupted.")
