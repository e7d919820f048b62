"""Problem set 2.

The symbols are the parameters and properties of `Market`. A type's *patience* is the longest
closed period in which none of its customers is lost: (w - price) / sigma weeks.
"""

from ... import solve
from ..draws import Draw
from ..problems import Arguments, Mistake, Problem, code, derive, design, explain, symbols

DELIVERY_DAY_FOR_EVERYONE = 2  # the number of a family of policies


def simple_policies(draw: Draw) -> list[Problem]:
    truck_load = draw.whole(31, 89)
    most_weeks = draw.whole(5, 12)
    design_problem = _design(draw)  # made first, since the order of the draws must not change
    derivation = _derivation(draw, truck_load)
    return [derivation, design_problem, _code_problem(draw, most_weeks), _explanation()]


def _derivation(draw: Draw, load: int) -> Problem:
    # The cycle lasts load / lam weeks, and the price is w2 less sigma times that. So the profit is
    # the margin at the price w2, less that discount, less the order cost per week.
    return derive(
        f"A truck brings exactly {load} units. The shop sells them all on delivery day, at "
        "the highest price that loses nobody. What is its profit per week?",
        formula=f"lam * (w2 - c) - {load} * sigma - A * lam / {load}",
        sample=lambda: symbols(draw.market(lam2=(20, 30)), "w2 c A lam sigma"),
    )


def _design(draw: Draw) -> Problem:
    market = draw.until(
        make=lambda: draw.market(h_f=(6, 9), h_c=(2, 5)),
        suits=lambda market: solve(market).number == DELIVERY_DAY_FOR_EVERYONE,
    )
    best = solve(market)
    return design(
        "This story is synthetic. Marta has rented a flower stall for the year, at €520. "
        f"Her grower charges €{market.c:.2f} a bunch, and €{market.A:.2f} for each trip of the "
        f"van. Chilling and waste cost her €{market.h_f:.2f} a week for each bunch that she keeps. "
        f"Households need {market.lam2:g} bunches in an average week, and will pay up to "
        f"€{market.w2:.2f} for one. Hotels will pay up to €{market.w1:.2f}, and need "
        f"{market.lam1:g}. Their needs are spread evenly, and they all know her one price and when "
        f"she opens. To any of them, a bunch is worth €{market.s:.2f} less for each week that it "
        f"comes late, and €{market.h_c:.2f} less for each week that it is bought ahead. "
        "What should she charge, and when should she sell? "
        "Your plan must earn within 1% of the most that she can.",
        answer=best.policy,
        test=f"assert evaluate({market!r}, design).profit_rate >= {0.99 * best.profit_rate:.4f}",
    )


def _code_problem(draw: Draw, most_weeks: int) -> Problem:
    def usual_arguments() -> Arguments:
        market = draw.market(A=(20, 200))
        longest = draw.whole(2, most_weeks)
        return market, longest

    def varied_arguments() -> Arguments:
        market = draw.market(lam1=(3, 20)).replace(A=draw.spread(3, 3000))
        return market, draw.whole(1, 6)

    return code(
        "The truck can come only every whole number of weeks, from 1 to `longest`. Return "
        "the most that a delivery-day shop can earn per week, or 0 if it should stay "
        "closed. Try only the prices at which the cycle equals a type's patience. A price "
        "cannot be negative.",
        solution="""
        def whole_weeks(market, longest):
            best = 0
            for T in range(1, longest + 1):
                for w in (market.w1, market.w2):
                    policy = Policy(max(w - market.sigma * T, 0), gaps=[T])
                    best = max(best, evaluate(market, policy).profit_rate)
            return best
        """,
        case=usual_arguments,
        wide_case=varied_arguments,
        mistakes=[  # the hidden test must fail the solution with any of these changes
            Mistake(right="best = 0", wrong="best = -1e9"),
            Mistake(right="market.w1, market.w2", wrong="market.w1,"),
            Mistake(right="market.w1, market.w2", wrong="market.w2,"),
            Mistake(right="range(1,", wrong="range(2,"),
            Mistake(right="longest + 1", wrong="max(longest, 2)"),
            Mistake(right="longest + 1", wrong="longest + 2"),
            Mistake(right="range(1, longest + 1)", wrong="(1, longest)"),
        ],
        edge=lambda: (draw.market(), 30),  # longer than anyone's patience at a price of 0
    )


def _explanation() -> Problem:
    return explain(
        "A delivery-day shop holds no inventory. So why does it not order only once a year?",
        cause="a longer cycle needs more patient customers, and that needs a lower price.",
        conclusion=(
            "the discount grows with the cycle, as a holding cost would, until it is larger "
            "than the saving."
        ),
    )
