"""Make a Binder link from a git remote."""

import re
import subprocess
from urllib.parse import quote, urlsplit

from .course import LaunchError


def link(remote: str, ref: str, page: str) -> str:
    """The mybinder.org address that opens `page` of the repository at `remote`.

    >>> link("git@github.com:OWNER/REPO.git", "main", "lab")
    'https://mybinder.org/v2/gh/OWNER/REPO/main?urlpath=lab'
    """
    if scp_style := re.fullmatch(r"(?:[\w.-]+@)?([\w-]+\.[\w.-]+):(?!//)(.+)", remote):
        remote = "ssh://{}/{}".format(*scp_style.groups())
    try:
        parts = urlsplit(remote)
        host, port = parts.hostname, parts.port  # any user name or token is left out
    except ValueError:
        raise LaunchError("The remote is not a valid address.") from None
    path = parts.path.strip("/").removesuffix(".git")
    if parts.scheme not in ("http", "https", "ssh", "git") or not host or not path:
        raise LaunchError(
            "Binder needs a public repository, and this remote is not a web address. Push the "
            "course to a public host, then pass its address."
        )
    if host == "github.com":
        source = f"gh/{quote(path)}"
    elif host == "gitlab.com":
        source = f"gl/{quote(path, safe='')}"
    else:
        place = f"{host}:{port}" if port and parts.scheme == "https" else host
        source = "git/" + quote(f"https://{place}/{parts.path.strip('/')}", safe="")
    return f"https://mybinder.org/v2/{source}/{quote(ref, safe='')}?urlpath={quote(page)}"


def address_of(remote: str) -> str:
    """`remote` itself if it is an address, or else the address of the git remote of that name."""
    if ":" in remote or "/" in remote:
        return remote
    try:
        command = ["git", "remote", "get-url", "--", remote]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        raise LaunchError(
            f"There is no git remote called {remote!r} here. Run this in your clone, or pass "
            "the repository's address."
        ) from None
