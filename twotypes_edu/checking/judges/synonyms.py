"""Other ways in which students say a prediction's option.

Everything here is a regular expression. It is matched against text in lower case that has single
spaces and no punctuation.

A prediction is a multiple-choice question. A gap is a time in which the shop is closed. The
families V1 to V12 are the kinds of policy that the shop can follow.
"""

from itertools import permutations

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


def _order(first: str, second: str) -> str:
    """A pattern for saying that the `first` kind of gap comes before the `second`.

    For "short" and "long", it matches "shorter gap first" and "short then long".
    """
    gap = f"{first}(er)?( gap| one)?"
    return f"{gap} (goes |comes )?first|{gap} (then|before) (the )?{second}(er)?"


def _families(first: int, last: int) -> str:
    """A pattern for the policy families from `first` to `last`, as a range or as a list.

    For 1 and 3, it matches "v1 to v3", "1-3" and "v3 v1 and v2".
    """
    as_range = f"v?{first} ?(to|-|–) ?v?{last}"
    names = [f"v?{number}" for number in range(first, last + 1)]
    as_lists = ["([ ,&+]|and)+".join(order) for order in permutations(names)]
    return "|".join([as_range, *as_lists])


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
    "delivery day": "deliver(y|ies)( days)?|never open|off the (lorry|truck)",
    "short first": _order("short", "long") + "|short(er)?|increasing|ascending",
    "long first": _order("long", "short") + "|long(er)?|decreasing|descending",
    "storage": "(holding|storage)( costs?)?",
    "cycle": "cycle length",
    "ordering": "order(s|ing)?( costs?)?",
    "home storage": "(home )?stor(age|ing)( costs?)?|holding( costs?)?|hc",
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
BEFORE = (
    "i think|it|its|they|the|customers?|shop|will|would|should|is|are|be|go(es|ing)?|gets?|"
    "getting|moves?|buys?|only|on|at"
)
AFTER = "one|of them|borders?|step|wins|jumps?|moves?|fails|only"
