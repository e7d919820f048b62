"""Fetch a function that the student wrote in another chapter, and nothing else from there."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from .depends import names_in, needed
from .notebook import code_cells

# Calls that only work out a value, and so may stand in a constant.
_HARMLESS = re.compile(
    r"abs|dict|enumerate|float|frozenset|int|len|list|max|min|pow|range|round|set|sorted|sum|tuple|"
    r"zip|sqrt|partial|namedtuple|Fraction|Decimal|Market|Policy|math\.\w+|(presets\.)?shop\.replace|"
    r"(np|numpy)\.(array|arange|linspace|zeros|ones|sqrt|finfo)"
)


def saved_versions(notebook: Path, name: str, given: dict[str, Any]) -> Iterator[Any]:
    """The function `name` as it stands at each point of a saved notebook, from the end upwards.

    Only its definition is run, with the imports, functions and constants that it uses, on top of
    those `given`, which are also what `use` gives there. The file is only read. If a cell
    that holds the function is not valid Python, its error is yielded.
    """
    sources: list[str] = []
    for cell in code_cells(notebook):
        text = re.sub(r"(?m)^[%!].*", "", cell["source"])  # IPython's lines, which are not Python
        text = re.sub(r"(?m)^(\w+) = .*\.use\(.*\).*", r"\1 = __given__['\1']", text)
        try:
            sources += map(ast.unparse, filter(_only_defines, ast.parse(text).body))
        except (SyntaxError, ValueError) as error:
            if f"def {name}" in cell["source"]:
                yield error
    pieces, tried = list(map(names_in, sources)), set()
    stars = [source for source in sources if source.endswith("import *")]
    for end in range(len(sources), 0, -1):
        steps = tuple(sources[at] for at in needed([*pieces[:end], names_in(name)])[:-1])
        if steps and steps not in tried:
            tried.add(steps)
            names = given | {"__given__": given}
            for source in (*stars, *steps):
                with suppress(Exception):  # the check then names what is missing
                    exec(compile(source, notebook.name, "exec"), names)
            yield names.get(name)


def _only_defines(statement: ast.stmt) -> bool:
    """Whether it gives names their values, and changes nothing else."""
    if not isinstance(statement, ast.Assign | ast.AnnAssign | ast.AugAssign):
        return isinstance(statement, ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom)
    nodes = list(ast.walk(statement))
    parts = (node for node in nodes if isinstance(node, ast.Attribute | ast.Subscript))
    if any(isinstance(part.ctx, ast.Store) for part in parts):
        return False
    calls = (ast.unparse(node.func) for node in nodes if isinstance(node, ast.Call))
    return isinstance(statement.value, ast.Lambda) or all(map(_HARMLESS.fullmatch, calls))
