"""The panel mechanism and its toolbar."""

import base64
import gc
import re
import tracemalloc

import pytest
from matplotlib.artist import Artist

from tests.support import SHOP
from twotypes_edu import Market, panels, presets, solve
from twotypes_edu.figures import overview
from twotypes_edu.panels.panel import Panel


def test_the_explorer_follows_its_nine_controls():
    panel = panels.explorer(SHOP)
    assert set(vars(SHOP)) <= set(panel.controls)
    before = panel.png
    panel.controls["A"].value = 150
    assert panel.market == SHOP.replace(A=150) and panel.png != before
    assert panel.png == panels.explorer(SHOP.replace(A=150)).png
    assert panel.sentence == str(solve(panel.market))


def test_panels_share_nothing():
    one, other = panels.explorer(), panels.explorer()
    before = other.png
    one.controls["h_f"].value = 5
    assert other.png == before and other.market == SHOP and other.controls["h_f"].value == 2


def test_a_range_widens_and_comes_back():
    panel = panels.explorer()
    slider, top = panel.controls["A"], panel.controls["A"].max
    slider.value = 12345.678
    assert panel.market.A == 12345.678 <= slider.max and "closed" in panel.sentence
    slider.value = 120
    assert (slider.max, slider.step) == (top, 2)
    slider.value = 1e9
    panel.reset()
    assert (slider.value, slider.max) == (100, top)


def test_an_impossible_setting_keeps_the_picture_and_says_why():
    panel = panels.explorer()
    before = panel.png
    panel.controls["w2"].value = 16
    assert panel.png == before and panel.market == SHOP
    assert "w1 must be at least w2" in panel.message and panel.message in panel._status.value
    panel.controls["w1"].value = 17
    assert panel.market == SHOP.replace(w1=17, w2=16) and not panel.message


@pytest.mark.parametrize("value", [float("nan"), float("inf"), "ten"])
def test_a_control_refuses_what_is_not_a_number(value):
    panel = panels.explorer()
    with pytest.raises((ValueError, TypeError), match="^A "):
        panel.controls["A"].value = value
    assert panel.controls["A"].value == 100


def test_an_unexpected_error_is_shown_and_raised():
    def describe(market):
        if market.A != 100:
            raise ValueError("<b>a bug</b>")
        return overview.best_policy(market)

    panel = Panel(describe, SHOP, lambda market: ["A"])
    with pytest.raises(ValueError, match="a bug"):
        panel.controls["A"].value = 50
    assert "Unexpected error, ValueError: &lt;b&gt;a bug" in panel._status.value


def test_the_browsers_rounding_is_not_a_move():
    panel = panels.explorer()
    slider = panel.controls["w2"]
    slider.value = 8.123
    slider.set_state({"value": 8.100000000000001})  # the nearest step, reported back
    assert panel.market.w2 == 8.123
    slider.set_state({"value": 9.000000000000002})  # a real drag
    assert panel.market.w2 == 9


def test_a_slow_panel_waits_for_release_and_shows_progress():
    panel, shown = panels.three_types(), []
    panel._status.observe(lambda change: shown.append(change["new"]), "value")
    panel.controls["A"].value = 500
    assert not panel.controls["A"].continuous_update
    assert "Searching" in shown[0] and "Searching" not in shown[-1]
    assert any("<progress value=" in html for html in shown)


def test_the_sentence_is_the_caption_and_the_alt_text():
    panel = panels.best_policy()
    html = panel._picture.html()
    assert panel._picture.metadata()["image/png"]["alt"] == panel.sentence
    assert f'alt="{panel.sentence}"' in html and f">{panel.sentence}</figcaption>" in html


def test_500_moves_keep_nothing():
    panel = panels.best_policy()

    def move(count):
        for step in range(count):
            panel.controls["h_f"].value = 0.1 + step % 50 * 0.15
        gc.collect()
        return sum(isinstance(thing, Artist) for thing in gc.get_objects())

    artists = move(400)
    tracemalloc.start()
    assert move(100) <= artists
    kept = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert kept < 5e6


def test_presets_and_the_line_of_python():
    panel = panels.explorer()
    for name, market in presets.by_name.items():
        panel.tools["preset"].value = name
        line = re.sub("<.*?>", "", panel.tools["code"].value)
        assert panel.market == market == eval(line, {"Market": Market})
    panel.controls["A"].value = 1
    assert not panel.tools["preset"].value


def test_nine_against_twelve():
    panel = panels.explorer(presets.won_by(10))
    assert panel.sentence.startswith("V10* (not in the paper)")
    panel.controls["paper_only"].value = True
    assert panel.sentence.startswith("Best of the paper's nine: V2")


def test_pin_keeps_a_ghost_until_released():
    panel, plain = panels.explorer(), panels.explorer(SHOP.replace(A=50))
    panel.tools["pin"].value = True
    panel.controls["A"].value = 50
    assert "Pinned, in grey: V7 at €9" in panel.sentence and panel.png != plain.png
    ghost, now = (line.get_xdata().max() for line in panel.figure().axes[0].lines[:2])
    assert (ghost, now) == (solve(SHOP).policy.cycle, solve(panel.market).policy.cycle)
    panel.tools["pin"].value = False
    assert panel.png == plain.png


def test_play_sweeps_the_chosen_slider():
    panel, seen = panels.explorer(), []
    panel.tools["swept"].label = "Play h_f"
    for frame in (1, 25, 50):
        panel.tools["play"].value = frame
        seen.append(solve(panel.market).number)
    assert seen == [5, 11, 3]


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_saving(kind, start):
    panel = panels.explorer()
    panel.tools["save"].value = kind
    assert base64.b64decode(re.search('base64,(.*?)"', panel.tools["link"].value)[1]).startswith(
        start
    )
    panel.controls["A"].value = 50
    assert not panel.tools["link"].value


def test_the_animation_ends_with_everyone_served_or_gone():
    panel = panels.cycle()
    panel.tools["play"].value = 50
    assert "30 of the customers drawn have bought, 0 are waiting and 18 have left" in panel.sentence


def test_lecture_views_keep_their_state():
    lecture = panels.lecture("Best")
    lecture.panel.controls["A"].value = 50
    lecture.chooser.value = "Map"
    assert lecture.panel.market == SHOP
    lecture.chooser.value = "Best"
    assert lecture.panel.market.A == 50
