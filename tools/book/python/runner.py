"""Run one editor's code as its notebook would. This module runs on Pyodide, in the page's worker.

Each run starts afresh: first the earlier cells whose names the code uses, and then the code itself.
"""

import ast
import io
import json
import re
import textwrap
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import Any

from twotypes_edu import exercise
from twotypes_edu.checking.depends import names_in, needed
from twotypes_edu.checking.feedback import Prose
from twotypes_edu.checking.student import Exercise
from twotypes_edu.drawing.scene import Scene
from twotypes_edu.model.display import Shown
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.projector import Views

MOST_LINES, MOST_CHARACTERS, MOST_PICTURES = 200, 10_000, 12
OWN = "<your code>"
ONLY_IN_THE_NOTEBOOK = {"matplotlib", "plt", "scipy", "pandas", "sympy", "ipywidgets", "IPython"}


class Output(io.TextIOBase):
    """Passes text on as it comes, so that it outlives a Stop, until there is too much."""

    def __init__(self, send: Callable[[str], None]):
        self._send, self._sent, self._cut = send, "", False
        self.pictures: list[Core | Scene] = []

    def write(self, text: str) -> int:
        if not self._cut:
            said = text[: MOST_CHARACTERS + 1]
            lines = (self._sent + said).split("\n")[:MOST_LINES]
            new = "\n".join(lines)[len(self._sent) : MOST_CHARACTERS]
            self._sent, self._cut = self._sent + new, new != said
            self._send(new + "\n… The rest of the output is cut.\n" * self._cut)
        return len(text)

    def display(self, *values: Any) -> None:
        """As a notebook's `display`. Panels and figures are kept for the page to draw."""
        for value in values:
            value = value.panel if isinstance(value, Views) else value
            if not isinstance(value, Core | Scene):
                print(_as_text(value), file=self)
            elif len(self.pictures) < MOST_PICTURES:
                self.pictures.append(value)
            else:
                self.write(f"Only {MOST_PICTURES} pictures are shown.\n")

    def say_whose(self, name: str, where: str, fault: str) -> None:
        """In place of the library's words, which speak of saved notebooks."""
        theirs = f"Using the course's {name}. Yours{where} has not passed its check yet.\n"
        self.write(theirs if fault else f"Using your {name}{where}.\n")


def _tidied(source: str) -> str:
    """Indented from the margin, and by spaces alone. A tab is as wide as the editor shows it."""
    return textwrap.dedent(re.sub(r"(?m)^[ \t]+", lambda found: found[0].expandtabs(4), source))


def _no_input(prompt: object = "") -> str:
    raise RuntimeError("This page cannot ask for input(). Write the value into the code instead.")


def _needed(cells: list[dict[str, str]], source: str) -> list[dict[str, str]]:
    """The earlier cells that `source` depends on. A broken one still owes what it first gave."""
    pieces = [names_in(_tidied(cell["source"])) for cell in cells]
    for piece, cell in zip(pieces, cells, strict=True):
        piece.gives.update(names_in(cell["first"]).gives)
    return [cells[at] for at in needed([*pieces, names_in(_tidied(source))])[:-1]]


def execute(source: str, file: str, names: dict[str, Any]) -> Any:
    """Gives the value of a last line that is an expression."""
    tree = ast.parse(_tidied(source), file)
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, file, "exec"), names)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), file, "eval"), names)


def _save_as_notebooks(chapters: dict[str, list[str]]) -> None:
    """Put the functions that have passed where the library's `use` looks for them."""
    for old in Path().glob("*.ipynb"):
        old.unlink()
    for name, sources in chapters.items():
        cells = [{"cell_type": "code", "source": _tidied(source)} for source in sources]
        Path(f"{name}.ipynb").write_text(json.dumps({"cells": cells}), "utf-8")


def _where(error: BaseException, sources: dict[str, str]) -> str:
    """The reader's own line that was running when the error came."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    for file, line in reversed(places):
        if file in sources and line:
            text = "".join(sources[file].split("\n")[line - 1 : line]).strip()
            return f"Line {line}{'' if file == OWN else ' of earlier code on this page'}: {text}\n"
    return ""


def _lacking(error: BaseException | None) -> str:
    """The package whose absence is behind an error, if any. The chapters' own is `plt`."""
    name = str(getattr(error, "name", "")).partition(".")[0]
    return name if isinstance(error, ModuleNotFoundError) or name == "plt" else ""


def _failure(error: BaseException, sources: dict[str, str]) -> dict[str, Any]:
    said = f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"
    if name := _lacking(error):
        said = f"This page has plain Python, numpy and the course's library, but no {name}."
    message = (_where(error, sources) + said)[:2000]
    return {"status": "error", "message": message, "notebook": name in ONLY_IN_THE_NOTEBOOK}


def _as_text(value: Any) -> str:
    if isinstance(value, Shown):
        return value._table()._about(value).text()
    return str(value) if isinstance(value, Prose) else repr(value)


def run(request: dict[str, Any], output: Output) -> dict[str, Any]:
    """Run `source`, and judge what it `gives` if it answers an `exercise`.

    `imports` is the chapter's first cell. `earlier` has the cells since, each as its `source` now
    and as it was at `first`. `passed` has each chapter's code that has passed its check.
    """
    names: dict[str, Any] = {"__name__": "__main__", "input": _no_input}
    names["display"] = lambda *_: None  # for the earlier cells
    sources = {OWN: request["source"]}
    _save_as_notebooks(request.get("passed", {}))
    Exercise.say_whose = output.say_whose  # type: ignore[method-assign]
    try:
        with redirect_stdout(io.StringIO()):
            for statement in ast.parse(request.get("imports", "")).body:
                with suppress(ModuleNotFoundError):
                    exec(ast.unparse(statement), names)
            for at, cell in enumerate(_needed(request.get("earlier", []), request["source"])):
                sources[f"<cell {at}>"] = cell["source"]
                execute(cell["source"], f"<cell {at}>", names)
        gives = request.get("gives", "")
        with redirect_stdout(output), redirect_stderr(output):
            names.pop(gives, None)
            names["display"] = output.display
            if (value := execute(request["source"], OWN, names)) is not None:
                output.display(value)
            if not gives:
                return {"status": "", "message": ""}
            if gives not in names:
                return {"status": "cannot check", "message": f"Your code must define {gives}."}
            verdict = exercise(request["exercise"]).check(names[gives])
    except BaseException as caught:
        return _failure(caught, sources)
    if (error := verdict.error) and _lacking(error):
        return _failure(error, sources)
    line = _where(error, sources) if error else ""
    return {"status": verdict.status, "message": line + verdict.message}
