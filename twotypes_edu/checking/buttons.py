"""A prediction's choices, as buttons."""

from html import escape

import ipywidgets as widgets
from IPython.display import display

from ..widgets.jupyter.farewell import mark_at_shutdown
from .feedback import Prose
from .judges import Prediction
from .notebook import GO_ON, choices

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


def show_with_buttons(question: Prose, judge: Prediction) -> None:
    """A saved notebook has no widgets. It lists the options, and has the choice as an output."""
    buttons = [widgets.Button(description=option) for option in judge.options]
    verdict = widgets.HTML(f'{_STYLE}<div role="status"></div>')
    box = widgets.Box([*buttons, verdict], _dom_classes=["tt-choices"])
    for widget in (box, *buttons):
        mark_at_shutdown(widget)
    listed = {"text/plain": f"Choose from {judge.listed}.\nNo buttons? {GO_ON}"}
    display(question)
    display(box._repr_mimebundle_() | listed, metadata={"twotypes_edu": {}}, raw=True)
    kept = display({"text/html": '<div class="tt-chosen"></div>'}, raw=True, display_id=True)

    def choose(clicked: widgets.Button) -> None:
        for button in buttons:
            button.button_style = "primary" if button is clicked else ""
        option = choices()[question.text] = clicked.description
        said = judge(option)._repr_html_()
        verdict.value = f'{_STYLE}<div role="status">{said}</div>'
        html = f'<div class="tt-chosen">You chose <b>{escape(option)}</b>.{said}</div>'
        mark = {"twotypes_edu": {"chosen": {question.text: option}}}
        kept.update({"text/html": html}, raw=True, metadata=mark)

    for button in buttons:
        button.on_click(choose)
        if button.description == choices().get(question.text):
            choose(button)
