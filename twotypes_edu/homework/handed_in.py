"""Copy or unpack what students handed in, within limits."""

import os
import re
import stat
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from ..model.parameters import InvalidValue
from . import paths

FILE_MB = 50
TOTAL_MB = 500
MOST_FILES = 10_000
LONGEST_NAME = 1000
# Files and folders that programs make by themselves.
JUNK_NAMES = {
    "__MACOSX",
    ".ipynb_checkpoints",
    ".DS_Store",
    "__pycache__",
    ".git",
    ".venv",
    "Thumbs.db",
    "desktop.ini",
}


class Entry(NamedTuple):
    """A file in a folder or a zip.

    `name` is its relative path, with / between the parts. `read` returns its bytes.
    `objection` says why it must be left out, and is empty if it may be copied.
    """

    name: str
    size: int
    read: Callable[[], bytes]
    objection: str


class Copied(NamedTuple):
    """Where each file was put, by its original name, and a sentence for each that was left out."""

    places: dict[str, Path]
    notes: list[str]


def files_in(folder: Path) -> list[Path]:
    """Every file and link in a folder and beneath it, apart from junk such as .DS_Store."""
    found = []
    for parent, folders, files in os.walk(folder):
        folders[:] = [name for name in folders if name not in JUNK_NAMES]  # os.walk skips the rest
        # os.walk lists a link to a folder among the folders, and does not follow it.
        links = [name for name in folders if os.path.islink(Path(parent, name))]
        found += [Path(parent, name) for name in files + links if name not in JUNK_NAMES]
    return sorted(found)


def contents(folder: Path) -> dict[str, bytes]:
    """The bytes of each file in a folder, by its relative path.

    A file that must not be copied, such as a link, counts as empty.
    """
    entries = _folder_entries(folder)
    return {entry.name: b"" if entry.objection else entry.read() for entry in entries}


def copy_files(source: Path, into: Path, keep_names: bool = True) -> Copied:
    """Copy the files of a folder or a zip. No file that is in `into` already is replaced.

    Returns where each file was put, and a note for each file that was left out.

    Args:
        source: a folder or a zip.
        into: the folder for the copies.
        keep_names: whether the copies keep their names, as far as every system allows.
            If not, they are numbered.
    """
    copied = Copied(places={}, notes=[])
    into.mkdir(parents=True, exist_ok=True)
    with _entries_of(source) as entries:
        _check_limits(source, entries, into)
        for number, entry in enumerate(entries):
            objection = entry.objection
            if entry.name in copied.places:
                objection = "it is in the zip twice"
            if not objection:
                try:
                    data = entry.read()
                except (BadZipFile, EOFError, OSError, RuntimeError, zlib.error):
                    objection = "it is damaged or locked"
            if objection:
                copied.notes.append(f"{entry.name!r} was left out: {objection}.")
                continue
            place = into / str(number)
            if keep_names:
                place = paths.free_place(into, entry.name, paths.room_in(into))
            place.write_bytes(data)
            copied.places[entry.name] = place
    return copied


@contextmanager
def _entries_of(source: Path) -> Iterator[list[Entry]]:
    """The files of a folder or a zip. They can be read until the `with` block ends."""
    if source.is_dir():
        yield _folder_entries(source)
        return
    try:
        archive = ZipFile(paths.unlimited(source))
    except (BadZipFile, ValueError, NotImplementedError):
        raise InvalidValue(f"{source.name} is not a zip, or is damaged.") from None
    with archive:
        yield _zip_entries(archive)


def _folder_entries(folder: Path) -> list[Entry]:
    """An entry for each file in and beneath a folder, with any reason to leave it out."""
    folder = paths.unlimited(folder)  # lifts Windows' limit on the length of a path
    entries = []
    for path in files_in(folder):
        name = path.relative_to(folder).as_posix()
        facts = path.lstat()
        objection = _objection(name, facts.st_size, facts.st_mode)
        if not objection and not stat.S_ISREG(facts.st_mode):
            objection = "it is not an ordinary file"
        entries.append(Entry(name, facts.st_size, path.read_bytes, objection))
    return entries


def _zip_entries(archive: ZipFile) -> list[Entry]:
    """An entry for each file in a zip, with any reason to leave it out."""
    entries = []
    for member in archive.infolist():
        name = _name_in_zip(member)
        is_folder = name.endswith("/")
        is_junk = any(part in JUNK_NAMES for part in name.split("/"))
        if is_folder or is_junk:
            continue
        unix_mode = member.external_attr >> 16  # a zip keeps it in the upper 16 bits
        objection = _objection(name, member.file_size, unix_mode)
        # With other kinds of packing, reading a file does not stop at the size that it claims.
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            objection = "it is packed in an unusual way"
        read = partial(archive.read, member)
        entries.append(Entry(name, member.file_size, read, objection))
    return entries


def _name_in_zip(member: ZipInfo) -> str:
    name = member.filename.replace("\\", "/")
    with suppress(UnicodeError):
        # Many zips hold UTF-8 without saying so, and zipfile then reads their names as cp437.
        name = name.encode("cp437").decode()
    return name


def _objection(name: str, size: int, mode: int) -> str:
    """Why a file with this relative path, size and Unix mode is left out. It is empty if not."""
    if name.startswith("/") or ".." in name.split("/") or re.match("[A-Za-z]:/", name):
        return "its name leads outside its folder"
    if len(name) > LONGEST_NAME:
        return "its name is too long"
    if stat.S_ISLNK(mode):
        return "it is a link"
    if size > FILE_MB * 1e6:
        return f"it is over {FILE_MB} MB"
    return ""


def _check_limits(source: Path, entries: list[Entry], into: Path) -> None:
    """Refuse these entries if they, with what is in `into` already, are too many or too large."""
    sizes = [entry.size for entry in entries + _folder_entries(into)]
    if sum(sizes) > TOTAL_MB * 1e6 or len(sizes) > MOST_FILES:
        raise InvalidValue(
            f"{source.name} holds over {TOTAL_MB} MB or {MOST_FILES} files, so it was not unpacked."
        )
