"""The one mechanism behind every live figure: controls → market → scene → picture.

A panel is such a figure with its controls. A spec describes a control, and a `Knob` is the spec of
a slider. A scene is a picture as plain data. A host is what shows the panel, such as a notebook.
A parameter is one of a market's numbers, such as A. A panel's function `describe` makes the scene
from a market. If the panel has a function `derive`, that first makes the market to describe.

Texts are written for a firewood shop. A market's story rewords ("tells") them for its own setting.
"""

import threading
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from inspect import signature
from typing import Any, NoReturn, Self
from uuid import uuid4

from traitlets import Bool, HasTraits, Instance, Unicode, observe

from ..drawing import svg
from ..drawing.layout import Size
from ..drawing.scene import Limits, Scene, keeping_limits
from ..drawing.style import HEIGHT, WIDTH
from ..model.display import plain_html
from ..model.market import AnyMarket, require_market
from ..model.parameters import DERIVED, FIELDS, InvalidValue
from ..model.story import FIREWOOD
from .controls import Knob, Lines, Menu, Spec, Specs, resolve
from .parts import Button, Choice, Note, Part, Switch, TextBox
from .picture import Picture, listed
from .slider import Slider


def is_parameter(name: str) -> bool:
    """Whether a name is that of one of a market's numbers, such as A or beta."""
    return name in FIELDS or name in DERIVED


def _controls_in_signature(function: Callable[..., Any], specs: Iterable[Spec]) -> set[str]:
    """The names of the controls that `function` has as arguments.

    A spec that is only a parameter's name, such as "A", is left out. `function` reads that value
    from the market, as `market.A`.
    """
    names = {spec.name for spec in specs if not isinstance(spec, str)}
    return names & signature(function).parameters.keys()


def refuse_assignment(name: str, controls: Collection[str]) -> NoReturn:
    """Explain why `panel.name = …` is not allowed, and what to write instead.

    Args:
        name: the attribute that was assigned.
        controls: the names of the panel's controls.
    """
    if name in controls:
        advice = f"Write panel.controls[{name!r}].value = … instead."
    else:
        advice = "To change the picture, set a value in panel.controls, or make a new panel."
    raise AttributeError(f"A panel's {name} cannot be assigned. {advice}")


class Core(HasTraits):
    """A picture that follows its controls. Setting a control's value redraws before it returns.

    A host shows the controls, the `bar` and the `drawing`, and passes on what the reader does.

    Attributes:
        controls: the parts that set the picture, by name.
        tools: the parts of the toolbar, by name.
        folded: the names of the controls that are hidden until the reader asks for them.
        start: the market before any slider moved.
        picture: what is shown now.
        drawing: the picture as HTML.
        message: why the picture does not show what was asked for. It is empty if all is well.
        status: the message, or a search's progress, as HTML.
        pinned: whether one result is kept in grey behind the later ones.
    """

    picture = Instance(Picture)
    message = Unicode()
    pinned = Bool(False)

    def __init__(
        self,
        describe: Callable[..., Scene],
        market: AnyMarket,
        specs: Specs,
        *,
        slow: bool = False,
        anchored: bool = False,
        derive: Callable[..., AnyMarket] | None = None,
        size: Size = (WIDTH, HEIGHT),
        look: str = "",
    ):
        """Make the controls, and draw the first picture.

        Args:
            describe: gives the scene to draw, as `describe(market, **settings)`.
            market: the market to start from.
            specs: lists the controls, as `specs(market)`.
            slow: whether to wait for a slider's release. `describe` may then take `progress`.
            anchored: whether `describe` also gets `start`, so that its axes can stay fixed.
            derive: gives the market to describe, as `derive(market, **settings)`. `describe` then
                gets no settings.
            size: the picture's width and height, in pixels.
            look: a further class for the style sheet.
        """
        require_market(market)
        super().__init__()
        self.name = f"tt{uuid4().hex[:8]}"  # makes the ids in the picture unique on its page
        self.slow = slow
        self.look = look
        self.start = market
        self._first = market  # where Reset goes back to
        self._describe = describe
        self._specs = specs
        self._takes_start = anchored
        self._derive = derive
        self._size = size
        self._takes_progress = "progress" in signature(describe).parameters
        self._names_in_signature = _controls_in_signature(derive or describe, specs(market))

        self._pinned_scene: Scene | None = None
        self._limits: Limits = {}  # of the picture's axes
        self._open_holds = 0  # how many `with self.hold()` blocks are running
        self._why_outdated = ""  # why the picture does not match the controls
        self._refusals: dict[str, str] = {}  # why an entry was not read, by its control's name
        self._lock = threading.RLock()  # some JupyterLabs move a slider while a cell runs
        self._on_load: list[Callable[[], None]] = []

        self.controls: dict[str, Any] = {}
        for name, spec in resolve(specs, market).items():
            self.controls[name] = self._make_control(spec)
        self.tools: dict[str, Any] = {}
        self.folded: list[str] = []  # the controls that are hidden behind "More controls"
        self._reset = Button(self.reset, description="Reset", hint="Go back to the first setting")
        self.status = Note(look="tt-status")
        self.drawing = Note(look="tt-drawing")
        self._draw()
        self._set_why_outdated(reason="")

    @property
    def bar(self) -> list[Part]:
        """The parts that stand between the controls and the drawing."""
        return [*self.tools.values(), self._reset, self.status]

    @property
    def market(self) -> AnyMarket:
        """The market that the picture shows."""
        return self.picture.market

    @market.setter
    def market(self, _market: AnyMarket) -> None:
        refuse_assignment("market", self.controls)

    @property
    def sentence(self) -> str:
        """What the picture shows, in words."""
        return self.picture.scene.sentence

    def remarks(self) -> str:
        """Words that a subclass adds to the `message`, even if the picture is up to date."""
        return ""

    def reset(self) -> None:
        """Go back to the first market and settings, drop any pin, and stop playing."""
        with self.hold():
            self.pinned = False
            self.load(self._first, keep_menus=False)

    def load(self, market: AnyMarket, keep_menus: bool = True) -> None:
        """Start again from another market.

        Args:
            market: the market to show. Each slider goes to its starting value for this market.
            keep_menus: whether the menus stay as they are.
        """
        with self.hold():
            for callback in self._on_load:
                callback()
            self._refusals.clear()
            self.start = market
            for name, spec in resolve(self._specs, market).items():
                if isinstance(spec, Knob):
                    self.controls[name].load(spec)
                elif isinstance(spec, Menu) and not keep_menus:
                    self.controls[name].decide(spec.value)

    def drag(self, values: Mapping[str, float], held: bool) -> None:
        """Follow a handle in the picture, and redraw once.

        Args:
            values: where the handle puts each slider, by name. Each goes to its nearest stop.
            held: whether the reader still holds the handle. The axes then stay as they are.
        """
        with self._lock:
            fixed_limits = self._limits if held else {}
            with keeping_limits(fixed_limits), self.hold():
                for name, value in values.items():
                    self.controls[name].move_near(value)

    def on_load(self, callback: Callable[[], None]) -> None:
        """Call back whenever the panel is reset, or loads a market."""
        self._on_load.append(callback)

    def show_first(self, *names: str) -> Self:
        """Show only the controls with these `names`, until a button asks for the others."""
        for name in sorted(names):
            # A parameter may have no control: a market with many types has none for w1.
            if name not in self.controls and not is_parameter(name):
                known = ", ".join(self.controls)
                raise InvalidValue(f"There is no control {name!r}. Choose from {known}.")
        self.folded = [name for name in self.controls if name not in names]
        self.tools["more"] = Switch(description="More controls")
        return self

    @contextmanager
    def hold(self) -> Iterator[None]:
        """Make several changes, and redraw once."""
        with self._lock:
            self._open_holds += 1
            try:
                yield
            finally:
                self._open_holds -= 1
            self._redraw()

    def _make_control(self, spec: Knob | Menu | Lines) -> Part:
        """The control that a spec describes. Each change of its value redraws the picture."""
        control: Part
        if isinstance(spec, Menu):
            control = Choice(spec.options, spec.value, description=spec.label)
        elif isinstance(spec, Lines):
            control = TextBox(description=spec.label, hint=spec.hint)
        else:
            control = Slider(spec, refuse=partial(self._refuse, spec.name))
        control.on_change(partial(self._control_changed, spec.name))
        return control

    def _control_changed(self, name: str, _value: object) -> None:
        self._refusals.pop(name, None)
        self._redraw()

    @observe("pinned")
    def _pin_changed(self, _change: object) -> None:
        self._pinned_scene = self.picture.scene if self.pinned else None
        self._redraw()

    def _redraw(self) -> None:
        """Draw the controls' setting. If that fails, keep the picture and say why."""
        with self._lock:
            if self._open_holds:  # the outermost `with self.hold()` block redraws at its end
                return
            try:
                self._draw()
            except InvalidValue as error:
                fault = self._in_the_markets_words(str(error))
                self._set_why_outdated(f"{fault} The picture shows the last possible setting")
            except KeyboardInterrupt:
                self._set_why_outdated("Interrupted. The picture shows the earlier setting")
                raise
            except Exception as error:
                fault = f"Unexpected error, {type(error).__name__}: {error}"
                self._set_why_outdated(f"{fault}. The picture shows the earlier setting")
                raise
            else:
                self._set_why_outdated(reason="")

    def _draw(self) -> None:
        """Update the `drawing` and the `picture`, and let each slider's range reach its value."""
        if self.slow:
            self._show_progress(share=0)
        market, scene = self._market_and_scene()
        sliders = self._draggable()
        self.drawing.value = svg.to_html(scene, self._size, prefix=self.name, sliders=sliders)
        self.picture = Picture(market, scene, self._size, self._settings())
        for control in self.controls.values():
            if isinstance(control, Slider):
                control.fit_track()

    def _draggable(self) -> dict[str, str]:
        """The labels, by name, of the sliders that a drag in the picture may set.

        A slow panel has none, since it could not keep up with a drag.
        """
        labels = {}
        for name, control in self.controls.items():
            if isinstance(control, Slider) and not self.slow:
                labels[name] = control.description
        return labels

    def _market_and_scene(self) -> tuple[AnyMarket, Scene]:
        """The market that the controls give, and its scene. This also records the axes' limits.

        A scene is described in the firewood shop's words, and then retold in the market's own.
        """
        market = self.start.replace(**self._changed_parameters(), story=FIREWOOD)
        arguments = self._argument_values()
        if self._derive:
            market = self._derive(market, **arguments)
            arguments = {}  # they are for `derive` alone
        if self._takes_start:
            arguments["start"] = self.start
        if self._takes_progress:
            arguments["progress"] = self._show_progress
        scene = self._describe(market, **arguments)
        self._limits = scene.limits

        market = market.replace(story=self.start.story)
        scene = scene.told(market._story)
        if self._pinned_scene:
            scene = scene.with_ghost(self._pinned_scene)  # the pinned result, in grey behind it
        return market, scene

    def _changed_parameters(self) -> dict[str, Any]:
        """The market's parameters whose controls have moved.

        The others are left out. Setting β recomputes the parameters h_c and s, which would add
        rounding errors to them even if β has not changed.
        """
        changes = {}
        for name, control in self.controls.items():
            if is_parameter(name) and control.value != getattr(self.start, name, None):
                changes[name] = control.value
        return changes

    def _argument_values(self) -> dict[str, Any]:
        """The keyword arguments that the controls give to `derive`, or else to `describe`.

        A market parameter is left out, since the market holds its value. The exception is one
        that has its own spec, such as a `Knob`, and is named in the function's signature.
        """
        values = {}
        for name, control in self.controls.items():
            if name in self._names_in_signature or not is_parameter(name):
                values[name] = control.value
        return values

    def _settings(self) -> dict[str, str]:
        """Each control's value as text, by its label. A market that was loaded comes first."""
        settings = {}
        has_loaded_another_market = self.start != self._first
        if has_loaded_another_market:
            settings["start"] = repr(self.start)
        for control in self.controls.values():
            settings[control.description] = control.text
        return settings

    def _show_progress(self, share: float) -> None:
        """Show a bar with the `share` of a search that is done.

        The share is rounded to tenths, so that few updates go to the browser.
        """
        done = f' value="{share:.1f}"' if share else ""  # a bar with no value just shows "busy"
        self.status.value = f"<label>Searching… <progress{done}></progress></label>"

    def _set_why_outdated(self, reason: str) -> None:
        """Say why the picture does not match the controls, and which settings it shows instead.

        Args:
            reason: a sentence without its full stop. It is empty if the picture does match.
        """
        self._why_outdated = ""
        if reason:
            asked = self._settings()
            differing = {}
            for label, text in self.picture.settings.items():
                if asked.get(label) != text:
                    differing[label] = text
            ending = f": {listed(differing)}." if differing else "."
            self._why_outdated = reason + ending
        self._show_message()

    def _refuse(self, name: str, reason: str) -> None:
        """Say why an entry in a control's box was not read, until that control is next set.

        Args:
            name: the control's name.
            reason: the reason. It is empty if the entry was read.
        """
        self._refusals[name] = reason
        self._show_message()

    def _show_message(self) -> None:
        """Set the `message` and the `status` to all that the reader must be told at present."""
        remarks = self._in_the_markets_words(self.remarks().strip())
        sentences = [*self._refusals.values(), remarks, self._why_outdated]
        self.message = " ".join(sentence for sentence in sentences if sentence)
        alert = f'<div class="tt-problem" role="alert">{plain_html(self.message)}</div>'
        self.status.value = alert if self.message else ""

    def _in_the_markets_words(self, text: str) -> str:
        """A text about the firewood shop, reworded for the setting of this panel's market."""
        return self.start._story.tell(text)
