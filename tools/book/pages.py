"""Turn the notebooks and the manual into what Sphinx reads."""

import json
import re
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

from nbformat.v4 import new_markdown_cell, new_notebook

from twotypes_edu import panels
from twotypes_edu.checking.student import NOT_WRITTEN, Exercise
from twotypes_edu.launch.links import on_binder
from twotypes_edu.launch.remotes import Remote
from twotypes_edu.model.display import with_subscripts
from twotypes_edu.widgets.core import Core
from twotypes_edu.widgets.picture import listed

from . import exercises
from .python.host import state
from .slots import CHECK, WORDS, Slot

# What every chapter says that holds only in a notebook. A cell's metadata can reword more.
_REWORDED = {
    r"Run each cell with \*\*Shift\+Enter\*\* as you reach it\. To go on .*? Cell\*\*\. ?": "",
    r"The page `docs/(\w+)\.md`,? in the course's repository,?": r"[Another page](\1.md)",
    WORDS: (
        r'<div class="tt-words"><label>Write \1.<textarea name="\1" rows="4"></textarea></label>'
        "</div>"
    ),
    r"^\*\*$": "",  # the italics that the first of these has emptied
    r"The first line below fetches your `gap_sales`( from chapter 1)?": (
        "Your `gap_sales` from chapter 1 is ready to call"
    ),
    r"run the cell again": "press **Run**",
}
# Code and formulas, which stay as they are; or a letter and its subscript, as in h_f.
_SUBSCRIPT = re.compile(
    r"(?s)(```.*?```|`.*?`|\$\$.*?\$\$)|(?<![A-Za-z\d_])([^\W\d_])_(\{.*?\}|\w\b)"
)
_HANDOVER = re.compile(r"^\w+ = \w+\.use\(\w+\)\n+")  # its exercise's cell is not shown


def notebook_links(name: str, remote: Remote | None) -> str:
    """HTML that leads to the notebook called `name`."""
    links = f'<a href="notebooks/{name}" download>download it</a>'
    if remote:
        address = on_binder(remote, "lab/tree", name)
        links += f' or <a href="{escape(address)}" target="_blank">open it on Binder</a>'
    return links


def _text(cell: Any) -> str:
    text: str = cell.source
    for old, new in cell.metadata.get("book", {}).get("reword", {}).items():
        found = re.search(".*?".join(map(re.escape, old.split(" … "))), text, re.DOTALL)
        if not found:
            raise ValueError(f"The book rewords {old!r}, but its cell no longer says that.")
        text = text.replace(found[0], new)
    for pattern, replacement in _REWORDED.items():
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return text


def _code(cell: Any, runs: bool) -> Any:
    """A cell of ordinary code, without what speaks of the reader's own attempts."""
    cell.metadata["mystnb"] = {"image": {"alt": "The figure that the code above draws"}}
    if runs:
        cell.metadata["tags"] = [f"cell-{cell.id}"]  # which becomes a class
    else:
        cell.source = _HANDOVER.sub("", cell.source)
    for output in cell.outputs:
        if output.output_type == "stream":
            output.text = output.text.replace(f" Yours {NOT_WRITTEN}", "")
    return cell


def _cells(notebook: Any, shown: Mapping[int, Any], slots: list[Slot]) -> Iterator[Any]:
    answers = {slot.name: slot for slot in slots}
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            yield new_markdown_cell(_text(cell))
        elif isinstance(asked := shown.get(index), Exercise):
            yield new_markdown_cell(exercises.markdown(answers[asked.name]))
        elif asked:
            yield new_markdown_cell(asked)
        elif cell.cell_type == "code" and not CHECK.search(cell.source):
            yield _code(cell, answers[cell.id].runs)


def chapter(
    name: str, notebook: Any, shown: Mapping[int, Any], slots: list[Slot], links: str
) -> Any:
    """The notebook as a page. `shown` has its exercises and its panels' HTML, by cell."""
    page = new_notebook(cells=list(_cells(notebook, shown, slots)), metadata=notebook.metadata)
    title, _, rest = page.cells[0].source.partition("\n")
    data = escape(json.dumps([vars(slot) for slot in slots]))
    lead = (
        f'<details class="tt-lead" id="tt-chapter" data-name="{name}" data-slots="{data}">'
        '<summary>Your work, and the notebook</summary><div class="tt-work"></div>'
        f'<p>This page is made from a notebook: <span id="tt-links">{links}</span>. '
        'A download needs <a href="install.html">the course installed</a>.</p></details>'
    )
    page.cells[0].source = f"{title}\n\n{lead}\n{rest}"
    return page


def panel(name: str, core: Core, recipe: str) -> str:
    """A panel's first picture, and what `static/panel.js` needs to bring it to life."""
    first = state(core)
    picture = first.pop("drawing").replace(core.name, name)
    data = escape(json.dumps({"recipe": recipe, "state": first}))
    still = f"This is a still picture, for {listed(core.picture.settings)}."
    still = with_subscripts(f"{still} The sliders need JavaScript.")
    return (
        f'<div class="tt-panel {core.look}" id="{name}" data-panel="{data}">'
        f'<div class="tt-controls"><p>{still}</p></div>'
        f'<div class="tt-frame">{picture}</div></div>'
    )


def lecture() -> Any:
    """The lecture's page, with a panel for each view."""
    views = panels.lecture().core
    text = f'# The lecture\n\n<div class="tt-views" data-first="{views.chooser.value}">'
    for view in views.chooser.options:
        views.chooser.value = view
        name = f"panel-lecture-{view}".replace(" ", "-").lower()
        recipe = f"from twotypes_edu import panels\npanels.lecture({view!r})"
        text += f'<div data-view="{view}"><h2>{view}</h2>{panel(name, views.panel, recipe)}</div>'
    box = '<input name="market" size="60" placeholder="Market(w1=…, story=Story(…))">'
    text += f"</div><form><label>Your own market: {box}</label> <button>Show it</button></form>"
    text += "\n\n[Lecture plans](teaching.md) · [Contents](index.md)\n"
    return new_notebook(cells=[new_markdown_cell(text)])


def manual(text: str) -> str:
    """A page of `docs`, which in the book lies beside the chapters and can show subscripts."""
    text = _SUBSCRIPT.sub(lambda m: m[1] or f"{m[2]}<sub>{escape(m[3].strip('{}'))}</sub>", text)
    return text.replace("](../notebooks/", "](")
