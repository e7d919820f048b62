"""Repeatable property tests, and one Chromium for all the tests that need it."""

import gc
import os
import re

import pytest
from hypothesis import settings

from tools import lab as driver
from tools import webkit as safaris_engine


def pytest_configure(config):
    """A run that leaves out the slow tests also draws a quarter of each random sample."""
    examples = 25 if re.search(r"not\b.*\bslow", config.option.markexpr) else 100
    settings.register_profile(
        "seeded", derandomize=True, deadline=None, database=None, max_examples=examples
    )
    settings.load_profile("seeded")
    gc.set_threshold(50_000)  # sweeping all that is imported, and so often, slows every test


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
