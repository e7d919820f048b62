"""All that a release offered still works. Each file in `data/released` describes one."""

import importlib
import inspect
import json
import runpy

import ipywidgets
import nbformat
import pytest
from nbclient import NotebookClient

import twotypes_edu as te
from tests.support import NOTEBOOKS, ROOT, SHOP
from twotypes_edu.launch import cli

RELEASES = {
    path.stem: json.loads(path.read_text("utf-8"))
    for path in sorted((ROOT / "tests/data/released").glob("*.json"))
}
PUBLIC = {name: getattr(te, name) for name in te.__all__}


def each(part):
    """A test for every distinct entry of one part of the releases."""
    entries = {}
    for release, offered in RELEASES.items():
        for name, value in offered[part].items():
            entries.setdefault(
                (name, str(value)), pytest.param(name, value, id=f"{release} {name}")
            )
    return pytest.mark.parametrize(("name", "released"), entries.values())


@each("calls")
def test_calls_take_their_arguments(name, released):
    old = inspect.signature(eval(f"lambda {released[1:-1]}: None")).parameters.values()
    signature = inspect.signature(eval(name, dict(PUBLIC)))
    by_position = [p.name for p in old if p.kind == p.POSITIONAL_OR_KEYWORD]
    assert list(signature.parameters)[: len(by_position)] == by_position
    for before in old:
        now = signature.parameters[before.name]
        assert now.kind == before.kind
        assert before.default in (before.empty, ..., now.default)
        assert before.default is before.empty or now.default is not now.empty
    signature.bind(**{p.name: 0 for p in old if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)})


@each("attributes")
def test_results_have_their_attributes(name, released):
    result = eval(name, dict(PUBLIC))
    assert [word for word in released.split() if not hasattr(result, word)] == []


@each("panels")
def test_panels_have_their_controls_and_tools(name, released):
    panel = eval(name, dict(PUBLIC))
    assert set(released["controls"].split()) <= panel.controls.keys()
    assert set(released["tools"].split()) <= panel.tools.keys()


@each("answers")
def test_right_answers_stay_right(name, released):
    """A prediction's answer is written out here, so it does not come from its own judge."""
    names = PUBLIC | {"shop": SHOP}
    exec(released, names)
    assert te.exercise(name).check(names["answer"]).correct


def test_the_manuals_own_panel():
    from twotypes_edu.figures.drawing.scene import Line, Plot, Scene
    from twotypes_edu.panels.panel import Panel

    def cycle_length(market):
        found = te.sweep(market, A=[1, 100, 200])
        plot = Plot("The best cycle", "order cost A (€)", "weeks", (0, 250), (0, 8))
        plot.add(Line(found.values, found.cycle, "tab:red", marker="p", pins=True))
        return Scene([plot], f"{found.cycle[1]:.1f}")

    panel = Panel(cycle_length, SHOP, lambda market: ["h_f", "s"], slow=True).show_first("s")
    assert isinstance(panel, ipywidgets.Widget) and panel.sentence == "6.8"
    panel.controls["s"].value = 3
    assert panel.sentence == f"{te.solve(SHOP.replace(s=3)).policy.cycle:.1f}"
    assert panel.png.startswith(b"\x89PNG")


@pytest.mark.parametrize("module", ["homework.steps", "launch.extension"])
def test_modules_that_users_files_name(module):
    assert importlib.import_module(f"twotypes_edu.{module}").__doc__


@pytest.mark.parametrize("release", RELEASES)
def test_commands_and_pages(release, monkeypatch):
    offered, runs = RELEASES[release], []
    monkeypatch.setattr(cli, "_run", lambda *request: runs.append(request))
    for line in offered["commands"]:
        assert cli.main(line.split()) == 0
    assert len(runs) == len(offered["commands"])
    assert set(offered["tasks"]) <= runpy.run_path(ROOT / "run.py")["TASKS"].keys()
    pages = {"index", *(path.stem for path in [*NOTEBOOKS, *ROOT.glob("docs/*.md")])}
    assert {*offered["pages"], *offered["notebooks"]} <= pages


@pytest.mark.slow
@each("notebooks")
def test_notebooks_that_students_keep_still_run(name, released, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, released)])
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    assert all(output.get("name") != "stderr" for cell in notebook.cells for output in cell.outputs)
