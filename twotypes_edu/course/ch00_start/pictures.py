"""The best policy of a market: its inventory, its buyers and its rivals.

The rivals are the candidates: the best policy of each of twelve families, or kinds of policy.
The paper that the course follows has only nine of them, and `paper_only` keeps to those.
`Core(picture, market, controls)` is a panel that draws the picture again when a control moves.
A `slow` panel waits until a slider is released. In a list of controls, a parameter's name stands
for its slider. `FIELDS` has all the names.

A `Market` has two types of customer. Any other market has no candidates, and needs a search.
"""

from ...drawing.scene import Plot, Scene
from ...model.display import money
from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS
from ...model.plan import shown_price
from ...model.policy import Policy
from ...model.profit import earnings
from ...optimize.solver import candidates, solve
from ...presets import shop
from ...widgets.controls import fixed_controls
from ...widgets.core import Core
from ...widgets.toolbar import with_toolbar
from ..shared import knobs
from ..shared.axes import NONE_OF_NINE, why_closed
from ..shared.bars import ranking_plot
from ..shared.buyers import timing_plot
from ..shared.inventory import stock_plot
from ..shared.results import optimum
from ..shared.words import brief_result


def best_policy(market: AnyMarket, paper_only: bool = False) -> Scene:
    """The best policy's inventory, and who buys when.

    With `paper_only`, it is the best of the nine kinds of policy that the paper has.
    """
    paper_only = paper_only and isinstance(market, Market)  # the paper has only two types
    best = optimum(market, paper_only)
    plots = _inventory_and_buyers(market, best.policy, paper_only)
    if best.policy is None:
        return Scene(plots, why_closed(paper_only), summary="staying closed")

    sentence = earnings(best.profit_rate, best.policy)
    if paper_only:
        sentence = f"Best of the paper's nine: {sentence}"
    summary = f"{money(best.profit_rate)} a week at {shown_price(best.policy, market)}"
    return Scene(plots, sentence, summary=summary)


def best_policy_panel(market: AnyMarket = shop) -> Core:
    """The best policy, with sliders for three of its costs."""
    needs_a_search = not isinstance(market, Market)
    return Core(best_policy, market, fixed_controls("h_f", "A", "s"), slow=needs_a_search)


def explorer(market: AnyMarket, paper_only: bool = False) -> Scene:
    """The best policy's inventory, who buys when, and the profits of all the candidates.

    With `paper_only`, the best is chosen from the nine kinds of policy that the paper has.
    """
    if not isinstance(market, Market):  # only a market of two types has candidates
        return best_policy(market)

    best = solve(market, paper_only)
    left_column = _inventory_and_buyers(market, best.policy, paper_only)
    right_column = ranking_plot(candidates(market), best.number, paper_only=paper_only)
    if not paper_only:
        sentence = str(best)
    elif best.policy is None:
        sentence = NONE_OF_NINE
    else:
        sentence = f"Best of the paper's nine: {best}"
    return Scene(
        [left_column, right_column], sentence, split=0.6, height=1.1, summary=brief_result(best)
    )


def explorer_panel(market: AnyMarket = shop) -> Core:
    """The best policy and all the candidates, with every control and the toolbar."""
    if isinstance(market, Market):
        paper_only_menu = knobs.families()
        panel = Core(explorer, market, fixed_controls(*FIELDS, paper_only_menu))
    else:
        panel = Core(explorer, market, fixed_controls(*FIELDS), slow=True)
    return with_toolbar(panel)


def _inventory_and_buyers(
    market: AnyMarket, policy: Policy | None, paper_only: bool
) -> tuple[Plot, Plot]:
    """Plots of the inventory and of who buys when. With no policy, they say why there is none."""
    note = why_closed(paper_only)
    inventory = stock_plot(market, policy, closed_note=note)
    buyers = timing_plot(market, policy, closed_note=note)
    return inventory, buyers
