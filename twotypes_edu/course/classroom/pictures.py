"""Advice from a survey, in a panel that takes an uploaded file."""

from dataclasses import replace
from functools import cache
from typing import Any

from ... import presets
from ...drawing.layout import Size
from ...drawing.scene import Scene, round_range
from ...drawing.style import HEIGHT, WIDTH
from ...model.display import counted, plain_html
from ...model.market import AnyMarket, costs_of
from ...model.parameters import COSTS, PARAMETERS, InvalidValue
from ...model.profit import evaluate
from ...optimize.numerical.driver import search
from ...optimize.welfare import always_open
from ...survey.answers import HIGHEST, Survey
from ...survey.reader import read_survey
from ...widgets.controls import Knob, Spec
from ...widgets.core import Core
from ...widgets.parts import Note, Upload, Words
from ..plots import CLOSED_NOTE, demand_plot, euros, stock_plot

ROLES = "value", "early", "late"
SHOP = {"rate": 40.0, "c": 4.0, "A": 100.0, "h_f": 2.0}
GUESSED = {"h_c": 3.0, "s": 1.0}  # for a survey that does not tell


def advice(market: AnyMarket) -> Scene:
    """The best policy that `search` finds, and what it gains over plain EOQ."""
    found, plain = search(market), always_open(market)
    summary = f"{euros(found.profit_rate)} a week"
    sentence = CLOSED_NOTE
    if found.policy:
        rival = euros(evaluate(market, plain).profit_rate) if plain else "nothing"
        sentence = f"{found.policy} That earns {summary}, and the best always-open shop {rival}."
    plots = demand_plot(market, found.policy), stock_plot(market, found.policy)
    return Scene(plots, sentence, summary=summary)


@cache
def _sample() -> Survey:
    return read_survey(presets.synthetic_survey)


def _guesses(survey: Survey) -> dict[str, float]:
    """A value for each cost that the survey gives no positive estimate of."""
    return {name: v for name, v in GUESSED.items() if (getattr(survey, name) or 0) <= 0}


def _market(survey: Survey, shop: dict[str, float]) -> AnyMarket:
    return survey.market(**shop, **_guesses(survey))  # type: ignore[arg-type]


class SurveyPanel(Core):
    """`survey` is what was given, or last uploaded."""

    def __init__(self, survey: Survey | None = None, size: Size = (WIDTH, HEIGHT)):
        if not isinstance(survey, Survey | None):
            raise TypeError(f"survey must come from read_survey, not be a {type(survey).__name__}.")
        self.survey = survey or _sample()
        # No widget holds the file, so it is never saved. A survey does not keep its own.
        self._file: Any = None if survey else presets.synthetic_survey
        start = _market(self.survey, SHOP)
        super().__init__(self._advice, start, self._knobs, slow=True, derive=self._cut, size=size)
        boxes = {role: Words(hint=f"{role} column") for role in ROLES}
        for box in boxes.values():
            box.on_change(self._read)
        self._told, self.look = Note(look="tt-code"), "tt-survey"
        upload = Upload(self._receive, description="Your file", hint="CSV, TSV or xlsx")
        self.tools |= {"upload": upload, **boxes, "report": self._told}
        self._tell()

    def _knobs(self, market: AnyMarket) -> list[Spec]:
        rate, top = float(f"{market.lam:.12g}"), max(self.survey.values)
        flow = Knob(PARAMETERS["rate"], rate, 1, round_range(0, 2 * rate)[1])
        return [flow, *COSTS, Knob(HIGHEST, top, min(self.survey.values), top)]

    def _cut(self, market: AnyMarket, rate: float, highest: float) -> AnyMarket:
        return self.survey.up_to(highest).market(rate, **costs_of(market))

    def _advice(self, market: AnyMarket) -> Scene:
        scene = advice(market)
        count = len(self.survey.up_to(self.controls["highest"].value).values)
        kind = "synthetic answer" if self.survey.values == _sample().values else "answer"
        return replace(scene, sentence=f"From {counted(count, kind)}: {scene.sentence}")

    def _receive(self, file: bytes) -> None:
        self._file = file
        self._read()

    def _read(self, _: object = None) -> None:
        typed = [self.tools[role].value.strip() for role in ROLES]
        wanted = [int(text) if text.isdecimal() else text or None for text in typed]
        if self._file is None:
            self._tell("To choose other columns, press Your file and give the file again.")
            return
        try:
            survey = read_survey(self._file, *wanted)
            market = _market(survey, {name: self.controls[name].value for name in SHOP})
        except InvalidValue as error:
            self._tell(f"{error}\nThe boxes take a column's words or number.")
        else:
            self.survey, self._first = survey, market
            self.load(market)
            self._tell()

    def _tell(self, problem: str = "") -> None:
        """Name the columns that the picture comes from, and give any problem or doubt."""
        summary, columns = self.survey.summary(), self.survey.columns
        if unknown := _guesses(self.survey):
            summary += f" They give no positive {' or '.join(unknown)}, so set that yourself."
        read = " · ".join(
            f"<strong>{role}:</strong> {_end(columns.get(role, 'none'))}" for role in ROLES
        )
        doubts = " ".join(note for note in self.survey.notes if not note.startswith("Currency"))
        text = plain_html(
            f"{problem} The picture shows the earlier answers." if problem else doubts
        )
        self._told.value = (
            f"<details><summary>{plain_html(summary)}</summary>{self.survey._repr_html_()}</details>"
            f'<div class="tt-columns">{read}</div>'
        ) + (f'<div class="tt-problem tt-lines">{text}</div>' if text else "")


def _end(header: str) -> str:
    """Questions often differ only at their ends."""
    short = header if len(header) <= 30 else f"…{header[-30:].split(' ', 1)[-1]}"
    return plain_html(short)


def survey_panel(survey: Survey | None = None) -> Core:
    """The best policy for those who answered `survey`, by default the synthetic one."""
    return SurveyPanel(survey)
