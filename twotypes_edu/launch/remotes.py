"""Read a repository's address as git or a browser shows it."""

import re
import subprocess
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from ..model.parameters import InvalidValue

_ADVICE = "Pass the repository's own web address, and any branch with --ref."
_OTHER_NAMES = {
    "www.github.com": "github.com",
    "ssh.github.com": "github.com",
    "www.gitlab.com": "gitlab.com",
    "altssh.gitlab.com": "gitlab.com",
}
_NO_REPOSITORIES = (
    r"(.+\.)?(git(hub|lab)\.io|githubusercontent\.com|mybinder\.org)|gist\.github\.com"
)
_PAGE = re.compile("tree|blob|raw|src|commits?|browse|issues|pulls|releases")


class Remote(NamedTuple):
    """A repository that can be cloned without a key, and the branch that its address named."""

    scheme: str
    host: str  # with its port, if it has one
    path: str
    ref: str = ""
    guessed: bool = False  # its web address was inferred from one for SSH

    @property
    def address(self) -> str:
        return f"{self.scheme}://{self.host}/{self.path}"

    @property
    def name(self) -> str:
        return unquote(self.path).removesuffix("/.git").rpartition("/")[2].removesuffix(".git")


def read_remote(text: str, ref: str | None = None) -> Remote:
    """The repository that `text`, an address or the name of a git remote here, stands for.

    >>> remote = read_remote("git@github.com:OWNER/REPO.git")
    >>> remote.address, remote.name
    ('https://github.com/OWNER/REPO', 'REPO')
    """
    scheme, host, port, path = _split(_address_of(text.strip().strip("<>")))
    if scheme == "file":
        return Remote(scheme, "", path, _checked(ref))
    host = _OTHER_NAMES.get(host, host)
    known, web = host in _OTHER_NAMES.values(), scheme in ("http", "https")
    if re.fullmatch(_NO_REPOSITORIES, host):
        raise InvalidValue(f"{host} shows pages, and holds no repository to clone. {_ADVICE}")
    if not (known or web) and ("." not in host or re.search(r"github|gitlab\.com", host)):
        raise InvalidValue(f"{host!r} looks like an SSH alias, which only you have. {_ADVICE}")
    parts, page = _repository_and_page(host, path.split("/"))
    if page and ref is None:
        if len(page) != 2 or page[0] not in ("tree", "commit") or not (known or "/-/" in path):
            raise InvalidValue(f"That is a page inside a repository (/{'/'.join(page)}). {_ADVICE}")
        ref = unquote(page[1])
    if known:
        return Remote("https", host, "/".join(parts).removesuffix(".git"), _checked(ref))
    place = f"{host}:{port}" if web and port else host
    return Remote(scheme if web else "https", place, "/".join(parts), _checked(ref), not web)


def _address_of(remote: str) -> str:
    """`remote` itself if it is an address, or else the address of the git remote of that name."""
    if ":" in remote or "/" in remote:
        return remote
    try:
        command = ["git", "remote", "get-url", "--", remote]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        raise InvalidValue(
            f"There is no git remote called {remote!r} here. Run this in your clone, or pass "
            "the repository's address."
        ) from None


def _split(address: str) -> tuple[str, str, int | None, str]:
    """The scheme, host, port and path. Any user name or token is left out."""
    if re.match(r"([\w-]+\.)+[a-zA-Z]+(:\d+)?/", address):  # as an address bar shows it
        address = f"https://{address}"
    elif scp_style := re.fullmatch(r"(?:[^@/]+@)?([\w.-]{2,}):(?!//)(.+)", address):
        address = "ssh://{}/{}".format(*scp_style.groups())
    try:
        parts = urlsplit(address)
        host, port = parts.hostname or "", parts.port
    except ValueError:
        raise InvalidValue("The remote is not a valid address.") from None
    path = "/".join(filter(None, parts.path.split("/")))
    on_a_host = parts.scheme in ("http", "https", "ssh", "git", "git+ssh") and host
    if not path or not (on_a_host or parts.scheme == "file"):
        raise InvalidValue(
            "This remote is not the web address of a repository. Push the course to a public "
            "host, then pass its address."
        )
    return parts.scheme, f"[{host}]" if ":" in host else host, port, path


def _repository_and_page(host: str, parts: list[str]) -> tuple[list[str], list[str]]:
    """Cut a path where the repository ends and a page inside it begins."""
    if "-" in parts:  # GitLab's mark
        repository, page = parts[: parts.index("-")], parts[parts.index("-") + 1 :]
    else:
        starts = (i for i in range(2, len(parts)) if _PAGE.fullmatch(parts[i]))
        cut = 2 if host == "github.com" else next(starts, len(parts))
        repository, page = parts[:cut], parts[cut:]
    if len(repository) < (2 if host in _OTHER_NAMES.values() else 1):
        raise InvalidValue(f"That address names an owner, but no repository. {_ADVICE}")
    return repository, page


def _checked(ref: str | None) -> str:
    if ref is not None and not re.fullmatch(r"[^\s~^:?*\[\\]+", ref):
        raise InvalidValue(f"{ref!r} is not the name of a branch, a tag or a commit.")
    return "" if ref in (None, "HEAD") else str(ref)
