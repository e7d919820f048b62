"""What an exercise says back."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ..model.display import plain_html

Status = Literal["correct", "not yet", "unfinished", "not attempted", "cannot check"]
_LOOKS = {
    "correct": ("✓", "#009e73"),
    "not yet": ("✗", "#d55e00"),
    "unfinished": ("→", "#0072b2"),
    "not attempted": ("○", "#999999"),
    "cannot check": ("?", "#e69f00"),
}


@dataclass(frozen=True)
class Feedback:
    """A verdict and its reason. The reason may quote the student, so it is only ever text."""

    status: Status
    message: str
    error: BaseException | None = field(default=None, compare=False)  # what their code raised

    @property
    def correct(self) -> bool:
        return self.status == "correct"

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return f"{self.status.capitalize()}. {self.message}"

    def _repr_html_(self) -> str:
        sign, colour = _LOOKS[self.status]
        return (
            f'<div style="border-left:4px solid {colour};padding:4px 10px;white-space:pre-wrap">'
            f"<b>{sign} {self.status.capitalize()}.</b> {plain_html(self.message)}</div>"
        )


@dataclass(frozen=True)
class Prose:
    """The course's own Markdown: a question, a hint or a solution."""

    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text


def quote(value: Any) -> str:
    """A student's value, shortened for a message."""
    try:
        text = repr(value)
    except Exception:
        text = f"a {type(value).__name__}"
    return text if len(text) <= 300 else text[:300] + "…"


def is_blank(answer: object) -> bool:
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(". "))


NOT_ATTEMPTED = Feedback("not attempted", "Replace the ... with your answer, and check again.")
