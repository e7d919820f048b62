"""How a question is put: its market, its numbers, and its hints."""

from collections.abc import Iterable
from functools import cache

from ...checking.judges import Derivation, Dice, Prediction, Step, Task
from ...checking.judges.expression import Expression
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS
from .cases import many_markets

TRENDS = "rises", "falls", "stays"
_LATEX = {
    "w1": "w_1",
    "w2": "w_2",
    "lam1": r"\lambda_1",
    "lam2": r"\lambda_2",
    "beta": r"\beta",
    "sigma": r"\sigma",
}


def a_shop(pick: Dice) -> Market:
    """The course's shop, or another with numbers that are easy to calculate with.

    Args:
        pick: returns one of its arguments, as the exercise's version number decides. Students
            save that number, so the options and the order of the calls must never change.
    """
    h_c, s = pick((6, 1.5), (4, 1), (3, 1), (6, 2), (12, 3))
    return Market(
        w1=pick(15, 14, 16, 18),
        w2=pick(9, 10, 11),
        lam1=pick(5, 4, 8, 10),
        lam2=pick(15, 10, 12, 20),
        c=pick(4, 2, 3),
        A=pick(100, 60, 80, 120),
        h_f=2,
        h_c=h_c,
        s=s,
    )


def given(market: AnyMarket, names: str = "w1 w2 lam1 lam2 c A h_f h_c s") -> str:
    """Some of a market's values, as Markdown, such as "$c = 4$, $A = 100$".

    Args:
        market: the market that the question is about.
        names: the parameters to give, with spaces between them.
    """
    values = []
    for name in names.split():
        symbol = _LATEX.get(name, name)
        values.append(f"${symbol} = {getattr(market, name):g}$")
    return ", ".join(values)


def guess(
    question: str,
    right: str,
    options: Iterable[str] = TRENDS,
    *,
    think: str,
    why: str,
    then: str = "Then try it in the picture below.",
    about: str = "",
    market: AnyMarket | None = None,
    tied: tuple[str, ...] = (),
) -> Task:
    """A prediction. The student chooses one option, and a wrong choice is answered with the hints.

    Args:
        question: what is asked, as Markdown.
        right: the right option. A test works it out from the model.
        options: all the options, in the order in which they are shown.
        think: the first hint, which says what to think about.
        why: the explanation, which is also the reply to a right choice.
        then: the second hint, which says how to settle the question.
        about: a regular expression for the question's subject, which a typed answer may repeat.
            With "switch", the answer "the switch moves later" counts as the option "later".
            By default the subject is the question's words after "What happens to".
        market: the market that the question is about.
        tied: other options that are exactly as good as the right one.
    """
    replies = dict.fromkeys(options, f"{think} {then}")
    for option in (right, *tied):
        replies[option] = why
    return Prediction(
        question,
        hints=(think, then),
        reasoning=why,
        code=f'answer = "{right}"',
        right=right,
        options=replies,
        about=about,
        market=market,
        tied=tied,
    )


def derivation(question: str, ties: dict[str, str], steps: dict[str, Step]) -> Task:
    """A derivation. The student gives a formula for each step.

    Args:
        question: the setting, and the symbols that may be used, as Markdown.
        ties: a formula for each symbol that depends on others in this setting. They are worked
            out in order. They may use the market's parameters, `x` (the length of the closed
            period), `T_I` (the length of the open period), `delta` (type 1's extra patience)
            and `r` (the share of the cycle that is open).
        steps: the steps in order, by the name that the student gives each answer.
    """
    asked, hints, answers = [], [], []
    for number, (name, step) in enumerate(steps.items(), 1):
        asked.append(f"{number}. `{name}`: {step.ask}")
        hints.append(f"For `{name}`: {step.hint}")
        answers.append(f'    {name}="{step.formula}",')
    return Derivation(
        question=f"{question} Any equivalent form will do.\n\n" + "\n".join(asked),
        hints=tuple(hints),
        reasoning="Each hint gives one step.",
        code="\n".join(["answer = dict(", *answers, ")"]),
        steps=steps,
        samples=cache(lambda: _samples(ties)),
    )


def _samples(ties: dict[str, str]) -> list[dict[str, float]]:
    """The numbers at which a student's formula is compared with the right one.

    Each sample gives a value for every symbol, in one market. `ties` gives a formula for each
    symbol that depends on the others, such as {"p": "w2 - sigma * x"}.
    """
    samples = []
    for market, random in many_markets(count=14):
        if market.beta == 0.5:  # one exercise's formula divides by 1 − 2·beta
            continue
        values = {name: getattr(market, name) for name in (*FIELDS, "lam", "sigma", "beta")}
        open_share = random.random()
        values["x"] = 1 + 3 * random.random()  # the weeks closed, from 1 to 4
        values["T_I"] = 1 + 3 * random.random()  # the weeks open
        values["delta"] = (market.w1 - market.w2) / market.sigma  # type 1's extra patience
        values["r"] = open_share
        for name, text in ties.items():
            formula = Expression(text, names=values)
            values[name] = formula(values)
        samples.append(values)
    return samples
