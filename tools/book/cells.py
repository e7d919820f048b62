"""The panels and exercises that a notebook's cells show. Every other output is taken as stored."""

import ast
from collections.abc import Iterator
from typing import Any

from twotypes_edu.checking.depends import names_in, needed


def _is_interactive(cell: Any) -> bool:
    """Whether the cell ends by showing a panel's still, or an exercise's question."""
    shown = [output.get("data", {}) for output in cell.outputs]
    return any("text/markdown" in data or "tt-still" in data.get("text/html", "") for data in shown)


def recipes(notebook: Any) -> Iterator[tuple[int, str]]:
    """Each such cell's index, and the least code that ends by showing the same."""
    lines: list[str] = []
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            lines += map(ast.unparse, ast.parse(cell.source).body)
            if _is_interactive(cell):
                yield index, "\n".join(lines[at] for at in needed([*map(names_in, lines)]))
