"""`search`: raise the trial profit rate until no schedule beats it (Dinkelbach's method)."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ...model.display import Shown, Table, money
from ...model.market import AnyMarket, require_market
from ...model.parameters import InvalidValue
from ...model.policy import Policy
from ...model.profit import earnings, evaluate
from . import certificate as proving
from .climb import climb, simplify
from .paths import propose
from .pricing import Drafts, Plan, Problem, best_plans

Progress = Callable[[float], object] | None

MOST_TYPES = 500
ROUNDS = 6  # at most; two or three are usual
BATCH = 500  # drafts that are priced between two reports
STARTS = 6  # proposals of each sort climbed in a round


@dataclass(frozen=True)
class Found(Shown):
    """The best policy that the search found; None, earning 0.0, if it found nothing profitable.

    `error_bound` is how far this policy's profit rate can be from its profit rate under the
    distribution that the market was cut from. It is 0.0 for a market given exactly.
    """

    market: AnyMarket = field(repr=False, compare=False)
    policy: Policy | None
    profit_rate: float
    error_bound: float = 0.0

    def certify(
        self, gap: float = 1e-6, time_limit: float = 20, progress: proving.Progress = True
    ) -> proving.Certificate:
        """Prove how little more any policy can earn.

        `gap`, `time_limit` and `progress` are as in `upper_bound`.
        """
        clock = proving.Clock(time_limit, progress)
        return proving.certificate(self.market, self.profit_rate, gap, clock)._about(self)

    def _table(self) -> Table:
        caveat = "The search's certify() proves how near the best that is."
        if self.policy is None:
            sentence = f"Nothing profitable was found, so the shop stays closed. {caveat}"
            return Table(["profit (€ a week)"], [[0.0]], sentence)
        if self.error_bound:
            caveat = f"Discretisation moves that by at most {money(self.error_bound)}. {caveat}"
        policy = self.policy._table()
        return Table(
            ["profit (€ a week)", *policy.header],
            [[self.profit_rate, *policy.rows[0]]],
            f"{earnings(self.profit_rate, self.policy)} {caveat}",
        )._with_subscripts(2)


def search(market: AnyMarket, *, progress: Progress = None) -> Found:
    """Look for the best price and sale schedule without assuming any family.

    The result is a real policy, and its profit rate is `evaluate`'s. Its `certify()` proves how
    close to the best that is. A stretch or gap that adds under 10⁻⁹ of the profit is left out.

    Args:
        market: a `Market`, or a `MixedMarket` of up to 500 types.
        progress: a function that is called with a share that rises to 1.
    """
    require_market(market)
    if len(market.customers) > MOST_TYPES:
        raise InvalidValue(
            f"search takes at most {MOST_TYPES} customer types, but this market has "
            f"{len(market.customers)}. Group them, for instance with MixedMarket.from_sample."
        )
    problem = Problem(market)
    report = progress or (lambda share: None)
    plan = _best_plan(problem, report) if len(problem.w) else None
    report(1.0)
    policy = _policy(market, simplify(problem, plan)) if plan and plan.profit_rate > 0 else None
    if policy is None or (rate := evaluate(market, policy).profit_rate) <= 0:
        return Found(market, None, 0.0)._about(market)
    misplaced = getattr(market, "discretisation_error", 0.0) * market.lam
    error = misplaced * (policy.price - market.c)
    return Found(market, policy._about(market), rate, error)._about(market)


def _best_plan(problem: Problem, report: Callable[[float], object]) -> Plan:
    kinks = problem.w
    # A first rate to beat: the best band with no gap, or with one gap at one of a few levels.
    few = kinks[np.unique(np.linspace(0, len(kinks) - 1, 12).astype(int))]
    shapes = np.eye(len(few) + 1)[:, 1:]
    bands = np.repeat(np.arange(len(kinks)), len(shapes))
    counts = np.tile(shapes, (len(kinks), 1)) * (few >= kinks[bands, None])
    seen: set[object] = set()
    done = 0.0

    def tick() -> None:  # a caller with a time limit stops us here
        report(done)

    first = _priced(problem, Drafts.both_ways(bands, few, counts), 0, 1, tick)[0]
    best = climb(problem, first, seen)

    for turn in range(ROUNDS):
        V = max(best.profit_rate, 0)
        levels = kinks
        if turn % 2:  # every other round, also offer gaps that end on no kink
            levels = np.union1d(kinks, np.linspace(problem.floor(V).min(), kinks[-1], 16)[1:])
        starts = _promising(_priced(problem, propose(problem, levels, V, tick), V, None, tick))
        for index, start in enumerate(starts):
            plan = climb(problem, start, seen)
            if plan.profit_rate > best.profit_rate + 1e-12 * abs(best.profit_rate):
                best = plan
            done = 1 - 0.5 ** (turn + (index + 1) / len(starts))
            tick()
        if turn and best.profit_rate <= V * (1 + 1e-6):
            break
    return best


def _priced(
    problem: Problem, drafts: Drafts, V: float, most: int | None, tick: Callable[[], None]
) -> list[Plan]:
    """`best_plans`, a batch at a time."""
    bands, may_open, levels, counts = drafts
    plans = []
    for rows in np.array_split(np.arange(len(bands)), 1 + len(bands) // BATCH):
        tick()
        plans += best_plans(
            problem, Drafts(bands[rows], may_open[rows], levels, counts[rows]), V, most
        )
    return sorted(plans, key=lambda plan: -plan.profit_rate)


def _promising(plans: list[Plan]) -> list[Plan]:
    """The best few plans, and the best few that differ in kind, so that rival peaks are climbed."""
    leaders: dict[object, Plan] = {}
    for plan in plans:
        leaders.setdefault((plan.band, plan.continuous > 0, min(sum(plan.counts), 2)), plan)
    return plans[:STARTS] + list(leaders.values())[:STARTS]


def _policy(market: AnyMarket, plan: Plan) -> Policy:
    lengths = (np.array(plan.levels) - plan.price) / market.sigma
    return Policy(
        plan.price, plan.continuous, np.repeat(lengths, np.array(plan.counts, int)).tolist()
    )
