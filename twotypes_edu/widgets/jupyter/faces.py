"""The widget that shows each kind of part, and passes on what the reader does with it.

A part is a control or a tool that holds a value, but knows nothing of ipywidgets. Its face is the
widget that shows it. A widget's `overrule` drops any earlier input that is still on its way.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets
from traitlets import Any as AnyTrait
from traitlets import Bool, CFloat, Unicode, dlink, validate

from ...model.display import with_subscripts
from .. import parts, slider, toolbar
from .order import Dropdown, Entry, Handle, InOrder, Play, Toggle, let_the_browser_work


def bind(part: Any, widget: Any, *names: str) -> Any:
    """Keep some traits of a part and its widget equal, and return the widget.

    Unlike traitlets' `link`, this lets the part overrule a change in the widget.

    Args:
        part: the part, whose values count.
        widget: the widget that shows it.
        names: the names of the traits.
    """

    def show(name: str, _change: object = None) -> None:
        setattr(widget, name, getattr(part, name))

    for name in names:
        show(name)
        part.observe(partial(show, name), name)
        _listen(widget, name, act=partial(setattr, part, name), show=partial(show, name))
    return widget


def _listen(widget: Any, name: str, act: Callable[[Any], object], show: Callable[[], None]) -> None:
    """Act on each new value of a widget's trait, and then show the result.

    Args:
        widget: the widget.
        name: the name of its trait.
        act: is called with the new value.
        show: updates the widget from its part. It is called even if `act` raises an error.
    """

    def on_change(_change: object) -> None:
        try:
            act(getattr(widget, name))
        finally:
            show()

    widget.observe(on_change, name)


def face(part: Any) -> Any:
    """The widget of `part`, which is made when it is first asked for."""
    if not hasattr(part, "widget"):
        part.widget = _make(part)
        if isinstance(part.widget, InOrder):
            # A part's count of `decisions` rises when the program sets its value, as in a Reset.
            part.observe(lambda _: part.widget.overrule(), "decisions")
    return part.widget


def _make(part: parts.Part) -> Any:
    """A new widget of the kind that suits a part."""
    words = {"description": part.description, "tooltip": part.hint or None}
    match part:
        case slider.Slider():
            return Slider(part)
        case parts.Choice():
            return Menu(part)
        case parts.Upload():
            return _upload(part, widgets.FileUpload(**words))
        case parts.TextBox():
            area = widgets.Textarea(description=part.description, placeholder=part.hint, rows=3)
            return bind(part, area, "value")
        case parts.Words():
            box = widgets.Text(placeholder=part.hint, continuous_update=False, **words)
            return bind(part, box, "value")
        case parts.Switch():
            return bind(part, Toggle(**words), "value")
        case parts.Note():
            return bind(part, widgets.HTML(_dom_classes=part.look.split()), "value")
        case parts.Button():
            button = widgets.Button(**words)
            button.on_click(lambda _: part.press())
            return button
        case toolbar.Player():
            play = Play(max=part.FRAMES, interval=part.INTERVAL, show_repeat=False)
            return bind(part, play, "playing", "value")
    raise TypeError(f"A notebook cannot show a {type(part).__name__}.")


class Slider(widgets.Box, widgets.ValueWidget):
    """A `value` that is kept exactly, a `handle` to drag and a `box` to type in."""

    value = AnyTrait(0.0).tag(sync=True)  # the browser ignores it, unless it is in a `jslink`
    min = CFloat(0)
    max = CFloat(1)
    step = CFloat(1)
    description = Unicode()
    continuous_update = Bool(True)
    disabled = Bool(False)

    def __init__(self, part: slider.Slider):
        self.part = part
        self.handle = Handle(readout=False, description_allow_html=True)
        self.box = Entry(continuous_update=False)
        self.style = self.handle.style
        super().__init__([self.handle, self.box])
        bind(part, self, "value", "min", "max", "step", "description")
        self._link_labels_and_settings()
        self._show()
        part.observe(self._show)
        _listen(self.handle, "value", act=self._dragged, show=self._show)
        _listen(self.box, "value", act=self._typed, show=self._show)

    def _link_labels_and_settings(self) -> None:
        as_html = partial(with_subscripts, tag="span")  # ipywidgets would strip a <sub>
        dlink((self, "description"), (self.handle, "description"), transform=as_html)
        dlink((self.part, "hint"), (self.handle, "tooltip"))
        dlink((self.part, "hint"), (self.box, "tooltip"), transform="Type the {}".format)
        for name in ("continuous_update", "disabled"):
            dlink((self, name), (self.handle, name))
        dlink((self, "disabled"), (self.box, "disabled"))

    @validate("value")
    def _check_number(self, proposal: Any) -> float:
        return self.part.checked(proposal.value)

    def _dragged(self, position: int) -> None:
        if position != self.part.position:
            # Pause, so that the kernel can send its waiting replies before the drawing starts.
            let_the_browser_work(seconds=0.001)
            self.part.move_to(position)

    def _typed(self, text: str) -> None:
        if text != self.part.text:
            self.part.type(text)

    def _show(self, _change: object = None) -> None:
        """Update the handle and the box from the part.

        Each assignment is a message to the browser. The handle's `max` rises before its value is
        set, and falls only afterwards. So the value is never out of range.
        """
        self.handle.max = max(self.handle.max, self.part.last)
        self.handle.value = self.part.position
        self.handle.max = self.part.last
        track = f"{self.part.min:.10g} to {self.part.max:.10g}"
        with self.box.hold_sync():
            self.box.value = self.part.text
            # panel.js reads these three numbers, and gives them to a screen reader.
            self.box.placeholder = f"{self.part.text} ({track})"
        # Drop any earlier input that is still on its way from the browser.
        self.handle.overrule()
        self.box.overrule()


class Menu(Dropdown):
    """The list of a `Choice`. The choice decides its options."""

    _is_finished = False  # whether __init__ has ended

    def __init__(self, part: parts.Choice):
        super().__init__(description=part.description, tooltip=part.hint or None)
        self._part = part
        self._is_replacing_options = False
        self._show()
        part.observe(self._show)
        self.observe(self._chosen, "index")
        self._is_finished = True  # from now on, `options` cannot be assigned

    def __setattr__(self, name: str, value: object) -> None:
        if self._is_finished and name == "options":
            raise AttributeError("A menu's options cannot be assigned. Set its value instead.")
        super().__setattr__(name, value)

    def _show(self, _change: object = None) -> None:
        """Update the options and the selection from the part."""
        options = []
        for label, value in self._part.options.items():
            # In the menu of sliders to play, each value is itself a part. Offer its widget instead.
            shown_value = face(value) if isinstance(value, parts.Part) else value
            options.append((label, shown_value))
        if self.options != tuple(options):
            # The widget then selects its first option. That must not count as the reader's choice.
            self._is_replacing_options = True
            self.set_trait("options", tuple(options))
            self._is_replacing_options = False
        self.index = self._part.index

    def _chosen(self, _change: object) -> None:
        """Pass the reader's selection on to the part, and show what the part then holds."""
        if self._is_replacing_options:  # the widget has made this selection, and not the reader
            return
        try:
            self._part.choose(self.index)
        finally:
            self._show()


def _upload(part: parts.Upload, widget: Any) -> Any:
    """Pass each file that a widget receives on to its part, and return the widget."""

    def receive(change: Any) -> None:
        if change.new:
            content = bytes(change.new[0].content)
            # Empty the widget. A notebook can save its state, and the file may hold people's names.
            widget.value = ()
            part.receive(content)

    widget.observe(receive, "value")
    return widget
