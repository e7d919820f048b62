"""Links that open the course on Binder, or on a JupyterHub."""

import re
from ipaddress import ip_address
from urllib.parse import quote, urlencode, urlsplit

from ..model.parameters import InvalidValue
from .remotes import Remote

BINDER_WARNING = (
    "Binder stops after ten idle minutes, and a student's work is then lost. "
    "Tell students to download their notebooks as they go."
)


def on_binder(remote: Remote, app: str, notebook: str) -> str:
    """The mybinder.org address that opens one of the course's notebooks in `app`.

    >>> on_binder(Remote("https", "github.com", "OWNER/REPO", "main"), "lab/tree", "a.ipynb")
    'https://mybinder.org/v2/gh/OWNER/REPO/main?urlpath=lab/tree/notebooks/a.ipynb'
    """
    if not _is_public(urlsplit(remote.address).hostname or ""):
        raise InvalidValue(
            f"Binder needs a public repository, and cannot reach {remote.address}. Push the "
            "course to a public host, then pass its address."
        )
    if remote.host == "github.com":
        source = f"gh/{remote.path}"
    elif remote.host == "gitlab.com":
        source = f"gl/{quote(remote.path, safe='')}"
    else:
        source = f"git/{quote(remote.address, safe='')}"
    ref, page = quote(remote.ref or "HEAD", safe=""), quote(f"{app}/notebooks/{notebook}")
    return f"https://mybinder.org/v2/{source}/{ref}?urlpath={page}"


def on_hub(hub: str, remote: Remote, app: str, notebook: str) -> str:
    """The address at which nbgitpuller gives a student their copy, and opens a notebook of it."""
    query = {
        "repo": remote.address,
        **({"branch": remote.ref} if remote.ref else {}),
        "targetPath": remote.name,  # left to itself, nbgitpuller would keep a final ".git"
        "urlpath": quote(f"{app}/{remote.name}/notebooks/{notebook}"),
    }
    return f"{_front_page(hub)}/hub/user-redirect/git-pull?{urlencode(query, safe='/:')}"


def _is_public(host: str) -> bool:
    try:
        return ip_address(host).is_global
    except ValueError:
        return "." in host and not host.endswith((".local", ".localhost", ".internal", ".lan"))


def _front_page(hub: str) -> str:
    """A hub's own address, from that of any page on it. Any user name or token is left out."""
    try:
        parts = urlsplit(hub.strip() if "://" in hub else f"https://{hub.strip()}")
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        valid = False
    if not valid or " " in parts.netloc or parts.path.endswith(".git"):
        raise InvalidValue("Give the hub's web address first, as your browser shows it.")
    # A hub may itself live under /hub, so cut only where one of its own pages begins.
    pages = r"/(user/.*|hub(/(home|login|admin|token|spawn|user|user-redirect)\b.*)?/?)?$"
    path = re.sub(pages, "", parts.path, count=1)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{path}"
