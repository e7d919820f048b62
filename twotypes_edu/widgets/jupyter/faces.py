"""The widget that shows each kind of part, and passes on what the reader does with it."""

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
    """Keep some traits equal. Unlike a `link`, this lets the part overrule a change."""

    def show(name: str, _: object = None) -> None:
        setattr(widget, name, getattr(part, name))

    for name in names:
        show(name)
        part.observe(partial(show, name), name)
        _hear(widget, name, partial(setattr, part, name), partial(show, name))
    return widget


def _hear(widget: Any, name: str, act: Callable[[Any], object], show: Callable[[], None]) -> None:
    """Act on each new value of a widget, and then show what came of it."""

    def heard(_: object) -> None:
        try:
            act(getattr(widget, name))
        finally:
            show()

    widget.observe(heard, name)


def face(part: Any) -> Any:
    """The widget of `part`, which is made when it is first asked for."""
    if not hasattr(part, "widget"):
        part.widget = _make(part)
        if isinstance(part.widget, InOrder):
            part.observe(lambda _: part.widget.overrule(), "decisions")
    return part.widget


def _make(part: parts.Part) -> Any:
    words = {"description": part.description, "tooltip": part.hint or None}
    match part:
        case slider.Slider():
            return Slider(part)
        case parts.Choice():
            return _choice(part, Dropdown(**words))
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
    min, max, step = CFloat(0), CFloat(1), CFloat(1)
    description = Unicode()
    continuous_update, disabled = Bool(True), Bool(False)

    def __init__(self, part: slider.Slider):
        self.part = part
        self.handle = Handle(readout=False, description_allow_html=True)
        self.box = Entry(continuous_update=False)
        self.style = self.handle.style
        super().__init__([self.handle, self.box])
        bind(part, self, "value", "min", "max", "step", "description")
        as_html = partial(with_subscripts, tag="span")  # ipywidgets would strip a <sub>
        dlink((self, "description"), (self.handle, "description"), as_html)
        dlink((part, "hint"), (self.handle, "tooltip"))
        dlink((part, "hint"), (self.box, "tooltip"), "Type the {}".format)
        for name in ("continuous_update", "disabled"):
            dlink((self, name), (self.handle, name))
        dlink((self, "disabled"), (self.box, "disabled"))
        self._show()
        part.observe(self._show)
        _hear(self.handle, "value", self._dragged, self._show)
        _hear(self.box, "value", self._typed, self._show)

    @validate("value")
    def _a_number(self, proposal: Any) -> float:
        return self.part.checked(proposal.value)

    def _dragged(self, position: int) -> None:
        if position != self.part.position:
            let_the_browser_work(0.001)  # the kernel's first replies cannot leave while we draw
            self.part.move_to(position)

    def _typed(self, text: str) -> None:
        if text != self.part.text:
            self.part.type(text)

    def _show(self, _: object = None) -> None:
        """One message at a time, in an order that never puts the handle off its track."""
        self.handle.max = max(self.handle.max, self.part.last)
        self.handle.value = self.part.position
        self.handle.max = self.part.last
        self.box.value = self.part.text
        self.handle.overrule()
        self.box.overrule()


def _choice(part: parts.Choice, widget: Any) -> Any:
    relisting = False

    def show(_: object = None) -> None:
        nonlocal relisting
        options = tuple(
            (label, face(value) if isinstance(value, parts.Part) else value)
            for label, value in part.options.items()
        )
        if widget.options != options:
            relisting = True  # the widget now chooses its first option, and the reader has not
            widget.options = options
            relisting = False
        widget.index = part.index

    def chosen(index: int) -> None:
        if not relisting:
            part.choose(index)

    show()
    part.observe(show)
    _hear(widget, "index", chosen, lambda: None if relisting else show())
    return widget


def _upload(part: parts.Upload, widget: Any) -> Any:
    def receive(change: Any) -> None:
        if change.new:
            content = bytes(change.new[0].content)
            widget.value = ()  # a widget's state can be saved, and the file may hold names
            part.receive(content)

    widget.observe(receive, "value")
    return widget
