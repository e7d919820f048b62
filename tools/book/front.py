"""The front page: what this is, a figure to try, and a way in for students and for instructors."""

import json
import re
from html import escape
from typing import NamedTuple

OPENING = """# Pricing and inventory

<p class="tt-pitch">When should a shop sell, and at what price, if its customers can buy early,
buy late or walk away? In this course you make predictions, drag the pictures, and build your own
solver in Python. Everything runs in the page.</p>

<div class="tt-ways">
<a href="{first}.html"><b>Students: start here</b>
About an hour a chapter, with nothing to install.</a>
<a href="teaching.html"><b>Instructors: teach it</b>
A 20-minute game, lecture plans and graded homework.</a>
</div>

**Try it: run a firewood shop.** A textbook's shop never closes. Can you earn more?

{figure}
"""
CLOSING = """
## Your work

<div class="tt-work"></div>

[The lecture](lecture.ipynb) is for a projector. [The web book](book.md) says how these
pages work, and whose software they carry.

"""

# A part of the course in the README: its heading, and all up to the next heading.
_PART = re.compile(r"(?ms)^### (.*?)\n(.*?)(?=^#)")
# The rows of the README's tables of chapters, and of its table of the manual's pages.
_CHAPTER_ROW = re.compile(r"(?m)^\| (\d+) \| \[(.*?)\]\(notebooks/(\w+)\.ipynb\) \| (.*) \|$")
_MANUAL_ROW = re.compile(r"(?m)^\| \[.*?\]\(docs/(\w+)\.md\) \|")


class _Chapter(NamedTuple):
    """A chapter, as the README lists it."""

    number: str
    title: str
    page: str
    question: str


def front(readme: str, figure: str, asked: dict[str, list[str]]) -> str:
    """The front page, as Markdown.

    Args:
        readme: the text of the README, whose tables list the chapters and the manual.
        figure: the HTML of the panel to show.
        asked: for each chapter's page, in order, the exercises that count towards its progress.
    """
    chapters_by_heading = {}
    for heading, text in _PART.findall(readme):
        chapters_by_heading[heading] = _chapters_in(text)

    first_chapter = next(iter(asked))
    page = OPENING.format(first=first_chapter, figure=figure)
    for heading, chapters in chapters_by_heading.items():
        page += _contents(heading, chapters, asked)
    page += CLOSING
    for heading, chapters in chapters_by_heading.items():
        page += _sidebar_list(heading, [chapter.page for chapter in chapters])
    page += _sidebar_list("For every chapter", pages=["reference", "lecture"])
    return page + _sidebar_list("Manual", pages=_MANUAL_ROW.findall(readme))


def _chapters_in(text: str) -> list[_Chapter]:
    return [_Chapter(*row) for row in _CHAPTER_ROW.findall(text)]


def _contents(heading: str, chapters: list[_Chapter], asked: dict[str, list[str]]) -> str:
    """A list of chapters, to which `static/chapter.js` adds the reader's progress.

    `asked` has, for each chapter's page, the names of the exercises that count towards progress.
    """
    items = ""
    for chapter in chapters:
        exercises = escape(json.dumps(asked[chapter.page]))
        data = f'data-chapter="{chapter.page}" data-asked="{exercises}"'
        link = f'<a href="{chapter.page}.html">{chapter.title}</a>'
        items += f'<li value="{chapter.number}" {data}>{link} {chapter.question}</li>'
    return f'\n## {heading}\n\n<ol class="tt-contents">{items}</ol>\n'


def _sidebar_list(caption: str, pages: list[str]) -> str:
    """The directive with which Sphinx lists some pages in the sidebar."""
    lines = ["```{toctree}", f":caption: {caption}", ":hidden:", "", *pages, "```\n"]
    return "\n".join(lines)
