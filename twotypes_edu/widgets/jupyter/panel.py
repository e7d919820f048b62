"""A panel, and a lecture of several, as widgets."""

from functools import cache
from importlib.resources import files
from typing import Any, Self

import ipywidgets as widgets
from matplotlib.figure import Figure
from traitlets import Bool, Unicode, dlink

from ...drawing import svg
from ..core import Core
from ..projector import Views
from .exhibit import Exhibit
from .faces import bind, face
from .order import let_the_browser_work

DEAD = (
    "These sliders have lost their kernel, so the picture no longer follows them. "
    "In a notebook, run the cells down to this one again (Shift+Enter). Elsewhere, reload the page."
)


@cache
def _fixtures() -> str:
    """The style sheets, and the advice that they reveal once the kernel has gone."""
    css = files(__package__).joinpath("panel.css").read_text("utf-8") + svg.style_sheet()
    return f"<style>{css}</style>{DEAD}"


class Panel(Exhibit):
    """A widget whose picture follows its controls.

    `controls` and `tools` map names to ipywidgets; setting a value redraws before it returns.
    `market`, `png` and `sentence` are what is shown now, and `message` says why if that is not the
    controls' setting. Any other attribute is that of its `core`.
    """

    message, pinned = Unicode(), Bool(False)

    def __init__(self, *arguments: Any, core: Core | None = None, **options: Any):
        """Show `core`, or else `Core(describe, market, specs, **options)`."""
        self.core = core = core or Core(*arguments, **options)
        super().__init__(core.name, ["tt-panel", *core.look.split()])
        self.controls = {name: face(part) for name, part in core.controls.items()}
        for control in self.controls.values():
            control.add_class("tt-control")
            if core.slow and hasattr(control, "handle"):
                control.continuous_update = False
        self.drawing = face(core.drawing)
        # A frame for the picture, ahead of the boxes and the tools.
        core.drawing.on_change(lambda _: let_the_browser_work(0.015))
        for name in ("picture", "message"):
            dlink((core, name), (self, name))
        bind(core, self, "pinned")
        self._grid = widgets.Box(list(self.controls.values()), _dom_classes=["tt-grid"])
        self._bar = widgets.Box(_dom_classes=["tt-bar"])
        self._arrange()
        fixtures = widgets.HTML(_fixtures(), _dom_classes=["tt-dead"])
        self.children = [fixtures, self._grid, self._bar, self.drawing]

    def __getattr__(self, name: str) -> Any:
        if name == "core" or name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.core, name)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), "market", "sentence", "reset"})

    @property
    def png(self) -> bytes:
        return self.picture.png

    def figure(self) -> Figure:
        """What is shown now, as a new matplotlib figure."""
        return self.picture.figure()

    def show_first(self, *names: str) -> Self:
        """Keep all other controls out of sight until a button asks for them."""
        self.core.show_first(*names)
        self._arrange()
        return self

    def _arrange(self) -> None:
        self.tools = {name: face(part) for name, part in self.core.tools.items()}
        self._bar.children = [face(part) for part in self.core.bar]
        for name in self.core.folded:
            self.controls[name].add_class("tt-more")
        if more := self.tools.get("more"):
            classes = {True: ["tt-grid"], False: ["tt-grid", "tt-folded"]}
            dlink((more, "value"), (self._grid, "_dom_classes"), classes.get)


class Lecture(Exhibit):
    """A row of buttons, `chooser`, over the current view's `panel`. Each view keeps its state."""

    def __init__(self, core: Views):
        super().__init__(core.panel.name, ["tt-lecture"])
        self.core = core
        self._panels: dict[Core, Panel] = {}
        buttons = widgets.ToggleButtons(options=list(core.chooser.options))
        self.chooser = bind(core.chooser, buttons, "value")
        core.chooser.on_change(self._show)
        dlink((core, "picture"), (self, "picture"))
        self._show()

    @property
    def panel(self) -> Panel:
        shown = self.core.panel
        if shown not in self._panels:
            self._panels[shown] = Panel(core=shown)
        return self._panels[shown]

    def parts(self) -> list[Any]:
        return [*self._panels.values(), self]

    def _show(self, _: object = None) -> None:
        self.children = [self.chooser, self.panel]
