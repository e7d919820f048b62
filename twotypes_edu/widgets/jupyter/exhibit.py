"""What it takes for a widget to sit in a notebook: a still to save, and a way to be freed."""

import gc
import traceback
from collections.abc import Iterable, Iterator
from typing import Any

import ipywidgets as widgets
from IPython import get_ipython
from IPython.display import display
from traitlets import Instance, observe

from ..picture import Picture
from .farewell import mark_at_shutdown
from .still import Stills

HINT = (
    "To get the sliders, run the cells down to this one (Shift+Enter).\n"
    "If that shows none, the Jupyter server needs the package jupyterlab_widgets."
)

_shown: dict[str, tuple[str, list["Exhibit"]]] = {}  # cell → its latest run, and what that showed


class Exhibit(widgets.VBox):
    """A widget that shows a `picture`.

    A cell that displays one also gets a still of the picture. ipywidgets keeps every widget alive,
    so one is closed when the last cell that showed it is run again, and reopened if it is wanted.
    """

    picture = Instance(Picture)

    def __init__(self, name: str, classes: list[str]):
        self._stills = Stills(name)
        super().__init__(_dom_classes=classes)
        self._contained = False
        mark_at_shutdown(self)

    @property
    def model_id(self) -> str:
        """A container asks for this. It may show us anywhere, so from then on we stay open."""
        self._reopen()
        self._contained = True
        return str(super().model_id)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.picture.scene.sentence}>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(**options), "text/plain": HINT}

    def _ipython_display_(self) -> None:
        callers = (frame.f_code.co_name for frame, _ in traceback.walk_stack(None))
        if "append_display_data" in callers and self.model_id:
            raise NotImplementedError  # an Output wants one bundle, and IPython now asks for it
        cell = self._move_in()
        self._reopen()
        display(self._repr_mimebundle_(), metadata={"twotypes_edu": {}}, raw=True)
        self._stills.add(cell, self.picture)

    @observe("picture")
    def _keep_stills(self, change: Any) -> None:
        self._stills.follow(change.new)

    def _move_in(self) -> str:
        """Record that the running cell shows us, and free what its last run showed.

        A client that does not name its cells frees nothing: two cells may hold the same code.
        """
        request = getattr(get_ipython(), "parent_header", None) or {}
        cell = request.get("metadata", {}).get("cellId")
        run = request.get("header", {}).get("msg_id", "")
        last_run, shown = _shown.get(cell or "", (run, []))
        if last_run != run:
            for old in shown:
                old._stills.cells.pop(cell, None)
                if not (old._stills.cells or old._contained or old is self):
                    for widget in reversed(list(_with_parts(old.parts()))):
                        widget.close()
            shown = []
            gc.collect()  # a still's figure is cyclic, and its bitmap too large to leave waiting
        if cell:
            _shown[cell] = run, [*shown, self]
        return str(cell)

    def parts(self) -> list[Any]:
        """The widgets that are closed and reopened together, with all that they contain."""
        return [self]

    def _reopen(self) -> None:
        if self.comm is None:
            for widget in _with_parts(self.parts()):
                vars(widget).pop("_repr_mimebundle_", None)  # closing blanks it
                if widget.comm is None:
                    widget._model_id = None  # the browser has forgotten the old one
                    widget.open()
            self._contained = False


def _with_parts(roots: Iterable[Any]) -> Iterator[Any]:
    """Widgets and all that they are made of, parts first."""
    for widget in roots:
        if isinstance(widget, widgets.Widget):
            looks = (getattr(widget, name, None) for name in ("layout", "style"))
            yield from _with_parts([*getattr(widget, "children", ()), *looks])
            yield widget
