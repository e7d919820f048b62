"""A student restores an open chapter from JupyterLab's terminal, and does as it says."""

import os
import re
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.actions import open_notebook
from tools.lab import Lab
from tools.servers import serve

pytestmark = pytest.mark.browser
CHAPTER = "02_simple_policies.ipynb"


def test_unsaved_edits_survive_and_the_commands_are_found(chromium, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", os.defpath)  # as after run.py, which activates nothing
    monkeypatch.setenv("HOME", str(tmp_path))
    with serve(tmp_path) as server, chromium.new_page() as page:
        lab = Lab.at(page, server, CHAPTER)
        cell = page.locator(".jp-CodeCell .cm-content").first
        cell.fill("saved_edit = 1")
        lab.command("docmanager:save")
        cell.fill("unsaved_edit = 2")

        lab.command("terminal:create-new")
        page.locator(".xterm-screen").click()
        page.keyboard.type(
            "(command -v nbgrader; twotypes-edu restore 2) >~/a 2>&1; mv ~/a ~/said\n"
        )
        for _ in range(600):
            if (tmp_path / "said").exists():
                break
            page.wait_for_timeout(100)
        said = (tmp_path / "said").read_text()
        assert said.startswith(os.path.dirname(sys.executable)) and "Save Notebook As" in said
        *_, kept, advised = re.findall(r"\S+-edited-\d.ipynb", said)

        page.get_by_role("tab", name=CHAPTER).click()
        page.get_by_role("menuitem", name="File").click()
        page.get_by_role("menuitem", name="Save Notebook As").click()
        page.locator(".jp-Dialog input").fill(advised)
        page.keyboard.press("Enter")
        expect(page.get_by_role("tab", name=advised)).to_be_visible(timeout=60_000)
        if page.get_by_role("tab", name=CHAPTER).count():  # an older JupyterLab renames the tab
            page.get_by_role("button", name="Discard").click()
        expect(page.get_by_role("tab", name=CHAPTER)).to_have_count(0)
        open_notebook(lab, CHAPTER)
        expect(page.locator(".jp-CodeCell .cm-content:visible").first).to_contain_text("import")

    assert '"saved_edit' in (server.folder / kept).read_text()
    assert "unsaved_edit" in (server.folder / advised).read_text()
    assert "saved_edit" not in (server.folder / CHAPTER).read_text()
