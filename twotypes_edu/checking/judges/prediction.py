"""Judge a choice among a few phrases, given in the student's own words."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..feedback import Feedback, quote
from ..task import Task
from .amounts import as_number, has_other_unit
from .synonyms import AFTER, BEFORE, SYNONYMS

_MOST_CHARACTERS = 200  # in an answer that is matched against the options


@dataclass(frozen=True, kw_only=True)
class Prediction(Task):
    """A question whose answer is one of a few phrases.

    Attributes:
        right: the right option.
        options: the reply to each option.
        about: a pattern for the subject with which an answer may begin, as in "the price falls".
            By default it is any of the words after the question's "What happens to".
        tied: options that are exactly as good as the right one, and so are correct too.
    """

    title = "Predict"
    right: str
    options: Mapping[str, str]
    about: str = ""
    tied: tuple[str, ...] = ()

    @property
    def listed(self) -> str:
        """The options in quotes, with commas between them."""
        return ", ".join(f'"{option}"' for option in self.options)

    def __call__(self, answer: Any) -> Feedback:
        """Judge an answer by the option that it means."""
        # An option may come in a few pieces, as in check("V4", "V5") for "V4 and V5".
        if isinstance(answer, tuple | list | set) and 1 < len(answer) < 10:
            answer = ", ".join(map(str, answer))
        choice = None
        if isinstance(answer, str | int | float):
            choice = self._option_meant_by(str(answer))
        if choice is None:
            advice = f"Answer with one of {self.listed}, not {quote(answer)}."
            return Feedback("cannot check", advice)
        is_right = choice == self.right or choice in self.tied
        reply = self.options[choice]
        return Feedback("correct" if is_right else "not yet", reply)

    def has_answer(self, answer: Any) -> bool:
        """Whether `answer` is the option `right`.

        This serves to skip a version of the question that has the same answer as the one before.
        A `tied` option is correct for a student, but it does not count here.
        """
        return bool(answer == self.right)

    def _option_meant_by(self, answer: str) -> str | None:
        """The option that the whole `answer` says. None if it says no option, or several."""
        is_too_long_to_match = len(answer) > _MOST_CHARACTERS
        text = "" if is_too_long_to_match else _plain(answer)
        for option in self.options:
            if text == _plain(option) or _is_same_amount(answer, option):
                return option
        said = [option for option in self.options if re.fullmatch(self._ways_to_say(option), text)]
        return said[0] if len(said) == 1 else None

    def _ways_to_say(self, option: str) -> str:
        """A pattern for `option` or a synonym of it, with any words around it that add nothing.

        For "What happens to the price?", the pattern for "falls" matches "the best price drops".
        """
        if self.about:
            subject_words = [self.about]
        else:
            _, _, subject = self.question.lower().partition("what happens to")
            subject_words = re.findall(r"\w+", subject)
        before = "|".join([BEFORE, "best", *subject_words])

        phrases = re.escape(_plain(option))
        if option in SYNONYMS:
            phrases += f"|{SYNONYMS[option]}"
        return f"(({before}) )*({phrases})( ({AFTER}))*"


def _plain(text: str) -> str:
    """`text` in lower case with single spaces, and without punctuation. Signs such as − stay."""
    text = unicodedata.normalize("NFKC", text).lower().replace("×", "x")
    text = re.sub(r"won['’]t", "will not", text)
    text = re.sub(r"n['’]t\b", " not", text)
    text = re.sub(r"""["'“”‘’`_]|[.!?*\s]+$""", "", text)  # quotes, and the end of a sentence
    text = re.sub(r"(?<=[a-z])(-(?=[a-z])|,)", " ", text)  # a hyphen or a comma after a word
    return " ".join(text.split())


def _is_same_amount(answer: str, option: str) -> bool:
    """Whether `option` is a whole number, and `answer` gives that number.

    The answer may have no unit, or the unit "euros a week".
    """
    if not option.isdigit() or has_other_unit(answer, "euros a week"):
        return False
    return as_number(answer) == int(option)
