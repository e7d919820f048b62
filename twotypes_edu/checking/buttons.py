"""Show a prediction, which is a multiple-choice question, with its options as buttons."""

from collections.abc import Callable
from html import escape

import ipywidgets as widgets
from IPython.display import display

from ..widgets.jupyter.farewell import mark_at_shutdown
from . import record
from .feedback import Feedback, Prose
from .judges import Prediction
from .notebook import GO_ON
from .outputs import MARK

_STYLE = """<style>
.tt-choices { flex-flow: row wrap; overflow: visible; }
.tt-choices > button { width: auto; height: auto; min-height: 28px; white-space: normal; }
.tt-choices > .widget-html { flex: 1 0 90%; }
.tt-choices .widget-html-content { line-height: 1.35 !important; }
.tt-choices::before, .tt-choices > ::before { content: none !important; }
.tt-choices > button.jupyter-widgets-disconnected { opacity: 0.5; pointer-events: none; }
.tt-choices.jupyter-widgets-disconnected::after { content: "Run this cell again to choose."; }
.jp-OutputArea:has(.tt-choices) .jp-OutputArea-child:has(.tt-chosen) { display: none; }
</style>"""


def show_with_buttons(
    question: Prose, task: Prediction, judge: Callable[[str], Feedback], key: str
) -> None:
    """Show a prediction with a button for each option. An earlier choice is restored.

    A saved notebook has no widgets. So the choice is also written to a plain output, which is
    hidden while the buttons are on the page.

    Args:
        question: the question, with its title.
        task: the prediction, which has the options.
        judge: gives the verdict on an option.
        key: what the choice is saved under.
    """
    buttons = [widgets.Button(description=option) for option in task.options]
    verdict_area = widgets.HTML(f'{_STYLE}<div role="status"></div>')
    box = widgets.Box([*buttons, verdict_area], _dom_classes=["tt-choices"])
    # When the kernel exits, these get a CSS class with which `_STYLE` disables the buttons.
    for widget in (box, *buttons):
        mark_at_shutdown(widget)

    without_widgets = {"text/plain": f"Choose from {task.listed}.\nNo buttons? {GO_ON}"}
    display(question)
    course_mark: dict[str, object] = {MARK: {}}  # a widget with this is removed on saving
    display(box._repr_mimebundle_() | without_widgets, metadata=course_mark, raw=True)
    plain_output = display(_as_output(""), raw=True, display_id=True)

    def choose(clicked: widgets.Button) -> None:
        """Save the choice, highlight its button, and show the verdict on it."""
        option = clicked.description
        record.keep(record.Record(chosen={key: option}))
        for button in buttons:
            button.button_style = "primary" if button is clicked else ""
        reply = judge(option)._repr_html_()
        verdict_area.value = f'{_STYLE}<div role="status">{reply}</div>'
        output = _as_output(f"You chose <b>{escape(option)}</b>.{reply}")
        saved_choice = {MARK: {"chosen": {key: option}}}  # it is read back from the saved notebook
        plain_output.update(output, raw=True, metadata=saved_choice)

    choices = record.current().chosen
    # A notebook from an earlier release has the question's text as the key.
    earlier_choice = choices.get(key) or choices.get(question.text)
    for button in buttons:
        button.on_click(choose)
        if button.description == earlier_choice:
            choose(button)


def _as_output(html: str) -> dict[str, str]:
    return {"text/html": f'<div class="tt-chosen">{html}</div>'}
