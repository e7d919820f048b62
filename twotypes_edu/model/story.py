"""The words in which a market's results are told.

Every text in the library is written for the firewood shop. A story retells the finished text, as
it is shown. So it cannot change a number, and a new figure needs no code to follow it.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .grammar import Noun, article_for, capitalised, noun, possessive_of_plural
from .parameters import InvalidValue

LONGEST = 30  # characters in a word
_OPEN, _CLOSE = "\u2068", "\u2069"  # Unicode's invisible brackets for text from elsewhere
_PLURAL_PERIOD = re.compile(r"(second|minute|hour|day|week|month|year)s$")

# A piece of text that a story may change: one of the firewood shop's words, with its neighbours.
# `before` is a word that counts it, such as "a" or "each". `after` is an ending that must fit it,
# such as "'s" or " is". Text in the invisible brackets matches as `verbatim`, and never changes.
_PIECE = re.compile(
    rf"""
    {_OPEN} (?P<verbatim> [^{_CLOSE}]* ) {_CLOSE}
    |
    (?P<before> \b (?: [Aa] | 1 | [Oo]ne | [Ee]ach | per | extra ) [ ] )?
    (?P<word>
        €
        | \b (?i: euros | weeks? | units | restaurants | households | type[- ][12] ) \b
        | (?(before) unit \b (?! [ ]cost\b ) | (?!) )    # only a unit that is being counted
        | (?<! firewood[ ] ) (?<! \. ) \b [Ss]hops? \b (?! -game )    # but not in a name
    )
    (?P<after> (?<=s)' | (?<=\d) (?: 's | [ ]customers | [ ]is ) \b | )
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Story:
    """What a market's money, time, customers, goods and seller are called. Nothing is converted.

    A story chooses "a" or "an", and forms plurals, by the usual rules of English. Where those
    fail, start the singular with its article, or give a pair of the singular and the plural:
    `unit=("a SIM card", "SIM cards")`, `period=("trimestre", "trimestri")`.

    Args:
        currency: the sign or code that stands before an amount.
        period: the unit of time, in the singular. Rates and running costs are for one of these.
        types: the two types of customer, in the plural. The first pays more.
        unit: what is sold, in the singular and in the plural.
        seller: who sells it, in the singular and without "the".

    >>> story = Story("£", "hour", ("cafés", "locals"), seller="bakery")
    >>> story.tell("Restaurants pay the shop €9 a week.")
    'Cafés pay the bakery £9 an hour.'
    """

    currency: str = "€"
    period: str | tuple[str, str] = "week"
    types: tuple[str, str] = ("restaurants", "households")
    unit: tuple[str, str] = ("unit", "units")
    seller: str | tuple[str, str] = "shop"

    def __post_init__(self) -> None:
        checked = {
            "currency": _checked_word("currency", self.currency),
            "period": _checked_word_or_pair("period", self.period),
            "types": _checked_pair("types", self.types, example=Story.types),
            "unit": _checked_pair("unit", self.unit, example=Story.unit),
            "seller": _checked_word_or_pair("seller", self.seller),
        }
        for name, words in checked.items():
            object.__setattr__(self, name, words)  # the only way to set a frozen field
        period = noun(self.period).singular
        if _PLURAL_PERIOD.search(period):
            raise InvalidValue(f"period must be in the singular, not {period!r}.")
        seller = noun(self.seller).singular
        if seller.lower().startswith("the "):
            without_the = seller[len("the ") :]
            raise InvalidValue(f"seller must come without 'the': write {without_the!r}.")

    def __repr__(self) -> str:
        text = f"currency={self.currency!r}, period={self.period!r}"
        text += f", types={self.types!r}, unit={self.unit!r}"
        if self.seller != Story.seller:
            text += f", seller={self.seller!r}"
        return f"Story({text})"

    def tell(self, text: str, escape: Callable[[str], str] = str) -> str:
        """One of the library's texts in this story's words.

        Args:
            text: a text about the firewood shop.
            escape: is applied to each of this story's words. It is needed if `text` is HTML.
        """
        return _PIECE.sub(lambda piece: self._retold(piece, escape), text)

    @cached_property
    def _nouns(self) -> dict[str, Noun]:
        """This story's nouns, by the firewood shop's noun that each replaces."""
        return {"week": noun(self.period), "unit": noun(self.unit), "shop": noun(self.seller)}

    @cached_property
    def _replacements(self) -> dict[str, str]:
        """This story's words, by the firewood shop's word that each replaces."""
        words = {"€": self.currency, "euros": self.currency}
        for old, new in self._nouns.items():
            words[old] = new.singular
            words[f"{old}s"] = new.plural
        words["restaurants"], words["households"] = self.types
        if self.types != Story.types:  # with the default names, "type 1" and "type 2" stay
            words["type 1"], words["type 2"] = self.types
        return words

    def _retold(self, piece: re.Match[str], escape: Callable[[str], str]) -> str:
        """One match of `_PIECE` in this story's words: "a week" may become "an hour".

        `escape` makes the story's word safe to show, as in `tell`.
        """
        if piece["verbatim"] is not None:
            return piece["verbatim"]
        old = piece["word"].lower().replace("-", " ")
        new = self._replacements.get(old)
        if new is None or new.lower() == old:
            return piece.group()  # the whole piece, unchanged

        before = self._with_fitting_article(piece["before"] or "", old, new)
        had_a_capital = piece["word"][0].isupper()
        if had_a_capital and old != "euros":  # a currency such as kr must not become Kr
            new = capitalised(new)
        if old == "€":
            text_after_piece = piece.string[piece.end() :]
            new = _spaced_currency(new, text_after_piece)
        return before + escape(_with_ending(new, ending=piece["after"]))

    def _with_fitting_article(self, before: str, old: str, new: str) -> str:
        """The text `before` the word `old`, with "a" changed to the article that `new` takes."""
        if before not in ("a ", "A "):
            return before
        article = self._nouns[old].article if old in self._nouns else article_for(new)
        return f"{article} " if before.islower() else f"{article.capitalize()} "


def _spaced_currency(currency: str, text_after: str) -> str:
    """`currency`, with a space if it ends in a letter and an amount follows: CHF 9, but $9."""
    in_letters = currency.removesuffix(".")[-1:].isalpha()
    if in_letters and text_after[:1].isdigit():
        return currency + " "
    return currency


def _with_ending(word: str, ending: str) -> str:
    """A new word, with what followed the old one made to fit it.

    "Type 1" is singular, and the name that replaces it is plural. So "type 1 is" becomes
    "students are", and "type-1 customers" becomes just "students".
    """
    if ending in ("'", "'s"):
        return possessive_of_plural(word)
    if ending == " is":
        return f"{word} are"
    return word


def verbatim(text: str) -> str:
    """Mark somebody's own words, such as a team's name, so that no story retells them."""
    return f"{_OPEN}{text.replace(_CLOSE, '')}{_CLOSE}"


def _checked_word(name: str, word: object) -> str:
    """`word` without spare spaces, or an error that names the argument."""
    if not isinstance(word, str):
        raise TypeError(f"{name} must be text, not {type(word).__name__}.")
    word = " ".join(word.split())
    if not (0 < len(word) <= LONGEST and word.isprintable()):
        raise InvalidValue(f"{name} must have from 1 to {LONGEST} printable characters.")
    return word


def _checked_pair(name: str, pair: Any, example: tuple[str, str]) -> tuple[str, str]:
    """Two checked words, or an error that names the argument and shows the `example`."""
    if not (isinstance(pair, tuple | list) and len(pair) == 2):
        raise TypeError(f"{name} must be two words, like {example}.")
    first, second = pair
    return _checked_word(name, first), _checked_word(name, second)


def _checked_word_or_pair(name: str, words: object) -> str | tuple[str, str]:
    """The argument `name`, checked. It is one word, or a pair of the singular and the plural."""
    if isinstance(words, tuple | list):
        default = getattr(Story, name)  # "week" or "shop"
        return _checked_pair(name, words, example=(default, f"{default}s"))
    return _checked_word(name, words)


FIREWOOD = Story()
