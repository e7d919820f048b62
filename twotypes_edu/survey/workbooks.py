"""What an xlsx file says beyond its cells' values: their extent and their formats."""

import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from ..model.parameters import InvalidValue
from .amounts import Unusable, currencies

MOST_UNPACKED = 400_000_000  # a workbook is a zip file
MOST_CELLS = 10_000_000  # in the rectangle that holds a sheet's entries

_FORMATS = {
    "%": Unusable("The cell is formatted as a percentage."),
    "?/": Unusable("The cell is formatted as a fraction."),
}
_BUILT_IN = {"9": "0%", "10": "0.00%", "12": "# ?/?", "13": "# ??/??"}
_BUILT_IN |= dict.fromkeys(["5", "6", "7", "8", "42", "44"], "$0")  # unless the file says otherwise


def check_size(book: zipfile.ZipFile) -> None:
    """The reader fills in a sheet's whole rectangle, so a stray entry far away costs gigabytes."""
    if sum(part.file_size for part in book.infolist()) > MOST_UNPACKED:
        raise InvalidValue(f"The workbook unpacks to more than {MOST_UNPACKED // 10**6} MB.")
    for name in (name for name in book.namelist() if re.search(r"worksheets/[^/]+\.xml$", name)):
        stated = re.findall(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', book.open(name).read(2000))
        if stated and _area(stated) <= MOST_CELLS:
            continue
        # The stated size also counts cells that are only formatted.
        if _area(re.findall(rb'<c r="([A-Z]+)(\d+)"[^>/]*><[vif]', book.read(name))) > MOST_CELLS:
            raise InvalidValue(
                f"A sheet spans more than the limit of {MOST_CELLS:,} cells. Delete the rows and "
                "columns that are not needed, and any stray entry far from the answers."
            )


def _area(corners: list[tuple[bytes, bytes]]) -> int:
    letters = max({column for column, _ in corners}, key=lambda x: (len(x), x), default=b"")
    return _number(letters) * max((int(row) for _, row in corners), default=0)


def _number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**i for i, letter in enumerate(reversed(letters)))


def _meaning(code: str) -> str:
    """What a number format shows its cell to be: `Unusable`, an amount in a currency, or ""."""
    bare = re.sub(r'"[^"]*"|[\\_*].|\[.*?\]', "", code)
    faults = [why for mark, why in _FORMATS.items() if mark in bare]
    return [*faults, *currencies(re.sub(r"\[\$|[_*].|\\", "", code)), ""][0]


def formatted(book: zipfile.ZipFile, sheet: str) -> Iterator[tuple[int, int, str]]:
    """The row and column, from 0, of each number whose format has a `_meaning`, and that."""

    def elements(part: str, path: str) -> list[ElementTree.Element]:
        there = f"xl/{part}" in book.namelist()
        return ElementTree.fromstring(book.read(f"xl/{part}")).findall(path) if there else []

    own = elements("styles.xml", "{*}numFmts/*")
    codes = _BUILT_IN | {x.get("numFmtId", ""): x.get("formatCode", "") for x in own}
    styles = {}
    for index, style in enumerate(elements("styles.xml", "{*}cellXfs/*")):
        if meaning := _meaning(codes.get(style.get("numFmtId", ""), "")):
            styles[b"%d" % index] = meaning
    if not styles:
        return
    entry = next(x for x in elements("workbook.xml", ".//{*}sheet") if x.get("name") == sheet)
    links = elements("_rels/workbook.xml.rels", "*")
    part = next(x.attrib["Target"] for x in links if x.get("Id") in entry.attrib.values())
    xml = book.read(part[1:] if part.startswith("/") else f"xl/{part}")
    number = rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="(?:s|str|inlineStr)")[^>]* s="(\d+)"[^>/]*>'
    for letters, row, used in (cell.groups() for cell in re.finditer(number, xml)):
        if used in styles:
            yield int(row) - 1, _number(letters) - 1, styles[used]
