"""The lecture: one view for each main idea, sized so that controls and picture fit 1280×720."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .. import presets
from ..drawing.scene import Scene
from ..model.market import Market, require_two_types
from ..survey.answers import Survey
from ..widgets.controls import Specs, only
from ..widgets.core import Core
from ..widgets.projector import Views
from ..widgets.toolbar import with_toolbar
from .ch00_start.pictures import best_policy, cycle, cycle_controls
from .ch01_customers.pictures import choices, gap_controls, indifference, indifference_controls
from .ch02_simple.pictures import eoq, eoq_controls, price_controls, price_curves, ranking
from .ch03_semi_continuous.pictures import open_share
from .ch04_multi_interval.pictures import figure11, sale_days, sale_days_controls
from .ch05_optimum.pictures import GROWTH, closing_gain, gains, grown, steady_map
from .ch06_checking.pictures import rivals
from .ch09_classroom.pictures import SurveyPanel
from .game.views import Board, Cards
from .shared.knobs import families

SIZE, CLASS_SIZE = (820, 304), (820, 270)  # `panel.css` shows them half as large again
View = Callable[[Market | None], Core]


def _view(
    describe: Callable[..., Scene], controls: Specs, usual: Market = presets.shop, **options: Any
) -> View:
    """A view of the instructor's market, or else of the `usual` one."""
    return lambda own: with_toolbar(Core(describe, own or usual, controls, size=SIZE, **options))


def _showing(view: View, *first: str) -> View:
    return lambda own: view(own).show_first(*first)


VIEWS = {
    "Customer": _view(indifference, lambda m: indifference_controls(m)[:4]),
    "Gap": _view(choices, lambda m: [*gap_controls(m)[:2], "s"]),
    "Cycle": _view(cycle, cycle_controls),
    "EOQ": _view(eoq, eoq_controls),
    "Price": _view(price_curves, price_controls),
    "Closing": _view(open_share, only("h_f", "h_c", "s")),
    "Sale days": _view(sale_days, sale_days_controls, presets.MOUNTAIN),
    "Best": _showing(_view(best_policy, only("h_f", "A", "s", families())), "h_f", "A", "s"),
    "Worth": _view(closing_gain, GROWTH, derive=grown),
    "Gains": _view(gains, only("A", "h_f", "lam2")),
    "Map": _showing(_view(steady_map, only("h_f", "A", families()), anchored=True), "h_f", "A"),
    "Ranking": _view(ranking, only("h_f", "A", families())),
    "Many gaps": _view(figure11, only("beta", "lam2", families(True)), presets.TABLE1),
    "Errors": _view(rivals, only("h_f", "A", "s"), presets.won_by(10)),
}


def lecture_panel(
    view: str = "Best", survey: Survey | None = None, market: Market | None = None
) -> Views:
    """Every lecture view, starting at `view`. The view "Class" starts with `survey`.

    Given a `market`, they all show that. "Cards" is then left out: its cards are for firewood.
    """
    views: dict[str, Callable[[], Core]] = {"Cards": partial(Cards, CLASS_SIZE)}
    if market is not None:
        require_two_types(market)
        views = {}
    views["Game"] = partial(Board, market or presets.shop)
    views |= {name: partial(make, market) for name, make in VIEWS.items()}
    return Views(views | {"Class": partial(SurveyPanel, survey, CLASS_SIZE, market)}, view)
