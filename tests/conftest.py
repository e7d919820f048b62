"""Repeatable property tests, one Chromium for all the tests that need it, and WebKit."""

import gc
import os
import re
import shutil
from pathlib import Path

import pytest
from hypothesis import settings
from selenium import webdriver
from selenium.webdriver.webkitgtk.service import Service

from tools import lab as driver
from tools.servers import free_port, running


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
def webkit(tmp_path_factory):
    """Safari's engine. Given the driver's path, Selenium fetches nothing and reports nothing."""
    program = shutil.which("WebKitWebDriver")
    if not (program and shutil.which("Xvfb")):
        reason = "needs webkitgtk-webdriver (or webkit2gtk-driver) and xvfb"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    number, options = free_port(), webdriver.WebKitGTKOptions()  # any free number names a screen
    options.add_argument("--automation")
    options.ignore_local_proxy_environment_variables()
    screen = "Xvfb", f":{number}", "-screen", 0, "1600x1200x24"
    env = os.environ | {"DISPLAY": f":{number}", "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    with (
        running(
            screen, tmp_path_factory.mktemp("screen"), Path(f"/tmp/.X11-unix/X{number}").exists
        ),
        webdriver.WebKitGTK(options, Service(program, env=env)) as window,
    ):
        window.set_window_size(1280, 900)
        window.implicitly_wait(90)
        window.set_script_timeout(90)
        yield window
