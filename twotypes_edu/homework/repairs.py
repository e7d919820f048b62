"""Keep nbgrader working where the system's encoding is not UTF-8, as on Windows."""

import logging
from functools import partial
from typing import Any

import nbgrader.api
import nbgrader.plugins.export
from nbgrader.apps.baseapp import NbGrader
from nbgrader.dbutil import ALEMBIC_DIR

_usual_init_logging = NbGrader.init_logging


def repair_nbgrader() -> None:
    """Replace the parts of nbgrader that write in the system's encoding. It has no such setting."""
    nbgrader.api.get_alembic_version = _gradebook_version
    nbgrader.plugins.export.open = partial(open, encoding="utf-8")
    NbGrader.init_logging = _init_logging


def _gradebook_version() -> str | None:
    """The version of a new gradebook's tables, read with the alembic library.

    nbgrader's own function runs alembic as a program, which fails if that is not on the PATH.
    It also writes the path of Python's packages to a file, in an encoding that may lack a letter.
    """
    from alembic.script import ScriptDirectory  # slow to import, and seldom needed

    return ScriptDirectory(ALEMBIC_DIR).get_current_head()


def _init_logging(
    self: NbGrader,
    handler_class: Any,
    handler_args: list[Any],
    color: bool = True,
    subapps: bool = False,
) -> None:
    """As nbgrader's own method, but a log file is written in UTF-8."""
    if handler_class is logging.FileHandler:
        handler_class = partial(logging.FileHandler, encoding="utf-8")
    _usual_init_logging(self, handler_class, handler_args, color=color, subapps=subapps)
