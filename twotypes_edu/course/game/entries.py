"""Read the teams' entries. The few forms in `docs/game.md` count, and any other line is named."""

import re
from typing import NamedTuple

from ...model.parameters import InvalidValue
from ...model.policy import Policy
from ...model.story import verbatim
from ...model.typed import CURRENCY, read_number
from .chat import LONGEST_LINE, MOST_LINES, WHEN, is_attempt, without_senders
from .table import read_header, split

HINT = "A team to a line: name, price, weeks open, weeks closed"
USUAL = "Write it with commas: name, price, weeks open, weeks closed."
COMMA = "A comma may be a decimal mark. Write 8.50, and put a space after each comma."

# Without commas, only its cents or its € tell a price from the end of a name, as in "Area 51 9 2".
_SPACED = re.compile(r"([^\d,;:]*[^\W\d]) (€\d\S*|\d+[.,]\d+) (\d[\d.,]*) (\d[\d.,]*)")
# A comma that may be a decimal mark, as in "Owls, 8,5, 2" and "Owls 8,5,2,5".
_DOUBTFUL = re.compile(r"(?=.*\d,\d).*\d ?, |(?!(team|group) \d+,)[^,]*\b\d+,\d", re.I)


class Entry(NamedTuple):
    name: str
    policy: Policy


def read_entries(text: str, may_close: bool = True) -> tuple[list[Entry], list[str]]:
    """The entries in `text`, a team to a line, and sentences on the lines that do not count.

    >>> read_entries("Owls; €8,50; 2 weeks; 0")
    ([Entry(name='Owls', policy=Policy(price=8.5, continuous=2.0, gaps=()))], [])
    """
    lines = [(at, line) for at, line in enumerate(without_senders(text), 1) if line.strip("\t ,;…")]
    if len(lines) > MOST_LINES:
        return [], [f"There are {len(lines)} lines, and the board takes {MOST_LINES}."]
    entries: dict[str, Entry] = {}
    problems: list[str] = []
    talk, header = [], None
    for at, line in lines:
        quote = "" if header else _quote(line)  # a table's other columns may name people
        try:
            if len(line) > LONGEST_LINE:
                raise InvalidValue(f"It is longer than {LONGEST_LINE} characters.")
            if found := read_header(line, first=not (header or entries or problems)):
                header = found
                talk += [] if header.columns else [str(at)]
                continue
            if not is_attempt(line):
                talk.append(str(at))
                continue
            cells = (header and header.pick(line)) or _cells(line)
            quote = quote or _quote(", ".join(cells))
            if re.search(rf"{re.escape(cells[1])},(00|[2-9]\d),", line):
                raise InvalidValue(COMMA)
            name, policy = _entry(cells, may_close)
        except InvalidValue as error:
            problems.append(f"Line {at}{quote} does not count. {error}")
            continue
        if name.casefold() in entries:
            problems.append(
                f"Line {at}, {verbatim(name)}, repeats a name. Both count, until you delete one."
            )
            name = f"{name} (line {at})"
        entries[name.casefold()] = Entry(name, policy)
    if talk:
        problems.append(f"No entry was found in line {', '.join(talk)}.")
    return list(entries.values()), problems


def _quote(line: str) -> str:
    """The line up to its last digit, unless a sender may be in it."""
    start = re.match(r".*\d", line[:40])
    if not start or re.search(r"[:\t]|^\D+[,;]\D+([,;][^,;]+){3}", line[:80]):
        return ""
    return f", “{verbatim(start[0])}{'…' if start[0] != line else ''}”,"


def _cells(line: str) -> list[str]:
    """The name and the three numbers of a line with no header, without a form's time stamp."""
    line = re.sub(r"^[-*•] ", "", line.strip())
    spaced = _SPACED.fullmatch(line)
    if spaced and not re.search(r"(?i)\b(price|open|closed?)$", spaced[1]):
        return list(spaced.groups())
    separator, cells = split(line.rstrip(",;"))
    while len(cells) > 4 and not WHEN.sub("", cells[0]).strip(" ,…"):
        del cells[0]
    if len(cells) != 4 or ":" in cells[0]:
        raise InvalidValue(USUAL)
    if separator == "," and _DOUBTFUL.match(re.sub(r'"[^"]*"', "q", WHEN.sub("t", line))):
        raise InvalidValue(COMMA)
    return cells


def _entry(cells: list[str], may_close: bool) -> Entry:
    if not cells[0].strip("…"):
        raise InvalidValue("It has no name.")
    price, weeks_open, closed = map(_number, ("price", "weeks open", "weeks closed"), cells[1:])
    if closed and not may_close:
        raise InvalidValue("In round 1 the shop must stay open: write 0 weeks closed.")
    if not weeks_open + closed:
        raise InvalidValue("Its weeks open and closed cannot both be 0.")
    return Entry(cells[0], Policy(price, weeks_open, [closed]))


def _number(role: str, cell: str) -> float:
    if role != "price":
        cell = re.sub(r"^none$", "0", re.sub(r" ?weeks?$", "", cell.lower()))
    try:
        value = read_number(cell)
    except InvalidValue:  # whose message would quote the cell, and so perhaps a sender
        raise InvalidValue(f"Its {role} is not a plain number.") from None
    if role != "price" and re.search(CURRENCY, cell):
        raise InvalidValue(f"Its {role} is an amount of money. {USUAL}")
    if not 0 <= value <= 1e30:
        raise InvalidValue(f"Its {role} is {'negative' if value < 0 else 'too large'}.")
    return value
