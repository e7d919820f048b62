"""Drive WebKit, the engine of Safari and of every iPhone's browser, by plain WebDriver."""

import json
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from twotypes_edu.launch.server import LOOPBACK

from .servers import fetch, free_port, running

PATIENCE = 90  # seconds


def is_installed() -> bool:
    return all(map(shutil.which, ("WebKitWebDriver", "Xvfb")))


class WebKit:
    """One window."""

    def __init__(self, url: str):
        self._url = url
        options = {"webkitgtk:browserOptions": {"args": ["--automation"]}}
        session = self.send("session", capabilities={"alwaysMatch": options})
        self._url += f"session/{session['sessionId']}/"

    def send(self, command: str, **body: Any) -> Any:
        return json.loads(fetch(self._url + command, json.dumps(body).encode()))["value"]

    def open(self, url: str, width: int, height: int) -> None:
        self.send("window/rect", width=width, height=height)
        self.send("url", url=url)

    def evaluate(self, expression: str) -> Any:
        return self.send("execute/sync", script=f"return {expression}", args=[])

    def wait_for(self, expression: str) -> Any:
        deadline = time.monotonic() + PATIENCE
        while not (value := self.evaluate(expression)):
            if time.monotonic() > deadline:
                raise TimeoutError(expression)
            time.sleep(0.1)
        return value

    def click(self, expression: str) -> None:
        """Click, as a mouse would, the element that a JavaScript expression gives."""
        [element] = self.wait_for(expression).values()
        self.evaluate(f"({expression}).scrollIntoView({{block: 'center', behavior: 'instant'}})")
        self.send(f"element/{element}/click")

    def type(self, expression: str, text: str) -> None:
        """Press keys in that element. For a file's input, `text` is the file's path."""
        [element] = self.wait_for(expression).values()
        self.send(f"element/{element}/value", text=text)


@contextmanager
def webkit() -> Iterator[WebKit]:
    port = free_port()
    screen = "Xvfb", f":{port}", "-screen", 0, "1600x1200x24"  # any free number will do
    driver = "WebKitWebDriver", f"--host={LOOPBACK}", f"--port={port}"
    env = {"DISPLAY": f":{port}", "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    with (
        TemporaryDirectory() as home,
        running(screen, Path(home), Path(f"/tmp/.X11-unix/X{port}").exists),
        running(driver, Path(home), lambda: WebKit(f"http://{LOOPBACK}:{port}/"), **env) as window,
    ):
        yield window
