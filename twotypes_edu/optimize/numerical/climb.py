"""Improve a plan by adding, dropping and resizing gaps, repricing after every change."""

from collections.abc import Iterator

import numpy as np

from .pricing import Drafts, Plan, Problem, best_plans

MOST_TURNS = 200
TIE = 1e-9  # profits that differ by less than this share are equal
Change = tuple[tuple[float, float], ...]  # (level, gaps to add there), negative to remove


def climb(problem: Problem, plan: Plan, seen: set[object]) -> Plan:
    """Take the best neighbour until none is better, or until a plan in `seen` comes up again."""
    noise = 1e-14 * problem.demand[plan.band] * problem.w[plan.band]
    for turn in range(MOST_TURNS):
        key = plan.band, plan.may_open, plan.levels, plan.counts
        if key in seen or _is_hopeless(problem, plan):
            break
        seen.add(key)
        better = _best_neighbour(problem, plan)
        if better.profit_rate <= plan.profit_rate + noise:
            break
        gain, plan = better.profit_rate - plan.profit_rate, better
        if turn > 20 and plan.profit_rate + MOST_TURNS * gain < 0:
            break  # it is only polishing a loss
    return plan


def simplify(problem: Problem, plan: Plan) -> Plan:
    """Drop an open stretch, or all gaps of a length, for as long as that ties with `plan`.

    Profit is flat at its peak, so rounding alone can leave a stretch or a gap of 10⁻⁸ weeks.
    """
    enough = plan.profit_rate * (1 - TIE)
    while size := len(plan.levels):
        kept = np.vstack([np.zeros(size), np.ones(size), 1 - np.eye(size)])
        bands = np.full(len(kept), plan.band)
        drafts = Drafts.both_ways(bands, np.array(plan.levels), kept * plan.counts)
        ties = [x for x in best_plans(problem, drafts, enough, None) if x.profit_rate >= enough]
        simplest = min([plan, *ties], key=lambda x: (sum(x.counts), x.continuous > 0))
        if simplest is plan:
            break
        plan = simplest
    return plan


def _is_hopeless(problem: Problem, plan: Plan) -> bool:
    """Whether a cycle earns less than half of its order cost, which no small change will mend."""
    closed = np.dot(np.subtract(plan.levels, plan.price), plan.counts) / problem.market.sigma
    cycle = plan.continuous + closed
    return bool(not cycle or plan.profit_rate < -problem.market.A / 2 / cycle)


def _best_neighbour(problem: Problem, plan: Plan) -> Plan:
    bands = range(max(plan.band - 3, 0), min(plan.band + 4, len(problem.w)))
    changes = [*(() for _ in bands), *_changes(problem, plan)]
    levels = sorted({*plan.levels, *(level for change in changes for level, _ in change)})
    column = {level: j for j, level in enumerate(levels)}
    counts = np.zeros((len(changes), len(levels)))
    counts[:, [column[level] for level in plan.levels]] = plan.counts
    for row, change in enumerate(changes):
        for level, more in change:
            counts[row, column[level]] += more
    rows = np.r_[bands, np.full(len(changes) - len(bands), plan.band)]
    grid = np.array(levels)
    counts[: len(bands)] *= grid > np.r_[problem.market.c, problem.w][bands, None]
    may_open = np.full(len(rows), plan.may_open)
    if plan.levels and plan.levels[0] <= problem.w[plan.band] and plan.counts[0] >= 8:
        # Many gaps that lose nobody may only be imitating an open stretch. Offer a real one.
        may_open[changes.index(((plan.levels[0], -plan.counts[0]),))] = True
    drafts = Drafts(rows, may_open, grid, counts)
    return best_plans(problem, drafts, max(plan.profit_rate, 0), 1)[0]


def _changes(problem: Problem, plan: Plan) -> Iterator[Change]:
    kinks = problem.w[plan.band :]
    for level in {*kinks[:8].tolist(), *kinks[-1:].tolist()}:
        yield ((level, 1),)
    for level, count in zip(plan.levels, plan.counts, strict=True):
        yield ((level, -count),)
        for size in 2.0 ** np.arange(int(count).bit_length()):
            yield ((level, size),)
            yield ((level, -size),)
        below, above = kinks[kinks < level][-2:], kinks[kinks > level][:2]
        length = level - plan.price
        for other in [*below.tolist(), *above.tolist()]:
            yield (level, -count), (other, count)
            yield (level, -1), (other, 1)
            yield ((other, 1),)
            if other > plan.price:  # trade gaps for about the same total length
                ratio = length / (other - plan.price)
                for give in {1, min(2, count), min(round(1 / ratio) or 1, count), count}:
                    for take in (np.floor(give * ratio), np.ceil(give * ratio)):
                        yield (level, -give), (other, take)
        # Leave the kinks too: a small step shows whether it pays, and then larger ones follow.
        for step in (1e-3,) if level in kinks else 3.0 ** -np.arange(1, 13):
            for other in (level - step * length, min(level + step * length, kinks[-1])):
                yield (level, -1), (other, 1)
