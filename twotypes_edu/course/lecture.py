"""The lecture: one view for each main idea, sized so that controls and picture fit 1280×720."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .. import presets
from ..drawing.scene import Scene
from ..model.market import Market
from ..survey.answers import Survey
from ..widgets.controls import Specs, only
from ..widgets.core import Core
from ..widgets.projector import Views
from ..widgets.toolbar import with_toolbar
from .ch00_start.pictures import best_policy, cycle, cycle_controls
from .ch01_customers.pictures import choices, gap_controls, indifference, indifference_controls
from .ch02_simple.pictures import price_curves, ranking
from .ch03_semi_continuous.pictures import open_share
from .ch04_multi_interval.pictures import figure11, sale_days, sale_days_controls
from .ch05_optimum.pictures import steady_map
from .ch06_checking.pictures import rivals
from .ch09_classroom.pictures import SurveyPanel
from .game.views import Board, Cards
from .shared.knobs import families

SIZE, CLASS_SIZE = (820, 304), (820, 270)  # `panel.css` shows them half as large again
_MAP = partial(steady_map, x="h_f", y="A", ranges={})


def _view(
    describe: Callable[..., Scene], controls: Specs, market: Market = presets.shop, **options: Any
) -> Callable[[], Core]:
    return lambda: with_toolbar(Core(describe, market, controls, size=SIZE, **options))


VIEWS = {
    "Customer": _view(indifference, lambda m: indifference_controls(m)[:4]),
    "Gap": _view(choices, lambda m: [*gap_controls(m)[:2], "s"]),
    "Cycle": _view(cycle, cycle_controls),
    "Price": _view(price_curves, only("h_f", "s", "A", "lam2")),
    "Closing": _view(open_share, only("h_f", "h_c", "s")),
    "Sale days": _view(sale_days, sale_days_controls, presets.MOUNTAIN),
    "Best": _view(best_policy, only("h_f", "A", "s", families())),
    "Ranking": _view(ranking, only("h_f", "A", families())),
    "Many gaps": _view(figure11, only("beta", "lam2", families(True)), presets.TABLE1),
    "Map": _view(_MAP, only("h_f", "A", families()), anchored=True),
    "Errors": _view(rivals, only("h_f", "A", "s"), presets.won_by(10)),
}


def lecture_panel(view: str = "Best", survey: Survey | None = None) -> Views:
    """Every lecture view, starting at `view`. The view "Class" starts with `survey`."""
    game: dict[str, Callable[[], Core]]
    game = {"Cards": partial(Cards, CLASS_SIZE), "Game": partial(Board, presets.shop)}
    return Views({**game, **VIEWS, "Class": partial(SurveyPanel, survey, CLASS_SIZE)}, view)
