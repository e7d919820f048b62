"""Free a panel when its cell is run again, and revive it if it is shown again."""

import gc
from collections.abc import Iterable, Iterator
from typing import Any, Protocol

import ipywidgets as widgets
from IPython import get_ipython


def _parts(roots: Iterable[Any]) -> Iterator[Any]:
    """Widgets and all that they are made of, parts first."""
    for widget in roots:
        if isinstance(widget, widgets.Widget):
            looks = (getattr(widget, name, None) for name in ("layout", "style"))
            yield from _parts([*getattr(widget, "children", ()), *looks])
            yield widget


def close(roots: Iterable[Any]) -> None:
    """Take widgets out of the browser and out of the ipywidgets registry."""
    for widget in reversed(list(_parts(roots))):
        widget.close()


def reopen(roots: Iterable[Any]) -> None:
    """Undo `close`, for a panel that is shown again. Open widgets are left alone."""
    for widget in _parts(roots):
        if widget.comm is None:
            vars(widget).pop("_repr_mimebundle_", None)  # closing blanks it
            widget._model_id = None
            widget.open()


class Tenant(Protocol):
    def _leave(self, cell: str, returning: bool) -> None: ...


_tenants: dict[str, tuple[str, list[Tenant]]] = {}  # cell → its latest run, and what that showed


def move_in(tenant: Tenant) -> str:
    """Record that the running cell shows `tenant`, and evict what its last run showed.

    ipywidgets and IPython's output history keep every widget alive, so without this each re-run
    of a cell would leave a panel's bitmaps and widgets behind.
    """
    request = getattr(get_ipython(), "parent_header", None) or {}
    cell = request.get("metadata", {}).get("cellId") or request.get("content", {}).get("code", "")
    run = request.get("header", {}).get("msg_id", "")
    last_run, shown = _tenants.get(cell, (run, []))
    if last_run != run:
        for old in shown:
            old._leave(cell, returning=old is tenant)
        shown = []
        gc.collect()  # figures are cyclic, and their bitmaps are too large to leave waiting
    if cell:
        _tenants[cell] = run, [*shown, tenant]
    return str(cell)
