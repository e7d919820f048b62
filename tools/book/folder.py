"""Put a finished site into the folder that was asked for, and harm nothing that is there."""

import shutil
from contextlib import suppress
from pathlib import Path

RECORD = ".book-files"  # what the last build wrote, one path to a line


def prepare(folder: Path) -> None:
    """Make sure, before the long work, that the book can go there."""
    if folder.exists() and not folder.is_dir():
        raise OSError(f"{folder} is a file. Name a folder.")
    folder.mkdir(parents=True, exist_ok=True)
    visible = [path for path in folder.iterdir() if not path.name.startswith(".")]
    if visible and not (folder / RECORD).is_file():
        raise OSError(f"{folder} holds {visible[0].name}, and no book. Name an empty folder.")
    (folder / RECORD).touch()


def fill(folder: Path, site: Path) -> None:
    """Replace the last build's files with the site's. Any other file stays."""
    earlier = set((folder / RECORD).read_text("utf-8").splitlines())
    files = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}
    (folder / RECORD).write_text("\n".join(sorted(earlier | files)), "utf-8")  # in case of a stop
    for path in list(folder.rglob("*")):
        if path.relative_to(folder).as_posix() in earlier - files:
            with suppress(OSError):
                path.unlink()
    shutil.copytree(site, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    (folder / RECORD).write_text("\n".join(sorted(files)), "utf-8")
