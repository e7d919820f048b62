"""Canvas's gradebook."""

import re

from .. import names
from ..table import Row
from .layout import NO_ROW, Match, Platform, only_row


class Canvas(Platform):
    """A course's gradebook. Its columns are the name, the ID, other ids, the section and marks.

    The name has one column or two. The headers are in English in every language.
    """

    HEADER = re.compile(r"(.*) \(\d+\)")  # Problem set 1 (70)

    @classmethod
    def recognises(cls, header: Row, first_row: Row) -> bool:
        after_the_name = header[1:3]
        return "ID" in after_the_name and "Section" in header

    def maximum(self) -> str:
        """The points for full marks, from the row "Points Possible". It is empty without that."""
        for row in self.rows.values():
            if "pointspossible" in names.letters_and_digits(row[0]):
                return row[self.column]
        return ""

    def protection(self, row: Row) -> str:
        """Why this row must keep the mark that it has. It is empty if the mark may change."""
        # EX is for a student who is excused, and N/A for one who was not given the assignment.
        mark = row[self.column]
        if any(character.isalpha() for character in mark):
            return f"Canvas has {mark!r} there"
        return ""

    def find(self, student: str, number: str) -> Match:
        """The row for one folder of work, and anything that the instructor should check.

        Args:
            student: the folder's name. Usually it is a name and a Canvas ID, such as "leeann_12".
            number: the Canvas ID of the user who handed in the work, or empty if it is unknown.
        """
        name, number_in_id = names.split_number(student)
        same_id = self._rows_with_id(number_in_id)
        same_id_and_name = [position for position in same_id if self._has_name(position, name)]
        if same_id_and_name:
            return only_row(same_id_and_name)

        # The file team_1_12_345_a.ipynb gives the folder "team_1" and the `number` 12. It may come
        # from user 1, or from user 12 for the group Team_1. If user 1 exists, do not guess.
        if same_id and number != number_in_id:
            other = self._name(same_id[0])
            return Match(
                doubt=f"The ID {number_in_id} is {other!r}, but here that number may be part of "
                "a group's name. No row was filled."
            )

        # The name does not fit, as with a group's work, so go by the ID alone.
        handed_in_by = self._rows_with_id(number)
        if len(handed_in_by) == 1:
            (position,) = handed_in_by
            return Match(
                rows=(position,),
                doubt=f"The mark is in the row of {self._name(position)!r}, whose ID the download "
                "gives. If this is a group, check the marks of its other members in Canvas.",
            )
        if number:
            return Match(doubt=NO_ROW)
        return only_row(self._rows_with_name_or_id(student))

    def _rows_with_id(self, number: str) -> list[int]:
        """The positions of the rows with this ID. A spreadsheet may have written 12 as 12.0."""
        column = self.header.index("ID")
        return [
            position
            for position, row in self.rows.items()
            if number and row[column].removesuffix(".0") == number
        ]

    def _name(self, position: int) -> str:
        """The name in the row at `position`, from the columns before the ID."""
        return ", ".join(self.rows[position][: self.header.index("ID")])

    def _has_name(self, position: int, name: str) -> bool:
        """Whether this row has the name. A download writes "Lee, Ann" as "leeann"."""
        full_name = self._name(position)
        if names.letters_and_digits(name) == names.letters_and_digits(full_name):
            return True
        return names.is_part_of(name, full_name)

    def _rows_with_name_or_id(self, student: str) -> list[int]:
        """The positions of the rows in which the name, or any of the ids, is `student`."""
        id_columns = range(self.header.index("ID"), self.header.index("Section"))
        found = set(self._rows_called(student, id_columns))
        for position in self.rows:
            if names.words(self._name(position)) == names.words(student):
                found.add(position)
        return sorted(found)
