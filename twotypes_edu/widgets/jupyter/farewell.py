"""Mark widgets as disconnected when their kernel shuts down.

ipywidgets does this only after a restart. So the kernel marks them itself, just before it exits.
"""

from typing import Any
from weakref import WeakSet

from IPython import get_ipython

DISCONNECTED = "jupyter-widgets-disconnected"
_to_mark: WeakSet[Any] = WeakSet()


def mark_at_shutdown(widget: Any) -> None:
    """Give a widget the class `DISCONNECTED` when the kernel is about to exit."""
    _to_mark.add(widget)
    shell = get_ipython()
    if shell:
        shell.observe(_mark_all_if_exiting, "exit_now")


def _mark_all_if_exiting(change: Any) -> None:
    """Mark the widgets as disconnected, if the shell's `exit_now` has just become true."""
    if change.new:
        for widget in list(_to_mark):
            widget.add_class(DISCONNECTED)
