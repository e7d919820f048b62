"""Put a student's answers into a fresh copy of the set, whatever has happened to their cells.

Only the text and the order of the student's cells are kept. All else comes from the notebook that
was handed out, so no tag or metadata can change a mark.

A *position* is the index of a cell in the student's notebook. A *piece* is the name, the type and
the text of such a cell. An answer can be spread over several cells, which are its *parts*.
The *given* cells are those that were handed out, by name and in order.
A *doubt* is a sentence about something that the instructor should check.
"""

from copy import deepcopy
from itertools import pairwise
from typing import NamedTuple

from nbformat import NotebookNode

from .cells import Piece, has_points, is_answer, likeness, name_of, new_cell

FIRST_CELLS = ("title", "imports")  # these stay at the top, wherever the student moved them
TOP = -1  # the position before the student's first cell


class Placed(NamedTuple):
    """A cell of the rebuilt notebook, and the position by which it is sorted."""

    position: int
    cell: NotebookNode


def rebuild(pieces: list[Piece], handed_out: NotebookNode) -> tuple[NotebookNode, list[str]]:
    """The handed-out notebook with the student's work in it, and any doubts about that.

    Args:
        pieces: the cells of the student's notebook.
        handed_out: the set as the students got it. It is not changed.
    """
    notebook = deepcopy(handed_out)
    given = {name_of(cell) or str(index): cell for index, cell in enumerate(notebook.cells)}
    work = _Work(pieces, given)
    doubts = _doubts_about_the_set(pieces, handed_out)

    placed = []
    unanswered = []
    end_of_previous = TOP  # the position of the previous handed-out cell, or of its last part
    for name, cell in given.items():
        # A cell stays where the student has it. If they deleted it, it follows the one before.
        position = TOP if name in FIRST_CELLS else work.given_positions.get(name, end_of_previous)
        if has_points(cell):
            position = max(position, end_of_previous)  # a test follows every part of its answer

        parts = work.parts_of(name)
        if work.has_different_copies(name):
            doubts.append(f"The cell {name} is there more than once, with different text.")
        if parts and cell.cell_type == "code":
            position = work.move_code_into(cell, name)
        elif parts:
            work.move_text_into(cell, name)
        elif is_answer(cell):
            unanswered.append(name)
            # Running the unfilled cell could overwrite an answer that is in another cell.
            cell.metadata.tags = ["skip-execution"]
        placed.append(Placed(position, cell))
        end_of_previous = max([position, *parts])

    # `work.own_texts` now holds only the student's text that was not moved into an answer's cell.
    if unanswered and work.own_texts:
        names = ", ".join(unanswered)
        doubts.append(f"Nothing is in {names}, but other cells may hold an answer.")
    added = [Placed(position, new_cell(piece)) for position, piece in work.own_texts.items()]
    in_order = sorted(added + placed, key=lambda entry: entry.position)
    notebook.cells = [entry.cell for entry in in_order]
    return notebook, doubts


def _doubts_about_the_set(pieces: list[Piece], handed_out: NotebookNode) -> list[str]:
    """A doubt if the notebook has other questions than those handed out, or has no answer."""
    if not pieces:
        return []
    found = likeness(pieces, handed_out)
    if not found.has_the_questions:
        return ["Its questions are not those handed out. Is it another set, or another year's?"]
    if not found.answers:
        return ["It holds no answer. Was the wrong copy handed in?"]
    return []


def _without_spaces(text: str) -> str:
    return "".join(text.split())


class _Work:
    """A student's notebook, sorted into what was handed out and what the student wrote.

    Args:
        pieces: the cells of the student's notebook.
        given: the handed-out cells, by name and in order.

    Attributes:
        given_positions: where each handed-out cell was found, by its name.
        own_texts: what the student wrote, by position. Each piece has the name of the answer that
            it belongs to, or no name.
    """

    def __init__(self, pieces: list[Piece], given: dict[str, NotebookNode]) -> None:
        self.pieces = pieces
        self.given = given
        self.answer_names = [name for name, cell in given.items() if is_answer(cell)]
        self.given_positions: dict[str, int] = {}
        self.own_texts: dict[int, Piece] = {}
        self._classify_cells()

    def _classify_cells(self) -> None:
        """Record where each handed-out cell is, and which answer each of the student's texts is in.

        Text in a new cell can be part of the answer whose question or cell is above it.
        """
        # A cell is blank if it is empty, or holds only what an answer's cell held at the start.
        blanks = {_without_spaces(self.given[name].source) for name in self.answer_names}
        blanks.add("")
        next_name = dict(pairwise(self.given))
        expected = ""  # the handed-out cell that belongs at the current position
        for position, original in enumerate(self.pieces):
            piece, started_with_given_text = self._without_given_text(original)
            if piece.name in self.given:
                self.given_positions[piece.name] = position
                piece = piece._replace(is_code=self._is_code(piece.name))
                if piece.name in self.answer_names:
                    expected = piece.name  # an answer may go on in the cells below it
                else:
                    expected = next_name.get(piece.name, "")
            if _without_spaces(piece.text) not in blanks:
                answer_name = self._answer_of(piece, started_with_given_text, expected)
                self.own_texts[position] = piece._replace(name=answer_name)

    def _is_code(self, name: str) -> bool:
        return bool(self.given[name].cell_type == "code")

    def _without_given_text(self, piece: Piece) -> tuple[Piece, bool]:
        """Take the text of a handed-out question or test off the start of a student's cell.

        Returns the piece, and whether it started with such a text. If it did, the piece has the
        name of that question or test, and holds only what the student added.
        """
        if piece.name in self.answer_names:
            return piece, False
        text = piece.text.strip()
        starts = {}  # each handed-out text that the piece starts with, by its cell's name
        for name, cell in self.given.items():
            start = cell.source.strip()
            if start and name not in self.answer_names and text.startswith(start):
                starts[name] = start
        if not starts:
            return piece, False
        first_found = next(iter(starts))
        name = piece.name if piece.name in starts else first_found
        added = text.removeprefix(starts[name]).strip("\n")
        return piece._replace(name=name, text=added), True

    def _answer_of(self, piece: Piece, was_appended: bool, expected: str) -> str:
        """The name of the answer that this text belongs to. It is empty if there is none.

        Args:
            piece: the student's own text.
            was_appended: whether it was added to the end of an unchanged question or test.
            expected: the handed-out cell that belongs where the text is.
        """
        if piece.name in self.answer_names:
            return piece.name
        if piece.name in self.given and not was_appended:  # the student edited a question or a test
            return ""
        if expected in self.answer_names and piece.is_code == self._is_code(expected):
            return expected
        return ""

    def parts_of(self, name: str) -> list[int]:
        """The positions of the student's text that belongs to the answer `name`."""
        return [position for position, piece in self.own_texts.items() if piece.name == name]

    def _labelled_parts_of(self, name: str) -> list[int]:
        """Those of the parts whose cell had this name in the student's notebook."""
        return [position for position in self.parts_of(name) if self.pieces[position].name == name]

    def has_different_copies(self, name: str) -> bool:
        """Whether the student copied the answer `name`, and the copies differ."""
        texts = {self.own_texts[position].text for position in self._labelled_parts_of(name)}
        return len(texts) > 1

    def move_code_into(self, cell: NotebookNode, name: str) -> int:
        """Move one part of the answer `name` into `cell`, and return that part's position.

        It is the last part whose cell has that name, or else the last part of all.
        The other parts stay cells of their own.
        """
        position = max(self._labelled_parts_of(name) or self.parts_of(name))
        cell.source = self.own_texts.pop(position).text
        return position

    def move_text_into(self, cell: NotebookNode, name: str) -> None:
        """Move every part of the written answer `name` into `cell`, with its pictures."""
        paragraphs = []
        attachments = {}
        for position in self.parts_of(name):
            part = self.own_texts.pop(position)
            if part.text not in paragraphs:
                paragraphs.append(part.text)
            attachments.update(part.attachments)
        cell.source = "\n\n".join(paragraphs)
        cell.attachments = attachments
