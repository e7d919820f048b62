"""Fetch the pinned packages that the page runs, once, into the clone's cache."""

import hashlib
import io
import json
import os
import re
import subprocess
import sys
import tarfile
from base64 import b64encode
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

HERE = Path(__file__).resolve().parent
CACHE = HERE.parents[2] / ".cache/book"
PACKAGES = json.loads((HERE / "packages.json").read_text("utf-8"))
WHEELS = HERE / "wheels.txt"
PLATFORM = "--platform=pyemscripten_2026_0_wasm32", "--python-version=3.14"  # the pinned Pyodide's


def package(name: str) -> tarfile.TarFile:
    """An npm package, from $NPM_CONFIG_REGISTRY or else npm's own."""
    version, integrity = PACKAGES[name]["version"], PACKAGES[name]["integrity"]
    file = CACHE / f"{name.rpartition('/')[2]}-{version}.tgz"

    def is_pinned(data: bytes) -> bool:
        return f"sha512-{b64encode(hashlib.sha512(data).digest()).decode()}" == str(integrity)

    if not (file.exists() and is_pinned(data := file.read_bytes())):
        registry = os.environ.get("NPM_CONFIG_REGISTRY", "https://registry.npmjs.org").rstrip("/")
        print(f"Fetching {name} {version}.", flush=True)
        try:
            with urlopen(f"{registry}/{name}/-/{file.name}", timeout=60) as response:
                data = response.read()
        except (OSError, HTTPException) as error:
            raise OSError(f"The first build needs the network, for {name}: {error}") from None
        if not is_pinned(data):
            raise OSError(f"The download of {name} {version} is not the pinned one.")
        CACHE.mkdir(parents=True, exist_ok=True)
        file.write_bytes(data)
    return tarfile.open(fileobj=io.BytesIO(data))


def wheels() -> list[Path]:
    """The wheels, from wherever pip finds its packages."""
    pins = re.findall(r"sha256:(\w+)", WHEELS.read_text("utf-8"))

    def cached() -> dict[str, Path]:
        return {hashlib.sha256(path.read_bytes()).hexdigest(): path for path in CACHE.glob("*.whl")}

    if set(pins) - cached().keys():
        print("Fetching numpy and the other wheels.", flush=True)
        pip = sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", *PLATFORM
        if subprocess.call([*pip, "--require-hashes", "--requirement", WHEELS, "--dest", CACHE]):
            raise OSError("pip could not get the pinned wheels; its message above says why.")
    found = cached()
    return [found[pin] for pin in pins]
