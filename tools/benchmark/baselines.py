"""The same figure as a panel's, through the usual tools. This module runs inside a kernel."""

import time
from typing import Any

import ipywidgets as widgets
import numpy as np
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg

from twotypes_edu import panels
from twotypes_edu.figures.drawing.canvas import Canvas, to_figure
from twotypes_edu.figures.drawing.scene import Scene

STEPS = 40  # moves from one end of a slider to the other


def slider_of(panel: Any) -> Any:
    """The slider to drag: the shop's storage cost where there is one, as it changes the most."""
    return panel.controls.get("h_f") or next(iter(panel.controls.values()))


def stops(slider: Any) -> list[float]:
    steps = np.linspace(0, (slider.max - slider.min) / slider.step, STEPS + 1).round()
    return list((slider.min + np.unique(steps) * slider.step).tolist())


def _plain_slider(like: Any) -> Any:
    step = (like.max - like.min) / STEPS
    return widgets.FloatSlider(like.min, min=like.min, max=like.max, step=step)


def _scene(twin: Any, value: float) -> Scene:
    with twin._quietly():
        slider_of(twin).value = value
    scene: Scene = twin._compose()[1]
    return scene


def ours(name: str) -> Any:
    """The panel, with its slider at the left end and `STEPS` key presses long."""
    panel = getattr(panels, name)()
    slider = slider_of(panel)
    slider.step, slider.value = (slider.max - slider.min) / STEPS, slider.min
    slider.add_class("measured")
    return panel


def through_interact(name: str) -> Any:
    """A new figure for every value, at the panel's own size in pixels."""
    twin = getattr(panels, name)()
    slider = _plain_slider(slider_of(twin)).add_class("measured")

    def draw(value: float) -> None:
        figure = to_figure(_scene(twin, value))
        FigureCanvasAgg(figure)  # matplotlib's own canvas, as pyplot would give it
        display(figure)

    widgets.interact(draw, value=slider)
    return slider


def through_ipympl(name: str) -> None:
    """One figure, updated in place, on ipympl's canvas."""
    from ipympl.backend_nbagg import Canvas as WidgetCanvas
    from ipympl.backend_nbagg import FigureManager

    twin, canvas = getattr(panels, name)(), Canvas(density=1)  # ipympl follows the screen's density
    slider = _plain_slider(slider_of(twin)).add_class("measured")
    widget = WidgetCanvas(canvas.show(_scene(twin, slider.value)))
    FigureManager(widget, 0)

    def update(change: Any) -> None:
        canvas.show(_scene(twin, change["new"]))
        widget.draw_idle()

    slider.observe(update, "value")
    display(slider, widget)


def bare_label(name: str) -> None:
    """The floor: a round trip to the kernel that draws nothing."""
    slider, label = _plain_slider(slider_of(getattr(panels, name)())), widgets.Label("0")
    slider.observe(lambda change: setattr(label, "value", str(change["new"])), "value")
    display(slider.add_class("measured"), label.add_class("floor"))


def frame_times(name: str) -> tuple[list[float], list[float], int, bool]:
    """Seconds per frame for the panel and for `interact`, the largest frame, and if it is slow."""
    panel = getattr(panels, name)()
    display(panel)
    sliders = slider_of(panel), through_interact(name)
    times: tuple[list[float], list[float]] = [], []
    largest = 0
    for value in stops(sliders[0]):
        for slider, seconds in zip(sliders, times, strict=True):
            moves, start = slider.value != value, time.perf_counter()
            slider.value = value
            if moves:
                seconds.append(time.perf_counter() - start)
        largest = max(largest, len(panel._picture.data()["image/png"]))
    return *times, largest, panel._slow
