"""The yardstick for the best policy: plain EOQ, and what each party gets."""

from ..model.market import Market
from ..model.policy import Policy
from ..model.profit import evaluate
from .solver import Solution, best_of


def plain_eoq(market: Market) -> Solution:
    """The better of the two always-open policies, or staying closed."""
    return best_of(market, (4, 5))


def welfare(market: Market, policy: Policy | None) -> list[float]:
    """The shop's profit rate and each type's surplus. All are 0 if the shop stays closed."""
    if policy is None:
        return [0.0, 0.0, 0.0]
    outcome = evaluate(market, policy)
    return [outcome.profit_rate, *(kind.surplus for kind in outcome.types)]
