"""Read a repository's address as git or a browser shows it."""

import re
import subprocess
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from ..model.parameters import InvalidValue

_ADVICE = "Pass the repository's own web address, and any branch with --ref."
_WEB_SCHEMES = ("http", "https")
_SCHEMES = (*_WEB_SCHEMES, "ssh", "git", "git+ssh")
_KNOWN_HOSTS = ("github.com", "gitlab.com")
_OTHER_NAMES = {
    "www.github.com": "github.com",
    "ssh.github.com": "github.com",
    "www.gitlab.com": "gitlab.com",
    "altssh.gitlab.com": "gitlab.com",
}
_HOST_WITHOUT_REPOSITORIES = re.compile(
    r"(.+\.)?(git(hub|lab)\.io|githubusercontent\.com|mybinder\.org)|gist\.github\.com"
)
# The words with which hosts begin the address of a page inside a repository.
_START_OF_A_PAGE = re.compile("tree|blob|raw|src|commits?|browse|issues|pulls|releases")
_WITHOUT_A_SCHEME = re.compile(r"([\w-]+\.)+[a-zA-Z]+(:\d+)?/")  # github.com/OWNER/REPO
_SHORT_SSH = re.compile(r"([^@/]+@)?(?P<host>[\w.-]{2,}):(?!//)(?P<path>.+)")  # git@host:path
_REF = re.compile(r"[^\s~^:?*\[\\]+")  # git forbids these characters in a branch's name


class Remote(NamedTuple):
    """A repository that can be cloned without a key, and the branch that its address named."""

    scheme: str
    host: str  # with its port, if it has one
    path: str
    ref: str = ""
    guessed: bool = False  # its web address was inferred from one for SSH

    @property
    def address(self) -> str:
        """What to give to `git clone`."""
        return f"{self.scheme}://{self.host}/{self.path}"

    @property
    def name(self) -> str:
        """The name of the folder that cloning makes."""
        path = unquote(self.path).removesuffix("/.git")
        last_part = path.split("/")[-1]
        return last_part.removesuffix(".git")


class _Address(NamedTuple):
    """The parts of an address, without any user name or token."""

    scheme: str
    host: str
    port: int | None
    path: str


def read_remote(text: str, ref: str | None = None) -> Remote:
    """The repository that `text` stands for.

    Args:
        text: an address, or the name of a git remote of the current folder.
        ref: a branch, tag or commit. By default, the one in the address, if there is one.

    >>> remote = read_remote("git@github.com:OWNER/REPO.git")
    >>> remote.address, remote.name
    ('https://github.com/OWNER/REPO', 'REPO')
    """
    text = text.strip().strip("<>")  # a pasted address may look like <https://...>
    address = _split(_address_of(text))
    if address.scheme == "file":
        return Remote(scheme="file", host="", path=address.path, ref=_checked_ref(ref))
    _check_host(address)
    path, page = _repository_and_page(address)
    if page and ref is None:
        ref = _ref_of_page(address, page)
    ref = _checked_ref(ref)

    if address.host in _KNOWN_HOSTS:
        return Remote("https", address.host, path.removesuffix(".git"), ref)
    if address.scheme not in _WEB_SCHEMES:  # students have no SSH key, so guess the web address
        return Remote("https", address.host, path, ref, guessed=True)
    if address.port:
        return Remote(address.scheme, f"{address.host}:{address.port}", path, ref)
    return Remote(address.scheme, address.host, path, ref)


def _address_of(remote: str) -> str:
    """`remote` itself if it is an address, or else the address of the git remote of that name."""
    if ":" in remote or "/" in remote:
        return remote
    command = ["git", "remote", "get-url", "--", remote]
    try:
        reply = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    except (OSError, subprocess.CalledProcessError):
        raise InvalidValue(
            f"There is no git remote called {remote!r} here. Run this in your clone, or pass "
            "the repository's address."
        ) from None
    return reply.stdout.strip()


def _with_scheme(address: str) -> str:
    """`address` with its scheme, if it is in one of two short forms.

    "github.com/a/b" becomes "https://github.com/a/b". "git@host:a/b" becomes "ssh://host/a/b".
    """
    if _WITHOUT_A_SCHEME.match(address):
        return f"https://{address}"
    short = _SHORT_SSH.fullmatch(address)
    if short:
        return f"ssh://{short['host']}/{short['path']}"
    return address


def _split(address: str) -> _Address:
    """Split `address` into its scheme, host, port and path."""
    try:
        parts = urlsplit(_with_scheme(address))
        port = parts.port
    except ValueError:
        raise InvalidValue("The remote is not a valid address.") from None
    host = parts.hostname or ""
    path = re.sub("/+", "/", parts.path).strip("/")  # "/a//b/" becomes "a/b"
    is_on_a_host = parts.scheme in _SCHEMES and host != ""
    if not path or not (is_on_a_host or parts.scheme == "file"):
        raise InvalidValue(
            "This remote is not the web address of a repository. Push the course to a public "
            "host, then pass its address."
        )
    if ":" in host:  # an IPv6 address
        host = f"[{host}]"
    usual_host = _OTHER_NAMES.get(host, host)  # "www.github.com" becomes "github.com"
    return _Address(parts.scheme, usual_host, port, path)


def _check_host(address: _Address) -> None:
    """Refuse an `address` on a host from which other people could not clone."""
    host = address.host
    if _HOST_WITHOUT_REPOSITORIES.fullmatch(host):
        raise InvalidValue(f"{host} shows pages, and holds no repository to clone. {_ADVICE}")
    if host in _KNOWN_HOSTS or address.scheme in _WEB_SCHEMES:
        return
    # Aliases have names such as "work" and "github.com-work".
    if "." not in host or "github" in host or "gitlab.com" in host:
        raise InvalidValue(f"{host!r} looks like an SSH alias, which only you have. {_ADVICE}")


def _repository_and_page(address: _Address) -> tuple[str, list[str]]:
    """Cut an address's path in two: the repository's path, and the parts of a page inside it."""
    parts = address.path.split("/")
    if "-" in parts:  # GitLab puts this between the two
        end = parts.index("-")
        page = parts[end + 1 :]
    else:
        end = _length_of_repository(address.host, parts)
        page = parts[end:]
    repository = parts[:end]

    fewest_parts = 2 if address.host in _KNOWN_HOSTS else 1  # OWNER/REPO, or only REPO
    if len(repository) < fewest_parts:
        raise InvalidValue(f"That address names an owner, but no repository. {_ADVICE}")
    return "/".join(repository), page


def _length_of_repository(host: str, parts: list[str]) -> int:
    """How many of a path's `parts` name the repository. On GitHub, these are OWNER and REPO."""
    if host == "github.com":
        return 2
    for place in range(2, len(parts)):  # the first two are an owner and a name, and never a page
        if _START_OF_A_PAGE.fullmatch(parts[place]):
            return place
    return len(parts)


def _ref_of_page(address: _Address, page: list[str]) -> str:
    """The branch or commit of a `page` such as ["tree", "main"]. Any other page is refused."""
    is_github_or_gitlab = address.host in _KNOWN_HOSTS or "/-/" in address.path
    match page:
        case ["tree" | "commit", ref] if is_github_or_gitlab:
            return unquote(ref)
    raise InvalidValue(f"That is a page inside a repository (/{'/'.join(page)}). {_ADVICE}")


def _checked_ref(ref: str | None) -> str:
    """`ref` if git allows that name, or "" for the default branch."""
    if ref is None or ref == "HEAD":
        return ""
    if not _REF.fullmatch(ref):
        raise InvalidValue(f"{ref!r} is not the name of a branch, a tag or a commit.")
    return ref
