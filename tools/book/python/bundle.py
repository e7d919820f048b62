"""Write the site's `python` folder: Pyodide, the library, the editor, and their licences."""

import io
import json
import tarfile
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from zipfile import ZipFile, ZipInfo

import twotypes_edu

from ..packing import compressed, write_data, write_script
from ..slots import Slot
from .downloads import HERE, PACKAGES, package, wheels

PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
ONLY_FOR_BUILDING = {"bundle.py", "downloads.py"}  # this folder's other modules run in the page
PART_LENGTH = 500_000  # characters. A file comes in parts, so that the page can show its progress.

EDITOR_PACKAGES = [name for name in PACKAGES if name != "pyodide"]
# Where a package keeps the script that `require` gets, if that is not dist/index.cjs.
SCRIPTS = {
    "@codemirror/legacy-modes": "mode/python.cjs",
    "style-mod": "dist/style-mod.cjs",
    "w3c-keyname": "index.cjs",
}
NOTICE = """This folder holds Pyodide {version}, unchanged, from its npm package. Pyodide is
under the Mozilla Public License 2.0, and its source is at {source}.
It contains Python. The editor is CodeMirror. Its packages are named below, and so are the Python
wheels, of which only the tests are left out. The licences follow."""


def write(site: Path, chapters: dict[str, list[Slot]]) -> None:
    """Write the `python` folder into the site.

    Args:
        site: the book's folder.
        chapters: each page's slots, which are the cells where a reader answers or runs code.
            Any page may need another's, to use a function from it.
    """
    pyodide = package("pyodide")
    parts = {}  # for each file, the names of the scripts that it is split into
    for name in PYODIDE_FILES:
        parts[name] = _write_in_parts(site, name, _read(pyodide, name))
    parts["packages.zip"] = _write_in_parts(site, "packages.zip", _zipped_packages())

    slots = {}
    for page, found in chapters.items():
        slots[page] = [asdict(slot) for slot in found]
    course = {"parts": parts, "worker": _own_script("worker.js"), "slots": slots}
    write_data(site, "python/course", course)
    (site / "python/editor.js").write_text(_editor(), "utf-8")
    (site / "python/licences.txt").write_text(_licences(), "utf-8")


def _read(npm_package: tarfile.TarFile, path: str) -> bytes:
    file = npm_package.extractfile(f"package/{path}")
    assert file, path
    return file.read()


def _own_script(name: str) -> str:
    return (HERE / name).read_text("utf-8")


def _write_in_parts(site: Path, file_name: str, data: bytes) -> list[str]:
    """Write a file as several scripts, and give their names in order."""
    text = compressed(data)
    stem = file_name.replace(".", "-")
    names = []
    for number, start in enumerate(range(0, len(text), PART_LENGTH)):
        name = f"python/{stem}-{number}"
        write_script(site, name, text[start : start + PART_LENGTH])
        names.append(name)
    return names


def _zipped_packages() -> bytes:
    """All that the page's Python can import besides the standard library, as a zip file."""
    file = io.BytesIO()
    with ZipFile(file, "w") as archive:
        for name, data in [*_files_of_wheels(), *_own_files()]:
            archive.writestr(ZipInfo(name), data)  # with no date, so that every build is the same
    return file.getvalue()


def _files_of_wheels() -> Iterator[tuple[str, bytes]]:
    """The path and the contents of each file that is needed at run time."""
    for wheel in wheels():
        with ZipFile(wheel) as archive:
            for name in archive.namelist():
                is_for_developers = "/tests/" in name or name.endswith((".pyi", ".h", ".a"))
                if not is_for_developers:
                    yield name, archive.read(name)


def _own_files() -> Iterator[tuple[str, bytes]]:
    """The path and the contents of each file of the library, and of the package `page`."""
    library = Path(twotypes_edu.__file__).parent
    for path in sorted(library.rglob("*.*")):
        if path.suffix != ".pyc":
            yield path.relative_to(library.parent).as_posix(), path.read_bytes()
    for path in sorted(HERE.glob("*.py")):
        if path.name not in ONLY_FOR_BUILDING:
            yield f"page/{path.name}", path.read_bytes()


def _editor() -> str:
    """One script with CodeMirror's packages, a `require` for them, and the book's own set-up."""
    lines = ["(() => {", "const sources = {"]
    for name in EDITOR_PACKAGES:
        path = SCRIPTS.get(name, "dist/index.cjs")
        script = _read(package(name), path).decode()
        # Each script becomes a method of `sources`, which `require.js` calls by the package's name.
        lines += [f'"{name}"(exports, module) {{', script, "},"]
    lines += ["};", _own_script("require.js"), _own_script("editor.js"), "})();"]
    return "\n".join(lines)


def _licences() -> str:
    about = json.loads(_read(package("pyodide"), "package.json"))
    text = NOTICE.format(version=about["version"], source=about["repository"]["url"])
    for title, licence in _each_licence():
        text += f"\n\n===== {title} =====\n\n{licence}"
    return text


def _each_licence() -> Iterator[tuple[str, str]]:
    """Each licence's title and text, from the folder `licences`, npm packages and wheels."""
    for path in sorted(HERE.glob("licences/*")):
        yield path.stem, path.read_text("utf-8")
    for name in EDITOR_PACKAGES:
        yield name, _read(package(name), "LICENSE").decode()
    for wheel in wheels():
        with ZipFile(wheel) as archive:
            for name in archive.namelist():
                if ".dist-info/licenses/" in name and not name.endswith("/"):
                    yield name, archive.read(name).decode()
