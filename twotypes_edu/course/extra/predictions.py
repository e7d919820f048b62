"""Predictions that no notebook asks for."""

from ...checking.judges import Dice, Task
from ...presets import shop
from ..shared.asking import given, guess


def switching_time(pick: Dice) -> Task:
    return guess(
        "Home storage goes up from €2.40 to €6 a week. Where does the switch from early to late "
        "move?",
        "earlier",
        ("earlier", "later", "stays"),
        think="Ask what the customer in the middle of the gap does now.",
        about="switch",
        why="Dear storage makes buying early worthwhile only near the start of the gap.",
    )


def distance_between_kinks(pick: Dice) -> Task:
    return guess(
        r"You cut the price from €6.60 to €5. What happens to the distance $\Delta_1 - \Delta_2$ "
        "between the two kinks?",
        "stays",
        think="Ask how much patience one euro buys from each type.",
        why="A euro off the price buys the same extra patience from both types.",
    )


def dearer_orders(pick: Dice) -> Task:
    return guess(
        "Our shop is always open, and its order cost $A$ becomes four times as large. What "
        "happens to the best cycle length?",
        "doubles",
        ("stays", "doubles", "quadruples"),
        think="At the best cycle, the weekly ordering and storage costs are equal.",
        why="The best cycle grows with the square root of the order cost.",
        market=shop,
    )


def peak_off_the_lines(pick: Dice) -> Task:
    return guess(
        "Is there a profitable market in which the peak is higher than every point on the two "
        "lines?",
        "no",
        ("yes", "no"),
        think="Hold the price fixed, and follow the profit from one line to the other.",
        why="At one price, profit only rises or only falls from one line to the other.",
    )


def which_candidates_move(pick: Dice) -> Task:
    return guess(
        "You raise the shop's storage cost. Which candidates move?",
        "V4 and V5",
        ("V1 to V3", "V4 and V5", "all five"),
        think="Ask which shops ever have a sack on the shelf.",
        why="The other three never have a sack on the shelf.",
    )


def what_helps_v2(pick: Dice) -> Task:
    return guess(
        "One of these changes, on its own, can make V2 the best of the five. Which?",
        "cheaper waiting",
        ("dearer storage", "cheaper deliveries", "cheaper waiting"),
        think="V2 must beat both V5 and V3. Look at what each change does to both contests.",
        why="It makes gaps cheaper, so keeping every household takes a smaller discount.",
    )


def what_makes_a_mix(pick: Dice) -> Task:
    return guess(
        "You may cut one of the customers' costs to €1: home storage, or waiting. Which cut makes "
        "it cheapest to be open for *part* of the cycle?",
        "waiting",
        ("home storage", "waiting", "either"),
        think="Early buyers take units that the shop has already stored. Late buyers do not.",
        why="Late buyers take from the next delivery, so cheap waiting lets the shop skip its "
        "dearest storage.",
    )


def dear_storage(pick: Dice) -> Task:
    m = shop.replace(h_f=7)
    return guess(
        f"Our shop's warehouse gets dearer, so that {given(m, 'h_f h_c s')}. What shape does the "
        "best policy take?",
        "delivery day",
        ("always open", "open then closed", "delivery day"),
        think="Each week of storing or waiting should go to whoever bears it most cheaply.",
        why="Customers now both store and wait more cheaply than the shop stores, so it leaves "
        "all that to them.",
        market=m,
    )


def peak_on_an_edge(pick: Dice) -> Task:
    return guess(
        r"The waiting cost rises to 3, past $h_f$. That rules out V8, V10\* and V11\*. Does the "
        "peak move to an edge?",
        "no",
        ("yes", "no"),
        think="Ask which policy closes without paying a discount.",
        why="Closing at the households' price needs no discount, so it still pays.",
    )


def order_of_gaps(pick: Dice) -> Task:
    return guess(
        "At a price of 6.6, our shop will have a gap of half a week and a gap of 2 weeks, and "
        "then a last gap of 7. Which order of the first two earns more?",
        "same",
        ("short first", "long first", "same"),
        think="Ask whether either gap sells more units for each week that it lasts.",
        why="Neither gap loses anyone, so both sell at the same rate, and the delays cancel.",
        market=shop,
    )


def best_number_of_gaps(pick: Dice) -> Task:
    return guess(
        r"$\beta$ rises from 0.7 to 0.9, with $\sigma$ fixed. What happens to V9's best number of "
        "gaps?",
        "rises",
        think="Ask what one more gap saves, and what it costs.",
        why="With more buyers at its start, each gap saves more storage.",
    )


def few_households(pick: Dice) -> Task:
    return guess(
        "Households become rare: 3 a week instead of 15. Which family takes over from V7?",
        "V8",
        ("V1", "V4", "V8", "V10"),
        think="Use the table of decisions. Which of the two decisions depends on the rates?",
        why="The schedule keeps its shape, but a few households are no longer worth a lower price.",
    )


def what_jumps(pick: Dice) -> Task:
    return guess(
        r"As the order cost grows, V10\* gives way to V7. Does the profit jump there, or the cycle "
        "length?",
        "cycle",
        ("neither", "profit", "cycle", "both"),
        think="At the switch, two policies tie. Ask what they must have in common.",
        why="Two unlike policies earn the same at the switch, so the profit passes smoothly from "
        "one to the other.",
    )


def thinner_margin(pick: Dice) -> Task:
    return guess(
        "In `shop.replace(h_f=3)` the paper's nine miss the best policy. The order cost now rises "
        "from 100 to 170, close to where the shop gives up. What happens to the *share* of the "
        "best profit that they miss?",
        "rises",
        think="Both profits shrink. Ask whether the difference between them does.",
        about="share",
        why="The miss in euros changes little, while the profit heads for zero.",
    )


def without_the_third_type(pick: Dice) -> Task:
    return guess(
        "The third type is tiny: less than one customer a week, out of more than thirty. You "
        "remove it. How much do the best price and schedule change?",
        "a lot",
        ("a little", "a lot"),
        think="Recall what a switch does to the policy, in chapter 5.",
        why="Two unlike policies were close, and the third type tipped the balance.",
    )


def dearer_shelf(pick: Dice) -> Task:
    return guess(
        "For the sample class, the shop's storage cost goes from €2 to €4. What happens to the "
        "number of weeks for which the best shop is open?",
        "falls",
        think="Compare h_f with the class's h_c and s.",
        why="Students now store coffee more cheaply than the union does, so it sells only on "
        "delivery day.",
    )
