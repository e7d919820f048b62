"""An instructor's tools for a panel: presets, pin, play, the market as Python, and saving."""

import io
from base64 import b64encode
from collections.abc import Callable
from typing import Any

from traitlets import Bool, Int, link

from .. import presets
from ..model.display import plain_html
from ..model.market import Market
from .core import Core
from .parts import Choice, Note, Part, Switch
from .slider import Slider

FORMATS = {"png": "image/png", "svg": "image/svg+xml", "pdf": "application/pdf"}


class Player(Part):
    """A play button. While it is `playing`, a host counts its value up to `FRAMES`.

    That sweeps `slider()` from end to end. Stop sets the value to 0, and the slider goes back to
    where the reader had it, unless they have moved it since.
    """

    FRAMES, INTERVAL = 50, 150  # the interval is in milliseconds
    value, playing = Int(0), Bool(False)

    def __init__(self, panel: Core, slider: Callable[[], Slider]):
        super().__init__()
        self._slider = slider
        self._swept: dict[Slider, tuple[float, float]] = {}  # where each was, and where we left it
        self.on_change(self._step)
        panel.on_load(self._halt)

    def _halt(self) -> None:
        self._swept = {}
        self.playing, self.value = False, 0

    def _step(self, frame: int) -> None:
        self._swept = {it: was for it, was in self._swept.items() if it.value == was[1]}
        if frame:
            slider = self._slider()
            before = self._swept[slider][0] if slider in self._swept else slider.value
            slider.move_to(round(frame / self.FRAMES * slider.last))
            self._swept[slider] = before, slider.value
        else:
            for slider, (before, _) in self._swept.items():
                slider.value = before
            self._swept = {}


def with_toolbar(panel: Core) -> Core:
    """Give a panel all the tools."""
    if isinstance(panel.market, Market):
        panel.tools["preset"] = _presets(panel)
    pin = Switch(description="Pin", hint="Keep this result to compare")
    link((panel, "pinned"), (pin, "value"))
    panel.on_load(lambda: None if panel.pinned else pin.decide(False))
    sliders = {
        f"Play {control.parameter.symbol or name}": control
        for name, control in panel.controls.items()
        if isinstance(control, Slider)
    }
    swept = Choice(sliders, next(iter(sliders.values())), hint="What play sweeps")
    panel.tools |= {"pin": pin, "swept": swept, "play": Player(panel, lambda: swept.value)}
    panel.tools |= _saving(panel) | {"code": _code(panel)}
    return panel


def _presets(panel: Core) -> Choice:
    names = {name: name for name in presets.by_name}
    menu = Choice({"Preset…": "", **names}, "", hint="Load a market")

    def load(name: str) -> None:
        if name:
            panel.load(presets.by_name[name])

    def forget(change: Any) -> None:
        left = change.new if change.name == "message" else False
        if left or presets.by_name.get(menu.value) != panel.market:
            menu.value = ""

    menu.on_change(load)
    panel.on_load(lambda: menu.decide(menu.value))
    panel.observe(forget, ["picture", "message"])
    return menu


def _saving(panel: Core) -> dict[str, Part]:
    formats = {kind.upper(): kind for kind in FORMATS}
    menu, download = Choice({"Save as…": "", **formats}, "", hint="For slides"), Note()

    def save(kind: str) -> None:
        if kind:
            file = io.BytesIO()
            panel.picture.figure().savefig(file, format=kind, dpi=300)
            address = f"data:{FORMATS[kind]};base64,{b64encode(file.getvalue()).decode()}"
            download.value = f'<a download="figure.{kind}" href="{address}">figure.{kind}</a>'

    def withdraw(_: object) -> None:
        download.value, menu.value = "", ""

    menu.on_change(save)
    panel.observe(withdraw, "picture")
    return {"save": menu, "link": download}


def _code(panel: Core) -> Note:
    line = Note(look="tt-code")

    def write(_: object = None) -> None:
        code = plain_html(repr(panel.market))
        line.value = f'<code title="Click to select">{code}</code>' if len(code) < 400 else ""

    write()
    panel.observe(write, "picture")
    return line
