"""Advice from a survey, in a panel that takes an uploaded file."""

from dataclasses import replace
from functools import partial

from ...drawing.layout import Size
from ...drawing.scene import Scene, round_range
from ...drawing.style import HEIGHT, WIDTH
from ...model.market import AnyMarket, costs_of
from ...model.parameters import COSTS, PARAMETERS
from ...model.profit import evaluate
from ...optimize.numerical.driver import Found, search
from ...optimize.welfare import always_open
from ...survey.answers import HIGHEST, Survey
from ...widgets.controls import Knob, Spec
from ...widgets.core import Core
from ...widgets.parts import Note, Upload, Words
from ..shared.plots import CLOSED_NOTE, demand_plot, euros, stock_plot
from .view import ROLES, SHOP, ClassView


def advice(market: AnyMarket) -> Scene:
    """The best policy that `search` finds, and what it gains over plain EOQ."""
    return _draw(search(market))


def _draw(found: Found) -> Scene:
    market, plain = found.market, always_open(found.market)
    summary = f"{euros(found.profit_rate)} a week"
    sentence = CLOSED_NOTE
    if found.policy:
        rival = euros(evaluate(market, plain).profit_rate) if plain else "nothing"
        sentence = f"{found.policy} That earns {summary}, and the best always-open shop {rival}."
    plots = demand_plot(market, found.policy), stock_plot(market, found.policy)
    return Scene(plots, sentence, summary=summary)


class SurveyPanel(Core):
    """The controls and the picture of a `ClassView`."""

    def __init__(self, survey: Survey | None = None, size: Size = (WIDTH, HEIGHT)):
        self._view = ClassView(survey)
        start = self._view.market
        super().__init__(self._advice, start, self._knobs, slow=True, derive=self._cut, size=size)
        self.look = "tt-survey"
        self.tools["upload"] = Upload(
            self._receive, description="Your file", hint="CSV, xlsx or zip"
        )
        for role in ROLES:
            self.tools[role] = Words(hint=f"{role} column")
            self.tools[role].on_change(partial(self._choose, role))
        self.tools["report"] = Note(value=self._view.report(), look="tt-code")

    @property
    def survey(self) -> Survey:
        """What was given, or last uploaded."""
        return self._view.survey

    def _knobs(self, market: AnyMarket) -> list[Spec]:
        rate, top = float(f"{market.lam:.12g}"), max(self.survey.values)
        flow = Knob(PARAMETERS["rate"], rate, 1, round_range(0, 2 * rate)[1])
        return [flow, *COSTS, Knob(HIGHEST, top, min(self.survey.values), top)]

    def _cut(self, market: AnyMarket, rate: float, highest: float) -> AnyMarket:
        return self.survey.up_to(highest).market(rate, **costs_of(market))

    def _advice(self, market: AnyMarket) -> Scene:
        found, highest = search(market), self.controls["highest"].value
        scene = _draw(found)
        return replace(scene, sentence=self._view.caption(scene.sentence, found, highest))

    def _shop(self) -> dict[str, float]:
        return {name: self.controls[name].value for name in SHOP}

    def _receive(self, file: bytes) -> None:
        self._view.open(file, self._shop())
        for role in ROLES:
            self.tools[role].value = ""
        self._show()

    def _choose(self, role: str, words: str) -> None:
        if words != self._view.typed[role]:
            self._view.choose(self._view.typed | {role: words}, self._shop())
            self._show()

    def _show(self) -> None:
        self.tools["report"].value = self._view.report()
        if not self._view.problem:
            self.begin_with(self._view.market)


def survey_panel(survey: Survey | None = None) -> Core:
    """The best policy for those who answered `survey`, by default the synthetic one."""
    return SurveyPanel(survey)
