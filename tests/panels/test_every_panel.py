"""What holds for every panel, at every setting."""

import json
import subprocess
import sys
from random import Random

import pytest

from tests.figures.checks import check_figure, check_layout, check_scene
from tests.support import EDGES, OF_MARKETS, PANELS, ROOT, sample_size, sampled
from twotypes_edu import panels, presets
from twotypes_edu.course.lecture import VIEWS
from twotypes_edu.widgets.parts import TextBox

WITHOUT_TOOLKITS = """
import json, sys
sys.modules.update(dict.fromkeys(["ipywidgets", "matplotlib", "IPython"]))
from twotypes_edu import panels

cores = {name: getattr(panels, name).__wrapped__() for name in panels.__all__}
lecture = cores.pop("lecture")
for view in lecture.chooser.options:
    lecture.chooser.value = view
    cores[view] = lecture.panel
print(json.dumps({name: it.drawing.value.replace(it.name, "") for name, it in cores.items()}))
"""


def mostly_slow(names):
    """Only the start page's panels and the explorer are among the quick tests."""
    quick = "game", "best_policy", "cycle", "explorer"
    return [name if name in quick else pytest.param(name, marks=pytest.mark.slow) for name in names]


def core(name):
    return getattr(panels, name).__wrapped__


def test_every_core_gives_its_picture_without_ipywidgets_or_matplotlib():
    drawn = json.loads(subprocess.check_output([sys.executable, "-c", WITHOUT_TOOLKITS], cwd=ROOT))
    assert drawn.keys() >= {*PANELS, *VIEWS}
    for name, html in drawn.items():
        panel = getattr(panels, name)() if name in PANELS else panels.lecture(name).panel
        assert html == panel.drawing.value.replace(panel.name, ""), name


def ends(control):
    if isinstance(control, TextBox):
        return "", "Owls, 12, 2, 0\nFoxes, 9, 2, 0"
    return (control.min, control.max) if hasattr(control, "step") else [*control.options.values()]


@pytest.mark.parametrize("name", [name for name in PANELS if name != "game"])
def test_every_control_at_both_ends(name):
    panel = core(name)()
    first = panel.drawing.value
    for label, control in panel.controls.items():
        start, seen = control.value, set()
        for value in ends(control):
            control.value = value
            seen.add(panel.drawing.value)
            check_scene(panel.picture.scene)
            if hasattr(control, "step"):
                check_layout(panel.picture)
                assert not panel.message, (label, value)
        assert len(seen) > 1, f"{label} changes nothing"
        control.value = start
    panel.reset()
    assert panel.drawing.value == first and not panel.message


@pytest.mark.parametrize("name", mostly_slow(name for name in PANELS if name != "game"))
def test_matplotlib_paints_no_text_over_other_text(name):
    check_figure(core(name)().picture.figure())


@pytest.mark.parametrize("name", PANELS)
def test_random_settings(name):
    panel, random = core(name)(), Random(name)
    for _ in range(sample_size(25)):
        before = panel.drawing.value
        with panel.hold():
            for control in panel.controls.values():
                if not hasattr(control, "step"):
                    control.value = random.choice(ends(control))
                elif random.random() < 0.5:
                    steps = round((control.max - control.min) / control.step)
                    control.value = control.min + random.randint(0, steps) * control.step
        check_scene(panel.picture.scene)
        assert not panel.message or panel.drawing.value == before
        assert len(panel.drawing.value.encode()) <= 25_000


@pytest.mark.parametrize("name", mostly_slow(PANELS))
def test_typing_anything_and_coming_back(name):
    panel = core(name)()
    first = panel.drawing.value
    for control in panel.controls.values():
        for typed in (1e300, 1e25, 1e9, 0, -1, 1e-25) if hasattr(control, "step") else ():
            control.type(str(typed))
            assert control.value == typed
            check_scene(panel.picture.scene)
            assert panel.message or typed not in (1e300, -1)
            assert 0 <= control.min < control.max < 1e300
        panel.reset()
        assert panel.drawing.value == first and not panel.message


@pytest.mark.parametrize("name", mostly_slow(OF_MARKETS))
def test_any_valid_market(name):
    for label, market in {**EDGES, "V12": presets.won_by(12)}.items():
        panel = core(name)(market)
        check_scene(panel.picture.scene)
        assert panel._derive or panel.market == market, label


@pytest.mark.parametrize("view", sampled(VIEWS))
def test_every_lecture_view_with_every_preset(view):
    panel = core("lecture")(view).panel
    check_figure(panel.picture.figure())
    for name, market in presets.by_name.items():
        panel.tools["preset"].value = name
        assert panel.market == market and not panel.message
        check_scene(panel.picture.scene)
        check_layout(panel.picture)
