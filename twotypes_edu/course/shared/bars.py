"""Bar charts of money: a policy's accounts, and the candidates' profits.

A family is one kind of policy, and a candidate is a family's best policy. `tag` gives a family's
code, such as "V7". The paper that the course follows has only nine of the twelve families.
"""

from collections.abc import Container, Iterable, Mapping, Sequence

import numpy as np

from ...drawing.scene import Label, Plot
from ...drawing.style import ACCENT, INK, MUTED, SHOP, Paint, family_paint, tint
from ...model.display import money
from ...model.market import AnyMarket
from ...model.policy import Policy
from ...model.profit import evaluate
from ...optimize.families import tag
from ...optimize.solver import Candidate
from .axes import MONEY, PROFIT
from .words import family

HALF_HEIGHT = 0.38  # of a bar, in rows


def bars(
    plot: Plot,
    values: Sequence[float],
    paints: Iterable[Paint],
    texts: Iterable[str],
    quiet: Container[int] = (),
) -> None:
    """Draw one bar in each row of a plot.

    Args:
        plot: a plot of rows.
        values: each bar's length. A bar stops at the end of the axis.
        paints: how each bar is filled.
        texts: what is written beside each bar.
        quiet: the numbers of the rows whose text is grey.
    """
    ends = np.clip(values, *plot.x)
    for row, (end, paint, text) in enumerate(zip(ends, paints, texts, strict=True)):
        if end != 0:
            plot.boxes(
                left=0, right=end, low=row - HALF_HEIGHT, high=row + HALF_HEIGHT, paint=paint
            )
            below_the_bar = row + 0.44  # rows are numbered from the top down
            # A trace is invisible until the reader pins the picture, to compare it with others.
            plot.trace([0, end], [below_the_bar, below_the_bar])
        colour = MUTED if row in quiet else INK
        right_edge = max(end, 0)
        plot.add(Label(right_edge, row, text, colour, side="e", backing=""))


def bar_plot(
    title: str, across: str, amounts: Mapping[str, float], paints: Iterable[Paint], room: float
) -> Plot:
    """A chart with a bar for each of some amounts of money.

    Args:
        title: the plot's title.
        across: the name of its axis.
        amounts: each bar's amount, by the name of its row.
        paints: how each bar is filled.
        room: the share by which the axis is made longer, to hold the numbers.
    """
    values = list(amounts.values())
    low, high = min(0, *values), max(0, *values)
    plot = Plot.of_rows(title, across, x=(low, high + room * (high - low)), rows=amounts)
    bars(plot, values, paints, texts=map(money, values))
    return plot


def money_plot(
    market: AnyMarket, policy: Policy | None, rivals: Mapping[str, float] | None = None
) -> Plot:
    """A policy's weekly margin, costs and profit.

    Args:
        market: the customers and the costs.
        policy: the price and the opening times. Without one, the plot is empty.
        rivals: other profits to show beneath, by name.
    """
    title = "Where the money goes"
    if policy is None:
        return Plot.of_rows(title, MONEY, x=(0, 1), rows=[""]).note("No entry to show.")

    outcome = evaluate(market, policy)
    rivals = rivals or {}
    parts = {
        "sales margin": outcome.revenue - outcome.purchase_cost,
        "ordering cost": -outcome.ordering_cost,
        "holding cost": -outcome.holding_cost,
    }
    own_name = "your profit" if rivals else "profit"
    amounts = {**parts, own_name: outcome.profit_rate, **rivals}

    paints = [Paint(tint(SHOP)) for _ in parts]
    paints.append(Paint(ACCENT))
    paints += [Paint(SHOP) for _ in rivals]
    plot = bar_plot(title, MONEY, amounts, paints, room=0.35)  # 35% more axis, for the numbers
    plot.upright(x=0, dash="-")
    return plot


def ranking_plot(
    found: Sequence[Candidate], best: int, names: bool = False, paper_only: bool = False
) -> Plot:
    """A bar for each candidate that makes a profit. The other rows say why they have none.

    Args:
        found: the candidates, one for each row.
        best: the number of the family that is called the best.
        names: whether to describe each family in words, as well as by its code.
        paper_only: whether to leave out the families that the paper lacks.
    """
    lengths: list[float] = []
    texts, rows_without_bar = [], []
    for row, candidate in enumerate(found):
        profit = candidate.profit_rate
        if paper_only and not candidate.in_paper:
            profit, text = None, "left out"
        elif profit is None:
            text = "does not exist"
        elif candidate.number == best:
            text = f"best: {money(profit)}"
        elif profit < 0:
            text = f"loss: {money(-profit)}"
        else:
            text = money(profit)
        texts.append(text)

        if profit is None or profit < 0:
            rows_without_bar.append(row)
            lengths.append(0)
        else:
            lengths.append(profit)

    title = "Candidates"
    if not all(candidate.in_paper for candidate in found):
        title += " (* not in the paper)"
    rows = [_row_name(candidate.number, in_words=names) for candidate in found]
    room_for_texts = 1.2 if names else 1.45
    plot = Plot.of_rows(title, PROFIT, x=(0, room_for_texts * max(lengths)), rows=rows)
    paints = [family_paint(candidate.number) for candidate in found]
    bars(plot, lengths, paints, texts, quiet=rows_without_bar)
    return plot


def _row_name(number: int, in_words: bool) -> str:
    """The code of the family with this `number`. With `in_words`, its name comes first."""
    if not in_words:
        return tag(number)
    short_name = family(number).replace(" then ", "–")
    return f"{short_name} ({tag(number)})"
