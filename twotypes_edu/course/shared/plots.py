"""Plots that several figures share: the shelf, who buys when, and the candidates' profits."""

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from ...drawing.scene import Area, Coordinates, Label, Line, Plot
from ...drawing.style import ACCENT, ACTIONS, INK, MUTED, SHOP, Paint, family_paint, tint
from ...model.choice import patience
from ...model.display import money, number
from ...model.market import AnyMarket, Market
from ...model.policy import Policy
from ...model.profit import evaluate
from ...optimize.families import tag
from ...optimize.numerical.driver import Found, search
from ...optimize.solver import Candidate, Solution, solve
from .words import family, who

TIME, PROFIT, PRICE = "time (weeks)", "profit (€ a week)", "price p (€)"
CLOSED_NOTE = "Nothing pays: the shop stays closed."
MOST_DRAWN = 150  # more gaps than this cannot be told apart
GAP = "gap length x (weeks)"
_search = lru_cache(maxsize=4)(search)  # it is slow, and many sliders leave the market alone


def brief(best: Solution, in_words: bool = False) -> str:
    """A result in a few words. Its family is given by its code, or else `in_words`."""
    if best.policy is None:
        return "staying closed"
    name = f"“{family(best.number)}”" if in_words else tag(best.number)
    return f"{name} at {money(best.policy.price)}, {money(best.profit_rate)} a week"


def gap_edges(policy: Policy) -> Coordinates:
    """The instants that bound the gaps. Very many gaps are drawn as fewer, longer ones."""
    if policy.k > MOST_DRAWN:
        return np.linspace(policy.continuous, policy.cycle, MOST_DRAWN + 1)
    return policy.continuous + np.r_[0, np.cumsum(policy.gaps)]


def stock_plot(
    market: AnyMarket, policy: Policy | None, title: str = "Stock on the shelf", least: float = 0
) -> Plot:
    """One cycle of stock, with the times of sale marked along the bottom."""
    if policy is None:
        return Plot(title, TIME, "units", (0, least or 1), (0, 1)).note(CLOSED_NOTE)
    outcome = evaluate(market, policy)
    plot = Plot(title, TIME, "units", (0, max(policy.cycle, least)), (0, 1.1 * outcome.order_size))
    times, levels = outcome.stock_path()
    plot.under(times, levels, Paint(tint(SHOP, 0.2)))
    plot.add(Line(np.r_[0, times], np.r_[0, levels], SHOP, 2.5, pins=True))
    plot.add(Line([policy.cycle] * 2, [0, outcome.order_size], SHOP, 1.5, ":"))
    if policy.continuous:
        plot.add(Line([0, policy.continuous], [0, 0], INK, 5))
        plot.add(Label(policy.continuous / 2, 0, "open", INK, "n", "", policy.continuous))
    if policy.gaps:
        edges = gap_edges(policy)
        plot.add(Line(edges, 0 * edges, INK, 0, marker="o", size=9 if policy.k < 30 else 5))
    plot.add(Label(0, outcome.order_size, f"{number(outcome.order_size, 3)} delivered", SHOP, "ne"))
    if policy.k == 1:
        middle = policy.continuous + policy.gaps[0] / 2
        plot.add(Label(middle, 0, "closed", MUTED, "n", room=policy.gaps[0]))
    if not outcome.order_size:
        plot.note("Nobody buys.")
    return plot


def timing_plot(market: AnyMarket, policy: Policy | None) -> Plot:
    """What each type does, by its time of need. Many types are drawn by reservation price."""
    count = len(market.customers)
    if count > 6 and policy is not None:
        return choice_plot(market, policy)
    span = 0, policy.cycle if policy else 1
    rows = who(market) if count <= 6 else ["all types"]
    plot = Plot.of_rows("Who buys when (area = customers)", "time of need (weeks)", span, rows)
    plot.legend = tuple(ACTIONS.items())
    if policy is None:
        return plot.note(CLOSED_NOTE)
    rates = np.array([rate for _, rate in market.customers])
    half = np.maximum(0.88 * rates / (np.convolve(rates, [1, 1]).max() or 1), 0.02)  # of a bar
    plot.y = count - 0.95 + half[-1], -0.05 - half[0]
    for row, (w, _) in enumerate(market.customers):
        for action, ends in actions(market, policy, w).items():
            (left, right), paint = np.broadcast_arrays(*map(np.ravel, ends)), ACTIONS[action]
            plot.boxes(left, right, row - half[row], row + half[row], paint)
            if len(left) <= 2 and count <= 3:
                for a, b in zip(left, right, strict=True):
                    plot.add(Label((a + b) / 2, row, action, INK, "", paint.colour, b - a))
    return plot


def actions(
    market: AnyMarket, policy: Policy, w: float
) -> dict[str, tuple[Coordinates, Coordinates]]:
    if w < policy.price:
        return {"lost": (0, policy.cycle)}
    edges = gap_edges(policy)
    start, end = edges[:-1], edges[1:]
    lengths = np.array(policy.gaps) if policy.k <= MOST_DRAWN else _typical_gaps(policy, start)
    served = (end - start) * np.minimum(patience(market, w, policy.price) / lengths, 1)
    last_early, first_late = start + market.beta * served, end - (1 - market.beta) * served
    return {
        "on time": (0, policy.continuous),
        "early": (start, last_early),
        "lost": (last_early, np.where(served > (end - start) * (1 - 1e-9), last_early, first_late)),
        "late": (first_late, end),
    }


def _typical_gaps(policy: Policy, times: Coordinates) -> Coordinates:
    lengths, counts = np.array(policy._runs, dtype=float).T
    ends = policy.continuous + (lengths * counts).cumsum()
    return lengths[np.searchsorted(ends[:-1], times)]


def choice_plot(market: AnyMarket, policy: Policy) -> Plot:
    """Every possible customer, by time of need and reservation price, coloured by their choice."""
    price, values = policy.price, [w for w, _ in market.customers]
    low, high = min(values[-1], price), max(values[0], price)
    span = max(low - 0.08 * (high - low), 0), high + 0.08 * (high - low)
    plot = Plot("Who buys when", "time of need (weeks)", "value w (€)", (0, policy.cycle), span)
    plot.legend = tuple(ACTIONS.items())
    bottom, top = plot.y
    plot.boxes(0, policy.cycle, bottom, top, ACTIONS["lost"])
    plot.boxes(0, policy.continuous, price, top, ACTIONS["on time"])
    edges = gap_edges(policy)
    early: list[Coordinates] = []
    late: list[Coordinates] = []
    for start, end in zip(edges[:-1], edges[1:], strict=True):
        served = min(end - start, (top - price) / market.sigma)
        peak = price + market.sigma * served
        for rings, sale, inner in (
            (early, start, start + market.beta * served),
            (late, end, end - (1 - market.beta) * served),
        ):
            rings.append(np.array([(sale, price), (inner, peak), (inner, top), (sale, top)]))
    plot.add(Area(early, ACTIONS["early"]), Area(late, ACTIONS["late"]))
    plot.add(Line([0, policy.cycle], [price, price], INK, 1.5))
    roof = [corner for a, b in zip(early, late, strict=True) for corner in (a[0], a[1], b[1], b[0])]
    outline = np.array([(0, price), *roof, (policy.cycle, price)])  # of the customers who buy
    plot.trace(outline[:, 0], outline[:, 1])
    plot.add(Label(policy.cycle / 2, price, f"price {money(price)}", INK, "s"))
    return plot


def bars(
    plot: Plot,
    values: Sequence[float],
    paints: Iterable[Paint],
    texts: Iterable[str],
    quiet: Container[int] = (),
) -> None:
    """One labelled bar in each row of `plot`, cut off at the axis's end. `quiet` rows are grey."""
    ends = np.clip(values, *plot.x)
    for row, (end, paint, text) in enumerate(zip(ends, paints, texts, strict=True)):
        if end:
            plot.boxes(0, end, row - 0.38, row + 0.38, paint)
            plot.trace([0, end], [row + 0.44] * 2)
        plot.add(Label(max(end, 0), row, text, MUTED if row in quiet else INK, "e", ""))


def bar_plot(
    title: str, across: str, amounts: Mapping[str, float], paints: Iterable[Paint], room: float
) -> Plot:
    """A bar for each of the `amounts`. The axis is longer by the share `room`, for the numbers."""
    values = list(amounts.values())
    low, high = min(0, *values), max(0, *values)
    plot = Plot.of_rows(title, across, (low, high + room * (high - low)), amounts)
    bars(plot, values, paints, map(money, values))
    return plot


def money_plot(
    market: AnyMarket, policy: Policy | None, rivals: Mapping[str, float] | None = None
) -> Plot:
    """A policy's weekly margin, costs and profit, and then the profits of any `rivals`."""
    title, across = "Where the money goes", "money (€ a week)"
    if policy is None:
        return Plot.of_rows(title, across, (0, 1), [""]).note("No entry to show.")
    outcome, rivals = evaluate(market, policy), rivals or {}
    amounts = {
        "sales margin": outcome.revenue - outcome.purchase_cost,
        "deliveries": -outcome.ordering_cost,
        "storage": -outcome.holding_cost,
        "your profit" if rivals else "profit": outcome.profit_rate,
    }
    paints = [Paint(tint(SHOP))] * 3 + [Paint(ACCENT)] + [Paint(SHOP)] * len(rivals)
    plot = bar_plot(title, across, {**amounts, **rivals}, paints, 0.35)
    plot.upright(0, dash="-")
    return plot


def ranking_plot(
    found: Sequence[Candidate], best: int, names: bool = False, left_out: bool = False
) -> Plot:
    """The candidates' profit rates. With `left_out`, those that the paper lacks get no bar."""
    values, texts, quiet = [], [], []
    for row, c in enumerate(found):
        rate = None if left_out and not c.in_paper else c.profit_rate
        values.append(max(rate or 0, 0))
        if rate is None or rate < 0:
            quiet.append(row)
        if rate is None:
            texts.append("left out" if left_out and not c.in_paper else "does not exist")
        else:
            prefix = "best: " if c.number == best else "loss: " if rate < 0 else ""
            texts.append(prefix + money(abs(rate)))
    rows = [tag(c.number) for c in found]
    if names:
        rows = [f"{family(c.number).replace(' then ', '–')} ({tag(c.number)})" for c in found]
    starred = not all(c.in_paper for c in found)
    title = "Candidates (* not in the paper)" if starred else "Candidates"
    plot = Plot.of_rows(title, PROFIT, (0, (1.2 if names else 1.45) * max(values)), rows)
    bars(plot, values, (family_paint(c.number) for c in found), texts, quiet)
    return plot


def optimum(market: AnyMarket, paper_only: bool = False) -> Solution | Found:
    """By the closed forms where there are two types, and by search otherwise."""
    return solve(market, paper_only) if isinstance(market, Market) else _search(market)


def demand_plot(market: AnyMarket, policy: Policy | None) -> Plot:
    values, rates = np.array(market.customers).T
    price = policy.price if policy else values[-1]
    low = min(price, values[-1])
    span = (max(low - 0.1 * (values[0] - low), 0), values[0]), (0, 1.1 * market.lam)
    curve = Plot("Demand while open", PRICE, "units a week", *span)
    steps = np.r_[np.repeat(values, 2), curve.x[0]], np.repeat(np.r_[0, rates.cumsum()], 2)[1:]
    curve.add(Line(*steps, INK, 2, pins=True))
    if policy:
        curve.upright(price, ACCENT, "--")
        curve.add(Label(price, 0, money(price), ACCENT, "nw"))
    return curve
