"""Exercises on what customers do when the shop is closed."""

from ...checking.judges import Calculation, Design, Dice, Function, Step, Task
from ...model.choice import choose, patience
from ...model.display import counted, money, number, percent
from ...model.market import Market
from ...model.policy import Policy
from ...model.profit import evaluate
from ...presets import shop
from ..shared import slips
from ..shared.asking import a_shop, derivation, given, guess
from ..shared.cases import at_all_prices
from ..shared.words import who


def derive_sigma(pick: Dice) -> Task:
    return derivation(
        "A gap runs from $0$ to $x$. Write each answer in terms of `h_c`, `s` and `x`.",
        {"theta": "beta * x"},
        theta=Step(
            r"the time of need $\theta$ at which buying early and buying late cost the same.",
            r"solve $h_c\theta = s(x - \theta)$.",
            "s * x / (h_c + s)",
            without="beta sigma theta",
            slips={"That is x − θ. Dear waiting makes more buy early.": "h_c * x / (h_c + s)"},
        ),
        beta=Step(
            r"the share $\beta$ of the gap that comes before $\theta$.",
            r"divide $\theta$ by $x$.",
            "s / (h_c + s)",
            slips={"That is 1 − β, the share that buys late.": "h_c / (h_c + s)"},
        ),
        sigma=Step(
            r"what moving costs the customer at $\theta$, per week of the gap. Call it "
            r"$\sigma$.",
            r"they pay $h_c\theta$ to store. Divide that by $x$.",
            "h_c * s / (h_c + s)",
            slips={"That is for the whole gap. Divide by x.": "h_c * s * x / (h_c + s)"},
        ),
    )


def early_or_late(pick: Dice) -> Task:
    m, w, t, gap, price = a_shop(pick), pick(12, 15, 18), pick(1.5, 0.5, 1, 3), pick(4, 5, 6), 9
    early, late = w - m.h_c * t - price, w - m.s * (gap - t) - price
    return guess(
        f"A shop with price {price} is closed from week 0 to week {gap}. A customer with "
        f"$w = {w}$, {given(m, 'h_c s')} needs a unit at week {t}. What do they do?",
        choose(m, Policy(price, gaps=[gap]), w, t).action,
        ("early", "late", "quit"),
        think="Take the price from w, and then the cost of storing since week 0, or of waiting "
        "until the shop reopens. Quitting is worth 0.",
        why=f"Buying early nets {money(early)}, buying late {money(late)}, and quitting nothing.",
        market=m,
    )


def weeks_of_buyers(pick: Dice) -> Task:
    return guess(
        "Households in the middle of the gap already walk away. You lengthen the gap from 4 weeks "
        "to 6. What happens to the *number* of households who buy from it?",
        "stays",
        think="Ask how far from the gap's ends a household that buys can be.",
        why="Households buy only from the two ends of a gap. A longer gap adds only to the lost "
        "middle.",
    )


def longest_gap(pick: Dice) -> Task:
    m, price = a_shop(pick), pick(12, 10, 11, 13)
    room = m.w1 - price
    return Calculation(
        f"Restaurants value a sack at €{m.w1:g}, and {given(m, 'h_c s')}. At a price of €{price}, "
        "how many weeks can a gap last without losing any of them?",
        (
            r"Find $\sigma$ first.",
            r"$\Delta_1 = (w_1 - p)/\sigma$, with $\sigma = h_c s/(h_c + s)$.",
        ),
        rf"$\sigma = {m.sigma:g}$, and a restaurant has {room:g} euros to spend on moving.",
        f"""
        sigma = {m.h_c:g} * {m.s:g} / ({m.h_c:g} + {m.s:g})
        answer = ({m.w1:g} - {price}) / sigma
        """,
        slips={
            "That is how long a customer will wait. Others buy early, which adds to it.": room
            / m.s,
            "That is how early a customer will buy. Others wait, which adds to it.": room / m.h_c,
            "σ is h_c·s/(h_c + s), not h_c + s.": room / (m.h_c + m.s),
        },
        unit="weeks",
        market=m,
    )


def early_buyers(pick: Dice) -> Task:
    m, gap = a_shop(pick), pick(3, 4, 5)
    price = round(m.w2 - m.sigma * pick(1, 2), 6)
    return Calculation(
        f"Take {given(m, 'w1 w2 lam1 lam2 h_c s')} and a price of {price:g}. A gap lasts {gap} "
        "weeks. How many units do its customers buy at the instant it starts?",
        (
            r"Find $\sigma$, $\beta$, $\Delta_1$ and $\Delta_2$.",
            r"The gap sells $D = \lambda_1\min(x, \Delta_1) + \lambda_2\min(x, \Delta_2)$.",
            r"The share $\beta$ of $D$ is sold at the start.",
        ),
        rf"Here $\sigma = {m.sigma:g}$ and $\beta = {m.beta:g}$. Each type buys for "
        r"$\min(x, \Delta_i)$ weeks of the gap, and the share $\beta$ of those buyers is early.",
        f"""
        type1 = {m.lam1:g} * min({gap}, ({m.w1:g} - {price:g}) / {m.sigma:g})
        type2 = {m.lam2:g} * min({gap}, ({m.w2:g} - {price:g}) / {m.sigma:g})
        answer = {m.beta:g} * (type1 + type2)
        """,
        slips={
            slips.BETA: (f"= {m.beta:g} *", f"= {1 - m.beta:g} *"),
            slips.LOST_COUNTED: m.beta * m.lam * gap,
            "That is D(x), all that the gap sells. Only a share buys early.": (
                f"{m.beta:g} * (",
                "(",
            ),
        },
        unit="sacks",
        market=m,
    )


def lose_a_third(pick: Dice) -> Task:
    def test(policy: Policy) -> tuple[bool, str]:
        one, two = (kind.lost for kind in evaluate(shop, policy).types)
        report = (
            f"This policy loses {percent(one)} of restaurants and {percent(two)} of households."
        )
        if one >= 1e-6:
            return False, f"{report} It must keep every restaurant."
        if abs(two - 1 / 3) > 0.01:
            return False, f"{report} That is too {'many' if two > 1 / 3 else 'few'} households."
        return True, report

    return Design(
        "In our shop, find a policy that keeps every restaurant and loses a third of households "
        "(to within one percentage point). Write it as `Policy(price=..., gaps=[...])`.",
        (
            r"The gap must be longer than $\Delta_2$ but no longer than $\Delta_1$.",
            r"Households buy for $\Delta_2$ weeks out of $x$, so aim for $x = 1.5\Delta_2$.",
        ),
        r"At a price of 6.6, $\Delta_2 = 2$ and $\Delta_1 = 7$. A gap of 3 weeks keeps every "
        "restaurant, and two households in three. Many other prices work too.",
        "answer = Policy(price=6.6, gaps=[3])",
        test=test,
        market=shop,
    )


def gap_sales(pick: Dice) -> Task:
    def parts(_: float, m: Market, price: float, gap: float) -> str:
        lines = []
        for name, (w, rate) in zip(who(m), m.customers, strict=True):
            limit = float(patience(m, w, price))
            sold = f"{rate:g} × {number(min(gap, limit))} = {number(rate * min(gap, limit))} sacks"
            lines.append(f"The {name} have a patience of {counted(limit, 'week')}, and buy {sold}.")
        return "\n".join(lines)

    return Function(
        "Write `gap_sales(market, price, gap)`: the units sold to the customers of one gap. It "
        "must work at any price, and for a gap of 0. Use `market.w1`, `market.lam1`, "
        "`market.sigma` and so on. Do not call `evaluate`.",
        (
            r"Add up $\lambda_i\min(x, \Delta_i)$ over the two types.",
            r"If the price is above $w_i$, then $\Delta_i$ must be 0: use `max`.",
        ),
        "Each type buys for the whole gap or for its patience, whichever is shorter.",
        """
        def gap_sales(market, price, gap):
            patience1 = max(market.w1 - price, 0) / market.sigma
            patience2 = max(market.w2 - price, 0) / market.sigma
            return market.lam1 * min(gap, patience1) + market.lam2 * min(gap, patience2)
        """,
        cases=lambda: at_all_prices((shop, 6.6, 4), (2.5,), (5,), (20,), (0.5,), (0,), lowest=-2),
        parts=parts,
        slips={
            slips.LOST_COUNTED: ("min(gap, ", "gap * bool("),
            slips.NEGATIVE_SALES: ("price, 0)", "price, -1e9)"),
            "A type buys for the shorter of the gap and its patience: use min.": ("min(", "max("),
            "A type cannot buy for longer than the gap lasts.": ("min(gap, ", "("),
            "You have left out the households.": ("market.lam2", "0"),
            "Patience is w − p divided by σ, and not by s.": (".sigma", ".s"),
        },
        banned="evaluate gap_sales",
        notebook="01_customer_behaviour.ipynb",
    )


def switch_when_waiting_hurts(pick: Dice) -> Task:
    return guess(
        "Waiting becomes dearer: €6 a week, and not €1.50. Where does the switch from early to "
        "late move?",
        "later",
        ("earlier", "later", "stays"),
        think="Ask what a customer who needs wood in week 1 does now.",
        about="switch",
        why="Customers further into the gap now prefer storing to waiting, so more buy early.",
    )
