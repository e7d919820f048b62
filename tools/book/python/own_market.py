"""Read the `Market(…)` that an instructor types into the lecture. It is data, and is never run.

A `Market` takes numbers. It may also take a `Story`: the words for its money, time and goods.
"""

import ast
import re
import unicodedata
from inspect import Parameter, signature
from typing import Any

from twotypes_edu import Market, Story
from twotypes_edu.model.parameters import InvalidValue
from twotypes_edu.model.typed import read_number

LONGEST = 1000  # characters
_KINDS = {"Market": Market, "Story": Story}
_HOW = "Write it as Market(w1=…), in plain numbers and quoted words."

# Tablets and word processors curl quotation marks. A mark closes a word only where a comma or a
# bracket follows, so that an apostrophe may stand inside the word.
_THEN_ENDS = r"(?=\s*[,)\]，）])"
_QUOTED = re.compile(
    rf"""(?P<straight> "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' ) {_THEN_ENDS}
    | ["“”„«»「＂] (?P<double>.*?) ["“”«»」＂] {_THEN_ENDS}
    | ['‘’‚] (?P<single>.*?) ['‘’] {_THEN_ENDS}""",
    re.VERBOSE,
)
# A name and its number. The number may hold commas, and ends at the next name or at a bracket.
_NAMED_NUMBER = re.compile(r"(\w+)\s*=([^=()\[\]]*\d[^=()\[\]]*?)(?=,\s*\w+\s*=|,?\s*\))")


def read_market(text: str) -> Market:
    """The market that some text describes.

    Args:
        text: a `Market(…)`, perhaps with `story=Story(…)` inside it. It may also be lines from a
            notebook, in which `story = Story(…)` comes first.

    Raises:
        InvalidValue: with a message that says what to change.
    """
    if len(text) > LONGEST:
        raise InvalidValue(f"It is longer than {LONGEST:,} characters.")
    code = _as_python(text)
    call = _find_call(r"\b(?=Market\s*\()", code)
    if call is None:
        raise InvalidValue(_HOW)
    market: Market = _build(call, code)
    return market


def _as_python(text: str) -> str:
    """The text with its quoted words and its numbers written as Python writes them.

    Straight quotation marks stay as they are. Curled ones, double or single, become straight.
    """
    code = ""
    position = 0
    for quoted in _QUOTED.finditer(text):
        code += _with_plain_numbers(text[position : quoted.start()])
        code += quoted["straight"] or repr(quoted["double"] or quoted["single"] or "")
        position = quoted.end()
    return code + _with_plain_numbers(text[position:])


def _with_plain_numbers(text: str) -> str:
    """Rewrite each `name=number` as Python writes it, so that 3,2 and 1,250,000 work."""

    def rewrite(found: re.Match[str]) -> str:
        name, typed = found.groups()
        if name == "story":
            return found[0]
        try:
            return f"{name}={read_number(typed)!r}"
        except InvalidValue as error:
            raise InvalidValue(f"{name} could not be read. {error}") from None

    return _NAMED_NUMBER.sub(rewrite, _with_ascii_punctuation(text))


def _with_ascii_punctuation(text: str) -> str:
    """Replace wide punctuation, as Asian keyboards type it, and unusual spaces."""
    return re.sub(r"[！-～\s]", lambda found: unicodedata.normalize("NFKC", found[0]), text)


def _find_call(pattern: str, code: str) -> ast.Call | None:
    """The call that starts where `pattern` ends, if there is one. Other code is ignored."""
    starts = [found.end() for found in re.finditer(pattern, code)]
    if not starts:
        return None
    if len(starts) > 1:
        raise InvalidValue("It holds more than one market or story. Give only one.")
    rest = code[starts[0] :]
    for bracket in re.finditer(r"\)", rest):
        try:
            call = ast.parse(rest[: bracket.end()], mode="eval").body
        except (SyntaxError, ValueError):
            continue  # the call ends at a later bracket
        if rest[bracket.end() :].lstrip().startswith("."):  # as in .replace(A=5)
            raise InvalidValue("Put every number inside the brackets of Market(…).")
        if isinstance(call, ast.Call):
            return call
    raise InvalidValue(_HOW)


def _value(node: ast.expr, code: str) -> Any:
    """The number, words or story that `node` stands for.

    If `node` is a variable, `code` is searched for the `Story(…)` that is assigned to it.
    """
    if isinstance(node, ast.Name):
        story = _find_call(rf"\b{node.id}\s*=\s*(?=Story\s*\()", code)
        if story is None:
            advice = "Put words in quotation marks, and a story as story=Story(…)."
            raise InvalidValue(f"The name {node.id} is unknown here. {advice}")
        return _build(story, code="")  # without code, so that a story cannot refer to itself
    if isinstance(node, ast.Call):
        return _build(node, code)
    try:
        return ast.literal_eval(node)
    except (ValueError, TypeError):
        raise InvalidValue(_HOW) from None


def _build(call: ast.Call, code: str) -> Any:
    """Make the `Market` or the `Story` that a call describes. `code` may define its variables."""
    kind = _KINDS.get(ast.unparse(call.func))
    if kind is None:
        raise InvalidValue(_HOW)
    arguments = _arguments(kind, call)
    values = {name: _value(node, code) for name, node in arguments.items()}
    try:
        return kind(**values)
    except TypeError as error:  # the library's own words for a value of the wrong type
        raise InvalidValue(str(error)) from None


def _arguments(kind: type, call: ast.Call) -> dict[str, ast.expr]:
    """The arguments of a `call` of the class `kind`, by name.

    Any that is unknown, repeated or missing is refused.
    """
    parameters = signature(kind).parameters
    positional = [each.name for each in parameters.values() if each.kind != Parameter.KEYWORD_ONLY]
    if len(call.args) > len(positional):
        raise InvalidValue(f"A {kind.__name__} takes only {', '.join(positional)} without names.")
    arguments = dict(zip(positional, call.args, strict=False))

    for keyword in call.keywords:
        name = keyword.arg or "**"  # an argument such as **options has no name
        if name not in parameters:
            known = ", ".join(parameters)
            raise InvalidValue(f"A {kind.__name__} has no {name}. Choose from {known}.")
        if name in arguments:
            raise InvalidValue(f"{name} is given twice.")
        arguments[name] = keyword.value

    needed = [each.name for each in parameters.values() if each.default is Parameter.empty]
    missing = [name for name in needed if name not in arguments]
    if missing:
        raise InvalidValue(f"A {kind.__name__} also needs {', '.join(missing)}.")
    return arguments
