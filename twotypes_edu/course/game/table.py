"""Split a line into cells, and find the columns that a table's header names."""

import csv
import re
from typing import NamedTuple

from ...model.parameters import InvalidValue

# The words that head the columns of the three numbers, and of the names with the surest first.
_NUMBERS = r"\bprice\b", r"\bopen\b", r"\bclosed?\b"
_NAMES = r"^(team|group)( name)?$", r"\b(team|group)\b(?! members)", r"\bname\b"
_ASIDES = re.compile(r"\([^()\t;]*\)|\b(q|round) ?\d|\b\d[.)] ")  # where a header may have digits


def split(line: str) -> tuple[str, list[str]]:
    """The line's separator, and its cells."""
    separator = "\t" if "\t" in line.strip() else ";" if line.count(";") > 2 else ","
    try:
        [cells] = csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True)
    except csv.Error:  # a quotation mark that is only part of a name
        cells = line.split(separator)
    return separator, [cell.strip() for cell in cells]


class Header(NamedTuple):
    """`columns` has those of the name and the numbers, or none if the header is unclear."""

    separator: str
    width: int
    columns: list[int]

    def pick(self, line: str) -> list[str] | None:
        """A row's name and numbers, or None for a line that is safe to read without the header."""
        separator, cells = split(line)
        if not self.columns:
            raise InvalidValue("Delete the header, or name team, price, open and closed once each.")
        if (separator, len(cells)) == (self.separator, self.width):
            return [*(cells[at] for at in self.columns), "0"][:4]
        is_typed = separator != self.separator or ", " in line
        if not is_typed or self.columns[1:] != sorted(self.columns[1:]):
            raise InvalidValue("Write it like the header above it, or put it before that.")
        return None


def read_header(line: str, first: bool) -> Header | None:
    """A header is a row of words that names the three numbers, or an export's `first` row."""
    separator, cells = split(_ASIDES.sub("", line.lower().replace("_", " ")))
    is_typed = separator == "," and ", " in line
    if len(cells) < 3 or (is_typed and line.endswith("?")) or re.search(r"\d", "".join(cells)):
        return None
    numbers = [[at for at, cell in enumerate(cells) if re.search(word, cell)] for word in _NUMBERS]
    if not (all(numbers) or first and (all(numbers[:2]) or len(cells) > 3 and not is_typed)):
        return None
    others = [at for at in range(len(cells)) if not any(at in found for found in numbers)]
    names = ([at for at in others if re.search(word, cells[at])] for word in _NAMES)
    wanted = [next(filter(None, names), []), *numbers]
    if numbers == [[len(cells) - 2], [len(cells) - 1], []]:
        wanted.pop()  # a form for round 1, which ends at the weeks open
    columns = [found[0] for found in wanted if len(found) == 1]
    is_clear = len(set(columns)) == len(wanted) and not re.search(r"(?i)\b(day|month)s\b", line)
    return Header(separator, len(cells), columns if is_clear else [])
