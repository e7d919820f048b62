"""How the search works, and the paper's claims beside what it finds.

A figure is a function that returns a `Scene`: some plots and a sentence. Its `*_panel` function
adds controls. A control is a `Knob` (a slider), a `Menu`, or the name of a market's parameter.
`fixed_controls(...)` gives the same controls for every market.

A family is one shape of policy. The paper has nine of the twelve, and `solve` compares them.
`search` uses no families, so it is an independent check.

A rent is a trial profit, charged for each week of the cycle. A schedule has something left after
the rent exactly when it earns more than that a week.
"""

import math

from ...drawing.ranges import usual_range
from ...drawing.scene import Plot, Range, Scene, round_range
from ...drawing.style import ACCENT, GREY, SHOP, Paint, family_paint
from ...model.display import money, percent
from ...model.market import AnyMarket, Market, require_market, require_two_types
from ...model.parameters import LARGEST, PARAMETERS, InvalidValue, Parameter
from ...model.plan import plan_of
from ...model.policy import Policy
from ...optimize.families import tag
from ...optimize.numerical.driver import Found, Progress, search
from ...optimize.solver import best_of, candidate, solve
from ...paper import CLAIMS
from ...presets import DEAR_STORAGE, TABLE1, shop, table1
from ...widgets.controls import Knob, Menu, Spec, fixed_controls, market_knob
from ...widgets.core import Core
from ..shared import knobs
from ..shared.axes import CLOSED_NOTE, NONE_OF_NINE, PROFIT
from ..shared.bars import bar_plot
from ..shared.inventory import stock_plot
from ..shared.maps import COLUMNS, ROWS, Window, map_controls
from ..shared.results import profit
from ..shared.words import brief_result
from . import grid
from .losses import BANDS, losses_in
from .path_plot import left_after_rent, path_plot

CHEAP_ORDERS = shop.replace(A=40)
COUNTEREXAMPLE = table1(beta=0.84)
RENT = Parameter("rent", symbol="V", meaning="rent", unit="€ a week")
SLIDER_LIMIT = LARGEST / 2  # a slider's end up to this is still a valid number once rounded up
CHAIN_TITLE = "The four terms in the proof of Theorem 10"
CHAIN_TERMS = (
    "V(sol): V12* at this β",
    "V′(sol): the same at β = ½",
    "V′(sol′): the best at β = ½",
    "V(sol′): the same at this β",
)
_latest_search: dict[Market, Found] = {}  # has at most one entry


def longest_path(market: AnyMarket, price: float, rent: float = 0) -> Scene:
    """The schedule that has the most left after `rent`: its running profit, beside the rent due."""
    require_market(market)
    price = PARAMETERS["price"].check(price)
    rent = RENT.check(rent)

    times = grid.times_for(market, price)
    continuous, gaps = grid.best_path(market, price, rent, times)
    policy = Policy(price, continuous, gaps)

    left = left_after_rent(market, policy, rent)
    if left > 0:
        verdict = "so it beats the rent"
    else:
        verdict = "so at this price nothing on this grid beats the rent"
    sentence = (
        f"{plan_of(policy, market).sentence()} "
        f"That leaves {money(left)} after a rent of {money(rent)} a week, {verdict}. "
        f"Its own profit is {money(profit(market, policy))} a week."
    )
    plot = path_plot(market, policy, rent, times)
    return Scene([plot], sentence, summary=f"a rent of {money(rent)}")


def longest_path_panel(market: AnyMarket = CHEAP_ORDERS) -> Core:
    """Charge a rent, and see which schedule has the most left at one price."""

    def controls(market: AnyMarket) -> list[Spec]:
        # The rent's slider reaches the most that one type can bring in a week.
        weekly_margins = [rate * (value - market.c) for value, rate in market.customers]
        largest_margin = max(0, *weekly_margins)
        _, highest_rent = round_range(0, min(largest_margin, SLIDER_LIMIT))
        rent = Knob(RENT, value=highest_rent / 8, low=0, high=highest_rent)
        return [rent, knobs.price(market), "A", "h_f"]

    return Core(longest_path, market, controls)


def challenge(market: Market, claim: str = "Theorem 10", progress: Progress = None) -> Scene:
    """The search's best policy against the best policy that a `claim` allows."""
    require_two_types(market)
    if claim not in CLAIMS:
        raise InvalidValue(f"claim must be one of {', '.join(CLAIMS)}, not {claim!r}.")
    statement = CLAIMS[claim]
    allowed = best_of(market, statement.families).profit_rate
    found = _search_once(market, progress)

    profits = {"claim": allowed, "search": found.profit_rate}
    claim_paint = Paint(GREY, hatch="//")
    if not statement.applies(market):
        verdict = f"{claim} says nothing here, since it needs {statement.condition}."
        del profits["claim"]
        paints = [Paint(SHOP)]
    elif found.profit_rate > allowed * (1 + 1e-6):  # a smaller lead may be only rounding
        verdict = _counterexample(allowed, found.profit_rate)
        paints = [claim_paint, Paint(ACCENT)]
    else:
        verdict = "The claim survives here. It takes a proof to cover every market."
        paints = [claim_paint, Paint(SHOP)]

    finding = f"The search finds: {found.policy}" if found.policy else "The search finds no profit."
    sentence = f"{verdict} {finding} Profit: {money(found.profit_rate)} a week."
    stock = stock_plot(market, found.policy, title="Inventory under the search's policy")
    comparison = bar_plot("Claim against search", PROFIT, profits, paints, room=0.3)
    return Scene([stock, comparison], sentence, split=0.58)


def _search_once(market: Market, progress: Progress) -> Found:
    """The result of `search`, which is slow. It is reused until the market changes."""
    found = _latest_search.get(market)
    if found is None:
        found = search(market, progress=progress)
        _latest_search.clear()
        _latest_search[market] = found
    if progress:
        progress(1.0)  # reports that all the work is done
    return found


def _counterexample(allowed: float, found: float) -> str:
    """The verdict where the search has `found` a higher profit rate than a claim has `allowed`."""
    verdict = f"A counterexample: the claim allows at most {money(allowed)} a week."
    if money(allowed) == money(found):  # the two look equal once they are rounded
        verdict += f" The search beats that by {money(found - allowed)}."
    return verdict


def challenge_panel(market: Market = TABLE1, claim: str = "Theorem 10") -> Core:
    """Try to beat a `claim`, such as "Theorem 10", with the search."""
    options = {name: name for name in CLAIMS}
    menu = Menu("claim", label="claim", options=options, value=claim)
    parameters_with_beta_first = knobs.every_parameter("beta")
    controls = fixed_controls(*parameters_with_beta_first, menu)
    return Core(challenge, market, controls, slow=True)


def rivals(market: Market) -> Scene:
    """The stock under the paper's best policy and under the true best, on the same scales."""
    papers_best = solve(market, paper_only=True)
    best = solve(market)

    cycles = [result.policy.cycle for result in (papers_best, best) if result.policy]
    time_axis_end = max(cycles, default=0)
    papers_plot = stock_plot(
        market,
        papers_best.policy,
        title="The best of the paper's nine",
        least=time_axis_end,
        closed_note=NONE_OF_NINE if best.policy else CLOSED_NOTE,
    )
    best_plot = stock_plot(market, best.policy, title="The best of twelve", least=time_axis_end)
    if papers_best.policy:
        taller_range = max(papers_plot.y, best_plot.y)  # each is (0, top)
        papers_plot.y = best_plot.y = taller_range

    is_same_family = best.number == papers_best.number
    if is_same_family:
        verdict = "They agree."
    else:
        verdict = f"The paper misses {money(best.profit_rate - papers_best.profit_rate)} a week."
    sentence = f"The paper's best is {brief_result(papers_best)}. "
    sentence += f"The true best is {brief_result(best)}. {verdict}"
    return Scene([papers_plot, best_plot], sentence, summary=brief_result(best))


def rivals_panel(market: Market = DEAR_STORAGE) -> Core:
    """The paper's best policy beside the true best."""

    def controls(market: Market) -> list[Spec]:
        # Two families that the paper lacks can win while the shop's holding cost h_f is below
        # the customers' h_c. So h_f's slider goes a little past h_c, unless that is very far.
        past_h_c = min(1.25 * market.h_c, 10 * market.h_f)
        _, wanted_end = round_range(0, min(past_h_c, SLIDER_LIMIT))
        _, usual_end = usual_range(market, "h_f")
        holding_cost = market_knob(market, "h_f", span=(0, max(usual_end, wanted_end)))
        return [holding_cost, "A", "s"]

    return Core(rivals, market, controls)


def proof_chain(market: Market) -> Scene:
    """The chain V(sol) ≤ V′(sol) ≤ V′(sol′) = V(sol′) in the proof of Theorem 10.

    Here V is the profit a week, and sol is the best policy of family 12. V′ is the profit in a
    twin market that has β = ½, and sol′ is the twin's best policy.
    """
    twin = market.replace(beta=0.5)
    sol = candidate(market, number=12)
    sol_prime = solve(twin)
    if sol.policy is None:
        return _empty_chain("Family 12 does not exist here.")
    if sol_prime.policy is None:
        return _empty_chain("No policy is profitable at β = ½.")

    sol_here = profit(market, sol.policy)
    sol_in_twin = profit(twin, sol.policy)
    sol_prime_in_twin = profit(twin, sol_prime.policy)
    sol_prime_here = profit(market, sol_prime.policy)

    values = [sol_here, sol_in_twin, sol_prime_in_twin, sol_prime_here]
    terms = dict(zip(CHAIN_TERMS, values, strict=True))
    paints = [family_paint(result.number) for result in (sol, sol, sol_prime, sol_prime)]
    plot = bar_plot(CHAIN_TITLE, PROFIT, terms, paints, room=0.15)

    if market.beta <= 0.5:
        about_proof = "The proof assumes β > ½, so it claims nothing here."
    elif math.isclose(sol_prime_in_twin, sol_prime_here):
        about_proof = f"sol′ is {tag(sol_prime.number)}. The last equality holds."
    else:
        about_proof = (
            f"sol′ is {tag(sol_prime.number)}. The last equality fails, because sol′ holds "
            "inventory, so its profit depends on β."
        )
    sentence = f"{about_proof} At this β, {_which_earns_more(sol_here, sol_prime_here)}."
    return Scene([plot], sentence, height=0.7)


def _empty_chain(reason: str) -> Scene:
    """The scene that `proof_chain` shows when it has no profits to compare, with the `reason`."""
    plot = Plot.of_rows(CHAIN_TITLE, PROFIT, x=(0, 1), rows=CHAIN_TERMS)
    plot.note(reason)
    return Scene([plot], f"{reason} The chain has nothing to compare.", height=0.7)


def _which_earns_more(sol_profit: float, sol_prime_profit: float) -> str:
    """Say which earns more: sol (family 12's best policy), or sol′ (the best policy at β = ½)."""
    if math.isclose(sol_profit, sol_prime_profit):
        return "sol and sol′ earn the same"
    comparison = "sol beats sol′" if sol_profit > sol_prime_profit else "sol′ still beats sol"
    if max(sol_profit, sol_prime_profit) <= 0:
        return f"{comparison}, but neither makes a profit"
    return comparison


def proof_chain_panel(market: Market = COUNTEREXAMPLE) -> Core:
    """The four terms in the proof of Theorem 10."""
    return Core(proof_chain, market, fixed_controls("beta", "A", "lam2"))


def shortfall(
    market: Market,
    x: str = "h_f",
    y: str = "A",
    x_range: Range | None = None,
    y_range: Range | None = None,
) -> Scene:
    """The share of the best profit that the paper's nine candidates miss, over two parameters.

    `x` and `y` name the parameters on the map's axes. Each range is (low, high), and by default it
    suits the market.
    """
    window = Window.around(market, x, y, x_range, y_range)
    losses = losses_in(window)
    plot = window.plot("Profit missed by the paper's nine", losses.marks, market)
    plot.legend += tuple((band.name, band.paint) for band in BANDS)

    if losses.profitable:  # `profitable` and `falling_short` count the map's markets
        share = percent(losses.falling_short / losses.profitable)
        extent = f"The nine miss the best policy on {share} of this map's profitable part"
    else:
        extent = "No market on this map is profitable"
    papers_best = solve(market, paper_only=True).profit_rate
    best = solve(market).profit_rate
    sentence = (
        f"At the star the paper's best earns {money(papers_best)} a week and the true best "
        f"{money(best)}. {extent} (a grid of {COLUMNS} × {ROWS} markets)."
    )
    return Scene([plot], sentence, height=1.1)


def shortfall_panel(market: Market = shop, x: str = "h_f", y: str = "A") -> Core:
    """The map of how much the paper's nine candidates miss."""

    def describe(market: Market, start: Market, x: str, y: str) -> Scene:
        # `start` is the market before any slider moved. The ranges come from it,
        # so the axes hold still as the sliders move.
        return shortfall(market, x, y, x_range=usual_range(start, x), y_range=usual_range(start, y))

    controls = fixed_controls(*map_controls(x, y))
    return Core(describe, market, controls, anchored=True)  # `anchored` passes `start` to describe
