"""The notebooks as they are committed. nbval runs them. House style only advises."""

import re
from itertools import pairwise

import nbformat
import pytest

from tests.facts import advise, tells
from tests.support import CHAPTERS, NOTEBOOKS, cells
from twotypes_edu import exercise
from twotypes_edu.widgets.jupyter.exhibit import HINT

CORE = [*CHAPTERS[:6], CHAPTERS[9]]


def names(paths):
    return [path.stem for path in paths]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=names(NOTEBOOKS))
def test_every_figure_shows_without_a_kernel(path):
    nbformat.validate(nbformat.read(path, 4))
    text = path.read_text("utf-8")
    assert "vnd.jupyter.widget" not in text and '"stderr"' not in text and '"error"' not in text
    for cell in cells(path, "code"):
        assert cell.execution_count
        if re.search(r"\b(panels|figures)\.\w+\(", cell.source):
            assert sum("image/png" in output.get("data", {}) for output in cell.outputs) == 1
        if "panels." in cell.source:
            advise(cell.outputs[0].data["text/plain"] == HINT, f"Refresh {path.name}.")
        if "plt.show()" in cell.source:
            assert any("image/png" in output.get("data", {}) for output in cell.outputs)
        if ".check(" in cell.source:
            assert tells(cell.outputs[0].data["text/plain"], "not attempted")


def required(path):
    """A chapter's cells, up to its optional part."""
    every = nbformat.read(path, 4).cells
    ends = (i for i, cell in enumerate(every) if re.search("^## .*optional", cell.source, re.M))
    end = next(ends, len(every) - 1)
    every[end].source = re.split("(?m)^## .*optional", every[end].source)[0]
    return every[: end + 1]


@pytest.mark.parametrize("path", CORE, ids=names(CORE))
def test_a_core_chapter_keeps_to_the_pattern(path):
    text = "\n".join(cell.source for cell in required(path))
    kinds = [exercise(n).task.title for n in re.findall(r'exercise\("(\w+)"\)(?!\.use)', text)]
    summary = text.partition("## Summary")[2]
    for followed, advice in [
        ("By hand" in kinds and "Predict" in kinds, "set a prediction and a case by hand"),
        ("Derive" not in kinds, "keep derivations for the optional part"),
        (not re.search(r"(Theorem|Lemma|Corollary|Figure|Table) \d", text), "stand on its own"),
        (summary and "$" not in summary, "end with a summary in words"),
        (path == CORE[0] or 'class="alert' in text, "put its result in a box"),
        (minutes(path) <= 75, f"take at most 75 minutes, not {minutes(path):.0f}"),
    ]:
        advise(followed, f"{path.name} should {advice}.")


def minutes(path):
    """The estimate that docs/teaching.md describes."""
    allowed = {"Predict": 2, "By hand": 6, "Code": 15}
    total = 0
    for cell in required(path):
        if cell.cell_type == "markdown":
            total += len(re.findall(r"[^\s|]+", cell.source)) / 100
            total += 5 * ("two or three sentences" in cell.source) + 15 * (
                "your memo." in cell.source
            )
        elif asked := re.search(r'exercise\("(\w+)"\)(?!\.use)', cell.source):
            total += allowed.get(exercise(asked[1]).task.title, 15)
        elif ".check(" not in cell.source:
            total += 3 if "panels." in cell.source else 8 if "def simulate" in cell.source else 1
    return total


@pytest.mark.parametrize("path", CHAPTERS, ids=names(CHAPTERS))
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\((\S+\.ipynb)\)", "".join(c.source for c in cells(path, "markdown")))
    assert all((path.parent / link).exists() for link in links)
    advise(links, f"{path.name} should link to another chapter.")


@pytest.mark.parametrize("path", CHAPTERS, ids=names(CHAPTERS))
def test_a_prediction_is_clicked_and_its_answer_is_folded(path):
    notebook = nbformat.read(path, 4).cells
    asked = [
        i for i, cell in enumerate(notebook) if re.fullmatch(r'exercise\("\w+"\)', cell.source)
    ]
    advise(asked, f"{path.name} should ask for a prediction.")
    for index in asked:
        name, later = notebook[index].source, [cell.source for cell in notebook[index + 1 :][:3]]
        options = getattr(eval(name).task, "options", ())
        assert all(option in notebook[index].outputs[1].data["text/plain"] for option in options)
        folded = any("panels." in a and b.startswith("<details>") for a, b in pairwise(later))
        advise(
            folded or "early_or_late" in name,
            f"Follow {name} with a panel, and then a folded answer.",
        )


@pytest.mark.parametrize("path", CHAPTERS, ids=names(CHAPTERS))
def test_each_chapter_asks_for_an_explanation(path):
    prose = [cell.source for cell in cells(path, "markdown")]
    assert all(text.count("<details>") == text.count("</details>") for text in prose)
    asks = any(
        question.startswith("### In your own words") and answer.startswith("<details>")
        for question, answer in zip(prose, prose[2:], strict=False)
    )
    advise(asks, f"{path.name} should have “In your own words”, with a folded model answer.")
