"""How a question is put: its market, its numbers, and its hints."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from ...checking.judges import Derivation, Dice, Prediction, Step, Task
from ...checking.judges.expression import Expression
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS
from .cases import many_markets

TRENDS = "rises", "falls", "stays"
_LATEX = {"w1": "w_1", "w2": "w_2", "lam1": r"\lambda_1", "lam2": r"\lambda_2", "beta": r"\beta",
          "sigma": r"\sigma"}  # fmt: skip


def a_shop(pick: Dice) -> Market:
    """The course's shop, or another with numbers that suit pencil and paper."""
    h_c, s = pick((6, 1.5), (4, 1), (3, 1), (6, 2), (12, 3))
    return Market(
        w1=pick(15, 14, 16, 18), w2=pick(9, 10, 11), lam1=pick(5, 4, 8, 10),
        lam2=pick(15, 10, 12, 20), c=pick(4, 2, 3), A=pick(100, 60, 80, 120), h_f=2, h_c=h_c, s=s,
    )  # fmt: skip


def given(market: AnyMarket, names: str = "w1 w2 lam1 lam2 c A h_f h_c s") -> str:
    """Some of a market's values, as Markdown."""
    values = (f"${_LATEX.get(n, n)} = {getattr(market, n):g}$" for n in names.split())
    return ", ".join(values)


def guess(
    question: str, right: str, options: Iterable[str] = TRENDS, *, think: str, why: str, **more: Any
) -> Task:
    """A prediction. `think` points the way, and `why` explains. A panel settles it, or `then` does.

    A test works out the `right` option from the model.
    """
    hints = think, more.pop("then", "Then try it in the panel below.")
    replies = dict.fromkeys(options, " ".join(hints)) | {right: why}
    code = f'answer = "{right}"'
    return Prediction(question, hints, why, code, right=right, options=replies, **more)


def _symbols(ties: dict[str, str]) -> list[dict[str, float]]:
    """Every symbol's value in a dozen markets, with a gap x and an open stretch T_I at random."""
    samples = []
    for m, random in many_markets(14):
        if m.beta == 0.5:  # where r has no value
            continue
        delta, r = (m.w1 - m.w2) / m.sigma, random.random()
        values = {name: getattr(m, name) for name in (*FIELDS, "lam", "sigma", "beta")}
        lengths = {name: 1 + 3 * random.random() for name in ("x", "T_I")}
        values |= lengths | {"delta": delta, "r": r}
        for name, formula in ties.items():
            values[name] = Expression(formula, values)(values)
        samples.append(values)
    return samples


def derivation(question: str, ties: dict[str, str], **steps: Step) -> Task:
    """`ties` has a formula for each symbol that the question ties to others."""
    formulas = "".join(f'    {name}="{step.formula}",\n' for name, step in steps.items())
    asked = (f"{i}. `{name}`: {step.ask}" for i, (name, step) in enumerate(steps.items(), 1))
    return Derivation(
        f"{question} Any equivalent form will do.\n\n" + "\n".join(asked),
        tuple(f"For `{name}`: {step.hint}" for name, step in steps.items()),
        "Each hint gives one step.",
        f"answer = dict(\n{formulas})",
        steps=steps,
        samples=cache(lambda: _symbols(ties)),
    )
