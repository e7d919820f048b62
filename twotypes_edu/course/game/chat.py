"""Take the senders out of a pasted chat, by one rule for all chats.

A sender is what stands before a colon, or beside a time of day, and holds no team's numbers.
"""

import re

MOST_LINES, LONGEST_LINE = 400, 500

_DATE = r"\d{1,4}(?:[./-]\d{1,4}){1,2}|\w{3,6}day|20\d\d"
_TIME = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?!:?\d)|\d\d\.\d\d(?=\]| - \D)"
_AFTER = r"(?: ?[AP]M)?(?: GMT[+-][\d:]+|, \d+[./]\d+[./]\d+)?"
WHEN = re.compile(rf"(?:(?:{_DATE}),? )?(?:{_TIME}){_AFTER}", re.I)
_PHONE = r"(?<!\d,)[+(]{0,2}\d(?:[ ()‑-]{0,2}\d){8,}(?!:?\d)|\d+(?:\.\d+){3,}"
_CONTACT = re.compile(rf"(?<![\w.+])(?:[\w.+-]+@[\w.-]+\w|{_PHONE})")
_SENDER = re.compile(r"(.*?)(?<!\d:\d\d):(?:\s+|$)(.*)")
_FOUR_CELLS = r"(?:[,;\t][^,;\t]+){3}"
_ATTEMPT = re.compile(rf"[,;\t]\W?\d|\d\W+\d|(\d\D+){{2}}\d|{_FOUR_CELLS}")
_UNSEEN = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")


def is_attempt(text: str) -> bool:
    """Whether the text, apart from its times, may have been meant as an entry."""
    return bool(_ATTEMPT.search(WHEN.sub("t", text)))


def without_senders(text: str) -> list[str]:
    """Each line's message, which may be empty. Phone numbers and e-mail addresses become "…"."""
    lines: list[str] = []
    for line in text.splitlines():
        if len(line) <= LONGEST_LINE and len(lines) < 10 * MOST_LINES:  # more is refused anyway
            line = _CONTACT.sub("…", re.sub(r"[^\S\t]+", " ", _UNSEEN.sub("", line))).strip(" ")
            parts = _SENDER.fullmatch(line)
            has_a_name = parts and re.fullmatch(rf"[^\W\d][^,;\t]*{_FOUR_CELLS}(?<=\d)", parts[2])
            if parts and not is_attempt(parts[1]) and (WHEN.search(parts[1]) or has_a_name):
                line = parts[2]
            elif WHEN.search(line) and not is_attempt(line):
                if lines and not re.search(r"\w", WHEN.sub("", line)) and not is_attempt(lines[-1]):
                    lines[-1] = ""  # a time that stands alone has its sender above it
                line = ""
        lines.append(line)
    return lines
