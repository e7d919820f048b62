"""Several panels, of which a projector shows one at a time."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from traitlets import HasTraits, Instance

from ..model.parameters import InvalidValue
from .core import Core
from .parts import Choice
from .picture import Picture


class Views(HasTraits):
    """The `chooser` picks the `panel`. Each is made when first chosen, and keeps its state."""

    picture = Instance(Picture)

    def __init__(self, views: Mapping[str, Callable[[], Core]], view: str):
        if view not in list(views):
            raise InvalidValue(f"view must be one of {', '.join(views)}, not {view!r}.")
        super().__init__()
        self._views = views
        self._panels: dict[str, Core] = {}
        self.chooser = Choice({name: name for name in views}, view)
        self.chooser.on_change(self._switch)
        self._follow()

    @property
    def panel(self) -> Core:
        name = self.chooser.value
        if name not in self._panels:
            self._panels[name] = self._views[name]()
            self._panels[name].observe(self._follow, "picture")
        return self._panels[name]

    def _switch(self, _: object) -> None:
        for panel in self._panels.values():
            if "play" in panel.tools:
                panel.tools["play"].playing = False
        self._follow()

    def _follow(self, _: object = None) -> None:
        shown = self.panel.picture
        self.picture = replace(shown, settings={"view": self.chooser.value, **shown.settings})
