"""The page's runner."""

import sys

import pytest

from tools.book.python.runner import Output, run
from twotypes_edu import exercise
from twotypes_edu.checking.student import Exercise

IMPORTS = """import matplotlib.pyplot as plt
from twotypes_edu import exercise, presets
shop = presets.shop"""
HEAD = "def gap_sales(market, price, gap):\n"


@pytest.fixture(autouse=True)
def as_in_the_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        Exercise, "say_whose", staticmethod(Exercise.say_whose)
    )  # `run` replaces it
    for name in ("matplotlib", "matplotlib.pyplot"):
        monkeypatch.setitem(sys.modules, name, None)


def reply(source, *earlier, exercise="", gives=""):
    cells = [{"source": text, "first": "x = 1"} for text in earlier]
    request = {"source": source, "imports": IMPORTS, "earlier": cells, "passed": {}}
    return run(request | {"exercise": exercise, "gives": gives}, Output(len))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("a = 1\nb = (\n", "Line 2: b = (\nSyntaxError"),
        ("if 1:\npass", "Line 2: pass\nIndentationError"),
        ("def f():\n    return 1 / 0\n\nf()", "Line 2: return 1 / 0\nZeroDivisionError"),
        ("\nshop.replace(A=-1)", "Line 2: shop.replace(A=-1)\nInvalidValue: A (order cost)"),
        ("input()", "Line 1: input()\nRuntimeError: This page cannot ask"),
        ("raise SystemExit", "Line 1: raise SystemExit"),
        ("def f(): f()\nf()", "Line 1: def f(): f()\nRecursionError"),
    ],
)
def test_an_error_names_the_readers_own_line(source, words):
    said = reply(source)
    assert said["message"].startswith(words) and not said["notebook"]


@pytest.mark.parametrize(
    "source",
    ["from matplotlib import pyplot", "plt.plot([1])", f"{HEAD}    import matplotlib"],
)  # fmt: skip
def test_what_needs_matplotlib_leads_to_the_notebook(source):
    said = reply(source, exercise="gap_sales", gives="gap_sales")
    assert said["notebook"] and "numpy" in said["message"]


@pytest.mark.parametrize("body", ["return market.lam * gap", "return gap / 0", "pass"])
def test_the_feedback_is_the_notebooks(body):
    names = {}
    exec(f"{HEAD}    {body}", names)
    verdict = exercise("gap_sales").check(names["gap_sales"])
    said = reply(f"{HEAD}    {body}", exercise="gap_sales", gives="gap_sales")
    line = f"Line 2: {body}\n" * ("/ 0" in body)
    assert said == {"status": verdict.status, "message": line + verdict.message}


def test_only_the_earlier_cells_that_are_needed_run():
    assert not reply("assert x == 3", "y = 2", "z = 1 / 0", "x = y + 1")["status"]
    assert not reply("    y = x\n    assert y == 2", "x = 2")["status"]
    assert not reply("if x:\n    y = 1\n\tassert y\n  \tassert x", "x = 2")["status"]
    assert not reply("def f(x): return x\nf(1)", "x = 1 / 0")["status"]
    assert "Line 1 of earlier code on this page: x = (" in reply("x", "x = (")["message"]


@pytest.mark.parametrize("text", ["a\n", "a", "\n", "a" * 10**6])
def test_a_flood_is_cut(text):
    sent = []
    output = Output(sent.append)
    for _ in range(20_000):
        output.write(text)
    shown = "".join(sent)
    assert len(shown) < 10_100 and shown.count("\n") < 203 and shown.count("is cut") == 1
