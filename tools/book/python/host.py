"""The page as a host for a panel's core: what `static/panel.js` is to show, and what it asks."""

import ast
from pathlib import Path
from typing import Any

from twotypes_edu import Market, Story, presets
from twotypes_edu.model.display import with_subscripts
from twotypes_edu.model.parameters import InvalidValue
from twotypes_edu.model.typed import read_number
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.parts import Choice
from twotypes_edu.widgets.slider import Slider
from twotypes_edu.widgets.toolbar import Player

PINNED = "pinned."  # begins the names of the pinned result's settings
Settings = dict[str, str]


def read_market(text: str) -> Any:
    """The market that a `Market(…)` describes. It is read as data, and never run."""

    def value(node: ast.expr) -> Any:
        if not (isinstance(node, ast.Call) and ast.unparse(node.func) in ("Market", "Story")):
            return ast.literal_eval(node)
        kind = Market if ast.unparse(node.func) == "Market" else Story
        return kind(*map(value, node.args), **{str(k.arg): value(k.value) for k in node.keywords})

    try:
        return value(ast.parse(text[text.index("Market(") :][:1000], mode="eval").body)
    except InvalidValue:
        raise
    except (ValueError, SyntaxError):
        raise InvalidValue("Write it as Market(w1=…), in plain numbers and quoted words.") from None


def _parts(core: Core) -> dict[str, Any]:
    """By name. The page saves a picture in its own way, and needs no link for that."""
    names = {part: name for name, part in (core.controls | core.tools).items()}
    listed = {names.get(part, type(part).__name__): part for part in [*names, *core.bar]}
    return {name: part for name, part in listed.items() if name != "link"}


def _state(part: Any) -> dict[str, Any]:
    state = {"kind": type(part).__name__, "hint": part.hint, "name": part.description}
    state["label"] = with_subscripts(part.description)
    if isinstance(part, Slider):
        return state | {n: getattr(part, n) for n in ("value", "text", "position", "last")}
    if isinstance(part, Choice):
        return state | {"options": list(part.options), "value": part.text}
    if isinstance(part, Player):
        return state | {"playing": part.playing, "interval": part.INTERVAL}
    return state | {"value": part.value, "look": getattr(part, "look", "")}


def state(core: Core) -> dict[str, Any]:
    """All that the page shows."""
    return {
        "parts": {name: _state(part) for name, part in _parts(core).items()},
        "controls": list(core.controls),
        "folded": core.folded,
        "slow": core.slow,
        "drawing": core.drawing.value,
    }


class Hosted:
    """A core, and its `settings` as text, which can bring it back from a link or after a Stop."""

    def __init__(self, core: Core):
        self.core, self._first = core, core.start
        self._pinned: Settings = {}
        self._drawn = self._controls()
        core.observe(self._remember, ["picture", "pinned"])

    @property
    def settings(self) -> Settings:
        return self._controls() | {PINNED + name: text for name, text in self._pinned.items()}

    def act(self, name: str, action: str, *value: Any) -> None:
        """Do what the reader did to a part. Most actions are the part's own methods."""
        part = _parts(self.core)[name]
        if action == "choose":
            part.value = part.options.get(value[0], part.value)
        elif action == "upload":
            part.receive(Path(*value).read_bytes())
        elif action == "play":
            part.playing = value[0]
        elif action == "tick":
            if part.playing:  # or a tick that was on its way would undo a Reset
                part.value = part.value % part.FRAMES + 1
                part.playing = part.value < part.FRAMES
        else:
            getattr(part, action)(*value)

    def restore(self, settings: Settings) -> list[str]:
        """Go to some settings, which are checked as if typed. Gives the reasons for any refusal."""
        pinned = {n.removeprefix(PINNED): x for n, x in settings.items() if n.startswith(PINNED)}
        self.core.reset()
        problems = self._set(pinned) if pinned else []
        self.core.pinned = bool(pinned)
        return problems + self._set({n: x for n, x in settings.items() if not n.startswith(PINNED)})

    def _set(self, settings: Settings) -> list[str]:
        problems, core = [], self.core
        with core.hold():
            if "preset" in core.tools:
                core.load(presets.by_name.get(settings.get("preset", ""), self._first))
            for name, text in settings.items():
                control = core.controls.get(name)
                try:
                    if isinstance(control, Slider):
                        control.value = read_number(text, share=control.parameter.is_share)
                    elif isinstance(control, Choice) and text in control.options:
                        control.value = control.options[text]
                    elif not (name == "preset" and name in core.tools and text in presets.by_name):
                        raise InvalidValue(f"This panel has no such setting as {text[:40]!r}.")
                except InvalidValue as error:
                    problems.append(f"The link's {name[:40]} is left out. {error}")
        return problems

    def _controls(self) -> Settings:
        start = self.core.start
        loaded = [name for name, market in presets.by_name.items() if market == start]
        settings = {"preset": loaded[0]} if loaded and "preset" in self.core.tools else {}
        for name, control in self.core.controls.items():
            if isinstance(control, Slider):
                settings[name] = repr(control.value).removesuffix(".0")
            elif isinstance(control, Choice):
                settings[name] = control.text
        return settings

    def _remember(self, change: Any) -> None:
        """A pin keeps the picture, whose settings are the last that could be drawn."""
        if change.name == "picture":
            self._drawn = self._controls()
        else:
            self._pinned = self._drawn if change.new else {}
