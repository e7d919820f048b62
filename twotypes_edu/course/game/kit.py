"""The game's printed kit, as one HTML file: a page for the instructor, team sheets and cards."""

from importlib.resources import files
from math import ceil
from string import Template

from ...model.display import money
from ...model.market import Market
from ...model.policy import Policy
from ...presets import shop
from ..shared.results import profit
from .board import plan
from .cards import SIGNS, Card, deal, hands, sign_text
from .rounds import round_of

CARDS_ON_A_PAGE, SHEETS_ON_A_PAGE, TEAM_SIZE = 12, 2, 4


def kit(students: float, seed: float) -> str:
    """The pages for so many `students`. The `seed` shuffles their cards."""
    cards = deal(students, seed)
    teams, seed = ceil(len(cards) / TEAM_SIZE), int(seed)
    facts = {name: f"{value:g}" for name, value in vars(shop).items()}
    facts |= {name: money(getattr(shop, name)) for name in ("h_f", "h_c", "s")}
    faces = [
        _filled("card", **facts, who=who, value=f"{value:g}", week=week, number=at, seed=seed)
        for at, (who, value, week) in enumerate(cards, 1)
    ]
    pages = _pages([_filled("sheet", **facts)] * teams, SHEETS_ON_A_PAGE, "sheets")
    pages += _pages(faces, CARDS_ON_A_PAGE, "cards")
    return _filled(
        "kit", **_answers(cards), students=len(cards), seed=seed, teams=teams, pages=pages
    )


def _filled(name: str, **values: object) -> str:
    text = files(__package__).joinpath(f"{name}.html").read_text("utf-8")
    return Template(text).substitute(values)


def _pages(pieces: list[str], each: int, kind: str) -> str:
    starts = range(0, len(pieces), each)
    return "".join(
        f'<section class="{kind}">{"".join(pieces[i : i + each])}</section>' for i in starts
    )


def _answers(cards: list[Card]) -> dict[str, str]:
    """What the instructor's page says that the class will find."""
    rounds = [round_of(shop, count) for count in (1, 2, 3)]
    votes = "".join(_row(sign_text(sign), *hands(cards, sign).values()) for sign in SIGNS)
    bests = ""
    for count, (market, rule, _, textbook, best) in enumerate(rounds, 1):
        bests += _row(f"{count}. {rule}", _result(market, textbook), _result(market, best))
    return {
        "votes": votes,
        "bests": bests,
        "second_price": f"{SIGNS[1].price:g}",
        "old_best": money(-profit(rounds[2].market, rounds[1].best)),
    }


def _result(market: Market, policy: Policy | None) -> str:
    return f"<b>{money(profit(market, policy))}</b><br>{plan(policy)}"


def _row(*cells: object) -> str:
    return f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"
