"""The game's printed kit, as one HTML file: a page for the instructor, team sheets and cards."""

from collections.abc import Mapping
from importlib.resources import files
from math import ceil
from string import Template

from ...model.display import money
from ...model.market import Market
from ...model.parameters import FIELDS
from ...model.policy import Policy
from ...presets import shop
from ..shared.results import profit
from .cards import SIGNS, Card, deal, hands, sign_text
from .rounds import round_of
from .words import plan

CARDS_ON_A_PAGE, SHEETS_ON_A_PAGE, TEAM_SIZE = 12, 2, 4


def kit(students: float, seed: float) -> str:
    """The kit's HTML.

    Args:
        students: the size of the class.
        seed: a whole number that shuffles the cards.
    """
    cards = deal(students, seed)
    seed = int(seed)  # `deal` has checked that it is whole
    teams = ceil(len(cards) / TEAM_SIZE)

    sheets = [_fill_template("sheet", _shop_facts())] * teams
    printed_cards = [_card_html(card, number, seed) for number, card in enumerate(cards, start=1)]
    pages = _pages(sheets, SHEETS_ON_A_PAGE, css_class="sheets")
    pages += _pages(printed_cards, CARDS_ON_A_PAGE, css_class="cards")

    about_the_class = {"students": len(cards), "seed": seed, "teams": teams, "pages": pages}
    return _fill_template("kit", about_the_class | _answers(cards))


def _fill_template(template: str, values: Mapping[str, object]) -> str:
    """One of this folder's HTML files, with `values` in place of its $names."""
    text = files(__package__).joinpath(f"{template}.html").read_text("utf-8")
    return Template(text).substitute(values)


def _shop_facts() -> dict[str, str]:
    """The firewood shop's parameters by name, as the templates print them."""
    facts = {name: f"{getattr(shop, name):g}" for name in FIELDS}
    for name in ("h_f", "h_c", "s"):  # the weekly costs of holding and of waiting
        facts[name] = money(getattr(shop, name))
    return facts


def _card_html(card: Card, number: int, seed: int) -> str:
    """One card, which shows its `number` in the deck and the deck's `seed`."""
    own = {
        "who": card.who,
        "value": f"{card.value:g}",
        "week": card.week,
        "number": number,
        "seed": seed,
    }
    return _fill_template("card", _shop_facts() | own)


def _pages(pieces: list[str], on_a_page: int, css_class: str) -> str:
    """The `pieces` of HTML, grouped into one section for each printed page."""
    html = ""
    for start in range(0, len(pieces), on_a_page):
        page = "".join(pieces[start : start + on_a_page])
        html += f'<section class="{css_class}">{page}</section>'
    return html


def _answers(cards: list[Card]) -> dict[str, str]:
    """The answers on the instructor's page, by their $names in the template.

    `votes` has a table row for each sign that the instructor posts, with the number of hands for
    each choice. `bests` has a row for each round, with the best always-open policy (the textbook's)
    and the best of all. `old_best` is what round 2's best policy loses each week in round 3.
    """
    votes = ""
    for sign in SIGNS:
        counts = hands(cards, sign).values()
        votes += _row([sign_text(sign), *counts])

    bests = ""
    for round_number in (1, 2, 3):
        played = round_of(shop, round_number)
        textbook = _profit_and_plan(played.market, played.textbook)
        best = _profit_and_plan(played.market, played.best)
        bests += _row([f"{round_number}. {played.rule}", textbook, best])

    second, third = round_of(shop, 2), round_of(shop, 3)
    loss_of_old_best = -profit(third.market, second.best)
    return {
        "votes": votes,
        "bests": bests,
        "second_price": f"{SIGNS[1].price:g}",
        "old_best": money(loss_of_old_best),
    }


def _profit_and_plan(market: Market, policy: Policy | None) -> str:
    return f"<b>{money(profit(market, policy))}</b><br>{plan(market, policy)}"


def _row(cells: list[object]) -> str:
    html = "".join(f"<td>{cell}</td>" for cell in cells)
    return f"<tr>{html}</tr>"
