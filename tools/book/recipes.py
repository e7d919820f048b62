"""Make each exercise and panel of a notebook afresh, from the least code that gives it.

That code is its recipe. A panel is a picture with controls. The page's Python runs the same recipe
to make a panel live, so that its controls work.
"""

import ast

from nbformat import NotebookNode

from twotypes_edu.checking.depends import names_in, needed
from twotypes_edu.checking.student import Exercise

from . import pages
from .python.statements import execute
from .slots import Shown


def exercises_and_panels(page: str, notebook: NotebookNode) -> Shown:
    """A chapter's exercises and the HTML of its panels, by the index of the cell that shows each.

    Args:
        page: the name of the chapter's page.
        notebook: the chapter, with its stored outputs.
    """
    shown: dict[int, Exercise | str] = {}
    statements: list[str] = []
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type != "code":
            continue
        statements += [ast.unparse(statement) for statement in ast.parse(cell.source).body]
        if not _shows_an_exercise_or_a_panel(cell):
            continue
        recipe = _recipe_of_last(statements)
        made = execute(recipe, file=page, names={})
        if isinstance(made, Exercise):
            shown[index] = made
        else:
            chapter_number = page[:2]
            element_id = f"panel-{chapter_number}-{cell.id}"
            shown[index] = pages.panel(element_id, made.core, recipe)
    return shown


def _shows_an_exercise_or_a_panel(cell: NotebookNode) -> bool:
    """A stored exercise is Markdown, and a stored panel is HTML with the class tt-still."""
    for output in cell.outputs:
        data = output.get("data", {})
        if "text/markdown" in data or "tt-still" in data.get("text/html", ""):
            return True
    return False


def _recipe_of_last(statements: list[str]) -> str:
    """The code that the last statement depends on, followed by that statement itself."""
    names = [names_in(statement) for statement in statements]
    return "\n".join(statements[index] for index in needed(names))
