"""Turn the notebooks into the pages that Sphinx reads.

A slot is a notebook's cell in which a reader answers or runs code. A panel is a picture with
controls, and its core is the object that holds them. `shown` has a chapter's exercises and the
HTML of its panels, by the index of the cell.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict
from html import escape

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook

from twotypes_edu import panels
from twotypes_edu.checking.student import NOT_WRITTEN, Exercise
from twotypes_edu.launch.links import on_binder
from twotypes_edu.launch.remotes import Remote
from twotypes_edu.model.display import with_subscripts
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.picture import listed

from . import exercises
from .prose import reworded
from .python.host import state
from .slots import CHECK, Shown, Slot

# A first line such as `gap_sales = b1.use(gap_sales)`. The page has no cell that defines b1.
_USE_LINE = re.compile(r"^\w+ = \w+\.use\(\w+\)\n+")

_MARKET_FORM = (
    "<form><label>Your own market: "
    '<input name="market" size="60" placeholder="Market(w1=…, story=Story(…))">'
    "</label> <button>Show it</button></form>"
)


def notebook_links(name: str, remote: Remote | None) -> str:
    """HTML with the ways to get a notebook.

    Args:
        name: the notebook's file name.
        remote: the repository that Binder opens, if there is one.
    """
    links = f'<a href="notebooks/{name}" download>download it</a>'
    if remote:
        address = on_binder(remote, app="lab/tree", notebook=name)
        links += f' or <a href="{escape(address)}" target="_blank">open it on Binder</a>'
    return links


def chapter(
    name: str, notebook: NotebookNode, shown: Shown, slots: list[Slot], links: str
) -> NotebookNode:
    """A chapter's page, as a notebook for Sphinx.

    Args:
        name: the page's name.
        notebook: the chapter as students get it.
        shown: its exercises and its panels.
        slots: the places in it where a reader works.
        links: the HTML from `notebook_links`.
    """
    cells = list(_cells(notebook, shown, slots))
    title, _, rest = cells[0].source.partition("\n")
    cells[0].source = f"{title}\n\n{_your_work(name, slots, links)}\n{rest}"
    page: NotebookNode = new_notebook(cells=cells, metadata=notebook.metadata)
    return page


def _cells(notebook: NotebookNode, shown: Shown, slots: list[Slot]) -> Iterator[NotebookNode]:
    """The page's cells. A cell that calls `check` is left out, since its exercise has a form."""
    slot_named = {slot.name: slot for slot in slots}
    for index, cell in enumerate(notebook.cells):
        live = shown.get(index)  # an exercise, a panel's HTML, or None
        if cell.cell_type == "markdown":
            yield new_markdown_cell(reworded(cell))
        elif isinstance(live, Exercise):
            yield new_markdown_cell(exercises.markdown(slot_named[live.name]))
        elif live:
            yield new_markdown_cell(live)
        elif cell.cell_type == "code" and not CHECK.search(cell.source):
            yield _code_cell(cell, has_editor=slot_named[cell.id].runs)


def _code_cell(cell: NotebookNode, has_editor: bool) -> NotebookNode:
    """Adapt a cell of ordinary code to the page, in place, and give it back.

    Its stored output may say that the reader's function is not written yet. That is removed.

    Args:
        cell: the notebook's cell.
        has_editor: whether the reader can edit and run it in the page.
    """
    cell.metadata["mystnb"] = {"image": {"alt": "The figure that the code above draws"}}
    if has_editor:
        cell.metadata["tags"] = [f"cell-{cell.id}"]  # `static/code.js` finds the cell by this
    else:
        cell.source = _USE_LINE.sub("", cell.source)  # drops a first line such as `f = b1.use(f)`
    for output in cell.outputs:
        if output.output_type == "stream":
            output.text = output.text.replace(f" Yours {NOT_WRITTEN}", "")
    return cell


def _your_work(name: str, slots: list[Slot], links: str) -> str:
    """The HTML of the box "Your work, and the notebook", which is under a chapter's title.

    Args:
        name: the page's name.
        slots: the places where a reader works. The box carries them for `static/chapter.js`.
        links: the HTML from `notebook_links`.
    """
    data = escape(json.dumps([asdict(slot) for slot in slots]))
    return (
        f'<details class="tt-lead" id="tt-chapter" data-name="{name}" data-slots="{data}">'
        '<summary>Your work, and the notebook</summary><div class="tt-work"></div>'
        f'<p>This page is made from a notebook: <span id="tt-links">{links}</span>. '
        'A download needs <a href="install.html">the course installed</a>.</p></details>'
    )


def panel(name: str, core: Core, recipe: str) -> str:
    """The HTML of a panel's first picture, with what `static/panel.js` needs to make it live.

    Args:
        name: the id of the HTML element. A link to the panel uses it.
        core: the panel.
        recipe: code with which the page's Python can make the same panel.
    """
    first_state = state(core)
    drawing = first_state.pop("drawing")  # it goes into the HTML, so the data does not repeat it
    picture = drawing.replace(core.name, name)  # the core's own name differs in every build
    data = escape(json.dumps({"recipe": recipe, "state": first_state}))
    settings = listed(core.picture.settings)
    without_scripts = f"This is a static picture, for {settings}. The sliders need JavaScript."
    return (
        f'<div class="tt-panel {core.look}" id="{name}" data-panel="{data}">'
        f'<div class="tt-controls"><p>{with_subscripts(without_scripts)}</p></div>'
        f'<div class="tt-frame">{picture}</div></div>'
    )


def lecture() -> NotebookNode:
    """The lecture's page. It has a panel for each view, which is a topic that a lecturer picks."""
    views = panels.lecture().core
    first_view = views.chooser.value
    sections = ""
    for view in views.chooser.options:
        views.chooser.value = view  # which makes `views.panel` the panel of this view
        name = f"panel-lecture-{view}".replace(" ", "-").lower()
        recipe = f"from twotypes_edu import panels\npanels.lecture({view!r})"
        html = panel(name, views.panel, recipe)
        track = "research" if view in views.research else "core"
        heading = f"<h2>{views.labels[view]}</h2>"
        sections += f'<div data-view="{view}" data-track="{track}">{heading}{html}</div>'
    paragraphs = [
        "# The lecture",
        f'<div class="tt-views" data-first="{first_view}">{sections}</div>{_MARKET_FORM}',
        "[Lecture plans](teaching.md) · [Contents](index.md)\n",
    ]
    cell = new_markdown_cell("\n\n".join(paragraphs))
    page: NotebookNode = new_notebook(cells=[cell])
    return page
