"""The command line."""

import argparse
import sys
from pathlib import Path

from . import binder, course, server

START, LECTURE = "00_start_here.ipynb", "lecture.ipynb"
COMMANDS = {
    "start": "copy the course to your folder and open it in JupyterLab (the default)",
    "lecture": "open the lecture, already running and with no code in view",
    "restore": "get a fresh copy of one notebook, keeping your edited one",
    "binder": "print the Binder links for your own public copy of the repository",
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
    for name in ("start", "lecture", "restore"):
        sub[name].add_argument(
            "--folder", default="~/twotypes-course", help="your course folder (%(default)s)"
        )
    sub["restore"].add_argument("chapter", help="a chapter's number, or part of its file name")
    sub["binder"].add_argument("remote", nargs="?", default="origin", help="a name or an address")
    sub["binder"].add_argument("--ref", default="HEAD", help="a branch, tag or commit")
    return parser


def _run(args: argparse.Namespace, options: list[str]) -> None:
    if args.command == "binder":
        remote = binder.address_of(args.remote)
        print("Course: ", binder.link(remote, args.ref, f"lab/tree/notebooks/{START}"))
        print("Lecture:", binder.link(remote, args.ref, f"voila/render/notebooks/{LECTURE}"))
        return
    folder = Path(args.folder).expanduser().absolute()
    if args.command == "restore":
        print(course.restore(folder, args.chapter))
        return
    for message in course.install(folder):
        print(message)
    page = f"voila/render/{LECTURE}" if args.command == "lecture" else f"lab/tree/{START}"
    server.serve(folder, page, options)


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
    if options and (args.command in ("restore", "binder") or not options[0].startswith("-")):
        parser.error(f"unexpected {options[0]!r}. To choose a folder, use --folder.")
    try:
        _run(args, options)
    except (course.LaunchError, OSError) as error:
        print(f"twotypes-edu: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Stopped. None of your notebooks was harmed.", file=sys.stderr)
        return 130
    return 0
