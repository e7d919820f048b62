"""Answer the page's requests. This module runs on Pyodide, in the page's worker."""

import functools
import json
import sys
from collections.abc import Callable
from pathlib import Path
from runpy import run_module
from typing import Any

from twotypes_edu import exercise, panels
from twotypes_edu.course.game import record
from twotypes_edu.drawing import svg
from twotypes_edu.drawing.standalone import to_svg
from twotypes_edu.drawing.style import HEIGHT, WIDTH
from twotypes_edu.widgets import public
from twotypes_edu.widgets.core import Core

from .host import Hosted, read_market, state
from .runner import Output, run

Request = dict[str, Any]
_panels: dict[str, Hosted] = {}


def start() -> Callable[[str, Callable[[str], None]], str]:
    """Make this Python the page's, and give the function that answers."""
    public.host = public.paint = lambda shown: shown  # type: ignore[assignment, return-value]
    # Calls through C, as `@cache` makes, overflow a worker's stack long before the recursion limit.
    # Without its C half, functools makes its cache out of plain Python.
    sys.modules["_functools"] = None  # type: ignore[assignment]
    functools._lru_cache_wrapper = run_module("functools")["_lru_cache_wrapper"]  # type: ignore[misc]
    return serve


def serve(text: str, send: Callable[[str], None]) -> str:
    """Answer one request. Both are JSON. The game's file is the browser's, and travels too."""
    request, game = json.loads(text), Path(record.FILE)
    if request["game"]:
        game.write_text(request["game"])
    if "panel" in request:
        reply = _panel(request)
    elif "entries" in request:
        reply = _judge(request)
    else:
        reply = _run(request, Output(send))
    return json.dumps(reply | {"game": game.read_text() if game.exists() else None})


def _judge(request: Request) -> dict[str, Any]:
    """Judge the `entries` of a form, for a version of an `exercise`."""
    question = exercise(request["exercise"])
    question.new_numbers(request["turns"])
    verdict = question.check(*request["entries"])
    return {"status": verdict.status, "message": verdict.message}


def _run(request: Request, output: Output) -> dict[str, Any]:
    """Run an editor's code, and add the panels and figures that it shows."""
    reply, pictures = run(request, output), []
    for at, shown in enumerate(output.pictures):
        name = f"own-{request['exercise']}-{at}"
        if isinstance(shown, Core):
            _panels[name] = Hosted(shown)
            pictures.append({"name": name, "look": shown.look, "state": state(shown)})
        else:
            pictures.append({"drawing": svg.to_html(shown, (WIDTH, HEIGHT), name)})
    return reply | {"pictures": pictures}


def _make(request: Request) -> Any:
    """A panel from its `recipe`, or else the lecture's `view` of a reader's own `market`."""
    if request.get("market"):
        return panels.lecture(request["view"], market=read_market(request["market"])).panel
    output = Output(lambda _: None)
    said = run(request["recipe"], output)
    if not isinstance(made := [*output.pictures[request["at"] :], None][0], Core):
        raise ValueError(said["message"])
    return made


def _panel(request: Request) -> dict[str, Any]:
    """Do a reader's `actions`. A panel that this Python has not met is made first."""
    name, actions, problems, files = request["panel"], request["actions"], [], []
    if name not in _panels:
        try:
            _panels[name] = Hosted(_make(request))
        except (ValueError, TypeError) as error:
            return {"problems": [f"This picture is still the earlier one. {error}"]}
        actions = request["past"] + actions
    panel = _panels[name]
    for part, action, *value in actions:
        try:
            if action == "restore":
                problems += panel.restore(*value)
            elif action == "save":
                files.append([*value, to_svg(panel.core.picture.scene, panel.core.picture.size)])
            else:
                panel.act(part, action, *value)
        except Exception as error:  # which must not cost the reader their Python
            problems.append(f"That did not work. {type(error).__name__}: {error}")
    shown = {"state": state(panel.core), "settings": panel.settings}
    return shown | {"problems": problems, "files": files}
