"""The command line."""

import argparse
import secrets
import sys
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from ..course.game.kit import kit
from ..model.parameters import InvalidValue
from ..model.typed import read_number
from . import course, links, server
from .remotes import read_remote
from .restoring import restore

PAGES = {"Course": ("lab/tree", course.START), "Lecture": ("voila/render", course.LECTURE)}
COMMANDS = {
    "start": "copy the course to your folder and open it in JupyterLab (the default)",
    "lecture": "open the lecture, already running and with no code in view",
    "game": "write the shop game's kit, to print: cards, team sheets and the instructor's page",
    "restore": "get a fresh copy of one notebook, keeping your edited one",
    "binder": "print the Binder links for your own public copy of the repository",
    "hub": "print the links that give each student on a JupyterHub their own copy",
    "homework": "write a problem set for each chapter, and a key, as an nbgrader course",
    "grade": "grade one problem set with nbgrader, and write grades.csv",
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="twotypes-edu",
        description="An interactive course on pricing and inventory.",
        epilog="start, lecture and restore take --folder. start and lecture pass other options, "
        "such as --no-browser and --port 8890, on to JupyterLab.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    sub = {
        name: commands.add_parser(name, help=text, description=text, allow_abbrev=False)
        for name, text in COMMANDS.items()
    }
    for name in ("start", "lecture"):
        sub[name].add_argument(
            "--folder", default=course.USUAL_FOLDER, help="your course folder (%(default)s)"
        )
    sub["restore"].add_argument("--folder", help="your course folder (the one that you work in)")
    sub["restore"].add_argument("chapter", help="a chapter's number, or part of its file name")
    sub["game"].add_argument("file", nargs="?", default="shop-game.html", help="(%(default)s)")
    sub["game"].add_argument("--students", required=True, help="the class's size, from 10 to 200")
    sub["game"].add_argument("--seed", default="1", help="a whole number, to shuffle the cards (1)")
    sub["hub"].add_argument("hub", help="the hub's web address")
    for name in ("binder", "hub"):
        sub[name].add_argument("remote", nargs="?", default="origin", help="a name or an address")
    sub["binder"].add_argument("--ref", help="a branch, tag or commit (the default branch)")
    sub["hub"].add_argument("--ref", help="a branch (the default branch)")
    sub["homework"].add_argument("folder", help="where the course is to go")
    sub["homework"].add_argument("--seed", help="any text, which sets the numbers (a random one)")
    sub["grade"].add_argument("folder", help="the folder that the command homework wrote")
    sub["grade"].add_argument("set", help="a problem set, such as ps1")
    sub["grade"].add_argument(
        "download", nargs="?", help="a zip or folder from Moodle, Canvas or Blackboard"
    )
    sub["grade"].add_argument("--sheet", help="the platform's exported CSV, to fill in a copy of")
    sub["grade"].add_argument("--column", help="the sheet's column for this set, if it must ask")
    return parser


def _print_links(args: argparse.Namespace) -> None:
    remote = read_remote(args.remote, args.ref)
    link = links.on_binder if args.command == "binder" else partial(links.on_hub, args.hub)
    for name, page in PAGES.items():
        print(f"{name + ':':8}", link(remote, *page))
    if remote.guessed:
        print(f"Check that {remote.address} can be cloned without logging in: it is a guess.")
    if args.command == "binder":
        print(links.BINDER_WARNING)


def _write_kit(file: Path, students: float, seed: float) -> None:
    page = kit(students, seed)
    if file.is_dir():
        file /= "shop-game.html"
    if file.suffix.lower() not in (".html", ".htm"):
        raise InvalidValue("The kit is a web page, so end its name in .html. Print that as a PDF.")
    if file.exists() and b"<title>The shop game" not in file.read_bytes()[:200]:
        raise InvalidValue(f"{file} is there already, and is no kit. Name another file.")
    file.parent.mkdir(parents=True, exist_ok=True)
    course.write(file, page.encode())
    print(f"Open {file.as_uri()} and print it, one-sided, on A4 or Letter.")


def _write_homework(folder: Path, seed: str | None) -> None:
    from ..homework.folder import write  # nbformat is slow to import

    write(folder, secrets.token_hex(8) if seed is None else seed)
    print(f"Wrote the problem sets to {folder}\nKeep key.md and source from your students.")
    if not find_spec("nbgrader"):
        print("To hand them out and grade them, you need: pip install nbgrader")
    print(f'Next, in that folder: "{sys.executable}" -m nbgrader generate_assignment ps1')


def _grade(args: argparse.Namespace) -> None:
    if not find_spec("nbgrader"):
        raise InvalidValue("Grading needs nbgrader. Install it with: pip install nbgrader")
    from ..homework.grading import grade
    from ..homework.sheets import Sheet

    sheet = None if args.sheet is None else Sheet(_path(args.sheet), args.set, args.column)
    download = None if args.download is None else _path(args.download)
    grade(_path(args.folder), args.set, download, sheet)
    print("\nTo open Formgrader, run these, and choose Formgrader in the Nbgrader menu:")
    print(f'  cd "{_path(args.folder)}"\n  "{sys.executable}" -m jupyter lab')
    print("After marking there, grade again. Add --sheet FILE to fill in your platform's sheet.")


def _run(args: argparse.Namespace, options: list[str]) -> None:
    if args.command in ("binder", "hub"):
        _print_links(args)
    elif args.command == "game":
        _write_kit(_path(args.file), _number(args, "students"), _number(args, "seed"))
    elif args.command == "homework":
        _write_homework(_path(args.folder), args.seed)
    elif args.command == "grade":
        _grade(args)
    elif args.command == "restore":
        print(restore(None if args.folder is None else _path(args.folder), args.chapter))
    else:
        for message in course.install(_path(args.folder)):
            print(message)
        page = PAGES["Lecture" if args.command == "lecture" else "Course"]
        server.serve(_path(args.folder), "/".join(page), options)


def _number(args: argparse.Namespace, option: str) -> float:
    try:
        return read_number(getattr(args, option))
    except InvalidValue as error:
        raise InvalidValue(f"--{option}: {error}") from None


def _path(folder: str) -> Path:
    try:
        return Path(folder).expanduser().absolute()
    except RuntimeError:
        raise InvalidValue(
            f"{folder} is nobody's home. Is it ~/{folder[1:]} or ./{folder}?"
        ) from None


def main(argv: list[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    words = sys.argv[1:] if argv is None else argv
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        # The command may also follow the options: --folder here lecture
        at = next((i for i, word in enumerate(words)
                   if word in COMMANDS and words[i - 1] != "--folder"), None)  # fmt: skip
        words = ["start", *words] if at is None else [words[at], *words[:at], *words[at + 1 :]]
    parser = _parser()
    args, options = parser.parse_known_args(words)
    if options and (args.command not in ("start", "lecture") or not options[0].startswith("-")):
        parser.error(f"unexpected {options[0]!r}. To choose a folder, use --folder.")
    try:
        _run(args, options)
    except (InvalidValue, OSError) as error:
        print(f"twotypes-edu: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. None of your notebooks was harmed.", file=sys.stderr)
        return 130
    return 0
