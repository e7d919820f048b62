"""Lay the problem sets out as nbgrader expects them.

nbgrader keeps the instructor's notebooks in `source`. The *key* is key.md, which has the answers.
"""

from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ..model.parameters import InvalidValue
from .draws import Draw
from .problems import Problem
from .sets import SETS

HOOK = "import twotypes_edu.homework.formgrader  # so that nbgrader grades as twotypes-edu does\n"
CONFIG = f"""import os
import sysconfig

# nbgrader runs the program alembic, which is not on the PATH until an environment is activated.
os.environ["PATH"] += os.pathsep + sysconfig.get_path("scripts")

c = get_config()  # noqa: F821
c.CourseDirectory.course_id = "twotypes"
c.ExecutePreprocessor.timeout = 30  # seconds, after which a cell is stopped
c.ClearSolutions.text_stub = "YOUR ANSWER HERE. To type, click here once and then press Enter."

{HOOK}"""
INTRODUCTION = """# Problem set {chapter}: {title}

Put each answer where it says `YOUR CODE HERE` or `YOUR ANSWER HERE`, and delete the line that
raises an error. You may add cells, and explore with the library and its panels. Do not copy or
delete the cells that are here. Before you hand in, restart the kernel and run every cell."""
IMPORTS = """import math

from twotypes_edu import Market, MixedMarket, Policy, candidate, evaluate, panels, solve
from twotypes_edu import formula_value"""


def write(folder: Path, seed: str) -> None:
    """Write the whole course, or nothing. No file that is there already is touched.

    Args:
        folder: the class folder. It need not exist.
        seed: any text, which sets the problems' numbers.
    """
    if not seed.strip():
        raise InvalidValue("The seed is empty. Give some text, or leave it out for a random one.")
    texts = {folder / name: text for name, text in files(seed.strip()).items()}
    for path in texts:
        if path.exists() or path.is_symlink():
            raise InvalidValue(
                f"{path} is there already, so nothing was written. Use a new folder."
            )
    with ExitStack() as undo:  # deletes the new files on any failure, such as a full disk
        for path, text in texts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("x", encoding="utf-8", newline="\n") as file:
                undo.callback(path.unlink)
                file.write(text)
        undo.pop_all()  # all went well, so cancel the deletions


def files(seed: str) -> dict[str, str]:
    """The text of every file of the course for this seed, by its path."""
    texts = {"nbgrader_config.py": CONFIG}
    key = ["# Key", f"The seed is:\n\n    {seed!r}"]
    for chapter in SETS:
        problems = problem_set(chapter, seed)
        source = _notebook(chapter, problems)
        texts[f"source/ps{chapter}/ps{chapter}.ipynb"] = nbformat.writes(source) + "\n"
        key += _key(chapter, problems)
    texts["key.md"] = "\n\n".join(key) + "\n"
    return texts


def problem_set(chapter: int, seed: str) -> list[Problem]:
    """The problems of one chapter, with the numbers that this seed gives."""
    draw = Draw(f"{seed}/{chapter}")
    return SETS[chapter](draw)


def notebook(chapter: int, seed: str) -> Any:
    """The instructor's version of one chapter's set, with the numbers that this seed gives."""
    return _notebook(chapter, problem_set(chapter, seed))


def _title(chapter: int) -> str:
    """A set's title, which is made from the name of its function."""
    title = SETS[chapter].__name__.replace("_", " ")
    return title.replace("semi ", "semi-").replace("multi ", "multi-")


def _key(chapter: int, problems: list[Problem]) -> list[str]:
    """The paragraphs of the key for one set."""
    paragraphs = [f"## Problem set {chapter}: {_title(chapter)}"]
    for number, problem in enumerate(problems, start=1):
        paragraphs += [f"### {number}. {problem.kind}", problem.question]
        if problem.test:
            code = f"{problem.stub}\n{problem.solution}".strip()
            paragraphs.append(f"```python\n{code}\n```")
        else:
            paragraphs.append(problem.solution)
    return paragraphs


def _notebook(chapter: int, problems: list[Problem]) -> Any:
    """The instructor's notebook of these problems, with their solutions and hidden tests."""
    introduction = INTRODUCTION.format(chapter=chapter, title=_title(chapter))
    cells = [
        _cell(new_markdown_cell, introduction, name="title"),
        _cell(new_code_cell, IMPORTS, name="imports"),
    ]
    counts: Counter[str] = Counter()
    for number, problem in enumerate(problems, start=1):
        kind = problem.kind.lower()
        counts[kind] += 1
        # Cells need different names, so two problems of one kind are "code" and "code-2".
        name = kind if counts[kind] == 1 else f"{kind}-{counts[kind]}"
        cells += _problem_cells(problem, number, name)
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    return new_notebook(cells=cells, metadata={"kernelspec": kernel})


def _problem_cells(problem: Problem, number: int, name: str) -> list[Any]:
    """The cells of one problem: its question, its answer, and its test if it has one.

    Args:
        problem: the problem.
        number: its number in the set.
        name: nbgrader's name for the cell that earns the points.
    """
    points = problem.points
    text = f"## {number}. {problem.kind} ({points} points)\n\n{problem.question}"
    question = _cell(new_markdown_cell, text, name=f"{name}-question")
    if not problem.test:
        rubric = _cell(new_markdown_cell, problem.solution, name, points=points, solution=True)
        return [question, rubric]

    # nbgrader removes what is between BEGIN and END from the students' version.
    indent = "    " if problem.stub else ""  # a stub is the `def` line of a function
    answer_lines = [
        problem.stub,
        f"{indent}### BEGIN SOLUTION",
        problem.solution,
        f"{indent}### END SOLUTION",
    ]
    answer_text = "\n".join(answer_lines).strip()
    answer = _cell(new_code_cell, answer_text, name=f"{name}-answer", solution=True)
    test_lines = [problem.visible, "### BEGIN HIDDEN TESTS", problem.test, "### END HIDDEN TESTS"]
    test = _cell(new_code_cell, "\n".join(test_lines), name, points=points)
    return [question, answer, test]


def _cell(
    new_cell: Callable[..., Any], source: str, name: str, points: int = 0, solution: bool = False
) -> Any:
    """A cell with nbgrader's metadata.

    Args:
        new_cell: nbformat's function for a code cell or for a Markdown cell.
        source: the cell's text.
        name: the cell's id, and its name in nbgrader.
        points: what the cell can earn.
        solution: whether the student writes in it. Other cells are locked.
    """
    nbgrader = {
        "grade": points > 0,
        "grade_id": name,
        "locked": not solution,
        "solution": solution,
        "schema_version": 3,
        "task": False,
    }
    if points:
        nbgrader["points"] = points
    return new_cell(source, id=name, metadata={"nbgrader": nbgrader})
