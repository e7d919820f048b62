"""Copy or unpack what students handed in, within limits."""

import errno
import re
import shutil
import stat
import zlib
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from ..model.parameters import InvalidValue

FILE_MB, TOTAL_MB, MOST_FILES, LONGEST_NAME = 50, 500, 10_000, 400
LITTER = {"__MACOSX", ".ipynb_checkpoints", ".DS_Store", "__pycache__", ".git", ".venv"}
BAD_NAME = errno.EEXIST, errno.ENOTDIR, errno.EISDIR, errno.ENAMETOOLONG, errno.EINVAL, errno.EILSEQ


def files_in(folder: Path) -> list[Path]:
    found = (path for path in folder.rglob("*") if path.is_symlink() or path.is_file())
    return sorted(path for path in found if LITTER.isdisjoint(path.relative_to(folder).parts))


def contents(folder: Path) -> dict[Path, bytes]:
    return {path.relative_to(folder): path.read_bytes() for path in files_in(folder)}


def _name(entry: ZipInfo) -> str:
    name = entry.filename.replace("\\", "/")
    with suppress(UnicodeError):
        name = name.encode("cp437").decode()  # many zips hold UTF-8 without saying so
    return name


def _objection(name: str, size: int, mode: int) -> str:
    if name.startswith("/") or ".." in name.split("/") or re.match("[A-Za-z]:", name):
        return "its name leads outside its folder"
    if len(name) > LONGEST_NAME:
        return "its name is too long"
    if stat.S_ISLNK(mode):
        return "it is a link"
    return f"it is over {FILE_MB} MB" if size > FILE_MB * 1e6 else ""


def _check_room(source: Path, sizes: list[int], into: Path) -> None:
    sizes = sizes + [path.stat().st_size for path in files_in(into)]
    if sum(sizes) > TOTAL_MB * 1e6 or len(sizes) > MOST_FILES:
        raise InvalidValue(
            f"{source.name} holds over {TOTAL_MB} MB or {MOST_FILES} files, so it was not unpacked."
        )


def copy_folder(source: Path, into: Path) -> list[str]:
    """Copy a folder's files. Returns a sentence for each that was left out."""
    files, notes = {path: path.lstat() for path in files_in(source)}, []
    _check_room(source, [facts.st_size for facts in files.values()], into)
    for path, facts in files.items():
        name = path.relative_to(source).as_posix()
        if why := _objection(name, facts.st_size, facts.st_mode):
            notes.append(f"{name!r} was left out: {why}.")
        else:
            (into / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, into / name)
    return notes


def unzip(source: Path, into: Path) -> list[str]:
    """The same for a zip."""
    try:
        archive = ZipFile(source)
    except (BadZipFile, ValueError, NotImplementedError):
        raise InvalidValue(f"{source.name} is not a zip, or is damaged.") from None
    notes = []
    with archive:
        _check_room(source, [entry.file_size for entry in archive.infolist()], into)
        for entry in archive.infolist():
            name = _name(entry)
            if name.endswith("/") or not LITTER.isdisjoint(name.split("/")):
                continue
            why = _objection(name, entry.file_size, entry.external_attr >> 16)
            if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # others ignore any limit
                why = "it is packed in an unusual way"
            if not why:
                try:
                    data = archive.read(entry)
                    (into / name).parent.mkdir(parents=True, exist_ok=True)
                    with (into / name).open("xb") as file:
                        file.write(data)
                except (BadZipFile, EOFError, OSError, RuntimeError, zlib.error) as error:
                    if isinstance(error, OSError) and error.errno not in BAD_NAME:
                        raise  # such as a full disk, which is no fault of the file
                    why = "it is damaged, locked, or in the zip twice"
            if why:
                notes.append(f"{name!r} was left out: {why}.")
    return notes
