"""A class folder is as it was before a run, or as it is after one."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.homework.classes import everything
from twotypes_edu.homework.changes import all_at_once
from twotypes_edu.model.parameters import InvalidValue


def sql(path, statement="SELECT mark FROM marks"):
    with closing(sqlite3.connect(path)) as book, book:
        return book.execute(statement).fetchall()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sql("book", "CREATE TABLE marks AS SELECT 5 AS mark")
    for name in "work", "grades":
        Path(name).write_text("old")


def run(meanwhile=lambda: None):
    with all_at_once("book") as changes:
        sql(changes.gradebook, "UPDATE marks SET mark = 8")
        (changes.scratch / "work").write_text("new")
        changes.put(changes.scratch / "work", Path("work"), keep=Path("replaced/work"))
        changes.write(Path("grades"), b"new")
        meanwhile()


def is_after_a_run():
    files = everything(Path())
    del files["book"]
    wanted = {"work": b"new", "grades": b"new", "replaced/work": b"old"}
    return files == wanted and sql("book") == [(8,)]


def test_an_open_formgrader_sees_the_new_marks_and_can_go_on_marking():
    with closing(sqlite3.connect("book")) as formgrader:
        assert formgrader.execute("SELECT mark FROM marks").fetchall() == [(5,)]
        run()
        assert is_after_a_run()
        with formgrader:
            formgrader.execute("UPDATE marks SET mark = mark + 1")
    assert sql("book") == [(9,)]


def test_a_mark_given_during_a_run_is_not_overwritten():
    with pytest.raises(InvalidValue, match="Grade again"):
        run(lambda: sql("book", "UPDATE marks SET mark = 6"))
    assert sql("book") == [(6,)] and Path("work").read_text() == "old"


def test_a_second_run_is_refused_and_spoils_nothing():
    run(lambda: pytest.raises(InvalidValue, run).match("Another run"))
    assert is_after_a_run()


@pytest.mark.parametrize("moves", range(4))
def test_the_next_run_finishes_moves_that_were_cut_short(monkeypatch, moves):
    usual, done = shutil.move, []

    def move(*paths):
        if len(done) == moves:
            raise KeyboardInterrupt
        done.append(usual(*paths))

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(shutil, "move", move)
        run()
    assert not is_after_a_run()
    with all_at_once("book"):
        pass
    assert is_after_a_run()


def test_a_damaged_gradebook_is_named():
    Path("book").write_text("not a database " * 99)
    with pytest.raises(InvalidValue, match="gradebook"):
        run()
