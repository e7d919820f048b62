"""Fetch a function that the student wrote in another chapter, and nothing else from there.

That chapter may itself fetch a function, with a line such as `f = exercise("f").use()`. Such a line
is not run. It is rewritten to take `f` from a dictionary called `__given__`.
"""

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
_IPYTHON_LINE = re.compile(r"(?m)^[%!].*")  # such as %time or !pip, which is not Python
_USE_LINE = re.compile(r"(?m)^(\w+) = .*\.use\(.*\).*")  # such as f = exercise("f").use()


def saved_versions(notebook: Path, name: str, given: dict[str, Any]) -> Iterator[Any]:
    """Yield each version of the function `name` that a saved notebook defines, the last first.

    There are several if the notebook redefines the function, or something that it uses.
    Only the definition is run, with the imports, functions and constants that it uses. The file is
    only read. If a cell that holds the function is not valid Python, its error is yielded first.

    Args:
        notebook: the notebook's file.
        name: the function's name.
        given: the functions from earlier exercises, by name. They stand in for calls of `use`.
    """
    definitions: list[str] = []
    for cell in code_cells(notebook):
        try:
            definitions += _definitions_in(cell["source"])
        except (SyntaxError, ValueError) as error:
            if f"def {name}" in cell["source"]:
                yield error

    # A star import does not list the names that it defines, so it is always run.
    star_imports = [source for source in definitions if source.endswith("import *")]
    for steps in _ways_to_define(name, definitions):
        namespace = given | {"__given__": given}  # rewritten calls of `use` read this
        for source in (*star_imports, *steps):
            with suppress(Exception):  # a name that stays undefined is reported when it is used
                exec(compile(source, notebook.name, "exec"), namespace)
        yield namespace.get(name)


def _definitions_in(cell_source: str) -> list[str]:
    """The source of those statements of a cell that only define names.

    A line such as `f = exercise("f").use()` becomes `f = __given__['f']`.
    """
    python = _IPYTHON_LINE.sub("", cell_source)
    python = _USE_LINE.sub(r"\1 = __given__['\1']", python)
    statements = ast.parse(python).body
    return [ast.unparse(statement) for statement in statements if _only_defines(statement)]


def _ways_to_define(name: str, definitions: list[str]) -> Iterator[list[str]]:
    """Lists of the statements that `name` depends on. Each different list is yielded once.

    The first list is chosen from all the `definitions`, the next from all but the last, and so on.
    """
    names_by_statement = [names_in(source) for source in definitions]
    # `needed` gives the indices of a list's last statement and of all that this depends on.
    # So each list ends with a made-up statement, which is just the bare `name`.
    bare_name = names_in(source=name)
    tried = []
    for end in range(len(definitions), 0, -1):
        *indices, _index_of_bare_name = needed([*names_by_statement[:end], bare_name])
        steps = [definitions[index] for index in indices]
        if steps and steps not in tried:
            tried.append(steps)
            yield steps


def _only_defines(statement: ast.stmt) -> bool:
    """Whether a statement gives names their values, and changes nothing else."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom):
        return True
    if not isinstance(statement, ast.Assign | ast.AnnAssign | ast.AugAssign):
        return False

    is_lambda = isinstance(statement.value, ast.Lambda)  # whose calls are not made yet
    for node in ast.walk(statement):
        if isinstance(node, ast.Attribute | ast.Subscript) and isinstance(node.ctx, ast.Store):
            return False  # it changes an object, as in prices[0] = 9
        if isinstance(node, ast.Call) and not is_lambda and not _is_harmless(node):
            return False
    return True


def _is_harmless(call: ast.Call) -> bool:
    return bool(_HARMLESS.fullmatch(ast.unparse(call.func)))
