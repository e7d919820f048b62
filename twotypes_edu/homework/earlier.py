"""Find better tests for a class folder that an earlier version wrote."""

import ast
import re
from pathlib import Path

from .folder import notebook
from .sets import SETS

SIGN = 'warnings.simplefilter("ignore")'  # which only the first folders have among their imports
TOO_STRICT = (
    "    assert math.isclose(formula_value(formula, **symbols), right, rel_tol=",
    "assert isinstance(design, int)",
)


def _lines(test: str) -> set[str]:
    """A test's lines, without its cases' results, whose last digits depend on the machine."""
    test = re.sub(r"(?m), [-+\d.e]+\),$", "", test)
    return {line for line in test.splitlines() if not line.startswith(TOO_STRICT)}


def _task(question: str) -> str:
    """A question in today's words, without its heading and what is said of its tests."""
    question = question.replace("holding cost", "storage cost")
    return re.split(r"\n\n| The visible test| Give any numbers", question)[1]


def _today(key: Path, name: str) -> dict[str, str]:
    """The cells that the seed in this key gives today."""
    text = key.read_text("utf-8", "replace") if key.exists() else ""
    seed = re.search(r"^The seed is:\n\n    (['\"].*['\"])$", text, re.MULTILINE)
    chapters = {f"ps{chapter}": chapter for chapter in SETS}
    if not seed or name not in chapters:
        return {}
    cells = notebook(chapters[name], ast.literal_eval(seed[1]))[0].cells
    return {cell.id: cell.source for cell in cells}


def better_tests(cells: dict[str, str], key: Path, name: str) -> tuple[dict[str, str], list[str]]:
    """Today's tests for the set `name`, whose text is `cells`, and what to tell the instructor.

    A test is replaced only if its question is the same, and today's test holds all its cases.
    """
    if SIGN not in cells.get("imports", ""):
        test = _today(key, name).get("code", "") if name == "ps2" else ""
        without = re.sub(r".*\n(?=\]\n)", "", test)  # its last case, where a price is negative
        lacks_it = test and _lines(cells.get("code", "")) == _lines(without)
        return {"code": test} if lacks_it else {}, []
    today, notes = _today(key, name), []
    tests: dict[str, str] = {}
    for kind in ("derive", "design", "code"):
        asked, test = cells.get(f"{kind}-question", ""), cells.get(kind, "")
        if (
            kind in today
            and "\n\n" in asked
            and _task(today[f"{kind}-question"]).startswith(_task(asked))
            and _lines(test) <= _lines(today[kind])
        ):
            tests[kind] = today[kind]
        elif kind != "design":
            notes.append(
                f"The test {kind} is an earlier version's, and was used as it is. It may ask for "
                "too many digits, or miss a wrong branch."
            )
    return tests, notes
