"""Change a class folder all at once, or not at all.

A run works in `.grading/N`, on a copy of the gradebook that is numbered N, and lists the files to
move into place. One step makes the run count: SQLite's copying of that gradebook over the real
one. The files follow, and if that is cut short, the next run finishes it.
"""

import json
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from nbgrader.utils import rmtree

from ..model.parameters import InvalidValue

WORKSHOP = Path(".grading")


class Changes:
    """What a run has made in `scratch`, and where it is to go."""

    def __init__(self, scratch: Path) -> None:
        self.scratch, self.gradebook = scratch, scratch / "gradebook.db"
        self.moves: list[tuple[Path, Path, Path]] = []

    def put(self, new: Path, place: Path, keep: Path | None = None) -> None:
        """Have `new` moved to `place`. What is there goes to `keep`, or is thrown away."""
        self.moves.append((new, place, keep or self.scratch / f"old-{len(self.moves)}"))

    def write(self, place: Path, content: bytes) -> None:
        new = self.scratch / f"new-{len(self.moves)}"
        new.write_bytes(content)
        self.put(new, place)


def _ask(book: sqlite3.Connection, pragma: str) -> int:
    return int(book.execute(f"PRAGMA {pragma}").fetchone()[0])


def _finish(book: sqlite3.Connection) -> None:
    """Move the files of the run that counts, and drop those of any other."""
    for scratch in WORKSHOP.glob("*/"):
        listed = scratch / "moves.json"
        if scratch.name == str(_ask(book, "user_version")) and listed.exists():
            for new, place, keep in (map(Path, move) for move in json.loads(listed.read_bytes())):
                for source, target in (place, keep), (new, place):
                    if new.exists() and source.exists():
                        target.parent.mkdir(parents=True, exist_ok=True)
                        shutil.move(source, target)
        rmtree(scratch)  # which copes with read-only files


@contextmanager
def _alone() -> Iterator[None]:
    """Hold a lock. SQLite's works on every system, and ends with its process."""
    WORKSHOP.mkdir(exist_ok=True)
    try:
        with closing(sqlite3.connect(WORKSHOP / "lock", timeout=0)) as lock:
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
            yield
    except sqlite3.Error as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise InvalidValue("Another run is grading in this folder. Wait for its end.") from None
        raise InvalidValue(f"The gradebook cannot be used: {error}.") from None


@contextmanager
def all_at_once(gradebook: str) -> Iterator[Changes]:
    """Collect changes to the current folder, and make them if the block ends well."""
    with _alone(), closing(sqlite3.connect(gradebook)) as book:
        _finish(book)
        number, untouched = _ask(book, "user_version") + 1, _ask(book, "data_version")
        changes = Changes(WORKSHOP / str(number))
        try:
            changes.scratch.mkdir()
            with closing(sqlite3.connect(changes.gradebook)) as copy:
                book.backup(copy)
                copy.execute(f"PRAGMA user_version = {number}")
                yield changes
                (changes.scratch / "moves.json").write_text(json.dumps(changes.moves, default=str))
                if _ask(book, "data_version") != untouched:
                    raise InvalidValue("Someone changed the gradebook meanwhile. Grade again.")
                copy.backup(book)
        except Exception as error:
            cause = error if isinstance(error, InvalidValue | OSError) else repr(error)
            raise InvalidValue(f"{cause}\nNo work was filed, and no mark was changed.") from error
        finally:
            _finish(book)
