"""Tell from the names in a bulk download who handed in each file.

A *bulk download* holds a whole class's work, from Moodle, Canvas or Blackboard.
"""

import re
import unicodedata
from collections.abc import Callable
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from ..model.parameters import InvalidValue
from . import paths
from .names import split_number

# Ann Lee_12_assignsubmission_file/ps1.ipynb, with _/ or _ for the / in some versions
MOODLE = re.compile(
    r"(?:^|/)(?P<name>[^/]+?)(?:_(?P<number>\d+))?_+assignsubmission_[a-z]+_?/?(?P<file>.+)"
)
# PS 1_alee_attempt_2026-10-01-09-00-00_ps1.ipynb, beside a receipt that ends in 00.txt
BLACKBOARD = re.compile(
    r"(?:^|/)(?P<title_and_user>[^/]+?)_[^\W\d_]+_(?P<time>\d{4}(?:-\d\d){5})_?(?P<file>[^/]+)$"
)
# leeann_LATE_12_345_ps1.ipynb, anon_x7Qa2_345_ps1.ipynb or leeann_12_text.html
CANVAS = re.compile(
    r"(?:^|/)(?P<name>(?:LATE_)?anon_[^\W_]+|[^/A-Z .]+?(?:_LATE)?_\d+)"
    r"_(?:(?P<next_number>\d+)_|(?=(?:text|link)\.html))(?P<file>[^/]+)$"
)
# What follows the user's ID in Canvas's names: a file's number, or the name of an online entry.
AFTER_CANVAS_ID = re.compile(r"\d+_.|(text|link)\.html$")
LATE = re.compile(r"^LATE_|(?<=_)(LATE|late)_(?=\d+$)")
LAY_OUT = "Put each student's files in submitted/STUDENT/SET, and grade without a download."

Matches = dict[Path, re.Match[str]]  # each unpacked file, and the parts of its name


class Sender(NamedTuple):
    """Who handed in some work.

    Attributes:
        name: the name in the download, made fit for a folder. Canvas's ends in a number.
        platform: "Moodle", "Canvas" or "Blackboard".
        number: Moodle's number, which changes with the assignment, or Canvas's ID, which does
            not. If two numbers in a name could be Canvas's ID, this is the second of them.
        doubt: a sentence for the instructor, or nothing.
    """

    name: str
    platform: str
    number: str = ""
    doubt: str = ""


class File(NamedTuple):
    """The name that the student gave a file, and where the file was unpacked."""

    name: str
    path: Path


Submissions = dict[Sender, list[File]]


def sort_by_sender(unpacked: dict[str, Path]) -> tuple[Submissions, list[str]]:
    """Each sender's files, and a sentence for each file whose sender is unknown.

    Args:
        unpacked: where each file of the download is, by its name in the download.
    """
    # Moodle's and Blackboard's names can look like Canvas's, so Canvas is tried last.
    readers: dict[re.Pattern[str], Callable[[Matches], Submissions]] = {
        MOODLE: _from_moodle,
        BLACKBOARD: _from_blackboard,
        CANVAS: _from_canvas,
    }
    for pattern, reader in readers.items():
        matches = _matches(pattern, unpacked)
        if len(matches) < len(unpacked) / 2:  # most names are not this platform's
            continue
        submissions = reader(matches)
        if submissions:
            nameless = [name for name, path in unpacked.items() if path not in matches]
            reason = "was left out: its name does not say whose it is."
            return submissions, [f"{name!r} {reason}" for name in nameless]

    problem = "The download's files are not named as Moodle, Canvas or Blackboard names them."
    examples = sorted(unpacked)[:3]
    raise InvalidValue("\n  ".join([f"{problem} {LAY_OUT}", *examples]))


def _matches(pattern: re.Pattern[str], unpacked: dict[str, Path]) -> Matches:
    """The match of each file whose name fits `pattern`. `unpacked` has the paths by name."""
    matches = {}
    for name, path in sorted(unpacked.items()):
        # NFC joins a letter and its accent into one character, which the patterns take as a letter.
        match = pattern.search(unicodedata.normalize("NFC", name))
        if match:
            matches[path] = match
    return matches


def _from_moodle(matches: Matches) -> Submissions:
    submissions: Submissions = {}
    for path, match in matches.items():
        sender = Sender(paths.student_id(match["name"]), "Moodle", number=match["number"] or "")
        submissions.setdefault(sender, []).append(File(match["file"], path))
    return _without_group_names(submissions)


def _without_group_names(submissions: Submissions) -> Submissions:
    """The submissions, without the group's name in front of each sender's name.

    Older Moodles give each member a copy of a group's work, as `Group A-Ann Lee`. A person's name
    can have a hyphen too, so names change only if some senders have exactly the same files.
    """
    if not all(sender.number and "-" in sender.name for sender in submissions):
        return submissions
    groups = _group_names(submissions)
    if not any(groups.values()):
        return submissions

    renamed = {}
    for sender, files in submissions.items():
        before_first_hyphen = sender.name.partition("-")[0]  # the guess for a group of one
        group = groups.get(sender) or before_first_hyphen
        name = paths.student_id(sender.name.removeprefix(f"{group}-"))
        renamed[sender._replace(name=name)] = files
    return renamed


def _group_names(submissions: Submissions) -> dict[Sender, str]:
    """The name of the group of each sender who has exactly the same files as another sender.

    It is the common start of their names, up to its last hyphen. So "Group A-Ann Lee" and
    "Group A-Amy Wu" both give "Group A". It is empty if the common start has no hyphen.
    """
    work = {
        sender: {file.name: file.path.read_bytes() for file in files}
        for sender, files in submissions.items()
    }
    groups = {}
    for sender in submissions:
        members = [other.name for other in submissions if work[other] == work[sender]]
        if len(members) > 1:
            groups[sender] = commonprefix(members).rpartition("-")[0]
    return groups


def _is_receipt(match: re.Match[str]) -> bool:
    """Whether this is Blackboard's own note about an attempt. Only .txt follows its time."""
    return match["file"] == ".txt"


def _from_blackboard(matches: Matches) -> Submissions:
    """The files of each user's last attempt."""
    title = _blackboard_title(matches)
    attempts: dict[str, set[str]] = {}  # the times at which each user handed in
    for match in matches.values():
        attempts.setdefault(match["title_and_user"], set()).add(match["time"])

    submissions: Submissions = {}
    for path, match in matches.items():
        times = attempts[match["title_and_user"]]
        if match["time"] != max(times):
            continue
        user = match["title_and_user"].removeprefix(f"{title}_")
        doubt = "Of several attempts, the last was taken." if len(times) > 1 else ""
        sender = Sender(paths.student_id(user), "Blackboard", doubt=doubt)
        name = "receipt.txt" if _is_receipt(match) else match["file"]
        submissions.setdefault(sender, []).append(File(name, path))
    return submissions


def _blackboard_title(matches: Matches) -> str:
    """The assignment's title: "PS 1" for files whose names start like `PS 1_alee`.

    The title and the user name may both hold a _. A receipt shows where to split, since its first
    line has the user name in brackets. With no such receipt, the title is the names' common start.
    """
    for path, match in matches.items():
        if not _is_receipt(match):
            continue
        in_brackets = re.match(rb".*\((.+)\)", path.read_bytes())
        if in_brackets:
            user = in_brackets[1].decode(errors="replace")
            title = match["title_and_user"].rpartition(f"_{user}")[0]
            if title:
                return title
    starts = [match["title_and_user"] for match in matches.values()]
    return commonprefix(starts).rpartition("_")[0]


def _from_canvas(matches: Matches) -> Submissions:
    """Each user's files. There are none if the names only look like Canvas's."""
    by_name: dict[str, Matches] = {}
    for path, match in matches.items():
        by_name.setdefault(match["name"], {})[path] = match

    notebooks = [match for match in matches.values() if match["file"].endswith(".ipynb")]
    notebook_senders = {match["name"] for match in notebooks}
    # Names such as hw_1_2026_ann.ipynb fit the pattern too, but all seem to have one sender: hw_1.
    if len(notebooks) > 1 and len(notebook_senders) == 1:
        return {}

    submissions: Submissions = {}
    for full_name, own_matches in by_name.items():  # such as leeann_12, or leeann_LATE_12
        name = paths.student_id(LATE.sub("", full_name))
        doubt = "Canvas calls it late. No marks were taken off." if LATE.search(full_name) else ""
        sender = Sender(name, "Canvas", number=_canvas_id(full_name, own_matches), doubt=doubt)
        submissions[sender] = [File(match["file"], path) for path, match in own_matches.items()]
    return submissions


def _canvas_id(name: str, matches: Matches) -> str:
    """Canvas's ID for the sender `name`, from the `matches` of that sender's files.

    Canvas names a file NAME_ID_FILENUMBER_FILE. A group's NAME can itself end in a number:

        leeann_12_345_a.ipynb      `name` is leeann_12. The ID is its last number, 12.
        team_1_12_345_a.ipynb      `name` is team_1. The ID may be the next number, 12.

    If every file can be read in the second way, the result is that next number, or is empty if the
    files disagree on it. Canvas's gradebook later decides between the two readings.
    """
    # LATE stands just before the ID, so a name with LATE ends in the ID.
    next_number_can_be_id = not LATE.search(name) and all(
        match["next_number"] and AFTER_CANVAS_ID.match(match["file"]) for match in matches.values()
    )
    if not next_number_can_be_id:
        _, last_number = split_number(name)
        return last_number
    next_numbers = {match["next_number"] for match in matches.values()}
    return next_numbers.pop() if len(next_numbers) == 1 else ""
