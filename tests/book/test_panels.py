"""The real panels, in the page: in Chromium, and in WebKit."""

import json
import re
from html import unescape
from random import Random
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.book.reader import check, paste_code
from tests.support import NOTEBOOKS, SHOP
from tools.book.python.runner import execute
from tools.servers import serve_files
from twotypes_edu import Market, Story, panels, presets, read_survey

pytestmark = pytest.mark.browser
PROJECTOR = {"width": 1280, "height": 720}
OPTIMUM, FIRST = "05_the_optimal_policy", "01_customer_behaviour"
TEAMS = "<i>Owls</i>, 9, 2, 0\nFoxes, 8.50, 2.5, 0"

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
        core, random = getattr(shown, "panel", shown).core, Random(name)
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


@pytest.mark.parametrize("name", [path.stem for path in NOTEBOOKS])
def test_every_panels_sentence_is_the_librarys_in_chromium(visit, book, name):
    page, cases = visit(name), list(seeded_cases(book, name))
    assert len(cases) == 2 * page.locator(".tt-panel").count() > 0
    for panel, texts, words in cases:
        assert page.evaluate(SET, [panel, texts]) == words, (panel, texts)


@pytest.mark.parametrize("name", [path.stem for path in NOTEBOOKS])
def test_every_panels_sentence_is_the_librarys_in_webkit(webkit, book, name):
    webkit.get((book / f"{name}.html").as_uri())
    for panel, texts, words in seeded_cases(book, name):
        said = webkit.execute_script(f"return ({SET})(arguments)", panel, texts)
        assert said == words, (panel, texts)


def type_into(live, label, text):
    box = live.get_by_label(f"Type the {label}")
    box.fill(text)
    box.press("Enter")


def says(live, panel):
    expect(live.locator("figcaption")).to_have_text(panel.sentence)


def test_the_lectures_tools_and_a_link_to_what_they_did(visit, tmp_path):
    page = visit("lecture", viewport=PROJECTOR)
    live, twin = page.locator(".tt-panel:visible"), panels.lecture().panel
    type_into(live, "order cost", "137,5")  # before Python is there
    expect(live.get_by_role("status")).to_contain_text("starting")
    twin.controls["A"].value = 137.5
    says(live, twin)
    expect(live.locator("code")).to_have_text(repr(twin.market))
    for text, words in ("1,250", "1250"), ("-5", "positive"):
        type_into(live, "order cost", text)
        expect(live.get_by_role("alert")).to_contain_text(words)
    type_into(live, "order cost", "137.5")

    live.get_by_label("What play sweeps").select_option("Play A")
    live.get_by_role("button", name="▶ Play").click()
    expect(live.get_by_label("Type the order cost")).to_have_value(re.compile(r"^[2-9]\d$"))
    words = live.get_by_role("button", name="Pause").evaluate_handle("it => it.firstChild")
    expect(live.get_by_label("Type the order cost")).to_have_value(re.compile(r"^1\d\d$"))
    assert words.evaluate("it => it.isConnected")  # or WebKit would drop a click on them
    live.get_by_role("button", name="Stop").click()
    expect(live.get_by_label("Type the order cost")).to_have_value("137.5")

    live.get_by_role("button", name="Pin").click()
    live.get_by_label("Load a market").select_option("V9 wins")
    live.get_by_role("slider", name="waiting cost").press("Home")
    twin.pinned, twin.tools["preset"].value, twin.controls["s"].handle.value = True, "V9 wins", 0
    says(live, twin)
    for kind in ("SVG", "PNG"):
        with page.expect_download() as file:
            live.get_by_label("Save as").select_option(kind)
        file.value.save_as(tmp_path / file.value.suggested_filename)
    assert ElementTree.parse(tmp_path / "figure.svg").find("{*}title").text == twin.sentence
    (tmp_path / "twin.png").write_bytes(twin.png)
    ours, its = (
        np.array(Image.open(tmp_path / name).convert("L").resize((82, 30)), dtype=float).ravel()
        for name in ("figure.png", "twin.png")
    )
    assert np.corrcoef(ours, its)[0, 1] > 0.9

    live.get_by_role("button", name="Copy link").click()
    link = live.get_by_label("Link to these settings").input_value()
    for view in page.locator(".tt-chooser button").all():
        view.click()
        expect(live).to_have_attribute("aria-busy", "false")
        expect(live.locator("figcaption")).to_be_in_viewport(ratio=1)
    other = visit("lecture", link=f"#{link.partition('#')[2]}")
    live = other.locator(".tt-panel:visible")
    says(live, twin)
    expect(live.get_by_role("button", name="Pin")).to_have_attribute("aria-pressed", "true")
    other.evaluate("location.hash = 'panel-lecture-errors?A=50&s=<img src=x>'")
    expect(live.get_by_role("status")).to_contain_text("<img src=x>")
    says(live, panels.rivals(presets.won_by(10).replace(A=50)))
    for view in ("Cards", "Errors"):  # coming back into sight must not wipe that message
        other.get_by_role("button", name=view).click()
        other.evaluate("new Promise(end => requestAnimationFrame(() => setTimeout(end)))")
        expect(live).to_have_attribute("aria-busy", "false")
    expect(live.get_by_role("status")).to_contain_text("<img src=x>")
    live.get_by_role("button", name="Reset").click()
    says(live, panels.lecture("Errors").panel)


def test_the_lecture_on_ones_own_market_and_a_link_to_it(visit):
    story = Story("£", "hour", ("<u>commuters", "students"))
    bakery = Market(3.2, 2.2, 12, 30, c=0.8, A=25, h_f=0.6, h_c=1.2, s=0.4, story=story)
    page, twin = visit("lecture", viewport=PROJECTOR), panels.lecture("Gains", market=bakery).panel
    live, box = page.locator(".tt-panel:visible"), page.get_by_label("Your own market")
    for text, cause in ("Market(w1=open('x'))", "plain numbers"), ("Market(w1=3)", "w2"):
        box.fill(text)
        with page.expect_navigation():
            box.press("Enter")
        expect(live.get_by_role("status")).to_contain_text(cause)
        expect(box).to_have_value(text)
    box.fill(f"bakery = {bakery!r}")
    with page.expect_navigation():
        box.press("Enter")
    page.get_by_role("button", name="Gains").click()
    type_into(live, "students' rate", "20")
    twin.controls["lam2"].value = 20
    says(live, twin)
    expect(live.locator("figure")).to_be_in_viewport(ratio=1)
    live.get_by_role("button", name="Copy link").click()
    link = live.get_by_label("Link to these settings").input_value()
    other = visit("lecture", link=link.partition(".html")[2])
    says(other.locator(".tt-panel:visible"), twin)
    assert "£" in twin.sentence and not other.locator("u").count()


def test_a_drag_an_editors_panel_and_an_endless_loop(visit):
    page = visit(OPTIMUM)
    live, place = page.locator(".tt-panel[data-panel]").last, page.locator("#my_policy")
    type_into(live, "waiting cost", "2")
    says(live, panels.best_policy(SHOP.replace(A=20, s=2)))
    frames = live.evaluate("""async root => {
      const handle = root.querySelector("[type=range][aria-label^='order cost']");
      let frames = 0;
      const frame = root.querySelector(".tt-frame");
      new MutationObserver(() => frames++).observe(frame, {childList: true});
      for (let at = 0; at <= 100; at++) {
        handle.value = at;
        handle.dispatchEvent(new Event("input"));
      }
      while (root.ariaBusy !== "false") await new Promise(resolve => setTimeout(resolve, 20));
      return frames;
    }""")
    assert frames <= 2
    twin = panels.best_policy(SHOP.replace(A=20)).controls["A"]
    dragged = min(twin.min + 100 * twin.step, twin.max)
    says(live, panels.best_policy(SHOP.replace(s=2, A=dragged)))

    cell = page.locator(".cell:has(.tt-code)").last
    paste_code(cell, "from twotypes_edu import figures\ndisplay(figures.gains(shop))\n"
                     "panels.sandbox(shop.replace(A=30))")  # fmt: skip
    cell.get_by_role("button", name="Run").click()
    own, twin = cell.locator(".tt-panel"), panels.sandbox(SHOP.replace(A=30))
    expect(cell.locator("figcaption").first).to_have_text(panels.gains().sentence)
    type_into(own, "price", "8.25")
    twin.controls["price"].value = 8.25
    says(own, twin)

    paste_code(place, "while True: pass")
    check(place, "is running")
    type_into(live, "shop's storage", "3")
    expect(live.get_by_role("status")).to_contain_text("Your code")
    place.get_by_role("button", name="Stop").click()
    says(live, panels.best_policy(SHOP.replace(s=2, A=dragged, h_f=3)))
    type_into(own, "gap length", "2.5")
    twin.controls["gap"].value = 2.5
    says(own, twin)


def test_the_reason_is_given_if_python_cannot_start_and_a_move_is_not_lost(visit, book):
    live = visit(FIRST, python=False).locator(".tt-panel").first
    live.scroll_into_view_if_needed()
    expect(live.get_by_role("status")).to_contain_text("WebAssembly")
    with serve_files(book) as address:
        page = visit("api", address)
        page.route("**/pyodide-asm-wasm-3.js?*", lambda route: route.abort())
        page.goto(f"{address}/{OPTIMUM}.html")
        live = page.locator(".tt-panel").last
        type_into(live, "order cost", "50")
        expect(live.get_by_role("status")).to_contain_text("could not be loaded")
        page.unroute_all()
        type_into(live, "waiting cost", "2")
        says(live, panels.best_policy(SHOP.replace(A=50, s=2)))


def test_the_game_outlives_a_reload_and_opens_an_earlier_books(visit):
    page = visit("lecture", viewport=PROJECTOR)
    page.evaluate("sessionStorage['twotypes-edu game'] = JSON.stringify(['1', {1: 'Old,9,2,0'}])")
    page.reload()
    live, entries = page.locator(".tt-panel:visible"), page.get_by_label("entries")
    page.get_by_role("button", name="Game").click()
    expect(entries).to_have_value("Old,9,2,0")
    entries.press("Control+End")
    entries.press_sequentially(f"\n{TEAMS}")
    expect(live.locator("li")).to_have_count(3)
    live.get_by_label("round", exact=True).select_option(index=1)
    entries.fill("[24/12, 10:00] +44 7700 900120: Owls, 9, 1.8, 5")
    expect(live.locator("figcaption")).to_contain_text("€17.97")
    expect(entries).not_to_have_value(re.compile("7700"))
    page.get_by_role("button", name="Cards").click()
    type_into(live, "seed", "4711")
    expect(live).to_have_attribute("aria-busy", "false")

    page.reload()
    page.get_by_role("button", name="Cards").click()
    expect(live.get_by_label("Type the seed")).to_have_value("4711")
    page.get_by_role("button", name="Game").click()
    expect(live.locator("figcaption")).to_contain_text("€17.97")
    live.get_by_label("round", exact=True).select_option(index=0)
    expect(entries).to_have_value(f"Old,9,2,0\n{TEAMS}")


def test_a_class_survey_serves_the_panel_and_the_editors(visit, tmp_path):
    workbook = pytest.importorskip("openpyxl").Workbook()
    for row in [["wtp"], *([7 + n % 9] for n in range(45))]:
        workbook.active.append(row)
    workbook.save(file := tmp_path / "our cafe\u0301.xlsx")
    page, twin = visit("09_your_class_as_a_market"), panels.survey(read_survey(file))
    live, cell = page.locator(".tt-survey"), page.locator(".tag_cell-09-06")
    live.locator("[type=file]").set_input_files(file)
    says(live, twin)
    unreadable = {"name": "<b>.csv", "mimeType": "text/csv", "buffer": b""}
    live.locator("[type=file]").set_input_files(unreadable)
    expect(live).to_contain_text("earlier answers")
    paste_code(cell, "while True: pass")
    check(cell, "is running")
    cell.get_by_role("button", name="Stop").click()
    paste_code(cell, "len(read_survey('our café.xlsx').values)")
    cell.get_by_role("button", name="Run").click()
    expect(cell.locator(".tt-output")).to_have_text("45")
    type_into(live, "order cost", "60")
    twin.controls["A"].value = 60
    says(live, twin)
    assert "wtp" not in page.evaluate("JSON.stringify(localStorage)")
