"""Exercises on which family wins where, and who gains."""

from itertools import pairwise

from ...checking.judges import Calculation, Design, Dice, Function, Part, Prediction, Task
from ...model.display import number
from ...model.market import Market
from ...optimize.solver import solve
from ...optimize.welfare import always_open, welfare
from ...presets import MOUNTAIN, shop, won_by
from ..ch04_multi_interval.exercises import any_profit
from ..shared import slips
from ..shared.asking import a_shop, given, guess
from ..shared.cases import SOLVERS, Cases, many_markets
from ..shared.results import direction, policy_of


def which_border_moves(pick: Dice) -> Task:
    def borders(s: float) -> list[int]:
        winners = [solve(shop.replace(A=10, s=s, h_f=step / 4)).number for step in range(4, 29)]
        return [step for step, (a, b) in enumerate(pairwise(winners)) if a != b]

    left, right = (old != new for old, new in zip(borders(1.5), borders(3), strict=True))
    return guess(
        "Along the bottom of the map there are two borders. The waiting cost rises from 1.5 to 3. "
        "Which of them moves?",
        (left, right),
        {(True, False): "left", (False, True): "right", (True, True): "both"},
        think="Recall from chapter 3 when it pays to close for part of the cycle.",
        why="The shop starts to close once storing costs more than waiting. The other border "
        "depends on home storage.",
    )


def price_response(pick: Dice) -> Task:
    before, after = (policy_of(solve(shop.replace(A=A))) for A in (20, 60))
    return Prediction(
        "The cost of a delivery rises from €20 to €60. At both, the best shop opens, closes, and "
        "keeps every customer. What happens to its price?",
        ("Dearer orders mean a longer cycle, and so a longer gap.", r"$p = w_2 - \sigma x$."),
        "The gap grows, and customers put up with a longer gap only for a deeper discount. A "
        "higher cost lowers the price.",
        right=direction(before.price, after.price),
        options={
            "rises": "A higher price would lose households. What does the gap do, and what "
            "must the shop then do to keep its customers?",
            "falls": "Deliveries become rarer, the gap grows, and keeping everyone through it "
            "takes a deeper discount.",
            "stays": "The price is tied to the gap's length, and the gap changes with A.",
        },
        about="price",
        market=shop,
    )


def restaurants_gain(pick: Dice) -> Task:
    m = shop.replace(A=50)
    plain, best = (welfare(m, policy)[1] for policy in (always_open(m), solve(m).policy))
    return guess(
        "Deliveries now cost €50. The shop again moves from always open to its best policy. What "
        "happens to the restaurants' surplus?",
        direction(plain, best),
        think="Find on the map which family wins now, and ask what price it charges.",
        about="surplus",
        why="The shop now gives a discount that repays the worst-placed customer, and so overpays"
        " the rest.",
    )


def customer_surplus(pick: Dice) -> Task:
    m, stretch, gap = a_shop(pick), pick(1, 2, 0.5), pick(4, 2, 3)
    T, bargain = stretch + gap, m.w1 - m.w2
    return Calculation(
        f"Take {given(m, 'w1 lam1 h_c s')}. The shop sells at price {m.w2:g} until week {stretch}, "
        f"then closes for {gap} weeks. What is the restaurants' surplus per week?",
        (
            "Everyone who buys gains $w_1 - p$, less the cost of moving.",
            r"Across a gap that loses nobody, moving costs $\sigma x/2$ on average.",
        ),
        rf"With $\sigma = {m.sigma:g}$, add up the open stretch and the gap, then divide by $T$.",
        f"""
        y = min({gap}, {bargain:g} / {m.sigma:g})  # the part of the gap whose customers buy
        gain = {bargain:g} * {stretch} + y * ({bargain:g} - {m.sigma:g} * y / 2)
        answer = {m.lam1:g} * gain / {T:g}
        """,
        slips={
            slips.PER_CYCLE: (f"gain / {T:g}", "gain"),
            "Customers in the gap also pay for moving their purchase.": m.lam1 * bargain,
            "Moving costs the worst-placed customer σx. The average is half that.": m.lam1
            * (bargain - m.sigma * gap**2 / T),
        },
        market=m,
    )


def everyone_gains(pick: Dice) -> Task:
    def test(market: Market) -> tuple[bool, str]:
        plain = always_open(market)
        if market.A < shop.A:
            return False, f"The order cost must be {shop.A:g} or more."
        if plain is None:
            return False, "Plain EOQ makes no profit there, so there is nothing to compare with."
        before, after = welfare(market, plain), welfare(market, solve(market).policy)
        changes = [round(b - a, 9) for a, b in zip(before, after, strict=True)]
        shop_, one, two = map(number, changes)
        report = f"Weekly changes: the shop {shop_}, restaurants {one}, households {two}."
        parties = zip(("the shop", "restaurants", "households"), changes, strict=True)
        left_out = " or ".join(party for party, change in parties if change <= 0)
        return not left_out, f"{report} There is no gain for {left_out}." if left_out else report

    return Design(
        "Find a market of your own with $A \\ge 100$ in which staying open pays, and yet "
        "the shop and both types are all strictly better off under the best policy.",
        (
            "Households gain only if the price drops below $w_2$.",
            "What, besides cheap deliveries, makes the shop want to keep every household?",
        ),
        "Under family 10 the discount is $\\sigma x$, enough for the worst-placed customer. "
        "Everyone else gets the same discount for less trouble.",
        "answer = shop.replace(lam2=30)",
        test=test,
        market=shop,
    )


def when_they_tie(pick: Dice) -> Task:
    short, long, lead = pick(2, 2.5, 4), pick(8, 5, 10), pick(6, 3, 9)
    return Calculation(
        f"One policy has a cycle of {short} weeks and earns €30 a week. Another has a cycle of "
        f"{long} weeks and earns €{30 - lead}. Neither is changed. By how many euros must the cost "
        "of a delivery rise for them to tie?",
        (
            "Find what one more euro for a delivery costs each policy per week.",
            "The difference of those two is how fast the lead shrinks.",
        ),
        "Each euro costs a policy $1/T$ a week, so the short cycle loses faster.",
        f"answer = {lead} / (1 / {short} - 1 / {long})",
        slips={
            "The long cycle pays the rise too, though less often.": lead * short,
            "That is the lead per week. A delivery is paid for once a cycle.": lead,
        },
        unit="euros a cycle",
    )


def my_solve(pick: Dice) -> Task:
    def cases() -> Cases:
        markets = [m for m, _ in many_markets(14)] + [shop, MOUNTAIN, MOUNTAIN.replace(h_f=0.7)]
        # Won by three gaps, by the shortest cycle, and by the last deal.
        markets += won_by(12), shop.replace(A=5), won_by(2).replace(A=200, s=0.1)
        return ((m, [0, 0.5, 1, 2, 3, 5, 7]) for m in markets)

    return Function(
        "Write `my_solve(market, lengths)`: the highest profit per week on the shortlist, or 0 if "
        "the shop should stay closed. Try every deal with every open stretch in `lengths`, and "
        "with 1, 2 or 3 gaps of the deal's length. Skip a cycle of length 0. Use your "
        "`any_profit`, and not `solve`.",
        (
            "Start with `best = 0`, and use three loops: deals, open stretches, and `k`.",
            "`[gap] * k` is a list of `k` equal gaps. The cycle is `continuous + gap * k`.",
        ),
        "The chapters have cut all possible policies down to a list short enough to try.",
        """
        def my_solve(market, lengths):
            m = market
            deals = [(m.w2, (m.w1 - m.w2) / m.sigma)]
            for gap in lengths:
                deals.append((m.w1 - m.sigma * gap, gap))
                deals.append((m.w2 - m.sigma * gap, gap))
            best = 0
            for price, gap in deals:
                for continuous in lengths:
                    for k in (1, 2, 3):
                        if continuous + gap > 0:
                            best = max(best, any_profit(m, price, continuous, [gap] * k))
            return best
        """,
        cases=cases,
        slips={
            "Several gaps win here. Try 1, 2 and 3.": ("(1, 2, 3)", "[1]"),
            "The deal with no discount wins here.": ("gap in deals", "gap in deals[1:]"),
        },
        banned=SOLVERS,
        part=Part("05_the_optimal_policy.ipynb", needs=[any_profit]),
    )


EXERCISES = (
    which_border_moves, price_response, restaurants_gain, customer_surplus, everyone_gains,
    when_they_tie, my_solve,
)  # fmt: skip
