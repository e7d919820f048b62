"""Drive the real course in real JupyterLab, for the browser tests, the benchmark and the demo."""

import json
import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from .servers import Server

PICTURE = ".tt-picture"
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
# Chromium's own pop-ups double the work of each new context. This list replaces Playwright's.
UNUSED_FEATURES = """
    WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup PreloadTopChromeWebUI
    SpareRendererForSitePerProcess AvoidUnnecessaryBeforeUnloadCheckSync
    DestroyProfileOnBrowserClose HttpsUpgrades HttpsFirstBalancedModeAutoEnable LensOverlay
    MediaRouter PaintHolding SuppressFullscreenFromUnfocusedView ThirdPartyStoragePartitioning
    OptimizationHints NetworkTimeServiceQuerying AimEnabled PreconnectToSearch
"""
FLAGS.append(f"--disable-features={','.join(UNUSED_FEATURES.split())}")


class Point(NamedTuple):
    """A place in the browser's window, in pixels from its top left corner."""

    x: float
    y: float

    def shifted(self, right: float, down: float = 0) -> "Point":
        """The point that lies so many pixels to the `right` of this one, and further `down`."""
        return Point(self.x + right, self.y + down)


def grip(place: Page | Locator, control: str) -> Locator:
    """The first of the handles in some `place` that sets the `control` with this name."""
    return place.locator(f""".tt-grip[data-motions*='["{control}"']""").first


def find_chromium() -> str | None:
    """The browser named by $CHROMIUM, or else one on the PATH."""
    for name in (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"):
        if name and shutil.which(name):
            return shutil.which(name)
    return None


@contextmanager
def browser() -> Iterator[Browser]:
    """Start Chromium, without a window."""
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
        """Load JupyterLab, and open a notebook in it.

        Args:
            page: the browser's tab.
            server: the running server.
            name: the notebook's path in the server's folder.
            app: the part of the address that chooses the application.
        """
        page.goto(f"{server.url}{app}/{name}?reset&token={server.token}", wait_until="commit")
        return cls(page)

    def leave(self) -> None:
        """Stop the notebook's kernel, and close it without saving."""
        self.kernel("await session.shutdown().catch(() => {})")  # another tab may have done so
        self.page.evaluate("jupyterapp.shell.currentWidget.dispose()")

    def command(self, name: str, **args: Any) -> None:
        """Run the JupyterLab command called `name` to its end. `args` are its arguments."""
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }"
        self.page.evaluate(script, [name, args])

    def kernel(self, script: str) -> Any:
        """Run `script` as the body of an async JavaScript function, and give what it returns.

        In the script, `session` is the notebook's session context, which controls the kernel.
        """
        start = "const session = jupyterapp.shell.currentWidget.sessionContext;"
        return self.page.evaluate(f"async () => {{ {start} {script} }}")

    def wait_until_idle(self) -> None:
        status = "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus"
        is_idle = f"{status} === 'idle'"
        self.page.wait_for_function(is_idle, polling=50, timeout=180_000)  # it may be loading
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def run_all(self) -> None:
        """Run every cell, and wait for the first panel or slider to appear."""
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
        """Leave the notebook, and close the tab."""
        self.leave()
        self.page.context.close()


def drag(page: Page, slider: Locator, to: float, seconds: float) -> None:
    """Drag a slider's handle, at 60 mouse moves a second.

    Args:
        page: the browser's tab.
        slider: an element that contains the slider.
        to: where to stop, from 0 at the start of the track to 1 at its end.
        seconds: how long the drag takes.
    """
    slider.scroll_into_view_if_needed()
    track = slider.locator(".noUi-base").bounding_box()
    assert track
    start = take_hold(slider.locator(".noUi-handle"))
    glide(page, start, Point(track["x"] + to * track["width"], start.y), seconds)
    page.mouse.up()


def centre(element: Locator) -> Point:
    """Where the middle of an element is. A new picture may replace the element at any moment."""
    box = None
    while box is None:
        element.wait_for()
        box = element.bounding_box()
    return Point(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def take_hold(handle: Locator) -> Point:
    """Press the mouse button on the middle of a handle, and give that point."""
    handle.scroll_into_view_if_needed()
    point = centre(handle)
    handle.page.mouse.move(*point)
    handle.page.mouse.down()
    return point


def glide(page: Page, start: Point, end: Point, seconds: float) -> None:
    """Move the mouse on `page` from `start` to `end` in some `seconds`, at 60 moves a second."""
    began = time.perf_counter()
    share = 0.0
    while share < 1:
        move_began = time.perf_counter()
        share = min((move_began - began) / seconds, 1)
        page.mouse.move(start.x + share * (end.x - start.x), start.y + share * (end.y - start.y))
        move_took = time.perf_counter() - move_began
        time.sleep(max(0, 1 / 60 - move_took))
