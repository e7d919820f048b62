"""The four kinds of problem. Their tests are plain Python that uses only the public API."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import median
from textwrap import dedent
from typing import Any, NamedTuple

from .. import Market, MixedMarket, Policy, candidate, evaluate, formula_value, solve
from ..model.market import costs_of
from .draws import MOST_TRIES

CASES = 12  # drawn at random for a hidden test

Arguments = tuple[Any, ...]  # for one call of a student's function


@dataclass(frozen=True)
class Problem:
    """One problem of a set.

    Attributes:
        kind: "Derive", "Design", "Code" or "Explain".
        points: what it is worth.
        question: its text, in Markdown.
        solution: the right code, or the rubric in Markdown. Students do not see it.
        stub: the first line of the function that students are to write, if any.
        visible: a test that students can run.
        test: the hidden test. A problem with none is marked by a person.
    """

    kind: str
    points: int
    question: str
    solution: str
    stub: str = ""
    visible: str = ""
    test: str = ""


class Mistake(NamedTuple):
    """A `right` piece of a solution's text, and something `wrong` to put in its place."""

    right: str
    wrong: str


class GivenNumbers(NamedTuple):
    """The numbers of a market that a student must not change.

    Attributes:
        words: the start of the question, which lists them.
        test: a line of code, which asserts that the student's market has them.
    """

    words: str
    test: str


def derive(
    question: str,
    formula: str,
    sample: Callable[[], dict[str, float]],
    figures: str = "four",
    tolerance: float = 1e-3,
) -> Problem:
    """A problem whose answer is a formula.

    Args:
        question: what to derive.
        formula: the right answer.
        sample: draws a value for each symbol. An answer must equal `formula` at these values.
        figures: how many significant figures the numbers in an answer need, as a word.
        tolerance: the relative error allowed. It must pass an answer with that many `figures`.
    """
    samples = [sample() for _ in range(CASES)]
    values = [formula_value(formula, **symbols) for symbols in samples]
    cases = [f"{symbols}, {value!r}" for symbols, value in zip(samples, values, strict=True)]
    absolute_tolerance = tolerance * median(abs(value) for value in values)  # for values near 0

    names = list(samples[0])
    ones = ", ".join(f"{name}=1" for name in names)
    return Problem(
        kind="Derive",
        points=3,
        question=f"{question}\n\nSet `formula` to your answer, in quotes, in terms of "
        f"{_as_code(names)}. Any equivalent form will do. "
        f"Give any numbers exactly, or to at least {figures} significant figures.",
        solution=f'formula = "{formula}"',
        visible="# This only checks that the formula can be read.\n"
        f"_ = formula_value(formula, {ones})",
        test=f"{_list_of_cases(cases)}"
        "for symbols, right in cases:\n"
        "    value = formula_value(formula, **symbols)\n"
        "    assert math.isclose(value, right, "
        f"rel_tol={tolerance}, abs_tol={absolute_tolerance:.3g})",
    )


def design(question: str, answer: Any, test: str) -> Problem:
    """A problem whose answer is a policy, a market or a whole number that meets some conditions.

    Args:
        question: the conditions.
        answer: one design that meets them.
        test: code that asserts the conditions of the variable `design`.
    """
    kind = type(answer).__name__
    type_check = "design == int(design)" if kind == "int" else f"isinstance(design, {kind})"
    return Problem(
        kind="Design",
        points=2,
        question=f"{question}\n\nSet `design` to your `{kind}`.",
        solution=f"design = {written(answer)}",
        visible=f"assert {type_check}, 'A {kind}(...) is needed.'",
        test=dedent(test).strip(),
    )


def code(
    question: str,
    solution: str,
    case: Callable[[], Arguments],
    wide_case: Callable[[], Arguments],
    mistakes: Iterable[Mistake],
    edge: Callable[[], Arguments] | None = None,
) -> Problem:
    """A problem whose answer is a function that returns a number.

    Args:
        question: what the function must return.
        solution: the text of a right function.
        case: draws usual arguments. Students see one example of them.
        wide_case: draws arguments of every kind. It is called until each mistake is exposed.
        mistakes: a likely mistake for each branch of the question.
        edge: draws a last case, for a branch that `wide_case` cannot reach.
    """
    solution = dedent(solution).strip()
    function = _defined_function(solution)
    def_line, _, body = solution.partition("\n")
    name = function.__name__

    example = case()
    hidden = [case() for _ in range(CASES)]
    hidden += [_case_that_exposes(mistake, solution, wide_case) for mistake in mistakes]
    if edge:
        hidden.append(edge())
    # Each case is the text of some arguments and their right result, such as "(2, 3), 6.0".
    cases = [f"({_listed(arguments)}), {float(function(*arguments))!r}" for arguments in hidden]

    tolerances = "rel_tol=1e-3, abs_tol=0.006"
    return Problem(
        kind="Code",
        points=3,
        question=f"{question} The visible test is one example, and the hidden ones try others. "
        "A result that is right to two decimals is close enough.",
        solution=body,
        stub=def_line,
        visible=f"result = {name}({_listed(example)})\n"
        f"assert math.isclose(result, {function(*example):.6g}, {tolerances})",
        test=f"{_list_of_cases(cases)}"
        "for arguments, right in cases:\n"
        f"    assert math.isclose({name}(*arguments), right, {tolerances})",
    )


def explain(question: str, cause: str, conclusion: str) -> Problem:
    """A problem whose answer is a few sentences, which a person marks.

    Args:
        question: what to explain.
        cause: what earns the first point.
        conclusion: what earns the second point.
    """
    return Problem(
        kind="Explain",
        points=2,
        question=f"{question}\n\nWrite at most 100 words, with no formula. One point is for the "
        "cause, and one for following it through to the conclusion.",
        solution=f"**Rubric.**\n\n- 1 point: {cause}\n- 1 point: {conclusion}",
    )


def symbols(market: Market, names: str) -> dict[str, float]:
    """Some of a market's numbers, by name.

    Args:
        market: the market.
        names: the names of its parameters or properties, with spaces between them.
    """
    return {name: getattr(market, name) for name in names.split()}


def given_numbers(market: Market, free: str) -> GivenNumbers:
    """The start of a question that lists a market's fixed parameters, and a test that checks them.

    Args:
        market: a market that solves the problem.
        free: the names of the parameters that the student chooses, with spaces between them.
    """
    free_names = free.split()
    given = {name: value for name, value in vars(market).items() if name not in free_names}
    listed = ", ".join(f"{name}={value:g}" for name, value in given.items())
    return GivenNumbers(
        words=f"A market has `{listed}`. Choose {_as_code(free_names)} so that",
        test=f"assert all(math.isclose(getattr(design, n), v) for n, v in {given}.items())\n",
    )


def written(value: Any) -> str:
    """Python code whose result is this value."""
    if isinstance(value, MixedMarket):  # its repr also lists `discretisation_error`
        costs = ", ".join(f"{name}={cost!r}" for name, cost in costs_of(value).items())
        return f"MixedMarket({list(value.customers)}, {costs})"
    return repr(value)


def _listed(arguments: Arguments) -> str:
    """The arguments as Python code, to go between the brackets of a call."""
    return ", ".join(written(argument) for argument in arguments)


def _as_code(names: list[str]) -> str:
    """Names as a list in Markdown: `a`, `b`."""
    return ", ".join(f"`{name}`" for name in names)


def _list_of_cases(cases: list[str]) -> str:
    """Code that sets `cases` to a list. Each text becomes one tuple, on a line of its own."""
    lines = "".join(f"    ({case}),\n" for case in cases)
    return f"cases = [\n{lines}]\n"


def _defined_function(source: str) -> Any:
    """The one function that this text defines."""
    library = {"Policy": Policy, "candidate": candidate, "evaluate": evaluate, "solve": solve}
    defined: dict[str, Any] = {}
    exec(source, library, defined)  # it reads names from `library`, and adds to `defined`
    (function,) = defined.values()
    return function


def _case_that_exposes(mistake: Mistake, solution: str, case: Callable[[], Arguments]) -> Arguments:
    """Draw arguments with `case` until this mistake clearly changes the solution's result."""
    mistaken_solution = solution.replace(mistake.right, mistake.wrong)
    right = _defined_function(solution)
    wrong = _defined_function(mistaken_solution)
    for _ in range(MOST_TRIES):
        arguments = case()
        if not math.isclose(right(*arguments), wrong(*arguments), rel_tol=0.01, abs_tol=0.05):
            return arguments
    raise ValueError(f"No case exposes the mistake {mistake}.")
