"""An instructor's tools for a panel: presets, pin, play, the market as Python, and saving."""

import io
from base64 import b64encode
from typing import Any

import ipywidgets as widgets

from .. import presets
from ..model.display import plain_html
from ..model.market import Market
from .controls import Slider
from .panel import Panel

FORMATS = {"png": "image/png", "svg": "image/svg+xml", "pdf": "application/pdf"}
FRAMES = 50  # in one sweep of the play button


class Toolbar:
    """Adds its widgets to a panel's bar, and lists them by name in `panel.tools`."""

    def __init__(self, panel: Panel):
        self.panel = panel
        sliders = {f"Play {s.parameter.symbol or s.parameter.name}": s
                   for s in panel.controls.values() if isinstance(s, Slider)}  # fmt: skip
        names = [(name, name) for name in presets.by_name]
        self.preset = widgets.Dropdown(options=[("Preset…", ""), *names], tooltip="Load a market")
        self.pin = widgets.ToggleButton(description="Pin", tooltip="Keep this result to compare")
        self.swept = widgets.Dropdown(options=list(sliders.items()), tooltip="What play sweeps")
        self.play = player(FRAMES)
        formats = [(kind.upper(), kind) for kind in FORMATS]
        self.save = widgets.Dropdown(options=[("Save as…", ""), *formats], tooltip="For slides")
        self.link, self.code = widgets.HTML(), widgets.HTML()

        self.preset.observe(self._load, "value")
        self.pin.observe(self._pin, "value")
        self.play.observe(self._step, "value")
        self.save.observe(self._save, "value")
        panel._after_draw.append(self._refresh)
        self._refresh()

        tools = {"preset": self.preset, "pin": self.pin, "swept": self.swept, "play": self.play,
                 "save": self.save, "link": self.link}  # fmt: skip
        if not isinstance(panel.market, Market):
            tools.pop("preset").layout.display = "none"
        panel.tools = {**tools, "code": self.code}
        reset, status = panel._bar.children
        panel._bar.children = [self.preset, self.pin, self.swept, self.play, self.save, self.link,
                               reset, status]  # fmt: skip
        grid, bar, *rest = panel._view.children
        panel._view.children = [grid, bar, self.code, *rest]

    def _refresh(self) -> None:
        """Bring the tools in line with the picture that has just been drawn."""
        panel = self.panel
        code = plain_html(repr(panel.market))
        short = len(code) < 400
        self.code.value = f'<code title="Click to select">{code}</code>' if short else ""
        self.link.value, self.save.value = "", ""
        self.pin.value = panel._pinned is not None
        if presets.by_name.get(self.preset.value) != panel.market:
            self.preset.value = ""

    def _load(self, change: Any) -> None:
        if change["new"]:
            self.panel._load(presets.by_name[change["new"]], keep_menus=True)

    def _pin(self, change: Any) -> None:
        if change["new"] != (self.panel._pinned is not None):
            self.panel._pinned = self.panel._scene if change["new"] else None
            self.panel._changed()

    def _step(self, change: Any) -> None:
        slide(self.swept.value, change["new"] / FRAMES)

    def _save(self, change: Any) -> None:
        if kind := change["new"]:
            file = io.BytesIO()
            self.panel.figure().savefig(file, format=kind, dpi=300)
            address = f"data:{FORMATS[kind]};base64,{b64encode(file.getvalue()).decode()}"
            self.link.value = f'<a download="figure.{kind}" href="{address}">figure.{kind}</a>'


def player(frames: int) -> Any:
    """A play button that counts from 0 to `frames`."""
    return widgets.Play(max=frames, interval=150, show_repeat=False)


def slide(slider: Slider, share: float) -> None:
    """Move a slider to the step nearest to a share of its track."""
    steps = round(share * (slider.max - slider.min) / slider.step)
    value = float(f"{slider.min + steps * slider.step:.12g}")
    slider.value = min(max(value, slider.min), slider.max)


def add_play(panel: Panel, name: str) -> Panel:
    """Give a panel a play button for one slider."""
    play = player(FRAMES)
    play.observe(lambda change: slide(panel.controls[name], change["new"] / FRAMES), "value")
    panel.tools = {"play": play}
    panel._bar.children = [play, *panel._bar.children]
    return panel
