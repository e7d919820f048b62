"""Tell from the names in a bulk download who handed in each file."""

import re
import unicodedata
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from ..model.parameters import InvalidValue
from .handed_in import contents, files_in

# Ann Lee_12_assignsubmission_file/ps1.ipynb, with _/ or _ for the / in some versions
MOODLE = re.compile(r"(?:^|/)([^/]+?)(?:_(\d+))?_+assignsubmission_[a-z]+_?/?(.+)")
# PS 1_alee_attempt_2026-10-01-09-00-00_ps1.ipynb, beside a receipt that ends in 00.txt
BLACKBOARD = re.compile(r"(?:^|/)([^/]+?)_[^\W\d_]+_(\d{4}(?:-\d\d){5})_?([^/]+)$")
# leeann_LATE_12_345_ps1.ipynb, anon_x7Qa2_345_ps1.ipynb or leeann_12_text.html
CANVAS = re.compile(
    r"(?:^|/)((?:LATE_)?anon_[^\W_]+|[^/A-Z .]+?(?:_LATE)?_\d+)_(?:\d+_|(?=(?:text|link)\.html))"
    r"([^/]+)$"
)
LATE = re.compile(r"^LATE_|(?<=_)(LATE|late)_(?=\d+$)")
LAY_OUT = "Put each student's files in submitted/STUDENT/SET, and grade without a download."


class Sender(NamedTuple):
    """Moodle's `number` is another for each assignment. Canvas's is `lasting`, and in `name`."""

    name: str
    number: str = ""
    doubt: str = ""
    lasting: str = ""


def _blackboard(found: dict[Path, re.Match[str]]) -> dict[Path, tuple[Sender, str]]:
    """Title and user name may both hold a _. A receipt tells them apart, or else all names do."""
    title = commonprefix([match[1] for match in found.values()]).rpartition("_")[0]
    attempts: dict[str, set[str]] = {}
    for path, match in found.items():
        attempts.setdefault(match[1], set()).add(match[2])
        if match[3] == ".txt" and (user := re.match(rb".*\((.+)\)", path.read_bytes())):
            title = match[1].rpartition("_" + user[1].decode(errors="replace"))[0] or title
    senders = {}
    for path, (head, time, own) in ((path, match.groups()) for path, match in found.items()):
        doubt = "Of several attempts, the last was taken." if len(attempts[head]) > 1 else ""
        if time == max(attempts[head]):
            sender = Sender(head.removeprefix(f"{title}_"), doubt=doubt)
            senders[path] = sender, "receipt.txt" if own == ".txt" else own
    return senders


def _canvas(match: re.Match[str]) -> tuple[Sender, str]:
    doubt = "Canvas calls it late. No marks were taken off." if LATE.search(match[1]) else ""
    name = LATE.sub("", match[1])
    return Sender(name, doubt=doubt, lasting=name.rpartition("_")[2]), match[2]


def _without_groups(folders: dict[Sender, Path]) -> dict[Sender, Path]:
    """Older Moodles give each member a copy of a group's work, as `Group A-Ann Lee`."""
    if not all(sender.number and "-" in sender.name for sender in folders):
        return folders
    work = {sender: contents(folder) for sender, folder in folders.items()}
    groups = {}
    for sender in folders:
        mates = [other.name for other in folders if work[other] == work[sender]]
        groups[sender] = commonprefix(mates).rpartition("-")[0] if len(mates) > 1 else ""
    if not any(groups.values()):
        return folders
    members = {}
    for sender, folder in folders.items():
        group = groups[sender] or sender.name.partition("-")[0]
        members[sender._replace(name=sender.name.removeprefix(f"{group}-"))] = folder
    return members


def sort_by_sender(unpacked: Path, into: Path) -> tuple[dict[Sender, Path], list[str]]:
    """Move the files into a folder for each sender. Also names those that were left out."""
    names = {path: path.relative_to(unpacked).as_posix() for path in files_in(unpacked)}
    for pattern in MOODLE, BLACKBOARD, CANVAS:  # the first can be taken for the last
        matches = {p: pattern.search(unicodedata.normalize("NFC", n)) for p, n in names.items()}
        found = {path: match for path, match in matches.items() if match}
        if len(found) >= len(names) / 2:
            break
    else:
        found = {}
    if pattern is MOODLE:
        senders = {path: (Sender(m[1], m[2] or ""), m[3]) for path, m in found.items()}
    elif pattern is BLACKBOARD:
        senders = _blackboard(found)
    else:
        senders = {path: _canvas(match) for path, match in found.items()}
        notebooks = [sender for sender, own in senders.values() if own.endswith(".ipynb")]
        if len(notebooks) > 1 and len(set(notebooks)) == 1:  # as in hw_1_2026_ann.ipynb
            senders = {}
    if not senders:
        problem = "The download's files are not named as Moodle, Canvas or Blackboard names them."
        raise InvalidValue("\n  ".join([f"{problem} {LAY_OUT}", *list(names.values())[:3]]))
    folders: dict[Sender, Path] = {}
    for path, (sender, own) in senders.items():
        # nbgrader's own commands would trip over these signs, and so would Windows.
        name = re.sub(r'[\x00-\x1f,"*:<>?\[\]|\\]', "", sender.name).strip(". ")
        folder = folders.setdefault(sender._replace(name=name or "_"), into / str(len(folders)))
        usable = ".." not in own.split("/") and not (folder / own).exists()
        target = folder / (own if usable else names[path])
        target.parent.mkdir(parents=True, exist_ok=True)
        path.rename(target)
    nameless = [name for path, name in names.items() if path not in found]
    notes = [f"{name!r} was left out: its name does not say whose it is." for name in nameless]
    return _without_groups(folders), notes
