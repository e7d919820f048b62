"""Turn the notation of LaTeX, of Python and of paper into one plain way to write arithmetic."""

import re
import unicodedata

from ...model.parameters import InvalidValue
from ...model.typed import FRACTION

TWO_NUMBERS = "Two numbers stand side by side. Join them, or put a sign between them."

# The control characters that Python makes of the start of a LaTeX command, such as \beta.
_CONTROL_CHARACTER = r"[\a\x08\f\r\v](?=[a-z])|\t(?=heta|imes|ext|frac)"
_AS_TYPED = {"\a": r"\a", "\b": r"\b", "\f": r"\f", "\r": r"\r", "\t": r"\t", "\v": r"\v"}

# Signs of arithmetic on the left of an =. None of them is in a name such as T*(A) or profit/week.
_ARITHMETIC = (
    r"^\W*\d",  # a number at the start
    r"[-+−–÷√²³×·]",
    r"/(?! ?week)",
    r"[*^][ {(]*\d",  # times a number, or to the power of one
    r"[*^][ {\\]*(?!ast|star)[^\W_]",  # times a symbol, or to the power of one
    r"sqrt|frac|cdot|times",
)
_WHOLE_NUMBER_AND_FRACTION = rf"\d *{FRACTION}|(?<![\w^])\d+ *\\[dt]?frac[ {{]*\d[ }}{{]*\d"

# Each pattern, and what replaces it. They are applied in this order.
_REWRITES = {
    # LaTeX's spaces, bracket sizes and fonts
    r"\\(left|right|[Bb]igg?[lr]?|displaystyle|q?quad|rm *|[,;:! ()[\]])|[$`]": "",
    r"\\(?:text|math|operatorname)[a-z]* *\{ *(\w+) *\}": r"\1",
    # Python's prefixes, as in math.sqrt or market.A, and punctuation at the end
    r"\b([Mm]ath|np|numpy|sympy|sp|m|market|shop)\.|[.,;]\s*$": "",
    # The signs for times, minus, divided by and to the power of
    r"\\cdot|\\times|\\ast|[×·⋅∗•∙]": "*",
    r"[−–—]": "-",
    r"\\div|[÷⁄∕]": "/",
    r"\^": "**",
    # Subscripts, so that h_f and h_{f} both become hf
    r"_\{(\w+)\}|_": r"\1",
    # Brackets round a fraction of two numbers that begins a factor and ends in a space: 1/2 x
    r"(^ *-?|[^*/ ] *(?<!\de)[-+]|[({[]|[^*]\*)( *\d+ */ *\d+) (?= *[\w(√\\])": r"\1(\2)",
}

_BRACED = r"\{(?:[^{}]|" * 6 + r"\{\}" + r")*\}" * 6  # with braces up to six deep
_FRAC_ARGUMENT = rf" *({_BRACED}|\\[a-z]+|\w)"
_ROUND_BRACKETS = str.maketrans({"{": "(", "[": "(", "}": ")", "]": ")", "\\": " "})


def as_plain_arithmetic(text: str) -> str:
    r"""A formula with only symbols, numbers, round brackets and Python's signs.

    Symbols keep their spelling, and a product may still lack its sign.

    >>> as_plain_arithmetic(r"V = \frac{A}{T} − h_f·T²")
    ' ((A)/(T)) - hf*T**(2)'
    """
    # In a string that is not raw, Python reads the \f of \frac as a control character. Undo that.
    text = re.sub(_CONTROL_CHARACTER, lambda found: _AS_TYPED[found.group()], text)
    text = _right_side(text)
    if re.search(r"\\sqrt *\[|exp", text):  # as in \sqrt[3]{x} or exp(x)
        raise InvalidValue("The only function is sqrt. Write a power with ^.")
    if re.search(_WHOLE_NUMBER_AND_FRACTION, text):
        raise InvalidValue(TWO_NUMBERS)

    # NFKC turns ½ into 1⁄2 and ² into 2, so they first become (½) and **(²).
    text = re.sub(FRACTION, r"(\g<0>)", text)
    text = re.sub(r"[⁺⁻⁰¹²³⁴-⁹]+", r"**(\g<0>)", text)
    text = unicodedata.normalize("NFKC", text)
    for pattern, replacement in _REWRITES.items():
        text = re.sub(pattern, replacement, text)
    if re.search(r"\*\*[- ]*1 */ *\d", text):  # as in x**1/2
        raise InvalidValue("A fraction after ^ can be read in two ways. Add brackets.")

    for _ in range(text.count("frac")):  # one may stand inside another
        text = re.sub(rf"\\[dt]?frac{_FRAC_ARGUMENT}{_FRAC_ARGUMENT}", r"(\1/\2)", text)
    return text.translate(_ROUND_BRACKETS)


def _right_side(text: str) -> str:
    """What follows the last = in `text`. Only a name may stand before the first."""
    sides = re.split(r"(?<![<>!])=", text)  # but not at <=, >= or !=
    if len(sides) > 1 and re.search("|".join(_ARITHMETIC), sides[0]):
        raise InvalidValue("Only the name of the result may stand before the =. Solve for it.")
    return sides[-1]
