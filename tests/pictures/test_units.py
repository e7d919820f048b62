"""In other units of money and time, a panel draws the same shapes and has the same sliders."""

import numpy as np
import pytest

from tests.pictures.settings import MARKETS
from tests.support import OF_MARKETS, rescaled
from twotypes_edu import panels
from twotypes_edu.drawing.scene import Area
from twotypes_edu.model.parameters import DERIVED, FIELDS

MONEY, TIME = 0.01, 100  # powers of ten, so that round numbers stay round
LABELS = "cheap deliveries", "bakery by the hour", "c > w2", "w1 = w2", "V11 wins"


def places(mark, plot):
    """Each point of a mark, as shares of the width and the height of its axes."""
    if isinstance(mark, Area):
        points = np.vstack([np.empty((0, 2)), *mark.rings])
    else:
        points = np.column_stack([np.ravel(mark.x), np.ravel(mark.y)])
    return (points - [plot.x[0], plot.y[0]]) / [np.ptp(plot.x), np.ptp(plot.y)]


def handles(panel):
    """How far along its track each slider starts, apart from those of the market's parameters."""
    shares = {}
    for name, control in panel.controls.items():
        if hasattr(control, "step") and name not in FIELDS | DERIVED:
            shares[name] = (control.value - control.min) / (control.max - control.min)
    return shares


@pytest.mark.parametrize("label", LABELS)
@pytest.mark.parametrize("name", OF_MARKETS)
def test_a_change_of_units_changes_only_the_numbers(name, label):
    make = getattr(panels, name).__wrapped__
    one = make(MARKETS[label])
    other = make(rescaled(MARKETS[label], money=MONEY, time=TIME))
    assert handles(other) == pytest.approx(handles(one))
    for plot, twin in zip(one.picture.scene.plots, other.picture.scene.plots, strict=True):
        for mark, its_twin in zip(plot.marks, twin.marks, strict=True):
            wanted = pytest.approx(places(mark, plot), abs=1e-3, nan_ok=True)
            assert places(its_twin, twin) == wanted, (plot.title, type(mark))
