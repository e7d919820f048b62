"""Take the senders out of a pasted chat, by one rule for all chats.

A sender is what stands before a colon, or beside a time of day, and holds no team's numbers.
An entry is a team's line, such as "Owls, 8.50, 2, 5": a name, a price, weeks open and weeks closed.
An attempt is any text that may have been meant as an entry. A stamp is a time stamp, which the
pattern `WHEN` finds.
"""

import re

MOST_LINES, LONGEST_LINE = 400, 500
_MOST_LINES_OF_CHAT = 10 * MOST_LINES  # a longer text is refused anyway, so it is not cleaned

# A time stamp, such as "24/12/2026, 10:02 AM".
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = rf"\d{{1,4}}(?:[./-]\d{{1,4}}){{1,2}}|\w{{3,6}}day|20\d\d|\b{_MONTH} \d\d?"
_TIME = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?!:?\d)|\d\d\.\d\d(?=\]| - \D)"
_AFTER_TIME = r"(?: ?[AP]M)?(?: GMT[+-][\d:]+|, \d+[./]\d+[./]\d+)?"
WHEN = re.compile(rf"(?:(?:{_DATE}),? )?(?:{_TIME}){_AFTER_TIME}", re.IGNORECASE)

# A phone number or an e-mail address. A large price with two lengths after it is neither.
_LARGE_PRICE = r"[1-9](?:\d{3,}(?: \d{1,3}){2}|[\d.]+(?:[,;\t] ?[\d.]+){2})$"
_PHONE = r"(?<!\d,)[+(]{0,2}\d(?:[ ()‑-]{0,2}\d){8,}(?!:?\d)|\d+(?:\.\d+){3,}"
_EMAIL = r"[\w.+-]+@[\w.-]+\w"
_CONTACT = re.compile(rf"(?<![\w.+])(?!{_LARGE_PRICE})(?:{_EMAIL}|{_PHONE})")

_SENDER_AND_MESSAGE = re.compile(r"(?P<sender>.*?)(?<!\d:\d\d):(?:\s+|$)(?P<message>.*)")
_THREE_MORE_CELLS = r"(?:[,;\t][^,;\t]+){3}"
_WHOLE_ENTRY = re.compile(rf"[^\W\d][^,;\t]*{_THREE_MORE_CELLS}(?<=\d)")
# A word and then a time, with no brackets and no AM or PM: "Ann 10:02", but also "Owls 8:50".
_NAME_AND_BARE_TIME = re.compile(r"(?i)[\t…: ]*[^\W\d][^\[(]*?\d:\d\d(?! ?[AP]M)[^\[(]*")

_STAMP = "ŧ"  # a letter that stands for a time stamp while the rest of a line is examined
_SIGNS_OF_AN_ENTRY = [
    r"[,;\t]\W?\d",  # a number in a cell of its own
    r"\d\W+\d",  # two numbers side by side
    r"(\d\D+){2}\d",  # three numbers
    _THREE_MORE_CELLS,
    rf"{_STAMP} \W?\d|[ €]\d+ {_STAMP}",  # a number beside a mistyped one, as in "Owls 8:50 2"
]
_ATTEMPT = re.compile("|".join(_SIGNS_OF_AN_ENTRY))
_UNSEEN = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")


def is_attempt(text: str) -> bool:
    """Whether the text, apart from its times, may have been meant as an entry."""
    return bool(_ATTEMPT.search(WHEN.sub(_STAMP, text)))


def without_senders(text: str) -> list[str]:
    """Each line's message, which may be empty. Phone numbers and e-mail addresses become "…".

    The result has an item for every line, so the lines keep their numbers. A sender may stand
    before a colon, on a line with a time stamp, or on the line above a lone time stamp.
    """
    lines = text.splitlines()
    # Overlong lines, and the end of an overlong text, are left as they are.
    within_limits = [
        position
        for position, line in enumerate(lines[:_MOST_LINES_OF_CHAT])
        if len(line) <= LONGEST_LINE
    ]
    for position in within_limits:
        lines[position] = _cleaned(lines[position])

    non_empty = [position for position in within_limits if lines[position]]
    # A line like "Owls 8:50" has a time, but stays if it may be a mistyped entry.
    maybe_entries = _stamps_in_doubt({position: lines[position] for position in non_empty})
    for position in non_empty:
        line = lines[position]
        message = _message_after_colon(line)
        if message is not None:
            lines[position] = message
        elif _is_stamp(line) and position not in maybe_entries:
            lines[position] = ""
            # If "10:02" stands alone, the line above is its sender, unless it may be an entry.
            above = position - 1
            is_lone_stamp = not _has_words(line)
            may_have_sender_above = is_lone_stamp and above >= 0 and above not in maybe_entries
            if may_have_sender_above and not is_attempt(lines[above]):
                lines[above] = ""
    return lines


def _cleaned(line: str) -> str:
    """The line without invisible characters, repeated spaces and contact details."""
    visible = _UNSEEN.sub("", line)
    spaced = re.sub(r"[^\S\t]+", " ", visible).strip(" ")  # tabs stay, since they separate cells
    return _CONTACT.sub("…", spaced)


def _message_after_colon(line: str) -> str | None:
    """What follows "sender: ", or None if the line does not start with a sender.

    The text before the colon could also be a team's name. So it counts as a sender only if it has
    a time stamp, or if a whole entry with its own name follows.
    """
    parts = _SENDER_AND_MESSAGE.fullmatch(line)
    if parts is None or is_attempt(parts["sender"]):
        return None
    if WHEN.search(parts["sender"]) or _WHOLE_ENTRY.fullmatch(parts["message"]):
        return parts["message"]
    return None


def _is_stamp(line: str) -> bool:
    """Whether the line has a time of day, and nothing that looks like an entry."""
    return bool(WHEN.search(line)) and not is_attempt(line)


def _has_words(line: str) -> bool:
    """Whether the line has a letter or a digit outside its time stamps."""
    return bool(re.search(r"\w", WHEN.sub("", line)))


def _stamps_in_doubt(lines: dict[int, str]) -> set[int]:
    """The positions of lines like "Owls 8:50" that may be mistyped entries, and not senders.

    Such a line is in doubt if it has no message below it. It is also in doubt if the text has
    several entries and no other time stamp, since that is a plain list and not a chat.

    Args:
        lines: the lines that are not empty, by their positions.
    """
    texts = list(lines.values())
    stamp_count = sum(bool(WHEN.search(text)) for text in texts)
    is_plain_list = stamp_count == 1 and sum(map(is_attempt, texts)) > 1

    doubtful = set()
    texts_below = [*texts[1:], ""]
    for (position, text), below in zip(lines.items(), texts_below, strict=False):
        if _NAME_AND_BARE_TIME.fullmatch(text) and _has_words(text):
            has_a_message = below and not _is_stamp(below)
            if is_plain_list or not has_a_message:
                doubtful.add(position)
    return doubtful
