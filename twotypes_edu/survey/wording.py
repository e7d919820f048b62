"""What a header asks, judged by the whole of it. One word somewhere in it decides nothing."""

import re
import unicodedata
from typing import Any

from .amounts import MONEY, NAMED

Labels = dict[int, list[str]]  # for each column in use, its header's texts from the top down

VAGUE = 5  # the rank of "pay", which is no surer than any other header with that word
WEAK = 9  # the rank of a header that only mentions a price

_NAMES = ("wtp", "value", "on time", "day", "pay", "price")  # short names, the surest first
_FILLER = re.compile(
    rf"{MONEY}|q?\d+|wtp|value|price|pay|on|time|day|need|needed|now|today|willing(ness)?|to|max"
    r"|maximum|most|highest|amount|in|the|a|one|week|you|your|it|if|for|delivery|delivered"
    r"|early|earlier|late|later"
)
_ASKS = re.compile(
    r"\bwtp\b|\bwillingness to pay|^willing to pay|\b(max|maximum|highest|reservation) price\b"
    r"|^(?=.*\b(you|i)\b).*\b(how (much|many|high)|what|most|max|maximum|highest)\b.*"
    r"\b((would|d|will|willing|prepared|want)\b.*\b(pay|spend)|worth)\b"
)
_ON_THE_DAY = re.compile(r"\bday (\w+ ){0,3}need|\bon time\b|\bon (the|that) day\b(?! of)")
_SPAN = r"\b(\w+ )?(day|week|fortnight|month)s?"
_PAST_A_SPAN = r"(?:(?<=week )|(?<=weeks )|(?<=day )|(?<=days ))"
_TIMES = {
    "early": rf"(?<!not )\b(earl(y|ier)|sooner|in advance|{_PAST_A_SPAN}(before|ahead))\b",
    "late": rf"(?<!not )\b(later?|{_PAST_A_SPAN}after|wait (a|one) week)\b",
}
_PRICED = re.compile(r"\b(price|pay|value|amount|bid|offer|same|get|take|store|wait(ing)?)\b")
# What somebody would give or take for a change of day is a difference, and no price.
_DIFFERENCE = re.compile(
    r"(?<!no )\b(avoid|prevent|not to|so as not|discount|rebate|refund|compensation|cut|reduction"
    r"|drop(?! off)|difference|much off|extra|additional|on top|premium|surcharge|fee|penalty)\b"
)
# Columns that form tools add beside a question, under the question's own words.
_ADDED = re.compile(
    r"(?i)\[(score|feedback|comment|other)\]\s*$|(^|/ )(points|feedback|score|timing)\s*[-–:]"
    r"|\b(question|group) time\b|(first|last) click|page submit|click count"
    r"|[-–(:] ?(points|score|feedback|comments?|seconds)\)?\s*$"
)
_OTHERS = r"(classmates?|friends?|people|others|students?|customers?|they)"
# Ratings, counts, durations, differences, and questions that are answered by yes or no.
_OTHER = re.compile(
    rf"\bhow (?!(much|high|about)\b|many {MONEY})|\bhow much (more|less|extra|do you (value|care))"
    r"|\bpay (more|less|extra)\b|^(?!.*\b(pay|spend)\b).*\b([01] (to )?|out of )(5|7|10)$"
    r"|\b(a scale|(^|you |please )rate|rating|rank|ranking|agree|importance|stars|seconds|why)\b"
    r"|\b(percent|percentage|paid|did you|usually|last time|for money)\b"
    r"|\b(least|lowest|minimum) (price |amount )?(that )?(you|i|would)\b"
    rf"|\b{_OTHERS} (would|will) (be|pay)\b|\b(would|will) (\w+ ){{0,2}}{_OTHERS} (be|pay)\b"
    r"|^(q?\d+ )*(are|do|did|does|have|is|was|were|would|will) (?!.*\b(what|how much)\b)"
)
# A header's currency. A word that has another meaning must follow "in", "many" or a bracket.
UNIT = (
    r"(?:\b(?:in|many) (?:(?!a |per )\w+ )?|[(\[]|(?!(?:pounds?|won|rand|ils|cad|euro \d+)\b))"
    rf"{NAMED}(?! of\b|['’]t|\{{)"
)


def words(cell: Any) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", str(cell)).casefold())


def plain(*texts: Any) -> str:
    """The first 1,000 characters of each text, in lower case and without punctuation."""
    return " ".join(word for text in texts for word in words(str(text)[:1000]))


def matches(labels: Labels, wanted: str) -> list[int]:
    """The columns whose label is `wanted`, or else has all its words, or else has them in part."""
    parts = words(wanted)
    tests = [
        lambda label: label.strip() == wanted.strip(),
        lambda label: words(label) == parts,
        lambda label: set(parts) <= set(words(label)),
        lambda label: all(word in "".join(words(label)) for word in parts),
    ]
    for test in tests if parts else tests[:1]:
        if found := [c for c, texts in labels.items() if any(map(test, [*texts, " ".join(texts)]))]:
            return [c for c in found if not _ADDED.search(" / ".join(labels[c]))] or found
    return []


def asks(*texts: Any) -> bool:
    """Whether this is a question about what somebody would pay."""
    return bool(_ASKS.search(plain(*texts)))


def is_other(texts: list[str]) -> bool:
    """Whether a column is about something else. Only the sentence that asks the price counts."""
    sentences = re.split(r"(?<=[a-z]{3}[.!])\s", " ".join(texts))
    question = plain(*([*filter(asks, sentences)] or sentences))
    return bool(_ADDED.search(" / ".join(texts)) or _OTHER.search(question))


def role(texts: list[str]) -> str:
    """The answer that a header would be about. A grid's own row comes after its question."""
    whole = " - ".join(texts)
    for text in (re.split(r"\[| - |\?(?=.*\w)", whole)[-1], whole):
        found = [name for name, pattern in _TIMES.items() if re.search(pattern, plain(text))]
        if len(found) == 1:
            return found[0]
    return "value"


def span(texts: list[str]) -> str:
    """How early or late a header says, such as "two weeks"."""
    when = "|".join(_TIMES.values())
    found = re.search(rf"{_SPAN}(?= (too )?({when}))|(?<=wait )(a|one) week", plain(*texts))
    return found[0] if found else ""


def rank(texts: list[str], like: str = "") -> int | None:
    """How surely a header asks for its `role`: 0 is surest. `like` is the value's header."""
    text, own = plain(*texts), words(like)
    if is_other(texts):
        return None
    names = [plain(x) for x in texts if all(w in own or _FILLER.fullmatch(w) for w in words(x))]
    if (when := role(texts)) != "value":
        short = re.search(_TIMES[when], " ".join(names))
        follows = asks(text) or re.match(r"(q?\d+ )*(and|if|what if|what about|how about) ", text)
        if _DIFFERENCE.search(" ".join(word for word in text.split() if word not in own)):
            return WEAK
        if span(texts) and (short or follows or _PRICED.search(text)):
            return 0
        ends = re.search(rf"(?i){_TIMES[when]}\s*($|[?.,:;()\]])", " ".join(texts))
        return 1 if short or (ends and follows) else WEAK
    named = [i for i, name in enumerate(_NAMES) if f" {name} " in f" {' '.join(names)} "]
    if named[:1] == [0]:
        return 0
    if asks(text):
        return 1 if _ON_THE_DAY.search(text) else 2
    if named and "?" not in "".join(texts) and text != "day":
        return min(1 + named[0], VAGUE)
    mentions = re.search(r"\b(value|pay|willing|price|on time)\b|\bday\b.*\bneed\b", text)
    return WEAK if mentions else None
