"""Find a student's answers in a notebook, whatever has happened to its cells.

Only the text and the order of the student's cells are kept. All else comes from the notebook that
was handed out, so no tag or metadata can change a mark.
"""

import json
from contextlib import suppress
from copy import deepcopy
from pathlib import Path
from typing import Any, NamedTuple

from nbformat import NotebookNode, ValidationError
from nbformat.v4 import new_code_cell, new_markdown_cell


class Piece(NamedTuple):
    """A student's cell. `name` is that of the handed-out cell that it claims to be, or empty."""

    name: str
    is_code: bool
    text: str
    attachments: dict[str, Any]


def name_of(cell: Any) -> str:
    metadata = cell.get("metadata") or {}
    marks = metadata.get("nbgrader") or {}
    return str(marks.get("grade_id") or cell.get("id") or metadata.get("id") or "")


def has(cell: NotebookNode, role: str) -> bool:
    """Whether nbgrader takes this for a "solution" cell, or for one with a "grade"."""
    return bool(cell.metadata.get("nbgrader", {}).get(role))


def piece(cell: Any) -> Piece:
    text = "".join(cell.get("source") or cell.get("input") or "")
    text = text.encode(errors="replace").decode().replace("\r\n", "\n").strip("\n")
    return Piece(name_of(cell), cell["cell_type"] == "code", text, cell.get("attachments") or {})


def read(path: Path) -> list[Piece]:
    """The cells of a notebook of format 3 or 4, even an invalid one. Other files have none."""
    try:
        notebook = json.loads(path.read_bytes())
        return [piece(cell) for cell in notebook.get("worksheets", [notebook])[0]["cells"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return []


def _questions(handed_out: NotebookNode) -> list[str]:
    return [cell.source for cell in handed_out.cells if name_of(cell).endswith("-question")]


def fits(pieces: list[Piece], handed_out: NotebookNode) -> bool:
    """Whether these cells hold most of the set's questions. Another year's hold about half."""
    held = [any(p.text.startswith(text) for p in pieces) for text in _questions(handed_out)]
    return held.count(True) > held.count(False)


def likeness(pieces: list[Piece], handed_out: NotebookNode) -> tuple[bool, int]:
    """Whether these cells hold the set's questions and no others, and about how many answers."""
    questions = _questions(handed_out)
    headings = tuple(question.partition("\n")[0] for question in questions)
    asked = [found.text for found in pieces if found.text.startswith(headings)]
    same = [any(text.startswith(question) for question in questions) for text in asked]
    given = {cell.source.strip() for cell in handed_out.cells} | {""}
    own = [found for found in pieces if found.text.strip() not in given]
    return bool(same) and all(same), min(len(own), len(questions))


def new_cell(found: Piece, name: str = "") -> Any:
    metadata = {"nbgrader": {"grade_id": name}} if name else {}
    if found.is_code:
        return new_code_cell(found.text, metadata=metadata)
    with suppress(ValidationError):
        return new_markdown_cell(found.text, metadata=metadata, attachments=found.attachments)
    return new_markdown_cell(found.text, metadata=metadata)


def _sort(
    pieces: list[Piece], given: dict[str, NotebookNode]
) -> tuple[dict[str, int], dict[int, Piece]]:
    """Where each handed-out cell is, and the student's own text, both by position.

    Each piece of text is named after the answer that it belongs to, or has no name.
    """
    answers = {name: cell for name, cell in given.items() if has(cell, "solution")}
    fixed = {name: cell.source.strip() for name, cell in given.items() if name not in answers}
    blanks = {"".join(cell.source.split()) for cell in answers.values()} | {""}
    following = dict(zip(given, list(given)[1:], strict=False))
    places, own, expected = {}, {}, ""
    for at, found in enumerate(pieces):
        name, is_code, text, _ = found
        copied = [n for n in fixed if fixed[n] and text.strip().startswith(fixed[n])]
        if copied and name not in answers:
            name = name if name in copied else copied[0]
            text = text.strip().removeprefix(fixed[name]).strip("\n")
        if name in given:
            places[name], is_code = at, given[name].cell_type == "code"
            expected = name if name in answers else following.get(name, "")
        if "".join(text.split()) in blanks:
            continue
        if name not in answers:  # it may stand where an answer is expected
            fits = expected in answers and is_code == (given[expected].cell_type == "code")
            edited = name in given and not copied
            name = expected if fits and not edited else ""
        own[at] = found._replace(name=name, is_code=is_code, text=text)
    return places, own


def _doubts(pieces: list[Piece], handed_out: NotebookNode) -> list[str]:
    asked, answered = likeness(pieces, handed_out)
    if pieces and not asked:
        return ["Its questions are not those handed out. Is it another set, or another year's?"]
    if pieces and not answered:
        return ["It holds no answer. Was the wrong copy handed in?"]
    return []


def rebuild(pieces: list[Piece], handed_out: NotebookNode) -> tuple[NotebookNode, list[str]]:
    """The handed-out notebook with the student's work in it, and any doubts about that."""
    notebook = deepcopy(handed_out)
    given = {name_of(cell) or str(at): cell for at, cell in enumerate(notebook.cells)}
    places, own = _sort(pieces, given)
    doubts, blank, placed, last = _doubts(pieces, handed_out), [], [], -1
    for name, cell in given.items():
        parts = {at: found for at, found in own.items() if found.name == name}
        labelled = [at for at in parts if pieces[at].name == name]
        if len({parts[at].text for at in labelled}) > 1:
            doubts.append(f"The cell {name} is there more than once, with different text.")
        at = -1 if name in ("title", "imports") else places.get(name, last)
        if has(cell, "grade"):
            at = max(at, last)  # a test follows every part of its answer
        if parts and cell.cell_type == "code":  # the other parts stay cells of their own
            at = max(labelled or parts)
            cell.source = own.pop(at).text
        elif parts:
            cell.source = "\n\n".join(dict.fromkeys(own.pop(part).text for part in parts))
            cell.attachments = {k: v for p in parts.values() for k, v in p.attachments.items()}
        elif has(cell, "solution"):
            blank.append(name)
            cell.metadata.tags = ["skip-execution"]  # it would undo an answer given elsewhere
        last = max([at, *parts])
        placed.append((at, cell))
    if blank and own:
        doubts.append(f"Nothing is in {', '.join(blank)}, but other cells may hold an answer.")
    placed = [(at, new_cell(found)) for at, found in own.items()] + placed
    notebook.cells = [cell for _, cell in sorted(placed, key=lambda pair: pair[0])]
    return notebook, doubts
