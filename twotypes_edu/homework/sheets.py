"""Fill one set's marks into the sheet that Moodle, Canvas or Blackboard exported."""

import codecs
import csv
import io
import re
from pathlib import Path
from typing import Any

from ..model.parameters import InvalidValue

# How the header of a column that takes marks ends, and is taken apart
ENDINGS = {"Canvas": r"(.*) \(\d+\)", "Blackboard": r"(.*) \[.*\] *\|\d+", "Moodle": "(.*)"}


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


class Sheet:
    """An exported sheet. `column` is the start of a header, if the set's name is not that."""

    def __init__(self, path: Path, name: str, column: str | None) -> None:
        data = path.read_bytes()
        marked = {codecs.BOM_UTF16_LE[:2]: "utf-16", codecs.BOM_UTF8[:2]: "utf-8-sig"}
        self.encoding = marked.get(data[:2], "utf-8")
        text = data.decode(self.encoding, "surrogateescape")  # other encodings pass unchanged
        self.delimiter = max(",;\t", key=text.partition("\n")[0].count)
        self.quoting: Any = csv.QUOTE_ALL if text.startswith('"') else csv.QUOTE_MINIMAL
        csv.field_size_limit(max(len(text), csv.field_size_limit()))  # Moodle adds online texts
        self.rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=self.delimiter))
        self.header, first = (*self.rows, [], [])[:2]
        if "ID" in self.header[1:3] and "Section" in self.header:
            self.platform = "Canvas"
        elif any(re.fullmatch(ENDINGS["Blackboard"], cell) for cell in self.header):
            self.platform = "Blackboard"
        elif len(first) > 4 and re.fullmatch(r"\D+\d+", first[0]):
            self.platform = "Moodle"
        else:
            raise InvalidValue(
                f"{path.name} is not Moodle's grading worksheet, nor a gradebook that Canvas or "
                "Blackboard exported as CSV."
            )
        self.column = self._column(name, column)
        self.most = self._most()

    def _column(self, name: str, column: str | None) -> int:
        found = (re.fullmatch(ENDINGS[self.platform], cell) for cell in self.header)
        titles = {at: match for at, match in enumerate(found) if match}
        usual = ["Grade"] if self.platform == "Moodle" else [name, f"Problem set {name[2:]}"]
        wanted = set(map(_plain, [column] if column else usual))
        fitting = [at for at, match in titles.items() if wanted & {*map(_plain, match.group(0, 1))}]
        if len(fitting) != 1:
            choices = (f'--column "{match[0]}"' for match in titles.values())
            raise InvalidValue("\n  ".join([f"Which column is {name}'s? Add one of:", *choices]))
        return fitting[0]

    def _most(self) -> float:
        """The points that the platform gives for full marks."""
        if self.platform == "Moodle":
            cells = self.rows[1][self.column + 1 :]
        elif self.platform == "Canvas":
            possible = (row for row in self.rows if row and "Points Possible" in row[0])
            cells = next(possible, [])[self.column :]
        else:
            cells = re.findall(r"\[[^\[\d]*([\d.,]+)[^\[]*$", self.header[self.column])
        text = "".join(cells[:1]).replace(",", ".")
        if not re.fullmatch(r"\d+(\.\d\d?0*)?", text) or not float(text):
            raise InvalidValue(f"The sheet gives no maximum for {self.header[self.column]!r}.")
        return float(text)

    def fill(self, shares: dict[str, float], numbers: dict[str, str]) -> list[tuple[str, str]]:
        """Enter the marks of the students in `numbers`, which are Moodle's. Returns any doubts."""
        rows = [row for row in self.rows[1:] if len(row) > self.column]
        at = self.header.index("ID") if self.platform == "Canvas" else 0
        group = self.header.index("Group") if "Group" in self.header and not at else 0
        doubts = []
        for student, number in numbers.items():
            if self.platform == "Blackboard":
                own = [row for row in rows if row[2].casefold() == student.casefold()]
            else:  # only a group is found by its name
                number = number or student.rpartition("_")[2] or student
                own = [row for row in rows if group and _plain(row[group]) == _plain(student)]
                own = own or [row for row in rows if re.sub(r".*\D", "", row[at]) == number]
            for row in own:
                row[self.column] = f"{round(shares[student] * self.most, 2):g}"
            doubts += [] if own else [(student, "The sheet has no row for this student.")]
        if len(doubts) == len(numbers):
            raise InvalidValue("The sheet has none of these students. Is it another assignment's?")
        return doubts

    def saved(self) -> bytes:
        text = io.StringIO()
        csv.writer(text, delimiter=self.delimiter, quoting=self.quoting).writerows(self.rows)
        return text.getvalue().encode(self.encoding, "surrogateescape")
