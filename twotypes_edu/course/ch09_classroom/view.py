"""What the view Class holds and says. It knows no widgets."""

from functools import cache
from typing import Any

from ... import presets
from ...model.display import counted, plain_html
from ...model.market import AnyMarket
from ...model.parameters import InvalidValue
from ...optimize.numerical.driver import Found
from ...survey.answers import ASKED, Survey
from ...survey.reader import read_survey

ROLES = "value", "early", "late"
SHOP = {"rate": 40.0, "c": 4.0, "A": 100.0, "h_f": 2.0}
ASSUMED = {"h_c": 3.0, "s": 1.0}  # where nobody was asked
CENT = 0.01  # stands for no cost at all, which the model rules out
REMEDIES = {role: f"Use the box “{role} column”" for role in ROLES} | {
    "sheet": "Save the sheet as CSV",
    "encoding": "Save the file as xlsx",
    "decimal": "Retype them as 1250 or 1.25",
}


@cache
def _sample() -> Survey:
    return read_survey(presets.synthetic_survey)


def _market(survey: Survey, shop: dict[str, Any]) -> AnyMarket:
    told = {name: getattr(survey, name) for name in ASKED}
    costs = {name: ASSUMED[name] if x is None else x if x > 0 else CENT for name, x in told.items()}
    return survey.market(**shop, h_c=costs["h_c"], s=costs["s"])


class ClassView:
    """A `survey`, its `market`, the words `typed` to choose its columns, and any `problem`."""

    def __init__(self, survey: Survey | None):
        if not isinstance(survey, Survey | None):
            raise TypeError(f"survey must come from read_survey, not be a {type(survey).__name__}.")
        self.survey, self.problem = survey or _sample(), ""
        self.market, self.typed = _market(self.survey, SHOP), dict.fromkeys(ROLES, "")
        self._file: Any = None if survey else presets.synthetic_survey  # a survey keeps no file

    def open(self, file: bytes, shop: dict[str, float]) -> None:
        """Read a new file. What was typed spoke of the last one's columns, so it goes."""
        self._file = file
        self.choose(dict.fromkeys(ROLES, ""), shop)

    def choose(self, typed: dict[str, str], shop: dict[str, float]) -> None:
        """Read the columns that are typed, as words or numbers, and look for the others."""
        self.typed = typed
        wanted = [int(x) if x.isdecimal() else x or None for x in map(str.strip, typed.values())]
        try:
            if self._file is None:
                raise InvalidValue("To choose other columns, first give the file with Your file.")
            survey = read_survey(self._file, *wanted, _remedies=REMEDIES)
            self.survey, self.market, self.problem = survey, _market(survey, shop), ""
        except InvalidValue as error:
            self.problem = f"{error}\nThe picture shows the earlier answers."

    def caption(self, advice: str, found: Found, highest: float) -> str:
        """The `advice`, with what it comes from and every reason to doubt it."""
        believed = self.survey.up_to(highest)
        kind = "synthetic answer" if self.survey.values == _sample().values else "answer"
        parts = [
            f"From {counted(len(believed.values), kind)}: {advice}",
            *believed.doubts(found.policy),
        ]
        for name, when in ASKED.items():
            told, used = getattr(self.survey, name), getattr(found.market, name)
            if told is None:
                parts.append(f"With no {when} answers, {name} = {used:g} is assumed.")
            elif told <= 0 and used == CENT:
                parts.append(f"Half or more would pay as much a week {when}, so {name} is a cent.")
        return " ".join(parts)

    def report(self) -> str:
        """HTML that names the columns that the picture comes from, and any problem or guess."""
        survey = self.survey
        columns = (f"<strong>{x}:</strong> {_end(survey.columns.get(x, 'none'))}" for x in ROLES)
        notes = " ".join(note for note in survey.notes if not note.startswith("Currency"))
        text = plain_html(self.problem or notes)
        return (
            f"<details><summary>{survey.summary()}</summary>{survey._repr_html_()}</details>"
            f'<div class="tt-columns">{" · ".join(columns)}</div>'
        ) + (text and f'<div class="tt-problem tt-lines">{text}</div>')


def _end(header: str) -> str:
    """Questions often differ only at their ends."""
    return plain_html(header if len(header) <= 30 else f"…{header[-30:].split(' ', 1)[-1]}")
