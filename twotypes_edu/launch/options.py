"""The command line: which commands and options there are."""

from argparse import ArgumentParser, Namespace

from .course import USUAL_FOLDER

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


def read_command_line(words: list[str]) -> tuple[Namespace, list[str]]:
    """Our own arguments, and the options to pass on to JupyterLab. A mistake ends the program.

    Args:
        words: the words that follow the program's name.
    """
    parser = _parser()
    args, unknown = parser.parse_known_args(_command_first(words))
    if unknown:
        starts_jupyter = args.command in ("start", "lecture")
        is_an_option = unknown[0].startswith("-")
        if not (starts_jupyter and is_an_option):
            parser.error(f"unexpected {unknown[0]!r}. To choose a folder, use --folder.")
    return args, unknown


def _command_first(words: list[str]) -> list[str]:
    """Move the command to the front of `words`. If there is none, it is "start".

    >>> _command_first(["--folder", "game", "lecture"])
    ['lecture', '--folder', 'game']
    """
    if not words:
        return ["start"]
    asks_for_help = words[0] in ("-h", "--help")
    starts_with_a_command = not words[0].startswith("-")  # the parser refuses an unknown one
    if asks_for_help or starts_with_a_command:
        return words
    for place in range(1, len(words)):
        names_the_folder = words[place - 1] == "--folder"
        if words[place] in COMMANDS and not names_the_folder:
            others = words.copy()
            command = others.pop(place)
            return [command, *others]
    return ["start", *words]


def _parser() -> ArgumentParser:
    """A parser that knows every command."""
    parser = ArgumentParser(
        prog="twotypes-edu",
        description="An interactive course on pricing and inventory.",
        epilog="start, lecture and restore take --folder. start and lecture pass other options, "
        "such as --no-browser and --port 8890, on to JupyterLab.",
    )
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND")
    commands = {}
    for name, text in COMMANDS.items():
        commands[name] = subparsers.add_parser(
            name, help=text, description=text, allow_abbrev=False
        )
    _add_students_options(commands)
    _add_instructors_options(commands)
    return parser


def _add_students_options(commands: dict[str, ArgumentParser]) -> None:
    """Add the options of those `commands` that work on a course folder."""
    for name in ("start", "lecture"):
        commands[name].add_argument(
            "--folder", default=USUAL_FOLDER, help="your course folder (%(default)s)"
        )
    restore = commands["restore"]
    restore.add_argument("--folder", help="your course folder (the one that you work in)")
    restore.add_argument("chapter", help="a chapter's number, or part of its file name")


def _add_instructors_options(commands: dict[str, ArgumentParser]) -> None:
    """Add the options of those `commands` that prepare or grade a class."""
    game = commands["game"]
    game.add_argument("file", nargs="?", default="shop-game.html", help="(%(default)s)")
    game.add_argument("--students", required=True, help="the class's size, from 10 to 200")
    game.add_argument("--seed", default="1", help="a whole number, to shuffle the cards (1)")

    binder = commands["binder"]
    binder.add_argument("remote", nargs="?", default="origin", help="a name or an address")
    binder.add_argument("--ref", help="a branch, tag or commit (the default branch)")

    hub = commands["hub"]
    hub.add_argument("hub", help="the hub's web address")
    hub.add_argument("remote", nargs="?", default="origin", help="a name or an address")
    hub.add_argument("--ref", help="a branch (the default branch)")

    homework = commands["homework"]
    homework.add_argument("folder", help="where the course is to go")
    homework.add_argument("--seed", help="any text, which sets the numbers (a random one)")

    grade = commands["grade"]
    grade.add_argument("folder", help="the folder that the command homework wrote")
    grade.add_argument("set", help="a problem set, such as ps1")
    grade.add_argument(
        "download", nargs="?", help="a zip or folder from Moodle, Canvas or Blackboard"
    )
    grade.add_argument("--sheet", help="the platform's exported sheet, to fill in a copy of")
    grade.add_argument("--column", help="the sheet's column for this set, if it must ask")
