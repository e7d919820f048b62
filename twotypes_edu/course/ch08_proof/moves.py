"""The moves of `docs/proof.md`. Where its lemma applies, none harms a profitable policy."""

from dataclasses import replace
from itertools import accumulate

from ...model.choice import patience
from ...model.market import AnyMarket
from ...model.policy import Policy
from ..shared.results import profit


def shelf_life(market: AnyMarket, policy: Policy) -> float:
    """m/h: a unit that is sold later than this has cost more to store than it earns."""
    return max(policy.price - market.c, 0) / market.h_f


def kinks(market: AnyMarket, price: float) -> list[float]:
    """The gap lengths at which some type starts to be lost, shortest first."""
    return sorted(float(patience(market, w, price)) for w, _ in market.customers if w > price)


def sort(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma A. Put the gaps in order, from short to long."""
    return replace(policy, gaps=sorted(policy.gaps))


def trim(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma A. Cut the open stretch to the shelf life, and every gap to Δ1."""
    longest = max(kinks(market, policy.price), default=0)
    continuous = min(policy.continuous, shelf_life(market, policy))
    gaps = [min(gap, longest) for gap in policy.gaps]
    return Policy(policy.price, continuous, gaps) if continuous or any(gaps) else policy


def cancel(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma B. Make no sale between the shelf life and the next delivery."""
    life = shelf_life(market, policy)
    if policy.continuous > life:
        return Policy(policy.price, life, [policy.cycle - life])
    ends = accumulate(policy.gaps, initial=policy.continuous)
    kept = sum(end <= life for end in ends) - 1
    return replace(policy, gaps=[*policy.gaps[:kept], sum(policy.gaps[kept:])])


def stretch(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma C. Move the last gap to the better of the two kinks beside it, counting 0 as one."""
    if not policy.gaps:
        return policy
    *inner, last = policy.gaps
    lengths = [0.0, *kinks(market, policy.price)]
    beside = [x for x in lengths if x <= last][-1:] + [x for x in lengths if x > last][:1]
    options = [replace(policy, gaps=[*inner, x]) for x in beside if x or inner or policy.continuous]
    return max(options, key=lambda option: profit(market, option), default=policy)


def reopen(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma D, for β ≤ ½. Cancel, and then stay open through every gap but the last."""
    policy = cancel(market, policy)
    return Policy(policy.price, policy.continuous + sum(policy.gaps[:-1]), policy.gaps[-1:])


class Trade:
    """Lemma E. Open time is traded against the price, while the cycle and its sales stay the same.

    With a discount of σ·y below the lowest buyer's value `w`, each long gap is y longer than its
    `excess`, and the shop is open for what is left of the `room`. For β ≥ ½, one end is as good
    as the policy itself: y = 0, or y = `most`.
    """

    def __init__(self, market: AnyMarket, policy: Policy):
        self.market, gaps = market, sorted(policy.gaps)
        self.w = min((w for w, _ in market.customers if w >= policy.price), default=policy.price)
        # A discount that is deeper than any gap needs can be taken back for nothing.
        y = min(float(patience(market, self.w, policy.price)), max(gaps, default=0))
        self.excess = [gap - y for gap in gaps if gap >= y]
        self.room = policy.continuous + sum(min(gap, y) for gap in gaps)
        to_cost = float(patience(market, self.w, market.c))
        self.most = min(self.room / len(self.excess), to_cost) if gaps else 0.0

    def at(self, y: float) -> Policy:
        """The policy at one point of the trade, without any sale at a loss."""
        continuous = self.room - len(self.excess) * y
        continuous = continuous if continuous > 1e-12 * self.room else 0
        price = max(self.w - self.market.sigma * y, 0)
        return cancel(self.market, Policy(price, continuous, [y + z for z in self.excess]))
