"""Predictions that no notebook asks for."""

from ...checking.judges import Dice, Task
from ...model.choice import patience
from ...model.policy import Policy
from ...optimize.solver import best_at_w2, best_of, candidate, solve
from ...presets import shop, table1, three_types
from ..ch09_classroom.exercises import class_market
from ..shared.asking import SHIFTS, YES_OR_NO, given, guess
from ..shared.results import beats, best_for, best_shape, direction, missed, policy_of, profit

SIMPLE = range(1, 6)


def switching_time(pick: Dice) -> Task:
    before = shop.replace(beta=0.5)
    return guess(
        "Home storage goes up from €2.40 to €6 a week. Where does the switch from early to late "
        "move?",
        direction(before.beta, before.replace(h_c=6).beta),
        SHIFTS,
        think="Ask what the customer in the middle of the gap does now.",
        about="switch",
        why="Dear storage makes buying early worthwhile only near the start of the gap.",
    )


def distance_between_kinks(pick: Dice) -> Task:
    before, after = (patience(shop, shop.w1, p) - patience(shop, shop.w2, p) for p in (6.6, 5))
    return guess(
        r"You cut the price from €6.60 to €5. What happens to the distance $\Delta_1 - \Delta_2$ "
        "between the two kinks?",
        direction(float(before), float(after)),
        think="Ask how much patience one euro buys from each type.",
        why="A euro off the price buys the same extra patience from both types.",
    )


def dearer_orders(pick: Dice) -> Task:
    before, after = (policy_of(candidate(shop.replace(A=A), 5)) for A in (shop.A, 4 * shop.A))
    return guess(
        "Our shop is always open, and its order cost $A$ becomes four times as large. What "
        "happens to the best cycle length?",
        round(after.cycle / before.cycle),
        {1: "stays", 2: "doubles", 4: "quadruples"},
        think="At the best cycle, the weekly ordering and storage costs are equal.",
        why="The best cycle grows with the square root of the order cost.",
        market=shop,
    )


def peak_off_the_lines(pick: Dice) -> Task:
    markets = [shop.replace(A=A) for A in (20, 60, 100, 140)]
    return guess(
        "Is there a profitable market in which the peak is higher than every point on the two "
        "lines?",
        any(beats(m, best_of(m, (1, 2, 3)).profit_rate, [0]) for m in markets),
        YES_OR_NO,
        think="Hold the price fixed, and follow the profit from one line to the other.",
        why="At one price, profit only rises or only falls from one line to the other.",
    )


def which_candidates_move(pick: Dice) -> Task:
    dearer = shop.replace(h_f=3)
    return guess(
        "You raise the shop's storage cost. Which candidates move?",
        tuple(n for n in SIMPLE if candidate(shop, n) != candidate(dearer, n)),
        {(1, 2, 3): "V1 to V3", (4, 5): "V4 and V5", tuple(SIMPLE): "all five"},
        think="Ask which shops ever have a sack on the shelf.",
        why="The other three never have a sack on the shelf.",
    )


def what_helps_v2(pick: Dice) -> Task:
    changes = {"dearer storage": {"h_f": 8}, "cheaper deliveries": {"A": 10}}
    changes["cheaper waiting"] = {"s": 1}
    return guess(
        "One of these changes, on its own, can make V2 the best of the five. Which?",
        next(name for name, c in changes.items() if best_of(shop.replace(**c), SIMPLE).number == 2),
        list(changes),
        think="V2 must beat both V5 and V3. Look at what each change does to both contests.",
        why="It makes gaps cheaper, so keeping every household takes a smaller discount.",
    )


def what_makes_a_mix(pick: Dice) -> Task:
    even = shop.replace(beta=0.5, A=10)
    return guess(
        "You may cut one of the customers' costs to €1: home storage, or waiting. Which cut makes "
        "it cheapest to be open for *part* of the cycle?",
        (solve(even.replace(s=1)).number == 10, solve(even.replace(h_c=1)).number == 10),
        {(False, True): "home storage", (True, False): "waiting", (True, True): "either"},
        think="Early buyers take units that the shop has already stored. Late buyers do not.",
        why="Late buyers take from the next delivery, so cheap waiting lets the shop skip its "
        "dearest storage.",
    )


def dear_storage(pick: Dice) -> Task:
    m = shop.replace(h_f=7)
    return guess(
        f"Our shop's warehouse gets dearer, so that {given(m, 'h_f h_c s')}. What shape does the "
        "best policy take?",
        best_shape(policy_of(solve(m))),
        ("always open", "open then closed", "delivery day"),
        think="Each week of storing or waiting should go to whoever bears it most cheaply.",
        why="Customers now both store and wait more cheaply than the shop stores, so it leaves "
        "all that to them.",
        market=m,
    )


def peak_on_an_edge(pick: Dice) -> Task:
    policy = policy_of(solve(shop.replace(s=3)))
    return guess(
        r"The waiting cost rises to 3, past $h_f$. That rules out V8, V10\* and V11\*. Does the "
        "peak move to an edge?",
        not (policy.continuous and policy.gaps),
        YES_OR_NO,
        think="Ask which policy closes without paying a discount.",
        why="Closing at the households' price needs no discount, so it still pays.",
    )


def order_of_gaps(pick: Dice) -> Task:
    rising, falling = (profit(shop, Policy(6.6, gaps=gaps)) for gaps in ([0.5, 2, 7], [2, 0.5, 7]))
    return guess(
        "At a price of 6.6, our shop will have a gap of half a week and a gap of 2 weeks, and "
        "then a last gap of 7. Which order of the first two earns more?",
        direction(rising, falling),
        {"falls": "short first", "rises": "long first", "stays": "same"},
        think="Ask whether either gap sells more units for each week that it lasts.",
        why="Neither gap loses anyone, so both sell at the same rate, and the delays cancel.",
        market=shop,
    )


def best_number_of_gaps(pick: Dice) -> Task:
    return guess(
        r"$\beta$ rises from 0.7 to 0.9, with $\sigma$ fixed. What happens to V9's best number of "
        "gaps?",
        direction(*(best_at_w2(table1(beta)).k or 0 for beta in (0.7, 0.9))),
        think="Ask what one more gap saves, and what it costs.",
        why="With more buyers at its start, each gap saves more storage.",
    )


def few_households(pick: Dice) -> Task:
    return guess(
        "Households become rare: 3 a week instead of 15. Which family takes over from V7?",
        f"V{solve(shop.replace(lam2=3)).number}",
        ("V1", "V4", "V8", "V10"),
        think="Use the table of decisions. Which of the two decisions depends on the rates?",
        why="The schedule keeps its shape, but a few households are no longer worth a lower price.",
    )


def what_jumps(pick: Dice) -> Task:
    low, high = 1.0, 200.0  # order costs on each side of the switch
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if solve(shop.replace(A=middle)).number == 10 else (low, middle)
    below, above = (solve(shop.replace(A=A)) for A in (low, high))
    cycle_jumps = direction(policy_of(below).cycle, policy_of(above).cycle) != "stays"
    profit_jumps = direction(below.profit_rate, above.profit_rate) != "stays"
    return guess(
        r"As the order cost grows, V10\* gives way to V7. Does the profit jump there, or the cycle "
        "length?",
        (cycle_jumps, profit_jumps),
        {(0, 0): "neither", (0, 1): "profit", (1, 0): "cycle", (1, 1): "both"},
        think="At the switch, two policies tie. Ask what they must have in common.",
        why="Two unlike policies earn the same at the switch, so the profit passes smoothly from "
        "one to the other.",
    )


def thinner_margin(pick: Dice) -> Task:
    before, after = (missed(shop.replace(h_f=3, A=A)) for A in (100, 170))
    return guess(
        "In `shop.replace(h_f=3)` the paper's nine miss the best policy. The order cost now rises "
        "from 100 to 170, close to where the shop gives up. What happens to the *share* of the "
        "best profit that they miss?",
        direction(before, after),
        think="Both profits shrink. Ask whether the difference between them does.",
        about="share",
        why="The miss in euros changes little, while the profit heads for zero.",
    )


def without_the_third_type(pick: Dice) -> Task:
    two = three_types.replace(customers=three_types.customers[:2])
    return guess(
        "The third type is tiny: less than one customer a week, out of more than thirty. You "
        "remove it. How much do the best price and schedule change?",
        "a little" if best_for(two).k == best_for(three_types).k else "a lot",
        ("a little", "a lot"),
        think="Recall what a switch does to the policy, in chapter 5.",
        why="Two unlike policies were close, and the third type tipped the balance.",
    )


def dearer_shelf(pick: Dice) -> Task:
    return guess(
        "For the sample class, the shop's storage cost goes from €2 to €4. What happens to the "
        "number of weeks for which the best shop is open?",
        direction(*(best_for(class_market().replace(h_f=h_f)).continuous for h_f in (2, 4))),
        think="Compare h_f with the class's h_c and s.",
        why="Students now store coffee more cheaply than the union does, so it sells only on "
        "delivery day.",
    )


EXERCISES = (
    switching_time, distance_between_kinks, dearer_orders, peak_off_the_lines,
    which_candidates_move, what_helps_v2, what_makes_a_mix, dear_storage, peak_on_an_edge,
    order_of_gaps, best_number_of_gaps, few_households, what_jumps, thinner_margin,
    without_the_third_type, dearer_shelf,
)  # fmt: skip
