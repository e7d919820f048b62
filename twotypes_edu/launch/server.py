"""Start JupyterLab in the student's folder, on loopback and with its token."""

import os
import signal
import socket
import sys
import sysconfig
from pathlib import Path

from ..model.parameters import InvalidValue

LOOPBACK = "127.0.0.1"


def _option(options: list[str], *names: str) -> str | None:
    """The value given for an option, as `--name value` or `--name=value`."""
    words = [word for option in options for word in option.split("=", 1)] + [""]
    return next((words[i + 1] for i, word in enumerate(words[:-1]) if word in names), None)


def _warn_if_taken(port: str) -> None:
    if not (port.isdecimal() and int(port) < 65536):
        raise InvalidValue(f"--port must be a number from 0 to 65535, not {port!r}.")
    try:
        socket.create_server((LOOPBACK, int(port))).close()
    except OSError:
        print(
            f"Port {port} is taken, so the next free one is used. Its address follows.", flush=True
        )


def arguments(folder: Path, page: str, options: list[str]) -> list[str]:
    """JupyterLab's command line. The user's `options` take the place of our defaults."""
    defaults = {
        ("--ip", "--ServerApp.ip"): LOOPBACK,
        ("--LabApp.default_url",): f"/{page}",
        ("--ServerApp.root_dir", "--notebook-dir"): str(folder),
    }
    if os.name != "nt" and not sys.stdout.isatty():  # Jupyter's login shell would reset the PATH
        defaults["--ServerApp.terminado_settings",] = f"shell_command={os.getenv('SHELL') or 'sh'}"
    ours = [f"{names[0]}={v}" for names, v in defaults.items() if _option(options, *names) is None]
    # Not every way of installing enables the extension, and it keeps files behind the login.
    ours.append(f"--ServerApp.jpserver_extensions={__package__}.extension=True")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in options:
        ours.append("--allow-root")  # in a container, root is often the only user
    return ours + options


def how_to_stop() -> str:
    """Jupyter asks to confirm a Ctrl-C only in a terminal, and never on Windows."""
    confirms = sys.platform != "win32" and sys.stdin and sys.stdin.isatty()
    return "Press Ctrl-C twice to stop." if confirms else "Press Ctrl-C to stop."


def serve(folder: Path, page: str, options: list[str]) -> None:
    """Run JupyterLab in this process until it is stopped."""
    from jupyterlab.labapp import LabApp

    if (port := _option(options, "--port", "--ServerApp.port")) is not None:
        _warn_if_taken(port)
    # Prefer this environment's kernel to any "python3" kernel that the user has elsewhere.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    # Its terminals and cells find this environment's commands, though it was never activated.
    os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
    print(f"Your work is saved in {folder}\n{how_to_stop()}", flush=True)
    # Where it does not ask to confirm, Jupyter would drop out on Ctrl-C and orphan its kernels.
    signal.signal(signal.SIGINT, lambda *_: signal.raise_signal(signal.SIGTERM))
    LabApp.launch_instance(arguments(folder, page, options))
    print(f"Stopped. Everything that you saved is in {folder}")
