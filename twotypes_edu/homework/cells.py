"""Read the cells of a student's notebook, and tell whether they are work for a set.

A *set* is a problem set. `handed_out` is its notebook as the students got it.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from nbformat import NotebookNode, ValidationError
from nbformat.v4 import new_code_cell, new_markdown_cell


class Piece(NamedTuple):
    """What is kept of a student's cell.

    Attributes:
        name: the name of the handed-out cell that it claims to be. It may be empty.
        is_code: whether it is a code cell.
        text: its source.
        attachments: the pictures that were pasted into it.
    """

    name: str
    is_code: bool
    text: str
    attachments: dict[str, Any]


class Likeness(NamedTuple):
    """How well a notebook fits a set. Of two notebooks, the one with the larger likeness wins.

    Attributes:
        has_the_questions: whether it holds questions of the set, and none of any other.
        answers: about how many of the questions it answers.
    """

    has_the_questions: bool
    answers: int


def name_of(cell: Any) -> str:
    """nbgrader's name for a cell, or else the cell's id. It is empty if there is neither."""
    metadata = cell.get("metadata") or {}
    nbgrader = metadata.get("nbgrader") or {}
    return str(nbgrader.get("grade_id") or cell.get("id") or metadata.get("id") or "")


def is_answer(cell: NotebookNode) -> bool:
    """Whether the student is to write in this cell."""
    return bool(cell.metadata.get("nbgrader", {}).get("solution"))


def has_points(cell: NotebookNode) -> bool:
    """Whether this cell earns points, as a test or as a written answer."""
    return bool(cell.metadata.get("nbgrader", {}).get("grade"))


def is_test(cell: NotebookNode) -> bool:
    """Whether this cell earns its points by running without an error."""
    return has_points(cell) and not is_answer(cell)


def piece_of(cell: Any) -> Piece:
    """What is kept of a cell, in notebook format 3 or 4."""
    text = "".join(cell.get("source") or cell.get("input") or "")
    text = text.encode(errors="replace").decode()  # replaces any broken character
    text = text.replace("\r\n", "\n").strip("\n")
    return Piece(
        name=name_of(cell),
        is_code=cell["cell_type"] == "code",
        text=text,
        attachments=cell.get("attachments") or {},
    )


def read(path: Path) -> list[Piece]:
    """The cells of a notebook of format 3 or 4, even an invalid one. Other files have none."""
    try:
        notebook = json.loads(path.read_bytes())
        if "worksheets" in notebook:  # format 3
            notebook = notebook["worksheets"][0]
        return [piece_of(cell) for cell in notebook["cells"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return []


def new_cell(piece: Piece, name: str = "") -> Any:
    """A valid cell with the text of `piece`. It gets `name` as its name in nbgrader, if given."""
    metadata = {"nbgrader": {"grade_id": name}} if name else {}
    if piece.is_code:
        return new_code_cell(piece.text, metadata=metadata)
    with suppress(ValidationError):  # if the attachments are damaged, the cell goes without them
        return new_markdown_cell(piece.text, metadata=metadata, attachments=piece.attachments)
    return new_markdown_cell(piece.text, metadata=metadata)


def _questions(handed_out: NotebookNode) -> list[str]:
    return [cell.source for cell in handed_out.cells if name_of(cell).endswith("-question")]


def fits(pieces: list[Piece], handed_out: NotebookNode) -> bool:
    """Whether a notebook holds more than half of a problem set's questions.

    Half is not enough, because a notebook from another year holds about that many.

    Args:
        pieces: the cells of the student's notebook.
        handed_out: the set as the students got it.
    """
    questions = _questions(handed_out)
    held = 0
    for question in questions:
        if any(piece.text.startswith(question) for piece in pieces):
            held += 1
    return held > len(questions) / 2


def likeness(pieces: list[Piece], handed_out: NotebookNode) -> Likeness:
    """How well a notebook fits a set.

    Args:
        pieces: the cells of the student's notebook.
        handed_out: the set as the students got it.
    """
    questions = tuple(_questions(handed_out))
    headings = tuple(question.partition("\n")[0] for question in questions)
    # Each cell that starts with a question's heading must also hold a whole question of this set.
    # Another set can have the same headings, but has other text beneath them.
    asked = [piece.text for piece in pieces if piece.text.startswith(headings)]
    has_the_questions = bool(asked) and all(text.startswith(questions) for text in asked)

    # Any cell whose text was not handed out counts as an answer.
    given = {cell.source.strip() for cell in handed_out.cells}
    texts = [piece.text.strip() for piece in pieces]
    own = [text for text in texts if text and text not in given]
    answers = min(len(own), len(questions))  # extra cells do not make a notebook fit better
    return Likeness(has_the_questions, answers)
