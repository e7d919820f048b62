"""The course's plain words for its ideas, its customers and its families.

A family is one kind of policy. `tag` gives its code, such as "V7".
"""

from ...model.display import Table, money
from ...model.market import AnyMarket, Market
from ...model.parameters import PARAMETERS
from ...model.plan import shown_price
from ...model.story import FIREWOOD
from ...optimize.families import FAMILIES, tag
from ...optimize.solver import Solution

# Each row: a symbol, its name in Python or in an exercise's formula, its meaning and its unit.
_IDEAS = [
    ["", "", "cycle: the time from one delivery to the next", "weeks"],
    ["", "", "gap: a period in which the shop is closed", "weeks"],
    ["", "", "selling day: a moment between two gaps at which the shop sells", ""],
    ["Δ", "", "patience: the longest gap that loses no customer of a type, (w − p)/σ", "weeks"],
    ["D(x)", "", "the units that a gap of length x sells", "units"],
    ["V", "profit_rate", "profit per week", "€ a week"],
    ["V", "rent", "rent: in chapters 6 to 8, a trial profit, charged for each week", "€ a week"],
    ["", "", "EOQ cost: what an always-open shop pays for ordering and holding", "€ a week"],
    ["", "", "family: a kind of schedule, with a choice of whom to serve", ""],
]
_SHORTHANDS = [
    ["λ", "lam", "λ₁ + λ₂: the arrival rate of both types", "customers a week"],
    ["δ", "delta", "(w₁ − w₂)/σ: type 1's extra patience", "weeks"],
    ["e", "e", "λ₂δ: type-2 customers lost in a gap of Δ₁", "customers"],
    ["r", "r", "T_I/T: the share of the cycle that is open", ""],
    ["g", "g", "discount plus holding cost, per week of cycle length", "€ a unit a week"],
]


def names_of_types(market: AnyMarket) -> list[str]:
    """A name for each type. Those of a two-type market are restaurants and households."""
    if isinstance(market, Market):
        return list(FIREWOOD.types)
    return [f"type {i}" for i in range(1, len(market.customers) + 1)]


def family(number: int) -> str:
    """What the family with this number does, in words. Number 0 is staying closed."""
    return FAMILIES[number].name(FIREWOOD.types) if number else "no business"


def brief_result(best: Solution, in_words: bool = False) -> str:
    """A result in a few words: its family, its price and its profit.

    Args:
        best: a result of `solve`.
        in_words: whether to describe the family, instead of giving its code.
    """
    if best.policy is None:
        return "staying closed"
    name = f"“{family(best.number)}”" if in_words else tag(best.number)
    return f"{name} at {shown_price(best.policy)}, {money(best.profit_rate)} a week"


def verdict(best: Solution) -> str:
    """A sentence on which family wins in a student's market."""
    if best.policy is None:
        return "No policy is profitable in that market, so the shop stays closed."
    return (
        f"The best policy in that market is {family(best.number)}, at {money(best.profit_rate)} "
        "a week."
    )


def glossary() -> Table:
    """The course's words and symbols, with their names in Python and their units."""
    rows = list(_IDEAS)
    for number in FAMILIES:
        rows.append([tag(number), "", f"the family: {family(number)}", ""])
    for parameter in PARAMETERS.values():
        rows.append([parameter.symbol, parameter.name, parameter.meaning, parameter.unit])
    rows += _SHORTHANDS

    note = (
        "Type 1 are the restaurants, and type 2 the households. Only the research track uses "
        "the families' codes, in which a star marks one that the paper lacks."
    )
    table = Table(["symbol", "in Python", "meaning", "unit"], rows, note)
    symbol_column, meaning_column = 0, 2
    return table._with_subscripts(symbol_column, meaning_column)
