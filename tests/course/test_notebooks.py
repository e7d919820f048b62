"""The notebooks as they are committed. nbval runs them."""

import re

import nbformat
import pytest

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
            assert cell.outputs[0].data["text/plain"] == HINT
        if "plt.show()" in cell.source:
            assert any("image/png" in output.get("data", {}) for output in cell.outputs)
        if ".check(" in cell.source:
            assert cell.outputs[0].data["text/plain"].startswith("Not attempted")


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
    kinds = [
        exercise(n).task.judge.title for n in re.findall(r'exercise\("(\w+)"\)(?!\.use)', text)
    ]
    assert "By hand" in kinds and "Predict" in kinds and "Derive" not in kinds
    assert not re.search(r"(Theorem|Lemma|Corollary|Figure|Table) \d", text)
    summary = text.partition("## Summary")[2]
    assert summary and "$" not in summary
    assert path == CORE[0] or 'class="alert' in text
    assert minutes(path) <= 75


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
            total += allowed[exercise(asked[1]).task.judge.title]
        elif ".check(" not in cell.source:
            total += 3 if "panels." in cell.source else 8 if "def simulate" in cell.source else 1
    return total


@pytest.mark.parametrize("path", CHAPTERS, ids=names(CHAPTERS))
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\((\S+\.ipynb)\)", "".join(c.source for c in cells(path, "markdown")))
    assert links and all((path.parent / link).exists() for link in links)


@pytest.mark.parametrize("path", CHAPTERS, ids=names(CHAPTERS))
def test_a_prediction_is_clicked_and_its_answer_is_folded(path):
    notebook = nbformat.read(path, 4).cells
    asked = [
        i for i, cell in enumerate(notebook) if re.fullmatch(r'exercise\("\w+"\)', cell.source)
    ]
    asked = [i for i in asked if "early_or_late" not in notebook[i].source]  # which has no panel
    assert asked and not any("**Predict" in cell.source for cell in notebook)
    for index in asked:
        assert notebook[index].outputs[1].data["text/plain"].startswith("Choose from")
        panel = next(i for i in (index + 1, index + 2) if "panels." in notebook[i].source)
        assert notebook[panel + 1].source.startswith("<details>"), notebook[index].source


@pytest.mark.parametrize("path", CHAPTERS, ids=names(CHAPTERS))
def test_each_chapter_asks_for_an_explanation(path):
    prose = [cell.source for cell in cells(path, "markdown")]
    [index] = [i for i, text in enumerate(prose) if text.startswith("### In your own words")]
    assert prose[index + 2].startswith("<details><summary><b>A model answer")
    assert all(text.count("<details>") == text.count("</details>") for text in prose)
