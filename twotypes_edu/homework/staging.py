"""Copy one student's work for grading, and choose the notebook to grade.

A *doubt* is a sentence about something that the instructor should check.
"""

import json
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_notebook
from nbgrader.utils import parse_utc

from ..model.parameters import InvalidValue
from . import cells
from .handed_in import copy_files, files_in


def stage(work: Path, target: Path, handed_out: NotebookNode) -> list[str]:
    """Copy a student's files into the folder of `target`, and their best notebook to `target`.

    The best notebook is the one that is most like the problem set. Returns any doubts.

    Args:
        work: the folder that the student handed in. It is not changed.
        target: the file that is to hold the cells of the student's notebook.
        handed_out: the set as the students got it.
    """
    folder = target.parent
    doubts = _copy_and_unzip(work, folder)
    doubts += _drop_unreadable_timestamp(folder)

    notebooks = {}  # the cells of each notebook, by its path
    for path in files_in(folder):
        pieces = cells.read(path)
        if pieces:
            notebooks[path] = pieces

    chosen: list[cells.Piece] = []
    if notebooks:
        # Between equally good notebooks, the one with the set's own name wins.
        best = max(
            notebooks,
            key=lambda path: (cells.likeness(notebooks[path], handed_out), path == target),
        )
        chosen = notebooks[best]
        if any(pieces != chosen for pieces in notebooks.values()):
            doubts.append(f"It holds {len(notebooks)} notebooks. {best.name!r} was graded.")
    else:
        doubts.append("It holds no notebook that can be read.")

    new_cells = [cells.new_cell(piece, name=piece.name) for piece in chosen]
    target.write_text(json.dumps(dict(new_notebook(), cells=new_cells)), "utf-8")
    return doubts


def _copy_and_unzip(work: Path, folder: Path) -> list[str]:
    """Copy the files of `work` into `folder`, and unpack its zips there. Returns any doubts."""
    doubts = []
    try:
        doubts += copy_files(work, folder).notes
        for path in files_in(folder):
            if path.suffix.lower() == ".zip":
                doubts += copy_files(path, folder).notes
    except InvalidValue as error:
        doubts.append(str(error))
    return doubts


def _drop_unreadable_timestamp(folder: Path) -> list[str]:
    """Delete timestamp.txt if it holds no time. Returns any doubts.

    nbgrader reads the time of handing in from that file, and stops if it cannot.
    """
    path = folder / "timestamp.txt"
    if not path.is_file():
        return []
    try:
        parse_utc(path.read_text("ascii").strip())
    except (ValueError, OverflowError):
        path.unlink()
        return ["Its timestamp.txt holds no time that can be read, so it was ignored."]
    return []
