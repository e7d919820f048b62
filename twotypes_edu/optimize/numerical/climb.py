"""Improve a plan by adding, dropping and resizing gaps, with a new price after every change.

A gap is a period in which the shop is closed. Its level is price + σ·length: the lowest willingness
to pay at which it loses nobody. A kink is a level that equals some type's willingness to pay. A
band is the range of prices between two neighbouring kinks. `problem.py` says more.

A plan has `counts[j]` gaps at the level `levels[j]`, shortest first. A draft is a plan that has no
price yet, and `best_plans` gives it one.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...model.arithmetic import Array
from .pricing import Drafts, Plan, best_plans
from .problem import Problem

MOST_TURNS = 200
TURNS_FOR_A_LOSS = 20  # after these, a plan must be on course for a profit
TIE = 1e-9  # profits that differ by less than this share are equal
NEARBY_BANDS = 3  # on each side of a plan's own band
MANY_GAPS = 8

_SHARES_OFF_A_KINK = 3.0 ** -np.arange(1, 13)  # of its length, by which a gap is resized
_SHARES_ON_A_KINK = (1e-3,)  # if that pays, larger steps follow


class Add(NamedTuple):
    """Add some gaps at one level. A negative number of `gaps` removes them."""

    level: float
    gaps: float


Change = tuple[Add, ...]  # additions and removals that are made together


def climb(problem: Problem, plan: Plan, seen: set[object]) -> Plan:
    """Move to the best neighbouring plan until none is better.

    Args:
        problem: the market.
        plan: where to start.
        seen: the schedules that earlier climbs passed. This climb stops if it meets one of them,
            and adds its own.
    """
    noise = 1e-14 * problem.demand[plan.band] * problem.w[plan.band]  # rounding in the revenue
    for turn in range(MOST_TURNS):
        schedule = plan.band, plan.may_open, plan.levels, plan.counts
        if schedule in seen or _is_hopeless(problem, plan):
            break
        seen.add(schedule)

        neighbour = _best_neighbour(problem, plan)
        if neighbour.profit_rate <= plan.profit_rate + noise:
            break
        gain = neighbour.profit_rate - plan.profit_rate
        plan = neighbour
        # Give up if the plan would still lose money after gaining this much in every turn.
        stays_a_loss = plan.profit_rate + MOST_TURNS * gain < 0
        if turn > TURNS_FOR_A_LOSS and stays_a_loss:
            break
    return plan


def simplify(problem: Problem, plan: Plan) -> Plan:
    """Drop the open period, or all gaps of one length, for as long as the profit stays the same.

    Profit is flat at its peak, so rounding alone can leave an open period or a gap of 10⁻⁸ weeks.

    Args:
        problem: the market.
        plan: the best plan that was found.
    """
    enough = plan.profit_rate * (1 - TIE)
    while plan.levels:
        options = best_plans(problem, _with_gaps_dropped(plan), to_beat=enough, most=None)
        ties = [option for option in options if option.profit_rate >= enough]
        simplest = min([plan, *ties], key=_complexity)
        if simplest is plan:
            break
        plan = simplest
    return plan


def _with_gaps_dropped(plan: Plan) -> Drafts:
    """The plan with no gaps, with all its gaps, and without the gaps at each level in turn.

    Each of these comes twice: with an open period allowed, and without one.
    """
    size = len(plan.levels)
    keep_none, keep_all, keep_all_but_one = np.zeros(size), np.ones(size), 1 - np.eye(size)
    is_kept = np.vstack([keep_none, keep_all, keep_all_but_one])  # a column for each level
    bands = np.full(len(is_kept), plan.band)
    return Drafts.both_ways(bands, levels=np.array(plan.levels), counts=is_kept * plan.counts)


def _complexity(plan: Plan) -> tuple[float, bool]:
    """Fewer gaps are simpler. With as many gaps, having no open period is simpler."""
    return sum(plan.counts), plan.continuous > 0


def _is_hopeless(problem: Problem, plan: Plan) -> bool:
    """Whether a cycle's loss is over half of its order cost. No small change will mend that."""
    discounts = np.subtract(plan.levels, plan.price)  # each is σ × a gap's length
    weeks_closed = np.dot(discounts, plan.counts) / problem.market.sigma
    cycle = plan.continuous + weeks_closed
    if not cycle:
        return True
    return bool(plan.profit_rate < -problem.market.A / 2 / cycle)


def _best_neighbour(problem: Problem, plan: Plan) -> Plan:
    """The best plan with the same gaps in a nearby band, or with one change in the same band."""
    first_band = max(plan.band - NEARBY_BANDS, 0)
    last_band = min(plan.band + NEARBY_BANDS, len(problem.w) - 1)
    nearby = np.arange(first_band, last_band + 1)

    # The first drafts move the plan to the nearby bands, and change none of its gaps.
    changes: list[Change] = [()] * len(nearby)
    changes += _changes(problem, plan)
    bands = np.full(len(changes), plan.band)
    bands[: len(nearby)] = nearby
    levels, counts = _counts_after(plan, changes)
    # A gap has no length in a band whose lowest price reaches its level, so it is dropped there.
    has_length = levels > problem.band_edges[nearby, None]
    counts[: len(nearby)] *= has_length

    # Many short gaps act like an open period. So the change that drops them all may open instead.
    may_open = np.full(len(changes), plan.may_open)
    if _starts_with_many_short_gaps(problem, plan):
        drop_the_shortest = (Add(level=plan.levels[0], gaps=-plan.counts[0]),)
        may_open[changes.index(drop_the_shortest)] = True

    drafts = Drafts(bands, may_open, levels, counts)
    [best] = best_plans(problem, drafts, to_beat=max(plan.profit_rate, 0), most=1)
    return best


def _starts_with_many_short_gaps(problem: Problem, plan: Plan) -> bool:
    """Whether the plan starts with many gaps that are so short that they lose nobody."""
    if not plan.levels:
        return False
    lowest_value_that_buys = problem.w[plan.band]
    loses_nobody = plan.levels[0] <= lowest_value_that_buys
    return loses_nobody and plan.counts[0] >= MANY_GAPS


def _counts_after(plan: Plan, changes: list[Change]) -> tuple[Array, Array]:
    """All the levels that occur, and a row for each change with its number of gaps at each."""
    changed_levels = {add.level for change in changes for add in change}
    levels = sorted(changed_levels.union(plan.levels))
    column_of = {level: column for column, level in enumerate(levels)}

    counts = np.zeros((len(changes), len(levels)))
    for level, count in zip(plan.levels, plan.counts, strict=True):
        counts[:, column_of[level]] = count
    for row, change in enumerate(changes):
        for level, gaps in change:
            counts[row, column_of[level]] += gaps
    return np.array(levels), counts


def _changes(problem: Problem, plan: Plan) -> Iterator[Change]:
    """All the changes to a plan's gaps that are worth trying."""
    kinks = problem.w[plan.band :]  # the values of the types that buy in this band
    eight_lowest, highest = kinks[:8].tolist(), kinks[-1:].tolist()
    for kink in set(eight_lowest + highest):
        yield (Add(kink, gaps=1),)
    for level, count in zip(plan.levels, plan.counts, strict=True):
        yield from _recounts(level, count)
        two_below = kinks[kinks < level][-2:].tolist()
        two_above = kinks[kinks > level][:2].tolist()
        for kink in two_below + two_above:
            yield from _moves_to_kink(plan.price, level, count, kink)
        yield from _resizings(plan.price, level, kinks)


def _recounts(level: float, count: float) -> Iterator[Change]:
    """Drop all the `count` gaps at `level`, or add or drop 1, 2, 4, … of them."""
    yield (Add(level, -count),)
    for power in range(int(count).bit_length()):
        yield (Add(level, 2**power),)
        yield (Add(level, -(2**power)),)


def _moves_to_kink(price: float, level: float, count: float, kink: float) -> Iterator[Change]:
    """Replace some of the `count` gaps at `level` by gaps at `kink`, or add one gap there."""
    yield Add(level, -count), Add(kink, count)
    yield Add(level, gaps=-1), Add(kink, gaps=1)
    yield (Add(kink, gaps=1),)
    if kink <= price:  # a gap at this kink has no length
        return
    # Exchange gaps so that their total length stays about the same. Try that for one old gap, for
    # two, for as many as make one new gap, and for all of them.
    new_per_old = (level - price) / (kink - price)  # an old gap's length over a new gap's
    old_per_new = round(1 / new_per_old) or 1
    for dropped in {1, min(2, count), min(old_per_new, count), count}:
        added = dropped * new_per_old
        yield Add(level, -dropped), Add(kink, np.floor(added))
        yield Add(level, -dropped), Add(kink, np.ceil(added))


def _resizings(price: float, level: float, kinks: Array) -> Iterator[Change]:
    """Make one gap at `level` shorter or longer, by some small shares of its length.

    A gap on one of the `kinks` tries only one tiny share. No level goes above the highest kink.
    """
    discount = level - price  # σ × the gap's length
    shares = _SHARES_ON_A_KINK if level in kinks else _SHARES_OFF_A_KINK
    for share in shares:
        shorter = level - share * discount
        longer = min(level + share * discount, kinks[-1])
        yield Add(level, gaps=-1), Add(shorter, gaps=1)
        yield Add(level, gaps=-1), Add(longer, gaps=1)
