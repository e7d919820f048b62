"""The moves of `docs/proof.md`. Where its lemma applies, none harms a profitable policy.

Each move takes a `market` and the `policy` to change, and returns the changed policy.

After a delivery the shop is open for `continuous` weeks, and then closed for some `gaps`. It sells
for an instant between each two gaps. The share β of a gap's buyers buy at its start. A type of
customer that would pay up to w has the patience (w − price)/σ: the longest gap that loses none of
them. A gap's sales, as a function of its length, have a kink at each type's patience.

The shelf life is the time after which holding a unit has used up its margin.
"""

from dataclasses import replace

from ...model.choice import patience
from ...model.market import AnyMarket
from ...model.policy import Policy
from ..shared.results import profit


def shelf_life(market: AnyMarket, policy: Policy) -> float:
    """(p − c)/h_f. A unit that is sold later than this has cost more to hold than it earns.

    Args:
        market: the customers and the costs.
        policy: the policy, of which only the price matters.
    """
    return max(policy.price - market.c, 0) / market.h_f


def kinks(market: AnyMarket, price: float) -> list[float]:
    """The gap lengths at which some type starts to be lost, shortest first.

    Args:
        market: the customers and the costs.
        price: what every customer pays for a unit.
    """
    values = _buyers_values(market, price)
    return sorted(float(patience(market, value, price)) for value in values if value > price)


def _buyers_values(market: AnyMarket, price: float) -> list[float]:
    """The willingness to pay of each type that has customers and would pay the `price`."""
    return [value for value, rate in market.customers if rate > 0 and value >= price]


def sort(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma A. Put the gaps in order, from short to long."""
    return replace(policy, gaps=sorted(policy.gaps))


def trim(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma A. Cut the open period to the shelf life, and every gap to the longest patience."""
    longest_patience = max(kinks(market, policy.price), default=0)
    continuous = min(policy.continuous, shelf_life(market, policy))
    gaps = [min(gap, longest_patience) for gap in policy.gaps]
    if continuous == 0 and not any(gaps):  # nothing would be left of the cycle
        return policy
    return Policy(policy.price, continuous, gaps)


def cancel(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma B. Make no sale between the shelf life and the next delivery."""
    life = shelf_life(market, policy)
    if policy.continuous > life:
        return Policy(policy.price, continuous=life, gaps=[policy.cycle - life])

    # Keep the gaps that end within the shelf life, and merge all the others into one.
    kept = []
    end = policy.continuous
    for gap in policy.gaps:
        end += gap
        if end > life:
            break
        kept.append(gap)
    later_gaps = policy.gaps[len(kept) :]
    return replace(policy, gaps=[*kept, sum(later_gaps)])


def stretch(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma C. Shorten or lengthen the last gap to the next kink, whichever earns more.

    If no kink is shorter than the gap, then shortening removes the gap.
    """
    if not policy.gaps:
        return policy
    *inner_gaps, last_gap = policy.gaps
    all_kinks = kinks(market, policy.price)
    shorter = [kink for kink in all_kinks if kink <= last_gap]
    longer = [kink for kink in all_kinks if kink > last_gap]

    lengths = []
    if shorter:
        lengths.append(max(shorter))
    elif inner_gaps or policy.continuous:  # the cycle has some length without its last gap
        lengths.append(0.0)
    if longer:
        lengths.append(min(longer))
    options = [replace(policy, gaps=[*inner_gaps, length]) for length in lengths]
    return max(options, key=lambda option: profit(market, option), default=policy)


def reopen(market: AnyMarket, policy: Policy) -> Policy:
    """Lemma D, for β ≤ ½. Apply `cancel`, and then stay open through every gap but the last."""
    policy = cancel(market, policy)
    if not policy.gaps:
        return policy
    *inner_gaps, last_gap = policy.gaps
    return Policy(policy.price, policy.continuous + sum(inner_gaps), gaps=[last_gap])


class Trade:
    """Lemma E. Open time is traded against the price, while the cycle and its sales stay the same.

    A discount of σ·y makes every buyer patient for y more weeks. So each long gap can be y weeks
    longer, and the shop is open for that much less time. For β ≥ ½, one end of the trade is as
    good as a profitable `policy`: y = 0, or y = `most`.

    A gap is long if it is at least the y of `policy` itself. Shorter gaps count as open time.

    Args:
        market: the customers and the costs.
        policy: the policy from which the trade starts.

    Attributes:
        w: the price with no discount, which is the lowest willingness to pay of any buyer.
        excess: the length of each long gap at y = 0.
        room: the length of the open period at y = 0.
        most: the y at which no open time is left, or the price has fallen to the unit cost.
    """

    def __init__(self, market: AnyMarket, policy: Policy):
        """Find the two ends of the trade: no discount (y = 0), and the deepest one (y = `most`).

        A discount of σ·y makes buyers patient for y more weeks. The trade gives that discount, and
        moves y weeks from the open period to each long gap.
        """
        self.market = market
        values = _buyers_values(market, policy.price)
        self.w = min(values, default=policy.price)  # the price at y = 0

        # `own_y` is the y of `policy` itself. It is at most the longest gap, since a deeper
        # discount wins no further buyer.
        gaps = sorted(policy.gaps)
        own_patience = float(patience(market, self.w, policy.price))
        own_y = min(own_patience, max(gaps, default=0))

        # Undo that discount: each gap gives `own_y` weeks back to the open period. A gap that is
        # shorter than this gives its whole length, and disappears.
        long_gaps = [gap for gap in gaps if gap >= own_y]
        weeks_given_back = sum(min(gap, own_y) for gap in gaps)
        self.excess = [gap - own_y for gap in long_gaps]  # the gaps at y = 0
        self.room = policy.continuous + weeks_given_back  # the open period at y = 0

        if gaps and values:
            y_when_never_open = self.room / len(long_gaps)
            y_at_unit_cost = float(patience(market, self.w, market.c))
            self.most = min(y_when_never_open, y_at_unit_cost)
        else:
            self.most = 0.0

    def at(self, y: float) -> Policy:
        """The policy at one point of the trade, without any sale at a loss.

        It starts from the policy with no discount, which has the price `self.w`, the open period
        `self.room` and the gap lengths `self.excess`. From there the price falls by σ·y, and each
        gap takes y weeks from the open period.

        Args:
            y: the weeks of patience that the discount buys, from 0 to `most`.
        """
        market = self.market
        gap_count = len(self.excess)
        continuous = self.room - gap_count * y
        if continuous <= 1e-12 * self.room:  # zero, but for rounding
            continuous = 0
        price = max(self.w - market.sigma * y, 0)
        if abs(price - market.c) < 1e-12 * self.w:  # the unit cost, but for rounding
            price = min(market.c, self.w)  # a price above w would lose buyers
        gaps = [y + excess for excess in self.excess]
        return cancel(market, Policy(price, continuous, gaps))  # drops the sales at a loss
