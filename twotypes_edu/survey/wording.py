"""Judge what a column's header asks for. The whole header counts, and never one word alone.

The survey asks what a person would pay on the day (the "value"), a week early and a week late.
"wtp" is short for willingness to pay. A header may take several rows, so `texts` is a list of its
texts from the top down. A short name is a label such as "wtp early", and not a full question.
"""

import re
import unicodedata
from typing import Any

from .currency import MONEY, NAMED

Labels = dict[int, list[str]]  # for each column in use, its header's texts from the top down

# A rank says how surely a header asks for a price. The lower it is, the surer.
CLEAR_RANKS = SUREST, SURE, LIKELY = 0, 1, 2
VAGUE = 5  # the rank of "pay", which is no surer than any other header with that word
WEAK = 9  # the rank of a header that only mentions a price

LONGEST_TEXT = 1000  # characters of a header that are looked at

_SHORT_NAMES = ("wtp", "value", "on time", "day", "pay", "price")  # the surest first
# The words that a short name, such as "max price in euros", may consist of.
_FILLER = re.compile(
    rf"{MONEY}|q?\d+|wtp|value|price|pay|on|time|day|need|needed|now|today|willing(ness)?|to|max"
    r"|maximum|most|highest|amount|in|the|an?|one|hour|week|you|your|it|if|for|delivery|delivered"
    r"|early|earlier|late|later"
)
# A question about what somebody would pay.
_ASKS = re.compile(
    r"\bwtp\b|\bwillingness to pay|^willing to pay|\b(max|maximum|highest|reservation) price\b"
    r"|^(?=.*\b(you|i)\b).*\b(how (much|many|high)|what|most|max|maximum|highest)\b.*"
    r"\b((would|d|will|willing|prepared|want)\b.*\b(pay|spend)|worth)\b"
)
_ON_THE_DAY = re.compile(r"\bday (\w+ ){0,3}need|\bon time\b|\bon (the|that) day\b(?! of)")
_SPAN = r"\b(\w+ )?(minute|hour|day|week|fortnight|month|year)s?"
_PAST_A_SPAN = r"(?:(?<=week )|(?<=weeks )|(?<=day )|(?<=days )|(?<=hour )|(?<=hours ))"
# The words that make a question one about early or late.
_TIMES = {
    "early": rf"(?<!not )\b(earl(y|ier)|sooner|in advance|{_PAST_A_SPAN}(before|ahead))\b",
    "late": rf"(?<!not )\b(later?|{_PAST_A_SPAN}after|wait (a|one) week)\b",
}
# Words that, beside a span such as "a week early", show that a header is about a price.
_PRICE_WORD = re.compile(r"\b(price|pay|value|amount|bid|offer|same|get|take|store|wait(ing)?)\b")
_FOLLOWS_UP = re.compile(r"(q?\d+ )*(and|if|what if|what about|how about) ")
_MENTIONS_A_PRICE = re.compile(r"\b(value|pay|willing|price|on time)\b|\bday\b.*\bneed\b")
# Words that ask for a difference between two prices, and not for a price.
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
_OTHER_TOPIC = re.compile(
    rf"\bhow (?!(much|high|about)\b|many {MONEY})|\bhow much (more|less|extra|do you (value|care))"
    r"|\bpay (more|less|extra)\b|^(?!.*\b(pay|spend)\b).*\b([01] (to )?|out of )(5|7|10)$"
    r"|\b(a scale|(^|you |please )rate|rating|rank|ranking|agree|importance|stars|seconds|why)\b"
    r"|\b(percent|percentage|paid|did you|usually|last time|for money)\b"
    r"|\b(least|lowest|minimum) (price |amount )?(that )?(you|i|would)\b"
    rf"|\b{_OTHERS} (would|will) (be|pay)\b|\b(would|will) (\w+ ){{0,2}}{_OTHERS} (be|pay)\b"
    r"|^(q?\d+ )*(are|do|did|does|have|is|was|were|would|will) (?!.*\b(what|how much)\b)"
)
# A header's currency. A word that has another meaning must follow "in", "many" or a bracket.
_TWO_MEANINGS = r"pounds?|won|rand|ils|cad|rm|rp|tl|tk|lei|mnt|euro \d+"
UNIT = (
    rf"(?:\b(?:in|many) (?:(?!a |per )\w+ )?|[(\[]|(?!(?:{_TWO_MEANINGS})\b))"
    rf"{NAMED}(?! of\b|['’]t|\{{)"
)


def words(cell: Any) -> list[str]:
    """A cell's words and numbers, in lower case."""
    normal = unicodedata.normalize("NFKC", str(cell))
    return re.findall(r"[^\W_]+", normal.casefold())


def plain(*texts: Any) -> str:
    """The texts as one, in lower case and without punctuation. A very long text is cut."""
    found = []
    for text in texts:
        found += words(str(text)[:LONGEST_TEXT])
    return " ".join(found)


def matches(labels: Labels, wanted: str) -> list[int]:
    """The columns whose headers fit the text `wanted` best, or none if no header fits.

    A column that a form tool has added, such as a score, counts only if no other fits as well.
    """
    closeness = {}
    for column, texts in labels.items():
        whole_header = " ".join(texts)
        closeness[column] = max(_closeness(text, wanted) for text in [*texts, whole_header])
    best = max(closeness.values(), default=0)
    if best == 0:
        return []
    found = [column for column in labels if closeness[column] == best]
    return [column for column in found if not _is_added_by_form_tool(labels[column])] or found


def _closeness(header: str, wanted: str) -> int:
    """How well a header fits the text `wanted`, from 4 for exactly to 0 for not at all."""
    if header.strip() == wanted.strip():
        return 4
    header_words, wanted_words = words(header), words(wanted)
    if not wanted_words:
        return 0
    if header_words == wanted_words:
        return 3
    if set(wanted_words) <= set(header_words):
        return 2
    letters = "".join(header_words)
    return 1 if all(word in letters for word in wanted_words) else 0


def _is_added_by_form_tool(texts: list[str]) -> bool:
    """Whether a form tool has added this column, for a score, a comment or a time."""
    return bool(_ADDED.search(" / ".join(texts)))


def is_price_question(text: str) -> bool:
    """Whether this is a question about what somebody would pay."""
    return bool(_ASKS.search(plain(text)))


def is_other(texts: list[str]) -> bool:
    """Whether a header is about something other than a price, such as a rating or a score.

    Examples are "Rate our service" and a column of scores that a form tool has added. If some of
    the header's sentences ask for a price, the wording of the other sentences is ignored.
    """
    # A sentence ends after three letters or more, so that "e.g." does not end one.
    sentences = re.split(r"(?<=[a-z]{3}[.!])\s", " ".join(texts))
    asking = [sentence for sentence in sentences if is_price_question(sentence)]
    question = plain(*(asking or sentences))
    return _is_added_by_form_tool(texts) or bool(_OTHER_TOPIC.search(question))


def role(texts: list[str]) -> str:
    """The time of delivery that a header names: "early", "late", or else "value" for on the day.

    Columns may share one question, as in "Early or late, what would you pay? [Late]". So the
    header's last part is tried first. It starts at a "[", a " - " or a "?" that words follow.
    """
    whole = " - ".join(texts)
    last_part = re.split(r"\[| - |\?(?=.*\w)", whole)[-1]
    for text in (last_part, whole):
        found = [name for name, pattern in _TIMES.items() if re.search(pattern, plain(text))]
        if len(found) == 1:  # a text with both "early" and "late" does not decide
            return found[0]
    return "value"


def span(texts: list[str]) -> str:
    """The length of time in a header, such as "two weeks" in "two weeks late", or else ""."""
    when = "|".join(_TIMES.values())
    before_early_or_late = rf"{_SPAN}(?= (too )?({when}))"
    after_wait = r"(?<=wait )(a|one) week"
    found = re.search(f"{before_early_or_late}|{after_wait}", plain(*texts))
    return found[0] if found else ""


def rank(texts: list[str], value_header: str = "") -> int | None:
    """How surely a header asks for a price, from `SUREST` (lowest) to `WEAK`. None if it does not.

    Args:
        texts: the header's texts, from the top down.
        value_header: the header of the value's column, whose words the others may repeat.
    """
    if is_other(texts):
        return None
    value_words = words(value_header)
    short_name = " ".join(plain(text) for text in texts if _is_short_name(text, value_words))
    if role(texts) == "value":
        return _rank_for_the_value(texts, short_name)
    return _rank_for_early_or_late(texts, short_name, value_words)


def _is_short_name(text: str, value_words: list[str]) -> bool:
    """Whether a text has only words such as "wtp" and "early", or words of the value's header."""
    return all(word in value_words or _FILLER.fullmatch(word) for word in words(text))


def _rank_for_the_value(texts: list[str], short_name: str) -> int | None:
    """The `rank` of a header about the value.

    `short_name` is the part of the header that is a short name, such as "max price", or else "".
    """
    text = plain(*texts)
    names = [name for name in _SHORT_NAMES if f" {name} " in f" {short_name} "]
    if "wtp" in names:
        return SUREST
    if is_price_question(text):
        return SURE if _ON_THE_DAY.search(text) else LIKELY
    is_question = "?" in "".join(texts)
    if names and not is_question and text != "day":  # "day" alone may head a column of dates
        # `_SHORT_NAMES` has the surest names first, and so has `names`. A higher rank is less sure.
        place_of_surest_name = _SHORT_NAMES.index(names[0])
        return min(SURE + place_of_surest_name, VAGUE)
    return WEAK if _MENTIONS_A_PRICE.search(text) else None


def _rank_for_early_or_late(texts: list[str], short_name: str, value_words: list[str]) -> int:
    """The `rank` of a header that says "early", "late" or the like.

    Args:
        texts: the header's texts, from the top down.
        short_name: the part of the header that is a short name, such as "wtp early", or else "".
        value_words: the words of the value's header, which this header may repeat.
    """
    text = plain(*texts)
    new_words = " ".join(word for word in text.split() if word not in value_words)
    if _DIFFERENCE.search(new_words):  # such as "discount": it asks for a difference, not a price
        return WEAK

    time_pattern = _TIMES[role(texts)]
    short_name_says_when = re.search(time_pattern, short_name)
    # A follow-up is like "And if …?"
    asks_for_a_price = is_price_question(text) or _FOLLOWS_UP.match(text)
    says_how_long = span(texts)  # such as "a week"
    if says_how_long and (short_name_says_when or asks_for_a_price or _PRICE_WORD.search(text)):
        return SUREST
    # "What if it came late?" is about the time of delivery. "A late bus" is not.
    time_ends_a_clause = re.search(rf"(?i){time_pattern}\s*($|[?.,:;()\]])", " ".join(texts))
    if short_name_says_when or (asks_for_a_price and time_ends_a_clause):
        return SURE
    return WEAK
