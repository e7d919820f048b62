"""What a kernel does after a cell of a chapter has failed."""

from typing import Any

from . import record
from .depends import names_in
from .notebook import GO_ON, Cell, code_cells, notebook_path


def after_failure(result: Any) -> None:
    """After a cell has failed, save the student's multiple-choice answers.

    If the error is a missing name, also print how to get that name, where this is known.

    Args:
        result: IPython's `ExecutionResult` for the cell.
    """
    notebook = notebook_path()
    cells = code_cells(notebook) if notebook else []
    uses_the_course = any("twotypes_edu" in cell["source"] for cell in cells)
    if not uses_the_course:
        return

    # JupyterLab has cleared the outputs of all the cells that were waiting to run. So copy the
    # choices from the saved notebook, before the next save loses them.
    record.keep()

    error = result.error_in_exec
    if isinstance(error, NameError) and error.name:
        _explain(error.name, _cells_above(result.info.cell_id, cells))


def _cells_above(cell_id: str | None, cells: list[Cell]) -> list[Cell]:
    """The cells above the one with this id. If that one is not saved yet, all the cells."""
    for place, cell in enumerate(cells):
        if cell.get("id") == cell_id:
            return cells[:place]
    return cells


def _explain(missing_name: str, earlier_cells: list[Cell]) -> None:
    """Print how to get a missing name, if an earlier cell or the library defines it."""
    for cell in earlier_cells:
        defined_names = names_in(cell["source"]).gives
        if missing_name in defined_names:
            print(f"{missing_name} comes from an earlier cell, which must run first.\n{GO_ON}")
            return
    # A student who pastes a printed result into a cell needs one of these classes.
    if missing_name in ("Market", "MixedMarket", "Policy", "PricePath", "Story"):
        print(f"Put this line first: from twotypes_edu import {missing_name}")
