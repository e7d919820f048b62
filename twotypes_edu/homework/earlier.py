"""Find better tests for a class folder that an earlier version wrote.

Here a set is a dictionary that gives the text of each cell by the cell's name. A problem's
test has the name of its kind, such as "code", and its question is then "code-question".

`cells` is the set as the class folder has it. `today` is the set that the same seed gives with this
version of the library. The *key* is the folder's key.md, which records the seed.
"""

import ast
import re
from pathlib import Path

from .folder import notebook
from .sets import SETS

# Only the first release's folders have this line among their imports.
FIRST_RELEASE = 'warnings.simplefilter("ignore")'
# The first release's tests had lines that start like these. They failed some right answers.
TOO_STRICT = (
    "    assert math.isclose(formula_value(formula, **symbols), right, rel_tol=",
    "assert isinstance(design, int)",
)

# Earlier releases asked the same questions in other words.
EARLIER_WORDS = {
    "storage cost": "holding cost",
    "lorry": "truck",
    "open stretch": "open period",
    "keeps everyone": "serves everyone",
    "Values are spread": "Willingness to pay is spread",
    "may be out by": "may differ by",
}


def better_tests(cells: dict[str, str], key: Path, name: str) -> tuple[dict[str, str], list[str]]:
    """Today's tests to use in place of a set's own, by cell name, and notes for the instructor.

    A test is replaced only if its question is the same, and today's test holds all its cases.

    Args:
        cells: the text of each of the set's cells, by name, as the class folder has it.
        key: the folder's key.md, which records the seed.
        name: the set's name.
    """
    is_from_first_release = FIRST_RELEASE in cells.get("imports", "")
    if is_from_first_release:
        return _for_the_first_release(cells, _todays_set(key, name))
    if name == "ps2":  # its code test may lack today's case with a negative price
        return _with_a_negative_price(cells, _todays_set(key, name)), []
    return {}, []


def _for_the_first_release(
    cells: dict[str, str], today: dict[str, str]
) -> tuple[dict[str, str], list[str]]:
    """Today's tests that can replace those in `cells`, by name, and notes on those that cannot."""
    tests = {}
    notes = []
    for kind in ("derive", "design", "code"):
        if _can_replace(kind, cells, today):
            tests[kind] = today[kind]
        elif kind != "design":  # this warning does not apply to a design test
            notes.append(
                f"The test {kind} is an earlier version's, and was used as it is. It may ask for "
                "too many digits, or miss a wrong branch."
            )
    return tests, notes


def _can_replace(kind: str, cells: dict[str, str], today: dict[str, str]) -> bool:
    """Whether today's problem of this kind asks the same, and tests at least as much."""
    question = cells.get(f"{kind}-question", "")
    if kind not in today or "\n\n" not in question:  # a blank line ends a question's heading
        return False
    todays_task = _task(today[f"{kind}-question"])
    if not todays_task.startswith(_task(question)):
        return False
    return _comparable_lines(cells.get(kind, "")) <= _comparable_lines(today[kind])


def _with_a_negative_price(cells: dict[str, str], today: dict[str, str]) -> dict[str, str]:
    """Today's "code" test of ps2, by name, if it only adds a last case to the test in `cells`.

    The added case is one where the price would be negative. Any other difference gives {}.
    """
    test = today.get("code", "")
    # The cases are a list with one case on each line. This removes the line before its "]".
    without_last_case = re.sub(r".*\n(?=\]\n)", "", test)
    if test and _comparable_lines(cells.get("code", "")) == _comparable_lines(without_last_case):
        return {"code": test}
    return {}


def _todays_set(key: Path, name: str) -> dict[str, str]:
    """The text of each cell of the set `name`, made anew from the seed in the file `key`.

    The result is empty if the seed is missing, or if there is no such set.
    """
    text = key.read_text("utf-8", errors="replace") if key.exists() else ""
    quoted_seed = re.search(r"^The seed is:\n\n    (['\"].*['\"])$", text, re.MULTILINE)
    chapters = {f"ps{chapter}": chapter for chapter in SETS}
    if not quoted_seed or name not in chapters:
        return {}
    seed = ast.literal_eval(quoted_seed[1])
    return {cell.id: cell.source for cell in notebook(chapters[name], seed).cells}


def _comparable_lines(test: str) -> set[str]:
    """The lines by which two tests are compared.

    The first release's assertions that failed some right answers are left out.
    The expected result that ends a case is cut off, since its last digits depend on the machine.
    """
    test = re.sub(r", [-+\d.e]+\),$", "", test, flags=re.MULTILINE)
    return {line for line in test.splitlines() if not line.startswith(TOO_STRICT)}


def _task(question: str) -> str:
    """A question in today's words, without its heading and what it says about its tests."""
    for earlier, today in EARLIER_WORDS.items():
        question = question.replace(earlier, today)
    _heading, task, *_ = re.split(r"\n\n| The visible test| Give any numbers", question)
    return task
