"""Paint a panel at every planned setting, and write what `static/panel.js` needs to play it."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from twotypes_edu import presets
from twotypes_edu.model.display import with_subscripts
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.picture import listed
from twotypes_edu.widgets.slider import Slider

from .packing import packed, write_script
from .plan import Key, Plan

PACK = 64  # frames in a file. Neighbours are nearly alike, so they compress well together
NOTEBOOK_TOOLS = {"upload": "Your file", "save": "Save as"}


def plans(panel: Core, grids: Sequence[str], draft: bool) -> Iterator[tuple[str, Plan]]:
    """Load the panel's own market and then each other preset, and give its name and its plan."""
    own = panel.market
    others = dict(presets.by_name) if "preset" in panel.tools else {}
    name = next((name for name, market in others.items() if market == own), "")
    others.pop(name, None)
    panel.reset()
    yield name, Plan(panel, grids, preset=False, draft=draft)
    for name, market in others.items():
        panel.load(market, keep_menus=False)
        yield name, Plan(panel, grids, preset=True, draft=draft)
    panel.reset()


def _paint(panel: Core, plan: Plan) -> dict[Key, str]:
    """The picture for each of the plan's keys that the model allows."""
    frames = {}
    for key in plan.keys:
        with panel.hold():
            for (name, stops), at in zip(plan.stops.items(), key, strict=True):
                if panel.controls[name].value != stops[at]:
                    panel.controls[name].value = stops[at]
        if not panel.message:
            frames[key] = panel.drawing.value
    return frames


def _describe(control: Any, stops: list[Any]) -> dict[str, Any]:
    if isinstance(control, Slider):
        texts = [f"{stop:.6g}" for stop in stops]
        return {"label": control.description, "stops": texts, "unit": control.parameter.unit}
    return {"label": control.description, "options": list(control.options)}


def _limits(panel: Core, plan: Plan, notebook: str) -> str:
    """What the page lacks. `notebook` is the links that lead to it."""
    sliders = {name for name, control in panel.controls.items() if isinstance(control, Slider)}
    groups = [[t.name for t in grid if t.name in sliders and not t.fixed] for grid in plan.grids]
    tools = [label for tool, label in NOTEBOOK_TOOLS.items() if tool in panel.tools]
    text, which = "Here the sliders have fewer stops", ""
    if not any(sliders <= set(group) for group in groups):
        text += ", and not all of them combine"
        several = (group for group in groups if len(group) > 1)
        lists = (", ".join(panel.controls[name].description for name in g) for g in several)
        which = "".join(f"<li>{with_subscripts(line)}</li>" for line in dict.fromkeys(lists))
    if "preset" in panel.tools:
        text += ". After a change of preset they move one at a time"
    if tools:
        text += f". There is no <b>{'</b> or <b>'.join(tools)}</b>"
    fold = f"<details><summary>Which combine?</summary><ul>{which}</ul></details>" if which else ""
    return f'<div class="tt-limits"><p>{text}. The notebook has it all: {notebook}.</p>{fold}</div>'


def write(
    panel: Core, name: str, grids: Sequence[str], draft: bool, notebook: str, site: Path
) -> tuple[str, int]:
    """Write the frames into the `site`. Gives the panel's HTML, and the number of its frames."""
    panel.name = name
    frames: list[str] = []
    markets, limits = [], ""
    for label, plan in plans(panel, grids, draft):
        limits = limits or _limits(panel, plan, notebook)
        painted = _paint(panel, plan)
        controls = [_describe(panel.controls[name], stops) for name, stops in plan.stops.items()]
        for control, key in zip(controls, plan.stops, strict=True):
            control["folded"] = key in panel.folded
        place = {"first": len(frames), "near": min(plan.near, len(painted))}
        markets.append({"label": label, "controls": controls, "keys": list(painted), **place})
        frames += painted.values()
    for first in range(0, len(frames), PACK):
        write_script(site, f"frames/{name}-{first // PACK}", packed(frames[first : first + PACK]))
    index = packed({"name": name, "pack": PACK, "tools": list(panel.tools), "markets": markets})
    still = f"This is a still picture, for {listed(panel.picture.settings)}."
    still += " The sliders need JavaScript."
    html = (
        f'<div class="tt-live" id="{name}" data-index="{index}">'
        f'<div class="tt-controls"><p>{with_subscripts(still)}</p></div>'
        f'<div class="tt-frame">{frames[0]}</div>{limits}</div>'
    )
    return html, len(frames)
