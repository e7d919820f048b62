"""Lay the problem sets out as nbgrader expects them."""

from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ..model.parameters import InvalidValue
from .problems import Draw, Problem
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


def problem_set(chapter: int, seed: str) -> list[Problem]:
    return list(SETS[chapter](Draw(f"{seed}/{chapter}")))


def _cell(kind: Any, source: str, name: str, points: int = 0, solution: bool = False) -> Any:
    marks = {"grade": bool(points), "grade_id": name, "locked": not solution, "solution": solution}
    marks |= {"schema_version": 3, "task": False} | ({"points": points} if points else {})
    return kind(source, id=name, metadata={"nbgrader": marks})


def _cells(number: int, problem: Problem, name: str) -> list[Any]:
    heading = f"## {number}. {problem.kind} ({problem.points} points)\n\n{problem.question}"
    question = _cell(new_markdown_cell, heading, f"{name}-question")
    if not problem.test:
        return [question, _cell(new_markdown_cell, problem.solution, name, problem.points, True)]
    indent = "    " if problem.stub else ""
    answer = (
        f"{problem.stub}\n{indent}### BEGIN SOLUTION\n{problem.solution}\n{indent}### END SOLUTION"
    )
    hidden = f"### BEGIN HIDDEN TESTS\n{problem.test}\n### END HIDDEN TESTS"
    return [
        question,
        _cell(new_code_cell, answer.strip(), f"{name}-answer", solution=True),
        _cell(new_code_cell, f"{problem.visible}\n{hidden}", name, problem.points),
    ]


def notebook(chapter: int, seed: str) -> tuple[Any, list[str]]:
    """The instructor's version of one set, and the paragraphs of its key."""
    title = SETS[chapter].__name__.replace("_", " ")
    title = title.replace("semi ", "semi-").replace("multi ", "multi-")
    cells = [
        _cell(new_markdown_cell, INTRODUCTION.format(chapter=chapter, title=title), "title"),
        _cell(new_code_cell, IMPORTS, "imports"),
    ]
    key = [f"## Problem set {chapter}: {title}"]
    seen: Counter[str] = Counter()
    for number, problem in enumerate(problem_set(chapter, seed), 1):
        kind = problem.kind.lower()
        seen[kind] += 1
        cells += _cells(number, problem, kind if seen[kind] == 1 else f"{kind}-{seen[kind]}")
        code = f"{problem.stub}\n{problem.solution}".strip()
        key += [f"### {number}. {problem.kind}", problem.question]
        key.append(f"```python\n{code}\n```" if problem.test else problem.solution)
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    return new_notebook(cells=cells, metadata={"kernelspec": kernel}), key


def files(seed: str) -> dict[str, str]:
    """The text of every file of the course, by its path."""
    written, key = {"nbgrader_config.py": CONFIG}, ["# Key", f"The seed is:\n\n    {seed!r}"]
    for chapter in SETS:
        source, answers = notebook(chapter, seed)
        written[f"source/ps{chapter}/ps{chapter}.ipynb"] = nbformat.writes(source) + "\n"
        key += answers
    return written | {"key.md": "\n\n".join(key) + "\n"}


def write(folder: Path, seed: str) -> None:
    """Write the whole course, or nothing. No file that is there already is touched."""
    if not seed.strip():
        raise InvalidValue("The seed is empty. Give some text, or leave it out for a random one.")
    wanted = {folder / name: text for name, text in files(seed.strip()).items()}
    if taken := [path for path in wanted if path.exists() or path.is_symlink()]:
        raise InvalidValue(
            f"{taken[0]} is there already, so nothing was written. Use a new folder."
        )
    with ExitStack() as undo:  # on any failure, such as a full disk
        for path, text in wanted.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("x", encoding="utf-8") as file:
                undo.callback(path.unlink)
                file.write(text)
        undo.pop_all()
