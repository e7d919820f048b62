"""The research pictures at settings that the sweep does not reach: ties, limits and starts."""

from dataclasses import replace

import numpy as np
import pytest

from tests.pictures import extra, research
from tests.pictures.plots import check_stock, check_timing
from tests.pictures.reading import gives, printed
from tests.pictures.settings import MARKETS, Shown
from tests.support import EDGES, SHOP, rescaled, thin_markets
from twotypes_edu import (
    MixedMarket,
    Policy,
    candidate,
    evaluate,
    figures,
    panels,
    presets,
    solve,
    sweep,
)
from twotypes_edu.course.ch08_proof import moves
from twotypes_edu.course.ch08_proof.starting import starting_policy

BAKERIES = MixedMarket([(15, 5), (9, 15), (12, 6)], c=4, A=100, h_f=2, h_c=6, s=1.5)
STOCKPILERS = SHOP.replace(A=20, beta=0.8)


def opened(name, *arguments):
    return getattr(panels, name).__wrapped__(*arguments)


def checked(name, *arguments, **settings):
    """Open a panel, set its controls, run its check, and return the panel."""
    panel = opened(name, *arguments)
    with panel.hold():
        for control, value in settings.items():
            panel.controls[control].value = value
    assert not panel.message
    values = {control: panel.controls[control].value for control in panel.controls}
    check = getattr(research, name, None) or getattr(extra, name)
    check(Shown(panel.market, values, panel.picture.scene))
    return panel


def track(panel, name):
    control = panel.controls[name]
    return control.min, control.value, control.max


@pytest.mark.parametrize("market", [SHOP.replace(A=40), rescaled(SHOP.replace(A=40), 0.3, 7)])
def test_the_last_rent_of_dinkelbachs_method_is_not_beaten(market):
    time = market.h_f / market.w2 * 9 / 2
    rent = evaluate(market, Policy(market.w2, 1.5 / time)).profit_rate
    for noise in (-1e-15, 0, 1e-15):
        assert "nothing" in checked("longest_path", market, rent=rent * (1 + noise)).sentence


def test_a_path_with_inner_gaps():
    assert "gaps" in checked("longest_path", presets.table1(0.839), price=6.7, rent=1).sentence


def test_the_rent_reaches_the_largest_margin():
    assert track(opened("longest_path"), "rent") == (0, 10, 80)


@pytest.mark.parametrize("claim", research.ALLOWED)
@pytest.mark.parametrize("number", [4, 10, 12])
def test_each_claim_where_a_rival_family_wins(claim, number):
    checked("challenge", presets.won_by(number), claim)


def test_a_narrow_counterexample_shows_its_size():
    assert "beats that by" in checked("challenge", beta=0.747).sentence


def test_the_papers_loss_is_not_called_everybodys():
    assert "misses" in checked("rivals", presets.won_by(11), A=170).sentence


def test_the_rivals_slider_reaches_the_end_of_the_band():
    market = presets.won_by(10)
    assert market.h_c < opened("rivals", market).controls["h_f"].max < 2 * market.h_c


def test_the_chain_where_its_ends_tie_or_both_lose():
    assert "neither" in checked("proof_chain", beta=0.99, A=660).sentence
    market, low, high = presets.table1(0.5), 0.5, 0.99
    twins_best, twelve = solve(market).policy, candidate(market, 12).profit_rate
    for _ in range(45):
        middle = (low + high) / 2
        is_ahead = evaluate(market.replace(beta=middle), twins_best).profit_rate > twelve
        low, high = (middle, high) if is_ahead else (low, middle)
    assert "the same" in checked("proof_chain", beta=low).sentence


@pytest.mark.parametrize("types", [1, 7, 13])
def test_the_types_share_the_markets_customers_and_its_range_of_values(types):
    values, rates = np.array(checked("many_types", types=types).market.customers).T
    assert values[::-1] == pytest.approx(np.linspace(9, 15, 2 * types + 1)[1::2])
    assert rates.sum() == pytest.approx(SHOP.lam)


def test_the_sliders_of_three_types_start_at_the_market_and_can_reorder_its_types():
    panel = opened("three_types")
    assert panel.market == presets.three_types
    assert track(panel, "value2") == (5, 7.45, 8) and track(panel, "rate3") == (0, 0.6, 40)
    moved = checked("three_types", value3=7.8, rate2=3).market
    assert moved.customers == ((8, 20), (7.8, 0.6), (7.45, 3))


def test_the_rivals_slider_stops_short_of_a_band_that_ends_very_far_away():
    market = SHOP.replace(h_c=6000)
    assert 10 * market.h_f <= opened("rivals", market).controls["h_f"].max < market.h_c


def test_the_bell_curve_of_a_single_value_starts_narrow():
    panel = opened("distribution", SHOP.replace(w2=SHOP.w1))
    assert panel.controls["spread"].value == pytest.approx(SHOP.w1 / 10)


@pytest.mark.parametrize("money", [1, 1000])
def test_the_bell_curve_starts_across_the_markets_values(money):
    panel = opened("distribution", rescaled(SHOP, money))
    assert track(panel, "mean") == (0, 12 * money, 20 * money)
    assert track(panel, "spread")[1:] == (2 * money, 5 * money)
    assert panel.market.lam == pytest.approx(SHOP.lam)


@pytest.mark.parametrize("market", [BAKERIES, presets.won_by(10), presets.won_by(12)])
@pytest.mark.parametrize("share", [1 - 1e-7, 1.01])
def test_the_ceiling_close_to_the_best_profit(market, share):
    trial = float(f"{share * research.optimal_policy(market).profit_rate:.9g}")
    assert ("no policy" in checked("ceiling", market, trial=trial).sentence) == (share > 1)


def test_the_price_that_beats_a_trial_has_just_the_digits_that_it_needs():
    market = presets.won_by(10)
    best = solve(market)
    far, near = (
        printed(checked("ceiling", market, trial=share * best.profit_rate).sentence)[0].value
        for share in (0.5, 1 - 1e-7)
    )
    assert far == pytest.approx(best.policy.price, abs=0.01) and far == round(far, 3)
    assert 0 <= best.policy.price - near < best.policy.price - far


def test_only_the_second_and_third_of_many_types_have_sliders():
    four = BAKERIES.replace(customers=[*BAKERIES.customers, (8, 1)])
    assert set(opened("three_types", four).controls) == set(opened("three_types").controls)


def test_a_trial_that_equals_the_best_profit_is_not_beaten():
    market = SHOP.replace(h_f=1, A=40)
    assert solve(market).profit_rate == pytest.approx(60)
    assert "too close" in checked("ceiling", market, trial=60 * (1 - 1e-14)).sentence


def test_the_trial_starts_below_the_best_profit_and_can_pass_it():
    assert track(opened("ceiling"), "trial") == (30, 30, 45)
    nothing_pays = rescaled(presets.won_by(0), money=1000)
    assert track(opened("ceiling", nothing_pays), "trial") == (0, 0, 15_000)


@pytest.mark.parametrize("name", ["moves", "trade"])
def test_the_proofs_panels_start_from_the_markets_own_prices_and_costs(name):
    for label, market in {**MARKETS, "bakeries": BAKERIES}.items():
        controls = opened(name, market).controls
        policy = research.policy_on_sliders({n: control.value for n, control in controls.items()})
        best = research.optimal_policy(market).profit_rate
        assert policy.price <= market.customers[0][0], label
        assert moves.sort(market, policy) != policy, label
        if best:
            assert best / 2 <= evaluate(market, policy).profit_rate < best, label


@pytest.mark.parametrize("number", [0, 1, 5, 7, 12])
def test_the_starting_policy_is_the_same_in_other_units(number):
    market = presets.won_by(number)
    policy = starting_policy(market)
    converted = starting_policy(rescaled(market, money=1000, time=100))
    assert converted.price == pytest.approx(1000 * policy.price)
    assert converted.continuous == pytest.approx(100 * policy.continuous)
    assert converted.gaps == pytest.approx([100 * gap for gap in policy.gaps])
    if number:
        best = solve(market).policy
        assert policy.price == best.price and policy.k == best.k + 2
        assert 0.97 * best.cycle < policy.cycle < 1.13 * best.cycle
        has_dead_time = moves.trim(market, policy).cycle < policy.cycle
        assert has_dead_time == (number in (7, 12))


def test_a_starting_policy_with_fewer_gaps_than_the_best_keeps_its_cycle():
    market = EDGES["115 gaps"]
    policy, best = starting_policy(market), solve(market).policy
    assert policy.k < best.k
    assert policy.cycle == pytest.approx(best.cycle, rel=0.02)


def test_the_proofs_panels_open_on_an_example_with_work_to_do():
    for move in ("sort", "trim", "cancel", "stretch", "reopen"):
        assert "After the move" in checked("moves", move=move).sentence
    assert track(opened("trade"), "price")[1] == 8.4


def test_the_proofs_panels_open_on_markets_with_many_gaps_or_types():
    crowd = MixedMarket([(9 + i / 100, 0.1) for i in range(600)], c=4, A=100, h_f=2, h_c=6, s=1.5)
    assert "gap7" not in checked("moves", EDGES["115 gaps"]).controls
    assert 9 <= checked("moves", crowd).controls["price"].value <= 15


@pytest.mark.parametrize("move", ["sort", "trim", "cancel", "stretch", "reopen"])
@pytest.mark.parametrize("changes", [{}, {"beta": 0.5}, {"beta": 0.8}, {"lam1": 0}, {"h_f": 2}])
def test_each_move_on_an_untidy_policy(move, changes):
    market = SHOP.replace(A=2, h_f=0.5).replace(**changes)
    for policy in Policy(8, 1, [7, 3, 0.5]), Policy(7.8, 2.5, [1, 2]), Policy(7, gaps=[1]):
        checked("moves", market, policy, move=move)


@pytest.mark.parametrize("beta", [0.3, 0.49, 0.5, 0.8])
def test_the_trade_says_that_it_needs_half_to_buy_early(beta):
    panel = checked("trade", STOCKPILERS, Policy(8.4, 1, [0.5, 0.5]), beta=beta)
    assert ("β ≥ ½" in panel.sentence) == (beta < 0.5)


def test_the_trade_ignores_a_type_with_no_customers_and_stops_at_the_unit_cost():
    policy = Policy(8.4, 1, [0.5, 0.5])
    panel = checked("trade", STOCKPILERS.replace(lam2=0), policy, traded=0)
    assert printed(panel.sentence)[1].value == SHOP.w1
    panel = checked(
        "trade", STOCKPILERS.replace(c=0, w2=8.9), replace(policy, continuous=30), traded=1
    )
    assert printed(panel.sentence)[1].value == 0


def test_a_policys_sliders():
    panel = opened("moves", SHOP, Policy(8, 1, [4]))
    assert [track(panel, f"gap{i}") for i in (1, 2, 3)] == [(0, 4, 6), (0, 0, 6), (0, 0, 6)]
    assert "gap6" in opened("trade", SHOP, Policy(8, 1, [1] * 6)).controls
    with pytest.raises(ValueError, match="at most 6 gaps"):
        opened("trade", SHOP, Policy(8, 1, [1] * 7))


@pytest.mark.parametrize("name", ["moves", "trade"])
def test_the_proofs_panels_need_a_real_policy(name):
    with pytest.raises(TypeError, match="Policy"):
        opened(name, SHOP, (9, 2))


def test_an_unknown_claim_or_move_is_refused():
    with pytest.raises(ValueError, match="claim must be one of Theorem 6"):
        figures.challenge(SHOP, "Theorem 11")
    with pytest.raises(ValueError, match="move must be one of none yet"):
        figures.moves(SHOP, Policy(8, 1), "shuffle")


@pytest.mark.parametrize("name", ["surface", "delivery_day"])
def test_a_narrow_peak_is_not_missed(name):
    for market in thin_markets(seed=1, count=3):
        checked(name, market)
    for number in (1, 2, 3):
        market = presets.won_by(number)
        closing_cost = sweep(market, A=[market.A, 100 * market.A]).switches[-1].value
        checked(name, market.replace(A=closing_cost * (1 - 2e-4)))


@pytest.mark.parametrize(
    ("market", "winner"),
    [(SHOP, "V7"), (presets.table1(0.84), "V12"), (presets.table1(0.7).replace(lam2=0), "closed")],
)
def test_gap_count_names_the_real_winner(market, winner):
    assert winner in checked("gap_count", market, k=1).sentence.split(". ")[-1]


def test_gap_count_draws_a_far_peak():
    checked("gap_count", EDGES["115 gaps"])


@pytest.mark.parametrize("parameter", ["w1", "w2", "beta", "lam2"])
def test_a_sweep_of_the_papers_nine(parameter):
    checked("sweep", presets.won_by(11), parameter, paper_only=True)


@pytest.mark.parametrize("market", [SHOP, BAKERIES])
def test_the_figure_of_any_policy(market):
    policy = Policy(8, 1, [1, 4])
    scene = figures.policy.__wrapped__(market, policy)
    stock, timing = scene.plots
    check_stock(stock, market, policy)
    check_timing(timing, market, policy)
    gives(scene.sentence, 8, abs(evaluate(market, policy).profit_rate))
