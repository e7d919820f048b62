"""The whole book, and a way to open its pages."""

import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def book(chromium, tmp_path_factory):
    home = tmp_path_factory.mktemp("book")
    words = ["course/the book", "--draft", "--repository", "https://github.com/OWNER/REPO"]
    built = subprocess.run(
        [sys.executable, "-m", "tools.book", *words], cwd=home, capture_output=True, text=True
    )
    assert not built.returncode, built.stderr
    return home / words[0]


@pytest.fixture
def visit(chromium, book):
    """Open a page. The test fails if a script does, or if anything is asked of another place."""
    faults, contexts = [], []

    def start(name, base=None, context=None, python=True, link="", **options):
        base = base or book.as_uri()
        contexts.append(context := context or chromium.new_context(**options))
        page = context.new_page()
        if not python:  # which saves the seconds that it takes to start
            page.add_init_script("delete window.WebAssembly")
        page.on("pageerror", lambda error: faults.append(error))
        own = base, "data:", "blob:"
        page.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
        page.goto(f"{base}/{name}.html{link}")
        if options.get("java_script_enabled", True):
            page.wait_for_function("!document.querySelector('.tt-panel:not(:has(.tt-grid))')")
        return page

    yield start
    for context in contexts:
        context.close()
    assert not faults
