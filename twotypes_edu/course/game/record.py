"""What a class has played, kept in a file after every change. `docs/game.md` has the format."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from .cards import deal
from .chat import without_senders
from .entries import read_entries
from .rounds import ROUNDS

FILE, FORMAT = "shop-game.json", 1
SHORTEST_PASTE = 12  # characters; fewer may be quick typing, which is left alone


def usual_file() -> Path | None:
    """A notebook and the book's page keep their game. A plain program starts with none."""
    ipython = sys.modules.get("IPython")
    in_a_notebook = ipython and hasattr(ipython.get_ipython(), "kernel")
    return Path(FILE).absolute() if in_a_notebook or sys.platform == "emscripten" else None


class Record:
    """The cards dealt, each round's lines, and all the lines that have been replaced.

    `problem` says why they are not in the `file`. Without a file they are only in memory.
    """

    def __init__(self, file: Path | None):
        self.file, self.problem = file, ""
        self.settings = {"round": 1, "students": 40, "seed": 1}
        self.lines: dict[str, str] = {}  # by round
        self.earlier: dict[str, str] = {}  # by label, oldest first
        self._read()

    def shown(self, round: int) -> str:
        """A round with no lines of its own shows those of the round before."""
        return self.lines.get(str(round), self.shown(round - 1)) if round else ""

    def choose(self, **settings: int) -> None:
        with self._changing():
            self.settings |= settings

    def write(self, round: int, text: str) -> None:
        """Give a round new lines. The old ones are set aside, unless a typo was all that went."""
        with self._changing():
            if _new_part(self.shown(round), text) >= SHORTEST_PASTE:
                text = _tidied(text)
            old = self.lines.pop(str(round), "")
            cut = _new_part(text, old)
            is_aside = any(old in aside for aside in self.earlier.values())  # Backspace is held
            if cut > 1 or cut and not is_aside and read_entries(old)[0] != read_entries(text)[0]:
                self._set_aside(round, old)
            if text != self.shown(round):
                self.lines[str(round)] = text

    def begin_afresh(self) -> None:
        with self._changing():
            for round in ROUNDS.values():
                self._set_aside(round, self.lines.pop(str(round), ""))

    def _set_aside(self, round: int, text: str) -> None:
        if text.strip():
            label = f"{len(self.earlier) + 1}. round {round}, {datetime.now():%d %b %H:%M}"
            self.earlier[label] = text

    @contextmanager
    def _changing(self) -> Iterator[None]:
        """Start from the file, which another tab may have changed, and replace it in one step."""
        if not self.problem:
            self._read()
        yield
        if not self.file:
            return
        kept = {"format": FORMAT, **self.settings, "lines": self.lines, "earlier": self.earlier}
        draft = self.file.with_name(f".{FILE}.{os.getpid()}")
        try:
            draft.write_text(json.dumps(kept, indent=1))
            draft.replace(self.file)
            self.problem = ""
        except OSError as error:
            self.problem = f"A reload would lose this game: {FILE}: {error.strerror}."

    def _read(self) -> None:
        if not (self.file and os.path.exists(self.file)):
            return
        try:
            kept = json.loads(self.file.read_bytes())
            deal(kept["students"], kept["seed"])
            texts = [*kept["lines"].values(), *kept["earlier"].values()]
            is_known = kept["format"] == FORMAT and kept["round"] in ROUNDS.values()
            if not (is_known and all(isinstance(text, str) for text in texts)):
                raise ValueError
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            self.file = None  # so that it is never overwritten
            self.problem = f"A reload would lose this game: {FILE} is unreadable. Move it away."
        else:
            self.settings = {name: kept[name] for name in self.settings}
            self.lines, self.earlier = kept["lines"], kept["earlier"]


def _new_part(old: str, new: str) -> int:
    """How many characters of `new` lie between the start and the end that it shares with `old`."""
    start = len(os.path.commonprefix([old, new]))
    return len(new) - start - len(os.path.commonprefix([old[start:][::-1], new[start:][::-1]]))


def _tidied(text: str) -> str:
    """The box is on the projector too, so a chat's senders must leave it."""
    lines = without_senders(text)
    if "".join(lines).split() == "".join(text.splitlines()).split():
        return text
    return "".join(f"{line}\n" for line in lines if line.strip("…\t "))
