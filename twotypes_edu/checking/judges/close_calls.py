"""Words for a verdict that depends on digits which the usual rounding leaves out."""

from ...model.display import money, number, percent

_MOST_DIGITS = 15


def hidden_difference(first: float, second: float) -> str:
    """A sentence to add if two different amounts print the same. Otherwise it is empty.

    >>> hidden_difference(17.972, 17.969)
    ' Before rounding, they differ by €0.003.'
    >>> hidden_difference(17.97, 17.5)
    ''
    """
    if first == second or money(first) != money(second):
        return ""
    return f" Before rounding, they differ by {money(abs(first - second))}."


def percent_beside(share: float, limit: float) -> str:
    """`share` as a percentage, with enough digits to show on which side of `limit` it lies.

    >>> percent_beside(0.25, limit=0.01), percent_beside(0.010002, limit=0.01)
    ('25%', '1.0002%')
    """
    if percent(share) == percent(limit):
        for digits in range(4, _MOST_DIGITS):  # `percent` shows 3 significant digits
            shown = number(100 * share, digits)
            if shown != number(100 * limit, digits):
                return f"{shown}%"
    return percent(share)
