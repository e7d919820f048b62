"""The live picture: beside matplotlib's, at every width, and in both themes."""

import base64
import io
import re
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from PIL import Image, ImageChops, ImageFilter
from playwright.sync_api import expect
from scipy.ndimage import minimum_filter

from tests.browser.actions import LAYOUT_FAULTS
from tests.figures.checks import texts_of
from tests.support import CHAPTERS, PANELS, SHOP
from tools.lab import PICTURE
from twotypes_edu import panels
from twotypes_edu.drawing import svg
from twotypes_edu.drawing.layout import lay_out
from twotypes_edu.drawing.scene import Label, Line, Plot, Scene
from twotypes_edu.drawing.style import Paint
from twotypes_edu.panels.panel import Panel

# The text on show, each with its box and its size in pixels.
TEXTS = """() => [...document.querySelectorAll("text, .tt-head > *, .tt-foot > span")]
  .filter(text => text.textContent && text.getBoundingClientRect().width)
  .map(text => ({text: text.textContent, box: text.getBoundingClientRect().toJSON(),
    size: parseFloat(getComputedStyle(text).fontSize) * Math.hypot(
      text.getScreenCTM?.().c ?? 0, text.getScreenCTM?.().d ?? 1)}))"""


@pytest.fixture(scope="module")
def show(chromium):
    """Put a panel's picture on an otherwise empty page, in matplotlib's own font."""
    page, faces = chromium.new_context().new_page(), ""
    for name, weight in (("DejaVuSans", "normal"), ("DejaVuSans-Bold", "bold")):
        font = Path(matplotlib.get_data_path(), f"fonts/ttf/{name}.ttf").read_bytes()
        source = f"url(data:font/ttf;base64,{base64.b64encode(font).decode()})"
        faces += (
            f"@font-face {{ font-family: 'DejaVu Sans'; font-weight: {weight}; src: {source} }}"
        )
    page.set_content(f"<style>{faces}{svg.style_sheet()}</style><body style='margin:0'><main>")
    page.evaluate("Promise.all([...document.fonts].map(font => font.load()))")

    def put(panel, width=880):
        script = "(main, [html, width]) => { main.innerHTML = html; main.style.width = width }"
        page.locator("main").evaluate(script, [panel.drawing.value, f"{width}px"])
        return page

    yield put
    page.context.close()


def blurred(png, size=None):
    """A picture's pixels, with its dark marks spread so that a slight shift does not show."""
    image = Image.open(io.BytesIO(png)).convert("RGB")
    pixels = np.asarray(image.resize(size or image.size, Image.Resampling.BOX))
    spread = Image.fromarray(minimum_filter(pixels, (3, 3, 1)))
    return spread.filter(ImageFilter.GaussianBlur(2))


def unlike(live, painted, panel):
    """How many pixels of two blurred pictures of a `panel` differ, leaving aside the headers."""
    red, green, blue = map(np.asarray, ImageChops.difference(live, painted).split())
    differs = (red > 64) | (green > 64) | (blue > 64)
    for frame in sum(lay_out(panel.picture.scene, panel.picture.size)[2], []):
        differs[frame.top : frame.top + frame.header, frame.left :][
            :, : frame.margin + frame.width
        ] = 0
    return differs.sum()


def a_readers_own(market):
    plot = Plot("<b>$a$ & $b$</b>", "x <i>", "y", (0, 4), (0, 4))
    plot.boxes(0, market.h_f, 0, 1, Paint("gold", "|"))
    plot.add(Line([0, 1, 1e12], [1, 3, 3], "tab:red", 3, (0, (5, 2)), "^", 14))
    plot.add(Line(range(4), [2, np.nan, 2, 3], (0, 0, 1), dash="dotted"), Label(3, 1, "</svg>"))
    return Scene([plot], 'Text "stays" <text>.')


@pytest.mark.parametrize("name", [*PANELS, "pinned", "own"])
def test_both_painters_give_the_same_picture(show, name):
    if name == "own":
        panel = Panel(a_readers_own, SHOP, lambda market: ["h_f"])
    elif name == "pinned":
        panel = panels.explorer()
        panel.pinned, panel.controls["A"].value = True, 50
    else:
        panel = getattr(panels, name)()
    if name == "game":
        panel.controls["round"].value, panel.controls["entries"].value = 2, "Owls, 8, 2, 5"
    page = show(panel)
    formula = r"\$\\mathrm\{(\w)_(\w)\}\$"  # a subscript
    words = sorted(re.sub(formula, r"\1_\2", text.get_text()) for text in texts_of(panel.figure()))
    assert sorted(text["text"] for text in page.evaluate(TEXTS)) == words
    live = blurred(page.locator("[role=img]").screenshot())
    painted = blurred(panel.png, live.size)
    # A dashed curve that enters from outside a plot starts its dashes elsewhere in each painter.
    allowed = 250 if name == "price_curves" else 60
    assert unlike(live, painted, panel) < allowed
    page.evaluate(
        "document.querySelectorAll('.tt-axes .tt-paths').forEach(paths => paths.remove())"
    )
    without_marks = blurred(page.locator("[role=img]").screenshot())
    assert unlike(without_marks, painted, panel) > 2 * allowed  # so the comparison can fail


@pytest.mark.parametrize("name", PANELS)
def test_text_stays_legible_at_every_width(show, name):
    panel = getattr(panels, name)()
    for width in (880, 760, 700, 600, 500, 420):
        page = show(panel, width)
        texts = page.evaluate(TEXTS)
        for index, one in enumerate(texts):
            a = one["box"]
            assert one["size"] >= 11 and a["left"] >= 0 and a["right"] <= width, (width, one)
            for other in texts[:index]:
                b = other["box"]
                across = min(a["right"], b["right"]) - max(a["left"], b["left"])
                down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
                assert across <= 1 or down <= 4, (width, one["text"], other["text"])
        lefts = "all => new Set(all.map(column => column.offsetLeft)).size"
        side_by_side = page.locator("[role=img] > div").evaluate_all(lefts)
        assert side_by_side == (len(panel.picture.scene.columns) if width > 630 else 1)


def test_every_panel_in_narrow_windows_and_both_themes(run_cells):
    every = f"[getattr(panels, name)() for name in {PANELS}]"
    lab = run_cells(f"__import__('ipywidgets').VBox({every})")
    page = lab.page
    expect(page.locator(PICTURE)).to_have_count(len(PANELS))
    for width, theme in ((800, "JupyterLab Dark"), (600, "JupyterLab Light")):
        page.set_viewport_size({"width": width, "height": 900})
        lab.command("apputils:change-theme", theme=theme)
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", theme)
        page.locator("#jupyterlab-splash").wait_for(state="detached")
        assert page.evaluate(LAYOUT_FAULTS) == []
        assert min(text["size"] for text in page.evaluate(TEXTS)) >= 11
        for text in ("figcaption", ".tt-control label", ".tt-head b", ".tt-axes text"):
            colour = page.locator(text).first.evaluate("e => getComputedStyle(e).color")
            assert (float(re.findall(r"[\d.]+", colour)[0]) > 128) == ("Dark" in theme)
        shot = Image.open(io.BytesIO(page.locator(".tt-axes").first.screenshot())).convert("L")
        light = (np.asarray(shot) > 128).mean()
        assert light < 0.1 if "Dark" in theme else light > 0.9


def test_a_result_box_is_legible_in_both_themes(open_lab):
    lab = open_lab(CHAPTERS[2].name, run=False)
    box = lab.page.locator(".jp-MarkdownOutput .alert").first
    for theme in ("JupyterLab Dark", "JupyterLab Light"):
        lab.command("apputils:change-theme", theme=theme)
        expect(lab.page.locator("body")).to_have_attribute("data-jp-theme-name", theme)
        lab.page.locator("#jupyterlab-splash").wait_for(state="detached")
        shot = np.asarray(Image.open(io.BytesIO(box.screenshot())).convert("RGB")) / 255
        light = shot[8:-8, 8:-8] ** 2.2 @ [0.2126, 0.7152, 0.0722] + 0.05
        paper = np.median(light)
        assert max(light.max() / paper, paper / light.min()) > 7, theme
        assert shot[8, 8, 2] > shot[8, 8, 0] + 0.02  # the box keeps its tint
