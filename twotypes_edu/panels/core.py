"""The panels of chapters 0 to 4: each is a figure and the controls that go with it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from .. import presets
from ..figures import closing, customers, gaps, landscapes, movie, overview, simple
from ..figures.drawing.scene import Scene
from ..model.market import AnyMarket, Market
from ..model.parameters import FIELDS, PARAMETERS
from ..model.policy import Policy, equal_gaps
from ..optimize.families import FAMILIES
from . import knobs
from .controls import Knob
from .panel import Panel, Spec
from .toolbar import Toolbar, add_play

SHOP = presets.shop
TABLE1 = presets.table1(0.7)
DEAR_STORAGE = SHOP.replace(h_f=3)
STOCKPILERS = SHOP.replace(beta=0.8)


def only(*specs: Spec) -> Callable[[Any], Iterable[Spec]]:
    """Controls that need nothing from the market but their own values."""
    return lambda market: specs


def best_policy(market: AnyMarket = SHOP) -> Panel:
    """The best policy, under three of its costs."""
    slow = not isinstance(market, Market)
    return Panel(overview.best_policy, market, only("h_f", "A", "s"), slow=slow)


def explorer(market: AnyMarket = SHOP) -> Panel:
    """Stock, who buys when and the candidates' profits, under every control, with the toolbar."""
    slow = not isinstance(market, Market)
    specs = only(*FIELDS) if slow else only(*FIELDS, knobs.families())
    return Toolbar(Panel(overview.explorer, market, specs, slow=slow)).panel


def cycle_controls(market: AnyMarket) -> list[Spec]:
    return [Knob(movie.CLOCK, 0.24, 0, 1, 0.02), "h_f", "s"]


def cycle(market: AnyMarket = SHOP) -> Panel:
    """One cycle of the best policy, animated."""
    slow = not isinstance(market, Market)
    return add_play(Panel(movie.cycle, market, cycle_controls, slow=slow), "clock")


def indifference_controls(m: AnyMarket) -> list[Spec]:
    weeks = knobs.weeks(m) / 2
    return [
        knobs.length("t", weeks, 0.4, may_be_zero=True),
        knobs.money(m, "w", m.customers[0][0]),
        knobs.length("gap", weeks, 0.8),
        knobs.price(m),
        "h_c",
        "s",
    ]


def indifference(market: AnyMarket = SHOP) -> Panel:
    """One customer's indifference curve around a gap."""
    return Panel(customers.indifference, market, indifference_controls)


def gap_controls(m: AnyMarket) -> list[Spec]:
    return [knobs.length("gap", knobs.weeks(m), 0.4), knobs.price(m, 0.48), "h_c", "s"]


def choices(market: AnyMarket = SHOP) -> Panel:
    """Who buys early, late or never across one gap."""
    return Panel(customers.choices, market, gap_controls)


def gap_sales(market: AnyMarket = SHOP) -> Panel:
    """The sales of one gap against its length."""
    return Panel(customers.gap_sales, market, lambda m: [*gap_controls(m), "lam1", "lam2"])


def long_gap(market: AnyMarket = SHOP) -> Panel:
    """Lemma 4: what a gap longer than Δ1 does to profit."""

    def controls(m: AnyMarket) -> list[Spec]:
        stretch = knobs.length("continuous", knobs.weeks(m), 0.2, may_be_zero=True)
        return [knobs.length("gap", knobs.weeks(m), 0.7), knobs.price(m), stretch]

    return Panel(customers.long_gap, market, controls)


def eoq(market: AnyMarket = SHOP) -> Panel:
    """The classic economic order quantity."""

    def controls(m: AnyMarket) -> list[Spec]:
        return [knobs.length("cycle", knobs.weeks(m) / 2, 0.8), knobs.price(m), "A", "h_f"]

    return Panel(simple.eoq, market, controls)


def delivery_day(market: Market = SHOP) -> Panel:
    """Profit over price and cycle length when the shop sells only on delivery day."""

    def controls(m: Market) -> list[Spec]:
        return [knobs.price(m), knobs.length("cycle", knobs.weeks(m), 0.4), "A", "w2", "lam2", "s"]

    return Panel(landscapes.delivery_day, market, controls)


def price_curves(market: Market = SHOP) -> Panel:
    """Profit against price for the two simple schedules."""
    return Panel(simple.price_curves, market, only("h_f", "A", "lam2"))


def ranking(market: Market = SHOP, families: Iterable[int] = tuple(FAMILIES)) -> Panel:
    """The profits of some of the candidates, under every control."""
    return Panel(partial(overview.ranking, families=tuple(families)), market, only(*FIELDS))


def own_policy(market: AnyMarket, price: float, continuous: float, gap: float, k: float) -> Scene:
    count = PARAMETERS["k"].check_count(k)
    return overview.sandbox(market, Policy(price, continuous, equal_gaps(gap, count)))


def policy_controls(m: AnyMarket) -> list[Spec]:
    return [
        knobs.price(m),
        knobs.length("continuous", knobs.weeks(m), 0.3, may_be_zero=True),
        knobs.length("gap", knobs.weeks(m), 0.2, may_be_zero=True),
        Knob(PARAMETERS["k"], 1, 0, 8, 1),
    ]


def sandbox(market: AnyMarket = SHOP) -> Panel:
    """Set the price and the schedule yourself, and see how far they are from the best."""
    return Panel(own_policy, market, policy_controls, slow=not isinstance(market, Market))


def open_share(market: AnyMarket = SHOP) -> Panel:
    """How s, h_f and h_c decide the share of a cycle for which the shop opens."""
    return Panel(closing.open_share, market, only("h_f", "h_c", "s"))


def strip(market: Market = DEAR_STORAGE) -> Panel:
    """Profit over price and gap length: the region that Section 4.1 searches."""
    return Panel(landscapes.strip, market, only("A", "h_f", "w1"))


def surface(market: Market = SHOP) -> Panel:
    """Profit over open stretch and gap length."""
    return Panel(landscapes.surface, market, only("h_f", "h_c", "s", "A", "w1", "lam2"))


def two_gaps(market: AnyMarket = STOCKPILERS) -> Panel:
    """Order two gaps, or merge them."""
    split = Knob(gaps.SPLIT, 0.7, 0, 1, 0.01)
    return Panel(gaps.two_gaps, market, lambda m: [split, knobs.price(m, 0.48), "beta"])


def gap_count(market: Market = TABLE1) -> Panel:
    """Profit against the number of gaps."""
    return Panel(gaps.gap_count, market, only(Knob(PARAMETERS["k"], 3, 1, 10, 1), "beta", "lam2"))


def figure11(market: Market = TABLE1) -> Panel:
    """The paper's Figure 11, with family 12 beside it."""
    return Panel(gaps.figure11, market, only("beta", "lam2", knobs.families()))
