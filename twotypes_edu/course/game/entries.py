"""Read the teams' entries, such as "Owls, 8.50, 2, 5": a name, a price, weeks open and closed.

The few forms in `docs/game.md` count, and any other line is reported by its number. The lines may
be pasted from a chat or a table. The whole class sees the reports, so they never quote the name of
a message's sender. A "…" in a line stands for a phone number or an e-mail address that was removed.
"""

import re
from typing import NamedTuple

from ...model.market import Market
from ...model.parameters import InvalidValue
from ...model.policy import Policy
from ...model.story import verbatim
from ...presets import shop
from .chat import LONGEST_LINE, MOST_LINES, WHEN, is_attempt, without_senders
from .table import Header, read_header, split
from .units import Units

HINT = "A team to a line: name, price, weeks open, weeks closed"
HOW_TO_WRITE = "Write it with commas: name, price, weeks open, weeks closed."
COMMA = "A comma may be a decimal mark. Write 8.50, and put a space after each comma."

# A comma that may be a decimal mark, as in "Owls, 8,5, 2" and "Owls 8,5,2,5".
_COMMAS_WITH_AND_WITHOUT_SPACE = r"(?=.*\d,\d).*\d ?, "
_FIRST_COMMA_BETWEEN_DIGITS = r"(?!(team|group) \d+,)[^,]*\b\d+,\d"  # but not "Team 3,9,2,5"
_DOUBTFUL_COMMA = re.compile(
    f"{_COMMAS_WITH_AND_WITHOUT_SPACE}|{_FIRST_COMMA_BETWEEN_DIGITS}", re.IGNORECASE
)
# A colon, a tab, or a cell of words before the team's name.
_MAY_HOLD_A_SENDER = re.compile(r"[:\t]|^\D+[,;]\D+([,;][^,;]+){3}")


class Entry(NamedTuple):
    """A team's name and its plan."""

    name: str
    policy: Policy


def read_entries(
    text: str, may_close: bool = True, market: Market = shop
) -> tuple[list[Entry], list[str]]:
    """The entries in a text, and sentences on the lines that do not count.

    Args:
        text: what was typed or pasted, with one team on each line.
        may_close: whether the round allows weeks closed.
        market: the shop, whose currency and unit of time the entries must use.

    >>> read_entries("Owls; €8,50; 2 weeks; 0")
    ([Entry(name='Owls', policy=Policy(price=8.5, continuous=2.0, gaps=()))], [])
    """
    numbered = enumerate(without_senders(text), start=1)
    lines = {number: line for number, line in numbered if _has_content(line)}
    if len(lines) > MOST_LINES:
        return [], [f"There are {len(lines)} lines, and the board takes {MOST_LINES}."]

    reader = _Reader(Units(market), may_close)
    for number, line in lines.items():
        reader.read(number, line)
    if reader.without_entry:
        listed = ", ".join(map(str, reader.without_entry))
        reader.problems.append(f"No entry was found in line {listed}.")
    return list(reader.entries.values()), reader.problems


def lines_taken_for_senders(text: str) -> list[int]:
    """The numbers of the lines that `read_entries` passes over as a chat's senders and times."""
    pairs = zip(text.splitlines(), without_senders(text), strict=True)
    return [
        number
        for number, (line, message) in enumerate(pairs, start=1)
        if re.search(r"\w", line) and not _has_content(message)
    ]


def _has_content(line: str) -> bool:
    """Whether the line has more than spaces, separators and removed contact details."""
    return bool(line.strip("\t ,;…"))


class _Reader:
    """Reads lines from the top down, and collects the entries and the problems."""

    def __init__(self, units: Units, may_close: bool):
        self.units = units
        self.may_close = may_close
        self.header: Header | None = None
        self.entries: dict[str, Entry] = {}  # by the name in lower case
        self.problems: list[str] = []
        self.without_entry: list[int] = []  # the numbers of the lines that look like no entry

    def read(self, number: int, line: str) -> None:
        """Take the line with this `number` as a header or an entry, or note why it is neither."""
        # A report on a bad line quotes it. A table's row may have people's names in its other
        # columns, so a row is not quoted until the entry's four cells have been picked out.
        quote = "" if self.header else _quote(line)
        try:
            if len(line) > LONGEST_LINE:
                raise InvalidValue(f"It is longer than {LONGEST_LINE} characters.")
            if self._take_header(number, line):
                return
            if not is_attempt(line):
                self.without_entry.append(number)
                return
            cells = self._cells(self.units.without_thousands_commas(line))
            quote = quote or _quote(", ".join(cells))
            name, price, weeks_open, weeks_closed = cells
            self._refuse_split_cents(line, price)
            self._add(number, self._entry(name, price, weeks_open, weeks_closed))
        except InvalidValue as error:
            self.problems.append(f"Line {number}{quote} does not count. {error}")

    def _take_header(self, number: int, line: str) -> bool:
        """If the line is a header, use it for the lines below. Returns whether it is one."""
        nothing_read_yet = not (self.header or self.entries or self.problems)
        header = read_header(line, self.units, is_first=nothing_read_yet)
        if header is None:
            return False
        self.header = header
        if header.fault:  # no row can be read under this header, so its line is reported too
            self.without_entry.append(number)
        return True

    def _cells(self, line: str) -> list[str]:
        """A line's name, price, weeks open and weeks closed, as text."""
        if self.header:
            picked = self.header.pick(line)
            if picked:
                return picked
        line = re.sub(r"^[-*•] ", "", line.strip())  # the bullet of a list
        return _cells_between_spaces(line, self.units) or _cells_between_separators(line)

    def _refuse_split_cents(self, line: str, price: str) -> None:
        """Raise `InvalidValue` for a line like "Owls,8,50,2", whose 50 is probably cents.

        Only 00 and 20 to 99 are taken for cents. A shop with large prices is not checked.
        """
        cents_follow = re.search(rf"{re.escape(price)},(00|[2-9]\d),", line)
        if cents_follow and not self.units.has_large_prices:
            raise InvalidValue(COMMA)

    def _entry(self, name: str, price_cell: str, open_cell: str, closed_cell: str) -> Entry:
        """The entry that four cells give. Raises `InvalidValue` if it breaks a rule."""
        if not name.strip("…"):  # a removed phone number or e-mail address is no name
            raise InvalidValue("It has no name.")
        price = self.units.price(price_cell)
        weeks_open = self.units.length(role="weeks open", cell=open_cell)
        weeks_closed = self.units.length(role="weeks closed", cell=closed_cell)
        if weeks_closed > 0 and not self.may_close:
            raise InvalidValue("In round 1 the shop must stay open: write 0 weeks closed.")
        if weeks_open + weeks_closed == 0:
            raise InvalidValue("Its weeks open and closed cannot both be 0.")
        return Entry(name, Policy(price, continuous=weeks_open, gaps=[weeks_closed]))

    def _add(self, number: int, entry: Entry) -> None:
        """Keep the entry from line `number`. A second "Owls" on line 7 becomes "Owls (line 7)"."""
        name = entry.name
        if name.casefold() in self.entries:
            repeat = f"Line {number}, {verbatim(name)}, repeats a name."
            self.problems.append(f"{repeat} Both count, until you delete one.")
            name = f"{name} (line {number})"
        self.entries[name.casefold()] = Entry(name, entry.policy)


def _quote(line: str) -> str:
    """The line's start, as it stands in a report: Line 3, “Owls, 8, 2”, does not count.

    The quotation ends at the last digit among the first 40 characters. The result is "" if there
    is no such digit, or if the first 80 characters may name the sender of a chat message.
    """
    up_to_last_digit = re.match(r".*\d", line[:40])
    if not up_to_last_digit or _MAY_HOLD_A_SENDER.search(line[:80]):
        return ""
    quoted = up_to_last_digit.group()
    ellipsis = "" if quoted == line else "…"
    return f", “{verbatim(quoted)}{ellipsis}”,"


def _cells_between_spaces(line: str, units: Units) -> list[str] | None:
    """The four cells of a line such as "Owls 8.50 2 5", or None for a line of another form.

    The price must have decimals or a currency. In "Area 51 9 2", the 51 could be part of the name.
    """
    name = r"[^\d,;:]*?[^\W\d]"  # has no digit and no separator, and ends in a letter
    currency = units.sign  # a pattern for the currency's name or sign
    currency_first = rf"{currency}\.? ?\d\S*"
    currency_last = rf"\d[\d.,]* ?{currency}"
    with_decimals = r"\d+(?:[.,]\d+)+"
    price = f"{currency_first}|{currency_last}|{with_decimals}"
    length = r"\d[\d.,]*"
    found = re.fullmatch(rf"({name}) ({price}) ({length}) ({length})", line)
    if not found:
        return None
    name_cell, *number_cells = found.groups()
    # In "Owls price 8.5 2 5", the word "price" labels a number and is not part of the name.
    name_ends_in_a_label = re.search(r"(?i)\b(price|open|closed?)$", name_cell)
    return None if name_ends_in_a_label else [name_cell, *number_cells]


def _cells_between_separators(line: str) -> list[str]:
    """The four cells of a line with commas, semicolons or tabs. Raises `InvalidValue` if unclear.

    An online form puts a time stamp in front of each answer. That is left out.
    """
    separator, cells = split(line.rstrip(",;"))
    while len(cells) > 4 and _is_blank_or_time(cells[0]):
        del cells[0]
    if len(cells) != 4 or ":" in cells[0]:  # a colon in the name suggests a sender or a time
        raise InvalidValue(HOW_TO_WRITE)

    # Refuse a line like "Owls, 8,5, 2", in which 8,5 may mean 8.5. The commas in a time stamp or
    # in a quoted cell are harmless, so each such part is first replaced by a letter.
    without_times = WHEN.sub("t", line)
    without_quoted_cells = re.sub(r'"[^"]*"', "q", without_times)
    if separator == "," and _DOUBTFUL_COMMA.match(without_quoted_cells):
        raise InvalidValue(COMMA)
    return cells


def _is_blank_or_time(cell: str) -> bool:
    return not WHEN.sub("", cell).strip(" ,…")
