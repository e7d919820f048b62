"""The words in which a market's results are told.

Every text in the library is written for the firewood shop. A story retells the finished text, as
it is shown. So it cannot change a number, and a new figure needs no code to follow it.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from .parameters import InvalidValue

LONGEST = 30  # characters in a word
_OPEN, _CLOSE = "\u2068", "\u2069"  # Unicode's unseen brackets for text from elsewhere
_WORDS = re.compile(
    rf"{_OPEN}(?P<verbatim>[^{_CLOSE}]*){_CLOSE}|(?P<article>\b[Aa] )?"
    r"(?P<word>€|(?<=[a1] )unit\b|\b(?i:euros|weeks?|units|restaurants|households|type[- ][12])\b)"
    r"(?P<after>(?<=s)'|(?<=\d) customers|)"
)


@dataclass(frozen=True)
class Story:
    """What a market's money, time, customers and goods are called. Nothing is converted.

    Args:
        currency: the sign or code that stands before an amount.
        period: the unit of time, in the singular. Rates and running costs are for one of these.
        types: the two types of customer, in the plural. The first pays more.
        unit: what is sold, in the singular and in the plural.

    >>> Story("£", "hour", ("cafés", "locals")).tell("Restaurants pay €9 a week.")
    'Cafés pay £9 an hour.'
    """

    currency: str = "€"
    period: str = "week"
    types: tuple[str, str] = ("restaurants", "households")
    unit: tuple[str, str] = ("unit", "units")

    def __post_init__(self) -> None:
        for name in ("currency", "period"):
            object.__setattr__(self, name, _word(name, getattr(self, name)))
        for name in ("types", "unit"):
            if not (isinstance(pair := getattr(self, name), tuple | list) and len(pair) == 2):
                raise TypeError(f"{name} must be two words, like {getattr(Story, name)}.")
            object.__setattr__(self, name, tuple(_word(name, word) for word in pair))
        if re.search(r"(second|minute|hour|day|week|month|year)s$", self.period):
            raise InvalidValue(f"period must be in the singular, not {self.period!r}.")

    @cached_property
    def _words(self) -> dict[str, str]:
        words = {"€": self.currency, "euros": self.currency}
        words |= {"week": self.period, "weeks": f"{self.period}s"}
        words |= dict(zip(Story.unit + Story.types, self.unit + self.types, strict=True))
        if self.types != Story.types:
            words |= {"type 1": self.types[0], "type 2": self.types[1]}
        return words

    def tell(self, text: str, escape: Callable[[str], str] = str) -> str:
        """One of the library's texts in this story's words. If it is HTML, `escape` them."""

        def retold(found: re.Match[str]) -> str:
            old, article, after = found["word"] or "", found["article"] or "", found["after"]
            new = self._words.get(old.lower().replace("-", " "), old)
            if new.lower() == old.lower() or not old:
                return found["verbatim"] or found[0]
            if article and re.match("[aeio]|hour|u(?!ni|s)", new, re.IGNORECASE):
                article = f"{article[0]}n "
            if after == "'":
                new += "'" if new.endswith("s") else "'s"
            elif old == "€" and new[-1].isalpha() and text[found.end() :][:1].isdigit():
                new += " "
            return article + escape(new[0].upper() + new[1:] if old[0].isupper() else new)

        return _WORDS.sub(retold, text)


def verbatim(text: str) -> str:
    """Mark somebody's own words, such as a team's name, so that no story retells them."""
    return f"{_OPEN}{text.replace(_CLOSE, '')}{_CLOSE}"


def _word(name: str, word: object) -> str:
    if not isinstance(word, str):
        raise TypeError(f"{name} must be text, not {type(word).__name__}.")
    word = " ".join(word.split())
    if not (0 < len(word) <= LONGEST and word.isprintable()):
        raise InvalidValue(f"{name} must have from 1 to {LONGEST} printable characters.")
    return word


FIREWOOD = Story()
