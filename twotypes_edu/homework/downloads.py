"""File a bulk download under the students whose work it is."""

from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..model.parameters import InvalidValue
from .changes import Changes
from .handed_in import contents, copy_folder, unzip
from .senders import LAY_OUT, sort_by_sender

Fits = Callable[[Path, str], bool]  # whether a folder holds work for the set of this name


class Work(NamedTuple):
    """A student's files for one set, and Moodle's number for them."""

    folder: Path
    number: str = ""


def _numbers(submitted: Path, name: str) -> dict[str, str]:
    """Moodle's numbers for this set, which are kept in the names of files such as `.ps1-12`."""
    return {note.parent.name: note.name.split("-")[-1] for note in submitted.glob(f"*/.{name}-*")}


def filed(submitted: Path, name: str) -> dict[str, Work]:
    """The work for the set `name`, by student."""
    folders = {folder.parent.name: folder for folder in submitted.glob(f"[!.]*/{name}/")}
    numbers = _numbers(submitted, name)
    return {student: Work(folder, numbers.get(student, "")) for student, folder in folders.items()}


def _has_namesake(row: Path, fits: Fits) -> bool:
    """Whether two people of this name have ever handed in the same set."""
    others = list(row.parent.glob(f"{row.name}_[0-9]*/*/"))
    sets = [work.name for work in [*row.glob("*/"), *others] if others and fits(work, work.name)]
    return len(set(sets)) < len(sets)


def collect(
    download: Path, submitted: Path, name: str, changes: Changes, fits: Fits
) -> tuple[dict[str, Work], list[tuple[str, str]]]:
    """Have a download filed in `submitted/STUDENT/name`. Returns its work, and who needs a look."""
    unpacked = changes.scratch / "unpacked"
    left_out = (copy_folder if download.is_dir() else unzip)(download, unpacked)
    folders, nameless = sort_by_sender(unpacked, changes.scratch / "sorted")
    if (fitting := sum(fits(folder, name) for folder in folders.values())) < len(folders) / 3:
        raise InvalidValue(
            f"Of {len(folders)} submissions in {download.name}, {fitting} hold the questions of "
            f"{name}. Is it another set's download? To grade it all the same: {LAY_OUT}"
        )
    works, doubts = {}, [(download.name, note) for note in left_out + nameless]
    numbers, names = _numbers(submitted, name), [sender.name.casefold() for sender in folders]
    renumbered = [one for one in folders if numbers.get(one.name, one.number) != one.number]
    redone = len(renumbered) > len(folders) / 2  # so the class handed in to another assignment
    for sender, folder in sorted(folders.items()):
        student, number, doubt, lasting = sender
        if lasting and not (submitted / student).exists():  # a student's name may change
            student = next((row.name for row in submitted.glob(f"*_{lasting}/")), student)
        row, old = submitted / student, numbers.get(student)
        if number and number != old:
            if (
                names.count(student.casefold()) > 1
                or (submitted / f"{student}_{number}" / name).exists()
                or _has_namesake(row, fits)
                or (old and not redone and fits(row / name, name))
            ):
                doubt = f"Several people are called {student}, so the id has Moodle's number."
                student = f"{student}_{number}"
            elif old:
                doubt = "Moodle's number has changed. If it is a namesake, download both together."
                changes.put(row / f".{name}-{old}", row / f".{name}-{number}")
            else:
                changes.write(row / f".{name}-{number}", b"")
        works[student], place = Work(folder, number), submitted / student / name
        doubts += [(student, doubt)] if doubt else []
        if not place.exists():
            changes.put(folder, place)
        elif contents(place) != contents(folder):
            places = (Path("replaced", student, f"{name}-{n}") for n in count(1))
            changes.put(folder, place, kept := next(p for p in places if not p.exists()))
            doubts.append((student, f"This work replaces other work, which is now in {kept}."))
    return works, doubts
