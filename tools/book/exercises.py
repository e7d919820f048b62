"""An exercise as Markdown, with the form that `static/exercise.js` makes work.

An exercise may have several versions, which ask the same with other numbers. A task is one
version's question, hints and solution. A slot is the exercise's place in a chapter, and it `runs`
if the answer is code. A prediction is a question of multiple choice.
"""

import json
from html import escape

from twotypes_edu import exercises
from twotypes_edu.checking.judges import Calculation, Derivation, Prediction
from twotypes_edu.checking.task import Task
from twotypes_edu.model.display import number

from .python.judging import having_shown, judge
from .slots import Slot

VERSIONS = 4  # of an exercise that can take other numbers

_BOX = '<input autocomplete="off" autocapitalize="off" spellcheck="false">'
_FORM = (
    '<div class="tt-answer"><fieldset disabled>{fields}</fieldset><div role="status"></div>'
    "<noscript><p>Checking needs JavaScript. The solution is below.</p></noscript></div>"
)


def _choice(name: str, option: str, version: int, offered: list[int]) -> str:
    """A prediction's button, which carries its verdicts so that it needs no Python.

    A verdict depends on the versions that the reader has seen, so there is one for each version
    that they may have reached. The option is in an attribute too, which a browser leaves alone
    when it translates a page.

    Args:
        name: the exercise's name.
        option: the answer that the button gives.
        version: the version that the button belongs to.
        offered: all the versions on the page, in rising order.
    """
    verdicts = {}
    for furthest in offered[offered.index(version) :]:
        shown = [each for each in offered if each <= furthest]
        exercise = having_shown(name, version, shown)
        verdict = judge(exercise, option)
        verdicts[furthest] = {"status": verdict.status, "message": verdict.message}
    data = escape(json.dumps(verdicts))
    return f'<button value="{escape(option)}" data-verdicts="{data}">{escape(option)}</button>'


def _form(name: str, version: int, tasks: dict[int, Task]) -> str:
    """HTML with the buttons or the boxes for an answer, and a place for its verdict.

    Args:
        name: the exercise's name.
        version: the version that the form is for.
        tasks: all the versions on the page, by number.
    """
    task = tasks[version]
    if isinstance(task, Prediction):
        offered = list(tasks)
        fields = [_choice(name, option, version, offered) for option in task.options]
    else:
        labels = list(task.steps) if isinstance(task, Derivation) else ["Your answer"]
        fields = [f"<label><span>{label}</span>{_BOX}</label>" for label in labels]
        fields.append("<button>Check</button>")
    return _FORM.format(fields="".join(fields))


def _solution(task: Task) -> str:
    """A task's answer and its reasoning, as Markdown."""
    if isinstance(task, Prediction):
        return f"The answer is **{task.right}**. {task.reasoning}"
    if isinstance(task, Derivation):
        steps = [f"- {name} = `{step.formula}`" for name, step in task.steps.items()]
        return f"{task.reasoning}\n\n" + "\n".join(steps)
    worked = f"{task.reasoning}\n\n{_listing(task.worked)}"
    if isinstance(task, Calculation):
        return f"The answer is **{number(task.right)}**. {worked}"
    return worked


def _listing(code: str) -> str:
    return f"```python\n{code}\n```"


def _folds(task: Task) -> str:
    """HTML with a task's hints and its solution, each hidden until the reader clicks on it."""
    folds = []
    for count, hint in enumerate(task.hints, start=1):
        folds.append(_fold(f"Hint {count} of {len(task.hints)}", hint))
    folds.append(_fold("Solution", _solution(task)))
    return "\n\n".join(folds)


def _fold(title: str, text: str) -> str:
    """HTML that hides `text` until the reader clicks on `title`."""
    return f"<details><summary>{title}</summary>\n\n{text}\n\n</details>"


def _versions(slot: Slot) -> dict[int, Task]:
    """The versions that the page offers, by number. One that repeats a question is left out."""
    exercise = exercises.exercise(slot.name)
    tasks = {0: exercise.task}
    if not slot.runs:  # the page offers only one version of an exercise in code
        for version in range(1, VERSIONS):
            exercise.new_numbers(version)
            if all(exercise.task.question != task.question for task in tasks.values()):
                tasks[version] = exercise.task
    return tasks


def markdown(slot: Slot) -> str:
    """The exercise in a `slot` as Markdown: each version's question, answer area and hints.

    Only the first version is in view. The attribute `data-turns` holds each version's number.
    """
    tasks = _versions(slot)
    text = ""
    for version, task in tasks.items():
        if slot.runs:
            answer_area = f'<div class="tt-starter">\n\n{_listing(slot.source)}\n\n</div>'
        else:
            answer_area = _form(slot.name, version, tasks)
        exercise_at_version = having_shown(slot.name, version, shown=[])
        question = exercise_at_version.question()
        if len(tasks) > 1:
            question += f' <small class="tt-version">(version {version})</small>'
        hidden = " hidden" if version else ""
        body = f"{question}\n\n{answer_area}\n\n{_folds(task)}"
        text += f'<div data-turns="{version}"{hidden}>\n\n{body}\n\n</div>\n'
    return f'<div class="tt-exercise" id="{slot.name}">\n{text}</div>'


def questions(chapters: dict[str, list[Slot]]) -> dict[str, dict[str, str]]:
    """The `starter` code of each editor and the `right` option of each prediction.

    They are for `static/merging.js`, and are listed by the key under which an answer is kept.

    Args:
        chapters: each page's slots, by the page's name.
    """
    known = {}
    for page, slots in chapters.items():
        for slot in slots:
            key = f"{page}/{slot.name}"
            if slot.runs:
                known[key] = {"starter": slot.source}
            elif slot.kind == "choice":
                for version, task in _versions(slot).items():
                    assert isinstance(task, Prediction)
                    key_of_version = f"{key}#{version}" if version else key
                    known[key_of_version] = {"right": task.right}
    return known
