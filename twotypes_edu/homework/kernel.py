"""What runs in the kernel beside a student's code, to keep that code and the tests apart."""

import ast
import builtins
import json
import math
import sys
from types import SimpleNamespace
from typing import Any

from jupyter_client.jsonutil import json_default

TRUSTED: dict[str, Any] = {}  # every name that a test uses, as it was before the student's code


def _isclose(result: Any, right: float, isclose: Any = math.isclose, **tolerances: float) -> Any:
    """An array of one number, as some optimisers give, counts as that number."""
    return isclose(
        result.item() if getattr(result, "size", 0) == 1 else result, right, **tolerances
    )


def prepare(shell: Any, imports: str) -> None:
    """Call this before any of the student's code."""
    TRUSTED.update(vars(builtins))
    exec(imports, TRUSTED)
    TRUSTED["math"] = SimpleNamespace(**vars(math) | {"isclose": _isclose})
    sys.path.append("")  # the student's own modules, which must not hide ours
    shell.ask_exit = lambda: None  # which is all that exit() and quit() call
    # Jupyter's own packer fails on half a character, and the kernel may then stop answering.
    as_json = json.JSONEncoder(default=json_default, ensure_ascii=False).encode
    shell.kernel.session.pack = lambda message: as_json(message).encode(errors="replace")


def run_test(source: str) -> Any:
    """Run a test on a copy of the student's names. A final expression is nbgrader's part mark."""
    names = vars(sys.modules["__main__"]) | TRUSTED
    tree = ast.parse(source)
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "the test", "exec"), names)
    return eval(ast.unparse(last), names) if last else None
