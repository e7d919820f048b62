"""An exercise as Markdown, with the form that `static/exercise.js` brings to life."""

from collections.abc import Iterator
from html import escape
from typing import Any

from twotypes_edu import exercises
from twotypes_edu.checking.feedback import Feedback
from twotypes_edu.checking.judges import Calculation, Derivation, Prediction
from twotypes_edu.checking.student import Exercise
from twotypes_edu.model.display import number

VERSIONS = 4  # of an exercise that can take other numbers


def checks_itself(exercise: Exercise) -> bool:
    """Whether a form takes its answer. The other kinds get an editor."""
    return isinstance(exercise.task.judge, Prediction | Calculation | Derivation)


def _choice(option: str, verdict: Feedback) -> str:
    """Its words are in attributes too, which a browser leaves alone when it translates a page."""
    reply = f'data-verdict="{verdict.status}" data-message="{escape(verdict.message)}"'
    return f'<button value="{escape(option)}" {reply}>{escape(option)}</button>'


def _form(judge: Any) -> str:
    if isinstance(judge, Prediction):
        fields = "".join(_choice(option, judge(option)) for option in judge.options)
    else:
        labels = judge.steps if isinstance(judge, Derivation) else ["Your answer"]
        box = '<input autocomplete="off" autocapitalize="off" spellcheck="false">'
        fields = "".join(f"<label><span>{label}</span>{box}</label>" for label in labels)
        fields += "<button>Check</button>"
    return (
        f'<div class="tt-answer"><fieldset disabled>{fields}</fieldset><div role="status"></div>'
        "<noscript><p>Checking needs JavaScript. The solution is below.</p></noscript></div>"
    )


def _solution(exercise: Exercise) -> str:
    task = exercise.task
    text = f"{task.reasoning}\n\n```python\n{task.worked}\n```"
    if isinstance(task.judge, Prediction):
        return f"The answer is **{task.judge.right}**. {task.reasoning}"
    if isinstance(task.judge, Calculation):
        return f"The answer is **{number(task.judge.right)}**. {text}"
    if isinstance(task.judge, Derivation):
        lines = (f"- {name} = `{step.formula}`" for name, step in task.judge.steps.items())
        return "{}\n\n{}".format(task.reasoning, "\n".join(lines))
    return text


def _folds(exercise: Exercise) -> str:
    hints = exercise.task.hints
    folds = {f"Hint {i} of {len(hints)}": hint for i, hint in enumerate(hints, 1)}
    folds["Solution"] = _solution(exercise)
    return "\n\n".join(
        f"<details><summary>{title}</summary>\n\n{text}\n\n</details>"
        for title, text in folds.items()
    )


def _versions(exercise: Exercise) -> Iterator[Exercise]:
    for version in range(VERSIONS if exercise.varies else 1):
        exercise.new_numbers(version)
        yield exercise


def markdown(exercise: Exercise, starter: str) -> str:
    """`starter` is the code that an answer in Python begins as."""
    fresh = exercises.exercise(exercise.name)
    if checks_itself(fresh):
        parts = [(e.question(), _form(e.task.judge), _folds(e)) for e in _versions(fresh)]
    else:
        place = f'<div class="tt-starter">\n\n```python\n{starter}\n```\n\n</div>'
        parts = [(fresh.question(), place, _folds(fresh))]
    versions = "".join(
        '<div data-turns="{}"{}>\n\n{}\n\n</div>\n'.format(
            parts.index(part), " hidden" * (part != parts[0]), "\n\n".join(part)
        )
        for part in dict.fromkeys(parts)
    )
    return f'<div class="tt-exercise" id="{fresh.name}">\n{versions}</div>'
