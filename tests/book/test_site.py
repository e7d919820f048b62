"""The whole book, in Chromium: from a disk, under a sub-path and inside a frame."""

import hashlib
import re
import zipfile
from html import unescape
from urllib.parse import urlsplit

import pypdfium2
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.actions import assert_labels_are_in_place
from tests.support import CHAPTERS, NOTEBOOKS, ROOT
from tools.servers import serve_files
from twotypes_edu import exercise
from twotypes_edu.course.lecture import VIEWS

pytestmark = pytest.mark.browser
PAGES = ["index", *(path.stem for path in [*NOTEBOOKS, *sorted(ROOT.glob("docs/*.md"))])]
PHONE, PROJECTOR = {"width": 390, "height": 844}, {"width": 1280, "height": 720}
OPEN_ALL = "document.querySelectorAll('details').forEach(fold => fold.open = true)"


@pytest.mark.parametrize("rights", ["allow-scripts allow-same-origin", "allow-scripts"])
def test_it_works_zipped_into_a_platforms_frame(chromium, book, tmp_path, rights):
    with zipfile.ZipFile(tmp_path / "book.zip", "w") as archive:
        for path in book.rglob("[!.]*"):
            archive.write(path, path.relative_to(book))
    zipfile.ZipFile(tmp_path / "book.zip").extractall(tmp_path / "files/7")
    frame = f'<iframe sandbox="{rights}" src="files/7/index.html" width="900" height="700">'
    (tmp_path / "index.html").write_text(frame)
    with serve_files(tmp_path) as address, chromium.new_page() as page:
        page.goto(address)
        inside = page.frame_locator("iframe")
        inside.get_by_role("link", name="Students: start here").click()
        inside.get_by_role("slider", name="shop's storage").first.press("End")
        expect(inside.locator("figcaption").nth(1)).to_contain_text("only on delivery day")
        inside.locator(".tag_cell-00-22").get_by_role("button", name="Run").click()
        expect(inside.locator(".tt-output:visible")).to_contain_text("patience")
        expect(inside.get_by_role("alert")).to_have_count(int("same-origin" not in rights))
        inside.get_by_role("button", name="falls").click()
        expect(inside.locator("#dearer_waiting")).to_contain_text("Correct")


def test_exercises_check_themselves_from_the_keyboard(visit):
    page = visit("01_customer_behaviour")
    choice, question = page.locator("#early_or_late"), exercise("early_or_late")
    for _ in range(2):
        for option in ("early", "late", "quit"):
            choice.get_by_role("button", name=option).press("Enter")
            expect(choice.locator("[data-status]:visible")).to_contain_text(
                repr(question.check(option))
            )
        choice.get_by_role("button", name="New numbers").press("Space")
        question.new_numbers()

    number = page.locator("#longest_gap")
    for entry, words in (
        ("2", "how long a customer will wait"),
        ("<i>2", "<i>2"),
        ("2,5", "Correct"),
    ):
        number.get_by_role("textbox").fill(entry)
        page.keyboard.press("Enter")
        expect(number.get_by_role("status")).to_contain_text(words)
    for fold, words in ("Hint 1 of 2", "first"), ("Solution", "The answer is 2.5"):
        page.keyboard.press("Tab")
        number.get_by_text(fold).first.press("Enter")
        expect(number.locator("details[open]").last).to_contain_text(words)

    derivation = page.locator("#derive_sigma")
    derivation.get_by_label("theta").press_sequentially("s x/(h_c + s)\n")
    expect(derivation.get_by_role("status")).to_contain_text("Go on to beta")
    page.keyboard.press("Tab")
    page.keyboard.type("h_c/(h_c+s)\n")
    expect(derivation.get_by_role("status")).to_contain_text("That is 1 − β")


def test_every_exercise_is_on_its_page_and_nothing_asks_for_a_kernel(book):
    for path in CHAPTERS:
        html = (book / f"{path.stem}.html").read_text("utf-8")
        names = re.findall(r'exercise\(\\"(\w+)\\"\)(?!\.use)', path.read_text("utf-8"))
        assert names and all(f'class="tt-exercise" id="{name}"' in html for name in names)
        stray = r"Shift\+Enter|Double-click|[Rr]un (the|each)( next)? cell|\$|\*\*\w|\\[a-z]"
        prose = re.sub(r"<(script|style|pre|code)\b.*?</\1>|<.*?>", "", html, flags=re.DOTALL)
        assert not re.search(stray, prose) and "Not attempted" not in prose
        assert "<math" in html or path == CHAPTERS[0]
        assert (book / "notebooks" / path.name).read_bytes() == path.read_bytes()


def test_links_resolve(book):
    assert "Research track" in (book / "index.html").read_text("utf-8")
    texts = {path.name: path.read_text("utf-8") for path in book.glob("*.html")}
    assert {f"{name}.html" for name in PAGES} <= texts.keys()
    for name, text in texts.items():
        for link in re.findall(r'<(?:a|link|script|img|form)\b[^>]*\b(?:href|src)="(.*?)"', text):
            link = urlsplit(unescape(link))
            if not link.scheme:
                assert not link.path.startswith("/") and (book / (link.path or name)).is_file()
                assert not link.fragment or f'id="{link.fragment}"' in texts[link.path or name]


def test_search_works_from_a_disk_and_opens_the_fold_that_holds_a_hit(visit):
    page = visit("index", python=False)
    page.get_by_placeholder("Search").fill("accident")
    page.keyboard.press("Enter")
    page.locator("#search-results").get_by_role("link", name="2. Simple policies").first.click()
    expect(page.locator("details span.highlighted")).to_be_in_viewport()
    expect(page.locator("article details[open]")).to_have_count(1)


def test_the_front_page_has_a_live_figure_and_two_ways_in(visit):
    page = visit("index", viewport=PROJECTOR)
    for who in ("Students", "Instructors"):
        expect(page.get_by_role("link", name=who)).to_be_in_viewport(ratio=1)
    expect(page.locator(".tt-axes").first).to_be_in_viewport(ratio=1)
    page.get_by_role("slider", name="price").press("End")
    expect(page.locator(".tt-frame")).to_contain_text("Nobody buys")


def test_in_a_narrow_window_tab_reaches_the_menu_and_nothing_hidden(visit):
    page = visit("01_customer_behaviour", python=False, viewport={"width": 640, "height": 800})
    focused, passed = page.locator(":focus"), []
    for _ in range(8):
        page.keyboard.press("Tab")
        expect(focused).to_be_in_viewport()
        passed.append(focused.get_attribute("aria-label"))
    assert "Menu" in passed[:3]
    page.get_by_role("button", name="Menu").press("Enter")
    expect(page.locator(".sidebar-drawer :focus")).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(focused).to_have_attribute("aria-label", "Menu")
    expect(page.locator(".sidebar-drawer")).to_be_hidden()


def test_a_chapter_prints_light_with_only_the_folds_that_are_open(visit):
    page = visit("01_customer_behaviour", python=False, color_scheme="dark")
    page.locator(".tt-words textarea").fill("\n".join(f"thought {n}." for n in range(40)))
    page.locator("#longest_gap").get_by_text("Solution").first.click()
    pdf = pypdfium2.PdfDocument(page.pdf(print_background=True))
    text = " ".join(" ".join(sheet.get_textpage().get_text_range().split()) for sheet in pdf)
    assert "Skip to content" not in text and all(f"thought {n}." in text for n in range(40))
    assert "def simulate" in text and text.count("The answer is") == 1 and "Hint 1" not in text
    assert "only the lost middle grows" not in text
    for sheet in pdf:
        assert (sheet.render(scale=0.5, grayscale=True).to_numpy() < 64).mean() < 0.03
    expect(page.locator("article details[open]")).to_have_count(1)
    expect(page.locator("body")).to_have_attribute("data-theme", "auto")


@pytest.mark.parametrize("name", PAGES)
def test_nothing_overflows_on_a_phone(visit, name):
    page = visit(name, python=False, viewport=PHONE)
    page.evaluate(OPEN_ALL)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    pictures = page.locator(".tt-picture > div")
    assert not any(pictures.evaluate_all("all => all.map(it => it.scrollWidth > it.clientWidth)"))


@pytest.mark.parametrize(
    ("name", "scheme", "window"),
    [
        ("01_customer_behaviour", "light", PHONE),
        ("09_your_class_as_a_market", "dark", PHONE),
        ("lecture", "dark", PROJECTOR),
        ("api", "light", PROJECTOR),
        ("index", "light", PHONE),
    ],
)
def test_axe_finds_nothing_serious(visit, name, scheme, window):
    page = visit(name, python=False, viewport=window, color_scheme=scheme)
    page.evaluate(OPEN_ALL)
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False})
    serious = [v for v in found.response["violations"] if v["impact"] in ("serious", "critical")]
    assert not [(v["id"], [node["html"][:150] for node in v["nodes"][:3]]) for v in serious]


def test_on_a_phone_the_controls_stay_in_view_and_scrolling_moves_no_slider(visit):
    page = visit("00_start_here", viewport=PHONE, has_touch=True, is_mobile=True)
    live = page.locator(".tt-panel").nth(1)
    live.scroll_into_view_if_needed()
    top = page.evaluate("scrollY")
    expect(live).to_have_attribute("aria-busy", "false")
    before, track = (
        live.locator("figcaption").inner_text(),
        live.get_by_role("slider", name="order cost").bounding_box(),
    )
    x, y = track["x"] + track["width"] - 10, track["y"] + track["height"] / 2
    finger = page.context.new_cdp_session(page)
    for step in range(10):
        touch = {"type": "touchMove" if step else "touchStart"}
        finger.send(
            "Input.dispatchTouchEvent", touch | {"touchPoints": [{"x": x, "y": y - 20 * step}]}
        )
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_function(f"scrollY > {top}")
    expect(live).to_have_attribute("aria-busy", "false")
    assert live.locator("figcaption").inner_text() == before
    live.locator("figcaption").evaluate("it => it.scrollIntoView({block: 'center'})")
    expect(live.locator("figcaption")).to_be_in_viewport()
    expect(live.locator(".tt-controls")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("path", CHAPTERS, ids=[path.stem for path in CHAPTERS])
def test_on_a_small_phone_every_slider_shares_the_screen_with_its_picture(visit, path):
    page = visit(path.stem, python=False, viewport={"width": 360, "height": 640})
    for live in page.locator(".tt-panel").all():
        controls, plot = live.evaluate("""live => {
          const last = [...live.querySelectorAll(".tt-axes")].at(-1);
          last.scrollIntoView({block: "end", behavior: "instant"});
          return [live.querySelector(".tt-controls"), last].map(it => it.getBoundingClientRect());
        }""")
        assert controls["y"] >= 0 and controls["bottom"] < plot["y"] + plot["height"] / 2


def test_pictures_take_the_theme(visit):
    fills = []
    for system, chosen in ("light", "auto"), ("dark", "light"), ("dark", "auto"), ("light", "dark"):
        page = visit("00_start_here", python=False, color_scheme=system)
        page.evaluate("theme => document.body.dataset.theme = theme", chosen)
        label = page.locator(".tt-frame rect[fill='#ffffff']").first
        fills.append(label.evaluate("it => getComputedStyle(it).fill"))
    assert fills[0] == fills[1] == "rgb(255, 255, 255)" != fills[2] == fills[3]


def test_without_scripts_the_text_the_formulas_and_the_stills_remain(visit):
    page = visit("02_simple_policies", java_script_enabled=False)
    live = page.locator(".tt-panel").first
    expect(live).to_contain_text("still picture, for cycle length T = 4")
    expect(live.get_by_role("img", name="Ordering costs")).to_be_visible()
    expect(page.locator(".alert msqrt").first).to_be_visible()
    page.get_by_text("What happens, and why").first.click()
    expect(page.get_by_text("So that was no accident")).to_be_visible()


def test_webkit_puts_the_lectures_labels_in_place(webkit, book):
    webkit.get((book / "lecture.html").as_uri())
    for view in ["Cards", *VIEWS, "Class"]:
        webkit.find_element("xpath", f"//button[.='{view}']").click()
        assert_labels_are_in_place(webkit, view)


def test_a_prediction_keeps_the_first_guess_whatever_language_the_page_is_shown_in(visit):
    page = visit("01_customer_behaviour", python=False)
    asked, right = page.locator("#early_or_late"), exercise("early_or_late").task.right
    wrong = next(option for option in ("early", "late") if option != right)
    asked.locator("fieldset button").evaluate_all("all => all.map(it => it.append(' (nl)'))")
    record = "work.get('01_customer_behaviour/early_or_late')"
    asked.get_by_role("button", name=wrong).click()
    assert page.evaluate(record) == {"text": wrong, "done": False, "first": wrong}
    asked.get_by_role("button", name=right).click()
    assert page.evaluate(record) == {"text": right, "done": True, "first": wrong}
    page.reload()
    expect(asked.locator("[aria-pressed=true]")).to_have_text(right)
    expect(asked.locator(".tt-first:visible")).to_contain_text(wrong)
    page.evaluate(f"work.keep('01_customer_behaviour/early_or_late', {wrong!r}, true)")
    page.reload()  # as an earlier book kept a wrong guess
    assert page.evaluate(record)["done"] is False


def test_every_script_is_asked_for_by_its_contents(visit, book):
    page = visit("01_customer_behaviour")
    with page.expect_request("**/python/packages-zip-0.js?*") as asked:
        page.reload()
    digest = hashlib.sha256((book / "python/packages-zip-0.js").read_bytes()).hexdigest()
    assert asked.value.url.endswith(f"?v={digest[:10]}")
    scripts = page.locator("script[src*=versions]")
    assert "?v=" in scripts.get_attribute("src")
