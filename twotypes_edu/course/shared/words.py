"""The course's plain words for its ideas, its customers and its families."""

from ...model.display import Table, money
from ...model.market import AnyMarket, Market
from ...model.parameters import PARAMETERS
from ...model.story import FIREWOOD
from ...optimize.families import FAMILIES, tag
from ...optimize.solver import Solution

# Each row: a symbol, its name in Python or in an exercise's formula, its meaning and its unit.
_IDEAS = [
    ["", "", "cycle: the time from one delivery to the next", "weeks"],
    ["", "", "gap: a spell in which the shop is closed", "weeks"],
    ["", "", "sale day: an instant between two gaps at which the shop sells", ""],
    ["Δ", "", "patience: the longest gap that loses nobody of a type, (w − p)/σ", "weeks"],
    ["D(x)", "", "the units that a gap of length x sells", "units"],
    ["V", "profit_rate", "profit per week", "€ a week"],
    ["V", "rent", "rent: in chapters 6 to 8, a trial profit, charged for each week", "€ a week"],
    ["", "", "EOQ bill: what an always-open shop pays for deliveries and storage", "€ a week"],
    ["", "", "family: a shape of schedule, with a choice of whom to keep", ""],
]
_SHORTHANDS = [
    ["λ", "lam", "λ₁ + λ₂: the arrival rate of both types", "customers a week"],
    ["δ", "delta", "(w₁ − w₂)/σ: type 1's extra patience", "weeks"],
    ["e", "e", "λ₂δ: type-2 customers lost in a gap of Δ₁", "customers"],
    ["r", "r", "T_I/T: the share of the cycle that is open", ""],
    ["g", "g", "discount plus storage, per week of cycle length", "€ a unit a week"],
]


def who(market: AnyMarket) -> list[str]:
    """A name for each type. The course's two are its restaurants and its households."""
    if isinstance(market, Market):
        return list(FIREWOOD.types)
    return [f"type {i}" for i in range(1, len(market.customers) + 1)]


def family(n: int) -> str:
    """What a family does, in words."""
    return FAMILIES[n].name(FIREWOOD.types) if n else "no business"


def verdict(best: Solution) -> str:
    """A sentence on what wins in a student's market."""
    if best.policy is None:
        return "Nothing pays there, so the shop stays closed."
    return f"The best there is {family(best.number)}, at {money(best.profit_rate)} a week."


def glossary() -> Table:
    """The course's words and symbols, with their names in Python and their units."""
    families = [
        [tag(n), "", f"the family: {f.name(FIREWOOD.types)}", ""] for n, f in FAMILIES.items()
    ]
    symbols = [[p.symbol, p.name, p.meaning, p.unit] for p in PARAMETERS.values()]
    return Table(
        ["symbol", "in Python", "meaning", "unit"],
        [*_IDEAS, *families, *symbols, *_SHORTHANDS],
        "Type 1 are the restaurants, and type 2 the households. Only the research track uses "
        "the families' codes, in which a star marks one that the paper lacks.",
    )._with_subscripts(0, 2)
