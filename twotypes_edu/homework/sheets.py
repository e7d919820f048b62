"""Fill one set's marks into the sheet that Moodle, Canvas or Blackboard exported."""

import re
from pathlib import Path

from ..model.parameters import InvalidValue
from .doubts import Doubt
from .names import letters_and_digits
from .platforms.blackboard import Blackboard
from .platforms.canvas import Canvas
from .platforms.layout import NO_ROW, Match, Platform
from .platforms.moodle import Moodle
from .table import DELIMITERS, Row, Table, read_table

# Moodle's sheet is the hardest to recognise, so it is tried last.
PLATFORMS: list[type[Platform]] = [Canvas, Blackboard, Moodle]
LARGEST_SHEET_MB = 50
MOST_ROWS_ABOVE_HEADER = 10
WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # of xlsx and ods, and of Excel's own xls
MARKS_SUFFIXES = (".csv", ".xls")


class Sheet:
    """An exported sheet, with the column that takes one set's marks.

    Args:
        path: the exported file.
        name: the set's name, such as "ps1".
        column: the column's header or title. None looks for the usual titles.

    Attributes:
        platform: the platform's name.
        column: the position of the column that takes the marks.
        most: the points for full marks.
        suffix: the ending of the filled copy's file name.
    """

    def __init__(self, path: Path, name: str, column: str | None) -> None:
        self._platform_class, self._table = _read_sheet(path)
        self.platform = self._platform_class.__name__
        self.rows = self._table.rows
        # The `expected` text helps to guess the encoding of a file that is not in Unicode.
        readable = self._table.readable_rows(expected=[column or ""])
        self.header = readable[0]
        self.column = _choose_column(self._platform_class, self.header, name, column)

        maximum = self._platform_class(readable, self.column).maximum()
        if not _is_positive_number(maximum):
            raise InvalidValue(
                f"The sheet gives no maximum for {self.header[self.column]!r}. Have the "
                "assignment marked in points, and export the sheet again."
            )
        self.most = float(maximum.replace(",", "."))
        self._decimal_sign = "," if "," in maximum else "."

        # Blackboard takes a sheet with tabs back only under a name that ends in .xls.
        needs_xls = self._platform_class is Blackboard and self._table.delimiter == "\t"
        self.suffix = ".xls" if needs_xls else ".csv"

    def fill(self, shares: dict[str, float], numbers: dict[str, str]) -> list[Doubt]:
        """Enter each mark whose row is certain. Returns what the instructor should look at.

        Args:
            shares: each student's mark, as a share of full marks.
            numbers: for each student to enter, the platform's ID number in the names of their
                downloaded files, such as Canvas's user ID. It is "" if they hold none.
        """
        readable = self._table.readable_rows(expected=numbers)  # its keys name the students
        platform = self._platform_class(readable, self.column)
        matches = {student: platform.find(student, number) for student, number in numbers.items()}
        has_nobody = all(match.doubt == NO_ROW for match in matches.values())
        if has_nobody or platform.is_another_assignments(numbers):
            raise InvalidValue("The sheet has none of these students. Is it another assignment's?")

        doubts = [Doubt(student, match.doubt) for student, match in matches.items() if match.doubt]
        for position, students in _students_by_row(matches).items():
            row = platform.rows[position]
            obstacle = platform.protection(row)  # why its mark must stay, or "" if it may change
            if len(students) > 1:
                obstacle = f"it fits the work of {' and '.join(students)}"
            if obstacle:
                start_of_row = ", ".join(row[:2])
                reason = f"The row {start_of_row!r} was left as it is: {obstacle}."
                doubts += [Doubt(student, reason) for student in students]
                continue
            (student,) = students
            self.rows[position][self.column] = self._as_points(shares[student])
            if self._platform_class is Moodle and shares[student] > 1:
                doubts.append(Doubt(student, "Moodle will skip this mark: it is over the maximum."))
        return doubts

    def saved(self) -> bytes:
        """The sheet as a file, in the form in which it was read."""
        return self._table.to_bytes()

    def _as_points(self, share: float) -> str:
        """A share of full marks as points, to at most two decimals: 0.75 of 10 points is "7.5"."""
        points = f"{share * self.most:.2f}".rstrip("0").rstrip(".")
        return points.replace(".", self._decimal_sign)


def _is_positive_number(text: str) -> bool:
    """Whether the text is a number above 0, such as "10", "7.5" or "7,5"."""
    is_number = re.fullmatch(r"\d+([.,]\d+)?", text) is not None
    is_zero = not text.strip("0.,")
    return is_number and not is_zero


def _read_sheet(path: Path) -> tuple[type[Platform], Table]:
    """The platform that exported this file, and the file's table from the header on."""
    if path.stat().st_size > LARGEST_SHEET_MB * 1e6:
        raise InvalidValue(f"{path.name} is over {LARGEST_SHEET_MB} MB. Is it the right file?")
    data = path.read_bytes()
    if data.startswith(WORKBOOK_STARTS):
        raise InvalidValue(
            f"{path.name} is a workbook or a zip. Give the sheet as the platform exported it, "
            "or save it as CSV UTF-8."
        )
    for delimiter in DELIMITERS:
        table = read_table(data, delimiter)
        for _ in range(MOST_ROWS_ABOVE_HEADER + 1):
            kind = _platform_of(table.rows)
            if kind:
                return kind, table
            del table.rows[:1]  # the top row is not the header, so try the next
    raise InvalidValue(
        f"{path.name} is not Moodle's grading worksheet, nor a gradebook that Canvas or "
        "Blackboard exported. It must be text, with its header, its columns in their original "
        "order, and at least one student."
    )


def _platform_of(rows: list[Row]) -> type[Platform] | None:
    """The platform whose sheets start as these rows do, if there is one."""
    if len(rows) < 2:
        return None
    header = [cell.strip() for cell in rows[0]]
    first_row = [cell.strip() for cell in rows[1]]
    for kind in PLATFORMS:
        if kind.recognises(header, first_row):
            return kind
    return None


def _choose_column(kind: type[Platform], header: Row, name: str, column: str | None) -> int:
    """The position in `header` of the column that takes the marks of the problem set `name`.

    It is the column that is called `column`. If that is not given, it is the one with a usual title
    for the set, such as "Problem set 1". It is an error if none fits, or if several fit equally.
    """
    titles = [column] if column else kind.usual_titles(name)
    wanted = {letters_and_digits(title) for title in titles}
    choices = []  # for the error message: how to name each column that can take marks
    fitting = []  # the positions of the columns with a wanted header or title
    for position, cell in enumerate(header):
        match = kind.HEADER.fullmatch(cell)
        if not match:  # this column takes no marks
            continue
        choices.append(f'--column "{cell}"')
        title_in_cell = match[1]  # without what the platform adds, such as a number
        if letters_and_digits(cell) in wanted or letters_and_digits(title_in_cell) in wanted:
            fitting.append(position)
    # A header that is exactly `column` wins over any that are only like it.
    exact = [position for position in fitting if header[position] == column]
    if len(exact) == 1:
        return exact[0]
    if len(fitting) != 1:
        raise InvalidValue("\n  ".join([f"Which column is {name}'s? Add one of:", *choices]))
    return fitting[0]


def _students_by_row(matches: dict[str, Match]) -> dict[int, list[str]]:
    """For each row's position, the students whose work fits that row."""
    students: dict[int, list[str]] = {}
    for student, match in matches.items():
        for position in match.rows:
            students.setdefault(position, []).append(student)
    return students
