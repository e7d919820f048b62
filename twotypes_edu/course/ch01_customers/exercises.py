"""Exercises on what customers do when the shop is closed.

Each function builds one exercise. `pick` returns one of its arguments, which depends on the
exercise's version. `slips` maps the reply to a usual mistake to the wrong answer, or to an
`Edit(old, new)` of the worked `code`. A student's function is tried on the arguments in `cases`.
If it fails, `parts` explains the right result.
`at_all_prices` makes cases: it combines the given `schedules` with many markets and prices.
A name such as `slips.BETA` is a reply that several exercises share.

In a derivation, `ties` gives a formula for each symbol that depends on others. A step's `without`
lists the symbols that an answer may not use from that step on.

A gap is a period in which the shop is closed. A type's patience Δ is the longest gap that loses
none of its customers. It is (w − price)/σ, where w is the type's willingness to pay, and σ is the
discount that each week of a gap needs. The share β of a gap's buyers buy early, at its start.
Type 1 is the restaurants and type 2 is the households. `lam1` and `lam2` are their weekly rates.
"""

import math

from ...checking.judges import Calculation, Design, Dice, Function, Step, Task
from ...checking.judges.close_calls import percent_beside
from ...model.choice import choose, patience
from ...model.display import counted, money, number, percent
from ...model.market import Market
from ...model.policy import Policy
from ...model.profit import evaluate
from ...presets import shop
from ..shared import slips
from ..shared.asking import a_shop, derivation, given, guess
from ..shared.cases import Cases, at_all_prices
from ..shared.slips import Edit
from ..shared.words import names_of_types


def derive_sigma(pick: Dice) -> Task:
    return derivation(
        "A gap runs from $0$ to $x$. Write each answer in terms of `h_c`, `s` and `x`.",
        ties={"theta": "beta * x"},
        steps={
            "theta": Step(
                ask=(
                    r"the time of need $\theta$ at which buying early and buying late "
                    "cost the same."
                ),
                hint=r"solve $h_c\theta = s(x - \theta)$.",
                formula="s * x / (h_c + s)",
                without="beta sigma theta",
                slips={"That is x − θ. With a high s, more buy early.": "h_c * x / (h_c + s)"},
            ),
            "beta": Step(
                ask=r"the share $\beta$ of the gap that comes before $\theta$.",
                hint=r"divide $\theta$ by $x$.",
                formula="s / (h_c + s)",
                slips={"That is 1 − β, the share that buys late.": "h_c / (h_c + s)"},
            ),
            "sigma": Step(
                ask=(
                    r"the cost of holding or waiting for the customer at $\theta$, per week "
                    r"of the gap. Call it $\sigma$."
                ),
                hint=r"that customer pays $h_c\theta$ for holding. Divide that by $x$.",
                formula="h_c * s / (h_c + s)",
                slips={"That is for the whole gap. Divide by x.": "h_c * s * x / (h_c + s)"},
            ),
        },
    )


def early_or_late(pick: Dice) -> Task:
    market = a_shop(pick)
    w = pick(12, 15, 18)
    week = pick(1.5, 0.5, 1, 3)
    gap = pick(4, 5, 6)
    price = 9

    gains = {
        "early": w - price - market.h_c * week,
        "late": w - price - market.s * (gap - week),
        "quit": 0,
    }
    right = choose(market, Policy(price, gaps=[gap]), w, t=week).action
    best_gain = gains[right]
    as_good = [action for action in gains if math.isclose(gains[action], best_gain, abs_tol=1e-9)]
    why = (
        f"Buying early gains {money(gains['early'])}, and buying late gains "
        f"{money(gains['late'])}. Walking away gains nothing."
    )
    if len(as_good) > 1:
        *others, last = [f'"{action}"' for action in as_good]
        listed = f"{', '.join(others)} and {last}"
        why += f' This is a tie, so {listed} are equally right. The model chooses "{right}".'
    return guess(
        f"A shop with price {price} is closed from week 0 to week {gap}. A customer with "
        f"$w = {w}$, {given(market, 'h_c s')} needs a unit at week {week}. Do they buy "
        "early, buy late, or quit (walk away)?",
        right=right,
        options=list(gains),
        think=(
            "Subtract the price from w. Then subtract the cost of holding since week 0, or the "
            "cost of waiting until the shop opens. Walking away gains 0."
        ),
        why=why,
        market=market,
        tied=tuple(action for action in as_good if action != right),
    )


def weeks_of_buyers(pick: Dice) -> Task:
    return guess(
        "Households in the middle of the gap already walk away. You lengthen the gap from 4 weeks "
        "to 6. What happens to the *number* of households who buy from it?",
        right="stays",
        think=(
            "A household buys only if it is near enough to an end of the gap. Does that "
            "distance change?"
        ),
        why=(
            "Households buy only near the two ends of a gap. A longer gap adds only lost sales "
            "in the middle."
        ),
    )


def longest_gap(pick: Dice) -> Task:
    market = a_shop(pick)
    price = pick(12, 10, 11, 13)
    bearable_cost = market.w1 - price  # of holding or waiting, for a restaurant
    only_waiting = (
        "That is how long a customer will wait. Other customers buy early, so the gap can be "
        "longer."
    )
    only_storing = (
        "That is how early a customer will buy. Other customers wait, so the gap can be longer."
    )
    return Calculation(
        f"Restaurants are willing to pay €{market.w1:g} for a sack, and "
        f"{given(market, 'h_c s')}. At a price of €{price}, how many weeks can a gap last "
        "without losing any of them?",
        hints=(
            r"Find $\sigma$ first.",
            r"$\Delta_1 = (w_1 - p)/\sigma$, with $\sigma = h_c s/(h_c + s)$.",
        ),
        reasoning=(
            rf"$\sigma = {market.sigma:g}$, and a restaurant can accept "
            f"{counted(bearable_cost, 'euro')} of extra cost."
        ),
        code=f"""
        sigma = {market.h_c:g} * {market.s:g} / ({market.h_c:g} + {market.s:g})
        answer = ({market.w1:g} - {price}) / sigma
        """,
        slips={
            only_waiting: bearable_cost / market.s,
            only_storing: bearable_cost / market.h_c,
            "σ is h_c·s/(h_c + s), not h_c + s.": bearable_cost / (market.h_c + market.s),
        },
        unit="weeks",
        market=market,
    )


def early_buyers(pick: Dice) -> Task:
    market = a_shop(pick)
    gap = pick(3, 4, 5)
    household_patience = pick(1, 2)
    # At this price, a gap of `household_patience` weeks is the longest that loses no household.
    price = round(market.w2 - market.sigma * household_patience, ndigits=6)
    sigma, beta = market.sigma, market.beta
    all_sales = (
        "That is D(x), which is all that the gap sells. Only a share of that is bought early."
    )
    return Calculation(
        f"Take {given(market, 'w1 w2 lam1 lam2 h_c s')} and a price of {price:g}. A gap "
        f"lasts {gap} weeks. How many units are sold at the start of the gap?",
        hints=(
            r"Find $\sigma$, $\beta$, $\Delta_1$ and $\Delta_2$.",
            r"The gap sells $D = \lambda_1\min(x, \Delta_1) + \lambda_2\min(x, \Delta_2)$.",
            r"The share $\beta$ of $D$ is sold at the start.",
        ),
        reasoning=(
            rf"Here $\sigma = {sigma:g}$ and $\beta = {beta:g}$. Each type buys for "
            r"$\min(x, \Delta_i)$ weeks of the gap, and the share $\beta$ of those customers "
            "buy early."
        ),
        code=f"""
        type1 = {market.lam1:g} * min({gap}, ({market.w1:g} - {price:g}) / {sigma:g})
        type2 = {market.lam2:g} * min({gap}, ({market.w2:g} - {price:g}) / {sigma:g})
        answer = {beta:g} * (type1 + type2)
        """,
        slips={
            slips.BETA: Edit(f"= {beta:g} *", f"= {1 - beta:g} *"),
            slips.LOST_COUNTED: beta * market.lam * gap,
            all_sales: Edit(f"{beta:g} * (", "("),
        },
        unit="sacks",
        market=market,
    )


def lose_a_third(pick: Dice) -> Task:
    wanted, tolerance = 1 / 3, 0.01  # shares of the households who are lost

    def test(policy: Policy) -> tuple[bool, str]:
        restaurants, households = evaluate(shop, policy).types
        # The percentage has enough digits to show on which side of the limit it lies.
        households_lost = percent_beside(households.lost, limit=wanted + tolerance)
        report = (
            f"This policy loses {percent(restaurants.lost)} of restaurants and "
            f"{households_lost} of households."
        )
        if restaurants.lost >= 1e-6:
            return False, f"{report} It must serve every restaurant."
        if abs(households.lost - wanted) > tolerance + 1e-12:
            too = "many" if households.lost > wanted else "few"
            return False, f"{report} That is too {too} households."
        return True, report

    return Design(
        "In our shop, find a policy that serves every restaurant and loses a third of the "
        "households (to within one percentage point). Write it as `Policy(price=..., "
        "gaps=[...])`.",
        hints=(
            r"The gap must be longer than $\Delta_2$ but no longer than $\Delta_1$.",
            r"Households buy for $\Delta_2$ weeks out of $x$, so aim for $x = 1.5\Delta_2$.",
        ),
        reasoning=(
            r"At a price of 6.6, $\Delta_2 = 2$ and $\Delta_1 = 7$. A gap of 3 weeks serves "
            "every restaurant, and two of every three households. Many other prices work "
            "too."
        ),
        code="answer = Policy(price=6.6, gaps=[3])",
        test=test,
        market=shop,
    )


def gap_sales(pick: Dice) -> Task:
    def cases() -> Cases:
        """Each case is a market, a price and a gap."""
        gaps = [(2.5,), (5,), (20,), (0.5,), (0,)]  # the arguments after the market and the price
        price, gap = 6.6, 4
        return at_all_prices(example=(shop, price, gap), schedules=gaps, lowest_price=-2)

    def parts(sales: float, market: Market, price: float, gap: float) -> str:
        lines = []
        for name, (w, rate) in zip(names_of_types(market), market.customers, strict=True):
            limit = float(patience(market, w, price))
            weeks = min(gap, limit)
            sold = f"{rate:g} × {number(weeks)} = {number(rate * weeks)} sacks"
            lines.append(f"The {name} have a patience of {counted(limit, 'week')}, and buy {sold}.")
        return "\n".join(lines)

    return Function(
        "Write `gap_sales(market, price, gap)`: the units sold to the customers of one gap. It "
        "must work at any price, and for a gap of 0. Use `market.w1`, `market.lam1`, "
        "`market.sigma` and so on. Do not call `evaluate`.",
        hints=(
            r"Add up $\lambda_i\min(x, \Delta_i)$ over the two types.",
            r"If the price is above $w_i$, then $\Delta_i$ must be 0: use `max`.",
        ),
        reasoning=(
            "Each type buys during the whole gap or during its patience, whichever is shorter."
        ),
        code="""
        def gap_sales(market, price, gap):
            patience1 = max(market.w1 - price, 0) / market.sigma
            patience2 = max(market.w2 - price, 0) / market.sigma
            return market.lam1 * min(gap, patience1) + market.lam2 * min(gap, patience2)
        """,
        cases=cases,
        parts=parts,
        slips={
            # With gap * bool(patience), a type that has any patience buys for the whole gap.
            slips.LOST_COUNTED: Edit("min(gap, ", "gap * bool("),
            slips.NEGATIVE_SALES: Edit("price, 0)", "price, -1e9)"),
            "A type buys for the shorter of the gap and its patience: use min.": Edit(
                "min(", "max("
            ),
            "A type cannot buy for longer than the gap lasts.": Edit("min(gap, ", "("),
            "You have left out the households.": Edit("market.lam2", "0"),
            "Patience is w − p divided by σ, and not by s.": Edit(".sigma", ".s"),
        },
        banned="evaluate gap_sales",
        notebook="01_customer_behaviour.ipynb",
    )


def switch_when_waiting_hurts(pick: Dice) -> Task:
    return guess(
        "Waiting now costs €6 a week, instead of €1.50. Where does the switch from early to "
        "late move?",
        right="later",
        options=("earlier", "later", "stays"),
        think="What does a customer who needs wood in week 1 do now?",
        about="switch",  # so that "the switch moves later" is accepted too
        why=(
            "Customers further into the gap now prefer holding to waiting, so more of them buy "
            "early."
        ),
    )
