"""Advice from a survey, in a panel that takes an uploaded file.

Each person gives three amounts: what they would pay on the day of their need ("value"), a week
"early" and a week "late". These are the three roles that a file's column can have. The median
drops in those amounts estimate the customers' holding cost h_c and waiting cost s.

The believed answers are those whose value is at most the slider "highest believed". A market's
story gives the words and the currency in which its results are told. A scene is written in the
words of the default story, `FIREWOOD`. The panel puts in the market's own words when it shows it.
"""

from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from ...drawing.layout import Size
from ...drawing.scene import Scene, round_range
from ...drawing.style import HEIGHT, WIDTH
from ...model.display import counted, money, number, price
from ...model.market import AnyMarket, costs_of, require_market
from ...model.parameters import COSTS, PARAMETERS, InvalidValue
from ...model.story import FIREWOOD, verbatim
from ...optimize.numerical.driver import Found, search
from ...optimize.welfare import always_open
from ...presets import synthetic_survey
from ...survey.answers import ASKED, HIGHEST, Survey
from ...survey.currency import may_be_one_currency
from ...widgets.controls import Knob, Spec
from ...widgets.core import Core
from ...widgets.parts import Note, Upload, Words
from ..shared.axes import CLOSED_NOTE
from ..shared.buyers import demand_plot
from ..shared.inventory import stock_plot
from ..shared.results import profit
from .own_shop import UNION, answers_like, coffee_answers, tiny_cost, union_for
from .report import ROLES, notes_for, report

SHOPS_OWN_COSTS = "c", "A", "h_f"  # no survey says anything about these
_search = lru_cache(maxsize=2)(search)  # one move of "highest believed" may draw a market twice


def advice(market: AnyMarket) -> Scene:
    """The best policy that `search` finds, and what it gains over plain EOQ."""
    return _draw(search(market))


def _draw(found: Found) -> Scene:
    """The demand and the inventory under the policy that a search has `found`."""
    market = found.market
    summary = f"{money(found.profit_rate)} a week"
    sentence = CLOSED_NOTE
    if found.policy:
        open_policy = always_open(market)
        open_profit = money(profit(market, open_policy)) if open_policy else "nothing"
        sentence = (
            f"{found.policy} That earns {summary}, and the best always-open shop {open_profit}."
        )
    plots = demand_plot(market, found.policy), stock_plot(market, found.policy)
    return Scene(plots, sentence, summary=summary)


class SurveyPanel(Core):
    """Advice from a `survey`: the one that was given, or else the last that could be read.

    Args:
        survey: the first answers. By default they are synthetic.
        size: the picture's width and height.
        shop: gives the costs, the arrival rate and the story. By default it is the union's.
    """

    def __init__(self, survey: Survey | None, size: Size, shop: AnyMarket | None = None):
        if not isinstance(survey, Survey | None):
            raise TypeError(f"survey must come from read_survey, not be a {type(survey).__name__}.")
        self._given_shop = shop
        self._synthetic = answers_like(shop) if shop else coffee_answers()
        self.survey = survey or self._synthetic
        self._believed = self.survey  # the answers that the slider "highest believed" keeps
        self._file: Path | bytes | None = None  # a survey does not keep its file
        if survey is None and shop is None:
            self._file = synthetic_survey
        self._typed = dict.fromkeys(ROLES, "")  # the text of each column's box
        self._last_estimates = self._estimates_from(self.survey)  # of h_c and s

        shop_in_use = self._shop  # the given shop, or else the students' union
        start = self._market(shop_in_use, rate=shop_in_use.lam)
        super().__init__(
            describe=self._advice,
            market=start,
            specs=self._sliders,
            slow=True,
            derive=self._believed_market,
            size=size,
        )
        self.look = "tt-survey"  # a class in the style sheet
        self.controls["highest"].on_change(self._move_cost_sliders)
        self._add_file_tools()
        self._show_report()

    def _add_file_tools(self) -> None:
        """Add the upload button, a text box to name each column, and the report on the file."""
        self.tools["upload"] = Upload(self._open, description="Your file", hint="CSV, xlsx or zip")
        for role in ROLES:
            self.tools[role] = Words(hint=f"{role} column")
            self.tools[role].on_change(partial(self._choose_column, role))
        self.tools["report"] = Note(look="tt-code")

    @property
    def _shop(self) -> AnyMarket:
        """The shop that was given, or else the students' union with costs that suit the survey."""
        return self._given_shop or union_for(self.survey)

    @property
    def _is_synthetic(self) -> bool:
        return self.survey is self._synthetic or self.survey.values == coffee_answers().values

    def _estimates_from(self, believed: Survey) -> dict[str, float]:
        """h_c and s, as the median drops in the `believed` answers.

        If nobody was asked about a cost, the shop's own is used. A median of zero or less becomes
        a tiny cost, because the model needs a positive one.
        """
        estimates = {}
        for name in ASKED:
            median = getattr(believed, name)
            if median is None:
                estimates[name] = getattr(self._shop, name)
            else:
                estimates[name] = median if median > 0 else tiny_cost(believed)
        return estimates

    def _market(self, shop: AnyMarket, rate: float) -> AnyMarket:
        """A market of `rate` customers a week, who are like those in the survey.

        It has the `shop`'s c, A and h_f. A real survey's currency replaces the shop's.
        """
        currency = shop.story.currency
        if self.survey.currency and not self._is_synthetic:
            currency = self.survey.currency
        # The shop's names for its two types do not fit the survey, so use the default names.
        story = replace(shop.story, currency=currency, types=FIREWOOD.types)
        costs: dict[str, Any] = costs_of(shop) | self._estimates_from(self.survey)
        return self.survey.market(rate, **costs, story=story)

    def _sliders(self, market: AnyMarket) -> list[Spec]:
        """Sliders for the arrival rate, for each cost and for the highest believed value."""
        rate = float(f"{market.lam:.12g}")  # without the rounding error of a sum
        _, fastest = round_range(0, 2 * rate)
        arrivals = Knob(PARAMETERS["rate"], rate, low=min(1, fastest / 20), high=fastest)
        values = self.survey.values
        highest = Knob(HIGHEST, max(values), low=min(values), high=max(values))
        return [arrivals, *COSTS, highest]

    def _believed_market(self, market: AnyMarket, rate: float, highest: float) -> AnyMarket:
        """A market of `rate` customers a week, from the answers whose value is at most `highest`.

        It has the costs of `market`. But h_c and s are estimated again from those answers, unless
        the user has moved their sliders away from the last estimates.
        """
        believed = self.survey.up_to(highest)
        costs: dict[str, Any] = costs_of(market)
        for name, estimate in self._estimates_from(believed).items():
            set_by_hand = costs[name] != self._last_estimates[name]
            if not set_by_hand:
                costs[name] = estimate
        return believed.market(rate, **costs)

    def _move_cost_sliders(self, highest: float) -> None:
        """Estimate h_c and s from the answers with values up to `highest`, and move their sliders.

        A slider that the user has moved away from the last estimate stays where it is.
        """
        try:
            believed = self.survey.up_to(highest)
        except InvalidValue:
            return  # the panel's message gives the reason
        estimates = self._estimates_from(believed)
        with self.hold():  # redraws only once, at the end
            for name, estimate in estimates.items():
                set_by_hand = self.controls[name].value != self._last_estimates[name]
                if not set_by_hand:
                    self.controls[name].decide(estimate)  # moves the slider
            self._last_estimates = estimates
            self._believed = believed
        self._show_report()

    def _advice(self, market: AnyMarket) -> Scene:
        """The advice, with what it comes from and every reason to doubt it."""
        found = _search(market)
        scene = _draw(found)
        believed = self.survey.up_to(self.controls["highest"].value)
        kind = "synthetic answer" if self._is_synthetic else "answer"
        sentences = [
            f"From {counted(len(believed.values), kind)}: {scene.sentence}",
            *believed.doubts(found.policy),
            *self._assumptions_about_the_shop(market),
            *self._assumptions_about_customers(market, believed),
        ]
        return replace(scene, sentence=" ".join(sentences))

    def _assumptions_about_the_shop(self, market: AnyMarket) -> list[str]:
        """Sentences that warn of another unit of time, guessed costs or another currency."""
        sentences = []
        shop = self._shop
        unit_of_time = shop.story.tell("week")  # the story's word for it, such as "day"
        if unit_of_time != "week":
            # The panel replaces "week" by `unit_of_time` when it shows this sentence.
            sentences.append("Early and late are read as one week.")
        if self._given_shop is None:  # so `shop` is the students' union
            costs_are_scaled = shop is not UNION
            unit_cost_is_untouched = market.c == shop.c
            if costs_are_scaled and unit_cost_is_untouched:
                sentences.append("The shop's costs are only a guess, so set your own.")
        elif self.survey.currency and not self._is_synthetic:
            own = shop.story.currency
            if not may_be_one_currency(self.survey.currency, own):
                sentences.append(
                    f"The shop's costs were in {verbatim(own)}, and are not converted."
                )
        return sentences

    def _assumptions_about_customers(self, market: AnyMarket, believed: Survey) -> list[str]:
        """A sentence for h_c and for s, if the answers give no positive estimate of it."""
        sentences = []
        for name, when in ASKED.items():  # ("h_c", "early") and ("s", "late")
            median = getattr(believed, name)  # the survey's estimate
            used = getattr(market, name)  # the value in the picture
            if median is None:
                sentences.append(
                    f"With no {when} answers, {name} = {number(used, digits=6)} is assumed."
                )
            elif median <= 0 and used == tiny_cost(believed):  # which stands in for zero
                has_cents = self.start.story.currency in ("€", "$")
                cost = "a cent" if used == 0.01 and has_cents else price(used)
                reason = f"Half or more would pay as much a week {when}"
                sentences.append(f"{reason}, so {name} is {cost}.")
        return sentences

    def _show_report(self, problem: str = "") -> None:
        """Show what was read from the file, with the `problem` or else any notes on the file."""
        believed = self._believed
        unit_of_time = self._shop.story.tell("week")  # the story's word for it, such as "day"
        notes = [] if self._is_synthetic else notes_for(believed, unit_of_time)
        self.tools["report"].value = report(believed, warning=problem or " ".join(notes))

    def _open(self, file: bytes) -> None:
        """Read a new file, and empty the boxes, which named the last file's columns."""
        self._file = file
        self._typed = dict.fromkeys(ROLES, "")
        for role in ROLES:
            self.tools[role].value = ""
        self._read()

    def _choose_column(self, role: str, typed: str) -> None:
        """Read the file again, if the user has `typed` something new in a column's text box.

        `role` says which box: "value", "early" or "late".
        """
        if typed != self._typed[role]:
            self._typed[role] = typed
            self._read()

    def _read(self) -> None:
        """Start again from the file. If it cannot be used, say why and keep the earlier answers."""
        earlier = self.survey
        set_by_hand = self._costs_set_by_hand()
        try:
            self.survey = self._answers_in_file()
            shop = self._shop.replace(**set_by_hand)
            market = self._market(shop, self.controls["rate"].value)
        except InvalidValue as error:
            self.survey = earlier
            self._show_report(problem=f"{error}\nThe picture shows the earlier answers.")
            return
        self._last_estimates = self._estimates_from(self.survey)
        self._believed = self.survey
        self._first = market  # the market that `reset` loads, now and on the Reset button
        self.reset()
        self._show_report()

    def _costs_set_by_hand(self) -> dict[str, float]:
        values = {name: self.controls[name].value for name in SHOPS_OWN_COSTS}
        return {name: value for name, value in values.items() if value != getattr(self._shop, name)}

    def _answers_in_file(self) -> Survey:
        """Read the file. A column is the one that its box names, or is guessed if that is empty."""
        from ...survey.reader import read_survey  # which is slow to load

        if self._file is None:
            raise InvalidValue("To choose other columns, first give the file with Your file.")
        value, early, late = (_column(self._typed[role]) for role in ROLES)
        return read_survey(self._file, value, early, late)


def _column(typed: str) -> str | int | None:
    """What `read_survey` takes for a column: its number, words of its header, or None."""
    typed = typed.strip()
    if typed.isdecimal():
        return int(typed)
    return typed or None


def survey_panel(survey: Survey | None = None, market: AnyMarket | None = None) -> Core:
    """The best policy for those who answered `survey`, by default a synthetic one.

    The shop has the costs, the arrival rate and the story of `market`. By default it is the
    students' union of chapter 9.
    """
    if market is not None:
        require_market(market)
    return SurveyPanel(survey, size=(WIDTH, HEIGHT), shop=market)
