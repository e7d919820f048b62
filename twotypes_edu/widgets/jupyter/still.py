"""The still that a notebook keeps of a panel: its picture as a PNG, with the settings that made it.

A panel is a widget with a picture and controls. Widgets do not outlive their kernel, but a still's
two ordinary outputs do. `panel.css` hides them for as long as the panel is on the page.

A PNG takes many times longer to paint than a live frame. So it waits until the controls have
rested, and then takes its turn on the kernel's event loop, so that it never runs beside a cell.
"""

import asyncio
from base64 import b64encode
from contextlib import suppress
from contextvars import copy_context
from typing import Any, NamedTuple

from IPython import get_ipython
from IPython.display import display

from ...model.display import with_subscripts
from ..picture import Picture, listed

REST = 3.0  # seconds without a move before a still is painted: more than a reader's usual pause


class _Output(NamedTuple):
    """One output of a cell: its contents by MIME type, and its metadata."""

    data: dict[str, str]
    metadata: dict[str, Any]


class Stills:
    """The stills of one panel.

    Attributes:
        cells: the stills in each cell, by the cell's id. A still is a list of display handles.
    """

    def __init__(self, owner: str):
        """`owner` is the panel's name. It marks the outputs, so that copies can be recognised."""
        self.cells: dict[str, list[Any]] = {}  # the stills in each cell, by the cell's id
        self._owner = owner
        self._pending: Picture | None = None  # the picture that the stills do not show yet
        self._loop: asyncio.AbstractEventLoop | None = None
        self._timer: asyncio.TimerHandle | None = None

    def add(self, cell: str, picture: Picture) -> None:
        """Show a still of `picture` in the running cell, whose id is `cell`."""
        handles = []
        for output in self._outputs(picture):
            handle = display(output.data, metadata=output.metadata, raw=True, display_id=True)
            handles.append(handle)
        self.cells.setdefault(cell, []).append(handles)
        self._output_context = copy_context()  # this tells a kernel where its outputs are to go
        with suppress(RuntimeError):  # this shell has no event loop
            self._loop = asyncio.get_running_loop()

    def follow(self, picture: Picture) -> None:
        """Put `picture` into every still later: once the controls have rested, or a cell ends."""
        shell = get_ipython()
        if not (self.cells and shell):
            return
        self._pending = picture
        # A cell that sets a control may be the last that runs before the notebook is written.
        shell.events.register("post_run_cell", self._catch_up)
        loop = self._loop
        if loop and loop.is_running():
            # A slider may have moved on another thread than the loop's. The context, which `add`
            # has saved, tells the kernel where the outputs are to go.
            loop.call_soon_threadsafe(self._restart_timer, loop, context=self._output_context)

    def _restart_timer(self, loop: asyncio.AbstractEventLoop) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = loop.call_later(REST, self._catch_up)

    def _catch_up(self, _cell_result: object = None) -> None:
        """Paint the picture that the stills do not show yet, if any, and put it into each."""
        # Stop running after each cell. `follow` registers this method again for the next picture.
        with suppress(ValueError):  # it is not registered
            get_ipython().events.unregister("post_run_cell", self._catch_up)
        picture, self._pending = self._pending, None  # take it, so that it is painted only once
        if picture is None:
            return
        outputs = self._outputs(picture)
        for stills_in_cell in list(self.cells.values()):
            for still in stills_in_cell:  # a still is a display handle for each of its outputs
                for handle, output in zip(still, outputs, strict=True):
                    handle.update(output.data, metadata=output.metadata, raw=True)

    def _outputs(self, picture: Picture) -> list[_Output]:
        """The two outputs of a still: the image and its caption."""
        # The mark has the panel's name and the time of drawing. `launch.saving` uses it to update
        # copies of a still.
        mark = {"twotypes_edu": {"still": self._owner, "made": picture.made}}
        width, _height = picture.size
        image_options = {"image/png": {"width": width, "alt": picture.scene.sentence}}
        image = {"image/png": b64encode(picture.png).decode(), "text/plain": "<picture>"}
        return [_Output(image, image_options | mark), _Output(_caption(picture), mark)]


def _caption(picture: Picture) -> dict[str, str]:
    """The picture's sentence and its settings, as HTML and as plain text."""
    sentence = picture.scene.sentence
    settings = listed(picture.settings) or "its market"
    note = f"This is a static picture, for {settings}. Sliders work only in a running notebook."
    html = f'<p class="tt-still">{with_subscripts(sentence)}<br><i>{with_subscripts(note)}</i></p>'
    return {"text/html": html, "text/plain": f"{sentence}\n{note}"}
