"""The one mechanism behind every live figure: controls → market → scene → picture."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from inspect import signature
from typing import Any

import ipywidgets as widgets
from IPython.display import display
from matplotlib.figure import Figure

from ..figures.drawing.canvas import Canvas, to_figure
from ..figures.drawing.scene import Scene
from ..figures.drawing.style import HEIGHT, WIDTH
from ..model.display import plain_html
from ..model.market import AnyMarket, Market, require_market
from ..model.parameters import COSTS, DERIVED, FIELDS, InvalidValue
from . import lifetime, output
from .controls import Control, Knob, Menu, market_knob

Spec = str | Knob | Menu  # a string names a market parameter


@dataclass(frozen=True)
class Screen:
    """Where a panel's picture goes."""

    size: tuple[int, int] = WIDTH, HEIGHT  # as drawn, in CSS pixels
    zoom: float = 1  # how much larger it is shown
    embedded: bool = False  # inside the widgets, for pages such as Voilà's that have no outputs


class Panel:
    """A picture that follows its controls.

    `controls` maps names to ipywidgets; setting a value redraws before it returns. `market`,
    `png` and `sentence` are what is shown now, and `message` says why if that is not the
    controls' setting.
    """

    def __init__(
        self,
        describe: Callable[..., Scene],
        market: AnyMarket,
        specs: Callable[[Any], Iterable[Spec]],
        *,
        slow: bool = False,
        anchored: bool = False,
        derive: Callable[..., AnyMarket] | None = None,
        screen: Screen | None = None,
    ):
        """`describe(market, **settings)` is drawn, with the controls that `specs(market)` lists.

        A `slow` panel waits for a slider's release, and passes `progress` if `describe` takes it.
        An `anchored` one also passes `start`, the market before any slider moved, so that axes can
        stay put. `derive(market, **settings)`, if given, turns all the settings into the market
        that is described.
        """
        require_market(market)
        self._describe, self._specs, self._slow, self._derive = describe, specs, slow, derive
        self._screen, self._anchored = screen or Screen(), anchored
        self._first = self._base = self.market = market
        self._canvas: Canvas | None = None
        self._outputs: dict[str, list[output.Outputs]] = {}  # by cell
        self._pinned: Scene | None = None
        self._after_draw: list[Callable[[], None]] = []
        self._paused = False
        self.tools: dict[str, Any] = {}

        self._start = self._resolve(market)
        self._controls = {n: Control(spec, slow, self._changed) for n, spec in self._start.items()}
        self.controls = {name: control.widget for name, control in self._controls.items()}
        reset = widgets.Button(description="Reset", tooltip="Go back to the first setting")
        reset.on_click(lambda _: self.reset())
        self._status = widgets.HTML().add_class("tt-status")
        self._bar = widgets.Box([reset, self._status]).add_class("tt-bar")
        grid = widgets.Box([c.row for c in self._controls.values()]).add_class("tt-grid")
        self._figure = widgets.HTML() if self._screen.embedded else None
        rows = [grid, self._bar, self._figure, output.style_sheet()]
        self._view = widgets.VBox([row for row in rows if row]).add_class("tt-panel")
        if not self._figure:
            self._view.add_class("tt-beside")  # tells alt_text.js that outputs follow
        self._draw()
        self._say("")

    def reset(self) -> None:
        """Go back to the first market and settings, drop any pin, and stop playing."""
        self._pinned = None
        if "play" in self.tools:
            self.tools["play"].playing = False
        self._load(self._first)

    def figure(self) -> Figure:
        """What is shown now, as a new matplotlib figure."""
        return to_figure(self._shown, self._screen.size)

    def _resolve(self, market: AnyMarket) -> dict[str, Knob | Menu]:
        known = (FIELDS if isinstance(market, Market) else COSTS) | DERIVED
        specs = (
            market_knob(market, spec) if isinstance(spec, str) else spec
            for spec in self._specs(market)
            if not isinstance(spec, str) or spec in known
        )
        return {spec.name: spec for spec in specs}

    def _load(self, market: AnyMarket, keep_menus: bool = False) -> None:
        """Start again from `market`, with one redraw."""
        self._base, self._start = market, self._resolve(market)
        with self._quietly():
            for name, spec in self._start.items():
                if not (keep_menus and isinstance(spec, Menu)):
                    self._controls[name].load(spec)
        self._changed()

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        self._paused = True
        try:
            yield
        finally:
            self._paused = False

    def _changed(self) -> None:
        if self._paused:
            return
        if self._slow:
            self._report(0)
        try:
            self._draw()
        except InvalidValue as error:
            self._say(f"{error} The picture shows the last possible setting.")
        except Exception as error:
            self._canvas = None  # it may be half drawn
            self._say(f"Unexpected error, {type(error).__name__}: {error}")
            raise
        else:
            self._say("")

    def _report(self, share: float) -> None:
        """Show that a search is running. Tenths are fine enough, and keep the messages few."""
        done = f' value="{share:.1f}"' if share else ""
        self._status.value = f"<label>Searching… <progress{done}></progress></label>"

    def _say(self, message: str) -> None:
        self.message = message
        alert = f'<div class="tt-problem" role="alert">{plain_html(message)}</div>'
        self._status.value = alert * bool(message)

    def _compose(self) -> tuple[AnyMarket, Scene]:
        """The market and the scene that the controls ask for."""
        settings = {name: control.setting for name, control in self._controls.items()}
        given = {name: settings.pop(name) for name in list(settings) if name in FIELDS | DERIVED}
        # Untouched sliders change nothing: rebuilding h_c and s from β would round them.
        market = self._base.replace(**{n: v for n, v in given.items() if v != self._start[n].value})
        if self._derive:
            market, settings = self._derive(market, **settings), {}
        if self._anchored:
            settings["start"] = self._base
        if "progress" in signature(self._describe).parameters:
            settings["progress"] = self._report
        return market, self._describe(market, **settings)

    def _draw(self) -> None:
        market, scene = self._compose()
        shown = scene.with_ghost(self._pinned) if self._pinned else scene
        self._canvas = self._canvas or Canvas(self._screen.size)
        self.png = self._canvas.png(shown)
        self.market, self.sentence, self._scene, self._shown = market, shown.sentence, scene, shown
        if self._figure:
            self._figure.value = self._picture.html()
        for shown_in_cell in self._outputs.values():
            for outputs in shown_in_cell:
                outputs.update(self._picture)
        for hook in self._after_draw:
            hook()

    @property
    def _picture(self) -> output.Picture:
        width = round(self._screen.size[0] * self._screen.zoom)
        return output.Picture(self.png, self.sentence, width)

    def _ipython_display_(self) -> None:
        cell = lifetime.move_in(self)
        lifetime.reopen([self._view])
        display(output.controls_bundle(self._view), raw=True)
        if not self._figure:
            self._outputs.setdefault(cell, []).append(output.Outputs(self._picture))

    def _leave(self, cell: str, returning: bool) -> None:
        self._outputs.pop(cell, None)
        if not (self._outputs or returning):
            self._canvas = None
            lifetime.close([self._view])
