"""Keep a reader's actions in their order, even when the kernel is busy.

A browser holds back a widget's further moves until the kernel has answered the first. So the end
of a drag can arrive after the Reset that followed it. Such a move is known by its time stamp: it
is sent the moment that the answer comes, and the Reset was sent before that.
"""

import math
import time
from datetime import datetime
from typing import Any

import ipywidgets as widgets
from IPython import get_ipython

AT_ONCE = 0.5  # seconds, which must cover a round trip to the kernel


def _header() -> dict[str, Any]:
    """The header of the message that the kernel is handling."""
    kernel = getattr(get_ipython(), "kernel", None)
    return dict(kernel.get_parent().get("header", {})) if kernel else {}


def _sent() -> float:
    """When that message left the browser, by its clock. NaN if there is none."""
    date = _header().get("date")
    return date.timestamp() if isinstance(date, datetime) else math.nan


def let_the_browser_work(seconds: float) -> None:
    """While answering a reader's move, pause so that what has been sent so far is seen to first."""
    if _header().get("msg_type") == "comm_msg":
        time.sleep(seconds)


class InOrder(widgets.Widget):
    """A widget that drops a held-back move if a later action has overruled it."""

    _answered = _overruled = math.nan
    _ahead = -math.inf  # the browser's clock less ours, as seen in the quickest message

    def overrule(self) -> None:
        """Say that the action now being handled has decided this widget's value."""
        self._overruled = _sent()

    def set_state(self, sync_data: dict[str, Any]) -> None:
        sent = _sent()
        self._ahead = max(self._ahead, sent - time.time())
        answered = self._answered + self._ahead
        try:
            if self._overruled < answered and abs(sent - answered) < AT_ONCE:
                self.send_state(list(sync_data))
            else:
                super().set_state(sync_data)
        finally:
            self._answered, self._overruled = time.time(), math.nan


class Handle(InOrder, widgets.IntSlider):
    pass


class Entry(InOrder, widgets.Text):
    pass


class Dropdown(InOrder, widgets.Dropdown):
    pass


class Toggle(InOrder, widgets.ToggleButton):
    pass


class Play(widgets.Play):
    """A tick that was on its way when the playing was halted must not undo a Reset."""

    def set_state(self, sync_data: dict[str, Any]) -> None:
        if sync_data.get("value") and not (self.playing or sync_data.get("playing")):
            self.send_state(list(sync_data))
        else:
            super().set_state(sync_data)
