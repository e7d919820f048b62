"""Turn a file into rows of cells. Where its format is in doubt, offer readings in turn."""

import codecs
import csv
import io
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

import charset_normalizer
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from ..model.parameters import InvalidValue
from . import workbooks
from .amounts import MONEY, Unusable

MOST_BYTES = 100_000_000
TOP = 50  # rows that are looked at to find the delimiter and the header

Row = Sequence[Any]

_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_CODE_PAGES = [f"cp{n}" for n in (*range(1250, 1259), 874, 932, 936, 949, 950)]
_NO_DELIMITER = "\x1f"
_ZIP = b"PK\x03\x04"
_TABLE = re.compile(r"(?i)(^|/)(?!\._)[^/]+\.([ct]sv|xlsx?|ods)$")  # macOS adds a ._ twin of each
_UNOPENED = "The file cannot be opened. It may be damaged, or have a password."
_DAMAGE = CalamineError, ParseError, BadZipFile, zlib.error, EOFError, KeyError, RuntimeError


class Unfit(InvalidValue):
    """This reading of the file gives no answers, but another may."""


class Reading(NamedTuple):
    """One way to read a file. `note` says what was guessed."""

    rows: Callable[[], Iterator[Row]]
    note: str = ""
    delimiter: str = ""
    sheet: str = ""  # its name, if it is one of several to choose from
    signs: dict[int, Counter[str]] = {}  # the currencies in each column's number formats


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


def _unzipped(data: bytes) -> bytes:
    """The table in a zip file, which is how Google Forms downloads one. Other files are kept."""
    if not data.startswith(_ZIP):
        return data
    archive = ZipFile(io.BytesIO(data))
    if {"[Content_Types].xml", "mimetype"} & {*archive.namelist()}:  # a workbook
        return data
    tables = [name for name in archive.namelist() if _TABLE.search(name)]
    if len(tables) == 1:
        return content(archive.open(tables[0]))
    raise InvalidValue(f"The zip file holds {len(tables)} tables. Unpack it, and give one file.")


def readings(data: bytes, encoding: str | None, sheet: str | None) -> Iterator[Reading]:
    """The likeliest first. What a file is called says nothing: its first bytes do."""
    try:
        data = _unzipped(data)
        if data.startswith((_ZIP, b"\xd0\xcf\x11\xe0")):
            yield from _sheets(data, sheet)
            return
    except _DAMAGE:
        raise InvalidValue(_UNOPENED) from None
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8", b"\x1f\x8b")):
        raise InvalidValue("This is not a table. Export the answers as CSV, TSV or xlsx.")
    for name, note in _encodings(data, encoding):
        delimiter = _delimiter(data, name)
        if delimiter == _NO_DELIMITER and re.search(rb"\d\0?,\0?\d", data):
            note = f"{note} The file was read as one column, with decimal commas.".strip()
        yield Reading(partial(_text_rows, data, name, delimiter), note, delimiter)


def _encodings(data: bytes, given: str | None) -> Iterator[tuple[str, str]]:
    marked = next((name for name, marks in _MARKS.items() if data.startswith(marks)), None)
    if not marked and data[:200].count(0) > len(data[:200]) / 10:  # UTF-16 without its mark
        marked = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    name = given or marked or "utf-8"
    try:
        data.decode(name)
    except LookupError:
        raise InvalidValue(f"There is no encoding called {given!r}.") from None
    except UnicodeError as error:
        if given or marked:
            raise InvalidValue(f"The file is damaged, or is not {name} text: {error}") from None
    else:
        yield "utf-8-sig" if codecs.lookup(name).name == "utf-8" else name, ""
        return
    # Only the lines with more than ASCII in them can tell the code pages apart.
    telling = b"\n".join(islice((x for x in data.splitlines() if not x.isascii()), 20 * TOP))
    found = charset_normalizer.from_bytes(telling, cp_isolation=_CODE_PAGES)
    likely = [name for match in found for name in match.could_be_from_charset]
    # A few accents fit many pages, so the commonest goes first unless whole words are foreign.
    foreign = re.search(rb"[\xc0-\xff]{4}", telling)
    first = "utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "cp1252"
    names = [*(likely if foreign else ()), first, *likely, *_CODE_PAGES, "utf-8-sig", "mac_roman"]

    def amounts(name: str) -> int:  # these matter most, and tell most
        return len(re.findall(rf"\d\s?{MONEY}|{MONEY}\s?\d", telling.decode(name, "replace")))

    for name in sorted(dict.fromkeys(names), key=amounts, reverse=True):
        yield (
            name,
            f"The text is not plain UTF-8, and was read as {name}. Pass encoding= to be sure.",
        )


def _text_rows(data: bytes, encoding: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    text = io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace", newline="")
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for row in reader:
            yield row
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InvalidValue(
                f"The row that starts on line {line} cannot be read ({error}). Look there for a "
                "stray quotation mark."
            ) from None


def _delimiter(data: bytes, encoding: str) -> str:
    """The mark that cuts the most rows into equally many cells."""

    def top(delimiter: str) -> list[Row]:
        return [row for row in islice(_text_rows(data, encoding, delimiter, False), TOP) if row]

    def fit(delimiter: str) -> int:
        return max(Counter(len(row) for row in top(delimiter) if len(row) > 1).values(), default=0)

    best = max("\t;,|", key=fit)
    if not fit(best) or (best == "," and _is_one_column([row[0] for row in top(_NO_DELIMITER)])):
        return _NO_DELIMITER
    return best


def _is_one_column(lines: list[str]) -> bool:
    """Whether a line such as 3,50 comes before any that has a comma outside a sentence."""
    for line in lines:
        if re.fullmatch(r"[^,\w]*\d[\d.]*(,(\d+|-))?[^,\d]{0,7}", line):
            return True
        if re.search(r",(?! )|^\W?[\d.]+, |, \W?\d{1,3}(\.\d+)?$", line):
            return False
    return False


def _refuse_hidden() -> Iterator[Row]:
    raise Unfit("It is hidden. Pass sheet= to read it.")


def _sheets(data: bytes, wanted: str | None) -> Iterator[Reading]:
    if archive := ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None:
        workbooks.check_size(archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if wanted is not None and wanted not in names:
        raise InvalidValue(f"There is no sheet {wanted!r}. Choose from {names}.")
    shown = [x.name for x in book.sheets_metadata if x.visible == SheetVisibleEnum.Visible]
    for name in names if wanted is None else [wanted]:
        if wanted is None and name not in shown:
            yield Reading(_refuse_hidden, sheet=name)
            continue
        rows: list[Any] = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        signs: dict[int, Counter[str]] = defaultdict(Counter)
        for row, column, meaning in workbooks.formatted(archive, name) if archive else ():
            if not isinstance(meaning, Unusable):
                signs[column][meaning] += 1
            elif row < len(rows) and column < len(rows[row]):
                rows[row][column] = meaning
        reading = Reading(partial(iter, rows), signs=signs)
        note = f"Of {len(names)} sheets, only {name!r} was read. Pass sheet= to choose."
        yield (
            reading._replace(note=note, sheet=name)
            if wanted is None and len(names) > 1
            else reading
        )
