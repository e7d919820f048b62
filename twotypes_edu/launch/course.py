"""Copy the course into a student's folder without ever overwriting their work.

The folder's record, `.twotypes-edu.json`, holds the SHA-256 of each notebook as it was handed
out: `{"format": 1, "files": {name: digest}}`. A notebook is replaced by a newer one only if it
still has that digest, apart from JupyterLab's description of the kernel. With no usable record,
every notebook counts as edited.
"""

import json
import os
import sys
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any

from ..model.display import counted
from ..model.parameters import InvalidValue

USUAL_FOLDER = "~/twotypes-course"
START, LECTURE = "00_start_here.ipynb", "lecture.ipynb"
RECORD = ".twotypes-edu.json"
FORMAT = 1
# Some folders hold notebooks that were handed out with only this. Opening one fills in the rest.
_BARE = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def originals() -> dict[str, Path]:
    """The course's notebooks by name: inside the package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if found := sorted(folder.glob("*.ipynb")):
            return {path.name: path for path in found}
    raise InvalidValue("This installation has no notebooks. Install the course again.")


def install(folder: Path) -> list[str]:
    """Bring `folder` up to date, and return what is worth telling the student."""
    refuse_own(folder)
    prepare(folder)
    handed_out, messages, added = _read_record(folder) or {}, [], 0
    for name, original in originals().items():
        target, fresh = folder / name, for_this_python(original)
        if not os.path.lexists(target):
            write(target, fresh)
            added += 1
        elif content_of(target) == fresh:
            pass
        elif _is_unedited(target, handed_out.get(name)):
            write(target, fresh)
            messages.append(f"Updated {name}, which you had not edited.")
        else:
            if handed_out.get(name) != _digest(fresh):
                messages.append(
                    f"Kept your edited {name}. The course has a different version; to get it, "
                    f"and keep yours too, use the command: restore {name.removesuffix('.ipynb')}"
                )
            continue
        if handed_out.get(name) != _digest(fresh):
            note_handed_out(folder, name, fresh)
    if added:
        messages.append(f"Copied {counted(added, 'notebook')} to {folder}")
    return messages


def note_handed_out(folder: Path, name: str, content: bytes) -> None:
    if (files := _read_record(folder)) is not None:
        files[name] = _digest(content)
        write(folder / RECORD, json.dumps({"format": FORMAT, "files": files}, indent=1).encode())


def is_own(folder: Path) -> bool:
    """Whether `folder` is where the originals are."""
    return folder.resolve() == next(iter(originals().values())).parent


def refuse_own(folder: Path) -> None:
    if is_own(folder):
        raise InvalidValue(f"{folder} holds the course's own copies. Choose another with --folder.")


def prepare(folder: Path) -> None:
    """Make `folder` if need be, and check that it can be written to."""
    if folder.exists() and not folder.is_dir():
        raise InvalidValue(f"{folder} is a file, not a folder. Choose another with --folder.")
    # Not with tempfile, which on Windows takes a refusal for a clash of names, and keeps trying.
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


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()


def content_of(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None


def _with_metadata(content: bytes, change: Callable[[dict[str, Any]], object]) -> bytes:
    """A notebook as Jupyter would save it after a change to its metadata. Other files stay."""
    try:
        notebook = json.loads(content)
        change(notebook["metadata"])
        return (json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n").encode()
    except (ValueError, KeyError, TypeError, AttributeError):
        return content


def for_this_python(original: Path) -> bytes:
    """JupyterLab marks a notebook as changed if it names another version than its kernel's."""
    version = sys.version.split()[0]
    return _with_metadata(
        original.read_bytes(), lambda metadata: metadata["language_info"].update(version=version)
    )


def _is_unedited(path: Path, handed_out: str | None) -> bool:
    content = content_of(path)
    if content is None or path.is_symlink():
        return False
    plain = content.replace(b"\r\n", b"\n")  # a save on Windows changes the line ends
    bare = _with_metadata(content, lambda metadata: metadata.update(_BARE))
    return any(_digest(form) == handed_out for form in (content, plain, bare))


def _read_record(folder: Path) -> dict[str, str] | None:
    """The digests handed out, or None if a later release's record must be left alone."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        return dict(record["files"]) if record["format"] == FORMAT else None
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def write(path: Path, content: bytes) -> None:
    """Write all of `content` or none of it, even if interrupted."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        raise InvalidValue(
            f"Cannot write {path} ({error.strerror}). Your notebooks are as you left them. "
            "Make room on the disk, or mend that cause, and try again."
        ) from None
    finally:
        partial.unlink(missing_ok=True)
