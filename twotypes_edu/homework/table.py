"""Read a table from a CSV file, and write it again in the same form.

An *escape* is a character that stands for a byte which could not be decoded. Python's error handler
"surrogateescape" makes one when it decodes, and gives the byte back when it encodes.
"""

import codecs
import csv
import io
from collections.abc import Collection
from dataclasses import dataclass

from .names import words

Row = list[str]

DELIMITERS = ",;\t"
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Excel saves plain CSV in one of these encodings, and the file does not say in which.
CODE_PAGES = [
    f"cp{number}"
    for number in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950)
]


@dataclass
class Table:
    """The rows of a file that are not blank, and how the file was written.

    A byte that is not valid in `encoding` stays in its cell as an escape, so that it is written
    back unchanged.
    """

    rows: list[Row]
    encoding: str
    delimiter: str
    quotes_every_cell: bool

    def to_bytes(self) -> bytes:
        """The table as a CSV file, with the encoding, delimiter and quoting of the original."""
        text = io.StringIO()
        if self.quotes_every_cell:
            writer = csv.writer(text, delimiter=self.delimiter, quoting=csv.QUOTE_ALL)
        else:
            writer = csv.writer(text, delimiter=self.delimiter)
        writer.writerows(self.rows)
        return text.getvalue().encode(self.encoding, "surrogateescape")

    def readable_rows(self, expected: Collection[str]) -> list[Row]:
        """The rows as a person would read them, with no escapes and no spaces around a cell.

        Args:
            expected: texts that the table probably holds, such as students' names. If the file
                is not in Unicode, it is read in the code page that shows most of their words.
        """
        text = "\n".join("\n".join(row) for row in self.rows)
        data = _original_bytes(text)
        encoding = "utf-8"
        has_escapes = data.decode("utf-8", "replace") != text
        if has_escapes:
            encoding = _best_code_page(data, expected)

        def readable(cell: str) -> str:
            return _original_bytes(cell).decode(encoding, "replace").strip()

        return [[readable(cell) for cell in row] for row in self.rows]


def _original_bytes(text: str) -> bytes:
    """The text in UTF-8, with each escape turned back into the byte that it stands for."""
    return text.encode("utf-8", "surrogateescape")


def _best_code_page(data: bytes, expected: Collection[str]) -> str:
    """The encoding in which `data` shows the most words of the `expected` texts."""
    expected_words = set(words(" ".join(expected)))

    def words_shown(code_page: str) -> int:
        text = data.decode(code_page, "replace")
        return len(expected_words.intersection(words(text)))

    return max(CODE_PAGES, key=words_shown)


def _encoding_of(data: bytes) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    return "utf-8"


def read_table(data: bytes, delimiter: str) -> Table:
    """The table in a file's bytes. A file that is not text gives a table with no rows.

    Args:
        data: the whole file.
        delimiter: the character between two cells.
    """
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding, "surrogateescape")
    except UnicodeError:
        text = ""
    if "\0" in text:  # only a binary file holds this character
        text = ""

    # Moodle puts a student's whole online text into one cell.
    csv.field_size_limit(max(len(text), csv.field_size_limit()))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    rows = [row for row in reader if "".join(row).strip()]
    return Table(rows, encoding, delimiter, quotes_every_cell=text.startswith('"'))
