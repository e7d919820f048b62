"""The live painter does without matplotlib, and must still agree with it."""

from pathlib import Path

import matplotlib
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.ft2font import FT2Font, LoadFlags

from twotypes_edu.drawing import labels, shapes, svg
from twotypes_edu.drawing.scene import Line, Plot, Scene


def distances(points, line):
    """From each point to the nearest place on a line."""
    z, a, b = (p @ [1, 1j] for p in (points, line[:-1], line[1:]))
    along = np.nan_to_num(((z[:, None] - a) * (b - a).conj()).real / (abs(b - a) ** 2 + 1e-300))
    return abs(a + along.clip(0, 1) * (b - a) - z[:, None]).min(axis=1)


def test_the_stored_widths_are_those_of_matplotlibs_font():
    font = FT2Font(str(Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf")))
    font.set_size(labels.FONT, 72)
    assert set("Az9 €−×β₁…√≤") <= labels._WIDTHS.keys()
    for letter in labels._WIDTHS:
        width = font.load_char(ord(letter), LoadFlags.NO_HINTING).linearHoriAdvance / 65536
        assert labels.text_width(letter) == pytest.approx(width, abs=0.01), letter


@given(st.lists(st.tuples(st.integers(-300, 400), st.integers(-300, 400)), min_size=2, max_size=6))
def test_cutting_keeps_just_what_is_inside(corners):
    line = np.array(corners) + 0.5
    runs = shapes._inside(line, 0, np.array([100, 100]))
    samples = np.linspace(line[:-1], line[1:], 50).reshape(-1, 2)
    within = samples[((samples > 0) & (samples < 100)).all(axis=1)]
    nearest = np.min([np.full(len(within), np.inf), *(distances(within, r) for r in runs)], axis=0)
    assert (nearest < 1e-6).all()
    for run in runs:
        assert run.min() >= 0 and run.max() <= 100
        assert distances((run[1:] + run[:-1]) / 2, line).max() < 1e-6


def test_nan_and_infinity_break_a_line():
    line = np.array([(0, 0), (1, 1), (2, np.nan), (3, 3), (4, 4), (5, np.inf), (6, 6)])
    runs = shapes._inside(line, -1, np.array([9, 9]))
    assert [run.tolist() for run in runs] == [[[0, 0], [1, 1]], [[3, 3], [4, 4]]]


def test_matplotlibs_other_colours_and_markers_still_serve():
    plot = Plot("title", "x", "y", (0, 1), (0, 1))
    plot.add(Line([0.5], [0.5], "red", marker="^"), Line([0, 1], [0, 1], (0, 0, 1)))
    html = svg.to_html(Scene([plot], "A dot."), (400, 300), "own")
    assert 'fill="#ff0000"' in html and 'stroke="#0000ff"' in html and 'd="M0.000 -0.500' in html
