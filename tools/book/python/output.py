"""What a reader's code prints and displays."""

import io
import sys
from collections.abc import Callable
from typing import Any

from twotypes_edu.checking.feedback import Prose
from twotypes_edu.drawing.scene import Scene
from twotypes_edu.model.display import Shown
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.projector import Views

MOST_LINES = 200
MOST_CHARACTERS = 10_000
MOST_PICTURES = 12
LAST_LINES = 20  # of an output that is cut, these are still shown
LAST_CHARACTERS = 2000
PASSED_CODE = "<passed"  # starts the file name under which an earlier answer is run


class Output(io.TextIOBase):
    """Sends text to the page as it comes, so that it is there even if the reader presses Stop.

    Attributes:
        pictures: the panels and figures that the page is to draw.
    """

    def __init__(self, send: Callable[[str], object]):
        """`send` gives a piece of text to the page."""
        self._send = send
        self._sent = ""
        self._is_cut = False  # whether the output has grown too long to be shown in full
        self._ending = ""  # the end of the text that was cut off
        # What the reader's answers to earlier exercises print is hidden. The page says so once.
        self._has_noted_hidden_prints = False
        self.pictures: list[Core | Scene] = []

    def write(self, text: str) -> int:
        """Show some text, unless a debugging `print` in an earlier answer wrote it."""
        callers_file = sys._getframe(1).f_code.co_filename
        if not callers_file.startswith(PASSED_CODE):
            self._show(text)
        elif not self._has_noted_hidden_prints:
            self._has_noted_hidden_prints = True
            self._show("What your answers to earlier exercises print is not shown here.\n")
        return len(text)

    def _show(self, text: str) -> None:
        """Send text to the page until a limit is reached. After that, only keep the latest text."""
        if not self._is_cut:
            fitting = self._part_that_fits(text)
            self._sent += fitting
            self._send(fitting)
            if fitting == text:
                return
            self._is_cut = True
            self._send("\n… The rest of the output is cut.\n")
            text = text[len(fitting) :]
        self._ending = (self._ending + text)[-LAST_CHARACTERS:]

    def _part_that_fits(self, text: str) -> str:
        """The start of `text` that keeps the whole output within the limits on length and lines."""
        whole = self._sent + text[:MOST_CHARACTERS]  # the slice avoids copying a huge text
        lines = whole[:MOST_CHARACTERS].split("\n")
        whole_within_limits = "\n".join(lines[:MOST_LINES])
        return whole_within_limits[len(self._sent) :]

    def finish(self) -> None:
        """Show the end of an output that was cut, since results usually come last."""
        last_lines = self._ending.strip("\n").splitlines()[-LAST_LINES:]
        if last_lines:
            self._send("It ended with:\n" + "\n".join(last_lines))

    def display(self, *values: Any) -> None:
        """Show values as a notebook does. A panel (`Core`) or figure (`Scene`) joins `pictures`."""
        for value in values:
            if isinstance(value, Views):  # several panels, of which one is chosen
                value = value.panel
            if not isinstance(value, Core | Scene):
                self._show(f"{_as_text(value)}\n")
            elif len(self.pictures) < MOST_PICTURES:
                self.pictures.append(value)
            else:
                self._show(f"Only {MOST_PICTURES} pictures are shown.\n")


def _as_text(value: Any) -> str:
    """A library's result as a table in plain text, its prose as it is, or else a `repr`."""
    if isinstance(value, Shown):
        table = value._table()._about(value)  # `_about` gives it the result's market and wording
        return table.text()
    if isinstance(value, Prose):
        return str(value)
    return repr(value)
