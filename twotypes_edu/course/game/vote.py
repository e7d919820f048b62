"""The view Cards: the class votes on a sign, and then sees what the model says.

A sign gives a price and opening times. Each student holds a card that describes one customer, and
raises a hand for a choice: on time, early, late or never. The record is the saved game.
"""

from collections import Counter
from contextlib import suppress
from functools import partial

from ...drawing.layout import Size
from ...drawing.scene import Label, Line, Plot, Scene
from ...drawing.style import ACTIONS, GRID, MUTED, SHOP, Paint
from ...model.market import Market
from ...model.parameters import InvalidValue, Parameter
from ...model.policy import Policy
from ...presets import shop
from ...widgets.controls import Knob, Spec
from ...widgets.core import Core
from ..shared.bars import bars
from .cards import HANDS, SEED, SIGNS, STUDENTS, WEEKS, Card, deal, hands, sign_text
from .controls import ANSWER, CLOSED, OPEN, PRICE, policy_of
from .record import Record, usual_file

PAINTS = dict(zip(HANDS.values(), ACTIONS.values(), strict=True))  # by the name of each hand
ROWS = "the shop", "restaurants", "households"


def _show_of_hands(
    market: Market,
    price: float,
    continuous: float,
    gap: float,
    students: int,
    seed: int,
    reveal: bool,
) -> Scene:
    """The cards that were dealt and, with `reveal`, how many hands should go up for each choice.

    The shop's sign says that it sells at `price` for `continuous` weeks, and then closes for `gap`
    weeks. `students` is the number of cards, and `seed` decides which are dealt.
    """
    cards = deal(students, seed)
    sign = policy_of(price, continuous, gap)
    counts = hands(cards, sign)

    tally = Plot.of_rows("Hands", "students", x=(0, len(cards)), rows=counts)
    tally.whole = "x"  # its ticks are whole numbers
    if reveal:
        texts = [str(count) for count in counts.values()]
        bars(tally, list(counts.values()), PAINTS.values(), texts)
        listed = ", ".join(f"{count} {hand}" for hand, count in counts.items())
        sentence = f"The model says: {listed}."
    else:
        tally.note("Raise your hand.")
        sentence = "When would you buy?"
    plots = [_cards_plot(cards, sign, reveal), tally]
    return Scene(plots, f"{sentence} {sign_text(sign)}", split=0.64)


def _cards_plot(cards: list[Card], sign: Policy, reveal: bool) -> Plot:
    """The weeks in which the shop is open, above the number of cards for each type and week."""
    end = WEEKS[-1] + 1
    plot = Plot.of_rows("Cards, by week of need", "week", x=(0, end), rows=ROWS)
    plot.whole = "x"  # its ticks are whole numbers
    shop_row = ROWS.index("the shop")
    for week in range(end + 1):
        is_open = week % sign.cycle <= sign.continuous
        if is_open:
            plot.add(Line([week], [shop_row], SHOP, width=0, marker="o", size=14))
        else:
            plot.add(Label(week, shop_row, "shut", MUTED, backing=""))
    for card, count in Counter(cards).items():
        row = ROWS.index(f"{card.who}s")
        paint = PAINTS[card.hand(sign)] if reveal else Paint(GRID)
        left, right = card.week - 0.45, card.week + 0.45
        plot.boxes(left, right, low=row - 0.4, high=row + 0.4, paint=paint)
        plot.add(Label(card.week, row, str(count), backing=paint.colour))
    return plot


class Cards(Core):
    """The sign that the class votes on, and what the model says for the cards that were dealt.

    Its controls start from the record, so Reset and a reload keep the cards.
    """

    def __init__(self, size: Size):
        self.record = Record(usual_file())
        super().__init__(
            describe=_show_of_hands, market=shop, specs=self._specs_now, size=size, look="tt-cards"
        )
        for parameter in (STUDENTS, SEED):
            self.controls[parameter.name].on_change(partial(self._save_setting, parameter))

    def remarks(self) -> str:
        """A warning for the panel to show if the record cannot be saved, or ""."""
        return self.record.problem

    def _specs_now(self, _: Market) -> list[Spec]:
        """The controls. They start at the first sign, and at the deck that the record has now."""
        self.record.refresh()
        sign = SIGNS[0]
        dealt = self.record.settings
        return [
            Knob(PRICE, sign.price, low=4, high=16, step=0.5),
            Knob(OPEN, sign.continuous, low=0, high=7, step=1),
            Knob(CLOSED, sign.gaps[0], low=0, high=8, step=1),
            Knob(STUDENTS, dealt["students"], low=STUDENTS.smallest, high=STUDENTS.largest, step=1),
            Knob(SEED, dealt["seed"], low=1, high=9, step=1),
            ANSWER,
        ]

    def _save_setting(self, parameter: Parameter, value: float) -> None:
        """Save a new number of students, or a new seed. An invalid value is not saved."""
        with self.hold(), suppress(InvalidValue):  # `hold` redraws the panel at the block's end
            count = parameter.check_count(value)
            self.record.choose(**{parameter.name: count})
