"""Build the whole site in a scratch folder."""

import ast
import json
import os
import re
import shutil
import sys
import time
from concurrent.futures import ProcessPoolExecutor, as_completed
from functools import lru_cache
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from sphinx.cmd.build import build_main

from twotypes_edu import panels, presets
from twotypes_edu.drawing import svg
from twotypes_edu.launch.remotes import Remote
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.jupyter.exhibit import Exhibit
from twotypes_edu.widgets.jupyter.panel import Panel

from . import cache, cells, frames, pages
from .front import front
from .packing import packed, write_script
from .python import bundle
from .slots import Slot, imports, slots

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NOTEBOOKS = ROOT / "notebooks"
MOST_WORKERS = 8
BOARD = "Game"  # the lecture's view


@lru_cache
def read(page: str) -> tuple[Any, dict[int, Any]]:
    """A notebook, and what its cells show."""
    notebook = nbformat.read(NOTEBOOKS / f"{page}.ipynb", as_version=4)
    return notebook, cells.interactive(notebook)


class Place(NamedTuple):
    """Where a panel is: in a page's cell, and in the lecture also under a view."""

    page: str
    cell: int
    view: str = ""

    @property
    def name(self) -> str:
        own = self.view or read(self.page)[0].cells[self.cell].id
        return f"panel-{self.page.split('_')[0]}-{own}".replace(" ", "-").lower()

    def panel(self) -> Core:
        shown = read(self.page)[1][self.cell]
        if self.view:
            shown.chooser.value = self.view
        return (shown.panel if self.view else shown).core  # type: ignore[no-any-return]

    def grids(self) -> list[str]:
        grids = read(self.page)[0].cells[self.cell].metadata.get("book", {}).get("grids")
        return list((grids.get(self.view) if self.view else grids) or [])

    def code(self) -> str:
        """All the code that its pictures come from: its notebook's, the library's and ours."""
        steps = cells.lines(read(self.page)[0])
        own = (
            step
            for _, step in steps
            if not isinstance(step, ast.Expr | ast.Import | ast.ImportFrom)
        )
        given = [text for text in map(ast.unparse, own) if "exercise(" not in text]
        call = ast.unparse([step for at, step in steps if at == self.cell][-1])
        maker = getattr(panels, call.removeprefix("panels.").partition("(")[0])
        files = cache.code_behind(maker.__wrapped__.__module__) | cache.code_behind(frames.__name__)
        painters = [version(name) for name in ("numpy", "matplotlib", "contourpy")]
        return cache.digest([*files, presets.synthetic_survey], given, call, painters)


def places() -> list[Place]:
    """Every panel whose frames are stored. The game's board runs in the page instead."""
    return [
        Place(path.stem, cell, view)
        for path in sorted(NOTEBOOKS.glob("*.ipynb"))
        for cell, shown in read(path.stem)[1].items()
        if isinstance(shown, Exhibit)
        for view in ([""] if isinstance(shown, Panel) else shown.chooser.options)
        if view != BOARD
    ]


def _paint(place: Place, draft: bool, links: str, name: str, key: str) -> int:
    def fill(folder: Path) -> None:
        html, count = frames.write(place.panel(), place.name, place.grids(), draft, links, folder)
        (folder / "panel.json").write_text(json.dumps([html, count]))

    return int(json.loads((cache.kept(name, key, fill) / "panel.json").read_text())[1])


def _paint_all(draft: bool, remote: Remote | None, site: Path) -> dict[Place, str]:
    """Every panel's HTML. Its frames go into the `site`, and are painted only if they are new."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core has a worker already
    folders, jobs, began = {}, {}, time.monotonic()
    pool = ProcessPoolExecutor(min(os.cpu_count() or 1, MOST_WORKERS), get_context("spawn"))
    try:
        for place in places():
            links = pages.notebook_links(f"{place.page}.ipynb", remote)
            name, key = place.name + "-draft" * draft, repr([place.code(), place.grids(), links])
            folders[place] = cache.place(name, key)
            if not folders[place].is_dir():
                jobs[pool.submit(_paint, place, draft, links, name, key)] = place
        print(f"The frames of {len(folders) - len(jobs)} panels have not changed.", flush=True)
        for done, job in enumerate(as_completed(jobs), 1):
            progress = f"[{done:2}/{len(jobs)}] {time.monotonic() - began:3.0f} s"
            print(f"{progress}  {jobs[job].name}: {job.result():,} frames", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    for folder in folders.values():
        cache.copy(folder / "frames", site / "frames")
    return {p: json.loads((folder / "panel.json").read_text())[0] for p, folder in folders.items()}


def _picture_style() -> str:
    """The pictures' style sheet, with the book's two ways of being dark for JupyterLab's one."""
    rule = re.compile(r'^\[data-jp-theme-light="false" i\] (.*)$', re.MULTILINE)
    both = (
        r'@media screen { [data-theme="dark"] \1 }'
        r' @media screen and (prefers-color-scheme: dark) { body:not([data-theme="light"]) \1 }'
    )
    return rule.sub(both, svg.style_sheet())


def _write_sources(
    source: Path, html: dict[Place, str], chapters: dict[str, list[Slot]], remote: Remote | None
) -> None:
    shutil.copytree(HERE / "static", source / "static")
    shutil.copyfile(HERE / "conf.py", source / "conf.py")
    for page, found in chapters.items():
        notebook, shown = read(page)
        shown = shown | {place.cell: text for place, text in html.items() if place.page == page}
        links = pages.notebook_links(f"{page}.ipynb", remote)
        nbformat.write(pages.chapter(page, notebook, shown, found, links), source / f"{page}.ipynb")
    notebook, shown = read("lecture")
    views = {place.view: text for place, text in html.items()} | {BOARD: pages.board()}
    views = {view: views[view] for view in shown[0].chooser.options}
    nbformat.write(pages.lecture(notebook, views, shown[0].chooser.value), source / "lecture.ipynb")
    texts = {path.name: pages.manual(path.read_text("utf-8")) for path in ROOT.glob("docs/*.md")}
    asked = {page: [slot.name for slot in found if slot.counts] for page, found in chapters.items()}
    readme = (ROOT / "README.md").read_text("utf-8")
    texts["index.md"] = front(readme, next(iter(html.values())), asked)
    texts["static/picture.css"] = _picture_style()
    for name, text in texts.items():
        (source / name).write_text(text, "utf-8")


def build(scratch: Path, remote: Remote | None = None, draft: bool = False) -> Path:
    """Gives the site's folder, inside `scratch`. `remote` is the repository for Binder links."""
    source, site = scratch / "source", scratch / "site"
    names = [path.stem for path in sorted(NOTEBOOKS.glob("[0-9]*.ipynb"))]
    chapters = {page: slots(page, *read(page)) for page in names}
    bundle.write(site, {page: imports(found) for page, found in chapters.items()})
    _write_sources(source, _paint_all(draft, remote, site), chapters, remote)
    (site / "notebooks").mkdir()
    for path in NOTEBOOKS.glob("*.ipynb"):
        shutil.copyfile(path, site / "notebooks" / path.name)
        write_script(site, f"notebooks/{path.stem}", packed(json.loads(path.read_bytes())))
    print("Writing the pages.", flush=True)
    options = "--quiet", "--fail-on-warning", "--doctree-dir", str(scratch / "trees")
    if build_main([*options, str(source), str(site)]):
        sys.exit("Sphinx found the faults above, so no book was written.")
    return site
