"""Judge a choice among a few phrases, given in the student's own words."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import permutations
from typing import Any

from ..feedback import Feedback, quote
from ..task import Task
from .calculation import as_number, misfit

LONGEST = 200  # characters

_SAME = (
    "(stay|remain)(s|ed|ing)?( the same| put| level| flat| steady| unchanged| constant)?|same|"
    "equal(ly)?|unchanged|unaffected|flat|steady|constant|nothing|neither|ties?|"
    "no (change|difference|effect)|(does |will )?not (change|changing|matter)"
)
_ENDING = "(e?s|e|ed|e?n|ing)?"  # of a verb
_UP = f"(ris|increas|grow|climb){_ENDING}|rose|up|higher|more|larger|bigger|greater|longer|↑"
_DOWN = (
    f"(fall|decreas|reduc|dropp?|shrink|declin|sink){_ENDING}|fell|down|lower|less|fewer|smaller|"
    "shorter|↓"
)
_FIRST = (
    "{0}(er)?( gap| one)? (goes |comes )?first|{0}(er)?( gap| one)? (then|before) (the )?{1}(er)?"
)


def _families(first: int, last: int) -> str:
    """A pattern for those families, as a range or as a list in any order."""
    orders = permutations(f"v?{number}" for number in range(first, last + 1))
    return "|".join([f"v?{first} ?(to|-|–) ?v?{last}", *map("([ ,&+]|and)+".join, orders)])


# Other ways of saying an option, as patterns over the words that `_plain` leaves.
SYNONYMS = {
    "rises": _UP,
    "falls": _DOWN,
    "stays": _SAME,
    "same": _SAME,
    "equal": _SAME,
    "doubles": "doubl(e|ed|ing)|twice( as long)?|(2|two) times( as long)?|2 ?x|x ?2|2",
    "quadruples": "quadrupl(e|ed|ing)|fourfold|(4|four) times( as long)?|4 ?x|x ?4|4",
    "early": "earlier|in advance|ahead|stocks? up",
    "late": "later|wait(s|ed)?",
    "quit": "quit(s|ting)|walk(s|ed|ing)?( away| off)?|leaves?|go(es)? away|gives? up|lost|"
    "(do|does|will) not buy|(buys? )?nothing|never buys?|no purchase",
    "earlier": "early|sooner|left",
    "later": "late|right",
    "always open": "open (always|all the time)|never close[sd]?|continuous",
    "open then closed": "opens? (first )?(and |and then |then )?close[sd]?|semi ?continuous",
    "delivery day": "deliver(y|ies)( days)?|never open|off the lorry",
    "short first": _FIRST.format("short", "long") + "|short(er)?|increasing|ascending",
    "long first": _FIRST.format("long", "short") + "|long(er)?|decreasing|descending",
    "storage": "(holding|storage)( costs?)?",
    "cycle": "cycle length",
    "ordering": "order(s|ing)?( costs?)?",
    "home storage": "(home )?stor(age|ing)( costs?)?|hc",
    "waiting": "waiting costs?|s",
    "dearer storage": "storage",
    "cheaper waiting": "waiting",
    "cheaper deliveries": "deliveries",
    "V1 to V3": _families(1, 3),
    "V4 and V5": _families(4, 5),
    "all five": f"all( 5)?|{_families(1, 5)}",
    "yes": "y|yes (it|there) (does|is)",
    "no": "n|no (it|there) (does|is) not",
    "neither": "none",
    "a little": "little|slightly|not much|a bit",
    "a lot": "lots?|(very )?much",
    "in the middle": "middle",
    "last": "end",
    "first": "(step )?1|1st|start|beginning",
    "second": "(step )?2|2nd",
    "third": "(step )?3|3rd",
    **{f"V{family}": f"(family |v )?{family}" for family in range(1, 13)},
}
# Words that may stand before and after an option, and add nothing to it.
_BEFORE = (
    "i think|it|its|they|the|customers?|shop|will|would|should|is|are|be|go(es|ing)?|gets?|"
    "getting|moves?|buys?|only|on|at"
)
_AFTER = "one|of them|borders?|step|wins|jumps?|moves?|fails|only"


def _plain(text: str) -> str:
    """Lower case and single spaces, without the marks that only punctuate. Signs stay."""
    text = unicodedata.normalize("NFKC", text).lower().replace("×", "x")
    text = re.sub(r"n['’]t\b", " not", re.sub(r"won['’]t", "will not", text))
    text = re.sub(r"""["'“”‘’`_]|[.!?*\s]+$""", "", text)
    return " ".join(re.sub(r"(?<=[a-z])(-(?=[a-z])|,)", " ", text).split())


def _amount(answer: str) -> object:
    """Options that are numbers are costs, so one in weeks or sacks is none of them."""
    return None if re.search(misfit("euros a week"), answer, re.I) else as_number(answer)


@dataclass(frozen=True, kw_only=True)
class Prediction(Task):
    """One of a few phrases. `options` gives each the reply for choosing it.

    An answer may begin by naming what the question is `about`, as in "the price falls". Unless
    that is given, it is the words after the question's "What happens to".
    """

    title = "Predict"
    right: str
    options: Mapping[str, str]
    about: str = ""

    @property
    def listed(self) -> str:
        return ", ".join(f'"{option}"' for option in self.options)

    def __call__(self, answer: Any) -> Feedback:
        if isinstance(answer, tuple | list | set) and 1 < len(answer) < 10:  # as "V4", "V5"
            answer = ", ".join(map(str, answer))
        choice = self._meant(str(answer)) if isinstance(answer, str | int | float) else None
        if choice is None:
            advice = f"Answer with one of {self.listed}, not {quote(answer)}."
            return Feedback("cannot check", advice)
        return Feedback("correct" if choice == self.right else "not yet", self.options[choice])

    def _meant(self, answer: str) -> str | None:
        """The one option that the whole answer says, if there is one."""
        text = _plain(answer) if len(answer) <= LONGEST else ""
        for option in self.options:
            if text == _plain(option) or (option.isdigit() and _amount(answer) == int(option)):
                return option
        subject = re.findall(r"\w+", self.question.lower().partition("what happens to")[2])
        before = "|".join([_BEFORE, "best", *([self.about] if self.about else subject)])
        said = []
        for option in self.options:
            ways = "|".join(filter(None, [re.escape(_plain(option)), SYNONYMS.get(option)]))
            if re.fullmatch(f"(({before}) )*({ways})( ({_AFTER}))*", text):
                said.append(option)
        return said[0] if len(said) == 1 else None
