"""What a class has played, kept in a file after every change. `docs/game.md` has the format.

A round's lines are the text of the box into which the teams' entries are typed. Several browser
tabs may share one file. Lines that are set aside stay in the record, and can be brought back.
"""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from ...model.market import Market
from ...presets import shop
from .cards import deal
from .edits import characters_added, merged
from .entries import read_entries
from .rounds import ROUNDS

FILE, FORMAT = "shop-game.json", 1


def usual_file() -> Path | None:
    """The file for the game, in a notebook or the online book. A plain program gets None."""
    ipython = sys.modules.get("IPython")
    in_a_notebook = ipython and hasattr(ipython.get_ipython(), "kernel")
    in_the_book = sys.platform == "emscripten"  # the book runs Python in the browser
    if in_a_notebook or in_the_book:
        return Path(FILE).absolute()
    return None


class Record:
    """The cards dealt, each round's lines, and all the lines that have been replaced.

    Args:
        file: where the record is kept. Without a file it is only in memory.
        market: the shop, in whose units the lines are written.

    Attributes:
        problem: why the record is not in its file, or "".
        settings: the round on show, the number of cards dealt and their seed.
        view: the lecture's view that was last shown, or "".
        lines: the text of each round that has its own, by the round's number as text.
        earlier: the texts that were replaced, by their labels, oldest first.
    """

    def __init__(self, file: Path | None, market: Market = shop):
        """Start with an empty game, and then load any game that is saved in `file`."""
        self.file = file
        self.problem = ""
        self.settings = {"round": 1, "students": 40, "seed": 1}
        self.view = ""
        self.lines: dict[str, str] = {}
        self.earlier: dict[str, str] = {}
        self._market = market
        self.refresh()

    @property
    def exists(self) -> bool:
        """Whether the record has a file that is there and can be read."""
        return self.file is not None and os.path.exists(self.file)

    def shown(self, round: int) -> str:
        """The text of a round's entries. A round with no text of its own shows the previous one."""
        for number in range(round, 0, -1):
            if str(number) in self.lines:
                return self.lines[str(number)]
        return ""

    def choose(self, **settings: int) -> None:
        """Change some of the `settings`, and leave the others as they are in the file."""
        with self._changing():
            self.settings |= settings

    def show(self, view: str) -> None:
        """Note which of the lecture's views is on the screen."""
        with self._changing():
            self.view = view

    def edit(self, round: int, seen: str, text: str) -> None:
        """Apply one tab's edit to a round, and keep what other tabs have done to it.

        Args:
            round: the round's number.
            seen: what the tab's box held before the edit.
            text: what it holds after the edit.
        """
        with self._changing():
            if self._loses_something(seen, text):
                self._set_aside(round)
            self.settings["round"] = round
            self._replace(round, merged(seen, text, kept=self.shown(round)))

    def bring_back(self, round: int, label: str) -> None:
        """Give a round the earlier text that has this `label`, and set its own lines aside."""
        text = self.earlier[label]
        with self._changing():
            if self._loses_something(self.shown(round), text):
                self._set_aside(round)
            self._replace(round, text)

    def begin_afresh(self) -> None:
        """Start a new game at round 1. Every round's lines move to `earlier`."""
        with self._changing():
            for round in ROUNDS.values():
                self._set_aside(round)
            self.lines.clear()
            self.settings["round"] = 1

    def refresh(self) -> None:
        """Load the file, which other tabs may have changed.

        Nothing is loaded while there is a `problem`, since the latest changes are then unsaved.
        """
        if self.problem or self.file is None or not self.exists:
            return
        try:
            kept = json.loads(self.file.read_bytes())
            _check_format(kept)
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            self.file = None  # so that it is never overwritten
            self.problem = f"A reload would lose this game: {FILE} is unreadable. Move it away."
            return
        self.settings = {name: kept[name] for name in self.settings}
        self.view = str(kept.get("view", ""))
        self.lines = kept["lines"]
        self.earlier = kept["earlier"]

    def _loses_something(self, old: str, new: str) -> bool:
        """Whether an edit removes enough that the `old` text is worth setting aside."""
        removed = characters_added(old=new, new=old)  # what undoing the edit would add back
        if removed == 0:
            return False
        if removed > 1:
            return True

        # A single character matters only if it changes an entry.
        is_saved_already = any(old in text for text in self.earlier.values())
        if is_saved_already:  # as when Backspace is held down
            return False
        old_entries, _ = read_entries(old, market=self._market)
        new_entries, _ = read_entries(new, market=self._market)
        return old_entries != new_entries

    def _set_aside(self, round: int) -> None:
        """Copy a round's own lines, if it has any, to `earlier`."""
        text = self.lines.get(str(round), "")
        if text.strip():
            label = f"{len(self.earlier) + 1}. round {round}, {datetime.now():%d %b %H:%M}"
            self.earlier[label] = text

    def _replace(self, round: int, text: str) -> None:
        """Make a round show `text`.

        If the round before shows the same text, no copy is kept. So this round goes on showing
        any later changes to that one.
        """
        self.lines.pop(str(round), None)
        inherited = self.shown(round)
        if text != inherited:
            self.lines[str(round)] = text

    @contextmanager
    def _changing(self) -> Iterator[None]:
        """Start from the file, which another tab may have changed, and save the result."""
        self.refresh()
        yield
        if self.file:
            self._save(self.file)

    def _save(self, file: Path) -> None:
        """Write the record to `file`, or say in `problem` why that fails.

        A finished draft replaces the file in one step, so that no reader finds half of it.
        """
        kept = {"format": FORMAT, **self.settings, "lines": self.lines, "earlier": self.earlier}
        if self.view:
            kept["view"] = self.view
        draft = file.with_name(f".{FILE}.{os.getpid()}")
        try:
            draft.write_text(json.dumps(kept, indent=1), "utf-8")
            draft.replace(file)
        except OSError as error:
            self.problem = f"A reload would lose this game: {FILE}: {error.strerror}."
            with suppress(OSError):
                draft.unlink()
        else:
            self.problem = ""


def _check_format(kept: Any) -> None:
    """Raise an error unless `kept` is a record in the known format."""
    deal(kept["students"], kept["seed"])  # called only because it refuses invalid numbers
    texts = [*kept["lines"].values(), *kept["earlier"].values()]
    is_known = kept["format"] == FORMAT and kept["round"] in ROUNDS.values()
    if not (is_known and all(isinstance(text, str) for text in texts)):
        raise ValueError("This is not a record of the shop game.")
