"""The four kinds of problem. Their tests are plain Python that uses only the public API."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from random import Random
from statistics import median
from textwrap import dedent
from typing import Any

from .. import Market, MixedMarket, Policy, candidate, evaluate, formula_value, solve
from ..model.market import costs_of

CASES = 12  # drawn at random for a hidden test


@dataclass(frozen=True)
class Problem:
    """`solution` is hidden from students, and so is `test`. They see `stub` and `visible`.

    A problem with no test is marked by a person, and its `solution` is Markdown.
    """

    kind: str
    points: int
    question: str
    solution: str
    stub: str = ""
    visible: str = ""
    test: str = ""


class Draw(Random):
    """Numbers for one problem set."""

    def between(self, low: float, high: float, decimals: int = 2) -> float:
        return round(low + (high - low) * self.random(), decimals)

    def whole(self, low: int, high: int) -> int:
        return low + int((high - low + 1) * self.random())

    def spread(self, low: float, high: float) -> float:
        """A number that is as likely to be of any size between these as of any other."""
        return round(low * math.pow(high / low, self.random()), 2)

    def market(self, **ranges: tuple[float, float]) -> Market:
        """A market with s < h_f < h_c, unless `ranges` say otherwise."""
        usual = {"w1": (14, 18), "w2": (9, 12), "lam1": (3, 9), "lam2": (10, 25), "c": (1, 4)}
        usual |= {"A": (20, 90), "h_f": (2, 3), "h_c": (4, 8), "s": (1, 1.8)}  # type: ignore[dict-item]
        drawn: Any = {name: self.between(*span) for name, span in (usual | ranges).items()}
        return Market(**drawn)

    def crowd(self, types: int, **ranges: tuple[float, float]) -> MixedMarket:
        shop = self.market(**ranges)
        customers = [(self.between(6, 20), self.between(2, 12)) for _ in range(types)]
        return MixedMarket(customers, **costs_of(shop))

    def until(self, make: Callable[[], Any], suits: Callable[[Any], Any]) -> Any:
        return next(filter(suits, (make() for _ in range(10_000))))


def written(value: Any) -> str:
    """A value as Python that gives it back."""
    if isinstance(value, MixedMarket):
        costs = ", ".join(f"{name}={cost!r}" for name, cost in costs_of(value).items())
        return f"MixedMarket({list(value.customers)}, {costs})"
    return repr(value)


def _table(rows: Iterable[str]) -> str:
    return "cases = [\n" + "".join(f"    ({row}),\n" for row in rows) + "]\n"


def derive(
    question: str,
    formula: str,
    sample: Callable[[], dict[str, float]],
    figures: str = "four",
    tolerance: float = 1e-3,
) -> Problem:
    """`sample` draws values for the symbols, at which an answer must equal the `formula`.

    `tolerance` is relative, and must pass a formula whose numbers have that many `figures`.
    """
    drawn = [sample() for _ in range(CASES)]
    samples = [(symbols, formula_value(formula, **symbols)) for symbols in drawn]
    names = [*drawn[0]]
    floor = tolerance * median(abs(right) for _, right in samples)  # for values that are near 0
    return Problem(
        "Derive",
        3,
        f"{question}\n\nSet `formula` to your answer, in quotes, in terms of "
        f"{', '.join(f'`{name}`' for name in names)}. Any equivalent form will do. "
        f"Give any numbers exactly, or to at least {figures} significant figures.",
        f'formula = "{formula}"',
        visible="# This only checks that the formula can be read.\n"
        f"_ = formula_value(formula, {', '.join(f'{name}=1' for name in names)})",
        test=_table(f"{symbols}, {right!r}" for symbols, right in samples)
        + "for symbols, right in cases:\n"
        "    value = formula_value(formula, **symbols)\n"
        f"    assert math.isclose(value, right, rel_tol={tolerance}, abs_tol={floor:.3g})",
    )


def design(question: str, answer: Any, test: str) -> Problem:
    """`answer` is one design that passes. `test` asserts the question's conditions."""
    kind = type(answer).__name__
    fits = "design == int(design)" if kind == "int" else f"isinstance(design, {kind})"
    return Problem(
        "Design",
        2,
        f"{question}\n\nSet `design` to your `{kind}`.",
        f"design = {written(answer)}",
        visible=f"assert {fits}, 'A {kind}(...) is needed.'",
        test=dedent(test).strip(),
    )


def _function(solution: str) -> Any:
    """The function that this text defines."""
    library = {"Policy": Policy, "candidate": candidate, "evaluate": evaluate, "solve": solve}
    exec(solution, library)
    return library.popitem()[1]


def _exposing(solution: str, mistake: tuple[str, str], case: Callable[[], Any]) -> Any:
    """Arguments for which the solution goes clearly wrong, if it is given this mistake."""
    right, wrong = _function(solution), _function(solution.replace(*mistake))
    for _ in range(10_000):
        arguments = case()
        if not math.isclose(right(*arguments), wrong(*arguments), rel_tol=0.01, abs_tol=0.05):
            return arguments
    raise ValueError(f"No case exposes the mistake {mistake}.")


def code(
    question: str,
    solution: str,
    case: Callable[[], tuple[Any, ...]],
    wide_case: Callable[[], tuple[Any, ...]],
    mistakes: Iterable[tuple[str, str]],
    edge: Callable[[], tuple[Any, ...]] | None = None,
) -> Problem:
    """`case` draws usual arguments, of which students see one example.

    Each of the `mistakes` is a piece of the solution, and something wrong to put in its place.
    List one for each branch. `wide_case` is drawn from until a hidden case exposes each.
    `edge` draws a last case, for a branch that `wide_case` cannot reach.
    """
    solution = dedent(solution).strip()
    model = _function(solution)
    stub, _, body = solution.partition("\n")
    name = stub.removeprefix("def ").partition("(")[0]
    example, *hidden = [case() for _ in range(CASES + 1)]
    hidden += [_exposing(solution, mistake, wide_case) for mistake in mistakes]
    hidden += [edge()] if edge else []
    close = "math.isclose({}, {}, rel_tol=1e-3, abs_tol=0.006)"
    call = f"{name}({', '.join(map(written, example))})"
    return Problem(
        "Code",
        3,
        f"{question} The visible test is one example, and the hidden ones try others. "
        "A result that is right to two decimals is close enough.",
        body,
        stub,
        visible=f"result = {call}\nassert {close.format('result', f'{model(*example):.6g}')}",
        test=_table(f"({', '.join(map(written, x))}), {float(model(*x))!r}" for x in hidden)
        + "for arguments, right in cases:\n"
        f"    assert {close.format(f'{name}(*arguments)', 'right')}",
    )


def explain(question: str, first: str, second: str) -> Problem:
    """`first` and `second` are the rubric: what earns each of the two points."""
    return Problem(
        "Explain",
        2,
        f"{question}\n\nWrite at most 100 words, with no formula. One point is for the cause, and "
        "one for following it through to the conclusion.",
        f"**Rubric.**\n\n- 1 point: {first}\n- 1 point: {second}",
    )


def symbols(market: Any, names: str, **more: float) -> dict[str, float]:
    return {name: getattr(market, name) for name in names.split()} | more


def fixed(market: Market, free: str) -> tuple[str, str]:
    """The words that give all of a market's numbers but the `free` ones, and the test of that."""
    given = {name: value for name, value in vars(market).items() if name not in free.split()}
    listed = ", ".join(f"{name}={value:g}" for name, value in given.items())
    chosen = ", ".join(f"`{name}`" for name in free.split())
    test = f"assert all(math.isclose(getattr(design, n), v) for n, v in {given}.items())\n"
    return f"A market has `{listed}`. Choose {chosen} so that", test
