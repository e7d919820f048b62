"""The customers' cards, and what the model says that their holders will do."""

from random import Random
from typing import NamedTuple

from ...model.choice import choose
from ...model.display import number
from ...model.parameters import Parameter
from ...model.policy import Policy
from ...presets import shop

STUDENTS = Parameter("students", "", "cards dealt", "", positive=True, smallest=10, largest=200)
SEED = Parameter("seed", "", "seed", "", largest=999_999_999)
WEEKS = range(1, 8)
# The two signs that the instructor posts. No card is torn between two choices at either.
SIGNS = Policy(7, 2, [6]), Policy(10, 2, [6])
HANDS = {"on time": "on time", "early": "early", "late": "late", "quit": "never"}


class Card(NamedTuple):
    who: str
    value: float
    week: int

    def hand(self, sign: Policy) -> str:
        return HANDS[choose(shop, sign, self.value, self.week).action]


def deal(students: float, seed: float) -> list[Card]:
    """The first cards of an endless deck, so that absent students leave only its end undealt.

    Each run of 28 has the shop's mix in every week. At the first sign, the first ten cards
    make every choice between them.
    """
    count, random = STUDENTS.check_count(students), Random(SEED.check_count(seed))
    mix = [("restaurant", shop.w1)] + [("household", shop.w2)] * round(shop.lam2 / shop.lam1)
    run = [Card(who, value, week) for week in WEEKS for who, value in mix]
    deck: list[Card] = []
    while len({card.hand(SIGNS[0]) for card in deck[:10]}) < len(HANDS):
        deck = sorted(run, key=lambda _: random.random())
    while len(deck) < count:
        deck += sorted(run, key=lambda _: random.random())
    return deck[:count]


def hands(cards: list[Card], sign: Policy) -> dict[str, int]:
    """How many hands go up for each choice."""
    raised = [card.hand(sign) for card in cards]
    return {hand: raised.count(hand) for hand in HANDS.values()}


def sign_text(sign: Policy) -> str:
    price = f"A sack costs €{number(sign.price)}."
    if not sign.gaps:
        return f"{price} The shop is always open."
    closing, opening = number(sign.continuous), number(sign.cycle)
    return f"{price} The shop closes after week {closing}, and opens again in week {opening}."
