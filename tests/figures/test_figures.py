"""Figures as plain functions, and the canvas under them."""

import inspect
import io

import matplotlib
import matplotlib.style
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from tests.support import PANELS, SHOP
from twotypes_edu import Policy, figures, panels, presets, solve
from twotypes_edu.figures import overview
from twotypes_edu.figures.drawing.canvas import Canvas
from twotypes_edu.figures.drawing.png import encode

FIGURES = {n: f for n, f in vars(figures).items() if inspect.isfunction(f) and n[0] != "_"}
VALUES = {"price": 8, "gap": 3, "w": 12, "t": 1, "continuous": 1, "cycle": 3, "split": 0.3, "k": 2,
          "policy": Policy(8, 1, [1, 2])}  # fmt: skip
TWO_TYPES_ONLY = {"ranking", "price_curves", "delivery_day", "strip", "surface", "gap_count",
                  "figure11", "regimes", "shortfall", "sweep", "gains", "rivals", "challenge",
                  "proof_chain"}  # fmt: skip


def draw(name, market):
    needed = inspect.signature(FIGURES[name]).parameters.values()
    return FIGURES[name](
        market, **{p.name: VALUES[p.name] for p in list(needed)[1:] if p.default is p.empty}
    )


@pytest.mark.parametrize("name", FIGURES)
def test_every_figure_is_a_labelled_figure(name):
    figure = draw(name, SHOP)
    assert isinstance(figure, Figure) and figure.sentence
    assert all(
        axes.get_title() and (axes.get_xlabel() or axes.get_ylabel()) for axes in figure.axes
    )


@pytest.mark.parametrize("name", FIGURES)
def test_a_mixed_market_is_drawn_or_clearly_refused(name):
    if name in TWO_TYPES_ONLY:
        with pytest.raises(TypeError, match="two-type Market"):
            draw(name, presets.three_types)
    else:
        assert draw(name, presets.three_types).axes


def test_the_stock_curve_is_the_models():
    best = solve(SHOP).policy
    curve = figures.best_policy(SHOP).axes[0].lines[0]
    assert curve.get_xdata().max() == pytest.approx(best.cycle)
    assert curve.get_ydata().max() == pytest.approx(20 * best.continuous + 25)


@pytest.mark.parametrize("name", PANELS)
def test_a_fast_frame_is_a_fresh_drawing(name):
    panel = getattr(panels, name)()
    sliders = [c for c in panel.controls.values() if hasattr(c, "step")][:3]
    for slider, share in zip(sliders * 4, (0.9, 0.1, 0.5, 0.52), strict=False):
        slider.value = (
            slider.min + round(share * (slider.max - slider.min) / slider.step) * slider.step
        )
        figure = panel.figure()
        figure.canvas.draw()  # matplotlib's ordinary, complete draw
        assert panel.png == encode(np.asarray(figure.canvas.buffer_rgba()))
        assert len(panel.png) <= 120_000


def test_the_palette_keeps_the_picture():
    canvas = Canvas()
    true = canvas.pixels(overview.explorer(SHOP))[..., :3].astype(int)
    shown = np.asarray(Image.open(io.BytesIO(canvas.png(overview.explorer(SHOP)))).convert("RGB"))
    assert (shown[0, 0] == 255).all() and np.abs(true - shown).mean() < 0.5


@pytest.mark.parametrize("style", ["dark_background", "ggplot", "fivethirtyeight"])
def test_a_students_style_and_ours_leave_each_other_alone(style):
    plain = panels.explorer().png
    with matplotlib.style.context(style):
        theirs = dict(matplotlib.rcParams)
        assert panels.explorer().png == plain
        assert dict(matplotlib.rcParams) == theirs


@pytest.mark.parametrize("span", [(0, 8), (0.0, 8.0)])
def test_a_maps_borders_are_where_the_families_switch(span):
    always_open = next(
        patch
        for patch in figures.regimes(SHOP, x_range=span).axes[0].patches
        if patch.get_path().contains_point((0.5, 50))
    )
    assert always_open.get_path().vertices[:, 0].max() == pytest.approx(SHOP.s, abs=0.05)
