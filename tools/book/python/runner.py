"""Run one editor's code as its notebook would. This module runs on Pyodide, in the page's worker.

Each run starts afresh: first the earlier cells whose names the code uses, and then the code itself.
Code "gives" the names that it defines. An answer has "passed" once its check has found it correct.
"""

import ast
import io
from contextlib import redirect_stderr, redirect_stdout, suppress
from typing import Any

from twotypes_edu import exercise
from twotypes_edu.checking.depends import names_in, needed
from twotypes_edu.checking.feedback import Feedback
from twotypes_edu.checking.judges import Function
from twotypes_edu.checking.student import Exercise

from .errors import OWN_CODE, failure, line_at_fault, missing_package
from .output import PASSED_CODE, Output
from .statements import execute, tidied

Request = dict[str, Any]
Names = dict[str, Any]  # the global variables of some code


def run(request: Request, output: Output) -> dict[str, Any]:
    """Run an editor's code, and give the verdict's `status` and `message`.

    Args:
        request: has the code as `source`, and may have these too.
            `exercise` and `gives` name the exercise, and the variable that answers it.
            `imports` is the chapter's first cell.
            `earlier` lists the other code cells above the editor. Each is a dictionary:
            {"source": the code to run, "first": the book's original, "passed": True or False}.
            `passed` has a request like this one for each exercise that the reader has passed.
        output: takes all that the code prints and displays.
    """
    this_run = _Run(request.get("passed", {}), output)
    this_run.sources[OWN_CODE] = request["source"]

    def use(question: Exercise, function: object = None) -> Any:
        """Wraps `this_run.use`, since a bound method would not be passed the exercise."""
        return this_run.use(question, function)

    # A chapter's code calls an exercise's `use` to get the function that the reader wrote for it.
    Exercise.use = use  # type: ignore[method-assign, assignment]
    try:
        names = this_run.names_for(request)
        with redirect_stdout(output), redirect_stderr(output):
            verdict = _run_and_judge(request, names, output)
    except BaseException as error:
        return failure(error, this_run.sources)
    finally:
        output.finish()
    return _reply(verdict, this_run.sources)


def _run_and_judge(request: Request, names: Names, output: Output) -> Feedback | None:
    """Run the editor's own code. An ordinary cell gets no verdict."""
    answer_name = request.get("gives", "")  # empty for a cell that answers no exercise
    names.pop(answer_name, None)  # the answer must not be one that an earlier cell gave
    names["display"] = output.display
    last_value = execute(request["source"], OWN_CODE, names)
    if last_value is not None:
        output.display(last_value)

    if not answer_name:
        return None
    if answer_name not in names:
        return Feedback("cannot check", f"Your code must define {answer_name}.")
    return exercise(request["exercise"]).check(names[answer_name])


def _reply(verdict: Feedback | None, sources: dict[str, str]) -> dict[str, Any]:
    """A verdict's `status` and `message`, which are empty if there is no verdict.

    If the reader's function raised an error while it was checked, the message names its line.
    `sources` has the reader's code, by the file name that its errors carry.
    """
    if verdict is None:
        return {"status": "", "message": ""}
    if verdict.error is None:
        return {"status": verdict.status, "message": verdict.message}
    if missing_package(verdict.error):  # a limit of the page, which says nothing about the answer
        return failure(verdict.error, sources)
    line = line_at_fault(verdict.error, sources)
    return {"status": verdict.status, "message": line + verdict.message}


def _no_input(prompt: object = "") -> str:
    raise RuntimeError("This page cannot ask for input(). Write the value into the code instead.")


def _needed_cells(cells: list[Request], source: str) -> list[Request]:
    """Those of the earlier `cells` that some `source` depends on.

    The names that a cell's original code defines count too, in case the reader has broken it.
    The broken cell is then run, and its error explains why a name is missing.
    """
    pieces = []  # the names that each cell defines and reads, and lastly those of `source`
    for cell in cells:
        piece = names_in(tidied(cell["source"]))
        original_code = cell["first"]
        piece.gives.update(names_in(original_code).gives)
        pieces.append(piece)
    pieces.append(names_in(tidied(source)))
    indices = needed(pieces)[:-1]  # the last one stands for `source` itself
    return [cells[index] for index in indices]


class _Run:
    """One press of Check or Run.

    Attributes:
        sources: the reader's code that has run so far, by the file name that its errors carry.
    """

    def __init__(self, passed: dict[str, Request], output: Output):
        """`passed` has the answers that have passed their check, by the exercise's name."""
        self._passed = dict(passed)
        self._output = output
        self._functions: dict[str, Any] = {}  # the reader's functions, by the exercise's name
        self._fetch_depth = 0  # how many calls of `_fetch` are under way, one inside another
        self.sources: dict[str, str] = {}

    def names_for(self, request: Request) -> Names:
        """Run the imports and the earlier cells that some code needs, and give their names."""
        names: Names = {"__name__": "__main__", "input": _no_input}
        names["display"] = lambda *values: None  # the earlier cells show nothing
        with redirect_stdout(io.StringIO()):
            for statement in ast.parse(request.get("imports", "")).body:
                with suppress(ModuleNotFoundError):  # the page has no matplotlib
                    exec(ast.unparse(statement), names)
            for cell in _needed_cells(request.get("earlier", []), request["source"]):
                self._execute_earlier(cell["source"], names, has_passed=bool(cell.get("passed")))
        return names

    def _execute_earlier(self, source: str, names: Names, has_passed: bool) -> None:
        """Run earlier code under a file name of its own, so that an error can quote its line."""
        prefix = PASSED_CODE if has_passed else "<cell"
        unused_number = len(self.sources)
        file = f"{prefix} {unused_number}>"  # such as "<cell 2>" or "<passed 3>"
        self.sources[file] = source
        execute(source, file, names)

    def use(self, question: Exercise, function: object = None) -> Any:
        """The reader's function if it passes its check, and else the course's. Prints which it is.

        This replaces `Exercise.use`, which looks in saved notebooks that the page does not have.

        Args:
            question: the exercise that asks for the function.
            function: the reader's. By default it is taken from their answer that has passed.
        """
        task = question.task
        if not isinstance(task, Function):
            raise TypeError("Only an exercise that asks for a function has one to use.")
        where = ""
        if function is None and task.notebook:
            function = self._fetch(question)
            chapter_number = int(task.notebook[:2])  # the file's name starts with it
            where = f" in chapter {chapter_number}"

        with redirect_stdout(io.StringIO()):
            passes = callable(function) and question.check(function).correct
        if passes:
            said = f"Using your {task.gives}{where}."
        elif question.name in self._passed:
            fault = "passed its check earlier, but does not pass now. Check it again."
            said = f"Using the course's {task.gives}. Yours{where} {fault}"
        else:
            said = f"Using the course's {task.gives}. Yours{where} has not passed its check yet."
        if self._fetch_depth == 0:  # say nothing of the functions that a fetched answer uses
            self._output.write(f"{said}\n")
        return function if passes else task.run()  # which gives the course's function

    def _fetch(self, question: Exercise) -> Any:
        """The reader's function for an exercise, made by running the answer that passed.

        It is None if no answer has passed, or if that answer now raises an error.
        """
        name = question.name
        if name in self._passed and name not in self._functions:
            self._functions[name] = None  # in case the code asks for its own function
            self._fetch_depth += 1  # keeps `use` silent meanwhile
            with suppress(Exception), redirect_stdout(io.StringIO()):
                names = self.names_for(self._passed[name])
                self._execute_earlier(self._passed[name]["source"], names, has_passed=True)
                self._functions[name] = names[question.task.gives]
            self._fetch_depth -= 1
        return self._functions.get(name)
