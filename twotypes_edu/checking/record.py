"""Remember which options a student has clicked, and which versions they have been shown.

A notebook's outputs say both, but outputs are easily lost. They may not have been saved before a
restart, and a run that stops at an error clears those of all the later cells. So the kernel also
keeps a small file for each notebook, in Jupyter's folder of checkpoints.

A prediction is a multiple-choice exercise. An exercise's versions differ in their numbers.
"""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from . import outputs
from .notebook import code_cells, notebook_path, running_shell

FORMAT = 1


@dataclass
class Record:
    """What a student has done in one notebook.

    Attributes:
        chosen: the option that was last clicked in each prediction, by its `choice_key`.
        shown: the versions that each exercise has shown, by its name. Version 0 is left out.
    """

    chosen: dict[str, str] = field(default_factory=dict)
    shown: dict[str, set[int]] = field(default_factory=dict)

    def add(self, later: "Record") -> None:
        """Take in a later record. Its choices replace the earlier ones."""
        self.chosen.update(later.chosen)
        for exercise, versions in later.shown.items():
            for version in versions - {0}:  # version 0 always counts as shown
                self.shown.setdefault(exercise, set()).add(version)


def file_of(notebook: Path) -> Path:
    """Where the record of a notebook is kept."""
    return notebook.parent / ".ipynb_checkpoints" / f"{notebook.stem}-exercises.json"


def current() -> Record:
    """All that is known about the running notebook. In plain Python the record is empty."""
    record = Record()
    shell = running_shell()
    if shell is None:
        return record

    notebook = notebook_path()
    if notebook:
        file = file_of(notebook)
        # Both the notebook and the record's file hold choices. The newer of the two must win.
        oldest_first = [_from_notebook(notebook), _from_file(file)]
        if _last_changed(notebook) > _last_changed(file):
            oldest_first.reverse()
        for part in oldest_first:
            record.add(part)
    record.add(_in_memory(shell))
    return record


def keep(news: Record | None = None) -> None:
    """Add any `news` to the running notebook's record, and write the record to its file.

    If there is no file that can be written, the record is kept in memory.
    """
    shell = running_shell()
    if shell is None:
        return
    record = current()
    if news:
        record.add(news)

    notebook = notebook_path()
    if notebook:
        with suppress(OSError):
            _write(record, file_of(notebook))
            _in_memory.cache_clear()  # the file now has all that was in memory
            return
    _in_memory(shell).add(record)


@cache
def _in_memory(shell: object) -> Record:
    """What a shell could not write, as in a read-only folder. It lasts until a restart.

    The cache returns the same record on each call, so whatever a caller adds to it stays there.
    """
    return Record()


def _from_notebook(notebook: Path) -> Record:
    """The clicked options and the shown versions that a saved notebook's own cells reveal."""
    cells = code_cells(notebook)
    record = Record(chosen=outputs.saved_choices(cells))
    for exercise, cell in outputs.uses(cells):
        record.add(Record(shown={exercise: outputs.versions_named(cell)}))
    return record


def _from_file(file: Path) -> Record:
    """The record in a file. One that is missing or damaged gives an empty record."""
    record = Record()
    try:
        content = json.loads(file.read_bytes())
        record.chosen.update(content["chosen"])
        for exercise, versions in content["shown"].items():
            record.shown[exercise] = {int(version) for version in versions}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return Record()
    return record


def _write(record: Record, file: Path) -> None:
    if not (record.chosen or record.shown):
        return
    shown = {exercise: sorted(versions) for exercise, versions in record.shown.items()}
    content = {"format": FORMAT, "chosen": record.chosen, "shown": shown}
    file.parent.mkdir(exist_ok=True)
    draft = file.with_suffix(".tmp")  # so that a full disk cannot damage the earlier record
    draft.write_text(json.dumps(content), encoding="utf-8")
    draft.replace(file)


def _last_changed(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0.0
