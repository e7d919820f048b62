"""The rules of English for rewording a text: "a" or "an", plurals, possessives and capitals.

Spelling does not always tell how a word sounds or what its plural is. So a `Noun` can also be
given its article and its plural.
"""

import re
from typing import NamedTuple

_LETTERS_NAMED_WITH_A_VOWEL = "AEFHILMNORSX"  # "em" and "ex", for example
_SILENT_H = re.compile("hour|honest|hono|heir")
_VOWEL_THAT_SOUNDS_LIKE_A_CONSONANT = re.compile(
    r"""eu | ew | one\b | once\b   # euro, ewe, one-way ticket
    | uni(?![mn]) | unanim        # unit, but not uninsured
    | u[bfklrstv][aeiou]          # user, utility, ukulele""",
    re.VERBOSE,
)
_IRREGULAR_PLURALS = {
    "person": "people",
    "child": "children",
    "man": "men",
    "woman": "women",
    "half": "halves",
    "loaf": "loaves",
    "shelf": "shelves",
    "life": "lives",
    "millennium": "millennia",
    "epoch": "epochs",
}
_SYMBOLS_OF_TIME = {"ms", "s", "sec", "min", "h", "hr", "d", "wk", "mo", "yr"}


class Noun(NamedTuple):
    """A word that can be counted, such as "hour", "hours" and "an"."""

    singular: str
    plural: str
    article: str


def noun(words: str | tuple[str, str]) -> Noun:
    """A noun, with whatever `words` leaves out filled in by the rules.

    Args:
        words: the singular, or the singular and the plural. The singular may start with its
            "a" or "an".

    >>> noun("century")
    Noun(singular='century', plural='centuries', article='a')
    >>> noun(("a SIM", "SIMs"))
    Noun(singular='SIM', plural='SIMs', article='a')
    """
    singular = words if isinstance(words, str) else words[0]
    article, _, rest = singular.partition(" ")
    if article in ("a", "an") and rest:
        singular = rest
    else:
        article = article_for(singular)
    plural = plural_of(singular) if isinstance(words, str) else words[1]
    return Noun(singular, plural, article)


def article_for(word: str) -> str:
    """The article that goes before `word`. It is "an" if the word starts with a vowel sound.

    >>> [article_for(word) for word in ("hour", "euro", "MRI scan", "8-pack")]
    ['an', 'a', 'an', 'an']
    """
    number = re.match(r"\d+", word)
    if number:
        has_vowel_sound = _is_said_with_a_vowel(number.group())
    elif _is_spelled_out(word):
        has_vowel_sound = word[0].upper() in _LETTERS_NAMED_WITH_A_VOWEL
    else:
        has_vowel_sound = _starts_with_a_vowel_sound(word.lower())
    return "an" if has_vowel_sound else "a"


def _is_said_with_a_vowel(digits: str) -> bool:
    """Whether a number's name starts with "eight", "eleven" or "eighteen"."""
    if digits.startswith("8"):
        return True
    first_group_has_two_digits = len(digits) % 3 == 2  # as in 11 and 11 000, but not 110
    return first_group_has_two_digits and digits.startswith(("11", "18"))


def _is_spelled_out(word: str) -> bool:
    """Whether a word's first letter is said by its name, as in X-ray, MRI, mRNA and mp3."""
    match = re.match("[A-Za-z]*", word)
    start = match.group() if match else ""  # the plain letters with which the word starts
    rest = word.removeprefix(start)
    goes_on_with_an_accent = rest[:1].isalpha()  # as in "rösti"
    if not start or goes_on_with_an_accent:
        return False
    if len(start) == 1 or not re.search("[aeiouy]", start, re.IGNORECASE):  # X-ray, mp3
        return True
    # Four or more capitals are said as a word if the second is a vowel: LEGO, NATO.
    if re.fullmatch("[A-Z][AEIOU][A-Z]{2,}", start):
        return False
    return start[1].isupper()  # MRI, mRNA


def _starts_with_a_vowel_sound(word: str) -> bool:
    if _SILENT_H.match(word):
        return True
    if _VOWEL_THAT_SOUNDS_LIKE_A_CONSONANT.match(word):
        return False
    return word[0] in "aeiouàáâäåèéêíîóôöúü"


def plural_of(singular: str) -> str:
    """The plural of a noun, or of a phrase that ends in one.

    >>> [plural_of(word) for word in ("box", "loaf", "quarter of an hour", "min")]
    ['boxes', 'loaves', 'quarters of an hour', 'min']
    """
    head, of, rest = singular.partition(" of ")
    if of:
        return f"{plural_of(head)} of {rest}"
    last_word = re.split("[ -]", singular)[-1]
    if last_word in _IRREGULAR_PLURALS:
        return singular.removesuffix(last_word) + _IRREGULAR_PLURALS[last_word]
    if last_word in _SYMBOLS_OF_TIME or not re.search("[A-Za-zÀ-ÿ]$", singular):
        return singular
    if re.search("[^aeiou]y$", singular):
        return singular.removesuffix("y") + "ies"
    if re.search("(ss|us|as|x|z|ch|sh)$", singular):
        return singular + "es"
    if singular.endswith("s"):  # as in "works" and "series"
        return singular
    return singular + "s"


def possessive_of_plural(plural: str) -> str:
    """The form that shows ownership.

    >>> possessive_of_plural("students"), possessive_of_plural("people")
    ("students'", "people's")
    """
    return plural + "'" if plural.endswith("s") else plural + "'s"


def capitalised(words: str) -> str:
    """`words` as they start a sentence. A name with a capital inside it keeps its own spelling.

    >>> capitalised("food stalls"), capitalised("iPhone owners")
    ('Food stalls', 'iPhone owners')
    """
    first_word = re.split("[ -]", words)[0]
    if first_word != first_word.lower():
        return words
    return words[0].upper() + words[1:]
