"""Write the site's `python` folder: Pyodide, the library, the editor, and their licences."""

import io
import json
import tarfile
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile, ZipInfo

import twotypes_edu

from ..packing import compressed, packed, write_script
from .downloads import HERE, PACKAGES, package, wheels

RUNTIME = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
PART = 500_000  # characters in a file, so that the page can show its progress
# Where a package keeps the script that `require` gets, if not in dist/index.cjs.
SCRIPTS = {
    "@codemirror/legacy-modes": "mode/python.cjs",
    "style-mod": "dist/style-mod.cjs",
    "w3c-keyname": "index.cjs",
}
NOTICE = """This folder holds Pyodide {version}, unchanged, from its npm package. Pyodide is
under the Mozilla Public License 2.0, and its source is at {source}.
It contains Python. The editor is CodeMirror. Its packages are named below, and so are the Python
wheels, of which only the tests are left out. The licences follow."""


def _read(archive: tarfile.TarFile, path: str) -> bytes:
    file = archive.extractfile(f"package/{path}")
    assert file, path
    return file.read()


def _editor() -> str:
    """One script, with the few lines that stand in for Node's `require`."""
    modules = {
        name: _read(package(name), SCRIPTS.get(name, "dist/index.cjs")).decode()
        for name in PACKAGES
        if name != "pyodide"
    }
    listed = ",\n".join(f'"{name}"(exports, module) {{{text}\n}}' for name, text in modules.items())
    return f"""(() => {{
const sources = {{{listed}}}, loaded = {{}};
function require(name) {{
  if (!loaded[name]) sources[name]((loaded[name] = {{ exports: {{}} }}).exports, loaded[name]);
  return loaded[name].exports;
}}
{(HERE / "editor.js").read_text("utf-8")}}})();"""


def _licences() -> str:
    texts = {path.stem: path.read_text("utf-8") for path in sorted(HERE.glob("licences/*"))}
    texts |= {n: _read(package(n), "LICENSE").decode() for n in PACKAGES if n != "pyodide"}
    for wheel in wheels():
        with ZipFile(wheel) as archive:
            for name in archive.namelist():
                if ".dist-info/licenses/" in name and not name.endswith("/"):
                    texts[name] = archive.read(name).decode()
    about = json.loads(_read(package("pyodide"), "package.json"))
    notice = NOTICE.format(version=about["version"], source=about["repository"]["url"])
    return notice + "".join(f"\n\n===== {name} =====\n\n{text}" for name, text in texts.items())


def _python_files() -> Iterator[tuple[str, bytes]]:
    """All that the page's Python can import, by its path."""
    for wheel in wheels():
        with ZipFile(wheel) as archive:
            for name in archive.namelist():
                if "/tests/" not in name and not name.endswith((".pyi", ".h", ".a")):
                    yield name, archive.read(name)
    home = Path(twotypes_edu.__file__).parent
    for path in sorted(home.rglob("*.*")):
        if path.suffix != ".pyc":
            yield path.relative_to(home.parent).as_posix(), path.read_bytes()
    for name in ("__init__.py", "host.py", "runner.py", "service.py"):
        yield f"page/{name}", (HERE / name).read_bytes()


def write(site: Path, imports: dict[str, str]) -> None:
    """`imports` has each chapter's first cell."""
    pyodide, bundled = package("pyodide"), io.BytesIO()
    with ZipFile(bundled, "w") as archive:
        for name, data in _python_files():
            archive.writestr(ZipInfo(name), data)  # with no date, so that a rebuild is the same
    files = {name: _read(pyodide, name) for name in RUNTIME} | {"packages.zip": bundled.getvalue()}
    parts: dict[str, list[str]] = {}
    for name, data in files.items():
        text = compressed(data)
        for start in range(0, len(text), PART):
            parts.setdefault(name, []).append(f"python/{name.replace('.', '-')}-{start // PART}")
            write_script(site, parts[name][-1], text[start : start + PART])
    worker = (HERE / "worker.js").read_text("utf-8")
    own = {"parts": parts, "worker": worker, "imports": imports}
    write_script(site, "python/course", packed(own))
    write_script(site, "python/editor", packed(_editor()))
    (site / "python/licences.txt").write_text(_licences(), "utf-8")
