"""See what a student's function calls and reads, and write a case as a call to paste."""

import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from types import FrameType
from typing import Any

from ...model.market import AnyMarket, Market
from ...model.parameters import FIELDS
from ...presets import shop


@contextmanager
def watching(banned: list[str], called: list[str]) -> Iterator[None]:
    """Note the calls of some of the library's functions, for as long as the `with` block runs.

    Args:
        banned: the names of the functions to watch for.
        called: each name is added to this list when its function is called.
    """

    def note(frame: FrameType, event: str, _: object) -> None:
        name = frame.f_code.co_name
        module = str(frame.f_globals.get("__name__"))
        if event == "call" and name in banned and module.startswith("twotypes_edu."):
            called.append(name)

    if not banned or sys.getprofile() is not None:  # never replace a student's own profiler
        yield
        return
    sys.setprofile(note)
    try:
        yield
    finally:
        sys.setprofile(None)


def markets_beside(function: Any) -> dict[str, AnyMarket]:
    """The markets that have a name in the notebook where `function` is defined."""
    markets = {}
    for name, value in getattr(function, "__globals__", {}).items():
        if isinstance(value, AnyMarket) and not name.startswith("_"):
            markets[name] = value
    return markets


def as_call(name: str, arguments: Mapping[str, Any], markets: Mapping[str, AnyMarket]) -> str:
    """A call as a student would type it.

    Args:
        name: the function's name.
        arguments: its arguments, by name.
        markets: the markets that have a name in the student's notebook.
    """
    typed = [f"{keyword}={_as_typed(value, markets)}" for keyword, value in arguments.items()]
    return f"{name}({', '.join(typed)})"


def _as_typed(value: Any, markets: Mapping[str, AnyMarket]) -> str:
    """A value as a student would type it. One of the `markets` is written as its name."""
    for name, market in markets.items():
        if market == value:
            return name
    text = repr(value)
    has_the_original_shop = markets.get("shop") == shop  # a student may have redefined the name
    if isinstance(value, Market) and has_the_original_shop:
        text = _as_changed_shop(value)
    return re.sub(r"\.0\b", "", text)  # 5.0 becomes 5


def _as_changed_shop(market: Market) -> str:
    """`market`, written as `shop` (the course's main example) with some values replaced."""
    changes = []
    for name in FIELDS:
        value = getattr(market, name)
        if value != getattr(shop, name):
            changes.append(f"{name}={value}")
    return f"shop.replace({', '.join(changes)})"
