"""Run the course from a clone. Needs only Python 3.11 or later.

    python3 run.py              open the course (any other words go to twotypes-edu)
    python3 run.py game         write the shop game's kit, to print (--help says how)
    python3 run.py grade        grade a problem set (--help says how)
    python3 run.py nbgrader     run nbgrader, or jupyter, in the class folder that you are in
    python3 run.py book         build the course as a static site (--help lists the options)
    python3 run.py test         run the quick tests, with every notebook (other words go to pytest)
    python3 run.py test --all   run those and the rest: browsers, the book and released notebooks
    python3 run.py hosts        test on a real JupyterHub, older and separate servers, and nbgrader
    python3 run.py lint         run ruff, mypy and import-linter
    python3 run.py refresh      store fresh outputs in the notebooks
    python3 run.py benchmark    measure speed beside the baselines

The first run installs everything into .venv beside this file, so the system's Python is untouched.
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PYTEST = ["-m", "pytest"]
FLOORS = ["-c", "from importlinter.cli import lint_imports_command as check; check()"]
# Each task: the extra dependencies that it needs, and the words for each Python that it runs.
TASKS = {
    "book": ("[book]", [["-m", "tools.book"]]),
    "test": ("[test]", [[*PYTEST, "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]]),
    "hosts": (
        "[test]",
        [[*PYTEST, "--override-ini=addopts=-ra --import-mode=importlib", "tests/hosts"]],
    ),
    "lint": (
        "[dev]",
        [["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"], FLOORS],
    ),
    "refresh": ("[test]", [["-m", "tools.refresh"]]),
    "benchmark": ("[dev]", [["-m", "tools.benchmark"]]),
}


def works(*command: object) -> bool:
    try:
        return subprocess.run(list(map(str, command)), capture_output=True).returncode == 0
    except OSError:
        return False


def find_pip() -> "list[str]":
    """Make the environment if need be, and return a command that installs into it."""
    own = [str(PYTHON), "-m", "pip"]
    if works(*own, "--version") or works(sys.executable, "-m", "venv", VENV):
        return own
    # Debian and Ubuntu leave out the part of venv that installs pip. The system's pip will do.
    borrowed = [sys.executable, "-m", "pip", "--python", str(PYTHON)]
    if works(sys.executable, "-m", "venv", "--without-pip", VENV) and works(*borrowed, "list"):
        return borrowed
    sys.exit(
        f"Could not make a virtual environment in {VENV}. Check that you can write there, "
        "and delete that folder if another Python made it. "
        "On Debian or Ubuntu, first run: sudo apt install python3-venv"
    )


def install(extras: str) -> None:
    """Install the course, unless this checkout's requirements are already in place."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = VENV / "installed.txt"
    lines = stamp.read_text().split() if stamp.exists() and works(PYTHON, "-c", "") else []
    installed = [line for line in lines if line.startswith(wanted)]
    if wanted + extras in installed:
        return
    print(f"Installing into {VENV}. The first time, this takes a few minutes.", flush=True)
    if subprocess.call([*find_pip(), "install", "--quiet", "--editable", f".{extras}"], cwd=ROOT):
        sys.exit("The installation failed; pip's message above says why. It needs the internet.")
    included = {"[test]": ["[book]", "[homework]"], "[dev]": ["[book]", "[homework]", "[test]"]}
    names = ["", extras, *included.get(extras, [])]
    stamp.write_text("\n".join(installed + [wanted + name for name in names]))


def main(words: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The course needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if words[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    task = TASKS.get(words[0]) if words else None
    borrowed = words[:1] in (["nbgrader"], ["jupyter"])
    grading = borrowed or words[:1] in (["homework"], ["grade"])
    install(task[0] if task else "[homework]" if grading else "")
    if words == ["test"]:
        words = ["test", "-m", "quick or not (browser or install or slow)"]
    elif words[:1] == ["test"]:
        words = [word for word in words if word != "--all"]
    if task:
        runs = ([str(PYTHON), "-P", *run, *words[1:]] for run in task[1])
        folder = None if words[0] == "book" else ROOT  # the book's folder is named from here
        return int(any([subprocess.call(run, cwd=folder) for run in runs]))  # noqa: C419
    if borrowed:  # nbgrader runs other programs of the environment by name
        os.environ["PATH"] = os.pathsep.join([str(PYTHON.parent), *os.get_exec_path()])
    command = [str(PYTHON), "-m", *([] if borrowed else ["twotypes_edu"]), *words]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for JupyterLab to answer
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except OSError as error:
        sys.exit(f"run.py: {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the same command to carry on.")
