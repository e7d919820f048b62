"""A policy as it is printed. Typed back in, it earns the profit that is printed beside it.

Rounding a policy changes what it earns. A price of 9.428571 that is rounded to 9.43 can lose a
whole type of customer, and on a million units even a hundredth of a cent matters. So the rounded
policy is tried in its market, and it gets more digits until its profit reads the same.

A policy keeps the shop open for `continuous` weeks after each delivery. Then come its gaps, which
are closed periods. The shop sells for an instant at the end of each gap.
"""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from .amounts import (
    NO_CENTS_FROM,
    in_full,
    money,
    price_digits,
    price_in_full,
    rounded_down,
    significant_digits,
    without_noise,
)
from .display import Printed, Table
from .market import AnyMarket
from .policy import Policy
from .profit import profit_rate

LENGTH_DIGITS = 3  # the fewest significant digits of a length of time
KEPT_DIGITS = 6  # a number with no more digits than this is never rounded
MOST_EXTRA_DIGITS = 24  # for the price and the lengths together
MOST_RUNS_NAMED = 3  # a sentence gives only the range of more gap lengths than this


class Run(NamedTuple):
    """Some gaps of one length that follow each other."""

    length: Decimal
    gaps: int


class Plan(NamedTuple):
    """The numbers that are printed for a policy. They are decimals, so they print exactly."""

    price: Decimal
    continuous: Decimal
    runs: tuple[Run, ...]

    @property
    def cycle(self) -> Decimal:
        """T, the time between deliveries."""
        return self.continuous + sum(run.length * run.gaps for run in self.runs)

    def profit_in(self, market: AnyMarket) -> float:
        """The profit rate that a reader gets by typing in these numbers."""
        runs = [(float(run.length), run.gaps) for run in self.runs]
        return float(profit_rate(market, float(self.price), float(self.continuous), runs))

    def sentence(self) -> str:
        """The plan in words."""
        return f"Sell at {price_in_full(self.price)} {self.schedule()}."

    def schedule(self) -> str:
        """When the shop sells, in words that can follow "Sell at €9"."""
        gap_count = sum(run.gaps for run in self.runs)
        if gap_count == 0:
            return f"all the time, with a delivery every {_weeks(self.cycle)}"
        if gap_count == 1 and not self.continuous:
            return f"only on delivery day, every {_weeks(self.cycle)}"
        if gap_count == 1:
            return f"for {_weeks(self.continuous)}, then close for {_weeks(self.runs[0].length)}"
        opening = f"for {_weeks(self.continuous)}, then " if self.continuous else ""
        return f"{opening}only at the ends of {gap_count} gaps of {self._gap_lengths()}"

    def _gap_lengths(self) -> str:
        """The lengths of two or more gaps, in words."""
        if len(self.runs) == 1:
            return _weeks(self.runs[0].length)
        if len(self.runs) > MOST_RUNS_NAMED:
            lengths = [run.length for run in self.runs]
            return f"{in_full(min(lengths))} to {_weeks(max(lengths))}"
        *earlier, last = (_run_text(run) for run in self.runs)
        return f"{', '.join(earlier)} and {last} weeks"

    def price_cell(self) -> Printed:
        """The price, for a table."""
        return Printed.of(float(self.price), price_in_full(self.price))

    def continuous_cell(self) -> Printed:
        """The length of the open period, for a table."""
        return Printed.of(float(self.continuous), in_full(self.continuous))

    def cycle_cell(self) -> Printed:
        """The length of the cycle, for a table."""
        return Printed.of(float(self.cycle), in_full(self.cycle))

    def table(self) -> Table:
        """The plan as a table of one row, with its sentence."""
        header = ["price p (€)", "open period T_I (weeks)", "gaps (weeks)", "cycle T (weeks)"]
        gaps = ", ".join(_run_text(run) for run in self.runs) or "none"
        row = [self.price_cell(), self.continuous_cell(), gaps, self.cycle_cell()]
        return Table(header, [row], self.sentence())._with_subscripts(1)  # the column of T_I


def plan_of(policy: Policy, market: AnyMarket | None = None) -> Plan:
    """The shortest numbers for `policy` whose profit reads the same as the policy's own.

    Args:
        policy: the policy to print.
        market: where its profit is earned. A policy from `solve` or `search` knows its market.
            With no market there is no profit to keep, and the usual digits are shown.
    """
    market = market or policy._market
    if market is None:
        return _with_rounded_lengths(policy, price_digits(policy.price), LENGTH_DIGITS)

    exact_runs = tuple(Run(_exactly(length), gaps) for length, gaps in policy._runs)
    exact = Plan(_exactly(policy.price), _exactly(policy.continuous), exact_runs)
    printed_profit = _printed_profit(exact, market)
    for plan in _roundings(policy, market):
        if _printed_profit(plan, market) == printed_profit:
            return _with_shortest_opening(plan, policy, market)
    return exact


def shown_price(policy: Policy, market: AnyMarket | None = None) -> str:
    """The price of `policy`, as its sentence gives it. The arguments are as in `plan_of`."""
    return price_in_full(plan_of(policy, market).price)


def _printed_profit(plan: Plan, market: AnyMarket) -> str:
    """The plan's profit as it is printed, except that €10.00 and €10 are the same."""
    return money(plan.profit_in(market)).removesuffix(".00")


def _with_shortest_opening(plan: Plan, policy: Policy, market: AnyMarket) -> Plan:
    """`plan` with the fewest digits in its open period that keep its printed profit the same.

    `policy` is the exact policy that `plan` rounds.
    """
    printed_profit = _printed_profit(plan, market)
    for digits in range(LENGTH_DIGITS, significant_digits(plan.continuous)):
        shorter = plan._replace(continuous=_rounded_length(policy.continuous, digits))
        if _printed_profit(shorter, market) == printed_profit:
            return shorter
    return plan


def _roundings(policy: Policy, market: AnyMarket) -> Iterator[Plan]:
    """Rounded versions of `policy`, those with the fewest digits first."""
    prices = _rounded_prices(policy.price, market)
    # Each number of extra digits is shared between the price and the lengths in every way.
    for extra_digits in range(MOST_EXTRA_DIGITS + 1):
        for extra_in_price, rounded_price in enumerate(prices[: extra_digits + 1]):
            length_digits = LENGTH_DIGITS + extra_digits - extra_in_price
            yield _with_rounded_lengths(policy, rounded_price, length_digits)


def _rounded_prices(exact_price: float, market: AnyMarket) -> list[Decimal]:
    """A price rounded down to ever more decimals. One that has few digits stays as it is."""
    price = without_noise(exact_price)
    if any(exact_price <= w < float(price) for w, _ in market.customers):
        price = _exactly(exact_price)  # removing the noise would lift it above what a type pays
    if significant_digits(price) <= KEPT_DIGITS:
        return [price]

    fewest = _usual_decimals(price)
    places = range(fewest, fewest + 16)  # a float has about 16 digits
    # Rounding to one decimal saves nothing, since 9.4 is printed as 9.40.
    return [rounded_down(price, decimals) for decimals in places if decimals != 1]


def _usual_decimals(price: Decimal) -> int:
    """The decimal places that an amount of this size usually has, as in `money`."""
    if price >= NO_CENTS_FROM:
        return 0
    if price >= Decimal("0.1"):
        return 2
    power_of_first_digit = price.adjusted()  # −2 for 0.06
    return 2 - power_of_first_digit  # three significant digits


def _with_rounded_lengths(policy: Policy, price: Decimal, digits: int) -> Plan:
    """The plan with this `price`, and with the policy's lengths to `digits` significant digits."""
    rounded = [Run(_rounded_length(length, digits), gaps) for length, gaps in policy._runs]
    merged = []  # neighbouring lengths may have become equal
    for length, equal_runs in groupby(rounded, key=lambda run: run.length):
        merged.append(Run(length, sum(run.gaps for run in equal_runs)))
    return Plan(price, _rounded_length(policy.continuous, digits), tuple(merged))


def _rounded_length(length: float, digits: int) -> Decimal:
    """A length to `digits` significant digits. One that has few digits stays as it is."""
    value = without_noise(length)
    if significant_digits(value) <= KEPT_DIGITS:
        return value
    return Decimal(f"{length:.{digits}g}")


def _exactly(x: float) -> Decimal:
    """The shortest decimal that Python reads back as `x`."""
    return Decimal(repr(x))


def _weeks(length: Decimal) -> str:
    return "1 week" if length == 1 else f"{in_full(length)} weeks"


def _run_text(run: Run) -> str:
    if run.gaps == 1:
        return in_full(run.length)
    return f"{run.gaps} × {in_full(run.length)}"
