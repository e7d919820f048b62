"""Read a formula as students type it: in Python, in LaTeX, or as on paper."""

import math
import re
from collections.abc import Collection, Mapping
from itertools import pairwise
from types import CodeType

from ...model.parameters import InvalidValue
from ...model.typed import read_number
from .notation import TWO_NUMBERS, as_plain_arithmetic

LONGEST = 400  # characters

# Other ways to write a symbol. Underscores have been removed before these are looked up.
_SPELLINGS = {
    "σ": "sigma",
    "β": "beta",
    "δ": "delta",
    "θ": "theta",
    "λ": "lam",
    "lambda": "lam",
    "λ1": "lam1",
    "lambda1": "lam1",
    "λ2": "lam2",
    "lambda2": "lam2",
    "√": "sqrt",
    "sqrt": "sqrt",
    "ß": "beta",
    "rate": "lam",
    "price": "p",
    "gap": "x",
    "cycle": "T",
    "continuous": "T_I",
}
_NUMBER = r"[.,]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?"
_SIGN = r"\*\*|[-+*/()]"
_NOT_WHOLE = "This is not a whole formula. Check its brackets and signs."


class Expression:
    """A formula that can be evaluated. A product may be written without its sign, as in "2 λσT".

    Args:
        text: the formula, as it was typed.
        names: the symbols that it may use.

    Attributes:
        names: the symbols that it does use.
        source: the formula in Python.
    """

    def __init__(self, text: str, names: Collection[str]):
        if len(text) > LONGEST:
            raise InvalidValue(f"The formula is longer than {LONGEST} characters.")
        pieces = _pieces(as_plain_arithmetic(text), names)  # symbols, numbers and signs
        identifiers_used = {piece for piece in pieces if piece.isidentifier()}
        self.names = identifiers_used - {"sqrt"}
        self.source = _with_signs(pieces)
        self._code = _compiled(self.source, pieces)

    def __str__(self) -> str:
        return re.sub(r"\.0\b", "", self.source)  # 5.0 becomes 5

    def __call__(self, values: Mapping[str, float]) -> float:
        """The formula's value when its symbols have these `values`, or NaN if it has none."""
        try:
            # With floats, a huge power overflows at once. With integers, it could run for hours.
            floats = {name: float(values[name]) for name in self.names}
            # The code is safe to run, because it holds only what `_pieces` has accepted.
            return float(eval(self._code, {"sqrt": math.sqrt}, floats))
        except (ArithmeticError, ValueError, TypeError):
            return math.nan


def spellings(names: Collection[str]) -> dict[str, str]:
    """Each way of writing a symbol, with the name that it stands for.

    Args:
        names: the symbols of one exercise.
    """
    exact = _SPELLINGS | {name.replace("_", ""): name for name in names}
    with_capitals = {}
    for spelling, name in exact.items():
        # Capitals change nothing in a word, but T is not t, and Delta is not delta.
        if len(spelling) > 1 and spelling.isascii() and spelling != "delta":
            with_capitals[spelling.upper()] = name
            with_capitals[spelling.title()] = name
    return with_capitals | exact


def _pieces(text: str, names: Collection[str]) -> list[str]:
    """Split `text` into symbols, numbers and signs, each as Python writes it."""
    known = spellings(names)
    longest_first = "|".join(sorted(known, key=len, reverse=True))
    # No digit may follow a symbol, so that an unknown T2 is not read as T·2.
    pattern = rf"({longest_first})(?!\d)|({_NUMBER})|({_SIGN})|(\w+|\S)"
    pieces = []
    for symbol, digits, sign, anything_else in re.findall(pattern, text):
        if anything_else:
            raise InvalidValue(f"{anything_else!r} is not one of the symbols.")
        if symbol:
            pieces.append(known[symbol])
        elif sign:
            pieces.append(sign)
        elif "e" in names and re.fullmatch(r"(?!1e)[\d.,]+e[-+]\d+", digits):
            # 2e-3 could be 0.002, or 2·e − 3. Nobody writes 1·e, so 1e-3 is a number.
            raise InvalidValue(f"In {digits}, e may be the symbol. Add a * or write it out.")
        else:
            pieces.append(repr(read_number(digits)))
    return pieces


def _with_signs(pieces: list[str]) -> str:
    """Join the `pieces`, with a * wherever a product was written without one.

    "2 a b" becomes "2*a*b". But "a/b c" is refused, because it may mean a/(b·c) or (a/b)·c.
    """
    source = ""
    # A stack with a flag for each depth of brackets: whether the latest sign at that depth is /.
    after_division = [False]
    for before, piece in pairwise(["+", *pieces]):  # the + only gives the first piece a neighbour
        if before == "sqrt" and piece != "(":
            raise InvalidValue("Put brackets around what is under the root: sqrt(...).")
        if before[0].isdigit() and piece[0].isdigit():
            raise InvalidValue(TWO_NUMBERS)
        if _ends_a_factor(before) and _starts_a_factor(piece):
            if after_division[-1]:
                raise InvalidValue("A product after / can be read in two ways. Add brackets.")
            source += "*"

        if piece == "(":
            after_division.append(False)
        elif piece == ")":
            after_division.pop()
            if not after_division:  # a ) too many, which is refused when the formula is compiled
                after_division = [False]
        elif _ends_a_factor(before) and piece in ("+", "-", "*", "/"):
            after_division[-1] = piece == "/"
        source += piece
    return source


def _ends_a_factor(piece: str) -> bool:
    return piece != "sqrt" and (piece[-1].isalnum() or piece == ")")


def _starts_a_factor(piece: str) -> bool:
    return piece[0].isalnum() or piece == "("


def _compiled(source: str, pieces: list[str]) -> CodeType:
    """Compile the formula `source`. `pieces` are its symbols, numbers and signs."""
    # Python can compile (), (*x), x//y, a bare sqrt and two * in a row. A formula has none of them.
    if re.search(r"\(\)|\(\*|//|sqrt$", source) or ("*", "*") in pairwise(pieces):
        raise InvalidValue(_NOT_WHOLE)
    try:
        return compile(source, "<formula>", "eval")
    except SyntaxError:
        raise InvalidValue(_NOT_WHOLE) from None
