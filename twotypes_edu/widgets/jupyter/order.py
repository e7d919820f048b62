"""Keep a reader's actions in their order, even when the kernel is busy.

A browser holds back a widget's further moves until the kernel has answered the first. So the end
of a drag can arrive after the Reset that followed it. Such a move is known by its time stamp: it
is sent the moment that the answer comes, and the Reset was sent before that.

A move is any new value that the reader gives to a widget.
"""

import math
import time
from datetime import datetime
from typing import Any

import ipywidgets as widgets
from IPython import get_ipython

# A move that is sent within this many seconds of an answer counts as held back.
AT_ONCE = 0.5  # it must cover a round trip to the kernel


def _header() -> dict[str, Any]:
    """The header of the message that the kernel is handling."""
    kernel = getattr(get_ipython(), "kernel", None)
    if kernel is None:
        return {}
    return dict(kernel.get_parent().get("header", {}))


def time_sent() -> float:
    """When the message that the kernel is handling left the browser, by the browser's clock.

    It is in seconds, or NaN if there is no such message.
    """
    date = _header().get("date")
    return date.timestamp() if isinstance(date, datetime) else math.nan


def let_the_browser_work(seconds: float) -> None:
    """Pause while answering a reader's move, so that the browser can handle what it has."""
    is_from_a_widget = _header().get("msg_type") == "comm_msg"
    if is_from_a_widget:
        time.sleep(seconds)


class InOrder(widgets.Widget):
    """A widget that drops a held-back move if a later action has overruled it."""

    # Times are in seconds. A comparison with NaN is false, so NaN stands for "never".
    _answered_at = math.nan  # when this widget's last move was answered, by the kernel's clock
    _overruled_at = math.nan  # when the overruling action was sent, by the browser's clock
    _clock_difference = -math.inf  # the browser's clock minus the kernel's

    def overrule(self) -> None:
        """Say that the action which is being handled has decided this widget's value."""
        self._overruled_at = time_sent()

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Take a move from the browser. If it is outdated, send the right value back instead."""
        sent = time_sent()
        # Estimate the browser's clock minus the kernel's. Each message gives too low a figure, by
        # its travel time. So keep the highest figure.
        self._clock_difference = max(self._clock_difference, sent - time.time())
        try:
            if self._is_outdated(sent):
                self.send_state(list(sync_data))
            else:
                super().set_state(sync_data)
        finally:
            self._answered_at = time.time()
            self._overruled_at = math.nan  # nothing has overruled the next move yet

    def _is_outdated(self, sent: float) -> bool:
        """Whether a move was held back while another action, such as Reset, set this widget.

        The browser holds a move back until the previous one is answered, and then sends it at once.
        `sent` is when it did so. All the times that are compared are by the browser's clock.
        """
        previous_answered = self._answered_at + self._clock_difference
        was_held_back = abs(sent - previous_answered) < AT_ONCE
        was_overruled = self._overruled_at < previous_answered
        return was_held_back and was_overruled


class Handle(InOrder, widgets.IntSlider):
    """A slider's handle. Its value is a whole-number position."""


class Entry(InOrder, widgets.Text):
    """A slider's box."""


class Dropdown(InOrder, widgets.Dropdown):
    """A list to choose from."""


class Toggle(InOrder, widgets.ToggleButton):
    """A button that stays down."""


class Play(widgets.Play):
    """A play button that drops a tick which arrives after a halt, since that would undo a Reset."""

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Take a change from the browser. For a late tick, send the right values back instead."""
        is_tick = bool(sync_data.get("value"))  # a step to the next frame. Stop sends 0.
        is_playing = self.playing or sync_data.get("playing")
        if is_tick and not is_playing:
            self.send_state(list(sync_data))
        else:
            super().set_state(sync_data)
