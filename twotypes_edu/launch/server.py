"""Start JupyterLab in the student's folder, on loopback and with its token."""

import os
import signal
import socket
import sys
import sysconfig
from itertools import pairwise
from pathlib import Path
from types import FrameType

from ..model.parameters import InvalidValue

LOOPBACK = "127.0.0.1"


def serve(folder: Path, page: str, options: list[str]) -> None:
    """Run JupyterLab in this process until it is stopped.

    Args:
        folder: the student's course folder.
        page: the first page to show, such as "lab/tree/00_start_here.ipynb".
        options: the user's own options for JupyterLab.
    """
    from jupyterlab.labapp import LabApp

    port = _value_of(("--port", "--ServerApp.port"), options)
    if port is not None:
        _warn_if_taken(port)
    # Prefer this environment's kernel to any "python3" kernel that the user has elsewhere.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    # Let terminals and cells find this environment's commands, though it was never activated.
    commands = sysconfig.get_path("scripts")
    os.environ["PATH"] = os.pathsep.join([commands, *os.get_exec_path()])

    print(f"Your work is saved in {folder}\n{how_to_stop()}", flush=True)
    signal.signal(signal.SIGINT, _shut_down)
    LabApp.launch_instance(arguments(folder, page, options))
    print(f"Stopped. Everything that you saved is in {folder}")


def arguments(folder: Path, page: str, options: list[str]) -> list[str]:
    """JupyterLab's command line, to serve `folder` and to show `page` first.

    It holds the user's own `options`, and our default for each setting that they leave out.
    """
    # Each default is keyed by all the names that its option has.
    defaults: dict[tuple[str, ...], str] = {
        ("--ip", "--ServerApp.ip"): LOOPBACK,
        ("--LabApp.default_url",): f"/{page}",
        ("--ServerApp.root_dir", "--notebook-dir"): str(folder),
    }
    if os.name != "nt" and not sys.stdout.isatty():
        # Jupyter's terminals would start a login shell here, and that resets the PATH.
        shell = os.getenv("SHELL") or "sh"
        defaults[("--ServerApp.terminado_settings",)] = f"shell_command={shell}"

    ours = []
    for names, value in defaults.items():
        if _value_of(names, options) is None:
            ours.append(f"{names[0]}={value}")
    # Without our extension, Voilà serves files to people who have not logged in. Not every way of
    # installing enables the extension, so it is enabled here.
    ours.append(f"--ServerApp.jpserver_extensions={__package__}.extension=True")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if is_root and "--allow-root" not in options:
        ours.append("--allow-root")  # in a container, root is often the only user
    return ours + options


def how_to_stop() -> str:
    """A sentence for the user. Jupyter needs a second Ctrl-C in a terminal, except on Windows."""
    if sys.platform != "win32" and sys.stdin and sys.stdin.isatty():
        return "Press Ctrl-C twice to stop."
    return "Press Ctrl-C to stop."


def _value_of(names: tuple[str, ...], options: list[str]) -> str | None:
    """The value that `options` give for one of these `names`, as `--name value` or `--name=value`.

    It is "" if the name is the last word, and None if the name is missing.
    """
    words = []
    for option in options:
        words += option.split("=", 1)
    for word, next_word in pairwise([*words, ""]):
        if word in names:
            return next_word
    return None


def _warn_if_taken(port: str) -> None:
    """Say so if another program listens on `port`. Refuse a port that is not a valid number."""
    if not (port.isdecimal() and int(port) < 65536):
        raise InvalidValue(f"--port must be a number from 0 to 65535, not {port!r}.")
    try:
        socket.create_server((LOOPBACK, int(port))).close()
    except OSError:
        warning = f"Port {port} is taken, so the next free one is used. Its address follows."
        print(warning, flush=True)


def _shut_down(signal_number: int, frame: FrameType | None) -> None:
    """Turn Ctrl-C into SIGTERM, which makes Jupyter stop its kernels before it exits.

    Without this, Ctrl-C leaves the kernels running wherever Jupyter does not ask to confirm it.
    """
    signal.raise_signal(signal.SIGTERM)
