"""The game on the screen: the show of hands, the board, and the game for one."""

from contextlib import suppress
from typing import Any

from ....drawing.layout import Size
from ....drawing.scene import Label, Line, Plot, Scene
from ....drawing.style import ACTIONS, GRID, INK, MUTED, SHOP, Paint
from ....model.market import Market
from ....model.parameters import InvalidValue, Parameter
from ....model.policy import Policy
from ....model.profit import earnings
from ....presets import shop
from ....widgets.controls import Knob, Lines, Menu, Spec, only
from ....widgets.core import Core
from ... import knobs
from ...plots import bars, money_plot, stock_plot, timing_plot
from .board import REVEALS, board, revealed
from .cards import HANDS, SEED, SIGNS, STUDENTS, WEEKS, deal, hands, sign_text
from .entries import HINT, read_entries
from .rounds import ROUNDS, cents, profit, round_of

OPEN = Parameter("continuous", "", "weeks open", "weeks", smallest=0)
CLOSED = Parameter("gap", "", "weeks closed", "weeks", smallest=0)
PRICE = Parameter("price", "", "price", "€", smallest=0)
ANSWER = Menu("reveal", "the answer", {"hidden": False, "shown": True}, False)
PAINTS = dict(zip(HANDS.values(), ACTIONS.values(), strict=True))


def _policy(price: float, continuous: float, gap: float) -> Policy:
    if not OPEN.check(continuous) + CLOSED.check(gap):
        raise InvalidValue("The weeks open and closed cannot both be 0.")
    return Policy(price, continuous, [gap])


def _show_of_hands(market: Market, students: int, seed: int, reveal: bool, **sign: float) -> Scene:
    cards, policy = deal(students, seed), _policy(**sign)
    rows = "the shop", "restaurants", "households"
    deck = Plot.of_rows("Cards, by week of need", "week", (0, WEEKS[-1] + 1), rows)
    deck.whole = "x"
    for week in range(WEEKS[-1] + 2):
        if week % policy.cycle <= policy.continuous:
            deck.add(Line([week], [0], SHOP, 0, marker="o", size=14))
        else:
            deck.add(Label(week, 0, "shut", MUTED, backing=""))
    for card in dict.fromkeys(cards):
        row = rows.index(f"{card.who}s")
        paint = PAINTS[card.hand(policy)] if reveal else Paint(GRID)
        deck.boxes(card.week - 0.45, card.week + 0.45, row - 0.4, row + 0.4, paint)
        deck.add(Label(card.week, row, str(cards.count(card)), INK, "", paint.colour))
    counts = hands(cards, policy)
    tally = Plot.of_rows("Hands", "students", (0, len(cards)), counts)
    tally.whole, told = "x", "When would you buy?"
    if reveal:
        bars(tally, list(counts.values()), PAINTS.values(), map(str, counts.values()))
        told = f"The model says: {', '.join(f'{n} {hand}' for hand, n in counts.items())}."
    else:
        tally.note("Hands up!")
    return Scene([deck, tally], f"{told} {sign_text(policy)}", split=0.64)


def cards_panel(size: Size) -> Core:
    """The sign that the class votes on, and what the model says for the cards that were dealt."""
    sign = SIGNS[0]
    controls = only(
        Knob(PRICE, sign.price, 4, 16, 0.5),
        Knob(OPEN, sign.continuous, 0, 7, 1),
        Knob(CLOSED, sign.gaps[0], 0, 8, 1),
        Knob(STUDENTS, 40, STUDENTS.smallest, STUDENTS.largest, 1),
        Knob(SEED, 1, 1, 9, 1),
        ANSWER,
    )
    return Core(_show_of_hands, shop, controls, size=size, look="tt-cards")


def _alone(market: Market, reveal: bool, **plan: float) -> Scene:
    played, policy = round_of(market, 2), _policy(**plan)
    rivals = {"the textbook": profit(market, played.textbook)}
    ahead = profit(market, policy) - rivals["the textbook"]
    verdict = f"You are {cents(abs(ahead))} {'ahead of' if ahead > 0 else 'behind'} the textbook."
    if abs(ahead) < 0.005:
        verdict = "You are level with the textbook."
    if reveal:
        rivals["the best"] = profit(market, played.best)
        verdict += revealed(played, 2)
    left = stock_plot(market, policy), timing_plot(market, policy)
    sentence = f"{earnings(profit(market, policy))} {verdict}"
    return Scene([left, money_plot(market, policy, rivals)], sentence, split=0.56)


def _own_controls(market: Market) -> list[Spec]:
    price = knobs.money(market, "price", float(f"{0.8 * market.w1:.2g}"))
    weeks = knobs.length("continuous", 0.7 * knobs.weeks(market), 0.25)
    return [
        Knob(PRICE, price.value, price.low, price.high),
        Knob(OPEN, weeks.value, weeks.low, weeks.high),
        Knob(CLOSED, 0, 0, weeks.high),
        ANSWER,
    ]


def alone_panel(market: Market) -> Core:
    """Round 2 for one player, with sliders."""
    return Core(_alone, market, _own_controls)


class Board(Core):
    """Each round keeps its own entries. One that has none starts from the round before."""

    def __init__(self, market: Market, size: Size = (340, 400)):
        self._kept: dict[int, str] = {}
        self._problems: list[str] = []
        controls = only(
            Lines("entries", "entries", HINT),
            Menu("round", "round", ROUNDS, 1),
            Menu("team", "show", {"the leader": ""}, ""),
            Menu("reveal", "reveal", REVEALS, 0),
        )
        super().__init__(self._scene, market, controls, size=size, look="tt-game")

    def _scene(self, market: Market, entries: str, round: int, team: str, reveal: int) -> Scene:
        shown = board(market, entries, round, team, reveal)
        self._problems, policy = shown.problems, shown.policy
        plots = [money_plot(shown.market, policy)]
        if policy:
            plots.append(timing_plot(shown.market, policy))
        return Scene([tuple(plots)], shown.sentence, beside=shown.html)

    def _changed(self, change: Any = None) -> None:
        entries, round, _, reveal = self.controls.values()
        moved = change and change.owner
        if moved is round:
            with self.hold():
                earlier = [count for count in self._kept if count <= round.value]
                entries.value = self._kept[max(earlier)] if earlier else entries.value
                reveal.value = 0  # or the new round's answer would be on the screen
        elif moved is entries:
            with self.hold(), suppress(InvalidValue):
                self._kept[round.value] = entries.value
                self._list_teams([name for name, _ in read_entries(entries.value)[0]])
        else:
            super()._changed()

    def _list_teams(self, names: list[str]) -> None:
        self.controls["team"].offer({"the leader": "", **{name: name for name in names}})

    def _explain(self, reason: str) -> None:
        super()._explain(reason)
        if not reason:
            self._refuse("\n".join(self._problems))
