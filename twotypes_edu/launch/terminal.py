"""Paths that are typed into a terminal, and text that is printed there, on any system."""

import io
import os
import sys
from pathlib import Path

from ..model.parameters import InvalidValue


def read_path(typed: str) -> Path:
    """The absolute path that was typed. A `~` is expanded here, since Windows' shells leave it.

    Args:
        typed: a path, as it was given on the command line.
    """
    if os.name == "nt":
        # There, "C:\my folder\" arrives with a quotation mark in place of its last backslash.
        typed = typed.removesuffix('"')
    path = Path(typed)
    if not typed.startswith("~"):
        return path.absolute()
    if path.parts[0] != "~":
        # This names another user's home. Windows makes one up for any name, so look for it.
        home = os.path.expanduser(path.parts[0])
        if home.startswith("~") or not os.path.isdir(home):
            raise InvalidValue(f"{typed} is nobody's home. Is it ~/{typed[1:]} or ./{typed}?")
    try:
        return path.expanduser().absolute()
    except RuntimeError:
        raise InvalidValue(f"Your home folder is unknown, so write {typed} without ~.") from None


def in_words(error: Exception) -> str:
    """The message of `error`, for the user to read."""
    if isinstance(error, OSError) and error.filename and error.strerror:
        # str(error) would double each backslash of a Windows path.
        paths = filter(None, [error.filename, error.filename2])
        return f"{error.strerror}: {' -> '.join(map(str, paths))}"
    return str(error)


def print_any_character() -> None:
    """Make it safe to print any name or path.

    Windows writes to a file or a pipe in an encoding such as cp1252, which lacks most letters.
    So these get UTF-8. A terminal or a notebook's cell keeps the encoding that it expects, and
    shows a letter that it lacks as an escape code.
    """
    in_a_notebook = "JPY_PARENT_PID" in os.environ
    for stream in (sys.stdout, sys.stderr):
        if not isinstance(stream, io.TextIOWrapper):
            continue
        keeps_encoding = in_a_notebook or stream.isatty()
        encoding = stream.encoding if keeps_encoding else "utf-8"
        stream.reconfigure(encoding=encoding, errors="backslashreplace")


def python_command(words: str) -> str:
    """A line to type that runs this Python.

    Args:
        words: what follows the name of the program, such as "-m jupyter lab".
    """
    quoted = f'"{sys.executable}" {words}'
    if sys.platform != "win32":
        return quoted
    # PowerShell reads a line that starts with a quotation mark as text, and not as a command.
    if any(character in sys.executable for character in " &'(),;"):
        return f"{quoted}\n  (In PowerShell, type & and a space before that command.)"
    return f"{sys.executable} {words}"
