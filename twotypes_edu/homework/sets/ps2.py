"""Problem set 2."""

from ... import solve
from ..problems import Draw, Problem, code, derive, design, explain, symbols


def simple_policies(draw: Draw) -> list[Problem]:
    load, longest = draw.whole(31, 89), draw.whole(5, 12)
    m = draw.until(lambda: draw.market(h_f=(6, 9), h_c=(2, 5)), lambda m: solve(m).number == 2)
    best = solve(m)

    return [
        derive(
            f"A lorry brings exactly {load} units. The shop sells them all on delivery day, at the "
            "highest price that loses nobody. What is its profit per week?",
            f"lam * (w2 - c) - {load} * sigma - A * lam / {load}",
            lambda: symbols(draw.market(lam2=(20, 30)), "w2 c A lam sigma"),
        ),
        design(
            "This story is synthetic. Marta has rented a flower stall for the year, at €520. Her "
            f"grower charges €{m.c:.2f} a bunch, and €{m.A:.2f} for each trip of the van. Chilling "
            f"and waste cost her €{m.h_f:.2f} a week for each bunch that she keeps. Households "
            f"need {m.lam2:g} bunches in an average week, and will pay up to €{m.w2:.2f} for one. "
            f"Hotels will pay up to €{m.w1:.2f}, and need {m.lam1:g}. Their needs are spread "
            "evenly, and they all know her one price and when she opens. To any of them, a bunch "
            f"is worth €{m.s:.2f} less for each week that it comes late, and €{m.h_c:.2f} less for "
            "each week that it is bought ahead. What should she charge, and when should she sell? "
            "Your plan must earn within 1% of the most that she can.",
            best.policy,
            f"assert evaluate({m!r}, design).profit_rate >= {0.99 * best.profit_rate:.4f}",
        ),
        code(
            "The lorry can come only every whole number of weeks, from 1 to `longest`. Return the "
            "most that a delivery-day shop can earn per week, or 0 if it should stay closed. Try "
            "only the prices at which the cycle equals a type's patience. A price cannot be "
            "negative.",
            """
            def whole_weeks(market, longest):
                best = 0
                for T in range(1, longest + 1):
                    for w in (market.w1, market.w2):
                        policy = Policy(max(w - market.sigma * T, 0), gaps=[T])
                        best = max(best, evaluate(market, policy).profit_rate)
                return best
            """,
            lambda: (draw.market(A=(20, 200)), draw.whole(2, longest)),
            lambda: (draw.market(lam1=(3, 20)).replace(A=draw.spread(3, 3000)), draw.whole(1, 6)),
            [
                ("best = 0", "best = -1e9"),
                ("market.w1, market.w2", "market.w1,"),
                ("market.w1, market.w2", "market.w2,"),
                ("range(1,", "range(2,"),
                ("longest + 1", "max(longest, 2)"),
                ("longest + 1", "longest + 2"),
                ("range(1, longest + 1)", "(1, longest)"),
            ],
            edge=lambda: (draw.market(), 30),  # longer than anyone's patience at a price of 0
        ),
        explain(
            "A delivery-day shop stores nothing, so why does it not order once a year?",
            "a longer cycle needs more patience from customers, which takes a lower price.",
            "the discount grows with the cycle as storage would, and comes to outweigh the saving.",
        ),
    ]
