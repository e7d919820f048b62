"""What a rebuild reuses, and what it must not."""

import shutil

import pytest

from tests.support import ROOT
from tools.book import cache, site
from tools.book.python import bundle
from twotypes_edu.launch.errors import LaunchError


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "HOME", tmp_path / "cache")


def test_a_part_is_made_once_for_each_key_and_never_kept_half_made():
    made = []

    def make(folder):
        made.append(folder)
        (folder / "part").write_text("whole")

    def fail(folder):
        (folder / "part").write_text("half")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cache.kept("a", "1", fail)
    folders = [cache.kept("a", key, make) for key in "112"]
    assert len(made) == 2 and list(cache.HOME.glob("*/*")) == folders[-1:]


def test_frames_are_painted_again_for_a_change_of_code_and_not_of_prose(tmp_path, monkeypatch):
    notebook = tmp_path / "04_multi_interval_policies.ipynb"
    shutil.copyfile(ROOT / "notebooks" / notebook.name, notebook)
    monkeypatch.setattr(site, "NOTEBOOKS", tmp_path)

    def keys(old="", new=""):
        assert old in notebook.read_text("utf-8")
        notebook.write_text(notebook.read_text("utf-8").replace(old, new), "utf-8")
        site.read.cache_clear()
        found = [place.code() for place in site.places()]
        site.read.cache_clear()
        return found

    first = keys()
    assert keys("The road is bad", "The road is steep") == first
    moved = keys("price=9)", "price=8)")
    assert moved[:2] == first[:2] and moved[2] != first[2]
    assert keys("A=900", "A=800")[0] != first[0]


def test_a_pictures_code_is_all_that_it_imports():
    site.places()
    behind = {path.name for path in cache.code_behind("twotypes_edu.course.ch02_simple.pictures")}
    assert {"pictures.py", "plots.py", "profit.py", "svg.py", "presets.py"} <= behind
    assert not {"exercises.py", "homework.py"} & behind


def test_a_package_that_is_missing_or_not_the_pinned_one_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("NPM_CONFIG_REGISTRY", tmp_path.as_uri())
    with pytest.raises(LaunchError, match="needs the network, for crelt"):
        bundle.package("crelt")
    (tmp_path / "crelt/-").mkdir(parents=True)
    (tmp_path / f"crelt/-/crelt-{bundle.PACKAGES['crelt']['version']}.tgz").write_text("other")
    with pytest.raises(LaunchError, match="not the pinned one"):
        bundle.package("crelt")
