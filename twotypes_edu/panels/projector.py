"""The lecture: one view for each main idea, sized so that controls and picture fit 1280×720."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import ipywidgets as widgets
from IPython.display import display

from .. import presets
from ..figures import checking, closing, customers, gaps, movie, overview, simple
from ..figures.drawing.scene import Scene
from ..model.market import Market
from ..model.parameters import InvalidValue
from . import beyond, core, knobs, lifetime, output
from .core import only
from .panel import Panel, Screen
from .toolbar import Toolbar

PROJECTOR = Screen(size=(820, 304), zoom=1.5, embedded=True)


class View(NamedTuple):
    describe: Callable[..., Scene]
    controls: Callable[[Any], Any]
    market: Market = presets.shop
    anchored: bool = False


VIEWS = {
    "Customer": View(customers.indifference, lambda m: core.indifference_controls(m)[:4]),
    "Gap": View(customers.choices, lambda m: [*core.gap_controls(m)[:2], "s"]),
    "Cycle": View(movie.cycle, core.cycle_controls),
    "Price": View(simple.price_curves, only("h_f", "A", "lam2")),
    "Closing": View(closing.open_share, only("h_f", "h_c", "s")),
    "Best": View(overview.best_policy, only("h_f", "A", knobs.families())),
    "Ranking": View(overview.ranking, only("h_f", "A", knobs.families())),
    "Many gaps": View(gaps.figure11, only("beta", "lam2", knobs.families(True)), core.TABLE1),
    "Map": View(
        partial(beyond.anchored_regimes, x="h_f", y="A", ranges={}),
        only("h_f", "A", knobs.families()),
        anchored=True,
    ),
    "Errors": View(checking.rivals, only("h_f", "A", "s"), presets.won_by(10)),
}


class Lecture:
    """A row of buttons, `chooser`, over the current view's `panel`. Each view keeps its state."""

    def __init__(self, view: str):
        if view not in VIEWS:
            raise InvalidValue(f"view must be one of {', '.join(VIEWS)}, not {view!r}.")
        self._panels: dict[str, Panel] = {}
        self.chooser = widgets.ToggleButtons(options=list(VIEWS), value=view)
        self.chooser.observe(self._show, "value")
        self._view = widgets.VBox().add_class("tt-lecture")
        self._show()

    @property
    def panel(self) -> Panel:
        name = self.chooser.value
        if name not in self._panels:
            describe, controls, market, anchored = VIEWS[name]
            panel = Panel(describe, market, controls, anchored=anchored, screen=PROJECTOR)
            self._panels[name] = Toolbar(panel).panel
        return self._panels[name]

    def _show(self, _: object = None) -> None:
        for panel in self._panels.values():
            panel.tools["play"].playing = False
            panel._canvas = None  # only the view on screen needs its bitmaps
        self._view.children = [self.chooser, self.panel._view]

    def _ipython_display_(self) -> None:
        lifetime.move_in(self)
        lifetime.reopen(self._parts())
        still = self.panel._picture  # for wherever the widgets cannot be shown
        display(
            still.data() | output.controls_bundle(self._view), metadata=still.metadata(), raw=True
        )

    def _leave(self, cell: str, returning: bool) -> None:
        if not returning:
            self.panel._canvas = None
            lifetime.close(self._parts())

    def _parts(self) -> list[Any]:
        return [*(panel._view for panel in self._panels.values()), self._view]


def lecture(view: str = "Best") -> Lecture:
    """Every lecture view, starting at `view`."""
    return Lecture(view)
