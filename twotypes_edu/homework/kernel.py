"""What runs in the kernel beside a student's code, to keep that code and the tests apart."""

import ast
import builtins
import json
import math
import sys
from math import isclose  # our own reference, in case a student replaces math.isclose
from types import SimpleNamespace
from typing import Any

from jupyter_client.jsonutil import json_default

TRUSTED: dict[str, Any] = {}  # every name that a test uses, as it was before the student's code


def prepare(shell: Any, imports: str) -> None:
    """Save the names that tests use in `TRUSTED`, and keep the kernel from ending or hanging.

    Call this before any of the student's code runs.

    Args:
        shell: the kernel's IPython shell.
        imports: the text of the set's cell of imports.
    """
    TRUSTED.update(vars(builtins))
    exec(imports, TRUSTED)
    trusted_math = SimpleNamespace(**vars(math))
    trusted_math.isclose = _isclose
    TRUSTED["math"] = trusted_math

    # "" is the current folder, with the student's modules. It comes last, so they hide no others.
    sys.path.append("")
    shell.ask_exit = lambda: None  # exit() and quit() call this, and must not end the kernel

    # Jupyter's own packer fails on a lone Unicode surrogate, and the kernel may then hang.
    encoder = json.JSONEncoder(default=json_default, ensure_ascii=False)
    shell.kernel.session.pack = lambda message: encoder.encode(message).encode(errors="replace")


def _isclose(result: Any, right: float, *, rel_tol: float = 1e-9, abs_tol: float = 0.0) -> bool:
    """As `math.isclose`, but an array of one number, as some optimisers give, is that number."""
    if getattr(result, "size", 0) == 1:
        result = result.item()
    return isclose(result, right, rel_tol=rel_tol, abs_tol=abs_tol)


def run_test(source: str) -> Any:
    """Run a test on a copy of the student's global variables.

    The built-ins and imports saved in `TRUSTED` replace any of the student's with the same name.

    Returns the value of the test's last line if that is an expression. nbgrader takes such a value
    as partial credit.
    """
    names = vars(sys.modules["__main__"]) | TRUSTED
    tree = ast.parse(source)
    last_expression = None
    if tree.body and isinstance(tree.body[-1], ast.Expr):
        last_expression = tree.body.pop()
    exec(compile(tree, "the test", "exec"), names)
    if last_expression is None:
        return None
    return eval(ast.unparse(last_expression), names)
