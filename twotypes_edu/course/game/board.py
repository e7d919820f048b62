"""The board: a ranking, one team's money, and a sentence that names the leader."""

from typing import NamedTuple

from ...drawing.scene import Scene
from ...model.display import counted, money, number, plain_html
from ...model.market import Market
from ...model.policy import Policy
from ...model.story import verbatim
from ..shared.plots import money_plot, timing_plot
from ..shared.results import profit
from .entries import Entry, read_entries
from .rounds import Round, round_of

MOST_SHOWN, IN_A_COLUMN = 60, 10  # past three columns, they grow longer
REVEALS = {"nothing": 0, "the textbook": 1, "the true best too": 2}


class Place(NamedTuple):
    rank: int
    name: str
    policy: Policy
    profit: float


def board(market: Market, text: str, round: int, team: str, reveal: int) -> tuple[Scene, list[str]]:
    """What the board shows, and what it has to say about the entries."""
    played = round_of(market, round)
    teams, problems = read_entries(text, played.may_close)
    places = ranked(played, teams)
    if len(problems) > 2:
        problems.insert(0, f"{len(problems)} lines need a look.")
    if len(places) > MOST_SHOWN:
        problems.append(f"All {len(places)} teams count, but only {MOST_SHOWN} fit on the board.")
    chosen = next((place for place in places if place.name == team), places[0] if places else None)
    sentence = _lead(places) + revealed(played, reveal)
    html = f'<section class="tt-ranking"><p>Round {round}. {played.rule}</p>'
    plots = [money_plot(played.market, chosen.policy if chosen else None)]
    if chosen:
        shown = f"<bdi>{plain_html(_short(chosen.name))}</bdi>: {plan(chosen.policy, exact=True)}"
        html += f"{_ranking(places[:MOST_SHOWN], chosen)}<p>Shown in detail is {shown}.</p>"
        plots.append(timing_plot(played.market, chosen.policy))
    return Scene([tuple(plots)], sentence, beside=f"{html}</section>"), problems


def ranked(played: Round, entries: list[Entry]) -> list[Place]:
    """Best first. Teams that earn the same to the cent share a rank."""
    scores = [Place(0, name, policy, profit(played.market, policy)) for name, policy in entries]
    places: list[Place] = []
    for rank, score in enumerate(sorted(scores, key=lambda score: -score.profit), 1):
        tied = places and round(places[-1].profit, 2) == round(score.profit, 2)
        places.append(score._replace(rank=places[-1].rank if tied else rank))
    return places


def plan(policy: Policy | None, exact: bool = False) -> str:
    """With `exact`, a fraction of a cent shows, since it can lose every household."""
    if policy is None:
        return "no business"
    weeks = (number(length, 3) for length in (policy.continuous, sum(policy.gaps[:1])))
    odd = exact and round(policy.price, 2) != policy.price
    price = f"€{policy.price:.12g}" if odd else money(policy.price)
    text = "{}, open {}, closed {}".format(price, *weeks)
    return text if policy.k < 2 else f"{text}, {policy.k} times over"


def revealed(played: Round, reveal: int) -> str:
    """What the instructor has chosen to give away."""
    rivals = ("The textbook's best", played.textbook), ("The true best", played.best)
    return "".join(
        f" {who} earns {money(profit(played.market, policy))} ({plan(policy)})."
        for who, policy in rivals[:reveal]
    )


def _lead(places: list[Place]) -> str:
    if not places:
        return "No team has entered yet."
    names = [_short(place.name) for place in places if place.rank == 1]
    if len(names) > 3:
        names[2:] = [counted(len(names) - 2, "other")]
    who = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    return f"In the lead: {who}, with {money(places[0].profit)} a week."


def _short(name: str) -> str:
    return verbatim(name if len(name) <= 60 else f"{name[:59]}…")


def _ranking(places: list[Place], chosen: Place) -> str:
    """Up to three columns. A single one has room for each team's plan."""
    columns = min((len(places) - 1) // IN_A_COLUMN + 1, 3)
    rows = ""
    for place in places:
        name = plain_html(_short(place.name))
        detail = f"<small>{plan(place.policy, exact=True)}</small>" if columns == 1 else ""
        rows += '<li aria-current="true">' if place is chosen else "<li>"
        rows += f"<span>{place.rank}</span><bdi>{name}</bdi>{detail}"
        rows += f"<b>{money(place.profit)}</b></li>"
    return f'<ol aria-label="Ranking" style="column-count:{columns}">{rows}</ol>'
