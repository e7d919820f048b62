"""The lecture: one view for each main idea, sized so that controls and picture fit 1280×720."""

import os
from collections.abc import Callable, Container
from functools import partial
from typing import NamedTuple

from .. import presets
from ..drawing.scene import Scene
from ..model.market import AnyMarket, Market, require_two_types
from ..survey.answers import Survey
from ..widgets.controls import Spec, Specs, fixed_controls
from ..widgets.core import Core
from ..widgets.projector import Views
from ..widgets.toolbar import with_toolbar
from .ch00_start.animation import cycle, cycle_controls
from .ch00_start.pictures import best_policy
from .ch01_customers.indifference import indifference, indifference_controls
from .ch01_customers.pictures import choices, gap_controls
from .ch02_simple.pictures import eoq, eoq_controls, price_controls, price_curves, ranking
from .ch03_semi_continuous.pictures import open_share
from .ch04_multi_interval.figure11 import figure11
from .ch04_multi_interval.pictures import sale_days, sale_days_controls
from .ch05_optimum.pictures import GROWTH, closing_gain, gains, grown
from .ch05_optimum.winners import steady_map
from .ch06_checking.pictures import rivals
from .ch09_classroom.pictures import SurveyPanel
from .ch10_prices.pictures import two_price_controls, two_prices
from .game.record import Record, usual_file
from .game.views import Board
from .game.vote import Cards
from .shared.knobs import families

# The pictures' widths and heights. `panel.css` shows them half as large again.
SIZE = 820, 304
CLASS_SIZE = 820, 270  # for the views that have more rows of controls


class View(NamedTuple):
    """One view of the lecture.

    Attributes:
        describe: gives the scene to draw, from a market and the controls' values.
        controls: gives the controls that suit a market.
        usual_market: what is shown if the instructor gives no market.
        first: the names of the controls to show at first. The others are under "More controls".
            If it is empty, all are shown.
        anchored: whether the axes stay where they started.
        derive: turns the controls' values into the market that is shown.
    """

    describe: Callable[..., Scene]
    controls: Specs
    usual_market: Market = presets.shop
    first: tuple[str, ...] = ()
    anchored: bool = False
    derive: Callable[..., AnyMarket] | None = None

    def panel(self, own_market: Market | None) -> Core:
        """This view's controls and picture, for the instructor's market or else the usual one."""
        market = own_market or self.usual_market
        core = Core(
            self.describe,
            market,
            self.controls,
            size=SIZE,
            anchored=self.anchored,
            derive=self.derive,
        )
        panel = with_toolbar(core)
        if self.first:  # show only these controls, and put the others under "More controls"
            return panel.show_first(*self.first)
        return panel


def _customer_controls(market: Market) -> list[Spec]:
    """Only the first four of the chapter's controls fit on a projector."""
    return list(indifference_controls(market))[:4]


def _gap_controls(market: Market) -> list[Spec]:
    """Sliders for the length of the closed period, the price, and the waiting cost s."""
    gap, price, *_ = gap_controls(market)
    return [gap, price, "s"]


def _two_price_controls(market: Market) -> list[Spec]:
    """The chapter's first four controls, which set the plan. The order cost is left out."""
    return two_price_controls(market)[:4]


VIEWS = {
    "Customer": View(indifference, _customer_controls),
    "Gap": View(choices, _gap_controls),
    "Cycle": View(cycle, cycle_controls),
    "EOQ": View(eoq, eoq_controls),
    "Price": View(price_curves, price_controls),
    "Closing": View(open_share, fixed_controls("h_f", "h_c", "s")),
    "Sale days": View(sale_days, sale_days_controls, usual_market=presets.MOUNTAIN),
    "Best": View(best_policy, fixed_controls("h_f", "A", "s", families()), first=("h_f", "A", "s")),
    "Worth": View(closing_gain, GROWTH, derive=grown),
    "Gains": View(gains, fixed_controls("A", "h_f", "lam2")),
    "Map": View(
        steady_map, fixed_controls("h_f", "A", families()), first=("h_f", "A"), anchored=True
    ),
    "Two prices": View(two_prices, _two_price_controls),
    "Ranking": View(ranking, fixed_controls("h_f", "A", families())),
    "Many gaps": View(
        figure11,
        fixed_controls("beta", "lam2", families(paper_only=True)),
        usual_market=presets.TABLE1,
    ),
    "Errors": View(rivals, fixed_controls("h_f", "A", "s"), usual_market=presets.won_by(10)),
}


RESEARCH_VIEWS = "Ranking", "Many gaps", "Errors"  # their buttons are hidden at first
LABELS = {"Sale days": "Selling days"}  # programs and links know this view by its name


class _ByDefault(str):
    """A view's name as a default argument. It lets `lecture()` differ from `lecture("Best")`."""


USUAL_VIEW = _ByDefault("Best")


def lecture_panel(
    view: str = USUAL_VIEW, survey: Survey | None = None, market: Market | None = None
) -> Views:
    """Every lecture view, starting at `view`. The view "Class" starts with `survey`.

    Given a `market`, they all show that. "Cards" is then left out: its cards are for firewood.

    Once the game has been played in this folder, a lecture with no `view` starts at the view that
    was last shown. So does any lecture on Voilà's page, where a reload runs the notebook again.
    """
    views = _panel_makers(survey, market)
    is_on_voila = os.environ.get("SERVER_SOFTWARE", "").startswith("voila")
    is_known = view in list(views)  # a list, because a wrong `view` may not be hashable
    no_view_was_given = isinstance(view, _ByDefault)  # only the default has this subclass of str
    if is_known and (is_on_voila or no_view_was_given):
        view = _view_to_resume(views) or str(view)
    lecture = Views(views, view, research=RESEARCH_VIEWS, labels=LABELS)
    lecture.chooser.on_change(_save_view)
    return lecture


def _panel_makers(survey: Survey | None, market: Market | None) -> dict[str, Callable[[], Core]]:
    """For each view's name, a function that makes its panel.

    Without a `market`, each view shows its usual one, and the view "Cards" is included.
    """
    makers: dict[str, Callable[[], Core]] = {}
    if market is None:
        makers["Cards"] = partial(Cards, CLASS_SIZE)
    else:
        require_two_types(market)
    makers["Game"] = partial(Board, market or presets.shop)
    for name, view in VIEWS.items():
        makers[name] = partial(view.panel, market)
    makers["Class"] = partial(SurveyPanel, survey, CLASS_SIZE, market)
    return makers


def _view_to_resume(names: Container[str]) -> str:
    """The view that the saved game was last on, or "" if no game is saved.

    If that view is not among `names`, the result is "Game". The usual view, "Best", would give
    away round 2's answer.
    """
    record = Record(usual_file())
    if record.view in names:
        return record.view
    return "Game" if record.exists else ""


def _save_view(view: str) -> None:
    """Note the view in the game's file. Only the game's own two views create that file."""
    record = Record(usual_file())
    if record.exists or view in ("Cards", "Game"):
        record.show(view)
