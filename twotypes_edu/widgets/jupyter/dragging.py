"""The hidden text box through which a dragged handle reaches the kernel.

A handle is a ring in a picture, which the reader drags to set sliders. A panel's `core` holds its
controls and draws its picture.

`panel.js` writes JSON into the box, such as `{"held": true, "moves": {"t": [1.5, 1700000000.2]}}`.
A move is a control's value and the time at which the reader chose it, by the browser's clock.

While the kernel is busy, ipywidgets keeps back all but the box's latest text. So no queue builds
up. But the text must then hold each control's latest move, or a second drag would lose the first.
"""

import json
import math
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

import ipywidgets as widgets
from traitlets import Unicode, observe

from ..core import Core
from .faces import face
from .order import time_sent


class DragBox(widgets.Text):
    """Passes the moves of a picture's handles on to the panel's `core`."""

    value = Unicode().tag(sync=True, echo_update=False)

    def __init__(self, core: Core):
        super().__init__(_dom_classes=["tt-drags"])
        self._core = core
        self._last_move: dict[str, tuple[float, float]] = {}  # (value, time), by control name
        # When an action other than a drag last set each control.
        self._time_of_other_action: dict[str, float] = {}
        for name, control in core.controls.items():
            # `decisions` rises on a Reset, even if the control keeps its value.
            control.observe(partial(self._note_setting, name), ["value", "decisions"])

    def _note_setting(self, name: str, _change: object) -> None:
        """Record when the browser sent the action that has just set this control."""
        self._time_of_other_action[name] = time_sent()

    @observe("value")
    def _receive(self, change: Any) -> None:
        """Pass on the moves in the box's new text, except old ones and overruled ones."""
        message = json.loads(change.new)  # {"held": bool, "moves": {control's name: [value, time]}}
        values = {}
        for name, (value, time) in message["moves"].items():
            is_new = self._last_move.get(name) != (value, time)
            if is_new and not self._is_overruled(name, time):
                values[name] = value
            self._last_move[name] = value, time
        with self._delaying_slider_updates(values):
            self._core.drag(values, held=message["held"])
        for name in values:  # it was this drag that set them, and not another action
            self._time_of_other_action.pop(name, None)

    @contextmanager
    def _delaying_slider_updates(self, names: Iterable[str]) -> Iterator[None]:
        """Keep back these sliders' messages until the block ends, so the picture arrives first."""
        with ExitStack() as stack:
            for name in names:
                slider = face(self._core.controls[name])  # the control's widget
                for widget in (slider, slider.handle, slider.box):
                    stack.enter_context(widget.hold_sync())
            yield

    def _is_overruled(self, name: str, time: float) -> bool:
        """Whether another action, such as Reset, set the control `name` after a move at `time`."""
        other_action = self._time_of_other_action.get(name, math.nan)
        # An action that seems later than the current message was timed by another computer's clock.
        # It does not count. Nor does NaN, which makes a comparison false.
        return time < other_action <= time_sent()
