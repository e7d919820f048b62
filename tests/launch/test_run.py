"""`run.py` and `.ci/run`, with stand-ins for the programs that they start."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

needs_bash = pytest.mark.skipif(os.name == "nt", reason=".ci/run is a script for Linux")


@pytest.fixture
def run(tmp_path, monkeypatch):
    """`run.py` as a module, in a new clone. `run.calls` lists what it would have started."""
    clone = tmp_path / "Łukasz José"
    (clone / ".venv/Lib/site-packages").mkdir(parents=True)
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, clone)
    spec = importlib.util.spec_from_file_location("run", clone / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.calls = []
    module.link = clone / ".venv/Lib/site-packages/_editable_impl_twotypes_edu.pth"

    def call(command, cwd, env=None):
        module.calls.append(command)
        module.environment = env
        if "pip" in command:
            module.link.write_text(str(clone), "utf-8")
        return 0

    monkeypatch.setattr(module, "works", lambda command: True)
    monkeypatch.setattr(subprocess, "call", call)
    return module


def test_one_installation_serves_the_linters_and_the_tests(run):
    for task in ("lint", "test", "hosts", "book"):
        assert run.main([task]) == 0
    assert [call[-1] for call in run.calls if "pip" in call] == [".[dev]"]


def test_a_failed_step_fails_its_task(run, monkeypatch):
    run.install("[dev]")
    monkeypatch.setattr(subprocess, "call", lambda command, cwd, env: int("mypy" in command))
    assert run.main(["lint"]) == 1


def test_all_and_hosts_leave_no_test_out(run):
    def selection(*words):
        run.main(list(words))
        command = run.calls[-1]
        options = command[command.index("pytest") :]
        return options[options.index("-m") + 1]

    assert selection("test", "--all", "-x") == f"not {selection('hosts')}"


def test_pytests_workers_can_read_a_path_with_any_name(run, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")  # as a pipe is on Windows
    run.main(["test"])
    reading = [sys.executable, "-c", "print(ascii(input()))"]
    read = subprocess.check_output(reading, input="Łukasz".encode(), env=run.environment)
    assert read.strip() == rb"'\u0141ukasz'"


@pytest.mark.parametrize("was_installed", [False, True])
def test_windows_can_read_the_link_to_a_clone_with_any_name(run, was_installed):
    if was_installed:
        run.install("")
        run.link.write_text(str(run.ROOT), "utf-8")
    run.install("")
    linked = Path(run.link.parent, run.link.read_text("cp1252"))
    assert linked.resolve() == run.ROOT


def test_a_failed_installation_on_windows_names_a_long_path(run):
    run.ON_WINDOWS = True
    run.ROOT = Path("C:/Users/Ann/twotypes_edu")
    assert "shorter path" not in run.installation_advice()
    run.ROOT = Path("C:/Users/Ann", "OneDrive - A University With a Long Name/" * 2, "twotypes_edu")
    assert "shorter path" in run.installation_advice()


def run_ci(folder, *words, **scripts):
    """Run `.ci/run` on a PATH of stand-ins. `scripts` gives the shell code of some of them."""
    stand_ins = dict.fromkeys(["python3", "Xvfb", "git", "npm"], "") | {"id": "echo 0"}
    for name, script in (stand_ins | scripts).items():
        program = folder / name.replace("_", "-")
        program.write_text(f"#!/bin/sh\n{script}\n", "utf-8")
        program.chmod(0o755)
    for name in ("env", "dirname"):
        (folder / name).symlink_to(shutil.which(name))
    command = [shutil.which("bash"), ROOT / ".ci/run", *words]
    environment = {"PATH": str(folder), "PYTHON": "python3"}  # not the system's, which is real
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")


@needs_bash
@pytest.mark.parametrize("package", ["webkit2gtk-driver", "webkitgtk-webdriver"])
def test_ci_finds_the_webkit_driver_under_either_name(tmp_path, package):
    knows_one_name = f'case "$*" in update*) ;; *{package}) echo "$*" ;; *) exit 100 ;; esac'
    done = run_ci(tmp_path, "hosts", chromium="", apt_get=knows_one_name)
    assert (done.returncode, done.stdout.split()) == (0, ["install", "-y", "-qq", package])


@needs_bash
@pytest.mark.parametrize("failing", ["nothing", "install", "lint", "test"])
def test_ci_fails_if_any_of_its_steps_does(tmp_path, failing):
    script = f'case "$*" in *{failing}*) exit 1 ;; esac'
    done = run_ci(tmp_path, python3=script, apt_get=script)
    assert (done.returncode == 0) == (failing == "nothing")
