"""Blackboard's Grade Center."""

import re

from ...model.parameters import InvalidValue
from .. import names, paths
from ..table import Row
from .layout import NO_ROW, Match, Platform, only_row

USER_NAME_COLUMN = 2
FIRST_COLUMN_OF_MARKS = 3  # the earliest that it can be


class Blackboard(Platform):
    """A Grade Center. Its first columns are the last name, the first name and the user name."""

    HEADER = re.compile(r"(.*) \[.*\] *\|\d+")  # ps1 [Total Pts: 10 Score] |81
    EXEMPT = re.compile(r"ex|exempt(ed)?|excused", re.IGNORECASE)

    @classmethod
    def recognises(cls, header: Row, first_row: Row) -> bool:
        return any(cls.HEADER.fullmatch(cell) for cell in header[FIRST_COLUMN_OF_MARKS:])

    def maximum(self) -> str:
        """The points for full marks, from the brackets in the column's header. It may be empty."""
        title = self.header[self.column]
        _, _, after_bracket = title.rpartition("[")
        details, _, _ = after_bracket.partition("]")  # Total Pts: 10 Score
        number = re.search(r"\d[\d.,\s]*", details)
        points = number[0].strip() if number else ""
        if re.search(r"[.,]\d{3}\b", points):  # "1,000" is 1000, or 1 with a decimal comma
            raise InvalidValue(
                f"The maximum of {title!r} can be read in two ways. "
                "Write it in the sheet without a thousands separator."
            )
        if "Percentage" in details and not re.fullmatch(r"100([.,]0+)?", points):
            raise InvalidValue(
                f"{title!r} holds percentages, which could be taken for points. "
                "In Blackboard, have the column show the score, and export it again."
            )
        return "".join(points.split())

    def protection(self, row: Row) -> str:
        """Why this row must keep the mark that it has. It is empty if the mark may change."""
        mark = row[self.column]
        if self.EXEMPT.fullmatch(mark):
            return f"Blackboard has {mark!r} there"
        return ""

    def find(self, student: str, number: str) -> Match:
        """The row whose user name, or else full name, is `student`. `number` is not used."""
        column = self.header.index("Username") if "Username" in self.header else USER_NAME_COLUMN
        users = [
            position
            for position, row in self.rows.items()
            if paths.student_id(row[column]).casefold() == student.casefold()
        ]
        if users:
            return only_row(users)
        # An id with no space is a user name. Do not read "ann.lee" as a full name: that user may
        # have left, and the Ann Lee in the sheet may be another person.
        if " " not in student:
            return Match(doubt=NO_ROW)
        people = []
        for position, row in self.rows.items():
            last_name, first_name = row[:2]
            if names.words(f"{first_name} {last_name}") == names.words(student):
                people.append(position)
        return only_row(people)
