"""Work out which earlier pieces of a notebook's code a piece depends on.

A piece is a cell or a statement. It "gives" the global names that it defines.
"""

import dis
from collections.abc import Iterator, Sequence
from types import CodeType
from typing import NamedTuple


class Names(NamedTuple):
    """The global names in a piece of code.

    Attributes:
        gives: the names that it defines.
        reads_now: the names that it reads when it is run.
        reads_later: the names that its functions read when they are called.
    """

    gives: set[str]
    reads_now: set[str]
    reads_later: set[str]


def names_in(source: str) -> Names:
    """The global names in some source code. Code that is not valid Python has none."""
    names = Names(gives=set(), reads_now=set(), reads_later=set())
    try:
        top_level = compile(source, "", "exec")
    except (SyntaxError, ValueError):
        return names

    for code in _with_inner_code(top_level):
        names_read = names.reads_now if code is top_level else names.reads_later
        for instruction in dis.get_instructions(code):
            name = instruction.argval
            if instruction.opname in ("STORE_NAME", "STORE_GLOBAL"):
                names.gives.add(name)
            elif instruction.opname in ("LOAD_NAME", "LOAD_GLOBAL") and name not in names.gives:
                names_read.add(name)
    return names


def _with_inner_code(top_level: CodeType) -> Iterator[CodeType]:
    """Compiled code, and then that of the functions and classes in it, outermost first."""
    waiting = [top_level]
    while waiting:
        code = waiting.pop(0)
        yield code
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                waiting.append(constant)


def needed(pieces: Sequence[Names]) -> list[int]:
    """The indices of the last piece and of all that it depends on, in rising order.

    Args:
        pieces: the names in each piece of code, from the top of the notebook.
    """
    last = len(pieces) - 1
    found = {last}
    waiting = [last]
    while waiting:
        index = waiting.pop()
        piece = pieces[index]
        givers = _nearest_givers(pieces[:index], wanted=piece.reads_now | piece.reads_later)
        # A function may use a name that is defined below it, as long as that is before its call.
        givers |= _nearest_givers(pieces[:last], wanted=piece.reads_later)
        waiting += givers - found
        found |= givers
    return sorted(found)


def _nearest_givers(pieces: Sequence[Names], wanted: set[str]) -> set[int]:
    """For each wanted name, the index of the last of these pieces that defines it."""
    giver_of = {}
    for index, piece in enumerate(pieces):
        for name in piece.gives & wanted:
            giver_of[name] = index
    return set(giver_of.values())
