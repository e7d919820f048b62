"""Start real Jupyter servers on this machine, with all their state in one folder."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.request import ProxyHandler, build_opener

import nbformat

from twotypes_edu.launch.server import LOOPBACK

_SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},  # keeps every cell in the page
}


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as probe:
        return int(probe.getsockname()[1])


@dataclass
class Server:
    """A running Jupyter server."""

    folder: Path
    url: str
    token: str
    log: Path

    def write(self, name: str, *cells: str, kernel: str = "python3") -> str:
        """Put a notebook of code cells into the course folder."""
        spec = {"kernelspec": {"name": kernel, "display_name": "Python 3"}}
        code = [nbformat.v4.new_code_cell(cell) for cell in cells]
        nbformat.write(nbformat.v4.new_notebook(cells=code, metadata=spec), self.folder / name)
        return name


def fetch(url: str, data: bytes | None = None) -> bytes:
    """Get an address on this machine, past any proxy, or post `data` to it."""
    with build_opener(ProxyHandler({})).open(url, data, timeout=90) as response:
        return bytes(response.read())


def _answering(runtime: Path) -> Any:
    """The server's description, once it answers. It writes and logs that before it listens."""
    with suppress(ValueError, StopIteration):
        info = json.loads(next(runtime.glob("jpserver-*.json")).read_text())
        return fetch(f"{info['url']}api") and info


@contextmanager
def running(
    command: Sequence[object], home: Path, ready: Callable[[], Any], **env: str
) -> Iterator[Any]:
    """Run a server until `ready()` reaches it, yield what that gives, and stop it with Ctrl-C."""
    log = home / "server.log"
    places = {
        f"JUPYTER_{kind}_DIR": str(home / kind.lower()) for kind in ("CONFIG", "DATA", "RUNTIME")
    }
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:  # as in a job started in the background
        signal.signal(signal.SIGINT, lambda *_: None)  # a server inherits ignoring, but no handler
    with log.open("wb") as output:
        process = subprocess.Popen(
            list(map(str, command)),
            cwd=home,
            env=os.environ | places | env,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    try:
        deadline, answer = time.monotonic() + 600, None
        while not answer:
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"The server did not start:\n{log.read_text(encoding='utf-8')}")
            time.sleep(0.1)
            with suppress(OSError):
                answer = ready()
        yield answer
    finally:
        process.send_signal(signal.SIGINT)
        try:
            process.wait(60)
        finally:
            process.kill()


@contextmanager
def serve(
    home: Path,
    *words: str,
    command: Sequence[object] = (sys.executable, "-m", "twotypes_edu"),
    folder_option: str = "--folder",
    default_settings: bool = False,
) -> Iterator[Server]:
    """Run the launcher, or another `command` that starts a Jupyter server."""
    for name, values in _SETTINGS.items():
        if "notification" in name or not default_settings:
            path = home / f"config/lab/user-settings/@jupyterlab/{name}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values))
    folder = home / "my coursé"
    folder.mkdir(exist_ok=True)
    port = () if "--port" in words else ("--port", free_port())
    options = "--no-browser", "--expose-app-in-browser", "--LabApp.extension_manager=readonly"
    line = [*command, *words, folder_option, folder, *port, *options]
    with running(line, home, lambda: _answering(home / "runtime")) as info:
        yield Server(folder, info["url"], info["token"], home / "server.log")


@contextmanager
def serve_files(folder: Path) -> Iterator[str]:
    """Serve a folder as the plainest static host would, and give its address."""
    port = free_port()
    url = f"http://{LOOPBACK}:{port}"
    command = sys.executable, "-m", "http.server", port, "-b", LOOPBACK, "-d", folder.absolute()
    with TemporaryDirectory() as home, running(command, Path(home), lambda: fetch(url)):
        yield url
