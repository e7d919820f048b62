"""Copy the course into a student's folder without ever overwriting their work.

The folder's record, `.twotypes-edu.json`, holds the SHA-256 of each notebook as it was handed
out: `{"format": 1, "files": {name: digest}}`. A notebook is replaced by a newer one only if it
still has that digest, apart from JupyterLab's description of the kernel. With no usable record,
every notebook counts as edited.
"""

import json
import os
import sys
from hashlib import sha256
from pathlib import Path
from typing import Any

from ..model.display import counted
from ..model.parameters import InvalidValue

USUAL_FOLDER = "~/twotypes-course"
START = "00_start_here.ipynb"
LECTURE = "lecture.ipynb"
RECORD = ".twotypes-edu.json"
FORMAT = 1
# Some folders hold notebooks that were handed out with only this metadata. JupyterLab fills in the
# rest when it opens one.
_BARE_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
# What goes wrong when a file is read as a notebook, and is not one.
_NOT_A_NOTEBOOK = (ValueError, KeyError, TypeError, AttributeError)


def originals() -> dict[str, Path]:
    """The course's notebooks by name: inside the package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "notebooks", package.parent / "notebooks"):
        notebooks = sorted(folder.glob("*.ipynb"))
        if notebooks:
            return {path.name: path for path in notebooks}
    raise InvalidValue("This installation has no notebooks. Install the course again.")


def install(folder: Path) -> list[str]:
    """Bring a course folder up to date, and return what is worth telling the student.

    Missing notebooks are added, unedited ones are updated, and edited ones are left alone.

    Args:
        folder: the student's folder. It is made if it is missing.
    """
    refuse_own(folder)
    prepare(folder)
    recorded_digests = _read_record(folder) or {}
    messages = []
    added = 0
    for name, original in originals().items():
        target = folder / name
        fresh = for_this_python(original)
        recorded_digest = recorded_digests.get(name)
        is_new_version = recorded_digest != _digest(fresh)

        if not os.path.lexists(target):
            write(target, fresh)
            added += 1
        elif content_of(target) == fresh:
            pass  # only its entry in the record may be out of date
        elif _is_unedited(target, recorded_digest):
            write(target, fresh)
            messages.append(f"Updated {name}, which you had not edited.")
        else:
            if is_new_version:
                messages.append(
                    f"Kept your edited {name}. The course has a different version; to get it, "
                    f"and keep yours too, use the command: restore {target.stem}"
                )
            continue  # the record keeps the version that the student edited

        if is_new_version:
            note_handed_out(folder, name, fresh)
    if added:
        messages.append(f"Copied {counted(added, 'notebook')} to {folder}")
    return messages


def note_handed_out(folder: Path, name: str, content: bytes) -> None:
    """Save a notebook's digest in the folder's record, so that later edits can be detected.

    Args:
        folder: the student's folder.
        name: the notebook's file name.
        content: the notebook as it was handed out.
    """
    digests = _read_record(folder)
    if digests is None:  # a later release wrote the record in another format, so leave it alone
        return
    digests[name] = _digest(content)
    record = {"format": FORMAT, "files": digests}
    write(folder / RECORD, json.dumps(record, indent=1).encode())


def is_own(folder: Path) -> bool:
    """Whether `folder` holds the package's original notebooks, and not a student's copies."""
    own_folders = {path.parent for path in originals().values()}
    return folder.resolve() in own_folders


def refuse_own(folder: Path) -> None:
    """Refuse to treat `folder` as a student's if the originals are there."""
    if is_own(folder):
        raise InvalidValue(f"{folder} holds the course's own copies. Choose another with --folder.")


def prepare(folder: Path) -> None:
    """Make `folder` if need be, and check that it can be written to."""
    if folder.exists() and not folder.is_dir():
        raise InvalidValue(f"{folder} is a file, not a folder. Choose another with --folder.")
    # tempfile is not used: on Windows it takes a refusal for a clash of names, and keeps trying.
    probe = folder / f".probe.{os.getpid()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch()
        probe.unlink()
    except OSError as error:
        raise InvalidValue(
            f"Cannot write to {folder} ({error.strerror}), so your work could not be saved "
            "there. Nothing was changed. Choose another folder with --folder."
        ) from None


def content_of(path: Path) -> bytes | None:
    """The bytes of the file at `path`, or None if it cannot be read."""
    try:
        return path.read_bytes()
    except OSError:
        return None


def for_this_python(original: Path) -> bytes:
    """The notebook at `original`, with the version of this Python in its metadata.

    JupyterLab marks a notebook as changed if it names another version than its kernel's.
    """
    content = original.read_bytes()
    version = sys.version.split()[0]
    try:
        notebook = json.loads(content)
        notebook["metadata"]["language_info"].update(version=version)
        return _as_jupyter_saves(notebook)
    except _NOT_A_NOTEBOOK:
        return content


def _with_bare_metadata(content: bytes) -> bytes:
    """A notebook's `content`, without what JupyterLab added to its metadata."""
    try:
        notebook = json.loads(content)
        notebook["metadata"].update(_BARE_METADATA)
        return _as_jupyter_saves(notebook)
    except _NOT_A_NOTEBOOK:
        return content


def _as_jupyter_saves(notebook: dict[str, Any]) -> bytes:
    text = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False)
    return f"{text}\n".encode()


def _is_unedited(path: Path, recorded_digest: str | None) -> bool:
    """Whether the notebook at `path` still has the digest with which it was handed out.

    Changed line ends and kernel metadata are not edits. With no recorded digest, this is False.
    """
    content = content_of(path)
    if content is None or path.is_symlink():
        return False
    without_added_metadata = _with_bare_metadata(content)
    forms = [
        content,
        content.replace(b"\r\n", b"\n"),  # a save on Windows changes the line ends
        without_added_metadata,
        without_added_metadata.replace(b"\n", b"\r\n"),  # as handed out from a clone on Windows
    ]
    return any(_digest(form) == recorded_digest for form in forms)


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()


def _read_record(folder: Path) -> dict[str, str] | None:
    """The digest of each notebook that was handed out to `folder`, by its file name.

    It is empty if the record is missing or damaged, and None if a later release wrote the record.
    """
    try:
        record = json.loads((folder / RECORD).read_bytes())
        if record["format"] != FORMAT:
            return None
        return dict(record["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def write(path: Path, content: bytes) -> None:
    """Write all of `content` or none of it, even if interrupted.

    Args:
        path: the file to make or replace.
        content: all that it is to hold.
    """
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        advice = "Make room on the disk, or mend that cause, and try again."
        if isinstance(error, PermissionError):  # Windows cannot replace a file that is open
            advice = "If another program has that file open, close it and try again."
        raise InvalidValue(
            f"Cannot write {path} ({error.strerror}). Your notebooks are as you left them. {advice}"
        ) from None
    finally:
        partial.unlink(missing_ok=True)
