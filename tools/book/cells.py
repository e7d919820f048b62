"""The panels and exercises that a notebook's cells show. Every other output is taken as stored."""

import ast
from typing import Any

from twotypes_edu.checking.depends import names_in, needed


def _is_interactive(cell: Any) -> bool:
    """Whether the cell ends by showing a panel's still, or an exercise's question."""
    shown = [output.get("data", {}) for output in cell.outputs]
    return any("text/markdown" in data or "tt-still" in data.get("text/html", "") for data in shown)


def lines(notebook: Any) -> list[tuple[int, ast.stmt]]:
    """The statements that show the panels and exercises, and those that they need, by cell."""
    steps, pieces, kept = [], [], set()
    for index, cell in enumerate(notebook.cells):
        for statement in ast.parse(cell.source).body if cell.cell_type == "code" else ():
            steps.append((index, statement))
            pieces.append(names_in(ast.unparse(statement)))
        if cell.cell_type == "code" and _is_interactive(cell):
            kept.update(needed(pieces))
    return [steps[at] for at in sorted(kept)]


def interactive(notebook: Any) -> dict[int, Any]:
    """Each panel and exercise, by its cell's index."""
    names: dict[str, Any] = {}
    found = {}
    for index, statement in lines(notebook):
        if isinstance(statement, ast.Expr):
            found[index] = eval(ast.unparse(statement), names)
        else:
            exec(ast.unparse(statement), names)
    return found
