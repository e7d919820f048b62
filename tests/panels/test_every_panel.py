"""What holds for every panel, at every setting."""

from random import Random

import pytest

from tests.figures.checks import check_layout, check_scene
from tests.support import EDGES, PANELS
from twotypes_edu import panels, presets
from twotypes_edu.panels.projector import VIEWS


def ends(control):
    return (control.min, control.max) if hasattr(control, "step") else control._options_values


@pytest.mark.parametrize("name", PANELS)
def test_every_control_at_both_ends(name):
    panel = getattr(panels, name)()
    first = panel.png
    check_layout(panel.figure())
    for label, control in panel.controls.items():
        start, seen = control.value, set()
        for value in ends(control):
            control.value = value
            seen.add(panel.png)
            check_scene(panel._shown)
            if hasattr(control, "step"):
                check_layout(panel.figure())
                assert not panel.message, (label, value)
        assert len(seen) > 1, f"{label} changes nothing"
        control.value = start
    panel.reset()
    assert panel.png == first and not panel.message


@pytest.mark.parametrize("name", PANELS)
def test_random_settings(name):
    panel, random = getattr(panels, name)(), Random(name)
    for _ in range(25):
        with panel._quietly():
            for control in panel.controls.values():
                if not hasattr(control, "step"):
                    control.value = random.choice(ends(control))
                elif random.random() < 0.5:
                    steps = round((control.max - control.min) / control.step)
                    control.value = control.min + random.randint(0, steps) * control.step
        before = panel.png
        panel._changed()
        check_scene(panel._shown)
        assert not panel.message or panel.png == before


@pytest.mark.parametrize("name", PANELS)
def test_typing_anything_and_coming_back(name):
    panel = getattr(panels, name)()
    first = panel.png
    for control in panel._controls.values():
        for typed in (1e300, 1e25, 1e9, 0, -1, 1e-25) if control.box else ():
            control.box.value = typed
            assert control.widget.value == typed
            check_scene(panel._shown)
            assert panel.message or typed not in (1e300, -1)
        panel.reset()
        assert panel.png == first and not panel.message


@pytest.mark.parametrize("name", PANELS)
def test_any_valid_market(name):
    for label, market in {**EDGES, "V12": presets.won_by(12)}.items():
        panel = getattr(panels, name)(market)
        check_scene(panel._shown)
        assert panel._derive or panel.market == market, label


@pytest.mark.parametrize("view", VIEWS)
def test_every_lecture_view_with_every_preset(view):
    panel = panels.lecture(view).panel
    for name, market in presets.by_name.items():
        panel.tools["preset"].value = name
        assert panel.market == market and not panel.message
        check_scene(panel._shown)
        check_layout(panel.figure())
