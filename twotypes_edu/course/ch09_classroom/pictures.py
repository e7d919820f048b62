"""Advice from a survey, in a panel that takes an uploaded file."""

import re
from dataclasses import replace
from functools import cache, partial
from typing import Any

from ...drawing.layout import Size
from ...drawing.scene import Scene, round_range
from ...drawing.style import HEIGHT, WIDTH
from ...model.display import counted, money, plain_html
from ...model.market import AnyMarket, costs_of
from ...model.mixed import MixedMarket
from ...model.parameters import COSTS, PARAMETERS, InvalidValue
from ...model.profit import evaluate
from ...model.story import FIREWOOD
from ...optimize.numerical.driver import Found, search
from ...optimize.welfare import always_open
from ...presets import synthetic_survey
from ...survey.answers import ASKED, HIGHEST, Survey
from ...widgets.controls import Knob, Spec
from ...widgets.core import Core
from ...widgets.parts import Note, Upload, Words
from ..shared.plots import CLOSED_NOTE, demand_plot, stock_plot

ROLES = "value", "early", "late"
# The union's shop. Its h_c and s serve only where nobody was asked.
UNION = MixedMarket([(0, 40)], c=4, A=100, h_f=2, h_c=3, s=1)
CENT = 0.01  # stands for no cost at all, which the model rules out
REMEDIES = {role: f"Use the box “{role} column”" for role in ROLES} | {
    "sheet": "Save the sheet as CSV",
    "encoding": "Save the file as xlsx",
    "decimal": "Retype them as 1250 or 1.25",
}


def advice(market: AnyMarket) -> Scene:
    """The best policy that `search` finds, and what it gains over plain EOQ."""
    return _draw(search(market))


def _draw(found: Found) -> Scene:
    market, plain = found.market, always_open(found.market)
    summary = f"{money(found.profit_rate)} a week"
    sentence = CLOSED_NOTE
    if found.policy:
        rival = money(evaluate(market, plain).profit_rate) if plain else "nothing"
        sentence = f"{found.policy} That earns {summary}, and the best always-open shop {rival}."
    plots = demand_plot(market, found.policy), stock_plot(market, found.policy)
    return Scene(plots, sentence, summary=summary)


@cache
def _sample() -> Survey:
    from ...survey.reader import read_survey  # which is slow to load

    return read_survey(synthetic_survey)


def _is_sample(survey: Survey) -> bool:
    return survey.values == _sample().values


def _market(survey: Survey, shop: AnyMarket, rate: float) -> AnyMarket:
    """The `shop`, with customers like those of the survey, and in any currency that they name."""
    told = {name: x for name in ASKED if (x := getattr(survey, name)) is not None}
    costs: dict[str, Any] = costs_of(shop)
    costs |= {name: x if x > 0 else CENT for name, x in told.items()}
    currency = "" if _is_sample(survey) else survey.currency
    story = replace(shop.story, currency=currency or shop.story.currency, types=FIREWOOD.types)
    return survey.market(rate, **costs, story=story)


def _report(survey: Survey, problem: str = "") -> str:
    """HTML that names the columns that the picture comes from, and any problem or guess."""
    columns = (f"<strong>{x}:</strong> {_end(survey.columns.get(x, 'none'))}" for x in ROLES)
    text = plain_html(_for_boxes(problem or " ".join(() if _is_sample(survey) else survey.notes)))
    return (
        f"<details><summary>{survey.summary()}</summary>{_for_boxes(survey._repr_html_())}</details>"
        f'<div class="tt-columns">{" · ".join(columns)}</div>'
    ) + (text and f'<div class="tt-problem tt-lines">{text}</div>')


def _for_boxes(text: str) -> str:
    return re.sub(r"Pass (\w+)=", lambda said: REMEDIES.get(said[1], said[0]), text)


def _end(header: str) -> str:
    """Questions often differ only at their ends."""
    return plain_html(header if len(header) <= 30 else f"…{header[-30:].split(' ', 1)[-1]}")


class SurveyPanel(Core):
    """Advice from a `survey`: the one that was given, or else the last that could be read."""

    def __init__(self, survey: Survey | None, size: Size, shop: AnyMarket | None = None):
        if not isinstance(survey, Survey | None):
            raise TypeError(f"survey must come from read_survey, not be a {type(survey).__name__}.")
        self.survey, self._typed = survey or _sample(), dict.fromkeys(ROLES, "")
        self._file: Any = None if survey else synthetic_survey  # a survey keeps no file
        self._shop = shop or UNION
        start = _market(self.survey, self._shop, self._shop.lam)
        super().__init__(self._advice, start, self._knobs, slow=True, derive=self._cut, size=size)
        self.look = "tt-survey"
        self.tools["upload"] = Upload(self._open, description="Your file", hint="CSV, xlsx or zip")
        for role in ROLES:
            self.tools[role] = Words(hint=f"{role} column")
            self.tools[role].on_change(partial(self._choose, role))
        self.tools["report"] = Note(value=_report(self.survey), look="tt-code")

    def _knobs(self, market: AnyMarket) -> list[Spec]:
        rate, top = float(f"{market.lam:.12g}"), max(self.survey.values)
        flow = Knob(PARAMETERS["rate"], rate, 1, round_range(0, 2 * rate)[1])
        return [flow, *COSTS, Knob(HIGHEST, top, min(self.survey.values), top)]

    def _cut(self, market: AnyMarket, rate: float, highest: float) -> AnyMarket:
        return self.survey.up_to(highest).market(rate, **costs_of(market))

    def _advice(self, market: AnyMarket) -> Scene:
        """The advice, with what it comes from and every reason to doubt it."""
        found, believed = search(market), self.survey.up_to(self.controls["highest"].value)
        scene = _draw(found)
        kind = "synthetic answer" if _is_sample(self.survey) else "answer"
        parts = [f"From {counted(len(believed.values), kind)}: {scene.sentence}"]
        parts += believed.doubts(found.policy)
        if self._shop.story.period != FIREWOOD.period:
            parts.append("Early and late are read as one week.")  # which the story retells
        for name, when in ASKED.items():
            told, used = getattr(self.survey, name), getattr(market, name)
            if told is None:
                parts.append(f"With no {when} answers, {name} = {used:g} is assumed.")
            elif told <= 0 and used == CENT:
                parts.append(f"Half or more would pay as much a week {when}, so {name} is a cent.")
        return replace(scene, sentence=" ".join(parts))

    def _open(self, file: bytes) -> None:
        """Read a new file. What was typed spoke of the last one's columns, so it goes."""
        self._file, self._typed = file, dict.fromkeys(ROLES, "")
        for role in ROLES:
            self.tools[role].value = ""
        self._read()

    def _choose(self, role: str, words: str) -> None:
        if words != self._typed[role]:
            self._typed[role] = words
            self._read()

    def _read(self) -> None:
        """Read the columns that are typed, as words or numbers, and look for the others."""
        from ...survey.reader import read_survey

        typed = map(str.strip, self._typed.values())
        wanted = [int(x) if x.isdecimal() else x or None for x in typed]
        try:
            if self._file is None:
                raise InvalidValue("To choose other columns, first give the file with Your file.")
            survey = read_survey(self._file, *wanted)
            rate, c, A, h_f = (self.controls[name].value for name in ("rate", "c", "A", "h_f"))
            market = _market(survey, self._shop.replace(c=c, A=A, h_f=h_f), rate)
        except InvalidValue as error:
            problem = f"{error}\nThe picture shows the earlier answers."
            self.tools["report"].value = _report(self.survey, problem)
        else:
            self.survey, self.tools["report"].value = survey, _report(survey)
            self._first = market  # Reset stays with this file
            self.reset()


def survey_panel(survey: Survey | None = None) -> Core:
    """The best policy for those who answered `survey`, by default the synthetic one."""
    return SurveyPanel(survey, (WIDTH, HEIGHT))
