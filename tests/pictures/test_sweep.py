"""Every panel says and draws what the model gives, over its controls and many markets."""

import pytest

from tests.pictures import (
    classroom,
    customers,
    estimates,
    extra,
    many_gaps,
    one_gap,
    optimum,
    prices,
    research,
    simple,
    start,
)
from tests.pictures.grips import check_grips
from tests.pictures.settings import settings_of
from tests.support import PANELS
from twotypes_edu.drawing.style import HEIGHT

TALLEST = 560  # pixels. A taller picture leaves no room for its sliders in a laptop's window
CHECKS = {
    "game": classroom.game,
    "best_policy": start.best_policy,
    "explorer": start.explorer,
    "cycle": start.cycle,
    "indifference": customers.indifference,
    "choices": customers.choices,
    "gap_sales": customers.gap_sales,
    "long_gap": customers.long_gap,
    "eoq": simple.eoq,
    "price_curves": simple.price_curves,
    "ranking": simple.ranking,
    "open_share": one_gap.open_share,
    "strip": one_gap.strip,
    "sandbox": many_gaps.sandbox,
    "sale_days": many_gaps.sale_days,
    "two_gaps": many_gaps.two_gaps,
    "figure11": many_gaps.figure11,
    "regimes": optimum.regimes,
    "winners": optimum.winners,
    "closing_gain": optimum.closing_gain,
    "gains": optimum.gains,
    "longest_path": research.longest_path,
    "challenge": research.challenge,
    "rivals": research.rivals,
    "proof_chain": research.proof_chain,
    "shortfall": research.shortfall,
    "many_types": research.many_types,
    "three_types": research.three_types,
    "distribution": research.distribution,
    "ceiling": research.ceiling,
    "moves": research.moves,
    "trade": research.trade,
    "survey": classroom.survey,
    "wrong_estimate": estimates.wrong_estimate,
    "two_prices": prices.two_prices,
    "price_rules": prices.price_rules,
    "delivery_day": extra.delivery_day,
    "surface": extra.surface,
    "gap_count": extra.gap_count,
    "sweep": extra.sweep,
}


@pytest.mark.parametrize("name", PANELS)
def test_what_a_panel_says_and_draws(name):
    assert name in CHECKS, f"The panel {name} needs a check in CHECKS."
    count = 0
    for setting, shown in settings_of(name):
        try:
            CHECKS[name](shown)
            check_grips(shown)
            assert shown.scene.height * HEIGHT <= TALLEST
        except Exception as error:
            error.add_note(f"In {setting}\n{shown.market!r}\n{shown.scene.sentence}")
            raise
        count += 1
    assert count > 1
