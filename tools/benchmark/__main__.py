"""Run the parts of the benchmark that are named, or all of them, and print Markdown tables."""

import argparse
import os
import platform
from importlib.metadata import version

from twotypes_edu.model.display import Table

from . import book, browser, prices, solvers

PARTS = {"solvers": solvers, "prices": prices, "browser": browser, "book": book}
PACKAGES = "numpy", "matplotlib", "ipywidgets", "jupyterlab", "scipy"


def markdown(table: Table) -> str:
    """A `table` in Markdown, with its sentence beneath it."""
    header, *rows = table._cells()
    rule = ["---"] * len(header)
    text = ""
    for cells in [header, rule, *rows]:
        text += f"| {' | '.join(cells)} |\n"
    return f"{text}\n{table.sentence}\n"


def chosen_parts() -> list[str]:
    """The parts that the command line names, or else all of them."""
    choices = ", ".join(PARTS)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=choices)
    names = parser.parse_args().parts or list(PARTS)
    for name in names:
        if name not in PARTS:
            parser.error(f"there is no part {name!r}; choose from {choices}")
    return names


def main() -> None:
    names = chosen_parts()
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # use this environment's kernel, not the user's
    versions = [f"{package} {version(package)}" for package in PACKAGES]
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(", ".join(versions), end="\n\n")
    for name in names:
        for table in PARTS[name].run():
            print(markdown(table), flush=True)


if __name__ == "__main__":
    main()
