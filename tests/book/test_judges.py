"""The page's scripts judge an answer as the library does."""

import re
from random import Random

import pytest

from tests.exercises.test_answers import AROUND_A_NUMBER, NOT_JUST_A_NUMBER, of_kind
from tests.exercises.test_derivations import CLEAR, FORMS_OF_V2, NOT_SIGMA
from tests.model.test_typed import READINGS
from tools.book.exercises import marking
from tools.book.site import HERE
from twotypes_edu import exercise
from twotypes_edu.checking.judges import Calculation, Derivation

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def agree(chromium):
    page = chromium.new_page()
    for script in ("page", "number", "formula", "exercise"):
        page.add_script_tag(path=HERE / f"static/{script}.js")

    def check(question, answers):
        """Each answer is a list with an entry for each box. Gives the statuses that came up."""
        judge = question.task.judge
        script = "([marking, answers]) => answers.map(entries => judge(marking, entries))"
        verdicts = page.evaluate(script, [marking(judge), answers])
        for entries, (status, message) in zip(answers, verdicts, strict=True):
            if isinstance(judge, Derivation):
                expected = question.check(**dict(zip(judge.steps, entries, strict=True)))
            else:
                expected = question.check(*entries)
            assert status == expected.status, entries
            if status != "not attempted":
                assert bare(message) == bare(expected.message), entries
        return {status for status, _ in verdicts}

    yield check
    page.close()


def bare(message):
    """Without the echoes of an entry, which the two languages quote and round differently."""
    echo = r"""['"].*['"…]|The entry(?= is longer)|^\S+(?= is too (high|low))"""
    return re.sub(echo, "…", message)


def scrambled(pieces, count, longest):
    random = Random(1)
    return ["".join(random.choices(pieces, k=random.randint(1, longest))) for _ in range(count)]


@pytest.mark.parametrize("name", of_kind(Calculation))
def test_each_sum_and_its_slips(agree, name):
    question = exercise(name)
    for _ in range(4):
        judge = question.task.judge
        values = [judge.right, *judge.slips.values()]
        near = [value * factor for value in values for factor in (1, 1.009, 0.98, 1.3, -1)]
        forms = "{:.2f}", "{:.0f}", "€{:.4g} a week", "V = {:.3f}", "{:.1%}"
        entries = [form.format(value) for value in near for form in forms]
        entries += [entry.replace(".", ",") for entry in entries]
        assert {"correct", "not yet"} <= agree(question, [[entry] for entry in entries])
        question.new_numbers()


@pytest.mark.parametrize("name", ["open_share", "semi_continuous_profit"])
def test_numbers_however_they_are_typed(agree, name):
    pieces = [
        *"0123456789.,.,/ -−%€'e",
        "000",
        "17",
        "33",
        "20",
        " weeks",
        "about ",
        "x=",
        *["Q*", ":", "$", " of the cycle", " weekly"],
        "½",
        " 1/3",
        "٣",
        "２",
    ]
    entries = [text for texts in READINGS.values() for text in texts] + scrambled(pieces, 4000, 6)
    entries += ["ten", "1/0", "1e999", "1e-999", "1" * 200, "20 per cent", "<b>1</b>", "..."]
    assert len(agree(exercise(name), [[entry] for entry in entries])) == 4


@pytest.mark.parametrize("name", AROUND_A_NUMBER)
def test_the_words_around_a_number(agree, name):
    entries = f"{AROUND_A_NUMBER[name]}|{NOT_JUST_A_NUMBER}".split("|")
    assert "correct" in agree(exercise(name), [[entry] for entry in entries])


@pytest.mark.parametrize("name", of_kind(Derivation))
def test_each_derivation_and_its_slips(agree, name):
    question = exercise(name)
    steps = list(question.task.judge.steps.values())
    right = [step.formula for step in steps]
    answers = [right[:done] + [""] * (len(steps) - done) for done in range(len(steps) + 1)]
    for at, step in enumerate(steps):
        for text in [*step.mistakes.values(), *step.without.split(), *right]:
            answers.append([*right[:at], text, *right[at + 1 :]])
    assert {"correct", "not yet", "unfinished", "not attempted"} <= agree(question, answers)


def test_formulas_however_they_are_typed(agree):
    forms = [["", "", "", str(text)] for text in FORMS_OF_V2]
    assert agree(exercise("derive_v2"), forms) == {"correct"}
    pieces = [
        *"s s x()+-*/^2²½√ ",
        "h_c",
        "h_{c}",
        "0,5",
        "=",
        "(h_c+s)",
        r"\frac{s}{2}",
        "sqrt(",
        "β",
        *[r"\frac", r"\text{s}", r"{", r"}", r"1/2", r".", r"SQRT(", r"\cdot"],
    ]
    entries = [*(text for text, _, _ in NOT_SIGMA), *CLEAR, *scrambled(pieces, 4000, 7)]
    assert len(agree(exercise("derive_sigma"), [["", "", entry] for entry in entries])) >= 2
