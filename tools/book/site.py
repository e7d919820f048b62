"""Build the whole site in a scratch folder.

Sphinx reads the folder `source`, and writes the folder `site`. A slot is a notebook's cell in which
a reader answers or runs code. A panel is a picture with controls, such as sliders.
"""

import json
import re
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import nbformat
from sphinx.cmd.build import build_main

from twotypes_edu.drawing import svg
from twotypes_edu.launch.remotes import Remote

from . import exercises, pages
from .front import front
from .packing import versions, write_data
from .prose import manual_page
from .python import bundle
from .recipes import exercises_and_panels
from .slots import Slot, find_slots

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NOTEBOOKS = ROOT / "notebooks"


class _Chapters(NamedTuple):
    """What the rest of the site needs from the chapters."""

    slots: dict[str, list[Slot]]  # by the name of the page
    first_panel: str  # its HTML


def build(scratch: Path, remote: Remote | None = None) -> Path:
    """Build the book, and give its folder.

    Args:
        scratch: an empty folder. The book and Sphinx's input are both put inside it.
        remote: the repository for Binder links, if there is one.
    """
    source = scratch / "source"
    site = scratch / "site"
    shutil.copytree(HERE / "static", source / "static")
    shutil.copyfile(HERE / "conf.py", source / "conf.py")

    chapters = _write_chapters(source, remote)
    nbformat.write(pages.lecture(), source / "lecture.ipynb")
    shutil.copyfile(NOTEBOOKS / "reference.ipynb", source / "reference.ipynb")
    _write_front_page(source, chapters)
    for path in ROOT.glob("docs/*.md"):  # not docs/instructors, which has an exam's answers
        text = manual_page(path.read_text("utf-8"))
        (source / path.name).write_text(text, "utf-8")
    (source / "static/picture.css").write_text(_picture_style(), "utf-8")
    (source / "static/drag.js").write_text(svg.drag_script(), "utf-8")

    bundle.write(site, chapters.slots)
    write_data(site, "questions", exercises.questions(chapters.slots))
    _copy_notebooks(site)
    (source / "static/versions.js").write_text(versions(site), "utf-8")

    _run_sphinx(source, site, cache=scratch / "trees")
    return site


def _write_chapters(source: Path, remote: Remote | None) -> _Chapters:
    """Write a page into `source` for each numbered notebook. Give the slots and the first panel."""
    slots = {}
    panels = []
    for path in sorted(NOTEBOOKS.glob("[0-9]*.ipynb")):
        name = path.stem
        notebook = nbformat.read(path, as_version=4)
        shown = exercises_and_panels(name, notebook)  # by cell: an exercise, or a panel's HTML
        slots[name] = find_slots(notebook, shown)
        links = pages.notebook_links(path.name, remote)
        page = pages.chapter(name, notebook, shown, slots[name], links)
        nbformat.write(page, source / path.name)
        panels += [html for html in shown.values() if isinstance(html, str)]
    return _Chapters(slots, first_panel=panels[0])


def _write_front_page(source: Path, chapters: _Chapters) -> None:
    """Write index.md into the folder `source`. Its lists of chapters come from the README."""
    asked = {}  # for each page, the questions that count towards a reader's progress
    for page, slots in chapters.slots.items():
        asked[page] = [slot.name for slot in slots if slot.counts]
    readme = (ROOT / "README.md").read_text("utf-8")
    text = front(readme, chapters.first_panel, asked)
    (source / "index.md").write_text(text, "utf-8")


def _picture_style() -> str:
    """The pictures' style sheet, with its rules for JupyterLab's dark theme adapted to the book.

    The book is dark if the reader chooses that, or if their system is dark and they do not choose.
    """
    dark_in_jupyter = re.compile(r'^\[data-jp-theme-light="false" i\] (.*)$', re.MULTILINE)
    dark_in_the_book = (
        r'@media screen { [data-theme="dark"] \1 }'
        r' @media screen and (prefers-color-scheme: dark) { body:not([data-theme="light"]) \1 }'
    )
    return dark_in_jupyter.sub(dark_in_the_book, svg.style_sheet())


def _copy_notebooks(site: Path) -> None:
    """Add each notebook twice: as a file to download, and as data to fill with a reader's work."""
    for path in NOTEBOOKS.glob("*.ipynb"):
        write_data(site, f"notebooks/{path.stem}", json.loads(path.read_bytes()))
        shutil.copyfile(path, site / "notebooks" / path.name)


def _run_sphinx(source: Path, site: Path, cache: Path) -> None:
    print("Writing the pages.", flush=True)
    options = ["--quiet", "--fail-on-warning", "--doctree-dir", str(cache)]
    has_failed = build_main([*options, str(source), str(site)])
    if has_failed:
        sys.exit("Sphinx found the faults above, so no book was written.")
