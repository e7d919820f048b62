"""Single cases that the sweep does not reach: figures with no panel, ties and given numbers."""

import numpy as np
import pytest

from tests.facts import tells
from tests.pictures import customers, estimates, many_gaps, one_gap, simple, start
from tests.pictures.plots import check_choice_plane, check_stock, check_timing
from tests.pictures.reading import area, close, gives, labels, lines, rings, uprights
from tests.pictures.settings import MARKETS, Shown
from tests.support import EDGES, SHOP
from twotypes_edu import MixedMarket, Policy, evaluate, panels, presets, read_survey, solve
from twotypes_edu.course.ch00_start.pictures import best_policy
from twotypes_edu.course.ch01_customers.indifference import indifference
from twotypes_edu.course.ch02_simple.pictures import price_curves, ranking
from twotypes_edu.course.ch03_semi_continuous.pictures import open_share, two_ends
from twotypes_edu.course.ch04_multi_interval.pictures import sandbox, two_gaps
from twotypes_edu.course.ch05_optimum.pictures import gains
from twotypes_edu.course.ch09_classroom.estimates import wrong_estimate
from twotypes_edu.course.ch09_classroom.own_shop import answers_like
from twotypes_edu.course.ch09_classroom.report import report
from twotypes_edu.course.shared.buyers import choice_plot, demand_plot, timing_plot
from twotypes_edu.course.shared.inventory import stock_plot
from twotypes_edu.model.market import costs_of

ONLY_A_NEW_FAMILY_PAYS = presets.won_by(10).replace(A=316)


@pytest.mark.parametrize(
    ("changes", "profit"), [({"h_f": 3, "A": 40}, "€38.03"), ({"w2": 15}, "€122.02")]
)
def test_a_shop_that_serves_everyone_also_serves_all_restaurants(changes, profit):
    market = SHOP.replace(**changes)
    scene = price_curves(market)
    assert tells(scene.sentence, f"delivery {profit}")
    simple.price_curves(Shown(market, {"everyone": False}, scene))


def test_with_no_households_everyone_means_the_restaurants():
    market = SHOP.replace(lam2=0)
    assert tells(price_curves(market, everyone=True).sentence, "always €10.28 €15")


@pytest.mark.parametrize(
    "settings",
    [
        {"price": 9, "gap": 4, "w": 12, "t": 0.5},  # buying early gains nothing
        {"price": 9, "gap": 5, "w": 16, "t": 1},  # early and late gain the same
        {"price": 9, "gap": 4, "w": 9, "t": 5},  # the shop is open, and buying gains nothing
    ],
)
def test_a_tie_is_called_a_tie(settings):
    scene = indifference(SHOP, **settings)
    assert "just as good" in scene.sentence
    customers.indifference(Shown(SHOP, settings, scene))


@pytest.mark.parametrize("h_c, s", [(2, 2), (1.5, 3)])
def test_the_two_simple_policies_can_tie(h_c, s):
    market = SHOP.replace(h_c=h_c, s=s)
    scene = open_share(market)
    assert "tie" in scene.sentence
    one_gap.open_share(Shown(market, {}, scene))


def test_the_papers_nine_are_not_called_the_best():
    assert solve(ONLY_A_NEW_FAMILY_PAYS).policy
    assert not solve(ONLY_A_NEW_FAMILY_PAYS, paper_only=True).policy
    for market in (SHOP, presets.won_by(10), ONLY_A_NEW_FAMILY_PAYS):
        start.check_best(best_policy(market, paper_only=True), market, paper_only=True)
        scene = gains(market, paper_only=True)
        assert "paper's nine" in scene.sentence and not labels(
            scene.plots[0], "No policy is profitable"
        )
        gives(ranking(market, paper_only=True).summary + " 0", solve(market, True).profit_rate)


@pytest.mark.parametrize("families", [[10], [2, 10]])
def test_a_ranking_says_so_if_it_compares_only_the_papers_candidates(families):
    market = presets.won_by(10)
    assert "paper's" in ranking(market, families, paper_only=True).sentence
    assert "paper's" not in ranking(market, families).sentence


def test_a_ranking_needs_a_family():
    with pytest.raises(ValueError, match="families"):
        ranking(SHOP, families=[])


@pytest.mark.parametrize("share_of_price", [1, 1 - 1e-5, 0.99, 0.5])
def test_the_sandboxs_verdicts_near_the_best(share_of_price):
    best = solve(SHOP).policy
    policy = Policy(share_of_price * best.price, best.continuous, best.gaps)
    many_gaps.check_own_policy(sandbox(SHOP, policy), SHOP, policy)


def test_a_cut_that_sells_less_than_one_unit_can_still_sell_at_a_loss():
    tiny_shop = SHOP.replace(lam1=0.01, lam2=0.01, h_f=8)
    assert "do not cover" in two_gaps(tiny_shop, price=8, split=0.5).sentence


def test_the_surveys_slider_reaches_half_and_twice_the_arrival_rate():
    rate = panels.survey.__wrapped__().controls["rate"]
    assert rate.min <= rate.value / 2 and 2 * rate.value <= rate.max


@pytest.mark.parametrize("wrong", ["w1", "w2"])
@pytest.mark.parametrize("name", ["The shop", "a few cents", "rupiah"])
def test_profit_jumps_where_the_true_willingness_to_pay_passes_the_price(name, wrong):
    settings = {"wrong": wrong, "factor": 0.9}
    scene = wrong_estimate(MARKETS[name], **settings)
    estimates.wrong_estimate(Shown(MARKETS[name], settings, scene))


@pytest.mark.parametrize("name", ["The shop", "a few cents", "bakery by the hour"])
def test_a_synthetic_class_would_pay_the_shops_values_or_a_little_more(name):
    market = MARKETS[name]
    values = np.array(answers_like(market).values)
    households = values[values < market.w1]
    assert len(households) / len(values) == pytest.approx(market.lam2 / market.lam, abs=0.05)
    assert households.min() >= market.w2 and len(set(households)) > 1


def test_the_survey_panel_searches_on_release_and_needs_a_real_market():
    assert panels.survey.__wrapped__().slow
    with pytest.raises(TypeError, match="Market"):
        panels.survey(market="firewood")


def test_the_survey_panel_opens_with_a_report_on_its_answers():
    survey = read_survey(b"Name,most you would pay\nA,12\nB,15\nC,13\n")
    said = panels.survey.__wrapped__(survey).tools["report"].value
    assert "3 answers" in said and "most you would pay" in said


def test_the_survey_panel_speaks_in_the_currency_that_a_file_names():
    survey = read_survey("wtp\n£12\n£15\n£13\n£14\n".encode())
    sentence = panels.survey(survey).sentence
    assert "£" in sentence and "€" not in sentence


@pytest.mark.parametrize(("sign", "is_warned"), [("£", True), ("€", False), ("", False)])
def test_the_survey_panel_warns_if_a_shops_currency_is_not_the_files(sign, is_warned):
    survey = read_survey(f"wtp\n{sign}12\n{sign}15\n{sign}13\n".encode())
    sentence = panels.survey.__wrapped__(survey, market=SHOP).sentence
    assert ("not converted" in sentence) == is_warned


def test_the_slider_of_selling_days_starts_at_one():
    assert panels.sale_days.__wrapped__().controls["k"].min == 1


def test_a_long_header_is_reported_by_its_last_words():
    header = "Think of a bag of coffee. " * 20 + "What is the most that you would pay on the day?"
    html = report(read_survey(f"{header}\n12\n9\n".encode()), warning="")
    assert "</strong> …you would pay on the day?" in html


def test_growth_multiplies_both_types():
    panel = panels.closing_gain(SHOP)
    panel.controls["times"].value = 3
    assert panel.market == SHOP.replace(lam1=15, lam2=45)


@pytest.mark.parametrize("name", ["The shop", "V9 wins", "rupiah"])
def test_the_two_ends_of_a_cycle(name):
    market = MARKETS[name]
    scene = two_ends(market)
    changes = []
    for plot, shares in zip(scene.plots, [(0.1, 0), (1, 0.9)], strict=True):
        longer, shorter = (one_gap.serving_everyone(market, share) for share in shares)
        for ring, outcome in zip(rings(plot), (longer, shorter), strict=True):
            assert market.h_f * area(ring) == close(outcome.holding_cost)
            assert ring[:, 0].max() == close(outcome.policy.continuous)
        assert plot.x == (0, 1) and plot.y[0] == 0
        ((_, hatched),) = plot.legend
        assert (rings(plot, hatched)[0] == rings(plot)[0]).all()
        changes += [longer.holding_cost - shorter.holding_cost, longer.revenue - shorter.revenue]
    gives(scene.sentence, *changes)
    assert tells(scene.sentence, "opening adds saves closing saves adds")
    assert [tells(plot.legend[0][0], "adds") for plot in scene.plots] == [True, False]


@pytest.mark.parametrize("count", [1, 3, 5, 9])
@pytest.mark.parametrize("policy", [Policy(8, 1, [1, 2.5]), Policy(11.2, 0, [3]), Policy(3, 2)])
def test_the_shared_plots_with_any_number_of_types(count, policy):
    market = MixedMarket([(14 - i, 2 + i) for i in range(count)], **costs_of(SHOP))
    check_stock(stock_plot(market, policy), market, policy)
    check_timing(timing_plot(market, policy), market, policy)
    check_choice_plane(choice_plot(market, policy), market, policy)

    plot = demand_plot(market, policy)
    (curve,) = lines(plot, pins=True)
    for price in np.linspace(*plot.x, 23)[1:-1] + 1e-6:
        sales = evaluate(market, Policy(price, 1)).sales_rate
        assert np.interp(price, curve.x[::-1], curve.y[::-1]) == close(sales)
    assert uprights(plot) == [policy.price] and plot.x[0] <= policy.price <= plot.x[1]
    gives(labels(plot)[0].text, policy.price)


def test_very_many_gaps_are_drawn_with_their_true_shares():
    market = EDGES["115 gaps"]
    policy = Policy(7.99, 1, [0.01] * 200 + [0.04] * 100)
    plot = timing_plot(market, policy)
    for row, kind in enumerate(evaluate(market, policy).types):
        for action, paint in plot.legend:
            widths = [np.ptp(r[:, 0]) for r in rings(plot, paint) if round(r[:, 1].mean()) == row]
            share = getattr(kind, action.replace(" ", "_"))
            assert sum(widths) / policy.cycle == pytest.approx(share, abs=0.01)
