"""Predictions that no notebook asks for.

Each function makes one question with `guess`. Its options are "rises", "falls" and "stays", unless
others are given. `think` is a hint, and `why` explains the `right` option. `about` is a pattern for
the words that may come before the option in a typed answer. No question here varies its numbers,
so none uses `pick`.
"""

from ...checking.judges import Dice, Task
from ...presets import shop
from ..shared.asking import given, guess


def switching_time(pick: Dice) -> Task:
    return guess(
        "The customer's holding cost rises from €2.40 to €6 a week. Where does the switch "
        "from early to late move?",
        right="earlier",
        options=("earlier", "later", "stays"),
        think="What does the customer in the middle of the gap do now?",
        about="switch",
        why="With a high holding cost, customers buy early only near the start of the gap.",
    )


def distance_between_kinks(pick: Dice) -> Task:
    return guess(
        r"You cut the price from €6.60 to €5. What happens to the distance $\Delta_1 - \Delta_2$ "
        "between the two kinks?",
        right="stays",
        think="How much patience does one euro add for each type?",
        why="A price that is one euro lower adds the same patience for both types.",
    )


def dearer_orders(pick: Dice) -> Task:
    return guess(
        "Our shop is always open, and its order cost $A$ becomes four times as large. What "
        "happens to the best cycle length?",
        right="doubles",
        options=("stays", "doubles", "quadruples"),
        think="At the best cycle, the weekly ordering and holding costs are equal.",
        why="The best cycle grows with the square root of the order cost.",
        market=shop,
    )


def peak_off_the_lines(pick: Dice) -> Task:
    # On the plot of profit over price and gap, each type has a line: the longest gap that loses
    # none of its customers.
    return guess(
        "Is there a profitable market in which the peak is higher than every point on the two "
        "lines?",
        right="no",
        options=("yes", "no"),
        think="Hold the price fixed, and follow the profit from one line to the other.",
        why="At one price, profit only rises or only falls from one line to the other.",
    )


def which_candidates_move(pick: Dice) -> Task:
    return guess(
        "You raise the shop's holding cost. Which candidates change?",
        right="V4 and V5",
        options=("V1 to V3", "V4 and V5", "all five"),
        think="Which shops ever hold inventory?",
        why="The other three never hold inventory.",
    )


def what_helps_v2(pick: Dice) -> Task:
    return guess(
        "One of these changes, on its own, can make V2 the best of the five. Which?",
        right="cheaper waiting",
        options=("dearer storage", "cheaper deliveries", "cheaper waiting"),
        think="V2 must beat both V5 and V3. Look at what each change does to both contests.",
        why=(
            "It makes gaps cheaper, so the shop needs a smaller discount to serve every household."
        ),
    )


def what_makes_a_mix(pick: Dice) -> Task:
    return guess(
        "You may cut one of the customers' costs to €1: home storage (their holding cost), "
        "or waiting. Which cut makes it cheapest to be open for *part* of the cycle?",
        right="waiting",
        options=("home storage", "waiting", "either"),
        think="Early buyers take units that the shop has already held. Late buyers do not.",
        why=(
            "Late buyers get their units from the next delivery. So with cheap waiting, the "
            "shop avoids its most expensive holding."
        ),
    )


def dear_storage(pick: Dice) -> Task:
    market = shop.replace(h_f=7)
    return guess(
        f"Our shop's warehouse becomes more expensive, so that {given(market, 'h_f h_c s')}. "
        "What shape does the best policy take?",
        right="delivery day",
        options=("always open", "open then closed", "delivery day"),
        think="Each week of holding or waiting should go to whoever has the lowest cost.",
        why=(
            "Both of the customers' costs are now lower than the shop's holding cost. So the "
            "shop holds nothing."
        ),
        market=market,
    )


def peak_on_an_edge(pick: Dice) -> Task:
    # On the plot of profit over open period and gap, one edge has the shops that never close.
    # The other has those that sell only on delivery day.
    return guess(
        r"The waiting cost rises to 3, past $h_f$. That rules out V8, V10\* and V11\*. Does the "
        "peak move to an edge?",
        right="no",
        options=("yes", "no"),
        think="Which policy closes without giving a discount?",
        why="Closing at the households' price needs no discount, so it is still profitable.",
    )


def order_of_gaps(pick: Dice) -> Task:
    return guess(
        "At a price of 6.6, our shop will have a gap of half a week and a gap of 2 weeks, and "
        "then a last gap of 7. Which order of the first two earns more?",
        right="same",
        options=("short first", "long first", "same"),
        think="Does either gap sell more units per week?",
        why="Neither gap loses anyone, so both sell at the same rate, and the delays cancel.",
        market=shop,
    )


def best_number_of_gaps(pick: Dice) -> Task:
    return guess(
        r"$\beta$ rises from 0.7 to 0.9, with $\sigma$ fixed. What happens to V9's best number of "
        "gaps?",
        right="rises",
        think="What does one more gap save, and what does it cost?",
        why="With more buyers at its start, each gap saves more holding cost.",
    )


def few_households(pick: Dice) -> Task:
    return guess(
        "Households become rare: 3 a week instead of 15. Which family takes over from V7?",
        right="V8",
        options=("V1", "V4", "V8", "V10"),
        think="Use the table of decisions. Which of the two decisions depends on the rates?",
        why="The schedule keeps its shape, but a few households are no longer worth a lower price.",
    )


def what_jumps(pick: Dice) -> Task:
    return guess(
        r"As the order cost grows, V10\* gives way to V7. Does the profit jump there, or the cycle "
        "length?",
        right="cycle",
        options=("neither", "profit", "cycle", "both"),
        think="At the switch, two policies are equally good. What must they have in common?",
        why=(
            "Two different policies earn the same at the switch, so the profit passes smoothly "
            "from one to the other."
        ),
    )


def thinner_margin(pick: Dice) -> Task:
    return guess(
        "In `shop.replace(h_f=3)` the paper's nine miss the best policy. The order cost now rises "
        "from 100 to 170, close to where the shop gives up. What happens to the *share* of the "
        "best profit that they miss?",
        right="rises",
        think="Both profits fall. Does the difference between them fall too?",
        about="share",
        why="The difference in euros changes little, while the profit falls towards zero.",
    )


def without_the_third_type(pick: Dice) -> Task:
    return guess(
        "The third type is tiny: less than one customer a week, out of more than thirty. You "
        "remove it. How much do the best price and schedule change?",
        right="a lot",
        options=("a little", "a lot"),
        think="Recall what a switch does to the policy, in chapter 5.",
        why=(
            "Two different policies earned almost the same, and the third type decided between "
            "them."
        ),
    )


def dearer_shelf(pick: Dice) -> Task:
    return guess(
        "For the sample class, the shop's holding cost goes from €2 to €4. What happens to "
        "the number of weeks for which the best shop is open?",
        right="falls",
        think="Compare h_f with the class's h_c and s.",
        why=(
            "Students now hold coffee more cheaply than the shop does, so it sells only on "
            "delivery day."
        ),
    )
