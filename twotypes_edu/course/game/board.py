"""The board: a ranking, one team's money, and a sentence that names the leader.

A market's story gives its goods, its currency and its unit of time. Every text here is written for
the firewood shop, and is retold later in the words of the market's own story. The briefing is a
description of the shop, for teams that have no printed sheet.
"""

from math import ceil
from typing import NamedTuple

from ...drawing.scene import Scene
from ...model.display import counted, plain_html
from ...model.market import Market
from ...model.policy import Policy
from ...model.story import FIREWOOD, verbatim
from ...presets import shop
from ..shared.bars import money_plot
from ..shared.buyers import timing_plot
from ..shared.results import profit
from .entries import Entry, read_entries
from .rounds import round_of
from .words import RULES, are_level, briefing, plan, revealed_answers, score

REVEALS = {"nothing": 0, "the textbook": 1, "the true best too": 2}
MOST_SHOWN = 60  # teams in the ranking
MOST_ABOVE_A_BRIEFING = 45  # more teams than this leave no room for it
IN_A_COLUMN, MOST_COLUMNS = 10, 3  # with more teams, the columns grow longer
LONGEST_NAME = 60  # characters


class Place(NamedTuple):
    """A team's place in the ranking. The best `rank` is 1."""

    rank: int
    name: str
    policy: Policy
    profit: float


def board(market: Market, text: str, round: int, team: str, reveal: int) -> tuple[Scene, list[str]]:
    """The board's scene, and a list of sentences on any problems with the entries.

    Args:
        market: the shop, before round 3 changes a cost. The entries are in its story's units.
        text: the teams' lines.
        round: 1, 2 or 3.
        team: the name of the team to show in detail. If no team has it, the leader is shown.
        reveal: one of the values in `REVEALS`.
    """
    # The texts are written for the firewood shop, and put into the market's own words later.
    played = round_of(market.replace(story=FIREWOOD), round)
    entries, problems = read_entries(text, played.may_close, market)
    places = ranked(played.market, entries)
    if len(problems) > 2:
        problems.insert(0, f"{len(problems)} lines need to be checked.")
    if len(places) > MOST_SHOWN:
        problems.append(f"All {len(places)} teams count, but only {MOST_SHOWN} fit on the board.")

    html = f"<p>Round {round}. {played.rule}</p>"
    if places:
        by_name = {place.name: place for place in places}
        chosen = by_name.get(team, places[0])
        html += _ranking_html(played.market, places[:MOST_SHOWN], chosen)
        html += _detail_html(played.market, chosen)
        plots = [
            money_plot(played.market, chosen.policy),
            timing_plot(played.market, chosen.policy),
        ]
    else:
        plots = [money_plot(played.market, None)]

    # The printed sheets describe only the course's own shop.
    has_printed_sheets = market == shop and market.story == shop.story
    html += _briefing_html(played.market, len(places), has_printed_sheets)

    sentence = _leaders_sentence(played.market, places) + revealed_answers(played, reveal)
    beside = f'<section class="tt-ranking">{html}</section>'
    scene = Scene(columns=[tuple(plots)], sentence=sentence, beside=beside)
    return scene, problems


def _briefing_html(market: Market, team_count: int, has_printed_sheets: bool) -> str:
    """The description of the shop. Until a team enters, it is large and the rules follow it.

    After that it is left out if the teams have it on paper, or if the ranking leaves no room.
    """
    if team_count == 0:
        paragraphs = briefing(market) + RULES
        return "".join(f'<p style="font-size:1.35em">{text}</p>' for text in paragraphs)
    if has_printed_sheets or team_count > MOST_ABOVE_A_BRIEFING:
        return ""
    return f"<p>{' '.join(briefing(market))}</p>"


def ranked(market: Market, entries: list[Entry]) -> list[Place]:
    """The teams, best first. Teams whose profits look the same on the board share a rank."""
    profits = {entry.name: profit(market, entry.policy) for entry in entries}
    best_first = sorted(entries, key=lambda entry: profits[entry.name], reverse=True)
    places: list[Place] = []
    for position, entry in enumerate(best_first, start=1):
        earned = profits[entry.name]
        is_tied = places and are_level(market, places[-1].profit, earned)
        rank = places[-1].rank if is_tied else position
        places.append(Place(rank, entry.name, entry.policy, earned))
    return places


def _leaders_sentence(market: Market, places: list[Place]) -> str:
    """A sentence that names the leaders."""
    if not places:
        return "No team has entered yet."
    names = [_shown_name(place.name) for place in places if place.rank == 1]
    if len(names) > 3:
        others = counted(len(names) - 2, "other")  # such as "3 others"
        names = [*names[:2], others]
    who = names[-1]
    if len(names) > 1:
        who = f"{', '.join(names[:-1])} and {who}"
    return f"In the lead: {who}, with {score(market, places[0].profit)} a week."


def _shown_name(name: str) -> str:
    """A team's name, cut to fit.

    It is marked to stay as typed when words such as "week" are later replaced by the market's own.
    """
    if len(name) > LONGEST_NAME:
        name = f"{name[: LONGEST_NAME - 1]}…"
    return verbatim(name)


def _name_html(place: Place) -> str:
    return f"<bdi>{plain_html(_shown_name(place.name))}</bdi>"


def _ranking_html(market: Market, places: list[Place], chosen: Place) -> str:
    """The ranking in up to three columns, with the `chosen` team highlighted.

    The teams' plans fit only if there is one column.
    """
    columns = min(ceil(len(places) / IN_A_COLUMN), MOST_COLUMNS)
    rows = ""
    for place in places:
        rows += '<li aria-current="true">' if place is chosen else "<li>"
        rows += f"<span>{place.rank}</span>{_name_html(place)}"
        if columns == 1:
            rows += f"<small>{plan(market, place.policy)}</small>"
        rows += f"<b>{score(market, place.profit)}</b></li>"
    return f'<ol aria-label="Ranking" style="column-count:{columns}">{rows}</ol>'


def _detail_html(market: Market, chosen: Place) -> str:
    return f"<p>Shown in detail is {_name_html(chosen)}: {plan(market, chosen.policy)}.</p>"
