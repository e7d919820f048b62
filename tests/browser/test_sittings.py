"""A chapter done over several sittings, in JupyterLab as it is set up for a student."""

import re
from contextlib import contextmanager

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.actions import open_notebook
from tests.facts import pattern
from tests.support import CHAPTERS
from tools.lab import Lab
from tools.servers import serve
from twotypes_edu import exercise

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

SECOND = CHAPTERS[2].name
NOTEBOOK = "jupyterapp.shell.currentWidget.content"
GO_ON = "Run All Above Selected Cell"


@pytest.fixture
def sitting(chromium, tmp_path):
    """Start a new server on the same folder, and open a chapter."""

    @contextmanager
    def start(name):
        with serve(tmp_path, default_settings=True) as server, chromium.new_context() as context:
            yield Lab.at(context.new_page(), server, name), server.folder

    return start


def go_to(lab, text, below=0):
    """Scroll to the first cell that holds `text`, select it, and give its element."""
    script = f"""async ([text, below]) => {{
      const at = {NOTEBOOK}.widgets.findIndex(c => c.model.sharedModel.source.includes(text));
      {NOTEBOOK}.activeCellIndex = at + below;
      await {NOTEBOOK}.scrollToItem(at + below, "center");
      return at + below;
    }}"""
    at = lab.page.evaluate(script, [text, below])
    return lab.page.locator(f".jp-Cell[data-windowed-list-index='{at}']:visible")


def run(lab, cell, text=None):
    """Click in a cell, type over it if there is a `text`, and run it."""
    cell.locator(".cm-content").click()
    if text:
        lab.page.keyboard.press("Control+a")
        lab.page.keyboard.insert_text(text)
    lab.page.keyboard.press("Control+Enter")
    expect(cell.locator(".jp-InputPrompt")).to_have_text(re.compile(r"\[\d+\]:"))
    lab.wait_until_idle()
    return cell.locator(".jp-OutputArea")


def run_all_above(lab):
    lab.page.get_by_role("menuitem", name="Run", exact=True).click()
    lab.page.get_by_role("menuitem", name=GO_ON).click()
    lab.python("0")


def test_numbers_choices_and_words_outlast_the_server(sitting):
    other = exercise("order_quantity")
    other.new_numbers()
    right, asked = f"{other.task.right:.2f}", other.task.question[:70]
    words = "a box of wood, dd, is 2 < 3 and $1 or $2"
    with sitting(SECOND) as (lab, folder):
        cell = go_to(lab, "q1.check")
        run_all_above(lab)
        expect(run(lab, cell, "q1.new_numbers()")).to_contain_text(asked)
        expect(cell.locator(".cm-content")).to_have_text("q1.new_numbers(1)")
        expect(run(lab, cell, "q1.hint()")).to_contain_text(asked)
        expect(run(lab, cell)).to_contain_text("Hint 2")
        shown = run(lab, cell, "q1.check(60)")
        expect(shown).to_contain_text("Not yet")
        expect(shown).to_contain_text(asked)
        expect(run(lab, cell, f"q1.check({right})")).to_contain_text("Correct")

        cell = go_to(lab, "larger_cost")
        cell.get_by_role("button", name="storage").click()
        expect(cell.get_by_role("status")).to_contain_text("Not yet")
        cell.get_by_role("button", name="ordering").click()
        lab.python("0")
        expect(cell.locator(".tt-chosen")).to_be_hidden()

        go_to(lab, "in the box below", below=1).locator(".jp-InputArea-editor").click()
        lab.page.keyboard.type(words)
        lab.page.keyboard.press("Shift+Enter")
        lab.command("docmanager:save")
    saved = nbformat.read(folder / SECOND, 4).cells
    assert [c.id for c in saved] == [c.id for c in nbformat.read(CHAPTERS[2], 4).cells]
    assert [cell.source for cell in saved if cell.cell_type == "raw"] == [words]

    with sitting(SECOND) as (lab, _):
        cell = go_to(lab, "larger_cost")
        expect(cell.locator(".tt-chosen b").first).to_have_text("ordering")
        expect(cell.locator(".tt-chosen")).to_be_visible()
        expect(run(lab, cell)).to_contain_text(GO_ON)
        lab.command("docmanager:save")  # as autosave may, while the error stands in its place
        cell = go_to(lab, "q1.check")
        expect(cell).to_contain_text(asked)
        expect(run(lab, cell)).to_contain_text(GO_ON)
        run_all_above(lab)
        shown = run(lab, go_to(lab, "q1.check"))
        expect(shown).to_contain_text("Correct")
        expect(shown).to_contain_text(asked)
        expect(go_to(lab, "larger_cost").locator(".mod-primary")).to_have_text("ordering")
        shown = run(lab, go_to(lab, "q2.check"), "misspelt")
        expect(shown).to_contain_text("NameError")
        expect(shown).not_to_contain_text(GO_ON)


def test_a_pasted_solution_passes_and_serves_the_next_chapter(sitting):
    with sitting(CHAPTERS[1].name) as (lab, _):
        run(lab, go_to(lab, "import"))
        run(lab, go_to(lab, 'exercise("gap_sales")'))
        cell = go_to(lab, "def gap_sales")
        printed = run(lab, cell, "b1.solution()").locator("pre code").inner_text()
        expect(run(lab, cell, f"{printed}\nb1.check(gap_sales)")).to_contain_text("Correct")
        run(lab, go_to(lab, "q3.check"), "max = gap_sales = 2")
        lab.command("docmanager:save")
        open_notebook(lab, SECOND)
        run(lab, go_to(lab, "from math import"))
        expect(run(lab, go_to(lab, ".use()"))).to_contain_text(pattern("your gap_sales"))
