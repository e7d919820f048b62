"""How a panel appears in a notebook cell.

The controls are widgets, which do not outlive their kernel. So the picture is an ordinary
output beside them, updated through a display handle, and is still there after a save.
"""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any, Protocol

import ipywidgets as widgets
from IPython import get_ipython

from ..launch.saving import HINT
from ..model.display import plain_html


def caption_html(sentence: str) -> str:
    """The sentence under a picture. It has room for two lines, so the page does not jump."""
    style = "min-height:2.8em;line-height:1.4;max-width:100%;margin-top:4px"
    return f'<figcaption style="{style}">{plain_html(sentence)}</figcaption>'


def picture_html(png: bytes, sentence: str, width: int) -> str:
    """A picture `width` CSS pixels wide, with its sentence as caption and as alt text."""
    real_width, real_height = (int.from_bytes(png[i : i + 4]) for i in (16, 20))
    return (
        f'<figure style="margin:0;max-width:{width}px"><img alt="{escape(sentence)}" '
        f'width="{width}" height="{round(width * real_height / real_width)}" '
        f'style="display:block;max-width:100%;height:auto;margin:0" '
        f'src="data:image/png;base64,{b64encode(png).decode()}">{caption_html(sentence)}</figure>'
    )


def controls_bundle(view: Any) -> dict[str, Any]:
    """A widget, with advice for wherever it cannot be shown."""
    return {**view._repr_mimebundle_(), "text/plain": HINT}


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
    def _leave(self, cell: str) -> None: ...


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
            if old is not tenant:
                old._leave(cell)
        shown = []
    if cell:
        _tenants[cell] = run, [*shown, tenant]
    return str(cell)
