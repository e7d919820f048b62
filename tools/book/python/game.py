"""The shop game's board, for `static/game.js`. This module runs on Pyodide."""

from typing import Any

from twotypes_edu import presets
from twotypes_edu.course.game.board import board
from twotypes_edu.course.game.rounds import cents
from twotypes_edu.course.shared.words import money


def standing(request: dict[str, Any]) -> dict[str, Any]:
    """All that the board shows, with the chosen team's money as (name, amount, text)."""
    shown = board(presets.shop, **request)
    amounts = money(shown.market, shown.policy) if shown.policy else {}
    bars = [(name, amount, cents(amount)) for name, amount in amounts.items()]
    told = {name: getattr(shown, name) for name in ("html", "sentence", "problems", "names")}
    return told | {"money": bars}
