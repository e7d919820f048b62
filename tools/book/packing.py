"""Data for a page goes in a script, since a page on a disk can fetch nothing else."""

import gzip
import hashlib
import json
from base64 import b64encode
from pathlib import Path
from typing import Any


def compressed(data: bytes) -> str:
    return b64encode(gzip.compress(data, 6, mtime=0)).decode()


def packed(value: Any) -> str:
    return compressed(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())


def write_script(site: Path, name: str, text: str) -> None:
    """Write what `load(name)`, in `static/page.js`, will get."""
    path = site / f"{name}.js"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'loaded["{name}"] = "{text}";\n', "ascii")


def versions(site: Path) -> str:
    """A script that names each one's contents, so that no browser uses an earlier build's."""
    digests = {
        path.relative_to(site).with_suffix("").as_posix(): hashlib.sha256(path.read_bytes())
        for path in sorted(site.rglob("*.js"))
    }
    return f"const VERSIONS = {json.dumps({k: v.hexdigest()[:10] for k, v in digests.items()})};\n"
