"""The game on the screen: the show of hands, the board, and the game for one."""

from contextlib import suppress
from typing import Any

from ...drawing.layout import Size
from ...drawing.scene import Label, Line, Plot, Scene
from ...drawing.style import ACTIONS, GRID, INK, MUTED, SHOP, Paint
from ...model.display import money
from ...model.market import Market, require_two_types
from ...model.parameters import InvalidValue, Parameter
from ...model.policy import Policy
from ...model.profit import earnings
from ...presets import shop
from ...widgets.controls import Knob, Lines, Menu, Spec
from ...widgets.core import Core
from ..shared import knobs
from ..shared.plots import bars, money_plot, stock_plot, timing_plot
from ..shared.results import profit
from .board import REVEALS, board, revealed
from .cards import HANDS, SEED, SIGNS, STUDENTS, WEEKS, deal, hands, sign_text
from .entries import HINT, read_entries
from .record import Record, usual_file
from .rounds import ROUNDS, round_of

OPEN = Parameter("continuous", "", "weeks open", "weeks", smallest=0)
CLOSED = Parameter("gap", "", "weeks closed", "weeks", smallest=0)
PRICE = Parameter("price", "", "price", "€", smallest=0)
ANSWER = Menu("reveal", "the answer", {"hidden": False, "shown": True}, False)
PAINTS = dict(zip(HANDS.values(), ACTIONS.values(), strict=True))
GO_ON, AFRESH = "go on", "start a new game"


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


def _alone(market: Market, reveal: bool, **plan: float) -> Scene:
    played, policy = round_of(market, 2), _policy(**plan)
    rivals = {"the textbook": profit(market, played.textbook)}
    ahead = profit(market, policy) - rivals["the textbook"]
    verdict = f"You are {money(abs(ahead))} {'ahead of' if ahead > 0 else 'behind'} the textbook."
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


def game_panel(market: Market = shop, alone: bool = False) -> Core:
    """The shop game's board. With `alone`, one player has sliders, and the textbook to beat."""
    require_two_types(market)
    return Core(_alone, market, _own_controls) if alone else Board(market)


class _Recorded(Core):
    """A view whose controls start from the record, so that Reset and a reload go back to that."""

    def __init__(self, *arguments: Any, **options: Any):
        self.record = Record(usual_file())
        self.problems: list[str] = []
        super().__init__(*arguments, **options)

    def remarks(self) -> str:
        return "\n".join([self.record.problem, *self.problems])


class Cards(_Recorded):
    """The sign that the class votes on, and what the model says for the cards that were dealt."""

    def __init__(self, size: Size):
        super().__init__(_show_of_hands, shop, self._specs_now, size=size, look="tt-cards")
        self.controls["students"].observe(self._dealt, "value")
        self.controls["seed"].observe(self._dealt, "value")

    def _specs_now(self, _: Market) -> list[Spec]:
        sign, dealt = SIGNS[0], self.record.settings
        return [
            Knob(PRICE, sign.price, 4, 16, 0.5),
            Knob(OPEN, sign.continuous, 0, 7, 1),
            Knob(CLOSED, sign.gaps[0], 0, 8, 1),
            Knob(STUDENTS, dealt["students"], STUDENTS.smallest, STUDENTS.largest, 1),
            Knob(SEED, dealt["seed"], 1, 9, 1),
            ANSWER,
        ]

    def _dealt(self, _: object) -> None:
        for each in (STUDENTS, SEED):
            with self.hold(), suppress(InvalidValue):
                self.record.choose(**{each.name: each.check_count(self.controls[each.name].value)})


class Board(_Recorded):
    """The ranking. A change goes to the record, and the controls and the picture follow that."""

    def __init__(self, market: Market, size: Size = (340, 400)):
        self._round, self._text, self._following = 1, "", False
        super().__init__(self._scene, market, self._specs_now, size=size, look="tt-game")
        self._follow(self.record.settings["round"])
        for name in ("entries", "round", "game"):
            self.controls[name].observe(self._played, "value")

    def _specs_now(self, _: Market) -> list[Spec]:
        return [
            Lines("entries", "entries", HINT),
            Menu("round", "round", ROUNDS, self._round),
            Menu("team", "show", {"the leader": ""}, ""),
            Menu("reveal", "reveal", REVEALS, 0),
            Menu("game", "undo, or new game", {GO_ON: GO_ON}, GO_ON),
        ]

    def _scene(self, market: Market, team: str, reveal: int, **_: object) -> Scene:
        scene, self.problems = board(market, self._text, self._round, team, reveal)
        return scene

    def _played(self, _: object) -> None:
        if self._following:
            return
        text, round, action = (self.controls[name].value for name in ("entries", "round", "game"))
        if action == AFRESH:
            self.record.begin_afresh()
            round = 1
        elif action != GO_ON:
            self.record.write(round, self.record.earlier[action])
        elif text != self._text:
            self.record.write(round, text)
        self.record.choose(round=round)
        self._follow(round)

    def _follow(self, round: int) -> None:
        with self.hold():
            self._following = True
            if round != self._round or self.controls["game"].value == AFRESH:
                self.controls["reveal"].value = 0  # or the new round's answer would show
            self.controls["round"].value = self._round = round
            self.controls["entries"].value = self._text = self.record.shown(round)
            names = {name: name for name, _ in read_entries(self._text)[0]}
            self.controls["team"].offer({"the leader": ""} | names)
            earlier = {f"bring back {label}": label for label in reversed(self.record.earlier)}
            self.controls["game"].value = GO_ON
            self.controls["game"].offer({GO_ON: GO_ON, AFRESH: AFRESH} | earlier)
            self._following = False
