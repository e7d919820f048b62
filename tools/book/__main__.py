"""Build the course as a static site."""

import argparse
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from twotypes_edu.launch.links import on_binder
from twotypes_edu.launch.remotes import Remote, read_remote
from twotypes_edu.model.parameters import InvalidValue

from . import folder, site


def for_binder(address: str | None, ref: str | None) -> Remote | None:
    """The repository that Binder links open. One that was asked for must be usable."""
    try:
        with chdir(site.ROOT):
            remote = read_remote(address or "origin", ref)
        on_binder(remote, "lab/tree", "")
    except InvalidValue:
        if address or ref:
            raise
        print("This clone has no public origin, so there are no Binder links. See --repository.")
        return None
    print(f"Binder links will open {remote.address}, which must be public.")
    return remote


def main(words: list[str]) -> None:
    parser = argparse.ArgumentParser("run.py book", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=site.ROOT / "build/book")
    parser.add_argument("--repository", help="its address, for Binder links; by default, origin's")
    parser.add_argument("--ref", help="the branch, tag or commit that Binder opens")
    parser.add_argument("--draft", action="store_true", help="accepted, and changes nothing")
    args = parser.parse_args(words)
    target = args.folder.expanduser().absolute()
    try:
        remote = for_binder(args.repository, args.ref)
        folder.prepare(target)
        with tempfile.TemporaryDirectory() as scratch:
            folder.fill(target, site.build(Path(scratch), remote))
    except (InvalidValue, OSError) as error:
        sys.exit(f"No book was built. {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the same command to build the book.")
    print(f"Open {(target / 'index.html').as_uri()}")


if __name__ == "__main__":
    main(sys.argv[1:])
