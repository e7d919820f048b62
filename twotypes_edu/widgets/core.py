"""The one mechanism behind every live figure: controls → market → scene → picture."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from inspect import signature
from typing import Any, Self
from uuid import uuid4

from traitlets import Bool, HasTraits, Instance, Unicode, observe

from ..drawing import svg
from ..drawing.layout import Size
from ..drawing.scene import Scene
from ..drawing.style import HEIGHT, WIDTH
from ..model.display import plain_html
from ..model.market import AnyMarket, require_market
from ..model.parameters import DERIVED, FIELDS, InvalidValue
from ..model.story import FIREWOOD
from .controls import Knob, Lines, Menu, Specs, resolve
from .parts import Button, Choice, Note, Part, Switch, TextBox
from .picture import Picture, listed
from .slider import Slider


class Core(HasTraits):
    """A picture that follows its `controls`. Setting one's value redraws before it returns.

    A host shows the controls, the `bar` and the `drawing`, and passes on what the reader does.
    `message` says why, if the `picture` is not that of the controls' setting. `start` is the
    market before any slider moved.
    """

    picture = Instance(Picture)
    message = Unicode()
    pinned = Bool(False)  # keeps the current result in grey behind the later ones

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
        """`describe(market, **settings)` is drawn, with the controls that `specs(market)` lists.

        A `slow` panel waits for a slider's release, and passes `progress` if `describe` takes it.
        An `anchored` one also passes `start`, the market before any slider moved, so that axes can
        stay put. `derive(market, **settings)`, if given, turns all the settings into the market
        that is described. `look` is a further class for the style sheet.
        """
        require_market(market)
        super().__init__()
        self.name, self.slow, self.look = f"tt{uuid4().hex[:8]}", slow, look
        self._describe, self._specs = describe, specs
        self._anchored, self._derive, self._size = anchored, derive, size
        self._reports = "progress" in signature(describe).parameters
        own = {spec.name for spec in specs(market) if not isinstance(spec, str)}
        self._asked_for = own & signature(derive or describe).parameters.keys()
        self._first = self.start = market
        self._ghost: Scene | None = None
        self._holds, self._behind = 0, ""
        self._lock = threading.RLock()  # some JupyterLabs move a slider while a cell runs
        self._on_load: list[Callable[[], None]] = []

        self.controls = {name: self._control(spec) for name, spec in resolve(specs, market).items()}
        self.tools: dict[str, Any] = {}
        self.folded: list[str] = []
        self._reset = Button(self.reset, description="Reset", hint="Go back to the first setting")
        self.status, self.drawing = Note(look="tt-status"), Note(look="tt-drawing")
        self._draw()
        self._explain("")

    @property
    def bar(self) -> list[Part]:
        """The parts that stand between the controls and the drawing."""
        return [*self.tools.values(), self._reset, self.status]

    @property
    def market(self) -> AnyMarket:
        return self.picture.market

    @property
    def sentence(self) -> str:
        return self.picture.scene.sentence

    def remarks(self) -> str:
        """What a subclass has to say about a picture that is up to date."""
        return ""

    def reset(self) -> None:
        """Go back to the first market and settings, drop any pin, and stop playing."""
        with self.hold():
            self.pinned = False
            self.load(self._first, keep_menus=False)

    def load(self, market: AnyMarket, keep_menus: bool = True) -> None:
        """Start again from `market`."""
        with self.hold():
            for callback in self._on_load:
                callback()
            self.start = market
            for name, spec in resolve(self._specs, market).items():
                if isinstance(spec, Knob):
                    self.controls[name].load(spec)
                elif isinstance(spec, Menu) and not keep_menus:
                    self.controls[name].decide(spec.value)

    def on_load(self, callback: Callable[[], None]) -> None:
        """Call back whenever the panel starts again."""
        self._on_load.append(callback)

    def show_first(self, *names: str) -> Self:
        """Keep all other controls out of sight until a button asks for them."""
        if unknown := set(names) - self.controls.keys() - (FIELDS | DERIVED).keys():
            known = ", ".join(self.controls)
            raise InvalidValue(f"There is no control {min(unknown)!r}. Choose from {known}.")
        self.folded = [name for name in self.controls if name not in names]
        self.tools["more"] = Switch(description="More controls")
        return self

    @contextmanager
    def hold(self) -> Iterator[None]:
        """Make several changes, and redraw once."""
        with self._lock:
            self._holds += 1
            try:
                yield
            finally:
                self._holds -= 1
            self._changed()

    def _control(self, spec: Knob | Menu | Lines) -> Any:
        if isinstance(spec, Menu):
            control: Part = Choice(spec.options, spec.value, description=spec.label)
        elif isinstance(spec, Lines):
            control = TextBox(description=spec.label, hint=spec.hint)
        else:
            control = Slider(spec, self._refuse)
        control.observe(self._changed, "value")
        return control

    @observe("pinned")
    def _pin(self, change: Any) -> None:
        self._ghost = self.picture.scene if change.new else None
        self._changed()

    def _changed(self, _: object = None) -> None:
        with self._lock:
            if self._holds:
                return
            try:
                self._draw()
            except InvalidValue as error:
                fault = self.start._story.tell(str(error))
                self._explain(f"{fault} The picture shows the last possible setting")
            except KeyboardInterrupt:
                self._explain("Interrupted. The picture shows the earlier setting")
                raise
            except Exception as error:
                fault = f"Unexpected error, {type(error).__name__}: {error}"
                self._explain(f"{fault}. The picture shows the earlier setting")
                raise
            else:
                self._explain("")

    def _draw(self) -> None:
        if self.slow:
            self._report(0)
        market, scene = self._compose()
        self.drawing.value = svg.to_html(scene, self._size, self.name)
        self.picture = Picture(market, scene, self._size, self._settings())
        self.status.value = ""
        for control in self.controls.values():
            if isinstance(control, Slider):
                control.fit_track()

    def _compose(self) -> tuple[AnyMarket, Scene]:
        """A control that is named after a market's parameter sets it. The rest are arguments."""
        changes, settings = {}, {}
        for name, control in self.controls.items():
            is_parameter = name in FIELDS or name in DERIVED
            # Untouched sliders change nothing: rebuilding h_c and s from β would round them.
            if is_parameter and control.value != getattr(self.start, name, None):
                changes[name] = control.value
            if not is_parameter or name in self._asked_for:
                settings[name] = control.value
        market = self.start.replace(**changes, story=FIREWOOD)
        if self._derive:
            market, settings = self._derive(market, **settings), {}
        if self._anchored:
            settings["start"] = self.start
        if self._reports:
            settings["progress"] = self._report
        scene = self._describe(market, **settings)
        market = market.replace(story=self.start.story)
        scene = scene.told(market._story)
        return market, scene.with_ghost(self._ghost) if self._ghost else scene

    def _settings(self) -> dict[str, str]:
        settings = {control.description: control.text for control in self.controls.values()}
        return settings if self.start == self._first else {"start": repr(self.start), **settings}

    def _report(self, share: float) -> None:
        """Show that a search is running. Tenths are fine enough, and keep the messages few."""
        done = f' value="{share:.1f}"' if share else ""
        self.status.value = f"<label>Searching… <progress{done}></progress></label>"

    def _explain(self, reason: str) -> None:
        """Give the reason why the picture is behind the controls, and say where they differ."""
        self._behind = reason
        if reason:
            asked = self._settings()
            shown = {k: text for k, text in self.picture.settings.items() if asked.get(k) != text}
            self._behind += f": {listed(shown)}." if shown else "."
        self._refuse("")

    def _refuse(self, reason: str) -> None:
        """Give the reason why an entry was not read, besides any why the picture is behind."""
        remarks = self.start._story.tell(self.remarks().strip())
        self.message = " ".join(filter(None, [reason, remarks, self._behind]))
        alert = f'<div class="tt-problem" role="alert">{plain_html(self.message)}</div>'
        self.status.value = alert if self.message else ""
