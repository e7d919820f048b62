"""Repeatable property tests, and one Chromium for all the tests that need it."""

import os

import pytest
from hypothesis import settings

from tools import lab as driver
from tools import webkit as safaris_engine

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def chromium():
    if not driver.find_chromium() or os.name == "nt":
        reason = "needs Linux or macOS, with Chromium on the PATH or named by $CHROMIUM"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with driver.browser() as browser:
        yield browser


@pytest.fixture(scope="module")
def webkit():
    if not safaris_engine.is_installed():
        reason = "needs webkitgtk-webdriver (or webkit2gtk-driver), xvfb and xauth"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with safaris_engine.webkit() as window:
        yield window
