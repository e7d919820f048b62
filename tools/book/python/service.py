"""Answer the page's requests. This module runs on Pyodide, in the page's worker.

A panel is a picture with controls. Its core is the object that holds them, and each control or
button is a part. A scene is a figure without controls. A recipe is a request to run the code that
makes a panel.
"""

import functools
import json
import sys
from collections.abc import Callable
from pathlib import Path
from runpy import run_module
from typing import Any

from twotypes_edu import panels
from twotypes_edu.course.game import record
from twotypes_edu.drawing import svg
from twotypes_edu.drawing.standalone import to_svg
from twotypes_edu.drawing.style import HEIGHT, WIDTH
from twotypes_edu.model.parameters import InvalidValue
from twotypes_edu.widgets import public
from twotypes_edu.widgets.core import Core

from .host import Hosted, state
from .judging import having_shown, judge
from .output import Output
from .own_market import read_market
from .runner import Request, run

Reply = dict[str, Any]
Send = Callable[[str], object]  # gives printed text to the page
_panels: dict[str, Hosted] = {}  # those that this Python has made, by their elements' ids


def start() -> Callable[[str, Send], str]:
    """Set this Python up for the page, and give the function that answers requests."""
    # The page has no ipywidgets and no matplotlib. It draws a panel's core or a scene itself.
    # So switch off `host`, which makes a widget, and `paint`, which makes a matplotlib figure.
    public.host = _unchanged  # type: ignore[assignment]
    public.paint = _unchanged  # type: ignore[assignment]

    # `@cache` is written in C, and recursion through it overflows the worker's stack long before
    # Python's recursion limit. So take the plain Python version of the cache, which functools
    # defines when the import of its C module `_functools` is blocked.
    sys.modules["_functools"] = None  # type: ignore[assignment]
    plain_functools = run_module("functools")  # a fresh copy, as a dictionary of its names
    functools._lru_cache_wrapper = plain_functools["_lru_cache_wrapper"]  # type: ignore[misc]
    return serve


def _unchanged(shown: Any) -> Any:
    return shown


def serve(text: str, send: Send) -> str:
    """Answer one request, with JSON.

    Args:
        text: the request, as JSON. It is about a panel, a form's entries, or an editor's code.
            Its `game` is the text of the classroom game's saved file, which the page stores.
            The reply's `game` is that text afterwards.
        send: is given what the code prints, while it runs.
    """
    request = json.loads(text)
    game_file = Path(record.FILE)
    if request["game"]:
        game_file.write_text(request["game"], "utf-8")

    if "panel" in request:
        reply = _panel(request)
    elif "entries" in request:
        reply = _judge(request)
    else:
        reply = _run(request, Output(send))

    reply["game"] = game_file.read_text("utf-8") if game_file.exists() else None
    return json.dumps(reply)


def _judge(request: Request) -> Reply:
    """Judge the `entries` that a reader has typed into the form of an `exercise`.

    Each version of an exercise has other numbers. In the request, `turns` is the current version,
    and `shown` lists all those that the reader has seen.
    """
    question = having_shown(request["exercise"], version=request["turns"], shown=request["shown"])
    verdict = judge(question, *request["entries"])
    return {"status": verdict.status, "message": verdict.message}


def _run(request: Request, output: Output) -> Reply:
    """Run an editor's code, and add the panels and figures that it shows."""
    reply = run(request, output)
    reply["pictures"] = []
    for index, shown in enumerate(output.pictures):
        name = f"own-{request['exercise']}-{index}"
        if isinstance(shown, Core):  # a panel
            _panels[name] = Hosted(shown)  # for later requests that move its controls
            picture = {"name": name, "look": shown.look, "state": state(shown)}
        else:
            picture = {"drawing": svg.to_html(shown, size=(WIDTH, HEIGHT), prefix=name)}
        reply["pictures"].append(picture)
    return reply


def _panel(request: Request) -> Reply:
    """Do a reader's `actions` to a panel.

    A panel that does not exist yet is made first, and the reader's `past` actions are repeated.
    """
    name = request["panel"]
    actions = request["actions"]
    if name not in _panels:
        try:
            _panels[name] = Hosted(_make_core(request))
        except InvalidValue as error:
            return {"problems": [f"Your market could not be used. {error}"]}
        except ValueError as error:
            return {"problems": [f"The controls do not work for this picture. {error}"]}
        actions = request["past"] + actions
    return _act(_panels[name], actions)


def _make_core(request: Request) -> Core:
    """Make the core of the panel that a request is about.

    If the request has a `market`, the panel is the lecture's topic `view` for that market.
    Otherwise the code in its `recipe` is run. That may show several pictures, and `at` is the
    index of the panel among them.
    """
    if request.get("market"):
        market = read_market(request["market"])
        lecture: Any = panels.lecture(request["view"], market=market)
        core: Core = lecture.panel  # in the page this is a core, and not a widget
        return core

    output = Output(send=lambda text: None)
    verdict = run(request["recipe"], output)
    index: int = request["at"]
    picture = output.pictures[index] if index < len(output.pictures) else None
    if not isinstance(picture, Core):
        raise ValueError(verdict["message"])
    return picture


def _act(panel: Hosted, actions: list[dict[str, Any]]) -> Reply:
    """Do some actions to a panel. Reply with its new state, any problems and any saved pictures.

    Each action is a dictionary, in which `action` says what to do. For "restore", the `value` is
    the settings to go to. For "save", it is a file format. Any other action is passed to the
    control or button that `part` names.
    """
    problems = []
    files = []
    for each in actions:
        action = each["action"]
        value = each.get("value")
        try:
            if action == "restore":
                problems += panel.restore(each["value"])
            elif action == "save":
                picture = panel.core.picture
                files.append({"format": value, "svg": to_svg(picture.scene, picture.size)})
            else:
                panel.act(each["part"], action, value)
        except Exception as error:  # an error that escaped would end the reader's Python
            problems.append(f"That did not work. {type(error).__name__}: {error}")
    return {
        "state": state(panel.core),
        "settings": panel.settings,
        "problems": problems,
        "files": files,
    }
