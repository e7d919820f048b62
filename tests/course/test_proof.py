"""Chapter 8: the numbers and the general claims in its prose."""

import re

import numpy as np
import pytest

from tests.facts import advise, tells
from tests.support import CHAPTERS, SHOP, after, cells, sample_size, says
from twotypes_edu import (
    Policy,
    panels,
)
from twotypes_edu.course.ch08_proof import moves
from twotypes_edu.course.shared.results import profit


def test_what_each_move_does():
    names = {}
    for cell in cells(CHAPTERS[8], "code"):
        if "panels" in cell.source:
            exec(cell.source.replace("panels.", "panel = panels."), names)
            names.setdefault("shown", []).append(names.get("panel"))
    _, first, cancelling, last, trading = names["shown"]

    def change(panel, **settings):
        before, *others = map(float, re.findall(r"€([\d.]*\d)", after(panel, **settings)))
        return np.sign(others[0] - before)

    assert [change(first, move=move) for move in ("sort", "trim")] == [1, 1]
    assert change(cancelling, move="cancel") == change(last, move="stretch") == 1
    after(last, move="reopen", gap1=1, gap2=1)
    for beta in np.arange(1, 100) / 100:
        assert change(last, beta=beta) == np.sign(0.5 - beta)
        after(trading, beta=beta)
        curve = trading.picture.scene.plots[-1].marks[1].y
        assert np.sign(np.diff(curve, 2).round(9)).tolist() == [np.sign(beta - 0.5)] * 23
        if beta == 0.3:
            assert max(curve) > max(curve[0], curve[-1])


def test_cancelling_the_late_sale():
    m, policy = SHOP.replace(A=20, h_f=1), Policy(7.8, 2, [1, 2, 3])
    before, now = (profit(m, p) for p in (policy, moves.cancel(m, policy)))
    says(8, f"€{before:g} €{now:g}")


@pytest.mark.parametrize("beta", [0.3, 0.6, 0.9])
@pytest.mark.parametrize(("gap", "slope"), [(0.5, SHOP.lam), (3, SHOP.lam1)])
def test_the_bend_of_a_slide_in_lemma_f(beta, gap, slope):
    m, step = SHOP.replace(beta=beta), 0.2
    slid = [Policy(7.8, 1, [gap + x, gap - x, 6]) for x in (-step, 0, step)]
    [bend] = np.diff([profit(m, p) * p.cycle for p in slid], 2) / (2 * step**2)
    assert bend == pytest.approx(m.h_f * slope * (2 * beta - 1))


def test_our_lemmas_have_letters_and_stand_in_boxes():
    prose = "\n".join(cell.source for cell in cells(CHAPTERS[8], "markdown"))
    boxed = re.findall(r'class="alert[^>]*>\s*\*\*Lemma (\w)', prose)
    advise(boxed and boxed == sorted(set(boxed)), "Put each lemma in a box, with the next letter.")
    advise(not re.search(r"Lemmas? \d", prose), "Numbered lemmas are the paper's: use letters.")


def test_the_trade_bends_upwards_unless_the_panel_says_that_its_sales_change():
    shown, random, seen = panels.trade(SHOP.replace(A=20)), np.random.default_rng(8), set()
    for price, *lengths, beta in random.uniform(
        [5, 0, 0, 0, 0, 0.51], [15, 2, 2, 2, 2, 1], (sample_size(200), 6)
    ):
        settings = dict(zip(("continuous", "gap1", "gap2", "gap3"), lengths, strict=True))
        seen.add(changes := tells(after(shown, price=price, beta=beta, **settings), "units"))
        curve = np.array(shown.picture.scene.plots[-1].marks[1].y)
        own = profit(shown.market, Policy(price, lengths[0], lengths[1:]))
        assert changes or (np.diff(curve, 2) > -1e-9).all()
        assert own <= max(0, curve[0], curve[-1]) + 1e-9
    assert seen == {True, False}
