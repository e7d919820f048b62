"""Exercises that check themselves against the model. Each chapter's are in its own module."""

from ..model.parameters import InvalidValue
from . import chapter1, chapter2, chapter3, chapter4, chapter5, chapter6, chapter7
from .task import Exercise

__all__ = ["exercise"]

# Students' notebooks ask for exercises by these names, so a name never changes.
_AUTHORS = {
    author.__name__: author
    for chapter in (chapter1, chapter2, chapter3, chapter4, chapter5, chapter6, chapter7)
    for author in chapter.AUTHORS
}


def exercise(name: str) -> Exercise:
    """A fresh copy of the exercise called `name`."""
    if not isinstance(name, str) or name not in _AUTHORS:
        raise InvalidValue(f"There is no exercise {name!r}. Choose from {', '.join(_AUTHORS)}.")
    return Exercise(_AUTHORS[name])
