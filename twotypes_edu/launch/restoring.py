"""Put back one notebook where the student is working, and keep their version beside it."""

import os
import subprocess
from contextlib import ExitStack
from itertools import count, filterfalse
from pathlib import Path

from ..model.parameters import InvalidValue
from . import course

# Unsaved edits are only in the browser, where no command can reach them.
_IF_OPEN = """
If the chapter is open, its tab still holds your version, with any unsaved edits.
1. Keep them: choose File > Save Notebook As, and name it {}
2. Only then close {}, discarding its changes, and open it again.
If JupyterLab asks before that whether to revert or overwrite, cancel."""


def restore(folder: Path | None, chapter: str) -> str:
    """Restore a chapter in `folder`, or else in the folder that the student works in."""
    name = _find(chapter)
    folder = folder or _working_folder(name)
    cloned = _from_git(folder, name)
    if cloned is None:
        course.refuse_own(folder)
    course.prepare(folder)
    target = folder / name
    fresh = course.for_this_python(course.originals()[name]) if cloned is None else cloned
    spares = (folder / f"{target.stem}-edited-{n}.ipynb" for n in count(1))
    free = filterfalse(os.path.lexists, spares)
    message = f"As it was last saved, {target} is the course's version."
    with ExitStack() as undo:  # on any failure, such as a full disk
        if course.content_of(target) != fresh:
            message = f"Restored {target}"
            if os.path.lexists(target):
                spare = target.rename(next(free))
                undo.callback(spare.replace, target)
                message += f"\nYour version, as it was last saved, is now {spare.name}"
            course.write(target, fresh)
            undo.callback(target.unlink)
        if cloned is None:
            course.note_handed_out(folder, name, fresh)
        undo.pop_all()
    return message + _IF_OPEN.format(next(free).name, name)


def _find(chapter: str) -> str:
    """The notebook that a number, a file name or a part of one refers to."""
    wanted = Path(chapter).name.lower().removesuffix(".ipynb")
    stems = [name.removesuffix(".ipynb") for name in course.originals()]
    if wanted.isdecimal():
        matches = [stem for stem in stems if stem.startswith(f"{int(wanted):02}_")]
    else:
        matches = [stem for stem in stems if wanted and wanted in stem]
    if len(matches) != 1:
        raise InvalidValue(
            f"{chapter!r} does not name one notebook. Choose from: {', '.join(stems)}"
        )
    return f"{matches[0]}.ipynb"


def _working_folder(name: str) -> Path:
    """On a hub and on Binder, students work in a clone, and not in the launcher's folder."""

    def holds_course(folder: Path) -> bool:  # the chapter itself may have been deleted
        return any(os.path.exists(folder / other) for other in (name, course.START))

    here, home, usual = Path.cwd(), Path.home(), Path(course.USUAL_FOLDER).expanduser()
    hosted = any(key.startswith(("JUPYTERHUB_", "BINDER_")) for key in os.environ)
    for folder in (here, Path(os.getenv("JUPYTER_SERVER_ROOT", here))):  # set in its terminals
        if holds_course(folder):
            return folder
    if usual.is_dir() and not hosted:
        return usual
    if holds_course(here / "notebooks"):
        return here / "notebooks"
    nearby = [home / "notebooks", *home.glob("*/notebooks"), *here.glob("*/notebooks")]
    found = sorted(set(filter(holds_course, nearby)))
    if len(found) > 1 or (hosted and not found and not usual.is_dir()):
        places = f"It is in {' and '.join(map(str, found))}" if found else "No copy was found"
        raise InvalidValue(
            f"Which copy of the course do you work in? {places}. Name its folder with --folder, "
            "or run this in a cell of the chapter, with ! in front."
        )
    return found[0] if found else usual


def _from_git(folder: Path, name: str) -> bytes | None:
    """The notebook as a clone received it, if `folder` is part of one and not the launcher's."""
    if (folder / course.RECORD).exists():
        return None
    # nbgitpuller commits the student's edits, so HEAD will do only where there is no other copy.
    for version in ["@{upstream}", "HEAD"] if course.is_own(folder) else ["@{upstream}"]:
        command = ["git", "-C", str(folder), "show", f"{version}:./{name}"]
        try:
            return subprocess.run(command, capture_output=True, check=True).stdout
        except (OSError, subprocess.CalledProcessError):
            continue
    return None
