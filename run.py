"""Run the course from a clone. Needs only Python 3.11 or later. On Windows, write py for python3.

    python3 run.py              open the course (any other words go to twotypes-edu)
    python3 run.py game         write the shop game's kit, to print (--help says how)
    python3 run.py grade        grade a problem set (--help says how)
    python3 run.py nbgrader     run nbgrader, or jupyter, in the class folder that you are in
    python3 run.py book         build the course as a static site (--help lists the options)
    python3 run.py test         run the quick tests, with every notebook (other words go to pytest)
    python3 run.py test --all   run those, the slow tests, and the notebooks and book in Chromium
    python3 run.py hosts        test on other servers, in WebKit, and with released notebooks
    python3 run.py lint         run ruff, mypy and import-linter
    python3 run.py refresh      store fresh outputs in the notebooks
    python3 run.py benchmark    measure speed beside the baselines

The first run installs everything into .venv beside this file, so the system's Python is untouched.
"""

# An older Python must get as far as the message that asks for a newer one.
from __future__ import annotations

import hashlib
import io
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ON_WINDOWS = os.name == "nt"
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if ON_WINDOWS else "bin/python"))
LONGEST_ROOT = 90  # characters. JupyterLab's files add about 160 to the clone's path

# The optional dependencies in pyproject.toml that include others.
INCLUDED_EXTRAS = {
    "[test]": ["[book]", "[homework]"],
    "[dev]": ["[book]", "[homework]", "[test]"],
}
QUICK_TESTS = "quick or not (browser or hosts or install or slow)"
ALL_TESTS = "not hosts"


class Task(NamedTuple):
    """A command for maintainers.

    Args:
        extra: the optional dependencies that it needs.
        steps: the arguments of each Python that it runs.
    """

    extra: str
    steps: list[list[str]]


IN_PARALLEL = [
    "--numprocesses=auto",
    "--maxprocesses=4",
    "--dist=loadfile",  # a file's tests stay in one process
    "--no-loadscope-reorder",  # so tests/book and tests/browser, which take longest, start first
]
# These replace the settings in pyproject.toml, which leave out tests/hosts.
ONLY_HOSTS = ["-o", "addopts=-ra --import-mode=importlib", "-o", "testpaths=tests", "-m", "hosts"]
LINTERS = [
    ["-m", "ruff", "check"],
    ["-m", "ruff", "format", "--check"],
    ["-m", "mypy"],
    ["-c", "from importlinter.cli import lint_imports_command as check; check()"],
]
TASKS = {
    "book": Task("[book]", [["-m", "tools.book"]]),
    "test": Task("[test]", [["-m", "pytest", *IN_PARALLEL]]),
    "hosts": Task("[test]", [["-m", "pytest", *ONLY_HOSTS]]),
    "lint": Task("[dev]", LINTERS),
    "refresh": Task("[test]", [["-m", "tools.refresh"]]),
    "benchmark": Task("[dev]", [["-m", "tools.benchmark"]]),
}


def works(command: list[str]) -> bool:
    """Run a command in silence, and say whether it succeeded."""
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def find_pip() -> list[str]:
    """Make the environment if need be, and return a command that installs into it."""
    own_pip = [PYTHON, "-m", "pip"]
    make_environment = [sys.executable, "-m", "venv", str(VENV)]
    if works([*own_pip, "--version"]) or works(make_environment):
        return own_pip

    # Debian and Ubuntu leave out the part of venv that installs pip. The system's pip will do.
    system_pip = [sys.executable, "-m", "pip", "--python", PYTHON]
    if works([*make_environment, "--without-pip"]) and works([*system_pip, "list"]):
        return system_pip
    sys.exit(
        f"Could not make a virtual environment in {VENV}. Check that you can write there, "
        "and delete that folder if another Python made it. "
        "On Debian or Ubuntu, first run: sudo apt install python3-venv"
    )


def make_link_relative() -> None:
    """On Windows, let the environment find a clone whose path has a letter such as é or Ł.

    pip writes the clone's path into a .pth file in UTF-8, but Python 3.11 reads that file in the
    system's encoding. It then finds no course, or does not start. The relative path is all ASCII.
    """
    if str(ROOT).isascii():
        return
    for link in VENV.glob("Lib/site-packages/*twotypes_edu.pth"):
        link.write_text(os.path.relpath(ROOT, link.parent), "ascii")


def installation_advice() -> str:
    """What to say when pip has failed."""
    advice = "The installation failed; pip's message above says why. It needs the internet."
    if ON_WINDOWS and len(str(ROOT)) > LONGEST_ROOT:
        advice += (
            " Also, Windows may refuse a path of 260 characters, and the clone's own is long."
            " Move the clone to a folder with a shorter path."
        )
    return advice


def install(extra: str) -> None:
    """Install the course, unless this checkout's requirements are already in place.

    The file installed.txt has a line for each installed extra. A line starts with a digest of the
    requirements and of the clone's path, so a change to either leads to a new installation.

    Args:
        extra: the optional dependencies to add, such as "[test]", or "" for none.
    """
    requirements = (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(requirements + bytes(ROOT)).hexdigest()
    record = VENV / "installed.txt"
    installed = []
    make_link_relative()  # an earlier installation may have left Python unable to start
    if record.exists() and works([PYTHON, "-c", ""]):
        lines = record.read_text("utf-8").split()
        installed = [line for line in lines if line.startswith(digest)]
    if digest + extra in installed:
        return

    print(f"Installing into {VENV}. The first time, this takes a few minutes.", flush=True)
    command = [*find_pip(), "install", "--quiet", "--editable", f".{extra}"]
    if subprocess.call(command, cwd=ROOT) != 0:
        sys.exit(installation_advice())
    make_link_relative()
    for name in ["", extra, *INCLUDED_EXTRAS.get(extra, [])]:
        installed.append(digest + name)
    record.write_text("\n".join(installed), "utf-8")


def pytest_options(words: list[str]) -> list[str]:
    """What to pass on to pytest, given the `words` that follow `run.py test`."""
    if not words:
        return ["-m", QUICK_TESTS]
    if "--all" in words:
        others = [word for word in words if word != "--all"]
        return ["-m", ALL_TESTS, *others]
    return words


def run_task(name: str, words: list[str]) -> int:
    """Run every step of a task, and return 1 if any of them failed.

    Args:
        name: a key of `TASKS`.
        words: what followed that name on the command line.
    """
    task = TASKS[name]
    install(task.extra)
    if name == "test":
        words = pytest_options(words)
    folder = None if name == "book" else ROOT  # the book's folder is named from where the user is
    # pytest sends paths to its workers in UTF-8. On Windows they would assume another encoding.
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    status = 0
    for step in task.steps:
        # With -P, a file in the current folder cannot hide a module of the same name.
        command = [PYTHON, "-P", *step, *words]
        if subprocess.call(command, cwd=folder, env=environment) != 0:
            status = 1
    return status


def run_module(module: str, words: list[str]) -> int:
    """Run a module of the environment with the arguments `words`, and give its exit status."""
    command = [PYTHON, "-m", module, *words]
    if not ON_WINDOWS:
        os.execv(PYTHON, command)
    # Windows cannot put one program in the place of another, so this one waits. It ignores Ctrl-C,
    # which the module also receives and handles.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command)


def main(words: list[str]) -> int:
    """Do what the `words` of the command line ask, and return the exit status."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The course needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    command = words[0] if words else ""
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    if command in TASKS:
        return run_task(command, words[1:])
    if command in ("nbgrader", "jupyter"):
        install("[homework]")
        # nbgrader runs other programs of the environment by name.
        programs = os.path.dirname(PYTHON)
        os.environ["PATH"] = os.pathsep.join([programs, *os.get_exec_path()])
        return run_module(command, words[1:])
    install("[homework]" if command in ("homework", "grade") else "")
    return run_module("twotypes_edu", words)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a path may hold any letter
    try:
        sys.exit(main(sys.argv[1:]))
    except OSError as error:
        sys.exit(f"run.py: {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the same command to carry on.")
