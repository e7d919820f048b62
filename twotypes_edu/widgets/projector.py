"""Several panels, of which a projector shows one at a time.

A panel, or `Core`, is a picture with controls. A view is one of these panels, under a name.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

from traitlets import HasTraits, Instance

from ..model.parameters import InvalidValue
from .core import Core
from .parts import Choice
from .picture import Picture


class Views(HasTraits):
    """The `chooser` picks the `panel`. Each is made when first chosen, and keeps its state.

    Args:
        views: a function that makes each panel, by the view's name.
        view: the name of the view to start with.
        research: the names of the views whose buttons are hidden until the reader asks for them.
        labels: the text of a view's button, by the view's name, if that is not the name itself.
    """

    picture = Instance(Picture)

    def __init__(
        self,
        views: Mapping[str, Callable[[], Core]],
        view: str,
        research: Collection[str] = (),
        labels: Mapping[str, str] = {},
    ):
        if view not in list(views):
            raise InvalidValue(f"view must be one of {', '.join(views)}, not {view!r}.")
        super().__init__()
        self.research = research  # the views whose buttons are hidden until the reader asks
        self.labels = {name: labels.get(name, name) for name in views}
        self._views = views
        self._panels: dict[str, Core] = {}
        self.chooser = Choice(options={name: name for name in views}, value=view)
        self.chooser.on_change(self._switch)
        self._take_the_chosen_picture()

    @property
    def panel(self) -> Core:
        """The panel of the chosen view."""
        name = self.chooser.value
        if name not in self._panels:
            make_panel = self._views[name]
            self._panels[name] = make_panel()
            self._panels[name].observe(self._take_the_chosen_picture, "picture")
        return self._panels[name]

    def _switch(self, _: object) -> None:
        """Show the chosen view, and stop any animation in the others."""
        for panel in self._panels.values():
            if "play" in panel.tools:
                panel.tools["play"].playing = False
        self._take_the_chosen_picture()

    def _take_the_chosen_picture(self, _: object = None) -> None:
        """Take the chosen panel's picture, and add the view's name to its settings."""
        shown = self.panel.picture
        settings = {"view": self.labels[self.chooser.value]} | shown.settings
        self.picture = replace(shown, settings=settings)
