"""File a bulk download under the students whose work it is.

To *file* work is to put it in `submitted/STUDENT/SET`. STUDENT is the student's *id*, and SET is a
problem set's name. A *sender* is a person or a group as the download names them. A *doubt* is
something that the instructor should check.

A download can give each work a number. Canvas gives the user's ID, and Moodle gives a number that
changes with the assignment. The number is kept in the name of an empty *number file* beside the
work, such as `submitted/Ann Lee/.ps1-12`.
"""

import os
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ..model.parameters import InvalidValue
from . import paths
from .changes import Changes
from .doubts import Doubt
from .handed_in import contents, copy_files
from .names import split_number
from .senders import LAY_OUT, Sender, Submissions, sort_by_sender

Fits = Callable[[Path, str], bool]  # whether a folder holds work for the set of this name

# The deepest folder in which a run keeps a student's files, without the student's name.
DEEPEST_FOLDER = Path(".grading/9999/staged/_1234567890/ps10")
LONGEST_ID_BYTES = 240  # Linux allows a name 255 bytes, and an id may gain Moodle's number
MOST_DIGITS_KEPT = 19  # a shortened id keeps the number at its end, unless that is longer


class Work(NamedTuple):
    """A student's files for one set, and the number that the download gave them, if any."""

    folder: Path
    number: str = ""


def filed(submitted: Path, name: str) -> dict[str, Work]:
    """The work for one set that has been filed, by student.

    Args:
        submitted: the folder that has a folder for each student.
        name: the set's name.
    """
    numbers = _filed_numbers(submitted, name)
    works = {}
    for folder in submitted.glob(f"[!.]*/{name}/"):
        student = folder.parent.name
        works[student] = Work(folder, numbers.get(student, ""))
    return works


def _filed_numbers(submitted: Path, name: str) -> dict[str, str]:
    """By student, the number that an earlier download gave their work for the set `name`."""
    number_files = submitted.glob(f"*/.{name}-*")  # Ann Lee/.ps1-12 gives {"Ann Lee": "12"}
    return {file.parent.name: file.name.rpartition("-")[2] for file in number_files}


def collect(
    download: Path, submitted: Path, name: str, changes: Changes, fits: Fits
) -> tuple[dict[str, Work], list[Doubt]]:
    """Plan to file a download. Returns its work by student, and what needs a look.

    Args:
        download: a zip or a folder from a platform.
        submitted: the folder that has a folder for each student.
        name: the set's name.
        changes: the run's changes, to which the filing is added.
        fits: tells whether a folder holds work for a set.
    """
    unpacked = copy_files(download, changes.scratch / "unpacked", keep_names=False)
    submissions, notes_on_unknown_senders = sort_by_sender(unpacked.places)
    doubts = [Doubt(download.name, note) for note in unpacked.notes + notes_on_unknown_senders]
    folders = _lay_out(submissions, submitted, into=changes.scratch / "sorted")

    fitting = sum(fits(folder, name) for folder in folders.values())
    if fitting < len(folders) / 3:  # a few wrong files are normal, but not so many
        raise InvalidValue(
            f"Of {len(folders)} submissions in {download.name}, {fitting} hold the questions of "
            f"{name}. Is it another set's download? To grade it all the same: {LAY_OUT}"
        )

    filing = _Filing(submitted, name, changes, fits, senders=list(folders))
    for sender, folder in sorted(folders.items()):
        filing.add(sender, folder)
    return filing.works, doubts + filing.doubts


def _lay_out(submissions: Submissions, submitted: Path, into: Path) -> dict[Sender, Path]:
    """Move each sender's files into a numbered folder in `into`. Returns the folders by sender.

    A student's id and a file's name must fit into one path, so both may be shortened.
    """
    room_for_id_and_file = paths.room_in(DEEPEST_FOLDER)
    # The id leaves room for a short file name.
    room_for_id = max(room_for_id_and_file - paths.SHORTEST_NAME, paths.SHORTEST_NAME)
    folders = {}
    for position, (sender, files) in enumerate(submissions.items()):
        student = _id_that_fits(sender.name, room_for_id, submitted)
        folder = into / str(position)
        room_for_file = max(room_for_id_and_file - len(student), paths.SHORTEST_NAME)
        for file in files:
            file.path.rename(paths.free_place(folder, file.name, room_for_file))
        folders[sender._replace(name=student)] = folder
    return folders


def _id_that_fits(student: str, room: int, submitted: Path) -> str:
    """The id, shortened to `room` if it is too long and has no folder in `submitted` yet."""
    is_too_long = len(student) > room or len(student.encode()) > LONGEST_ID_BYTES
    if is_too_long and not os.path.isdir(submitted / student):
        return _shortened_id(student, room)
    return student


def _shortened_id(student: str, room: int) -> str:
    """The id, cut to `room` if it is longer. A number at its end is kept."""
    _, number = split_number(student)
    ending = f"_{number}" if 0 < len(number) <= MOST_DIGITS_KEPT else ""
    return paths.shortened(student, room, suffix=ending)


class _Filing:
    """Chooses an id for each sender of one download, and plans to file the work under it.

    Args:
        submitted: the folder that has a folder for each student.
        set_name: the set's name, such as "ps1".
        changes: the run's changes, to which the filing is added.
        fits: tells whether a folder holds work for a set.
        senders: all the download's senders.
    """

    def __init__(
        self, submitted: Path, set_name: str, changes: Changes, fits: Fits, senders: list[Sender]
    ) -> None:
        self.submitted = submitted
        self.set_name = set_name
        self.changes = changes
        self.fits = fits
        self.works: dict[str, Work] = {}
        self.doubts: list[Doubt] = []

        visible_folders = submitted.glob("[!.]*/")
        self.known_students = sorted(folder.name for folder in visible_folders)
        self.old_numbers = _filed_numbers(submitted, set_name)
        self.name_counts = Counter(sender.name.casefold() for sender in senders)
        renumbered = [
            sender
            for sender in senders
            if sender.name in self.old_numbers and self.old_numbers[sender.name] != sender.number
        ]
        # If most numbers have changed, the class has handed in again, to another assignment.
        self.is_class_renumbered = len(renumbered) > len(senders) / 2

    def add(self, sender: Sender, folder: Path) -> None:
        """Plan to file the work in `folder`, which is this sender's."""
        student = self._known_spelling(sender.name)
        if sender.platform == "Canvas":
            student = self._canvas_student(student, sender)
            self._record_number(student, sender.number)
        elif sender.number:  # only Canvas and Moodle give numbers
            student = self._moodle_student(student, sender.number)
        if student.casefold() in map(str.casefold, self.works):  # they might share a folder
            raise InvalidValue(f"The download has two submissions for {student}. {LAY_OUT}")
        if sender.doubt:
            self.doubts.append(Doubt(student, sender.doubt))
        self.works[student] = Work(folder, sender.number)
        self._file(student, folder)

    def _known_spelling(self, student: str) -> str:
        """The id as it is filed already. On Windows and macOS, case does not tell folders apart."""
        if student not in self.known_students:
            for known in self.known_students:
                if known.casefold() == student.casefold():
                    return known
        return student

    def _canvas_student(self, student: str, sender: Sender) -> str:
        """The id to file a Canvas user under: `student`, or their old id if their name has changed.

        For example, the work of "kimann_12" goes into the existing folder "leeann_12".
        """
        _, user_id = split_number(student)
        is_user_id_certain = user_id != "" and sender.number == user_id
        if student in self.known_students or not is_user_id_certain:
            return student
        for known in self.known_students:
            _, known_id = split_number(known)
            is_in_download = self.name_counts[known.casefold()] > 0
            if not is_in_download and known_id == user_id and self._is_user(known, user_id):
                return known
        return student

    def _is_user(self, student: str, user_id: str) -> bool:
        """Whether the folder `student` can belong to the Canvas user `user_id`, and not to a group.

        A user has the same number for every set, so all the folder's number files must have it.
        """
        if " " in student:  # Canvas's names have no spaces
            return False
        number_files = (self.submitted / student).glob(".*-*")  # such as .ps1-12 and .ps2-12
        return all(file.name.endswith(f"-{user_id}") for file in number_files)

    def _moodle_student(self, student: str, number: str) -> str:
        """The id for the Moodle sender called `student`. Also plans to record their `number`.

        The id is "Ann Lee", or "Ann Lee_12" if several people have this name.
        """
        old_number = self.old_numbers.get(student)
        if number == old_number:
            return student
        if self._has_namesake(student, number):
            reason = f"Several people are called {student}, so the id has Moodle's number."
            numbered_id = f"{student}_{number}"
            self.doubts.append(Doubt(numbered_id, reason))
            self._record_number(numbered_id, number)
            return numbered_id
        if old_number:
            reason = "Moodle's number has changed. If it is a namesake, download both together."
            self.doubts.append(Doubt(student, reason))
        self._record_number(student, number)
        return student

    def _has_namesake(self, student: str, number: str) -> bool:
        """Whether another person has this name, in this download or in an earlier one.

        `number` is the sender's. It is not the one that is recorded for `student`, if any is.
        """
        if self.name_counts[student.casefold()] > 1:
            return True
        numbered_id = f"{student}_{number}"  # the id that a sender with a namesake gets
        if (self.submitted / numbered_id / self.set_name).exists():
            return True
        if self._namesakes_handed_in_same_set(student):
            return True
        was_filed_with_a_number = student in self.old_numbers
        if not was_filed_with_a_number:
            return False
        if self.is_class_renumbered:  # most numbers have changed, so a new one proves nothing
            return False
        # Work was filed under another number. If it really answers this set, it is a namesake's.
        filed_work = self.submitted / student / self.set_name
        return self.fits(filed_work, self.set_name)

    def _namesakes_handed_in_same_set(self, student: str) -> bool:
        """Whether two people of this name have ever handed in the same set."""
        under_numbered_ids = list(self.submitted.glob(f"{student}_[0-9]*/*/"))  # Ann Lee_12/ps1
        if not under_numbered_ids:
            return False
        under_plain_id = list((self.submitted / student).glob("*/"))  # Ann Lee/ps1
        works = under_numbered_ids + under_plain_id
        set_names = [work.name for work in works if self.fits(work, work.name)]
        has_a_set_twice = len(set(set_names)) < len(set_names)
        return has_a_set_twice

    def _record_number(self, student: str, number: str) -> None:
        """Plan to record `number` in the name of an empty file. Any earlier one is renamed."""
        old_number = self.old_numbers.get(student)
        if number == old_number:
            return
        number_file = self.submitted / student / f".{self.set_name}-{number}"
        if old_number is None:
            self.changes.write(number_file, b"")
        else:
            old_file = number_file.with_name(f".{self.set_name}-{old_number}")
            self.changes.put(old_file, place=number_file)

    def _file(self, student: str, folder: Path) -> None:
        """Plan to move `folder` into place. Different work that is there goes to `replaced`."""
        place = self.submitted / student / self.set_name
        if not place.exists():
            self.changes.put(folder, place)
        elif contents(place) != contents(folder):
            version = 1
            while Path("replaced", student, f"{self.set_name}-{version}").exists():
                version += 1
            keep = Path("replaced", student, f"{self.set_name}-{version}")
            self.changes.put(folder, place, keep)
            reason = f"This work replaces other work, which is now in {keep}."
            self.doubts.append(Doubt(student, reason))
