"""Turn a file into rows of cells. Where its format is in doubt, offer readings in turn."""

import io
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from ..model.parameters import InvalidValue
from . import workbooks
from .amounts import Unusable
from .text import NO_DELIMITER, Row, encodings, find_delimiter, text_rows

MOST_BYTES = 100_000_000

# The first bytes of some kinds of file.
_ZIP = b"PK\x03\x04"  # xlsx and ods are zip files too
_XLS = b"\xd0\xcf\x11\xe0"
_NO_TABLES = b"%PDF", b"\x89PNG", b"\xff\xd8", b"\x1f\x8b"  # PDF, PNG, JPEG and gzip

# The name of a table in a zip file. Beside each file, macOS adds one that starts with "._".
_TABLE = re.compile(r"(?i)(^|/)(?!\._)[^/]+\.([ct]sv|xlsx?|ods)$")
_COMMA_BETWEEN_DIGITS = re.compile(rb"\d\0?,\0?\d")  # UTF-16 has a zero byte beside each digit
_UNOPENED = "The file cannot be opened. It may be damaged, or have a password."
_DAMAGE = CalamineError, ParseError, BadZipFile, zlib.error, EOFError, KeyError, RuntimeError


class Unfit(InvalidValue):
    """This reading of the file gives no answers, but another may."""


class Reading(NamedTuple):
    """One way to read a file.

    Attributes:
        rows: gives the rows from the top, each time that it is called.
        note: what was guessed, or "".
        delimiter: what stands between a text file's cells.
        sheet: the sheet's name, if it is one of several to choose from.
        format_currencies: for each column, how many of its cells are formatted in each currency.
    """

    rows: Callable[[], Iterator[Row]]
    note: str = ""
    delimiter: str = ""
    sheet: str = ""
    format_currencies: dict[int, Counter[str]] = {}


def content(source: Any) -> bytes:
    """The bytes of a path, an open file, or an upload."""
    if isinstance(source, str | PathLike):
        path = Path(source).expanduser()
        if not path.is_file():
            raise FileNotFoundError(
                f"There is no file {str(source)!r}. The folder is {Path.cwd()}."
            )
        with path.open("rb") as file:
            return content(file)
    data = source.read(MOST_BYTES + 1) if hasattr(source, "read") else source
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise TypeError(f"source must be a path, an open file or bytes, not {type(data).__name__}.")
    if len(data) > MOST_BYTES:
        raise InvalidValue(
            f"The file is larger than the limit of {MOST_BYTES // 10**6} MB. Delete the columns "
            "that are not needed, and save it again."
        )
    return data.encode() if isinstance(data, str) else bytes(data)


def readings(data: bytes, encoding: str | None, sheet: str | None) -> Iterator[Reading]:
    """The ways to read a file, with the likeliest first. Its first bytes show its format.

    Args:
        data: the file's bytes.
        encoding: the encoding that the caller named, if any.
        sheet: the sheet that the caller named, if any.
    """
    try:
        data = _unzipped(data)
        if data.startswith((_ZIP, _XLS)):
            yield from _sheets(data, sheet)
            return
    except _DAMAGE:
        raise InvalidValue(_UNOPENED) from None
    if data.startswith(_NO_TABLES):
        raise InvalidValue("This is not a table. Export the answers as CSV, TSV or xlsx.")
    for name, note in encodings(data, encoding):
        delimiter = find_delimiter(data, name)
        if delimiter == NO_DELIMITER and _COMMA_BETWEEN_DIGITS.search(data):
            note = f"{note} The file was read as one column, with decimal commas.".strip()
        rows = partial(text_rows, data, encoding=name, delimiter=delimiter)
        yield Reading(rows, note, delimiter)


def _unzipped(data: bytes) -> bytes:
    """The table in a zip file, which is how Google Forms downloads one. Other files are kept."""
    if not data.startswith(_ZIP):
        return data
    archive = ZipFile(io.BytesIO(data))
    names = archive.namelist()
    is_workbook = "[Content_Types].xml" in names or "mimetype" in names
    if is_workbook:
        return data
    tables = [name for name in names if _TABLE.search(name)]
    if len(tables) == 1:
        return content(archive.open(tables[0]))
    raise InvalidValue(f"The zip file holds {len(tables)} tables. Unpack it, and give one file.")


def _sheets(data: bytes, wanted: str | None) -> Iterator[Reading]:
    """A reading of the `wanted` sheet of a workbook, or else one for each of its sheets."""
    archive = None
    if data.startswith(_ZIP):
        archive = ZipFile(io.BytesIO(data))
        workbooks.check_size(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if wanted is not None:
        if wanted not in names:
            raise InvalidValue(f"There is no sheet {wanted!r}. Choose from {names}.")
        yield _sheet(book, archive, wanted)
        return

    for sheet in book.sheets_metadata:
        if sheet.visible != SheetVisibleEnum.Visible:
            yield Reading(rows=_refuse_hidden, sheet=sheet.name)
        elif len(names) == 1:  # there is no choice, so the reading needs no note and no name
            yield _sheet(book, archive, sheet.name)
        else:
            note = f"Of {len(names)} sheets, only {sheet.name!r} was read. Pass sheet= to choose."
            yield _sheet(book, archive, sheet.name)._replace(note=note, sheet=sheet.name)


def _sheet(book: CalamineWorkbook, archive: ZipFile | None, name: str) -> Reading:
    """A reading of one sheet. With the workbook's `archive`, the cells' formats are read too.

    Currency formats are counted for each column. A cell that is formatted as a percentage or a
    fraction is replaced by the reason why it cannot be used.
    """
    rows: list[Any] = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    format_currencies: dict[int, Counter[str]] = defaultdict(Counter)
    if archive:
        for row, column, meaning in workbooks.formatted(archive, name):
            is_a_currency = not isinstance(meaning, Unusable)
            if is_a_currency:
                format_currencies[column][meaning] += 1
            elif row < len(rows) and column < len(rows[row]):
                rows[row][column] = meaning
    return Reading(rows=partial(iter, rows), format_currencies=format_currencies)


def _refuse_hidden() -> Iterator[Row]:
    """Stands in for a hidden sheet's rows, so that an attempt to read them gives the reason."""
    raise Unfit("It is hidden. Pass sheet= to read it.")
