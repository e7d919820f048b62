"""A panel, and the two yardsticks beside it. This module runs inside a kernel."""

from typing import Any

import ipywidgets as widgets
from IPython.display import display

from twotypes_edu import panels

STEPS = 100  # stops on a slider. PageUp passes five


def _panel(name: str) -> tuple[Any, Any]:
    """A panel, and its slider for the shop's storage cost, or else its first."""
    panel = getattr(panels, name)()
    slider = panel.controls.get("h_f", next(iter(panel.controls.values())))
    if name == "best_policy":  # beyond h_c its picture stays the same, and no frame is sent
        slider.max = panel.market.h_c
    slider.step = (slider.max - slider.min) / STEPS
    slider.handle.value = 0
    return panel, slider


def _plain_slider() -> Any:
    return widgets.IntSlider(max=STEPS, readout=False).add_class("measured")


def ours(name: str) -> None:
    panel, slider = _panel(name)
    slider.add_class("measured")
    display(panel)


def through_interact(name: str) -> None:
    """A new matplotlib figure of the same scene for every value."""
    panel, slider = _panel(name)

    def draw(step: int) -> None:
        slider.handle.value = step
        display(panel.figure())

    widgets.interact(draw, step=_plain_slider())


def bare_label() -> None:
    """The floor: a round trip to the kernel that draws nothing."""
    slider, label = _plain_slider(), widgets.Label("0")
    slider.observe(lambda change: setattr(label, "value", str(change.new)), "value")
    display(slider, label.add_class("floor"))
