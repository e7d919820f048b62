"""A panel, and a lecture of several panels, as widgets.

A panel is a picture with controls. Its `Core` does the work, and knows nothing of ipywidgets.
`face` gives the widget for one of the core's controls or tools. A view is one panel of a lecture.
"""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from functools import cache
from html import escape
from importlib.resources import files
from typing import Any, NoReturn, Self

import ipywidgets as widgets
from matplotlib.figure import Figure
from traitlets import Bool, Unicode, dlink

from ...drawing import svg
from ...drawing.layout import Size
from ...drawing.scene import Scene
from ...drawing.style import HEIGHT, WIDTH
from ...model.market import AnyMarket
from ..controls import Specs
from ..core import Core, is_parameter, refuse_assignment
from ..projector import Views
from .dragging import DragBox
from .exhibit import Exhibit
from .faces import bind, face
from .order import let_the_browser_work

DEAD = (
    "These sliders have lost their kernel, so the picture no longer follows them. "
    "In a notebook, run the cells down to this one again (Shift+Enter). Elsewhere, reload the page."
)
_SECONDS_TO_SHOW_A_PICTURE = 0.015  # in a browser
# These attributes of a panel cannot be assigned.
_RESULTS = {"market", "start", "survey", "picture", "png", "sentence", "message"}
_PARTS = {"core", "controls", "tools", "drawing", "status", "slow"}


@cache
def _style_script_and_advice() -> str:
    """HTML with a panel's style sheets, its script, and the text `DEAD`.

    That text stays hidden until the kernel has gone. It tells the reader to run the cells again.
    A widget's HTML cannot run a script element, so the script runs when the style has loaded.
    """
    folder = files(__package__)
    style = folder.joinpath("panel.css").read_text("utf-8") + svg.style_sheet()
    script = svg.drag_script() + folder.joinpath("panel.js").read_text("utf-8")
    return f'<style onload="{escape(script)}">{style}</style>{DEAD}'


class Widgets(dict[str, Any]):
    """A panel's controls or its tools, by name. None can be replaced, but their values can."""

    def __init__(self, kind: str, by_name: Mapping[str, Any]):
        super().__init__(by_name)
        self._kind = kind

    def __setitem__(self, name: str, value: object) -> NoReturn:
        raise TypeError(
            f"A panel's {self._kind} cannot be replaced. "
            f"To set one, write panel.{self._kind}[{name!r}].value = …"
        )


class Panel(Exhibit):
    """A widget whose picture follows its controls.

    Attributes:
        controls: the ipywidgets that set the picture, by name. Setting the value of one redraws
            the picture before it returns.
        message: why the picture does not show what was asked for. It is empty if all is well.
        pinned: whether one result is kept in grey behind the later ones.
        core: the panel's workings, which need no notebook.
    """

    message = Unicode()
    pinned = Bool(False)

    def __init__(
        self,
        describe: Callable[..., Scene] | None = None,
        market: AnyMarket | None = None,
        specs: Specs | None = None,
        *,
        slow: bool = False,
        anchored: bool = False,
        derive: Callable[..., AnyMarket] | None = None,
        size: Size = (WIDTH, HEIGHT),
        look: str = "",
        core: Core | None = None,
    ):
        """Make a panel from `describe`, `market` and `specs`, or else show a finished `core`.

        Args:
            describe: gives the scene to draw, as `describe(market, **settings)`.
            market: the market to start from.
            specs: lists the controls, as `specs(market)`.
            slow: whether to wait for a slider's release. `describe` may then take `progress`.
            anchored: whether `describe` also gets `start`, the market before any slider moved.
            derive: gives the market to describe, as `derive(market, **settings)`.
            size: the picture's width and height, in pixels.
            look: a further class for the style sheet.
            core: a core to show, in place of all the other arguments.
        """
        if core is None:
            if describe is None or market is None or specs is None:
                raise TypeError("A Panel needs describe, market and specs.")
            core = Core(
                describe,
                market,
                specs,
                slow=slow,
                anchored=anchored,
                derive=derive,
                size=size,
                look=look,
            )
        self.core = core
        super().__init__(core.name, classes=["tt-panel", *core.look.split()])
        self.controls = self._make_controls()
        self.drawing = face(core.drawing)
        self.status = face(core.status)
        self._grid = widgets.Box(list(self.controls.values()), _dom_classes=["tt-grid"])
        self._bar = widgets.Box(_dom_classes=["tt-bar"])
        self._arrange()
        # This loads the style and the script. Its text is advice that shows if the kernel is lost.
        hidden_html = widgets.HTML(_style_script_and_advice(), _dom_classes=["tt-dead"])
        self.children = [hidden_html, self._grid, self._bar, self.drawing, DragBox(core)]

        # Let the picture reach the screen before the boxes and the tools are updated.
        core.drawing.on_change(lambda _: let_the_browser_work(_SECONDS_TO_SHOW_A_PICTURE))
        self._mirror(core, "picture")
        self._mirror(core, "message")
        bind(core, self, "pinned")
        self._is_finished = True

    @property
    def tools(self) -> Widgets:
        """The ipywidgets of the toolbar, by name."""
        by_name = {name: face(part) for name, part in self.core.tools.items()}
        return Widgets(kind="tools", by_name=by_name)

    @property
    def market(self) -> AnyMarket:
        """The market that the picture shows."""
        return self.core.market

    @property
    def start(self) -> AnyMarket:
        """The market before any slider moved."""
        return self.core.start

    @property
    def sentence(self) -> str:
        """What the picture shows, in words."""
        return self.core.sentence

    @property
    def png(self) -> bytes:
        """The picture, as the contents of a PNG file."""
        return self.picture.png

    @property
    def slow(self) -> bool:
        """Whether the panel waits for a slider's release."""
        return self.core.slow

    @property
    def name(self) -> str:
        """What the ids in this panel's picture start with. No two panels share it."""
        return self.core.name

    @property
    def look(self) -> str:
        """The panel's further class for the style sheet."""
        return self.core.look

    @property
    def folded(self) -> list[str]:
        """The names of the controls that are behind the button "More controls"."""
        return self.core.folded

    @property
    def survey(self) -> Any:
        """The survey that the picture comes from. Only `panels.survey` has one."""
        if not hasattr(self.core, "survey"):
            raise AttributeError("Only panels.survey has a survey.")
        return self.core.survey

    def figure(self) -> Figure:
        """The picture, as a new matplotlib figure."""
        return self.picture.figure()

    def reset(self) -> None:
        """Go back to the first market and settings, drop any pin, and stop playing."""
        self.core.reset()

    def load(self, market: AnyMarket, keep_menus: bool = True) -> None:
        """Start again from another market.

        Args:
            market: the market to show. Each slider goes to its starting value for this market.
            keep_menus: whether the menus stay as they are.
        """
        self.core.load(market, keep_menus)

    def on_load(self, callback: Callable[[], None]) -> None:
        """Call back whenever the panel is reset, or loads a market."""
        self.core.on_load(callback)

    def hold(self) -> AbstractContextManager[None]:
        """Make several changes in a `with` block, and redraw once at its end."""
        return self.core.hold()

    def show_first(self, *names: str) -> Self:
        """Show only the controls with these `names`, until a button asks for the others."""
        self.core.show_first(*names)
        self._arrange()
        return self

    def __setattr__(self, name: str, value: object) -> None:
        """Refuse an assignment that would be accepted without changing the picture."""
        if self._is_finished:
            is_setting = name in self.controls or is_parameter(name)
            if is_setting or name in _RESULTS or name in _PARTS:
                refuse_assignment(name, self.controls)
        super().__setattr__(name, value)

    def _make_controls(self) -> Widgets:
        """A widget for each of the core's controls. A slow panel's sliders act on release only."""
        controls = {}
        for name, part in self.core.controls.items():
            control = face(part)
            control.add_class("tt-control")
            is_slider = hasattr(control, "handle")
            if is_slider and self.slow:
                control.continuous_update = False
            controls[name] = control
        return Widgets(kind="controls", by_name=controls)

    def _arrange(self) -> None:
        """Show the core's tools, and fold away the controls that it names."""
        self._bar.children = [face(part) for part in self.core.bar]
        for name in self.core.folded:
            self.controls[name].add_class("tt-more")
        if "more" in self.tools:
            # The folded controls are visible while the button "More controls" is down.
            more_button = self.tools["more"]
            dlink((more_button, "value"), (self._grid, "_dom_classes"), transform=_grid_classes)


def _grid_classes(is_unfolded: bool) -> list[str]:
    return ["tt-grid"] if is_unfolded else ["tt-grid", "tt-folded"]


def _view_buttons(core: Views) -> widgets.ToggleButtons:
    """A button for each view. The style sheet finds those of research views by their tooltip."""
    names = list(core.labels)
    tooltips = ["Research track" if name in core.research else "" for name in names]
    buttons = widgets.ToggleButtons(options=names, tooltips=tooltips)
    # The buttons show the labels, while `options` remains a plain list of names.
    buttons.set_trait("_options_labels", tuple(core.labels.values()))
    return buttons


class Lecture(Exhibit):
    """A row of buttons, `chooser`, over the current view's `panel`. Each view keeps its state."""

    def __init__(self, core: Views):
        super().__init__(core.panel.name, classes=["tt-lecture"])
        self.core = core
        self._panels: dict[Core, Panel] = {}
        self.chooser = bind(core.chooser, _view_buttons(core), "value")
        # This button needs no callback. The style sheet shows the research views while it is down.
        research = widgets.ToggleButton(description="Research views", _dom_classes=["tt-research"])
        self._row = widgets.Box([self.chooser, research], _dom_classes=["tt-view-row"])
        core.chooser.on_change(self._show)
        self._mirror(core, "picture")
        self._show()
        self._is_finished = True

    @property
    def panel(self) -> Panel:
        """The panel of the current view."""
        shown = self.core.panel
        if shown not in self._panels:
            self._panels[shown] = Panel(core=shown)
        return self._panels[shown]

    def parts(self) -> list[Any]:
        """The widgets that are closed and reopened together. Hidden panels are among them."""
        return [*self._panels.values(), self]

    def __setattr__(self, name: str, value: object) -> None:
        """Refuse an assignment that would be accepted without changing the picture."""
        if self._is_finished and (name in _RESULTS or name in ("view", "panel", "chooser", "core")):
            raise AttributeError(
                f"A lecture's {name} cannot be assigned. To change the view, write "
                "lecture.chooser.value = …. For another market or survey, make a new lecture, "
                "as in panels.lecture(market=…)."
            )
        super().__setattr__(name, value)

    def _show(self, _change: object = None) -> None:
        self.children = [self._row, self.panel]
