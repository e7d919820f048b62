"""What an xlsx file says beyond its cells' values: their extent and their formats."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

from ..model.parameters import InvalidValue
from .amounts import Unusable
from .currency import currencies

MOST_UNPACKED = 400_000_000  # a workbook is a zip file
MOST_CELLS = 10_000_000  # in the rectangle that holds a sheet's entries

# The marks in a number format that show its cell to be no amount.
_UNUSABLE_FORMATS = {
    "%": Unusable("The cell is formatted as a percentage."),
    "?/": Unusable("The cell is formatted as a fraction."),
}
# The formats that a workbook may use by their ids, unless it defines those ids itself.
_BUILT_IN = {"9": "0%", "10": "0.00%", "12": "# ?/?", "13": "# ??/??"}
_BUILT_IN |= dict.fromkeys(["5", "6", "7", "8", "42", "44"], "$0")

# Patterns in a sheet's XML. The first two groups are a cell's column letters and its row.
_STATED_CORNER = re.compile(rb'<dimension ref="\w+:([A-Z]+)(\d+)"')
_FILLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>/]*><[vif]')
_NUMBER_WITH_STYLE = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="(?:s|str|inlineStr)")[^>]* s="(\d+)"[^>/]*>'
)


class FormattedCell(NamedTuple):
    """A cell's `row` and `column`, from 0, and its format's `meaning`: `Unusable` or a currency."""

    row: int
    column: int
    meaning: str


def check_size(book: ZipFile) -> None:
    """Refuse a workbook that would take too much memory.

    Loading a sheet fills in its whole rectangle, so one stray entry far away costs gigabytes.
    """
    if sum(part.file_size for part in book.infolist()) > MOST_UNPACKED:
        raise InvalidValue(f"The workbook unpacks to more than {MOST_UNPACKED // 10**6} MB.")
    sheets = [name for name in book.namelist() if re.search(r"worksheets/[^/]+\.xml$", name)]
    for name in sheets:
        start_of_xml = book.open(name).read(2000)  # where a sheet states its size
        stated = _STATED_CORNER.findall(start_of_xml)
        if stated and _area(stated) <= MOST_CELLS:
            continue
        # The stated size also counts cells that are only formatted, so look at the filled ones.
        if _area(_FILLED_CELL.findall(book.read(name))) > MOST_CELLS:
            raise InvalidValue(
                f"A sheet spans more than the limit of {MOST_CELLS:,} cells. Delete the rows and "
                "columns that are not needed, and any stray entry far from the answers."
            )


def _area(cells: list[tuple[bytes, bytes]]) -> int:
    """The size of the rectangle from A1 that holds some cells, given by letters and row."""
    columns = {letters for letters, _ in cells}
    width = max(map(_column_number, columns), default=0)
    height = max((int(row) for _, row in cells), default=0)
    return width * height


def _column_number(letters: bytes) -> int:
    """1 for column A, and 27 for column AA."""
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def formatted(book: ZipFile, sheet: str) -> Iterator[FormattedCell]:
    """Each number in a sheet that is formatted as money, a percentage or a fraction.

    Args:
        book: the workbook, opened as a zip file.
        sheet: the sheet's name.
    """
    meanings = _meanings_of_styles(book)
    if not meanings:
        return
    for cell in _NUMBER_WITH_STYLE.finditer(_sheet_xml(book, sheet)):
        letters, row, style = cell.groups()
        if int(style) in meanings:
            yield FormattedCell(
                row=int(row) - 1, column=_column_number(letters) - 1, meaning=meanings[int(style)]
            )


def _meanings_of_styles(book: ZipFile) -> dict[int, str]:
    """The `_meaning` of each cell style's number format, if it has one, by the style's position."""
    codes = dict(_BUILT_IN)  # such as "0.00%", by the number format's id
    for own_format in _elements(book, "xl/styles.xml", "{*}numFmts/*"):
        codes[own_format.get("numFmtId", "")] = own_format.get("formatCode", "")
    meanings = {}
    for position, style in enumerate(_elements(book, "xl/styles.xml", "{*}cellXfs/*")):
        code = codes.get(style.get("numFmtId", ""), "")
        if meaning := _meaning(code):
            meanings[position] = meaning
    return meanings


def _meaning(code: str) -> str:
    r"""What a number format says about its cell: a currency, why it is no amount, or else "".

    A percentage or a fraction is no amount, and the reason is an `Unusable` string.

    In a format's `code`, text in quotes or after \ is shown as it is. A character after _ or * is
    spacing. Square brackets hold a colour or a condition, or a currency as in [$€].
    """
    without_literal_text = re.sub(r'"[^"]*"|[\\_*].|\[.*?\]', "", code)
    for mark, reason in _UNUSABLE_FORMATS.items():
        if mark in without_literal_text:
            return reason
    # A currency may stand in quotes or brackets, so these stay. The $ in [$ is not a dollar sign.
    without_spacing = re.sub(r"\[\$|[_*].|\\", "", code)
    named = currencies(without_spacing)
    return named[0] if named else ""


def _sheet_xml(book: ZipFile, name: str) -> bytes:
    """The XML of a sheet. A workbook lists its sheets by name, and links each to a file."""
    sheets = _elements(book, "xl/workbook.xml", ".//{*}sheet")
    sheet = next(each for each in sheets if each.get("name") == name)
    links = _elements(book, "xl/_rels/workbook.xml.rels", "*")
    link = next(each for each in links if each.get("Id") in sheet.attrib.values())
    target = link.attrib["Target"]
    if target.startswith("/"):
        return book.read(target[1:])
    return book.read(f"xl/{target}")


def _elements(book: ZipFile, file: str, path: str) -> list[ElementTree.Element]:
    """The XML elements at `path` in one of the workbook's files, if it has that file."""
    if file not in book.namelist():
        return []
    return ElementTree.fromstring(book.read(file)).findall(path)
