"""Problem set 7.

A *gap* is a period in which the shop is closed.
The symbols are the parameters and properties of `Market`.
"""

from ...model.profit import gap_sales
from ..draws import Draw
from ..problems import Arguments, Mistake, Problem, code, derive, design, explain, symbols


def beyond_two_types(draw: Draw) -> list[Problem]:
    top = draw.whole(21, 49)  # the highest willingness to pay
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    return [_derivation(draw, top), design_problem, _code_problem(draw), _explanation()]


def _derivation(draw: Draw, top: int) -> Problem:
    """`top` is the highest willingness to pay."""

    def sample() -> dict[str, float]:
        market = draw.market()
        return symbols(market, "lam sigma") | {"p": draw.between(4, 8), "x": draw.between(3, 7)}

    # The gap has lam * x customers. Each buys if they would pay p plus their cost of buying early
    # or late. That cost is spread evenly from 0 to sigma * x, so its mean is sigma * x / 2.
    return derive(
        f"Willingness to pay is spread evenly from 0 to {top}. How many units does a gap of "
        rf"length $x$ sell at the price $p$, if $p + \sigma x < {top}$?",
        formula=f"lam * x * (1 - (p + sigma * x / 2) / {top})",
        sample=sample,
    )


def _design(draw: Draw) -> Problem:
    market = draw.mixed_market(types=3)
    price = draw.between(3, 5)
    sales = {gap: round(float(gap_sales(market, price, gap)), 1) for gap in (1, 4, 12)}
    return design(
        f"Find a market of three types, with `h_c={market.h_c:g}` and `s={market.s:g}`, in "
        f"which gaps of 1, 4 and 12 weeks sell {sales[1]}, {sales[4]} and {sales[12]} units "
        f"at the price {price:g}. Each may differ by 2%.",
        answer=market,
        test=f"""
        assert len(design.customers) == 3
        assert math.isclose(design.h_c, {market.h_c}) and math.isclose(design.s, {market.s})
        for gap, units in {list(sales.items())}:
            sold = evaluate(design, Policy({price}, gaps=[gap])).order_size
            assert abs(sold / units - 1) <= 0.02
        """,
    )


def _code_problem(draw: Draw) -> Problem:
    def usual_arguments() -> Arguments:
        market = draw.mixed_market(types=4)
        price = draw.between(3, 6)
        most_units = float(gap_sales(market, price, gap=99))  # a longer gap sells no more
        units = most_units * draw.between(0.2, 0.95)
        return market, price, round(units, 1)

    def varied_arguments() -> Arguments:
        market = draw.mixed_market(types=draw.whole(2, 6), s=(0.05, 0.15))
        highest_willingness_to_pay, _rate = market.customers[0]
        price = draw.between(3, highest_willingness_to_pay - 2)
        patience = (highest_willingness_to_pay - price) / market.sigma
        # A gap that is longer than `patience` weeks sells no more, so the answer would not be
        # unique. The gap stays below that, and below the question's 100 weeks.
        gap = draw.spread(0.2, min(0.8 * patience, 95))
        units = float(gap_sales(market, price, gap))
        return market, price, round(units, 2)

    return code(
        "Return the length of the gap that sells exactly `units` at this price, in a "
        "`MixedMarket`. There always is one, and it is shorter than 100 weeks.",
        solution="""
        def gap_for(market, price, units):
            low, high = 0, 100
            for _ in range(50):
                gap = (low + high) / 2
                sold = evaluate(market, Policy(price, gaps=[gap])).order_size
                low, high = (gap, high) if sold < units else (low, gap)
            return low
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="0, 100", wrong="0, 50"),
            Mistake(right="0, 100", wrong="0.5, 100"),
            Mistake(right="Policy(price,", wrong="Policy(min(price, market.customers[-1][0]),"),
            Mistake(right="return low", wrong="return units / market.lam"),
        ],
    )


def _explanation() -> Problem:
    return explain(
        "A search reports a profit, and a certificate reports a slightly higher number. What "
        "does each tell you that the other cannot?",
        cause="the search gives a real policy, so the best profit is at least that.",
        conclusion="the certificate proves that no policy earns more, "
        "so the best lies between the two.",
    )
