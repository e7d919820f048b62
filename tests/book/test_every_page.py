"""Every panel and every editor, on the real Pyodide. Each page is opened once for both."""

import json
import re
from html import unescape
from random import Random

import nbformat
import pytest

from tests.book.hosts import STRICT_POLICY, Visits, serving
from tests.book.reader import OPEN_ALL, TEAMS, check, paste_code, run_cell
from tests.support import NOTEBOOKS, cells
from tools.book.python.statements import execute
from twotypes_edu import exercise

pytestmark = pytest.mark.usefixtures("as_in_the_page")

# Give each control a value through its own element, and wait for the sentence that follows.
SET = """async ([id, values]) => {
  const root = document.getElementById(id), controls = root.querySelectorAll(".tt-control");
  values.forEach((value, at) => {
    const box = controls[at].querySelector("input:not([type]), select, textarea");
    box.value = value;
    for (const kind of ["input", "change", "blur"]) box.dispatchEvent(new Event(kind));
  });
  while (root.ariaBusy !== "false") await new Promise(resolve => setTimeout(resolve, 20));
  return ["figcaption", ".tt-status", ".tt-said"].map(it => root.querySelector(it).textContent);
}"""


def seeded_cases(book, page):
    """For each panel of a page, twice: its id, its controls' texts, and the library's words."""
    html = (book / f"{page}.html").read_text("utf-8")
    for name, data in re.findall(r'id="(panel-[^"]*)" data-panel="(.*?)"', html):
        shown = execute(json.loads(unescape(data))["recipe"], page, {})
        core, random = getattr(shown, "panel", shown), Random(name)
        for _ in range(2):
            texts = []
            for key, control in core.controls.items():
                if hasattr(control, "step"):
                    near = control.value + random.uniform(-6, 6) * control.step
                    near = round(near) if control.step >= 1 else float(f"{near:.4g}")
                    texts.append(str(min(max(near, control.min), control.max)))
                    control.type(texts[-1])
                elif hasattr(control, "options"):
                    texts.append(random.choice(list(control.options)[: 1 if key == "game" else 9]))
                    control.value = control.options[texts[-1]]
                else:
                    texts.append(TEAMS)
                    control.value = TEAMS
            yield name, texts, [core.sentence, core.message, ""]


WITH_CODE = [path for path in NOTEBOOKS if cells(path, "code")]


@pytest.fixture(scope="module", params=WITH_CODE, ids=lambda path: path.stem)
def path(request):
    return request.param


@pytest.fixture(scope="module")
def lender(chromium, book):
    """A page whose Pyodide answers all the others. In WebKit, each page starts its own."""
    visits = Visits(chromium, book)
    with serving(book, STRICT_POLICY) as address:
        yield visits.open("api", address, python="pyodide")
        visits.close()


@pytest.fixture(scope="module")
def page(chromium, book, path, lender):
    """Half of the pages come from a folder, and half from a server with a strict policy."""
    visits = Visits(chromium, book)
    with serving(book, STRICT_POLICY) as address:
        base = address if NOTEBOOKS.index(path) % 2 else None
        yield visits.open(path.stem, base, python=lender)
        visits.close()


def test_every_panels_sentence_is_the_librarys_in_chromium(page, book, path):
    cases = list(seeded_cases(book, path.stem))
    assert len(cases) == 2 * page.locator(".tt-panel[data-panel]").count() > 0
    for panel, texts, words in cases:
        assert page.evaluate(SET, [panel, texts]) == words, (panel, texts)


def test_every_editor_runs_and_every_worked_answer_passes(page, path):
    slots = page.evaluate("chapter.slots")
    assert bool(slots) == (path.stem != "lecture")
    cells = nbformat.read(path, 4).cells
    without_editor = [slot for slot in slots if slot["kind"] == "cell" and not slot["runs"]]
    for slot in without_editor[1:]:  # the first has the imports
        cell = cells[slot["at"]]
        shows_more = re.search("tt-still|text/markdown", json.dumps(cell.outputs))
        assert shows_more or "plt." in cell.source

    page.evaluate(OPEN_ALL)
    for slot in slots:
        if slot["kind"] == "code":
            place = page.locator(f"#{slot['name']}")
            check(place, "Not attempted")
            paste_code(place, exercise(slot["name"]).task.worked)
            check(place, "Correct")
        elif slot["runs"]:
            place = page.locator(f".tag_cell-{slot['name']}")
            run_cell(place)
            status = place.locator("[data-status]")
            assert not status.get_attribute("data-status"), status.inner_text()


def test_every_panels_sentence_is_the_librarys_in_webkit(webkit, book, path):
    webkit.get((book / f"{path.stem}.html").as_uri())
    for panel, texts, words in seeded_cases(book, path.stem):
        said = webkit.execute_script(f"return ({SET})(arguments)", panel, texts)
        assert said == words, (panel, texts)
