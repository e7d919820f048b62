"""Put back one notebook where the student is working, and keep their version beside it.

A student works either in the *launcher's folder*, which `twotypes-edu start` fills, or in a git
clone of the course.
"""

import os
import subprocess
from contextlib import ExitStack
from pathlib import Path

from ..checking import record
from ..model.parameters import InvalidValue
from . import course

# Unsaved edits are only in the browser, where no command can reach them.
_NEXT_STEPS = """
If the chapter is open, its tab still holds your version, with any unsaved edits.
1. Keep them: choose File > Save Notebook As, and name it {spare}
2. Only then close {chapter}, discarding its changes, and open it again.
If JupyterLab asks before that whether to revert or overwrite, cancel.

When you open the chapter, choose Kernel > Restart Kernel. Until then, Python may still hold the
variables and functions of your version."""

_YOUR_VERSION = """
Your version, as it was last saved, is now {spare}
The functions that you wrote are in that file. Later chapters look for them only in {chapter},
and use the course's versions until you copy yours back into it and save."""

_WHICH_COPY = (
    "Which copy of the course do you work in? {places}. Name its folder with --folder, "
    "or run this in a cell of the chapter, with ! in front."
)


def restore(folder: Path | None, chapter: str) -> str:
    """Put back the course's version of a chapter, and say what the student should do next.

    Args:
        folder: the folder that holds the chapter. Without it, the student's folder is looked for.
        chapter: the chapter's number, its file name, or a part of that name.
    """
    name = _notebook_name(chapter)
    folder = folder or _working_folder(name)

    # In a git clone, the course's version comes from git. Otherwise it is the package's original.
    content_from_git = _from_git(folder, name)
    if content_from_git is None:
        course.refuse_own(folder)  # an original cannot be restored from itself
    course.prepare(folder)  # makes the folder if need be, and checks that it can be written to
    if content_from_git is None:
        fresh = course.for_this_python(course.originals()[name])
    else:
        fresh = content_from_git

    target = folder / name
    spare = _unused_name(target)  # the student's version moves here
    with ExitStack() as undo:  # reverses the steps on any failure, such as a full disk
        message = _replace(target, fresh, spare, undo)
        _move_saved_answers(target, spare, undo)
        if content_from_git is None:
            course.note_handed_out(folder, name, fresh)
        undo.pop_all()  # all went well, so cancel the undoing
    # An open tab may hold edits that are not saved yet. The message suggests a name for those.
    spare_for_unsaved_edits = _unused_name(target)
    return message + _NEXT_STEPS.format(spare=spare_for_unsaved_edits.name, chapter=name)


def _unused_name(notebook: Path) -> Path:
    """The first of NAME-edited-1.ipynb, NAME-edited-2.ipynb, … that does not exist."""
    number = 1
    while True:
        spare = notebook.with_name(f"{notebook.stem}-edited-{number}.ipynb")
        if not os.path.lexists(spare):
            return spare
        number += 1


def _replace(target: Path, fresh: bytes, spare: Path, undo: ExitStack) -> str:
    """Write the course's version, and say what was done.

    Args:
        target: the chapter's file.
        fresh: the contents of the course's version.
        spare: where the student's version goes, if it differs.
        undo: gets a callback that reverses each step.
    """
    if course.content_of(target) == fresh:
        return f"As it was last saved, {target} is the course's version."
    message = f"Restored {target}"
    if os.path.lexists(target):
        _move_aside(target, spare)
        undo.callback(spare.replace, target)
        message += _YOUR_VERSION.format(spare=spare.name, chapter=target.name)
    course.write(target, fresh)
    undo.callback(target.unlink)
    return message


def _move_saved_answers(target: Path, spare: Path, undo: ExitStack) -> None:
    """Move the saved answers to the chapter's questions from the notebook `target` to `spare`.

    So they stay with the student's version, and the restored chapter starts afresh.
    """
    old_place = record.file_of(target)
    new_place = record.file_of(spare)
    if old_place.exists():
        old_place.replace(new_place)
        undo.callback(new_place.replace, old_place)


def _move_aside(notebook: Path, spare: Path) -> None:
    try:
        notebook.rename(spare)
    except PermissionError:
        raise InvalidValue(
            f"{notebook} cannot be renamed, so nothing was changed. Close any other program that "
            "has it open, check that you may write in its folder, and try again."
        ) from None


def _notebook_name(chapter: str) -> str:
    """The notebook that a number, a file name or a part of one refers to."""
    wanted = Path(chapter).name.lower().removesuffix(".ipynb")
    stems = [name.removesuffix(".ipynb") for name in course.originals()]
    if wanted.isdecimal():
        prefix = f"{int(wanted):02}_"
        matches = [stem for stem in stems if stem.startswith(prefix)]
    else:
        matches = [stem for stem in stems if wanted and wanted in stem]
    if len(matches) != 1:
        raise InvalidValue(
            f"{chapter!r} does not name one notebook. Choose from: {', '.join(stems)}"
        )
    return f"{matches[0]}.ipynb"


def _working_folder(name: str) -> Path:
    """The folder in which the student works on the notebook called `name`.

    The current folder and JupyterLab's root folder are tried first. Next, on the student's own
    computer, comes the default folder of `twotypes-edu start`. Last come git clones nearby, which
    is where the course is on a JupyterHub and on Binder.
    """
    here = Path.cwd()
    server_root = Path(os.getenv("JUPYTER_SERVER_ROOT", here))  # set in JupyterLab's terminals
    for folder in (here, server_root):
        if _holds_course(folder, name):
            return folder

    usual = Path(course.USUAL_FOLDER).expanduser()
    is_hosted = any(key.startswith(("JUPYTERHUB_", "BINDER_")) for key in os.environ)
    if usual.is_dir() and not is_hosted:
        return usual
    if _holds_course(here / "notebooks", name):
        return here / "notebooks"

    clones = _clones_nearby(name)
    if len(clones) == 1:
        return clones[0]
    if clones:
        listed = " and ".join(str(clone) for clone in clones)
        raise InvalidValue(_WHICH_COPY.format(places=f"It is in {listed}"))
    if is_hosted and not usual.is_dir():
        raise InvalidValue(_WHICH_COPY.format(places="No copy was found"))
    return usual


def _holds_course(folder: Path, name: str) -> bool:
    """Whether a folder has this notebook, or the start page, in case the notebook was deleted."""
    return os.path.exists(folder / name) or os.path.exists(folder / course.START)


def _clones_nearby(name: str) -> list[Path]:
    """The `notebooks` folders near the home folder or the current one that hold the course.

    `name` is the file name of the notebook to look for.
    """
    home = Path.home()
    places = {home / "notebooks"}
    for parent in (home, Path.cwd()):
        places.update(parent.glob("*/notebooks"))
    return sorted(place for place in places if _holds_course(place, name))


def _from_git(folder: Path, name: str) -> bytes | None:
    """The contents of the notebook `name` as git fetched them, before any edits.

    It is None if `twotypes-edu start` filled `folder`, or if git has no such version.
    """
    is_launchers_folder = (folder / course.RECORD).exists()
    if is_launchers_folder:
        return None
    versions = ["@{upstream}"]  # the remote branch, as it was last fetched
    # HEAD may hold the student's edits, since nbgitpuller commits them. So it is tried only in
    # the folder of the package's originals, for which git has the only other copy.
    if course.is_own(folder):
        versions.append("HEAD")
    for version in versions:
        command = ["git", "-C", str(folder), "show", f"{version}:./{name}"]
        try:
            return subprocess.run(command, capture_output=True, check=True).stdout
        except (OSError, subprocess.CalledProcessError):
            continue
    return None
