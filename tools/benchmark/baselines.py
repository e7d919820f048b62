"""A panel, and the two designs that it is compared with. This module runs inside a kernel.

A panel is a picture with controls. Its `name` is that of a function in `panels`. The benchmark
finds the slider to move by the CSS class "measured", and the bare label by the class "floor".
"""

from typing import Any

import ipywidgets as widgets
from IPython.display import display

from twotypes_edu import panels

STEPS = 100  # stops on a slider. PageUp passes five


def _panel(name: str) -> tuple[Any, Any]:
    """The panel called `name`, and the slider to move, which starts at the first of its stops.

    That is the slider for the shop's holding cost h_f. If there is none, it is the first control.
    """
    panel = getattr(panels, name)()
    first_control = next(iter(panel.controls.values()))
    slider = panel.controls.get("h_f", first_control)
    if name == "best_policy":
        # Above the customers' holding cost h_c, a move gives no new picture that could be timed.
        slider.max = panel.market.h_c
    slider.step = (slider.max - slider.min) / STEPS
    slider.handle.value = 0  # the handle's value is the number of a stop
    return panel, slider


def _plain_slider() -> Any:
    return widgets.IntSlider(max=STEPS, readout=False).add_class("measured")


def ours(name: str) -> None:
    """Show the panel called `name`, as the course does."""
    panel, slider = _panel(name)
    slider.add_class("measured")
    display(panel)


def through_interact(name: str) -> None:
    """Show the panel called `name` through `interact`, as a new matplotlib figure at each move."""
    panel, slider = _panel(name)

    def draw(step: int) -> None:
        slider.handle.value = step  # this moves the panel's own slider, which is not displayed
        display(panel.figure())

    widgets.interact(draw, step=_plain_slider())


def bare_label() -> None:
    """Show a slider that only sets a label. It takes a round trip to the kernel, and no more."""
    slider = _plain_slider()
    label = widgets.Label("0")

    def show_value(change: Any) -> None:
        label.value = str(change.new)

    slider.observe(show_value, "value")
    display(slider, label.add_class("floor"))
