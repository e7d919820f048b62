"""Python in the page, by typing, in Chromium and in WebKit."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.book.reader import BUILD, check, editor, keys, paste_code, type_code
from tests.browser.test_game import SIXTY, paste
from tests.support import CHAPTERS
from tools import webkit as safaris_engine
from tools.book.site import read
from tools.book.slots import slots
from tools.lab import FLAGS, find_chromium
from tools.servers import serve_files
from twotypes_edu import exercise

pytestmark = pytest.mark.browser
FIRST = "01_customer_behaviour"


def test_the_build_thread_with_the_browser_closed_halfway(chromium, visit, tmp_path):
    for pages in (list(BUILD)[:3], list(BUILD)[3:]):
        launch = chromium.browser_type.launch_persistent_context
        context = launch(tmp_path, executable_path=find_chromium(), args=FLAGS)
        for name in pages:
            page = visit(name, context=context)
            place, code = page.locator(f"#{BUILD[name][0]}"), BUILD[name][1]
            type_code(place, code)
            assert editor(place).inner_text() == code
            check(place, "Correct. It agrees with the model")
            if name != FIRST:
                expect(place.locator(".tt-output")).to_contain_text("Using your ")
        if "my_solve" in code:
            cell = page.locator(".cell", has_text="lengths = [quarters")
            cell.get_by_role("button", name="Run").click()
            expect(cell.locator(".tt-output")).to_contain_text("Using your my_solve.")
            expect(cell.locator(".tt-output")).to_contain_text("yours €17.9")
            place = visit(FIRST, context=context).locator("#gap_sales")
            expect(editor(place)).to_contain_text("total += rate")
            expect(place).to_contain_text("has passed its check")
            paste_code(place, "def gap_sales(m, p, x):\n    while True: pass")
            expect(place).to_contain_text("changed this since it passed")
            cell = place.page.locator(".tag_cell-01-crowd-check")
            cell.get_by_role("button", name="Run").click()
            expect(cell.locator(".tt-output")).to_contain_text("Using your gap_sales.")
        context.close()


def test_the_build_thread_in_webkit_carried_to_a_new_browser_by_a_file(webkit, book, tmp_path):
    def work_through(window, base, pages):
        for name in pages:
            window.open(f"{base}/{name}.html", 1100, 900)
            place = f"document.getElementById('{BUILD[name][0]}')"
            window.evaluate(f"{place}.scrollIntoView()")
            content = f"{place}.querySelector('.cm-content')"
            window.click(content)
            window.type(content, "\ue009a")
            for piece in re.split("(?=\ue007)", keys(BUILD[name][1], "\ue007", "\ue003")):
                window.type(content, piece)  # which lets go of Shift before each Enter
            window.click(f"{place}.querySelector('.tt-go')")
            said = window.wait_for(
                f"{place}.querySelector('[data-status] > b')?.parentNode.textContent"
            )
            printed = window.evaluate(f"{place}.querySelector('.tt-output').textContent")
            assert "Correct" in said and (name == FIRST or "Using your " in printed), said

    work_through(webkit, book.as_uri(), list(BUILD)[:3])
    webkit.open((book / "index.html").as_uri(), 1100, 900)
    # An automated WebKit forgets all when it closes, and has nowhere to put a download.
    webkit.evaluate(
        "!!(URL.createObjectURL = blob => (blob.text().then(t => window.file = t), '#'))"
    )
    webkit.evaluate("!!(HTMLAnchorElement.prototype.click = () => {})")
    webkit.click("document.querySelector('.tt-work button')")
    (tmp_path / "work.json").write_text(webkit.wait_for("window.file"))
    with safaris_engine.webkit() as other, serve_files(book) as address:
        other.open(f"{address}/index.html", 1100, 900)
        other.type("document.querySelector('.tt-work input')", str(tmp_path / "work.json"))
        other.wait_for("document.querySelector('.tt-work').textContent.includes('Loaded 3')")
        work_through(other, address, list(BUILD)[3:])


@pytest.mark.parametrize("path", CHAPTERS[1:], ids=lambda path: path.stem)
def test_every_editor_runs_and_every_worked_answer_passes(visit, path):
    page, found = visit(path.stem), slots(path.stem, *read(path.stem))
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert path.stem > "06" or all(slot.runs for slot in found if slot.kind == "code")
    for slot in (slot for slot in found if slot.runs):
        if slot.kind == "code":
            place = page.locator(f"#{slot.name}")
            check(place, "Not attempted")
            paste_code(place, exercise(slot.name).task.worked)
            check(place, "Correct")
        else:
            place = page.locator(f".tag_cell-{slot.name}")
            place.get_by_role("button", name="Run").click()
            expect(place.get_by_role("button", name="Stop")).to_be_disabled()
            assert not place.locator("[data-status]").get_attribute("data-status"), slot.source


def test_python_is_fetched_only_when_needed_with_progress_and_again_after_a_failure(visit, book):
    with serve_files(book) as address:
        page, held = visit(FIRST, address), []
        place = page.locator("#gap_sales")
        editor(place).wait_for()
        fetched = page.evaluate("performance.getEntriesByType('resource').map(it => it.name)")
        assert not any("pyodide" in name or "python/course" in name for name in fetched)
        page.route("**/pyodide-asm-wasm-3.js", lambda route: held.append(route))
        check(place, "Fetching Python")
        page.wait_for_function("document.querySelector('progress').value > 0.8")
        held.pop().abort()
        expect(place).to_contain_text("could not be loaded")
        page.unroute_all()
        check(place, "Not attempted")


def test_loops_floods_errors_and_numpy(visit):
    page = visit(FIRST)
    place, output = page.locator("#gap_sales"), page.locator("#gap_sales .tt-output")
    paste_code(place, "while True:\n    print('<b>again</b>')")
    check(place, "Running")
    expect(output).to_contain_text("<b>again</b>\n… The rest of the output is cut.")
    page.keyboard.type("  # typed meanwhile")
    place.get_by_role("button", name="Stop").click()
    expect(place).to_contain_text("Stopped")
    expect(editor(place)).to_contain_text("# typed meanwhile")
    paste_code(place, "def gap_sales(m, p, x):\n    y = x\n    return y / m.nothing")
    check(place, "Line 3: return y / m.nothing")
    paste_code(place, "def gap_sales(m, p, x):\n    return gap_sales(m, p, x)")
    check(place, "RecursionError")
    paste_code(place, "import numpy as np")
    check(place, "only plain Python")
    address = place.get_by_role("link", name="Binder").get_attribute("href")
    assert "OWNER/REPO" in address and address.endswith(f"{FIRST}.ipynb")


def test_an_edited_simulation_is_the_one_that_later_cells_run(visit):
    page = visit(FIRST)
    mine = "def simulate(*_):\n    return {'early': 1, 'late': 2}"
    paste_code(page.locator(".tag_cell-01-simulate"), mine)
    cell = page.locator(".tag_cell-01-crowd-check")
    cell.get_by_role("button", name="Run").click()
    expect(cell.locator(".tt-output")).to_contain_text("1.0 early and  2.0 late. The formula: 50.0")
    expect(cell.locator(".tt-output")).to_contain_text("Yours has not passed its check yet")


def test_the_editor_traps_no_keyboard_and_takes_a_finger(visit):
    page = visit(FIRST, viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    place = page.locator("#gap_sales")
    editor(place).focus()
    page.keyboard.press("Tab")
    expect(place.get_by_role("button", name="Check")).to_be_focused()
    editor(place).tap()
    paste_code(place, "x")
    page.keyboard.press("Tab")
    place.get_by_role("button", name="Indent more").tap()
    page.keyboard.type(" = ")
    page.keyboard.insert_text("“")
    assert editor(place).inner_text() == '        x = "'
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(place.get_by_role("button", name="Check")).to_be_focused()


def test_the_games_board(visit):
    page = visit("lecture", viewport={"width": 1280, "height": 720})
    page.get_by_role("button", name="Game").click()
    board = page.locator(".tt-game")
    caption, typed = board.locator("figcaption"), "<i>Owls</i>, 9, 2, 0\nFoxes, nine, 2, 0"
    board.get_by_label("entries").press_sequentially(typed)
    expect(caption).to_have_text("In the lead: <i>Owls</i>, with €10.00 a week.")
    expect(board.get_by_role("status")).to_contain_text("Line 2, “Foxes, nine, 2, 0”")
    board.locator("[name=round]").select_option("2")
    paste(page, SIXTY)
    board.locator("[name=reveal]").select_option("2")
    board.locator("[name=team]").select_option("The Owls 12")
    expect(caption).to_contain_text("The Owls 60, with €17.97 a week. The textbook's")
    expect(board.locator(".tt-money")).to_contain_text("deliveries−€35.71")
    expect(board.locator("li")).to_have_count(60)
    expect(caption).to_be_in_viewport(ratio=1)
    board.locator("[name=round]").select_option("3")
    expect(caption).not_to_contain_text("best")
    page.reload()
    page.get_by_role("button", name="Game").click()
    expect(board.locator("li")).to_have_count(60)
    board.locator("[name=round]").select_option("1")
    expect(board.get_by_label("entries")).to_have_value(typed)


def test_the_licences_come_with_it(book):
    text = (book / "python/licences.txt").read_text("utf-8")
    pins = json.loads((CHAPTERS[0].parents[1] / "tools/book/python/packages.json").read_text())
    assert "Mozilla Public License Version 2.0" in text and pins.pop("pyodide")["version"] in text
    assert all(f"===== {name} =====" in text for name in pins)
