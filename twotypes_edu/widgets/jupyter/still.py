"""The still that a notebook keeps of a panel: its picture as a PNG, with the settings that made it.

Widgets do not outlive their kernel, but these two ordinary outputs do. `panel.css` hides them for
as long as the panel is on the page.

A PNG takes many times longer to paint than a live frame. So it waits until the controls have
rested, and then takes its turn on the kernel's event loop, where it cannot cross a student's code.
"""

import asyncio
from base64 import b64encode
from contextlib import suppress
from contextvars import copy_context
from typing import Any

from IPython import get_ipython
from IPython.display import display

from ...model.display import with_subscripts
from ..picture import Picture, listed

REST = 3.0  # seconds without a move before a still is painted: more than a reader's usual pause


class Stills:
    """A panel's stills, by the cell that shows them. `owner` names it, for copies of that cell."""

    def __init__(self, owner: str):
        self.cells: dict[str, list[Any]] = {}
        self._owner = owner
        self._wanted: Picture | None = None  # while the stills are behind
        self._loop: asyncio.AbstractEventLoop | None = None
        self._timer: asyncio.TimerHandle | None = None

    def add(self, cell: str, picture: Picture) -> None:
        """Show a still in the running cell."""
        handles = [
            display(data, metadata=metadata, raw=True, display_id=True)
            for data, metadata in self._outputs(picture)
        ]
        self.cells.setdefault(cell, []).append(handles)
        self._context = copy_context()  # a kernel keeps in it where its outputs are to go
        with suppress(RuntimeError):  # this shell has no event loop
            self._loop = asyncio.get_running_loop()

    def follow(self, picture: Picture) -> None:
        """Show `picture` once the controls have rested, or a cell has run."""
        if not (self.cells and get_ipython()):
            return
        self._wanted = picture
        # A cell that sets a control may be the last that runs before the notebook is written.
        get_ipython().events.register("post_run_cell", self._catch_up)
        if self._loop and self._loop.is_running():  # a move may come on another thread
            self._loop.call_soon_threadsafe(self._wait, self._loop, context=self._context)

    def _wait(self, loop: asyncio.AbstractEventLoop) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = loop.call_later(REST, self._catch_up)

    def _catch_up(self, _: object = None) -> None:
        with suppress(ValueError):
            get_ipython().events.unregister("post_run_cell", self._catch_up)
        picture, self._wanted = self._wanted, None
        if picture:
            outputs = self._outputs(picture)
            for handles in sum(list(self.cells.values()), []):
                for handle, (data, metadata) in zip(handles, outputs, strict=True):
                    handle.update(data, metadata=metadata, raw=True)

    def _outputs(self, picture: Picture) -> list[tuple[dict[str, str], dict[str, Any]]]:
        sentence = picture.scene.sentence
        note = f"This is a still picture, for {listed(picture.settings) or 'its market'}."
        note += " Sliders work only in a running notebook."
        image = {"image/png": b64encode(picture.png).decode(), "text/plain": "<picture>"}
        html = (
            f'<p class="tt-still">{with_subscripts(sentence)}<br><i>{with_subscripts(note)}</i></p>'
        )
        caption = {"text/html": html, "text/plain": f"{sentence}\n{note}"}
        ours = {"twotypes_edu": {"still": self._owner, "made": picture.made}}
        shape = {"image/png": {"width": picture.size[0], "alt": sentence}}
        return [(image, shape | ours), (caption, ours)]
