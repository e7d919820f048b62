"""Let widgets look dead once their kernel has shut down.

ipywidgets marks them so only after a restart. So a kernel's last act is to mark them itself.
"""

from typing import Any
from weakref import WeakSet

from IPython import get_ipython

DISCONNECTED = "jupyter-widgets-disconnected"
_mortal: WeakSet[Any] = WeakSet()


def mark_at_shutdown(widget: Any) -> None:
    _mortal.add(widget)
    if shell := get_ipython():
        shell.observe(_mark, "exit_now")


def _mark(change: Any) -> None:
    if change.new:
        for widget in list(_mortal):
            widget.add_class(DISCONNECTED)
