"""Tell `static/panel.js` what to show of a panel, and do to the panel what the reader does.

A panel is a picture with controls, and its core is the object that holds them. Its parts are the
controls and the items of its toolbar. A preset is a ready-made market with a name. A pinned picture
stays in grey behind the later ones. A link to a panel carries its settings.
"""

from pathlib import Path
from typing import Any

from twotypes_edu import presets
from twotypes_edu.model.display import with_subscripts
from twotypes_edu.model.market import AnyMarket
from twotypes_edu.model.parameters import InvalidValue
from twotypes_edu.model.typed import read_number
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.parts import Choice
from twotypes_edu.widgets.slider import Slider
from twotypes_edu.widgets.toolbar import Player

Settings = dict[str, str]  # each control's value as text, by its name; and perhaps a "preset"
PINNED = "pinned."  # begins the names of the pinned result's settings
_LONGEST_QUOTE = 40  # characters of a link that a message repeats


def state(core: Core) -> dict[str, Any]:
    """All that the page shows of a panel's `core`."""
    return {
        "parts": {name: _state_of_part(part) for name, part in _parts(core).items()},
        "controls": list(core.controls),
        "folded": core.folded,  # the controls that are hidden until the reader asks for them
        "slow": core.slow,  # whether a redraw waits for a slider's release
        "drawing": core.drawing.value,
    }


def _parts(core: Core) -> dict[str, Any]:
    """A panel's controls and then its toolbar's items, by name.

    An item that has no name is listed under the name of its class.
    """
    parts = dict(core.controls)
    tool_names = {tool: name for name, tool in core.tools.items()}
    for part in core.bar:
        name = tool_names.get(part, type(part).__name__)
        parts[name] = part
    parts.pop("link", None)  # a notebook's link to a saved picture; the page downloads it instead
    return parts


def _state_of_part(part: Any) -> dict[str, Any]:
    """What `static/parts.js` needs to show one control, or one item of the toolbar."""
    shown = {
        "kind": type(part).__name__,
        "hint": part.hint,
        "name": part.description,
        "label": with_subscripts(part.description),
    }
    if isinstance(part, Slider):
        shown.update(value=part.value, text=part.text, position=part.position, last=part.last)
    elif isinstance(part, Choice):
        shown.update(options=list(part.options), value=part.text)
    elif isinstance(part, Player):
        shown.update(playing=part.playing, interval=part.INTERVAL)
    else:
        shown.update(value=part.value, look=getattr(part, "look", ""))
    return shown


class Hosted:
    """A panel's `core`, with its settings as text.

    The settings bring the panel back from a link, or after the reader has stopped Python.
    """

    def __init__(self, core: Core):
        self.core = core
        self._first_market = core.start  # the market to go back to if settings name no preset
        self._drawn = self._read_controls()  # the settings with which the shown picture was drawn
        self._pinned: Settings = {}  # the settings of the picture that is kept in grey, if any
        core.observe(self._note_new_picture, "picture")
        core.observe(self._note_pin, "pinned")

    @property
    def settings(self) -> Settings:
        """The settings of the picture that is shown, and of any pinned one.

        A control may hold another value, if that value could not be drawn.
        """
        pinned = {PINNED + name: text for name, text in self._pinned.items()}
        return self._drawn | pinned

    def act(self, name: str, action: str, value: Any = None) -> None:
        """Do what the reader did to a part, which is a control or an item of the toolbar.

        Args:
            name: the part's name.
            action: one of those below, or the name of one of the part's methods.
            value: what the reader chose or typed, if the action takes anything. For "upload" it
                is a file's path. For "drag" it holds the arguments of `Core.drag`, by name.
        """
        if action == "drag":  # of a handle in the picture, which is not one of the parts
            self.core.drag(value["values"], held=value["held"])
            return
        part = _parts(self.core)[name]
        if action == "choose":
            part.value = part.options.get(value, part.value)
        elif action == "upload":
            part.receive(Path(value).read_bytes())
        elif action == "play":
            part.playing = value
        elif action == "tick":
            _next_frame(part)
        elif action == "press":
            part.press()
        else:
            getattr(part, action)(value)

    def restore(self, settings: Settings) -> list[str]:
        """Bring the panel to some `settings`, and give a sentence for each one that is refused.

        Any settings of a pinned picture are drawn first, so that their picture can be pinned.
        """
        pinned = {}
        current = {}
        for name, text in settings.items():
            if name.startswith(PINNED):
                pinned[name.removeprefix(PINNED)] = text
            else:
                current[name] = text

        self.core.reset()
        problems = []
        if pinned:
            problems += self._set_all(pinned)
            self.core.pinned = True
        return problems + self._set_all(current)

    def _set_all(self, settings: Settings) -> list[str]:
        """Load any preset, and then set the controls. Gives a sentence for each refused setting."""
        problems = []
        with self.core.hold():  # which redraws once, at the end
            if "preset" in self.core.tools:
                preset = settings.get("preset", "")
                self.core.load(presets.by_name.get(preset, self._first_market))
            for name, text in settings.items():
                try:
                    self._set(name, text)
                except InvalidValue as error:
                    problems.append(f"The link's {name[:_LONGEST_QUOTE]} is left out. {error}")
        return problems

    def _set(self, name: str, text: str) -> None:
        """Set the control called `name` to the value in `text`, or raise `InvalidValue`.

        A known "preset" is accepted and changes nothing, since `_set_all` has loaded it already.
        """
        control = self.core.controls.get(name)
        has_preset_menu = "preset" in self.core.tools
        is_known_preset = name == "preset" and has_preset_menu and text in presets.by_name
        if isinstance(control, Slider):
            control.value = read_number(text, share=control.parameter.is_share)
        elif isinstance(control, Choice) and text in control.options:
            control.value = control.options[text]
        elif not is_known_preset:
            raise InvalidValue(f"This panel has no such setting as {text[:_LONGEST_QUOTE]!r}.")

    def _read_controls(self) -> Settings:
        """The value of each slider and menu as text, and the name of any preset that is loaded."""
        settings = {}
        preset = _name_of_preset(self.core.start)  # `start` is the market before any slider moved
        has_preset_menu = "preset" in self.core.tools
        if preset and has_preset_menu:
            settings["preset"] = preset
        for name, control in self.core.controls.items():
            if isinstance(control, Slider):
                settings[name] = repr(control.value).removesuffix(".0")
            elif isinstance(control, Choice):
                settings[name] = control.text
        return settings

    def _note_new_picture(self, change: Any) -> None:
        self._drawn = self._read_controls()

    def _note_pin(self, change: Any) -> None:
        self._pinned = self._drawn if change.new else {}


def _next_frame(player: Player) -> None:
    """Move an animation on by one frame, and stop it if that frame is the last."""
    if not player.playing:  # a tick that was still on its way must not undo a Reset
        return
    player.value = player.value % player.FRAMES + 1  # if played again, the last leads to frame 1
    player.playing = player.value < player.FRAMES


def _name_of_preset(market: AnyMarket) -> str | None:
    """The name of the preset with this market's numbers and story, or None if there is none.

    A story is the words for a market's money, time and goods. `==` compares only the numbers.
    """
    for name, preset in presets.by_name.items():
        if preset == market and preset.story == market.story:
            return name
    return None
