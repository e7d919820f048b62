"""One frame of an animated cycle: customers move to the till or leave, and the shelf empties."""

import numpy as np

from ..model.choice import choose
from ..model.display import number
from ..model.market import AnyMarket
from ..model.parameters import Parameter
from ..model.policy import Policy
from ..model.profit import evaluate
from .drawing.scene import Label, Line, Plot, Scene, key
from .drawing.style import ACCENT, GREY, INK, MUTED, SHOP, TYPE_COLOURS, Paint, tint
from .overview import optimum
from .parts import CLOSED_NOTE, TIME, gap_edges

CLOCK = Parameter("clock", "", "share of the cycle gone", "", largest=1)
EACH = 24  # customers drawn of each type
WALK = 0.08  # the share of a cycle that a move takes
TILL = 1  # the row between the two types


def cycle(market: AnyMarket, clock: float = 0.5, policy: Policy | None = None) -> Scene:
    """A cycle of `policy`, by default the best, when the share `clock` of it has gone by.

    The customers drawn are evenly spaced samples of the highest and the lowest type.
    """
    clock, policy = CLOCK.check(clock), policy or optimum(market).policy
    length = policy.cycle if policy else 1
    rows = "type 1", "till", f"type {len(market.customers)}"
    street = Plot.of_rows("Customers, starting at their time of need", TIME, (0, length), rows)
    street.legend = (
        key(rows[0], TYPE_COLOURS[0], "none", "o"),
        key(rows[2], TYPE_COLOURS[1], "none", "s"),
        key("left", MUTED, "none", "x"),
    )
    outcome = evaluate(market, policy) if policy else None
    shelf = Plot("Shelf", "", "units", (0, 1), (0, outcome.order_size if outcome else 1))
    shelf.exact, shelf.ticks = "x", False
    if policy is None or outcome is None:
        street.note(CLOSED_NOTE)
        shelf.note("empty")
        return Scene([street, shelf], CLOSED_NOTE, split=0.8)

    now, edges = clock * length, gap_edges(policy)
    street.add(Line([0, policy.continuous], [TILL, TILL], tint(SHOP), 16 * (policy.continuous > 0)))
    street.add(Line(edges, 0 * edges + TILL, tint(SHOP), 0, marker="o", size=22))
    tally = np.zeros(3, dtype=int)
    for row, kind, colour, marker in zip((0, 2), (0, -1), TYPE_COLOURS, "os", strict=True):
        w, rate = market.customers[kind]
        if rate:
            tally += _crowd(
                street, market, policy, w, now, row, Line((), (), colour, 0, "-", marker)
            )
    street.upright(now, ACCENT, "-")
    street.add(Label(now, -0.5, f"week {number(now, 3)}", ACCENT, "se"))

    stock = float(outcome.stock(now)) if clock < 1 else 0.0
    shelf.boxes(0.15, 0.85, 0, stock, Paint(SHOP))
    shelf.add(
        Label(0.5, stock, number(stock, 3) if stock > 1e-9 * shelf.y[1] else "empty", INK, "n")
    )
    shelf.trace([0, 1], [stock, stock])
    street.trace([now, now], street.y)
    bought, waiting, left = tally
    return Scene(
        [street, shelf],
        f"{policy} At week {number(now, 3)}, {bought} of the customers drawn have bought, "
        f"{waiting} are waiting and {left} have left.",
        split=0.8,
        summary=f"week {number(now, 3)}",
    )


def _crowd(
    street: Plot, market: AnyMarket, policy: Policy, w: float, now: float, row: int, look: Line
) -> tuple[int, int, int]:
    """Draw one type's customers, and count those who have bought, are waiting and have left."""
    need = (np.arange(EACH) + 0.5) / EACH * policy.cycle
    times = [choose(market, policy, w, t).time for t in need.tolist()]
    quits = np.array([time is None for time in times])
    due = np.where(quits, need, np.array(times, dtype=float)).clip(0, policy.cycle)
    # Late buyers set off at their time of need; the others just before they buy or leave.
    start = np.minimum(need, due - WALK * policy.cycle)
    done = np.clip((now - start) / (due - start), 0, 1)
    outward = row - TILL
    x = need + done * (due - need)
    y = row + done * np.where(quits, 0.28 * outward, -0.9 * outward)
    breaks, home = np.full(EACH, np.nan), np.full(EACH, row)
    street.add(Line(np.c_[need, x, breaks].ravel(), np.c_[home, y, breaks].ravel(), GREY, 1))
    finished = done > 1 - 1e-9
    gone = quits & finished
    street.add(look._replace(x=x[~gone], y=y[~gone], size=10))
    street.add(Line(x[gone], y[gone], MUTED, 0, marker="x", size=8))
    return (finished & ~quits).sum(), (~finished & (need <= now)).sum(), gone.sum()
