"""What the survey panel says about the file that it has read.

A column's role is what it holds: the value on the day of need, the value a week early, or the
value a week late.
"""

import re

from ...model.display import plain_html
from ...survey.answers import Survey

ROLES = "value", "early", "late"
LONGEST_HEADER = 30  # characters
# The messages of `read_survey` name its arguments. The panel offers these remedies instead.
REMEDIES = {
    "value": "Use the box “value column”",
    "early": "Use the box “early column”",
    "late": "Use the box “late column”",
    "sheet": "Save the sheet as CSV",
    "encoding": "Save the file as xlsx",
    "decimal": "Retype them as 1250 or 1.25",
}


def report(survey: Survey, warning: str) -> str:
    """HTML that counts the answers, and names the columns that they come from.

    Args:
        survey: the answers that the picture comes from.
        warning: plain text on what was wrong or guessed in the file. It may be empty.
    """
    table = _with_advice_for_the_panel(survey._repr_html_())
    html = f"<details><summary>{survey.summary()}</summary>{table}</details>"

    columns = []
    for role in ROLES:
        header = _shortened(survey.columns.get(role, "none"))
        columns.append(f"<strong>{role}:</strong> {plain_html(header)}")
    html += f'<div class="tt-columns">{" · ".join(columns)}</div>'

    if warning:
        warning_html = plain_html(_with_advice_for_the_panel(warning))
        html += f'<div class="tt-problem tt-lines">{warning_html}</div>'
    return html


def notes_for(survey: Survey, period: str) -> list[str]:
    """The notes on the `survey`'s file, for a shop whose unit of time is `period`, such as "day".

    `read_survey` assumes weeks, so it adds a warning if a question says "a day". For a shop that
    counts in days, that warning is dropped.
    """
    names_one_period = rf"says “((a|an|one|1) )?{re.escape(period)}”"
    notes = [note for note in survey.notes if not re.search(names_one_period, note)]
    return [note.replace("one period (week)", f"one {period}") for note in notes]


def _with_advice_for_the_panel(text: str) -> str:
    """`text`, with advice such as "Pass sheet=" replaced by what to do in the panel."""

    def remedy(found: re.Match[str]) -> str:
        return REMEDIES.get(found["argument"], found.group())

    return re.sub(r"Pass (?P<argument>\w+)=", remedy, text)


def _shortened(header: str) -> str:
    """A long header's last words, since questions often differ only at their ends."""
    if len(header) <= LONGEST_HEADER:
        return header
    ending = header[-LONGEST_HEADER:]
    whole_words = ending.split(" ", maxsplit=1)[-1]  # the first word may be cut, so it is dropped
    return f"…{whole_words}"
