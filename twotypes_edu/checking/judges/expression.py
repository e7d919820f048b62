"""Read a formula as students type it: in Python, in LaTeX, or as on paper."""

import math
import re
import unicodedata
from collections.abc import Collection, Mapping
from itertools import pairwise

from ...model.parameters import InvalidValue
from ...model.typed import FRACTION, read_number

LONGEST = 400  # characters

# Spellings are matched without their underscores, so "h_f", "hf" and "h_{f}" are all one.
_SPELLINGS = {
    "σ": "sigma", "β": "beta", "δ": "delta", "θ": "theta", "λ": "lam", "lambda": "lam",
    "λ1": "lam1", "lambda1": "lam1", "λ2": "lam2", "lambda2": "lam2", "√": "sqrt", "sqrt": "sqrt",
    "ß": "beta", "rate": "lam", "price": "p", "gap": "x", "cycle": "T", "continuous": "T_I",
}  # fmt: skip
_REWRITES = (
    (r"\\(left|right|[Bb]igg?[lr]?|displaystyle|q?quad|rm *|[,;:! ()[\]])|[$`]", ""),
    (r"\\(?:text|math|operatorname)[a-z]* *\{ *(\w+) *\}", r"\1"),
    (r"\b([Mm]ath|np|numpy|sympy|sp|m|market|shop)\.|[.,;]\s*$", ""),
    (r"\\cdot|\\times|\\ast|[×·⋅∗•∙]", "*"),
    (r"[−–—]", "-"),
    (r"\\div|[÷⁄∕]", "/"),
    (r"\^", "**"),
    (r"_\{(\w+)\}|_", r"\1"),
    # A fraction of two numbers that begins a factor, and has a space after it, as in 1/2 x.
    (r"(^ *-?|[^*/ ] *(?<!\de)[-+]|[({[]|[^*]\*)( *\d+ */ *\d+) (?= *[\w(√\\])", r"\1(\2)"),
)
_NUMBER = r"[.,]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?"
_TWO_NUMBERS = "Two numbers stand side by side. Join them, or put a sign between them."
# In a string with no r before it, Python takes the \f of \frac for a control character.
_SWALLOWED = r"[\a\x08\f\r\v](?=[a-z])|\t(?=heta|imes|ext|frac)"
_LETTERS = dict(zip("\a\b\f\r\t\v", "abfrtv", strict=True))
# Arithmetic before the =, where T*, T*(A) and profit/week are only names.
_NO_NAME = (
    r"^\W*\d|[-+−–÷√²³×·]|/(?! ?week)|[*^][ {(]*\d|[*^][ {\\]*(?!ast|star)[^\W_]|"
    r"sqrt|frac|cdot|times"
)
_BRACED = r"\{(?:[^{}]|" * 6 + r"\{\}" + r")*\}" * 6  # with braces up to six deep
_OF_FRAC = rf" *({_BRACED}|\\[a-z]+|\w)"


def spellings(names: Collection[str]) -> dict[str, str]:
    """Each way of writing a symbol, and the name that it stands for."""
    exact = _SPELLINGS | {name.replace("_", ""): name for name in names}
    words = [word for word in exact if len(word) > 1 and word.isascii() and word != "delta"]
    # Capitals change nothing in a word, but T is not t, and Delta is not delta.
    return {form: exact[word] for word in words for form in (word.upper(), word.title())} | exact


def _plain(text: str) -> str:
    text = re.sub(_SWALLOWED, lambda found: "\\" + _LETTERS[found[0]], text)
    *left, text = re.split(r"(?<![<>!])=", text)
    if left and re.search(_NO_NAME, left[0]):
        raise InvalidValue("Only the name of the result may stand before the =. Solve for it.")
    if re.search(r"\\sqrt *\[|exp", text):
        raise InvalidValue("The only function is sqrt. Write a power with ^.")
    if re.search(rf"\d *{FRACTION}|(?<![\w^])\d+ *\\[dt]?frac[ {{]*\d[ }}{{]*\d", text):
        raise InvalidValue(_TWO_NUMBERS)
    text = re.sub(r"[⁺⁻⁰¹²³⁴-⁹]+", r"**(\g<0>)", re.sub(FRACTION, r"(\g<0>)", text))
    text = unicodedata.normalize("NFKC", text)
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    if re.search(r"\*\*[- ]*1 */ *\d", text):
        raise InvalidValue("A fraction after ^ can be read in two ways. Add brackets.")
    for _ in range(text.count("frac")):
        text = re.sub(rf"\\[dt]?frac{_OF_FRAC}{_OF_FRAC}", r"(\1/\2)", text)
    return text.translate(str.maketrans("{[}]\\", "(()) "))


def _with_signs(pieces: list[str]) -> str:
    """Join the pieces, with a * wherever a product was written without one."""
    source, dividing = "", [False]  # for each open bracket: whether a divisor is being read
    for before, piece in pairwise(["+", *pieces]):
        if before == "sqrt" and piece != "(":
            raise InvalidValue("Put brackets round what is under the root: sqrt(...).")
        ends = before != "sqrt" and (before[-1].isalnum() or before == ")")
        if before[0].isdigit() and piece[0].isdigit():
            raise InvalidValue(_TWO_NUMBERS)
        if ends and (piece[0].isalnum() or piece == "("):
            if dividing[-1]:
                raise InvalidValue("A product after / can be read in two ways. Add brackets.")
            source += "*"
        if piece == "(":
            dividing.append(False)
        elif piece == ")":
            dividing = dividing[:-1] or [False]
        elif ends and piece in ("+", "-", "*", "/"):
            dividing[-1] = piece == "/"
        source += piece
    return source


class Expression:
    """Arithmetic on `names`. A product may be written without its sign, as in "2 λσT"."""

    def __init__(self, text: str, names: Collection[str]):
        if len(text) > LONGEST:
            raise InvalidValue(f"The formula is longer than {LONGEST} characters.")
        known = spellings(names)
        words = "|".join(sorted(known, key=len, reverse=True))
        pieces = []
        for word, digits, sign, other in re.findall(
            rf"({words})(?!\d)|({_NUMBER})|(\*\*|[-+*/()])|(\w+|\S)", _plain(text)
        ):
            if other:
                raise InvalidValue(f"{other!r} is not one of the symbols.")
            if "e" in names and re.fullmatch(r"(?!1e)[\d.,]+e[-+]\d+", digits):
                raise InvalidValue(f"In {digits}, e may be the symbol. Add a * or write it out.")
            pieces.append(repr(read_number(digits)) if digits else sign or known[word])
        self.names = {piece for piece in pieces if piece.isidentifier()} - {"sqrt"}
        self.source = _with_signs(pieces)
        try:
            if re.search(r"\(\)|\(\*|//|sqrt$", self.source) or ("*", "*") in pairwise(pieces):
                raise SyntaxError  # Python would read these, but not as arithmetic
            self._code = compile(self.source, "<formula>", "eval")
        except SyntaxError:
            raise InvalidValue(
                "This is not a whole formula. Check its brackets and signs."
            ) from None

    def __str__(self) -> str:
        return re.sub(r"\.0\b", "", self.source)

    def __call__(self, values: Mapping[str, float]) -> float:
        """Its value, or NaN where it has none. The code holds only the pieces read above."""
        try:  # a power of floats overflows at once, where one of whole numbers might never end
            floats = {name: float(values[name]) for name in self.names}
            return float(eval(self._code, {"sqrt": math.sqrt}, floats))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan
