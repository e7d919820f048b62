"""Work out which earlier pieces of a notebook's code a piece depends on."""

import dis
from collections.abc import Sequence
from contextlib import suppress
from types import CodeType
from typing import NamedTuple


class Names(NamedTuple):
    """The names that some code gives a value, those it takes, and those its functions call on."""

    gives: set[str]
    takes: set[str]
    calls: set[str]


def names_in(source: str) -> Names:
    """Code that is not valid Python has none."""
    names = Names(set(), set(), set())
    with suppress(SyntaxError, ValueError):
        codes = [compile(source, "", "exec")]
        for code in codes:
            for step in dis.get_instructions(code):
                if step.opname in ("STORE_NAME", "STORE_GLOBAL"):
                    names.gives.add(step.argval)
                elif step.opname in ("LOAD_NAME", "LOAD_GLOBAL") and step.argval not in names.gives:
                    (names.takes if code is codes[0] else names.calls).add(step.argval)
            codes += (inner for inner in code.co_consts if isinstance(inner, CodeType))
    return names


def needed(pieces: Sequence[Names]) -> list[int]:
    """The places of the last piece and of all that it depends on, in their order.

    A name comes from the nearest piece above that gives it. A function looks its names up when it
    is called, so it may also take them from a piece below.
    """
    last = len(pieces) - 1
    found = [last]
    for at in found:
        _, takes, calls = pieces[at]
        for wanted, end in (takes | calls, at), (calls, last):
            for name in wanted:
                givers = [above for above in range(end) if name in pieces[above].gives]
                found += set(givers[-1:]) - set(found)
    return sorted(found)
