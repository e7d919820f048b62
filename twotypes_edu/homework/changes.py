"""Change a class folder all at once, or not at all.

A run of the grader works in its *scratch* folder, `.grading/N`, on a copy of the gradebook that is
numbered N. At its end it lists the files to move, and moves them. One last step *commits* the run:
SQLite copies the run's gradebook over the real one. If the run does not get that far, its moves are
undone. If it is killed, the next run undoes them.

A gradebook's number is SQLite's `user_version`. So the real gradebook has the number of the last
committed run.
"""

import errno
import json
import os
import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from nbgrader.utils import rmtree

from ..model.parameters import InvalidValue
from . import paths

SCRATCH_ROOT = Path(".grading")
MOVES_FILE = "moves.json"  # lists a run's moves
NEW_FOLDERS_FILE = "new-folders.json"  # lists the folders that the moves make. It is written last.
# On Windows, a virus scanner or OneDrive often holds a new file for a moment.
SECONDS_BETWEEN_TRIES = (0.1, 0.3, 0.6)


class Move(NamedTuple):
    """The file or folder `new` goes to `place`. Whatever is there first goes to `keep`."""

    new: Path
    place: Path
    keep: Path


class Changes:
    """What a run has made in the folder `scratch`, and where it is to go."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.gradebook = scratch / "gradebook.db"
        self.moves: list[Move] = []

    def put(self, new: Path, place: Path, keep: Path | None = None) -> None:
        """Plan a move.

        Args:
            new: a file or a folder.
            place: where it is to go.
            keep: where to keep what is in that place. None throws it away.
        """
        keep = keep or self.scratch / f"old-{len(self.moves)}"
        self.moves.append(Move(new, place, keep))

    def write(self, place: Path, content: bytes) -> None:
        """Plan to write a file with this `content` in `place`."""
        new = self.scratch / f"new-{len(self.moves)}"
        new.write_bytes(content)
        self.put(new, place)


@contextmanager
def all_at_once(gradebook: str) -> Iterator[Changes]:
    """Collect changes to the current folder, and make them if the `with` block ends well.

    Args:
        gradebook: the path of the real gradebook.
    """
    with _lock_out_other_runs(), closing(sqlite3.connect(gradebook)) as book:
        _settle_runs(book)  # cleans up after any run that was killed
        version_at_start = _pragma(book, "data_version")  # changes if another program writes
        run_number = _next_run_number(book)
        changes = Changes(SCRATCH_ROOT / str(run_number))
        try:
            changes.scratch.mkdir()
            with closing(sqlite3.connect(changes.gradebook)) as copy:
                book.backup(target=copy)
                copy.execute(f"PRAGMA user_version = {run_number}")
                yield changes
                _record_moves(changes)
                _make_moves(changes.moves)
                if _pragma(book, "data_version") != version_at_start:
                    raise InvalidValue("Someone changed the gradebook meanwhile. Grade again.")
                copy.backup(target=book)  # commits the run
        except Exception as error:
            message = f"{_cause(error)}\nNo work was filed, and no mark was changed."
            raise InvalidValue(message) from error
        finally:
            _settle_runs(book)  # undoes this run's moves, unless it is committed


def _next_run_number(book: sqlite3.Connection) -> int:
    """The first number after the last committed run's for which no scratch folder exists."""
    number = _pragma(book, "user_version") + 1
    while (SCRATCH_ROOT / str(number)).exists():  # another program kept it from being deleted
        number += 1
    return number


def check_replaceable(place: Path) -> None:
    """Fail at once if a program holds this file open, as Excel does on Windows."""
    if place.exists():
        _move(place, place)  # changes nothing, but fails as a real move would


@contextmanager
def _lock_out_other_runs() -> Iterator[None]:
    """Hold a lock that keeps other runs from starting in this class folder.

    The lock is an exclusive transaction on an empty SQLite database. It works on every system, and
    it is released even if the process is killed.
    """
    SCRATCH_ROOT.mkdir(exist_ok=True)
    try:
        with closing(sqlite3.connect(SCRATCH_ROOT / "lock", timeout=0)) as lock:
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
            yield
    except sqlite3.Error as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise InvalidValue("Another run is grading in this folder. Wait for its end.") from None
        raise InvalidValue(f"The gradebook cannot be used: {error}.") from None


def _pragma(book: sqlite3.Connection, name: str) -> int:
    """One of the numbers that SQLite keeps about a database."""
    (value,) = book.execute(f"PRAGMA {name}").fetchone()
    return int(value)


def _cause(error: Exception) -> str:
    """What to tell the instructor about an error that ended a run."""
    if isinstance(error, InvalidValue):
        return str(error)
    if not isinstance(error, OSError):
        return repr(error)
    if error.filename and len(os.path.abspath(str(error.filename))) > paths.LONGEST_PATH:
        return f"{error}\nThat path may be too long. Move the class folder to a shorter path."
    return str(error)


def _record_moves(changes: Changes) -> None:
    """Write down the moves and the folders that they will make, so that they can be undone."""
    new_folders: set[str] = set()
    for move in changes.moves:
        parents = [*move.place.parents, *move.keep.parents]
        new_folders.update(str(parent) for parent in parents if not parent.exists())
    (changes.scratch / MOVES_FILE).write_text(json.dumps(changes.moves, default=str), "utf-8")
    # A rename makes the file appear whole or not at all, even if the run is killed.
    draft = changes.scratch / "draft.json"
    draft.write_text(json.dumps(sorted(new_folders)), "utf-8")
    _move(draft, changes.scratch / NEW_FOLDERS_FILE)


def _recorded_moves(scratch: Path) -> list[Move]:
    listed = json.loads((scratch / MOVES_FILE).read_bytes())
    return [Move(Path(new), Path(place), Path(keep)) for new, place, keep in listed]


def _make_moves(moves: list[Move]) -> None:
    """Make those of the moves that have not been made."""
    for move in moves:
        is_made = not move.new.exists()
        if is_made:
            continue
        if move.place.exists():
            _move(move.place, move.keep)
        _move(move.new, move.place)


def _undo(scratch: Path) -> None:
    """Undo those of a run's moves that have been made, and remove the folders that they made."""
    for move in reversed(_recorded_moves(scratch)):
        new_is_in_place = move.place.exists() and not move.new.exists()
        if new_is_in_place:
            _move(move.place, move.new)
        old_is_set_aside = move.keep.exists() and not move.place.exists()
        if old_is_set_aside:
            _move(move.keep, move.place)
    new_folders = json.loads((scratch / NEW_FOLDERS_FILE).read_bytes())
    for folder in reversed(new_folders):
        with suppress(OSError):  # it was not made, or someone has put something in it
            os.rmdir(folder)


def _settle_runs(book: sqlite3.Connection) -> None:
    """Finish the committed run's moves, undo any other run's, and delete the scratch folders."""
    committed_run = str(_pragma(book, "user_version"))
    for scratch in SCRATCH_ROOT.glob("*/"):
        if scratch.name == committed_run and (scratch / MOVES_FILE).exists():
            # Only an earlier version of this library can leave moves to make: it commits first.
            _make_moves(_recorded_moves(scratch))
        elif (scratch / NEW_FOLDERS_FILE).exists():  # a run moves nothing until it has written this
            _undo(scratch)
        (scratch / NEW_FOLDERS_FILE).unlink(missing_ok=True)
        (scratch / MOVES_FILE).unlink(missing_ok=True)
        with suppress(OSError):  # a program holds one of its files, so the next run tries again
            rmtree(str(paths.unlimited(scratch)))


def _move(source: Path, target: Path) -> None:
    """Move a file or a folder. If a program holds it open, nothing of it is moved."""
    target.parent.mkdir(parents=True, exist_ok=True)
    for seconds in (0, *SECONDS_BETWEEN_TRIES):
        time.sleep(seconds)
        try:
            os.rename(source, target)
            return
        except PermissionError:  # on Windows, another program may hold it for a moment
            continue
        except OSError as error:
            is_on_another_disk = error.errno == errno.EXDEV
            if not is_on_another_disk:
                raise
            _move_to_another_disk(source, target)
            return
    # Name the end of the move that the instructor knows, which is outside the scratch folders.
    blocked = target if SCRATCH_ROOT in source.parents else source
    raise InvalidValue(
        f"{blocked.absolute()} cannot be changed. Close it if it is open in Excel or another "
        "program, check that you may write there, and grade again."
    )


def _move_to_another_disk(source: Path, target: Path) -> None:
    """Move by copying. If the disk fills up, no partial copy is left as `target`."""
    with TemporaryDirectory(prefix=".", dir=target.parent) as folder:
        copy = Path(folder, "copy")
        if source.is_dir():
            shutil.copytree(source, copy, symlinks=True)
        else:
            shutil.copy2(source, copy)
        os.rename(copy, target)
    if source.is_dir():
        rmtree(str(source))
    else:
        source.unlink()
