"""Drive the real course in real JupyterLab, for the browser tests, the benchmark and the demo."""

import json
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from .servers import Server

PICTURE = ".tt-picture"
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


def find_chromium() -> str | None:
    """The browser named by $CHROMIUM, or else one on the PATH."""
    names = os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextmanager
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS)


class Lab:
    """One browser tab, with one notebook open."""

    def __init__(self, page: Page):
        self.page = page
        page.set_default_timeout(60_000)
        self.wait_until_idle()

    @classmethod
    def at(cls, page: Page, server: Server, name: str, app: str = "lab/tree") -> "Lab":
        page.goto(f"{server.url}{app}/{name}?reset&token={server.token}")
        return cls(page)

    def leave(self) -> None:
        """Stop the notebook's kernel, and close it without saving."""
        self.kernel("await session.shutdown().catch(() => {})")  # another tab may have done so
        self.page.evaluate("jupyterapp.shell.currentWidget.dispose()")

    def command(self, name: str, **args: Any) -> None:
        """Run a JupyterLab command to its end."""
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, args])

    def kernel(self, script: str) -> Any:
        """Evaluate JavaScript in which `session` is the notebook's session context."""
        start = "const session = jupyterapp.shell.currentWidget.sessionContext;"
        return self.page.evaluate(f"async () => {{ {start} {script} }}")

    def wait_until_idle(self) -> None:
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'"
        )
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def run_all(self) -> None:
        self.command("notebook:run-all-cells")
        self.wait_until_idle()
        self.page.locator(".tt-panel, .widget-slider").first.wait_for(state="attached")

    def python(self, expression: str) -> str:
        """The repr of an expression in the kernel, once all earlier messages have been handled."""
        request = json.dumps({"code": "", "silent": True, "user_expressions": {"x": expression}})
        script = f"return (await session.session.kernel.requestExecute({request}).done).content"
        reply = self.kernel(script)["user_expressions"]["x"]
        if reply["status"] != "ok":
            raise RuntimeError(f"{reply['ename']}: {reply['evalue']}")
        return str(reply["data"]["text/plain"])

    def close(self) -> None:
        self.leave()
        self.page.context.close()


def drag(page: Page, slider: Locator, to: float, seconds: float) -> None:
    """Drag a slider's handle to a share of its track, at 60 mouse moves a second."""
    slider.scroll_into_view_if_needed()
    track, handle = (slider.locator(part).bounding_box() for part in (".noUi-base", ".noUi-handle"))
    assert track and handle
    start, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    end = track["x"] + to * track["width"]
    page.mouse.move(start, y)
    page.mouse.down()
    began, share = time.perf_counter(), 0.0
    while share < 1:
        share = min((time.perf_counter() - began) / seconds, 1)
        page.mouse.move(start + share * (end - start), y)
        time.sleep(max(0, 1 / 60 - (time.perf_counter() - began - share * seconds)))
    page.mouse.up()
