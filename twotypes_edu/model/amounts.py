"""How numbers, amounts of money and prices are written, whatever their size."""

import math
from decimal import ROUND_FLOOR, Decimal

SMALLEST_IN_FULL, LARGEST_IN_FULL = 1e-6, 1e15  # other sizes are written with a power of ten
NO_CENTS_FROM = 10_000  # euros
CLEAN_DIGITS = 12  # two ways to calculate one amount agree in this many digits
TYPED_DIGITS = 10  # a number with no more digits than this is taken to be somebody's exact choice
PRICE_DIGITS = 7  # significant digits of any other price


def number(x: float, digits: int = 4) -> str:
    """Round a number for reading. Digits before the decimal point are never dropped.

    Args:
        x: the number.
        digits: how many significant digits to show.

    >>> number(28.81273), number(-0.5), number(12345.6), number(2.5e-7)
    ('28.81', '−0.5', '12,346', '2.5e−07')
    """
    rounded = f"{x + 0.0:.{digits}g}"  # adding zero turns -0.0 into 0.0
    if not _is_ordinary_size(abs(x)):  # keep any power of ten that the format "g" wrote
        return rounded.replace("-", "−")
    if abs(x) >= 10**digits:
        rounded = f"{x:.0f}"
    return in_full(Decimal(rounded))


def _is_ordinary_size(size: float) -> bool:
    """Whether `size` is neither tiny nor huge. Zero and NaN are not ordinary."""
    return SMALLEST_IN_FULL <= size < LARGEST_IN_FULL


def in_full(value: Decimal) -> str:
    """Every digit of `value`. From 10,000 on, commas separate the thousands."""
    if value and not _is_ordinary_size(float(abs(value))):
        text = f"{value.normalize():e}"  # with a power of ten, as in 2.5e-7
    elif abs(value) >= 10_000:
        text = f"{value.normalize():,f}"
    else:
        text = f"{value.normalize():f}"
    return text.replace("-", "−")


def money(amount: float) -> str:
    """An amount of money, rounded to suit its size. For a price, use `price` instead.

    An ordinary amount is rounded to the cent, and a large one to the euro. A few cents keep three
    significant digits.

    >>> money(9), money(6.6), money(-8.586), money(0.0042), money(0.115), money(1090174.54)
    ('€9', '€6.60', '−€8.59', '€0.0042', '€0.115', '€1,090,175')
    """
    size = float(f"{abs(amount):.{CLEAN_DIGITS}g}")  # without floating-point noise
    is_under_ten_cents = size < 0.09995  # even when it is rounded to three digits
    is_huge_or_nan = not size < LARGEST_IN_FULL
    has_exactly_three_decimals = round(size, 3) == size and round(size, 2) != size
    if is_under_ten_cents or is_huge_or_nan:
        text = number(size, digits=3)
    elif size >= NO_CENTS_FROM - 0.005:  # the last half cent rounds up to that limit
        text = f"{abs(amount):,.0f}"
    elif math.isclose(size, round(size)):
        text = f"{size:,.0f}"
    elif size < 1 and has_exactly_three_decimals:  # such as €0.115
        text = f"{size:.3f}"
    else:
        text = f"{size:,.2f}"
    return f"−€{text}" if amount < 0 else f"€{text}"


def price(amount: float) -> str:
    """A price or a willingness to pay. It is never rounded up, since that could lose customers.

    A price with up to ten significant digits keeps them all. A longer one is cut to seven.

    For the price of a policy whose profit is also shown, use `plan.shown_price` instead. It shows
    only as many digits as that profit needs.

    >>> price(9), price(6.6), price(0.115), price(66 / 7), price(0.1 + 0.2), price(128000)
    ('€9', '€6.60', '€0.115', '€9.428571', '€0.30', '€128,000')
    """
    return price_in_full(price_digits(amount))


def price_digits(amount: float) -> Decimal:
    """`amount` with only the digits that are shown of a price.

    A short number was probably typed, so it stays exact. A long one is rounded down to
    `PRICE_DIGITS` significant digits, but keeps every digit before the decimal point.
    """
    value = without_noise(amount)
    if significant_digits(value) <= TYPED_DIGITS:
        return value
    power_of_first_digit = value.adjusted()  # 2 for 345, and −2 for 0.06
    decimals = max(PRICE_DIGITS - 1 - power_of_first_digit, 0)
    return rounded_down(value, decimals)


def price_in_full(value: Decimal) -> str:
    """Every digit of a price, with both digits of the cents if it has any."""
    size = abs(value).normalize()
    if _is_ordinary_size(float(size)):
        text = f"{size:,f}"
        _, _, decimals = text.partition(".")
        if len(decimals) == 1:
            text += "0"
    else:
        text = in_full(size)  # zero, or a number with a power of ten
    return f"−€{text}" if value < 0 else f"€{text}"


def without_noise(x: float) -> Decimal:
    """`x` without the last digits of a float, which are noise: 8.999999999999998 becomes 9."""
    return Decimal(f"{x + 0.0:.15g}")


def significant_digits(value: Decimal) -> int:
    """How many digits `value` has, without the zeros at either end."""
    return len(value.normalize().as_tuple().digits)


def rounded_down(value: Decimal, decimals: int) -> Decimal:
    """`value` without the digits that come after the first `decimals` decimal places."""
    shifted = value.scaleb(decimals)  # value × 10**decimals
    return shifted.to_integral_value(ROUND_FLOOR).scaleb(-decimals)


def percent(share: float) -> str:
    """A share as a percentage. Rounding noise reads as 0%."""
    return f"{number(round(100 * share, 6), digits=3)}%"


def counted(count: float, noun: str, digits: int = 4, plural: str = "") -> str:
    """A rounded amount with its noun, in the plural if need be.

    Args:
        count: how many there are.
        noun: what they are, in the singular.
        digits: how many significant digits to show.
        plural: the plural, if that is not the singular with an s.

    >>> counted(1.0001, "week"), counted(2.5, "is waiting", plural="are waiting")
    ('1 week', '2.5 are waiting')
    """
    shown = number(count, digits)
    if shown == "1":
        return f"1 {noun}"
    plural = plural or f"{noun}s"
    return f"{shown} {plural}"
