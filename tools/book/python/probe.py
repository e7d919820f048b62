"""Find out which of a chapter's cells run on plain Python, by running them on it."""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import twotypes_edu

from .. import cache

HERE = Path(__file__).resolve().parent
LIBRARY = Path(twotypes_edu.__file__).parent
_SCRIPT = """
import json, sys
sys.path += sys.argv[1:]
from runner import Output, run
print(json.dumps([run(request, Output(len)) for request in json.load(sys.stdin)]))
"""


def replies(requests: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """What the page's runner says to each request. With -S, nothing installed can be imported."""
    command = sys.executable, "-I", "-S", "-c", _SCRIPT, str(HERE), str(LIBRARY.parent)
    with TemporaryDirectory() as home:
        text = subprocess.check_output(command, input=json.dumps(requests), text=True, cwd=home)
    return list(json.loads(text))


def runs_in_the_page(page: str, requests: list[dict[str, Any]]) -> list[bool]:
    """A request fails the build unless it works, or needs what only the notebook has."""

    def probe(folder: Path) -> None:
        found = replies(requests)
        for request, reply in zip(requests, found, strict=True):
            if reply["status"] not in ("", "correct") and not reply.get("notebook"):
                raise ValueError(f"In {page}, this fails:\n{request['source']}\n{reply['message']}")
        (folder / "runs.json").write_text(json.dumps([not r.get("notebook") for r in found]))

    key = cache.digest([HERE / "runner.py", *LIBRARY.rglob("*.py")], requests)
    return list(json.loads((cache.kept(f"probe-{page}", key, probe) / "runs.json").read_text()))
