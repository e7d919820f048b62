"""Moodle's grading worksheet.

A row starts with an *identifier*, which is a word and a number, such as "Participant 21".
`self.column` is the position of the grade's column. A *marker* is a teacher who marks the work.

`student` is the name of a folder of work, such as "Ann Lee" or "Ann Lee_21". `number` is Moodle's
number for the person or group, from the download of the class's work. It may be empty.
"""

import re

from .. import names
from ..table import Row
from .layout import NO_ROW, Match, Platform, only_row

IDENTIFIER_COLUMN = 0
NAME_COLUMN = 1
FEWEST_COLUMNS = 5
# Moodle writes "No" in the user's language.
WORDS_FOR_NO = re.compile(
    "no|nein|non|não|nee|nej|nei|ei|ez|nie|ne|nem|nu|hayır|tidak|không"
    "|нет|ні|не|όχι|لا|خیر|לא|नहीं|ไม่|いいえ|否|아니오|아니요",
    re.IGNORECASE,
)


class Moodle(Platform):
    """An assignment's grading worksheet, in any language.

    Its columns are the identifier, the name, other details, the group if there are groups, the
    marker if there are markers, the grade, the maximum, the workflow's state if there is one, and
    whether the grade can be changed. Anonymous marking leaves out the name.
    """

    HEADER = re.compile("(.+)", re.DOTALL)
    IDENTIFIER = re.compile(r"(?P<word>\D+)(?P<number>\d+)")  # Participant 21

    @classmethod
    def recognises(cls, header: Row, first_row: Row) -> bool:
        """Whether a sheet has a header, and then a row that starts like "Participant 21"."""
        if len(header) < FEWEST_COLUMNS or len(first_row) < FEWEST_COLUMNS:
            return False
        if cls.IDENTIFIER.fullmatch(header[IDENTIFIER_COLUMN]):  # a student's row, and no header
            return False
        return bool(cls.IDENTIFIER.fullmatch(first_row[IDENTIFIER_COLUMN]))

    @classmethod
    def usual_titles(cls, set_name: str) -> list[str]:
        return ["Grade"]

    def maximum(self) -> str:
        """The points for full marks, which every row repeats. It is empty if the rows disagree."""
        column = self.column + 1  # the maximum follows the grade
        maxima = {row[column] for row in self.rows.values() if len(row) > column} - {""}
        return maxima.pop() if len(maxima) == 1 else ""

    def protection(self, row: Row) -> str:
        """Why this row must keep the mark that it has. It is empty if the mark may change."""
        # "Grade can be changed" is one of the two columns after the maximum. It is the second if
        # the sheet has a column for the state of the marking workflow.
        maximum_column = self.column + 1
        after_the_maximum = row[maximum_column + 1 :]
        for cell in after_the_maximum[:2]:
            if WORDS_FOR_NO.fullmatch(cell):
                return "Moodle says that its grade cannot be changed"
        return ""

    def find(self, student: str, number: str) -> Match:
        """The row of the person, or the rows of the group, that handed in one folder of work.

        Args:
            student: the student's id, which is the folder's name.
            number: Moodle's number for the person or group, from the download. It may be empty.
        """
        people = self._rows_of_people(student, number)
        groups = self._rows_by_group(student)
        if not groups:
            return only_row(people) if people else self._no_row(student, number)
        if len(groups) > 1:
            listed = " and ".join(repr(group) for group in groups)
            return Match(doubt=f"The groups {listed} all fit this name, so none was filled.")
        (members,) = groups.values()
        if people and people != members:
            return Match(doubt="Both a group and a person have this name, so none was filled.")
        return Match(tuple(members))

    def is_another_assignments(self, numbers: dict[str, str]) -> bool:
        """Whether students of the download are in the sheet, but always under other numbers.

        Moodle numbers the students anew for each assignment. `numbers` gives each student's number
        in the download.
        """
        downloaded = {student: number for student, number in numbers.items() if number}
        if any(self.find(student, number).rows for student, number in downloaded.items()):
            return False
        return any(self._rows_called(student, columns=[NAME_COLUMN]) for student in downloaded)

    def _numbered(self, number: str) -> dict[int, list[str]]:
        """For each row with this number, by position, the two names that a download may use.

        For example, a row that starts "Participant 21", "Ann Lee" gives ["participant", "Ann Lee"].
        """
        found = {}
        for position, row in self.rows.items():
            identifier = self.IDENTIFIER.fullmatch(row[IDENTIFIER_COLUMN])
            if identifier and identifier["number"] == number:
                found[position] = [names.group_key(identifier["word"]), row[NAME_COLUMN]]
        return found

    def _rows_of_people(self, student: str, number: str) -> list[int]:
        """The positions of the rows of those people to whom the folder `student` may belong."""
        if not number:
            return self._rows_from_id_alone(student)
        name, _ = names.split_number(student)
        # A group can have the same number as a person, so a word of the name must agree too.
        return [
            position
            for position, row_names in self._numbered(number).items()
            if any(names.share_a_word(name, row_name) for row_name in row_names)
        ]

    def _rows_from_id_alone(self, student: str) -> list[int]:
        """The positions of the rows that fit a folder's name.

        It can be a personal detail such as an email address, a row's number such as "21", or a
        name and a number such as "Ann_21".
        """
        name, number_in_id = names.split_number(student)
        found = set(self._rows_called(student, columns=range(self._end_of_personal_columns())))
        found.update(self._numbered(student))
        for position, row_names in self._numbered(number_in_id).items():
            if any(names.is_part_of(name, row_name) for row_name in row_names):
                found.add(position)
        return sorted(found)

    def _end_of_personal_columns(self) -> int:
        """The position after the last column that can describe a person."""
        if "Status" in self.header:
            return min(self.header.index("Status"), self.column)
        # The sheet is not in English. The column before the grade may name the marker or the group,
        # so leave it out. The identifier always stays in.
        return max(self.column - 1, IDENTIFIER_COLUMN + 1)

    def _group_columns(self) -> list[int]:
        """The columns that can hold the group. In another language, only their place tells."""
        if "Group" in self.header:
            return [self.header.index("Group")]
        # The group is just before the grade, or one column earlier if there is a marker.
        after_the_name = NAME_COLUMN + 1
        before_the_grade = range(max(self.column - 2, after_the_name), self.column)
        return [column for column in before_the_grade if self.header[column] != "Marker"]

    def _rows_by_group(self, student: str) -> dict[str, list[int]]:
        """By group name, the positions of the members' rows, for each group called `student`."""
        # A number at the end may be part of the group's name, as in "Team_1", so first try with it.
        name, _ = names.split_number(student)
        for wanted in names.group_key(student), names.group_key(name):
            groups: dict[str, list[int]] = {}
            for column in self._group_columns():
                for position, row in self.rows.items():
                    if wanted and names.group_key(row[column]) == wanted:
                        groups.setdefault(row[column], []).append(position)
            if groups:
                return groups
        return {}

    def _no_row(self, student: str, number: str) -> Match:
        """A match with no rows, which says why none fits."""
        _, number_in_id = names.split_number(student)
        number = number or number_in_id
        positions = list(self._numbered(number))
        if not positions:
            return Match(doubt=NO_ROW)
        other = self.rows[positions[0]][NAME_COLUMN]
        return Match(doubt=f"The row with the number {number} is {other!r}. It was not filled.")
