"""Problem set 7."""

from ... import MixedMarket
from ...model.profit import gap_sales
from ..problems import Draw, Problem, code, derive, design, explain, symbols


def beyond_two_types(draw: Draw) -> list[Problem]:
    top = draw.whole(21, 49)
    m, price, gaps = draw.crowd(3), draw.between(3, 5), (1, 4, 12)
    sales = [round(float(gap_sales(m, price, x)), 1) for x in gaps]

    def case() -> tuple[MixedMarket, float, float]:
        m, price = draw.crowd(4), draw.between(3, 6)
        return m, price, round(float(gap_sales(m, price, 99)) * draw.between(0.2, 0.95), 1)

    def wide_case() -> tuple[MixedMarket, float, float]:
        m = draw.crowd(draw.whole(2, 6), s=(0.05, 0.15))
        price = draw.between(3, m.customers[0][0] - 2)
        patience = (m.customers[0][0] - price) / m.sigma
        gap = draw.spread(0.2, min(0.8 * patience, 95))
        return m, price, round(float(gap_sales(m, price, gap)), 2)

    return [
        derive(
            f"Values are spread evenly from 0 to {top}. How many units does a gap of length $x$ "
            rf"sell at the price $p$, if $p + \sigma x < {top}$?",
            f"lam * x * (1 - (p + sigma * x / 2) / {top})",
            lambda: symbols(draw.market(), "lam sigma", p=draw.between(4, 8), x=draw.between(3, 7)),
        ),
        design(
            f"Find a market of three types, with `h_c={m.h_c:g}` and `s={m.s:g}`, in which gaps of "
            f"1, 4 and 12 weeks sell {sales[0]}, {sales[1]} and {sales[2]} units at the price "
            f"{price:g}. Each may be out by 2%.",
            m,
            f"""
            assert len(design.customers) == 3
            assert math.isclose(design.h_c, {m.h_c}) and math.isclose(design.s, {m.s})
            for gap, units in {list(zip(gaps, sales, strict=True))}:
                sold = evaluate(design, Policy({price}, gaps=[gap])).order_size
                assert abs(sold / units - 1) <= 0.02
            """,
        ),
        code(
            "Return the length of the gap that sells exactly `units` at this price, in a "
            "`MixedMarket`. There always is one, and it is shorter than 100 weeks.",
            """
            def gap_for(market, price, units):
                low, high = 0, 100
                for _ in range(50):
                    gap = (low + high) / 2
                    sold = evaluate(market, Policy(price, gaps=[gap])).order_size
                    low, high = (gap, high) if sold < units else (low, gap)
                return low
            """,
            case,
            wide_case,
            [
                ("0, 100", "0, 50"),
                ("0, 100", "0.5, 100"),
                ("Policy(price,", "Policy(min(price, market.customers[-1][0]),"),
                ("return low", "return units / market.lam"),
            ],
        ),
        explain(
            "A search reports a profit, and a certificate reports a slightly higher number. What "
            "does each tell you that the other cannot?",
            "the search gives a real policy, so the best profit is at least that.",
            "the certificate proves that no policy earns more, so the best lies between the two.",
        ),
    ]
