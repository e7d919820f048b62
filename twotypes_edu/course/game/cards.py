"""The customers' cards, and what the model says that their holders will do.

Each student holds a card that describes one customer. The instructor posts a sign with a price and
opening times. The students then raise their hands for a choice: on time, early, late or never.
"""

from random import Random
from typing import NamedTuple

from ...model.choice import choose
from ...model.display import number
from ...model.parameters import Parameter
from ...model.policy import Policy
from ...presets import shop

STUDENTS = Parameter(
    "students", symbol="", meaning="cards dealt", unit="", positive=True, smallest=10, largest=200
)
SEED = Parameter("seed", symbol="", meaning="seed", unit="", largest=999_999_999)
WEEKS = range(1, 8)  # in which a card's holder may need a sack
# The two signs that the instructor posts. At both, every card has a single best choice.
SIGNS = Policy(price=7, continuous=2, gaps=[6]), Policy(price=10, continuous=2, gaps=[6])
# What the class calls each of the model's actions.
HANDS = {"on time": "on time", "early": "early", "late": "late", "quit": "never"}


class Card(NamedTuple):
    """A "restaurant" or a "household", which needs a sack in `week` and would pay up to `value`."""

    who: str
    value: float
    week: int

    def hand(self, sign: Policy) -> str:
        """The choice for which this card's holder should raise a hand."""
        choice = choose(shop, sign, self.value, self.week)
        return HANDS[choice.action]


def deal(students: float, seed: float) -> list[Card]:
    """One card for each student. With the same seed, a smaller class gets the same first cards.

    The deck is one pack after another, each shuffled. The first pack is shuffled again until its
    first ten cards include all four choices at the first sign. So even a small class sees them all.

    Args:
        students: how many cards to deal.
        seed: a whole number that decides the shuffles.
    """
    count = STUDENTS.check_count(students)
    random = Random(SEED.check_count(seed))
    deck = _shuffled_pack(random)
    while 0 in hands(deck[:10], SIGNS[0]).values():
        deck = _shuffled_pack(random)
    while len(deck) < count:
        deck += _shuffled_pack(random)
    return deck[:count]


def _shuffled_pack(random: Random) -> list[Card]:
    """28 cards, with the shop's mix of restaurants and households in every week."""
    households_per_restaurant = round(shop.lam2 / shop.lam1)  # the ratio of their arrival rates
    pack = []
    for week in WEEKS:
        pack.append(Card("restaurant", value=shop.w1, week=week))
        pack += [Card("household", value=shop.w2, week=week)] * households_per_restaurant
    # Sorting by random keys gives the same order in every version of Python. `shuffle` may not.
    return sorted(pack, key=lambda _: random.random())


def hands(cards: list[Card], sign: Policy) -> dict[str, int]:
    """How many hands go up for each choice, when the holders of `cards` see the policy `sign`."""
    raised = [card.hand(sign) for card in cards]
    return {hand: raised.count(hand) for hand in HANDS.values()}


def sign_text(sign: Policy) -> str:
    """What the instructor reads out."""
    price = f"A sack costs €{number(sign.price)}."
    if not sign.gaps:
        return f"{price} The shop is always open."
    closing, opening = number(sign.continuous), number(sign.cycle)
    return f"{price} The shop closes after week {closing}, and opens again in week {opening}."
