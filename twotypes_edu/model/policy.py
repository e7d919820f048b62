"""A policy: one price and the times at which the shop sells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any

from .display import Shown, Table, counted, money, number
from .parameters import PARAMETERS, InvalidValue

MOST_LISTED = 100_000  # more equal gaps than this are counted instead of being listed

_GAP = replace(PARAMETERS["gap"], name="gaps")


@dataclass(frozen=True)
class EqualGaps(Sequence[float]):
    """Reads like a tuple of `size` equal gaps, for counts too large to hold in memory."""

    length: float
    size: int

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: Any) -> Any:
        picked = range(self.size)[index]
        return equal_gaps(self.length, len(picked)) if isinstance(index, slice) else self.length

    def __bool__(self) -> bool:
        return self.size > 0


def equal_gaps(length: float, count: int) -> Sequence[float]:
    """`count` gaps of one length."""
    return (length,) * count if count <= MOST_LISTED else EqualGaps(_GAP.check(length), count)


@dataclass(frozen=True)
class Policy(Shown):
    """A price and the opening times of one cycle, which runs from a delivery to the next.

    Args:
        price: what every customer pays for a unit.
        continuous: for how many weeks after the delivery the shop stays open.
        gaps: the lengths of the closed spells that follow, in weeks. The shop sells for an
            instant between two gaps. The next delivery ends the last. Zeros are dropped.

    >>> Policy(price=8, continuous=2, gaps=(1, 2.5)).cycle
    5.5
    """

    price: float
    continuous: float = 0.0
    gaps: Sequence[float] = ()

    def __post_init__(self) -> None:
        for name in ("price", "continuous"):
            object.__setattr__(self, name, PARAMETERS[name].check(getattr(self, name)))
        if isinstance(self.gaps, str | bytes) or not isinstance(self.gaps, Iterable):
            raise TypeError(f"gaps must be a list of lengths, such as [1, 2.5], not {self.gaps!r}.")
        if not (isinstance(self.gaps, EqualGaps) and self.gaps.length > 0):
            object.__setattr__(self, "gaps", tuple(filter(None, map(_GAP.check, self.gaps))))
        if self.cycle < 1e-100:
            raise InvalidValue(
                "The policy has no length: continuous or one of the gaps must be greater than 0."
            )

    @cached_property
    def _runs(self) -> tuple[tuple[float, int], ...]:
        """The gaps as (length, count) pairs, in order."""
        if isinstance(self.gaps, EqualGaps):
            return ((self.gaps.length, self.gaps.size),)
        return tuple((length, len(list(run))) for length, run in groupby(self.gaps))

    @property
    def cycle(self) -> float:
        """T, the time between deliveries."""
        return self.continuous + sum(length * count for length, count in self._runs)

    @property
    def k(self) -> int:
        """The number of gaps."""
        return sum(count for _, count in self._runs)

    def _schedule(self) -> str:
        if not self.gaps:
            return f"all the time, with a delivery every {_weeks(self.cycle)}"
        if self.k == 1 and not self.continuous:
            return f"only on delivery day, every {_weeks(self.cycle)}"
        if self.k == 1:
            return f"for {_weeks(self.continuous)}, then close for {_weeks(self.gaps[0])}"
        if len(self._runs) == 1:
            gaps = f"{self.k} gaps of {_weeks(self.gaps[0])}"
        else:
            lengths = [length for length, _ in self._runs]
            gaps = f"{self.k} gaps of {number(min(lengths), 3)} to {_weeks(max(lengths))}"
        start = f"for {_weeks(self.continuous)}, then " if self.continuous else ""
        return f"{start}only at the ends of {gaps}"

    def _table(self) -> Table:
        gaps = [(f"{n} × " if n > 1 else "") + number(length) for length, n in self._runs]
        return Table(
            ["price p (€)", "open stretch T_I (weeks)", "gaps (weeks)", "cycle T (weeks)"],
            [[self.price, self.continuous, ", ".join(gaps) or "none", self.cycle]],
            f"Sell at {money(self.price)} {self._schedule()}.",
        )._with_subscripts(1)


def _weeks(length: float) -> str:
    return counted(length, "week", 3)


def require_policy(policy: object) -> None:
    """Refuse anything but a policy."""
    if not isinstance(policy, Policy):
        advice = " A shop that stays closed has no policy." if policy is None else ""
        raise TypeError(f"policy must be a Policy, not {type(policy).__name__}.{advice}")
