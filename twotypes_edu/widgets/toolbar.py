"""An instructor's tools for a panel: presets, pin, play, the market as Python, and saving.

A panel is a picture with controls, and a host is what shows it, such as a notebook. A preset is a
named market. To pin a result is to keep it in grey behind later ones.

A tool's `decide` sets its value, and drops any earlier click that is still on its way from the
browser. A panel's `on_load` callbacks run when it is reset, or loads a market.
"""

import io
from base64 import b64encode
from collections.abc import Callable
from typing import Any, NamedTuple

from traitlets import Bool, Int, link

from .. import presets
from ..model.display import plain_html
from ..model.market import Market
from .core import Core
from .parts import Choice, Note, Part, Switch
from .picture import Picture
from .slider import Slider

FORMATS = {"png": "image/png", "svg": "image/svg+xml", "pdf": "application/pdf"}
_LONGEST_CODE = 400  # characters. A market with many types is too long to show.


class _Sweep(NamedTuple):
    """A slider's value before the player moved it, and the value that the player last gave it."""

    before: float
    latest: float


class Player(Part):
    """A play button. While it is `playing`, a host counts its value up to `FRAMES`.

    That sweeps a slider from end to end. Stop sets the value to 0. The slider then goes back to
    where the reader had it, unless they have moved it since.
    """

    FRAMES = 50
    INTERVAL = 150  # milliseconds between frames
    value = Int(0)
    playing = Bool(False)

    def __init__(self, panel: Core, slider: Callable[[], Slider]):
        """Make a player.

        Args:
            panel: the panel whose Reset halts the player.
            slider: gives the slider to sweep. It is asked at each frame.
        """
        super().__init__()
        self._chosen_slider = slider
        self._sweeps: dict[Slider, _Sweep] = {}
        self.on_change(self._show_frame)
        panel.on_load(self._halt)

    def _halt(self) -> None:
        """Stop playing, and leave the sliders where they are."""
        self._sweeps = {}  # first, or else going to frame 0 would put the sliders back
        self.playing = False
        self.value = 0

    def _show_frame(self, frame: int) -> None:
        """Move the slider to its place for this frame. Frame 0 puts all swept sliders back."""
        self._forget_sliders_that_the_reader_moved()
        if frame:
            self._advance(self._chosen_slider(), share=frame / self.FRAMES)
        else:
            self._put_back()

    def _forget_sliders_that_the_reader_moved(self) -> None:
        """Drop each slider that is not where the player left it, so that it is not put back."""
        for slider, sweep in list(self._sweeps.items()):
            if slider.value != sweep.latest:
                del self._sweeps[slider]

    def _advance(self, slider: Slider, share: float) -> None:
        """Move a slider this `share` of the way along, and remember where the reader had it."""
        before = slider.value
        if slider in self._sweeps:
            before = self._sweeps[slider].before
        slider.move_to(position=round(share * slider.last))
        self._sweeps[slider] = _Sweep(before, latest=slider.value)

    def _put_back(self) -> None:
        for slider, sweep in self._sweeps.items():
            slider.value = sweep.before
        self._sweeps = {}


def with_toolbar(panel: Core) -> Core:
    """Give a panel all the tools, and return it."""
    if isinstance(panel.market, Market):
        panel.tools["preset"] = _preset_menu(panel)
    panel.tools["pin"] = _pin_button(panel)
    swept = _slider_menu(panel)
    panel.tools["swept"] = swept
    panel.tools["play"] = Player(panel, slider=lambda: swept.value)
    panel.tools["save"], panel.tools["link"] = _save_menu_and_link(panel)
    panel.tools["code"] = _line_of_python(panel)
    return panel


def _preset_menu(panel: Core) -> Choice:
    """A menu that loads a named market. It shows the name for as long as the picture does."""
    options = {"Preset…": ""}
    for name in presets.by_name:
        options[name] = name
    menu = Choice(options, value="", hint="Load a market")

    def load(name: str) -> None:
        if name:
            panel.load(presets.by_name[name])

    def clear_unless_shown(change: Any) -> None:
        has_new_problem = change.name == "message" and change.new
        shows_the_preset = presets.by_name.get(menu.value) == panel.market
        if has_new_problem or not shows_the_preset:
            menu.value = ""

    menu.on_change(load)
    # This keeps the value, but drops any earlier choice that is still on its way from the browser.
    panel.on_load(lambda: menu.decide(menu.value))
    panel.observe(clear_unless_shown, ["picture", "message"])
    return menu


def _pin_button(panel: Core) -> Switch:
    """A button that is down while the panel has a pinned result."""
    pin = Switch(description="Pin", hint="Keep this result to compare")
    link((panel, "pinned"), (pin, "value"))

    def overrule_late_clicks() -> None:
        """Drop any click that is still on its way, so that it does not pin again after a Reset."""
        if not panel.pinned:
            pin.decide(False)

    panel.on_load(overrule_late_clicks)
    return pin


def _slider_menu(panel: Core) -> Choice:
    """A menu of the sliders that the player can sweep."""
    sliders = {}
    for name, control in panel.controls.items():
        if isinstance(control, Slider):
            symbol = control.parameter.symbol or name
            sliders[f"Play {symbol}"] = control
    first_slider = next(iter(sliders.values()))
    return Choice(sliders, value=first_slider, hint="What play sweeps")


def _save_menu_and_link(panel: Core) -> tuple[Choice, Note]:
    """A menu of file formats, and a link to the file. The link goes when the picture changes."""
    options = {"Save as…": ""}
    for suffix in FORMATS:
        options[suffix.upper()] = suffix
    menu = Choice(options, value="", hint="For slides")
    download = Note()

    def offer(suffix: str) -> None:
        if suffix:
            download.value = _download_link(panel.picture, suffix)

    def withdraw(_change: object) -> None:
        download.value = ""
        menu.value = ""

    menu.on_change(offer)
    panel.observe(withdraw, "picture")
    return menu, download


def _download_link(picture: Picture, suffix: str) -> str:
    """An HTML link whose address holds the whole file."""
    file = io.BytesIO()
    picture.figure().savefig(file, format=suffix, dpi=300)
    contents = b64encode(file.getvalue()).decode()
    address = f"data:{FORMATS[suffix]};base64,{contents}"
    return f'<a download="figure.{suffix}" href="{address}">figure.{suffix}</a>'


def _line_of_python(panel: Core) -> Note:
    """The panel's market as an expression that the reader can copy."""
    line = Note(look="tt-code")

    def write(_change: object = None) -> None:
        code = plain_html(repr(panel.market))
        if len(code) < _LONGEST_CODE:
            line.value = f'<code title="Click to select">{code}</code>'
        else:
            line.value = ""

    write()
    panel.observe(write, "picture")
    return line
