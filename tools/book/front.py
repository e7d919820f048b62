"""The front page: what this is, a figure to try, and a way in for students and for instructors."""

import json
import re
from html import escape

TRACKS = "The course", "Research track"
OPENING = """# Pricing and inventory

<p class="tt-pitch">When should a shop sell, and at what price, if its customers can buy early,
buy late or walk away? In this hands-on course you predict, move the figures, and build your own
solver in Python, all in the page.</p>

<div class="tt-ways">
<a href="{first}.html"><b>Students: start here</b>
About an hour a chapter, with nothing to install.</a>
<a href="teaching.html"><b>Instructors: teach it</b>
A 20-minute game, lecture plans and graded homework.</a>
</div>

**Try it: run a firewood shop.** The textbook says never to close. Can you beat it?

{figure}
"""


def front(readme: str, figure: str, asked: dict[str, list[str]]) -> str:
    """The README names the chapters and the manual. `asked` has each chapter's exercises."""
    text, trees = OPENING.format(first=next(iter(asked)), figure=figure), {}
    tables = readme.split("**The research track**")
    for track, table in zip(TRACKS, tables, strict=True):
        rows = re.findall(r"(?m)^\| (\d) \| \[(.*?)\]\(notebooks/(\w+)\.ipynb\) \| (.*) \|$", table)
        items = "".join(
            f'<li value="{number}" data-chapter="{page}" '
            f'data-asked="{escape(json.dumps(asked[page]))}">'
            f'<a href="{page}.html">{title}</a> {question}</li>'
            for number, title, page, question in rows
        )
        text += f'\n## {track}\n\n<ol class="tt-contents">{items}</ol>\n'
        trees[track] = [page for _, _, page, _ in rows]
    trees[TRACKS[0]].append("lecture")
    trees["Manual"] = re.findall(r"(?m)^\| \[.*?\]\(docs/(\w+)\.md\) \|", readme)
    text += '\n## Your work\n\n<div class="tt-work"></div>\n\n'
    text += (
        "[The lecture](lecture.ipynb) is for a projector. [The web book](book.md) says how these "
    )
    text += "pages work, and whose software they carry.\n\n"
    for title, pages in trees.items():
        text += "\n".join(["```{toctree}", f":caption: {title}", ":hidden:", "", *pages, "```\n"])
    return text
