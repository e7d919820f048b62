"""The notebook that a student is working in, as its kernel can see it."""

import json
import os
import re
import sys
from contextlib import suppress
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import Any

from .depends import names_in
from .feedback import Prose

GO_ON = "Click this cell, choose Run ▸ Run All Above Selected Cell, and then run it too."
_shown: set[tuple[int, str]] = set()  # a cell's run, and a question that it has shown


def code_cells(path: Path) -> list[dict[str, Any]]:
    """Those of a saved notebook. A file that is missing or damaged has none."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        cells = (c for c in json.loads(path.read_bytes())["cells"] if c["cell_type"] == "code")
        return [cell | {"source": "".join(cell["source"])} for cell in cells]
    return []


def _own_cells() -> list[dict[str, Any]]:
    return code_cells(Path(os.environ.get("JPY_SESSION_NAME", "")))


def _running_cell(exercise: object) -> tuple[Any, str, str]:
    """The kernel's shell, the text of the cell that it is running, and its name for `exercise`."""
    shell: Any = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    text = getattr(shell, "parent_header", {}).get("content", {}).get("code", "")
    names = (name for name in re.findall(r"(\w+)\.", text) if shell.user_ns.get(name) is exercise)
    return shell, text, next(names, "")


def write_version(exercise: object, version: int) -> None:
    """Complete the running cell's `new_numbers()`, so that running it again asks the same."""
    shell, text, name = _running_cell(exercise)
    text, calls = re.subn(rf"(?m)^{name}\.new_numbers\(\)", f"{name}.new_numbers({version})", text)
    if calls == 1:
        shell.set_next_input(text, replace=True)


def keep_in_view(exercise: object, version: int, question: Prose) -> None:
    """A cell that works on new numbers shows their `question`, and names them in its text."""
    shell, text, name = _running_cell(exercise)
    if name and (shell.execution_count, question.text) not in _shown:
        _shown.add((shell.execution_count, question.text))
        shell.display_pub.publish({"text/markdown": question.text, "text/plain": question.text})
        if not re.search(rf"(?m)^[^#\n]*\b{name}\.new_numbers\(|\A%%", text):
            shell.set_next_input(f"{name}.new_numbers({version})\n{text}", replace=True)


@cache
def choices() -> dict[str, str]:
    """The option clicked for each prediction, by question. It starts as the notebook was saved."""
    found: dict[str, str] = {}
    for cell in _own_cells():
        for output in cell.get("outputs", ()):
            found |= output.get("metadata", {}).get("twotypes_edu", {}).get("chosen", {})
    return found


def say_what_to_run(result: Any) -> None:
    """Explain a cell's NameError, if all that it lacks is an earlier cell of a chapter."""
    name, cells = result.error_in_exec.name, _own_cells()
    if any("twotypes_edu" in cell["source"] for cell in cells):
        choices()  # before a save forgets the output that this error has replaced
        above = takewhile(lambda cell: cell.get("id") != result.info.cell_id, cells)
        if any(name in names_in(cell["source"]).gives for cell in above):
            print(f"{name} comes from an earlier cell, which must run first.\n{GO_ON}")
