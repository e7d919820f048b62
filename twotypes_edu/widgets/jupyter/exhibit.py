"""What it takes for a widget to sit in a notebook: a still to save, and a way to be freed.

A still is a static copy of the widget's picture. It is an ordinary output, so a notebook saves it.
An exhibit is a widget with stills. When nothing shows it any more, it is closed to free its memory.
It is reopened if it is shown again.
"""

import gc
import traceback
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import ipywidgets as widgets
from IPython import get_ipython
from IPython.display import display
from traitlets import HasTraits, Instance, observe

from ..picture import Picture
from .farewell import mark_at_shutdown
from .still import Stills

HINT = (
    "To get the sliders, run the cells down to this one (Shift+Enter).\n"
    "If that shows none, the Jupyter server needs the package jupyterlab_widgets."
)


class _Run(NamedTuple):
    """One run of a cell: the id of the request, and the exhibits that the run has shown."""

    id: str
    exhibits: list["Exhibit"]


_latest_runs: dict[str, _Run] = {}  # by the cell's id


class Exhibit(widgets.VBox):
    """A widget that shows a `picture`.

    A cell that displays one also gets a still of the picture. ipywidgets keeps every widget alive,
    so one is closed when the last cell that showed it is run again, and reopened if it is wanted.
    """

    picture = Instance(Picture)
    _is_finished = False  # a subclass sets this at the end of its __init__

    def __init__(self, name: str, classes: list[str]):
        """Make an empty exhibit.

        Args:
            name: a name that no other exhibit has. It marks the stills.
            classes: its classes for the style sheet.
        """
        self._stills = Stills(name)
        super().__init__(_dom_classes=classes)
        self._must_stay_open = False  # it must if another widget may be showing this one
        mark_at_shutdown(self)  # so that it looks disconnected once the kernel has gone

    @property
    def model_id(self) -> str:
        """The widget's id. A container asks for it, and may then show this exhibit anywhere.

        So from that moment the exhibit is never closed.
        """
        self._stay_open()
        return str(super().model_id)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.picture.scene.sentence}>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {**super()._repr_mimebundle_(**options), "text/plain": HINT}

    def _ipython_display_(self) -> None:
        """Show the widget and a still of it in the running cell. IPython calls this."""
        if _is_going_into_an_output_widget():
            self._stay_open()
            raise NotImplementedError  # IPython then asks for `_repr_mimebundle_`
        cell = self._register_with_running_cell()
        self._reopen()  # in case it has been closed to free its memory
        our_mark: dict[str, Any] = {"twotypes_edu": {}}  # `launch.saving` knows our widgets by this
        display(self._repr_mimebundle_(), metadata=our_mark, raw=True)
        self._stills.add(cell, self.picture)

    def _mirror(self, core: HasTraits, name: str) -> None:
        """Keep this widget's trait `name` equal to the same trait of `core`."""
        self.set_trait(name, getattr(core, name))
        core.observe(lambda change: self.set_trait(name, change.new), name)

    @observe("picture")
    def _update_stills(self, change: Any) -> None:
        self._stills.follow(change.new)

    def parts(self) -> list[Any]:
        """The widgets that are closed and reopened together, with all that they contain."""
        return [self]

    def _register_with_running_cell(self) -> str:
        """Record that the running cell shows this exhibit, and free what its last run showed.

        If the notebook program sends no id for the cell, nothing is freed. The cell's code cannot
        serve as an id, since two cells may hold the same code.

        Returns:
            The cell's id, or "" if it has none.
        """
        request = getattr(get_ipython(), "parent_header", None) or {}
        cell = request.get("metadata", {}).get("cellId")
        run_id = request.get("header", {}).get("msg_id", "")
        if not cell:
            return ""

        last_run = _latest_runs.setdefault(cell, _Run(run_id, exhibits=[]))
        if last_run.id != run_id:
            for earlier in last_run.exhibits:
                earlier._leave(cell, may_close=earlier is not self)
            _latest_runs[cell] = _Run(run_id, exhibits=[])
            last_run.exhibits.clear()  # or else this list would keep them from being collected
            gc.collect()  # a still's figure is large, and has reference cycles
        _latest_runs[cell].exhibits.append(self)
        return str(cell)

    def _leave(self, cell: str, may_close: bool) -> None:
        """Forget the cell with this id. If `may_close`, close an exhibit that nothing now shows."""
        self._stills.cells.pop(cell, None)
        is_needed = self._stills.cells or self._must_stay_open
        if may_close and not is_needed:
            containers_first = reversed(list(_with_parts(self.parts())))
            for widget in containers_first:
                widget.close()

    def _stay_open(self) -> None:
        """Open the exhibit if it is closed, and never close it again."""
        self._reopen()
        self._must_stay_open = True

    def _reopen(self) -> None:
        """Undo a closing, if there was one."""
        if self.comm is not None:  # only an open widget has this channel to the browser
            return
        for widget in _with_parts(self.parts()):
            vars(widget).pop("_repr_mimebundle_", None)  # closing sets this to None
            if widget.comm is None:
                widget._model_id = None  # the browser has forgotten the old one
                widget.open()
        self._must_stay_open = False


def _is_going_into_an_output_widget() -> bool:
    """Whether ipywidgets' `Output.append_display_data` is among the callers.

    That method takes only one output, so a still cannot be shown beside the widget.
    """
    for frame, _line in traceback.walk_stack(None):
        if frame.f_code.co_name == "append_display_data":
            return True
    return False


def _with_parts(roots: Iterable[Any]) -> Iterator[Any]:
    """Widgets and all that they are made of, parts first."""
    for widget in roots:
        if isinstance(widget, widgets.Widget):
            children = getattr(widget, "children", ())
            layout = getattr(widget, "layout", None)
            style = getattr(widget, "style", None)
            yield from _with_parts([*children, layout, style])
            yield widget
