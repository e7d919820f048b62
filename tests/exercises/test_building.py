"""The student's own solver, from chapter to chapter."""

import os
import shutil
from itertools import combinations
from textwrap import dedent

import nbformat
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.dinkelbach import trial_profits
from tests.facts import tells
from tests.support import (
    CHAPTERS,
    EXERCISES,
    SHOP,
    cells,
    markets,
    sample_size,
    task_of,
    worked_answer,
)
from twotypes_edu import Policy, evaluate, exercise, solve
from twotypes_edu.course.ch06_checking import grid

PARTS = {name: task for name in EXERCISES if (task := task_of(name)).notebook}
MINE = """
import numpy as np
%matplotlib inline
NOTHING = 0
def spare(m, w, price):
    return np.maximum(w - price, NOTHING) / m.sigma
def gap_sales(m, price, gap):
    "mine"
    return sum(rate * min(gap, spare(m, w, price)) for w, rate in m.customers)
open("side effect", "w")
"""


@pytest.fixture
def save(tmp_path, monkeypatch):
    """Copy a chapter into the student's folder, with some cells added."""
    monkeypatch.chdir(tmp_path)

    def write(chapter, *sources):
        notebook = nbformat.read(CHAPTERS[chapter], 4)
        notebook.cells += map(nbformat.v4.new_code_cell, sources)
        nbformat.write(notebook, CHAPTERS[chapter].name)

    return write


def test_each_part_is_asked_for_in_the_notebook_that_it_names():
    for name in PARTS.keys() - {"small_solve", "my_solve"}:  # which no chapter sets
        [path] = [path for path in CHAPTERS if path.name == PARTS[name].notebook]
        stub = f"def {exercise(name).task.gives}("
        assert any(stub in cell.source for cell in cells(path, "code"))


def test_a_saved_function_is_fetched_and_nothing_else_is_run(save, tmp_path, capsys):
    save(1, "this is ( not Python", MINE, "import not_installed")
    before = (tmp_path / CHAPTERS[1].name).read_bytes()
    assert exercise("gap_sales").use().__doc__ == "mine"
    assert tells(capsys.readouterr().out, "your gap_sales", "chapter 1")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


CONSTANTS = """
import math, os
TYPES = (0, 1)
FIRST, *REST = [i for i in range(2)]
TINY: float = -math.sqrt(0)
os.environ["FONT_SIZE"] = "40"
os.sep = "!"
UNUSED = os.mkdir("side effect")
def unused(default=os.mkdir("side effect")): ...
def gap_sales(m, price, gap):
    "mine"
    pairs = [m.customers[i] for i in TYPES[FIRST:]]
    return sum(rate * min(gap, max(w - price, TINY) / m.sigma) for w, rate in pairs)
"""


def test_constants_come_along_and_settings_do_not(save, tmp_path, capsys):
    save(1, CONSTANTS)
    assert exercise("gap_sales").use().__doc__ == "mine"
    assert "FONT_SIZE" not in os.environ and os.sep != "!" and len(os.listdir()) == 1
    save(1, CONSTANTS.replace("-math.sqrt(0)", "float(input())"))
    assert exercise("gap_sales").use().__doc__ != "mine"
    assert "TINY" in capsys.readouterr().out


def test_a_later_function_calls_the_students_earlier_one(save):
    save(1, MINE)
    solution = exercise("any_profit").solution().text.split("def any_profit")[1].removesuffix("```")
    save(4, f"def any_profit{solution}")
    assert exercise("any_profit").use().__globals__["gap_sales"].__doc__ == "mine"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("", "written"),
        ("def gap_sales(m, price, gap): return 1", "pass"),
        ("def gap_sales(m, price, gap): return unknown", "'unknown'"),
        ("def gap_sales(m, price, gap): raise KeyboardInterrupt", "pass"),
    ],
)
def test_otherwise_the_courses_is_used(save, capsys, source, words):
    save(1, source)
    assert exercise("gap_sales").use()(SHOP, 6.6, 4) == pytest.approx(50)
    assert words in capsys.readouterr().out


@pytest.mark.parametrize("content", [b"", b"\xff\xfe", b"[]", b'{"cells": [3]}', None])
def test_a_damaged_or_missing_chapter_stops_nobody(save, tmp_path, content):
    if content is not None:
        (tmp_path / CHAPTERS[1].name).write_bytes(content)
    assert exercise("gap_sales").use()(SHOP, 6.6, 4) == pytest.approx(50)


@pytest.mark.parametrize("name", PARTS)
def test_the_courses_version_works_but_is_not_the_students(save, name, capsys):
    question = exercise(name)
    shutil.copy(CHAPTERS[1], ".")
    courses, own = question.use(lambda *_: ...), worked_answer(name)
    assert question.check(courses).status == "not attempted"
    assert question.check(lambda *case: courses(*case)) and question.use(own) is own


def test_only_a_function_can_be_used():
    with pytest.raises(TypeError, match="function"):
        exercise("longest_gap").use()


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        (3.0, "two things"),
        ((0.3, []), "`times`"),
        ((0, []), "no length"),
        ((0, 1), "list"),
    ],
)
def test_a_malformed_plan_is_explained(plan, words):
    feedback = exercise("best_path").check(lambda *_: plan)
    assert feedback.status == "cannot check" and words in feedback.message


@settings(max_examples=sample_size(40))
@given(markets, st.floats(0.5, 1), st.floats(0, 20))
def test_the_best_path_is_the_best_of_all_schedules_on_its_grid(market, share, V):
    price, times = share * market.w2, [0, 0.5, 1, 2, 2.5, 4, 6]
    ends = (ends for count in range(1, 8) for ends in combinations(times, count) if ends != (0,))
    policies = [Policy(price, first, np.diff([first, *rest])) for first, *rest in ends]
    rates = np.array([evaluate(market, policy).profit_rate for policy in policies])
    path = Policy(price, *grid.best_path(market, price, V, times))
    left = (evaluate(market, path).profit_rate - V) * path.cycle
    assert left == pytest.approx(max((rates - V) * [policy.cycle for policy in policies]))
    assert trial_profits(market, price, times)[-1] == pytest.approx(max(0, *rates))


@given(markets.filter(lambda m: m.beta < 0.5))
def test_the_small_solver_is_exact_beyond_its_own_cases(market):
    small_solve = exercise("small_solve").task.run()
    assert small_solve(market) == pytest.approx(solve(market).profit_rate, abs=1e-7)


def test_the_small_solver_is_tried_on_every_family():
    cases = exercise("small_solve").task.cases()
    assert {solve(*case).number for case in cases} == {0, 1, 2, 3, 4, 5, 7, 8, 10, 11}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("my_solve", "(1, 2, 3)", "range(1, 3)"),
        ("my_solve", "(1, 2, 3)", "(1, 2, 4)"),
        ("my_solve", "gap in lengths", "gap in lengths[:-1]"),
        ("my_policy", "gap in deals", "gap in deals[:-1]"),
        ("my_solve", "gap in deals", "gap in deals[:-1]"),
        ("my_solve", "continuous + gap > 0", "continuous + gap > 1"),
        ("brute_force", "in prices", "in prices[1:]"),
        ("brute_force", "continuous in lengths", "continuous in lengths[1:]"),
        ("brute_force", "continuous + gap > 0", "continuous + gap > 1"),
        ("best_path", " if w >= price", ""),
        ("best_path", "if t > 0", "if t > 1"),
        ("best_path", "if t > 0", "if True"),
        ("dinkelbach", "return V", "return rate"),
        ("lorry_profit", "(price - market.c)", "max(0, price - market.c)"),
        ("lorry_profit", "* sold", "* (sold if price < market.w1 else -1)"),
        ("gaps_left", "start <= life", "start < life"),
        ("closing_point", "1e6", "1e4"),
        ("closing_point", "0.001", "1"),
        ("dinkelbach", "V = 0", "V = 1"),
    ],
)
def test_a_function_with_one_slip_fails(name, right, wrong):
    question, names = exercise(name), dict(worked_answer(name).__globals__)
    code = dedent(question.task.code)
    exec(code.replace(right, wrong), names)
    assert right in code and not question.check(names[question.task.gives])


def test_reading_the_notebooks_market_is_pointed_out():
    def lorry_profit(market, price, cycle):
        return worked_answer("lorry_profit")(SHOP, price, cycle)

    assert "`SHOP`" in exercise("lorry_profit").check(lorry_profit).message
    assert "`" not in exercise("lorry_profit").check(lambda *_: 1).message
