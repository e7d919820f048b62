"""Marks are painted where their numbers say, and labels keep clear of each other."""

import re

import numpy as np
import pytest

from twotypes_edu.drawing import svg
from twotypes_edu.drawing.figure import to_figure
from twotypes_edu.drawing.labels import LINE_HEIGHT
from twotypes_edu.drawing.layout import lay_out
from twotypes_edu.drawing.regions import point_deep_inside
from twotypes_edu.drawing.scene import GHOST, Area, Label, Line, Plot, Scene, round_range
from twotypes_edu.drawing.shapes import FINE
from twotypes_edu.drawing.standalone import to_svg
from twotypes_edu.drawing.style import Paint

SIZE = 492, 276  # the axes are then 400 by 200 pixels


def plot_with(*marks, x=(0, 4)):
    return Plot("Title", "x", "y", x, (10, 20), exact="xy", marks=list(marks))


def path_in_pixels(text, colour):
    """The corners of the SVG path that has this colour, from the top left of its axes."""
    data = re.search(rf'<path d="([^"]*)" \w+="{colour}"', text)[1]
    numbers = np.array(re.findall(r"-?\d+", data), dtype=float).reshape(-1, 2)
    return (numbers.cumsum(axis=0) / FINE).tolist()


@pytest.fixture
def scene():
    plot = plot_with(Line([0, 1, 4], [10, 15, 20], "#110000"))
    plot.boxes(1, 3, 10, 12, Paint("#002200"))
    plot.dot(3, 18)
    return Scene([plot], "Three marks.")


def test_svg_puts_each_mark_in_its_place(scene):
    for text in (svg.to_html(scene, SIZE, "tt"), to_svg(scene, SIZE)):
        assert path_in_pixels(text, "#110000") == [[0, 200], [100, 100], [400, 0]]
        assert path_in_pixels(text, "#002200") == [[100, 200], [300, 200], [300, 160], [100, 160]]
        assert 'x="75.00%" y="40.0"' in text
        assert re.search(r'x="25.00%" y="219">1<', text)
        assert re.search(r'y="160.0" dy="4.5">12<', text)


def test_matplotlib_puts_each_mark_in_the_same_place(scene):
    (axes,) = to_figure(scene, SIZE).axes
    curve, dot = axes.lines
    pixels = axes.transData.transform([*curve.get_xydata(), *dot.get_xydata()]) / 2
    from_the_corner = pixels - [70, 44]
    assert from_the_corner == pytest.approx(
        np.array([[0, 0], [100, 100], [400, 200], [300, 160]]), abs=1e-3
    )


def placed(*labels):
    (frame,) = lay_out(Scene([plot_with(*labels)], "Labels."), SIZE).columns[0]
    return frame.tags(frame.width)


def test_a_label_lies_on_the_side_that_it_asks_for():
    north_east, south_west = placed(Label(2, 15, "a", side="ne"), Label(2, 15, "b", side="sw"))
    assert (north_east.left(400), north_east.top + LINE_HEIGHT) == (204, 96)
    assert (south_west.left(400) + south_west.width, south_west.top) == (196, 104)


def test_a_label_makes_way_for_earlier_ones_and_stays_inside():
    tags = placed(*[Label(0, 20, "in the corner")] * 3)
    assert [(tag.left(400), tag.top) for tag in tags] == [(2, 0), (2, 16), (2, 32)]


def test_a_label_without_room_or_without_text_is_left_out():
    tags = placed(Label(1, 15, "narrow", room=0.2), Label(3, 15, " "), Label(3, 15, "wide", room=1))
    assert [(tag.label.text, tag.top) for tag in tags] == [("wide", 92 - LINE_HEIGHT)]


def test_a_pinned_line_lies_over_the_areas_and_widens_the_axes():
    area, line = Area([], Paint("#000000")), Line([0], [10])
    old = plot_with(Line([1], [11], pins=True), Line([2], [12]), x=(0, 9))
    merged = plot_with(area, line).with_ghost(old)
    assert merged.marks == [area, GHOST._replace(x=[1], y=[11]), line]
    assert merged.x == (0, 9) and [name for name, _ in merged.legend] == ["pinned"]
    old.xlabel = "another quantity"
    assert plot_with(line).with_ghost(old).marks == [line]


def test_a_plot_that_the_pinned_scene_lacks_gets_no_pinned_line():
    line = Line([0, 4], [10, 20], pins=True)
    now = Scene([plot_with(line), plot_with(line)], "")
    first, second = now.with_ghost(Scene([plot_with(line)], "")).plots
    assert len(first.marks) == 2 and second.marks == [line] and not second.legend


@pytest.mark.parametrize(
    ("span", "rounded"),
    [((0.3, 9.1), (0, 10)), ((-7, 230), (-50, 250)), ((0, 0), (0, 1)), ((10, 10), (9, 11))],
)
def test_a_range_is_widened_to_round_numbers(span, rounded):
    assert round_range(*span) == pytest.approx(rounded)


def test_a_regions_heart_lies_in_its_thickest_part():
    region = np.zeros((12, 20), dtype=bool)
    region[1, :] = True
    region[1:8, 10:17] = True
    assert point_deep_inside(region) == (4, 13)
