"""`search`: raise the trial profit rate until no schedule beats it (Dinkelbach's method).

A gap is a period in which the shop is closed. Its level is price + σ·length: the lowest willingness
to pay at which it loses nobody. A kink is a level that equals some type's willingness to pay. A
band is the range of prices between two neighbouring kinks. `problem.py` says more.

A draft is a schedule of gaps that has no price yet. A plan is a draft with its best price. To climb
is to improve a plan by small changes.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ...model.arithmetic import Array
from ...model.display import Shown, Table, money, money_cell
from ...model.market import AnyMarket, require_market
from ...model.parameters import InvalidValue
from ...model.policy import Policy
from ...model.profit import earnings, evaluate
from .certificate import Certificate, certificate
from .climb import climb, simplify
from .clock import Clock
from .clock import Progress as ProofProgress
from .paths import propose
from .pricing import Drafts, Plan, best_plans
from .problem import Problem

Progress = Callable[[float], object] | None

MOST_TYPES = 500
ROUNDS = 6  # at most; two or three are usual
BATCH = 500  # drafts that are priced between two reports
STARTS = 6  # proposals of each sort climbed in a round
FIRST_LEVELS = 12  # gap levels that are tried before the first round
EXTRA_LEVELS = 15  # evenly spaced gap levels that every second round adds to the kinks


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
        self, gap: float = 1e-6, time_limit: float = 20, progress: ProofProgress = True
    ) -> Certificate:
        """Prove how little more any policy can earn.

        Args:
            gap: how far above the best profit the bound may be, as a share of it.
            time_limit: seconds after which the lowest bound proved so far is used.
            progress: False for silence, or a function that takes the share of the time gone.
        """
        clock = Clock(time_limit, progress)
        return certificate(self.market, self.profit_rate, gap, clock)._about(self)

    def _table(self) -> Table:
        caveat = "The search's certify() proves how near the best that is."
        if self.policy is None:
            sentence = f"Nothing profitable was found, so the shop stays closed. {caveat}"
            return Table(["profit (€ a week)"], [[0.0]], sentence)
        if self.error_bound:
            caveat = f"Discretisation moves that by at most {money(self.error_bound)}. {caveat}"
        policy_table = self.policy._table()
        header = ["profit (€ a week)", *policy_table.header]
        row = [money_cell(self.profit_rate), *policy_table.rows[0]]
        sentence = f"{earnings(self.profit_rate, self.policy)} {caveat}"
        return Table(header, [row], sentence)._with_subscripts(2)  # the column of T_I


def search(market: AnyMarket, *, progress: Progress = None) -> Found:
    """Look for the best price and sale schedule without assuming any family.

    The result is a real policy, and its profit rate is `evaluate`'s. Its `certify()` proves how
    close to the best that is. An open or closed period that adds under 10⁻⁹ of the profit is left
    out.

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
    policy = _best_policy(market, report=progress or (lambda share: None))
    rate = evaluate(market, policy).profit_rate if policy else 0.0
    if policy is None or rate <= 0:
        return Found(market, policy=None, profit_rate=0.0)._about(market)

    # Cutting a distribution into types miscounts some customers. Each is worth at most the margin.
    miscounted_customers = getattr(market, "discretisation_error", 0.0) * market.lam
    error_bound = miscounted_customers * (policy.price - market.c)
    return Found(market, policy._about(market), rate, error_bound)._about(market)


def _best_policy(market: AnyMarket, report: Callable[[float], object]) -> Policy | None:
    """The best policy that is found, or None if that makes no profit."""
    problem = Problem(market)
    plan = _Search(problem, report).best_plan() if len(problem.w) else None
    report(1.0)
    if plan is None or not plan.profit_rate > 0:
        return None

    plan = simplify(problem, plan)
    lengths = (np.array(plan.levels) - plan.price) / market.sigma
    gaps = np.repeat(lengths, np.array(plan.counts, dtype=int))
    return Policy(plan.price, plan.continuous, gaps.tolist())


class _Search:
    """One search, with its progress and the schedules that it has already tried.

    Args:
        problem: the market.
        report: is often given the share of the work that is done. It may stop the search by
            raising an exception.
    """

    def __init__(self, problem: Problem, report: Callable[[float], object]):
        self.problem = problem
        self.report = report
        self.share_done = 0.0
        self.seen: set[object] = set()  # the schedules that have been climbed from

    def tick(self) -> None:
        self.report(self.share_done)

    def best_plan(self) -> Plan:
        """Propose and climb in rounds. Each round's trial rate V is the best profit so far."""
        simple_plans = self._priced(self._simple_drafts(), to_beat=0, most=1)
        best = climb(self.problem, simple_plans[0], self.seen)
        for round_number in range(ROUNDS):
            V = max(best.profit_rate, 0)
            best = self._one_round(round_number, V, best)
            has_settled = best.profit_rate <= V * (1 + 1e-6)
            has_tried_extra_levels = round_number > 0  # round 0 offers gaps only at the kinks
            if has_tried_extra_levels and has_settled:
                break
        return best

    def _one_round(self, round_number: int, V: float, best: Plan) -> Plan:
        """Propose drafts for the trial rate `V`, and climb from the most promising of them.

        The result is the best plan that is reached, or `best` if none beats it.
        """
        drafts = propose(self.problem, self._levels(round_number, V), V, self.tick)
        starts = _promising(self._priced(drafts, to_beat=V, most=None))
        for climbed, start in enumerate(starts, start=1):
            plan = climb(self.problem, start, self.seen)
            noise = 1e-12 * abs(best.profit_rate)
            if plan.profit_rate > best.profit_rate + noise:
                best = plan
            # The number of rounds is not known, so each counts for half of what is left.
            self.share_done = 1 - 0.5 ** (round_number + climbed / len(starts))
            self.tick()
        return best

    def _simple_drafts(self) -> Drafts:
        """In each band, the schedules with no gap, or with one gap at one of a few kinks.

        Each of these comes twice: with an open period allowed, and without one.
        """
        kinks = self.problem.w
        evenly_spaced = np.linspace(0, len(kinks) - 1, FIRST_LEVELS).astype(int)
        levels = kinks[np.unique(evenly_spaced)]
        no_gap, one_gap_at_each_level = np.zeros(len(levels)), np.eye(len(levels))
        schedules = np.vstack([no_gap, one_gap_at_each_level])

        # Every band gets every schedule. A gap whose level is below the band's top is dropped.
        bands = np.repeat(np.arange(len(kinks)), len(schedules))
        is_above_band = levels >= kinks[bands, None]
        counts = np.tile(schedules, (len(kinks), 1)) * is_above_band
        return Drafts.both_ways(bands, levels, counts)

    def _levels(self, round_number: int, V: float) -> Array:
        """The levels that a gap may have: the kinks, and in odd rounds also evenly spaced ones.

        Those start just above the lowest price that could earn the trial rate `V`.
        """
        kinks = self.problem.w
        if round_number % 2 == 0:
            return kinks
        lowest_price = self.problem.lowest_prices(V).min()
        evenly_spaced = np.linspace(lowest_price, kinks[-1], EXTRA_LEVELS + 1)[1:]
        return np.union1d(kinks, evenly_spaced)

    def _priced(self, drafts: Drafts, to_beat: float, most: int | None) -> list[Plan]:
        """The `drafts` as plans with their best prices, best first.

        They are priced one batch at a time, so that progress is reported in between.

        Args:
            drafts: the schedules.
            to_beat: a profit rate. Prices that are too low to earn it are not tried.
            most: how many plans to keep from each batch, or None for all of them.
        """
        count = len(drafts.bands)
        plans = []
        for rows in np.array_split(np.arange(count), 1 + count // BATCH):
            self.tick()
            plans += best_plans(self.problem, drafts.only(rows), to_beat, most)
        return sorted(plans, key=lambda plan: -plan.profit_rate)


def _promising(plans: list[Plan]) -> list[Plan]:
    """The best few plans, and the best few that differ in kind, so that rival peaks are climbed.

    Args:
        plans: in falling order of profit.
    """
    best_of_kind: dict[object, Plan] = {}
    for plan in plans:
        opens = plan.continuous > 0
        none_one_or_more_gaps = min(sum(plan.counts), 2)
        kind = plan.band, opens, none_one_or_more_gaps
        best_of_kind.setdefault(kind, plan)
    return plans[:STARTS] + list(best_of_kind.values())[:STARTS]
