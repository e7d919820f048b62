"""Give students' files names that work on every system, Windows included.

The rules are the same everywhere, so that a class folder can move between computers.
"""

import os
import re
import zlib
from pathlib import Path, PurePosixPath

# Windows refuses a file's path from 260 characters, and a folder's from 248.
LONGEST_PATH = 247
# A name is never cut shorter than this, however deep its folder is.
SHORTEST_NAME = 32
# A suffix of this many bytes or more is not taken for a file's type, and may be cut off.
LONG_SUFFIX_BYTES = 10
FORBIDDEN_SIGNS = re.compile(r'[\x00-\x1f"*:<>?|\\\ud800-\udfff]')
# Windows keeps these names for devices, even with a suffix after them.
DEVICE_NAME = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?= *(\.|$))", re.IGNORECASE)


def student_id(name: str) -> str:
    """A student's name as the name of a folder. nbgrader also misreads commas and brackets.

    >>> student_id("Lee, Ann"), student_id("Con")
    ('Lee Ann', 'Con_')
    """
    name = FORBIDDEN_SIGNS.sub("", name)
    name = re.sub(r"[,\[\]]", "", name)
    return _allowed(name.strip(". "))


def _allowed(name: str) -> str:
    """The name of one file or folder, changed only where Windows would refuse it."""
    name = FORBIDDEN_SIGNS.sub("_", name).rstrip(". ")
    device = DEVICE_NAME.match(name)
    if device:
        return f"{device[0]}_{name[device.end() :]}"  # "aux.py" becomes "aux_.py"
    return name or "_"


def room_in(folder: Path) -> int:
    """How many characters a relative path inside this folder may have."""
    used = len(str(folder.absolute())) + len("/")
    return max(LONGEST_PATH - used, SHORTEST_NAME)


def shortened(name: str, room: int, suffix: str = "") -> str:
    """The name, cut to `room` bytes if it is longer. A checksum keeps different names apart.

    Args:
        name: the name of one file or folder.
        room: the largest length. No system counts a name as longer than its bytes in UTF-8.
        suffix: an ending that a cut name keeps, such as ".ipynb".
    """
    data = name.encode()
    if len(data) <= room:
        return name
    ending = f"~{zlib.crc32(data):08x}{suffix}"
    start = data[: room - len(ending.encode())].decode(errors="ignore")
    return start + ending


def usable_path(name: str, room: int) -> str:
    """A relative path that every system accepts, as near as possible to `name`.

    A path that is too long first loses its folders, and then the end of its name.

    Args:
        name: a relative path, with / between its parts.
        room: the largest length.

    >>> usable_path("what?/aux.py", room=40), usable_path(30 * "my/" + "ps1.ipynb", room=40)
    ('what_/aux_.py', 'ps1.ipynb')
    """
    parts = [_allowed(part) for part in name.split("/") if part not in ("", ".")] or ["_"]
    path = "/".join(parts)
    if len(path.encode()) <= room:
        return path
    file = parts[-1]
    suffix = PurePosixPath(file).suffix
    kept_suffix = suffix if len(suffix.encode()) < LONG_SUFFIX_BYTES else ""
    return shortened(file, room, suffix=kept_suffix)


def free_place(folder: Path, name: str, room: int) -> Path:
    """An unused path in `folder` for a new file called `name`. Also makes its parent folders.

    If the name is taken, in upper or lower case, the file gets a checksum in front.

    Args:
        folder: the folder, which need not exist yet.
        name: a relative path, with / between its parts.
        room: the largest length of the relative path.
    """
    path = usable_path(name, room)
    checksum = 0
    while _is_taken(folder, path):
        # Each checksum starts from the one before, so each try gives another name.
        checksum = zlib.crc32(ascii(name).encode(), checksum)
        path = usable_path(f"{checksum:08x}-{PurePosixPath(name).name}", room)
    place = folder / path
    place.parent.mkdir(parents=True, exist_ok=True)
    return place


def _is_taken(folder: Path, path: str) -> bool:
    """Whether `path` exists in `folder` in upper or lower case, or a file is in its way."""
    place = folder / path
    if any((folder / parent).is_file() for parent in PurePosixPath(path).parents):
        return True
    if not place.parent.is_dir():
        return False
    return place.name.casefold() in map(str.casefold, os.listdir(place.parent))


def unlimited(path: Path) -> Path:
    r"""The same path, with the prefix \\?\ on Windows, which lifts the limit on its length."""
    text = os.path.abspath(path)
    if os.name != "nt" or text.startswith("\\\\?\\"):
        return path
    if text.startswith("\\\\"):  # a shared folder on the network
        return Path("\\\\?\\UNC\\" + text[2:])
    return Path("\\\\?\\" + text)
