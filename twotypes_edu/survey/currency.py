"""The signs, codes and words by which people name a currency."""

import re
import unicodedata

from ..model.typed import CURRENCY

# Each sign, with a pattern for its other names. A name that is also a word, such as TRY, must
# have its capitals.
_SIGNS = {
    "$": r"us\$|usd|dollars?|bucks?",
    "€": "eur|euros?",
    "£": "gbp|pounds?|quid",
    "¥": "￥|円|元|圆|块|jpy|yen|cny|rmb|yuan",
    "₹": r"inr|rs\.?|rupees?",
    "₪": 'ils|nis|shekels?|ש["״]ח',
    "₩": "￦|원|krw|won",
    "₫": "vnd|vnđ|đồng|đ",
    "฿": "thb|baht|บาท",
    "₱": "(?-i:PHP)",
    "₦": "ngn|naira",
    "₺": "(?-i:TRY)|tl",
    "₽": r"(?-i:RUB)|ro?ubles?|руб(?:лей)?\.?",
    "₴": r"uah|hryvnias?|грн\.?",
    "₸": "kzt|tenge",
    "৳": r"bdt|tk\.?|taka",
    "Rp": r"rp\.?|idr|rupiahs?",
    "RM": "rm|myr|ringgits?",
    "R$": "brl|reais",
    "R": r"(?-i:R)(?= ?\d)",
    "NT$": r"nt\$|twd|ntd",
    "KSh": r"kshs?\.?|kes",
    "HUF": "huf|(?-i:Ft)|forints?",
    "lei": "lei|(?-i:RON)",
    "zł": "zł|pln",
    "Kč": "kč|czk",
    "kr": r"kr\.?|kron(?:or|er)|sek|nok|dkk",
}
# These names stand for themselves.
_CODES = (
    "cad|aud|nzd|sgd|hkd|chf|mxn|zar|aed|egp|qar|kwd|jod|bhd|omr|tnd|dzd|pkr|lkr|npr|mmk|khr|mnt"
    "|ghs|tzs|ugx|rwf|etb|xof|xaf|fcfa|clp|uyu|pyg|isk|bgn|rsd|uzs|iqd|lbp"
    r"|(?-i:ARS|COP|CRC|DOP|GEL|IRR|MAD|PEN|SAR)|(?:hk|s|mx)\$"
)
_WORDS = "pesos?|francs?|lira|rand|dirhams?|riyals?|dinars?|shillings?"
_SYMBOLS = "[₠-⃀฿৳֏៛]"  # Unicode's block of currency signs, and four from other blocks
_NAMES = "|".join([*_SIGNS.values(), _CODES, _WORDS, _SYMBOLS])

# Patterns for any currency. In NAMED, the name is the only group.
MONEY = rf"(?:{CURRENCY}|(?<![a-z])(?:{_NAMES})(?![a-z]))"
NAMED = rf"(?<![a-z])({_NAMES}|{CURRENCY})(?![a-z])"

# Prices in these have no use for three decimals, so 15.000 is fifteen thousand.
WHOLE = {"¥", "₩", "₫", "₸", "Rp", "HUF", "CLP", "COP", "PYG", "ARS", "ISK", "UGX", "TZS"}

# Each pattern matches a group of signs that may be written for one another.
_INTERCHANGEABLE_SIGNS = [
    r"\w*\$|CAD|AUD|NZD|SGD|HKD|MXN|CLP|COP|ARS|UYU|pesos?",
    "₱|pesos?",
    "R|ZAR|rand",
    "₺|lira",
    "₹|PKR|LKR|NPR",
    "CHF|francs?",
    r"¥|NT\$",  # 元 is written for both
]

_BEFORE_A_NUMBER = re.compile(rf"^(?:{_NAMES})(?= ?\d)", re.IGNORECASE)
_AFTER_A_NUMBER = re.compile(rf"(?:(?<=\d)|(?<=\d )|(?<=[.,]- ))(?:{_NAMES})$", re.IGNORECASE)


def currencies(text: str, pattern: str = NAMED) -> list[str]:
    """The sign of each currency that a text names, or else its usual name.

    Args:
        text: a cell, a header or a number format.
        pattern: finds the names. Its only group is a name.

    >>> currencies("12 bucks, 9 chf, CA$3, 50 Pesos, IDR 5000, 900원")
    ['$', 'CHF', 'CA$', 'pesos', 'Rp', '₩']
    """
    normal = unicodedata.normalize("NFKC", text)
    return [_sign(name) for name in re.findall(pattern, normal, re.IGNORECASE)]


def _sign(name: str) -> str:
    """A currency's sign, if it is listed. Otherwise its code in capitals, or word in lower case."""
    for sign, other_names in _SIGNS.items():
        if re.fullmatch(other_names, name, re.IGNORECASE):
            return sign
    is_code = len(name) <= 3 or name.lower() == "fcfa"
    return name.upper() if is_code else name.lower()


def with_dollar_sign(text: str) -> str:
    """An amount with "$" in place of its currency, since `read_number` knows only a few.

    >>> with_dollar_sign("Rp. 15.000"), with_dollar_sign("900원")
    ('$ 15.000', '900$')
    """
    text = " ".join(text.split())
    text = _BEFORE_A_NUMBER.sub("$", text)
    return _AFTER_A_NUMBER.sub("$", text)


def may_be_one_currency(first: str, second: str) -> bool:
    """Whether two names may mean the same currency. "$" may mean any dollar or peso.

    >>> may_be_one_currency("IDR", "Rp"), may_be_one_currency("$", "CAD")
    (True, True)
    >>> may_be_one_currency("€", "¥")
    False
    """
    signs = {_sign(first), _sign(second)}
    if len(signs) == 1:
        return True
    for pattern in _INTERCHANGEABLE_SIGNS:
        if all(re.fullmatch(pattern, sign) for sign in signs):
            return True
    return False
