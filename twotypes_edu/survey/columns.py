"""Choose the columns that hold the three answers, or say why that cannot be done."""

import re

from ..model.parameters import InvalidValue
from . import wording
from .amounts import is_amount
from .files import Row, Unfit
from .header import WHO, Wanted, cell_at
from .wording import WEAK, Labels, matches, plain

_NO_PRICE = re.compile(rf"{WHO.pattern}|section|group|age|year|")
_A_WEEK = r"(?!two|three|four|[2-9])(\w+ )?week|(7|seven) days|"


def choose(
    labels: Labels, body: list[Row], wanted: dict[str, Wanted]
) -> tuple[dict[str, int], list[str]]:
    """Each answer's column, and notes on any doubt. Only the value's column must be there."""
    columns: dict[str, int] = {}
    notes = []
    numeric = {c for c in labels if any(is_amount(cell_at(row, c)) for row in body)}
    # A column that was named outright is no candidate for another role.
    named = [role for role in reversed([*wanted]) if wanted[role] is not None]
    for role in dict.fromkeys([*named, *wanted]):
        free = {c: texts for c, texts in labels.items() if c not in columns.values()}
        name, sure = wanted[role], True
        if name is None:
            like = " ".join(labels[columns["value"]]) if "value" in columns else ""
            found, sure = _guess(role, free, numeric, like)
        else:
            found = matches(free, name) if isinstance(name, str) else [*{name - 1} & {*free}]
        advice = f"Pass {role}= to choose one, by its number or by words of its header"
        if len(found) == 1 and sure:
            columns[role] = found[0]
            if name is None and len(numeric) > 1 and wording.rank(free[found[0]], like) == WEAK:
                notes.append(f"Column {found[0] + 1} is only a guess. Pass {role}= to choose.")
        elif role == "value" or name is not None:
            asked = f"the {role}" if name is None else f"{name!r} for the {role} answers"
            several = len(found) > 1 and sure
            shown = found if several else [*free]
            listed = "".join(f"\n  {c + 1}: {label(labels, c)}" for c in shown[:60])
            if several:
                raise InvalidValue(f"{len(found)} columns fit {asked}. {advice}:{listed}")
            cause = "" if any(labels.values()) else ", for the file has no header"
            raise Unfit(f"No column fits {asked}{cause}. {advice}:{listed}")
        elif doubts := " or ".join(str(c + 1) for c in found if c in numeric):
            notes.append(f"Column {doubts} may hold the {role} answers. Pass {role}= if so.")
    columns = {role: columns[role] for role in wanted if role in columns}
    passed_over = numeric - {*columns.values()} if wanted["value"] is None else set()
    for c in sorted(passed_over):
        if wording.role(labels[c]) == "value" and wording.rank(labels[c]) in (0, 1, 2):
            notes.append(f"Column {c + 1} may hold the values instead. Pass value= if so.")
    for role, c in columns.items():
        if role != "value" and not re.fullmatch(_A_WEEK, span := wording.span(labels[c])):
            notes.append(f"Column {c + 1} says “{span}”, but is read as one period (week) {role}.")
    return columns, notes


def _guess(role: str, labels: Labels, numeric: set[int], like: str) -> tuple[list[int], bool]:
    """The columns that fit best, and whether they fit well enough to be read."""
    own = {c: x for c, x in labels.items() if wording.role(x) == role and not wording.is_other(x)}
    if role == "value" and len(labels) == 1:
        return [*own], True
    ranks = {c: rank for c in own if (rank := wording.rank(own[c], like)) is not None}
    best = min(ranks.values(), default=WEAK)
    found = [c for c in ranks if ranks[c] == best or best >= wording.VAGUE]
    found = [c for c in found if c in numeric] or found
    # A question that merely mentions a price is enough only if no other column could hold one.
    rivals = {c for c in own if c in numeric and not _NO_PRICE.fullmatch(plain(*own[c][-1:]))}
    is_question = any("?" in text for c in found for text in own[c])
    return found, best < WEAK or (role == "value" and (rivals <= {*found} or not is_question))


def label(labels: Labels, column: int) -> str:
    text = " / ".join(labels[column])
    if len(text) > 160:  # questions often differ only at their ends
        text = f"{text[:60]}…{text[-99:]}"
    return text or f"column {column + 1}"
