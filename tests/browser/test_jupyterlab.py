"""What a class does to the course, in real JupyterLab."""

import base64
import re

import nbformat
import pytest
from playwright.sync_api import expect

from tests.support import CHAPTERS, PANELS, SHOP, cells
from tools.lab import PICTURE, drag
from twotypes_edu import panels
from twotypes_edu.launch.saving import HINT

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)


def shows(lab, panel, index=0):
    """Wait until the page's picture is exactly `panel`'s."""
    address = "data:image/png;base64," + base64.b64encode(panel.png).decode()
    expect(lab.page.locator(PICTURE).nth(index)).to_have_attribute("src", address)


def type_into(lab, label, text):
    box = lab.control(label).locator("input")
    box.fill(text)
    box.press("Enter")


def assert_nothing_went_wrong(lab):
    lab.python("0")
    lab.command("logconsole:open")
    expect(lab.page.locator(".jp-LogConsoleListPlaceholder")).to_be_visible()
    errors = "[data-mime-type='application/vnd.jupyter.stderr'], .tt-problem, mjx-merror"
    expect(lab.page.locator(errors)).to_have_count(0)


@pytest.mark.parametrize("path", CHAPTERS, ids=[path.stem for path in CHAPTERS])
def test_run_all_then_move_the_first_slider(open_lab, path):
    lab = open_lab(path.name)
    count = sum("panels." in cell.source for cell in cells(path, "code"))
    expect(lab.page.locator(PICTURE)).to_have_count(count)
    before = lab.pictures()
    drag(lab.page, lab.page.locator(".widget-slider").first, to=0.2, seconds=0.3)
    expect(lab.page.locator(PICTURE).first).not_to_have_attribute("src", before[0])
    assert lab.pictures()[1:] == before[1:]
    assert_nothing_went_wrong(lab)


def test_keyboard_alt_text_and_two_panels(open_lab):
    lab = open_lab("two.ipynb", "display(panels.best_policy(), panels.best_policy())")
    lab.control("order cost", 1).locator(".noUi-handle").press("ArrowRight")
    moved = panels.best_policy(SHOP.replace(A=102))
    shows(lab, moved, 1)
    shows(lab, panels.best_policy(), 0)
    expect(lab.page.locator(PICTURE).nth(1)).to_have_attribute("alt", moved.sentence)
    expect(lab.page.locator(".tt-caption").nth(1)).to_have_text(moved.sentence)


def test_typed_values_and_presets_arrive_exactly(open_lab):
    lab = open_lab("typing.ipynb", "panel = panels.explorer()\npanel")
    type_into(lab, "order cost", "123.456")
    shows(lab, panels.explorer(SHOP.replace(A=123.456)))
    for label, text, good, words in [
        ("order cost", "1e300", "123.456", "at most"),
        ("order cost", "0", "123.456", "positive"),
        ("type-2 value", "16", "9", "w1 must be at least w2"),
    ]:
        type_into(lab, label, text)
        expect(lab.page.locator(".tt-problem")).to_contain_text(words)
        type_into(lab, label, good)
        expect(lab.page.locator(".tt-problem")).to_have_count(0)
    type_into(lab, "order cost", "1000000000")
    expect(lab.page.locator(".tt-caption")).to_contain_text("stays closed")
    lab.page.get_by_role("button", name="Reset").click()
    shows(lab, panels.explorer())
    lab.page.locator(".tt-bar select").first.select_option("Table 1")
    expect(lab.page.locator(".tt-caption")).to_contain_text("V9")
    lab.page.wait_for_timeout(500)  # time for any slider to report a rounded value back
    assert lab.python("panel.market == presets.table1(0.7)") == "True"
    assert_nothing_went_wrong(lab)


def test_500_moves_and_30_reruns(open_lab):
    lab = open_lab("many.ipynb", "panel = panels.explorer()\npanel")
    cell = lab.page.locator(".jp-CodeCell").nth(1)
    widgets = "len(__import__('ipywidgets').widgets.widget._instances)"
    peak = "__import__('resource').getrusage(0).ru_maxrss"
    lab.python("[panel.controls['h_f'].set_trait('value', v) for v in (1, 3, 7, 2)]")
    shows(lab, panels.explorer())
    height, alive, memory = (
        cell.bounding_box()["height"],
        lab.python(widgets),
        int(lab.python(peak)),
    )
    for _ in range(10):
        lab.python("[panel.controls['h_f'].set_trait('value', v / 7) for v in range(1, 51)]")
        assert cell.bounding_box()["height"] == pytest.approx(height, abs=1)
    for _ in range(30):
        lab.command("notebook:run-all-cells")
    shows(lab, panels.explorer())
    assert cell.locator("img").count() == 1
    assert cell.bounding_box()["height"] == pytest.approx(height, abs=1)
    assert lab.python(widgets) == alive
    assert int(lab.python(peak)) < 1.4 * memory


def test_a_panel_can_be_shown_again_after_its_cell_moved_on(open_lab):
    lab = open_lab(
        "again.ipynb",
        "a, b = panels.best_policy(), panels.eoq()\nturn = [a, b, a, a]",
        "turn.pop()",
    )
    lab.page.locator(".jp-CodeCell .jp-InputPrompt").nth(2).click()
    for _ in range(3):
        lab.command("notebook:run-cell")
    type_into(lab, "waiting cost", "3")
    shows(lab, panels.best_policy(SHOP.replace(s=3)))


def test_dragging_while_another_cell_plots(open_lab):
    plotting = (
        "import matplotlib.pyplot as plt\nplt.style.use('dark_background')\n"
        "style = dict(plt.rcParams)\nfor _ in range(12):\n"
        "    figure = plt.figure(); plt.plot([1, 2]); figure.canvas.draw(); plt.close()\n"
        "figure"
    )
    lab = open_lab("pyplot.ipynb", "panel = panels.best_policy()\npanel", plotting)
    lab.page.locator(".jp-CodeCell .jp-InputPrompt").nth(2).click()
    lab.page.evaluate("void jupyterapp.commands.execute('notebook:run-cell')")
    drag(lab.page, lab.control("shop's storage"), to=1.05, seconds=1.5)
    shows(lab, panels.best_policy(SHOP.replace(h_f=8)))
    assert lab.python("dict(plt.rcParams) == style, figure.get_facecolor()[0]") == "(True, 0.0)"
    assert_nothing_went_wrong(lab)


@pytest.mark.parametrize("trusted", [True, False])
def test_save_restart_and_reopen(open_lab, server, trusted):
    lab = open_lab(f"saved-{trusted}.ipynb", "panels.best_policy()")
    type_into(lab, "order cost", "50")
    moved = panels.best_policy(SHOP.replace(A=50))
    shows(lab, moved)
    expect(lab.page.locator(".tt-caption")).to_have_text(moved.sentence)
    lab.command("docmanager:save")
    lab.close()
    path = server.folder / f"saved-{trusted}.ipynb"
    if not trusted:  # any change outside JupyterLab breaks the signature
        notebook = nbformat.read(path, 4)
        notebook.cells[0].source += "  # edited"
        nbformat.write(notebook, path)
    lab = open_lab(path.name, run=False)
    assert lab.page.evaluate("jupyterapp.shell.currentWidget.model.cells.get(1).trusted") == trusted
    outputs = lab.page.locator(".jp-OutputArea").nth(1)
    expect(outputs).to_have_text(
        re.compile(f"{re.escape(HINT)}.*{re.escape(moved.sentence)}", re.S)
    )
    assert (
        outputs.locator("img").get_attribute("src").endswith(base64.b64encode(moved.png).decode())
    )
    lab.run_all()
    shows(lab, panels.best_policy())


LAYOUT_FAULTS = """() => {
  const faults = [], box = element => element.getBoundingClientRect();
  for (const panel of document.querySelectorAll(".tt-panel")) {
    const parts = [...panel.querySelectorAll(".widget-label, .noUi-base, input, select, button")]
      .filter(part => box(part).width);
    const edge = box(panel.closest(".jp-OutputArea") ?? panel).right;
    for (const part of parts) {
      const name = part.textContent || part.className, a = box(part);
      if (part.matches("label") && part.scrollWidth > part.clientWidth) faults.push("cut: " + name);
      if (a.right > edge + 1) faults.push("out: " + name);
      if (part.matches(".noUi-base") && a.width < 100) faults.push("short track");
      for (const b of parts.filter(other => other !== part).map(box))
        if (a.left < b.right - 1 && b.left < a.right - 1
            && a.top < b.bottom - 1 && b.top < a.bottom - 1)
          faults.push("overlap: " + name);
    }
  }
  for (const image of document.querySelectorAll(".jp-OutputArea img"))
    if (box(image).right > innerWidth) faults.push("wide picture");
  return faults;
}"""


@pytest.mark.parametrize("theme", ["JupyterLab Dark", "JupyterLab Light"])
def test_every_panel_in_an_800_pixel_window(open_lab, theme):
    lab = open_lab("narrow.ipynb", *(f"panels.{name}()" for name in PANELS), width=800)
    expect(lab.page.locator(PICTURE)).to_have_count(len(PANELS))
    lab.command("apputils:change-theme", theme=theme)
    expect(lab.page.locator("body")).to_have_attribute("data-jp-theme-name", theme)
    assert lab.page.evaluate(LAYOUT_FAULTS) == []
    for text in (".tt-caption .jp-OutputArea-output", ".tt-control label"):
        colour = lab.page.locator(text).first.evaluate("e => getComputedStyle(e).color")
        assert (float(re.findall(r"[\d.]+", colour)[0]) > 128) == ("Dark" in theme)
