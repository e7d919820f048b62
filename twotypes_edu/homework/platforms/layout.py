"""What the sheet of every platform has in common.

A *sheet* is a table of marks that Moodle, Canvas or Blackboard exported. A *download* holds the
class's work from that platform. It can give each work a *number*: Canvas's ID of the user, or
Moodle's number of the participant or group.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple

from .. import names
from ..table import Row

NO_ROW = "The sheet has no row for this student."


class Match(NamedTuple):
    """The positions of the rows that certainly take a mark, and what to tell the instructor."""

    rows: tuple[int, ...] = ()
    doubt: str = ""


class Platform(ABC):
    """One platform's sheet.

    Args:
        rows: the sheet's rows. The first is the header.
        column: the position of the column that takes the marks.
    """

    # The header of a column that can take marks. The pattern's group is the column's title.
    HEADER: re.Pattern[str]

    def __init__(self, rows: list[Row], column: int) -> None:
        self.header = rows[0]
        self.column = column  # the position of the column that takes the marks
        self.rows: dict[int, Row] = {}  # the rows beneath the header, by their position
        for position, row in enumerate(rows[1:], start=1):
            if len(row) > column:  # a shorter row has no cell for a mark
                missing_cells = len(self.header) - len(row)
                self.rows[position] = row + [""] * missing_cells

    @classmethod
    @abstractmethod
    def recognises(cls, header: Row, first_row: Row) -> bool:
        """Whether a sheet that starts with these two rows is this platform's."""

    @classmethod
    def usual_titles(cls, set_name: str) -> list[str]:
        """The titles that a set's column is expected to have."""
        return [set_name, f"Problem set {set_name.removeprefix('ps')}"]

    @abstractmethod
    def maximum(self) -> str:
        """The points for full marks, as the sheet writes them. It is empty if they are missing."""

    @abstractmethod
    def find(self, student: str, number: str) -> Match:
        """The rows for one folder of work.

        Args:
            student: the student's id, which is the folder's name.
            number: the platform's number for the sender, from the download. It may be empty.
        """

    @abstractmethod
    def protection(self, row: Row) -> str:
        """Why this row must keep the mark that it has. It is empty if the mark may change."""

    def is_another_assignments(self, numbers: dict[str, str]) -> bool:
        """Whether this sheet is for another assignment. Only Moodle's sheet can tell.

        Args:
            numbers: the platform's number for each student, from the download. It may be empty.
        """
        return False

    def _rows_called(self, student: str, columns: Iterable[int]) -> list[int]:
        """The rows that hold this name, with its words in any order, in one of the `columns`."""
        wanted = names.words(student)
        found = set()
        for column in columns:
            for position, row in self.rows.items():
                if wanted and names.words(row[column]) == wanted:
                    found.add(position)
        return sorted(found)


def only_row(positions: list[int]) -> Match:
    """A match with the only one of these rows. With none or several, it says why it has no row."""
    if not positions:
        return Match(doubt=NO_ROW)
    if len(positions) > 1:
        return Match(doubt=f"{len(positions)} rows of the sheet fit this name, so none was filled.")
    return Match(rows=(positions[0],))
