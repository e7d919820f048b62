"""The policy at which chapter 8's panels start, if the reader gives none.

A policy is open for `continuous` weeks, and then closed for its `k` gaps. Chapter 8's moves, such
as sorting the gaps, improve a policy. So the starting policy needs some faults for them to mend.
"""

from ...model.market import AnyMarket
from ...model.policy import Policy
from ...optimize.numerical.driver import MOST_TYPES
from ..shared import knobs
from ..shared.results import optimum, profit

MOST_GAPS = 6  # a panel has a slider for each gap
MOST_TRIES = 20


def starting_policy(market: AnyMarket) -> Policy:
    """A policy that suits the market's prices and costs, and that the moves can improve.

    It is the best policy, with faults added. The faults are made smaller until the policy earns
    at least half of the best profit. If it never does, the largest faults are used. If no best
    policy is known, the faults are added to an always-open policy.

    Args:
        market: the customers and the costs.
    """
    best = optimum(market) if len(market.customers) <= MOST_TYPES else None
    if best is None or best.policy is None:
        usual_price = knobs.price(market).value  # where a slider for the price starts
        typical_weeks = knobs.weeks(market)
        always_open = Policy(usual_price, continuous=typical_weeks / 2)
        return _with_faults(always_open, halvings=1)

    short_enough = _with_few_gaps(best.policy, most=MOST_GAPS - 2)  # the faults add two gaps
    for halvings in range(1, MOST_TRIES):  # each try halves the faults
        policy = _with_faults(short_enough, halvings)
        if profit(market, policy) >= best.profit_rate / 2:
            return policy
    return _with_faults(short_enough, halvings=1)


def _with_few_gaps(policy: Policy, most: int) -> Policy:
    """The same cycle with at most `most` gaps. The shop stays open through any earlier ones."""
    if policy.k <= most:
        return policy
    kept = policy.gaps[-most:]
    return Policy(policy.price, continuous=policy.cycle - sum(kept), gaps=kept)


def _with_faults(policy: Policy, halvings: int) -> Policy:
    """The policy with two extra gaps in the wrong order, and a last gap that is too long.

    Args:
        policy: the policy to start from.
        halvings: how small the faults are. With 1, the extra gaps take half of the open period,
            or else of the first gap. With 2 they take a quarter, and so on.
    """
    share = 0.5**halvings
    continuous = policy.continuous
    gaps = list(policy.gaps)
    if continuous:
        taken = share * continuous
        continuous -= taken
    else:
        taken = share * gaps[0]
        gaps[0] -= taken
    if gaps:
        gaps[-1] *= 1 + share / 5  # at most a tenth too long
    gaps = [0.7 * taken, 0.3 * taken, *gaps]  # the right order is from short to long

    def rounded(length: float) -> float:
        """Smaller faults need more significant digits, or the rounding would hide them."""
        return float(f"{length:.{halvings + 1}g}")

    return Policy(policy.price, rounded(continuous), [rounded(gap) for gap in gaps])
