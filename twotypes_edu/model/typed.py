"""Read a number as people type it. Everything in the package that takes text comes here."""

import math
import re
import reprlib
import unicodedata

from .parameters import InvalidValue

LONGEST = 100  # characters

CURRENCY = r"(?:(?:us|ca?|au?|nz|r)?\$|[€£¥₹₪₩₺₽]|euros?|dollars?|pounds?|eur|usd|gbp|chf|kr|zł|kč)"
FRACTION = "[¼-¾⅐-⅞]"

# Other ways to write a minus sign, an apostrophe, a decimal comma and a slash.
_LOOK_ALIKES = str.maketrans("−–—’٫⁄", "---',/")
# East Asian keyboards type wide forms of all the ASCII characters, such as ２ and ．
_WIDE_FORMS = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN_CHARACTERS = _LOOK_ALIKES | _WIDE_FORMS

# Nobody writes three decimals in these currencies, so "Rp 12.500" probably means 12500.
_WITHOUT_CENTS = r"(?:rp\.?|idr|rupiah|[¥円₩원₫]|jpy|yen|krw|won|vnd)"
_OTHERS = r"(?:[฿₱₦₴₸৳元]|rm|rs\.?|(?:hk|s|nt|mx)\$|myr|inr|cny|rmb|cad|aud|nzd|sgd|hkd|brl|pln)"
_ANY_CURRENCY = f"(?:{CURRENCY}|{_WITHOUT_CENTS}|{_OTHERS})"
_NO_CENTS_MARK = "(?:[.,]-)?"  # as in "9,-"
_CURRENCY_FIRST = re.compile(rf"(?P<sign>[+-]?) ?{_ANY_CURRENCY} ?(?P<amount>.*?){_NO_CENTS_MARK}")
_CURRENCY_LAST = re.compile(rf"(?P<amount>.*?){_NO_CENTS_MARK} ?{_ANY_CURRENCY}?")
_POINT_BEFORE_THREE_DIGITS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")

_MIXED_NUMBER = re.compile(r"(-?)(\d{1,9}) (\d\d?)/(\d\d?)")  # as in "6 2/3"
# In 1,234.5 the `separator` of thousands is the comma, and the decimal `mark` is the point.
_DECIMAL = re.compile(
    r"""(?P<sign>[+-]?) \ ?
    (?P<whole>
        (?!0)\d{1,3} (?P<separator>[,.'_\ ]) \d{3} (?:(?P=separator)\d{3})*    # in thousands
        | \d*
    )
    (?: (?P<mark>[.,]) (?P<decimals>\d*) )?
    (?P<power> e[+-]?\d+ )?""",
    re.VERBOSE,
)


def read_number(text: str, share: bool = False) -> float:
    """The number in `text`, or else an `InvalidValue` that says why there is none.

    A comma is a decimal mark unless it can only be grouping thousands. The point in 1.234 is a
    decimal mark too. A number that people read in two ways, such as 1,250, is refused.

    Args:
        text: a decimal number or a fraction, perhaps with a currency.
        share: whether it may also be a percentage.

    >>> [read_number(text) for text in ("2,5", "€1,234.50", "1 234,5", "1.234", "3/4")]
    [2.5, 1234.5, 1234.5, 1.234, 0.75]
    """
    quoted = reprlib.repr(text.strip())  # for the messages
    if len(text) > LONGEST:
        raise InvalidValue(f"{quoted} is longer than {LONGEST} characters.")
    text = _in_plain_characters(text)
    if not text:
        raise InvalidValue("The entry is empty.")

    if text.endswith("%"):
        if not share:
            raise InvalidValue(f"{quoted} is a percentage, but this is not a share.")
        percentage = _read_decimal(text.removesuffix("%"), quoted)
        return float(f"{percentage / 100:.15g}")  # 0.07, not 0.07000000000000001

    amount = _without_currency(text)
    if re.search(_WITHOUT_CENTS, text) and _POINT_BEFORE_THREE_DIGITS.fullmatch(amount):
        # In a currency without cents, the point may group thousands, as in "Rp 12.500".
        whole = amount.replace(".", "")
        raise InvalidValue(f"{quoted} is ambiguous: write {whole} or {amount}, with no currency.")
    return _read_fraction(amount, quoted)


def _in_plain_characters(text: str) -> str:
    """`text` in lower case, with single spaces and ordinary signs. "1½" becomes "1 1/2"."""
    for fraction in re.findall(FRACTION, text):  # NFKC spells out "½" as three characters
        text = text.replace(fraction, " " + unicodedata.normalize("NFKC", fraction))
    words = text.translate(_PLAIN_CHARACTERS).lower().split()
    return " ".join(words)


def _without_currency(text: str) -> str:
    """`text` without a currency at its start or at its end."""
    match = _CURRENCY_FIRST.fullmatch(text)
    if match:
        return match["sign"] + match["amount"]
    match = _CURRENCY_LAST.fullmatch(text)
    return match["amount"] if match else text


def _read_fraction(text: str, quoted: str) -> float:
    """A number such as 3/4 or 6 2/3, or one with no slash. Messages call it `quoted`."""
    mixed = _MIXED_NUMBER.fullmatch(text)
    if mixed:  # "6 2/3" becomes "20/3"
        sign, whole, top, bottom = mixed.groups()
        text = f"{sign}{int(whole) * int(bottom) + int(top)}/{bottom}"

    top, slash, bottom = text.partition("/")
    numerator = _read_decimal(top, quoted)
    denominator = _read_decimal(bottom, quoted) if slash else 1
    if denominator == 0 or not math.isfinite(numerator / denominator):
        raise InvalidValue(f"{quoted} is not a finite number.")
    return numerator / denominator + 0.0  # adding zero turns -0.0 into 0.0


def _read_decimal(text: str, quoted: str) -> float:
    """A number such as -1,234.5 or 2,5e3. Messages call it `quoted`."""
    match = _DECIMAL.fullmatch(text.strip())
    if not match:
        raise InvalidValue(f"{quoted} is not a number.")
    parts = match.groupdict(default="")
    has_digits = parts["whole"] or parts["decimals"]
    # The decimal mark must differ from the separator of thousands, so 1,234,5 is refused.
    mark_is_also_separator = parts["mark"] and parts["mark"] == parts["separator"]
    if not has_digits or mark_is_also_separator:
        raise InvalidValue(f"{quoted} is not a number.")

    digits = _digits(parts, quoted)
    value = float(parts["sign"] + digits + parts["power"])
    if math.isinf(value):
        raise InvalidValue(f"{quoted} is too large to work with.")
    if value == 0 and float(digits) != 0:
        raise InvalidValue(f"{quoted} is too small to work with.")
    return value


def _digits(parts: dict[str, str], quoted: str) -> str:
    """A number's digits as Python reads them: "1 234,5" gives "1234.5".

    Args:
        parts: the named groups of a match of `_DECIMAL`.
        quoted: what an error message calls the number.
    """
    groups = re.split(r"\D", parts["whole"])
    joined = "".join(groups)
    separator_may_be_decimal = len(groups) == 2 and not parts["mark"]  # as in 1.250 and 1,250
    if separator_may_be_decimal:
        as_decimal = ".".join(groups)
        if parts["separator"] == ".":
            return as_decimal
        if parts["separator"] == ",":
            raise InvalidValue(f"{quoted} is ambiguous: write {joined} or {as_decimal}.")
    return f"{joined}.{parts['decimals']}"
