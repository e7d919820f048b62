"""Build the whole site in a scratch folder."""

import ast
import json
import re
import shutil
import sys
from pathlib import Path
from typing import Any

import nbformat
from sphinx.cmd.build import build_main

from twotypes_edu.checking.depends import names_in, needed
from twotypes_edu.checking.student import Exercise
from twotypes_edu.drawing import svg
from twotypes_edu.launch.remotes import Remote

from . import pages
from .front import front
from .packing import packed, versions, write_script
from .python import bundle
from .python.runner import execute
from .slots import Slot, imports, slots

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NOTEBOOKS = ROOT / "notebooks"


def read(page: str) -> tuple[Any, dict[int, Any]]:
    """A chapter's notebook, and by cell each exercise that it shows, and each panel's HTML.

    Each is made by its recipe: the least code that shows the same. Other outputs stay as stored.
    """
    notebook, shown = nbformat.read(NOTEBOOKS / f"{page}.ipynb", as_version=4), {}
    lines: list[str] = []
    for at, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            lines += map(ast.unparse, ast.parse(cell.source).body)
        stored = [output.get("data", {}) for output in cell.get("outputs", [])]
        if any("text/markdown" in it or "tt-still" in it.get("text/html", "") for it in stored):
            recipe = "\n".join(lines[line] for line in needed([*map(names_in, lines)]))
            made, name = execute(recipe, page, {}), f"panel-{page[:2]}-{cell.id}"
            shown[at] = made if isinstance(made, Exercise) else pages.panel(name, made.core, recipe)
    return notebook, shown


def _picture_style() -> str:
    """The pictures' style sheet, with the book's two ways of being dark for JupyterLab's one."""
    rule = re.compile(r'^\[data-jp-theme-light="false" i\] (.*)$', re.MULTILINE)
    both = (
        r'@media screen { [data-theme="dark"] \1 }'
        r' @media screen and (prefers-color-scheme: dark) { body:not([data-theme="light"]) \1 }'
    )
    return rule.sub(both, svg.style_sheet())


def _write_chapters(source: Path, remote: Remote | None) -> tuple[dict[str, list[Slot]], str]:
    """Gives each chapter's slots, and the first panel of all."""
    chapters, live = {}, []
    for path in sorted(NOTEBOOKS.glob("[0-9]*.ipynb")):
        notebook, shown = read(path.stem)
        found = chapters[path.stem] = slots(notebook, shown)
        links = pages.notebook_links(path.name, remote)
        nbformat.write(pages.chapter(path.stem, notebook, shown, found, links), source / path.name)
        live += [html for html in shown.values() if isinstance(html, str)]
    return chapters, live[0]


def build(scratch: Path, remote: Remote | None = None) -> Path:
    """Gives the site's folder, inside `scratch`. `remote` is the repository for Binder links."""
    source, site = scratch / "source", scratch / "site"
    shutil.copytree(HERE / "static", source / "static")
    shutil.copyfile(HERE / "conf.py", source / "conf.py")
    chapters, first_panel = _write_chapters(source, remote)
    nbformat.write(pages.lecture(), source / "lecture.ipynb")
    bundle.write(site, {page: imports(found) for page, found in chapters.items()})
    for path in NOTEBOOKS.glob("*.ipynb"):
        write_script(site, f"notebooks/{path.stem}", packed(json.loads(path.read_bytes())))
        shutil.copyfile(path, site / "notebooks" / path.name)
    texts = {path.name: pages.manual(path.read_text("utf-8")) for path in ROOT.glob("docs/*.md")}
    asked = {page: [slot.name for slot in found if slot.counts] for page, found in chapters.items()}
    texts["index.md"] = front((ROOT / "README.md").read_text("utf-8"), first_panel, asked)
    texts |= {"static/picture.css": _picture_style(), "static/versions.js": versions(site)}
    for name, text in texts.items():
        (source / name).write_text(text, "utf-8")
    print("Writing the pages.", flush=True)
    options = "--quiet", "--fail-on-warning", "--doctree-dir", str(scratch / "trees")
    if build_main([*options, str(source), str(site)]):
        sys.exit("Sphinx found the faults above, so no book was written.")
    return site
