"""The checks of chapter 4's panels."""

import re

import numpy as np

from tests.pictures.grips import check_times_of_sale
from tests.pictures.plots import check_money, check_stock, check_timing
from tests.pictures.prices import check_prices
from tests.pictures.reading import (
    check_inside,
    close,
    curves,
    dots,
    gives,
    labels,
    lines,
    rings,
    uprights,
)
from twotypes_edu import Policy, candidate, evaluate, paper, presets, solve
from twotypes_edu.drawing.style import ACCENT, INK
from twotypes_edu.model.path import path_of


def check_own_policy(scene, market, policy):
    stock, timing, amounts = scene.plots[:3]
    profit, best = evaluate(market, policy).profit_rate, solve(market).profit_rate
    check_stock(stock, market, policy)
    check_timing(timing, market, policy)
    check_money(amounts, market, policy, {"best profit": best})
    gives(scene.sentence, policy.price, abs(profit))
    assert ("loses" in scene.sentence) == (profit < 0)

    verdict = scene.sentence.split(". ")[-1]
    if "the best possible" in verdict:
        assert profit == close(best, market.lam * market.w1)
    elif "within" in verdict:
        assert 0.999 * best < profit < best
    elif "closed is best" in verdict:
        assert best == 0 > profit
    else:
        assert best > 0 and profit <= 0.999 * best
        gives(verdict, best - profit, *([1 - profit / best] if profit > 0 else []))


def sandbox(shown):
    market, settings, scene = shown
    gaps = [settings["gap1"], settings["gap2"], *[settings["gap"]] * round(settings["k"])]
    policy = Policy(settings["price"], settings["continuous"], gaps)
    check_own_policy(scene, market, policy)
    check_times_of_sale(scene.plots[0], policy)
    check_prices(scene.plots[3], market, path_of(policy))


def sale_days(shown):
    market, settings, scene = shown
    count = round(settings["k"])
    gap = settings["cycle"] / count
    worst_cost = market.h_c * market.beta * gap
    policy = Policy(max(market.w1 - worst_cost, 0), gaps=[gap] * count)
    check_own_policy(scene, market, policy)
    check_times_of_sale(scene.plots[0], policy)


def two_gaps(shown):
    market, settings, scene = shown
    price, split = settings["price"], settings["split"]
    whole = (market.w1 - price) / market.sigma
    if whole <= 0:
        assert labels(scene.plots[0], "nobody") and not rings(scene.plots[0])
        return

    def cut(share):
        return evaluate(market, Policy(price, gaps=[share * whole, (1 - share) * whole, whole]))

    stock, profits, holding = scene.plots
    own, swapped, merged = cut(split), cut(1 - split), cut(0)
    check_stock(stock, market, own.policy)
    heights = (
        (profits, lambda outcome: outcome.profit_rate),
        (holding, lambda outcome: outcome.holding_cost * outcome.policy.cycle),
    )
    for plot, height in heights:
        (curve,) = lines(plot, pins=True)
        assert curve.y[::15] == close([height(cut(share)) for share in curve.x[::15]])
        assert plot.x == (curve.x[0], curve.x[-1]) == (0, 1)
        check_inside(plot, curve.x, curve.y)
        for name, share, outcome in ("your cut", split, own), ("swapped", 1 - split, swapped):
            look = dict(profits.legend)[name]
            found = dots(plot, colour=look.colour, marker=look.marker)
            assert found.tolist() == [close([share, height(outcome)])]
    assert swapped.order_size == close(own.order_size)
    gives(
        scene.sentence,
        *(own.order_size, own.profit_rate, swapped.profit_rate),
        *(merged.order_size, merged.profit_rate),
    )
    at_a_loss = any(
        sale.units and market.h_f * sale.time > price - market.c for sale in own.sales[:-1]
    )
    assert ("do not cover" in scene.sentence) == at_a_loss


def staircase(market):
    """The paper's V9 at its best k, or None. With one gap it is family 7."""
    found = [one for one in (candidate(market, 7), candidate(market, 9)) if one.feasible]
    return max(found, key=lambda one: one.profit_rate, default=None)


def figure11(shown):
    market, settings, scene = shown
    paper_only = settings["paper_only"]
    steps, profits = scene.plots
    assert steps.y[0] == 0 >= profits.y[0]
    (counts,), (v9_curve,) = lines(steps, pins=True), curves(profits, "V9")
    for i in range(7, len(counts.x), 70):
        there = market.replace(beta=counts.x[i])
        v9 = staircase(there)
        expected = (v9.k, v9.profit_rate) if v9 else (np.nan, np.nan)
        assert (counts.y[i], v9_curve.y[i]) == close(expected, market.lam * market.w1)
        if not paper_only:
            (v12_curve,) = curves(profits, "V12* (not in the paper)")
            v12 = candidate(there, 12)
            expected = v12.profit_rate if v12.feasible else np.nan
            assert v12_curve.y[i] == close(expected, market.lam * market.w1)
    assert len(lines(profits, pins=True)) == (1 if paper_only else 2)

    v9 = staircase(market)
    for plot, height in (steps, "k"), (profits, "profit_rate"):
        assert uprights(plot) == [market.beta]
        expected = [market.beta, getattr(v9, height, np.nan)]
        assert dots(plot, colour=ACCENT).tolist() == [close(expected)]
        if v9:
            check_inside(plot, *expected)
            assert not labels(plot, "not exist")
    _check_table_1(steps, profits, market)
    _check_figure11_claims(scene, market, paper_only)


def _check_table_1(steps, profits, market):
    example = presets.table1(market.beta)
    is_example = list(vars(market).values())[:9] == close(list(vars(example).values())[:9])
    rows = paper.PRINTED.items() if is_example else []
    assert dots(steps, colour=INK).tolist() == [[beta, k] for k, (beta, _) in rows]
    assert dots(profits, colour=INK).tolist() == [[beta, row[k - 1]] for k, (beta, row) in rows]


def _check_figure11_claims(scene, market, paper_only):
    v9, v12, best = staircase(market), candidate(market, 12), solve(market, paper_only)
    assert ("V9 does not exist" in scene.sentence) == (v9 is None)
    results = [v9] if v9 else []
    if v9:
        gives(scene.sentence, market.beta, v9.k, abs(v9.profit_rate))
        assert f"V{v9.number}" in scene.sentence.split(". ")[0]
    if v12.feasible and not paper_only:
        results.append(v12)
        gives(scene.sentence.split("V12*")[1], abs(v12.profit_rate))
    verbs = ["earns" if found.profit_rate >= 0 else "loses" for found in results]
    assert re.findall("earns|loses", scene.sentence) == verbs

    winners = re.findall(r"V(\d+)\*? wins", scene.sentence)
    assert winners == ([str(best.number)] if best.policy else [])
    assert ("paper's nine" in scene.sentence) == paper_only
    if best.policy:
        gives(scene.sentence, best.profit_rate)
    wins = [label[:2] for label in labels(scene.plots[1], "wins")]
    assert wins == ([close((market.beta, best.profit_rate))] if best.number == 12 else [])
