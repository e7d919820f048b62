"""Read an entry's price and lengths in the shop's own currency and unit of time.

Nothing is converted, so a number in another unit is refused.

A shop's story gives its own words for "€" and "week". The messages here say "€" and "week", and the
board later puts the story's words in their place. Text that is marked `verbatim` stays as it is.
"""

import re

from ...model.market import Market
from ...model.parameters import LARGEST, InvalidValue
from ...model.story import Story, verbatim
from ...model.typed import read_number
from ...survey.currency import MONEY, currencies, may_be_one_currency

_CURRENCY_SIGN = r"[$€£¥\u20a0-\u20c0円元원]"  # the range is Unicode's block of currency signs
_NOT_AFTER_A_LETTER = r"(?<![^\W\d])"  # finds the unit in "3weeks", but not in "midweek"

# Each usual unit of time, with a pattern for the ways to write it.
_TIME_UNITS = {
    "seconds": "seconds?|secs?|s",
    "minutes": "minutes?|mins?",
    "hours": "hours?|hrs?|h",
    "days": "days?|d",
    "weeks": "weeks?|wks?|w",
    "fortnights": "fortnights?",
    "months": "months?|mos?|mths?",
    "quarters": "quarters?",
    "years": "years?|yrs?|y",
}
# Where customers would pay this much, nobody means three decimals by 1.250 or 1,250.
_LARGE_PRICE = 100
# A number with marks between its thousands, such as 1,250 or 1.250.000.
_THOUSANDS = r"[1-9]\d{0,2}(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*"


class Units:
    """How the teams of one shop may write money and time.

    Args:
        market: the shop. Its story names the currency and the unit of time.
    """

    def __init__(self, market: Market):
        story = market.story
        self.currency = story.currency
        self.has_large_prices = market.w1 >= _LARGE_PRICE  # w1 is the most that anyone would pay
        # A pattern for the name of the shop's currency, or for any currency sign such as $ or €.
        self.sign = rf"(?i:{re.escape(story.currency)}|{_CURRENCY_SIGN})"
        # A pattern for the name or the sign of any currency.
        self._any_currency = rf"(?i){re.escape(story.currency)}(?![a-z.])|{MONEY}"
        self._own_time = _time_unit_pattern(story)

    def price(self, cell: str) -> float:
        """The price in a cell. Raises `InvalidValue` if it is no amount in the shop's currency."""
        if currency := self._other_currency(cell):
            raise InvalidValue(f"Its price is in {verbatim(currency)}, but this shop's are in €.")
        digits = re.sub(self._any_currency, " ", cell).strip()
        # Such as "1,250", "1.250" or "1.250,-". Some countries write ",-" after a whole amount.
        has_thousands_marks = re.fullmatch(rf"{_THOUSANDS}(?:[.,]-)?", digits)
        if self.has_large_prices and has_thousands_marks:
            digits = re.sub(r"\D", "", digits)
        return _number("price", digits)

    def length(self, role: str, cell: str) -> float:
        """The length of time in a cell. Raises `InvalidValue` if it is not in the shop's unit.

        Args:
            role: what a message calls the cell, such as "weeks open".
            cell: its text.
        """
        digits = self._own_time.sub("", cell).strip().lower()
        if digits == "none":
            return 0.0
        # The shop's own unit is gone, so any unit that still follows the number is a wrong one.
        for unit, spellings in _TIME_UNITS.items():
            if re.search(rf"[\d¼-¾] ?(?:{spellings})\.?$", digits):
                raise InvalidValue(f"It gives {verbatim(unit)}, but this shop counts in weeks.")
        if re.search(r"\d", digits) and currencies(digits):
            raise InvalidValue(f"Its {role} is an amount of money. Write the price first.")
        return _number(role, digits)

    def without_thousands_commas(self, line: str) -> str:
        """In a shop with large prices, turn "Owls, 12,500, 2, 5" into "Owls, 12500, 2, 5"."""
        if not self.has_large_prices:
            return line
        start_of_cell = r"(?<=, )[^\d,]{0,6}"  # with room for a currency
        number_with_commas = r"[1-9]\d{0,2}(?:,\d{3})+"
        end_of_cell = r"(?=(?:\.\d+)?[^\d,]{0,8}(?:, |$))"  # with room for decimals and a currency
        cell = start_of_cell + number_with_commas + end_of_cell
        return re.sub(cell, lambda found: found[0].replace(",", ""), line)

    def without_own_time(self, header: str) -> str:
        """A header without the words that name the shop's unit of time."""
        return self._own_time.sub("", header)

    def header_fault(self, header: str) -> str:
        """Why a header's units are not the shop's, or "" if it names no other unit."""
        rest = self.without_own_time(header.replace("_", " ")).lower()
        for unit, spellings in _TIME_UNITS.items():
            in_brackets = rf"(?<!\w)[(\[](?:in )?(?:{spellings})[)\]]"  # such as "(in hrs)"
            if re.search(rf"\b{unit}\b|{in_brackets}", rest):
                return f"Its header says {verbatim(unit)}, but this shop counts in weeks."
        beside_price = " ".join(re.findall(r"(?i)price[^,;\t]*", header))
        if currency := self._other_currency(beside_price):
            return f"Its header says {verbatim(currency)}, but this shop's prices are in €."
        return ""

    def _other_currency(self, text: str) -> str:
        """The first currency in `text` that cannot be the shop's, or ""."""
        own_names = [self.currency, *currencies(self.currency)]
        for currency in currencies(text):
            if not any(may_be_one_currency(currency, own) for own in own_names):
                return currency
        return ""


def _time_unit_pattern(story: Story) -> re.Pattern[str]:
    """A pattern for a story's unit of time. If that is the hour, it finds "hours", "hr." or "h"."""
    singular, plural = story.tell("week"), story.tell("weeks")  # the story's words for these
    spellings = [re.escape(plural), re.escape(singular)]
    for usual_spellings in _TIME_UNITS.values():
        if re.fullmatch(usual_spellings, singular, re.IGNORECASE):
            spellings.append(usual_spellings)
    any_spelling = "|".join(spellings)
    return re.compile(rf"(?i){_NOT_AFTER_A_LETTER}(?:{any_spelling})(?!\w)\.?")


def _number(role: str, text: str) -> float:
    """The number in `text`. An error's message calls it by its `role`, such as "price"."""
    try:
        value = read_number(text)
    except InvalidValue:  # its message quotes the text, which may hold a student's name
        raise InvalidValue(f"Its {role} is not a plain number.") from None
    if value < 0:
        raise InvalidValue(f"Its {role} is negative.")
    if value > LARGEST:
        raise InvalidValue(f"Its {role} is too large.")
    return value
