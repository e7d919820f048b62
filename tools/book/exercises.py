"""An exercise as Markdown, with the form that `static/exercise.js` brings to life."""

from html import escape

from twotypes_edu import exercises
from twotypes_edu.checking.feedback import Feedback
from twotypes_edu.checking.judges import Calculation, Derivation, Prediction
from twotypes_edu.checking.task import Task
from twotypes_edu.model.display import number

from .slots import Slot

VERSIONS = 4  # of an exercise that can take other numbers


def _choice(option: str, verdict: Feedback) -> str:
    """Its words are in attributes too, which a browser leaves alone when it translates a page."""
    reply = f'data-verdict="{verdict.status}" data-message="{escape(verdict.message)}"'
    return f'<button value="{escape(option)}" {reply}>{escape(option)}</button>'


def _form(task: Task) -> str:
    if isinstance(task, Prediction):
        fields = "".join(_choice(option, task(option)) for option in task.options)
    else:
        labels = task.steps if isinstance(task, Derivation) else ["Your answer"]
        box = '<input autocomplete="off" autocapitalize="off" spellcheck="false">'
        fields = "".join(f"<label><span>{label}</span>{box}</label>" for label in labels)
        fields += "<button>Check</button>"
    return (
        f'<div class="tt-answer"><fieldset disabled>{fields}</fieldset><div role="status"></div>'
        "<noscript><p>Checking needs JavaScript. The solution is below.</p></noscript></div>"
    )


def _solution(task: Task) -> str:
    text = f"{task.reasoning}\n\n```python\n{task.worked}\n```"
    if isinstance(task, Prediction):
        return f"The answer is **{task.right}**. {task.reasoning}"
    if isinstance(task, Calculation):
        return f"The answer is **{number(task.right)}**. {text}"
    if isinstance(task, Derivation):
        lines = (f"- {name} = `{step.formula}`" for name, step in task.steps.items())
        return "{}\n\n{}".format(task.reasoning, "\n".join(lines))
    return text


def _folds(task: Task) -> str:
    folds = {f"Hint {i} of {len(task.hints)}": hint for i, hint in enumerate(task.hints, 1)}
    folds["Solution"] = _solution(task)
    return "\n\n".join(
        f"<details><summary>{title}</summary>\n\n{text}\n\n</details>"
        for title, text in folds.items()
    )


def markdown(slot: Slot) -> str:
    """Each different version of a slot's exercise. Only the first is in view."""
    exercise, versions = exercises.exercise(slot.name), dict[str, str]()
    starter = f'<div class="tt-starter">\n\n```python\n{slot.source}\n```\n\n</div>'
    for turns in range(1 if slot.runs else VERSIONS):
        exercise.new_numbers(turns)
        place = starter if slot.runs else _form(exercise.task)
        text = f"{exercise.question()}\n\n{place}\n\n{_folds(exercise.task)}"
        hidden = " hidden" if turns else ""
        versions.setdefault(text, f'<div data-turns="{turns}"{hidden}>\n\n{text}\n\n</div>\n')
    return f'<div class="tt-exercise" id="{slot.name}">\n{"".join(versions.values())}</div>'
